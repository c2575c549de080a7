//! What machine code knows of a value, and what each primitive needs to know of its operands.

use gmachine_bytecode::{Operand, Primitive};

use crate::value::Value;
use crate::word::Tag;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Fact {
    Unknown,
    Evaluated,
    /// A whole number that fits in 64 bits. Taken without a sign, it fits in this many.
    Int(u8),
    Double,
    /// A byte array, perhaps a constant one.
    Bytes,
    Tagged(Tag),
}

impl Fact {
    pub const INT: Fact = Fact::Int(64);
    /// A number that is not negative, and needs no box.
    pub const SMALL: Fact = Fact::Int(62);
    pub const ARRAY: Fact = Fact::Tagged(Tag::ARRAY);
    pub const WRITABLE_BYTES: Fact = Fact::Tagged(Tag::BYTES);

    pub fn of(constant: Value) -> Fact {
        match constant.as_int() {
            Some(number) => Fact::Int((i64::BITS - number.leading_zeros()) as u8),
            None if constant.as_double().is_some() => Fact::Double,
            None if constant.is_bytes() => Fact::Bytes,
            None => Fact::Tagged(constant.tag()),
        }
    }

    /// What holds for a primitive's operand or result of this kind.
    pub fn of_kind(kind: Operand) -> Fact {
        match kind {
            Operand::Lazy => Fact::Unknown,
            Operand::Int => Fact::INT,
            Operand::Double => Fact::Double,
            Operand::Bytes => Fact::Bytes,
            Operand::Array => Fact::ARRAY,
            Operand::Ref => Fact::Tagged(Tag::REF),
            _ => Fact::Evaluated,
        }
    }

    /// What must hold for an operand of a primitive.
    pub fn demanded(primitive: Primitive, index: usize) -> Fact {
        use Primitive::*;
        match (primitive, index) {
            (BytesWrite8 | BytesWrite16 | BytesWrite32 | BytesWrite64 | BytesWriteDouble, 0) => {
                Fact::WRITABLE_BYTES
            }
            _ => Fact::of_kind(primitive.operands()[index]),
        }
    }

    pub fn implies(self, other: Fact) -> bool {
        match (self, other) {
            (_, Fact::Unknown) | (Fact::WRITABLE_BYTES, Fact::Bytes) => true,
            (known, Fact::Evaluated) => known != Fact::Unknown,
            (Fact::Int(bits), Fact::Int(most)) => bits <= most,
            _ => self == other,
        }
    }

    /// Whether some value satisfies both.
    pub fn admits(self, other: Fact) -> bool {
        self.implies(other) || other.implies(self)
    }

    /// What holds if either does.
    pub fn or(self, other: Fact) -> Fact {
        match (self.implies(other), other.implies(self)) {
            (true, _) => other,
            (_, true) => self,
            _ => Fact::Evaluated,
        }
    }

    /// Whether the raw form says all there is to say, so that the tagged word can be made again from it.
    pub fn is_number(self) -> bool {
        matches!(self, Fact::Int(_) | Fact::Double)
    }

    /// Whether it has a raw form. That of an array is its address.
    pub fn has_raw_form(self) -> bool {
        self.is_number() || matches!(self, Fact::Bytes | Fact::WRITABLE_BYTES | Fact::ARRAY)
    }
}
