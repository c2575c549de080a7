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
pub(crate) mod graph;
mod liveness;
mod mentions;
mod moves;
mod select;
mod slots;

pub(crate) use self::budget::Budget;
pub(crate) use self::emit::StepAddress;
use self::graph::Graph;
use self::liveness::Liveness;
use self::slots::Allocation;
use crate::code::{Code, Instruments, Ip, RoutineRef};
use crate::heap::{Exhausted, Heap};

pub(crate) struct Translation {
    pub entry: Ip,
    /// The size of its frame, which the stack must admit before the code runs.
    pub slots: usize,
    /// Block by block. It is empty unless the routine may become machine code.
    pub steps: Vec<StepAddress>,
}

/// What both tiers make their code from. The same routine and instruments always give the same.
pub(crate) struct Analysis {
    pub graph: Graph,
    pub liveness: Liveness,
    pub allocation: Allocation,
}

pub(crate) fn analyze(
    routine: RoutineRef,
    instruments: Instruments,
    code: &mut Code,
    heap: &mut Heap,
    budget: &mut Budget,
) -> Result<Analysis, Exhausted> {
    let mut graph = build::build(routine, instruments, code, heap, budget)?;
    let liveness = liveness::analyze(&mut graph, budget)?;
    let is_raw = doubles::find_raw(&graph);
    let allocation = slots::allocate(&graph, &liveness, is_raw, budget)?;
    Ok(Analysis { graph, liveness, allocation })
}

pub(crate) fn translate(
    routine: RoutineRef,
    code: &mut Code,
    heap: &mut Heap,
    budget: &mut Budget,
) -> Result<Translation, Exhausted> {
    let Analysis { graph, allocation, .. } = analyze(routine, code.instruments, code, heap, budget)?;
    let slots = allocation.slot_count();
    let (entry, steps) = emit::emit(&graph, allocation, code);
    Ok(Translation { entry, slots, steps })
}
