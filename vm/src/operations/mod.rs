//! The execution form: operations on frame slots, threaded by tail calls.
//!
//! Code is a sequence of operations, each a word for its handler and then its operands. A handler takes
//! the machine's [`Registers`] as its arguments, so they stay in the processor's, and ends by jumping to
//! the next handler. An operation does its common case only. For anything else it stops with an [`Exit`],
//! and the runtime, which is ordinary Rust, deals with it and starts the code again.
//!
//! An operation is generic over what follows it. That is all that fusion needs: the handler of a fused
//! sequence is the first operation with the rest inlined as its [`Continuation`].
#![allow(unsafe_code)]

mod apply;
mod arithmetic;
mod boxed;
mod control;
mod data;
mod evaluate;
mod fixed;
pub(crate) mod floating;
mod fusion;
pub(crate) mod kernels;
mod sequences;

use std::any::TypeId;
use std::marker::PhantomData;

pub(crate) use self::apply::{Apply, ApplyAny, TailApply};
pub(crate) use self::arithmetic::*;
pub(crate) use self::control::*;
pub(crate) use self::data::*;
pub(crate) use self::evaluate::{Evaluate, Force, IN_REGISTER, IfEvaluated, Unwind};
pub(crate) use self::fixed::Fixed;
pub(crate) use self::fusion::fuse;
use crate::code::{Ip, SiteId, Slot};
use crate::heap::Heap;
use crate::memory::Address;
use crate::stack::Stack;
use crate::value::Value;

/// An instruction that handles this many slots or more costs fuel in proportion.
const LEAST_WIDE: usize = 128;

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
    pub frame: Address,
    /// What is live in `frame` while the code is stopped.
    pub site: SiteId,
    pub value: Value,
    /// What `value.tag` gives for each constructor.
    pub constructor_tags: Vec<u32>,
    pub stack: Stack,
    pub heap: Heap,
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
    /// The site says which primitive to carry out.
    Primitive,
    /// The frame is that of a `string.unpack` thunk.
    Unpack,
    /// The frame is that of an interrupted thunk.
    Thaw,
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
    frame: Address,
    /// The nursery's first free word.
    free: Address,
    state: *mut State,
    /// The last result, or the value that was just examined. It is no root.
    value: Value,
}

pub(crate) type Handler = fn(Ip, Address, Address, *mut State, Value) -> Exit;

pub(crate) trait Operation: 'static {
    /// What lies in the code after the handler.
    type Operands: Copy + 'static;

    fn run<Next: Continuation>(operands: &Self::Operands, registers: Registers) -> Exit;
}

/// The rest of a run.
pub(crate) trait Continuation {
    fn go(registers: Registers) -> Exit;
}

/// Goes on with whatever operation is at `ip`.
struct Dispatch;

/// Goes on with the operation at `ip`, which is known to be an `O`, and then with `Next`.
struct Then<O, Next>(PhantomData<(O, Next)>);

impl Continuation for Dispatch {
    #[inline(always)]
    fn go(registers: Registers) -> Exit {
        registers.enter((registers.ip.handler(), registers.ip))
    }
}

impl<O: Operation, Next: Continuation> Continuation for Then<O, Next> {
    #[inline(always)]
    fn go(registers: Registers) -> Exit {
        // SAFETY: the assembler puts this handler only before the operands of an `O`.
        O::run::<Next>(unsafe { registers.ip.operand(0) }, registers)
    }
}

#[inline(never)]
fn handler<C: Continuation>(ip: Ip, frame: Address, free: Address, state: *mut State, value: Value) -> Exit {
    C::go(Registers { ip, frame, free, state, value })
}

/// An operation with operands of type `T`, chosen at run time.
#[derive(Clone, Copy)]
pub(crate) struct Opcode<T> {
    pub identity: TypeId,
    pub handler: Handler,
    operands: PhantomData<T>,
}

pub(crate) fn opcode<O: Operation>() -> Opcode<O::Operands> {
    Opcode { identity: TypeId::of::<O>(), handler: handler::<Then<O, Dispatch>>, operands: PhantomData }
}

/// The handler of a routine's stub.
pub(crate) fn untranslated() -> Handler {
    struct Translate;

    impl Continuation for Translate {
        fn go(registers: Registers) -> Exit {
            registers.exit(Exit::Translate)
        }
    }

    handler::<Translate>
}

/// Where the runtime starts the code again.
#[derive(Clone, Copy)]
pub(crate) struct Restart(Handler);

impl Restart {
    pub const AT_IP: Restart = Restart::with::<Dispatch>();

    pub const fn with<C: Continuation>() -> Restart {
        Restart(handler::<C>)
    }
}

impl State {
    /// Runs code until it needs the runtime.
    #[inline]
    pub fn execute(&mut self, restart: Restart) -> Exit {
        let exit = restart.0(self.ip, self.frame, self.heap.next, self, self.value);
        #[cfg(not(tail_calls))]
        let exit = self.execute_in_a_loop(exit);
        if !matches!(exit, Exit::Translate | Exit::GrowStackAtEntry) {
            self.site = self.ip.site().id;
        }
        exit
    }

