//! Reading and writing cells, arrays and byte arrays. Their kinds have been checked, and each index is checked here.

use gmachine_bytecode::Primitive;

use super::Lowering;
use super::holdings::Form;
use crate::native::convention::Stub;
use crate::native::fact::Fact;
use crate::native::idioms::field;
use crate::native::instruction::Binary::{Add, ShiftLeft, ShiftRightUnsigned};
use crate::native::instruction::Relation::Below;
use crate::native::instruction::Width::{W8, W16, W32, W64};
use crate::native::instruction::{Instruction, Memory, Register, Test, Width};
use crate::native::processor::TEMP;
use crate::node::{Array, Cell, Raw};
use crate::translate::graph::Step;
use crate::word::{ADDRESS_SHIFT, TAG_BITS, Tag};

/// What an array holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Element {
    Value,
    Int(Width),
    Double,
}

/// No array is longer than there are addresses.
const LENGTH: Fact = Fact::Int((u64::BITS - ADDRESS_SHIFT) as u8);

impl Element {
    fn width(self) -> Width {
        if let Element::Int(width) = self { width } else { W64 }
    }
}

impl Lowering<'_> {
    /// Writes a primitive if it is one of these, and says whether it was.
    pub(super) fn access(&mut self, step: &Step, primitive: Primitive) -> bool {
        use Primitive::*;
        match primitive {
            RefRead | RefWrite => {
                let (cell, to) = (self.word(step.inputs[0]), self.fresh(false));
                self.out.untag(to, cell);
                if primitive == RefWrite {
                    self.write_value(step, field(to, Tag::REF, Cell::CONTENTS));
                } else {
                    self.out.load(to, field(to, Tag::REF, Cell::CONTENTS));
                    self.define(step, to, Form::Word, Fact::Unknown);
                }
            }
            ArrayLength | BytesLength => {
                let (array, to) = (self.raw(step.inputs[0]), self.result(step, false));
                self.length(
                    to,
                    array,
                    if primitive == ArrayLength { Element::Value } else { Element::Int(W8) },
                );
                self.define(step, to, Form::Raw, LENGTH);
            }
            ArrayRead | ArrayIndex => self.read(step, Element::Value),
            BytesRead8 | BytesIndex8 => self.read(step, Element::Int(W8)),
            BytesRead16 | BytesIndex16 => self.read(step, Element::Int(W16)),
            BytesRead32 | BytesIndex32 => self.read(step, Element::Int(W32)),
            BytesRead64 | BytesIndex64 => self.read(step, Element::Int(W64)),
            BytesReadDouble | BytesIndexDouble => self.read(step, Element::Double),
            ArrayWrite => self.write(step, Element::Value),
            BytesWrite8 => self.write(step, Element::Int(W8)),
            BytesWrite16 => self.write(step, Element::Int(W16)),
            BytesWrite32 => self.write(step, Element::Int(W32)),
            BytesWrite64 => self.write(step, Element::Int(W64)),
            BytesWriteDouble => self.write(step, Element::Double),
            _ => return false,
        }
        true
    }

    fn length(&mut self, to: Register, array: Register, element: Element) {
        let (word, shift) = match element {
            Element::Value => (field(array, Tag::ARRAY, Array::LENGTH), 1),
            _ => (field(array, Tag::BYTES, Raw::HEADER), TAG_BITS as i32 + element.width() as i32),
        };
        self.out.load(to, word);
        self.out.modify(ShiftRightUnsigned, to, shift);
    }

    /// The element that the first two operands name. It falls back if there is none.
    fn element(&mut self, step: &Step, element: Element) -> Memory {
        let (array, index) = (self.raw(step.inputs[0]), self.raw(step.inputs[1]));
        self.length(TEMP, array, element);
        self.fall_back_if(!Test::compare(Below, index, TEMP));
        self.holdings.learn(step.inputs[1], LENGTH);
        let first = match element {
            Element::Value => field(array, Tag::ARRAY, Array::ELEMENTS),
            _ => field(array, Tag::BYTES, Raw::DATA),
        };
        Memory { index: Some(index), ..first }
    }

    fn read(&mut self, step: &Step, element: Element) {
        let (place, to) = (self.element(step, element), self.result(step, element == Element::Double));
        self.emit(Instruction::Load(element.width(), to, place));
        match element {
            Element::Value => self.define(step, to, Form::Word, Fact::Unknown),
            Element::Int(width) => self.define(step, to, Form::Raw, Fact::Int(8 << width as u8)),
            Element::Double => self.define(step, to, Form::Raw, Fact::Double),
        }
    }

    fn write(&mut self, step: &Step, element: Element) {
        let place = self.element(step, element);
        if element == Element::Value {
            return self.write_value(step, place);
        }
        let number = self.source(step.inputs[2], Form::Raw);
        self.emit(Instruction::Store(element.width(), place, number));
    }

    /// Stores the last operand in the first, through the write barrier.
    fn write_value(&mut self, step: &Step, place: Memory) {
        let (node, value) = (step.inputs[0], step.inputs[step.inputs.len() - 1]);
        let (word, holding) = (self.word(value), self.holdings.of(value));
        if holding.constant.is_none() && !holding.fact.implies(Fact::SMALL) {
            let write = self.out.label();
            let seems_young = self.aside(|this| {
                let node = this.peek(node, Form::Word);
                let is_young = this.out.is_young(node);
                this.out.jump_if(is_young, write);
                match place.index {
                    Some(index) => this.out.binary(ShiftLeft, TEMP, index, W64 as i32),
                    None => this.out.constant(TEMP, 0),
                }
                this.out.modify(Add, TEMP, place.base);
                this.out.modify(Add, TEMP, place.offset);
                this.out.call(Stub::Remember);
                // A loop that only fills the remembered set must be collected too.
                this.out.jump_if(!Test::is_nursery_full(), write);
                _ = this.fall_back();
            });
            let is_young = self.out.is_young(word);
            self.out.jump_if(is_young, seems_young);
            self.out.bind(write);
        }
        self.out.store(place, word);
    }
}
