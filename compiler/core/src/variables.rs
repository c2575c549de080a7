//! Fresh variables, free variables and renaming. All rely on no variable being bound twice.

use gmc_source::work::spend;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::{Expr, Label, LocalName, Var};

/// Variables in the order of their insertion.
pub type VarSet = IndexSet<Var, FxBuildHasher>;

/// A source of the variables and labels of one definition. It numbers them densely from 0.
#[derive(Debug, Default, Clone)]
pub struct Supply {
    next: u32,
}

/// Gives every binder and label in an expression a new identity.
#[derive(Debug, Default)]
pub struct Renaming {
    variables: FxHashMap<Var, Var>,
    labels: FxHashMap<Label, Label>,
}

impl Supply {
    /// A supply of what the expression neither binds nor mentions.
    pub fn above(expr: &Expr) -> Supply {
        let mut next = 0;
        let mut reserve = |id: u32| next = next.max(id + 1);
        expr.walk(&mut |expr| match expr {
            Expr::Var(variable) => reserve(variable.id),
            _ => {
                expr.for_each_binder(&mut |variable| reserve(variable.id));
                if let Expr::Join(join) = expr {
                    for point in join.points.iter() {
                        reserve(point.label.0);
                    }
                }
            }
        });
        Supply { next }
    }

    /// A number above all that it has given, for tables indexed by variable.
    pub fn limit(&self) -> usize {
        self.next as usize
    }

    pub fn variable(&mut self, name: impl Into<LocalName>) -> Var {
        Var { id: self.number(), name: name.into(), is_world: false, is_one_shot: false, is_evaluated: false }
    }

    pub fn world(&mut self) -> Var {
        Var { is_world: true, ..self.variable(gmc_source::symbol!("world")) }
    }

    /// A new variable of the same name and kind.
    pub fn like(&mut self, variable: Var) -> Var {
        Var { id: self.number(), ..variable }
    }

    pub fn label(&mut self) -> Label {
        Label(self.number())
    }

    fn number(&mut self) -> u32 {
        spend(1);
        self.next += 1;
        self.next - 1
    }
}

impl Renaming {
    /// Also renames the free variable `old`.
    pub fn insert(&mut self, old: Var, new: Var) {
        self.variables.insert(old, new);
    }

    pub fn apply(&mut self, expr: &mut Expr, supply: &mut Supply) {
        match expr {
            Expr::Var(variable) => *variable = *self.variables.get(variable).unwrap_or(variable),
            Expr::Jump(label, _) => *label = *self.labels.get(label).unwrap_or(label),
            Expr::Join(join) => {
                for point in &mut join.points {
                    let fresh = supply.label();
                    self.labels.insert(std::mem::replace(&mut point.label, fresh), fresh);
                }
            }
            _ => {}
        }
        expr.for_each_binder_mut(&mut |variable| {
            let fresh = supply.like(*variable);
            self.variables.insert(std::mem::replace(variable, fresh), fresh);
        });
        expr.for_each_child_mut(&mut |child| self.apply(child, supply));
    }
}

impl Expr {
    /// A copy whose binders and labels are new.
    pub fn fresh_copy(&self, supply: &mut Supply) -> Expr {
        let mut copy = self.clone();
        Renaming::default().apply(&mut copy, supply);
        copy
    }

    /// Its free variables, in the order of their first occurrence. It takes time in its size.
    pub fn free_variables(&self) -> VarSet {
        let mut bound = FxHashSet::default();
        let mut free = VarSet::default();
        self.walk(&mut |expr| match expr {
            Expr::Var(variable) if !bound.contains(variable) => {
                free.insert(*variable);
            }
            _ => expr.for_each_binder(&mut |variable| {
                bound.insert(*variable);
            }),
        });
        free
    }

    /// Whether the variable occurs in it.
    pub fn mentions(&self, variable: Var) -> bool {
        let mut found = matches!(self, Expr::Var(other) if *other == variable);
        self.for_each_child(&mut |child| found = found || child.mentions(variable));
        found
    }
}
