//! The C preprocessor, in the traditional mode in which GHC runs it: conditionals, macros and includes.
//!
//! ```text
//! #define TWICE(x) (x + x)
//! #if __GLASGOW_HASKELL__ >= 800      ⇒      four = (2 + 2)
//! four = TWICE(2)
//! #endif
//! ```
//!
//! In that mode a directive's `#` is in the first column, and a line that starts with `#` and is no directive
//! is ordinary text. There are no `#` and `##` operators.

mod condition;
mod directive;
mod expand;
mod macros;
mod predefined;
mod scan;

pub(crate) use directive::{MacroOption, preprocess};
pub use scan::Dialect;
pub(crate) use scan::is_directive;
