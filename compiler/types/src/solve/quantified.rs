//! Quantified constraints, such as `forall a. Eq a => Eq (f a)`.
//!
//! The dictionary of one is a function from the dictionaries of its context. Where it is given it acts as a
//! local instance, and so does each of its superclasses:
//!
//! ```text
//! given d : forall a. Ord a => Ord (f a)      wanted Eq (f Int)      evidence Ord$1 (d Ord$Int)
//! ```

use std::collections::VecDeque;
use std::slice::from_ref;

use gmc_names::known;
use gmc_source::Global;
use gmc_source::work::spend;

use super::{Attempt, Premises, Solver, quantified_class};
use crate::constraint::Goal;
use crate::evidence::{EvidenceId, Proof};
use crate::store::Binder;
use crate::ty::{Scheme, Shape, Substitution, Type};
use crate::view::Fit;

/// A step from one dictionary to another.
#[derive(Clone)]
enum Step {
    Apply(Scheme),
    Superclass(Global, usize),
    Component(usize, usize),
}

impl Solver<'_> {
    /// A quantified constraint holds if its conclusion does, for any types and under its context.
    pub(super) fn under_quantifier(&mut self, attempt: &Attempt, premises: &mut Premises) -> Option<Proof> {
        let Shape::Forall(scheme) = attempt.head.shape() else { return None };
        let scope = self.store.open_scope(attempt.scope, Binder::Module);
        let rigids = self.store.fresh_rigids(scope, &scheme.variables, &scheme.kinds);
        let givens: Vec<_> =
            scheme.context.iter().map(|it| self.give(scope, it.substitute(&rigids))).collect();
        let conclusion = self.evidence.add(scheme.body.substitute(&rigids), Some(attempt.id));
        premises.push((scope, Goal::Holds(conclusion)));
        Some(Proof::Function(self.evidence.parameters(&givens), conclusion))
    }

    pub(super) fn by_quantified_given(
        &mut self,
        attempt: &Attempt,
        premises: &mut Premises,
    ) -> Option<Proof> {
        let (mut of, steps, mut substitution) = self.shortest_derivation(attempt)?;
        for step in steps {
            let proof = match step {
                Step::Apply(Scheme { variables, kinds, context, .. }) => {
                    self.store.instantiate(attempt.scope, &variables, &kinds, &mut substitution);
                    let premise = |predicate: &Type| {
                        self.premise(attempt, predicate.substitute(&substitution), premises)
                    };
                    Proof::Application(of, context.iter().map(premise).collect())
                }
                Step::Superclass(class, position) => Proof::Superclass { class, position, of },
                Step::Component(size, position) => Proof::Component { size, position, of },
            };
            of = self.evidence.add(attempt.predicate.clone(), Some(attempt.id));
            self.evidence.set_proof(of, proof);
        }
        Some(Proof::Same(of))
    }

    /// The given from which the fewest steps lead to the constraint. One that leads through a superclass
    /// is likely to ask for more.
    fn shortest_derivation(&self, attempt: &Attempt) -> Option<(EvidenceId, Vec<Step>, Substitution)> {
        let view = self.view(attempt.scope);
        let givens = self.givens(attempt.scope, Some(quantified_class()));
        let mut pending: VecDeque<_> =
            givens.map(|given| (given, Vec::new(), self.evidence.predicate(given).clone())).collect();
        while let Some((given, steps, conclusion)) = pending.pop_front() {
            spend(2 + steps.len() as u64);
            let (head, arguments) = view.spine(&conclusion);
            let mut follow = |step, next| pending.push_back((given, [&steps[..], &[step]].concat(), next));
            if let Shape::Forall(scheme) = head.shape() {
                follow(Step::Apply(scheme.clone()), scheme.body.clone());
                continue;
            }
            if let (Fit::Yes, substitution) =
                view.match_all(from_ref(&conclusion), from_ref(&attempt.predicate))
            {
                return Some((given, steps, substitution));
            }
            let Some(class) = head.name() else { continue };
            let size = known::tuple_size(class);
            let class_of =
                |step: &Step| if let Step::Superclass(class, _) = *step { Some(class) } else { None };
            let path: Vec<Global> = steps.iter().filter_map(class_of).collect();
            let parts =
                if size.is_some() { arguments } else { view.superclasses_after(&path, class, &arguments) };
            for (position, part) in parts.into_iter().enumerate() {
                follow(
                    size.map_or(Step::Superclass(class, position), |it| Step::Component(it, position)),
                    part,
                );
            }
        }
        None
    }
}
