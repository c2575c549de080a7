//! Which operation runs a primitive, given which of its operands are constants.

use gmachine_bytecode::Primitive;

use super::doubles;
use super::form::{Form, Second, Test};
use super::graph::Operand;
use crate::operations::kernels::{self as k, Kernel, Relation};
use crate::operations::{Branch, Compute, DivideBy, IfEvaluated, InSlot, Small, Source, Store, opcode};
use crate::value::Value;

pub(super) fn form(primitive: Primitive, operands: &[Operand]) -> Form {
    use Primitive::*;
    match primitive {
        IntAdd | IntegerAdd => whole::<k::Add, k::Add>(operands),
        IntSub | IntegerSub => whole::<k::Subtract, k::SubtractFrom>(operands),
        IntMul | IntegerMul => whole::<k::Multiply, k::Multiply>(operands),
        IntAnd | IntegerAnd => whole::<k::And, k::And>(operands),
        IntOr | IntegerOr => whole::<k::Or, k::Or>(operands),
        IntXor | IntegerXor => whole::<k::Xor, k::Xor>(operands),
        IntEq | IntegerEq => whole::<k::Test<k::Equal>, k::Test<k::Equal>>(operands),
        IntNe | IntegerNe => whole::<k::Test<k::Unequal>, k::Test<k::Unequal>>(operands),
        IntLt | IntegerLt => whole::<k::Test<k::Less>, k::Test<k::Greater>>(operands),
        IntLe | IntegerLe => whole::<k::Test<k::AtMost>, k::Test<k::AtLeast>>(operands),
        IntQuot | IntegerQuot => division::<k::Quot>(operands),
        IntRem | IntegerRem => division::<k::Rem>(operands),
        IntDiv | IntegerDiv => division::<k::Div>(operands),
        IntMod | IntegerMod => division::<k::Mod>(operands),
        WordQuot => in_slots::<k::Unsigned<k::Quot>>(),
        WordRem => in_slots::<k::Unsigned<k::Rem>>(),
        IntShiftLeft => ordered::<k::ShiftLeft>(operands),
        IntShiftRight => ordered::<k::ShiftRight>(operands),
        WordShiftRight => ordered::<k::WordShiftRight>(operands),
        WordLt => in_slots::<k::Test<k::WordLess>>(),
        IntPopCount => unary::<k::PopCount>(),
        IntLeadingZeros => unary::<k::LeadingZeros>(),
        IntTrailingZeros => unary::<k::TrailingZeros>(),
        IntToDouble => unary::<k::ToDouble>(),
        IntegerToInt => unary::<k::Identity>(),
        IntegerToDouble => ordered::<k::ScaledToDouble>(operands),
        DoubleEq => in_slots::<k::Test<k::DoubleEqual>>(),
        DoubleLt => in_slots::<k::Test<k::DoubleLess>>(),
        DoubleLe => in_slots::<k::Test<k::DoubleAtMost>>(),
        DoubleTruncate => unary::<k::DoubleTruncate>(),
        ValueTag => unary::<k::ValueTag>(),
        RefRead => unary::<k::RefRead>(),
        RefWrite => in_slots::<k::RefWrite>(),
        ArrayLength => unary::<k::ArrayLength>(),
        ArrayRead | ArrayIndex => ordered::<k::ArrayRead>(operands),
        ArrayWrite => Form::Store(opcode::<Store<k::ArrayWrite>>()),
        BytesLength => unary::<k::BytesLength>(),
        BytesRead8 | BytesIndex8 => in_slots::<k::Access<u8>>(),
        BytesRead16 | BytesIndex16 => in_slots::<k::Access<u16>>(),
        BytesRead32 | BytesIndex32 => in_slots::<k::Access<u32>>(),
        BytesRead64 | BytesIndex64 => in_slots::<k::Access<u64>>(),
        BytesReadDouble | BytesIndexDouble => in_slots::<k::BytesReadDouble>(),
        BytesWrite8 => Form::Store(opcode::<Store<k::Access<u8>>>()),
        BytesWrite16 => Form::Store(opcode::<Store<k::Access<u16>>>()),
        BytesWrite32 => Form::Store(opcode::<Store<k::Access<u32>>>()),
        BytesWrite64 => Form::Store(opcode::<Store<k::Access<u64>>>()),
        BytesWriteDouble => Form::Store(opcode::<Store<k::BytesWriteDouble>>()),
        _ => doubles::form(primitive, operands).unwrap_or(Form::General),
    }
}

