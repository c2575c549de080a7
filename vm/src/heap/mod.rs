//! The heap: its spaces, and the write barrier. [`node`](crate::node) has the layout of what lies in them.
//!
//! ```text
//! young  [ survivors A | nursery | survivors B ]          old  [ promoted nodes →      ]
//! ```
//!
//! Invariants:
//! - Outside raw data every word is a value or a header, so a space can be scanned word by word.
//! - Every word outside the young region that points into it is in the remembered set.
//! - Indirections form no cycle: one is only ever aimed at the end of a chain, and never at itself.
//! - While `next <= limit`, another [`RESERVE`] words can be allocated without a check.
#![allow(unsafe_code)]

mod allocate;
mod census;
mod check;
mod collect;
mod outside;
mod owners;
mod policy;
mod room;
mod scavenge;
mod soft;
mod space;
mod weak;

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use self::outside::{BigInt, Block};
use self::owners::Owners;
use self::policy::Policy;
pub(crate) use self::policy::{Exhausted, RESERVE};
pub(crate) use self::scavenge::{is_evaluated, known_value};
use self::soft::SoftCells;
use self::space::Space;
use self::weak::Weak;
use crate::code::Code;
use crate::memory::{Address, OutOfMemory, Region, Span};
use crate::node::{Array, Place, Thunk};
use crate::stack::{Stack, StoppedFrame};
use crate::value::Value;
use crate::word::{WORD, Word};

#[repr(C)]
pub(crate) struct Heap {
    /// The nursery's first free word. While code runs it is in a register.
    next: Address,
    /// A heap check collects when `next` has passed this.
    limit: Address,
    young_span: Span,
    remembered: Vec<Address>,
    /// Stretches of large or old arrays that were written to in bulk.
    remembered_ranges: Vec<(Address, usize)>,
    young: Region,
    nursery: Address,
    /// The end of the reserve beyond the largest nursery.
    nursery_end: Address,
    survivors: Space,
    old_region: Region,
    old: Space,
    /// The previous old region, if it was small enough to keep.
    spare: Option<Region>,
    large: Vec<Block>,
    constants: Vec<Block>,
    /// The big integers that own memory outside the heap.
    young_integers: Vec<BigInt>,
    old_integers: Vec<BigInt>,
    constant_integers: Vec<BigInt>,
    /// The nodes that an observer has asked about, with the number that it knows each by.
    identities: RefCell<Identities>,
    pub owners: Owners,
    weak: Weak,
    soft: SoftCells,
    policy: Policy,
    pub totals: Totals,
}

/// Where a collection starts from.
pub(crate) struct Roots<'a> {
    pub stack: &'a mut Stack,
    /// The frame of the code that has stopped.
    pub top: StoppedFrame,
    pub code: &'a Code,
}

#[derive(Default)]
struct Identities {
    nodes: FxHashMap<Address, (Word, u64)>,
    issued: u64,
}

/// What the heap has done so far.
#[derive(Debug, Default, Clone, Copy)]
pub(crate) struct Totals {
    /// Not counting what is in the nursery now.
    allocated_bytes: u64,
    pub copied_bytes: u64,
    pub collections: u64,
    pub major_collections: u64,
    pub max_live_bytes: u64,
}

impl Heap {
    /// The offsets in bytes of what machine code uses.
    pub const NEXT: usize = std::mem::offset_of!(Heap, next);
    pub const LIMIT: usize = std::mem::offset_of!(Heap, limit);
    pub const YOUNG_SPAN: usize = std::mem::offset_of!(Heap, young_span);

    /// # Safety
    /// The values that it makes are used with no other heap, and not after it is dropped.
    pub unsafe fn new(max_bytes: usize) -> Result<Heap, OutOfMemory> {
        let policy = Policy::new(max_bytes);
        let young = Region::new(3 * policy.young_space_words())?;
        let nursery = young.start().plus(policy.young_space_words());
        let old_region = Region::new(policy.old_region_words(0))?;
        Ok(Heap {
            next: nursery,
            limit: nursery.plus(policy.nursery_words),
            young_span: Span::new(young.start(), young.words()),
            remembered: Vec::new(),
            remembered_ranges: Vec::new(),
            nursery,
            nursery_end: nursery.plus(policy.young_space_words()),
            survivors: Space::at(young.start()),
            young,
            old: Space::at(old_region.start()),
            old_region,
            spare: None,
            large: Vec::new(),
            constants: Vec::new(),
            young_integers: Vec::new(),
            old_integers: Vec::new(),
            constant_integers: Vec::new(),
            identities: RefCell::default(),
            owners: Owners::default(),
            weak: Weak::default(),
            soft: SoftCells::default(),
            policy,
            totals: Totals::default(),
        })
    }

    /// The nursery's first free word, which code takes into a register.
    #[inline(always)]
    pub fn next(&self) -> Address {
        self.next
    }

    /// # Safety
    /// The code has filled the nursery with whole nodes up to `next`.
    #[inline(always)]
    pub unsafe fn set_next(&mut self, next: Address) {
        debug_assert!(self.has_reserved(next), "a heap check has paid for every node that is made");
        self.next = next;
    }

