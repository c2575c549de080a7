//! The forms in which a primitive can run: which operation, and where its operands come from.

use crate::operations::{Comparison, Computation, Opcode};

/// Chooses an operation, given which of the two operands and the result are raw.
pub(super) type Choice<Operands> = fn([bool; 3]) -> Opcode<Operands>;

#[derive(Clone, Copy)]
pub(crate) enum Form {
    /// The runtime does it, and takes its operands from anywhere.
    General,
    Kernel {
        opcode: Opcode<Computation>,
        second: Second,
        is_swapped: bool,
    },
    Store(Opcode<Computation>),
    /// Arithmetic on doubles, whose second operand may be a literal.
    Float {
        choice: Choice<Computation>,
        literal: Option<f64>,
        is_swapped: bool,
    },
}

/// What a kernel's second operand is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Second {
    Slot,
    /// A small number with its tag.
    Small(i32),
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
            Form::Float { literal, is_swapped, .. } => literal.is_some() && index == usize::from(!is_swapped),
        }
    }

    /// Whether the operation's first operand is the primitive's second.
    pub fn is_swapped(self) -> bool {
        matches!(self, Form::Kernel { is_swapped: true, .. } | Form::Float { is_swapped: true, .. })
    }
}

/// A comparison that is fused with a branch.
#[derive(Clone, Copy)]
pub(crate) enum Test {
    Word {
        /// Goes on if the primitive gives `True`.
        direct: Opcode<Comparison>,
        /// Goes on if it gives `False`.
        inverse: Option<Opcode<Comparison>>,
        /// The second operand, if it is in no slot.
        small: Option<i32>,
        is_swapped: bool,
    },
    Float(Choice<Comparison>),
}

impl Test {
    pub fn takes_constant(self, index: usize) -> bool {
        matches!(self, Test::Word { small: Some(_), is_swapped, .. } if index == usize::from(!is_swapped))
    }
}
