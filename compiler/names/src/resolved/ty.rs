//! Types.

use gmc_enriched::Local;
use gmc_source::{Global, Span, Symbol};

/// A type, a constraint or a kind.
#[derive(Debug, Clone)]
pub struct Type {
    pub span: Span,
    pub kind: TypeKind,
}

#[derive(Debug, Clone)]
pub enum TypeKind {
    /// A scoped type variable is the same `Local` as its binder. A variable within the kinds of a
    /// declaration's head needs no binder.
    Variable(Local),
    /// A type, a synonym or a class. Lists, tuples, `->`, `~` and `*` are those of [`crate::known`].
    Constructor(Global),
    /// A data constructor used as a type.
    Promoted(Global),
    Apply(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
    /// Implicitly quantified variables are listed in the order of their first occurrences.
    Forall(Vec<TypeBinder>, Box<Type>),
    /// `(c1, …, cn) => t`
    Qualified(Vec<Type>, Box<Type>),
    /// `t :: kind`
    Annotated(Box<Type>, Box<Type>),
    /// `@k`, as an argument.
    Invisible(Box<Type>),
    /// In decimal.
    Natural(Symbol),
    Character(u32),
    Text(Symbol),
    /// `_`
    Wildcard,
}

#[derive(Debug, Clone)]
pub struct TypeBinder {
    pub span: Span,
    pub variable: Local,
    pub kind: Option<Type>,
}

/// This bit is set in the id of a type variable that was written `{a}`, or that nobody wrote. A type
/// application passes over those.
pub const INFERRED: u32 = 1 << 31;

impl Type {
    pub(crate) fn apply(self, arguments: impl IntoIterator<Item = Type>) -> Type {
        arguments.into_iter().fold(self, |function, argument| Type {
            span: function.span.to(argument.span),
            kind: TypeKind::Apply(function.into(), argument.into()),
        })
    }
}
