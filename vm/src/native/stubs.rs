//! The machine code that all routines share. [`Stub`] says what each piece does.
//!
//! Those that evaluate and apply mirror `operations::evaluate` and `operations::apply` frame for frame, and hand
//! them whatever is rare before they have changed anything.

use super::convention::{CLOSURE, DIRECT, IN_REGISTERS, NODE, RESULT, Stub};
use super::convention::{argument, return_address, slot, state, words};
use super::helpers;
use super::idioms::{UPDATE_FRAME, in_routine};
use super::instruction::Binary::{Add, And, ShiftLeft, ShiftRightUnsigned, Subtract};
use super::instruction::Relation::{Below, Equal};
use super::instruction::{Instruction, Label, Memory, Register, Test, Width};
use super::listing::Listing;
use super::processor::{FLOATS, FRAME, FREE, FUEL, GENERAL, SPARE, TEMP, VOLATILE};
use crate::code::{Fixed, RoutineRef, Site, Slot};
use crate::node::Function;
use crate::operations::LEAST_WIDE;
use crate::operations::crossing::Departure;
use crate::stack::frame::{ApplyFrame, CatchEntry, CatchFrame, UpdateFrame};
use crate::value::Value;
use crate::word::{ADDRESS_SHIFT, DOUBLE, OBJECT, TAG_MASK, Tag, WORD};

struct Stubs {
    listing: Listing,
    /// Whether `FUEL` holds the fuel, and not a variable.
    is_metered: bool,
}

pub(super) fn listing(is_metered: bool) -> Listing {
    let mut stubs = Stubs { listing: Listing::new([None; Stub::COUNT]), is_metered };
    stubs.crossings();
    stubs.help();
    stubs.follow();
    stubs.remember();
    stubs.catch();
    stubs.reduce();
    let pending: Vec<_> = (1..=IN_REGISTERS).map(|count| stubs.apply_rest(count)).collect();
    for count in 1..=IN_REGISTERS {
        stubs.apply(count, &pending);
    }
    stubs.listing
}

impl Stubs {
    fn start(&mut self, stub: Stub) -> &mut Listing {
        self.listing.start_chunk(stub.label(), false);
        &mut self.listing
    }

    /// The registers that the state has a copy of, while a helper or the interpreter runs.
    fn mirrored(&self) -> Vec<(Register, Memory)> {
        [(FREE, state::FREE)].into_iter().chain(self.is_metered.then_some((FUEL, state::FUEL))).collect()
    }

    fn crossings(&mut self) {
        let mut mirrored = self.mirrored();
        mirrored.extend([(FRAME, state::FRAME), (RESULT, state::VALUE)]);
        // This comes first, to be at `CodeOffset::INTERPRETER`.
        let first = self.listing.label();
        self.listing.start_chunk(first, false);
        self.listing.depart(Departure::Return);

        let code = self.start(Stub::Depart);
        for &(register, place) in &mirrored {
            code.store(place, register);
        }
        code.emit(Instruction::Epilogue);

        let code = self.start(Stub::Gate);
        code.emit(Instruction::Prologue);
        for &(register, place) in &mirrored {
            code.load(register, place);
        }
        code.emit(Instruction::JumpTo(TEMP));

        let code = self.start(Stub::Resume);
        code.store(state::operand(0), TEMP);
        for register in GENERAL.iter().copied().chain([FUEL.0]).chain(FLOATS).map(Register) {
            code.store(state::saved(register), register);
        }
        code.depart(Departure::Resume);

        let interpret = self.listing.label();
        for entry in 0..=DIRECT {
            let code = self.start(Stub::Interpret(entry));
            code.store(state::ARGUMENT_COUNT, if entry == DIRECT { i32::MAX } else { entry as i32 });
            code.jump(interpret);
        }
        let code = &mut self.listing;
        code.start_chunk(interpret, false);
        code.store_arguments(IN_REGISTERS);
        code.store(state::operand(0), SPARE);
        code.store(state::operand(1), NODE);
        code.depart(Departure::Enter);
    }

    fn help(&mut self) {
        for (stub, floats) in [(Stub::Help, FLOATS), (Stub::HelpWithoutDoubles, 0..0)] {
            let mut saved = self.mirrored();
            let volatile = VOLATILE.iter().copied().chain(floats).map(Register);
            saved.extend(volatile.map(|register| (register, state::saved(register))));
            let code = self.start(stub);
            for &(register, place) in &saved {
                code.store(place, register);
            }
            code.emit(Instruction::CallHelper);
            for &(register, place) in &saved {
                code.load(register, place);
            }
            code.emit(Instruction::Return);
        }
    }

