//! Primitives, at the edges between their fast and their general cases.

use std::fmt::Write;

use crate::{machine, outcome, run};

const EDGES: [i64; 14] = [
    0,
    1,
    -1,
    2,
    7,
    -7,
    63,
    1000003,
    u32::MAX as i64,
    (1 << 62) - 1,
    1 << 62,
    -(1 << 62),
    i64::MAX,
    i64::MIN,
];

fn floor_div(a: i128, b: i128) -> Option<i128> {
    a.checked_div(b).map(|quotient| quotient - i128::from(a % b != 0 && (a < 0) != (b < 0)))
}

/// Checks every pair of edges, with each operand a constant, in a slot, and in a thunk.
fn check(primitive: &str, then: &str, expected: impl Fn(i128, i128) -> Option<i128>) {
    let (mut text, mut printed) = (".function main 0\n".to_owned(), Vec::new());
    let ways = [
        ("", ""),
        (", call identity", ""),
        ("", ", call identity"),
        (", mkthunk identity", ", mkthunk identity"),
    ];
    for (a, b) in EDGES.into_iter().flat_map(|a| EDGES.map(|b| (a, b))) {
        let Some(result) = expected(a.into(), b.into()) else { continue };
        for (first, second) in ways {
            let then = then.replace('@', &printed.len().to_string());
            writeln!(
                text,
                "pushint {a}{first}, pushint {b}{second}, prim {primitive}{then}\ncall print, pop 1"
            )
            .unwrap();
            printed.push(result.to_string());
        }
    }
    let output = outcome(&mut machine(&(text + "pack (), return"), Default::default()));
    assert_eq!(output, printed.join(" "), "{primitive}");
}

#[test]
fn ints_wrap_and_integers_grow() {
    type Model = fn(i128, i128) -> Option<i128>;
    let operations: [(&str, Model); 10] = [
        ("add", i128::checked_add),
        ("sub", i128::checked_sub),
        ("mul", i128::checked_mul),
        ("quot", i128::checked_div),
        ("rem", i128::checked_rem),
        ("div", floor_div),
        ("mod", |a, b| Some(a - b * floor_div(a, b)?)),
        ("and", |a, b| Some(a & b)),
        ("or", |a, b| Some(a | b)),
        ("xor", |a, b| Some(a ^ b)),
    ];
    for (name, operation) in operations {
        check(&format!("integer.{name}"), "", operation);
        let overflows = |a, b| matches!(name, "quot" | "div") && (a, b) == (i64::MIN.into(), -1);
        check(&format!("int.{name}"), "", |a, b| {
            operation(a, b).filter(|_| !overflows(a, b)).map(|n| (n as i64).into())
        });
    }
}

#[test]
fn shifts_and_words_see_all_64_bits() {
    let count = |b: i128| u32::try_from(b).ok().filter(|count| *count < 64);
    check("int.shiftLeft", "", |a, b| Some(count(b).map_or(0, |count| (a as i64) << count).into()));
    check("int.shiftRight", "", |a, b| Some(a >> count(b).unwrap_or(63)));
    check("word.shiftRight", "", |a, b| Some(count(b).map_or(0, |count| (a as u64 >> count) as i64).into()));
    check("word.quot", "", |a, b| Some(((a as u64).checked_div(b as u64)? as i64).into()));
    check("word.rem", "", |a, b| Some(((a as u64).checked_rem(b as u64)? as i64).into()));
}

#[test]
fn comparisons_agree_as_values_and_as_branches() {
    let branch =
        ", casejump True T@ | False F@\nT@:\npushint 1, jump J@\nF@:\npushint 0, jump J@\nJ@:\nslide 1";
    for then in [", prim value.tag", branch] {
        check("int.eq", then, |a, b| Some((a == b).into()));
        check("integer.ne", then, |a, b| Some((a != b).into()));
        check("int.lt", then, |a, b| Some((a < b).into()));
        check("integer.le", then, |a, b| Some((a <= b).into()));
        check("word.lt", then, |a, b| Some(((a as u64) < b as u64).into()));
    }
}

#[test]
fn doubles_pass_between_their_two_forms() {
    let doubles = [0.0, -1.5, 1e-30, 1e30, 1e300, 5e-324, f64::INFINITY];
    for (a, b) in doubles.into_iter().flat_map(|a| doubles.map(|b| (a, b))) {
        let result: f64 = (a * b - a) / 3.0 + b;
        let text = format!(
            ".function main 0\n pushconst {a:?}, call identity, pushconst {b:?}, mkthunk identity, push 1, push 1, prim double.mul
            push 2, prim double.sub, pushconst 3.0, prim double.div, push 1, prim double.add, prim double.toBits, tailcall print"
        );
        let computed = f64::from_bits(run(&text).parse::<i64>().unwrap() as u64);
        assert!(computed.to_bits() == result.to_bits() || (computed.is_nan() && result.is_nan()), "{a} {b}");
    }
}

#[test]
fn indices_and_failures_are_checked() {
    let bytes = "pushint 15, prim bytes.new";
    for (code, message) in [
        ("pushint 1, pushint 0, prim integer.mod", "divide by zero"),
        ("pushint -9223372036854775808, pushint -1, prim int.quot", "arithmetic overflow"),
        ("pushint -1, prim bytes.new", "index out of bounds"),
        ("pushint 2, pack (), prim array.new, pushint 2, prim array.read", "index out of bounds"),
        (&format!("{bytes}, pushint 1, prim bytes.read64"), "index out of bounds"),
        (&format!("{bytes}, pushint -1, pushint 0, prim bytes.write8"), "index out of bounds"),
        (
            &format!("{bytes}, pushint 8, push 1, pushint 0, pushint 8, prim bytes.copy"),
            "index out of bounds",
        ),
    ] {
        assert_eq!(run(&format!(".function main 0\n {code}, return")), message, "{code}");
    }
}

#[test]
fn a_long_text_unpacks_in_pieces() {
    let text = format!(
        ".function main 0\n pushconst \"{}\\xFF\", pack [], prim string.unpack, call deepSum, tailcall print",
        "aλ".repeat(100)
    );
    assert_eq!(run(&text), (100 * ('a' as u32 + 'λ' as u32) + 0xFFFD).to_string());
}

#[test]
fn a_selection_that_the_collector_could_make_counts_as_evaluated() {
    let test = "push 0, push 0, prim value.areEvaluated, prim value.tag, call print, pop 1";
    let text = format!(
        ".function main 0\n pushint 1, pushint 2, pack Pair, mkthunk identity, push 0, mkselect Pair 0
        {test}, push 1, eval, pop 1, {test}, return"
    );
    assert_eq!(run(&text), "0 1");
}
