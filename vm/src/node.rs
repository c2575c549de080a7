//! The layout of each kind of node, and typed views of them.
//!
//! ```text
//! constructor, cell    [field]…                           no header: the pointer names the constructor
//! thunk                [CODE routine][argument]…
//! indirection          [value]                            a thunk whose header was overwritten
//! function             [CODE routine][argument]…          the arguments that it has so far
//! array                [length][element]…
//! bytes, large number  [RAW length][data]…
//! ```
//!
//! Fields and arguments lie as they did on the stack, the first one last. Each view's constants are its
//! offsets, in words, and no other file knows them as numbers.
//!
//! A view is a [`Value`] whose tag has been checked, and like one it is valid until the next collection.
//! Values are stored through `Heap::write`, which is the write barrier.
#![allow(unsafe_code)]

use std::borrow::Cow;
use std::slice;

use dashu_int::{IBig, Sign};

use crate::code::RoutineRef;
use crate::memory::Address;
use crate::value::Value;
use crate::word::{Tag, WORD, Word};

/// Defines a view of the values that pass a test of their tag.
macro_rules! views {
    ($($(#[$doc:meta])* $name:ident if |$value:ident| $test:expr;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(crate) struct $name(Value);

        #[allow(dead_code, reason = "all views have the same three methods")]
        impl $name {
            #[inline(always)]
            pub fn of($value: Value) -> Option<$name> {
                $test.then_some($name($value))
            }

            /// # Safety
            /// The value is of this kind.
            #[inline(always)]
            pub unsafe fn assume($value: Value) -> $name {
                debug_assert!($test, concat!("a value is viewed as a ", stringify!($name), " only if its tag says so"));
                $name($value)
            }

            #[inline(always)]
            pub fn value(self) -> Value {
                self.0
            }
        }
    )*};
}

views! {
    /// A suspended call, or what has become of one: a hole, a black hole or an indirection.
    Thunk if |value| value.is_thunk();
    /// A supercombinator with too few arguments, perhaps none.
    Function if |value| value.is_function();
    Constructor if |value| value.as_constructor().is_some();
    /// A mutable cell.
    Cell if |value| value.tag() == Tag::REF;
    /// An array of values.
    Array if |value| value.tag() == Tag::ARRAY;
    /// An array of bytes.
    Bytes if |value| value.is_bytes();
}

/// A word of a node in which a value may be stored.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    node: Value,
    offset: usize,
}

impl Place {
    #[inline(always)]
    pub fn node(self) -> Value {
        self.node
    }

    #[inline(always)]
    pub fn address(self) -> Address {
        self.node.address().plus(self.offset)
    }
}

impl Value {
    /// # Safety
    /// The value points to a node with such a word.
    #[inline(always)]
    unsafe fn word_at(self, offset: usize) -> Word {
        // SAFETY: the caller's promise.
        unsafe { self.address().plus(offset).read() }
    }

    /// # Safety
    /// The value points to a node that has a value in this word.
    #[inline(always)]
    unsafe fn value_at(self, offset: usize) -> Value {
        // SAFETY: the caller's promise.
        unsafe { Value::from_word(self.word_at(offset)) }
    }

    /// The target, if this is an indirection.
    #[inline(always)]
    pub fn indirection(self) -> Option<Value> {
        Thunk::of(self)?.target()
    }

    pub fn end_of_chain(mut self) -> Value {
        while let Some(next) = self.indirection() {
            self = next;
        }
        self
    }

    /// A whole number that fits in 64 bits.
    #[inline(always)]
    pub fn as_int(self) -> Option<i64> {
        self.as_small().or_else(|| self.boxed_bits(Tag::WIDE_INT).map(u64::cast_signed))
    }

    #[inline(always)]
    pub fn as_double(self) -> Option<f64> {
        self.as_immediate_double().or_else(|| self.boxed_bits(Tag::BOXED_DOUBLE).map(f64::from_bits))
    }

