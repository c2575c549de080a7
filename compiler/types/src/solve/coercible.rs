//! `Coercible a b`, which holds if the two types are the same but for newtypes.
//!
//! Newtypes vanish in the translation, so the proof needs nothing at run time. The rules follow Breitner,
//! Eisenberg, Peyton Jones and Weirich, *Safe zero-cost coercions for Haskell*.

use gmc_names::known;
use gmc_names::resolved::TypeRole;
use gmc_source::Global;

use super::{Attempt, Premises, Solver};
use crate::constraint::{Goal, RoleViolation};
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
        if view.compare(&from, &to) == Fit::Yes {
            return Some(Proof::Trivial);
        }
        if let (Shape::Forall(this), Shape::Forall(that)) = (from.shape(), to.shape()) {
            return self.under_forall(attempt, this, that, premises);
        }
        let unwrapped = self.by_unwrapping(attempt.scope, &from, &to);
        if unwrapped.is_none()
            && let Some(name) = view.head_name(&from)
            && view.head_name(&to) == Some(name)
        {
            return self.by_roles(attempt, name, &from, &to, premises);
        }
        match unwrapped.or_else(|| self.by_given_coercions(attempt.scope, &from, &to)) {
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
        let these = self.store.fresh_rigids(scope, &from.variables, &from.kinds);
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

    /// Two applications of one constructor. Where a nominal argument differs, GHC refuses; here it is
    /// coerced all the same, with a warning.
    fn by_roles(
        &mut self,
        attempt: &Attempt,
        name: Global,
        from: &Type,
        to: &Type,
        premises: &mut Premises,
    ) -> Option<Proof> {
        let (view, entity) = (self.view(attempt.scope), self.entities.ty(name));
        let (mut equal, mut coercible, mut violations) = (Vec::new(), Vec::new(), Vec::new());
        for (position, (this, that)) in view.spine(from).1.into_iter().zip(view.spine(to).1).enumerate() {
            let (role, fit) = (
                entity.as_ref().map_or(TypeRole::Nominal, |entity| entity.role(position)),
                view.compare(&this, &that),
            );
            let may_be_equal = fit == Fit::IfMetas && !self.store.metas_of([&this, &that]).is_empty();
            match role {
                TypeRole::Phantom => {}
                _ if fit == Fit::Yes => {}
                TypeRole::Representational => coercible.push([this, that]),
                TypeRole::Nominal if may_be_equal && attempt.mode == Mode::Principal => return None,
                TypeRole::Nominal if may_be_equal => equal.push((attempt.scope, Goal::Equal(this, that))),
                TypeRole::Nominal => {
                    violations.push(RoleViolation {
                        span: attempt.origin.span,
                        owner: name,
                        from: this.clone(),
                        to: that.clone(),
                    });
                    coercible.push([this, that]);
                }
            }
        }
        self.constraints.note_violations(violations);
        premises.extend(equal);
        for sides in coercible {
            self.premise(attempt, attempt.head.clone().apply_all(sides), premises);
        }
        Some(Proof::Trivial)
    }

    /// The pair of types that have to be coercible for these two to be, if one of them is a newtype.
    fn by_unwrapping(&self, scope: ScopeId, from: &Type, to: &Type) -> Option<Vec<(Type, Type)>> {
        let view = self.view(scope);
        let ((from_head, from_arguments), (to_head, to_arguments)) = (view.spine(from), view.spine(to));
        if let Some(inner) = view.unwrap_newtype(&from_head, &from_arguments) {
            return Some(vec![(inner, to.clone())]);
        }
        Some(vec![(from.clone(), view.unwrap_newtype(&to_head, &to_arguments)?)])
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
        let has_givens = self.givens(scope, Some(known::coercible_class())).next().is_some();
        (differs_in_head && has_givens && self.store.metas_of([&this.0, &that.0]).is_empty())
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
                    // A type that does not compare equal to itself would be visited for ever.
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
