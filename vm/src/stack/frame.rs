//! The layout of each kind of frame, and typed views of them.
//!
//! ```text
//! … [ caller's slots ][ return address ][ slot 0 ][ slot 1 ] …      grows to the right
//!                                       ↑ frame pointer
//! update frame         [ thunk ][ → Update ]
//! catch frame          [ handler ][ → Catch ]
//! pending arguments    [ argument ]…[ count ][ → ApplyRest ]
//! ```
//!
//! Each view's constants are its offsets, and no other file knows them as numbers.
//!
//! # Safety
//! Every `unsafe fn` here requires that the frame is on the stack and is of the view's kind, and that the
//! stack has not moved since the view was made. A slot must belong to the frame, or to one that it is about
//! to call. The stack keeps room for both beyond its limit.
#![allow(unsafe_op_in_unsafe_fn, reason = "each function is one access, under the condition above")]

use crate::code::{Fixed, Ip, Slot};
use crate::memory::Address;
use crate::node::Thunk;
use crate::value::Value;
use crate::word::Word;

/// A frame pointer: the address of slot 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub(crate) struct Frame(Address);

impl Frame {
    /// How many words below the frame pointer its return address lies.
    pub const RETURN_ADDRESS: usize = 1;

    #[inline(always)]
    pub fn at(base: Address) -> Frame {
        Frame(base)
    }

    #[inline(always)]
    pub fn base(self) -> Address {
        self.0
    }

    #[inline(always)]
    pub fn slot(self, slot: Slot) -> Address {
        self.0.plus(slot.index())
    }

    #[inline(always)]
    pub fn return_word(self) -> Address {
        self.0.minus(Frame::RETURN_ADDRESS)
    }

    /// The frame that this one calls from a site with these `frame_bytes`.
    #[inline(always)]
    pub fn callee(self, frame_bytes: u32) -> Frame {
        Frame(self.0.plus_bytes(frame_bytes))
    }

    /// The inverse of [`Frame::callee`].
    #[inline(always)]
    pub fn caller(self, frame_bytes: u32) -> Frame {
        Frame(self.0.minus_bytes(frame_bytes))
    }

    /// The frame above this one, which is of one of the machine's own kinds.
    #[inline(always)]
    pub fn above(self, kind: Fixed) -> Frame {
        Frame(self.0.plus(kind.frame_words()))
    }

    /// The inverse of [`Frame::above`].
    #[inline(always)]
    pub fn below(self, kind: Fixed) -> Frame {
        Frame(self.0.minus(kind.frame_words()))
    }

    /// The value in a live slot.
    #[inline(always)]
    pub unsafe fn get(self, slot: Slot) -> Value {
        let word = self.get_raw(slot);
        debug_assert!(word != Word::DEAD, "a slot that is read after a collection is among its site's roots");
        Value::from_word(word)
    }

    #[inline(always)]
    pub unsafe fn set(self, slot: Slot, value: Value) {
        self.set_raw(slot, value.word());
    }

    /// The contents of a slot that may hold the bits of a double.
    #[inline(always)]
    pub unsafe fn get_raw(self, slot: Slot) -> Word {
        self.slot(slot).read()
    }

    #[inline(always)]
    pub unsafe fn set_raw(self, slot: Slot, word: Word) {
        self.slot(slot).write(word);
    }

    #[inline(always)]
    pub unsafe fn return_address(self) -> Ip {
        /// No code lies in the first pages, nor beyond what a pointer can hold.
        const CODE: std::ops::Range<u64> = 1 << 16..1 << 48;
        let word = self.return_word().read();
        debug_assert!(
            word.0.is_multiple_of(4) && CODE.contains(&word.0),
            "a return address lies just under every frame"
        );
        Ip::from_word(word)
    }

    #[inline(always)]
    pub unsafe fn set_return_address(self, address: Ip) {
        self.return_word().write(address.to_word());
    }
}

/// Waits for a value, to overwrite a thunk with it.
#[derive(Clone, Copy)]
pub(crate) struct UpdateFrame(pub Frame);

impl UpdateFrame {
    pub const THUNK: Slot = Slot(0);

    /// The one that `callee` returns to.
    #[inline(always)]
    pub fn under(callee: Frame) -> UpdateFrame {
        UpdateFrame(callee.below(Fixed::Update))
    }

