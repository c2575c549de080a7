//! Building nodes and taking them apart.
//!
//! Building checks nothing: one [`Reserve`] pays for a whole run of nodes.

use super::control::operations;
use super::{Continuation, Exit, Operation, Registers};
use crate::code::{Site, Slot};
use crate::value::{Tag, Value};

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
        registers.finish::<Next>(this, this.to, Value::pointer(node, this.tag))
    }

    /// Builds a node with a header: a thunk, a hole or a partial application.
    Close<const N> { header: Value, tag: Tag, to: Slot, arguments: [Slot; N] } = |this, registers| {
        let node = registers.free;
        node.set(0, this.header);
        registers.free = node.plus(1);
        registers.append(&this.arguments);
        registers.finish::<Next>(this, this.to, Value::pointer(node, this.tag))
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
    Select { header: Value, constructor: Tag, word: u32, subject: Slot, to: Slot } = |this, registers| {
        let (subject, node) = (registers.get(this.subject), registers.free);
        if subject.tag() == this.constructor {
            return registers.finish::<Next>(this, this.to, subject.address().get(this.word as usize));
        }
        node.set(0, this.header);
        node.set(1, subject);
        registers.free = node.plus(2);
        registers.finish::<Next>(this, this.to, Value::pointer(node, Tag::thunk(1)))
    }

    /// Loads fields of the constructor that the case before it has left in `value`.
    Unpack<const N> { fields: [Field; N] } = |this, registers| {
        let node = registers.value.address();
        for field in &this.fields {
            registers.set(field.to, node.get(field.word as usize));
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
    fn append<const N: usize>(&mut self, slots: &[Slot; N]) {
        for (index, slot) in slots.iter().enumerate() {
            self.free.set(index, self.get(*slot));
        }
        self.free = self.free.plus(N);
    }
}
