//! What the λ-lifter must know of a definition before it starts, gathered in one walk.

use gmc_source::work::spend;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Expr, Var, VarSet};

#[derive(Default)]
pub(super) struct Usage {
    variables: FxHashMap<Var, Facts>,
    /// The free variables of each letrec-bound value.
    free: FxHashMap<Var, VarSet>,
    /// Those found so far of the letrec-bound values being walked, each with the first rank inside it.
    open_values: Vec<(usize, VarSet)>,
    /// Numbers the λ or suspension being walked.
    closure: usize,
    closures: usize,
}

#[derive(Clone, Copy)]
struct Facts {
    /// An outer variable has a lower rank than an inner one.
    rank: usize,
    /// The closure that binds it. The bodies of recursive functions count as part of it.
    home: usize,
    is_called: bool,
    is_captured: bool,
}

impl Usage {
    pub fn of(body: &Expr) -> Usage {
        let mut usage = Usage::default();
        usage.expr(body);
        usage
    }

    /// The variables, outermost first.
    pub fn by_level(&self, variables: VarSet) -> Vec<Var> {
        let mut sorted: Vec<Var> = variables.into_iter().collect();
        sorted.sort_by_cached_key(|variable| self.variables.get(variable).map(|facts| facts.rank));
        sorted
    }

    /// Whether the variable is ever applied.
    pub fn is_called(&self, variable: Var) -> bool {
        self.variables[&variable].is_called
    }

    /// Whether a λ or a suspension holds on to the variable.
    pub fn is_captured(&self, variable: Var) -> bool {
        self.variables[&variable].is_captured
    }

    /// The free variables of the values of these letrec-bound variables, other than themselves.
    pub fn free_in_values(&self, members: &[Var]) -> VarSet {
        let excluded: FxHashSet<Var> = members.iter().copied().collect();
        let all = members.iter().flat_map(|member| &self.free[member]);
        all.filter(|variable| !excluded.contains(variable)).copied().collect()
    }

    fn expr(&mut self, expr: &Expr) {
        expr.for_each_binder(&mut |&variable| {
            let facts = Facts {
                rank: self.variables.len(),
                home: self.closure,
                is_called: false,
                is_captured: false,
            };
            self.variables.insert(variable, facts);
        });
        match expr {
            Expr::Var(variable) => self.mention(*variable, false),
            Expr::Apply(function, arguments, _) if matches!(**function, Expr::Var(_)) => {
                if let Expr::Var(variable) = **function {
                    self.mention(variable, true);
                }
                for argument in arguments.iter() {
                    self.in_closure(argument);
                }
            }
            Expr::Letrec(bindings, body) => {
                for (variable, value) in bindings.iter() {
                    self.recursive_value(*variable, value);
                }
                self.expr(body);
            }
            _ => {
                let mut indices = 0..;
                expr.for_each_child(&mut |child| {
                    let is_suspended = indices.next().is_some_and(|index| expr.suspends_child(index));
                    if is_suspended || matches!(child, Expr::Lambda(..)) {
                        self.in_closure(child)
                    } else {
                        self.expr(child)
                    }
                });
            }
        }
    }

    fn in_closure(&mut self, expr: &Expr) {
        self.closures += 1;
        let outer = std::mem::replace(&mut self.closure, self.closures);
        self.expr(expr);
        self.closure = outer;
    }

    fn recursive_value(&mut self, variable: Var, value: &Expr) {
        self.open_values.push((self.variables.len(), VarSet::default()));
        if let Expr::Lambda(..) = value {
            self.expr(value)
        } else {
            self.in_closure(value)
        }
        let (_, free) = self.open_values.pop().unwrap_or_default();
        for &variable in free.iter() {
            self.note_free(variable);
        }
        self.free.insert(variable, free);
    }

    fn mention(&mut self, variable: Var, is_call: bool) {
        if let Some(facts) = self.variables.get_mut(&variable) {
            facts.is_called |= is_call;
            facts.is_captured |= facts.home != self.closure;
        }
        self.note_free(variable);
    }

    fn note_free(&mut self, variable: Var) {
        spend(1);
        if let Some((first_rank, free)) = self.open_values.last_mut()
            && self.variables[&variable].rank < *first_rank
        {
            free.insert(variable);
        }
    }
}
