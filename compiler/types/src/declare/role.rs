//! Role inference: what `coerce` may do with each argument of a data type.
//!
//! Every parameter starts as phantom, or as its annotation says. A use in a field makes it
//! representational, and a use that could tell a newtype from what it wraps makes it nominal: under a
//! family, a class or a variable, or as the index of a GADT. The types of a group pass roles to each
//! other, so the group is gone over until none rises.
//!
//! ```text
//! data T a b f c = T [b] (f c)        a is phantom, b and f are representational, c is nominal
//! ```

use gmc_enriched::Local;
use gmc_names::known;
use gmc_names::resolved::{Data, Standing, TypeBody, TypeDeclaration, TypeRole};
use gmc_source::Global;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Declarer;
use crate::entity::Constructor;
use crate::interface::Entities;
use crate::ty::{Contents, Shape, Type};
use crate::view::View;

type Roles = IndexMap<Global, Vec<TypeRole>, FxBuildHasher>;

impl Declarer<'_, '_> {
    /// The roles of the group's data types, whose constructors have been declared.
    pub(super) fn infer_roles(&self, group: &[TypeDeclaration]) -> Roles {
        let (mut roles, mut constructors) = (Roles::default(), Vec::new());
        for declaration in group {
            let TypeBody::Data(data @ Data { standing: Standing::Alone, .. }) = &declaration.body else {
                continue;
            };
            let own = data.constructors.iter().filter_map(|source| self.entities.constructor(source.name));
            let own: Vec<_> = own.map(|it| (declaration.name, self.view().spine(&it.result).1, it)).collect();
            // In the library, a type without constructors may be a primitive one, whose contents cannot be seen.
            let (arity, least) = match own.first() {
                Some((_, arguments, _)) => (arguments.len(), TypeRole::Phantom),
                None if self.unit.module.is_library() => (data.roles.len(), TypeRole::Representational),
                None => (declaration.parameters.len().max(data.roles.len()), TypeRole::Phantom),
            };
            let initial = |position| data.roles.get(position).copied().flatten().unwrap_or(least);
            roles.insert(declaration.name, (0..arity).map(initial).collect());
            constructors.extend(own.into_iter().filter(|_| arity > 0));
        }
        let mut has_risen = true;
        while std::mem::take(&mut has_risen) {
            for (owner, arguments, constructor) in &constructors {
                let needed = Uses {
                    view: self.view(),
                    entities: self.entities,
                    group: &roles,
                    found: FxHashMap::default(),
                }
                .of(constructor, arguments);
                for (role, needed) in roles[owner].iter_mut().zip(needed) {
                    has_risen |= needed > *role;
                    *role = needed.max(*role);
                }
            }
        }
        roles
    }
}

/// The strictest role at which one constructor uses each of its variables.
struct Uses<'a> {
    view: View<'a>,
    entities: &'a Entities<'a>,
    group: &'a Roles,
    found: FxHashMap<Local, TypeRole>,
}

impl Uses<'_> {
    /// The role that the constructor needs for each argument of its result.
    fn of(mut self, constructor: &Constructor, arguments: &[Type]) -> Vec<TypeRole> {
        for ty in constructor.provided.iter().chain(&constructor.fields) {
            self.note(ty, TypeRole::Representational);
        }
        let mut seen = FxHashSet::default();
        for argument in arguments {
            if !matches!(argument.shape(), Shape::Bound(variable) if seen.insert(*variable)) {
                self.note(argument, TypeRole::Nominal);
            }
        }
        let role = |argument: &Type| match argument.shape() {
            Shape::Bound(variable) => self.found.get(variable).copied().unwrap_or(TypeRole::Phantom),
            _ => TypeRole::Nominal,
        };
        arguments.iter().map(role).collect()
    }

    fn note(&mut self, ty: &Type, role: TypeRole) {
        if role == TypeRole::Phantom || !ty.contains(Contents::BOUND) {
            return;
        }
        let (head, arguments) = self.view.spine(ty);
        let (inside, inside_role): (Vec<&Type>, _) = match head.shape() {
            Shape::Forall(scheme) => (scheme.context.iter().chain([&scheme.body]).collect(), role),
            Shape::Family(_, arguments) => (arguments.iter().collect(), TypeRole::Nominal),
            _ => (Vec::new(), role),
        };
        for part in inside {
            self.note(part, inside_role);
        }
        if let Shape::Bound(variable) = head.shape() {
            let strictest = self.found.entry(*variable).or_insert(role);
            *strictest = role.max(*strictest);
        }
        for (position, argument) in arguments.iter().enumerate() {
            let passed = head
                .name()
                .filter(|_| role != TypeRole::Nominal)
                .and_then(|name| self.role_of(name, position));
            self.note(argument, passed.unwrap_or(TypeRole::Nominal));
        }
    }

    fn role_of(&self, name: Global, position: usize) -> Option<TypeRole> {
        match self.group.get(&name).and_then(|roles| roles.get(position)) {
            Some(role) => Some(*role),
            None if name == known::coercible_class() => Some(TypeRole::Representational),
            None => Some(self.entities.ty(name)?.role(position)),
        }
    }
}
