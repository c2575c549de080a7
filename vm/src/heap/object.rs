//! Arrays, byte arrays and boxed numbers: how they are made, and checked views of them.
//!
//! A view is valid until the next collection, and no primitive collects.
#![allow(unsafe_code)]

use std::alloc::{self, Layout};
use std::borrow::Cow;
use std::slice;

use dashu_int::IBig;
use gmachine_bytecode::Constant;

use super::Heap;
use crate::memory::{Address, OVERRUN, OutOfMemory, WORD};
use crate::value::{Tag, Value};

/// A node of more words than this gets a block of its own, and is never copied.
pub(super) const LARGE_WORDS: usize = 4096;
const INTEGER_WORDS: usize = 1 + size_of::<IBig>().div_ceil(WORD);

impl Heap {
    #[inline]
    pub fn int(&mut self, number: i64) -> Value {
        Value::try_small(number)
            .unwrap_or_else(|| self.allocate(Tag::WIDE_INT, &[Value::raw_header(WORD), Value(number as u64)]))
    }

    pub fn double(&mut self, number: f64) -> Value {
        Value::try_double(number).unwrap_or_else(|| {
            self.allocate(Tag::BOXED_DOUBLE, &[Value::raw_header(WORD), Value(number.to_bits())])
        })
    }

    /// The smallest form of a whole number. A big one keeps its digits where they are.
    pub fn integer(&mut self, number: IBig) -> Value {
        if let Ok(int) = i64::try_from(&number) {
            return self.int(int);
        }
        let integer = BigInt::place(self.bump(INTEGER_WORDS), number);
        let value = integer.0;
        self.note_young_digits(integer.digit_bytes());
        self.young_integers.push(integer);
        value
    }

    /// A byte array of zeros.
    pub fn zeroed_bytes(&mut self, length: usize) -> Result<Bytes, OutOfMemory> {
        let words = length.div_ceil(WORD);
        let node = self.object(1 + words)?;
        node.set(0, Value::raw_header(length));
        if words < LARGE_WORDS {
            (1..=words).for_each(|index| node.set(index, Value::ZERO));
        }
        Ok(Bytes(Value::pointer(node, Tag::BYTES)))
    }

    pub fn bytes(&mut self, contents: &[u8]) -> Result<Value, OutOfMemory> {
        let bytes = self.zeroed_bytes(contents.len())?;
        bytes.initialize(contents);
        Ok(bytes.0)
    }

    pub fn array(&mut self, length: usize, element: Value) -> Result<Value, OutOfMemory> {
        let node = self.object(1 + length)?;
        node.set(0, Value::small(length as i64));
        (1..=length).for_each(|index| node.set(index, element));
        let array = Value::pointer(node, Tag::ARRAY);
        if self.young_span.holds(element) {
            self.remember_range(array, 1, length);
        }
        Ok(array)
    }

    pub fn array_of(&mut self, elements: &[Value]) -> Result<Value, OutOfMemory> {
        let array = self.array(elements.len(), Value::ZERO)?;
        (1..).zip(elements).for_each(|(word, element)| array.address().set(word, *element));
        self.remember_range(array, 1, elements.len());
        Ok(array)
    }

    pub fn copy_elements(
        &mut self,
        from: Array,
        start: i64,
        to: Array,
        target: i64,
        count: i64,
    ) -> Option<()> {
        let (start, count) = within(from.length(), start, count)?;
        let (target, _) = within(to.length(), target, count as i64)?;
        from.0.address().plus(1 + start).copy(to.0.address().plus(1 + target), count);
        self.remember_range(to.0, 1 + target, count);
        Some(())
    }

    fn object(&mut self, words: usize) -> Result<Address, OutOfMemory> {
        if words <= LARGE_WORDS {
            return Ok(self.bump(words));
        }
        let block = Block::new(words)?;
        let node = block.node();
        self.note_large(block.bytes());
        self.large.push(block);
        Ok(node)
    }

