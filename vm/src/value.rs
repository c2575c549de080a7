//! Values: the words that a program can hold.
//!
//! A [`Word`] may be anything, so only `unsafe` code follows one. A [`Value`] is a word that is known to be
//! a number, a constructor without fields, or a pointer to a whole node of the kind that its tag names. So
//! safe code may follow it, through the views of [`node`](crate::node). Three things keep that true:
//!
//! 1. Making a value from a word is `unsafe`.
//! 2. Collecting is `unsafe`: no value from before may be used afterwards, but through the roots.
//! 3. Making a heap is `unsafe`: its values may not be used with another, nor outlive it.
#![allow(unsafe_code)]

use std::ops::Deref;

use gmachine_bytecode::ConstructorId;

use crate::word::{Tag, Word};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Value(Word);

impl Value {
    pub const ZERO: Value = Value::small(0);
    pub const FALSE: Value = Value(Tag::constructor(ConstructorId::FALSE).word());
    pub const TRUE: Value = Value(Tag::constructor(ConstructorId::TRUE).word());
    pub const UNIT: Value = Value(Tag::constructor(ConstructorId::UNIT).word());
    pub const FAIL: Value = Value(Tag::constructor(ConstructorId::FAIL).word());

    /// # Safety
    /// The word is a value, as the top of this file has it.
    #[inline(always)]
    pub unsafe fn from_word(word: Word) -> Value {
        debug_assert!(!word.is_header(), "a header is never taken for a value");
        Value(word)
    }

    #[inline(always)]
    pub fn word(self) -> Word {
        self.0
    }

    #[inline(always)]
    pub fn bool(truth: bool) -> Value {
        if truth { Value::TRUE } else { Value::FALSE }
    }

    /// A number known to fit in 63 bits, such as a length.
    #[inline(always)]
    pub const fn small(number: i64) -> Value {
        Value(Word((number << 1) as u64))
    }

    #[inline(always)]
    pub fn try_small(number: i64) -> Option<Value> {
        number.checked_add(number).map(|twice| Value(Word(twice as u64)))
    }

    #[inline(always)]
    pub fn try_double(number: f64) -> Option<Value> {
        Word::try_double(number).map(Value)
    }
}

impl Deref for Value {
    type Target = Word;

    #[inline(always)]
    fn deref(&self) -> &Word {
        &self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn everyday_doubles_are_immediate() {
        for number in [0.0, -0.0, 1.0, -2.5e-18, 3e19, f64::INFINITY, f64::NAN] {
            let back = Value::try_double(number).and_then(|value| value.as_immediate_double());
            assert_eq!(back.map(f64::to_bits), Some(number.to_bits()));
        }
        assert_eq!(Value::try_double(1e-30), None);
    }

    #[test]
    fn small_numbers_have_63_bits() {
        for number in [0, -1, (1 << 62) - 1, -(1 << 62)] {
            assert_eq!(Value::try_small(number).and_then(|value| value.as_small()), Some(number));
        }
        assert_eq!(Value::try_small(1 << 62), None);
    }
}
