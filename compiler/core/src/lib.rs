//! The core language of gmc, its pattern-match compiler and its lambda lifter.

mod language;

pub use language::*;
