//! A literal that a function converts to another type is a constant, and becomes a CAF, so that a loop
//! converts it once.
//!
//! ```text
//! f = λt. t == fromString "end"   ⇒   f = λt. t == f%literal1;   f%literal1 = fromString "end"
//! ```
//!
//! This is full laziness in the one case where it cannot leak space: what these functions give is about
//! as large as the literal.

use gmachine_bytecode::Primitive;
use gmc_core::{Definition, Expr};
use gmc_enriched::Role;
use gmc_source::Global;

use crate::forms::as_call;

/// The methods behind overloaded literals, and the functions by which containers and text are written.
const CONVERSIONS: [&str; 7] =
    ["fromString", "fromRational", "fromList", "listArray", "pack", "words", "lines"];

/// Adds a definition for each conversion of a literal inside a function.
pub(crate) fn float(definitions: &mut Vec<Definition>) {
    let mut constants = Vec::new();
    for Definition { name, body, .. } in definitions.iter_mut() {
        let mut count = 0;
        visit(body, false, &mut |conversion| {
            count += 1;
            let name = Global::new(name.module, format!("{}%literal{count}", name.name));
            constants.push(Definition {
                name,
                body: std::mem::replace(conversion, Expr::Global(name)),
                role: Role::Plain,
            });
        });
    }
    definitions.extend(constants);
}

fn visit(expr: &mut Expr, is_in_function: bool, found: &mut impl FnMut(&mut Expr)) {
    match as_call(expr) {
        (Expr::Global(function), arguments @ [_, ..])
            if is_in_function && is_conversion(*function) && arguments.iter().all(is_literal) =>
        {
            found(expr);
        }
        _ => {
            let is_in_function = is_in_function || matches!(expr, Expr::Lambda(..));
            expr.for_each_child_mut(&mut |child| visit(child, is_in_function, found));
        }
    }
}

/// A method is named `Class$Type$method`, and a specialized copy `function@dictionary`.
fn is_conversion(function: Global) -> bool {
    let original = function.name.split('@').next().unwrap_or_default();
    original.rsplit('$').next().is_some_and(|name| CONVERSIONS.contains(&name))
}

/// Whether it is made of literals and constructors alone.
fn is_literal(expr: &Expr) -> bool {
    fn is_data(expr: &Expr) -> bool {
        match expr {
            Expr::Literal(_) | Expr::Var(_) => true,
            Expr::Construct(_, parts) | Expr::Primitive(Primitive::StringUnpack, parts) => {
                parts.iter().all(is_data)
            }
            // What stands in a strict field, as in a `Rational`, has been through a strict let.
            Expr::Case(case) => {
                case.arms.is_empty() && is_data(&case.scrutinee) && case.default.iter().all(is_data)
            }
            _ => false,
        }
    }
    is_data(expr) && expr.free_variables().is_empty()
}
