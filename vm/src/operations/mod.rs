//! The execution form: operations on frame slots, threaded by tail calls.
//!
//! Code is a sequence of operations, each a word for its handler and then its operands. A handler takes
//! the machine's [`Registers`] as its arguments, so they stay in the processor's, and ends by jumping to
//! the next handler. An operation does its common case only. For anything else it stops with an [`Exit`],
//! and the runtime, which is ordinary Rust, deals with it and starts the code again.
//!
//! An operation is generic over what follows it. That is all that fusion needs: the handler of a fused
//! sequence is the first operation with the rest inlined as its [`Continuation`].
//!
//! # Safety
//! Operations check what a program can get wrong (tags and indices), and trust what translation has made.
//! Every `unsafe fn` in this module and those under it requires the same of its registers:
//!
//! - `ip` is an operation of the kind that is running, `frame` is its frame, and `state` is not borrowed;
//! - each slot that the operation reads is live, and a heap check has paid for the nodes that it builds.
#![allow(unsafe_code)]
#![allow(unsafe_op_in_unsafe_fn, reason = "all of a handler is unsafe, under the one condition above")]

mod apply;
mod arithmetic;
mod boxed;
mod control;
pub(crate) mod crossing;
mod data;
mod evaluate;
mod fixed;
pub(crate) mod floating;
#[cfg(not(feature = "count-sequences"))]
mod fusion;
pub(crate) mod kernels;
#[cfg(feature = "count-sequences")]
pub(crate) mod profile;
#[cfg(not(feature = "count-sequences"))]
mod sequences;

use std::any::TypeId;
use std::marker::PhantomData;

pub(crate) use self::apply::{Apply, ApplyAny, TailApply};
pub(crate) use self::arithmetic::*;
pub(crate) use self::control::*;
use self::crossing::Exchange;
pub(crate) use self::data::*;
pub(crate) use self::evaluate::{Evaluate, Force, IN_REGISTER, Unwind};
pub(crate) use self::fixed::PassOn;
#[cfg(not(feature = "count-sequences"))]
pub(crate) use self::fusion::fuse;
#[cfg(feature = "count-sequences")]
pub(crate) use self::profile::fuse;
use crate::code::{Fixed, Handler, Ip, SiteId, Slot};
use crate::heap::Heap;
use crate::memory::Address;
use crate::stack::frame::ResumeFrame;
use crate::stack::{Frame, Stack};
use crate::value::Value;

/// An instruction that handles this many slots or more costs fuel in proportion.
pub(crate) const LEAST_WIDE: usize = 128;

/// The fuel that it costs, on top of one instruction, to handle this many slots.
#[inline(always)]
pub(crate) fn cost_of_width(slots: usize) -> u32 {
    const SLOTS_PER_FUEL: usize = 4;
    if slots < LEAST_WIDE { 0 } else { (slots / SLOTS_PER_FUEL) as u32 }
}

/// Everything that operations work on. While they run, `ip`, `frame`, `value` and the heap's next free
/// word are in [`Registers`] instead.
#[repr(C)]
pub(crate) struct State {
    /// What is left of the present slice of fuel.
    pub fuel: i64,
    /// What has been paid on top of one for each instruction.
    pub surcharges: i64,
    /// Whether fuel is counted at all.
    pub is_metered: bool,
    pub reductions: u64,
    /// How many arguments [`ApplyAny`] finds in its frame.
    pub argument_count: usize,
    pub ip: Ip,
    pub frame: Frame,
    /// What is live in `frame` while the code is stopped.
    pub site: SiteId,
    /// It is no root, so it is valid only until the runtime collects.
    pub value: Value,
    /// What `value.tag` gives for each constructor.
    pub constructor_tags: Vec<u32>,
    pub stack: Stack,
    pub heap: Heap,
    pub exchange: Exchange,
}

/// Why the code stopped. Unless it says otherwise, the operation at `ip` starts with a site, has changed
/// nothing, and is to be tried again.
///
/// Every stop is a safe point: [`State::site`] names exactly the live slots, so the runtime may collect
/// there, or move the frames away and go on with something else.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Exit {
    /// Go on at `ip`. This is how operations follow one another without tail calls.
    #[cfg(not(tail_calls))]
    Next,
    /// The outermost frame has returned `value`.
    Finished,
    Collect,
    /// There is no room for the frame that the operation would call.
    GrowStack,
    /// A call has made its frame beyond the stack's limit. `ip` is the callee's entry, and the site is set.
    GrowStackAtEntry,
    GrowRememberedSet,
    /// `ip` is a routine's stub, whose site is made only if the run stops there.
    Translate,
    /// The operation is a [`crossing::Warm`], whose routine has become hot.
    Compile,
    /// The site says which primitive to carry out.
    Primitive,
    /// The frame is that of a `string.unpack` thunk.
    Unpack,
    /// The frame is one of those that move frames between the stack and the heap.
    Control,
    /// `value` is a thunk that cannot be entered.
    Stuck,
    /// No arm takes the operand.
    Unmatched,
    /// `value` was applied.
    NotAFunction,
    NotAHole,
    OutOfFuel,
    /// An observer is due to see the machine, after which the next operation runs.
    Observe,
}

