//! Moves, jumps, known calls, returns, switches and counting.

use std::marker::PhantomData;

use super::crossing::CodeOffset;
use super::evaluate::{FIRST, Force};
use super::{Continuation, Exit, Operation, Registers};
use crate::code::{Ip, Site, SiteId, Slot};
use crate::node::Thunk;
use crate::value::Value;
use crate::word::Tag;

/// Defines operations that are their own operands.
macro_rules! operations {
    ($(
        $(#[$doc:meta])*
        $name:ident $(<const $size:ident>)? { $($field:ident: $type:ty),* } = |$this:ident, $registers:ident| $body:block
    )*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy)]
        #[repr(C)]
        pub(crate) struct $name $(<const $size: usize>)? { $(pub $field: $type),* }

        impl $(<const $size: usize>)? Operation for $name $(<$size>)? {
            type Operands = Self;

            #[inline(always)]
            #[allow(unused_mut, reason = "most operations change a register, but not all")]
            unsafe fn run<Next: Continuation>($this: &Self, mut $registers: Registers) -> Exit $body
        }
    )*};
}

pub(super) use operations;

#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Transfer {
    pub to: Slot,
    pub from: Slot,
}

operations! {
    /// Copies slots, one after the other.
    Move<const N> { transfers: [Transfer; N] } = |this, registers| {
        for transfer in &this.transfers {
            registers.set(transfer.to, registers.get(transfer.from));
        }
        registers.next::<Next>(this)
    }

    Load { value: Value, to: Slot } = |this, registers| {
        registers.set(this.to, this.value);
        registers.next::<Next>(this)
    }

    /// Loads a CAF's value if it has one, and otherwise the CAF.
    LoadCaf { caf: Value, to: Slot } = |this, registers| {
        registers.finish::<Next>(this, this.to, Thunk::assume(this.caf).target().unwrap_or(this.caf))
    }

    /// A jump, or a tail call whose arguments are in place.
    Jump { target: Ip } = |this, registers| {
        registers.go_to(this.target)
    }

    /// A call whose arguments are in the new frame already.
    Call { target: Ip, entry: SiteId, padding: u32, landing: CodeOffset, site: Site } = |this, registers| {
        let callee = registers.frame.callee(this.site.frame_bytes);
        registers.push_frame(callee, registers.ip.after::<Self>());
        if registers.overflows(callee) {
            registers.state().site = this.entry;
            registers.ip = this.target;
            return registers.exit(Exit::GrowStackAtEntry);
        }
        registers.go_to(this.target)
    }

    /// Returns the top result. Any others are in the first slots, where the caller finds them.
    Return { result: Slot } = |this, registers| {
        registers.return_value(registers.get(this.result))
    }

    ReturnConstant { result: Value } = |this, registers| {
        registers.return_value(this.result)
    }

    /// Returns what the operation before it computed.
    ReturnLast {} = |_this, registers| {
        registers.return_or_update(registers.value)
    }

    /// Goes on if the operand has the first constructor, and jumps if it has the second.
    Case { site: Site, first: Tag, target: Ip, second: Tag } = |this, registers| {
        registers.value = registers.get(this.site.slot);
        let tag = registers.value.tag();
        if tag == this.first {
            registers.next::<Next>(this)
        } else if registers.value.is_thunk() {
            registers.jump::<Force<FIRST>>()
        } else if tag == this.second {
            registers.branch_to(this.target)
        } else {
            registers.exit(Exit::Unmatched)
        }
    }

    /// Goes on if the operand has the constructor, and jumps otherwise.
    CaseElse { site: Site, constructor: Tag, target: Ip } = |this, registers| {
        registers.value = registers.get(this.site.slot);
        if registers.value.tag() == this.constructor {
            registers.next::<Next>(this)
        } else if registers.value.is_thunk() {
            registers.jump::<Force<FIRST>>()
        } else {
            registers.branch_to(this.target)
        }
    }

    /// Jumps if the operand is this small number, and goes on otherwise.
    CaseNumber { site: Site, number: i32, target: Ip } = |this, registers| {
        registers.value = registers.get(this.site.slot);
        if registers.value.0 as i64 == i64::from(this.number) {
            registers.branch_to(this.target)
        } else if registers.value.is_thunk() {
            registers.jump_cold::<Force<FIRST>>()
        } else {
            registers.next::<Next>(this)
        }
    }

    /// As [`CaseNumber`], for any number, such as the `maxBound` at which every `[n ..]` ends.
    CaseWideNumber { site: Site, number: i64, target: Ip } = |this, registers| {
        registers.value = registers.get(this.site.slot);
        if registers.value.is_thunk() {
            registers.jump_cold::<Force<FIRST>>()
        } else if registers.value.as_int() == Some(this.number) {
            registers.branch_to(this.target)
        } else {
            registers.next::<Next>(this)
        }
    }

    /// The default of a switch that has none.
    Unmatched { site: Site } = |_this, registers| {
        registers.exit(Exit::Unmatched)
    }

    /// Pays for the instructions that have been executed since the last payment.
    Charge { site: Site, cost: u32 } = |this, registers| {
        let left = registers.state().fuel - i64::from(this.cost);
        if left < 0 {
            return registers.exit(Exit::OutOfFuel);
        }
        registers.state().fuel = left;
        registers.next::<Next>(this)
    }

    /// Pays in advance for the slots that a wide instruction handles.
    Surcharge { site: Site, cost: u32 } = |this, registers| {
        let (state, cost) = (registers.state(), i64::from(this.cost));
        if state.fuel < cost {
            return registers.exit(Exit::OutOfFuel);
        }
        state.fuel -= cost;
        state.surcharges += cost;
        registers.next::<Next>(this)
    }

    CountReduction {} = |this, registers| {
        registers.state().reductions += 1;
        registers.next::<Next>(this)
    }

    Observe { site: Site } = |_this, registers| {
        registers.exit(Exit::Observe)
    }
}

