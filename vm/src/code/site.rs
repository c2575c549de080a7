//! Sites: the places at which code can stop, and what is known of its frame there.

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

    /// The members below 64, as bits.
    pub fn first_group(&self) -> u64 {
        self.low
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
