//! When to collect, how much, and when to give up.
//!
//! The limit bounds what is live, the stack included. A major collection starts before the heap holds
//! 1.125 times the limit, and copies at most that much, so the process stays within 2.25 times the limit
//! plus the young generation.

use super::object::LARGE_WORDS;
use super::{Heap, RESERVE};
use crate::memory::{Address, OVERRUN, OutOfMemory, WORD};

/// The nursery starts at half of a typical second-level cache.
const LEAST_NURSERY_BYTES: usize = 1 << 20;
/// It grows with the live data, but stays well within the third-level cache.
const MOST_NURSERY_BYTES: usize = 4 << 20;
/// The old generation may grow to this many times what was live.
const GROWTH: usize = 3;
/// Small, since a dead stream in the old generation drags its successors after it until a major collection.
const LEAST_OLD_BYTES: usize = 1 << 20;
/// An old region that held no more than this is kept for the next major collection.
pub(super) const SPARE_BYTES: usize = 4 << 20;
/// A remembered set of this size brings on a collection.
pub(super) const REMEMBERED_WORDS: usize = 1 << 17;
/// Under stress, the collector and the checker look at about this many words for each one allocated.
const STRESS_RATIO: usize = 64;

/// What is live does not fit.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Exhausted {
    Limit,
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
    most_nursery_words: usize,
    /// The size of the old generation at which a major collection is due.
    threshold: usize,
    /// What the last major collection found live.
    live_bytes: usize,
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
            outside_bytes: 0,
            young_digit_bytes: 0,
        }
    }

    /// The size of the nursery, and of each survivor space, at its largest.
    pub fn young_space_words(&self) -> usize {
        self.most_nursery_words + 2 * RESERVE + OVERRUN
    }

    /// The size of a region that takes `words` now, and has room to grow.
    pub fn old_region_words(&self, words: usize) -> usize {
        let grown = (words * GROWTH).min(words.saturating_add(self.max_bytes / WORD / 8 * 9));
        (grown + LEAST_OLD_BYTES / WORD + 2 * self.young_space_words()).next_multiple_of(SPARE_BYTES)
    }
}

impl Heap {
    /// Collects very often, and checks the heap each time.
    pub fn stress(&mut self) {
        self.policy.stress = true;
        self.request_collection();
    }

    pub fn max_bytes(&self) -> usize {
        self.policy.max_bytes
    }

    /// What the limit leaves for the stack and for code.
    pub fn spare_bytes(&self) -> usize {
        self.policy.max_bytes.saturating_sub(self.policy.live_bytes)
    }

    /// Whether an object of this size can be made without a major collection.
    pub fn has_room(&self, bytes: usize) -> bool {
        bytes <= LARGE_WORDS * WORD || self.old_bytes().saturating_add(bytes) <= self.policy.threshold
    }

    pub(super) fn old_bytes(&self) -> usize {
        self.old.words() * WORD + self.policy.outside_bytes
    }

    pub(super) fn young_words(&self) -> usize {
        self.next.words_since(self.nursery) + self.survivors.words()
    }

    pub(super) fn note_large(&mut self, bytes: usize) {
        self.totals.allocated_bytes += bytes as u64;
        self.policy.outside_bytes += bytes;
        if self.old_bytes() > self.policy.threshold {
            self.request_collection();
        }
    }

    /// Digits fill the cache as nodes do, so they use up the nursery.
    pub(super) fn note_young_digits(&mut self, bytes: usize) {
        self.totals.allocated_bytes += bytes as u64;
        self.policy.young_digit_bytes += bytes;
        let room = if self.limit > self.next { self.limit.words_since(self.next) } else { 0 };
        self.limit = if bytes / WORD < room { self.limit.minus(bytes / WORD) } else { Address::NULL };
    }

    pub(super) fn is_major_due(&self, wanted_bytes: usize) -> bool {
        self.old_bytes().saturating_add(wanted_bytes) > self.policy.threshold
            || self.old.words() + self.young_words() > self.old_region.words()
            || (self.policy.stress && self.totals.collections % 4 == 3)
    }

    /// After a major collection, sets when the next is due.
    pub(super) fn plan_major(&mut self, stack_bytes: usize, wanted_bytes: usize) -> Result<(), Exhausted> {
        let live = self.live_bytes();
        let policy = &mut self.policy;
        policy.live_bytes = live;
        let ceiling = policy.max_bytes.saturating_add(policy.max_bytes / 8).saturating_sub(stack_bytes);
        let needed = live.saturating_add(wanted_bytes);
        if needed.saturating_add(stack_bytes) > policy.max_bytes {
            policy.threshold = 0;
            return Err(Exhausted::Limit);
        }
        policy.threshold = (live * GROWTH + stack_bytes + LEAST_OLD_BYTES + wanted_bytes).min(ceiling);
        Ok(())
    }

    /// After any collection, empties the nursery. `visited_words` is what a check of the heap looks at.
    pub(super) fn plan_minor(&mut self, visited_words: usize) {
        let policy = &mut self.policy;
        policy.nursery_words = if policy.stress {
            (visited_words / STRESS_RATIO).min(policy.most_nursery_words)
        } else {
            (policy.live_bytes / 2 / WORD).clamp(LEAST_NURSERY_BYTES / WORD, policy.most_nursery_words)
        };
        self.next = self.nursery;
        self.limit = self.nursery.plus(policy.nursery_words);
    }

    /// Exact after a major collection, and an upper bound after a minor one.
    pub(super) fn live_bytes(&self) -> usize {
        self.old_bytes() + self.survivors.words() * WORD + self.policy.young_digit_bytes
    }
}
