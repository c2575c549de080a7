//! The bound on what translation may take.

use crate::heap::Exhausted;

/// The bytes that translation may still use. A deep stack with many branches takes quadratic time and
/// space, so without a bound a small file could get around every limit. Nothing is ever given back, so
/// this bounds the time of all translation too.
pub(crate) struct Budget(Option<usize>);

impl Budget {
    pub fn new(bytes: usize) -> Budget {
        Budget(Some(bytes))
    }

    /// Takes the cost of something that is about to be made, and fails if too much has been taken.
    pub fn spend(&mut self, bytes: usize) -> Result<(), Exhausted> {
        self.owe(bytes);
        self.require(0)
    }

    /// Fails unless this much is left.
    pub(super) fn require(&self, bytes: usize) -> Result<(), Exhausted> {
        if self.0.is_some_and(|left| left >= bytes) { Ok(()) } else { Err(Exhausted::Code) }
    }

    /// Takes the cost of something of bounded size. An overdraft fails the next check.
    pub(super) fn owe(&mut self, bytes: usize) {
        self.0 = self.0.and_then(|left| left.checked_sub(bytes));
    }
}
