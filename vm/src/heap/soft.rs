//! Soft cells: caches that the collector empties when they alone hold much memory.
//!
//! A compiler may keep a lazy constant in one, to compute it once without knowing how large it will grow. A
//! minor collection treats them as any cell. A major one first copies all else that is live, so what it then
//! copies for them is what emptying them would free. If that is too much, they are all emptied.
//!
//! # Safety
//! Every `unsafe fn` requires that the machine is stopped at a safe point, and that the tables have been swept
//! by every collection before.
#![allow(unsafe_op_in_unsafe_fn, reason = "all of it reads raw nodes, under the one condition above")]

use std::mem;

use gmachine_bytecode::ConstructorId;

use super::Heap;
use super::outside::BigInt;
use super::scavenge::{Scavenger, Spaces};
use crate::node::Cell;
use crate::word::{Tag, WORD, Word};

/// The most that soft cells may hold between them.
const MOST_HELD_BYTES: usize = 8 << 20;

/// A cell that is reached only through a chain of more soft cells than this stays empty.
const MOST_NESTING: usize = 4;

const EMPTY: Word = Tag::constructor(ConstructorId::NIL).word();

/// The cells, which are not kept alive by being here.
#[derive(Default)]
pub(super) struct SoftCells {
    young: Vec<Word>,
    old: Vec<Word>,
    /// What they alone held at the last major collection.
    held_bytes: usize,
}

impl SoftCells {
    pub fn insert(&mut self, cell: Word) {
        self.young.push(cell);
    }

    /// Empties every cell, and gives those that held something, each with its contents.
    pub unsafe fn take_contents(&mut self) -> Vec<(Word, Word)> {
        let mut taken = Vec::new();
        for &cell in self.young.iter().chain(&self.old) {
            let place = cell.address().plus(Cell::CONTENTS);
            if place.read() != EMPTY {
                taken.push((cell, place.read()));
                place.write(EMPTY);
            }
        }
        taken
    }

    /// Follows the cells that a collection has moved, and forgets those that have died.
    pub unsafe fn sweep(&mut self, spaces: &Spaces, major: bool) {
        let mut cells = mem::take(&mut self.young);
        if major {
            cells.append(&mut self.old);
        }
        for cell in cells.into_iter().filter_map(|cell| spaces.new_place(cell)) {
            if spaces.to_young.holds(cell) { self.young.push(cell) } else { self.old.push(cell) }
        }
    }
}

impl Heap {
    /// Once all else has been copied, gives the cells that are alive their contents back, and measures those.
    pub(super) unsafe fn refill_soft_cells(
        &mut self,
        scavenger: &mut Scavenger<true>,
        mut taken: Vec<(Word, Word)>,
    ) {
        self.soft.held_bytes = 0;
        if taken.is_empty() {
            return;
        }
        let before = self.bytes_reached(scavenger);
        for _ in 0..MOST_NESTING {
            taken.retain(|&(cell, contents)| {
                let Some(cell) = scavenger.spaces.new_place(cell) else { return true };
                let place = cell.address().plus(Cell::CONTENTS);
                place.write(contents);
                if scavenger.spaces.to_young.holds(cell) {
                    scavenger.visit_young(place);
                } else {
                    scavenger.visit_old(place);
                }
                scavenger.finish();
                false
            });
        }
        self.soft.held_bytes = self.bytes_reached(scavenger) - before;
    }

    /// After a major collection, whether the soft cells hold too much, when `other_bytes` must fit beside
    /// what is live.
    pub(super) fn soft_cells_hold_too_much(&self, other_bytes: usize) -> bool {
        let held = self.soft.held_bytes;
        let needed = self.live_bytes().saturating_sub(held).saturating_add(other_bytes);
        held > MOST_HELD_BYTES.min(self.max_bytes().saturating_sub(needed) / 8)
    }

    /// The size of all that a major collection has reached so far.
    unsafe fn bytes_reached(&self, scavenger: &Scavenger<true>) -> usize {
        let blocks = self.large.iter().filter(|block| block.has_mark()).map(|block| block.bytes());
        let integers = self.young_integers.iter().chain(&self.old_integers);
        let places = integers.filter_map(|integer| scavenger.spaces.new_place(integer.node()));
        let digits = places.map(|node| BigInt::digit_bytes_at(node));
        (scavenger.old.words() + scavenger.survivors.words()) * WORD + blocks.chain(digits).sum::<usize>()
    }
}
