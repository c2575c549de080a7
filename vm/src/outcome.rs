//! What a run may use, how it can end, and what it has used.

use std::cell::LazyCell;
use std::fmt::{self, Write};

use crate::platform;

/// The bounds of a run. `None` means no limit on fuel, and for memory a default that the system can bear.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub struct Limits {
    /// The number of G-code instructions. A primitive whose cost grows with its operands counts for more.
    pub fuel: Option<u64>,
    /// The bytes of live data, the stack included. The default is a third of the system's memory.
    pub max_heap: Option<usize>,
    /// The bytes of stack. The default is 4 GB, or a quarter of the system's memory if that is less.
    pub max_stack: Option<usize>,
}

impl Limits {
    /// The limits on the heap and the stack, with defaults filled in.
    pub(crate) fn memory(&self) -> (usize, usize) {
        const ASSUMED_MEMORY: usize = 8 << 30;
        const DEFAULT_STACK: usize = 4 << 30;
        /// Keeps sums and multiples of sizes far from overflow.
        const MOST: usize = 1 << 46;
        // Asking the system reads several files.
        let default_heap =
            LazyCell::new(|| (platform::memory_size().unwrap_or(ASSUMED_MEMORY) / 3) >> 20 << 20);
        let max_stack = self.max_stack.unwrap_or_else(|| DEFAULT_STACK.min(*default_heap / 4 * 3));
        (self.max_heap.unwrap_or_else(|| *default_heap).min(MOST), max_stack.min(MOST))
    }
}

/// Why a run gave no result.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// A run-time error, or an exception that nothing caught.
    #[error("{0}")]
    Failed(String),
    /// The run can go on after [`Machine::add_fuel`](crate::Machine::add_fuel).
    #[error("the program ran out of fuel")]
    OutOfFuel,
    /// What is live has passed the limit.
    #[error("the heap has reached its limit of {}{}", Size(*limit), list(census))]
    HeapExhausted {
        /// In bytes.
        limit: usize,
        /// What fills the heap, and the bytes of each, most first.
        census: Vec<(String, usize)>,
    },
    /// The stack has reached the limit.
    #[error("the stack has reached its limit of {}", Size(*limit))]
    StackExhausted {
        /// In bytes.
        limit: usize,
    },
    /// The program has written all that [`Machine::limit_output`](crate::Machine::limit_output) allows.
    #[error("the output has reached its limit of {}", Size(*limit))]
    OutputExhausted {
        /// In bytes.
        limit: usize,
    },
    /// The system refused memory before a limit was reached.
    #[error("the system is out of memory")]
    OutOfMemory,
    /// The host stopped the run.
    #[error("interrupted")]
    Interrupted,
    /// The program exited with this status, where a value was expected.
    #[error("the program exited with status {0}")]
    Exited(i32),
    /// The program exports no function of this name.
    #[error("the program exports no function {0:?}")]
    NoSuchExport(String),
    /// The machine has found a bug in itself, and runs nothing more.
    #[error("internal error: {0}")]
    Internal(String),
}

fn list(census: &[(String, usize)]) -> String {
    census.iter().fold(String::new(), |mut text, (kind, bytes)| {
        _ = write!(
            text,
            "\n{:>12}  {}",
            Size(*bytes).to_string(),
            kind.escape_debug().to_string().replace("\\'", "'")
        );
        text
    })
}

/// What a machine has done since it was made.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// The G-code instructions executed. They are counted under a fuel limit, or on request.
    pub instructions: u64,
    /// The instructions, and what large primitives were charged on top.
    pub fuel: u64,
    /// The supercombinators entered. They are counted on request.
    pub reductions: u64,
    /// The bytes of all nodes that were made.
    pub allocated_bytes: u64,
    /// The bytes that the collector has copied.
    pub copied_bytes: u64,
    /// All collections, minor and major.
    pub collections: u64,
    /// The collections of the whole heap.
    pub major_collections: u64,
    /// The most that a major collection has found live. Before the first, the most that has survived.
    pub max_live_bytes: u64,
}

/// A number of bytes, displayed in the largest unit that suits it.
pub(crate) struct Size(pub usize);

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match [(30, "GB"), (20, "MB"), (10, "KB")].into_iter().find(|(shift, _)| self.0 >> shift > 0) {
            Some((shift, unit)) if self.0.is_multiple_of(1 << shift) => {
                write!(out, "{} {unit}", self.0 >> shift)
            }
            Some((shift, unit)) => write!(out, "{:.1} {unit}", self.0 as f64 / f64::from(1 << shift)),
            None => write!(out, "{} bytes", self.0),
        }
    }
}

/// Which code is compiled to machine code. The choice changes no result, no count of instructions and no use of
/// fuel. Where there is no native tier, everything is interpreted.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Native {
    /// None.
    Never,
    /// The routines that have run often.
    #[default]
    Hot,
    /// Each routine, when it is first called.
    Always,
}
