//! The constraints that wait for the solver.

use gmc_source::{Global, Span};

use crate::evidence::{Evidence, EvidenceId};
use crate::origin::Origin;
use crate::store::ScopeId;
use crate::ty::Type;

/// A constraint that has to hold, in the scope where it arose.
#[derive(Clone)]
pub struct Wanted {
    pub goal: Goal,
    pub scope: ScopeId,
    pub origin: Origin,
}

#[derive(Clone)]
pub enum Goal {
    Holds(EvidenceId),
    Equal(Type, Type),
}

impl Wanted {
    /// The goal as a constraint.
    pub fn predicate(&self, evidence: &Evidence) -> Type {
        match &self.goal {
            Goal::Holds(id) => evidence.predicate(*id).clone(),
            Goal::Equal(left, right) => Type::equality(left.clone(), right.clone()),
        }
    }
}

#[derive(Default)]
pub struct Constraints {
    wanted: Vec<Wanted>,
    /// Given equalities that cannot be used until more is known of their metas.
    deferred_givens: Vec<(ScopeId, Type, Type)>,
    /// The constraints whose search for a proof was given up as endless.
    overflows: Vec<Wanted>,
    violations: Vec<RoleViolation>,
}

/// A coercion that was let through, though it changes a nominal argument of `owner`.
pub struct RoleViolation {
    pub span: Span,
    pub owner: Global,
    pub from: Type,
    pub to: Type,
}

/// A point in the list of wanted constraints. Those after it belong to what has been checked since.
#[derive(Debug, Clone, Copy)]
pub struct Mark(usize);

impl Mark {
    pub const START: Mark = Mark(0);
}

impl Constraints {
    pub fn mark(&self) -> Mark {
        Mark(self.wanted.len())
    }

    pub fn extend(&mut self, wanted: impl IntoIterator<Item = Wanted>) {
        self.wanted.extend(wanted);
    }

    pub fn take_since(&mut self, mark: Mark) -> Vec<Wanted> {
        self.wanted.split_off(mark.0)
    }

    pub fn origins_since(&mut self, mark: Mark) -> impl Iterator<Item = &mut Origin> {
        self.wanted[mark.0..].iter_mut().map(|wanted| &mut wanted.origin)
    }

    pub fn defer_givens(&mut self, scope: ScopeId, equalities: Vec<(Type, Type)>) {
        self.deferred_givens.extend(equalities.into_iter().map(|(left, right)| (scope, left, right)));
    }

    pub fn deferred_givens(&self) -> &[(ScopeId, Type, Type)] {
        &self.deferred_givens
    }

    pub fn take_deferred_givens(&mut self) -> Vec<(ScopeId, Type, Type)> {
        std::mem::take(&mut self.deferred_givens)
    }

    pub fn give_up(&mut self, wanted: Wanted) {
        self.overflows.push(wanted);
    }

    pub fn note_violations(&mut self, violations: Vec<RoleViolation>) {
        self.violations.extend(violations);
    }

    pub fn violations(&self) -> &[RoleViolation] {
        &self.violations
    }

    pub fn unsolved(&self) -> &[Wanted] {
        &self.wanted
    }

    pub fn overflows(&self) -> &[Wanted] {
        &self.overflows
    }
}
