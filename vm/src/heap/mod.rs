//! The heap: where nodes lie, how they are made, and the write barrier.
//!
//! ```text
//! constructor, cell    [field]…                           no header: the pointer names the constructor
//! thunk                [CODE routine][argument]…
//! indirection          [value]                            a thunk whose header was overwritten
//! function             [CODE routine][argument]…          the arguments that it has so far
//! array                [length][element]…
//! bytes, large number  [RAW length][data]…
//!
//! young  [ survivors A | nursery | survivors B ]          old  [ promoted nodes →      ]
//! ```
//!
//! Fields and arguments lie as they did on the stack, the first one last.
//!
//! Invariants:
//! - Outside raw data every word is a value or a header, so a space can be scanned word by word.
//! - Every word outside the young region that points into it is in the remembered set.
//! - Indirections form no cycle: one is only ever aimed at the end of a chain, and never at itself.
//! - While `next <= limit`, another [`RESERVE`] words can be allocated without a check.

mod census;
mod check;
mod collect;
mod object;
mod owners;
mod policy;
mod scavenge;

use std::cell::RefCell;

use rustc_hash::FxHashMap;

pub(crate) use self::collect::Roots;
pub(crate) use self::object::{Array, Bytes, Element};
use self::object::{BigInt, Block};
use self::owners::Owners;
pub(crate) use self::policy::Exhausted;
use self::policy::Policy;
pub(crate) use self::scavenge::is_evaluated;
use crate::memory::{Address, OutOfMemory, Region, Span, WORD};
use crate::value::{Tag, Value};

/// The words that one heap check pays for. The largest constructor or thunk fits.
pub(crate) const RESERVE: usize = 1 << 16;

#[repr(C)]
pub(crate) struct Heap {
    /// The nursery's first free word. While code runs it is in a register.
    pub next: Address,
    /// A heap check collects when `next` has passed this.
    pub limit: Address,
    young_span: Span,
    remembered: Vec<Address>,
    /// Stretches of large or old arrays that were written to in bulk.
    remembered_ranges: Vec<(Address, usize)>,
    young: Region,
    nursery: Address,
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
    policy: Policy,
    pub totals: Totals,
}

/// The used part of a region.
#[derive(Clone, Copy)]
struct Space {
    start: Address,
    next: Address,
}

#[derive(Default)]
struct Identities {
    nodes: FxHashMap<Address, (Value, u64)>,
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
    pub fn new(max_bytes: usize) -> Result<Heap, OutOfMemory> {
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
            policy,
            totals: Totals::default(),
        })
    }

    pub fn is_collection_due(&self) -> bool {
        self.next > self.limit
    }

    pub fn allocated_bytes(&self) -> u64 {
        self.totals.allocated_bytes + (self.next.words_since(self.nursery) * WORD) as u64
    }

    /// A node of these words. It must be part of what the last heap check paid for.
    #[inline]
    pub fn allocate(&mut self, tag: Tag, words: &[Value]) -> Value {
        let node = self.bump(words.len());
        words.iter().enumerate().for_each(|(index, word)| node.set(index, *word));
        Value::pointer(node, tag)
    }

    #[inline]
    fn bump(&mut self, words: usize) -> Address {
        let node = self.next;
        self.next = node.plus(words);
        debug_assert!(self.next <= self.nursery.plus(self.policy.young_space_words()));
        node
    }

    /// Whether a node can be written to without the write barrier.
    #[inline(always)]
    pub fn is_young(&self, node: Value) -> bool {
        self.young_span.holds(node)
    }

    /// Stores `value` in word `index` of `node`, unless that needs the remembered set to grow.
    #[inline(always)]
    pub fn try_write(&mut self, node: Value, index: usize, value: Value) -> Option<()> {
        let word = node.address().plus(index);
        if !self.young_span.holds(node) && self.young_span.holds(value) && !self.is_remembered(word) {
            if self.is_remembered_set_full() {
                return None;
            }
            self.remembered.push(word);
        }
        word.set(0, value);
        Some(())
    }

    /// Stores `value` in word `index` of `node`.
    #[inline(never)]
    pub fn write(&mut self, node: Value, index: usize, value: Value) {
        while self.try_write(node, index, value).is_none() {
            self.grow_remembered_set();
        }
    }

    /// A word that points to a young node is in the set already.
    #[inline(always)]
    fn is_remembered(&self, word: Address) -> bool {
        let present = word.get(0);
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

    /// Notes that any of `length` words of `node`, from `index` on, may now point to a young node.
    fn remember_range(&mut self, node: Value, index: usize, length: usize) {
        if !self.young_span.holds(node) && length > 0 {
            self.remembered_ranges.push((node.address().plus(index), length));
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
        let end = end_of_chain(value);
        while let Some(next) = value.indirection().filter(|next| *next != end) {
            self.write(value, 0, end);
            value = next;
        }
        end
    }

    /// Makes a hole an indirection to `value`, and says whether it was a hole.
    #[inline(never)]
    pub fn fill(&mut self, hole: Value, value: Value) -> bool {
        let is_hole = hole.is_thunk() && hole.state() == Value::HOLE;
        if is_hole {
            let end = self.follow(value);
            self.write(hole, 0, if end == hole { Value::BLACK_HOLE } else { end });
        }
        is_hole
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
            (node, *issued)
        };
        nodes.entry(node.address()).or_insert_with(issue).1
    }
}

pub(crate) fn end_of_chain(mut value: Value) -> Value {
    while let Some(next) = value.indirection() {
        value = next;
    }
    value
}

impl Drop for Heap {
    fn drop(&mut self) {
        for integers in [&mut self.young_integers, &mut self.old_integers, &mut self.constant_integers] {
            integers.drain(..).for_each(BigInt::free);
        }
    }
}

impl Space {
    fn at(start: Address) -> Space {
        Space { start, next: start }
    }

    fn words(self) -> usize {
        self.next.words_since(self.start)
    }

    fn span(self) -> Span {
        Span::new(self.start, self.words())
    }

    /// The address of each word that is not raw data.
    fn scan(self) -> impl Iterator<Item = Address> {
        let within = move |word: Address| (word < self.next).then_some(word);
        std::iter::successors(within(self.start), move |word| within(word.plus(1 + raw_words(word.get(0)))))
    }
}

/// The number of words of raw data that follow this word.
#[inline(always)]
fn raw_words(word: Value) -> usize {
    if word.tag() == Tag::RAW { word.raw_length().div_ceil(WORD) } else { 0 }
}
