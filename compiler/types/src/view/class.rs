//! What follows from a constraint through superclasses.

use gmc_names::known;
use gmc_source::Global;
use gmc_source::work::spend;

use super::{Fit, TypeSet, View};
use crate::meter::SUPERCLASS_WORK;
use crate::ty::{Contents, Shape, Type, substitute_all};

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
        substitute_all(superclasses, &self.kinding().arguments_of(&entity, arguments))
    }

    /// The superclasses of a constraint that was reached by way of these classes. Under
    /// `UndecidableSuperClasses` a class may be among its own, and such a circle is followed only twice.
    pub fn superclasses_after(&self, path: &[Global], class: Global, arguments: &[Type]) -> Vec<Type> {
        spend(path.len() as u64 / 8);
        match path.iter().filter(|&&earlier| earlier == class).count() {
            0 => self.superclasses(class, arguments),
            1 if self.store.meter().spend(SUPERCLASS_WORK) => self.superclasses(class, arguments),
            _ => Vec::new(),
        }
    }

    /// The constraint, and all that follows from it through superclasses.
    pub fn consequences(&self, predicate: &Type) -> Vec<Type> {
        let mut found = Vec::new();
        self.add_consequences(predicate, &mut Vec::new(), &mut found);
        found
    }

    fn add_consequences(&self, predicate: &Type, path: &mut Vec<Global>, found: &mut Vec<Type>) {
        found.push(predicate.clone());
        let (head, arguments) = self.spine(predicate);
        let Some(class) = head.name() else { return };
        let superclasses = self.superclasses_after(path, class, &arguments);
        path.push(class);
        for superclass in &superclasses {
            self.add_consequences(superclass, path, found);
        }
        path.pop();
    }

    /// The name and the type of an implicit parameter, if the constraint is one.
    pub fn as_implicit(&self, predicate: &Type) -> Option<(&'static str, Type)> {
        if self.head_name(predicate)? != known::implicit_parameter() {
            return None;
        }
        let [name, ty] = <[Type; 2]>::try_from(self.spine(predicate).1).ok()?;
        Some((self.whnf(&name).as_text()?, ty))
    }

    pub fn is_call_stack(&self, predicate: &Type) -> bool {
        self.as_implicit(predicate)
            .is_some_and(|(name, ty)| name == "callStack" && self.whnf(&ty).is(known::call_stack()))
    }

    /// The message of the first `TypeError` that the type reduces to, or has outside of any other family.
    pub fn custom_error(&self, ty: &Type) -> Option<Type> {
        if !self.store.zonk(ty).contains(Contents::FAMILY) {
            return None;
        }
        let (head, arguments) = self.spine(ty);
        match head.shape() {
            Shape::Family(family, arguments) if *family == known::type_error() => arguments.first().cloned(),
            Shape::Forall(scheme) => self.custom_error(&scheme.body),
            _ => arguments.iter().find_map(|argument| self.custom_error(argument)),
        }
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
                if self.compare(superclass, predicate) != Fit::Yes {
                    implied.insert(superclass);
                }
            }
        }
        context.retain(|predicate| !implied.contains(predicate));
        context
    }
}
