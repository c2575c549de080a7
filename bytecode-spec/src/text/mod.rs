//! The text form of G-code, `.gasm`. A listing assembles back to the file that it came from.
//!
//! ```text
//! .constructor Just 1 1          ; name, tag, fields
//!
//! .function fromMaybe 2          ; name, parameters
//!     push 1
//!     casejump Just L1 | _ L2
//! L1:
//!     split Just
//!     unwind
//! L2:
//!     push 1
//!     unwind
//! ```

mod assemble;
mod constant;
mod listing;
mod token;

use std::ops::Range;

pub use assemble::assemble;
pub use listing::{Listing, disassemble};

/// What is wrong with G-code text, and where.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct AssemblyError {
    /// In bytes.
    pub place: Range<usize>,
    pub message: String,
}
