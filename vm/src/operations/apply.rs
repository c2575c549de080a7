//! Calls of unknown functions.
//!
//! The last argument is in slot 0. So the new arguments have fixed slots, and those that a partial
//! application holds are copied in above them.

use super::{Continuation, Exit, Fixed, Operation, Registers, cost_of_width};
use crate::code::{RoutineRef, Site, Slot};
use crate::value::{Tag, Value};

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
    fn run<Next: Continuation>(this: &Self, registers: Registers) -> Exit {
        registers.apply(registers.get(this.function), this.count, this.saturated)
    }
}

/// `apply`. The arguments are in the new frame already.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Apply {
    pub application: TailApply,
    pub site: Site,
}

const _: () = assert!(std::mem::offset_of!(Apply, site) + size_of::<Site>() == 24);

impl Operation for Apply {
    type Operands = Self;

    #[inline(always)]
    fn run<Next: Continuation>(this: &Self, mut registers: Registers) -> Exit {
        let base = registers.frame.plus_bytes(this.site.frame_bytes);
        let function = registers.get(this.application.function);
        registers.push_frame(base, registers.ip.after::<Self>());
        if registers.overflows(base) {
            registers.state().argument_count = this.application.count as usize;
            registers.value = function;
            return registers.detour::<ApplyBeyondLimit>();
        }
        registers.apply(function, this.application.count, this.application.saturated)
    }
}

/// Leaves the frame's arguments pending for the function in `value`, until the stack has grown.
struct ApplyBeyondLimit;

impl Continuation for ApplyBeyondLimit {
    #[inline(always)]
    fn go(mut registers: Registers) -> Exit {
        registers.push_all_pending();
        registers.suspend(registers.value, Exit::GrowStack)
    }
}

/// Applies `value`, whatever it is, to the `argument_count` arguments in the frame.
pub(crate) struct ApplyAny;

impl Continuation for ApplyAny {
    #[inline(always)]
    fn go(mut registers: Registers) -> Exit {
        let mut function = registers.value;
        if function.is_thunk() {
            function = function.state();
        }
        if !function.is_function() {
            return registers.jump::<EvaluateFunction>();
        }
        registers.value = function;
        let count = registers.state().argument_count;
        if count == function.detail() {
            registers.enter_function(function, count)
        } else if count < function.detail() {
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
    fn go(mut registers: Registers) -> Exit {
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
    fn go(mut registers: Registers) -> Exit {
        let (function, frame) = (registers.value, registers.frame);
        let mut slot = registers.state().argument_count;
        let rest = slot - function.detail();
        if registers.overflows(frame.plus(rest)) {
            return registers.detour::<ApplyBeyondLimit>();
        }
        // The first arguments move up, to make room for the end of a frame that holds the rest.
        while slot != rest {
            slot -= 1;
            frame.set(slot + 2, frame.get_alone(slot));
        }
        registers.push_pending(rest);
        registers.enter_function(function, function.detail())
    }
}

/// Returns the function in `value` with the frame's arguments added, which are too few to call it.
struct ApplyPartially;

impl Continuation for ApplyPartially {
    #[inline(always)]
    fn go(mut registers: Registers) -> Exit {
        let (function, count) = (registers.value, registers.state().argument_count);
        if registers.is_nursery_full() {
            registers.push_all_pending();
            return registers.suspend(function, Exit::Collect);
        }
        let (header, node) = (function.address().get(0), registers.free);
        let held = RoutineRef::of(header).arity() - function.detail();
        let cost = i64::from(cost_of_width(held));
        if cost > 0 && registers.state().is_metered {
            if registers.state().fuel < cost {
                registers.push_all_pending();
                return registers.suspend(function, Exit::OutOfFuel);
            }
            registers.state().fuel -= cost;
            registers.state().surcharges += cost;
        }
        node.set(0, header);
        registers.frame.copy_roughly(node.plus(1), count);
        function.address().plus(1).copy_roughly(node.plus(1 + count), held);
        registers.free = node.plus(1 + count + held);
        registers.return_value(Value::pointer(node, Tag::function((function.detail() - count) as u32)))
    }
}

/// Applies a function's result to the arguments that the function did not take.
pub(super) struct ApplyRest;

impl Continuation for ApplyRest {
    #[inline(always)]
    fn go(mut registers: Registers) -> Exit {
        let count = (registers.frame.get(0).0 >> 1) as u32;
        registers.frame = registers.frame.minus(count as usize);
        registers.apply(registers.value, count, Tag::function(count))
    }
}

/// The code of the nodes that `mkap` makes.
pub(super) struct EnterApplication;

impl Continuation for EnterApplication {
    #[inline(always)]
    fn go(registers: Registers) -> Exit {
        registers.apply(registers.frame.get(1), 1, Tag::function(1))
    }
}

/// `exception.catch`, called with the action in slot 0 and the handler in slot 1.
pub(super) struct EnterCatch;

impl Continuation for EnterCatch {
    #[inline(always)]
    fn go(mut registers: Registers) -> Exit {
        let frame = registers.frame;
        let action = frame.get(0);
        frame.set(0, frame.get(1));
        registers.push_frame(frame.plus(2), Fixed::Catch.ip());
        registers.frame.set(0, Value::UNIT);
        registers.apply(action, 1, Tag::function(1))
    }
}

impl Registers {
    #[inline(always)]
    fn apply(mut self, function: Value, count: u32, saturated: Tag) -> Exit {
        if function.tag() != saturated {
            self.state().argument_count = count as usize;
            self.value = function;
            return self.detour::<ApplyAny>();
        }
        self.enter_function(function, count as usize)
    }

    #[inline(always)]
    fn enter_function(self, function: Value, count: usize) -> Exit {
        let routine = RoutineRef::of(function.address().get(0));
        function.address().plus(1).copy_roughly(self.frame.plus(count), routine.arity() - count);
        self.enter(routine.entry())
    }

    #[inline(always)]
    fn push_all_pending(&mut self) {
        let count = self.state().argument_count;
        self.push_pending(count);
    }

    /// Leaves the first `count` slots as pending arguments, and starts a new frame above them.
    #[inline(always)]
    fn push_pending(&mut self, count: usize) {
        self.frame.set(count, Value::small(count as i64));
        self.push_frame(self.frame.plus(count + 2), Fixed::ApplyRest.ip());
    }
}
