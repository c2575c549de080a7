//! The messages for files that cannot be read.

use gmc_source::{MAX_NESTING, on_deep_stack};

use super::try_read;
use crate::{Notation, Purpose};

fn messages(notation: Notation, purpose: Purpose, texts: &[&[u8]]) -> String {
    texts.iter().map(|text| try_read(text, notation, purpose).unwrap_err() + "\n").collect()
}

#[test]
fn lam() {
    let all = messages(
        Notation::Lam,
        Purpose::Run,
        &[
            b"",
            b"main = + 1 (* 2\n3)",
            b"main = + 1\n2",
            b"\\x x x",
            b"let x = 1\nin x",
            b"double x = + x x\nmain = doubel (n-1) (SEL-CONS-1 NIL)",
            b"f (CONS x) = 1\nf (LEAF x) y = 2\ng = 1\nf _ = 3\nf 1",
            b"-- caf\xe9\nmain = caf\xe9",
            "main = “a”".as_bytes(),
            b"main = \"a\"",
            b"main = 3x",
            b"0 := \\f x. x\nmain = y",
            b"\\x -> x",
        ],
    );
    insta::assert_snapshot!(all);
}

#[test]
fn core() {
    let all = messages(
        Notation::Core,
        Purpose::Run,
        &[
            b"f x = x\nmain = f 1",
            b"main = 1 < 2 < 3",
            b"main = -1",
            b"main = Pack{1,99999999999}",
            b"f x = 1 ; f y = 2 ; main = IF",
        ],
    );
    insta::assert_snapshot!(all);
}

#[test]
fn unlambda() {
    let all = messages(
        Notation::Lam,
        Purpose::Unlambda,
        &[b"f = \\x. f x\nf 1 NIL", b"\\x. y", b"\"a\\q\"", b"\"a"],
    );
    insta::assert_snapshot!(all);
}

#[test]
fn nesting_is_limited() {
    let outcome = |text: String| {
        on_deep_stack(|| try_read(text.as_bytes(), Notation::Lam, Purpose::Run).map(drop)).unwrap()
    };
    let nested = |depth: usize| format!("{}1{}", "(\n ".repeat(depth), ")".repeat(depth));
    assert_eq!(outcome(nested(MAX_NESTING - 1)), Ok(()));
    assert!(outcome(nested(MAX_NESTING)).unwrap_err().contains("nested too deeply"));
    assert!(
        outcome(format!("FAIL{}", "\n 1".repeat(5 * MAX_NESTING))).unwrap_err().contains("nested too deeply")
    );
}
