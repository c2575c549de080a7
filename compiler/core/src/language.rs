//! Core: small, untyped and lazy.
//!
//! Invariants:
//!
//! - No variable or label is bound twice in one definition.
//! - Constructors and primitives are saturated. What stands in a strict field has been evaluated.
//! - A jump stands in tail position within its join, and never under a λ or in a suspension.
//! - An action is a function whose last parameter is a world token, and gives `Done w x`. An
//!   expression that uses a token is never suspended: it is in tail position or a scrutinee.
//! - [`Expr::Results`] stands only in tail position in a named function, whose every mention is
//!   a saturated call: under [`Expr::Receive`], or in tail position in another such function.

use gmc_enriched::{Con, Literal, Primitive};
use serde::{Deserialize, Serialize};

use crate::name::{LocalName, Name};
use crate::position::Position;

/// A local variable. Its `id` alone identifies it within a definition.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Var {
    pub id: u32,
    pub name: LocalName,
    /// Whether it holds the world token.
    pub is_world: bool,
    /// Whether `oneShot` has promised that a λ over it is entered at most once.
    pub is_one_shot: bool,
    /// For a parameter, whether every argument has been evaluated, so that using it does no work.
    pub is_evaluated: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Label(pub u32);

/// Arguments, fields and let-bound values are any expressions, and are suspended.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Expr {
    Var(Var),
    Global(Name),
    Literal(Literal),
    /// Has at least one argument.
    Apply(Box<Expr>, Vec<Expr>, #[serde(skip)] Position),
    /// Has at least one parameter.
    Lambda(Vec<Var>, Box<Expr>),
    Construct(Con, Vec<Expr>),
    /// Evaluates the operands that the primitive is strict in, in any order, and gives its result
    /// evaluated. One with effects takes the world token as an extra last operand, and gives `Done w x`.
    Primitive(Primitive, Vec<Expr>, #[serde(skip)] Position),
    Let(Var, Box<Expr>, Box<Expr>),
    Letrec(Vec<(Var, Expr)>, Box<Expr>),
    Case(Box<Case>),
    Join(Box<Join>),
    Jump(Label, Vec<Expr>),
    /// `run w. body`: binds a new world token, for actions that run inside a pure computation.
    Run(Var, Box<Expr>),
    /// Returns two or more values, as they are, without allocating.
    Results(Vec<Expr>),
    /// `receive xs = call in body`: binds the results of a call.
    Receive(Vec<Var>, Box<Expr>, Box<Expr>),
}

/// Evaluates the scrutinee, names its value, and takes the arm that matches, or else the default. With
/// neither, it is a fault. A case with only a default is a strict let.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Case {
    pub scrutinee: Expr,
    pub binder: Var,
    /// All on constructors or all on constants, and no two the same.
    pub arms: Vec<Arm>,
    pub default: Option<Expr>,
    #[serde(skip)]
    pub position: Position,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Arm {
    pub test: Test,
    pub fields: Vec<Var>,
    pub body: Expr,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Test {
    Constructor(Con),
    /// An `Int`, a `Char` or an `Integer` of this value.
    Int(i64),
}

/// Join points: local code that is jumped to and never captured. Recursive ones are loops.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Join {
    pub points: Vec<JoinPoint>,
    /// Whether the points may jump to one another and to themselves. If not, there is one point.
    pub recursive: bool,
    pub body: Expr,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct JoinPoint {
    pub label: Label,
    pub parameters: Vec<Var>,
    pub body: Expr,
}

impl PartialEq for Var {
    fn eq(&self, other: &Var) -> bool {
        self.id == other.id
    }
}

impl Eq for Var {}

impl std::hash::Hash for Var {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}
