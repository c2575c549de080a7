//! Normal order, call by name, Unlambda, and the steps of each strategy.

use std::io::Write;
use std::process::{Command, Stdio};

use gmc_eval::{Capture, Options, Outcome, Step};
use gmc_source::on_deep_stack;
use quickcheck::{Arbitrary, Gen};

use super::random::PureTerm;
use super::{by_name, evaluate, normalize, read};
use crate::{Purpose, Reduction, StepPrinter, Stopped};

#[test]
fn normal_forms() {
    let cases = [
        ("(λm.λs.λz. s (m s z)) (λs.λz. s (s z))", "λs.λz. s (s (s z))"),
        ("(λx.λy. x y) y", "λy1. y y1"),
        ("(λx.λy.λy1. x y y1) y", "λy1.λy2. y y1 y2"),
        ("(λx. z) ((λx. x x) (λx. x x))", "z"),
        ("k = λx. y\nλy. k y", "λy1. y"),
        ("λx. + (* 2 3) (IF x (HEAD NIL) ERROR)", "λx. + 6 (IF x (HEAD NIL) ERROR)"),
        ("f 0 = NIL\nf n = CONS n (f (- n 1))\nf 2", "CONS 2 (CONS 1 NIL)"),
    ];
    for (text, expected) in cases {
        assert_eq!(normalize(text, 1000).unwrap(), expected);
    }
    assert!(matches!(normalize("PAIR 1 (2 3)", 1000), Err(Stopped::Failed(_))));
    let misuse = normalize("+ TRUE (λx. x)", 1000).unwrap_err();
    assert_eq!(misuse.to_string(), "+ cannot take the constructor TRUE and a function");
}

#[test]
fn normal_order_shows_each_rule() {
    let mut steps = Vec::new();
    let reduction = Reduction { fuel: 100, steps: Some(&mut steps) };
    assert_eq!(read("(λx.λy. x (+ 1 2) y) y", Purpose::Normalize).normalize(reduction, true).unwrap(), "y 3");
    let expected = "   (λx.λy. x (+ 1 2) y) y\nα  (λx.λy1. x (+ 1 2) y1) y\nβ  λy1. y (+ 1 2) y1\nδ  λy1. y 3 y1\nη  y 3\n";
    assert_eq!(String::from_utf8(steps).unwrap(), expected);
}

#[test]
fn call_by_need_shows_a_shared_redex_once() {
    let module = read("(λx. IF TRUE (+ x x) 0) (* 2 3)", Purpose::Run);
    let (printer, mut lines) = (StepPrinter::for_module(&module), Vec::new());
    let mut on_step = |step: Step| {
        lines.extend(printer.line(&step));
        true
    };
    let options = Options { on_step: Some(&mut on_step), ..Options::default() };
    gmc_eval::evaluate(&module.program(), &mut Capture::default(), options);
    assert_eq!(lines, ["β  (λx. IF TRUE (+ x x) 0) (* 2 3)", "δ  IF TRUE", "δ  * 2 3", "δ  + 6 6"]);
}

#[test]
fn endless_terms_stop_at_the_limit() {
    on_deep_stack(|| {
        for text in ["(λx. x x) (λx. x x)", "(λx. x x x) (λx. x x x)", "(λx. x x) (λf.λa. f f (a a)) (λx. x)"]
        {
            assert!(matches!(normalize(text, 100_000), Err(Stopped::OutOfFuel)), "{text}");
            assert!(matches!(by_name(text, 100_000), Err(Stopped::OutOfFuel)), "{text}");
            assert_eq!(evaluate(&read(text, Purpose::Run), 100_000).1.outcome, Outcome::OutOfFuel);
        }
        let squaring = "f x = IF (= x 0) 0 (f (* x x))\nf 2";
        assert_eq!(evaluate(&read(squaring, Purpose::Run), 100_000).1.outcome, Outcome::OutOfFuel);
        assert!(matches!(normalize(squaring, 100_000), Err(Stopped::OutOfFuel)));
    })
    .unwrap();
}

#[test]
fn an_argument_runs_each_time_it_is_applied_and_only_then() {
    let cases = [
        (r#"(λx.x) ("a" (λx.x))"#, ""),
        (r#"(λf. f f (λx.x)) ("a" "b")"#, "abab"),
        (r#"λx. "a" x"#, ""),
        ("hello = \"hi\\n\" (λx.x)\nmain = hello", "hi\n"),
    ];
    for (text, expected) in cases {
        assert_eq!(by_name(text, 100).unwrap(), expected);
    }
}

#[test]
fn unlambda_translations() {
    let cases = [
        ("λx. x x", "``sii"),
        ("λx.λy. x y", "i"),
        ("λy.λx. y", "k"),
        (r#"λx. "a" x"#, "`d.a"),
        (r#"λx. "a" (λy.y)"#, "`d`k`.ai"),
        (r#"(λy.λx. y) ("a" (λx.x))"#, "`k`d`.ai"),
        (r#""a\n" """#, "```s`kr.a`di"),
    ];
    for (text, expected) in cases {
        assert_eq!(read(text, Purpose::Unlambda).unlambda().unwrap(), expected);
    }
}

/// Debian's interpreter stops after 2,048 characters of output.
const INTERPRETER_LIMIT: usize = 2048;
const BATCH: usize = 20;

#[test]
fn the_unlambda_interpreter_prints_what_call_by_name_does() {
    let mut generator = Gen::from_size_and_seed(40, 6);
    let terms = std::iter::repeat_with(|| PureTerm::arbitrary(&mut generator).0);
    let ending = terms.filter_map(|term| Some((by_name(&term, 2000).ok()?, term)));
    let cases: Vec<_> =
        ending.filter(|(printed, _)| printed.len() < INTERPRETER_LIMIT / BATCH).take(2000).collect();
    assert!(cases.iter().filter(|(printed, _)| printed.len() > 1).count() > 1000);
    for batch in cases.chunks(BATCH) {
        let programs = batch.iter().map(|(_, term)| read(term, Purpose::Unlambda).unlambda().unwrap());
        let Some(output) = interpret(programs.collect()) else { return eprintln!("skipped: no `unlambda`") };
        let expected: String = batch.iter().map(|(printed, _)| format!("{printed}\n")).collect();
        assert_eq!(output, expected, "{batch:?}");
    }
}

/// Runs the programs in turn, with a line break after each: `r (K I P)` runs P, and gives I.
fn interpret(programs: Vec<String>) -> Option<String> {
    let whole = programs.iter().fold("i".to_owned(), |earlier, program| format!("`{earlier}`r``ki{program}"));
    let mut interpreter =
        Command::new("unlambda").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().ok()?;
    interpreter.stdin.take().unwrap().write_all(whole.as_bytes()).unwrap();
    Some(String::from_utf8(interpreter.wait_with_output().unwrap().stdout).unwrap())
}
