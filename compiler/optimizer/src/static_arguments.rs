//! The static-argument transformation: a recursive function that passes a function on unchanged
//! becomes a wrapper around a local loop. The wrapper can be inlined, which specializes the loop.
//!
//! Invariant: every recursive call passes the dropped parameters on as they are.
//!
//! ```text
//! map = λf xs. … f x : map f rest   ⇒   λf xs'. letrec map = λxs. … f x : map rest in map xs'
//! ```
//!
//! Only the unfolding takes this form. The definition stays as it is, for calls with unknown functions.

use gmc_core::{Definition, Expr, Supply, Var};

use crate::forms::{as_call, variables};
use crate::unfolding::{MAX_SIZE, size_within};

/// The parameters and the body of the wrapper for a function that calls itself, if any parameter is static.
pub(crate) fn wrapper(definition: &Definition) -> Option<(Vec<Var>, Expr)> {
    let Expr::Lambda(parameters, body) = &definition.body else { return None };
    size_within(body, MAX_SIZE)?;
    let itself = Expr::Global(definition.name);
    let mut is_static = vec![true; parameters.len()];
    find_static(body, &itself, parameters, &mut is_static);
    let is_dynamic = |index: usize| !is_static.get(index).is_some_and(|&is_static| is_static);
    let dynamic = |all: &[Var]| {
        (0..all.len()).filter(|&index| is_dynamic(index)).map(|index| all[index]).collect::<Vec<_>>()
    };
    if !is_static.contains(&true) || !is_static.contains(&false) {
        return None;
    }

    let mut supply = Supply::above(&definition.body);
    let local = supply.variable(definition.name.local());
    let mut body = (**body).clone();
    body.rewrite(&mut |expr| match expr {
        Expr::Apply(function, arguments, position) if **function == itself => {
            let kept =
                std::mem::take(arguments).into_iter().enumerate().filter(|(index, _)| is_dynamic(*index));
            *expr = Expr::Var(local).apply(kept.map(|(_, argument)| argument)).at(position);
        }
        _ => {}
    });
    let renamed = |(index, &parameter): (usize, &Var)| {
        if is_dynamic(index) { supply.like(parameter) } else { parameter }
    };
    let outer: Vec<Var> = parameters.iter().enumerate().map(renamed).collect();
    let mut inner = dynamic(parameters);
    inner[0].is_one_shot = false;
    let entry = Expr::Var(local).apply(variables(&dynamic(&outer)));
    Some((outer, Expr::letrec(vec![(local, Expr::Lambda(inner, Box::new(body)))], entry)))
}

fn find_static(expr: &Expr, itself: &Expr, parameters: &[Var], is_static: &mut [bool]) {
    let (function, arguments) = as_call(expr);
    if function != itself {
        return expr.for_each_child(&mut |child| find_static(child, itself, parameters, is_static));
    }
    for (index, parameter) in parameters.iter().enumerate() {
        is_static[index] &= !parameter.is_world && arguments.get(index) == Some(&Expr::Var(*parameter));
    }
    for argument in arguments.iter() {
        find_static(argument, itself, parameters, is_static);
    }
}
