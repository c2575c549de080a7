//! Evaluating thunks: entry, update, and the squeezing of update frames.
//!
//! An operation that finds a thunk where it needs a value has it evaluated and is then tried again:
//!
//! ```text
//! [ live slots ][ → the operation ][ thunk ][ → UpdateFirst ][ the thunk's arguments ]
//! ```
//!
//! The thunk becomes a black hole on entry, so it keeps nothing alive, and entering it again is a loop.

use super::{Comparison, Continuation, Exit, Fixed, Operation, Registers};
use crate::code::{RoutineRef, Site, Slot};
use crate::value::{Tag, Value};

/// Which operand a thunk is. The slot of the second follows the site, which ends with that of the first.
pub(super) const FIRST: usize = 0;
pub(super) const SECOND: usize = 1;
/// The thunk is in no slot that its value should be written to.
pub(crate) const IN_REGISTER: usize = 2;
/// No operation waits for the thunk: its value is the frame's result.
pub(super) const RETURNING: usize = 3;

/// `eval`.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Evaluate {
    pub site: Site,
}

impl Operation for Evaluate {
    type Operands = Self;

    #[inline(always)]
    fn run<Next: Continuation>(this: &Self, mut registers: Registers) -> Exit {
        registers.value = registers.get(this.site.slot);
        if registers.value.is_thunk() {
            return registers.jump::<Force<FIRST>>();
        }
        registers.next::<Next>(this)
    }
}

/// `value.areEvaluated`, fused with a branch: goes on if both operands are values, and jumps otherwise.
pub(crate) struct IfEvaluated;

impl Operation for IfEvaluated {
    type Operands = Comparison;

    #[inline(always)]
    fn run<Next: Continuation>(this: &Comparison, registers: Registers) -> Exit {
        for slot in [this.site.slot, Slot(this.second)] {
            let operand = registers.get(slot);
            if operand.is_thunk() {
                let state = operand.state();
                if state.tag() == Tag::CODE && !RoutineRef::of(state).is_selector() {
                    return registers.branch_to(this.target);
                }
                if state.is_thunk() || state.is_header() {
                    return registers.exit(Exit::Primitive);
                }
                registers.set(slot, state);
            }
        }
        registers.next::<Next>(this)
    }
}

/// Evaluates the thunk in `value` for the operation at `ip`, and tries that again.
pub(crate) struct Force<const OPERAND: usize>;

impl<const OPERAND: usize> Continuation for Force<OPERAND> {
    #[inline(always)]
    fn go(mut registers: Registers) -> Exit {
        let thunk = registers.value;
        let state = thunk.state();
        if state.tag() != Tag::CODE {
            if state.is_thunk() || state.is_header() {
                return registers.detour::<Follow<OPERAND>>();
            }
            return registers.retry::<OPERAND>(state);
        }
        let update_frame = registers.frame.plus_bytes(registers.ip.site().frame_bytes);
        if registers.overflows(update_frame) {
            return registers.exit(Exit::GrowStack);
        }
        registers.push_frame(update_frame, registers.ip.waiting());
        registers.push_update(thunk, [Fixed::UpdateFirst, Fixed::UpdateSecond, Fixed::UpdateOther][OPERAND]);
        registers.enter_thunk(thunk, state)
    }
}

/// Deals with an operand that is an indirection to a thunk, or a thunk without code.
struct Follow<const OPERAND: usize>;

impl<const OPERAND: usize> Continuation for Follow<OPERAND> {
    #[inline(always)]
    fn go(mut registers: Registers) -> Exit {
        let thunk = registers.value;
        if thunk.state().is_header() {
            return registers.exit(Exit::Stuck);
        }
        let end = registers.state().heap.follow(thunk);
        registers.retry::<OPERAND>(end)
    }
}

/// Overwrites the thunk of an update frame with the value that has been returned to it.
pub(super) struct Update<const OPERAND: usize>;

impl<const OPERAND: usize> Continuation for Update<OPERAND> {
    #[inline(always)]
    fn go(mut registers: Registers) -> Exit {
        let (thunk, value) = (registers.frame.get(0), registers.value);
        if value.is_thunk() {
            registers.push_frame(registers.frame.plus(2), registers.ip);
            return registers.detour::<Reduce>();
        }
        if registers.state().heap.try_write(thunk, 0, value).is_none() {
            registers.push_frame(registers.frame.plus(2), registers.ip);
            return registers.suspend(value, Exit::GrowRememberedSet);
        }
        if OPERAND == RETURNING {
            return registers.return_value(value);
        }
        registers.wake::<OPERAND>(value)
    }
}

