//! The common cases of the frequent primitives. A kernel gives `None` for any other case.
//!
//! `Int` and `Integer` share their kernels, because they differ only once a result leaves 63 bits.

use std::marker::PhantomData;

use gmachine_bytecode::Primitive;

use super::State;
use crate::node::{Array, Bytes, Cell, Element};
use crate::value::Value;
use crate::word::Word;

pub(crate) trait Kernel: 'static {
    /// Whether the second operand has to be evaluated.
    const IS_STRICT: bool = true;

    unsafe fn compute(first: Value, second: Value, state: &mut State) -> Option<Value>;
}

pub(crate) trait Relation: 'static {
    fn holds(first: Value, second: Value) -> Option<bool>;

    /// The same for operands that may be boxed.
    #[inline(always)]
    fn holds_boxed(_: Value, _: Value) -> Option<bool> {
        None
    }
}

pub(crate) trait Division: 'static {
    const IS_REMAINDER: bool;

    fn divide(dividend: i64, divisor: i64) -> Option<i64>;
}

pub(crate) trait Writer: 'static {
    unsafe fn write(array: Value, index: i64, element: Value, state: &mut State) -> Option<()>;
}

/// Two small numbers with their tags, which makes each twice what it stands for.
#[inline(always)]
fn tagged(first: Value, second: Value) -> Option<(i64, i64)> {
    Word(first.0 | second.0).is_small().then_some((first.0 as i64, second.0 as i64))
}

#[inline(always)]
fn doubles(first: Value, second: Value) -> Option<(f64, f64)> {
    Some((first.as_immediate_double()?, second.as_immediate_double()?))
}

#[inline(always)]
fn double(first: Value, _: Value) -> Option<(f64, ())> {
    Some((first.as_immediate_double()?, ()))
}

#[inline(always)]
fn values(first: Value, second: Value) -> Option<(Value, Value)> {
    Some((first, second))
}

/// The number must be even, as the results of arithmetic on tagged numbers are.
#[inline(always)]
unsafe fn retagged(number: Option<i64>) -> Option<Value> {
    number.map(|number| Value::from_word(Word(number as u64)))
}

/// The count of a shift, if it is an ordinary one.
#[inline(always)]
fn count(tagged: i64) -> Option<u32> {
    ((tagged as u64) < 2 * 64).then_some(tagged as u32 >> 1)
}

macro_rules! kernels {
    ($($decode:ident => $encode:path { $($name:ident($first:pat, $second:pat) = $result:expr;)* })*) => {$($(
        pub(crate) struct $name;

        impl Kernel for $name {
            #[inline(always)]
            unsafe fn compute(first: Value, second: Value, _: &mut State) -> Option<Value> {
                let ($first, $second) = $decode(first, second)?;
                $encode($result)
            }
        }
    )*)*};
}

kernels! {
    tagged => retagged {
        Add(a, b) = a.checked_add(b);
        Subtract(a, b) = a.checked_sub(b);
        SubtractFrom(a, b) = b.checked_sub(a);
        Multiply(a, b) = (a >> 1).checked_mul(b);
        And(a, b) = Some(a & b);
        Or(a, b) = Some(a | b);
        Xor(a, b) = Some(a ^ b);
        ShiftLeft(a, b) = count(b).map(|count| (a << count, count)).filter(|(r, count)| r >> count == a).map(|(r, _)| r);
        ShiftRight(a, b) = count(b).map(|count| a >> count & !1);
        WordShiftRight(a, b) = count(b).filter(|_| a >= 0).map(|count| a >> count & !1);
        Identity(a, _) = Some(a);
        PopCount(a, _) = Some(2 * i64::from((a >> 1).count_ones()));
        LeadingZeros(a, _) = Some(2 * i64::from((a >> 1).leading_zeros()));
        TrailingZeros(a, _) = Some(2 * i64::from((a >> 1).trailing_zeros()));
    }
    tagged => Value::try_double {
        ToDouble(a, _) = (a >> 1) as f64;
        ScaledToDouble(a, b) = (b == 0).then_some((a >> 1) as f64)?;
    }
    double => Value::try_small {
        // A conversion that saturates gives a number that is not small.
        DoubleTruncate(a, ()) = (!a.is_nan()).then_some(a as i64)?;
    }
    values => Some {
        RefRead(cell, _) = Cell::of(cell)?.get();
        ArrayRead(array, index) = Array::of(array)?.get(index.as_small()?)?;
        ArrayLength(array, _) = Value::small(Array::of(array)?.length() as i64);
        BytesLength(bytes, _) = Value::small(Bytes::of(bytes)?.length() as i64);
        BytesReadDouble(bytes, index) =
            Value::try_double(f64::from_bits(Bytes::of(bytes)?.read::<u64>(index.as_small()?)? as u64))?;
    }
}

