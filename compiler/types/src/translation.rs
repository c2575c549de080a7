//! The module's code as inference writes it, before the constraints are solved.
//!
//! Wherever the code depends on the solver, inference puts a *hole*: a variable with a reserved name,
//! whose id says what belongs there. Elaboration fills the holes in.

use std::hash::Hash;

use gmc_enriched::{Definition, Expr, Local, Pattern, Role};
use gmc_names::resolved::{Literal, Name};
use gmc_source::work::spend;
use gmc_source::{Global, Span, symbol};

use crate::evidence::EvidenceId;
use crate::marks::Marks;
use crate::store::ScopeId;
use crate::ty::Type;
use crate::unit::Supply;

#[derive(Default)]
pub struct Translation {
    definitions: Vec<Definition>,
    holes: Vec<Hole>,
    abstractions: Vec<Abstraction>,
    pub marks: Marks,
}

pub enum Hole {
    Dictionary(EvidenceId),
    Literal(Box<Overloaded>),
    /// In a pattern: the test for a literal, with the evidence for `Eq`.
    Test(Box<Overloaded>, EvidenceId),
    /// Applied to the right-hand side of a binding, it binds the dictionaries that this takes.
    Abstraction(Name, AbstractionId),
    /// The use of a binding within its own group, where it takes the group's dictionaries.
    Recursion(Name, AbstractionId),
}

/// A literal whose type was not known to be primitive where it stood.
pub struct Overloaded {
    pub literal: Literal,
    pub ty: Type,
    pub scope: ScopeId,
    pub span: Span,
    pub evidence: EvidenceId,
    /// The evidence for `Num`, if there is a minus sign before it.
    pub negation: Option<EvidenceId>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AbstractionId(u32);

/// The dictionary parameters of a group of bindings.
pub struct Abstraction {
    pub names: Vec<Name>,
    /// The scope that the group stands in.
    pub scope: ScopeId,
    pub dictionaries: Vec<EvidenceId>,
}

impl Translation {
    pub fn define(&mut self, name: Global, body: Expr, role: Role) {
        spend(8);
        self.definitions.push(Definition { name, body, role });
    }

    pub fn take_definitions(&mut self) -> Vec<Definition> {
        std::mem::take(&mut self.definitions)
    }

    pub fn hole(&mut self, hole: Hole) -> Expr {
        Expr::Local(self.hole_variable(hole))
    }

    pub fn hole_variable(&mut self, hole: Hole) -> Local {
        self.holes.push(hole);
        Local { name: symbol!("‹hole›"), id: self.holes.len() as u32 - 1 }
    }

    pub fn as_hole(&self, local: Local) -> Option<&Hole> {
        (local.name == symbol!("‹hole›")).then(|| &self.holes[local.id as usize])
    }

    /// Whether the pattern is `_` or a variable, which the hole of a literal only looks like.
    pub fn is_plain(&self, pattern: &Pattern) -> bool {
        match pattern {
            Pattern::Variable(local) => self.as_hole(*local).is_none(),
            _ => matches!(pattern, Pattern::Wildcard),
        }
    }

    pub fn dictionary(&mut self, evidence: EvidenceId) -> Expr {
        self.hole(Hole::Dictionary(evidence))
    }

    pub fn as_dictionary(&self, expr: &Expr) -> Option<EvidenceId> {
        let Expr::Local(local) = expr else { return None };
        if let Hole::Dictionary(evidence) = self.as_hole(*local)? { Some(*evidence) } else { None }
    }

    /// Names the value for the body, unless it is a variable already.
    pub fn share(&self, supply: &Supply, value: Expr, body: impl FnOnce(Local) -> Expr) -> Expr {
        match value {
            Expr::Local(local) if self.as_hole(local).is_none() => body(local),
            _ => {
                let shared = supply.fresh(symbol!("value"));
                Expr::bind(shared, value, body(shared))
            }
        }
    }

    /// Its dictionaries are not known until the group has been generalized.
    pub fn new_abstraction(&mut self, names: Vec<Name>, scope: ScopeId) -> AbstractionId {
        self.abstractions.push(Abstraction { names, scope, dictionaries: Vec::new() });
        AbstractionId(self.abstractions.len() as u32 - 1)
    }

    pub fn set_dictionaries(&mut self, id: AbstractionId, dictionaries: &[EvidenceId]) {
        self.abstractions[id.0 as usize].dictionaries = dictionaries.to_vec();
    }

    pub fn abstraction(&self, id: AbstractionId) -> &Abstraction {
        &self.abstractions[id.0 as usize]
    }

    pub fn abstractions(&self) -> impl Iterator<Item = (AbstractionId, &Abstraction)> {
        (0..).map(AbstractionId).zip(&self.abstractions)
    }
}
