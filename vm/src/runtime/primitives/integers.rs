//! The primitives on `Int`, `Word`, `Char` and `Integer`.

use dashu_int::ops::{BitTest, DivRem, Gcd, SquareRoot};
use dashu_int::{IBig, Sign, UBig};
use gmachine_bytecode::{Fault, Operand, Primitive};

use super::{Operands, Result, short_division};
use crate::operations::kernels::int_arithmetic;
use crate::runtime::{Runtime, Trap, misuse};
use crate::text;
use crate::value::Value;
use crate::word::WORD;

/// Arithmetic needs up to this share of the bytes that [`cost`] gives while it runs. The limit allows for
/// that, since no collection is copying the heap then.
const SCRATCH_PERCENT: usize = 225;
const SHORT_WORDS: usize = 64;

impl Runtime {
    #[inline]
    pub(super) fn int_primitive(&mut self, primitive: Primitive, operands: &Operands) -> Result {
        use Primitive::*;
        let (a, b) = (|| operands.int(0), || operands.int(1));
        let number = match primitive {
            IntAdd | IntSub | IntMul | IntQuot | IntRem | IntDiv | IntMod | WordQuot | WordRem | IntAnd
            | IntOr | IntXor | IntShiftLeft | IntShiftRight | WordShiftRight => {
                let overflow = || Trap::Fault(Fault::Overflow, "arithmetic overflow".to_owned());
                let failure = || if b() == 0 { divide_by_zero() } else { overflow() };
                int_arithmetic(primitive, a(), b()).ok_or_else(failure)?
            }
            IntEq => return Ok(Value::bool(a() == b())),
            IntNe => return Ok(Value::bool(a() != b())),
            IntLt => return Ok(Value::bool(a() < b())),
            IntLe => return Ok(Value::bool(a() <= b())),
            IntPopCount => a().count_ones().into(),
            IntLeadingZeros => a().leading_zeros().into(),
            IntTrailingZeros => a().trailing_zeros().into(),
            WordLt => return Ok(Value::bool((a() as u64) < b() as u64)),
            CharCategory => text::category(a()),
            CharToUpper => text::to_upper(a()),
            CharToLower => text::to_lower(a()),
            CharToTitle => text::to_title(a()),
            _ if primitive.operands().first() == Some(&Operand::Integer) => {
                return self.integer_primitive(primitive, operands);
            }
            _ => return self.double_primitive(primitive, operands),
        };
        Ok(self.state.heap.int(number))
    }

    /// Most integers that leave a word fit in two, where the processor's own arithmetic serves.
    #[inline]
    pub(in crate::runtime) fn integer_primitive(
        &mut self,
        primitive: Primitive,
        operands: &Operands,
    ) -> Result {
        if let (Primitive::IntegerShow, Some(small)) = (primitive, operands.0[0].as_int()) {
            return Ok(self.state.heap.bytes(itoa::Buffer::new().format(small).as_bytes())?);
        }
        let numbers = operands.0[0].as_two_words().zip(operands.0[1].as_two_words());
        let Some((a, b, result)) =
            numbers.and_then(|(a, b)| Some((a, b, two_word_arithmetic(primitive, a, b)?)))
        else {
            return self.long_primitive(primitive, operands);
        };
        if self.code.instruments.fuel {
            let bytes = |number: i128| {
                (i128::BITS - number.unsigned_abs().leading_zeros()).div_ceil(u64::BITS) as usize * WORD
            };
            self.afford(0, cost(primitive, bytes(a), bytes(b), usize::try_from(b).unwrap_or(0)).1)?;
        }
        Ok(match result {
            Short::Truth(truth) => Value::bool(truth),
            Short::Number(number) => self.state.heap.two_word_integer(number),
            Short::Double(number) => self.state.heap.double(number),
        })
    }

    #[inline(never)]
    fn long_primitive(&mut self, primitive: Primitive, operands: &Operands) -> Result {
        use Primitive::*;
        let (a, b) = (&*operands.integer(0), &*operands.integer(1));
        let count = operands.0[1].as_int().and_then(|count| usize::try_from(count).ok()).unwrap_or(0);
        // Numbers of a few words need too little memory to ask for.
        let is_short = digits(a).len() + digits(b).len() <= SHORT_WORDS && primitive != IntegerShift;
        if self.code.instruments.fuel || !is_short {
            let (memory, work) = cost(primitive, size_of_val(digits(a)), size_of_val(digits(b)), count);
            self.afford(memory, work)?;
            self.state.heap.reserve_scratch(memory / 100 * SCRATCH_PERCENT)?;
        }
        if b.is_zero() && matches!(primitive, IntegerQuot | IntegerRem | IntegerDiv | IntegerMod) {
            return Err(divide_by_zero());
        }
        let short = Some(count as u64).filter(|divisor| short_division::applies(digits(a), *divisor));
        // Of a negative number, these two are left to the general code.
        let short =
            short.filter(|_| a.sign() == Sign::Positive || !matches!(primitive, IntegerDiv | IntegerMod));
        let number = match (primitive, short) {
            (IntegerQuot | IntegerDiv, Some(divisor)) => short_division::quotient(digits(a), divisor),
            (IntegerRem | IntegerMod, Some(divisor)) => short_division::remainder(digits(a), divisor).into(),
            _ => return self.general_integer_primitive(primitive, a, b, operands),
        };
        Ok(self.state.heap.integer(IBig::from_parts(a.sign(), number)))
    }

