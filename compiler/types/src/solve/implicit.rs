//! Implicit parameters, and `HasCallStack`, which is one.
//!
//! The dictionary of `?x :: t` is the value itself. Unlike a class, it means its nearest binding, whatever
//! type that has. A function without a signature is such a binding, once it has been generalized over `?x`.
//! A call stack is never inferred so, and is empty where nothing binds it.

use gmc_names::known;

use super::{Attempt, Premises, Solver};
use crate::constraint::Goal;
use crate::evidence::Proof;
use crate::store::ScopeId;

impl Solver<'_> {
    pub(super) fn by_nearest_binding(&self, attempt: &Attempt, premises: &mut Premises) -> Option<Proof> {
        let view = self.view(attempt.scope);
        let (name, ty) = view.as_implicit(&attempt.predicate)?;
        let is_call_stack = view.is_call_stack(&attempt.predicate);
        for scope in self.store.enclosing(attempt.scope) {
            for given in self.evidence.own_givens(scope, known::implicit_parameter()) {
                if let Some((_, own)) =
                    view.as_implicit(self.evidence.predicate(given)).filter(|it| it.0 == name)
                {
                    premises.push((attempt.scope, Goal::Equal(ty, own)));
                    return Some(Proof::Same(given));
                }
            }
            if !is_call_stack && self.store.awaits_generalization(scope) {
                return None;
            }
        }
        is_call_stack.then(|| Proof::Instance(known::empty_call_stack(), Vec::new()))
    }

    /// Whether the code in this scope is passed a call stack.
    pub fn has_call_stack(&self, scope: ScopeId) -> bool {
        let mut givens = self.givens(scope, Some(known::implicit_parameter()));
        givens.any(|given| self.view(scope).is_call_stack(self.evidence.predicate(given)))
    }
}
