//! The file format, the verifier and the text form, from outside.

use gmachine_bytecode::limits::{MAX_ARITY, MAX_STACK_DEPTH};
use gmachine_bytecode::*;

const SAMPLE: &str = r#".entry main
.handler go
.export "a name" go@2
.constructor Just 1 1
.constructor Just@2 0 2

.function main 0
    pushconst "a \"b\"; \\ λ\n\xFF"
    pushconst -0x10000000000000000FF
    pushconst 0x0
    pushconst -0.0
    pushconst 1e300
    pushconst nan:7FF8000000000001
    pushconst -inf
    call go
    casejump : L9 | Just@2 L9 | _ L10
L9:
    intjump -1 L9 | _ L10
L10:
    prim value.tag
    call "_"
    casejump

.function go 1 rooted
    intjump _ L1
L1:
    unwind

.function go@2 1
    return

.function "_" 1 results 2
    push 0
    return
"#;

fn refusal(text: &str) -> String {
    let error = assemble(text).unwrap_err();
    format!("{}: {error}", &text[error.place.clone()])
}

#[test]
fn text_and_files_read_back() {
    let file = write(&assemble(SAMPLE).unwrap()).unwrap();
    assert_eq!(disassemble(&read(&file).unwrap()), SAMPLE);
}

#[test]
fn tables_in_any_order_read_back() {
    let text = ".constant 1.5\n.primitive int.add\n.function main 0\npushconst 2.5\nprim double.abs\nreturn";
    let program = assemble(text).unwrap();
    assert_eq!(program.primitives, [Primitive::IntAdd, Primitive::DoubleAbs]);
    assert_eq!(*assemble(&disassemble(&program)).unwrap(), *program);
}

#[test]
fn instruction_numbers_never_change() {
    let pinned = "push pushglobal pushint pushconst mkap update pop unwind eval slide alloc pack split casejump \
                  intjump jump store call tailcall apply tailapply return mkthunk mkpap mkselect prim";
    let table: Vec<_> = Instruction::TABLE.iter().map(|row| (row.mnemonic, row.number)).collect();
    assert_eq!(table, pinned.split(' ').zip(0..).collect::<Vec<_>>());
}

#[test]
fn the_body_is_encoded_as_documented() {
    let file =
        write(&assemble(".function main 0\npushint -300\nprim int.popCount\nreturn").unwrap()).unwrap();
    assert_eq!(file[..8], *b"\x7FGMB\x01\0\0\0");
    assert!(file[16..].starts_with(b"\x06\x05False\0\0\x04True\x01\0"));
    assert!(
        file.ends_with(b"\0\x01\x0Cint.popCount\x01\x04main\0\x01\0\x03\x02\xFB\x57\x02\x19\0\x15\0\0\0")
    );
}

#[test]
fn every_truncation_and_changed_byte_is_refused() {
    let file = write(&assemble(SAMPLE).unwrap()).unwrap();
    for at in 0..file.len() {
        assert!(read(&file[..at]).is_err());
        for flipped in 1..=255 {
            let mut changed = file.clone();
            changed[at] ^= flipped;
            assert!(read(&changed).is_err());
        }
    }
}

#[test]
fn a_resealed_change_is_refused_or_reads_back() {
    let body = &write(&assemble(SAMPLE).unwrap()).unwrap()[16..];
    for (at, byte) in
        (0..body.len()).flat_map(|at| [0, 1, 2, 9, 25, b'@', 251, 253, 255].map(|byte| (at, byte)))
    {
        let mut changed = body.to_vec();
        changed[at] = byte;
        if let Ok(program) = read(&seal(&changed)) {
            assert_eq!(*assemble(&disassemble(&program)).unwrap(), *program);
        }
    }
}

#[test]
fn a_newer_format_is_named() {
    let mut file = write(&assemble(SAMPLE).unwrap()).unwrap();
    file[4] = 9;
    assert_eq!(read(&file).unwrap_err(), FileError::UnknownVersion(9));
}

#[test]
fn the_verifier_names_the_broken_rule() {
    let helpers = ".function one 1\nreturn\n.function two 2 results 2\nreturn\n.function main 0\n";
    for (code, expected) in [
        ("push 0\nreturn", "push 0: `push` needs 1 slots, and the stack has 0"),
        ("pushint 1", "pushint 1: control runs past the end of the code"),
        ("pushint 1\nreturn\nunwind", "unwind: no earlier instruction leads here"),
        ("L: pushint 1\njump L", "jump L: two paths meet with 0 and 1 slots on the stack"),
        (
            "pushglobal two\nreturn",
            "pushglobal two: \"two\" has 2 results, so it can only be called directly",
        ),
        ("alloc 2\ntailcall two", "tailcall two: this gives 2 results, and 1 are due"),
        ("call main\nreturn", "call main: \"main\" has no parameters, so it cannot be called"),
        ("alloc 1\nmkpap one 1\nreturn", "mkpap one 1: 1 of 1 arguments are no partial application"),
        ("alloc 1\nmkselect : 2\nreturn", "mkselect : 2: \":\" has no field 2"),
        ("alloc 1\nL: intjump 1 L | 1 L | _ L", "intjump 1 L | 1 L | _ L: two arms have the same number"),
        ("alloc 1\ntailapply 0", "tailapply 0: an application has 1 to 65000 arguments"),
        ("", ".function main 0: it has no code"),
    ] {
        assert_eq!(refusal(&format!("{helpers}{code}")), expected);
    }
}

#[test]
fn the_assembler_points_at_the_mistake() {
    for (code, expected) in [
        ("psh 0", "psh: there is no instruction or directive `psh`"),
        ("push", "push: a count should follow this"),
        ("push x", "x: `x` is not a count"),
        ("mkap 1", "1: the line should end before this"),
        ("jump away", "away: this function has no label `away`"),
        ("pack Leaf", "Leaf: there is no constructor `Leaf`"),
        (".function main 1", "main: `main` is defined twice"),
    ] {
        assert_eq!(refusal(&format!(".function main 0\n{code}")), expected);
    }
}

#[test]
fn limits_hold_from_both_sides() {
    let deep = |slots| assemble(&format!(".function main 0\nalloc {slots}\nreturn"));
    assert!(deep(MAX_STACK_DEPTH).is_ok() && deep(MAX_STACK_DEPTH + 1).is_err());
    let wide = |fields| assemble(&format!(".constructor C 0 {fields}\n.function main 0\nalloc 1\nreturn"));
    assert!(wide(MAX_ARITY).is_ok() && wide(MAX_ARITY + 1).is_err());
}

/// A large file is read in another way, which must give the same program and refuse the same damage.
#[test]
fn a_large_file_reads_back() {
    let program =
        assemble(&format!("{SAMPLE}.function padding 1\n pushconst \"{}\"\n return", "x".repeat(300_000)))
            .unwrap();
    let file = write(&program).unwrap();
    let large = read(&file).unwrap();
    for global in (0..program.supercombinators.len() as u32).map(gmachine_bytecode::GlobalId) {
        assert_eq!(large.code(global), program.code(global));
        assert_eq!(large.stack_depths(global), program.stack_depths(global));
    }
    assert_eq!(*large, *program);
    for body in [&file[16..file.len() - 1], &[&file[16..], &[0]].concat()] {
        assert!(matches!(read(&gmachine_bytecode::seal(body)), Err(FileError::Malformed(_))));
    }
}
