//! A literal that a function converts to another type is a constant, and becomes a CAF, so that a loop
//! converts it once.
//!
//! ```text
//! f = λt. t == fromString "end"   ⇒   f = λt. t == f%literal1;   f%literal1 = fromString "end"
//! ```
//!
//! Invariant: no CAF that it makes is much larger than its literal. So this is full laziness in a case where
//! it cannot leak space, and only for the library's functions that [`known`] lists, and their specialized copies.

use gmachine_bytecode::Primitive;
use gmc_core::{Definition, Expr, Step};
use gmc_enriched::{Literal, Role};

use crate::forms::as_call;
use crate::known::{self, Conversion};

/// An array with a larger bound may be far larger than its literal.
const MAX_BOUND: u64 = 256;

/// Adds a definition for each conversion of a literal inside a function.
pub(crate) fn float(definitions: &mut Vec<Definition>) {
    let mut constants = Vec::new();
    for Definition { name, body, .. } in definitions.iter_mut() {
        let mut count = 0;
        visit(body, false, &mut |call| {
            count += 1;
            let name = name.then(Step::Literal(count));
            constants.push(Definition {
                name,
                body: std::mem::replace(call, Expr::Global(name)),
                role: Role::Plain,
            });
        });
    }
    definitions.extend(constants);
}

fn visit(expr: &mut Expr, is_in_function: bool, found: &mut impl FnMut(&mut Expr)) {
    let is_conversion = match as_call(expr) {
        (Expr::Global(function), arguments @ [first, ..]) if is_in_function => {
            match known::conversion(function.source) {
                Some(Conversion::Plain) => arguments.iter().all(is_literal),
                Some(Conversion::Bounded) => arguments.iter().all(is_literal) && is_small(first),
                None => false,
            }
        }
        _ => false,
    };
    if is_conversion {
        return found(expr);
    }
    let is_in_function = is_in_function || matches!(expr, Expr::Lambda(..));
    expr.for_each_child_mut(&mut |child| visit(child, is_in_function, found));
}

fn is_small(bounds: &Expr) -> bool {
    let mut is_small = true;
    bounds.walk(&mut |expr| match expr {
        Expr::Literal(Literal::Int(bound)) => is_small &= bound.unsigned_abs() <= MAX_BOUND,
        Expr::Literal(Literal::Integer(bound)) => {
            is_small &= u64::try_from(bound).is_ok_and(|it| it <= MAX_BOUND)
        }
        _ => {}
    });
    is_small
}

/// Whether it is made of literals and constructors alone.
fn is_literal(expr: &Expr) -> bool {
    fn is_data(expr: &Expr) -> bool {
        match expr {
            Expr::Literal(_) | Expr::Var(_) => true,
            Expr::Construct(_, parts) | Expr::Primitive(Primitive::StringUnpack, parts, _) => {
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
