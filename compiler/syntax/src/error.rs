//! How the steps fail.

use gmc_source::Diagnostic;

/// What a step gives, or the mistake that stopped it.
pub(crate) type Fallible<T> = Result<T, Box<Diagnostic>>;

pub(crate) fn alone(error: impl Into<Box<Diagnostic>>) -> Vec<Diagnostic> {
    vec![*error.into()]
}
