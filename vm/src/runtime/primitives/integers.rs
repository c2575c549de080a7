//! The primitives on `Int`, `Word`, `Char` and `Integer`.

use dashu_int::ops::{BitTest, DivRem, Gcd, SquareRoot};
use dashu_int::{IBig, Sign, UBig};
use gmachine_bytecode::{Fault, Primitive};

use super::{Operands, Result};
use crate::operations::kernels::int_arithmetic;
use crate::runtime::{Runtime, Trap, misuse};
use crate::text;
use crate::value::Value;
use crate::word::WORD;

/// Arithmetic needs up to this share of the bytes that [`cost`] gives while it runs. The limit allows for
/// that, since no collection is copying the heap then.
const SCRATCH_PERCENT: usize = 225;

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
            _ => return self.integer_primitive(primitive, operands),
        };
        Ok(self.state.heap.int(number))
    }

    fn integer_primitive(&mut self, primitive: Primitive, operands: &Operands) -> Result {
        use Primitive::*;
        if primitive.operands().first() != Some(&gmachine_bytecode::Operand::Integer) {
            return self.double_primitive(primitive, operands);
        }
        if let (IntegerShow, Some(small)) = (primitive, operands.0[0].as_int()) {
            return Ok(self.state.heap.bytes(decimal(small, &mut [0; 20]))?);
        }
        let (a, b) = (&*operands.integer(0), &*operands.integer(1));
        let (memory, work) = cost(primitive, a, b);
        self.afford(memory, work)?;
        self.state.heap.reserve_scratch(memory / 100 * SCRATCH_PERCENT)?;
        if b.is_zero() && matches!(primitive, IntegerQuot | IntegerRem | IntegerDiv | IntegerMod) {
            return Err(divide_by_zero());
        }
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

fn divide_by_zero() -> Trap {
    Trap::Fault(Fault::DivideByZero, "divide by zero".to_owned())
}

/// The bytes of the limit that a primitive needs, and the length in bytes of a simple pass that takes as long.
/// The sizes follow what dashu-int was measured to allocate, which a test of the machine checks.
fn cost(primitive: Primitive, a: &IBig, b: &IBig) -> (usize, usize) {
    use Primitive::*;
    let (left, right) = (size_of_val(digits(a)), size_of_val(digits(b)));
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
        IntegerShift if !a.is_zero() => {
            let result = left + usize::try_from(b).unwrap_or(0) / 8;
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

pub(super) fn decimal(number: i64, buffer: &mut [u8; 20]) -> &[u8] {
    let (mut rest, mut start) = (number.unsigned_abs(), buffer.len());
    loop {
        start -= 1;
        buffer[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
        if rest == 0 {
            break;
        }
    }
    if number < 0 {
        start -= 1;
        buffer[start] = b'-';
    }
    &buffer[start..]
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
    let power = |exponent: i64| f64::from_bits(((exponent + i64::from(f64::MAX_EXP) - 1) as u64) << 52);
    let result = mantissa as f64 * power(scale / 2) * power(scale - scale / 2);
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
