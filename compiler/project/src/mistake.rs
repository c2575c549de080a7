//! What is wrong with a file.

use std::fmt;

/// A cause, and the line that has it. It displays as `line: cause`, to follow a file's name and a colon.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mistake {
    /// From 1.
    pub line: u32,
    pub cause: String,
}

pub(crate) type Result<T> = std::result::Result<T, Mistake>;

/// How deeply sections, parentheses and YAML may nest.
pub(crate) const MAX_DEPTH: usize = 100;

impl Mistake {
    pub(crate) fn new(line: u32, cause: impl Into<String>) -> Mistake {
        Mistake { line, cause: cause.into() }
    }

    pub(crate) fn too_deep(line: u32) -> Mistake {
        Mistake::new(line, format!("this nests more than {MAX_DEPTH} deep"))
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.line, self.cause)
    }
}

impl std::error::Error for Mistake {}
