//! Making room: collections, and the growth of the stack, which shares the heap's limit.
//!
//! # Safety
//! Each `unsafe fn` may collect or move the stack, so its caller must hold no value and no frame across it.
#![allow(unsafe_op_in_unsafe_fn, reason = "they only pass that condition on")]

use std::cmp::Reverse;

use super::{Runtime, Trap};
use crate::heap::{Exhausted, Heap, Roots};
use crate::memory::OutOfMemory;
use crate::operations::State;
use crate::outcome::RunError;
use crate::stack::Frame;
use crate::word::WORD;

/// How many kinds of node the message about a full heap names.
const CENSUS_LINES: usize = 6;

impl Runtime {
    /// Empties the nursery, and makes room for a large object of `wanted_bytes`.
    pub(super) unsafe fn collect(&mut self, wanted_bytes: usize) -> Result<(), RunError> {
        self.run_collector(wanted_bytes, |heap, roots| heap.collect(roots, wanted_bytes))
    }

    unsafe fn run_collector(
        &mut self,
        wanted_bytes: usize,
        collect: impl FnOnce(&mut Heap, &mut Roots) -> Result<(), Exhausted>,
    ) -> Result<(), RunError> {
        let top = self.top_frame();
        let State { heap, stack, .. } = &mut self.state;
        let mut roots = Roots { stack, top, code: &self.code };
        match collect(heap, &mut roots) {
            Ok(()) => {}
            Err(Exhausted::Limit) => {
                let mut census = heap.census(&roots);
                census.push(("the object that was about to be made".to_owned(), wanted_bytes));
                return Err(self.heap_exhausted(census));
            }
            Err(other) => return Err(self.exhausted(other)),
        }
        self.reload_register();
        Ok(self.shrink_stack(wanted_bytes)?)
    }

    /// Gives back what the heap needs of the stack's memory, and what is long unused.
    ///
    /// Wide frames can make a stack deep again for very little fuel. So unused memory goes back only once
    /// enough has been allocated to pay for touching it again.
    unsafe fn shrink_stack(&mut self, wanted_bytes: usize) -> Result<(), OutOfMemory> {
        let State { heap, stack, frame, .. } = &self.state;
        let is_paid_for = heap.allocated_bytes() - self.allocated_at_growth >= stack.capacity() as u64;
        let useful = if is_paid_for { stack.trimmed_capacity(*frame) } else { stack.capacity() };
        let words = useful.min(heap.room_for_stack(wanted_bytes) / WORD).max(stack.depth(*frame));
        if words < stack.capacity() { self.resize_stack(words) } else { Ok(()) }
    }

    /// Makes room for `frame`, which lies beyond the stack's limit.
    ///
    /// The stack may have what the heap does not need, but that is known only from the last major collection.
    /// If that leaves too little, the data may have died since, so the run ends only after another.
    pub(super) unsafe fn grow_stack(&mut self, frame: Frame) -> Result<(), Trap> {
        let (needed, doubled) = (self.state.stack.depth(frame), 2 * self.state.stack.capacity());
        let most = self.max_stack_bytes.min(self.state.heap.max_bytes()) / WORD;
        if needed > most {
            return Err(Trap::Stop(self.stack_exhausted(needed)));
        }
        let capacity = |heap: &Heap| doubled.min(most).min(heap.room_for_stack(0) / WORD).max(needed);
        if self.state.heap.is_stressed() || !self.state.heap.admits_stack(capacity(&self.state.heap) * WORD) {
            // What stands in the way may be dead.
            self.run_collector(0, |heap, roots| heap.collect_fully(roots)).map_err(Trap::Stop)?;
            if needed > self.state.heap.room_for_stack(0) / WORD {
                return Err(Trap::Stop(self.stack_exhausted(needed)));
            }
        }
        self.resize_stack(capacity(&self.state.heap))?;
        self.allocated_at_growth = self.state.heap.allocated_bytes();
        // Last, since a run that goes on after more fuel relies on the room.
        self.check_debt(0)
    }

    unsafe fn resize_stack(&mut self, words: usize) -> Result<(), OutOfMemory> {
        let State { heap, stack, frame, .. } = &mut self.state;
        stack.resize(words, frame)?;
        heap.note_stack_capacity(words * WORD);
        Ok(())
    }

    fn stack_exhausted(&self, needed: usize) -> RunError {
        if needed > self.max_stack_bytes / WORD && self.max_stack_bytes <= self.state.heap.max_bytes() {
            return RunError::StackExhausted { limit: self.max_stack_bytes };
        }
        self.heap_exhausted(vec![("the stack".to_owned(), needed * WORD)])
    }

    pub(super) fn exhausted(&self, what: Exhausted) -> RunError {
        match what {
            Exhausted::Limit => self.heap_exhausted(Vec::new()),
            Exhausted::Code => code_exhausted(self.state.heap.max_bytes()),
            Exhausted::System => RunError::OutOfMemory,
        }
    }

    fn heap_exhausted(&self, mut census: Vec<(String, usize)>) -> RunError {
        census.sort_by_key(|(_, bytes)| Reverse(*bytes));
        let most = census.first().map_or(0, |(_, bytes)| *bytes);
        census.retain(|(_, bytes)| *bytes > most / 100);
        census.truncate(CENSUS_LINES);
        RunError::HeapExhausted { limit: self.state.heap.max_bytes(), census }
    }
}

/// What translation may use under this limit on the heap.
pub(super) fn code_bytes(max_heap_bytes: usize) -> usize {
    max_heap_bytes.max(64 << 20)
}

pub(super) fn code_exhausted(limit: usize) -> RunError {
    RunError::HeapExhausted { limit, census: vec![("the program's code".to_owned(), code_bytes(limit))] }
}
