//! Bindings, expressions and patterns.

use dashu_int::IBig;
use gmc_enriched::{Local, Primitive, Role};
use gmc_source::{Global, Span, Symbol};

use super::ty::{Type, TypeBinder};

/// A variable. Those that the top level binds are global, in patterns too.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Name {
    Local(Local),
    Global(Global),
}

/// The bindings of a block, as strongly connected components with dependencies first. The use of a
/// variable that has a signature is no dependency; that of a pattern synonym always is.
pub type Bindings = Vec<Vec<Binding>>;

#[derive(Debug, Clone)]
pub enum Binding {
    /// `f p1 … pn = e`, and also `x = e`.
    Function(Function),
    Pattern(PatternBinding),
    Synonym(PatternSynonym),
    /// `?x = e; ?y = e`, which is the whole of its block.
    Implicit(Vec<(Symbol, Expr)>),
}

#[derive(Debug, Clone)]
pub struct Function {
    /// The span of the name in the first clause.
    pub span: Span,
    pub name: Name,
    pub signature: Option<Type>,
    /// Whether the signature has wildcards, so that the function is inferred as if it had none.
    pub is_partial: bool,
    /// `Plain`, `Inline` or `NoInline`.
    pub role: Role,
    /// At least one.
    pub clauses: Vec<Clause>,
}

#[derive(Debug, Clone)]
pub struct PatternBinding {
    pub pattern: Pattern,
    /// The signatures of those of its variables that have one.
    pub signatures: Vec<(Name, Type)>,
    pub body: Body,
}

/// An equation, or, with one pattern, an alternative of a `case`.
#[derive(Debug, Clone)]
pub struct Clause {
    pub span: Span,
    pub patterns: Vec<Pattern>,
    pub body: Body,
}

/// A right-hand side.
#[derive(Debug, Clone)]
pub struct Body {
    pub span: Span,
    /// At least one.
    pub alternatives: Vec<Guarded>,
    /// The `where` block.
    pub bindings: Bindings,
}

#[derive(Debug, Clone)]
pub struct Guarded {
    /// Empty in an unguarded right-hand side.
    pub guards: Vec<Statement>,
    pub value: Expr,
}

/// A statement of a `do` block, a qualifier of a comprehension, or a guard.
#[derive(Debug, Clone)]
pub enum Statement {
    Bind(Pattern, Expr),
    Let(Bindings),
    Expr(Expr),
}

