//! The λ-calculus as an input of gmc: the `.lam` and `.core` notations and what can be done with a term.
//!
//! [`read`] gives a [`Module`], which displays as `.lam`. A module can become a whole
//! [`gmc_enriched::Program`], go through a [`Pass`], be reduced in normal order or by name, or be
//! compiled to Unlambda. Everything here recurses on the term, and is meant to run under
//! [`gmc_source::on_deep_stack`].

mod builtin;
mod dependency;
mod print;
mod program;
mod read;
mod strategy;
mod term;
#[cfg(test)]
mod tests;
mod transform;
mod unlambda;
mod variables;

pub use print::{StepPrinter, print_definitions};
pub use read::{Notation, Purpose, read};
pub use strategy::{Reduction, Stopped};
pub use term::Module;
pub use transform::Pass;
pub use unlambda::ProgramTooLarge;
