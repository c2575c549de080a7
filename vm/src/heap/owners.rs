//! The cells that own streams. They are not kept alive, and the runtime is told when one has died.

use rustc_hash::FxHashMap;

use super::Heap;
use super::scavenge::Spaces;
use crate::value::Value;

#[derive(Default)]
pub(crate) struct Owners {
    /// The owner of each stream, and the bytes that closing the stream will free.
    cells: FxHashMap<i64, (Value, usize)>,
    lost: Vec<i64>,
    /// What the program holds outside the heap, which counts towards the limit all the same.
    pub held_bytes: usize,
}

impl Owners {
    pub fn insert(&mut self, stream: i64, cell: Value, bytes: usize) {
        self.cells.insert(stream, (cell, bytes));
    }

    pub fn remove(&mut self, stream: i64) {
        self.cells.remove(&stream);
    }

    /// A stream whose owner a collection has found dead.
    #[inline]
    pub fn pop_lost(&mut self) -> Option<i64> {
        self.lost.pop()
    }

    /// Follows the owners that a collection has moved, and notes the others as lost.
    pub(super) fn sweep(&mut self, spaces: &Spaces) {
        self.cells.retain(|stream, (cell, bytes)| {
            let Some(place) = spaces.new_place(*cell) else {
                self.lost.push(*stream);
                self.held_bytes = self.held_bytes.saturating_sub(*bytes);
                return false;
            };
            *cell = place;
            true
        });
    }
}

impl Heap {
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
}
