//! Values. Each is one word, which says what it is without a look at the heap.
//!
//! ```text
//!  63                            19 18          3 2   0
//! [ a whole number of 63 bits                       |0]
//! [ a double, rotated                            |1 0 1]
//! [ address / 8                   | payload size |0 0 1]   a thunk, hole or indirection
//! [ address / 8, or 0 if no fields| constructor  |0 1 1]
//! [ address / 8                   | missing      |1 1 1]   a function that lacks this many arguments
//! [ address / 8                   | kind         |1 1 1]   an array, a cell or a large number
//! [ depends on the kind           | kind         |1 1 1]   a header, found only at the start of a node
//! ```
//!
//! The low 19 bits are the [`Tag`].

use gmachine_bytecode::ConstructorId;

use crate::memory::Address;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Value(pub u64);

/// The low bits of a pointer or a header: its class and a 16-bit detail.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub(crate) struct Tag(pub u32);

const TAG_BITS: u32 = 19;
const TAG_MASK: u64 = (1 << TAG_BITS) - 1;
/// How far an address, whose low three bits are zero, is shifted to sit above the tag.
pub(crate) const ADDRESS_SHIFT: u32 = TAG_BITS - 3;

pub(crate) const THUNK: u64 = 1;
pub(crate) const CONSTRUCTOR: u64 = 3;
const DOUBLE: u64 = 5;
pub(crate) const OBJECT: u64 = 7;

/// Added to a double, it turns the exponents of zero, of infinity and of 2^-63 to 2^65 into the class
/// `DOUBLE` (Melançon, Feeley and Serrano, "Float Self-Tagging"). Other doubles are boxed.
const DOUBLE_BIAS: u64 = (1 + 2 * DOUBLE) << 58;
const DOUBLE_ROTATION: u32 = 5;

impl Tag {
    const FIRST_KIND: u32 = 0xFFE0;
    pub const BYTES: Tag = Tag::new(OBJECT, 0xFFE0);
    /// Differs from `BYTES` in one bit.
    pub const CONSTANT_BYTES: Tag = Tag::new(OBJECT, 0xFFE1);
    pub const ARRAY: Tag = Tag::new(OBJECT, 0xFFE2);
    pub const REF: Tag = Tag::new(OBJECT, 0xFFE3);
    /// A whole number that needs all of 64 bits.
    pub const WIDE_INT: Tag = Tag::new(OBJECT, 0xFFE4);
    /// A whole number that needs more than 64 bits.
    pub const BIG_INT: Tag = Tag::new(OBJECT, 0xFFE5);
    pub const BOXED_DOUBLE: Tag = Tag::new(OBJECT, 0xFFE6);

    /// Every header's tag has these bits set, and no value's does.
    const HEADER: Tag = Tag::new(OBJECT, 0xFFF0);
    /// Heads a function or an unevaluated thunk, and points to its routine.
    pub const CODE: Tag = Tag::new(OBJECT, 0xFFF0);
    /// Heads raw data, and holds its length in bytes.
    pub const RAW: Tag = Tag::new(OBJECT, 0xFFF1);
    /// Heads a node that the collector has copied, and points to the copy.
    pub const FORWARD: Tag = Tag::new(OBJECT, 0xFFF2);

    const fn new(class: u64, detail: u32) -> Tag {
        Tag(detail << 3 | class as u32)
    }

    pub const fn constructor(id: ConstructorId) -> Tag {
        Tag::new(CONSTRUCTOR, id.0)
    }

    pub const fn thunk(payload: u32) -> Tag {
        Tag::new(THUNK, payload)
    }

    pub const fn function(missing: u32) -> Tag {
        Tag::new(OBJECT, missing)
    }
}

const _: () = {
    assert!(gmachine_bytecode::limits::MAX_ARITY < Tag::FIRST_KIND);
    assert!(gmachine_bytecode::limits::MAX_CONSTRUCTORS <= 1 << 16);
    assert!(size_of::<usize>() == size_of::<Value>(), "the machine needs a 64-bit target");
};

impl Value {
    pub const ZERO: Value = Value(0);
    pub const FALSE: Value = Value::nullary(ConstructorId::FALSE);
    pub const TRUE: Value = Value::nullary(ConstructorId::TRUE);
    pub const UNIT: Value = Value::nullary(ConstructorId::UNIT);
    pub const FAIL: Value = Value::nullary(ConstructorId::FAIL);

    /// The header of a node made by `alloc`, which `update` may fill.
    pub const HOLE: Value = Value::header(0xFFF3);
    /// The header of a thunk under evaluation.
    pub const BLACK_HOLE: Value = Value::header(0xFFF4);
    /// The header of a thunk that raises the exception in its one field.
    pub const RAISED: Value = Value::header(0xFFF5);
    /// The header of a thunk whose evaluation was cut short by a limit.
    pub const ABANDONED: Value = Value::header(0xFFF6);

    const fn header(kind: u32) -> Value {
        Value(Tag::new(OBJECT, kind).0 as u64)
    }

    pub const fn nullary(constructor: ConstructorId) -> Value {
        Value(Tag::constructor(constructor).0 as u64)
    }

    #[inline(always)]
    pub fn bool(truth: bool) -> Value {
        if truth { Value::TRUE } else { Value::FALSE }
    }

