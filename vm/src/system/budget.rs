//! What one operation may use: fuel, memory, and time spent waiting.
//!
//! An operation checks its budget before it changes anything, so that the machine can find more and try it
//! again. Every wait goes through [`Budget::wait`], which is where a thread is parked.

use std::cell::Cell;
use std::io::ErrorKind;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::error::{Result, SystemError};
use super::os::{self, Awaited};

/// A pass over this many bytes costs as much fuel as one instruction.
pub(crate) const BYTES_PER_FUEL: usize = 32;
/// So much memory is there for any operation, whatever the heap holds.
const FREE_BYTES: usize = 256 << 10;
/// The flag may be set with no signal to this thread, so a wait looks at it this often.
const INTERRUPT_PERIOD: Duration = Duration::from_millis(100);

/// The machine sets this before an operation, and collects `spent` after it.
pub struct Budget {
    pub fuel: u64,
    pub spent: u64,
    /// The bytes that the heap's limit leaves.
    pub memory: usize,
    /// The most bytes that the captured output of one stream may take.
    pub capture_limit: usize,
    /// The most bytes that may be written to the standard output and error together, and how many have been.
    pub output_limit: usize,
    pub(super) output: usize,
    /// Whether instructions are counted. The pieces of lazy input then depend on its bytes alone.
    pub is_counted: bool,
    pub interrupt: Option<Arc<AtomicBool>>,
    /// Whether threads take turns, so that an operation must not wait itself.
    pub(super) parks: bool,
    /// What the last operation that failed for that reason would have waited for.
    pub(super) postponed: Cell<Option<Wait>>,
}

/// It is over when one of the descriptors is ready, or at the deadline.
pub(super) struct Wait {
    pub awaited: Vec<Awaited>,
    pub deadline: Option<Instant>,
}

impl Default for Budget {
    fn default() -> Budget {
        Budget {
            fuel: u64::MAX,
            spent: 0,
            memory: usize::MAX,
            capture_limit: usize::MAX,
            output_limit: usize::MAX,
            output: 0,
            is_counted: false,
            interrupt: None,
            parks: false,
            postponed: Cell::new(None),
        }
    }
}

impl Budget {
    /// Checks that a pass over this many bytes could be paid for.
    pub(super) fn check_work(&self, bytes: usize) -> Result<()> {
        let is_covered = self.spent.saturating_add((bytes / BYTES_PER_FUEL) as u64) <= self.fuel;
        if is_covered { Ok(()) } else { Err(SystemError::OutOfFuel) }
    }

    /// Pays for a pass over this many bytes.
    pub(super) fn spend(&mut self, bytes: usize) -> Result<()> {
        self.check_work(bytes)?;
        self.spent += (bytes / BYTES_PER_FUEL) as u64;
        Ok(())
    }

    pub(super) fn check_memory(&self, bytes: usize) -> Result<()> {
        if bytes <= self.memory.max(FREE_BYTES) { Ok(()) } else { Err(SystemError::NeedsCollection(bytes)) }
    }

    pub(super) fn is_interrupted(&self) -> bool {
        self.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    pub(super) fn check_interrupt(&self) -> Result<()> {
        if self.is_interrupted() { Err(SystemError::Interrupted) } else { Ok(()) }
    }

    /// Waits until one of the descriptors is ready, and gives its index, or until the time is up.
    pub(super) fn wait(&self, awaited: &[Awaited], timeout: Option<Duration>) -> Result<Option<usize>> {
        if !self.parks || timeout == Some(Duration::ZERO) {
            return self.block(awaited, timeout);
        }
        match self.block(awaited, Some(Duration::ZERO))? {
            None => Err(self.postpone(awaited, timeout)),
            ready => Ok(ready),
        }
    }

    pub(super) fn postpone(&self, awaited: &[Awaited], timeout: Option<Duration>) -> SystemError {
        let deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        self.postponed.set(Some(Wait { awaited: awaited.to_vec(), deadline }));
        SystemError::WouldBlock
    }

    /// As [`Budget::wait`], but every thread waits.
    pub(super) fn block(&self, awaited: &[Awaited], timeout: Option<Duration>) -> Result<Option<usize>> {
        let deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        loop {
            self.check_interrupt()?;
            let left = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
            let period = self.interrupt.as_ref().map(|_| INTERRUPT_PERIOD);
            match os::poll(awaited, left.into_iter().chain(period).min()) {
                Ok(None) if left != Some(Duration::ZERO) => {}
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                outcome => return Ok(outcome?),
            }
        }
    }
}