#[derive(Clone, Copy)]
pub(crate) struct Registers {
    ip: Ip,
    frame: Frame,
    /// The nursery's first free word.
    free: Address,
    state: *mut State,
    /// The last result, or the value that was just examined. It is no root.
    value: Value,
}

/// What a [`Handler`] points to.
type HandlerFunction = unsafe fn(Ip, Frame, Address, *mut State, Value) -> Exit;

pub(crate) trait Operation: 'static {
    /// What lies in the code after the handler.
    type Operands: Copy + 'static;

    unsafe fn run<Next: Continuation>(operands: &Self::Operands, registers: Registers) -> Exit;
}

/// The rest of a run.
pub(crate) trait Continuation {
    unsafe fn go(registers: Registers) -> Exit;
}

/// Goes on with whatever operation is at `ip`.
struct Dispatch;

/// Goes on with the operation at `ip`, which is known to be an `O`, and then with `Next`.
struct Then<O, Next>(PhantomData<(O, Next)>);

impl Continuation for Dispatch {
    #[inline(always)]
    unsafe fn go(registers: Registers) -> Exit {
        registers.enter((registers.ip.handler(), registers.ip))
    }
}

impl<O: Operation, Next: Continuation> Continuation for Then<O, Next> {
    #[inline(always)]
    unsafe fn go(registers: Registers) -> Exit {
        #[cfg(feature = "count-sequences")]
        profile::note_operation(std::any::type_name::<O>());
        O::run::<Next>(registers.ip.operand(0), registers)
    }
}

#[inline(never)]
unsafe fn handler<C: Continuation>(
    ip: Ip,
    frame: Frame,
    free: Address,
    state: *mut State,
    value: Value,
) -> Exit {
    C::go(Registers { ip, frame, free, state, value })
}

const fn handler_of<C: Continuation>() -> Handler {
    Handler(handler::<C> as HandlerFunction as *const ())
}

#[inline(always)]
unsafe fn function_at(handler: Handler) -> HandlerFunction {
    std::mem::transmute::<*const (), HandlerFunction>(handler.0)
}

/// An operation with operands of type `T`, chosen at run time.
#[derive(Clone, Copy)]
pub(crate) struct Opcode<T> {
    pub identity: TypeId,
    pub handler: Handler,
    operands: PhantomData<T>,
}

pub(crate) fn opcode<O: Operation>() -> Opcode<O::Operands> {
    Opcode { identity: TypeId::of::<O>(), handler: handler_of::<Then<O, Dispatch>>(), operands: PhantomData }
}

/// Where the runtime starts the code again.
#[derive(Clone, Copy)]
pub(crate) struct Restart(HandlerFunction);

impl Restart {
    pub const AT_IP: Restart = Restart::with::<Dispatch>();

    pub const fn with<C: Continuation>() -> Restart {
        Restart(handler::<C>)
    }
}

impl State {
    /// Runs code until it needs the runtime.
    ///
    /// # Safety
    /// The registers are as the last stop left them, or as the runtime has set them for this `restart`.
    /// The pointer is derived from one to the whole runtime, which machine code calls for primitives.
    #[inline]
    pub unsafe fn execute(state: *mut State, restart: Restart) -> Exit {
        let run = |handler: HandlerFunction| {
            handler((*state).ip, (*state).frame, (*state).heap.next(), state, (*state).value)
        };
        #[cfg_attr(tail_calls, allow(unused_mut))]
        let mut exit = run(restart.0);
        #[cfg(not(tail_calls))]
        while exit == Exit::Next {
            exit = run(function_at((*state).ip.handler()));
        }
        if !matches!(exit, Exit::Translate | Exit::GrowStackAtEntry) {
            (*state).site = (*state).ip.site().id;
        }
        exit
    }
}

impl Registers {
    #[inline(always)]
    unsafe fn state(&mut self) -> &mut State {
        &mut *self.state
    }

    #[inline(always)]
    unsafe fn get(&self, slot: Slot) -> Value {
        self.frame.get(slot)
    }

    #[inline(always)]
    unsafe fn set(&self, slot: Slot, value: Value) {
        self.frame.set(slot, value);
    }

    /// The operand at this offset in bytes, for the operations whose operands end with a table.
    #[inline(always)]
    unsafe fn trailing<T: Copy>(&self, offset: usize) -> T {
        *self.ip.operand(offset)
    }

