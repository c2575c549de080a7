//! The choice between textbook code and fast code.

/// Which compilation schemes to use.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scheme {
    /// Build the graph of the body, update the root and unwind. An action gives a `Done` node.
    Textbook,
    /// Strict contexts, direct calls, loops, and one node for a suspended call. An action gives its
    /// result alone.
    Direct,
}
