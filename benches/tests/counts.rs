//! The exact work that each benchmark program does at a small size, against a committed table.
//!
//! The counts are the same on every machine, so any change in the compiler's output shows here. To accept
//! one, run `INSTA_UPDATE=always cargo test -p gmachine-benches`.

use std::fmt::Write;
use std::fs;

use gmachine::Compiler;
use gmachine_benches::{Case, collections, probes, programs};
use gmachine_vm::{Bytecode, Limits, Machine, Statistics};

#[test]
fn counts() {
    let mut table = format!("{:<28} {:>14} {:>16}\n", "program", "instructions", "allocated bytes");
    for folder in [programs(), collections(), probes()] {
        for case in Case::all_in(&folder).unwrap() {
            let arguments = case.small_arguments().unwrap();
            let Statistics { instructions, allocated_bytes, .. } = run(&case, &arguments);
            let command = format!("{} {}", case.name, arguments.join(" "));
            writeln!(table, "{command:<28} {instructions:>14} {allocated_bytes:>16}").unwrap();
        }
    }
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(table);
    });
}

fn run(case: &Case, arguments: &[String]) -> Statistics {
    let source = fs::read(&case.source).unwrap();
    let compiled = Compiler::new().compile("Main.hs", source).unwrap_or_else(|error| panic!("{error}"));
    let mut machine = Machine::new(&Bytecode::load(&compiled.bytes).unwrap(), Limits::default()).unwrap();
    let status = machine.set_arguments(&case.name, arguments).count_instructions().run();
    assert!(matches!(status, Ok(0)), "{} ended with {status:?}", case.name);
    machine.statistics()
}
