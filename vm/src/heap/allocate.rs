//! How the runtime makes nodes. Translated code builds the common kinds itself.
//!
//! Nothing here collects. Small nodes come out of the reserve that the last heap check has left.

use dashu_int::IBig;
use gmachine_bytecode::{Constant, ConstructorId};

use super::Heap;
use super::outside::{BigInt, Block, LARGE_WORDS};
use crate::code::RoutineRef;
use crate::memory::{Address, OutOfMemory};
use crate::node::{Array, Bytes, Raw, Thunk, within};
use crate::value::Value;
use crate::word::{Tag, WORD, Word};

impl Heap {
    #[inline]
    pub fn int(&mut self, number: i64) -> Value {
        // SAFETY: the words are new, and the tag is that of such a box.
        Value::try_small(number).unwrap_or_else(|| unsafe {
            Raw::boxed(self.bump(Raw::words(WORD)), Tag::WIDE_INT, number as u64)
        })
    }

    pub fn double(&mut self, number: f64) -> Value {
        // SAFETY: the words are new, and the tag is that of such a box.
        Value::try_double(number).unwrap_or_else(|| unsafe {
            Raw::boxed(self.bump(Raw::words(WORD)), Tag::BOXED_DOUBLE, number.to_bits())
        })
    }

    /// The smallest form of a whole number. A big one keeps its digits where they are.
    #[inline(always)]
    pub fn integer(&mut self, number: IBig) -> Value {
        if let (_, [] | [_]) = number.as_sign_words()
            && let Ok(int) = i64::try_from(&number)
        {
            return self.int(int);
        }
        // SAFETY: the words are new, and each collection moves or frees the owners in the table.
        let integer = unsafe { BigInt::new(self.bump(BigInt::WORDS), number) };
        // SAFETY: the node is whole.
        let value = unsafe { Value::from_word(integer.node()) };
        if integer.owns_memory() {
            self.note_young_digits(integer.digit_bytes());
            self.young_integers.push(integer);
        }
        value
    }

    #[inline]
    pub fn two_word_integer(&mut self, number: i128) -> Value {
        match i64::try_from(number) {
            Ok(int) => self.int(int),
            Err(_) => self.integer(IBig::from_parts_const((number < 0).into(), number.unsigned_abs())),
        }
    }

    #[inline]
    pub fn cons(&mut self, head: Value, tail: Value) -> Value {
        // SAFETY: this reserved constructor has two fields, the first one last.
        unsafe { self.node(Tag::constructor(ConstructorId::CONS), [tail.word(), head.word()]) }
    }

    /// A cell that a major collection may empty.
    pub fn soft_cell(&mut self, contents: Value) -> Value {
        // SAFETY: a cell has one field.
        let cell = unsafe { self.node(Tag::REF, [contents.word()]) };
        self.soft.insert(cell.word());
        cell
    }

    /// A suspended call, given its arguments in the order of the routine's slots.
    ///
    /// # Safety
    /// They are as many, and of the kinds, that the routine expects.
    pub unsafe fn thunk(&mut self, routine: RoutineRef, arguments: &[Value]) -> Value {
        debug_assert!(arguments.len() == routine.arity(), "a thunk holds all the arguments of its routine");
        let node = self.bump(Thunk::ARGUMENTS + arguments.len());
        // SAFETY: the words are new, and the rest is the caller's promise.
        unsafe {
            node.plus(Thunk::STATE).write(routine.header());
            Address::of(arguments.as_ptr()).copy(node.plus(Thunk::ARGUMENTS), arguments.len());
            Value::from_word(node.tagged(Tag::thunk(arguments.len() as u32)))
        }
    }

    /// A thunk that raises an exception when it is entered.
    pub fn raising(&mut self, exception: Value) -> Value {
        // SAFETY: such a thunk has one argument.
        unsafe { self.node(Tag::thunk(1), [Word::RAISED, exception.word()]) }
    }

    /// A byte array of zeros.
    pub fn zeroed_bytes(&mut self, length: usize) -> Result<Bytes, OutOfMemory> {
        let words = Raw::words(length);
        let node = self.object(words)?;
        // SAFETY: the words are new. Those of a block are zero already.
        unsafe {
            node.plus(Raw::HEADER).write(Word::raw_header(length));
            if words <= LARGE_WORDS {
                node.plus(Raw::DATA).cast::<Word>().write_bytes(0, words - Raw::DATA);
            }
            Ok(Bytes::assume(Value::from_word(node.tagged(Tag::BYTES))))
        }
    }

    pub fn bytes(&mut self, contents: &[u8]) -> Result<Value, OutOfMemory> {
        let node = self.object(Raw::words(contents.len()))?;
        // SAFETY: the words are new, and enough.
        Ok(unsafe { raw_node(node, Tag::BYTES, contents) })
    }

