//! The core language of gmc, its pattern-match compiler and its lambda lifter.

mod build;
mod check;
mod dependency;
mod language;
mod print;
mod traverse;
mod variables;

pub use check::{Violation, check};
pub use dependency::{Component, components, definition_components, split_letrec};
pub use language::*;
pub use variables::{Renaming, Supply, VarSet};
