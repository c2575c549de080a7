//! Improvement: solving metas by functional dependencies, and by equalities among superclasses.
//!
//! With `class MonadState s m | m -> s`, the wanted `MonadState α (StateT Int IO)` learns `α := Int`
//! from the instance, and two constraints on one monad learn that they have one state.

use gmc_names::known;
use gmc_source::Global;
use rustc_hash::FxHashMap;

use super::Solver;
use crate::constraint::{Goal, Wanted};

use crate::store::ScopeId;
use crate::ty::{Type, select, substitute_all};
use crate::unify::Mode;
use crate::view::Fit;

/// What a constraint says through one dependency of its class.
struct Determination {
    from: Vec<Type>,
    to: Vec<Type>,
}

/// The determinations of the constraints so far: by class, dependency, and the hash of their left sides.
type Seen = FxHashMap<(Global, usize, u64), Vec<Determination>>;

impl Solver<'_> {
    /// Tells whether it solved a meta of any of the constraints. Metas that it makes and solves on the
    /// way do not count, or the solver would never stop.
    pub(super) fn improve(&mut self, stuck: &[Wanted], mode: Mode) -> bool {
        let (mut seen, mut results, mut has_improved) = (Seen::default(), Vec::new(), false);
        for &Wanted { ref goal, scope, .. } in stuck {
            let id = match goal {
                Goal::Holds(id) => *id,
                Goal::Equal(left, right) => {
                    has_improved |= self.improve_by_result(scope, mode, (left, right), &mut results)
                        || self.improve_by_result(scope, mode, (right, left), &mut results);
                    continue;
                }
            };
            let (view, predicate) = (self.view(scope), self.evidence.predicate(id));
            // A class of one parameter rarely has anything to add, so it is left until last.
            if mode == Mode::Principal && view.spine(predicate).1.len() < 2 {
                continue;
            }
            for consequence in view.consequences(predicate) {
                let (head, arguments) = self.view(scope).spine(&consequence);
                has_improved |= match (head.name(), &arguments[..]) {
                    (Some(class), [_, _]) if class == known::equality() => {
                        self.equate(scope, mode, &arguments[..1], &arguments[1..])
                    }
                    (Some(class), _) => {
                        self.improve_by_dependencies(scope, mode, class, &arguments, &mut seen)
                    }
                    (None, _) => false,
                };
            }
        }
        has_improved
    }

    /// Unifies the types in pairs, and tells whether that solved a meta. If they cannot be equal, the
    /// constraint that they come from stays unsolved, and is reported as that.
    fn equate(&mut self, scope: ScopeId, mode: Mode, these: &[Type], those: &[Type]) -> bool {
        let before = self.store.progress();
        for (this, that) in these.iter().zip(those) {
            self.unifier(scope, mode).unify(this, that);
        }
        self.store.progress() != before
    }

    /// What decides the right of a dependency is a given, or else an instance, or else an earlier wanted.
    fn improve_by_dependencies(
        &mut self,
        scope: ScopeId,
        mode: Mode,
        class: Global,
        arguments: &[Type],
        seen: &mut Seen,
    ) -> bool {
        let Some(entity) = self.entities.ty(class) else { return false };
        let mut has_improved = false;
        for (index, (from, to)) in entity.class().iter().flat_map(|class| &class.dependencies).enumerate() {
            let (view, this) = (
                self.view(scope),
                Determination { from: select(arguments, from), to: select(arguments, to) },
            );
            let agrees = |other: &[Type]| view.compare_all(other, &this.from) == Fit::Yes;
            let given = self
                .givens(scope, Some(class))
                .map(|given| view.spine(self.evidence.predicate(given)).1)
                .find(|given| agrees(&select(given, from)));
            if let Some(given) = given {
                has_improved |= self.equate(scope, mode, &this.to, &select(&given, to));
            } else if let Some((instance, mut substitution)) =
                view.determining_instance(class, arguments, from)
            {
                let unknown = self.store.metas_of(arguments);
                self.complete(scope, &instance, &mut substitution);
                self.equate(
                    scope,
                    mode,
                    &this.to,
                    &substitute_all(&select(&instance.arguments, to), &substitution),
                );
                has_improved |= unknown.iter().any(|&meta| self.store.is_solved(meta));
            } else {
                let earlier = seen.entry((class, index, view.hash(&this.from))).or_default();
                match earlier.iter().find(|other| agrees(&other.from)) {
                    Some(other) => has_improved |= self.equate(scope, mode, &this.to, &other.to),
                    None => earlier.push(this),
                }
            }
        }
        has_improved
    }
}
