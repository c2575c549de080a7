//! Any bytes, as `.lam`, `.core` or `.gasm`, are refused with a message, or print as text that reads back.
#![no_main]

use gmachine_bytecode::{assemble, disassemble};
use gmc_lambda::{Module, Notation, Purpose};
use gmc_source::{Sources, decode, on_deep_stack, render};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    on_deep_stack(|| round_trips(bytes)).expect("a thread can start");
});

fn round_trips(bytes: &[u8]) {
    for module in [Notation::Lam, Notation::Core].into_iter().flat_map(|notation| read(bytes, notation)) {
        let printed = module.to_string();
        if let Err(message) = read(printed.as_bytes(), Notation::Lam) {
            panic!("{printed}\ndoes not read back:\n{message}");
        }
    }
    if let Ok(program) = assemble(&String::from_utf8_lossy(bytes)) {
        let again = assemble(&disassemble(&program).to_string()).expect("a listing assembles");
        assert_eq!(*again, *program);
    }
}

fn read(bytes: &[u8], notation: Notation) -> Result<Module, String> {
    let decoded = decode(bytes);
    let mut sources = Sources::default();
    let file = sources.add("input", decoded.text);
    gmc_lambda::read(&sources, file, &decoded.invalid, notation, Purpose::Transform).map_err(|diagnostics| {
        diagnostics.iter().map(|diagnostic| render(diagnostic, &sources, false)).collect()
    })
}
