//! The operations that run primitives. Each is generic over a kernel, which computes the common case.
//!
//! When a kernel declines, any operand that is a thunk is evaluated and the operation is tried again. If
//! there is none and the numbers are not merely [boxed](super::boxed), the runtime carries it out in full.

use std::marker::PhantomData;

use gmachine_bytecode::Primitive;

use super::boxed::{BoxedBranch, BoxedComputation};
use super::control::operations;
use super::evaluate::{FIRST, Force, SECOND};
use super::kernels::{Division, Kernel, Relation, Writer};
use super::{Continuation, Exit, Operation, Registers};
use crate::code::{Ip, RoutineRef, Site, Slot};
use crate::node::Thunk;
use crate::value::Value;
use crate::word::{Tag, Word};

/// The operands of a primitive that gives a result. The first is in the site's slot.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Computation {
    pub site: Site,
    /// A slot, or a small number with its tag.
    pub second: u32,
    /// Where the result goes, or the value that a [`Store`] stores.
    pub third: Slot,
    /// What it does, for boxed numbers.
    pub primitive: Primitive,
    /// Whether the primitive's first operand is the second here.
    pub is_swapped: bool,
    pub source: SecondOperand,
    pub shift: u8,
    /// The second operand, if that is in no slot, or the reciprocal of a divisor.
    pub constant: Word,
}

#[derive(Clone, Copy)]
pub(crate) enum SecondOperand {
    InSlot,
    Constant,
    Divisor,
}

/// The operands of a comparison that is fused with a branch.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Comparison {
    pub site: Site,
    pub second: u32,
    /// Where to go if the relation does not hold.
    pub target: Ip,
}

/// Where the second operand comes from.
pub(crate) trait Source: 'static {
    const IS_SLOT: bool = false;

    unsafe fn read(registers: &Registers, second: u32) -> Value;
}

pub(crate) struct InSlot;
/// A number that fits in `second`.
pub(crate) struct Small;

impl Source for InSlot {
    const IS_SLOT: bool = true;

    #[inline(always)]
    unsafe fn read(registers: &Registers, second: u32) -> Value {
        registers.get(Slot(second))
    }
}

impl Source for Small {
    #[inline(always)]
    unsafe fn read(_: &Registers, second: u32) -> Value {
        let value = Value::from_word(Word(second as i32 as u64));
        // Translation chooses this source for small numbers only. The hint removes a tag check.
        std::hint::assert_unchecked(value.is_small());
        value
    }
}

pub(crate) struct Compute<K, S = InSlot>(PhantomData<(K, S)>);

impl<K: Kernel, S: Source> Operation for Compute<K, S> {
    type Operands = Computation;

    #[inline(always)]
    unsafe fn run<Next: Continuation>(this: &Computation, mut registers: Registers) -> Exit {
        let (first, second) = (registers.get(this.site.slot), S::read(&registers, this.second));
        match K::compute(first, second, registers.state()) {
            Some(result) => registers.finish::<Next>(this, this.third, result),
            None => registers.slow_path::<BoxedComputation>(true, S::IS_SLOT && K::IS_STRICT),
        }
    }
}

/// Goes on if the relation holds, and jumps otherwise.
pub(crate) struct Branch<R, S = InSlot>(PhantomData<(R, S)>);

impl<R: Relation, S: Source> Operation for Branch<R, S> {
    type Operands = Comparison;

    #[inline(always)]
    unsafe fn run<Next: Continuation>(this: &Comparison, registers: Registers) -> Exit {
        match R::holds(registers.get(this.site.slot), S::read(&registers, this.second)) {
            Some(true) => registers.next::<Next>(this),
            Some(false) => registers.branch_to(this.target),
            None => registers.slow_path::<BoxedBranch<R, S>>(true, S::IS_SLOT),
        }
    }
}

/// `value.areEvaluated`, fused with a branch: goes on if both operands are values, and jumps otherwise.
pub(crate) struct IfEvaluated;

impl Operation for IfEvaluated {
    type Operands = Comparison;

    #[inline(always)]
    unsafe fn run<Next: Continuation>(this: &Comparison, registers: Registers) -> Exit {
        for slot in [this.site.slot, Slot(this.second)] {
            if let Some(operand) = Thunk::of(registers.get(slot)) {
                let state = operand.state();
                if state.tag() == Tag::CODE && !RoutineRef::of(state).is_selector() {
                    return registers.branch_to(this.target);
                }
                if state.is_thunk() || state.is_header() {
                    return registers.exit(Exit::Primitive);
                }
                registers.set(slot, Value::from_word(state));
            }
        }
        registers.next::<Next>(this)
    }
}