    #[inline(always)]
    fn boxed_bits(self, tag: Tag) -> Option<u64> {
        // SAFETY: both callers give the tag of a box of one word.
        (self.tag() == tag).then(|| unsafe { self.word_at(Raw::DATA) }.0)
    }

    /// A whole number that fits in 128 bits.
    #[inline(always)]
    pub fn as_two_words(self) -> Option<i128> {
        if let Some(number) = self.as_int() {
            return Some(number.into());
        }
        let big = self.as_integer()?;
        let (sign, magnitude) = match big.as_sign_words() {
            (sign, &[low]) => (sign, i128::from(low)),
            (sign, &[low, high]) if high.cast_signed() >= 0 => {
                (sign, i128::from(high) << u64::BITS | i128::from(low))
            }
            _ => return None,
        };
        Some(if sign == Sign::Negative { -magnitude } else { magnitude })
    }

    /// A whole number of any size, without copying a big one.
    #[inline(always)]
    pub fn as_integer(&self) -> Option<Cow<'_, IBig>> {
        if self.tag() != Tag::BIG_INT {
            return self.as_int().map(|int| Cow::Owned(int.into()));
        }
        // SAFETY: the node holds an `IBig`, which is freed only when nothing points to it.
        Some(Cow::Borrowed(unsafe { &*self.address().plus(Raw::DATA).cast::<IBig>() }))
    }
}

impl Thunk {
    /// A header, or the value that it is an indirection to.
    pub const STATE: usize = 0;
    /// Its tag says how many there are. A thunk that raises has the exception here, and a selector its subject.
    pub const ARGUMENTS: usize = 1;

    #[inline(always)]
    pub fn state(self) -> Word {
        // SAFETY: every thunk has a state.
        let state = unsafe { self.0.word_at(Thunk::STATE) };
        debug_assert!(state.tag() != Tag::FORWARD, "no pointer outlives a collection but through a root");
        state
    }

    /// What it points to, if it is an indirection.
    #[inline(always)]
    pub fn target(self) -> Option<Value> {
        let state = self.state();
        // SAFETY: a state that is no header is a value.
        (!state.is_header()).then(|| unsafe { Value::from_word(state) })
    }

    /// Its code, if it has yet to be entered.
    #[inline(always)]
    pub fn routine(self) -> Option<RoutineRef> {
        let state = self.state();
        // SAFETY: the header has just been checked.
        (state.tag() == Tag::CODE).then(|| unsafe { RoutineRef::of(state) })
    }

    /// One of the arguments that it still holds, of which the last is number 0.
    pub fn argument(self, index: usize) -> Option<Value> {
        let is_held = index < self.0.detail() && (self.routine().is_some() || self.state() == Word::RAISED);
        // SAFETY: the tag counts the arguments, and the collector keeps them in these two states.
        is_held.then(|| unsafe { self.0.value_at(Thunk::ARGUMENTS + index) })
    }

    /// Where an update stores its value.
    #[inline(always)]
    pub fn place(self) -> Place {
        Place { node: self.0, offset: Thunk::STATE }
    }

    /// Makes it a black hole, whose arguments the collector drops.
    #[inline(always)]
    pub fn blacken(self) {
        // SAFETY: any thunk can have this header.
        unsafe { self.place().address().write(Word::BLACK_HOLE) }
    }

    /// Makes it a thunk that faults when it is entered.
    pub fn abandon(self) {
        // SAFETY: any thunk can have this header.
        unsafe { self.place().address().write(Word::ABANDONED) }
    }

    /// Copies the arguments to the start of a frame.
    ///
    /// # Safety
    /// It had code until just now, and the frame has nothing live.
    #[inline(always)]
    pub unsafe fn copy_arguments(self, to: Address) {
        // SAFETY: the caller's promise. The stack has room for the widest frame.
        unsafe { self.0.address().plus(Thunk::ARGUMENTS).copy_padded(to, self.0.detail()) }
    }
}

