//! From written types to the checker's: kinds are checked, and synonyms expanded.
//!
//! Kinds are types too, and share their unifier, but they matter only here: inference never looks at them.

mod convert;
mod signature;
mod synonym;

use gmc_enriched::Local;
use gmc_source::Symbol;
use rustc_hash::FxHashMap;

use crate::diagnostics::Diagnostics;
use crate::interface::Entities;
use crate::store::{ScopeId, Store};
use crate::ty::{MetaId, Substitution, Type};
use crate::unify::{Mode, Unifier};
use crate::unit::Unit;
use crate::view::View;

/// What the type variables of the source stand for. The resolver has made each of them unique.
#[derive(Default)]
pub struct TypeVariables {
    types: FxHashMap<Local, TypeVariable>,
    /// The metas that stand for the variables written in kinds.
    kinds: FxHashMap<Local, Type>,
    /// The name that each of those metas was written with.
    kind_names: FxHashMap<MetaId, Symbol>,
}

struct TypeVariable {
    kind: Type,
    /// Bound, until the scope of the variable is entered.
    ty: Type,
}

impl TypeVariables {
    pub fn kind_of(&self, variable: Local) -> Type {
        self.types.get(&variable).map_or_else(Type::error, |variable| variable.kind.clone())
    }

    /// The kind variable that the meta stands for, if it was written.
    pub fn written_kind(&self, meta: MetaId) -> Option<Symbol> {
        self.kind_names.get(&meta).copied()
    }

    /// Lets the types that are written from here on refer to these variables, as `ScopedTypeVariables` does.
    pub fn bring_into_scope(&mut self, variables: &Substitution) {
        for (variable, ty) in variables {
            if let Some(variable) = self.types.get_mut(variable) {
                variable.ty = ty.clone();
            }
        }
    }

    fn kind_variable(&mut self, variable: Local, store: &mut Store) -> Type {
        let kind = self.kinds.entry(variable).or_insert_with(|| store.fresh_kind());
        self.kind_names.extend(kind.as_meta().map(|meta| (meta, variable.name)));
        kind.clone()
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

    /// Tells whether the kinds could be made equal.
    fn unify(&mut self, left: &Type, right: &Type) -> bool {
        Unifier::new(self.store, self.entities, self.scope, Mode::Principal).unify(left, right).is_empty()
    }
}
