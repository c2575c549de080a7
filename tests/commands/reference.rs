//! The reference evaluator is safe for space.

use gmachine_tests::{Scratch, checkout};

/// Checks that the evaluator prints what the VM does, in far less memory than a leak would take.
#[track_caller]
fn runs_in_little_space(file: &str, source: &str) {
    let scratch = Scratch::with(file, source);
    let expected = scratch.run(&format!("gmc run {file}")).success();
    assert_eq!(scratch.run(&format!("gmc eval --max-heap 400K {file}")).success(), expected, "{source}");
}

#[test]
fn the_cases_on_space_at_a_thousandth_of_their_size() {
    for name in [
        "dead-argument-during-call",
        "indirection-chain",
        "io-loop-with-when",
        "last-inside-thunk",
        "mapm-over-long-range",
        "mutual-tail-recursion",
        "selector-thunks-on-huge-line",
        "strict-fold-over-long-list",
        "tail-call-loop",
        "top-level-list-consumed-once",
    ] {
        let source = std::fs::read_to_string(checkout(&format!("tests/cases/space/{name}.hs"))).unwrap();
        runs_in_little_space("case.hs", &source.replace("000000", "000"));
    }
}

#[test]
fn what_waits_keeps_only_what_it_mentions() {
    let source = "{-# LANGUAGE ViewPatterns #-}
import Control.Exception
guarded (_ : xs) | last xs > 0 = 1
guarded _ = 0
viewed (last -> 0) _ = 0
viewed _ (last -> n) = n
closure xs = let n = head xs in n `seq` \\y -> y + n
halves ~(front, back) = last front + back
main = do
  print (guarded [1 .. 20000])
  print (viewed [1 .. 20000] [1 .. 20000])
  let xs = [1 .. 20000]; f = closure xs
  print (f 1) >> print (last xs) >> print (f 2)
  let pair = ([1 .. 20000], 1)
  pair `seq` print (halves pair)
  let ys = [1 .. 20000]
  print (last ys) `catch` \\e -> print (e :: ArithException)
";
    runs_in_little_space("case.hs", source);
}

#[test]
fn equations_of_the_calculus_make_tail_calls() {
    let source = "upto a b = IF (> a b) NIL (CONS a (upto (+ a 1) b))
last (CONS x NIL) = x
last (CONS _ xs) = last xs
split NIL = PAIR NIL 0
split (CONS x xs) = let (PAIR front end) = split xs in PAIR (CONS x front) end
shadow xs = (λ(CONS x xs). x) (CONS (last xs) NIL) [] 0
main = TRIPLE (shadow (upto 1 20000)) (let (PAIR a b) = split (upto 1 20000) in PAIR (last a) b) 0
";
    runs_in_little_space("case.lam", source);
}

#[test]
fn selections_that_run_in_a_circle_are_a_loop() {
    let source =
        "main = let p = (b, a); (a, b) = p in p `seq` print (length [1 .. 20000]) >> print (a :: Int)";
    Scratch::with("case.hs", source).run("gmc eval case.hs").failure(1, "<<loop>>");
}