impl Function {
    pub const HEADER: usize = 0;
    pub const ARGUMENTS: usize = 1;

    #[inline(always)]
    pub fn header(self) -> Word {
        // SAFETY: every function has a header.
        unsafe { self.0.word_at(Function::HEADER) }
    }

    #[inline(always)]
    pub fn routine(self) -> RoutineRef {
        debug_assert!(self.header().tag() == Tag::CODE, "a function's header points to its routine");
        // SAFETY: a function's header never changes.
        unsafe { RoutineRef::of(self.header()) }
    }

    /// How many arguments it lacks.
    #[inline(always)]
    pub fn missing(self) -> usize {
        self.0.detail()
    }

    /// How many arguments it has.
    #[inline(always)]
    pub fn held(self) -> usize {
        self.routine().arity() - self.missing()
    }

    #[inline(always)]
    pub fn arguments(self) -> Address {
        self.0.address().plus(Function::ARGUMENTS)
    }

    /// One of the arguments that it has, of which the last is number 0.
    pub fn argument(self, index: usize) -> Option<Value> {
        // SAFETY: the index has just been checked.
        (index < self.held()).then(|| unsafe { self.0.value_at(Function::ARGUMENTS + index) })
    }
}

impl Constructor {
    pub const FIELDS: usize = 0;

    /// A field, of which the last is number 0.
    ///
    /// # Safety
    /// The constructor has more fields than `index`.
    #[inline(always)]
    pub unsafe fn field(self, index: usize) -> Value {
        // SAFETY: the caller's promise.
        unsafe { self.0.value_at(Constructor::FIELDS + index) }
    }
}

impl Cell {
    pub const CONTENTS: usize = 0;

    #[inline(always)]
    pub fn get(self) -> Value {
        // SAFETY: a cell holds a value.
        unsafe { self.0.value_at(Cell::CONTENTS) }
    }

    #[inline(always)]
    pub fn place(self) -> Place {
        Place { node: self.0, offset: Cell::CONTENTS }
    }
}

impl Array {
    /// A small number.
    pub const LENGTH: usize = 0;
    pub const ELEMENTS: usize = 1;

    #[inline(always)]
    pub fn length(self) -> usize {
        // SAFETY: every array has a length.
        let length = unsafe { self.0.word_at(Array::LENGTH) };
        debug_assert!(length.is_small(), "an array starts with its length");
        (length.0 >> 1) as usize
    }

    #[inline(always)]
    pub fn place(self, index: i64) -> Option<Place> {
        ((index as u64) < self.length() as u64)
            .then(|| Place { node: self.0, offset: Array::ELEMENTS + index as usize })
    }

    #[inline(always)]
    pub fn get(self, index: i64) -> Option<Value> {
        // SAFETY: the place lies within the array.
        self.place(index).map(|place| unsafe { self.0.value_at(place.offset) })
    }

    pub fn elements(self) -> Address {
        self.0.address().plus(Array::ELEMENTS)
    }
}

/// The layout of byte arrays and boxed numbers, whose data the collector does not look into.
pub(crate) struct Raw;

impl Raw {
    pub const HEADER: usize = 0;
    pub const DATA: usize = 1;

    /// The words of a node with this many bytes of data.
    #[inline(always)]
    pub const fn words(bytes: usize) -> usize {
        Raw::DATA + bytes.div_ceil(WORD)
    }

    /// Makes a box for a number of 64 bits, and gives it the tag.
    ///
    /// # Safety
    /// `Raw::words(WORD)` words have been allocated at `node`, and the tag is that of such a box.
    #[inline(always)]
    pub unsafe fn boxed(node: Address, tag: Tag, bits: u64) -> Value {
        // SAFETY: the caller's promise.
        unsafe {
            node.plus(Raw::HEADER).write(Word::raw_header(WORD));
            node.plus(Raw::DATA).write(Word(bits));
            Value::from_word(node.tagged(tag))
        }
    }
}

