//! The copying itself: Cheney's algorithm with two destinations.
//!
//! A node in the nursery goes to a survivor space, and a node that has survived before goes to the old
//! generation. Whatever an old node points to is promoted at once. Copying drops indirections and the
//! arguments of thunks under evaluation, and carries out selections from values that have become known.
//!
//! In a major collection code is traced too: a header or a function keeps its routine, and a routine
//! keeps the CAFs that it mentions.
//!
//! # Safety
//! During a collection the heap is half copied, so this file works on [`Word`]s and not on values. Every
//! `unsafe fn` requires that a word which it is given was a value or a header when the collection began, or
//! has been made by it, and that the spaces have room for all that can be copied.
#![allow(unsafe_op_in_unsafe_fn, reason = "all of it reads raw nodes, under the one condition above")]

use super::outside::Block;
use super::space::{Space, object_words, raw_words};
use crate::code::{Code, RoutineRef};
use crate::memory::{Address, Span};
use crate::node::{Array, Constructor, Thunk};
use crate::value::Value;
use crate::word::{CONSTRUCTOR, OBJECT, THUNK, Tag, Word};

/// How many indirections and inner selections one selection may look through.
const SELECTION_STEPS: u32 = 64;

pub(super) struct Scavenger<'a, const MAJOR: bool> {
    pub spaces: Spaces,
    pub old: Space,
    pub survivors: Space,
    old_scanned: Address,
    survivors_scanned: Address,
    pub remembered: Vec<Address>,
    code: &'a Code,
    field_counts: &'a [u16],
    /// What a major collection has reached outside the spaces, and not yet looked into.
    routines: Vec<RoutineRef>,
    arrays: Vec<Array>,
}

/// Where nodes come from and where they go.
#[derive(Clone, Copy)]
pub(super) struct Spaces {
    /// The nursery and the survivor space in use.
    pub from_young: Span,
    /// Empty in a minor collection.
    pub from_old: Span,
    pub nursery: Span,
    pub to_young: Span,
    pub to_old: Span,
}

impl Spaces {
    /// Where a node is after the collection, if it is alive. The old copy must still be there.
    pub unsafe fn new_place(&self, node: Word) -> Option<Word> {
        if !self.from_young.holds(node) && !self.from_old.holds(node) {
            return Some(node);
        }
        let first = node.address().read();
        if node.is_thunk() {
            (first.is_thunk() && (self.to_young.holds(first) || self.to_old.holds(first))).then_some(first)
        } else {
            (first.tag() == Tag::FORWARD).then(|| first.with_tag(node.tag()))
        }
    }
}

impl<'a, const MAJOR: bool> Scavenger<'a, MAJOR> {
    pub fn new(spaces: Spaces, old: Space, survivors: Space, code: &'a Code) -> Self {
        Scavenger {
            spaces,
            old,
            survivors,
            old_scanned: old.next,
            survivors_scanned: survivors.next,
            remembered: Vec::new(),
            code,
            field_counts: code.field_counts(),
            routines: Vec::new(),
            arrays: Vec::new(),
        }
    }

    /// Corrects a word that will be looked at again in the next collection.
    #[inline]
    pub unsafe fn visit_young(&mut self, word: Address) {
        word.write(self.evacuate::<false>(word.read()));
    }

    /// The same for a word that lies outside the heap and the stack.
    #[inline(never)]
    pub unsafe fn evacuated(&mut self, word: Word) -> Word {
        self.evacuate::<false>(word)
    }

    /// Corrects a word that the next minor collection will not look at, unless it is remembered.
    #[inline(always)]
    pub unsafe fn visit_old(&mut self, word: Address) {
        let value = self.evacuate::<true>(word.read());
        word.write(value);
        if self.spaces.to_young.holds(value) && value.is_pointer() {
            self.remembered.push(word);
        }
    }

    #[inline(never)]
    pub unsafe fn visit_old_range(&mut self, start: Address, length: usize) {
        for index in 0..length {
            self.visit_old(start.plus(index));
        }
    }

    #[inline(always)]
    pub fn keep_routine(&mut self, routine: RoutineRef) {
        if routine.mark(self.code.epoch()) {
            self.routines.push(routine);
        }
    }

    /// Copies everything that can be reached from what has been copied so far.
    pub unsafe fn finish(&mut self) {
        loop {
            if self.old_scanned < self.old.next {
                self.scan_old();
            } else if self.survivors_scanned < self.survivors.next {
                self.scan_survivors();
            } else if let Some(array) = self.arrays.pop() {
                self.visit_old_range(array.elements(), array.length());
            } else if let Some(routine) = self.routines.pop() {
                self.scan_routine(routine);
            } else {
                return;
            }
        }
    }

