//! Arithmetic.

use gmachine_bytecode::Fault;
use gmachine_bytecode::Primitive::{self, *};
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;

use super::{Operands, bytes, truth};
use crate::graph::Node;
use crate::{Interruption, Reduced};

/// The `int.` and `word.` primitives, worked out in 128 bits and then cut to 64.
pub(super) fn int(primitive: Primitive, operands: Operands) -> Reduced<Node<'static>> {
    let (first, last) = (operands.int(0), operands.int(operands.nodes.len() - 1));
    let (a, b) = (i128::from(first), i128::from(last));
    let (unsigned_a, unsigned_b) = (i128::from(first as u64), i128::from(last as u64));
    let count = if (0..64).contains(&b) { b } else { 64 };
    let result = match primitive {
        IntQuot | IntRem | IntDiv | IntMod | WordQuot | WordRem if b == 0 => return Err(divide_by_zero()),
        IntQuot | IntDiv if (first, last) == (i64::MIN, -1) => {
            return Err(Interruption::Fault(Fault::Overflow, "arithmetic overflow".to_owned()));
        }
        IntEq => return Ok(truth(a == b)),
        IntNe => return Ok(truth(a != b)),
        IntLt => return Ok(truth(a < b)),
        IntLe => return Ok(truth(a <= b)),
        WordLt => return Ok(truth(unsigned_a < unsigned_b)),
        IntToDouble => return Ok(Node::Double(first as f64)),
        IntAdd => a + b,
        IntSub => a - b,
        IntMul => a * b,
        IntQuot => a / b,
        IntRem => a % b,
        IntDiv => (a - (a % b + b) % b) / b,
        IntMod => (a % b + b) % b,
        IntAnd => a & b,
        IntOr => a | b,
        IntXor => a ^ b,
        IntShiftLeft => a << count,
        IntShiftRight => a >> count,
        IntPopCount => first.count_ones().into(),
        IntLeadingZeros => first.leading_zeros().into(),
        IntTrailingZeros => first.trailing_zeros().into(),
        WordQuot => unsigned_a / unsigned_b,
        WordRem => unsigned_a % unsigned_b,
        WordShiftRight => unsigned_a >> count,
        _ => unreachable!("{primitive:?} is of another family"),
    };
    Ok(Node::Int(result as i64))
}

/// About how many bytes an `integer.` primitive goes through.
pub(super) fn integer_work(primitive: Primitive, operands: Operands) -> usize {
    let sizes = (0..operands.nodes.len()).map(|index| operands.node(index).payload());
    let (total, least) = (sizes.clone().sum::<usize>(), sizes.min().unwrap_or(0));
    match primitive {
        IntegerShift if *operands.integer(0) != BigInt::ZERO => total + operands.int(1).max(0) as usize / 8,
        IntegerGcd => total * (least / 8).max(1),
        IntegerMul | IntegerQuot | IntegerRem | IntegerDiv | IntegerMod | IntegerSqrt | IntegerShow => {
            total * (least / 64).isqrt().max(1)
        }
        _ => total,
    }
}

pub(super) fn integer(primitive: Primitive, operands: Operands) -> Reduced<Node<'static>> {
    let (a, b) = (operands.integer(0), operands.integer(operands.nodes.len() - 1));
    let (a, b) = (&*a, &*b);
    Ok(Node::integer(match primitive {
        IntegerQuot | IntegerRem | IntegerDiv | IntegerMod if *b == BigInt::ZERO => {
            return Err(divide_by_zero());
        }
        IntegerSqrt if a.sign() == Sign::Minus => {
            return Err(Interruption::misuse("the square root of a negative number"));
        }
        IntegerEq => return Ok(truth(a == b)),
        IntegerNe => return Ok(truth(a != b)),
        IntegerLt => return Ok(truth(a < b)),
        IntegerLe => return Ok(truth(a <= b)),
        IntegerToDouble => return Ok(Node::Double(nearest_double(a, operands.int(1)))),
        IntegerShow => return Ok(bytes(a.to_string())),
        IntegerAdd => a + b,
        IntegerSub => a - b,
        IntegerMul => a * b,
        IntegerQuot => a / b,
        IntegerRem => a % b,
        IntegerDiv => a.div_floor(b),
        IntegerMod => a.mod_floor(b),
        IntegerGcd => gcd(a.magnitude(), b.magnitude()).into(),
        IntegerSqrt => a.sqrt(),
        IntegerAnd => a & b,
        IntegerOr => a | b,
        IntegerXor => a ^ b,
        IntegerShift => shift(a, operands.int(1)),
        IntegerPopCount => a.magnitude().count_ones().into(),
        IntegerBitLength => a.bits().into(),
        IntegerToInt => (u64::try_from(a & BigInt::from(u64::MAX)).expect("64 bits are left") as i64).into(),
        _ => unreachable!("{primitive:?} is of another family"),
    }))
}

/// The crate's gcd takes a step for each bit of the longer number, so one division evens them out first.
fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (long, short) = (a.max(b), a.min(b));
    if *short == BigUint::ZERO { long.clone() } else { short.gcd(&(long % short)) }
}

/// Multiplies by a power of two, rounding down.
fn shift(number: &BigInt, power: i64) -> BigInt {
    if power >= 0 { number << power } else { number >> power.unsigned_abs() }
}

const FRACTION_BITS: i64 = 52;
/// The place value of a double's least bit, as a power of two, when its exponent field is 0 or 1.
const LEAST_EXPONENT: i64 = -1074;

