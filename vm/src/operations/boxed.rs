//! Arithmetic on numbers that do not fit in a word beside their tag: whole numbers of 64 bits, which
//! hashes and random numbers are full of, and very large or very small doubles.
//!
//! These come second to an operation's common case, and spare it a trip to the runtime.

use std::marker::PhantomData;

use gmachine_bytecode::Primitive;

use super::arithmetic::{Comparison, Computation, SecondOperand, Source};
use super::kernels::{Relation, int_arithmetic};
use super::{Continuation, Dispatch, Exit, Registers};
use crate::code::Slot;
use crate::node::{Bytes, Raw};
use crate::value::Value;
use crate::word::{Tag, WORD};

/// Does a [`Computation`] whose operands or result are boxed.
pub(super) struct BoxedComputation;

impl Continuation for BoxedComputation {
    #[inline(always)]
    unsafe fn go(mut registers: Registers) -> Exit {
        let this: Computation = registers.trailing(0);
        let first = registers.get(this.site.slot);
        let second = match this.source {
            SecondOperand::InSlot => registers.get(Slot(this.second)),
            SecondOperand::Constant => Value::from_word(this.constant),
            SecondOperand::Divisor => Value::small(this.second.into()),
        };
        let (first, second) = if this.is_swapped { (second, first) } else { (first, second) };
        match registers.compute_boxed(this.primitive, first, second) {
            Some(result) => registers.finish::<Dispatch>(&this, this.third, result),
            None => registers.exit(Exit::Primitive),
        }
    }
}

/// Does a [`Comparison`] of boxed numbers.
pub(super) struct BoxedBranch<R, S>(PhantomData<(R, S)>);

impl<R: Relation, S: Source> Continuation for BoxedBranch<R, S> {
    #[inline(always)]
    unsafe fn go(registers: Registers) -> Exit {
        let this: Comparison = registers.trailing(0);
        match R::holds_boxed(registers.get(this.site.slot), S::read(&registers, this.second)) {
            Some(true) => registers.next::<Dispatch>(&this),
            Some(false) => registers.go_to(this.target),
            None => registers.exit(Exit::Primitive),
        }
    }
}

impl Registers {
    #[inline(always)]
    unsafe fn compute_boxed(&mut self, primitive: Primitive, first: Value, second: Value) -> Option<Value> {
        use Primitive::*;
        let element = || Bytes::of(first)?.read::<u64>(second.as_small()?);
        let number = match primitive {
            BytesReadDouble | BytesIndexDouble => return self.double(f64::from_bits(element()? as u64)),
            BytesRead64 | BytesIndex64 => element()?,
            IntToDouble => return self.double(first.as_int()? as f64),
            IntPopCount => first.as_int()?.count_ones().into(),
            IntLeadingZeros => first.as_int()?.leading_zeros().into(),
            IntTrailingZeros => first.as_int()?.trailing_zeros().into(),
            _ => int_arithmetic(primitive, first.as_int()?, second.as_int()?)?,
        };
        Value::try_small(number).or_else(|| self.boxed(Tag::WIDE_INT, number as u64))
    }

    /// `None` if it needs a box, and the nursery is full.
    #[inline(always)]
    pub(super) unsafe fn double(&mut self, number: f64) -> Option<Value> {
        Value::try_double(number).or_else(|| self.boxed(Tag::BOXED_DOUBLE, number.to_bits()))
    }

    #[inline(always)]
    unsafe fn boxed(&mut self, tag: Tag, bits: u64) -> Option<Value> {
        if self.is_nursery_full() {
            return None;
        }
        Some(Raw::boxed(self.allocate(Raw::words(WORD)), tag, bits))
    }
}
