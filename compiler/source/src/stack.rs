//! The stack on which the stages recurse.
//!
//! The parsers bound how deeply a tree nests, and the stack is sized for that bound. It is address space
//! only: pages that no recursion reaches are never touched. Where address space is rationed, as by
//! `ulimit -v`, the stack is smaller, and [`work::spend`](crate::work::spend) stops a stage before it overflows.

use std::cell::Cell;
use std::{io, panic, thread};

const DEEP_BYTES: usize = 1 << 30;
/// Still deep enough for ordinary programs.
const LEAST_BYTES: usize = 32 << 20;

thread_local! {
    /// The stack grows downwards, and is nearly full below this address.
    static FLOOR: Cell<usize> = const { Cell::new(0) };
}

/// Runs `stages` on a stack that is deep enough for any tree within the limits, if the system allows one.
pub fn on_deep_stack<T: Send>(stages: impl FnOnce() -> T + Send) -> io::Result<T> {
    let bytes = address_space().map_or(DEEP_BYTES, |space| (space / 8).clamp(LEAST_BYTES, DEEP_BYTES));
    let mut stages = Some(stages);
    let mut run = || stages.take().expect("only one thread starts")();
    on_stack(bytes, &mut run).or_else(|_| on_stack(LEAST_BYTES, &mut run))
}

pub(crate) fn on_stack<T: Send>(bytes: usize, stages: impl FnOnce() -> T + Send) -> io::Result<T> {
    let run = || {
        // The last quarter is for recursion that spends nothing, such as the dropping of a tree.
        FLOOR.set(top().saturating_sub(bytes / 4 * 3));
        stages()
    };
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(bytes).spawn_scoped(scope, run)?;
        Ok(thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause)))
    })
}

#[inline]
pub(crate) fn is_nearly_full() -> bool {
    top() < FLOOR.get()
}

#[inline]
fn top() -> usize {
    let local = 0u8;
    (&raw const local).addr()
}

/// The limit on this process's address space, if it has one.
fn address_space() -> Option<usize> {
    #[cfg(target_os = "linux")]
    return rustix::process::getrlimit(rustix::process::Resource::As).current?.try_into().ok();
    #[cfg(not(target_os = "linux"))]
    None
}
