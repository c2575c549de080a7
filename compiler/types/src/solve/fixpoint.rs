//! The solver's loop: it goes over the wanted constraints again and again, for as long as a round
//! solves a meta or learns an equality, since either may let a rule apply that did not before.

use std::rc::Rc;

use gmc_source::work::spend;

use super::{Attempt, Premises, Solver};
use crate::constraint::{Goal, Mark, Wanted};
use crate::evidence::EvidenceId;
use crate::meter::MAX_REDUCTION_DEPTH;
use crate::unify::Mode;

impl Solver<'_> {
    /// Solves what it can of the constraints that have been wanted since the mark.
    pub fn solve_since(&mut self, mark: Mark) {
        let pending = self.constraints.take_since(mark);
        let stuck = self.solve(pending, Mode::Principal);
        self.constraints.extend(stuck);
    }

    /// Solves what it can, and gives back the rest.
    pub(super) fn solve(&mut self, mut pending: Vec<Wanted>, mode: Mode) -> Vec<Wanted> {
        while !pending.is_empty() {
            let before = self.store.progress();
            self.retry_deferred_givens();
            let stuck = self.round(pending, mode);
            let has_progressed = self.store.progress() != before;
            let has_improved = self.improve(&stuck, mode);
            if !has_progressed && !has_improved {
                return stuck;
            }
            pending = stuck;
        }
        pending
    }

    /// Tries each constraint once, and the premises of its proof straight after it.
    fn round(&mut self, mut pending: Vec<Wanted>, mode: Mode) -> Vec<Wanted> {
        let mut stuck = Vec::new();
        pending.reverse();
        while let Some(wanted) = pending.pop() {
            spend(4);
            let related = |(scope, goal)| Wanted { goal, scope, origin: wanted.origin.clone() };
            match &wanted.goal {
                Goal::Equal(left, right) => {
                    let deferred = self.unifier(wanted.scope, mode).unify(left, right);
                    stuck.extend(
                        deferred
                            .into_iter()
                            .map(|(left, right)| related((wanted.scope, Goal::Equal(left, right)))),
                    );
                }
                &Goal::Holds(id) if self.is_too_deep(id) => {
                    // The other branches of the same search, which come next, would only run away too.
                    let root = self.evidence.root(id);
                    let is_branch = |other: &mut Wanted| match other.goal {
                        Goal::Holds(other) => self.evidence.root(other) == root,
                        Goal::Equal(..) => Rc::ptr_eq(&other.origin.cause, &wanted.origin.cause),
                    };
                    while pending.pop_if(is_branch).is_some() {
                        spend(u64::from(MAX_REDUCTION_DEPTH) / 16);
                    }
                    self.constraints.give_up(wanted);
                }
                &Goal::Holds(id) => match self.attempt(id, &wanted, mode) {
                    Some(premises) => pending.extend(premises.into_iter().rev().map(related)),
                    None => stuck.push(wanted),
                },
            }
        }
        stuck
    }

    fn is_too_deep(&self, id: EvidenceId) -> bool {
        let depth = self.evidence.ancestors(id).count();
        spend(depth as u64 / 16);
        depth >= MAX_REDUCTION_DEPTH as usize
    }

    /// Records a proof of the constraint, if a rule has one, and gives its premises.
    fn attempt(&mut self, id: EvidenceId, wanted: &Wanted, mode: Mode) -> Option<Premises> {
        let predicate = self.evidence.predicate(id).clone();
        let (head, arguments) = self.view(wanted.scope).spine(&predicate);
        let attempt =
            Attempt { id, predicate, head, arguments, scope: wanted.scope, origin: &wanted.origin, mode };
        let mut premises = Premises::new();
        let proof = self.prove(&attempt, &mut premises)?;
        self.evidence.set_proof(id, proof);
        Some(premises)
    }
}
