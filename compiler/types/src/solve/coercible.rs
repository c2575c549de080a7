//! `Coercible a b`, which holds if the two types are the same but for newtypes.
//!
//! Newtypes vanish in the translation, so the proof needs nothing at run time. The rules follow Breitner,
//! Eisenberg, Peyton Jones and Weirich, *Safe zero-cost coercions for Haskell*.

use gmc_names::known;

use super::{Attempt, Premises, Solver};
use crate::constraint::Goal;
use crate::evidence::Proof;
use crate::store::{Binder, ScopeId};
use crate::ty::{Contents, Scheme, Shape, Substitution, Type};
use crate::unify::Mode;
use crate::view::{Fit, TypeSet};

impl Solver<'_> {
    pub(super) fn by_coercion(
        &mut self,
        attempt: &Attempt,
        from: &Type,
        to: &Type,
        premises: &mut Premises,
    ) -> Option<Proof> {
        let view = self.view(attempt.scope);
        let (from, to) = (view.whnf(from), view.whnf(to));
        if let (Shape::Forall(this), Shape::Forall(that)) = (from.shape(), to.shape()) {
            return self.under_forall(attempt, this, that, premises);
        }
        match self
            .by_structure(attempt.scope, &from, &to)
            .or_else(|| self.by_given_coercions(attempt.scope, &from, &to))
        {
            Some(pairs) => {
                for (from, to) in pairs {
                    self.premise(attempt, attempt.head.clone().apply_all([from, to]), premises);
                }
                Some(Proof::Trivial)
            }
            // Every type can be coerced to itself, though that need not be the only solution.
            None if attempt.mode == Mode::Guessing => self
                .unifier(attempt.scope, attempt.mode)
                .unify(&from, &to)
                .is_empty()
                .then_some(Proof::Trivial),
            None => None,
        }
    }

    /// The bodies must be coercible whatever the variables stand for, and the contexts the same.
    fn under_forall(
        &mut self,
        attempt: &Attempt,
        from: &Scheme,
        to: &Scheme,
        premises: &mut Premises,
    ) -> Option<Proof> {
        if from.variables.len() != to.variables.len() || from.context.len() != to.context.len() {
            return None;
        }
        let scope = self.store.open_scope(attempt.scope, Binder::Module);
        let these = self.store.fresh_rigids(scope, &from.variables);
        let those: Substitution =
            to.variables.iter().zip(&these).map(|(&own, (_, rigid))| (own, rigid.clone())).collect();
        for (this, that) in from.context.iter().zip(&to.context) {
            premises.push((scope, Goal::Equal(this.substitute(&these), that.substitute(&those))));
        }
        let bodies =
            attempt.head.clone().apply_all([from.body.substitute(&these), to.body.substitute(&those)]);
        premises.push((scope, Goal::Holds(self.evidence.add(bodies, Some(attempt.id)))));
        Some(Proof::Trivial)
    }

    /// The pairs of types that have to be coercible for these two to be.
    fn by_structure(&self, scope: ScopeId, from: &Type, to: &Type) -> Option<Vec<(Type, Type)>> {
        let view = self.view(scope);
        if view.compare(from, to) == Fit::Yes {
            return Some(Vec::new());
        }
        let ((from_head, from_arguments), (to_head, to_arguments)) = (view.spine(from), view.spine(to));
        if let Some(inner) = view.unwrap_newtype(&from_head, &from_arguments) {
            return Some(vec![(inner, to.clone())]);
        }
        if let Some(inner) = view.unwrap_newtype(&to_head, &to_arguments) {
            return Some(vec![(from.clone(), inner)]);
        }
        if from_head.name().is_some() && from_head.name() == to_head.name() {
            return Some(from_arguments.into_iter().zip(to_arguments).collect());
        }
        None
    }

    /// The givens are used in either direction and in chains. They also say what a variable stands for,
    /// be it a whole type or the head of one.
    fn by_given_coercions(&self, scope: ScopeId, from: &Type, to: &Type) -> Option<Vec<(Type, Type)>> {
        let view = self.view(scope);
        let (these, those) = (self.linked_by_givens(scope, from), self.linked_by_givens(scope, to));
        if these.iter().any(|ty| view.compare(ty, to) == Fit::Yes) {
            return Some(Vec::new());
        }
        let meaning = |variable: &Type, linked: &[Type]| {
            let Shape::Rigid(rigid, _) = variable.shape() else { return None };
            linked
                .iter()
                .find(|ty| view.head_name(ty).is_some() && !self.store.rigids_of(ty).contains(rigid))
                .cloned()
        };
        if let Some(from) = meaning(from, &these) {
            return Some(vec![(from, to.clone())]);
        }
        if let Some(to) = meaning(to, &those) {
            return Some(vec![(from.clone(), to)]);
        }
        let (this, that) = (from.split_application()?, to.split_application()?);
        let is_rigid = |ty| matches!(view.spine(ty).0.shape(), Shape::Rigid(..));
        let differs_in_head = (is_rigid(from) || is_rigid(to)) && view.compare(&this.1, &that.1) == Fit::Yes;
        (differs_in_head
            && self.store.metas_of([&this.0, &that.0]).is_empty()
            && self.givens(scope, Some(known::coercible_class())).next().is_some())
        .then(|| vec![(this.0, that.0)])
    }

    /// The type, and all that chains of given coercions lead to from it.
    fn linked_by_givens(&self, scope: ScopeId, start: &Type) -> Vec<Type> {
        let view = self.view(scope);
        let (mut linked, mut pending) = (TypeSet::new(view), vec![start.clone()]);
        while let Some(ty) = pending.pop() {
            if !linked.insert(&ty) {
                continue;
            }
            for given in self.givens(scope, Some(known::coercible_class())) {
                let sides = view.spine(self.evidence.predicate(given)).1;
                if sides.iter().any(|side| view.compare(side, &ty) == Fit::Yes) {
                    pending.extend(
                        sides
                            .into_iter()
                            .filter(|side| !side.has_quantifier() && !side.contains(Contents::ERROR)),
                    );
                }
            }
        }
        linked.into_vec()
    }
}
