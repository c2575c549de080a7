//! The used part of a region, and the sizes of the nodes in it.

use crate::code::{Code, RoutineRef};
use crate::memory::{Address, Span};
use crate::node::{Array, Function, Thunk};
use crate::word::{Tag, WORD, Word};

#[derive(Clone, Copy)]
pub(super) struct Space {
    pub start: Address,
    pub next: Address,
}

impl Space {
    pub fn at(start: Address) -> Space {
        Space { start, next: start }
    }

    pub fn words(self) -> usize {
        self.next.words_since(self.start)
    }

    pub fn span(self) -> Span {
        Span::new(self.start, self.words())
    }

    /// The address of each word that is not raw data.
    ///
    /// # Safety
    /// The space is full of whole nodes, and stays so.
    pub unsafe fn scan(self) -> impl Iterator<Item = Address> {
        let within = move |word: Address| (word < self.next).then_some(word);
        std::iter::successors(within(self.start), move |word| {
            // SAFETY: each word is within the space.
            within(word.plus(1 + raw_words(unsafe { word.read() })))
        })
    }
}

/// The number of words of raw data that follow this word.
#[inline(always)]
pub(super) fn raw_words(word: Word) -> usize {
    if word.tag() == Tag::RAW { word.raw_length().div_ceil(WORD) } else { 0 }
}

/// The size of a function, array, cell or boxed number, given the pointer to it and its first word.
///
/// # Safety
/// The node has not been forwarded.
#[inline(always)]
pub(super) unsafe fn object_words(pointer: Word, first: Word) -> usize {
    if pointer.is_function() {
        // SAFETY: a function starts with its header.
        Function::ARGUMENTS + unsafe { RoutineRef::of(first) }.arity() - pointer.detail()
    } else if pointer.tag() == Tag::ARRAY {
        Array::ELEMENTS + (first.0 >> 1) as usize
    } else {
        1 + raw_words(first)
    }
}

/// The size of any node.
///
/// # Safety
/// `pointer` points to a node that has not been forwarded.
pub(super) unsafe fn node_words(pointer: Word, code: &Code) -> usize {
    match pointer.as_constructor() {
        Some(constructor) => code.field_counts()[constructor.index()].into(),
        None if pointer.is_thunk() => Thunk::ARGUMENTS + pointer.detail(),
        // SAFETY: the caller's promise.
        None => unsafe { object_words(pointer, pointer.address().read()) },
    }
}
