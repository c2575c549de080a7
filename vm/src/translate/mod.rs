//! Translation of one supercombinator from G-code to the execution form, when it is first called.
//!
//! ```text
//! push 1; casejump [] L1 | : L2        Case s0, (:), else [] → L1
//! L2: split (:)                        Unpack s0 ← tail, s2 ← head
//!     push 3; push 1; prim int.add     Compute<Add> s1 ← s1, s2
//!     push 2; …; tailcall sum          Jump sum
//! ```
//!
//! [`build`] runs the stack at translation time, which leaves a graph of steps on variables that are each
//! assigned once. [`liveness`] finds where each variable dies, [`slots`] gives it a slot, and [`emit`]
//! chooses the operations.

mod assembler;
mod build;
mod doubles;
mod emit;
mod graph;
mod liveness;
mod mentions;
mod moves;
mod select;
mod slots;

use crate::code::{Code, Ip, RoutineRef};
use crate::heap::{Exhausted, Heap};

pub(crate) struct Translation {
    pub entry: Ip,
    /// The size of its frame, which the stack must admit before the code runs.
    pub slots: usize,
}

pub(crate) fn translate(
    routine: RoutineRef,
    code: &mut Code,
    heap: &mut Heap,
    budget: &mut Budget,
) -> Result<Translation, Exhausted> {
    let mut graph = build::build(routine, code, heap, budget)?;
    let liveness = liveness::analyze(&mut graph, budget)?;
    // An interactive machine may move frames into the heap, where every word must be a value.
    let is_raw = if code.keeps_cafs { vec![false; graph.variables] } else { doubles::find_raw(&graph) };
    let allocation = slots::allocate(&graph, &liveness, is_raw, budget)?;
    let slots = allocation.slot_count();
    Ok(Translation { entry: emit::emit(&graph, allocation, code), slots })
}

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
    fn require(&self, bytes: usize) -> Result<(), Exhausted> {
        if self.0.is_some_and(|left| left >= bytes) { Ok(()) } else { Err(Exhausted::Code) }
    }

    /// Takes the cost of something of bounded size. An overdraft fails the next check.
    fn owe(&mut self, bytes: usize) {
        self.0 = self.0.and_then(|left| left.checked_sub(bytes));
    }
}
