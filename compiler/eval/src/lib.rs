//! The reference evaluator: lazy graph reduction on the enriched λ-calculus, as plain as it can be.
//!
//! It interprets patterns, fatbar and letrec directly and shares no code with lowering, the optimizer or
//! the VM, so that it can check them. `reduce.rs` holds the rules, `graph.rs` the nodes that they
//! rewrite, and `primitives/` the δ-rules, whose big integers come from another crate than the VM's.
//! `collect.rs` and `failure.rs` make it safe for space, and `threads.rs` sets stacks aside. Nothing recurses on the depth of an evaluation,
//! and all input and output goes through a [`World`].

mod collect;
mod failure;
mod graph;
mod matching;
mod mentions;
mod primitives;
mod reduce;
mod steps;
mod threads;
mod world;

use gmachine_bytecode::Fault;
use gmc_enriched::Program;
pub use steps::{Rule, Step};
pub use world::{Capture, Datum, World};

/// Runs a program to its end, or to a limit.
pub fn evaluate(program: &Program, world: &mut dyn World, options: Options) -> Evaluation {
    reduce::Machine::new(program, world, options.limits, options.on_step.map(|report| report as _)).run()
}

#[derive(Default)]
pub struct Options<'a> {
    pub limits: Limits,
    /// Hears of each reduction before it is made, for as long as it answers that it wants more.
    pub on_step: Option<&'a mut dyn FnMut(Step) -> bool>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Limits {
    /// How many reductions may be made. A primitive whose cost grows with its input counts as more.
    pub fuel: u64,
    /// How many bytes the live graph and the stack may take.
    pub memory: usize,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { fuel: 20_000_000, memory: 2 << 30 }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Evaluation {
    pub outcome: Outcome,
    /// The fuel that was used.
    pub steps: u64,
    /// No more bytes than this were ever live. It counts the garbage between two collections too.
    pub peak_bytes: usize,
    /// Whether pure code raised an exception. Optimized code may then have evaluated other things first.
    pub raised: bool,
}

/// How a run ended.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Outcome {
    /// The entry reached its value, which is status 0, or the program asked to exit.
    #[error("exit status {0}")]
    Exited(i64),
    /// An abort, or a fault or an exception that nothing handled.
    #[error("{0}")]
    Failed(String),
    #[error("the limit on reduction steps was reached")]
    OutOfFuel,
    #[error("the limit on memory was reached")]
    OutOfMemory,
}

/// Why a reduction could not be made.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Interruption {
    /// The program's fault handler, if it has one, turns this into an exception.
    Fault(Fault, String),
    End(Outcome),
    /// The world wants the streams that nothing reaches closed, and the primitive tried once more.
    NeedsCollection,
    /// The primitive would wait. It is to be tried again when other threads have run.
    WouldBlock,
}

impl Interruption {
    fn misuse(message: impl Into<String>) -> Interruption {
        Interruption::Fault(Fault::Misuse, message.into())
    }
}

type Reduced<T> = Result<T, Interruption>;
