//! What `.lam` cannot reach: primitives, exceptions, Haskell's patterns and the limit on memory.

use gmachine_bytecode::{Fault, Operand};
use gmc_enriched::{
    Binding, Builtin, Constructor, Definition, Dialect, Expr, Literal, Local, Pattern, Primitive, Program,
    Role,
};
use gmc_eval::{Capture, Limits, Options, Outcome, evaluate};
use gmc_source::Global;

fn int(number: i64) -> Expr {
    Expr::Literal(Literal::Int(number))
}

fn text(words: &str) -> Expr {
    Expr::Literal(Literal::text(words))
}

fn call(primitive: Primitive, operands: impl IntoIterator<Item = Expr>) -> Expr {
    Expr::Primitive(primitive).apply(operands)
}

fn local(name: &str) -> Local {
    Local { name: name.into(), id: 0 }
}

fn perform(action: Expr) -> Expr {
    Expr::Builtin(Builtin::Perform).apply([action])
}

fn give(value: Expr) -> Expr {
    Expr::Builtin(Builtin::Return).apply([value])
}

fn bind(action: Expr, variable: Local, rest: Expr) -> Expr {
    Expr::Builtin(Builtin::Bind).apply([action, Expr::function([variable], rest)])
}

/// Runs `main` with a fault handler whose exception is the number of the fault.
fn run(main: Expr, limits: Limits) -> Outcome {
    let [entry, handler] = ["main", "handler"].map(|name| Global::new("", name));
    let number_of_fault = Expr::function([local("fault"), local("message")], Expr::Local(local("fault")));
    let definitions = [(entry, main), (handler, number_of_fault)]
        .map(|(name, body)| Definition { name, body, role: Role::Plain })
        .into();
    let program = Program { dialect: Dialect::Typed, definitions, entry, fault_handler: Some(handler) };
    evaluate(&program, &mut Capture::default(), Options { limits, on_step: None }).outcome
}

/// The value of an expression that is an `Int`.
fn value(expr: Expr) -> i64 {
    match run(perform(call(Primitive::ProgramExit, [expr])), Limits::default()) {
        Outcome::Exited(number) => number,
        other => panic!("{other}"),
    }
}

/// An action that evaluates the expression, and gives it or else its exception.
fn attempt(expr: Expr) -> Expr {
    let x = local("x");
    let strictly = Expr::lambda(vec![Pattern::Bang(Box::new(Pattern::Variable(x)))], give(Expr::Local(x)));
    call(Primitive::ExceptionCatch, [strictly.apply([expr]), Expr::Builtin(Builtin::Return)])
}

#[test]
fn every_primitive_has_a_rule() {
    for &primitive in Primitive::ALL {
        let operand = |kind: &Operand| match kind {
            Operand::Double => Expr::Literal(Literal::double(0.5)),
            Operand::Bytes => perform(call(Primitive::BytesNew, [int(16)])),
            Operand::Array | Operand::Ref => perform(call(Primitive::ArrayNew, [int(2), int(0)])),
            Operand::Lazy | Operand::Value => Expr::Constructor(Constructor::unit()),
            _ => int(1),
        };
        let mut expr = call(primitive, primitive.operands().iter().map(operand));
        if primitive.has_effect() {
            expr = perform(expr);
        }
        let families =
            ["char", "exception", "file", "host", "process", "program", "stream", "system", "terminal"];
        // These need a world, or a listener and a stack to go on with.
        let for_threads = ["signal", "thread.resume", "thread.switch", "thread.turn", "wait"];
        let may_fail = families.iter().chain(&for_threads).any(|family| primitive.name().starts_with(family));
        assert!(run(expr, Limits::default()) == Outcome::Exited(0) || may_fail, "{primitive:?}");
    }
}

#[test]
fn primitives_at_their_edges() {
    let cases = [
        (Primitive::IntAdd, vec![int(i64::MAX), int(1)], i64::MIN),
        (Primitive::IntDiv, vec![int(7), int(-2)], -4),
        (Primitive::IntMod, vec![int(i64::MIN), int(-1)], 0),
        (Primitive::IntShiftLeft, vec![int(-1), int(64)], 0),
        (Primitive::IntShiftRight, vec![int(-5), int(-1)], -1),
        (Primitive::WordQuot, vec![int(-1), int(2)], i64::MAX),
        (Primitive::IntegerGcd, vec![int(0), int(-6)], 6),
        (Primitive::BytesFind, vec![text("abab"), int(1), int(4), int(97)], 2),
        (Primitive::BytesIndex16, vec![text("abcd"), int(1)], 0x6463),
        (Primitive::TextLength, vec![text("aλb"), int(0), int(4)], 3),
        (Primitive::TextSkip, vec![text("aλb"), int(1), int(4), int(1)], 3),
        (Primitive::TextValidate, vec![text("aλb"), int(0), int(2)], 1),
    ];
    for (primitive, operands, expected) in cases {
        assert_eq!(value(call(primitive, operands)), expected, "{primitive:?}");
    }
}

#[test]
fn a_thunk_that_raised_raises_again() {
    let [thunk, first, second] = ["thunk", "first", "second"].map(local);
    let sum = call(Primitive::IntAdd, [Expr::Local(first), Expr::Local(second)]);
    let twice =
        bind(attempt(Expr::Local(thunk)), first, bind(attempt(Expr::Local(thunk)), second, give(sum)));
    let main = Expr::bind(thunk, call(Primitive::IntDiv, [int(1), int(0)]), perform(twice));
    assert_eq!(value(main), 2 * Fault::DivideByZero as i64);
}

#[test]
fn a_black_hole_is_a_fault() {
    let x = local("x");
    let knot = Binding::simple(x, call(Primitive::IntAdd, [Expr::Local(x), int(1)]));
    assert_eq!(
        value(perform(attempt(Expr::Letrec(vec![knot], Box::new(Expr::Local(x)))))),
        Fault::Loop as i64
    );
}

#[test]
fn views_and_lazy_patterns_see_earlier_variables() {
    let [x, y] = ["x", "y"].map(local);
    let view =
        Pattern::View(Box::new(call(Primitive::IntMul, [Expr::Local(x)])), Box::new(Pattern::Variable(y)));
    let never = Pattern::As(x, Box::new(Pattern::Constant(Literal::Int(0))));
    let patterns = vec![Pattern::Variable(x), view, Pattern::Lazy(Box::new(never), Box::new(Expr::Local(y)))];
    assert_eq!(value(Expr::lambda(patterns, Expr::Local(x)).apply([int(6), int(7), int(1)])), 42);
}

/// `count n` is 0 for 0, and else `step (count (n - 1))`.
fn countdown(step: impl FnOnce(Expr) -> Expr, from: i64) -> Expr {
    let [count, n] = ["count", "n"].map(local);
    let again = Expr::Local(count).apply([call(Primitive::IntSub, [Expr::Local(n), int(1)])]);
    let body = Expr::matching(&[n], [(vec![Pattern::Constant(Literal::Int(0))], int(0))], step(again));
    Expr::Letrec(
        vec![Binding::simple(count, Expr::function([n], body))],
        Box::new(Expr::Local(count).apply([int(from)])),
    )
}

#[test]
fn depth_is_bounded_by_memory_alone() {
    let deep = countdown(|rest| call(Primitive::IntAdd, [int(1), rest]), 200_000);
    assert_eq!(value(deep.clone()), 200_000);
    let small = Limits { memory: 1 << 20, ..Limits::default() };
    assert_eq!(run(deep, small), Outcome::OutOfMemory);
    assert_eq!(run(countdown(|rest| rest, 200_000), small), Outcome::Exited(0));
}
