//! The instructions of a plain register machine, which each processor's back end turns into a few of its own.
//!
//! Registers are the processor's. Two of them, `TEMP` and `SPARE`, never hold a variable, and an instruction may
//! overwrite those where it says so.

use std::ops::Not;

/// A general register by the processor's number, or from [`Register::FIRST_FLOAT`] on, one for doubles.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Register(pub u8);

impl Register {
    pub const FIRST_FLOAT: u8 = 32;

    pub fn is_float(self) -> bool {
        self.0 >= Register::FIRST_FLOAT
    }

    /// Its number among those of its kind.
    pub fn number(self) -> u8 {
        self.0 % Register::FIRST_FLOAT
    }

    /// The set of registers that has only this one.
    pub fn bit(self) -> u64 {
        1 << self.0
    }

    /// The memory this many bytes from the address that it holds.
    pub const fn at(self, offset: i32) -> Memory {
        Memory { base: self, offset, index: None }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Memory {
    pub base: Register,
    pub offset: i32,
    /// Counts elements of the width that is loaded or stored. Only those two instructions take one.
    pub index: Option<Register>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Label(pub u32);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Register(Register),
    Number(i32),
    /// Only for a sum, a difference or a comparison.
    Memory(Memory),
}

impl From<Register> for Source {
    fn from(register: Register) -> Source {
        Source::Register(register)
    }
}

impl From<i32> for Source {
    fn from(number: i32) -> Source {
        Source::Number(number)
    }
}

impl From<Memory> for Source {
    fn from(memory: Memory) -> Source {
        Source::Memory(memory)
    }
}

/// The bits that are loaded or stored. Each is worth the logarithm of its bytes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Width {
    W8,
    W16,
    W32,
    W64,
}

/// Arithmetic that wraps. The count of a shift is below 64, and that of a rotation is a number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Binary {
    Add,
    Subtract,
    Multiply,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
    RotateRight,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Unary {
    /// Keeps the low 32 bits.
    LowHalf,
    PopCount,
    LeadingZeros,
    TrailingZeros,
    ToDouble,
    /// Of a double that is within range.
    Truncate,
    Negate,
    Magnitude,
    SquareRoot,
    Floor,
    Round,
    /// Rounds to single precision.
    Narrow,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum FloatBinary {
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Less,
    AtMost,
    /// Less, without signs.
    Below,
    NotAbove,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Question {
    /// Of two general registers, or of two doubles.
    Compare(Relation, Register, Source),
    /// Whether these low bits have this value. It overwrites `SPARE`, unless the value is zero.
    Bits { register: Register, mask: i32, value: i32 },
}

/// A question, and the answer that passes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Test(pub Question, pub bool);

impl Test {
    pub fn compare(relation: Relation, left: Register, right: impl Into<Source>) -> Test {
        Test(Question::Compare(relation, left, right.into()), true)
    }

    pub fn bits(register: Register, mask: u64, value: u64) -> Test {
        Test(Question::Bits { register, mask: mask as i32, value: value as i32 }, true)
    }
}

impl Not for Test {
    type Output = Test;

    fn not(self) -> Test {
        Test(self.0, !self.1)
    }
}

/// The destination comes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Instruction {
    Label(Label),
    /// Pads the code so that a loop starts well.
    Align,
    /// Copies the bits, between registers of either kind.
    Move(Register, Register),
    Constant(Register, u64),
    /// Of a label of the same listing.
    Address(Register, Label),
    /// Extends with zeros.
    Load(Width, Register, Memory),
    Store(Width, Memory, Source),
    Binary(Binary, Register, Register, Source),
    /// A sum, a difference or a product, which jumps if it overflows. The destination is not the second operand.
    Checked(Binary, Register, Register, Source, Label),
    /// Subtracts a number from a register, and jumps if that was less.
    Deduct(Register, i32, Label),
    /// It may overwrite `TEMP` and `FLOAT_TEMP`.
    Unary(Unary, Register, Register),
    Float(FloatBinary, Register, Register, Register),
    /// Puts the high word of the product of `TEMP` and a register in `SPARE`, and overwrites `TEMP`.
    MultiplyHigh {
        is_signed: bool,
        factor: Register,
    },
    /// Puts the quotient in `TEMP`, and the remainder in `SPARE`. The divisor is positive.
    Divide {
        is_signed: bool,
        dividend: Register,
        divisor: Register,
    },
    /// Copies a general register if the test passes, without a branch.
    MoveIf(Test, Register, Register),
    /// Copies twice a register unless that overflows, without a branch. It overwrites `SPARE`.
    MoveTwice(Register, Register),
    Jump(Label),
    /// To a label of the same listing, unless the back end reaches further.
    JumpIf(Test, Label),
    JumpTo(Register),
    JumpThrough(Memory),
    /// Calls a stub, which calls no other.
    Call(Label),
    Return,
    /// Within a stub that was called: calls the helper in `SPARE` on `STATE` and `TEMP`, which gets the result.
    CallHelper,
    /// Starts a C function of two arguments, which go to `STATE` and `TEMP`.
    Prologue,
    /// Returns `TEMP` from that function.
    Epilogue,
}
