//! The code that prints a result, written in the calculus so that every evaluator prints alike.
//!
//! `print nested open value` evaluates the value and prints it, in parentheses if it is nested and has
//! fields, and then closes `open` parentheses. Leaving those to the last field makes it a tail call, so
//! a list of any length prints in constant space. Output is flushed before each field is evaluated.

use gmc_enriched::{Builtin, Con, Definition, Expr, Literal, Local, Pattern, Primitive, Role};
use gmc_source::Global;

use super::{local, locals};
use crate::builtin::constructor_name;

pub(crate) const PRINTER_MODULE: &str = "Printer";

const STANDARD_OUTPUT: i64 = 1;

// What `value.kind` gives.
const NUMBER: i64 = 0;
const FUNCTION: i64 = 1;

/// Adds the printer for values built by `constructors`, and gives the entry that prints `result`.
pub(super) fn add<'a>(
    result: Global,
    constructors: impl IntoIterator<Item = &'a Con>,
    definitions: &mut Vec<Definition>,
) -> Global {
    let whole = then(call("print", [int(0), int(0), Expr::Global(result)]), write("\n"));
    let bodies = [
        ("print", print(constructors)),
        ("field", field()),
        ("close", close()),
        ("write", write_bytes()),
        ("start", Expr::Builtin(Builtin::Perform).apply([whole])),
    ];
    definitions.extend(bodies.map(|(name, body)| Definition {
        name: global(name),
        body,
        role: Role::NoInline,
    }));
    global("start")
}

fn print<'a>(constructors: impl IntoIterator<Item = &'a Con>) -> Expr {
    let [nested, open, value, kind] = ["nested", "open", "value", "kind"].map(local);
    let leaf = |action| then(action, call("close", [Expr::Local(open)]));
    let number = call("write", [primitive(Primitive::IntegerShow, [Expr::Local(value)])]);
    let clauses = constructors.into_iter().map(|constructor| {
        let fields = locals("field", constructor.arity());
        let name = write(&constructor_name(constructor));
        let action = if fields.is_empty() { leaf(name) } else { with_fields(name, &fields, nested, open) };
        (vec![Pattern::Sum(constructor.clone(), fields.into_iter().map(Pattern::Variable).collect())], action)
    });
    let data = Expr::matching(&[value], clauses, leaf(write("FAIL")));
    let by_kind = switch(kind, [(NUMBER, leaf(number)), (FUNCTION, leaf(write("<function>")))], data);
    let body = Expr::bind(kind, primitive(Primitive::ValueKind, [Expr::Local(value)]), by_kind);
    let strict = |variable| Pattern::Bang(Box::new(Pattern::Variable(variable)));
    Expr::lambda(vec![Pattern::Variable(nested), strict(open), Pattern::Variable(value)], body)
}

fn with_fields(name: Expr, fields: &[Local], nested: Local, open: Local) -> Expr {
    let print_field = |(index, field): (usize, &Local)| {
        let to_close = match index + 1 == fields.len() {
            true => primitive(Primitive::IntAdd, [Expr::Local(open), Expr::Local(nested)]),
            false => int(0),
        };
        call("field", [to_close, Expr::Local(*field)])
    };
    let opening = call("write", [switch(nested, [(0, text(""))], text("("))]);
    let actions = [opening, name].into_iter().chain(fields.iter().enumerate().map(print_field));
    actions
        .collect::<Vec<_>>()
        .into_iter()
        .rev()
        .reduce(|rest, first| then(first, rest))
        .unwrap_or(Expr::Fail)
}

fn field() -> Expr {
    let [open, value] = ["open", "value"].map(local);
    let flush = primitive(Primitive::StreamFlush, [int(STANDARD_OUTPUT)]);
    let print = call("print", [int(1), Expr::Local(open), Expr::Local(value)]);
    Expr::function([open, value], then(write(" "), then(flush, print)))
}

fn close() -> Expr {
    let open = local("open");
    let others = call("close", [primitive(Primitive::IntSub, [Expr::Local(open), int(1)])]);
    let done = Expr::Builtin(Builtin::Return).apply([int(0)]);
    Expr::function([open], switch(open, [(0, done)], then(write(")"), others)))
}

fn write_bytes() -> Expr {
    let bytes = local("bytes");
    let length = primitive(Primitive::BytesLength, [Expr::Local(bytes)]);
    Expr::function(
        [bytes],
        primitive(Primitive::StreamWrite, [int(STANDARD_OUTPUT), Expr::Local(bytes), int(0), length]),
    )
}

fn switch<const N: usize>(subject: Local, arms: [(i64, Expr); N], otherwise: Expr) -> Expr {
    let clauses = arms.map(|(number, arm)| (vec![Pattern::Constant(Literal::Int(number))], arm));
    Expr::matching(&[subject], clauses, otherwise)
}

fn then(first: Expr, second: Expr) -> Expr {
    Expr::Builtin(Builtin::Bind).apply([first, Expr::lambda(vec![Pattern::Wildcard], second)])
}

fn write(words: &str) -> Expr {
    call("write", [text(words)])
}

fn call<const N: usize>(name: &str, arguments: [Expr; N]) -> Expr {
    Expr::Global(global(name)).apply(arguments)
}

fn primitive<const N: usize>(primitive: Primitive, operands: [Expr; N]) -> Expr {
    Expr::Primitive(primitive).apply(operands)
}

fn global(name: &str) -> Global {
    Global::new(PRINTER_MODULE, name)
}

fn text(words: &str) -> Expr {
    Expr::Literal(Literal::text(words))
}

fn int(number: i64) -> Expr {
    Expr::Literal(Literal::Int(number))
}