    #[inline(never)]
    unsafe fn scan_old(&mut self) {
        let mut word = self.old_scanned;
        while word < self.old.next {
            let value = word.read();
            if self.is_condemned(value) {
                self.visit_old(word);
            } else {
                word = word.plus(self.pass_over(value));
            }
            word = word.plus(1);
        }
        self.old_scanned = word;
    }

    #[inline(never)]
    unsafe fn scan_survivors(&mut self) {
        let mut word = self.survivors_scanned;
        while word < self.survivors.next {
            let value = word.read();
            if self.is_condemned(value) {
                word.write(self.evacuate::<false>(value));
            } else {
                word = word.plus(self.pass_over(value));
            }
            word = word.plus(1);
        }
        self.survivors_scanned = word;
    }

    /// Notes a word of a copied node that needs no correction, and gives the raw words that follow it.
    #[inline(always)]
    unsafe fn pass_over(&mut self, value: Word) -> usize {
        if MAJOR {
            self.keep_outside(value);
        }
        raw_words(value)
    }

    /// An evaluated CAF keeps its value. Anything else keeps what its code mentions.
    unsafe fn scan_routine(&mut self, routine: RoutineRef) {
        if routine.address().read().tag() == Tag::CODE {
            let code = self.code;
            for global in code.mentions(&routine) {
                self.keep_routine(code.global(*global));
            }
        } else {
            self.visit_old_range(routine.address(), 1);
        }
    }

    #[inline(always)]
    fn is_condemned(&self, value: Word) -> bool {
        self.spaces.from_young.holds(value) || (MAJOR && self.spaces.from_old.holds(value))
    }

    /// The value as it will be after the collection.
    ///
    /// A node is copied the first time that it is reached, and its old first word then says where it went. For
    /// a constructor or an object that word is a `FORWARD` header. A thunk needs none: it becomes an indirection
    /// to its copy, and the loop here skips indirections anyway, which is also how they are dropped. A word
    /// can lie in a condemned range by chance, being a number, so its class is checked before it is followed.
    #[inline(always)]
    unsafe fn evacuate<const PROMOTE: bool>(&mut self, mut value: Word) -> Word {
        while self.is_condemned(value) {
            let node = value.address();
            if value.class() == CONSTRUCTOR {
                let first = node.read();
                if first.tag() == Tag::FORWARD {
                    return first.with_tag(value.tag());
                }
                return self.copy_forwarding::<PROMOTE>(value, self.field_counts[value.detail()].into());
            }
            if value.class() == OBJECT {
                return self.evacuate_object::<PROMOTE>(value);
            }
            if value.class() != THUNK {
                return value;
            }
            let state = node.read();
            if !state.is_header() {
                value =
                    if state.is_thunk() && self.is_condemned(state) { self.shorten(value) } else { state };
                continue;
            }
            let mut payload = value.detail();
            if state.tag() != Tag::CODE {
                payload = usize::from(state == Word::RAISED);
            } else if payload == 1
                && RoutineRef::of(state).is_selector()
                && self.select(value, &mut { SELECTION_STEPS })
            {
                continue;
            }
            // The old thunk becomes an indirection to the new one.
            let copy =
                self.copy::<PROMOTE>(value, Thunk::ARGUMENTS + payload).tagged(Tag::thunk(payload as u32));
            node.write(copy);
            return copy;
        }
        if MAJOR {
            self.keep_outside(value);
        }
        value
    }

    #[inline(always)]
    unsafe fn evacuate_object<const PROMOTE: bool>(&mut self, value: Word) -> Word {
        let first = value.address().read();
        if first.tag() == Tag::FORWARD {
            return first.with_tag(value.tag());
        }
        self.copy_forwarding::<PROMOTE>(value, object_words(value, first))
    }

    #[inline(always)]
    unsafe fn copy_forwarding<const PROMOTE: bool>(&mut self, value: Word, words: usize) -> Word {
        let copy = self.copy::<PROMOTE>(value, words);
        value.address().write(copy.tagged(Tag::FORWARD));
        copy.tagged(value.tag())
    }

    #[inline(always)]
    unsafe fn copy<const PROMOTE: bool>(&mut self, value: Word, words: usize) -> Address {
        let space =
            if !PROMOTE && self.spaces.nursery.holds(value) { &mut self.survivors } else { &mut self.old };
        let copy = space.next;
        space.next = copy.plus(words);
        let last = copy.plus(words - 1).tagged(Tag::FORWARD);
        debug_assert!(
            self.spaces.to_old.holds(last) || self.spaces.to_young.holds(last),
            "the space that nodes are copied to has room for all"
        );
        value.address().copy_padded(copy, words);
        copy
    }