macro_rules! relations {
    ($($decode:ident, $unbox:ident { $($name:ident($first:ident, $second:ident) = $holds:expr;)* })*) => {$($(
        pub(crate) struct $name;

        impl Relation for $name {
            #[inline(always)]
            fn holds(first: Value, second: Value) -> Option<bool> {
                $decode(first, second).map(|($first, $second)| $holds)
            }

            #[inline(always)]
            fn holds_boxed(first: Value, second: Value) -> Option<bool> {
                first.$unbox().zip(second.$unbox()).map(|($first, $second)| $holds)
            }
        }
    )*)*};
}

relations! {
    tagged, as_int {
        Equal(a, b) = a == b;
        Unequal(a, b) = a != b;
        Less(a, b) = a < b;
        AtMost(a, b) = a <= b;
        Greater(a, b) = a > b;
        AtLeast(a, b) = a >= b;
        WordLess(a, b) = (a as u64) < b as u64;
    }
    doubles, as_double {
        DoubleEqual(a, b) = a == b;
        DoubleLess(a, b) = a < b;
        DoubleAtMost(a, b) = a <= b;
    }
}

/// A comparison with a constant beyond all small numbers, which comes out the same for each of them.
pub(crate) struct Always<const HOLDS: bool>;

impl<const HOLDS: bool> Relation for Always<HOLDS> {
    #[inline(always)]
    fn holds(first: Value, _: Value) -> Option<bool> {
        first.is_small().then_some(HOLDS)
    }
}

/// A relation as a kernel, which gives a `Bool`.
pub(crate) struct Test<R>(PhantomData<R>);

impl<R: Relation> Kernel for Test<R> {
    #[inline(always)]
    unsafe fn compute(first: Value, second: Value, _: &mut State) -> Option<Value> {
        R::holds(first, second).map(Value::bool)
    }
}

macro_rules! divisions {
    ($($name:ident($dividend:ident, $divisor:ident), $is_remainder:literal = $result:expr;)*) => {$(
        pub(crate) struct $name;

        impl Division for $name {
            const IS_REMAINDER: bool = $is_remainder;

            /// `None` for a zero divisor, and for the one quotient that overflows.
            #[inline(always)]
            fn divide($dividend: i64, $divisor: i64) -> Option<i64> {
                $result
            }
        }
    )*};
}

divisions! {
    Quot(a, b), false = a.checked_div(b);
    Rem(a, b), true = (b != 0).then(|| a.wrapping_rem(b));
    Div(a, b), false = a.checked_div(b).map(|quotient| quotient - i64::from(a % b != 0 && (a ^ b) < 0));
    Mod(a, b), true = Rem::divide(a, b).map(|rest| if rest != 0 && (rest ^ b) < 0 { rest + b } else { rest });
}

/// A primitive on two numbers of 64 bits whose result is one too. `None` if it fails, or is another.
#[inline(always)]
pub(crate) fn int_arithmetic(primitive: Primitive, a: i64, b: i64) -> Option<i64> {
    use Primitive::*;
    let count = u32::try_from(b).ok().filter(|count| *count < i64::BITS);
    match primitive {
        IntAdd => Some(a.wrapping_add(b)),
        IntSub => Some(a.wrapping_sub(b)),
        IntMul => Some(a.wrapping_mul(b)),
        IntegerAdd => a.checked_add(b),
        IntegerSub => a.checked_sub(b),
        IntegerMul => a.checked_mul(b),
        IntQuot | IntegerQuot => Quot::divide(a, b),
        IntRem | IntegerRem => Rem::divide(a, b),
        IntDiv | IntegerDiv => Div::divide(a, b),
        IntMod | IntegerMod => Mod::divide(a, b),
        WordQuot => (a as u64).checked_div(b as u64).map(|quotient| quotient as i64),
        WordRem => (a as u64).checked_rem(b as u64).map(|rest| rest as i64),
        IntAnd | IntegerAnd => Some(a & b),
        IntOr | IntegerOr => Some(a | b),
        IntXor | IntegerXor => Some(a ^ b),
        IntShiftLeft => Some(count.map_or(0, |count| a << count)),
        IntShiftRight => Some(a >> count.unwrap_or(i64::BITS - 1)),
        WordShiftRight => Some(count.map_or(0, |count| (a as u64 >> count) as i64)),
        IntegerToInt => Some(a),
        _ => None,
    }
}