/// Divides by the constant in `second`, through a multiplication by its reciprocal.
pub(crate) struct DivideBy<D>(PhantomData<D>);

impl Computation {
    /// Makes `divisor`, which is at least 2, the second operand of a [`DivideBy`].
    pub fn set_divisor(&mut self, divisor: u32) {
        // Granlund and Montgomery's multiplier, for dividends of 62 bits.
        let bits = u32::BITS - (divisor - 1).leading_zeros();
        let multiplier = (1u128 << (62 + bits)) / u128::from(divisor) + 1;
        self.source = SecondOperand::Divisor;
        (self.second, self.shift, self.constant) = (divisor, bits as u8 - 1, Word(multiplier as u64));
    }
}

impl<D: Division> Operation for DivideBy<D> {
    type Operands = Computation;

    #[inline(always)]
    unsafe fn run<Next: Continuation>(this: &Computation, registers: Registers) -> Exit {
        let dividend = registers.get(this.site.slot);
        if !dividend.is_small() || (dividend.0 as i64) < 0 {
            return registers.slow_path::<BoxedComputation>(true, false);
        }
        let product = u128::from(dividend.0) * u128::from(this.constant.0);
        let quotient = ((product >> 64) as u64).wrapping_shr(this.shift.into()) << 1;
        let remainder = dividend.0.wrapping_sub(quotient.wrapping_mul(this.second.into()));
        let result = Word(if D::IS_REMAINDER { remainder } else { quotient });
        registers.finish::<Next>(this, this.third, Value::from_word(result))
    }
}

/// Writes an element of an array.
pub(crate) struct Store<W>(PhantomData<W>);

impl<W: Writer> Operation for Store<W> {
    type Operands = Computation;

    #[inline(always)]
    unsafe fn run<Next: Continuation>(this: &Computation, mut registers: Registers) -> Exit {
        let (array, index) = (registers.get(this.site.slot), registers.get(Slot(this.second)));
        let element = registers.get(this.third);
        match index.as_small().and_then(|index| W::write(array, index, element, registers.state())) {
            Some(()) => registers.next::<Next>(this),
            None => registers.slow_path::<CallRuntime>(true, true),
        }
    }
}

operations! {
    /// A primitive that has no kernel.
    General { site: Site } = |_this, registers| {
        registers.exit(Exit::Primitive)
    }
}

/// Evaluates an operand of a kernel that has declined, or else goes on with `Last`.
struct SlowPath<Last, const FIRST_IS_STRICT: bool, const SECOND_IS_STRICT: bool>(PhantomData<Last>);

impl<Last: Continuation, const FIRST_IS_STRICT: bool, const SECOND_IS_STRICT: bool> Continuation
    for SlowPath<Last, FIRST_IS_STRICT, SECOND_IS_STRICT>
{
    #[inline(always)]
    unsafe fn go(mut registers: Registers) -> Exit {
        if FIRST_IS_STRICT {
            registers.value = registers.get(registers.operand_slot(FIRST));
            if registers.value.is_thunk() {
                return Force::<FIRST>::go(registers);
            }
        }
        if SECOND_IS_STRICT {
            registers.value = registers.get(registers.operand_slot(SECOND));
            if registers.value.is_thunk() {
                return Force::<SECOND>::go(registers);
            }
        }
        registers.jump::<Last>()
    }
}

pub(super) struct CallRuntime;

impl Continuation for CallRuntime {
    unsafe fn go(registers: Registers) -> Exit {
        registers.exit(Exit::Primitive)
    }
}

impl Registers {
    #[inline(always)]
    pub(super) unsafe fn slow_path<Last: Continuation>(
        self,
        first_is_strict: bool,
        second_is_strict: bool,
    ) -> Exit {
        match (first_is_strict, second_is_strict) {
            (true, true) => self.jump_cold::<SlowPath<Last, true, true>>(),
            (true, false) => self.jump_cold::<SlowPath<Last, true, false>>(),
            (false, true) => self.jump_cold::<SlowPath<Last, false, true>>(),
            (false, false) => self.jump_cold::<Last>(),
        }
    }
}