    #[inline(always)]
    pub fn callee(self) -> Frame {
        self.0.above(Fixed::Update)
    }

    #[inline(always)]
    pub unsafe fn thunk(self) -> Thunk {
        let word = self.0.get_raw(UpdateFrame::THUNK);
        debug_assert!(
            word.is_thunk() && word.address().plus(Thunk::STATE).read() == Word::BLACK_HOLE,
            "an update frame holds a thunk under evaluation"
        );
        Thunk::assume(Value::from_word(word))
    }

    #[inline(always)]
    pub unsafe fn set_thunk(self, thunk: Thunk) {
        self.0.set(UpdateFrame::THUNK, thunk.value());
    }
}

/// Waits for a function, to apply it to the arguments that lie under it.
#[derive(Clone, Copy)]
pub(crate) struct ApplyFrame(pub Frame);

impl ApplyFrame {
    /// A small number.
    pub const COUNT: Slot = Slot(0);

    /// The one whose arguments are the first `count` slots of `frame`.
    #[inline(always)]
    pub fn over(frame: Frame, count: usize) -> ApplyFrame {
        ApplyFrame(Frame(frame.0.plus(count)))
    }

    /// The one that `callee` returns to.
    pub fn under(callee: Frame) -> ApplyFrame {
        ApplyFrame(callee.below(Fixed::ApplyRest))
    }

    #[inline(always)]
    pub fn callee(self) -> Frame {
        self.0.above(Fixed::ApplyRest)
    }

    #[inline(always)]
    pub unsafe fn count(self) -> usize {
        let word = self.0.get_raw(ApplyFrame::COUNT);
        debug_assert!(
            word.is_small() && word.0 >> 1 <= gmachine_bytecode::limits::MAX_ARITY.into(),
            "pending arguments are followed by their count"
        );
        (word.0 >> 1) as usize
    }

    #[inline(always)]
    pub unsafe fn set_count(self, count: usize) {
        self.0.set(ApplyFrame::COUNT, Value::small(count as i64));
    }

    /// The frame whose first slots are the arguments. It has the return address.
    #[inline(always)]
    pub unsafe fn arguments(self) -> Frame {
        Frame(self.0.0.minus(self.count()))
    }
}

/// Names the slots of the frames that need no more than that.
macro_rules! slots {
    ($($(#[$doc:meta])* $name:ident($fixed:ident) { $($slot:ident = $index:literal),* })*) => {$(
        $(#[$doc])*
        pub(crate) struct $name;

        impl $name {
            $(pub const $slot: Slot = Slot($index);)*
        }

        const _: () = assert!([$($name::$slot),*].len() == Fixed::$fixed.slots() as usize);
    )*};
}

slots! {
    /// Waits for a result to pass on, or for an exception.
    CatchFrame(Catch) { HANDLER = 0 }
    /// About to reduce a graph. This is where a frame stops whose operation has no site of its own.
    ResumeFrame(Resume) { GRAPH = 0 }
    /// About to apply a function, for a node that `mkap` made. The argument is where an application wants it.
    ApplicationEntry(EnterApplication) { ARGUMENT = 0, FUNCTION = 1 }
    /// About to become a catch frame.
    CatchEntry(EnterCatch) { ACTION = 0, HANDLER = 1 }
    /// About to go on with `string.unpack`.
    UnpackEntry(EnterUnpack) { BYTES = 0, OFFSET = 1, TAIL = 2 }
    /// About to thaw a segment, to resume a cell, to raise an exception from outside, or to look for lost threads.
    ControlEntry(EnterThaw) { OPERAND = 0 }
    SwitchEntry(EnterSwitch) { FROM = 0, TO = 1 }
    /// The arguments of a parked stack: its top segment, and what all of its frames owe.
    ParkedEntry(EnterParked) { SEGMENT = 0, DEBT = 1 }
    /// Waits for a result, to pass it to the frames of a segment.
    UnderflowFrame(Underflow) { REST = 0 }
    /// As wide as an update frame, so that it can take the place of one.
    ReenterFrame(Reenter) { UNUSED = 0 }
}

/// Holds any values through a collection.
pub(crate) struct ParkingFrame;

impl ParkingFrame {
    pub const SLOTS: [Slot; Fixed::Parking.slots() as usize] = [Slot(0), Slot(1), Slot(2), Slot(3)];
}
