//! Finds how many values each definition returns: as many as its `Results` have, or those of a function
//! that it tail-calls.

use gmc_core::{Definition, Expr, Name};
use rustc_hash::FxHashMap;

use crate::tables::Tables;

/// The number of results of each definition. They may call those that are in the tables already.
pub(crate) fn count(definitions: &[Definition], tables: &Tables) -> Vec<usize> {
    let mut results = vec![1; definitions.len()];
    let mut tail_callers: FxHashMap<Name, Vec<usize>> = FxHashMap::default();
    for (index, definition) in definitions.iter().enumerate() {
        let Expr::Lambda(_, body) = &definition.body else { continue };
        for_each_tail(body, &mut |tail| match tail {
            Expr::Results(values) => results[index] = values.len(),
            Expr::Apply(function, _, _) => {
                if let Expr::Global(callee) = **function {
                    results[index] = results[index].max(tables.signature(callee).results);
                    tail_callers.entry(callee).or_default().push(index);
                }
            }
            _ => {}
        });
    }
    let mut pending: Vec<usize> = (0..definitions.len()).filter(|&index| results[index] > 1).collect();
    while let Some(callee) = pending.pop() {
        for caller in tail_callers.remove(&definitions[callee].name).unwrap_or_default() {
            results[caller] = results[callee];
            pending.push(caller);
        }
    }
    results
}

fn for_each_tail(expr: &Expr, visit: &mut impl FnMut(&Expr)) {
    match expr {
        Expr::Let(_, _, body) | Expr::Letrec(_, body) | Expr::Run(_, body) | Expr::Receive(_, _, body) => {
            for_each_tail(body, visit);
        }
        Expr::Case(case) => {
            for body in case.arms.iter().map(|arm| &arm.body).chain(&case.default) {
                for_each_tail(body, visit);
            }
        }
        Expr::Join(_) => expr.for_each_child(&mut |body| for_each_tail(body, visit)),
        _ => visit(expr),
    }
}
