//! A deterministic bound on the work of a compilation.
//!
//! Every stage calls [`spend`] wherever its time can grow with the source: once for each token, tree node
//! or constraint that it handles, and in proportion for what it copies or searches. A unit is meant to be
//! some tens of nanoseconds. What is spent must depend on the source and the options alone, so nothing is
//! charged for filling a cache that outlives the compilation.
//!
//! When the allowance runs out, `spend` unwinds to [`limited`]. That keeps the stages free of an error
//! path which none of them could act on. It is not a panic: no hook runs and nothing is printed.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use crate::stack;

thread_local! {
    static ALLOWANCE: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// What the stages ran out of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exhausted {
    Allowance,
    /// Only where the system has refused the stack its full size.
    Stack,
}

/// Charges units of work to the innermost [`limited`] on this thread. Outside any, work is free.
#[inline]
pub fn spend(units: u64) {
    match ALLOWANCE.get().checked_sub(units) {
        None => stop(Exhausted::Allowance),
        Some(_) if stack::is_nearly_full() => stop(Exhausted::Stack),
        Some(left) => ALLOWANCE.set(left),
    }
}

#[cold]
fn stop(cause: Exhausted) {
    // A destructor that spends must not start a second unwinding.
    if !std::thread::panicking() {
        panic::resume_unwind(Box::new(cause));
    }
}

/// Runs `stages` with this allowance, and gives their result and the work that they spent. After
/// [`Exhausted`], whatever they were changing is half done and must be dropped.
pub fn limited<T>(allowance: u64, stages: impl FnOnce() -> T) -> Result<(T, u64), Exhausted> {
    let outer = ALLOWANCE.replace(allowance);
    let ended = panic::catch_unwind(AssertUnwindSafe(stages));
    let spent = allowance - ALLOWANCE.replace(outer);
    match ended {
        Ok(result) => Ok((result, spent)),
        Err(cause) => Err(*cause.downcast().unwrap_or_else(|other| panic::resume_unwind(other))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_allowance_can_be_spent_to_the_last_unit_and_no_further() {
        assert_eq!(limited(10, || (0..5).for_each(|_| spend(2))), Ok(((), 10)));
        assert_eq!(limited(9, || (0..5).for_each(|_| spend(2))), Err(Exhausted::Allowance));
    }

    #[test]
    fn endless_recursion_stops_before_the_stack_overflows() {
        fn depth(so_far: u64) -> u64 {
            spend(1);
            if so_far == u64::MAX { 0 } else { std::hint::black_box(depth(so_far + 1)) + 1 }
        }
        let ended = stack::on_stack(1 << 20, || limited(u64::MAX, || depth(0)));
        assert_eq!(ended.unwrap(), Err(Exhausted::Stack));
    }

    #[test]
    fn work_is_free_again_after_a_limit() {
        assert_eq!(limited(0, || spend(1)), Err(Exhausted::Allowance));
        assert_eq!(limited(u64::MAX, || spend(1 << 40)), Ok(((), 1 << 40)));
    }
}
