//! The copying itself: Cheney's algorithm with two destinations.
//!
//! A node in the nursery goes to a survivor space, and a node that has survived before goes to the old
//! generation. Whatever an old node points to is promoted at once. Copying drops indirections and the
//! arguments of thunks under evaluation, and carries out selections from values that have become known.
//!
//! In a major collection code is traced too: a header or a function keeps its routine, and a routine
//! keeps the CAFs that it mentions.

use super::object::Block;
use super::{Array, Space, raw_words};
use crate::code::{Code, RoutineRef};
use crate::memory::{Address, Span};
use crate::value::{CONSTRUCTOR, OBJECT, THUNK, Tag, Value};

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
    pub fn new_place(&self, node: Value) -> Option<Value> {
        if !self.from_young.holds(node) && !self.from_old.holds(node) {
            return Some(node);
        }
        let first = node.address().get(0);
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
    pub fn visit_young(&mut self, word: Address) {
        word.set(0, self.evacuate::<false>(word.get(0)));
    }

    /// Corrects a word that the next minor collection will not look at, unless it is remembered.
    #[inline(always)]
    pub fn visit_old(&mut self, word: Address) {
        let value = self.evacuate::<true>(word.get(0));
        word.set(0, value);
        if self.spaces.to_young.holds(value) && value.is_pointer() {
            self.remembered.push(word);
        }
    }

    #[inline(never)]
    pub fn visit_old_range(&mut self, start: Address, length: usize) {
        (0..length).for_each(|index| self.visit_old(start.plus(index)));
    }

    #[inline(always)]
    pub fn keep_routine(&mut self, routine: RoutineRef) {
        if routine.mark(self.code.epoch()) {
            self.routines.push(routine);
        }
    }

    /// Copies everything that can be reached from what has been copied so far.
    pub fn finish(&mut self) {
        loop {
            if self.old_scanned < self.old.next {
                self.scan_old();
            } else if self.survivors_scanned < self.survivors.next {
                self.scan_survivors();
            } else if let Some(array) = self.arrays.pop() {
                self.visit_old_range(array.0.address().plus(1), array.length());
            } else if let Some(routine) = self.routines.pop() {
                self.scan_routine(routine);
            } else {
                return;
            }
        }
    }

    #[inline(never)]
    fn scan_old(&mut self) {
        let mut word = self.old_scanned;
        while word < self.old.next {
            let value = word.get(0);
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
    fn scan_survivors(&mut self) {
        let mut word = self.survivors_scanned;
        while word < self.survivors.next {
            let value = word.get(0);
            if self.is_condemned(value) {
                word.set(0, self.evacuate::<false>(value));
            } else {
                word = word.plus(self.pass_over(value));
            }
            word = word.plus(1);
        }
        self.survivors_scanned = word;
    }

    /// Notes a word of a copied node that needs no correction, and gives the raw words that follow it.
    #[inline(always)]
    fn pass_over(&mut self, value: Value) -> usize {
        if MAJOR {
            self.keep_outside(value);
        }
        raw_words(value)
    }

    /// An evaluated CAF keeps its value. Anything else keeps what its code mentions.
    fn scan_routine(&mut self, routine: RoutineRef) {
        if routine.address().get(0).tag() == Tag::CODE {
            let code = self.code;
            code.mentions(&routine).iter().for_each(|global| self.keep_routine(code.global(*global)));
        } else {
            self.visit_old_range(routine.address(), 1);
        }
    }

    #[inline(always)]
    fn is_condemned(&self, value: Value) -> bool {
        self.spaces.from_young.holds(value) || (MAJOR && self.spaces.from_old.holds(value))
    }

    /// The value as it will be after the collection.
    #[inline(always)]
    fn evacuate<const PROMOTE: bool>(&mut self, mut value: Value) -> Value {
        while self.is_condemned(value) {
            let node = value.address();
            if value.class() == CONSTRUCTOR {
                let first = node.get(0);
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
            let state = node.get(0);
            if !state.is_header() {
                value =
                    if state.is_thunk() && self.is_condemned(state) { self.shorten(value) } else { state };
                continue;
            }
            let mut payload = value.detail();
            if state.tag() != Tag::CODE {
                payload = usize::from(state == Value::RAISED);
            } else if payload == 1
                && RoutineRef::of(state).is_selector()
                && self.select(value, &mut { SELECTION_STEPS })
            {
                continue;
            }
            // The old thunk becomes an indirection to the new one.
            let copy = Value::pointer(self.copy::<PROMOTE>(value, 1 + payload), Tag::thunk(payload as u32));
            node.set(0, copy);
            return copy;
        }
        if MAJOR {
            self.keep_outside(value);
        }
        value
    }

    #[inline(always)]
    fn evacuate_object<const PROMOTE: bool>(&mut self, value: Value) -> Value {
        let first = value.address().get(0);
        if first.tag() == Tag::FORWARD {
            return first.with_tag(value.tag());
        }
        self.copy_forwarding::<PROMOTE>(value, object_words(value))
    }

    #[inline(always)]
    fn copy_forwarding<const PROMOTE: bool>(&mut self, value: Value, words: usize) -> Value {
        let copy = self.copy::<PROMOTE>(value, words);
        value.address().set(0, Value::pointer(copy, Tag::FORWARD));
        Value::pointer(copy, value.tag())
    }

    #[inline(always)]
    fn copy<const PROMOTE: bool>(&mut self, value: Value, words: usize) -> Address {
        let space =
            if !PROMOTE && self.spaces.nursery.holds(value) { &mut self.survivors } else { &mut self.old };
        let copy = space.next;
        space.next = copy.plus(words);
        value.address().copy_roughly(copy, words);
        copy
    }

    /// Marks what a value points to if that is a routine or a large object.
    #[inline(always)]
    fn keep_outside(&mut self, value: Value) {
        if value.tag() == Tag::CODE {
            self.keep_routine(RoutineRef::of(value));
        } else if matches!(value.class(), THUNK | OBJECT)
            && !self.spaces.to_old.holds(value)
            && !self.spaces.to_young.holds(value)
        {
            if value.is_thunk() || value.is_function() {
                self.keep_routine(RoutineRef::of(value));
            } else if matches!(value.tag(), Tag::BYTES | Tag::ARRAY) && Block::mark(value) {
                self.arrays.extend(Array::of(value));
            }
        }
    }

    /// Aims every link of a chain of condemned indirections at its end, and gives the end.
    #[inline(never)]
    fn shorten(&self, mut link: Value) -> Value {
        let mut end = link;
        while let Some(next) = end.indirection().filter(|_| self.is_condemned(end)) {
            end = next;
        }
        while link != end {
            let next = link.state();
            link.address().set(0, end);
            link = next;
        }
        end
    }

    /// Turns a condemned selector thunk into an indirection to the field, if that can be had.
    #[inline(never)]
    fn select(&self, thunk: Value, steps: &mut u32) -> bool {
        let Some((tag, word)) = RoutineRef::of(thunk.state()).selection() else { return false };
        let mut subject = thunk.address().get(1);
        loop {
            let Some(end) = look_through(subject, steps) else { return false };
            subject = end;
            let is_code = subject.is_thunk() && subject.state().tag() == Tag::CODE;
            if !(is_code && self.is_condemned(subject) && self.select(subject, steps)) {
                break;
            }
        }
        if subject.tag() != tag {
            return false;
        }
        let first = subject.address().get(0);
        let fields = if first.tag() == Tag::FORWARD { first } else { subject }.address();
        let field = look_through(fields.get(word), steps).filter(|field| *field != thunk);
        field.map(|field| thunk.address().set(0, field)).is_some()
    }
}

/// Whether something is a value, or would be one after a collection. So no program can tell whether there
/// has been one.
pub(crate) fn is_evaluated(graph: Value) -> bool {
    fn known_value(mut graph: Value, steps: &mut u32) -> Option<Value> {
        loop {
            graph = look_through(graph, steps)?;
            if !graph.is_thunk() {
                return Some(graph);
            }
            let header = Some(graph.state()).filter(|state| state.tag() == Tag::CODE)?;
            let (tag, word) = RoutineRef::of(header).selection()?;
            let subject =
                known_value(graph.address().get(1), steps).filter(|subject| subject.tag() == tag)?;
            graph = subject.address().get(word);
        }
    }
    known_value(graph, &mut { SELECTION_STEPS }).is_some()
}

/// The end of a chain of indirections, if the steps suffice.
fn look_through(mut value: Value, steps: &mut u32) -> Option<Value> {
    loop {
        *steps = steps.checked_sub(1)?;
        match value.indirection() {
            Some(next) => value = next,
            None => return Some(value),
        }
    }
}

/// The size of a function, array, cell or boxed number.
#[inline(always)]
pub(super) fn object_words(value: Value) -> usize {
    let first = value.address().get(0);
    if value.is_function() {
        1 + RoutineRef::of(first).arity() - value.detail()
    } else if let Some(array) = Array::of(value) {
        1 + array.length()
    } else {
        1 + raw_words(first)
    }
}
