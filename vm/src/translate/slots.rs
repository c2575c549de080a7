//! Gives each variable a slot: the one that its hint names if that is free, and otherwise the lowest free one.
//!
//! A variable is assigned once and before all its uses, so one pass in order cannot paint itself into a
//! corner. Low slots keep frames small, because a call's frame starts just above the highest live slot.

use super::budget::Budget;
use super::graph::{Action, Graph, Step, Stop, Variable};
use super::liveness::{Hint, Liveness};
use crate::code::{Slot, SlotSet};
use crate::heap::Exhausted;
use crate::word::WORD;

pub(crate) struct Allocation {
    slots: Vec<Option<Slot>>,
    pub is_used: Vec<bool>,
    pub is_raw: Vec<bool>,
    /// For each step of each block that can stop, its frame when it does. For a step that settles, what is
    /// live besides its inputs.
    pub safe_points: Vec<Vec<SafePoint>>,
    /// The first slot that nothing uses.
    pub spare: Slot,
}

impl Allocation {
    pub fn slot(&self, variable: Variable) -> Slot {
        self.slots.get(variable.index()).copied().flatten().unwrap_or(self.spare)
    }

    pub fn slot_count(&self) -> usize {
        self.spare.index() + 1
    }
}

/// A frame as it is where its code can stop.
#[derive(Default)]
pub(crate) struct SafePoint {
    /// The live slots, but for raw doubles.
    pub roots: SlotSet,
    /// Which of the first 64 slots hold those.
    pub raw_slots: u64,
    /// The first slot of a frame that is called. The return address lies just below.
    pub callee_base: Slot,
}

pub(crate) fn allocate(
    graph: &Graph,
    liveness: &Liveness,
    is_raw: Vec<bool>,
    budget: &mut Budget,
) -> Result<Allocation, Exhausted> {
    let mut allocator = Allocator {
        liveness,
        slots: vec![None; graph.variables],
        first_arguments: vec![None; graph.variables],
        is_raw: &is_raw,
        taken: SlotSet::default(),
        roots: SlotSet::default(),
        lowest_free: Slot(0),
        end: 0,
    };
    let mut safe_points = Vec::new();
    for (index, block) in graph.blocks.iter().enumerate() {
        (allocator.taken, allocator.roots, allocator.lowest_free) = Default::default();
        for variable in &liveness.live_in[index] {
            allocator.occupy(*variable);
        }
        allocator.parameters(&block.parameters, index == 0);
        let mut sets = Vec::with_capacity(block.steps.len());
        for (step, dying) in block.steps.iter().zip(&liveness.dying[index]) {
            budget.spend(allocator.taken.size() * WORD)?;
            sets.push(allocator.step(graph, step, dying));
        }
        safe_points.push(sets);
    }
    let Allocator { slots, end, .. } = allocator;
    Ok(Allocation { slots, is_used: liveness.is_used.clone(), is_raw, safe_points, spare: Slot(end) })
}

struct Allocator<'a> {
    liveness: &'a Liveness,
    slots: Vec<Option<Slot>>,
    /// For each parameter, the slot of the first variable that is passed to it.
    first_arguments: Vec<Option<Slot>>,
    is_raw: &'a [bool],
    taken: SlotSet,
    roots: SlotSet,
    /// No slot below this is free, so that placing many variables at once takes linear time.
    lowest_free: Slot,
    end: u32,
}

