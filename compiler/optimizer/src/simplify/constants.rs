//! Constant folding, and identities of arithmetic.
//!
//! ```text
//! int.mul(6, 7)   ⇒   42          int.mod(x, 8)   ⇒   int.and(x, 7)
//! ```

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use gmachine_bytecode::Primitive as P;
use gmc_core::Expr;
use gmc_enriched::{Constructor, Literal};
use gmc_source::work::spend;

use crate::forms::nullary;

/// Larger numbers are left for the machine to compute.
const MAX_FOLDED_BITS: usize = 256;

/// Integers up to this magnitude are doubles exactly.
const MAX_EXACT_DOUBLE: u64 = 1 << 53;

/// An `Integer` that fits is an `Int` to the machine, so it is written as one.
pub(super) fn normalize(literal: Literal) -> Literal {
    match &literal {
        Literal::Integer(value) => i64::try_from(value).map_or(literal, Literal::Int),
        _ => literal,
    }
}

/// The value of a primitive on constants, unless it would fault.
pub(super) fn evaluate(primitive: P, operands: &[Expr]) -> Option<Expr> {
    use Literal::{Bytes, Double, Int};
    match operands {
        [Expr::Literal(Int(value))] => of_int(primitive, *value),
        [Expr::Literal(Double(bits))] => of_double(primitive, f64::from_bits(*bits)),
        [Expr::Literal(Bytes(bytes))] if primitive == P::BytesLength => Some(Expr::int(bytes.len() as i64)),
        [Expr::Literal(Double(left)), Expr::Literal(Double(right))] => {
            of_doubles(primitive, f64::from_bits(*left), f64::from_bits(*right))
        }
        [Expr::Literal(left), Expr::Literal(right)] => {
            let small = if let (Int(left), Int(right)) = (left, right) {
                of_ints(primitive, *left, *right)
            } else {
                None
            };
            small.or_else(|| of_integers(primitive, &integer(left)?, &integer(right)?))
        }
        _ => None,
    }
}

/// A cheaper expression for a primitive of which one operand is a constant, and the other of the right kind.
pub(super) fn rewrite(primitive: P, operands: &[Expr]) -> Option<Expr> {
    let with = |primitive, operand: &Expr, constant| {
        Expr::primitive(primitive, vec![operand.clone(), Expr::int(constant)])
    };
    match (primitive, operands) {
        (_, [Expr::Literal(_), Expr::Literal(_)]) => None,
        (_, [operand, Expr::Literal(Literal::Int(constant))]) => match (primitive, *constant) {
            (P::IntAdd | P::IntSub | P::IntOr | P::IntXor | P::IntegerAdd | P::IntegerSub, 0)
            | (P::IntShiftLeft | P::IntShiftRight | P::WordShiftRight, 0)
            | (P::IntMul | P::IntQuot | P::IntDiv | P::IntegerMul | P::IntegerQuot | P::IntegerDiv, 1)
            | (P::IntAnd, -1) => Some(operand.clone()),
            (P::IntMod, divisor @ 2..) if divisor.count_ones() == 1 => {
                Some(with(P::IntAnd, operand, divisor - 1))
            }
            (P::IntDiv, divisor @ 2..) if divisor.count_ones() == 1 => {
                Some(with(P::IntShiftRight, operand, divisor.trailing_zeros().into()))
            }
            _ => None,
        },
        (
            P::IntAdd | P::IntMul | P::IntAnd | P::IntOr | P::IntXor,
            [constant @ Expr::Literal(_), operand],
        )
        | (P::IntegerAdd | P::IntegerMul, [constant @ Expr::Literal(_), operand]) => {
            let swapped = vec![operand.clone(), constant.clone()];
            Some(rewrite(primitive, &swapped).unwrap_or(Expr::primitive(primitive, swapped)))
        }
        _ => None,
    }
}

fn truth(value: bool) -> Expr {
    nullary(Constructor::boolean(value))
}