    /// A constant of the program, which lasts as long as the heap and never moves.
    pub fn constant(&mut self, constant: &Constant) -> Result<Value, OutOfMemory> {
        match constant {
            Constant::Double(bits) => match Value::try_double(f64::from_bits(*bits)) {
                Some(double) => Ok(double),
                None => self.constant_data(Tag::BOXED_DOUBLE, &bits.to_ne_bytes()),
            },
            Constant::Bytes(contents) => self.constant_data(Tag::CONSTANT_BYTES, contents),
            Constant::Integer { negative, magnitude } => {
                let number = IBig::from_parts((*negative).into(), dashu_int::UBig::from_le_bytes(magnitude));
                if let Ok(int) = i64::try_from(&number) {
                    return self.constant_int(int);
                }
                let integer = BigInt::place(self.constant_node(INTEGER_WORDS)?, number);
                let value = integer.0;
                self.constant_integers.push(integer);
                Ok(value)
            }
        }
    }

    pub fn constant_int(&mut self, number: i64) -> Result<Value, OutOfMemory> {
        Value::try_small(number).map_or_else(|| self.constant_data(Tag::WIDE_INT, &number.to_ne_bytes()), Ok)
    }

    fn constant_data(&mut self, tag: Tag, contents: &[u8]) -> Result<Value, OutOfMemory> {
        let node = self.constant_node(1 + contents.len().div_ceil(WORD))?;
        node.set(0, Value::raw_header(contents.len()));
        let value = Value::pointer(node, tag);
        Bytes(value).initialize(contents);
        Ok(value)
    }

    fn constant_node(&mut self, words: usize) -> Result<Address, OutOfMemory> {
        let block = Block::new(words)?;
        let node = block.node();
        self.constants.push(block);
        Ok(node)
    }
}

/// `count` things from `start` on, if they lie within `length`.
fn within(length: usize, start: i64, count: i64) -> Option<(usize, usize)> {
    let (start, count) = (usize::try_from(start).ok()?, usize::try_from(count).ok()?);
    (start.checked_add(count)? <= length).then_some((start, count))
}

/// An array of values.
#[derive(Clone, Copy)]
pub(crate) struct Array(pub(super) Value);

impl Array {
    #[inline(always)]
    pub fn of(value: Value) -> Option<Array> {
        (value.tag() == Tag::ARRAY).then_some(Array(value))
    }

    #[inline(always)]
    pub fn length(self) -> usize {
        (self.0.address().get(0).0 >> 1) as usize
    }

    /// The word of the node that holds this element.
    #[inline(always)]
    pub fn word(self, index: i64) -> Option<usize> {
        ((index as u64) < self.length() as u64).then(|| 1 + index as usize)
    }

    #[inline(always)]
    pub fn get(self, index: i64) -> Option<Value> {
        self.word(index).map(|word| self.0.address().get(word))
    }
}

/// An array of bytes.
#[derive(Clone, Copy)]
pub(crate) struct Bytes(Value);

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
    pub fn of(value: Value) -> Option<Bytes> {
        value.is_bytes().then_some(Bytes(value))
    }

    #[inline(always)]
    pub fn value(self) -> Value {
        self.0
    }

    #[inline(always)]
    pub fn is_writable(self) -> bool {
        self.0.tag() == Tag::BYTES
    }

    #[inline(always)]
    pub fn length(self) -> usize {
        self.0.address().get(0).raw_length()
    }

    /// The contents, which must not be written to while they are borrowed.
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

    #[inline(always)]
    pub fn write<E: Element>(self, index: i64, number: i64) -> Option<()> {
        let element = self.element::<E>(index).filter(|_| self.is_writable())?;
        // SAFETY: the element lies within the node, whose data is aligned to a word.
        unsafe { element.write(E::from_int(number)) };
        Some(())
    }

    pub fn copy(self, start: i64, to: Bytes, target: i64, count: i64) -> Option<()> {
        let (start, count) = within(self.length(), start, count)?;
        let (target, _) = within(to.length(), target, count as i64).filter(|_| to.is_writable())?;
        // SAFETY: both stretches lie within their nodes, and this copy allows overlap.
        unsafe { self.data::<u8>().add(start).copy_to(to.data::<u8>().add(target), count) };
        Some(())
    }

    fn initialize(self, contents: &[u8]) {
        assert_eq!(contents.len(), self.length());
        // SAFETY: the node is new, and holds this many bytes.
        unsafe { contents.as_ptr().copy_to_nonoverlapping(self.data(), contents.len()) }
    }

    #[inline(always)]
    fn element<E>(self, index: i64) -> Option<*mut E> {
        let count = self.length() / size_of::<E>();
        ((index as u64) < count as u64).then(|| self.data::<E>().wrapping_add(index as usize))
    }

    #[inline(always)]
    fn data<E>(self) -> *mut E {
        self.0.address().plus(1).cast()
    }
}

