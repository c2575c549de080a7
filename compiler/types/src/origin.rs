//! Where a constraint comes from, which is all that a message has to go on.

use std::rc::Rc;

use gmc_source::{Global, Span, Symbol};

use crate::ty::Type;

#[derive(Clone)]
pub struct Origin {
    pub span: Span,
    pub cause: Rc<Cause>,
}

pub enum Cause {
    /// The use of something overloaded.
    Use,
    /// A literal, of the type that the constraint is about.
    Literal(Why),
    /// A `do` block.
    Do,
    /// A pattern that can fail, in a `do` block.
    FailablePattern,
    /// The superclass of the instance with this head.
    Superclass(Type),
    /// The derived instance with this head.
    Deriving(Type),
    /// A type in a `default` declaration.
    Default,
    Expression {
        expected: Expected,
        found: Type,
    },
    Pattern {
        expected: Expected,
        found: Type,
    },
    /// Something of this type is applied to this many arguments.
    Arguments {
        function: Span,
        ty: Type,
        count: usize,
    },
    /// A function that is expected to have this type is written with this many parameters.
    Parameters {
        expected: Expected,
        count: usize,
        name: Option<Symbol>,
    },
}

/// The type that the context asks for, and why.
#[derive(Clone)]
pub struct Expected {
    pub ty: Type,
    pub why: Why,
}

#[derive(Debug, Clone, Copy)]
pub enum Why {
    Unknown,
    /// Counted from 0.
    Argument {
        function: Span,
        position: usize,
    },
    Signature(Span),
    Method(Symbol),
    /// It must agree with an earlier branch, element or equation, which the noun names.
    Earlier(&'static str, Span),
    Scrutinee(Span),
    /// It is what the action at this place gives.
    Result(Span),
    /// It is bound to the pattern at this place.
    Pattern(Span),
    Condition,
    Statement,
    Generator,
    Field(Global),
    Main,
}

impl Origin {
    pub fn new(span: Span, cause: Cause) -> Origin {
        Origin { span, cause: Rc::new(cause) }
    }
}

impl Expected {
    pub fn new(ty: Type, why: Why) -> Expected {
        Expected { ty, why }
    }

    pub fn plain(ty: Type) -> Expected {
        Expected::new(ty, Why::Unknown)
    }

    /// The expectation of a part, for the same reason.
    pub fn part(&self, ty: Type) -> Expected {
        Expected::new(ty, self.why)
    }
}
