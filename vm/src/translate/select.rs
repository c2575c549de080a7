//! Which operation runs a primitive, given which of its operands are constants.

use gmachine_bytecode::Primitive;

use super::graph::Operand;
use crate::operations::kernels::{self as k, Kernel};
use crate::operations::{
    Branch, Comparison, Computation, Compute, Constant, DivideBy, IfEvaluated, InSlot, Opcode, Small, Store,
    opcode,
};
use crate::value::Value;

#[derive(Clone, Copy)]
pub(super) enum Form {
    /// The runtime does it, and takes its operands from anywhere.
    General,
    Kernel {
        opcode: Opcode<Computation>,
        second: Second,
        is_swapped: bool,
    },
    Store(Opcode<Computation>),
}

/// What a kernel's second operand is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Second {
    Slot,
    /// A small number with its tag.
    Small(i32),
    Constant(Value),
    Divisor(u32),
}

impl Form {
    pub fn takes_constant(self, index: usize) -> bool {
        match self {
            Form::General => true,
            Form::Kernel { second, is_swapped, .. } => {
                second != Second::Slot && index == usize::from(!is_swapped)
            }
            Form::Store(_) => false,
        }
    }
}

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
        DoubleAdd => floating::<k::DoubleAdd, k::DoubleAdd>(operands),
        DoubleSub => floating::<k::DoubleSubtract, k::DoubleSubtractFrom>(operands),
        DoubleMul => floating::<k::DoubleMultiply, k::DoubleMultiply>(operands),
        DoubleDiv => floating::<k::DoubleDivide, k::DoubleDivideInto>(operands),
        DoubleEq => in_slots::<k::Test<k::DoubleEqual>>(),
        DoubleLt => in_slots::<k::Test<k::DoubleLess>>(),
        DoubleLe => in_slots::<k::Test<k::DoubleAtMost>>(),
        DoubleNegate => unary::<k::DoubleNegate>(),
        DoubleAbs => unary::<k::DoubleAbs>(),
        DoubleSqrt => unary::<k::DoubleSqrt>(),
        DoubleTruncate => unary::<k::DoubleTruncate>(),
        FloatNarrow => unary::<k::FloatNarrow>(),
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
        _ => Form::General,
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

fn floating<K: Kernel, Mirror: Kernel>(operands: &[Operand]) -> Form {
    let with = |opcode, constant, is_swapped| Form::Kernel {
        opcode,
        second: Second::Constant(constant),
        is_swapped,
    };
    match *operands {
        [_, Operand::Constant(second)] => with(opcode::<Compute<K, Constant>>(), second, false),
        [Operand::Constant(first), _] => with(opcode::<Compute<Mirror, Constant>>(), first, true),
        _ => in_slots::<K>(),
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

/// A comparison that is fused with a branch.
#[derive(Clone, Copy)]
pub(super) struct Test {
    /// Goes on if the primitive gives `True`.
    pub direct: Opcode<Comparison>,
    /// Goes on if it gives `False`.
    pub inverse: Option<Opcode<Comparison>>,
    pub small: Option<i32>,
    pub is_swapped: bool,
}

impl Test {
    pub fn takes_constant(self, index: usize) -> bool {
        self.small.is_some() && index == usize::from(!self.is_swapped)
    }
}

pub(super) fn test(primitive: Primitive, operands: &[Operand]) -> Option<Test> {
    use Primitive::*;
    let is_swapped =
        matches!(*operands, [first, second] if small(first).is_some() && small(second).is_none());
    let in_slots = |direct| Test { direct, inverse: None, small: None, is_swapped: false };
    Some(match primitive {
        IntEq | IntegerEq => ordering::<k::Equal, k::Unequal>(operands, is_swapped),
        IntNe | IntegerNe => ordering::<k::Unequal, k::Equal>(operands, is_swapped),
        IntLt | IntegerLt if is_swapped => ordering::<k::Greater, k::AtMost>(operands, is_swapped),
        IntLt | IntegerLt => ordering::<k::Less, k::AtLeast>(operands, is_swapped),
        IntLe | IntegerLe if is_swapped => ordering::<k::AtLeast, k::Less>(operands, is_swapped),
        IntLe | IntegerLe => ordering::<k::AtMost, k::Greater>(operands, is_swapped),
        ValueAreEvaluated => in_slots(opcode::<IfEvaluated>()),
        WordLt => in_slots(opcode::<Branch<k::WordLess, InSlot>>()),
        DoubleEq => in_slots(opcode::<Branch<k::DoubleEqual, InSlot>>()),
        DoubleLt => in_slots(opcode::<Branch<k::DoubleLess, InSlot>>()),
        DoubleLe => in_slots(opcode::<Branch<k::DoubleAtMost, InSlot>>()),
        _ => return None,
    })
}

fn ordering<R: k::Relation, Inverse: k::Relation>(operands: &[Operand], is_swapped: bool) -> Test {
    let small = small(operands[usize::from(!is_swapped)]);
    let (direct, inverse) = match small {
        Some(_) => (opcode::<Branch<R, Small>>(), opcode::<Branch<Inverse, Small>>()),
        None => (opcode::<Branch<R, InSlot>>(), opcode::<Branch<Inverse, InSlot>>()),
    };
    Test { direct, inverse: Some(inverse), small, is_swapped }
}
