//! The declarations of types, classes and instances, which become entities.
//!
//! This comes before any value is checked, and needs no solver. The code in declarations (default methods
//! and the methods of instances) is left to inference.

mod class;
mod data;
mod data_class;
mod deriving;
mod family;
mod generic;
mod group;
mod instance;
mod role;

use std::rc::Rc;

use gmc_enriched::Local;
use gmc_names::resolved::{Function, Overlap, TypeDeclaration};
use gmc_source::Span;

use crate::diagnostics::Diagnostics;
use crate::entity::Instance;
use crate::interface::Entities;
use crate::kinds::{Converter, TypeVariables};
use crate::store::{ScopeId, Store};
use crate::translation::Translation;
use crate::ty::{Kinds, Type};
use crate::unit::Unit;
use crate::view::View;

pub struct Declarer<'a, 'e> {
    unit: &'a Unit<'a>,
    entities: &'a mut Entities<'e>,
    store: &'a mut Store,
    type_variables: &'a mut TypeVariables,
    diagnostics: &'a mut Diagnostics,
    /// For the selectors of fields and methods.
    translation: &'a mut Translation,
}

/// A declaration whose head has been read.
struct Declared<'d> {
    source: &'d TypeDeclaration,
    parameters: Vec<Local>,
    kind: Type,
    /// The variables that are written in its kind, and then its parameters.
    variables: Vec<Local>,
    /// The kind that is left after the parameters.
    result_kind: Type,
}

impl Declared<'_> {
    fn applied(&self) -> Type {
        Type::named(self.source.name).apply_all(self.parameters.iter().copied().map(Type::bound))
    }
}

/// An instance of the module, whose methods have yet to be checked.
pub struct OwnInstance<'m> {
    pub instance: Rc<Instance>,
    pub span: Span,
    pub methods: Methods<'m>,
    /// What has to follow from its context, if that is to be inferred.
    needs: Option<Vec<Type>>,
}

pub enum Methods<'m> {
    Written(&'m [Function]),
    Derived(&'m [Function]),
    /// Those of the dictionary for this constraint, which is on a type of the same representation.
    Reused(Type),
}

/// The parts of an instance, before it has been checked against the others.
struct InstanceDraft<'m> {
    span: Span,
    variables: Vec<Local>,
    context: Vec<Type>,
    infers_context: bool,
    head: Type,
    overlap: Overlap,
    methods: Methods<'m>,
}

impl<'a, 'e> Declarer<'a, 'e> {
    pub fn new(
        unit: &'a Unit<'a>,
        entities: &'a mut Entities<'e>,
        store: &'a mut Store,
        type_variables: &'a mut TypeVariables,
        diagnostics: &'a mut Diagnostics,
        translation: &'a mut Translation,
    ) -> Declarer<'a, 'e> {
        Declarer { unit, entities, store, type_variables, diagnostics, translation }
    }

    fn view(&self) -> View<'_> {
        View::new(self.store, self.entities, ScopeId::TOP)
    }

    fn kinds_of(&self, variables: &[Local]) -> Kinds {
        self.type_variables.kinds_of(variables, self.store)
    }

    fn converter(&mut self) -> Converter<'_> {
        Converter::new(
            self.unit,
            self.entities,
            self.store,
            self.type_variables,
            self.diagnostics,
            ScopeId::TOP,
        )
    }
}
