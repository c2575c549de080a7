//! What a module tells its importers about its names.

use std::sync::Arc;

use gmc_source::{Global, Symbol};
use gmc_syntax::ast::Fixity;
use serde::{Deserialize, Serialize};

use crate::alias::Synonym;
use crate::shape::Shape;

/// A list of entities, such as a module's exports.
#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub struct Interface {
    pub entities: Vec<Entity>,
}

/// Something that a top-level name stands for.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Entity {
    pub name: Global,
    /// The type or class that it is listed under in imports and exports.
    pub parent: Option<Global>,
    pub fixity: Option<Fixity>,
    pub strength: Strength,
    /// A field that was declared under `NoFieldSelectors`, and so is no variable.
    pub(crate) is_label: bool,
    pub(crate) sort: Sort,
}

/// A name gives way to any stronger one of the same spelling, so that the library can gain names without making
/// one that a program uses ambiguous.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Strength {
    /// One that an older module has gained, such as the `!?` of `Data.List`. It gives way to that of `Data.Vector`.
    Weakest,
    /// One of a module that the library has gained.
    Weak,
    Full,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) enum Sort {
    Variable,
    Field,
    Method,
    /// A data constructor or a pattern synonym, with its fields.
    Constructor(Arc<[Global]>),
    /// The shape is known once the declaration has been resolved.
    Data {
        is_newtype: bool,
        shape: Option<Arc<Shape>>,
    },
    /// A synonym or a family, with its meaning if deriving may need it.
    Alias(Option<Arc<Synonym>>),
    Class,
}

/// Types and classes share one name space; variables and constructors share the other.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Space {
    Value,
    Type,
}

impl Entity {
    pub fn space(&self) -> Space {
        match self.sort {
            Sort::Variable | Sort::Field | Sort::Method | Sort::Constructor(_) => Space::Value,
            Sort::Data { .. } | Sort::Alias(_) | Sort::Class => Space::Type,
        }
    }

    pub fn is_constructor(&self) -> bool {
        matches!(self.sort, Sort::Constructor(_))
    }
}

/// The name of a field that another type of its module has too, under `DuplicateRecordFields`, or that a
/// variable may have, under `NoFieldSelectors`.
pub(crate) fn distinct_field(field: Symbol, owner: Symbol) -> Symbol {
    format!("{field}{{{owner}}}").into()
}

/// How an entity is written, which undoes [`distinct_field`].
pub fn spelling(name: Global) -> Symbol {
    name.name.split_once('{').map_or(name.name, |(field, _)| field.into())
}

impl Interface {
    pub fn find(&self, space: Space, name: Symbol) -> Option<&Entity> {
        self.entities.iter().find(|entity| entity.name.name == name && entity.space() == space)
    }
}