    /// Goes on with the operation after the one that has these operands.
    #[inline(always)]
    unsafe fn next<Next: Continuation>(mut self, operands: &impl Sized) -> Exit {
        fn after<T>(ip: Ip, _: &T) -> Ip {
            ip.after::<T>()
        }
        #[cfg(feature = "count-sequences")]
        profile::note_fall_through();
        self.ip = after(self.ip, operands);
        Next::go(self)
    }

    /// Puts a result in a slot, and goes on with the next operation.
    #[inline(always)]
    unsafe fn finish<Next: Continuation>(mut self, operands: &impl Sized, slot: Slot, value: Value) -> Exit {
        self.set(slot, value);
        self.value = value;
        self.next::<Next>(operands)
    }

    #[inline(always)]
    unsafe fn go_to(self, target: Ip) -> Exit {
        self.enter((target.handler(), target))
    }

    /// One side of a conditional branch. It keeps a jump of its own, which the processor predicts
    /// separately: the compiler would otherwise select a target and share the jump.
    #[inline(always)]
    unsafe fn branch_to(self, target: Ip) -> Exit {
        #[cfg(tail_calls)]
        std::arch::asm!("", options(nostack, preserves_flags));
        self.go_to(target)
    }

    #[inline(always)]
    unsafe fn enter(self, (handler, ip): (Handler, Ip)) -> Exit {
        #[cfg(tail_calls)]
        return function_at(handler)(ip, self.frame, self.free, self.state, self.value);
        #[cfg(not(tail_calls))]
        {
            let _ = handler;
            Registers { ip, ..self }.exit(Exit::Next)
        }
    }

    /// Goes on with code that several operations share. No cycle of these may avoid [`Registers::enter`].
    #[inline(always)]
    unsafe fn jump<C: Continuation>(self) -> Exit {
        handler::<C>(self.ip, self.frame, self.free, self.state, self.value)
    }

    /// As [`Registers::jump`], out of the way of the common case.
    #[inline(always)]
    unsafe fn jump_cold<C: Continuation>(self) -> Exit {
        cold_path();
        self.jump::<C>()
    }

    /// Returns one value from the frame.
    #[inline(always)]
    unsafe fn return_value(mut self, value: Value) -> Exit {
        let address = self.return_address();
        let site = address.site_before();
        self.frame = self.frame.caller(site.frame_bytes);
        self.set(site.slot, value);
        self.value = value;
        self.go_to(address)
    }

    #[inline(always)]
    unsafe fn return_address(&self) -> Ip {
        self.frame.return_address()
    }

    /// Goes on in `frame`, which is to return to `address`.
    #[inline(always)]
    unsafe fn push_frame(&mut self, frame: Frame, address: Ip) {
        debug_assert!(
            self.state().stack.holds(frame, Slot(0)),
            "the stack has room beyond its limit for any frame"
        );
        frame.set_return_address(address);
        self.frame = frame;
    }

    #[inline(always)]
    unsafe fn overflows(&mut self, frame: Frame) -> bool {
        self.state().stack.is_beyond_limit(frame)
    }

    #[inline(always)]
    unsafe fn is_nursery_full(&mut self) -> bool {
        let free = self.free;
        self.state().heap.is_full_at(free)
    }

    /// Takes the next `words` of the nursery.
    #[inline(always)]
    unsafe fn allocate(&mut self, words: usize) -> Address {
        let (node, end) = (self.free, self.free.plus(words));
        debug_assert!(
            self.state().heap.has_reserved(end),
            "a heap check has paid for every node that is made"
        );
        self.free = end;
        node
    }

    /// Stops at a place from which the frame goes on to reduce `graph`.
    #[inline(always)]
    unsafe fn suspend(mut self, graph: Value, exit: Exit) -> Exit {
        self.set(ResumeFrame::GRAPH, graph);
        (self.ip, self.value) = (Fixed::Resume.ip(), graph);
        self.exit(exit)
    }

    #[inline(always)]
    unsafe fn exit(self, exit: Exit) -> Exit {
        cold_path();
        save(self.ip, self.frame, self.free, self.state, self.value, exit)
    }
}

#[inline(never)]
unsafe fn save(ip: Ip, frame: Frame, free: Address, state: *mut State, value: Value, exit: Exit) -> Exit {
    let mut registers = Registers { ip, frame, free, state, value };
    let state = registers.state();
    (state.ip, state.frame, state.value) = (ip, frame, value);
    state.heap.set_next(free);
    // If the compiler could see the result, it would call this function rather than jump to it.
    std::hint::black_box(exit)
}

/// Tells the compiler that a path is seldom taken.
#[cold]
#[inline(always)]
fn cold_path() {}
