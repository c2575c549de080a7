//! One collection, from its roots to its bookkeeping.
//!
//! The roots that will not be looked at again (the remembered set, and frames deep in the stack) go first,
//! and all that they reach is promoted. So the frames under a watermark point to old nodes only, and a
//! minor collection stops there.
//!
//! # Safety
//! Every `unsafe fn` requires that the roots are those of a machine that is stopped at a safe point, and that
//! no value from before is used afterwards, unless it is read again from a live slot or is a constant.
#![allow(unsafe_op_in_unsafe_fn, reason = "all of it reads raw nodes, under the one condition above")]

use std::mem;

use super::outside::BigInt;
use super::policy::{BYTES_PER_CODE_STEP, SPARE_BYTES};
use super::scavenge::{Scavenger, Spaces};
use super::space::Space;
use super::{Exhausted, Heap, Roots};
use crate::code::Code;
use crate::memory::{Region, Span};
use crate::value::Value;
use crate::word::WORD;

/// The distance between watermarks, and from the top of the stack to the first.
const WATERMARK_WORDS: usize = 256;

impl Heap {
    /// Empties the nursery, and makes room for a large object of `wanted_bytes`.
    pub unsafe fn collect(&mut self, roots: &mut Roots, wanted_bytes: usize) -> Result<(), Exhausted> {
        let major = self.is_major_due(wanted_bytes) || self.policy.majors_ahead > 0;
        self.collect_generations(major, roots, wanted_bytes)
    }

    /// Collects both generations, due or not, to learn what is live.
    pub unsafe fn collect_fully(&mut self, roots: &mut Roots) -> Result<(), Exhausted> {
        self.collect_generations(true, roots, 0)
    }

    unsafe fn collect_generations(
        &mut self,
        major: bool,
        roots: &mut Roots,
        wanted_bytes: usize,
    ) -> Result<(), Exhausted> {
        self.return_freed_memory();
        let stack_words = roots.stack.depth(roots.top.frame);
        let allocated = self.allocated_bytes();
        self.identities
            .get_mut()
            .nodes
            .retain(|_, (node, _)| Value::from_word(*node).indirection().is_none());
        if major {
            let before = self.old.words();
            self.collect_all(roots)?;
            if self.soft_cells_hold_too_much(wanted_bytes.saturating_add(stack_words * WORD)) {
                self.soft.take_contents();
                self.collect_all(roots)?;
            }
            let cost = self.live_bytes() + stack_words * WORD + roots.code.size() * BYTES_PER_CODE_STEP;
            self.policy.weigh_minors(before.saturating_sub(self.old.words()) * WORD, cost);
        } else {
            self.collect_young(roots);
            self.policy.minors += 1;
        }
        self.totals.allocated_bytes = allocated;
        self.totals.collections += 1;
        if major || self.totals.major_collections == 0 {
            self.totals.max_live_bytes = self.totals.max_live_bytes.max(self.live_bytes() as u64);
        }
        let verdict =
            if major { self.plan_major(stack_words * WORD, roots.code.size(), wanted_bytes) } else { Ok(()) };
        self.return_freed_memory();
        self.plan_minor(self.live_bytes() / WORD + stack_words + roots.code.size());
        if self.policy.stress {
            self.check(roots);
        }
        verdict
    }

    unsafe fn collect_young(&mut self, roots: &mut Roots) {
        let mut scavenger = self.scavenger::<false>(Span::default(), self.old, roots.code);
        for word in &self.remembered {
            scavenger.visit_old(*word);
        }
        for (start, length) in &self.remembered_ranges {
            scavenger.visit_old_range(*start, *length);
        }
        trace_stack(&mut scavenger, roots);
        self.weak.trace(&mut scavenger);
        self.adopt(scavenger);
    }

    unsafe fn collect_all(&mut self, roots: &mut Roots) -> Result<(), Exhausted> {
        let words = self.policy.old_region_words(self.old.words() + self.young_words());
        let region = match self.spare.take().filter(|spare| spare.words() >= words) {
            Some(spare) => spare,
            None => Region::new(words).inspect(|region| region.prefer_large_pages(SPARE_BYTES / WORD / 4))?,
        };
        let (from_region, from) = (mem::replace(&mut self.old_region, region), self.old);
        self.old = Space::at(self.old_region.start());
        let code = roots.code;
        code.start_marking();
        let mut scavenger = self.scavenger::<true>(from.span(), self.old, code);
        let soft_contents = self.soft.take_contents();
        code.for_each_root(|routine| scavenger.keep_routine(routine));
        trace_stack(&mut scavenger, roots);
        self.refill_soft_cells(&mut scavenger, soft_contents);
        self.weak.trace(&mut scavenger);
        code.forget_unmarked_values();

        self.large.retain_mut(|block| {
            let alive = block.take_mark();
            if !alive {
                self.identities.borrow_mut().nodes.remove(&block.node());
            }
            alive
        });
        self.policy.outside_bytes = self.large.iter().map(|block| block.bytes()).sum();
        self.sweep_old_integers(&scavenger.spaces);
        self.adopt(scavenger);
        self.spare = (from.words() * WORD <= SPARE_BYTES).then_some(from_region);
        self.totals.major_collections += 1;
        Ok(())
    }

