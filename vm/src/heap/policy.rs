//! When to collect, how much, and when to give up.
//!
//! The limit bounds what is live, the stack included. The old generation is there twice while it is copied,
//! and the stack once. So a major collection starts before the old generation and half of the stack's
//! capacity come to 1.125 times the limit, and the process stays within 2.25 times the limit plus the young
//! generation. The scratch space of big-integer arithmetic takes the place of the second copy.
//!
//! Collections cost no fuel, so they must be rare enough that the work between them pays for them. After a
//! major one there is always room for a sixteenth of the limit, both in the old generation and on the
//! stack, and for as many bytes as tracing the code took steps.

use super::object::LARGE_WORDS;
use super::{Heap, RESERVE};
use crate::memory::{Address, OVERRUN, OutOfMemory, Region, WORD};
use crate::platform;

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
    most_nursery_words: usize,
    /// The size of the old generation at which a major collection is due.
    threshold: usize,
    /// What the last major collection found live.
    live_bytes: usize,
    /// The capacity of the stack.
    stack_bytes: usize,
    /// The room that pays for tracing the code.
    code_bytes: usize,
    /// The most that the allocator has held for the heap since it last gave memory back.
    most_outside_bytes: usize,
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

    /// The most that the old generation may hold beside a stack of this capacity.
    fn ceiling(&self, stack_bytes: usize) -> usize {
        (self.max_bytes + (self.max_bytes / 8).max(self.code_bytes)).saturating_sub(stack_bytes / 2)
    }

    /// The size of a region that takes `words` now, and has room to grow.
    pub fn old_region_words(&self, words: usize) -> usize {
        let grown = (words * GROWTH).min(words.saturating_add(self.max_bytes / WORD / 8 * 9));
        (grown + LEAST_OLD_BYTES.max(self.code_bytes) / WORD + 2 * self.young_space_words())
            .next_multiple_of(SPARE_BYTES)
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

    pub fn is_stressed(&self) -> bool {
        self.policy.stress
    }

    /// The capacity that the stack may have, by what the last major collection found, beside an object of
    /// `wanted_bytes`.
    pub fn room_for_stack(&self, wanted_bytes: usize) -> usize {
        let Policy { max_bytes, live_bytes, .. } = self.policy;
        (max_bytes + max_bytes / 16).saturating_sub(live_bytes.saturating_add(wanted_bytes)).min(max_bytes)
    }

    /// Whether the stack can have this capacity without a major collection first.
    pub fn admits_stack(&self, bytes: usize) -> bool {
        bytes <= self.room_for_stack(0) && self.old_bytes() <= self.policy.ceiling(bytes)
    }

    pub fn note_stack_capacity(&mut self, bytes: usize) {
        let policy = &mut self.policy;
        policy.stack_bytes = bytes;
        policy.threshold = policy.threshold.min(policy.ceiling(bytes));
    }

    /// Whether an object of this size can be made without a major collection.
    pub fn has_room(&self, bytes: usize) -> bool {
        bytes <= LARGE_WORDS * WORD || !self.passes_threshold(bytes)
    }

    /// Digits that are too many to pass for part of the nursery count as old.
    fn passes_threshold(&self, wanted_bytes: usize) -> bool {
        let policy = &self.policy;
        let digits = policy.young_digit_bytes.saturating_sub(2 * policy.most_nursery_words * WORD);
        (self.old_bytes() + digits).saturating_add(wanted_bytes) > policy.threshold
    }

    /// Makes sure that the system can give what big-integer arithmetic is about to ask of it, since that
    /// cannot recover from a refusal.
    #[inline]
    pub fn reserve_scratch(&mut self, bytes: usize) -> Result<(), OutOfMemory> {
        /// The allocator is sure to have less than this at hand.
        const LEAST_DOUBTFUL_BYTES: usize = 4 << 20;
        if bytes < LEAST_DOUBTFUL_BYTES {
            return Ok(());
        }
        self.note_outside(bytes);
        Region::new(bytes / WORD).map(drop)
    }

    fn note_outside(&mut self, scratch_bytes: usize) -> usize {
        let policy = &mut self.policy;
        let held = policy.outside_bytes + policy.young_digit_bytes;
        policy.most_outside_bytes = policy.most_outside_bytes.max(held + scratch_bytes);
        held
    }

    /// The allocator keeps what is freed, where the heap's own regions cannot use it.
    pub(super) fn return_freed_memory(&mut self) {
        let held = self.note_outside(0);
        if self.policy.most_outside_bytes - held > (self.policy.max_bytes / 8).max(SPARE_BYTES) {
            platform::trim_allocator();
            self.policy.most_outside_bytes = held;
        }
    }

    pub(super) fn old_bytes(&self) -> usize {
        self.old.words() * WORD + self.policy.outside_bytes + self.owners.held_bytes
    }

    /// Makes the next collection that is asked for any room a major one.
    pub fn request_major(&mut self) {
        self.policy.threshold = 0;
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
        self.passes_threshold(wanted_bytes)
            || self.old.words() + self.young_words() > self.old_region.words()
            || (self.policy.stress && self.totals.collections % 4 == 3)
    }

    /// After a major collection, sets when the next is due.
    pub(super) fn plan_major(
        &mut self,
        stack_bytes: usize,
        code_size: usize,
        wanted_bytes: usize,
    ) -> Result<(), Exhausted> {
        let live = self.live_bytes();
        (self.policy.live_bytes, self.policy.code_bytes) = (live, code_size);
        // The runtime cuts the stack back to this.
        let capacity = self.policy.stack_bytes.min(self.room_for_stack(wanted_bytes));
        let policy = &mut self.policy;
        let needed = live.saturating_add(wanted_bytes);
        if needed.saturating_add(stack_bytes) > policy.max_bytes {
            policy.threshold = 0;
            return Err(Exhausted::Limit);
        }
        let desired = live * GROWTH + stack_bytes + LEAST_OLD_BYTES.max(code_size) + wanted_bytes;
        policy.threshold = desired.min(policy.ceiling(capacity));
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
