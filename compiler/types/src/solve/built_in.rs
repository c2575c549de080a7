//! The constraints that have no declared instances: `~`, tuples, `Coercible`, `Typeable`, `KnownNat` and
//! `KnownSymbol`.

use gmc_names::known;

use super::{Attempt, Premises, Solver};
use crate::constraint::Goal;
use crate::evidence::Proof;
use crate::ty::Type;

impl Solver<'_> {
    pub(super) fn by_built_in(&mut self, attempt: &Attempt, premises: &mut Premises) -> Option<Proof> {
        let (class, view) = (attempt.head.name()?, self.view(attempt.scope));
        match &attempt.arguments[..] {
            components if known::tuple_size(class).is_some() => {
                let components = components.iter().map(|part| self.premise(attempt, part.clone(), premises));
                Some(Proof::Tuple(components.collect()))
            }
            [left, right] if class == known::equality() => {
                premises.push((attempt.scope, Goal::Equal(left.clone(), right.clone())));
                Some(Proof::Trivial)
            }
            [from, to] if class == known::coercible_class() => self.by_coercion(attempt, from, to, premises),
            [ty] if class == known::known_nat_class() => view.whnf(ty).as_natural().map(Proof::Natural),
            [ty] if class == known::known_symbol_class() => view.whnf(ty).as_text().map(Proof::Text),
            [ty] if class == known::typeable_class() => {
                let ty = view.whnf(ty);
                let Some(parts) = ty.split_application() else {
                    return ty.name().map(Proof::TypeConstructor);
                };
                let [function, argument] = <[Type; 2]>::from(parts)
                    .map(|part| self.premise(attempt, attempt.head.clone().apply(part), premises));
                Some(Proof::TypeApplication(function, argument))
            }
            _ => None,
        }
    }
}
