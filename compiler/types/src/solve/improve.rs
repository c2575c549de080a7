//! Improvement: solving metas by functional dependencies, and by equalities among superclasses.
//!
//! With `class MonadState s m | m -> s`, the wanted `MonadState α (StateT Int IO)` learns `α := Int`
//! from the instance, and two constraints on one monad learn that they have one state.

use std::rc::Rc;

use gmc_names::known;
use gmc_source::Global;

use super::{Goal, Wanted};
use crate::checker::Checker;
use crate::entity::Instance;
use crate::interface::Head;
use crate::ty::{Substitution, Type, substitute_all};
use crate::view::Fit;

/// What one constraint says through one dependency of its class.
struct Determination {
    dependency: (Global, usize),
    from: Vec<Type>,
    to: Vec<Type>,
}

pub fn select(arguments: &[Type], positions: &[usize]) -> Vec<Type> {
    positions.iter().filter_map(|&position| arguments.get(position).cloned()).collect()
}

impl Checker<'_> {
    pub(super) fn improve(&mut self, stuck: &[Wanted]) {
        let mut seen: Vec<Determination> = Vec::new();
        for wanted in stuck {
            let Goal::Holds(evidence) = wanted.goal else { continue };
            let predicate = self[evidence].predicate.clone();
            // A class of one parameter rarely has anything to add, so it is left until last.
            if self.spine(&predicate).1.len() < 2 && !self.guessing {
                continue;
            }
            self.scope = wanted.scope;
            for consequence in self.consequences(&predicate) {
                let (head, arguments) = self.spine(&consequence);
                match (head.name(), &arguments[..]) {
                    (Some(class), [left, right]) if class == known::equality() => {
                        drop(self.unify(left, right))
                    }
                    (Some(class), _) => self.improve_one(class, &arguments, &mut seen),
                    (None, _) => {}
                }
            }
        }
    }

    fn improve_one(&mut self, class: Global, arguments: &[Type], seen: &mut Vec<Determination>) {
        let Some(entity) = self.entities.ty(class) else { return };
        let dependencies = entity.class().map_or(&[][..], |class| &class.dependencies);
        for (index, (from, to)) in dependencies.iter().enumerate() {
            let this = Determination {
                dependency: (class, index),
                from: select(arguments, from),
                to: select(arguments, to),
            };
            let mut givens = self.givens(Some(class)).map(|given| self.spine(&self[given].predicate).1);
            let given = givens.find(|given| self.compare_all(&select(given, from), &this.from) == Fit::Yes);
            drop(givens);
            if given.is_none() && self.improve_by_instance(class, arguments, from, to) {
                continue;
            }
            let determined = given.map(|given| select(&given, to)).or_else(|| {
                let agrees = |other: &&Determination| {
                    other.dependency == this.dependency
                        && self.compare_all(&other.from, &this.from) == Fit::Yes
                };
                seen.iter().find(agrees).map(|other| other.to.clone())
            });
            match determined {
                // If they cannot be equal, the constraint stays unsolved and is reported as that.
                Some(types) => this.to.iter().zip(&types).for_each(|(ty, other)| drop(self.unify(ty, other))),
                None => seen.push(this),
            }
        }
    }

    /// The instance that matches the arguments at these positions.
    pub fn determining_instance(
        &self,
        class: Global,
        arguments: &[Type],
        from: &[usize],
    ) -> Option<(Rc<Instance>, Substitution)> {
        let candidates = match from.contains(&(arguments.len() - 1)) {
            true => self.candidates(class, arguments),
            false => self.entities.instances(class, Head::Any),
        };
        let determining = select(arguments, from);
        let mut found: Vec<_> = candidates
            .into_iter()
            .filter_map(|instance| {
                let (fit, substitution) = self.fit_all(&select(&instance.arguments, from), &determining);
                (fit == Fit::Yes).then_some((instance, substitution))
            })
            .collect();
        // Among overlapping instances, the catch-all must not decide.
        found.sort_by_key(|(instance, _)| (instance.overlapping, !instance.overlappable));
        found.pop()
    }

    /// Whether an instance has the determining arguments.
    fn improve_by_instance(
        &mut self,
        class: Global,
        arguments: &[Type],
        from: &[usize],
        to: &[usize],
    ) -> bool {
        let Some((instance, mut substitution)) = self.determining_instance(class, arguments, from) else {
            return false;
        };
        let (progress, unknown) = (self.progress, self.metas_of(arguments));
        self.complete(&instance, &mut substitution);
        let determined = substitute_all(&select(&instance.arguments, to), &substitution);
        for (ty, other) in select(arguments, to).iter().zip(&determined) {
            self.unify(ty, other);
        }
        // Solving only the metas just made for the instance's variables is no progress.
        if unknown.iter().all(|&meta| self[meta].solution.is_none()) {
            self.progress = progress;
        }
        true
    }
}