    /// Whether nodes may be made up to here.
    #[inline(always)]
    pub fn has_reserved(&self, end: Address) -> bool {
        (self.nursery..=self.nursery_end).contains(&end)
    }

    /// The heap check.
    #[inline(always)]
    pub fn is_full_at(&self, next: Address) -> bool {
        next > self.limit
    }

    pub fn is_collection_due(&self) -> bool {
        self.is_full_at(self.next)
    }

    pub fn allocated_bytes(&self) -> u64 {
        self.totals.allocated_bytes + (self.next.words_since(self.nursery) * WORD) as u64
    }

    /// Whether a node can be written to without the write barrier. Some numbers seem to be young too.
    #[inline(always)]
    pub fn is_young(&self, node: Value) -> bool {
        self.young_span.holds(node.word())
    }

    /// Stores a value, unless that needs the remembered set to grow.
    #[inline(always)]
    pub fn try_write(&mut self, place: Place, value: Value) -> Option<()> {
        if !self.is_young(place.node()) && self.is_young(value) && !self.is_remembered(place) {
            if self.is_remembered_set_full() {
                return None;
            }
            self.remembered.push(place.address());
        }
        // SAFETY: a place can hold any value, and the barrier has been passed.
        unsafe { place.address().write(value.word()) };
        Some(())
    }

    #[inline(never)]
    pub fn write(&mut self, place: Place, value: Value) {
        while self.try_write(place, value).is_none() {
            self.grow_remembered_set();
        }
    }

    /// Adds a word to the remembered set, for code that is about to write it.
    ///
    /// # Safety
    /// It is a place in a node that is not young.
    pub unsafe fn remember(&mut self, word: Address) {
        if self.is_remembered_set_full() {
            self.grow_remembered_set();
        }
        self.remembered.push(word);
    }

    /// A word that points to a young node is in the set already.
    #[inline(always)]
    fn is_remembered(&self, place: Place) -> bool {
        // SAFETY: a place lies within its node.
        let present = unsafe { place.address().read() };
        self.young_span.holds(present) && !present.is_small() && present.as_immediate_double().is_none()
    }

    #[inline(always)]
    pub fn is_remembered_set_full(&self) -> bool {
        self.remembered.len() == self.remembered.capacity()
    }

    /// Whatever fills the set again stops for the runtime, so a loop that does not allocate is collected too.
    #[cold]
    pub fn grow_remembered_set(&mut self) {
        if self.remembered.len() >= policy::REMEMBERED_WORDS {
            self.request_collection();
        }
        self.remembered.reserve(self.remembered.len().max(256));
    }

    /// Notes that any of `count` elements, from `start` on, may now point to a young node.
    fn remember_elements(&mut self, array: Array, start: usize, count: usize) {
        if !self.is_young(array.value()) && count > 0 {
            self.remembered_ranges.push((array.elements().plus(start), count));
            if self.remembered_ranges.len() >= policy::REMEMBERED_WORDS {
                self.request_collection();
            }
        }
    }

    fn request_collection(&mut self) {
        self.limit = Address::NULL;
    }

    /// The end of the chain of indirections from `value`. The chain is shortened for the next time.
    #[inline(never)]
    pub fn follow(&mut self, mut value: Value) -> Value {
        let end = value.end_of_chain();
        while let Some(link) = Thunk::of(value)
            && let Some(next) = link.target().filter(|next| *next != end)
        {
            self.write(link.place(), end);
            value = next;
        }
        end
    }

    /// Makes a hole an indirection to `value`, and says whether it was a hole.
    #[inline(never)]
    pub fn fill(&mut self, hole: Value, value: Value) -> bool {
        let Some(hole) = Thunk::of(hole).filter(|hole| hole.state() == Word::HOLE) else { return false };
        // Textbook code gets here once for each reduction, so the usual case makes no further call.
        let end = if value.indirection().is_some() { self.follow(value) } else { value };
        if end == hole.value() {
            hole.blacken();
        } else if self.try_write(hole.place(), end).is_none() {
            self.write(hole.place(), end);
        }
        true
    }

    /// Gives up the digits of big integers, whose owners cannot be trusted after a panic.
    pub fn leak_integers(&mut self) {
        self.young_integers.clear();
        self.old_integers.clear();
    }

    /// A number that stays with a node when it moves.
    pub fn identity(&self, node: Value) -> u64 {
        let Identities { nodes, issued } = &mut *self.identities.borrow_mut();
        let issue = || {
            *issued += 1;
            (node.word(), *issued)
        };
        nodes.entry(node.address()).or_insert_with(issue).1
    }
}

impl Drop for Heap {
    fn drop(&mut self) {
        for integer in
            self.young_integers.iter_mut().chain(&mut self.old_integers).chain(&mut self.constant_integers)
        {
            // SAFETY: no value outlives the heap.
            unsafe { integer.free() };
        }
    }
}
