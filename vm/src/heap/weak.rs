//! What points to nodes from outside the heap: weak references, stable names, and the listener for events.
//!
//! Only a major collection kills a weak reference. It first copies what the roots reach, and then goes on in steps:
//!
//! 1. the value and the finalizer of each reference whose key has been copied, until there are no more;
//! 2. the suspects of `thread.collect`, of which those that had not been copied are lost; and step 1 again;
//! 3. the finalizers of the references that are left, which are dead.
//!
//! A minor collection looks only at the entries that point to young nodes.
#![allow(unsafe_op_in_unsafe_fn, reason = "a collection reads raw nodes, as in `scavenge`")]

use std::collections::VecDeque;
use std::mem;

use rustc_hash::FxHashMap;

use super::Heap;
use super::outside::Block;
use super::scavenge::{Scavenger, Spaces};
use crate::memory::Address;
use crate::node::{Array, Cell};
use crate::value::Value;
use crate::word::{THUNK, Tag, Word};

/// What an entry of either table takes, with the room that a hash table leaves.
const ENTRY_BYTES: usize = 80;
/// Each round of step 1 may find just one more key. After so many, the rest count as live.
const MOST_ROUNDS: usize = 32;

#[derive(Default)]
pub(super) struct Weak {
    references: FxHashMap<i64, Reference>,
    young_references: Vec<i64>,
    /// The dead references whose finalizers have yet to be fetched.
    due: VecDeque<i64>,
    names: FxHashMap<Address, (Word, i64)>,
    young_names: Vec<Address>,
    issued: i64,
    /// The elements that `thread.collect` has taken out of its array, and whether each was lost.
    suspects: Vec<(Word, bool)>,
    /// A function, and its cell.
    listener: Option<[Word; 2]>,
}

struct Reference {
    key: Word,
    value: Word,
    finalizer: Word,
    is_dead: bool,
}

impl Heap {
    pub fn listen(&mut self, listener: Value, cell: Cell) {
        self.weak.listener = Some([listener.word(), cell.value().word()]);
    }

    #[inline]
    pub fn listener(&self) -> Option<(Value, Cell)> {
        // SAFETY: every collection corrects both words.
        let [listener, cell] = self.weak.listener?.map(|word| unsafe { Value::from_word(word) });
        Some((listener, Cell::of(cell)?))
    }

    pub fn forget_weak_references(&mut self) {
        self.weak = Weak { issued: self.weak.issued, ..Weak::default() };
    }

    pub fn new_weak(&mut self, key: Value, value: Value, finalizer: Value) -> i64 {
        let [key, value, finalizer] = [self.follow(key), value, finalizer].map(Value::word);
        let number = self.issue();
        self.weak.references.insert(number, Reference { key, value, finalizer, is_dead: false });
        self.weak.young_references.push(number);
        number
    }

    fn issue(&mut self) -> i64 {
        self.note_young_bytes(ENTRY_BYTES);
        self.weak.issued += 1;
        self.weak.issued
    }

    pub fn read_weak(&self, number: i64) -> Option<Value> {
        let reference = self.weak.references.get(&number).filter(|reference| !reference.is_dead)?;
        // SAFETY: every collection corrects the words of a live reference.
        Some(unsafe { Value::from_word(reference.value) })
    }

    /// Gives its finalizer, if it was alive and had one.
    pub fn kill_weak(&mut self, number: i64) -> Option<Value> {
        self.read_weak(number)?;
        self.take_finalizer(number)
    }

    pub fn next_finalizer(&mut self) -> Option<Value> {
        self.weak.due.pop_front().and_then(|number| self.take_finalizer(number))
    }

    fn take_finalizer(&mut self, number: i64) -> Option<Value> {
        // SAFETY: every collection corrects the finalizers in the table.
        let finalizer = unsafe { Value::from_word(self.weak.references.remove(&number)?.finalizer) };
        (finalizer != Value::UNIT).then_some(finalizer)
    }

    /// A value without a node is its own name. The others end in the bits of a thunk, which no such value does.
    pub fn stable_name(&mut self, value: Value) -> i64 {
        let node = self.follow(value);
        if !node.is_pointer() {
            return node.0 as i64;
        }
        if let Some((_, name)) = self.weak.names.get(&node.address()) {
            return *name;
        }
        let name = self.issue() << 3 | THUNK as i64;
        self.weak.names.insert(node.address(), (node.word(), name));
        if self.is_young(node) {
            self.weak.young_names.push(node.address());
        }
        name
    }

    /// Empties an array, so that the next major collection can tell which elements nothing else reaches.
    pub fn suspect(&mut self, array: Array) {
        for index in 0..array.length() as i64 {
            if let Some((element, place)) = array.get(index).zip(array.place(index)) {
                self.weak.suspects.push((element.word(), false));
                self.write(place, Value::ZERO);
            }
        }
    }

    /// Puts the elements back, and gives a 1 for each that was lost.
    pub fn acquit(&mut self, array: Array) -> Vec<u8> {
        let suspects = mem::take(&mut self.weak.suspects);
        for (place, (element, _)) in (0..).map_while(|index| array.place(index)).zip(&suspects) {
            // SAFETY: every collection corrects the suspects.
            self.write(place, unsafe { Value::from_word(*element) });
        }
        suspects.into_iter().map(|(_, is_lost)| is_lost.into()).collect()
    }
}