/// What a primitive computes, if it takes one or two doubles and gives another.
#[inline]
pub(crate) fn double_function(primitive: Primitive) -> Option<fn(f64, f64) -> f64> {
    use Primitive::*;
    Some(match primitive {
        DoubleAdd => |a, b| a + b,
        DoubleSub => |a, b| a - b,
        DoubleMul => |a, b| a * b,
        DoubleDiv => |a, b| a / b,
        DoubleNegate => |a, _| -a,
        DoubleAbs => |a, _| a.abs(),
        DoubleSqrt => |a, _| a.sqrt(),
        DoublePow => |a, b| a.powf(b),
        DoubleExp => |a, _| a.exp(),
        DoubleExpm1 => |a, _| a.exp_m1(),
        DoubleLog => |a, _| a.ln(),
        DoubleLog1p => |a, _| a.ln_1p(),
        DoubleSin => |a, _| a.sin(),
        DoubleCos => |a, _| a.cos(),
        DoubleTan => |a, _| a.tan(),
        DoubleAsin => |a, _| a.asin(),
        DoubleAcos => |a, _| a.acos(),
        DoubleAtan => |a, _| a.atan(),
        DoubleSinh => |a, _| a.sinh(),
        DoubleCosh => |a, _| a.cosh(),
        DoubleTanh => |a, _| a.tanh(),
        DoubleAsinh => |a, _| a.asinh(),
        DoubleAcosh => |a, _| a.acosh(),
        DoubleAtanh => |a, _| a.atanh(),
        DoubleFloor => |a, _| a.floor(),
        DoubleRound => |a, _| a.round_ties_even(),
        FloatNarrow => |a, _| (a as f32).into(),
        _ => return None,
    })
}

/// A division of unsigned numbers.
pub(crate) struct Unsigned<D>(PhantomData<D>);

impl<D: Division> Kernel for Unsigned<D> {
    #[inline(always)]
    unsafe fn compute(first: Value, second: Value, state: &mut State) -> Option<Value> {
        ((first.0 | second.0) as i64 >= 0).then(|| Divide::<D>::compute(first, second, state))?
    }
}

/// A division as a kernel.
pub(crate) struct Divide<D>(PhantomData<D>);

impl<D: Division> Kernel for Divide<D> {
    #[inline(always)]
    unsafe fn compute(first: Value, second: Value, _: &mut State) -> Option<Value> {
        let (dividend, divisor) = tagged(first, second)?;
        if (dividend | divisor) as u64 <= u32::MAX.into() && divisor != 0 {
            let (dividend, divisor) = (dividend as u32, divisor as u32);
            let doubled = if D::IS_REMAINDER { dividend % divisor } else { dividend / divisor * 2 };
            return retagged(Some(doubled.into()));
        }
        Value::try_small(D::divide(dividend >> 1, divisor >> 1)?)
    }
}

pub(crate) struct ValueTag;

impl Kernel for ValueTag {
    #[inline(always)]
    unsafe fn compute(value: Value, _: Value, state: &mut State) -> Option<Value> {
        state.constructor_tags.get(value.as_constructor()?.index()).map(|tag| Value::small((*tag).into()))
    }
}

pub(crate) struct RefWrite;

impl Kernel for RefWrite {
    const IS_STRICT: bool = false;

    #[inline(always)]
    unsafe fn compute(cell: Value, contents: Value, state: &mut State) -> Option<Value> {
        state.heap.try_write(Cell::of(cell)?.place(), contents).map(|()| Value::UNIT)
    }
}

/// Reads or writes an element of a byte array.
pub(crate) struct Access<E>(PhantomData<E>);

impl<E: Element> Kernel for Access<E> {
    #[inline(always)]
    unsafe fn compute(bytes: Value, index: Value, _: &mut State) -> Option<Value> {
        Value::try_small(Bytes::of(bytes)?.read::<E>(index.as_small()?)?)
    }
}

impl<E: Element> Writer for Access<E> {
    #[inline(always)]
    unsafe fn write(bytes: Value, index: i64, element: Value, _: &mut State) -> Option<()> {
        Bytes::of(bytes)?.write::<E>(index, element.as_int()?)
    }
}

pub(crate) struct BytesWriteDouble;

impl Writer for BytesWriteDouble {
    #[inline(always)]
    unsafe fn write(bytes: Value, index: i64, element: Value, _: &mut State) -> Option<()> {
        Bytes::of(bytes)?.write::<u64>(index, element.as_double()?.to_bits() as i64)
    }
}

pub(crate) struct ArrayWrite;

impl Writer for ArrayWrite {
    #[inline(always)]
    unsafe fn write(array: Value, index: i64, element: Value, state: &mut State) -> Option<()> {
        state.heap.try_write(Array::of(array)?.place(index)?, element)
    }
}
