//! Calls of unknown functions.
//!
//! The last argument is in slot 0. So the new arguments have fixed slots, and those that a partial
//! application holds are copied in above them.

use super::crossing::CodeOffset;
use super::{Continuation, Exit, Operation, Registers, cost_of_width};
use crate::code::{Fixed, Site, Slot};
use crate::node::{Function, Thunk};
use crate::stack::frame::{ApplicationEntry, ApplyFrame, CatchEntry, CatchFrame};
use crate::value::Value;
use crate::word::Tag;

/// A function, and how many arguments it is given.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct TailApply {
    pub function: Slot,
    count: u32,
    /// The tag of a function that lacks exactly that many.
    saturated: Tag,
}

impl TailApply {
    pub fn new(function: Slot, count: u32) -> TailApply {
        TailApply { function, count, saturated: Tag::function(count) }
    }
}

impl Operation for TailApply {
    type Operands = Self;

    #[inline(always)]
    unsafe fn run<Next: Continuation>(this: &Self, registers: Registers) -> Exit {
        registers.apply(registers.get(this.function), this.count, this.saturated)
    }
}

/// `apply`. The arguments are in the new frame already.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Apply {
    pub application: TailApply,
    pub padding: u32,
    pub landing: CodeOffset,
    pub site: Site,
}

const _: () = assert!(std::mem::offset_of!(Apply, site) + size_of::<Site>() == 32);

impl Operation for Apply {
    type Operands = Self;

    #[inline(always)]
    unsafe fn run<Next: Continuation>(this: &Self, mut registers: Registers) -> Exit {
        let callee = registers.frame.callee(this.site.frame_bytes);
        let function = registers.get(this.application.function);
        registers.push_frame(callee, registers.ip.after::<Self>());
        if registers.overflows(callee) {
            registers.state().argument_count = this.application.count as usize;
            registers.value = function;
            return registers.jump_cold::<ApplyBeyondLimit>();
        }
        registers.apply(function, this.application.count, this.application.saturated)
    }
}

/// Leaves the frame's arguments pending for the function in `value`, until the stack has grown.
struct ApplyBeyondLimit;

impl Continuation for ApplyBeyondLimit {
    #[inline(always)]
    unsafe fn go(mut registers: Registers) -> Exit {
        registers.push_all_pending();
        registers.suspend(registers.value, Exit::GrowStack)
    }
}

/// Applies `value`, whatever it is, to the `argument_count` arguments in the frame.
pub(crate) struct ApplyAny;

impl Continuation for ApplyAny {
    #[inline(always)]
    unsafe fn go(mut registers: Registers) -> Exit {
        let word = Thunk::of(registers.value).map_or(registers.value.word(), Thunk::state);
        if !word.is_function() {
            return registers.jump::<EvaluateFunction>();
        }
        registers.value = Value::from_word(word);
        let (function, count) = (Function::assume(registers.value), registers.state().argument_count);
        if count == function.missing() {
            registers.enter_function(function, count)
        } else if count < function.missing() {
            registers.jump::<ApplyPartially>()
        } else {
            registers.jump::<ApplyToMore>()
        }
    }
}

/// Evaluates `value` while the arguments wait. If it is a value already, it is no function.
struct EvaluateFunction;

impl Continuation for EvaluateFunction {
    #[inline(always)]
    unsafe fn go(mut registers: Registers) -> Exit {
        let function = registers.value;
        if function == Value::FAIL {
            return registers.return_value(function);
        }
        registers.push_all_pending();
        if !function.is_thunk() {
            return registers.suspend(function, Exit::NotAFunction);
        }
        if registers.overflows(registers.frame) {
            return registers.suspend(function, Exit::GrowStack);
        }
        registers.unwind(function)
    }
}

/// Calls the function in `value`, and leaves pending the arguments that it does not take.
struct ApplyToMore;

