//! Short sequences of instructions that both routines and stubs use: tests of tags, and entering and leaving code.
//!
//! Any of them may overwrite `TEMP` and `SPARE`, unless it says otherwise.

use super::convention::{CLOSURE, NODE, RESULT, Stub, return_address, slot, state, words};
use super::instruction::Binary::{Add, And, ShiftLeft, ShiftRightUnsigned, Subtract};
use super::instruction::Relation::{Below, NotAbove};
use super::instruction::{Instruction, Label, Memory, Register, Source, Test, Width};
use super::listing::Listing;
use super::processor::{FRAME, FREE, SPARE, TEMP};
use crate::code::{Fixed, RoutineRef};
use crate::node::Thunk;
use crate::operations::crossing::{Departure, Helper, Landing};
use crate::stack::frame::UpdateFrame;
use crate::word::{ADDRESS_SHIFT, TAG_MASK, THUNK, Tag, WORD, Word};

/// The bytes from an update frame to the one above it.
pub(super) const UPDATE_FRAME: i32 = words(Fixed::Update.frame_words());

/// Tests of words. All but the first overwrite `SPARE`.
impl Test {
    pub fn is_small(word: Register) -> Test {
        Test::bits(word, 1, 0)
    }

    pub fn has_class(word: Register, class: u64) -> Test {
        Test::bits(word, 7, class)
    }

    pub fn is_thunk(word: Register) -> Test {
        Test::has_class(word, THUNK)
    }

    pub fn has_tag(word: Register, tag: Tag) -> Test {
        Test::bits(word, TAG_MASK, tag.0.into())
    }

    pub fn is_header(word: Register) -> Test {
        Test::bits(word, Tag::HEADER.0.into(), Tag::HEADER.0.into())
    }

    pub fn is_bytes(word: Register) -> Test {
        Test::bits(word, TAG_MASK ^ u64::from(Tag::BYTES.0 ^ Tag::CONSTANT_BYTES.0), Tag::BYTES.0.into())
    }

    pub fn is_nursery_full() -> Test {
        !Test::compare(NotAbove, FREE, state::HEAP_LIMIT)
    }
}

/// A word of a node, given its pointer as [`Listing::untag`] leaves it.
pub(super) fn field(untagged: Register, tag: Tag, word: usize) -> Memory {
    untagged.at(words(word) - (tag.0 >> ADDRESS_SHIFT) as i32)
}

/// Something at an offset in a routine, given its header as [`Listing::untag`] leaves it.
pub(super) fn in_routine(untagged: Register, offset: usize) -> Memory {
    untagged.at(field(untagged, Tag::CODE, 0).offset + offset as i32)
}

impl Listing {
    /// Shifts a pointer down to its address. That leaves the top bits of the tag, which [`field`] allows for.
    /// It overwrites nothing else.
    pub fn untag(&mut self, to: Register, pointer: Register) {
        self.binary(ShiftRightUnsigned, to, pointer, ADDRESS_SHIFT as i32);
    }

    /// The address of a node whose tag is not known. It overwrites nothing else.
    pub fn address_of(&mut self, to: Register, pointer: Register) {
        self.untag(to, pointer);
        self.modify(And, to, -(WORD as i32));
    }

    /// The header of a thunk, or what it is an indirection to. It overwrites nothing else.
    pub fn state_of(&mut self, to: Register, thunk: Register) {
        self.address_of(to, thunk);
        self.load(to, to.at(words(Thunk::STATE)));
    }

    /// Takes the words that have been written at `FREE` as a node. It overwrites nothing else.
    pub fn allocate(&mut self, to: Register, tag: Tag, size: usize) {
        self.binary(ShiftLeft, to, FREE, ADDRESS_SHIFT as i32);
        self.modify(Add, to, tag.0 as i32);
        self.modify(Add, FREE, words(size));
    }

    /// A number as an operand, which is put in `register` if it is too wide for an instruction.
    pub fn number(&mut self, number: i64, register: Register) -> Source {
        if let Ok(narrow) = i32::try_from(number) {
            return narrow.into();
        }
        self.constant(register, number as u64);
        register.into()
    }

    pub fn store_word(&mut self, to: Memory, word: Word) {
        let source = self.number(word.0 as i64, TEMP);
        self.store(to, source);
    }

    /// Sets the return address of the frame that starts this many bytes above the present one.
    pub fn set_return_address(&mut self, frame: i32, landing: Label) {
        self.emit(Instruction::Address(TEMP, landing));
        self.store(return_address(frame), TEMP);
    }

