//! The kind of a type, worked out when a choice depends on it.
//!
//! GHC passes kinds as hidden arguments everywhere. Here only variables remember theirs, and the kind of any
//! other type follows from its parts. That costs nothing in the many programs where kinds decide nothing. The
//! price is that a part of the answer may be unknown:
//!
//! ```text
//! 'Just Int :: Maybe Type        'Nothing :: Maybe _
//! ```

use gmc_names::known;
use gmc_source::Global;
use gmc_source::work::spend;

use crate::entity::TypeEntity;
use crate::interface::Entities;
use crate::store::Store;
use crate::ty::{Contents, Kinds, Shape, Substitution, Type, assign, kind_in, lookup, type_kind};

#[derive(Clone, Copy)]
pub struct Kinding<'a> {
    pub store: &'a Store,
    pub entities: &'a Entities<'a>,
    /// The kinds of the bound variables that are free in the types.
    pub bound: Option<&'a Kinds>,
}

impl Kinding<'_> {
    pub fn of(&self, ty: &Type) -> Type {
        let (mut head, mut arguments) = (self.store.resolve(ty), Vec::new());
        let kind = loop {
            spend(1);
            if let Some(kind) = head.annotation() {
                break kind.clone();
            }
            head = match head.shape() {
                Shape::Synonym { meaning, .. } => self.store.resolve(meaning),
                Shape::Apply(function, argument) => {
                    arguments.push(argument.clone());
                    self.store.resolve(function)
                }
                Shape::Constructor(name) if known::tuple_size(*name) == Some(arguments.len()) => {
                    // A tuple of constraints is one itself.
                    let first = arguments.last().map(|first| self.of(first));
                    return first.filter(|kind| kind.is(known::constraint_kind())).unwrap_or_else(type_kind);
                }
                Shape::Constructor(name) => break self.declared(*name),
                Shape::Family(name, own) => {
                    arguments.extend(own.iter().rev().cloned());
                    break self.declared(*name);
                }
                Shape::Function(..) => break type_kind(),
                Shape::Bound(variable) => {
                    break self.bound.map_or_else(Type::unknown, |it| kind_in(it, *variable));
                }
                _ => break self.store.kind(&head).cloned().unwrap_or_else(Type::unknown),
            };
        };
        arguments.reverse();
        let (rest, found) = self.apply(&kind, &arguments);
        rest.substitute(&found)
    }

    /// The kind of a type constructor, a promoted constructor or a literal, with its quantifier.
    pub fn declared(&self, name: Global) -> Type {
        let kind = match name.name.strip_prefix('\'') {
            _ if name.module.is_empty() => Type::named(name).literal_kind(),
            Some(constructor) => {
                self.entities.constructor(Global::new(name.module, constructor)).map(|it| as_kind(&it.ty()))
            }
            None => self.entities.ty(name).map(|entity| entity.kind.clone()),
        };
        kind.unwrap_or_else(Type::unknown)
    }

    /// What the parameters and the kind variables of a declaration stand for, given its arguments.
    pub fn arguments_of(&self, entity: &TypeEntity, arguments: &[Type]) -> Substitution {
        let mut found = assign(&entity.parameters, arguments);
        if !entity.kind_variables().is_empty() {
            found.extend(self.apply(&entity.kind, arguments).1);
        }
        found
    }

    /// The kind that is left after the arguments, and what the variables of its quantifier stand for.
    fn apply(&self, kind: &Type, arguments: &[Type]) -> (Type, Substitution) {
        let (variables, mut rest) = match kind.shape() {
            Shape::Forall(scheme) => (&scheme.variables[..], scheme.body.clone()),
            _ => (&[][..], kind.clone()),
        };
        let mut found = Substitution::new();
        for argument in arguments {
            rest = match self.expose(&rest).shape() {
                Shape::Function(parameter, result) => {
                    if variables.iter().any(|&it| lookup(&found, it).is_none() && parameter.mentions(it)) {
                        self.learn(parameter, &self.of(argument), &mut found);
                    }
                    result.clone()
                }
                Shape::Bound(variable) => lookup(&found, *variable)
                    .map_or_else(Type::unknown, |kind| self.apply(kind, std::slice::from_ref(argument)).0),
                _ => Type::unknown(),
            };
        }
        found.extend(variables.iter().map(|&variable| (variable, Type::unknown())));
        (rest, found)
    }

    fn learn(&self, pattern: &Type, kind: &Type, found: &mut Substitution) {
        let (pattern, kind) = (self.expose(pattern), self.expose(kind));
        if let Shape::Bound(variable) = pattern.shape() {
            found.extend((!kind.is_unknown()).then_some((*variable, kind)));
        } else if let (Some(this), Some(that)) = (pattern.split_application(), kind.split_application()) {
            self.learn(&this.0, &that.0, found);
            self.learn(&this.1, &that.1, found);
        }
    }

    fn expose(&self, kind: &Type) -> Type {
        spend(1);
        let kind = self.store.resolve(kind);
        if let Shape::Synonym { meaning, .. } = kind.shape() { self.expose(meaning) } else { kind }
    }
}

/// A type taken as a kind. Since GHC 9.2, `Natural` is the kind of numbers.
pub fn as_kind(ty: &Type) -> Type {
    let number = |part: &Type| part.is(known::natural()).then(|| Type::named(known::natural_kind()));
    ty.rewrite(Contents::CONSTRUCTOR, &mut { number })
}