/// `unwind`: returns the value of a graph.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Unwind {
    pub graph: Slot,
}

impl Operation for Unwind {
    type Operands = Self;

    #[inline(always)]
    fn run<Next: Continuation>(this: &Self, registers: Registers) -> Exit {
        registers.unwind(registers.get(this.graph))
    }
}

pub(super) struct Resume;

impl Continuation for Resume {
    #[inline(always)]
    fn go(registers: Registers) -> Exit {
        registers.unwind(registers.frame.get(0))
    }
}

/// Replaces the frame by the evaluation of the thunk in `value`.
struct Reduce;

impl Continuation for Reduce {
    #[inline(always)]
    fn go(mut registers: Registers) -> Exit {
        let thunk = registers.value;
        let state = thunk.state();
        if state.tag() != Tag::CODE {
            if state.is_thunk() || state.is_header() {
                return registers.detour::<FollowAndReduce>();
            }
            return registers.return_value(state);
        }
        if !Fixed::is_update(registers.return_address()) {
            registers.push_update(thunk, Fixed::Update);
            return registers.enter_thunk(thunk, state);
        }
        // The thunk that is waiting will have the same value, so one update serves for both, and a loop
        // through thunks takes no stack.
        let waiting = registers.frame.minus(2).get(0);
        if registers.state().heap.try_write(thunk, 0, waiting).is_none() {
            return registers.suspend(thunk, Exit::GrowRememberedSet);
        }
        registers.enter_thunk(thunk, state)
    }
}

struct FollowAndReduce;

impl Continuation for FollowAndReduce {
    #[inline(always)]
    fn go(mut registers: Registers) -> Exit {
        let thunk = registers.value;
        if thunk.state().is_header() {
            return registers.suspend(thunk, Exit::Stuck);
        }
        let end = registers.state().heap.follow(thunk);
        registers.frame.set(0, end);
        registers.go_to(Fixed::Resume.ip())
    }
}

impl Registers {
    #[inline(always)]
    pub(super) fn unwind(mut self, graph: Value) -> Exit {
        if graph.is_thunk() {
            self.value = graph;
            return self.jump::<Reduce>();
        }
        self.return_value(graph)
    }

    /// Returns a value, with the commonest update done on the spot, which saves a dispatch.
    #[inline(always)]
    pub(super) fn return_or_update(mut self, value: Value) -> Exit {
        if self.return_address() == Fixed::UpdateFirst.ip() {
            let thunk = self.frame.minus(2).get(0);
            if !value.is_thunk() && self.state().heap.is_young(thunk) {
                thunk.address().set(0, value);
                self.frame = self.frame.minus(2);
                return self.wake::<FIRST>(value);
            }
        }
        self.return_value(value)
    }

    /// Leaves an update frame for the operation that waits under it.
    #[inline(always)]
    fn wake<const OPERAND: usize>(mut self, value: Value) -> Exit {
        self.ip = self.return_address().waiter();
        self.frame = self.frame.minus_bytes(self.ip.site().frame_bytes);
        self.retry::<OPERAND>(value)
    }

    /// Makes the frame an update frame, and starts a new one above it.
    #[inline(always)]
    fn push_update(&mut self, thunk: Value, update: Fixed) {
        thunk.address().set(0, Value::BLACK_HOLE);
        self.frame.set(0, thunk);
        self.push_frame(self.frame.plus(2), update.ip());
    }

    #[inline(always)]
    fn enter_thunk(self, thunk: Value, header: Value) -> Exit {
        thunk.address().plus(1).copy_roughly(self.frame, thunk.detail());
        self.enter(RoutineRef::of(header).entry())
    }

    /// Puts an operand's value in its slot, and tries the operation again.
    #[inline(always)]
    fn retry<const OPERAND: usize>(self, value: Value) -> Exit {
        if OPERAND != IN_REGISTER {
            self.set(self.operand_slot(OPERAND), value);
        }
        self.go_to(self.ip)
    }

    #[inline(always)]
    pub(super) fn operand_slot(&self, operand: usize) -> Slot {
        self.trailing(std::mem::offset_of!(Site, slot) + operand * size_of::<Slot>())
    }
}