    #[inline(always)]
    fn general_integer_primitive(
        &mut self,
        primitive: Primitive,
        a: &IBig,
        b: &IBig,
        operands: &Operands,
    ) -> Result {
        use Primitive::*;
        let number = match primitive {
            IntegerAdd => a + b,
            IntegerSub => a - b,
            IntegerMul => a * b,
            IntegerQuot => a / b,
            IntegerRem => a % b,
            IntegerDiv if a.sign() == b.sign() => a / b,
            IntegerDiv => {
                let (quotient, rest) = a.div_rem(b);
                if rest.is_zero() { quotient } else { quotient - 1 }
            }
            IntegerMod => match a % b {
                rest if rest.is_zero() || rest.sign() == b.sign() => rest,
                rest => rest + b,
            },
            IntegerEq => return Ok(Value::bool(a == b)),
            IntegerNe => return Ok(Value::bool(a != b)),
            IntegerLt => return Ok(Value::bool(a < b)),
            IntegerLe => return Ok(Value::bool(a <= b)),
            IntegerGcd if a.is_zero() && b.is_zero() => IBig::ZERO,
            IntegerGcd => a.gcd(b).into(),
            IntegerSqrt => {
                let negative = || misuse("a negative number has no square root".to_owned());
                a.as_ubig().ok_or_else(negative)?.sqrt().into()
            }
            IntegerAnd => a & b,
            IntegerOr => a | b,
            IntegerXor => a ^ b,
            IntegerShift if a.is_zero() => IBig::ZERO,
            IntegerShift => match operands.int(1) {
                count @ 0.. => a << count as usize,
                count => a >> (count.unsigned_abs() as usize).min(bit_length(a)),
            },
            IntegerPopCount => {
                digits(a).iter().map(|digit| u64::from(digit.count_ones())).sum::<u64>().into()
            }
            IntegerBitLength => bit_length(a).into(),
            IntegerToInt => {
                let low = digits(a).first().map_or(0, |digit| *digit as i64);
                if a.sign() == Sign::Negative { low.wrapping_neg() } else { low }.into()
            }
            IntegerToDouble => return Ok(self.state.heap.double(scaled_double(a, operands.int(1)))),
            IntegerShow => return Ok(self.state.heap.bytes(a.to_string().as_bytes())?),
            _ => unreachable!("{primitive:?} takes no Integer"),
        };
        Ok(self.state.heap.integer(number))
    }
}

enum Short {
    Truth(bool),
    Number(i128),
    Double(f64),
}

/// `None` if the primitive fails, or its result is not to be had so easily.
#[inline(always)]
fn two_word_arithmetic(primitive: Primitive, a: i128, b: i128) -> Option<Short> {
    use Primitive::*;
    let rounds_up = |rest: i128| rest != 0 && (rest ^ b) < 0;
    Some(Short::Number(match primitive {
        IntegerAdd => a.checked_add(b)?,
        IntegerSub => a.checked_sub(b)?,
        IntegerMul if a.unsigned_abs().leading_zeros() + b.unsigned_abs().leading_zeros() > i128::BITS => {
            a * b
        }
        IntegerQuot => a.checked_div(b)?,
        IntegerRem => a.checked_rem(b)?,
        IntegerDiv => a.checked_div(b).map(|quotient| quotient - i128::from(rounds_up(a - quotient * b)))?,
        IntegerMod => a.checked_rem(b).map(|rest| if rounds_up(rest) { rest + b } else { rest })?,
        IntegerGcd => gcd(a.unsigned_abs().try_into().ok()?, b.unsigned_abs().try_into().ok()?).into(),
        IntegerAnd => a & b,
        IntegerOr => a | b,
        IntegerXor => a ^ b,
        IntegerShift if b < 0 => a >> b.unsigned_abs().min(127),
        IntegerShift => Some(a.checked_shl(b.try_into().ok()?)?).filter(|shifted| shifted >> b == a)?,
        IntegerBitLength => (i128::BITS - a.unsigned_abs().leading_zeros()).into(),
        IntegerToInt => (a as i64).into(),
        // The power and the product are normal numbers, so only the conversion rounds.
        IntegerToDouble if (-1000..900).contains(&b) => {
            return Some(Short::Double(i64::try_from(a).ok()? as f64 * power_of_two(b as i64)));
        }
        IntegerEq => return Some(Short::Truth(a == b)),
        IntegerNe => return Some(Short::Truth(a != b)),
        IntegerLt => return Some(Short::Truth(a < b)),
        IntegerLe => return Some(Short::Truth(a <= b)),
        _ => return None,
    }))
}