    /// Marks what a value points to if that is a routine or a large object.
    #[inline(always)]
    unsafe fn keep_outside(&mut self, value: Word) {
        if value.tag() == Tag::CODE {
            self.keep_routine(RoutineRef::of(value));
        } else if matches!(value.class(), THUNK | OBJECT)
            && !self.spaces.to_old.holds(value)
            && !self.spaces.to_young.holds(value)
        {
            if value.is_thunk() || value.is_function() {
                self.keep_routine(RoutineRef::of(value));
            } else if matches!(value.tag(), Tag::BYTES | Tag::ARRAY) && Block::mark(value) {
                // It never moves, so it is a value still.
                self.arrays.extend(Array::of(Value::from_word(value)));
            }
        }
    }

    /// Aims every link of a chain of condemned indirections at its end, and gives the end.
    #[inline(never)]
    unsafe fn shorten(&self, mut link: Word) -> Word {
        let mut end = link;
        while let Some(next) = indirection(end).filter(|_| self.is_condemned(end)) {
            end = next;
        }
        while link != end {
            let next = state(link);
            link.address().write(end);
            link = next;
        }
        end
    }

    /// Turns a condemned selector thunk into an indirection to the field, if that can be had.
    ///
    /// In `let (a, b) = pair`, the thunk for `b` would keep `a` alive through the pair until it was entered.
    /// Selecting here mends that leak. The subject may be a selection itself, or have been copied already, and
    /// `steps` bounds the search so that a chain of selections costs the collector no more than its length.
    #[inline(never)]
    unsafe fn select(&self, thunk: Word, steps: &mut u32) -> bool {
        let Some((tag, word)) = RoutineRef::of(state(thunk)).selection() else { return false };
        let mut subject = thunk.address().plus(Thunk::ARGUMENTS).read();
        loop {
            let Some(end) = look_through(subject, steps) else { return false };
            subject = end;
            let is_code = subject.is_thunk() && state(subject).tag() == Tag::CODE;
            if !(is_code && self.is_condemned(subject) && self.select(subject, steps)) {
                break;
            }
        }
        if subject.tag() != tag {
            return false;
        }
        let first = subject.address().read();
        let fields = if first.tag() == Tag::FORWARD { first } else { subject }.address();
        let field = look_through(fields.plus(Constructor::FIELDS + word).read(), steps)
            .filter(|field| *field != thunk);
        if let Some(field) = field {
            thunk.address().write(field);
        }
        field.is_some()
    }
}

/// Whether something is a value, or would be one after a collection. So no program can tell whether there
/// has been one.
pub(crate) fn is_evaluated(graph: Value) -> bool {
    known_value(graph).is_some()
}

/// The value of something that [`is_evaluated`].
pub(crate) fn known_value(graph: Value) -> Option<Value> {
    unsafe fn known_value(mut graph: Word, steps: &mut u32) -> Option<Word> {
        loop {
            graph = look_through(graph, steps)?;
            if !graph.is_thunk() {
                return Some(graph);
            }
            let header = Some(state(graph)).filter(|state| state.tag() == Tag::CODE)?;
            let (tag, word) = RoutineRef::of(header).selection()?;
            let subject = known_value(graph.address().plus(Thunk::ARGUMENTS).read(), steps)
                .filter(|subject| subject.tag() == tag)?;
            graph = subject.address().plus(Constructor::FIELDS + word).read();
        }
    }
    // SAFETY: it starts from a value, and no collection is under way.
    unsafe { known_value(graph.word(), &mut { SELECTION_STEPS }).map(|word| Value::from_word(word)) }
}

/// The end of a chain of indirections, if the steps suffice.
unsafe fn look_through(mut value: Word, steps: &mut u32) -> Option<Word> {
    loop {
        *steps = steps.checked_sub(1)?;
        match indirection(value) {
            Some(next) => value = next,
            None => return Some(value),
        }
    }
}

#[inline(always)]
unsafe fn state(thunk: Word) -> Word {
    debug_assert!(thunk.is_thunk(), "only a thunk has a state");
    thunk.address().plus(Thunk::STATE).read()
}

#[inline(always)]
unsafe fn indirection(value: Word) -> Option<Word> {
    value.is_thunk().then(|| state(value)).filter(|state| !state.is_header())
}