/// The double nearest to `number · 2^power`; ties go to even.
fn nearest_double(number: &BigInt, power: i64) -> f64 {
    let (sign, magnitude) = (if number.sign() == Sign::Minus { -1.0 } else { 1.0 }, number.magnitude());
    let length = magnitude.bits() as i64;
    let top = power.saturating_add(length);
    if length == 0 || top < LEAST_EXPONENT {
        return sign * 0.0;
    }
    if top > i64::from(f64::MAX_EXP) {
        return sign * f64::INFINITY;
    }
    let exponent = (top - FRACTION_BITS - 1).max(LEAST_EXPONENT);
    let significand = match usize::try_from(exponent - power) {
        Ok(dropped @ 1..) => {
            let kept = magnitude >> dropped;
            let (rest, half) = (magnitude - (&kept << dropped), BigUint::ONE << (dropped - 1));
            let rounds_up = rest > half || (rest == half && kept.bit(0));
            kept + u8::from(rounds_up)
        }
        _ => magnitude << (power - exponent) as usize,
    };
    // The leading bit, and any carry from rounding, adds to the exponent field as it should.
    let significand = u64::try_from(significand).expect("54 bits at most are left");
    sign * f64::from_bits((((exponent - LEAST_EXPONENT) as u64) << FRACTION_BITS) + significand)
}

fn truncate(number: f64) -> BigInt {
    let (field, fraction) =
        (number.to_bits() >> FRACTION_BITS & 0x7FF, number.to_bits() % (1 << FRACTION_BITS));
    let magnitude = shift(&(fraction | 1 << FRACTION_BITS).into(), field as i64 - 1 + LEAST_EXPONENT);
    if number.is_sign_negative() { -magnitude } else { magnitude }
}

/// The `double.` and `float.` primitives.
pub(super) fn double(primitive: Primitive, operands: Operands) -> Node<'static> {
    let (a, b) = match primitive {
        DoubleFromBits => return Node::Double(f64::from_bits(operands.int(0) as u64)),
        FloatFromBits => return Node::Double(f32::from_bits(operands.int(0) as u32).into()),
        _ => (operands.double(0), operands.double(operands.nodes.len() - 1)),
    };
    Node::Double(match primitive {
        DoubleEq => return truth(a == b),
        DoubleLt => return truth(a < b),
        DoubleLe => return truth(a <= b),
        DoubleTruncate => return Node::integer(truncate(a)),
        DoubleToBits => return Node::Int(a.to_bits() as i64),
        FloatToBits => return Node::Int((a as f32).to_bits().into()),
        DoubleShow => return bytes(format!("{a:e}")),
        FloatShow => return bytes(format!("{:e}", a as f32)),
        DoubleAdd => a + b,
        DoubleSub => a - b,
        DoubleMul => a * b,
        DoubleDiv => a / b,
        DoubleNegate => -a,
        DoubleAbs => a.abs(),
        DoubleSqrt => a.sqrt(),
        DoublePow => a.powf(b),
        DoubleExp => a.exp(),
        DoubleExpm1 => a.exp_m1(),
        DoubleLog => a.ln(),
        DoubleLog1p => a.ln_1p(),
        DoubleSin => a.sin(),
        DoubleCos => a.cos(),
        DoubleTan => a.tan(),
        DoubleAsin => a.asin(),
        DoubleAcos => a.acos(),
        DoubleAtan => a.atan(),
        DoubleSinh => a.sinh(),
        DoubleCosh => a.cosh(),
        DoubleTanh => a.tanh(),
        DoubleAsinh => a.asinh(),
        DoubleAcosh => a.acosh(),
        DoubleAtanh => a.atanh(),
        DoubleSpecial => special(operands.int(1), a, b).unwrap_or(f64::NAN),
        DoubleFloor => a.floor(),
        DoubleRound => a.round_ties_even(),
        FloatNarrow => (a as f32).into(),
        _ => unreachable!("{primitive:?} is of another family"),
    })
}

fn special(function: i64, a: f64, b: f64) -> Option<f64> {
    use libm::{erf, erfc, j0, j1, lgamma, remainder, tgamma, y0, y1};
    let unary = [f64::cbrt, f64::exp2, f64::log2, f64::log10, erf, erfc, lgamma, tgamma, j0, j1, y0, y1];
    let binary = [f64::atan2, f64::hypot, |a, b| a % b, remainder];
    let function = usize::try_from(function).ok()?;
    Some(match function.checked_sub(unary.len()) {
        None => unary[function](a),
        Some(function) => binary.get(function)?(a, b),
    })
}

fn divide_by_zero() -> Interruption {
    Interruption::Fault(Fault::DivideByZero, "divide by zero".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn conversion_to_double_rounds_to_even_at_both_ends_of_the_range() {
        let nearest = |number: i64, power| nearest_double(&number.into(), power);
        assert_eq!(nearest(-3, -1), -1.5);
        assert_eq!(nearest((1 << 53) + 1, 0), 9007199254740992.0);
        assert_eq!(nearest((1 << 53) + 3, 0), 9007199254740996.0);
        assert_eq!([1, 2, 3].map(|number| nearest(number, -1075).to_bits()), [0, 1, 2]);
        assert_eq!(nearest((1 << 53) - 1, 971), f64::MAX);
        assert_eq!(nearest((1 << 54) - 1, 970), f64::INFINITY);
        assert_eq!([nearest(1, i64::MIN), nearest(1, i64::MAX)], [0.0, f64::INFINITY]);
    }

    #[test]
    fn truncation_goes_towards_zero_and_shifts_go_down() {
        assert_eq!([-2.9, 0.0, 1e-300, 1e18].map(truncate), [-2, 0, 0, 10i64.pow(18)].map(BigInt::from));
        assert_eq!(truncate(f64::INFINITY), BigInt::ONE << 1024);
        assert_eq!([-1, -200].map(|power| shift(&BigInt::from(-5), power)), [-3, -1].map(BigInt::from));
    }
}