impl Allocator<'_> {
    fn parameters(&mut self, parameters: &[Variable], are_arguments: bool) {
        let mut unassigned = Vec::new();
        for (index, &parameter) in parameters.iter().enumerate() {
            let slot = if are_arguments {
                Some(Slot(index as u32))
            } else {
                self.first_arguments[parameter.index()]
            };
            match slot.filter(|slot| !self.taken.contains(*slot)) {
                Some(slot) => self.put(parameter, slot),
                None => unassigned.push(parameter),
            }
        }
        for parameter in unassigned {
            self.place(parameter);
        }
    }

    /// Frees the slots of the inputs that die, places the outputs, and gives the frame at the step's safe point.
    ///
    /// When that is matters. A step that is tried again stops before it has consumed anything, so its inputs are
    /// still roots. A call stops after its arguments have gone to the callee, which may be done with them long
    /// before it returns, so they must not be. Outputs never are, since they do not exist yet.
    fn step(&mut self, graph: &Graph, step: &Step, dying: &[Variable]) -> SafePoint {
        let stop = step.action.stop();
        let mut safe_point = if stop == Stop::Before { self.safe_point() } else { SafePoint::default() };
        for slot in dying.iter().filter_map(|variable| self.slots[variable.index()]) {
            self.taken.remove(slot);
            self.roots.remove(slot);
            self.lowest_free = self.lowest_free.min(slot);
        }
        if step.unpaid > 0 && step.action.settles() {
            safe_point = self.safe_point();
        }
        let mut outputs = step.outputs();
        let mut base = 0;
        if stop == Stop::During {
            safe_point = self.safe_point();
            base = safe_point.callee_base.0;
            // All results but the last stay where the callee leaves them.
            let last = outputs.next_back();
            for (slot, result) in (base..).zip(outputs) {
                self.put(result, Slot(slot));
            }
            if let Some(result) = last {
                self.place(result);
            }
        } else {
            // The place of an argument depends on what is live during the call, so arguments choose last.
            // A field that nothing uses is never loaded, and a slot for it would only widen the frame.
            let is_loaded = |output: &Variable| {
                !matches!(step.action, Action::Unpack) || self.liveness.is_used[output.index()]
            };
            let mut outputs: Vec<_> = outputs.filter(is_loaded).collect();
            outputs.sort_by_key(|output| match self.liveness.hints[output.index()] {
                Hint::Slot(_) | Hint::Parameter(_) => 0,
                Hint::None => 1,
                Hint::Argument { .. } => 2,
            });
            for output in outputs {
                self.place(output);
            }
        }
        if let Action::Jump(target) = step.action {
            for (parameter, argument) in graph[target].parameters.iter().zip(&step.inputs) {
                let slot = argument.variable().and_then(|argument| self.slots[argument.index()]);
                self.first_arguments[parameter.index()] = self.first_arguments[parameter.index()].or(slot);
            }
        }
        self.end = self.end.max(base + step.inputs.len() as u32);
        safe_point
    }

    fn safe_point(&self) -> SafePoint {
        SafePoint {
            roots: self.roots.clone(),
            raw_slots: self.taken.first_group() & !self.roots.first_group(),
            callee_base: Slot(self.taken.end().0 + 1),
        }
    }

    fn occupy(&mut self, variable: Variable) {
        if let Some(slot) = self.slots[variable.index()] {
            self.taken.insert(slot);
            if !self.is_raw[variable.index()] {
                self.roots.insert(slot);
            }
        }
    }

    fn place(&mut self, variable: Variable) {
        if self.liveness.is_used[variable.index()] {
            let hint = self.hint(variable).filter(|slot| !self.taken.contains(*slot));
            if hint.is_none() {
                self.lowest_free = self.taken.first_absent(self.lowest_free);
            }
            self.put(variable, hint.unwrap_or(self.lowest_free));
        }
    }

    fn put(&mut self, variable: Variable, slot: Slot) {
        self.end = self.end.max(slot.0 + 1);
        if self.liveness.is_used[variable.index()] {
            self.slots[variable.index()] = Some(slot);
            self.occupy(variable);
        }
    }

    fn hint(&self, mut variable: Variable) -> Option<Slot> {
        /// How many jumps a hint is followed through.
        const REACH: usize = 4;
        /// With more live than this, a saved move does not repay the search.
        const MOST_LIVE: usize = 64;
        for _ in 0..REACH {
            match self.liveness.hints[variable.index()] {
                Hint::None => return None,
                Hint::Slot(slot) => return Some(Slot(slot)),
                Hint::Parameter(parameter) => {
                    match self.slots[parameter.index()].or(self.first_arguments[parameter.index()]) {
                        Some(slot) => return Some(slot),
                        None => variable = parameter,
                    }
                }
                Hint::Argument { call, index } => {
                    let across =
                        Some(&self.liveness.across[call]).filter(|across| across.len() <= MOST_LIVE)?;
                    let above = |end: u32, other: &Variable| Some(end.max(self.slots[other.index()]?.0 + 1));
                    return Some(Slot(across.iter().try_fold(0, above)? + 1 + index));
                }
            }
        }
        None
    }
}