    #[cfg(not(tail_calls))]
    fn execute_in_a_loop(&mut self, mut exit: Exit) -> Exit {
        while exit == Exit::Next {
            exit = self.ip.handler()(self.ip, self.frame, self.heap.next, self, self.value);
        }
        exit
    }
}

impl Registers {
    #[inline(always)]
    fn state(&mut self) -> &mut State {
        // SAFETY: `State::execute` lends the state to the code for as long as it runs.
        unsafe { &mut *self.state }
    }

    #[inline(always)]
    fn get(&self, slot: Slot) -> Value {
        self.frame.get(slot.index())
    }

    #[inline(always)]
    fn set(&self, slot: Slot, value: Value) {
        self.frame.set(slot.index(), value);
    }

    /// The operand at this offset in bytes, for the operations whose operands end with a table.
    #[inline(always)]
    fn trailing<T: Copy>(&self, offset: usize) -> T {
        // SAFETY: the assembler has put a table of `T`s there, and the caller stays within its length.
        unsafe { *self.ip.operand(offset) }
    }

    /// Goes on with the operation after the one that has these operands.
    #[inline(always)]
    fn next<Next: Continuation>(mut self, operands: &impl Sized) -> Exit {
        fn after<T>(ip: Ip, _: &T) -> Ip {
            ip.after::<T>()
        }
        self.ip = after(self.ip, operands);
        Next::go(self)
    }

    /// Puts a result in a slot, and goes on with the next operation.
    #[inline(always)]
    fn finish<Next: Continuation>(mut self, operands: &impl Sized, slot: Slot, value: Value) -> Exit {
        self.set(slot, value);
        self.value = value;
        self.next::<Next>(operands)
    }

    #[inline(always)]
    fn go_to(self, target: Ip) -> Exit {
        self.enter((target.handler(), target))
    }

    /// One side of a conditional branch. It keeps a jump of its own, which the processor predicts
    /// separately: the compiler would otherwise select a target and share the jump.
    #[inline(always)]
    fn branch_to(self, target: Ip) -> Exit {
        // SAFETY: it does nothing.
        #[cfg(tail_calls)]
        unsafe {
            std::arch::asm!("", options(nostack, preserves_flags));
        }
        self.go_to(target)
    }

    #[inline(always)]
    fn enter(self, (handler, ip): (Handler, Ip)) -> Exit {
        #[cfg(tail_calls)]
        return handler(ip, self.frame, self.free, self.state, self.value);
        #[cfg(not(tail_calls))]
        {
            let _ = handler;
            Registers { ip, ..self }.exit(Exit::Next)
        }
    }

    /// Goes on with code that several operations share. No cycle of these may avoid [`Registers::enter`].
    #[inline(always)]
    fn jump<C: Continuation>(self) -> Exit {
        handler::<C>(self.ip, self.frame, self.free, self.state, self.value)
    }

    /// As [`Registers::jump`], out of the way of the common case.
    #[inline(always)]
    fn detour<C: Continuation>(self) -> Exit {
        rarely();
        self.jump::<C>()
    }

    /// Returns one value from the frame.
    #[inline(always)]
    fn return_value(mut self, value: Value) -> Exit {
        let address = self.return_address();
        let site = address.site_before();
        self.frame = self.frame.minus_bytes(site.frame_bytes);
        self.set(site.slot, value);
        self.value = value;
        self.go_to(address)
    }

    #[inline(always)]
    fn return_address(&self) -> Ip {
        Ip::from_word(self.frame.minus(1).get(0))
    }

    /// Starts a frame at `base` that returns to `address`.
    #[inline(always)]
    fn push_frame(&mut self, base: Address, address: Ip) {
        base.minus(1).set(0, address.to_word());
        self.frame = base;
    }

    #[inline(always)]
    fn overflows(&mut self, base: Address) -> bool {
        base > self.state().stack.limit
    }

    #[inline(always)]
    fn is_nursery_full(&mut self) -> bool {
        let free = self.free;
        free > self.state().heap.limit
    }

    /// Stops at a place from which the frame goes on to reduce `graph`.
    #[inline(always)]
    fn suspend(mut self, graph: Value, exit: Exit) -> Exit {
        self.frame.set(0, graph);
        (self.ip, self.value) = (Fixed::Resume.ip(), graph);
        self.exit(exit)
    }

    #[inline(always)]
    fn exit(self, exit: Exit) -> Exit {
        rarely();
        save(self.ip, self.frame, self.free, self.state, self.value, exit)
    }
}

#[inline(never)]
fn save(ip: Ip, frame: Address, free: Address, state: *mut State, value: Value, exit: Exit) -> Exit {
    let mut registers = Registers { ip, frame, free, state, value };
    let state = registers.state();
    (state.ip, state.frame, state.heap.next, state.value) = (ip, frame, free, value);
    // If the compiler could see the result, it would call this function rather than jump to it.
    std::hint::black_box(exit)
}

/// Tells the compiler that a path is seldom taken.
#[cold]
#[inline(always)]
fn rarely() {}
