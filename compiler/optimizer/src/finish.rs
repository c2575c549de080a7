//! The last rewrites, which put core in the shape that a stack machine runs best.
//!
//! Invariant: they evaluate the same things, and nothing moves past a call. Each has its example below.

use gmc_core::{Case, Expr, Renaming, Supply, Var};
use gmc_enriched::{Con, Constructor, Dialect};

use crate::forms::{evaluates_operand, first_constructor, is_action_result, is_transient};
use crate::group::Group;
use crate::occurrence::Occurrences;

/// How deep among nested primitives an operand is looked for.
const MAX_NESTING: usize = 12;

/// Puts each intermediate result back in the primitive that uses it, and drops the evaluation of a
/// variable that the next primitive evaluates anyway.
///
/// ```text
/// case x of _ → case int.mul(x, y) of v → int.add(v, 1)   ⇒   int.add(int.mul(x, y), 1)
/// ```
pub(crate) fn nest_operands(group: &mut Group, dialect: Dialect) {
    let occurrences = Occurrences::of(&mut group.body, &group.hints);
    group.body.rewrite(&mut |expr| {
        let Expr::Case(case) = expr else { return };
        let Case { scrutinee, binder, arms, default: Some(body), .. } = &mut **case else { return };
        let next = if let Expr::Case(inner) = body { &mut inner.scrutinee } else { &mut *body };
        let is_done = match (&*scrutinee, occurrences.get(*binder).count) {
            _ if !arms.is_empty() => false,
            (Expr::Var(variable), 0) => dialect == Dialect::Typed && evaluates_at_once(next, *variable),
            (_, 1) => first_use(next, *binder, MAX_NESTING).map(|place| *place = scrutinee.take()).is_some(),
            _ => false,
        };
        if is_done {
            *expr = body.take();
        }
    });
}

/// The operand that is the variable, if nothing is computed before it.
fn first_use(expr: &mut Expr, variable: Var, depth: usize) -> Option<&mut Expr> {
    let Expr::Primitive(primitive, operands, _) = expr else { return None };
    let index = operands.iter().position(|operand| !operand.is_atom() || *operand == Expr::Var(variable))?;
    match &mut operands[index] {
        _ if !evaluates_operand(*primitive, index) || depth == 0 => None,
        operand @ Expr::Var(_) => Some(operand),
        operand => first_use(operand, variable, depth - 1),
    }
}

/// Whether the expression evaluates the variable, and calls nothing.
fn evaluates_at_once(expr: &Expr, variable: Var) -> bool {
    fn search(expr: &Expr, variable: Var, depth: usize) -> Option<bool> {
        match expr {
            Expr::Primitive(primitive, operands, _) if depth > 0 => {
                let mut strict =
                    operands.iter().enumerate().filter(|(index, _)| evaluates_operand(*primitive, *index));
                strict.try_fold(false, |found, (_, operand)| {
                    Some(found | search(operand, variable, depth - 1)?)
                })
            }
            _ => expr.is_atom().then(|| *expr == Expr::Var(variable)),
        }
    }
    search(expr, variable, MAX_NESTING) == Some(true)
}

/// Writes several results as core has them, and numbers the variables from 0.
///
/// ```text
/// case f x w of results(w', a, b) → e   ⇒   receive a b = f x w in run w'. e
/// ```
pub(crate) fn into_plain_core(body: &mut Expr) {
    let stands_for_results =
        |constructor: &Con| is_transient(constructor) && *constructor != Constructor::done();
    body.rewrite(&mut |expr| match expr {
        Expr::Construct(constructor, fields) if stands_for_results(constructor) => {
            *expr = Expr::Results(fields.split_off(usize::from(is_action_result(constructor))));
        }
        Expr::Case(case) => {
            let Some(constructor) = first_constructor(case).filter(|it| stands_for_results(it)) else {
                return;
            };
            let tokens = usize::from(is_action_result(constructor));
            let mut arm = case.arms.remove(0);
            // Anything but a call never returns, and needs no arm.
            debug_assert!(!matches!(case.scrutinee, Expr::Case(_) | Expr::Let(..) | Expr::Join(_)));
            if matches!(&case.scrutinee, Expr::Apply(function, _, _) if function.is_atom()) {
                let results = arm.fields.split_off(tokens);
                let rest =
                    arm.fields.into_iter().fold(arm.body, |rest, world| Expr::Run(world, Box::new(rest)));
                *expr = Expr::Receive(results, Box::new(case.scrutinee.take()), Box::new(rest));
            }
        }
        _ => {}
    });
    Renaming::default().apply(body, &mut Supply::default());
}
