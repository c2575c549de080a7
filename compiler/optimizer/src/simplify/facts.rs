//! What the simplifier knows of the variables that it has kept.

use std::rc::Rc;
use std::sync::Arc;

use gmachine_bytecode::Primitive;
use gmc_core::{Expr, Name, Var};
use gmc_enriched::{Con, Literal};
use gmc_source::Global;
use rustc_hash::FxHashMap;

use crate::knowledge::Knowledge;
use crate::table::Table;

#[derive(Default, Clone)]
pub(super) enum Fact {
    #[default]
    Unknown,
    Evaluated,
    /// A literal or a constructor without fields.
    Constant(Rc<Expr>),
    /// A constructor of atoms.
    Constructed(Rc<Expr>),
    /// A known function, applied to too few atoms.
    Partial(Rc<Expr>),
    Function(Arc<Knowledge>),
}

/// A computation on atoms, whose result a variable may hold already.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Computation {
    operator: Operator,
    operands: Vec<Atom>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Operator {
    Primitive(Primitive),
    Constructor(Global),
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Atom {
    Variable(Var),
    Global(Name),
    Literal(Literal),
    Constructor(Con),
}

#[derive(Default)]
pub(super) struct Facts {
    variables: Table<Fact>,
    results: FxHashMap<Computation, Var>,
    /// How to take back each assumption.
    trail: Vec<Undo>,
}

enum Undo {
    Variable(Var, Fact),
    Result(Computation),
}

/// A moment to which assumptions can be taken back.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

impl Facts {
    pub fn get(&self, variable: Var) -> &Fact {
        &self.variables[variable]
    }

    /// Records what holds in the whole scope of the variable.
    pub fn define(&mut self, variable: Var, fact: Fact) {
        self.variables[variable] = fact;
    }

    /// Records what holds in one branch.
    pub fn assume(&mut self, variable: Var, fact: Fact) {
        let old = std::mem::replace(&mut self.variables[variable], fact);
        self.trail.push(Undo::Variable(variable, old));
    }

    pub fn assume_evaluated(&mut self, variable: Var) {
        if let Fact::Unknown = self.get(variable) {
            self.assume(variable, Fact::Evaluated);
        }
    }

    /// Records that the variable holds the value of a primitive or a constructor.
    pub fn assume_result(&mut self, expr: &Expr, variable: Var) {
        if let Some(computation) = Computation::of(expr)
            && !self.results.contains_key(&computation)
        {
            self.results.insert(computation.clone(), variable);
            self.trail.push(Undo::Result(computation));
        }
    }

    pub fn result(&self, expr: &Expr) -> Option<Var> {
        if self.results.is_empty() { None } else { self.results.get(&Computation::of(expr)?).copied() }
    }

    pub fn mark(&self) -> Mark {
        Mark(self.trail.len())
    }

    pub fn restore(&mut self, mark: Mark) {
        for undo in self.trail.drain(mark.0..).rev() {
            match undo {
                Undo::Variable(variable, fact) => self.variables[variable] = fact,
                Undo::Result(computation) => drop(self.results.remove(&computation)),
            }
        }
    }
}

impl Computation {
    fn of(expr: &Expr) -> Option<Computation> {
        let (operator, operands) = match expr {
            Expr::Primitive(primitive, operands, _) => (Operator::Primitive(*primitive), operands),
            Expr::Construct(constructor, fields) => (Operator::Constructor(constructor.name), fields),
            _ => return None,
        };
        let atom = |operand: &Expr| match operand {
            Expr::Var(variable) => Some(Atom::Variable(*variable)),
            Expr::Global(global) => Some(Atom::Global(*global)),
            Expr::Literal(literal) => Some(Atom::Literal(literal.clone())),
            Expr::Construct(constructor, fields) if fields.is_empty() => {
                Some(Atom::Constructor(constructor.clone()))
            }
            _ => None,
        };
        Some(Computation { operator, operands: operands.iter().map(atom).collect::<Option<_>>()? })
    }
}