/// Stein's algorithm, after one division that evens out the sizes.
fn gcd(a: u64, b: u64) -> u64 {
    let least = a.min(b);
    let Some(rest @ 1..) = a.max(b).checked_rem(least) else { return if least == 0 { a | b } else { least } };
    let twos = (least | rest).trailing_zeros();
    let (mut a, mut b) = (least >> least.trailing_zeros(), rest >> rest.trailing_zeros());
    while a != b {
        (a, b) = (a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros(), a.min(b));
    }
    a << twos
}

/// Of an exponent that a normal double can have.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + i64::from(f64::MAX_EXP) - 1) as u64) << (f64::MANTISSA_DIGITS - 1))
}

fn divide_by_zero() -> Trap {
    Trap::Fault(Fault::DivideByZero, "divide by zero".to_owned())
}

/// The bytes of the limit that a primitive needs, and the length in bytes of a simple pass that takes as long.
/// The sizes follow what dashu-int was measured to allocate, which a test of the machine checks.
///
/// It is given the bytes of the operands' digits, and the count of a shift to the left.
#[inline]
fn cost(primitive: Primitive, left: usize, right: usize, count: usize) -> (usize, usize) {
    use Primitive::*;
    let (long, short) = (left.max(right), left.min(right));
    // Long numbers are multiplied in time between linear and quadratic.
    let product = |long: usize, short: usize| long.saturating_mul(1 + 4 * (short / WORD).isqrt());
    let division = long + 5 * short;
    match primitive {
        IntegerBitLength | IntegerToInt => (0, 0),
        IntegerEq | IntegerNe | IntegerLt | IntegerLe => (0, short),
        IntegerMul => ((left + right + 12 * short).min(4 * (left + right)), product(long, short)),
        IntegerQuot | IntegerRem | IntegerDiv | IntegerMod => (division, 2 * product(long, short)),
        IntegerGcd => (division, long.saturating_mul(1 + short / WORD)),
        IntegerSqrt | IntegerShow => (8 * left, 4 * product(left, left)),
        IntegerShift if left > 0 => {
            let result = left + count / 8;
            (result, result)
        }
        _ => (long, long),
    }
}

fn digits(number: &IBig) -> &[u64] {
    number.as_sign_words().1
}

fn bit_length(number: &IBig) -> usize {
    let digits = digits(number);
    digits.last().map_or(0, |top| digits.len() * u64::BITS as usize - top.leading_zeros() as usize)
}

/// The double nearest to `number` times two to the `exponent`. It rounds once, even to a subnormal.
fn scaled_double(number: &IBig, exponent: i64) -> f64 {
    const LEAST_EXPONENT: i64 = (f64::MIN_EXP - f64::MANTISSA_DIGITS as i32) as i64;
    let magnitude = UBig::from_words(digits(number));
    let length = magnitude.bit_len() as i64;
    let exponent = exponent.clamp(LEAST_EXPONENT - length - 2, f64::MAX_EXP.into());
    let dropped = (length - i64::from(f64::MANTISSA_DIGITS)).max(LEAST_EXPONENT - exponent).max(0) as usize;
    let mut mantissa = u64::try_from(&magnitude >> dropped).unwrap_or_default();
    if dropped > 0 && magnitude.bit(dropped - 1) {
        let is_tie = magnitude.trailing_zeros() == Some(dropped - 1);
        mantissa += u64::from(!is_tie || mantissa % 2 == 1);
    }
    // In two exact steps, because one power of two may be out of range.
    let scale = (exponent + dropped as i64).min(f64::MAX_EXP.into());
    let result = mantissa as f64 * power_of_two(scale / 2) * power_of_two(scale - scale / 2);
    if number.sign() == Sign::Negative { -result } else { result }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scaling_rounds_once_and_to_even() {
        let scaled = |number: i64, exponent| scaled_double(&number.into(), exponent);
        assert_eq!(scaled((1 << 53) + 1, 0), 9007199254740992.0);
        assert_eq!(scaled((1 << 53) + 3, 0), 9007199254740996.0);
        assert_eq!(scaled(3, -1075), f64::from_bits(2));
        assert_eq!(scaled(1, -1075), 0.0);
        assert_eq!(scaled(-1, 1024), f64::NEG_INFINITY);
        assert_eq!(scaled(1, i64::MIN), 0.0);
        assert_eq!(scaled(0, i64::MAX), 0.0);
    }
}