impl Continuation for ApplyToMore {
    #[inline(always)]
    unsafe fn go(mut registers: Registers) -> Exit {
        let (function, frame) = (Function::assume(registers.value), registers.frame);
        let rest = registers.state().argument_count - function.missing();
        let pending = ApplyFrame::over(frame, rest);
        if registers.overflows(pending.0) {
            return registers.jump_cold::<ApplyBeyondLimit>();
        }
        // The first arguments move up, to make room for the end of a frame that holds the rest.
        let (from, to) = (pending.0.base(), pending.callee().base());
        for index in (0..function.missing()).rev() {
            to.plus(index).write(from.plus(index).read_unmerged());
        }
        registers.push_pending(rest);
        registers.enter_function(function, function.missing())
    }
}

/// Returns the function in `value` with the frame's arguments added, which are too few to call it.
struct ApplyPartially;

impl Continuation for ApplyPartially {
    #[inline(always)]
    unsafe fn go(mut registers: Registers) -> Exit {
        let (function, count) = (Function::assume(registers.value), registers.state().argument_count);
        if registers.is_nursery_full() {
            registers.push_all_pending();
            return registers.suspend(function.value(), Exit::Collect);
        }
        let (header, held) = (function.header(), function.held());
        let cost = i64::from(cost_of_width(held));
        if cost > 0 && registers.state().is_metered {
            if registers.state().fuel < cost {
                registers.push_all_pending();
                return registers.suspend(function.value(), Exit::OutOfFuel);
            }
            registers.state().fuel -= cost;
            registers.state().surcharges += cost;
        }
        let node = registers.allocate(Function::ARGUMENTS + count + held);
        node.plus(Function::HEADER).write(header);
        registers.frame.base().copy_padded(node.plus(Function::ARGUMENTS), count);
        function.arguments().copy_padded(node.plus(Function::ARGUMENTS + count), held);
        let tag = Tag::function((function.missing() - count) as u32);
        registers.return_value(Value::from_word(node.tagged(tag)))
    }
}

/// Applies a function's result to the arguments that the function did not take.
pub(super) struct ApplyRest;

impl Continuation for ApplyRest {
    #[inline(always)]
    unsafe fn go(mut registers: Registers) -> Exit {
        let pending = ApplyFrame(registers.frame);
        let count = pending.count() as u32;
        registers.frame = pending.arguments();
        registers.apply(registers.value, count, Tag::function(count))
    }
}

/// The code of the nodes that `mkap` makes.
pub(super) struct EnterApplication;

impl Continuation for EnterApplication {
    #[inline(always)]
    unsafe fn go(registers: Registers) -> Exit {
        registers.apply(registers.get(ApplicationEntry::FUNCTION), 1, Tag::function(1))
    }
}

/// `exception.catch`: applies the action to a token, above a catch frame.
pub(super) struct EnterCatch;

impl Continuation for EnterCatch {
    #[inline(always)]
    unsafe fn go(mut registers: Registers) -> Exit {
        let action = registers.get(CatchEntry::ACTION);
        registers.set(CatchFrame::HANDLER, registers.get(CatchEntry::HANDLER));
        registers.push_frame(registers.frame.above(Fixed::Catch), Fixed::Catch.ip());
        registers.set(Slot(0), Value::UNIT);
        registers.apply(action, 1, Tag::function(1))
    }
}

impl Registers {
    #[inline(always)]
    unsafe fn apply(mut self, function: Value, count: u32, saturated: Tag) -> Exit {
        if function.tag() != saturated {
            self.state().argument_count = count as usize;
            self.value = function;
            return self.jump_cold::<ApplyAny>();
        }
        self.enter_function(Function::assume(function), count as usize)
    }

    #[inline(always)]
    unsafe fn enter_function(self, function: Function, count: usize) -> Exit {
        debug_assert!(count == function.missing(), "a function is entered with all its arguments");
        let routine = function.routine();
        function.arguments().copy_padded(self.frame.base().plus(count), routine.arity() - count);
        self.enter(routine.entry())
    }

    #[inline(always)]
    unsafe fn push_all_pending(&mut self) {
        let count = self.state().argument_count;
        self.push_pending(count);
    }

    /// Leaves the first `count` slots as pending arguments, and starts a new frame above them.
    #[inline(always)]
    unsafe fn push_pending(&mut self, count: usize) {
        let pending = ApplyFrame::over(self.frame, count);
        pending.set_count(count);
        self.push_frame(pending.callee(), Fixed::ApplyRest.ip());
    }
}