    /// A number known to fit in 63 bits, such as a length.
    #[inline(always)]
    pub const fn small(number: i64) -> Value {
        Value((number << 1) as u64)
    }

    #[inline(always)]
    pub fn try_small(number: i64) -> Option<Value> {
        number.checked_add(number).map(|twice| Value(twice as u64))
    }

    #[inline(always)]
    pub fn try_double(number: f64) -> Option<Value> {
        let value = Value(number.to_bits().wrapping_add(DOUBLE_BIAS).rotate_left(DOUBLE_ROTATION));
        (value.class() == DOUBLE).then_some(value)
    }

    #[inline(always)]
    pub fn pointer(address: Address, tag: Tag) -> Value {
        Value((address.bits() << ADDRESS_SHIFT) + u64::from(tag.0))
    }

    pub fn raw_header(bytes: usize) -> Value {
        Value((bytes as u64) << TAG_BITS | u64::from(Tag::RAW.0))
    }

    #[inline(always)]
    pub fn class(self) -> u64 {
        self.0 & 7
    }

    /// Equal to a pointer's or a header's tag only if the value is one.
    #[inline(always)]
    pub fn tag(self) -> Tag {
        Tag((self.0 & TAG_MASK) as u32)
    }

    #[inline(always)]
    pub fn detail(self) -> usize {
        usize::from((self.0 >> 3) as u16)
    }

    /// Where a pointer points.
    #[inline(always)]
    pub fn address(self) -> Address {
        Address::from_bits((self.0 >> TAG_BITS) << 3)
    }

    /// The length in bytes that a raw header holds.
    #[inline(always)]
    pub fn raw_length(self) -> usize {
        (self.0 >> TAG_BITS) as usize
    }

    /// The same address under another tag.
    #[inline(always)]
    pub fn with_tag(self, tag: Tag) -> Value {
        Value(self.0 & !TAG_MASK | u64::from(tag.0))
    }

    #[inline(always)]
    pub fn is_small(self) -> bool {
        self.0 & 1 == 0
    }

    #[inline(always)]
    pub fn is_thunk(self) -> bool {
        self.class() == THUNK
    }

    #[inline(always)]
    pub fn is_header(self) -> bool {
        !self.0 & u64::from(Tag::HEADER.0) == 0
    }

    #[inline(always)]
    pub fn is_function(self) -> bool {
        self.class() == OBJECT && self.detail() < Tag::FIRST_KIND as usize
    }

    #[inline(always)]
    pub fn is_bytes(self) -> bool {
        self.tag().0 | (Tag::BYTES.0 ^ Tag::CONSTANT_BYTES.0) == Tag::CONSTANT_BYTES.0
    }

    /// Whether it points to a node, in the heap or outside.
    pub fn is_pointer(self) -> bool {
        matches!(self.class(), THUNK | CONSTRUCTOR | OBJECT) && !self.is_header() && self.0 > TAG_MASK
    }

    #[inline(always)]
    pub fn as_small(self) -> Option<i64> {
        self.is_small().then_some(self.0 as i64 >> 1)
    }

    #[inline(always)]
    pub fn as_immediate_double(self) -> Option<f64> {
        let bits = self.0.rotate_right(DOUBLE_ROTATION).wrapping_sub(DOUBLE_BIAS);
        (self.class() == DOUBLE).then_some(f64::from_bits(bits))
    }

    pub fn as_constructor(self) -> Option<ConstructorId> {
        (self.class() == CONSTRUCTOR).then_some(ConstructorId(self.detail() as u32))
    }

    /// A whole number that fits in 64 bits.
    #[inline(always)]
    pub fn as_int(self) -> Option<i64> {
        self.as_small().or_else(|| (self.tag() == Tag::WIDE_INT).then(|| self.address().get(1).0 as i64))
    }

    #[inline(always)]
    pub fn as_double(self) -> Option<f64> {
        self.as_immediate_double()
            .or_else(|| (self.tag() == Tag::BOXED_DOUBLE).then(|| f64::from_bits(self.address().get(1).0)))
    }

    /// What a thunk's node starts with: a header, or the value that it is an indirection to.
    #[inline(always)]
    pub fn state(self) -> Value {
        debug_assert!(self.is_thunk());
        self.address().get(0)
    }

    /// The target, if this is an indirection.
    #[inline(always)]
    pub fn indirection(self) -> Option<Value> {
        self.is_thunk().then(|| self.state()).filter(|state| !state.is_header())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn everyday_doubles_are_immediate() {
        for number in [0.0, -0.0, 1.0, -2.5e-18, 3e19, f64::INFINITY, f64::NAN] {
            let back = Value::try_double(number).and_then(Value::as_immediate_double);
            assert_eq!(back.map(f64::to_bits), Some(number.to_bits()));
        }
        assert_eq!(Value::try_double(1e-30), None);
    }

    #[test]
    fn small_numbers_have_63_bits() {
        for number in [0, -1, (1 << 62) - 1, -(1 << 62)] {
            assert_eq!(Value::try_small(number).and_then(Value::as_small), Some(number));
        }
        assert_eq!(Value::try_small(1 << 62), None);
    }
}
