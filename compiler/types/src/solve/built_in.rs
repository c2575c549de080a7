//! The constraints that have no declared instances: `~`, tuples, `Coercible`, `Typeable`, `KnownNat` and
//! `KnownSymbol`.

use gmc_names::known;
use gmc_source::Global;

use super::{Cause, EvidenceId, Goal, Origin, Proof};
use crate::checker::Checker;
use crate::entity::TypeDefinition;
use crate::ty::{Shape, Type};
use crate::view::Fit;

pub fn is_built_in(class: Global) -> bool {
    [
        known::equality(),
        known::coercible_class(),
        known::typeable_class(),
        known::known_nat_class(),
        known::known_symbol_class(),
    ]
    .contains(&class)
        || known::tuple_size(class).is_some()
}

impl Checker<'_> {
    /// A literal of a primitive type needs no dictionary, so it can be used before its class exists.
    pub(super) fn is_primitive_literal(&self, class: &Type, arguments: &[Type], origin: &Origin) -> bool {
        let (Cause::Literal(_), [ty]) = (&*origin.cause, arguments) else { return false };
        match self.number_type(ty) {
            Some(number) if class.is(known::fractional_class()) => number.is_floating(),
            Some(_) => class.is(known::num_class()) || class.is(known::eq_class()),
            None => class.is(known::is_string_class()) && self.is_string(ty),
        }
    }

    pub(super) fn prove_built_in(
        &mut self,
        evidence: EvidenceId,
        class: Global,
        arguments: &[Type],
        subgoals: &mut Vec<Goal>,
    ) -> Option<Proof> {
        let about = |arguments: &[Type]| Type::named(class).apply_all(arguments.iter().cloned());
        match arguments {
            _ if known::tuple_size(class).is_some() => {
                let components = arguments.iter().map(|part| self.subgoal(evidence, part.clone(), subgoals));
                Some(Proof::Tuple(components.collect()))
            }
            [left, right] if class == known::equality() => {
                subgoals.push(Goal::Equal(left.clone(), right.clone()));
                Some(Proof::Trivial)
            }
            [from, to] => {
                for (from, to) in self.coercion_premises(from, to)? {
                    self.subgoal(evidence, about(&[from, to]), subgoals);
                }
                Some(Proof::Trivial)
            }
            [ty] if class == known::known_nat_class() => self.view(ty).as_natural().map(Proof::Natural),
            [ty] if class == known::known_symbol_class() => self.view(ty).as_text().map(Proof::Text),
            [ty] => {
                let ty = self.view(ty);
                let Some((function, argument)) = ty.split_application() else {
                    return ty.name().map(Proof::TypeConstructor);
                };
                let function = self.subgoal(evidence, about(&[function]), subgoals);
                Some(Proof::TypeApplication(function, self.subgoal(evidence, about(&[argument]), subgoals)))
            }
            _ => None,
        }
    }

    /// The pairs of types that have to be coercible for these two to be.
    fn coercion_premises(&mut self, from: &Type, to: &Type) -> Option<Vec<(Type, Type)>> {
        if self.compare(from, to) == Fit::Yes {
            return Some(Vec::new());
        }
        let ((from_head, from_arguments), (to_head, to_arguments)) = (self.spine(from), self.spine(to));
        if let Some(inner) = self.unwrap_newtype(&from_head, &from_arguments) {
            return Some(vec![(inner, to.clone())]);
        }
        if let Some(inner) = self.unwrap_newtype(&to_head, &to_arguments) {
            return Some(vec![(from.clone(), inner)]);
        }
        if from_head.name().is_some() && from_head.name() == to_head.name() {
            return Some(from_arguments.into_iter().zip(to_arguments).collect());
        }
        let reversed = [to.clone(), from.clone()];
        let is_reversed = |given: EvidenceId| {
            self.compare_all(&self.spine(&self[given].predicate).1, &reversed) == Fit::Yes
        };
        if self.givens(Some(known::coercible_class())).any(is_reversed) {
            return Some(Vec::new());
        }
        let is_polymorphic =
            matches!((from_head.shape(), to_head.shape()), (Shape::Forall(_), Shape::Forall(_)));
        ((self.guessing || is_polymorphic) && self.unify(from, to).is_empty()).then(Vec::new)
    }

    /// The type that a newtype wraps. With too few arguments, it has to end in those that are missing.
    pub fn unwrap_newtype(&self, head: &Type, arguments: &[Type]) -> Option<Type> {
        let entity = self.data_type(head, arguments)?;
        let TypeDefinition::Data { constructors, is_newtype: true } = &entity.definition else { return None };
        let constructor = self.entities.constructor(*constructors.first()?)?;
        let parameters = self.spine(&constructor.result).1;
        let mut wrapped = constructor.fields.first()?.clone();
        for missing in parameters.get(arguments.len()..)?.iter().rev() {
            let (function, last) = self.view(&wrapped).split_application()?;
            let Shape::Bound(variable) = missing.shape() else { return None };
            if self.compare(&last, missing) != Fit::Yes || function.mentions(*variable) {
                return None;
            }
            wrapped = function;
        }
        Some(wrapped.substitute(&self.fit_all(&parameters, arguments).1))
    }
}
