//! The core language of gmc, its pattern-match compiler and its lambda lifter.

mod build;
mod check;
mod dependency;
mod language;
mod lift;
mod lower;
mod print;
mod traverse;
mod variables;

pub use check::{Violation, check};
pub use dependency::{Component, components, definition_components, split_letrec};
pub use language::*;
pub use lift::{TextbookOptions, float_out, lift, lift_textbook};
pub use lower::{lower, lower_all};
pub use variables::{Renaming, Supply, VarSet};
