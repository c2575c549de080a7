//! Finds the functions that always return a product that they have just built, after Baker-Finch, Glynn
//! and Peyton Jones's *Constructed product result analysis*.

use gmc_core::{Expr, Var};
use gmc_enriched::{Con, Constructor};

use super::parameters::{MAX_FIELDS, Parameters, is_product};
use crate::forms::{as_call, for_each_function, for_each_tail};
use crate::group::Group;
use crate::knowledge::Globals;
use crate::table::Table;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Product {
    pub constructor: Con,
    /// Whether it is the result of an action.
    pub is_of_action: bool,
}

#[derive(Default, Clone, PartialEq, Eq)]
enum Returns {
    /// Nothing, as far as has been seen.
    Nothing,
    Product(Product),
    #[default]
    Anything,
}

impl Returns {
    fn or(self, other: &Returns) -> Returns {
        match (self, other) {
            (Returns::Nothing, other) => other.clone(),
            (this, other) if this == *other || *other == Returns::Nothing => this,
            _ => Returns::Anything,
        }
    }
}

/// The product of each function that is to return its fields.
pub(super) fn find(group: &Group, globals: &Globals, parameters: &Parameters) -> Table<Option<Product>> {
    let mut arities: Table<usize> = Table::default();
    let mut functions = Vec::new();
    // A suspended call counts against, since its thunk builds the product after all; an examined one for.
    let mut laziness: Table<i32> = Table::default();
    group.body.walk(&mut |expr| {
        for_each_function(expr, |function, own, body| {
            if parameters.may_split(function) {
                arities[function] = own.len();
                functions.push((function, body));
            }
        });
        let (call, weight) = match expr {
            Expr::Let(_, value, _) => (&**value, 2),
            Expr::Case(case) => (&case.scrutinee, -1),
            _ => return,
        };
        if let (Expr::Var(function), [_, ..]) = as_call(call) {
            laziness[*function] += weight;
        }
    });

    let mut returns: Table<Returns> = Table::default();
    let mut tail_callers: Table<Vec<Var>> = Table::default();
    for &(function, body) in &functions {
        let mut found = if laziness[function] > 0 { Returns::Anything } else { Returns::Nothing };
        for_each_tail(body, &mut |tail| match as_call(tail) {
            (Expr::Var(callee), arguments @ [_, ..]) if arguments.len() == arities[*callee] => {
                tail_callers[*callee].push(function);
            }
            _ => found = std::mem::take(&mut found).or(&of_tail(tail, globals, parameters)),
        });
        returns[function] = found;
    }

    let mut pending: Vec<Var> = functions.iter().map(|&(function, _)| function).collect();
    while let Some(callee) = pending.pop() {
        for &caller in &tail_callers[callee] {
            let merged = returns[caller].clone().or(&returns[callee]);
            if merged != returns[caller] {
                returns[caller] = merged;
                pending.push(caller);
            }
        }
    }

    let mut products = Table::default();
    for (function, _) in functions {
        if let Returns::Product(product) = &returns[function] {
            products[function] = Some(product.clone());
        }
    }
    products
}

fn of_tail(tail: &Expr, globals: &Globals, parameters: &Parameters) -> Returns {
    let (value, is_of_action) = match tail {
        Expr::Jump(..) => return Returns::Nothing,
        _ if globals.never_returns(tail) => return Returns::Nothing,
        Expr::Construct(constructor, fields) if *constructor == Constructor::done() => (&fields[1], true),
        _ => (tail, false),
    };
    let constructor = match value {
        Expr::Construct(constructor, _) => Some(constructor.clone()),
        Expr::Var(variable) => parameters.constructor(*variable).cloned(),
        Expr::Global(global) => globals.get(*global).and_then(|knowledge| match &knowledge.value {
            Some(Expr::Construct(constructor, _)) => Some(constructor.clone()),
            _ => None,
        }),
        _ => None,
    };
    match constructor.filter(|it| is_product(it) && (2..=MAX_FIELDS).contains(&it.arity())) {
        Some(constructor) => Returns::Product(Product { constructor, is_of_action }),
        None => Returns::Anything,
    }
}