/// `count` things from `start` on, if they lie within `length`.
pub(crate) fn within(length: usize, start: i64, count: i64) -> Option<(usize, usize)> {
    let (start, count) = (usize::try_from(start).ok()?, usize::try_from(count).ok()?);
    (start.checked_add(count)? <= length).then_some((start, count))
}

/// A number that a byte array can hold.
///
/// # Safety
/// Every pattern of bits is a value of the type, and it needs no more alignment than a word.
pub(crate) unsafe trait Element: Copy + 'static {
    fn from_int(number: i64) -> Self;
    fn to_int(self) -> i64;
}

macro_rules! elements {
    ($($type:ty),*) => {$(
        // SAFETY: it is a plain integer.
        unsafe impl Element for $type {
            #[inline(always)]
            fn from_int(number: i64) -> Self {
                number as Self
            }

            #[inline(always)]
            fn to_int(self) -> i64 {
                self as i64
            }
        }
    )*};
}

elements!(u8, u16, u32, u64);

impl Bytes {
    #[inline(always)]
    pub fn is_writable(self) -> bool {
        self.0.tag() == Tag::BYTES
    }

    #[inline(always)]
    pub fn length(self) -> usize {
        // SAFETY: every byte array has a header.
        let header = unsafe { self.0.word_at(Raw::HEADER) };
        debug_assert!(header.tag() == Tag::RAW, "a byte array starts with a raw header");
        header.raw_length()
    }

    pub fn contents(&self) -> &[u8] {
        // SAFETY: the node holds this many initialized bytes after its header.
        unsafe { slice::from_raw_parts(self.data(), self.length()) }
    }

    pub fn slice(&self, start: i64, count: i64) -> Option<&[u8]> {
        within(self.length(), start, count).map(|(start, count)| &self.contents()[start..start + count])
    }

    #[inline(always)]
    pub fn read<E: Element>(self, index: i64) -> Option<i64> {
        // SAFETY: the element lies within the node, whose data is aligned to a word.
        self.element::<E>(index).map(|element| unsafe { element.read() }.to_int())
    }

    /// # Safety
    /// Its contents are not borrowed.
    #[inline(always)]
    pub unsafe fn write<E: Element>(self, index: i64, number: i64) -> Option<()> {
        let element = self.element::<E>(index).filter(|_| self.is_writable())?;
        // SAFETY: the element lies within the node, whose data is aligned to a word.
        unsafe { element.write(E::from_int(number)) };
        Some(())
    }

    /// # Safety
    /// Its contents are not borrowed.
    pub unsafe fn store(self, start: i64, bytes: &[u8]) -> Option<()> {
        let (start, count) =
            within(self.length(), start, bytes.len() as i64).filter(|_| self.is_writable())?;
        // SAFETY: the stretch lies within the node, and `bytes` does not.
        unsafe { bytes.as_ptr().copy_to_nonoverlapping(self.data::<u8>().add(start), count) };
        Some(())
    }

    /// # Safety
    /// The contents of `to` are not borrowed.
    pub unsafe fn copy(self, start: i64, to: Bytes, target: i64, count: i64) -> Option<()> {
        let (start, count) = within(self.length(), start, count)?;
        let (target, _) = within(to.length(), target, count as i64).filter(|_| to.is_writable())?;
        // SAFETY: both stretches lie within their nodes, and this copy allows overlap.
        unsafe { self.data::<u8>().add(start).copy_to(to.data::<u8>().add(target), count) };
        Some(())
    }

    #[inline(always)]
    fn element<E>(self, index: i64) -> Option<*mut E> {
        let count = self.length() / size_of::<E>();
        ((index as u64) < count as u64).then(|| self.data::<E>().wrapping_add(index as usize))
    }

    #[inline(always)]
    fn data<E>(self) -> *mut E {
        self.0.address().plus(Raw::DATA).cast()
    }
}
