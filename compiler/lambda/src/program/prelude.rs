//! The built-in functions, as ordinary definitions over the primitives.

use gmc_enriched::{Binding, Con, Definition, Expr, Literal, Local, Pattern, Primitive, Role};

use super::{abort, local, locals};
use crate::builtin::{Builtin, KNOWN, constructor_name};
use crate::term::Term;

/// `has_fail_values` says whether any argument could turn out to be FAIL.
pub(super) fn definition(builtin: &Builtin, has_fail_values: bool) -> Definition {
    let parameters: Vec<Local> = ["a", "b", "c"].into_iter().take(builtin.arity()).map(local).collect();
    let body = Expr::function(parameters.clone(), body(builtin, &parameters, has_fail_values));
    Definition { name: builtin.global(), body, role: Role::Inline }
}

fn body(builtin: &Builtin, parameters: &[Local], has_fail_values: bool) -> Expr {
    let inspect = |subject, clauses: Vec<(&Con, _, _)>, otherwise| {
        inspect(subject, clauses, otherwise, has_fail_values)
    };
    let operand = |index: usize| Expr::Local(parameters[index]);
    let [yes, no] = [&KNOWN.yes, &KNOWN.no].map(|truth| Expr::Constructor(truth.clone()));
    let misuse = |needed: &str| abort(&format!("{} needs {needed}", builtin.name()));
    let on_truth = |if_true, if_false| {
        let clauses = vec![(&KNOWN.yes, vec![], if_true), (&KNOWN.no, vec![], if_false)];
        inspect(parameters[0], clauses, misuse("TRUE or FALSE"))
    };
    let select = |constructor: &Con, index: usize, needed: &str| {
        let fields = locals("field", constructor.arity());
        let selected = Expr::Local(fields[index]);
        inspect(parameters[0], vec![(constructor, fields, selected)], misuse(needed))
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
            let clauses = vec![(&KNOWN.nil, vec![], yes), (&KNOWN.cons, locals("field", 2), no)];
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
            inspect(parameters[1], vec![(sum, fields, unpacked)], Expr::Fail)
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

/// A case on `subject`: `(λ(C x). e) subject [] … [] otherwise`.
///
/// Where a branch may itself be FAIL, each is shielded from the fatbar as `λ_. e`, and the whole is
/// applied to 0. That also leaves each branch a tail call.
fn inspect(
    subject: Local,
    clauses: Vec<(&Con, Vec<Local>, Expr)>,
    otherwise: Expr,
    is_shielded: bool,
) -> Expr {
    let shield =
        |branch| Expr::lambda(is_shielded.then_some(Pattern::Wildcard).into_iter().collect(), branch);
    let clauses = clauses.into_iter().map(|(constructor, fields, branch)| {
        let fields = fields.into_iter().map(Pattern::Variable).collect();
        (vec![Pattern::Sum(constructor.clone(), fields)], shield(branch))
    });
    Expr::matching(&[subject], clauses, shield(otherwise))
        .apply(is_shielded.then_some(Expr::Literal(Literal::Int(0))))
}

/// Whether FAIL can come out of the term other than straight into a fatbar. The term is applied to this
/// many `arguments`, and `is_caught` if it is what the left of a fatbar gives.
pub(super) fn leaks_fail(term: &Term, arguments: usize, is_caught: bool) -> bool {
    let as_value = |term| leaks_fail(term, 0, false);
    match term {
        Term::Builtin(Builtin::Fail) => !is_caught,
        Term::Builtin(Builtin::Unpack(_)) => true,
        Term::Apply(function, argument) => {
            leaks_fail(function, arguments + 1, is_caught) || as_value(argument)
        }
        Term::Lambda(pattern, body) => {
            let is_caught = is_caught && arguments > 0;
            (pattern.is_refutable() && !is_caught) || leaks_fail(body, arguments.saturating_sub(1), is_caught)
        }
        Term::Fatbar(first, second) => leaks_fail(first, 0, true) || leaks_fail(second, arguments, is_caught),
        Term::Let(binding, body) => as_value(&binding.value) || leaks_fail(body, arguments, is_caught),
        Term::Letrec(bindings, body) => {
            bindings.iter().any(|binding| as_value(&binding.value)) || leaks_fail(body, arguments, is_caught)
        }
        _ => false,
    }
}
