//! Places in the source, in a form that can be stored with the code.

use std::fmt;

use gmc_source::{Position, Sources, Span, Symbol};
use serde::{Deserialize, Serialize};

/// Where an expression begins.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Location {
    /// The file's name without its folder, so that a source gives the same code wherever it lies.
    pub file: Symbol,
    pub line: u32,
    pub column: u32,
}

impl Location {
    pub fn of(sources: &Sources, span: Span) -> Location {
        let path = &sources[span.file].path;
        let Position { line, column } = sources.position(span);
        Location { file: path.rsplit(['/', '\\']).next().unwrap_or(path).into(), line, column }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}
