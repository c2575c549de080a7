//! The built-in functions, as ordinary definitions over the primitives.

use gmc_enriched::{Binding, Con, Definition, Expr, Literal, Local, Pattern, Primitive, Role};

use super::{abort, local, locals};
use crate::builtin::{Builtin, KNOWN, constructor_name};

pub(super) fn definition(builtin: &Builtin) -> Definition {
    let parameters: Vec<Local> = ["a", "b", "c"].into_iter().take(builtin.arity()).map(local).collect();
    let body = Expr::function(parameters.clone(), body(builtin, &parameters));
    Definition { name: builtin.global(), body, role: Role::Inline }
}

fn body(builtin: &Builtin, parameters: &[Local]) -> Expr {
    let operand = |index: usize| Expr::Local(parameters[index]);
    let [yes, no] = [&KNOWN.yes, &KNOWN.no].map(|truth| Expr::Constructor(truth.clone()));
    let misuse = |needed: &str| abort(&format!("{} needs {needed}", builtin.name()));
    let on_truth = |if_true, if_false| {
        let clauses = [(&KNOWN.yes, vec![], if_true), (&KNOWN.no, vec![], if_false)];
        inspect(parameters[0], clauses, misuse("TRUE or FALSE"))
    };
    let select = |constructor: &Con, index: usize, needed: &str| {
        let fields = locals("field", constructor.arity());
        let selected = Expr::Local(fields[index]);
        inspect(parameters[0], [(constructor, fields, selected)], misuse(needed))
    };
    match builtin {
        Builtin::Greater => Expr::Primitive(Primitive::IntegerLt).apply([operand(1), operand(0)]),
        Builtin::GreaterOrEqual => Expr::Primitive(Primitive::IntegerLe).apply([operand(1), operand(0)]),
        Builtin::Matches => {
            let equal = Expr::Primitive(Primitive::IntegerEq).apply([operand(0), operand(1)]);
            let if_number = Expr::lambda(vec![Pattern::Constant(Literal::Int(0))], equal);
            Expr::Fatbar(vec![
                if_number.apply([Expr::Primitive(Primitive::ValueKind).apply([operand(1)])]),
                no,
            ])
        }
        Builtin::If => on_truth(operand(1), operand(2)),
        Builtin::Not => on_truth(no, yes),
        Builtin::And => on_truth(operand(1), no),
        Builtin::Or => on_truth(yes, operand(1)),
        Builtin::IsNil => {
            let clauses = [(&KNOWN.nil, vec![], yes), (&KNOWN.cons, locals("field", 2), no)];
            inspect(parameters[0], clauses, misuse("a list"))
        }
        Builtin::Head => select(&KNOWN.cons, 0, "a list that is not empty"),
        Builtin::Tail => select(&KNOWN.cons, 1, "a list that is not empty"),
        Builtin::Select(product, field) => {
            select(product, *field, &format!("a value built by {}", constructor_name(product)))
        }
        Builtin::Unpack(sum) => {
            let fields = locals("field", sum.arity());
            let unpacked = operand(0).apply(fields.iter().copied().map(Expr::Local));
            inspect(parameters[1], [(sum, fields, unpacked)], Expr::Fail)
        }
        Builtin::Fatbar => Expr::Fatbar(vec![operand(0), operand(1)]),
        Builtin::Y => {
            let fixed_point = local("y");
            let knot = Binding::simple(fixed_point, operand(0).apply([Expr::Local(fixed_point)]));
            Expr::Letrec(vec![knot], Box::new(Expr::Local(fixed_point)))
        }
        _ => match builtin.primitive() {
            Some(primitive) => Expr::Primitive(primitive).apply(parameters.iter().copied().map(Expr::Local)),
            None => Expr::Fail,
        },
    }
}

/// A case on `subject`: `((λ(C x). λ_. e) subject [] … [] λ_. otherwise) 0`.
///
/// The idle λs keep the fatbar from looking at a branch, which may itself be FAIL, and so they also
/// leave each branch a tail call.
fn inspect<'a>(
    subject: Local,
    clauses: impl IntoIterator<Item = (&'a Con, Vec<Local>, Expr)>,
    otherwise: Expr,
) -> Expr {
    let shield = |branch| Expr::lambda(vec![Pattern::Wildcard], branch);
    let clauses = clauses.into_iter().map(|(constructor, fields, branch)| {
        let fields = fields.into_iter().map(Pattern::Variable).collect();
        (vec![Pattern::Sum(constructor.clone(), fields)], shield(branch))
    });
    Expr::matching(&[subject], clauses, shield(otherwise)).apply([Expr::Literal(Literal::Int(0))])
}