    /// Jumps if no frame may start this many bytes above the present one.
    pub fn check_stack(&mut self, frame: i32, overflow: Label) {
        self.binary(Add, TEMP, FRAME, frame);
        self.jump_if(!Test::compare(NotAbove, TEMP, state::STACK_LIMIT), overflow);
    }

    /// Jumps to the place in the pages whose offset lies in memory.
    pub fn jump_to_offset(&mut self, offset: Memory) {
        self.emit(Instruction::Load(Width::W32, TEMP, offset));
        self.modify(Add, TEMP, state::PAGES);
        self.emit(Instruction::JumpTo(TEMP));
    }

    pub fn return_result(&mut self) {
        self.load(TEMP, return_address(0));
        self.jump_to_offset(TEMP.at(-(Landing::RETURN_ADDRESS as i32)));
    }

    /// Jumps to an entry of the routine whose header is in `SPARE`.
    pub fn enter(&mut self, entry: usize) {
        self.untag(TEMP, SPARE);
        self.emit(Instruction::JumpThrough(in_routine(TEMP, RoutineRef::NATIVE_ENTRIES + entry * WORD)));
    }

    /// Applies whatever is in [`CLOSURE`] to the arguments that are in registers.
    pub fn apply(&mut self, count: usize) {
        self.jump_if(!Test::has_tag(CLOSURE, Tag::function(count as u32)), Stub::Apply(count).label());
        self.enter_function(count);
    }

    /// Enters the function in [`CLOSURE`], which lacks exactly the arguments that are in registers.
    pub fn enter_function(&mut self, count: usize) {
        self.untag(NODE, CLOSURE);
        self.load(SPARE, field(NODE, Tag::function(count as u32), 0));
        self.modify(Subtract, NODE, words(count));
        self.enter(count);
    }

    /// Enters the thunk in [`CLOSURE`] above an update frame, which starts this many bytes above the present one.
    pub fn enter_thunk(&mut self, frame: i32, landing: Label) {
        self.store(FRAME.at(frame + slot(UpdateFrame::THUNK).offset), CLOSURE);
        self.set_return_address(frame + UPDATE_FRAME, landing);
        self.modify(Add, FRAME, frame + UPDATE_FRAME);
        self.address_of(NODE, CLOSURE);
        self.load(SPARE, NODE.at(words(Thunk::STATE)));
        self.store_word(NODE.at(words(Thunk::STATE)), Word::BLACK_HOLE);
        self.enter(0);
    }

    /// Overwrites the thunk of the update frame that [`RESULT`] has been returned to. `FRAME` is still the callee's.
    pub fn update(&mut self) {
        self.jump_if(Test::is_thunk(RESULT), Stub::Reduce.label());
        self.load(CLOSURE, FRAME.at(slot(UpdateFrame::THUNK).offset - UPDATE_FRAME));
        self.address_of(NODE, CLOSURE);
        self.overwrite_thunk(RESULT);
    }

    /// Makes the thunk in [`CLOSURE`], whose address is in [`NODE`], an indirection.
    pub fn overwrite_thunk(&mut self, value: Register) {
        let write = self.label();
        let old = self.aside(|listing| {
            let is_young = listing.is_young(value);
            listing.jump_if(!is_young, write);
            listing.binary(Add, TEMP, NODE, words(Thunk::STATE));
            listing.call(Stub::Remember);
            listing.jump(write);
        });
        let is_young = self.is_young(CLOSURE);
        self.jump_if(!is_young, old);
        self.bind(write);
        self.store(NODE.at(words(Thunk::STATE)), value);
    }

    /// Some numbers seem to be young too. It overwrites only `SPARE`.
    pub fn is_young(&mut self, word: Register) -> Test {
        self.binary(Subtract, SPARE, word, state::YOUNG_START);
        Test::compare(Below, SPARE, state::YOUNG_LENGTH)
    }

    pub fn call(&mut self, stub: Stub) {
        self.emit(Instruction::Call(stub.label()));
    }

    /// Chooses the helper for [`Stub::Help`]. It overwrites only `SPARE`.
    pub fn choose_helper(&mut self, helper: Helper) {
        self.constant(SPARE, helper as usize as u64);
    }

    pub fn depart(&mut self, departure: Departure) {
        self.constant(TEMP, departure as u64);
        self.jump(Stub::Depart.label());
    }
}
