//! The whole-program optimizer of gmc: from core to core.
//!
//! `program` takes a program through two sweeps, and `pipeline` one group of definitions through the passes.
//! A pass rewrites the `Group` that it is given, and reads what is known of other definitions from `Globals`.

mod arity;
mod call_arity;
mod call_patterns;
mod contify;
mod eagerness;
mod finish;
mod float_in;
mod forks;
mod forms;
mod full_laziness;
mod group;
mod hints;
mod knowledge;
mod known;
mod literals;
mod loop_breakers;
mod occurrence;
mod options;
mod peeling;
mod pipeline;
mod program;
mod saturate;
mod simplify;
mod sorts;
mod specialize;
mod static_arguments;
mod strictness;
mod table;
#[cfg(test)]
mod tests;
mod unfolding;
mod usage;
mod worker_wrapper;

use gmc_core::Definition;

pub use self::knowledge::{Library, NoLibrary, Optimized};
pub use self::options::{Level, Options, Pass, Roots};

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
