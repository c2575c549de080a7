//! The terms in which call-arity analysis says how a value is used.

use gmc_core::Expr;
use serde::{Deserialize, Serialize};

/// Arguments beyond this many are not counted.
const MAX_ARGUMENTS: usize = 16;

/// The arguments that a value is sure to be applied to.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Shape {
    count: u8,
    /// Bit `n` tells whether argument `n` is a world token.
    worlds: u32,
}

/// What all the uses of a value have in common.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Usage {
    pub shape: Shape,
    /// Whether there is at most one use as the program runs.
    pub is_once: bool,
}

impl Shape {
    pub const NONE: Shape = Shape { count: 0, worlds: 0 };
    /// That of an action that is run.
    pub const WORLD: Shape = Shape { count: 1, worlds: 1 };

    pub fn count(self) -> usize {
        self.count.into()
    }

    pub fn is_world(self, index: usize) -> bool {
        self.worlds >> index & 1 == 1
    }

    /// The shape of a function whose result has this one, once it has been given these arguments.
    pub fn behind(self, arguments: &[Expr]) -> Shape {
        let is_world = |argument| matches!(argument, &Expr::Var(variable) if variable.is_world);
        arguments.iter().rfold(self, |shape, argument| shape.behind_one(is_world(argument)))
    }

    pub fn behind_one(self, is_world: bool) -> Shape {
        Shape { count: self.count + 1, worlds: self.worlds << 1 | u32::from(is_world) }.first(MAX_ARGUMENTS)
    }

    /// What is left for the result of a function with this many parameters.
    pub fn after(self, parameters: usize) -> Shape {
        let taken = parameters.min(self.count());
        Shape { count: self.count - taken as u8, worlds: self.worlds >> taken }
    }

    /// The leading arguments on which both agree.
    pub fn meet(self, other: Shape) -> Shape {
        let agreeing = (self.worlds ^ other.worlds).trailing_zeros() as usize;
        self.first(other.count().min(agreeing))
    }

    fn first(self, count: usize) -> Shape {
        let count = count.min(self.count());
        Shape { count: count as u8, worlds: self.worlds & ((1 << count) - 1) }
    }
}

impl Usage {
    pub const UNKNOWN: Usage = Usage::many(Shape::NONE);

    pub const fn once(shape: Shape) -> Usage {
        Usage { shape, is_once: true }
    }

    pub const fn many(shape: Shape) -> Usage {
        Usage { shape, is_once: false }
    }

    /// The same use, by a call that may itself be repeated unless it `is_once`.
    pub fn within(self, is_once: bool) -> Usage {
        Usage { is_once: self.is_once && is_once, ..self }
    }
}
