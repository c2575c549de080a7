//! Sites: the places at which code can stop, and what is known of its frame there.

use std::cell::Cell;
use std::ops::Range;

use gmachine_bytecode::{GlobalId, Label, Primitive};

use super::Ip;
use crate::value::Value;

/// The index of a word in a frame.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub(crate) struct Slot(pub u32);

impl Slot {
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct SiteId(pub u32);

/// The part of a site that lies in the code, where calls and returns find it.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Site {
    pub id: SiteId,
    /// The distance from this frame to one that it calls.
    pub frame_bytes: u32,
    /// Where a call's result goes, or where an operation's first operand is.
    pub slot: Slot,
}

// `Ip::is_operation` tells the two kinds of return address apart by their alignment.
const _: () = assert!(size_of::<Site>() % 8 == 4);

/// The rest of a site.
#[derive(Default)]
pub(crate) struct SiteInfo {
    pub live: SlotSet,
    /// The instruction that it belongs to, unless it is in one of the machine's own routines.
    pub origin: Option<(GlobalId, Label)>,
    /// The instructions that this frame has executed and not yet paid for.
    pub unpaid: u32,
    /// The stretch of `Code::mentioned` that the code from here on can mention.
    pub mentions: Range<usize>,
    /// The last major collection that saw it.
    pub epoch: Cell<u64>,
    pub call: Option<Box<PrimitiveCall>>,
    /// The G-machine's stack, bottom first, if an observer wants it.
    pub stack: Box<[Location]>,
}

/// What the runtime needs to carry out a primitive when its operation cannot.
#[derive(Clone, Copy)]
pub(crate) struct PrimitiveCall {
    pub primitive: Primitive,
    pub operands: [Location; PrimitiveCall::MOST_OPERANDS],
    pub result: Option<Location>,
    pub next: Ip,
    /// A comparison that is fused with a branch goes here instead if it gives this value.
    pub branch: Option<(Value, Ip)>,
}

impl PrimitiveCall {
    pub const MOST_OPERANDS: usize = 5;
}

/// Where a value is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Location {
    Slot(Slot),
    /// A slot that holds the bits of a double.
    Raw(Slot),
    Constant(Value),
}

/// A set of slots, which allocates only for a large frame.
#[derive(Default, Clone)]
pub(crate) struct SlotSet {
    low: u64,
    /// Never ends with a zero.
    high: Vec<u64>,
}

impl SlotSet {
    pub fn first(count: u32) -> SlotSet {
        let mut set = SlotSet::default();
        (0..count).for_each(|slot| set.insert(Slot(slot)));
        set
    }

    pub fn contains(&self, slot: Slot) -> bool {
        self.groups().nth(slot.index() / 64).is_some_and(|bits| bits >> (slot.0 % 64) & 1 == 1)
    }

    pub fn insert(&mut self, slot: Slot) {
        *self.group(slot) |= 1 << (slot.0 % 64);
    }

    pub fn remove(&mut self, slot: Slot) {
        *self.group(slot) &= !(1 << (slot.0 % 64));
        while self.high.pop_if(|bits| *bits == 0).is_some() {}
    }

    /// The first slot above all members.
    pub fn end(&self) -> Slot {
        Slot(64 * (self.high.len() as u32 + 1) - self.high.last().unwrap_or(&self.low).leading_zeros())
    }

    pub fn first_absent(&self) -> Slot {
        let full = self.groups().take_while(|bits| *bits == u64::MAX).count();
        Slot(64 * full as u32 + self.groups().nth(full).map_or(0, u64::trailing_ones))
    }

    /// The words that it takes.
    pub fn size(&self) -> usize {
        1 + self.high.len()
    }

    #[inline(always)]
    pub fn for_each(&self, mut visit: impl FnMut(Slot)) {
        let (mut bits, mut group) = (self.low, 0);
        loop {
            while bits != 0 {
                visit(Slot(64 * group + bits.trailing_zeros()));
                bits &= bits - 1;
            }
            let Some(next) = self.high.get(group as usize) else { return };
            (bits, group) = (*next, group + 1);
        }
    }

    fn groups(&self) -> impl Iterator<Item = u64> {
        std::iter::once(self.low).chain(self.high.iter().copied())
    }

    fn group(&mut self, slot: Slot) -> &mut u64 {
        let Some(index) = (slot.index() / 64).checked_sub(1) else { return &mut self.low };
        if index >= self.high.len() {
            self.high.resize(index + 1, 0);
        }
        &mut self.high[index]
    }
}
