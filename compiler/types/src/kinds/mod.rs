//! From written types to the checker's: kinds are checked, and synonyms expanded.
//!
//! Kinds are types too, and share their unifier. A variable that is written in a kind is an ordinary type
//! variable, but it clashes with nothing: what a kind may turn out to be is not followed through givens here.
//! Of all that is inferred, a type keeps only the kinds of its variables. See `kinding`.

mod convert;
mod signature;
mod synonym;

use gmc_enriched::Local;
use gmc_names::known;
use rustc_hash::FxHashMap;

use crate::diagnostics::Diagnostics;
use crate::interface::Entities;
use crate::store::{ScopeId, Store};
use crate::ty::{Kinds, Substitution, Type, is_generated, type_kind};
use crate::unify::{Mode, Unifier};
use crate::unit::Unit;
use crate::view::{Fit, View};

/// What the type variables of the source stand for. The resolver has made each of them unique.
#[derive(Default)]
pub struct TypeVariables {
    types: FxHashMap<Local, TypeVariable>,
}

struct TypeVariable {
    kind: Type,
    /// Bound, until the scope of the variable is entered.
    ty: Type,
}

impl TypeVariables {
    /// A variable that is only written in the kinds of a declaration's head has no binder, and is a kind itself.
    pub fn kind_of(&self, variable: Local) -> Type {
        self.types.get(&variable).map_or_else(type_kind, |variable| variable.kind.clone())
    }

    /// The kinds of the variables, as far as they have been inferred.
    pub fn kinds_of(&self, variables: &[Local], store: &Store) -> Kinds {
        let kinds = variables.iter().map(|&variable| (variable, store.zonk(&self.kind_of(variable))));
        kinds.filter(|(variable, kind)| is_generated(*variable) || !kind.is(known::type_kind())).collect()
    }

    /// Lets the types that are written from here on refer to these variables, as `ScopedTypeVariables` does.
    pub fn bring_into_scope(&mut self, variables: &Substitution, store: &Store) {
        for (variable, ty) in variables {
            let kind = store.zonk(&self.kind_of(*variable)).substitute(variables);
            self.types.insert(*variable, TypeVariable { kind, ty: ty.clone() });
        }
    }
}

/// Converts the types that are written in one scope.
pub struct Converter<'a> {
    unit: &'a Unit<'a>,
    entities: &'a Entities<'a>,
    store: &'a mut Store,
    variables: &'a mut TypeVariables,
    diagnostics: &'a mut Diagnostics,
    scope: ScopeId,
    allows_wildcards: bool,
}

impl<'a> Converter<'a> {
    pub fn new(
        unit: &'a Unit<'a>,
        entities: &'a Entities<'a>,
        store: &'a mut Store,
        variables: &'a mut TypeVariables,
        diagnostics: &'a mut Diagnostics,
        scope: ScopeId,
    ) -> Converter<'a> {
        Converter {
            unit,
            entities,
            store,
            variables,
            diagnostics,
            scope,
            allows_wildcards: unit.options.partial_signatures,
        }
    }

    /// For the places where `_` needs no extension: after `@`, and on the left of an equation.
    pub fn allowing_wildcards(self) -> Converter<'a> {
        Converter { allows_wildcards: true, ..self }
    }

    fn view(&self) -> View<'_> {
        View::new(self.store, self.entities, self.scope)
    }

    /// Tells whether the kinds could be equal.
    fn unify(&mut self, left: &Type, right: &Type) -> bool {
        let deferred =
            Unifier::new(self.store, self.entities, self.scope, Mode::Principal).unify(left, right);
        let is_within = |meta: &Type, ty: &Type| {
            self.store.resolve(meta).as_meta().is_some_and(|meta| self.store.metas_of([ty]).contains(&meta))
        };
        deferred.iter().all(|(this, that)| {
            self.view().compare(this, that) != Fit::No && !is_within(this, that) && !is_within(that, this)
        })
    }
}
