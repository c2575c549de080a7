//! When to collect, how much, and when to give up.
//!
//! The limit bounds what is live, the stack included. The old generation is there twice while it is copied,
//! and the stack once. So a major collection starts before the old generation and half of the stack's
//! capacity come to 1.125 times the limit, and the process stays within 2.25 times the limit plus the young
//! generation. The scratch space of big-integer arithmetic takes the place of the second copy.
//!
//! A minor collection takes every old node for live. So one dead thunk at the head of a stream has it promote all
//! that the stream has produced since, including the next such thunk. Where that copies more than there is live in
//! the whole heap, major collections are the cheaper kind, and for a while there are no others.
//!
//! Collections cost no fuel, so they must be rare enough that the work between them pays for them. After a
//! major one there is always room for a sixteenth of the limit, both in the old generation and on the
//! stack, and for as many bytes as tracing the code took steps.

use crate::memory::{OVERRUN, OutOfMemory};
use crate::word::WORD;

/// The words that one heap check pays for. The largest constructor or thunk fits.
pub(crate) const RESERVE: usize = 1 << 16;
/// The nursery starts at half of a typical second-level cache.
pub(super) const LEAST_NURSERY_BYTES: usize = 1 << 20;
/// It grows with the live data, but stays well within the third-level cache.
const MOST_NURSERY_BYTES: usize = 4 << 20;
/// Between those sizes, it is at least this many times what a collection copies.
pub(super) const NURSERY_PER_COPY: usize = 24;
/// The old generation may grow to this many times what was live.
pub(super) const GROWTH: usize = 3;
/// Small, since a dead stream in the old generation drags its successors after it until a major collection.
pub(super) const LEAST_OLD_BYTES: usize = 1 << 20;
/// How many major collections in a row replace minor ones, before those are tried again.
const MAJORS_IN_A_ROW: u32 = 100;
/// A step of tracing the code takes as long as copying this many bytes.
pub(super) const BYTES_PER_CODE_STEP: usize = 8;
/// An old region that held no more than this is kept for the next major collection.
pub(super) const SPARE_BYTES: usize = 4 << 20;
/// A remembered set of this size brings on a collection.
pub(super) const REMEMBERED_WORDS: usize = 1 << 17;
/// Under stress, the collector and the checker look at about this many words for each one allocated.
pub(super) const STRESS_RATIO: usize = 64;

/// What is live does not fit.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Exhausted {
    Limit,
    /// The budget for translation.
    Code,
    System,
}

impl From<OutOfMemory> for Exhausted {
    fn from(_: OutOfMemory) -> Exhausted {
        Exhausted::System
    }
}

pub(super) struct Policy {
    pub max_bytes: usize,
    pub stress: bool,
    pub nursery_words: usize,
    pub most_nursery_words: usize,
    /// The size of the old generation at which a major collection is due.
    pub threshold: usize,
    /// What the last major collection found live.
    pub live_bytes: usize,
    /// What the last few collections have copied, on average.
    pub copied_bytes: usize,
    /// The minor collections since the last major one.
    pub minors: usize,
    /// The dead data that a minor collection was last found to promote, on average.
    pub wasted_bytes: usize,
    /// How many of the next collections are major ones because of that.
    pub majors_ahead: u32,
    /// The capacity of the stack.
    pub stack_bytes: usize,
    /// The room that pays for tracing the code.
    pub code_bytes: usize,
    /// The most that the allocator has held for the heap since it last gave memory back.
    pub most_outside_bytes: usize,
    /// What large objects and the digits of old big integers take.
    pub outside_bytes: usize,
    /// The digits of young big integers.
    pub young_digit_bytes: usize,
}

impl Policy {
    pub fn new(max_bytes: usize) -> Policy {
        let most_nursery_bytes = (max_bytes / 32).clamp(LEAST_NURSERY_BYTES, MOST_NURSERY_BYTES);
        Policy {
            max_bytes,
            stress: false,
            nursery_words: LEAST_NURSERY_BYTES / WORD,
            most_nursery_words: most_nursery_bytes / WORD,
            threshold: LEAST_OLD_BYTES.min(max_bytes),
            live_bytes: 0,
            copied_bytes: 0,
            minors: 0,
            wasted_bytes: 0,
            majors_ahead: 0,
            stack_bytes: 0,
            code_bytes: 0,
            most_outside_bytes: 0,
            outside_bytes: 0,
            young_digit_bytes: 0,
        }
    }

    /// The size of the nursery, and of each survivor space, at its largest.
    pub fn young_space_words(&self) -> usize {
        self.most_nursery_words + 2 * RESERVE + OVERRUN
    }

    /// After a major collection, which has found `dead_bytes` in the old generation and taken as long as copying
    /// `cost_bytes`, decides whether the next collection should be one too.
    pub fn weigh_minors(&mut self, dead_bytes: usize, cost_bytes: usize) {
        match dead_bytes.checked_div(std::mem::take(&mut self.minors)) {
            Some(wasted_bytes) => (self.wasted_bytes, self.majors_ahead) = (wasted_bytes, MAJORS_IN_A_ROW),
            None => self.majors_ahead = self.majors_ahead.saturating_sub(1),
        }
        if cost_bytes >= self.wasted_bytes {
            self.majors_ahead = 0;
        }
    }

    /// The most that the old generation may hold beside a stack of this capacity.
    pub fn ceiling(&self, stack_bytes: usize) -> usize {
        (self.max_bytes + (self.max_bytes / 8).max(self.code_bytes)).saturating_sub(stack_bytes / 2)
    }

    /// The size of a region that takes `words` now, and has room to grow.
    pub fn old_region_words(&self, words: usize) -> usize {
        let grown = (words * GROWTH).min(words.saturating_add(self.max_bytes / WORD / 8 * 9));
        (grown + LEAST_OLD_BYTES.max(self.code_bytes) / WORD + 2 * self.young_space_words())
            .next_multiple_of(SPARE_BYTES)
    }
}