    /// A longer chain goes to the heap, which shortens it, so that no chain is walked again and again.
    fn follow(&mut self) {
        let (code, thunk) = (self.start(Stub::Follow), state::operand(0));
        let long = code.aside(|code| {
            code.load(TEMP, thunk);
            code.choose_helper(helpers::follow);
            code.jump(Stub::Help.label());
        });
        let is_end = code.aside(|code| {
            code.load(TEMP, thunk);
            code.emit(Instruction::Return);
        });
        code.store(thunk, TEMP);
        code.state_of(TEMP, TEMP);
        code.jump_if(Test::is_thunk(TEMP), long);
        code.jump_if(Test::is_header(TEMP), is_end);
        code.emit(Instruction::Return);
    }

    /// A word that points to a young node is in the set already.
    fn remember(&mut self) {
        let code = self.start(Stub::Remember);
        let add = code.aside(|code| {
            code.choose_helper(helpers::remember);
            code.jump(Stub::Help.label());
        });
        for is_number in [Test::is_small(SPARE), Test::has_class(SPARE, DOUBLE)] {
            code.load(SPARE, TEMP.at(0));
            code.jump_if(is_number, add);
        }
        code.load(SPARE, TEMP.at(0));
        let is_young = code.is_young(SPARE);
        code.jump_if(!is_young, add);
        code.emit(Instruction::Return);
    }

    fn catch(&mut self) {
        let (code, frame) = (&mut self.listing, words(Fixed::Catch.frame_words()));
        let passed_on = code.label();
        code.start_chunk(passed_on, false);
        code.modify(Subtract, FRAME, frame);
        code.return_result();
        let landing = code.landing(passed_on, Fixed::Catch.return_site(), Fixed::Catch.ip());

        let code = self.start(Stub::Catch);
        code.copy(CLOSURE, argument(CatchEntry::ACTION.index()));
        code.store(slot(CatchFrame::HANDLER), argument(CatchEntry::HANDLER.index()));
        code.set_return_address(frame, landing);
        code.modify(Add, FRAME, frame);
        code.constant(argument(0), Value::UNIT.0);
        code.apply(1);
    }

    fn reduce(&mut self) {
        let code = &mut self.listing;
        let updated = code.label();
        code.start_chunk(updated, false);
        code.update();
        code.modify(Subtract, FRAME, UPDATE_FRAME);
        code.return_result();
        let landing = code.landing(updated, Fixed::Update.return_site(), Fixed::Update.ip());

        let code = self.start(Stub::Reduce);
        let has_no_code = code.aside(|code| {
            let (stuck, is_value) = (code.aside(|code| code.depart(Departure::Unwind)), code.label());
            code.jump_if(Test::is_header(TEMP), stuck);
            code.jump_if(!Test::is_thunk(TEMP), is_value);
            code.call(Stub::Follow);
            code.copy(RESULT, TEMP);
            code.jump_if(Test::is_thunk(RESULT), Stub::Reduce.label());
            code.bind(is_value);
            code.copy(RESULT, TEMP);
            code.return_result();
        });
        // The thunk that is waiting will have the same value, so one update serves for both.
        let squeeze = code.aside(|code| {
            let header = argument(1);
            code.address_of(NODE, CLOSURE);
            code.load(header, NODE.at(0));
            code.load(RESULT, FRAME.at(slot(UpdateFrame::THUNK).offset - UPDATE_FRAME));
            code.overwrite_thunk(RESULT);
            code.copy(SPARE, header);
            code.enter(0);
        });
        code.state_of(TEMP, RESULT);
        code.jump_if(!Test::has_tag(TEMP, Tag::CODE), has_no_code);
        code.copy(CLOSURE, RESULT);
        code.load(TEMP, return_address(0));
        let site = std::mem::offset_of!(Site, id) as i32 - size_of::<Site>() as i32;
        code.emit(Instruction::Load(Width::W32, TEMP, TEMP.at(site)));
        code.jump_if(Test::compare(Below, TEMP, Fixed::UPDATES as i32), squeeze);
        code.enter_thunk(0, landing);
    }

    /// Applies a result to so many pending arguments. It gives the return address of their frame.
    fn apply_rest(&mut self, count: usize) -> Label {
        let code = &mut self.listing;
        let start = code.label();
        code.start_chunk(start, false);
        code.copy(CLOSURE, RESULT);
        code.modify(Subtract, FRAME, pending_bytes(count));
        for index in 0..count {
            code.load(argument(index), slot(Slot(index as u32)));
        }
        code.apply(count);
        code.landing(start, Fixed::ApplyRest.return_site(), Fixed::ApplyRest.ip())
    }

