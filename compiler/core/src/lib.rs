//! The core language of gmc, its pattern-match compiler and its lambda lifter.

mod build;
mod check;
mod definition;
mod dependency;
mod language;
mod lift;
mod lower;
mod name;
mod position;
mod print;
pub mod stored;
mod traverse;
mod variables;

pub use check::{Violation, check};
pub use definition::Definition;
pub use dependency::{Component, components, definition_components, split_letrec};
pub use language::*;
pub use lift::{TextbookOptions, float_out, lift, lift_textbook};
pub use lower::{lower, lower_all};
pub use name::{LocalName, Name, Step};
pub use position::{Frame, Position};
pub use variables::{Renaming, Supply, VarSet};
