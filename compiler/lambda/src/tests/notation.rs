//! What the two notations mean.

use super::{read, result, run, try_read};
use crate::{Notation, Pass, Purpose};

/// Checks the result of each program, as it is and after each pass.
fn check(notation: Notation, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let module =
            try_read(text.as_bytes(), notation, Purpose::Run).unwrap_or_else(|errors| panic!("{errors}"));
        assert_eq!(result(&module), *expected, "{text}");
        for pass in super::properties::PASSES {
            let printed = module.clone().transform(pass).to_string();
            assert_eq!(
                run(&printed).split('!').next(),
                expected.split('!').next(),
                "{pass:?} gave {printed}"
            );
        }
    }
}

#[test]
fn items_of_every_form_are_read() {
    let text = "#!/usr/bin/env gmc
-- a comment (so is a line's rest after #)
data Tree = LEAF n
          | BRANCH l r
add2 := λx. + 2 x # here
let twice = \\f x. f (f x)
$SUP x\u{a0}y = + x y
sumN NIL n = 0
sumN (CONS x xs) n = + (* x n)

    (sumN xs n)
(PAIR one _) = PAIR 1 ERROR
main = BRANCH (LEAF (sumN (CONS one NIL) 2)) (twice add2 ($SUP 1 -9))";
    check(Notation::Lam, &[(text, "BRANCH (LEAF 2) -4")]);
}

#[test]
fn built_ins_and_results() {
    check(
        Notation::Lam,
        &[
            ("CONS (/ -7 2) (CONS (mod -7 2) (CONS (sqrt 24) NIL))", "CONS -4 (CONS 1 (CONS 4 NIL))"),
            ("TRIPLE (> 2 1) (>= 1 2) (NOT (ISNIL NIL))", "TRIPLE TRUE FALSE FALSE"),
            ("= (* 4294967296 4294967296) 18446744073709551616", "TRUE"),
            ("PAIR (CONS 1) (λx. x)", "PAIR <function> <function>"),
            ("HEAD (TAIL (Y (CONS 7)))", "7"),
            ("(λf. f 1 1) =", "TRUE"),
            ("PAIR 1 (HEAD NIL)", "PAIR 1 ! HEAD needs a list that is not empty"),
            ("IF 3 1 2", "! IF needs TRUE or FALSE"),
            ("+ 1 (λx. x)", "! + needs a number, but was given a function"),
            ("1 2", "! cannot apply a number to an argument"),
            ("/ 1 0", "! divide by zero"),
            ("letrec x = + x 1 in x", "! <<loop>>"),
            ("f 0 = 1\nf 1", "! test.lam:1:1: no equation of `f` matches"),
        ],
    );
}

#[test]
fn fail_is_a_value() {
    check(
        Notation::Lam,
        &[
            ("(λ0. 1) 2", "FAIL"),
            ("(λ0.λy. 1) 2 3 4 [] 5", "5"),
            ("(λ0. 1) NIL [] (λNIL. 2) (λx. x) [] 3", "3"),
            ("IF TRUE FAIL 1 [] 2", "2"),
            ("FATBAR (HEAD (CONS FAIL NIL)) 2", "2"),
            ("f x = FAIL\nf y = y\nf 1", "1"),
            ("let (CONS x _) = CONS FAIL NIL in x [] 2", "2"),
        ],
    );
}

#[test]
fn products_and_bindings_are_lazy() {
    check(
        Notation::Lam,
        &[
            ("data Box = BOX x\n(λ(BOX (PAIR a b)). 1) ERROR", "1"),
            ("(λ(PAIR 0 b). 1) (PAIR 2 ERROR) [] 3", "3"),
            ("let (CONS x 1) = CONS 2 3 in x", "! test.lam:1:6: the value does not match this pattern"),
            ("letrec (CONS a b) = CONS 1 c, c = + a 1, d = e, e = f, f = CONS b d in HEAD (TAIL d)", "2"),
            ("let x = 1, x = + x 1, f 0 = x, f n = n in PAIR (f 0) (f 5)", "PAIR 2 5"),
        ],
    );
}

#[test]
fn definitions_hide_built_ins() {
    check(
        Notation::Lam,
        &[
            ("TRUE x y = x\nIF c = c\nY = 4\nf 0 = IF TRUE Y 2\nf n = f (- n 1)\nf 3", "4"),
            ("data Axis = X | Y | PAIR a\nletrec a = PAIR b, b = IF TRUE Y a in a", "PAIR Y"),
            ("data List = NIL | CONS head tail\nHEAD (CONS 1 NIL)", "1"),
            ("= a b = + a b\nmain = = 1 2", "3"),
            ("main = CONS 1 (IF TRUE NIL main)", "CONS 1 NIL"),
        ],
    );
}

#[test]
fn core_follows_the_tutorial() {
    check(
        Notation::Core,
        &[
            ("main = 10 - 2 - 3 * 4 / 5 + negate 1 -- a comment", "5"),
            ("main = 1 < 2 & 2 ~= 2 | 3 >= 3 || a comment", "Pack{2,0}"),
            ("main = Pack{2,2} (1 == 2 & 1 / 0) (K1 1 I)", "Pack{2,2} Pack{1,0} <function>"),
            ("main = let x = 1 in let x = 2 ; y = x in y ;", "1"),
            (
                "data = 1 ; Y x = x ; main = letrec xs = Pack{2,2} data xs in case xs of <1> -> 0 ; <2> y _ -> Y y",
                "1",
            ),
            (
                "if c t e = case c of <1> -> t ; <2> -> e ; main = if (1 < 2) 3 (compose (\\x y . x) I 4 5)",
                "4",
            ),
            ("main = if 1 2 3", "! a condition must be Pack{1,0} or Pack{2,0}"),
        ],
    );
}

#[test]
fn the_printer_renames_only_what_would_be_captured() {
    let printed = |text| read(text, Purpose::Transform).transform(Pass::Sink).to_string();
    assert_eq!(printed("λx.λx. f x (λy. y) (=)"), "λx.λx. f x (λy. y) (=)\n");
    assert_eq!(printed("(λx.λy. x y y1) y"), "λy2. y y2 y1\n");
    assert_eq!(printed("(λx.λ+. x +) +"), "λv1. + v1\n");
}
