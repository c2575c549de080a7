//! Applies the [policy](super::policy) to the heap: what there is room for, and when a collection is due.

use super::Heap;
use super::outside::LARGE_WORDS;
use super::policy::{
    Exhausted, GROWTH, LEAST_NURSERY_BYTES, LEAST_OLD_BYTES, NURSERY_PER_COPY, Policy, SPARE_BYTES,
    STRESS_RATIO,
};
use crate::memory::{Address, OutOfMemory, Region};
use crate::platform;
use crate::word::WORD;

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
        self.old.words() * WORD + self.policy.outside_bytes + self.owners.held_bytes + self.weak.bytes()
    }

    /// Makes the next collection that is asked for any room a major one.
    pub fn request_major(&mut self) {
        self.policy.threshold = 0;
    }

    /// Counts this much memory outside the heap as part of the old generation.
    #[inline]
    pub fn hold(&mut self, bytes: usize) {
        let has_grown = bytes > self.owners.held_bytes;
        self.owners.held_bytes = bytes;
        if has_grown && self.is_major_due(0) {
            self.request_collection();
        }
    }

    /// What the limit leaves beside all that may be live. It is exact after a major collection.
    #[inline]
    pub fn unused_bytes(&self) -> usize {
        self.max_bytes().saturating_sub(self.live_bytes())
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
        self.policy.young_digit_bytes += bytes;
        self.note_young_bytes(bytes);
    }

    /// Brings the next collection nearer by memory that is taken outside the heap.
    pub(super) fn note_young_bytes(&mut self, bytes: usize) {
        self.totals.allocated_bytes += bytes as u64;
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
            let wanted = (policy.live_bytes / 2).max(policy.copied_bytes * NURSERY_PER_COPY);
            (wanted / WORD).clamp(LEAST_NURSERY_BYTES / WORD, policy.most_nursery_words)
        };
        self.next = self.nursery;
        self.limit = self.nursery.plus(policy.nursery_words);
    }

    /// Exact after a major collection, and an upper bound after a minor one.
    pub(super) fn live_bytes(&self) -> usize {
        self.old_bytes() + self.survivors.words() * WORD + self.policy.young_digit_bytes
    }
}
