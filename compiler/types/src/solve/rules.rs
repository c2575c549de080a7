//! The rules that prove a class constraint.
//!
//! A rule looks at an [`Attempt`] and either gives a [`Proof`], having listed the premises that this rests
//! on, or gives nothing and lists none. A constraint that no rule proves is tried again when a meta has
//! been solved, so a rule that cannot tell yet just declines. A rule solves no meta, unless the attempt's
//! mode allows a guess: to say that two types are equal, it lists that as a premise.

use gmc_names::known;
use gmc_source::symbol;

use super::{Attempt, Premises, Solver};
use crate::entity::is_built_in;
use crate::evidence::{EvidenceId, Proof};
use crate::origin::Cause;
use crate::ty::substitute_all;
use crate::unify::Mode;
use crate::view::{Fit, Lookup};

/// How far back a proof is searched for a constraint that it repeats.
const CYCLE_WINDOW: usize = 32;

impl Solver<'_> {
    /// Tries each rule in turn.
    pub(super) fn prove(&mut self, attempt: &Attempt, premises: &mut Premises) -> Option<Proof> {
        if attempt.head.is(known::implicit_parameter()) {
            return self.by_nearest_binding(attempt, premises);
        }
        self.without_dictionary(attempt)
            .or_else(|| self.by_given(attempt))
            .or_else(|| self.by_coinduction(attempt))
            .or_else(|| self.by_quantified_given(attempt, premises))
            .or_else(|| self.under_quantifier(attempt, premises))
            .or_else(|| self.by_built_in(attempt, premises))
            .or_else(|| self.by_instance(attempt, premises))
    }

    /// A literal of a primitive type needs no dictionary, so it can be used before its class exists. Nor
    /// does a constraint that has been reported as wrong.
    fn without_dictionary(&self, attempt: &Attempt) -> Option<Proof> {
        let (class, view) = (&attempt.head, self.view(attempt.scope));
        let is_primitive_literal = match (&*attempt.origin.cause, &attempt.arguments[..]) {
            (Cause::Literal(_), [ty]) if self.evidence.ancestors(attempt.id).next().is_none() => {
                match view.number_type(ty) {
                    Some(number) if class.is(known::fractional_class()) => number.is_floating(),
                    Some(_) => class.is(known::num_class()) || class.is(known::eq_class()),
                    None => class.is(known::is_string_class()) && view.is_string(ty),
                }
            }
            _ => false,
        };
        (is_primitive_literal || class.is_error()).then_some(Proof::Trivial)
    }

    /// The givens that might prove the constraint, each with how well it fits.
    fn relevant_givens(&self, attempt: &Attempt) -> impl Iterator<Item = (EvidenceId, Fit)> {
        let view = self.view(attempt.scope);
        let givens = self.givens(attempt.scope, attempt.head.name()).chain(self.givens(attempt.scope, None));
        givens.map(move |given| (given, view.compare(self.evidence.predicate(given), &attempt.predicate)))
    }

    fn by_given(&self, attempt: &Attempt) -> Option<Proof> {
        let mut givens = self.relevant_givens(attempt);
        let (given, _) =
            givens.find(|&(given, fit)| fit == Fit::Yes && !self.may_be_circular(attempt, given))?;
        Some(Proof::Same(given))
    }

    /// A constraint that comes up again within its own proof holds, by a recursive dictionary.
    fn by_coinduction(&mut self, attempt: &Attempt) -> Option<Proof> {
        attempt.head.name()?;
        let view = self.view(attempt.scope);
        let is_same = |&other: &EvidenceId| {
            view.compare(self.evidence.predicate(other), &attempt.predicate) == Fit::Yes
        };
        let ancestor = self.evidence.ancestors(attempt.id).take(CYCLE_WINDOW).find(is_same)?;
        Some(Proof::Circular(
            self.evidence.make_recursive(ancestor, || self.supply.fresh(symbol!("dictionary"))),
        ))
    }

    /// A given is preferred to an instance, so this waits while solving a meta could make one fit.
    fn by_instance(&mut self, attempt: &Attempt, premises: &mut Premises) -> Option<Proof> {
        let (class, view) =
            (attempt.head.name().filter(|&class| !is_built_in(class))?, self.view(attempt.scope));
        let may_fit =
            |(given, fit)| fit == Fit::IfMetas && view.head_name(self.evidence.predicate(given)).is_some();
        if attempt.mode == Mode::Principal && self.relevant_givens(attempt).any(may_fit) {
            return None;
        }
        let Lookup::Found(instance, mut substitution) = view.find_instance(class, &attempt.arguments) else {
            return None;
        };
        self.complete(attempt.scope, &instance, &mut substitution);
        let context = substitute_all(&instance.context, &substitution);
        let dictionaries = context.into_iter().map(|predicate| self.premise(attempt, predicate, premises));
        Some(Proof::Instance(instance.name, dictionaries.collect()))
    }
}