/// The bits of a NaN differ among machines, and the output must not.
fn double(value: f64) -> Option<Expr> {
    (!value.is_nan()).then(|| Expr::Literal(Literal::double(value)))
}

fn integer(literal: &Literal) -> Option<IBig> {
    match literal {
        Literal::Int(value) => Some(IBig::from(*value)),
        Literal::Integer(value) if value.bit_len() <= MAX_FOLDED_BITS => Some(value.clone()),
        _ => None,
    }
}

fn of_int(primitive: P, value: i64) -> Option<Expr> {
    Some(Expr::int(match primitive {
        P::IntegerToInt => value,
        P::IntegerBitLength => (u64::BITS - value.unsigned_abs().leading_zeros()).into(),
        P::IntPopCount => value.count_ones().into(),
        P::IntLeadingZeros => value.leading_zeros().into(),
        P::IntTrailingZeros => value.trailing_zeros().into(),
        P::IntToDouble => return double(value as f64),
        _ => return None,
    }))
}

fn of_ints(primitive: P, left: i64, right: i64) -> Option<Expr> {
    let count = u32::try_from(right).ok().filter(|&count| count < i64::BITS);
    Some(Expr::int(match primitive {
        P::IntAdd => left.wrapping_add(right),
        P::IntSub => left.wrapping_sub(right),
        P::IntMul => left.wrapping_mul(right),
        P::IntQuot | P::IntegerQuot => left.checked_div(right)?,
        P::IntRem | P::IntegerRem => left.checked_rem(right)?,
        P::IntDiv | P::IntegerDiv if right > 0 => left.div_euclid(right),
        P::IntMod | P::IntegerMod if right > 0 => left.rem_euclid(right),
        P::IntAnd | P::IntegerAnd => left & right,
        P::IntOr | P::IntegerOr => left | right,
        P::IntXor | P::IntegerXor => left ^ right,
        P::IntShiftLeft => left << count?,
        P::IntShiftRight => left >> count?,
        P::WordShiftRight => (left as u64 >> count?) as i64,
        P::IntEq => return Some(truth(left == right)),
        P::IntNe => return Some(truth(left != right)),
        P::IntLt => return Some(truth(left < right)),
        P::IntLe => return Some(truth(left <= right)),
        P::WordLt => return Some(truth((left as u64) < right as u64)),
        P::IntegerToDouble if right == 0 && left.unsigned_abs() <= MAX_EXACT_DOUBLE => {
            return double(left as f64);
        }
        _ => return None,
    }))
}

fn of_integers(primitive: P, left: &IBig, right: &IBig) -> Option<Expr> {
    spend((1 + left.bit_len() as u64 / 64) * (1 + right.bit_len() as u64 / 64));
    let number = |value| Expr::Literal(normalize(Literal::Integer(value)));
    Some(match primitive {
        P::IntegerAdd => number(left + right),
        P::IntegerSub => number(left - right),
        P::IntegerMul => number(left * right),
        P::IntegerEq => truth(left == right),
        P::IntegerNe => truth(left != right),
        P::IntegerLt => truth(left < right),
        P::IntegerLe => truth(left <= right),
        _ => return None,
    })
}

fn of_double(primitive: P, value: f64) -> Option<Expr> {
    double(match primitive {
        P::DoubleNegate => -value,
        P::DoubleAbs => value.abs(),
        P::DoubleSqrt => value.sqrt(),
        P::FloatNarrow => f64::from(value as f32),
        _ => return None,
    })
}

fn of_doubles(primitive: P, left: f64, right: f64) -> Option<Expr> {
    match primitive {
        P::DoubleAdd => double(left + right),
        P::DoubleSub => double(left - right),
        P::DoubleMul => double(left * right),
        P::DoubleDiv => double(left / right),
        P::DoubleEq => Some(truth(left == right)),
        P::DoubleLt => Some(truth(left < right)),
        P::DoubleLe => Some(truth(left <= right)),
        _ => None,
    }
}