    /// `pending` has the return address for each number of pending arguments, from 1 on.
    fn apply(&mut self, count: usize, pending: &[Label]) {
        let code = self.start(Stub::Apply(count));
        let interpret = code.aside(|code| {
            code.store_arguments(count);
            code.store(state::ARGUMENT_COUNT, count as i32);
            code.copy(RESULT, CLOSURE);
            code.depart(Departure::Apply);
        });
        let is_thunk = code.aside(|code| {
            let evaluate = code.label();
            code.state_of(TEMP, CLOSURE);
            code.jump_if(Test::is_header(TEMP), evaluate);
            code.jump_unless_function(TEMP, evaluate);
            code.copy(CLOSURE, TEMP);
            code.jump(Stub::Apply(count).label());
            code.bind(evaluate);
            code.check_stack(pending_bytes(count), interpret);
            code.push_pending(count, pending[count - 1]);
            code.copy(RESULT, CLOSURE);
            code.jump(Stub::Reduce.label());
        });
        code.jump_if(Test::is_thunk(CLOSURE), is_thunk);
        for missing in (1..=count).rev() {
            let enter = code.aside(|code| {
                let rest = count - missing;
                if rest > 0 {
                    code.check_stack(words(rest), interpret);
                    code.push_pending(rest, pending[rest - 1]);
                }
                for index in 0..missing {
                    code.copy(argument(index), argument(rest + index));
                }
                code.enter_function(missing);
            });
            code.jump_if(Test::has_tag(CLOSURE, Tag::function(missing as u32)), enter);
        }
        code.jump_unless_function(CLOSURE, interpret);
        code.jump_if(Test::is_nursery_full(), interpret);
        code.apply_partially(count, interpret);
    }
}

/// The distance from a frame of so many pending arguments to the one above it.
fn pending_bytes(count: usize) -> i32 {
    words(count + Fixed::ApplyRest.frame_words())
}

impl Listing {
    fn store_arguments(&mut self, count: usize) {
        for index in 0..count {
            self.store(slot(Slot(index as u32)), argument(index));
        }
    }

    /// Leaves the first `count` arguments pending, and starts a new frame above them.
    fn push_pending(&mut self, count: usize, landing: Label) {
        self.store_arguments(count);
        self.store_word(slot(Slot(count as u32 + ApplyFrame::COUNT.0)), Value::small(count as i64).word());
        self.set_return_address(pending_bytes(count), landing);
        self.modify(Add, FRAME, pending_bytes(count));
    }

    fn jump_unless_function(&mut self, word: Register, target: Label) {
        self.jump_if(!Test::has_class(word, OBJECT), target);
        self.binary(And, SPARE, word, TAG_MASK as i32);
        self.jump_if(!Test::compare(Below, SPARE, Tag::function(Tag::FIRST_KIND).0 as i32), target);
    }

    /// Returns the function in [`CLOSURE`] with `count` more arguments. One that holds many costs fuel, which is left
    /// to the interpreter.
    fn apply_partially(&mut self, count: usize, interpret: Label) {
        const DETAIL_SHIFT: i32 = 3;
        self.address_of(NODE, CLOSURE);
        self.load(TEMP, NODE.at(words(Function::HEADER)));
        self.store(FREE.at(words(Function::HEADER)), TEMP);
        self.untag(TEMP, TEMP);
        self.emit(Instruction::Load(Width::W32, TEMP, in_routine(TEMP, RoutineRef::ARITY)));
        self.binary(And, SPARE, CLOSURE, TAG_MASK as i32);
        self.modify(ShiftRightUnsigned, SPARE, DETAIL_SHIFT);
        self.modify(Subtract, TEMP, SPARE);
        self.jump_if(!Test::compare(Below, TEMP, LEAST_WIDE as i32), interpret);
        for index in 0..count {
            self.store(FREE.at(words(Function::ARGUMENTS + index)), argument(index));
        }
        // The tag is the old one, with fewer arguments missing.
        self.binary(ShiftLeft, RESULT, FREE, ADDRESS_SHIFT as i32);
        self.binary(And, SPARE, CLOSURE, TAG_MASK as i32);
        self.modify(Add, RESULT, SPARE);
        self.modify(Subtract, RESULT, (count as i32) << DETAIL_SHIFT);
        self.modify(Add, FREE, words(Function::ARGUMENTS + count));
        let (copy, done) = (self.here(), self.label());
        self.jump_if(Test::compare(Equal, TEMP, 0), done);
        self.load(SPARE, NODE.at(words(Function::ARGUMENTS)));
        self.store(FREE.at(0), SPARE);
        self.modify(Add, NODE, WORD as i32);
        self.modify(Add, FREE, WORD as i32);
        self.modify(Subtract, TEMP, 1);
        self.jump(copy);
        self.bind(done);
        self.return_result();
    }
}