impl Weak {
    pub fn bytes(&self) -> usize {
        (self.references.len() + self.names.len()) * ENTRY_BYTES
    }

    /// # Safety
    /// The scavenger has copied all that the stack and the code reach, and the large objects are not swept yet.
    #[inline(never)]
    pub unsafe fn trace<const MAJOR: bool>(&mut self, scavenger: &mut Scavenger<MAJOR>) {
        for word in self.listener.iter_mut().flatten() {
            *word = scavenger.evacuated(*word);
        }
        let mut numbers = mem::take(&mut self.young_references);
        if MAJOR {
            numbers = self.references.keys().copied().collect();
            numbers.sort_unstable();
            scavenger.finish();
            let doubtful = self.keep_those_with_keys(numbers.clone(), scavenger);
            self.keep_suspects(scavenger);
            let dead = self.keep_those_with_keys(doubtful, scavenger);
            self.bury(dead);
        } else {
            self.keep_suspects(scavenger);
        }
        let to_young = scavenger.spaces.to_young;
        numbers.retain(|number| {
            let Some(reference) = self.references.get_mut(number) else { return false };
            reference.keep(scavenger);
            [reference.key, reference.value, reference.finalizer].iter().any(|word| to_young.holds(*word))
        });
        self.young_references = numbers;
        scavenger.finish();
        self.move_names::<MAJOR>(&scavenger.spaces);
    }

    /// Step 1, for some references. It gives those whose keys have not been reached.
    unsafe fn keep_those_with_keys<const MAJOR: bool>(
        &mut self,
        mut numbers: Vec<i64>,
        scavenger: &mut Scavenger<MAJOR>,
    ) -> Vec<i64> {
        for round in 1.. {
            let before = numbers.len();
            numbers.retain(|number| {
                let Some(reference) = self.references.get_mut(number) else { return false };
                let is_live =
                    round > MOST_ROUNDS || survivor::<MAJOR>(&scavenger.spaces, reference.key).is_some();
                if is_live && !reference.is_dead {
                    reference.keep(scavenger);
                    scavenger.finish();
                }
                !is_live
            });
            if numbers.len() == before {
                break;
            }
        }
        numbers
    }

    unsafe fn keep_suspects<const MAJOR: bool>(&mut self, scavenger: &mut Scavenger<MAJOR>) {
        for (node, is_lost) in &mut self.suspects {
            *is_lost = MAJOR && survivor::<MAJOR>(&scavenger.spaces, *node).is_none();
        }
        for (node, _) in &mut self.suspects {
            *node = scavenger.evacuated(*node);
        }
        scavenger.finish();
    }

    fn bury(&mut self, numbers: Vec<i64>) {
        for number in numbers {
            let Some(reference) = self.references.remove(&number) else { continue };
            if reference.finalizer != Value::UNIT.word() {
                let dead = Reference { key: Word::ZERO, value: Word::ZERO, is_dead: true, ..reference };
                self.references.insert(number, dead);
                self.due.push_back(number);
            }
        }
    }

    /// An evaluated thunk passes its name on to its value, and of several the oldest stays.
    unsafe fn move_names<const MAJOR: bool>(&mut self, spaces: &Spaces) {
        let young = mem::take(&mut self.young_names);
        let moving: Vec<_> = if MAJOR {
            mem::take(&mut self.names).into_values().collect()
        } else {
            young.iter().filter_map(|address| self.names.remove(address)).collect()
        };
        for (node, name) in moving {
            let Some(node) = survivor::<MAJOR>(spaces, node).filter(|node| node.is_pointer()) else {
                continue;
            };
            let known = self.names.entry(node.address()).or_insert((node, name));
            known.1 = known.1.min(name);
            if spaces.to_young.holds(node) {
                self.young_names.push(node.address());
            }
        }
    }
}

impl Reference {
    /// Doing so twice does no harm, as a copy is not copied again.
    unsafe fn keep<const MAJOR: bool>(&mut self, scavenger: &mut Scavenger<MAJOR>) {
        for word in [&mut self.key, &mut self.value, &mut self.finalizer] {
            *word = scavenger.evacuated(*word);
        }
    }
}

/// What a word has become, if the collection has reached it so far.
unsafe fn survivor<const MAJOR: bool>(spaces: &Spaces, mut node: Word) -> Option<Word> {
    while node.is_pointer() && (spaces.from_young.holds(node) || spaces.from_old.holds(node)) {
        let first = node.address().read();
        if !node.is_thunk() {
            return (first.tag() == Tag::FORWARD).then(|| first.with_tag(node.tag()));
        }
        if first.is_header() {
            return None;
        }
        node = first;
    }
    let is_copied = spaces.to_old.holds(node) || spaces.to_young.holds(node);
    let is_large = matches!(node.tag(), Tag::BYTES | Tag::ARRAY) && !is_copied;
    (!(MAJOR && is_large) || Block::is_marked(node)).then_some(node)
}
