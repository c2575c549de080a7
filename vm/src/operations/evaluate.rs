//! Evaluating thunks: entry, update, and the squeezing of update frames.
//!
//! An operation that finds a thunk where it needs a value has it evaluated and is then tried again:
//!
//! ```text
//! [ live slots ][ → the operation ][ thunk ][ → UpdateFirst ][ the thunk's arguments ]
//! ```
//!
//! The thunk becomes a black hole on entry, so it keeps nothing alive, and entering it again is a loop.

use super::{Continuation, Exit, Operation, Registers};
use crate::code::{Fixed, RoutineRef, Site, Slot};
use crate::node::Thunk;
use crate::stack::frame::{ResumeFrame, UpdateFrame};
use crate::value::Value;
use crate::word::{Tag, Word};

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
    unsafe fn run<Next: Continuation>(this: &Self, mut registers: Registers) -> Exit {
        registers.value = registers.get(this.site.slot);
        if registers.value.is_thunk() {
            return registers.jump::<Force<FIRST>>();
        }
        registers.next::<Next>(this)
    }
}

/// Evaluates the thunk in `value` for the operation at `ip`, and tries that again.
pub(crate) struct Force<const OPERAND: usize>;

impl<const OPERAND: usize> Continuation for Force<OPERAND> {
    #[inline(always)]
    unsafe fn go(mut registers: Registers) -> Exit {
        let thunk = Thunk::assume(registers.value);
        let state = thunk.state();
        if state.tag() != Tag::CODE {
            if state.is_thunk() || state.is_header() {
                return registers.jump_cold::<Follow<OPERAND>>();
            }
            return registers.retry::<OPERAND>(Value::from_word(state));
        }
        let update_frame = registers.frame.callee(registers.ip.site().frame_bytes);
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
    unsafe fn go(mut registers: Registers) -> Exit {
        let thunk = Thunk::assume(registers.value);
        if thunk.state().is_header() {
            return registers.exit(Exit::Stuck);
        }
        let end = registers.state().heap.follow(thunk.value());
        registers.retry::<OPERAND>(end)
    }
}

/// Overwrites the thunk of an update frame with the value that has been returned to it.
pub(super) struct Update<const OPERAND: usize>;

impl<const OPERAND: usize> Continuation for Update<OPERAND> {
    #[inline(always)]
    unsafe fn go(mut registers: Registers) -> Exit {
        let (update, value) = (UpdateFrame(registers.frame), registers.value);
        let thunk = update.thunk();
        if value.is_thunk() {
            registers.push_frame(update.callee(), registers.ip);
            return registers.jump_cold::<Reduce>();
        }
        if registers.state().heap.try_write(thunk.place(), value).is_none() {
            registers.push_frame(update.callee(), registers.ip);
            return registers.suspend(value, Exit::GrowRememberedSet);
        }
        if OPERAND == RETURNING {
            return registers.return_value(value);
        }
        registers.resume_waiting::<OPERAND>(value)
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
    unsafe fn run<Next: Continuation>(this: &Self, registers: Registers) -> Exit {
        registers.unwind(registers.get(this.graph))
    }
}

pub(super) struct Resume;

impl Continuation for Resume {
    #[inline(always)]
    unsafe fn go(registers: Registers) -> Exit {
        registers.unwind(registers.get(ResumeFrame::GRAPH))
    }
}

/// Replaces the frame by the evaluation of the thunk in `value`.
struct Reduce;

impl Continuation for Reduce {
    #[inline(always)]
    unsafe fn go(mut registers: Registers) -> Exit {
        let thunk = Thunk::assume(registers.value);
        let state = thunk.state();
        if state.tag() != Tag::CODE {
            if state.is_thunk() || state.is_header() {
                return registers.jump_cold::<FollowAndReduce>();
            }
            return registers.return_value(Value::from_word(state));
        }
        if !Fixed::is_update_address(registers.return_address()) {
            registers.push_update(thunk, Fixed::Update);
            return registers.enter_thunk(thunk, state);
        }
        // The thunk that is waiting will have the same value, so one update serves for both, and a loop
        // through thunks takes no stack.
        let waiting = UpdateFrame::under(registers.frame).thunk();
        if registers.state().heap.try_write(thunk.place(), waiting.value()).is_none() {
            return registers.suspend(thunk.value(), Exit::GrowRememberedSet);
        }
        registers.enter_thunk(thunk, state)
    }
}

struct FollowAndReduce;

impl Continuation for FollowAndReduce {
    #[inline(always)]
    unsafe fn go(mut registers: Registers) -> Exit {
        let thunk = Thunk::assume(registers.value);
        if thunk.state().is_header() {
            return registers.suspend(thunk.value(), Exit::Stuck);
        }
        let end = registers.state().heap.follow(thunk.value());
        registers.set(ResumeFrame::GRAPH, end);
        registers.go_to(Fixed::Resume.ip())
    }
}

impl Registers {
    #[inline(always)]
    pub(super) unsafe fn unwind(mut self, graph: Value) -> Exit {
        if graph.is_thunk() {
            self.value = graph;
            return self.jump::<Reduce>();
        }
        self.return_value(graph)
    }

    /// Returns a value, with the commonest update done on the spot, which saves a dispatch.
    #[inline(always)]
    pub(super) unsafe fn return_or_update(mut self, value: Value) -> Exit {
        if self.return_address() == Fixed::UpdateFirst.ip() {
            let update = UpdateFrame::under(self.frame);
            let thunk = update.thunk();
            if !value.is_thunk() && self.state().heap.is_young(thunk.value()) {
                thunk.place().address().write(value.word());
                self.frame = update.0;
                return self.resume_waiting::<FIRST>(value);
            }
        }
        self.return_value(value)
    }

    /// Leaves an update frame for the operation that waits under it.
    #[inline(always)]
    unsafe fn resume_waiting<const OPERAND: usize>(mut self, value: Value) -> Exit {
        debug_assert!(
            !self.return_address().is_operation(),
            "an operation waits under this kind of update frame"
        );
        self.ip = self.return_address().waiter();
        self.frame = self.frame.caller(self.ip.site().frame_bytes);
        self.retry::<OPERAND>(value)
    }

    /// Makes the frame an update frame, and starts a new one above it.
    #[inline(always)]
    unsafe fn push_update(&mut self, thunk: Thunk, kind: Fixed) {
        let update = UpdateFrame(self.frame);
        thunk.blacken();
        update.set_thunk(thunk);
        self.push_frame(update.callee(), kind.ip());
    }

    #[inline(always)]
    unsafe fn enter_thunk(self, thunk: Thunk, header: Word) -> Exit {
        debug_assert!(
            thunk.value().detail() == RoutineRef::of(header).arity(),
            "a thunk holds all the arguments of its routine"
        );
        thunk.copy_arguments(self.frame.base());
        self.enter(RoutineRef::of(header).entry())
    }

    /// Puts an operand's value in its slot, and tries the operation again.
    #[inline(always)]
    unsafe fn retry<const OPERAND: usize>(self, value: Value) -> Exit {
        if OPERAND != IN_REGISTER {
            self.set(self.operand_slot(OPERAND), value);
        }
        self.go_to(self.ip)
    }

    #[inline(always)]
    pub(super) unsafe fn operand_slot(&self, operand: usize) -> Slot {
        self.trailing(std::mem::offset_of!(Site, slot) + operand * size_of::<Slot>())
    }
}
