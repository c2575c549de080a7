//! The cells that own streams. They are not kept alive, and the runtime is told when one has died.

use rustc_hash::FxHashMap;

use super::scavenge::Spaces;
use crate::node::Cell;
use crate::word::Word;

#[derive(Default)]
pub(crate) struct Owners {
    /// The owner of each stream, and the bytes that closing the stream will free.
    cells: FxHashMap<i64, (Word, usize)>,
    lost: Vec<i64>,
    /// What the program holds outside the heap, which counts towards the limit all the same.
    pub held_bytes: usize,
}

impl Owners {
    pub fn insert(&mut self, stream: i64, cell: Cell, bytes: usize) {
        self.cells.insert(stream, (cell.value().word(), bytes));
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
    ///
    /// # Safety
    /// All that is live has been copied, and the spaces that it came from are still there.
    pub(super) unsafe fn sweep(&mut self, spaces: &Spaces) {
        self.cells.retain(|stream, (cell, bytes)| {
            // SAFETY: the caller's promise, and the cell was swept by every collection before.
            let Some(place) = (unsafe { spaces.new_place(*cell) }) else {
                self.lost.push(*stream);
                self.held_bytes = self.held_bytes.saturating_sub(*bytes);
                return false;
            };
            *cell = place;
            true
        });
    }
}
