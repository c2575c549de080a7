//! Arithmetic on doubles.
//!
//! Tagging a double and untagging it cost several times the arithmetic. So a result that only other
//! operations of this file use stays raw, in a slot that the collector is not told about.

use std::marker::PhantomData;

use super::arithmetic::{CallRuntime, Comparison, Computation};
use super::{Continuation, Dispatch, Exit, Operation, Registers};
use crate::code::Slot;
use crate::value::Value;
use crate::word::Word;

/// How a double is held.
pub(crate) trait Representation: 'static {
    /// Whether its place can hold something else, such as a thunk.
    const IS_TAGGED: bool = false;

    #[inline(always)]
    unsafe fn fetch(registers: &Registers, slot: u32, _constant: Word) -> Word {
        if Self::IS_TAGGED { registers.get(Slot(slot)).word() } else { registers.frame.get_raw(Slot(slot)) }
    }

    #[inline(always)]
    fn decode(word: Word) -> Option<f64> {
        Some(f64::from_bits(word.0))
    }

    #[inline(always)]
    fn encode(number: f64) -> Option<Word> {
        Some(Word(number.to_bits()))
    }

    #[inline(always)]
    unsafe fn unbox(word: Word) -> Option<f64> {
        if Self::IS_TAGGED { Value::from_word(word).as_double() } else { Self::decode(word) }
    }

    /// Puts a result in its slot, and goes on with the next operation.
    #[inline(always)]
    unsafe fn finish<Next: Continuation>(registers: Registers, this: &Computation, result: Word) -> Exit {
        if Self::IS_TAGGED {
            return registers.finish::<Next>(this, this.third, Value::from_word(result));
        }
        registers.frame.set_raw(this.third, result);
        registers.next::<Next>(this)
    }
}

pub(crate) struct Tagged;
pub(crate) struct Raw;
/// Raw, in the operation itself.
pub(crate) struct Literal;

impl Representation for Tagged {
    const IS_TAGGED: bool = true;

    #[inline(always)]
    fn decode(word: Word) -> Option<f64> {
        word.as_immediate_double()
    }

    #[inline(always)]
    fn encode(number: f64) -> Option<Word> {
        Word::try_double(number)
    }
}

impl Representation for Raw {}

impl Representation for Literal {
    #[inline(always)]
    unsafe fn fetch(_: &Registers, _: u32, constant: Word) -> Word {
        constant
    }
}

/// A function of two doubles, or of the first alone.
pub(crate) trait Formula<Result>: 'static {
    fn apply(first: f64, second: f64) -> Result;
}

macro_rules! formulas {
    ($($name:ident($first:pat, $second:pat) -> $type:ty = $result:expr;)*) => {$(
        pub(crate) struct $name;

        impl Formula<$type> for $name {
            #[inline(always)]
            fn apply($first: f64, $second: f64) -> $type {
                $result
            }
        }
    )*};
}

formulas! {
    Sum(a, b) -> f64 = a + b;
    Difference(a, b) -> f64 = a - b;
    InverseDifference(a, b) -> f64 = b - a;
    Product(a, b) -> f64 = a * b;
    Quotient(a, b) -> f64 = a / b;
    InverseQuotient(a, b) -> f64 = b / a;
    Negation(a, _) -> f64 = -a;
    Magnitude(a, _) -> f64 = a.abs();
    SquareRoot(a, _) -> f64 = a.sqrt();
    Single(a, _) -> f64 = f64::from(a as f32);
    Floor(a, _) -> f64 = a.floor();
    Sine(a, _) -> f64 = a.sin();
    Cosine(a, _) -> f64 = a.cos();
    Exponential(a, _) -> f64 = a.exp();
    Logarithm(a, _) -> f64 = a.ln();
    Same(a, b) -> bool = a == b;
    Below(a, b) -> bool = a < b;
    NotAbove(a, b) -> bool = a <= b;
}

/// Computes `F` of operands held as `A` and `B`, and holds the result as `R`.
pub(crate) struct Float<F, A, B, R>(PhantomData<(F, A, B, R)>);

impl<F: Formula<f64>, A: Representation, B: Representation, R: Representation> Operation
    for Float<F, A, B, R>
{
    type Operands = Computation;

    #[inline(always)]
    unsafe fn run<Next: Continuation>(this: &Computation, registers: Registers) -> Exit {
        let first = A::decode(A::fetch(&registers, this.site.slot.0, Word::ZERO));
        let second = B::decode(B::fetch(&registers, this.second, this.constant));
        match first.zip(second).and_then(|(first, second)| R::encode(F::apply(first, second))) {
            Some(result) => R::finish::<Next>(registers, this, result),
            None => registers.jump_cold::<Self>(),
        }
    }
}

/// The second try, in which tagged doubles may be boxed.
impl<F: Formula<f64>, A: Representation, B: Representation, R: Representation> Continuation
    for Float<F, A, B, R>
{
    #[inline(always)]
    unsafe fn go(mut registers: Registers) -> Exit {
        let this: Computation = registers.trailing(0);
        let first = A::unbox(A::fetch(&registers, this.site.slot.0, Word::ZERO));
        let Some((first, second)) = first.zip(B::unbox(B::fetch(&registers, this.second, this.constant)))
        else {
            return registers.slow_path::<CallRuntime>(A::IS_TAGGED, B::IS_TAGGED);
        };
        let number = F::apply(first, second);
        match if R::IS_TAGGED { registers.double(number).map(Value::word) } else { R::encode(number) } {
            Some(result) => R::finish::<Dispatch>(registers, &this, result),
            None => registers.exit(Exit::Primitive),
        }
    }
}

/// Goes on if `F` holds, and jumps otherwise.
pub(crate) struct FloatBranch<F, A, B>(PhantomData<(F, A, B)>);

impl<F: Formula<bool>, A: Representation, B: Representation> Operation for FloatBranch<F, A, B> {
    type Operands = Comparison;

    #[inline(always)]
    unsafe fn run<Next: Continuation>(this: &Comparison, registers: Registers) -> Exit {
        match A::decode(A::fetch(&registers, this.site.slot.0, Word::ZERO)).zip(B::decode(B::fetch(
            &registers,
            this.second,
            Word::ZERO,
        ))) {
            Some((first, second)) if F::apply(first, second) => registers.next::<Next>(this),
            Some(_) => registers.branch_to(this.target),
            None => registers.jump_cold::<Self>(),
        }
    }
}

/// The second try, in which tagged doubles may be boxed.
impl<F: Formula<bool>, A: Representation, B: Representation> Continuation for FloatBranch<F, A, B> {
    #[inline(always)]
    unsafe fn go(registers: Registers) -> Exit {
        let this: Comparison = registers.trailing(0);
        match A::unbox(A::fetch(&registers, this.site.slot.0, Word::ZERO)).zip(B::unbox(B::fetch(
            &registers,
            this.second,
            Word::ZERO,
        ))) {
            Some((first, second)) if F::apply(first, second) => registers.next::<Dispatch>(&this),
            Some(_) => registers.go_to(this.target),
            None => registers.slow_path::<CallRuntime>(A::IS_TAGGED, B::IS_TAGGED),
        }
    }
}