fn kernel<K: Kernel>(second: Second, is_swapped: bool) -> Form {
    let opcode = match second {
        Second::Small(_) => opcode::<Compute<K, Small>>(),
        _ => opcode::<Compute<K, InSlot>>(),
    };
    Form::Kernel { opcode, second, is_swapped }
}

fn in_slots<K: Kernel>() -> Form {
    Form::Kernel { opcode: opcode::<Compute<K, InSlot>>(), second: Second::Slot, is_swapped: false }
}

fn unary<K: Kernel>() -> Form {
    Form::Kernel { opcode: opcode::<Compute<K, Small>>(), second: Second::Small(0), is_swapped: false }
}

/// A kernel whose operands cannot change places.
fn ordered<K: Kernel>(operands: &[Operand]) -> Form {
    kernel::<K>(small(operands[1]).map_or(Second::Slot, Second::Small), false)
}

/// `Mirror` is `K` with its operands exchanged.
fn whole<K: Kernel, Mirror: Kernel>(operands: &[Operand]) -> Form {
    match (small(operands[0]), small(operands[1])) {
        (Some(first), None) => kernel::<Mirror>(Second::Small(first), true),
        _ => ordered::<K>(operands),
    }
}

fn division<D: k::Division>(operands: &[Operand]) -> Form {
    let Operand::Constant(divisor) = operands[1] else { return in_slots::<k::Divide<D>>() };
    match divisor.as_small().and_then(|divisor| u32::try_from(divisor).ok()) {
        Some(divisor @ 2..) => Form::Kernel {
            opcode: opcode::<DivideBy<D>>(),
            second: Second::Divisor(divisor),
            is_swapped: false,
        },
        _ => in_slots::<k::Divide<D>>(),
    }
}

fn small(operand: Operand) -> Option<i32> {
    match operand {
        Operand::Constant(value) if value.is_small() => i32::try_from(value.0 as i64).ok(),
        _ => None,
    }
}

/// The length of a table for a switch with keys from `low` to `high`, unless it would be mostly empty.
pub(super) fn dense_table(low: i64, high: i64, arms: usize) -> Option<usize> {
    let distance = high.abs_diff(low);
    (distance <= 4 * arms as u64 + 128).then(|| distance as usize + 1)
}

pub(super) fn test(primitive: Primitive, operands: &[Operand]) -> Option<Test> {
    use Primitive::*;
    let in_slots = |direct| Test::Word { direct, inverse: None, small: None, is_swapped: false };
    Some(match primitive {
        IntEq | IntegerEq => ordering::<k::Equal, k::Unequal, k::Equal, k::Unequal>(operands),
        IntNe | IntegerNe => ordering::<k::Unequal, k::Equal, k::Unequal, k::Equal>(operands),
        IntLt | IntegerLt => ordering::<k::Less, k::AtLeast, k::Greater, k::AtMost>(operands),
        IntLe | IntegerLe => ordering::<k::AtMost, k::Greater, k::AtLeast, k::Less>(operands),
        ValueAreEvaluated => in_slots(opcode::<IfEvaluated>()),
        WordLt => in_slots(opcode::<Branch<k::WordLess, InSlot>>()),
        _ => return doubles::test(primitive),
    })
}

/// The relations are `R`, its negation, and the same two with their operands exchanged.
fn ordering<R: Relation, NotR: Relation, Mirror: Relation, NotMirror: Relation>(
    operands: &[Operand],
) -> Test {
    against::<R, NotR>(operands[1], false)
        .or_else(|| against::<Mirror, NotMirror>(operands[0], true))
        .unwrap_or_else(|| branches::<R, NotR, InSlot>(None, false))
}

/// A comparison with a constant that needs no slot.
fn against<R: Relation, NotR: Relation>(constant: Operand, is_swapped: bool) -> Option<Test> {
    if let Some(number) = small(constant) {
        return Some(branches::<R, NotR, Small>(Some(number), is_swapped));
    }
    let Operand::Constant(wide) = constant else { return None };
    let sign = wide.as_int().filter(|_| !wide.is_small())?.signum();
    Some(match R::holds(Value::ZERO, Value::small(sign))? {
        true => branches::<k::Always<true>, k::Always<false>, Small>(Some(0), is_swapped),
        false => branches::<k::Always<false>, k::Always<true>, Small>(Some(0), is_swapped),
    })
}

fn branches<R: Relation, NotR: Relation, S: Source>(small: Option<i32>, is_swapped: bool) -> Test {
    Test::Word {
        direct: opcode::<Branch<R, S>>(),
        inverse: Some(opcode::<Branch<NotR, S>>()),
        small,
        is_swapped,
    }
}
