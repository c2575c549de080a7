//! The whole-program optimizer of gmc: from core to core.

mod arity;
mod call_arity;
mod contify;
mod eagerness;
mod finish;
mod float_in;
mod forks;
mod forms;
mod group;
mod knowledge;
mod known;
mod literals;
mod loop_breakers;
mod occurrence;
mod options;
mod pipeline;
mod program;
mod saturate;
mod simplify;
mod specialize;
mod static_arguments;
mod strictness;
mod table;
mod unfolding;
mod usage;
mod worker_wrapper;

use std::sync::Arc;

use gmc_core::Definition;
use gmc_source::Global;
use serde::{Deserialize, Serialize};

use self::knowledge::Knowledge;
pub use self::options::{Level, Options, Pass};

/// Optimizes the definitions, which may mention those of the library.
///
/// It gives what the roots reach of them, and of the definitions that it adds. Any other global that
/// the results mention is the library's.
pub fn optimize(
    definitions: Vec<Definition>,
    roots: Roots<'_>,
    library: &dyn Library,
    options: &Options,
) -> Vec<Optimized> {
    program::optimize(definitions, roots, library, options)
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
    knowledge: Arc<Knowledge>,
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
