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
    /// The live slot whose value the code also expects in its `value` register.
    pub in_register: Option<Slot>,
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

impl SiteInfo {
    /// The site of a frame whose first `count` slots are live.
    pub fn with_live_slots(count: u32) -> SiteInfo {
        let mut site = SiteInfo::default();
        for slot in 0..count {
            site.live.insert(Slot(slot));
        }
        site
    }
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
    pub fn contains(&self, slot: Slot) -> bool {
        self.bits(slot.index() / 64) >> (slot.0 % 64) & 1 == 1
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

    /// The lowest slot that is no member, given that all below `known` are.
    pub fn first_absent(&self, known: Slot) -> Slot {
        let mut group = known.index() / 64;
        while self.bits(group) == u64::MAX {
            group += 1;
        }
        Slot(64 * group as u32 + self.bits(group).trailing_ones())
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

    fn bits(&self, group: usize) -> u64 {
        group.checked_sub(1).map_or(self.low, |index| self.high.get(index).copied().unwrap_or(0))
    }

    fn group(&mut self, slot: Slot) -> &mut u64 {
        let Some(index) = (slot.index() / 64).checked_sub(1) else { return &mut self.low };
        if index >= self.high.len() {
            self.high.resize(index + 1, 0);
        }
        &mut self.high[index]
    }
}
