//! The λ-calculus as an input of gmc: the `.lam` and `.core` notations, and their printer.
//!
//! [`read`] gives a [`Module`], which displays as `.lam` and becomes a whole [`gmc_enriched::Program`].
//! Everything here recurses on the term, and is meant to run under [`gmc_source::on_deep_stack`].

mod builtin;
mod dependency;
mod print;
mod program;
mod read;
mod term;

pub use print::print_definitions;
pub use read::{Notation, Purpose, read};
pub use term::Module;
