//! The whole-program optimizer of gmc: from core to core.

mod options;

use std::sync::Arc;

use gmc_core::Definition;
use gmc_source::Global;
use serde::{Deserialize, Serialize};

pub use options::{Level, Options, Pass};

/// Optimizes the definitions, which may mention those of the library.
///
/// It gives what the roots reach of them, and of the definitions that it adds. Any other global that
/// the results mention is the library's.
pub fn optimize(
    definitions: Vec<Definition>,
    _roots: Roots<'_>,
    _library: &dyn Library,
    _options: &Options,
) -> Vec<Optimized> {
    definitions.into_iter().map(|definition| Optimized { definition }).collect()
}

/// The definitions that are used from outside.
#[derive(Debug, Clone, Copy)]
pub enum Roots<'a> {
    /// Every one: the results will serve as a [`Library`].
    All,
    /// A whole program's entry points.
    Only(&'a [Global]),
}

/// A finished definition, and what its callers may want to know of it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Optimized {
    pub definition: Definition,
}

/// The results of earlier runs with [`Roots::All`].
pub trait Library {
    /// It is also asked for names that it lacks.
    fn get(&self, name: Global) -> Option<Arc<Optimized>>;
}

/// The library without definitions.
pub struct NoLibrary;

impl Library for NoLibrary {
    fn get(&self, _: Global) -> Option<Arc<Optimized>> {
        None
    }
}
