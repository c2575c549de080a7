//! What the two parsers give: a file as it was written, with its places.

use dashu_int::IBig;
use gmc_source::{Span, Symbol};

pub(super) struct File {
    pub types: Vec<DataType>,
    pub equations: Vec<Equation>,
    /// Definitions that count only where the file uses them and has none of the same name.
    pub prelude: Vec<Equation>,
    /// The expression that stands by itself.
    pub bare: Option<Expr>,
    pub end: Span,
}

#[derive(Clone, Copy)]
pub(super) struct Name {
    pub text: Symbol,
    pub span: Span,
}

pub(super) struct DataType {
    pub name: Name,
    /// Each with its number of fields.
    pub constructors: Vec<(Name, usize)>,
}

/// `pattern = body`, or `name parameters = body`.
pub(super) struct Equation {
    pub head: Pattern,
    pub parameters: Vec<Pattern>,
    pub body: Expr,
}

pub(super) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

pub(super) enum ExprKind {
    Name(Symbol),
    Number(IBig),
    Text(Symbol),
    Apply(Box<Expr>, Vec<Expr>),
    Lambda(Vec<Pattern>, Box<Expr>),
    Let(Scoping, Vec<Equation>, Box<Expr>),
    Fatbar(Vec<Expr>),
    Case(Box<Expr>, Vec<(Pattern, Expr)>),
}

/// Which of a let's definitions each one sees.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scoping {
    None,
    Earlier,
    All,
}

pub(super) enum Pattern {
    Wildcard(Span),
    /// A variable, or a constructor without fields.
    Name(Name),
    Number(IBig, Span),
    Constructor(Name, Vec<Pattern>),
}

impl Expr {
    pub fn name(name: Name) -> Expr {
        Expr { kind: ExprKind::Name(name.text), span: name.span }
    }

    /// `self` applied to the arguments, of which there may be none.
    pub fn apply(self, arguments: Vec<Expr>) -> Expr {
        if arguments.is_empty() {
            return self;
        }
        let span = arguments.iter().fold(self.span, |span, argument| span.to(argument.span));
        Expr { kind: ExprKind::Apply(Box::new(self), arguments), span }
    }
}

impl Pattern {
    pub fn span(&self) -> Span {
        match self {
            Pattern::Wildcard(span) | Pattern::Number(_, span) => *span,
            Pattern::Name(name) | Pattern::Constructor(name, _) => name.span,
        }
    }
}

impl Equation {
    pub fn name(&self) -> Option<Name> {
        match self.head {
            Pattern::Name(name) => Some(name),
            _ => None,
        }
    }
}
