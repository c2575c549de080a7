//! The operations that run primitives. Each is generic over a kernel, which computes the common case.
//!
//! When a kernel declines, any operand that is a thunk is evaluated and the operation is tried again. If
//! there is none, the runtime carries out the primitive in full.

use std::marker::PhantomData;

use super::control::operations;
use super::evaluate::{FIRST, Force, SECOND};
use super::kernels::{Division, Kernel, Relation, Writer};
use super::{Continuation, Exit, Operation, Registers};
use crate::code::{Ip, Site, Slot};
use crate::value::Value;

/// The operands of a primitive that gives a result. The first is in the site's slot.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Computation {
    pub site: Site,
    /// A slot, or a small number with its tag.
    pub second: u32,
    /// Where the result goes, or the value that a [`Store`] stores.
    pub third: Slot,
    pub shift: u32,
    pub constant: Value,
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

    fn read(registers: &Registers, second: u32, constant: Value) -> Value;
}

pub(crate) struct InSlot;
/// A number that fits in `second`.
pub(crate) struct Small;
pub(crate) struct Constant;

impl Source for InSlot {
    const IS_SLOT: bool = true;

    #[inline(always)]
    fn read(registers: &Registers, second: u32, _: Value) -> Value {
        registers.get(Slot(second))
    }
}

impl Source for Small {
    #[inline(always)]
    fn read(_: &Registers, second: u32, _: Value) -> Value {
        let value = Value(second as i32 as u64);
        // SAFETY: translation chooses this source for small numbers only. The hint removes a tag check.
        unsafe { std::hint::assert_unchecked(value.is_small()) };
        value
    }
}

impl Source for Constant {
    #[inline(always)]
    fn read(_: &Registers, _: u32, constant: Value) -> Value {
        constant
    }
}

pub(crate) struct Compute<K, S>(PhantomData<(K, S)>);

impl<K: Kernel, S: Source> Operation for Compute<K, S> {
    type Operands = Computation;

    #[inline(always)]
    fn run<Next: Continuation>(this: &Computation, mut registers: Registers) -> Exit {
        let (first, second) =
            (registers.get(this.site.slot), S::read(&registers, this.second, this.constant));
        match K::compute(first, second, registers.state()) {
            Some(result) => registers.finish::<Next>(this, this.third, result),
            None => registers.decline(S::IS_SLOT && K::IS_STRICT),
        }
    }
}

/// Goes on if the relation holds, and jumps otherwise.
pub(crate) struct Branch<R, S>(PhantomData<(R, S)>);

impl<R: Relation, S: Source> Operation for Branch<R, S> {
    type Operands = Comparison;

    #[inline(always)]
    fn run<Next: Continuation>(this: &Comparison, registers: Registers) -> Exit {
        match R::holds(registers.get(this.site.slot), S::read(&registers, this.second, Value::ZERO)) {
            Some(true) => registers.next::<Next>(this),
            Some(false) => registers.branch_to(this.target),
            None => registers.decline(S::IS_SLOT),
        }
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
        (self.second, self.shift, self.constant) = (divisor, bits - 1, Value(multiplier as u64));
    }
}

impl<D: Division> Operation for DivideBy<D> {
    type Operands = Computation;

    #[inline(always)]
    fn run<Next: Continuation>(this: &Computation, registers: Registers) -> Exit {
        let dividend = registers.get(this.site.slot);
        if !dividend.is_small() {
            return registers.decline(false);
        }
        if (dividend.0 as i64) < 0 {
            return registers.detour::<DivideNegative<D>>();
        }
        let product = u128::from(dividend.0) * u128::from(this.constant.0);
        let quotient = ((product >> 64) as u64).wrapping_shr(this.shift) << 1;
        let remainder = dividend.0.wrapping_sub(quotient.wrapping_mul(this.second.into()));
        registers.finish::<Next>(this, this.third, Value(if D::IS_REMAINDER { remainder } else { quotient }))
    }
}

struct DivideNegative<D>(PhantomData<D>);

impl<D: Division> Continuation for DivideNegative<D> {
    #[inline(always)]
    fn go(registers: Registers) -> Exit {
        let this: Computation = registers.trailing(0);
        match D::divide(registers.get(this.site.slot).0 as i64 >> 1, this.second.into()) {
            Some(result) => registers.finish::<super::Dispatch>(&this, this.third, Value::small(result)),
            None => registers.exit(Exit::Primitive),
        }
    }
}

/// Writes an element of an array.
pub(crate) struct Store<W>(PhantomData<W>);

impl<W: Writer> Operation for Store<W> {
    type Operands = Computation;

    #[inline(always)]
    fn run<Next: Continuation>(this: &Computation, mut registers: Registers) -> Exit {
        let (array, index) = (registers.get(this.site.slot), registers.get(Slot(this.second)));
        let element = registers.get(this.third);
        match index.as_small().and_then(|index| W::write(array, index, element, registers.state())) {
            Some(()) => registers.next::<Next>(this),
            None => registers.decline(true),
        }
    }
}

operations! {
    /// A primitive that has no kernel.
    General { site: Site } = |_this, registers| {
        registers.exit(Exit::Primitive)
    }
}

/// What follows when a kernel declines.
struct Decline<const SECOND_IS_STRICT: bool>;

impl<const SECOND_IS_STRICT: bool> Continuation for Decline<SECOND_IS_STRICT> {
    #[inline(always)]
    fn go(mut registers: Registers) -> Exit {
        registers.value = registers.get(registers.operand_slot(FIRST));
        if registers.value.is_thunk() {
            return Force::<FIRST>::go(registers);
        }
        if SECOND_IS_STRICT {
            registers.value = registers.get(registers.operand_slot(SECOND));
            if registers.value.is_thunk() {
                return Force::<SECOND>::go(registers);
            }
        }
        registers.exit(Exit::Primitive)
    }
}

impl Registers {
    #[inline(always)]
    fn decline(self, second_is_strict: bool) -> Exit {
        if second_is_strict { self.detour::<Decline<true>>() } else { self.detour::<Decline<false>>() }
    }
}
