//! The constraint solver.
//!
//! Inference leaves *wanted* constraints, each with the scope that it arose in. The solver discharges
//! them from the *givens* of that scope and from instances, and records how as evidence, which
//! elaboration turns into dictionaries. The design follows Vytiniotis, Peyton Jones, Schrijvers and
//! Sulzmann, *OutsideIn(X)*.
//!
//! ```text
//! given d : Ord a      wanted Eq [a]      evidence Eq$[] (Ord$1 d)
//! ```
//!
//! | file | its job |
//! | --- | --- |
//! | `given` | takes in a given constraint, with all that follows from it |
//! | `rules` | the ways of proving one constraint, in the order in which they are tried |
//! | `built_in`, `coercible`, `implicit`, `quantified`, `superclass` | the longer of those rules |
//! | `improve`, `injective` | solve metas by functional dependencies, and by injective families |
//! | `fixpoint` | applies the rules and improvement until nothing changes |
//! | `generalize`, `defaulting` | deal with what is left: at a binding, and at the end of the module |
//!
//! The solver knows no syntax and writes no message. What it cannot prove stays among the constraints.

mod built_in;
mod coercible;
mod defaulting;
mod fixpoint;
mod generalize;
mod given;
mod implicit;
mod improve;
mod injective;
mod quantified;
mod rules;
mod superclass;
#[cfg(test)]
mod tests;

use gmc_source::{Global, global};

pub use self::defaulting::DefaultRules;
pub use self::generalize::Quantification;
use crate::constraint::{Constraints, Goal, Wanted};
use crate::entity::Instance;
use crate::evidence::{Evidence, EvidenceId};
use crate::interface::Entities;
use crate::origin::Origin;
use crate::store::{ScopeId, Store};
use crate::ty::{Contents, Substitution, Type, lookup};
use crate::unify::{Mode, Unifier};
use crate::unit::Supply;
use crate::view::View;

pub struct Solver<'a> {
    entities: &'a Entities<'a>,
    supply: &'a Supply,
    store: &'a mut Store,
    evidence: &'a mut Evidence,
    constraints: &'a mut Constraints,
}

/// One attempt to prove a class constraint, which is what a rule is handed.
struct Attempt<'w> {
    id: EvidenceId,
    predicate: Type,
    /// The head of the predicate, in weak head normal form, and what that is applied to.
    head: Type,
    arguments: Vec<Type>,
    scope: ScopeId,
    origin: &'w Origin,
    mode: Mode,
}

/// The premises of a proof, which are wanted in their turn.
type Premises = Vec<(ScopeId, Goal)>;

impl<'a> Solver<'a> {
    pub fn new(
        entities: &'a Entities<'a>,
        supply: &'a Supply,
        store: &'a mut Store,
        evidence: &'a mut Evidence,
        constraints: &'a mut Constraints,
    ) -> Solver<'a> {
        Solver { entities, supply, store, evidence, constraints }
    }

    /// Asks for a dictionary.
    pub fn want(&mut self, scope: ScopeId, predicate: Type, origin: Origin) -> EvidenceId {
        let id = self.evidence.add(predicate, None);
        self.constraints.extend([Wanted { goal: Goal::Holds(id), scope, origin }]);
        id
    }

    /// Makes two kinds as alike as they can be.
    pub fn share_kinds(&mut self, scope: ScopeId, left: &Type, right: &Type) {
        self.unifier(scope, Mode::Principal).unify(left, right);
    }

    pub fn impose_kind(&mut self, scope: ScopeId, ty: &Type, kind: &Type) {
        self.unifier(scope, Mode::Principal).impose_kind(ty, kind);
    }

    /// Unifies the types, and wants whatever equalities that leaves.
    pub fn want_equal(&mut self, scope: ScopeId, left: &Type, right: &Type, origin: impl FnOnce() -> Origin) {
        let deferred = self.unifier(scope, Mode::Principal).unify(left, right);
        if !deferred.is_empty() {
            let origin = origin();
            let wanted =
                |(left, right)| Wanted { goal: Goal::Equal(left, right), scope, origin: origin.clone() };
            self.constraints.extend(deferred.into_iter().map(wanted));
        }
    }

    fn view(&self, scope: ScopeId) -> View<'_> {
        View::new(self.store, self.entities, scope)
    }

    fn unifier(&mut self, scope: ScopeId, mode: Mode) -> Unifier<'_> {
        Unifier::new(self.store, self.entities, scope, mode)
    }

    fn givens(&self, scope: ScopeId, class: Option<Global>) -> impl Iterator<Item = EvidenceId> {
        self.evidence.givens(self.store, scope, class)
    }

    /// Adds a class constraint to the premises of the attempt.
    fn premise(&mut self, attempt: &Attempt, predicate: Type, premises: &mut Premises) -> EvidenceId {
        let id = self.evidence.add(predicate, Some(attempt.id));
        premises.push((attempt.scope, Goal::Holds(id)));
        id
    }

    /// Gives metas to the variables of the instance that matching has not determined.
    fn complete(&mut self, scope: ScopeId, instance: &Instance, substitution: &mut Substitution) {
        let matched = substitution.len();
        self.store.instantiate(scope, &instance.variables, &instance.kinds, substitution);
        for (variable, kind) in instance.kinds.iter().filter(|(_, kind)| kind.contains(Contents::BOUND)) {
            if let Some(ty) = lookup(&substitution[..matched], *variable) {
                self.unifier(scope, Mode::Principal).impose_kind(ty, &kind.substitute(substitution));
            }
        }
    }

    /// Unifies the types in pairs, and tells whether that solved one of the first ones' metas. If they cannot
    /// be equal, the constraint that they come from stays unsolved, and is reported as that.
    fn determine(&mut self, scope: ScopeId, mode: Mode, these: &[Type], those: &[Type]) -> bool {
        let unknown = self.store.metas_of(these);
        for (this, that) in these.iter().zip(those) {
            self.unifier(scope, mode).unify(this, that);
        }
        unknown.iter().any(|&meta| self.store.is_solved(meta))
    }
}

/// The class under which quantified givens are filed.
fn quantified_class() -> Global {
    global!("", "forall")
}
