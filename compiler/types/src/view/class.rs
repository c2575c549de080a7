//! What follows from a constraint through superclasses.

use gmc_names::known;
use gmc_source::Global;

use super::{Fit, TypeSet, View};
use crate::meter::SUPERCLASS_WORK;
use crate::ty::{Contents, Type, assign, substitute_all};

impl View<'_> {
    pub fn superclasses(&self, class: Global, arguments: &[Type]) -> Vec<Type> {
        let Some(entity) = self.entities.ty(class) else { return Vec::new() };
        let superclasses = entity.class().map_or(&[][..], |class| &class.superclasses);
        // Through a type family, a class can have superclasses without end.
        if superclasses.iter().any(|ty| ty.contains(Contents::FAMILY))
            && !self.store.meter().spend(SUPERCLASS_WORK)
        {
            return Vec::new();
        }
        substitute_all(superclasses, &assign(&entity.parameters, arguments))
    }

    /// The constraint, and all that follows from it through superclasses.
    pub fn consequences(&self, predicate: &Type) -> Vec<Type> {
        let (head, arguments) = self.spine(predicate);
        let superclasses = head.name().map(|class| self.superclasses(class, &arguments)).unwrap_or_default();
        let inherited = superclasses.iter().flat_map(|superclass| self.consequences(superclass));
        std::iter::once(predicate.clone()).chain(inherited).collect()
    }

    pub fn is_numeric_class(&self, class: Global) -> bool {
        let consequences = self.consequences(&Type::named(class).apply(Type::error()));
        consequences.iter().any(|predicate| self.head_name(predicate) == Some(known::num_class()))
    }

    /// Whether the constraint is in the context, or is a superclass of what is.
    pub fn follows(&self, context: &[Type], predicate: &Type) -> bool {
        let mut known = context.iter().flat_map(|given| self.consequences(given));
        known.any(|known| self.compare(&known, predicate) == Fit::Yes)
    }

    /// Drops the constraints that repeat others, or that follow from them through superclasses.
    pub fn minimize(&self, mut context: Vec<Type>) -> Vec<Type> {
        let (mut distinct, mut implied) = (TypeSet::new(*self), TypeSet::new(*self));
        context.retain(|predicate| distinct.insert(predicate));
        for predicate in &context {
            for superclass in &self.consequences(predicate)[1..] {
                implied.insert(superclass);
            }
        }
        context.retain(|predicate| !implied.contains(predicate));
        context
    }
}
