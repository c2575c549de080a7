//! The constraints that need no declared instances: `~`, tuples, `Coercible`, `Typeable`, `HasField`, and the
//! classes of known literals.

use gmc_names::known;
use gmc_source::Global;

use super::{Attempt, Premises, Solver};
use crate::constraint::Goal;
use crate::entity::ValueSort;
use crate::evidence::Proof;
use crate::ty::{Shape, Substitution, Type};
use crate::view::Fit;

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
            [ty] if class == known::known_char_class() => view.whnf(ty).as_character().map(Proof::Character),
            [ty] if class == known::typeable_class() => {
                self.by_representation(attempt, &view.whnf(ty), premises)
            }
            [name, record, _] if class == known::has_field_class() => {
                let field = view.field_named(record, view.whnf(name).as_text()?)?;
                self.by_selector(attempt, field, premises)
            }
            _ => None,
        }
    }

    /// A type is known from its parts, and a literal from its value.
    fn by_representation(&mut self, attempt: &Attempt, ty: &Type, premises: &mut Premises) -> Option<Proof> {
        if let Some(parts) = ty.split_application() {
            let parts = <[Type; 2]>::from(parts)
                .map(|it| self.premise(attempt, attempt.head.clone().apply(it), premises));
            return Some(Proof::Instance(known::type_application(), parts.into()));
        }
        let view = self.view(attempt.scope);
        let subject = |given| view.spine(self.evidence.predicate(given)).1.pop().unwrap_or_else(Type::error);
        let is_given = |class| {
            self.givens(attempt.scope, Some(class)).any(|it| view.compare(&subject(it), ty) == Fit::Yes)
        };
        let (class, function) = if ty.as_natural().is_some() || is_given(known::known_nat_class()) {
            (known::known_nat_class(), known::natural_type())
        } else if ty.as_text().is_some() || is_given(known::known_symbol_class()) {
            (known::known_symbol_class(), known::symbol_type())
        } else {
            return ty.name().map(Proof::TypeConstructor);
        };
        Some(Proof::Instance(
            function,
            vec![self.premise(attempt, Type::named(class).apply(ty.clone()), premises)],
        ))
    }

    /// A field has no instance of `HasField` if its type is polymorphic, or hidden.
    fn by_selector(&mut self, attempt: &Attempt, field: Global, premises: &mut Premises) -> Option<Proof> {
        let value = self.entities.value(field)?;
        let (mut selector, mut metas) = (value.ty.clone(), Substitution::new());
        if let Shape::Forall(scheme) = value.ty.shape() {
            self.store.instantiate(attempt.scope, &scheme.variables, &scheme.kinds, &mut metas);
            selector = scheme.body.substitute(&metas);
        }
        if selector.has_quantifier() || !matches!(value.sort, ValueSort::Field { has_selector: true, .. }) {
            return None;
        }
        let found = <[Type; 2]>::from(self.view(attempt.scope).as_function(&selector)?);
        for (wanted, found) in attempt.arguments[1..].iter().zip(found) {
            premises.push((attempt.scope, Goal::Equal(wanted.clone(), found)));
        }
        Some(Proof::Field(field))
    }
}
