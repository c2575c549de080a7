//! Limits on the size of types, and on the depth of searches.
//!
//! A few lines of Haskell can make a type of any size, as `f2 x = f1 (f1 x)` squares that of `f1`. A type
//! that is stored is measured. One that exists only through solved metas is not, so the work of following
//! those (and of reducing families) is metered, and once it is spent every solved meta reads as the error type.
//!
//! These limits always hold, and turn a runaway type into a message. They are apart from the bound on a
//! whole compilation, [`gmc_source::work`], which a user may set.

use std::cell::Cell;

use gmc_source::Span;
use gmc_source::work::spend;

/// The most parts that a type may have.
pub const MAX_TYPE_SIZE: u32 = 250_000;

/// How deeply instances, and the equations of families, may call on one another.
pub const MAX_REDUCTION_DEPTH: u32 = 1_000;

/// The most work that one module may take, in solutions followed.
const MAX_WORK: u64 = 120_000_000;

// These take memory or stack as well as time, so they count for more than following a solution.
pub const COPYING_WORK: u64 = 50;
pub const SUPERCLASS_WORK: u64 = 200;
pub const REDUCTION_WORK: u64 = 500;

#[derive(Default)]
pub struct Meter {
    work: Cell<u64>,
    /// The declaration being checked, or the one in which the work ran out.
    place: Cell<Span>,
    has_overflowed: Cell<bool>,
}

impl Meter {
    /// Whether there was still work to spend.
    pub fn spend(&self, work: u64) -> bool {
        spend(1);
        self.work.set(self.work.get() + work);
        self.work.get() <= MAX_WORK
    }

    /// Blames this declaration if the work runs out from here on.
    pub fn enter(&self, declaration: Span) {
        if self.exhausted_at().is_none() {
            self.place.set(declaration);
        }
    }

    /// The declaration in which the work ran out, if it did.
    pub fn exhausted_at(&self) -> Option<Span> {
        (self.work.get() > MAX_WORK).then(|| self.place.get())
    }

    /// Whether a family may be reduced within this many other reductions. Once one has gone too deep no
    /// other is attempted, since each attempt on a looping family would take as long again.
    pub fn allows_reduction(&self, depth: u32) -> bool {
        if depth >= MAX_REDUCTION_DEPTH {
            self.has_overflowed.set(true);
        }
        !self.has_overflowed() && self.spend(REDUCTION_WORK)
    }

    /// Whether the reduction of a family has gone too deep.
    pub fn has_overflowed(&self) -> bool {
        self.has_overflowed.get()
    }
}
