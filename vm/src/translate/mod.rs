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
mod budget;
mod build;
mod doubles;
mod emit;
mod form;
mod graph;
mod liveness;
mod mentions;
mod moves;
mod select;
mod slots;

pub(crate) use self::budget::Budget;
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