    pub fn array(&mut self, length: usize, element: Value) -> Result<Value, OutOfMemory> {
        let node = self.object(Array::ELEMENTS.saturating_add(length))?;
        // SAFETY: the words are new, and all are written.
        let array = unsafe {
            node.plus(Array::LENGTH).write(Value::small(length as i64).word());
            for index in 0..length {
                node.plus(Array::ELEMENTS + index).write(element.word());
            }
            Array::assume(Value::from_word(node.tagged(Tag::ARRAY)))
        };
        if self.is_young(element) {
            self.remember_elements(array, 0, length);
        }
        Ok(array.value())
    }

    #[inline]
    pub fn array_of(&mut self, elements: &[Value]) -> Result<Array, OutOfMemory> {
        let node = self.object(Array::ELEMENTS + elements.len())?;
        // SAFETY: the words are new, and all are written.
        let array = unsafe {
            node.plus(Array::LENGTH).write(Value::small(elements.len() as i64).word());
            Address::of(elements.as_ptr()).copy(node.plus(Array::ELEMENTS), elements.len());
            Array::assume(Value::from_word(node.tagged(Tag::ARRAY)))
        };
        self.remember_elements(array, 0, elements.len());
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
        // SAFETY: both stretches lie within their arrays, and the barrier is told next.
        unsafe { from.elements().plus(start).copy(to.elements().plus(target), count) };
        self.remember_elements(to, target, count);
        Some(())
    }

    /// A constant of the program, which lasts as long as the heap and never moves.
    pub fn constant(&mut self, constant: &Constant) -> Result<Value, OutOfMemory> {
        match constant {
            Constant::Double(bits) => match Value::try_double(f64::from_bits(*bits)) {
                Some(double) => Ok(double),
                None => {
                    // SAFETY: the words are new, and the tag is that of such a box.
                    Ok(unsafe { Raw::boxed(self.constant_node(Raw::words(WORD))?, Tag::BOXED_DOUBLE, *bits) })
                }
            },
            Constant::Bytes(contents) => {
                let node = self.constant_node(Raw::words(contents.len()))?;
                // SAFETY: the words are new, and enough.
                Ok(unsafe { raw_node(node, Tag::CONSTANT_BYTES, contents) })
            }
            Constant::Integer { negative, magnitude } => {
                let number = IBig::from_parts((*negative).into(), dashu_int::UBig::from_le_bytes(magnitude));
                if let Ok(int) = i64::try_from(&number) {
                    return self.constant_int(int);
                }
                // SAFETY: the words are new, and outlast the owner.
                let integer = unsafe { BigInt::new(self.constant_node(BigInt::WORDS)?, number) };
                // SAFETY: the node is whole.
                let value = unsafe { Value::from_word(integer.node()) };
                self.constant_integers.push(integer);
                Ok(value)
            }
        }
    }

    pub fn constant_int(&mut self, number: i64) -> Result<Value, OutOfMemory> {
        match Value::try_small(number) {
            Some(small) => Ok(small),
            None => {
                // SAFETY: the words are new, and the tag is that of such a box.
                Ok(unsafe { Raw::boxed(self.constant_node(Raw::words(WORD))?, Tag::WIDE_INT, number as u64) })
            }
        }
    }

    /// # Safety
    /// The words make a node of the kind that the tag names.
    #[inline]
    unsafe fn node<const N: usize>(&mut self, tag: Tag, words: [Word; N]) -> Value {
        let node = self.bump(N);
        // SAFETY: the words are new, and the rest is the caller's promise.
        unsafe {
            node.cast::<[Word; N]>().write(words);
            Value::from_word(node.tagged(tag))
        }
    }

    #[inline]
    fn bump(&mut self, words: usize) -> Address {
        let node = self.next;
        assert!(node.plus(words) <= self.nursery_end, "a heap check has paid for every node that is made");
        self.next = node.plus(words);
        node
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

    fn constant_node(&mut self, words: usize) -> Result<Address, OutOfMemory> {
        let block = Block::new(words)?;
        let node = block.node();
        self.constants.push(block);
        Ok(node)
    }
}

/// # Safety
/// Enough words for the contents have been allocated at `node`, and the tag is that of a byte array.
unsafe fn raw_node(node: Address, tag: Tag, contents: &[u8]) -> Value {
    // SAFETY: the caller's promise.
    unsafe {
        node.plus(Raw::HEADER).write(Word::raw_header(contents.len()));
        contents.as_ptr().copy_to_nonoverlapping(node.plus(Raw::DATA).cast(), contents.len());
        Value::from_word(node.tagged(tag))
    }
}