    fn scavenger<'a, const MAJOR: bool>(
        &self,
        from_old: Span,
        old: Space,
        code: &'a Code,
    ) -> Scavenger<'a, MAJOR> {
        let size = self.policy.young_space_words();
        let (from, to) = if self.survivors.start < self.nursery {
            (self.survivors.start, self.nursery.plus(size))
        } else {
            (self.nursery, self.young.start())
        };
        let spaces = Spaces {
            from_young: Span::new(from, 2 * size),
            from_old,
            nursery: Span::new(self.nursery, size),
            to_young: Span::new(to, size),
            to_old: Span::new(self.old_region.start(), self.old_region.words()),
        };
        Scavenger::new(spaces, old, Space::at(to), code)
    }

    /// In place, since the table can be a fifth of the heap.
    unsafe fn sweep_old_integers(&mut self, spaces: &Spaces) {
        self.old_integers.retain_mut(|integer| {
            if !follow_or_free(integer, spaces) {
                return false;
            }
            self.policy.outside_bytes += integer.outside_bytes();
            true
        });
    }

    /// Takes over the spaces that the scavenger filled, and updates the tables that do not keep nodes alive.
    unsafe fn adopt<const MAJOR: bool>(&mut self, mut scavenger: Scavenger<MAJOR>) {
        let copied = scavenger.old.words() - self.old.words() + scavenger.survivors.words();
        self.totals.copied_bytes += (copied * WORD) as u64;
        self.policy.copied_bytes = (3 * self.policy.copied_bytes + copied * WORD) / 4;
        (self.old, self.survivors) = (scavenger.old, scavenger.survivors);
        self.remembered.clear();
        self.remembered.append(&mut scavenger.remembered);
        self.remembered_ranges.clear();

        let spaces = scavenger.spaces;
        self.owners.sweep(&spaces);
        self.soft.sweep(&spaces, MAJOR);
        self.policy.young_digit_bytes = 0;
        for mut integer in mem::take(&mut self.young_integers) {
            if !follow_or_free(&mut integer, &spaces) {
                continue;
            }
            if spaces.to_young.holds(integer.node()) {
                self.policy.young_digit_bytes += integer.digit_bytes();
                self.young_integers.push(integer);
            } else {
                self.policy.outside_bytes += integer.outside_bytes();
                self.old_integers.push(integer);
            }
        }

        let nodes = &mut self.identities.get_mut().nodes;
        let mut known: Vec<_> = nodes.drain().map(|(_, known)| known).collect();
        known.sort_unstable_by_key(|(_, identity)| *identity);
        for (node, identity) in known {
            nodes.extend(spaces.new_place(node).map(|node| (node.address(), (node, identity))));
        }
    }
}

/// Says whether a big integer has survived.
#[inline]
unsafe fn follow_or_free(integer: &mut BigInt, spaces: &Spaces) -> bool {
    let place = spaces.new_place(integer.node());
    match place {
        Some(place) => integer.move_to(place),
        None => integer.free(),
    }
    place.is_some()
}

/// Copies what the stack reaches, and sets new watermarks.
///
/// A deep stack would make every minor collection slow, so its frames are scanned once and then hidden under
/// watermarks. That is sound only if they point to no young node afterwards. So the deep frames go first, and
/// all that they reach is promoted. The few near the top, which will have returned by the next collection, wait
/// until that is done, and their nodes may stay young.
#[inline(never)]
unsafe fn trace_stack<const MAJOR: bool>(scavenger: &mut Scavenger<MAJOR>, roots: &mut Roots) {
    let code = roots.code;
    let mut shallow = Vec::new();
    let mut watermarks = Vec::new();
    let mut mentions = Vec::new();
    let mut last_watermark = roots.top.frame.base();
    let mut under_watermark = false;
    for frame in roots.stack.frames(roots.top) {
        under_watermark |= frame.is_under_watermark;
        if under_watermark && !MAJOR {
            break;
        }
        if let Some(callee) = frame.callee.filter(|_| !under_watermark && frame.can_take_watermark())
            && last_watermark.words_since(callee.return_word()) >= WATERMARK_WORDS
        {
            watermarks.push(callee);
            last_watermark = callee.return_word();
        }
        if cfg!(debug_assertions) {
            frame.poison_dead_slots(code);
        }
        if MAJOR {
            mentions.extend(code.new_mentions(frame.site));
        }
        if watermarks.is_empty() && !under_watermark {
            shallow.push(frame);
        } else {
            let slots = frame.frame;
            frame.for_each_live(
                code,
                #[inline(always)]
                |slot| scavenger.visit_old(slots.slot(slot)),
            );
        }
    }
    code.for_each_mention(mentions, |routine| scavenger.keep_routine(routine));
    // Nothing is in the survivor space yet, so no deep frame has come to point into it.
    scavenger.finish();
    for frame in shallow {
        frame.for_each_live(code, |slot| scavenger.visit_young(frame.frame.slot(slot)));
    }
    scavenger.finish();
    for frame in watermarks.into_iter().rev() {
        roots.stack.set_watermark(frame);
    }
}
