//! The primitives on `Double` and `Float`.

use dashu_int::IBig;
use gmachine_bytecode::Primitive;

use super::{Operands, Result};
use crate::operations::kernels::double_function;
use crate::runtime::Runtime;
use crate::value::Value;

impl Runtime {
    #[inline]
    pub(super) fn double_primitive(&mut self, primitive: Primitive, operands: &Operands) -> Result {
        use Primitive::*;
        let (a, b) = (|| operands.double(0), || operands.double(1));
        let heap = &mut self.state.heap;
        if let Some(function) = double_function(primitive) {
            return Ok(heap.double(function(a(), operands.double(primitive.arity() - 1))));
        }
        let number = match primitive {
            DoubleEq => return Ok(Value::bool(a() == b())),
            DoubleLt => return Ok(Value::bool(a() < b())),
            DoubleLe => return Ok(Value::bool(a() <= b())),
            DoubleSpecial => special(operands.int(1), a(), operands.double(2)),
            DoubleTruncate => return Ok(heap.integer(truncate(a()))),
            DoubleToBits => return Ok(heap.int(a().to_bits() as i64)),
            DoubleFromBits => f64::from_bits(operands.int(0) as u64),
            DoubleShow => return Ok(heap.bytes(format!("{:e}", a()).as_bytes())?),
            IntToDouble => operands.int(0) as f64,
            FloatToBits => return Ok(Value::small((a() as f32).to_bits().into())),
            FloatFromBits => f32::from_bits(operands.int(0) as u32).into(),
            FloatShow => return Ok(heap.bytes(format!("{:e}", a() as f32).as_bytes())?),
            _ => return self.array_primitive(primitive, operands),
        };
        Ok(heap.double(number))
    }
}

fn special(function: i64, x: f64, y: f64) -> f64 {
    match function {
        0 => x.cbrt(),
        1 => x.exp2(),
        2 => x.log2(),
        3 => x.log10(),
        4 => libm::erf(x),
        5 => libm::erfc(x),
        6 => libm::lgamma(x),
        7 => libm::tgamma(x),
        8 => libm::j0(x),
        9 => libm::j1(x),
        10 => libm::y0(x),
        11 => libm::y1(x),
        12 => x.atan2(y),
        13 => x.hypot(y),
        14 => x % y,
        15 => libm::remainder(x, y),
        _ => f64::NAN,
    }
}

fn truncate(number: f64) -> IBig {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    if number.abs() < (1u64 << f64::MANTISSA_DIGITS) as f64 {
        return (number as i64).into();
    }
    let bits = number.abs().to_bits();
    let exponent = (bits >> FRACTION_BITS) as u32 - (f64::MAX_EXP as u32 - 1) - FRACTION_BITS;
    let magnitude = IBig::from(bits & ((1 << FRACTION_BITS) - 1) | 1 << FRACTION_BITS) << exponent as usize;
    if number.is_sign_negative() { -magnitude } else { magnitude }
}
