//! Building nodes and taking them apart.
//!
//! Building checks nothing: one [`Reserve`] pays for a whole run of nodes.

use super::control::operations;
use super::{Continuation, Exit, Operation, Registers};
use crate::code::{Site, Slot};
use crate::node::{Constructor, Function, Thunk};
use crate::value::Value;
use crate::word::{Tag, Word};

// One operation builds both.
const _: () = assert!(Thunk::STATE == Function::HEADER && Thunk::ARGUMENTS == Function::ARGUMENTS);

/// A word of a node, and the slot that it goes to.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Field {
    pub to: Slot,
    pub word: u32,
}

operations! {
    /// The heap check.
    Reserve { site: Site } = |this, registers| {
        if registers.is_nursery_full() {
            return registers.exit(Exit::Collect);
        }
        registers.next::<Next>(this)
    }

    /// Builds a node without a header: a constructor or a cell.
    Pack<const N> { tag: Tag, to: Slot, fields: [Slot; N] } = |this, registers| {
        let node = registers.free;
        registers.append(&this.fields);
        registers.finish::<Next>(this, this.to, Value::from_word(node.tagged(this.tag)))
    }

    /// Builds a node with a header: a thunk, a hole or a partial application.
    Close<const N> { header: Word, tag: Tag, to: Slot, arguments: [Slot; N] } = |this, registers| {
        let node = registers.allocate(Thunk::ARGUMENTS);
        node.plus(Thunk::STATE).write(this.header);
        registers.append(&this.arguments);
        registers.finish::<Next>(this, this.to, Value::from_word(node.tagged(this.tag)))
    }

    /// Adds words to the node that is being built, if it has too many for one operation.
    Append<const N> { words: [Slot; N] } = |this, registers| {
        registers.append(&this.words);
        registers.next::<Next>(this)
    }

    /// Puts the node that has just been finished in its slot.
    Keep { to: Slot } = |this, registers| {
        registers.finish::<Next>(this, this.to, registers.value)
    }

    /// `mkselect`. If the subject is evaluated already, it selects at once.
    Select { header: Word, constructor: Tag, word: u32, subject: Slot, to: Slot } = |this, registers| {
        let subject = registers.get(this.subject);
        if subject.tag() == this.constructor {
            let field = Constructor::assume(subject).field(this.word as usize);
            return registers.finish::<Next>(this, this.to, field);
        }
        let node = registers.allocate(Thunk::ARGUMENTS + 1);
        node.plus(Thunk::STATE).write(this.header);
        node.plus(Thunk::ARGUMENTS).write(subject.word());
        registers.finish::<Next>(this, this.to, Value::from_word(node.tagged(Tag::thunk(1))))
    }

    /// Loads fields of the constructor that the case before it has left in `value`.
    Unpack<const N> { fields: [Field; N] } = |this, registers| {
        let node = Constructor::assume(registers.value);
        for field in &this.fields {
            registers.set(field.to, node.field(field.word as usize));
        }
        registers.next::<Next>(this)
    }

    /// `update`.
    Fill { site: Site, value: Slot } = |this, registers| {
        let (hole, value) = (registers.get(this.site.slot), registers.get(this.value));
        if registers.state().heap.is_remembered_set_full() {
            return registers.exit(Exit::GrowRememberedSet);
        }
        if !registers.state().heap.fill(hole, value) {
            return registers.exit(Exit::NotAHole);
        }
        registers.next::<Next>(this)
    }
}

impl Registers {
    #[inline(always)]
    unsafe fn append<const N: usize>(&mut self, slots: &[Slot; N]) {
        let words = self.allocate(N);
        for (index, slot) in slots.iter().enumerate() {
            words.plus(index).write(self.get(*slot).word());
        }
    }
}
