//! Arithmetic on doubles.
//!
//! Tagging a double and untagging it cost several times the arithmetic. So a result that only other
//! operations of this file use stays raw, in a slot that the collector is not told about.

use std::marker::PhantomData;

use super::arithmetic::{AskRuntime, Comparison, Computation};
use super::{Continuation, Dispatch, Exit, Operation, Registers};
use crate::code::Slot;
use crate::value::Value;

/// How a double is held.
pub(crate) trait Holding: 'static {
    /// Whether its place can hold something else, such as a thunk.
    const IS_TAGGED: bool = false;

    #[inline(always)]
    fn fetch(registers: &Registers, slot: u32, _constant: Value) -> Value {
        registers.get(Slot(slot))
    }

    #[inline(always)]
    fn decode(word: Value) -> Option<f64> {
        Some(f64::from_bits(word.0))
    }

    #[inline(always)]
    fn encode(number: f64) -> Option<Value> {
        Some(Value(number.to_bits()))
    }

    #[inline(always)]
    fn unbox(word: Value) -> Option<f64> {
        if Self::IS_TAGGED { word.as_double() } else { Self::decode(word) }
    }
}

pub(crate) struct Tagged;
pub(crate) struct Raw;
/// Raw, in the operation itself.
pub(crate) struct Literal;

impl Holding for Tagged {
    const IS_TAGGED: bool = true;

    #[inline(always)]
    fn decode(word: Value) -> Option<f64> {
        word.as_immediate_double()
    }

    #[inline(always)]
    fn encode(number: f64) -> Option<Value> {
        Value::try_double(number)
    }
}

impl Holding for Raw {}

impl Holding for Literal {
    #[inline(always)]
    fn fetch(_: &Registers, _: u32, constant: Value) -> Value {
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
    Shortfall(a, b) -> f64 = b - a;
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

impl<F: Formula<f64>, A: Holding, B: Holding, R: Holding> Operation for Float<F, A, B, R> {
    type Operands = Computation;

    #[inline(always)]
    fn run<Next: Continuation>(this: &Computation, registers: Registers) -> Exit {
        let first = A::decode(registers.get(this.site.slot));
        let second = B::decode(B::fetch(&registers, this.second, this.constant));
        match first.zip(second).and_then(|(first, second)| R::encode(F::apply(first, second))) {
            Some(result) => registers.finish::<Next>(this, this.third, result),
            None => registers.detour::<Self>(),
        }
    }
}

/// The second try, in which tagged doubles may be boxed.
impl<F: Formula<f64>, A: Holding, B: Holding, R: Holding> Continuation for Float<F, A, B, R> {
    #[inline(always)]
    fn go(mut registers: Registers) -> Exit {
        let this: Computation = registers.trailing(0);
        let first = A::unbox(registers.get(this.site.slot));
        let Some((first, second)) = first.zip(B::unbox(B::fetch(&registers, this.second, this.constant)))
        else {
            return registers.decline::<AskRuntime>(A::IS_TAGGED, B::IS_TAGGED);
        };
        let number = F::apply(first, second);
        match if R::IS_TAGGED { registers.double(number) } else { R::encode(number) } {
            Some(result) => registers.finish::<Dispatch>(&this, this.third, result),
            None => registers.exit(Exit::Primitive),
        }
    }
}

/// Goes on if `F` holds, and jumps otherwise.
pub(crate) struct FloatBranch<F, A, B>(PhantomData<(F, A, B)>);

impl<F: Formula<bool>, A: Holding, B: Holding> Operation for FloatBranch<F, A, B> {
    type Operands = Comparison;

    #[inline(always)]
    fn run<Next: Continuation>(this: &Comparison, registers: Registers) -> Exit {
        match A::decode(registers.get(this.site.slot)).zip(B::decode(registers.get(Slot(this.second)))) {
            Some((first, second)) if F::apply(first, second) => registers.next::<Next>(this),
            Some(_) => registers.branch_to(this.target),
            None => registers.detour::<Self>(),
        }
    }
}

/// The second try, in which tagged doubles may be boxed.
impl<F: Formula<bool>, A: Holding, B: Holding> Continuation for FloatBranch<F, A, B> {
    #[inline(always)]
    fn go(registers: Registers) -> Exit {
        let this: Comparison = registers.trailing(0);
        match A::unbox(registers.get(this.site.slot)).zip(B::unbox(registers.get(Slot(this.second)))) {
            Some((first, second)) if F::apply(first, second) => registers.next::<Dispatch>(&this),
            Some(_) => registers.go_to(this.target),
            None => registers.decline::<AskRuntime>(A::IS_TAGGED, B::IS_TAGGED),
        }
    }
}
