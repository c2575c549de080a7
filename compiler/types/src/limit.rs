//! Limits on the size of types.
//!
//! A few lines of Haskell can make a type of any size, as `f2 x = f1 (f1 x)` squares that of `f1`. A type
//! that is stored is measured. One that exists only through solved metas is not, so the work of following
//! those (and of reducing families) is metered, and once it is spent every solved meta reads as the error type.

use std::cell::Cell;

use gmc_source::{Diagnostic, Span};

use crate::checker::Checker;
use crate::ty::{MetaId, Type};

/// The most parts that a type may have.
const MAX_TYPE_SIZE: u32 = 250_000;

/// The most work that one module may take, in solutions followed.
const MAX_WORK: u64 = 120_000_000;

// These take memory or stack as well as time, so they count for more than following a solution.
pub const COPYING_WORK: u64 = 50;
pub const SUPERCLASS_WORK: u64 = 200;
pub const REDUCTION_WORK: u64 = 500;

pub struct Meter {
    work: Cell<u64>,
    /// The declaration being checked, or the one in which the work ran out.
    place: Span,
    error: Type,
}

impl Default for Meter {
    fn default() -> Meter {
        Meter { work: Cell::new(0), place: Span::default(), error: Type::error() }
    }
}

impl Meter {
    fn is_spent(&self) -> bool {
        self.work.get() > MAX_WORK
    }

    /// Whether there was still work to spend.
    pub fn spend(&self, work: u64) -> bool {
        self.work.set(self.work.get() + work);
        !self.is_spent()
    }

    pub fn enter(&mut self, declaration: Span) {
        if !self.is_spent() {
            self.place = declaration;
        }
    }
}

fn too_large(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a type here is too large")
        .note(format!("a type may have at most {MAX_TYPE_SIZE} parts, with synonyms expanded"))
}

impl Checker<'_> {
    /// The solution of the meta, if it has one, for the price of `work`.
    pub fn solution(&self, meta: MetaId, work: u64) -> Option<&Type> {
        let solution = self[meta].solution.as_ref()?;
        Some(if self.meter.spend(work) { solution } else { &self.meter.error })
    }

    /// The type, unless it is too large.
    pub fn limited(&mut self, ty: Type, span: Span) -> Type {
        if ty.size() <= MAX_TYPE_SIZE {
            return ty;
        }
        self.report(too_large(span));
        Type::error()
    }

    /// Puts the cause in place of its consequences, if the work ran out.
    pub fn report_excess(&mut self) {
        if self.meter.is_spent() {
            self.diagnostics = vec![too_large(self.meter.place)];
        }
    }
}
