//! What all machine code agrees on: which register carries what, where the state is, and which stubs there are.
//!
//! A call passes its first arguments in registers and the rest in their slots, and a result comes back in
//! [`RESULT`]. All are tagged words, but for those that a [`Signature`] names. No register outlives a call: the caller has saved what is live in its slots.

use std::mem::offset_of;

use super::fact::Fact;
use super::instruction::{Label, Memory, Register};
use super::processor::{FLOATS, FRAME, GENERAL, STATE};
use crate::code::{NativeEntries, Slot};
use crate::heap::Heap;
use crate::memory::Span;
use crate::operations::State;
use crate::operations::crossing::Exchange;
use crate::stack::{Frame, Stack};
use crate::word::WORD;

/// How many arguments travel in registers.
pub(super) const IN_REGISTERS: usize = 7;
/// The entry of a routine that is given all its arguments.
pub(super) const DIRECT: usize = IN_REGISTERS + 1;

const _: () = assert!(size_of::<NativeEntries>() == (DIRECT + 1) * WORD);

pub(super) const fn argument(index: usize) -> Register {
    Register(GENERAL[index])
}

pub(super) const RESULT: Register = argument(0);
/// The function that is being applied, or the thunk that is being entered.
pub(super) const CLOSURE: Register = argument(IN_REGISTERS);
/// Where the node that is being entered would start if it held all the arguments.
pub(super) const NODE: Register = argument(IN_REGISTERS + 1);

/// For each argument that travels in a register, the kind of number that it is passed raw as, if any.
pub(super) type Signature = [Fact; IN_REGISTERS];

/// The register of an argument that is passed as this fact of a [`Signature`] says.
pub(super) fn typed_argument(index: usize, fact: Fact) -> Register {
    if fact == Fact::Double { Register(FLOATS.start + index as u8) } else { argument(index) }
}

/// Where a routine can be called with all its arguments.
#[derive(Clone, Copy)]
pub(super) struct Callee<Place> {
    pub direct: Place,
    /// For a caller that knows some arguments to be numbers.
    pub raw: Option<(Signature, Place)>,
}

impl<Place> Callee<Place> {
    pub fn map<Other>(self, mut convert: impl FnMut(Place) -> Other) -> Callee<Other> {
        Callee {
            direct: convert(self.direct),
            raw: self.raw.map(|(signature, raw)| (signature, convert(raw))),
        }
    }
}

/// The bytes of so many words.
pub(super) const fn words(count: usize) -> i32 {
    (count * WORD) as i32
}

pub(super) const fn slot(slot: Slot) -> Memory {
    FRAME.at(words(slot.0 as usize))
}

/// The return address of the frame that starts this many bytes above the present one.
pub(super) const fn return_address(frame: i32) -> Memory {
    FRAME.at(frame - words(Frame::RETURN_ADDRESS))
}

/// The parts of the [`State`].
pub(super) mod state {
    use super::*;

    const fn at(offset: usize) -> Memory {
        STATE.at(offset as i32)
    }

    const HEAP: usize = offset_of!(State, heap);
    const EXCHANGE: usize = offset_of!(State, exchange);

    pub const FUEL: Memory = at(offset_of!(State, fuel));
    pub const SURCHARGES: Memory = at(offset_of!(State, surcharges));
    pub const REDUCTIONS: Memory = at(offset_of!(State, reductions));
    pub const ARGUMENT_COUNT: Memory = at(offset_of!(State, argument_count));
    pub const FRAME: Memory = at(offset_of!(State, frame));
    pub const VALUE: Memory = at(offset_of!(State, value));
    pub const STACK_LIMIT: Memory = at(offset_of!(State, stack) + Stack::LIMIT);
    pub const FREE: Memory = at(HEAP + Heap::NEXT);
    pub const HEAP_LIMIT: Memory = at(HEAP + Heap::LIMIT);
    pub const YOUNG_START: Memory = at(HEAP + Heap::YOUNG_SPAN + Span::START);
    pub const YOUNG_LENGTH: Memory = at(HEAP + Heap::YOUNG_SPAN + Span::LENGTH);
    pub const PAGES: Memory = at(EXCHANGE + offset_of!(Exchange, pages));
    pub const CONSTRUCTOR_TAGS: Memory = at(EXCHANGE + offset_of!(Exchange, constructor_tags));

    pub const fn operand(index: usize) -> Memory {
        at(EXCHANGE + offset_of!(Exchange, operands) + index * WORD)
    }

    pub const fn saved(register: Register) -> Memory {
        at(EXCHANGE + offset_of!(Exchange, registers) + register.0 as usize * WORD)
    }
}

/// The code that all routines share. Those that are called keep every register but `TEMP` and `SPARE`.
#[derive(Clone, Copy)]
pub(super) enum Stub {
    /// Called by the interpreter.
    Gate,
    /// Goes back to the interpreter with the departure in `TEMP`.
    Depart,
    /// Goes on in the interpreter, from the snapshot in `TEMP`.
    Resume,
    /// Called to run the helper in `SPARE` on `TEMP`, which gets the result.
    Help,
    /// The same, but it may lose the registers for doubles.
    HelpWithoutDoubles,
    /// Called with a thunk in `TEMP`, which becomes the end of its chain of indirections.
    Follow,
    /// Called with the address of an old word in `TEMP`, before that is made to point to a young node.
    Remember,
    /// `exception.catch`.
    Catch,
    /// Returns the value of the thunk in [`RESULT`].
    Reduce,
    /// Applies whatever is in [`CLOSURE`] to this many arguments in registers.
    Apply(usize),
    /// This entry of any routine that has no machine code, whose header is in `SPARE`.
    Interpret(usize),
}

impl Stub {
    pub const COUNT: usize = Stub::Interpret(DIRECT).label().0 as usize + 1;

    pub const fn label(self) -> Label {
        Label(match self {
            Stub::Gate => 0,
            Stub::Depart => 1,
            Stub::Resume => 2,
            Stub::Help => 3,
            Stub::HelpWithoutDoubles => 4,
            Stub::Follow => 5,
            Stub::Remember => 6,
            Stub::Catch => 7,
            Stub::Reduce => 8,
            Stub::Apply(count) => 8 + count as u32,
            Stub::Interpret(entry) => 9 + (IN_REGISTERS + entry) as u32,
        })
    }
}