impl Value {
    /// A whole number of any size, without copying a big one.
    pub fn as_integer(&self) -> Option<Cow<'_, IBig>> {
        if self.tag() != Tag::BIG_INT {
            return self.as_int().map(|int| Cow::Owned(int.into()));
        }
        // SAFETY: the node holds an `IBig`, which is freed only when nothing points to it.
        Some(Cow::Borrowed(unsafe { &*self.address().plus(1).cast::<IBig>() }))
    }
}

/// The owner of the `IBig` in a node. The collector moves the node, and with it the number.
pub(super) struct BigInt(pub Value);

impl BigInt {
    fn place(node: Address, number: IBig) -> BigInt {
        node.set(0, Value::raw_header(size_of::<IBig>()));
        // SAFETY: the node has `INTEGER_WORDS` words, and `IBig` needs no more alignment than a word.
        unsafe { node.plus(1).cast::<IBig>().write(number) };
        BigInt(Value::pointer(node, Tag::BIG_INT))
    }

    pub fn digit_bytes(&self) -> usize {
        self.0.as_integer().map_or(0, |number| size_of_val(number.as_sign_words().1))
    }

    /// What it keeps outside the heap's spaces: its digits, its owner, and the allocator's rounding.
    pub fn outside_bytes(&self) -> usize {
        self.digit_bytes() + 2 * WORD
    }

    pub fn free(self) {
        // SAFETY: each number has one owner, which this consumes.
        unsafe { self.0.address().plus(1).cast::<IBig>().drop_in_place() }
    }
}

const _: () = assert!(align_of::<IBig>() <= WORD);

/// Zeroed memory for one node that never moves. The word before the node is the collector's mark.
pub(super) struct Block {
    start: Address,
    layout: Layout,
}

impl Block {
    fn new(words: usize) -> Result<Block, OutOfMemory> {
        let layout = Layout::array::<Value>(words.saturating_add(1 + OVERRUN)).map_err(|_| OutOfMemory)?;
        // SAFETY: the size is not zero.
        let start = Address::of(unsafe { alloc::alloc_zeroed(layout) });
        if start == Address::NULL {
            return Err(OutOfMemory);
        }
        start.prefer_large_pages(words);
        Ok(Block { start, layout })
    }

    pub fn node(&self) -> Address {
        self.start.plus(1)
    }

    pub fn bytes(&self) -> usize {
        self.layout.size()
    }

    /// Marks the block of this node, and says whether it was unmarked.
    pub fn mark(node: Value) -> bool {
        let mark = node.address().minus(1);
        let was_unmarked = mark.get(0) == Value::ZERO;
        mark.set(0, Value::TRUE);
        was_unmarked
    }

    pub fn take_mark(&self) -> bool {
        let was_marked = self.start.get(0) != Value::ZERO;
        self.start.set(0, Value::ZERO);
        was_marked
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // SAFETY: the memory came from `alloc_zeroed` with this layout.
        unsafe { alloc::dealloc(self.start.cast(), self.layout) }
    }
}
