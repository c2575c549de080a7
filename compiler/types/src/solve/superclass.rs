//! Keeping the superclasses of instances from being defined in terms of each other.
//!
//! An instance's superclass can often be selected from a dictionary of its context. That dictionary may in
//! turn be built from this very instance, and neither would then ever reach the real one:
//!
//! ```text
//! class Show a => A a        instance B T => A T        A$T$1 = λb. B$1 b
//! class Show a => B a        instance A T => B T        B$T$1 = λa. A$1 a
//! ```
//!
//! It cannot happen if the constraint in the context is smaller than the instance's head. Any other is
//! passed over where instances alone prove the superclass, or where the circle can be seen.

use super::{Attempt, Solver};
use crate::evidence::{EvidenceId, Proof};
use crate::origin::Cause;

impl Solver<'_> {
    /// Whether proving the constraint by this given, which equals it, could make a dictionary of itself.
    pub(super) fn may_be_circular(&self, attempt: &Attempt, given: EvidenceId) -> bool {
        let Cause::Superclass(head) = &*attempt.origin.cause else { return false };
        let Some(source) = self.selected_from(given) else { return false };
        let (view, source) = (self.view(attempt.scope), self.evidence.predicate(source));
        if view.normalize(source).size() < view.normalize(head).size() {
            return false;
        }
        if view.reduce_by_instances(vec![attempt.predicate.clone()]).irreducible.is_empty() {
            return true;
        }
        let reduction = view.reduce_by_instances(vec![source.clone()]);
        reduction.reduced.contains(head) && !view.follows(&reduction.irreducible, &attempt.predicate)
    }

    /// The given that this one is a superclass of, at any remove.
    fn selected_from(&self, given: EvidenceId) -> Option<EvidenceId> {
        let Proof::Superclass { of, .. } = *self.evidence.proof(given) else { return None };
        self.selected_from(of).or(Some(of))
    }
}
