//! Any file is refused or runs safely. Its header is repaired, so that mutations get past the checksum.
#![no_main]

use gmachine_vm::Bytecode;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let header = gmachine_bytecode::seal(&[]).len();
    let repaired = gmachine_bytecode::seal(file.get(header..).unwrap_or_default());
    for bytecode in [file, &repaired].into_iter().flat_map(Bytecode::load) {
        gmachine_fuzz_targets::run(&bytecode);
    }
});