const _: () = assert!(std::mem::offset_of!(Call, site) + size_of::<Site>() == size_of::<Call>());

/// What a switch tells values apart by.
pub(crate) trait Key: 'static {
    /// How far a value's key is from `first`. It is huge for a value that has no key.
    fn distance(value: Value, first: i64) -> u64;
    fn key(value: Value) -> Option<i64>;
}

pub(crate) struct ByConstructor;
pub(crate) struct ByNumber;

impl Key for ByConstructor {
    #[inline(always)]
    fn distance(value: Value, first: i64) -> u64 {
        u64::from(value.tag().0).wrapping_sub(first as u64).rotate_right(3)
    }

    #[inline(always)]
    fn key(value: Value) -> Option<i64> {
        value.as_constructor().map(|constructor| constructor.0.into())
    }
}

impl Key for ByNumber {
    #[inline(always)]
    fn distance(value: Value, first: i64) -> u64 {
        value.0.wrapping_sub(first as u64).rotate_right(1)
    }

    #[inline(always)]
    fn key(value: Value) -> Option<i64> {
        value.as_int()
    }
}

/// The operands of a switch. A table of `length` entries follows them.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Arms {
    pub site: Site,
    pub length: u32,
    /// The tag or the tagged number of the first entry.
    pub first: i64,
    pub default: Ip,
}

/// Jumps through a table with a target for each of some consecutive keys.
pub(crate) struct Switch<K>(PhantomData<K>);

impl<K: Key> Operation for Switch<K> {
    type Operands = Arms;

    #[inline(always)]
    unsafe fn run<Next: Continuation>(arms: &Arms, mut registers: Registers) -> Exit {
        registers.value = registers.get(arms.site.slot);
        let index = K::distance(registers.value, arms.first);
        if index < arms.length.into() {
            registers.go_to(registers.trailing(size_of::<Arms>() + index as usize * size_of::<Ip>()))
        } else if registers.value.is_thunk() {
            registers.jump::<Force<FIRST>>()
        } else {
            registers.branch_to(arms.default)
        }
    }
}

/// Jumps through a sorted table of keys, each followed by its target.
pub(crate) struct Search<K>(PhantomData<K>);

impl<K: Key> Operation for Search<K> {
    type Operands = Arms;

    #[inline(always)]
    unsafe fn run<Next: Continuation>(arms: &Arms, mut registers: Registers) -> Exit {
        registers.value = registers.get(arms.site.slot);
        if registers.value.is_thunk() {
            return registers.jump::<Force<FIRST>>();
        }
        let Some(key) = K::key(registers.value) else { return registers.go_to(arms.default) };
        let entry = |index: usize| size_of::<Arms>() + index * (size_of::<i64>() + size_of::<Ip>());
        let (mut low, mut length) = (0, arms.length as usize);
        while length > 1 {
            let half = length / 2;
            low += if registers.trailing::<i64>(entry(low + half)) <= key { half } else { 0 };
            length -= half;
        }
        let is_found = registers.trailing::<i64>(entry(low)) == key;
        registers.go_to(if is_found {
            registers.trailing(entry(low) + size_of::<i64>())
        } else {
            arms.default
        })
    }
}