#[derive(Debug, Clone)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Debug, Clone)]
pub enum ExprKind {
    Variable(Name),
    /// The selector of one of these fields, which share their name. The record's type tells which.
    SharedField(Vec<Global>),
    /// A data constructor or a pattern synonym. `()`, `[]`, `(:)` and `(,)` are those of [`crate::known`].
    Constructor(Global),
    /// `?x`
    Implicit(Symbol),
    /// For derived code. It has whatever type its context wants.
    Primitive(Primitive),
    Literal(Literal),
    /// `a + b` is `Apply(+, [a, b])`, and `(a +)` is `Apply(+, [a])`. The function may be an application.
    Apply(Box<Expr>, Vec<Expr>),
    /// `e @t`
    TypeApply(Box<Expr>, Box<Type>),
    /// `(operator operand)`
    RightSection(Box<Expr>, Box<Expr>),
    Negate(Box<Expr>),
    Lambda(Vec<Pattern>, Box<Expr>),
    Let(Bindings, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    MultiIf(Vec<Guarded>),
    Case(Box<Expr>, Vec<Clause>),
    /// The statements, and the last expression.
    Do(Vec<Statement>, Box<Expr>),
    /// `[e | qualifiers]`
    Comprehension(Box<Expr>, Vec<Statement>),
    /// Of two or more.
    Tuple(Vec<Expr>),
    List(Vec<Expr>),
    /// `C { f = e }`
    Record(Global, Vec<FieldValue<Expr>>),
    /// `r { f = e }`, with at least one field.
    Update(Box<Expr>, Vec<FieldValue<Expr>>),
    /// An update whose fields more than one type has.
    SharedUpdate(Box<Expr>, Vec<SharedFieldValue>),
    /// `e :: t`
    Annotated(Box<Expr>, Box<Type>),
    /// The string that has these words, and then says where it stands.
    Located(&'static str),
    /// `_` or `_name`, whose type the checker reports as an error.
    Hole(Symbol),
}

#[derive(Debug, Clone)]
pub struct FieldValue<T> {
    /// The span of the field's name.
    pub span: Span,
    pub field: Global,
    pub value: T,
}

#[derive(Debug, Clone)]
pub struct SharedFieldValue {
    /// The span of the field's name.
    pub span: Span,
    /// The fields that have this name.
    pub candidates: Vec<Global>,
    pub value: Expr,
}

/// The numbers of a pattern may be negative.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Literal {
    Integer(IBig),
    /// `digits × 10^exponent`
    Fractional {
        digits: IBig,
        exponent: i64,
    },
    Char(u32),
    String(Vec<u32>),
    /// For derived code: a number of type `Int`.
    Int(i64),
    /// For derived code: a `String`, even under `OverloadedStrings`.
    Text(String),
    /// For the bytes behind an `Addr#`.
    Bytes(Vec<u8>),
}

#[derive(Debug, Clone)]
pub struct Pattern {
    pub span: Span,
    pub kind: PatternKind,
}

#[derive(Debug, Clone)]
pub enum PatternKind {
    Wildcard,
    Variable(Name),
    Literal(Literal),
    /// A data constructor or a pattern synonym, infix or not.
    Constructor(Global, Vec<Pattern>),
    Record(Global, Vec<FieldValue<Pattern>>),
    /// Of two or more.
    Tuple(Vec<Pattern>),
    List(Vec<Pattern>),
    As(Name, Box<Pattern>),
    Bang(Box<Pattern>),
    Lazy(Box<Pattern>),
    View(Box<Expr>, Box<Pattern>),
    /// `p :: t`, and the type variables that it brings into scope.
    Annotated(Box<Pattern>, Vec<TypeBinder>, Box<Type>),
    /// `@t` among the fields of a constructor or the parameters of a function, which matches no value.
    Type(Vec<TypeBinder>, Box<Type>),
}

impl Clause {
    /// A clause without guards or a `where`.
    pub(crate) fn plain(span: Span, patterns: Vec<Pattern>, value: Expr) -> Clause {
        let alternatives = vec![Guarded { guards: Vec::new(), value }];
        Clause { span, patterns, body: Body { span, alternatives, bindings: Vec::new() } }
    }
}

/// The patterns of a row that match values, which are all but those of the form `@t`.
pub fn value_patterns(row: &[Pattern]) -> impl Iterator<Item = &Pattern> {
    row.iter().filter(|pattern| !matches!(pattern.kind, PatternKind::Type(..)))
}

impl Name {
    /// The name as it was written, without a qualifier.
    pub fn symbol(self) -> Symbol {
        match self {
            Name::Local(local) => local.name,
            Name::Global(global) => global.name,
        }
    }
}

#[derive(Debug, Clone)]
pub struct PatternSynonym {
    pub span: Span,
    pub name: Global,
    /// `forall universals. required => forall existentials. provided => t1 -> … -> t`, where every
    /// implicitly quantified variable is in the first `forall`.
    pub signature: Option<Type>,
    /// Variables that `pattern` binds.
    pub parameters: Vec<Local>,
    /// The field of each parameter, or nothing if it is not a record. Selectors are ordinary bindings.
    pub fields: Vec<Global>,
    pub pattern: Pattern,
    /// Its meaning in an expression, written out for `=` too. It counts for nothing in the dependency
    /// order.
    pub builder: Option<Vec<Clause>>,
}

impl Literal {
    /// The pattern `-1` means `negate 1`, which an instance may tell from `fromInteger (-1)`.
    pub fn magnitude_of_negative(&self) -> Option<Literal> {
        match self {
            Literal::Integer(value) if *value < IBig::ZERO => Some(Literal::Integer(-value)),
            &Literal::Fractional { ref digits, exponent } if *digits < IBig::ZERO => {
                Some(Literal::Fractional { digits: -digits, exponent })
            }
            _ => None,
        }
    }
}
