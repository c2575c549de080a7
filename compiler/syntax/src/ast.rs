//! A module as it was written.
//!
//! Operators are flat chains, since fixities are not known yet. Patterns and expressions are both
//! [`Term`]s, since which of the two it is reading often dawns on a parser only afterwards; name
//! resolution tells them apart.

use std::fmt;

use dashu_int::IBig;
use gmc_source::{Span, Symbol};
use serde::{Deserialize, Serialize};

use crate::character::{is_large, is_small};
use crate::extension::Extensions;

#[derive(Debug, Clone)]
pub struct Module {
    /// The name in the header, or else the first token.
    pub span: Span,
    pub name: Option<Symbol>,
    pub extensions: Extensions,
    pub exports: Option<Vec<Export>>,
    pub imports: Vec<Import>,
    pub declarations: Vec<Declaration>,
}

/// What an interactive prompt takes.
#[derive(Debug, Clone)]
pub enum Input {
    Expression(Term),
    /// `pattern <- action`
    Bind(Term, Term),
    Declarations(Vec<Import>, Vec<Declaration>),
}

/// An occurrence of a name. Built-in syntax has names too: `()`, `[]`, `(,)` and `->`; `(##)`, `(#_#)`
/// and `(#,#)` for unboxed tuples; and `(#|#)` for a sum, whose constructors are `(#_|#)` and `(#|_#)`.
#[derive(Debug, Clone, Copy)]
pub struct Name {
    pub span: Span,
    pub qualifier: Option<Symbol>,
    pub text: Symbol,
}

#[derive(Debug, Clone)]
pub struct Import {
    /// The span of the module's name.
    pub span: Span,
    pub module: Symbol,
    /// As in `import "mtl" Control.Monad.State`.
    pub package: Option<Symbol>,
    /// Whether it asks for the module's `hs-boot` file.
    pub is_source: bool,
    pub is_qualified: bool,
    pub alias: Option<Symbol>,
    pub is_hiding: bool,
    pub items: Option<Vec<Item>>,
}

#[derive(Debug, Clone)]
pub enum Export {
    Item(Item),
    Module(Span, Symbol),
}

/// An entry of an import or export list.
#[derive(Debug, Clone)]
pub enum Item {
    /// A variable, or `pattern P`.
    Value(Name),
    /// `T`, `T(..)` or `T(A, b)`. `T()` has a list, though an empty one.
    Type { name: Name, has_list: bool, has_all: bool, children: Vec<Name> },
}

#[derive(Debug, Clone)]
pub enum Declaration {
    Signature(Vec<Name>, Type),
    Fixity(Fixity, Vec<Name>),
    Inline(Inlining, Name),
    /// The adjacent equations of one function, or the one equation of a variable.
    Function(Name, Vec<Clause>),
    Pattern(Term, Body),
    Data(Box<Data>),
    /// `type data`: the type, and then each of its constructors as a type without constructors.
    TypeData(Vec<Declaration>),
    Synonym(Head, Type),
    /// `type T :: kind`
    KindSignature(Name, Type),
    /// `type role T nominal _`, with nothing for `_`.
    Roles(Name, Vec<Option<Symbol>>),
    /// `type family`, with its equations if it is closed.
    Family(Head, Option<Vec<Equation>>),
    /// `type instance`
    Equation(Equation),
    Class(Box<Class>),
    /// `default f :: t`, in a class.
    DefaultSignature(Vec<Name>, Type),
    Instance(Box<Instance>),
    /// `default (t1, …, tn)`
    Default(Span, Vec<Type>),
    Foreign(Box<Foreign>),
    PatternSynonym(Box<PatternSynonym>),
    PatternSignature(Vec<Name>, Type),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Associativity {
    Left,
    Right,
    Neither,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Inlining {
    Always,
    Never,
}

/// What a declaration of a type or a class declares: `T a (b :: k) :: kind`.
#[derive(Debug, Clone)]
pub struct Head {
    pub name: Name,
    pub parameters: Vec<Binder>,
    pub kind: Option<Type>,
    /// The positions of the parameters that the result of a family determines.
    pub injective: Vec<usize>,
}

#[derive(Debug, Clone)]
pub struct Binder {
    pub name: Name,
    pub kind: Option<Type>,
    /// `{a}`, which a type application passes over.
    pub is_inferred: bool,
}

#[derive(Debug, Clone)]
pub struct Data {
    pub is_newtype: bool,
    pub standing: Standing,
    pub head: Head,
    pub constructors: Vec<Constructor>,
    pub deriving: Vec<(Strategy, Type)>,
}

/// What a `data` declaration has to do with families.
#[derive(Debug, Clone)]
pub enum Standing {
    Alone,
    Family,
    /// The family, and its application. The declaration's own head has a name that no program can write.
    Instance(Name, Type),
}

#[derive(Debug, Clone)]
pub struct Constructor {
    pub name: Name,
    pub is_infix: bool,
    pub variables: Option<Vec<Binder>>,
    pub context: Vec<Type>,
    pub fields: Vec<Field>,
    /// The result type, in GADT syntax.
    pub result: Option<Type>,
}

#[derive(Debug, Clone)]
pub struct Field {
    pub name: Option<Name>,
    pub ty: Type,
}

/// How a class is to be derived.
#[derive(Debug, Clone)]
pub enum Strategy {
    Unstated,
    Stock,
    Newtype,
    AnyClass,
    Via(Type),
}

#[derive(Debug, Clone)]
pub struct Equation {
    /// Those of its `forall`.
    pub variables: Vec<Binder>,
    pub left: Type,
    pub right: Type,
}

#[derive(Debug, Clone)]
pub struct Class {
    pub context: Vec<Type>,
    pub head: Head,
    pub dependencies: Vec<(Vec<Name>, Vec<Name>)>,
    pub body: Vec<Declaration>,
}

#[derive(Debug, Clone)]
pub struct Instance {
    pub overlap: Option<Overlap>,
    /// The head, with its context and quantifier.
    pub ty: Type,
    /// Present in a standalone `deriving`.
    pub strategy: Option<Strategy>,
    pub body: Vec<Declaration>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Overlap {
    Overlapping,
    Overlappable,
    Overlaps,
    Incoherent,
}

#[derive(Debug, Clone)]
pub struct Foreign {
    pub is_export: bool,
    pub convention: Name,
    /// The name on the other side, if it is given.
    pub entity: Option<String>,
    pub name: Name,
    pub ty: Type,
}

#[derive(Debug, Clone)]
pub struct PatternSynonym {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub is_record: bool,
    pub pattern: Term,
    pub direction: Direction,
}

#[derive(Debug, Clone)]
pub enum Direction {
    /// `<-`
    MatchOnly,
    /// `=`
    Both,
    /// `<- … where`
    Explicit(Vec<Clause>),
}

/// An equation, or, with one pattern, an alternative of a `case`.
#[derive(Debug, Clone)]
pub struct Clause {
    /// The span of the left-hand side.
    pub span: Span,
    pub patterns: Vec<Term>,
    pub body: Body,
}

#[derive(Debug, Clone)]
pub struct Body {
    /// From its first `=` or guard to the end of its `where`.
    pub span: Span,
    pub alternatives: Vec<Guarded>,
    /// The `where` block.
    pub declarations: Vec<Declaration>,
}

#[derive(Debug, Clone)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub value: Term,
}

#[derive(Debug, Clone)]
pub enum Statement {
    Bind(Term, Term),
    Let(Vec<Declaration>),
    Term(Term),
    /// A `rec` block, or all the statements of an `mdo` but the last.
    Recursive {
        span: Span,
        is_mdo: bool,
        statements: Vec<Statement>,
    },
    /// `then f by key` or `then group by key using f`, in a comprehension.
    Transform {
        is_group: bool,
        function: Term,
        key: Option<Term>,
    },
}

/// An expression or a pattern.
#[derive(Debug, Clone)]
pub struct Term {
    pub span: Span,
    pub kind: TermKind,
}

#[derive(Debug, Clone)]
pub enum TermKind {
    Variable(Name),
    Constructor(Name),
    Literal(Literal),
    Wildcard,
    Apply(Box<Term>, Vec<Term>),
    TypeApply(Box<Term>, Box<Type>),
    /// `@t` among the parameters of a λ.
    TypeBinder(Box<Type>),
    /// `r.a.b`, or without the record `(.a.b)`.
    Select(Option<Box<Term>>, Vec<Name>),
    /// At least one operator or minus sign.
    Operators(Box<Chain<Term>>),
    Parenthesized(Box<Term>),
    LeftSection(Box<Term>, Name),
    RightSection(Name, Box<Term>),
    Lambda(Vec<Term>, Box<Term>),
    /// `\case`, or `\cases`, whose alternatives have any number of patterns.
    LambdaCase(Vec<Clause>),
    Let(Vec<Declaration>, Box<Term>),
    If(Box<[Term; 3]>),
    MultiIf(Vec<Guarded>),
    Case(Box<Term>, Vec<Clause>),
    /// The `M` of `M.do`, the statements, and the last expression.
    Do(Option<Symbol>, Vec<Statement>, Box<Term>),
    /// `proc pattern -> command`. A command is a term too.
    Proc(Box<Term>, Box<Term>),
    /// `arrow -< input`, or with the flag `arrow -<< input`.
    Feed {
        arrow: Box<Term>,
        input: Box<Term>,
        is_higher: bool,
    },
    /// `(| operator commands |)`
    Form(Box<Term>, Vec<Term>),
    /// A tuple with gaps is a section.
    Tuple(Vec<Option<Term>>),
    List(Vec<Term>),
    Range {
        from: Box<Term>,
        then: Option<Box<Term>>,
        to: Option<Box<Term>>,
    },
    /// There is more than one list of qualifiers in a parallel comprehension.
    Comprehension(Box<Term>, Vec<Vec<Statement>>),
    /// A construction, an update or a pattern, and the place of its `..`.
    Record(Box<Term>, Vec<FieldValue>, Option<Span>),
    Annotated(Box<Term>, Box<Type>),
    As(Name, Box<Term>),
    Bang(Box<Term>),
    Lazy(Box<Term>),
    View(Box<Term>, Box<Term>),
}

#[derive(Debug, Clone)]
pub struct FieldValue {
    pub field: Name,
    /// For a pun, the variable of the field's name.
    pub value: Term,
}

/// Operands with operators between them.
#[derive(Debug, Clone)]
pub struct Chain<T> {
    pub first: Operand<T>,
    pub rest: Vec<(Name, Operand<T>)>,
}

#[derive(Debug, Clone)]
pub struct Operand<T> {
    /// The minus sign before it.
    pub minus: Option<Span>,
    pub value: T,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Literal {
    Integer(IBig),
    /// `digits × 10^exponent`
    Fractional {
        digits: IBig,
        exponent: i64,
    },
    /// `-0` or `-0.0` under `NegativeLiterals`, whose sign a number could not keep.
    NegativeZero {
        is_whole: bool,
    },
    Char(u32),
    String(Vec<u32>),
    /// One of the others, with `#` or `##` after it.
    Unboxed(Unboxed, Box<Literal>),
}

/// The type of an unboxed literal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unboxed {
    Int,
    Word,
    Float,
    Double,
    Char,
    Address,
}

/// A type, a constraint or a kind.
#[derive(Debug, Clone)]
pub struct Type {
    pub span: Span,
    pub kind: TypeKind,
}

#[derive(Debug, Clone)]
pub enum TypeKind {
    Variable(Name),
    Constructor(Name),
    /// `'C`
    Promoted(Name),
    Apply(Box<Type>, Vec<Type>),
    Operators(Box<Chain<Type>>),
    Function(Box<Type>, Box<Type>),
    Parenthesized(Box<Type>),
    Tuple(Vec<Type>),
    List(Box<Type>),
    /// `'[a, b]`
    PromotedList(Vec<Type>),
    Forall(Vec<Binder>, Box<Type>),
    Qualified(Vec<Type>, Box<Type>),
    Annotated(Box<Type>, Box<Type>),
    /// `!t`, in a constructor's field.
    Strict(Box<Type>),
    /// `~t`, in a constructor's field.
    Lazy(Box<Type>),
    /// `@k`, as an argument.
    Invisible(Box<Type>),
    /// In decimal.
    Natural(Symbol),
    Character(u32),
    Text(Symbol),
    /// `*` as a kind.
    Star,
    Wildcard,
}

impl Name {
    pub fn unqualified(span: Span, text: impl Into<Symbol>) -> Name {
        Name { span, qualifier: None, text: text.into() }
    }

    /// The name of an implicit parameter (`?`) or a label (`#`), without that mark.
    pub fn after_mark(&self, mark: char) -> Option<Symbol> {
        self.text.strip_prefix(mark).filter(|rest| !rest.is_empty() && !is_operator(rest)).map(Symbol::new)
    }

    /// Whether it is spelt as constructors are.
    pub fn is_constructor(&self) -> bool {
        self.text.starts_with(|first: char| is_large(first) || matches!(first, ':' | '(' | '['))
    }
}

/// Whether a name is made of symbols, and so needs parentheses to stand alone.
pub fn is_operator(name: &str) -> bool {
    !name.starts_with(|first: char| is_small(first) || is_large(first) || matches!(first, '(' | '['))
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.qualifier {
            Some(qualifier) => write!(f, "{qualifier}.{}", self.text),
            None => f.write_str(&self.text),
        }
    }
}

impl Default for Fixity {
    fn default() -> Fixity {
        Fixity { associativity: Associativity::Left, precedence: 9 }
    }
}

impl fmt::Display for Fixity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keyword = match self.associativity {
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::Neither => "infix",
        };
        write!(f, "{keyword} {}", self.precedence)
    }
}

impl<T> Chain<T> {
    pub fn operands(&self) -> impl Iterator<Item = &T> {
        std::iter::once(&self.first.value).chain(self.rest.iter().map(|(_, operand)| &operand.value))
    }
}

impl Type {
    pub fn without_parentheses(&self) -> &Type {
        match &self.kind {
            TypeKind::Parenthesized(inner) => inner.without_parentheses(),
            _ => self,
        }
    }
}

impl Declaration {
    /// A place to point to.
    pub fn span(&self) -> Span {
        match self {
            Declaration::Signature(names, _)
            | Declaration::Fixity(_, names)
            | Declaration::DefaultSignature(names, _)
            | Declaration::PatternSignature(names, _) => names[0].span,
            Declaration::Inline(_, name)
            | Declaration::Function(name, _)
            | Declaration::Roles(name, _)
            | Declaration::KindSignature(name, _) => name.span,
            Declaration::Pattern(pattern, _) => pattern.span,
            Declaration::Data(data) => data.head.name.span,
            Declaration::TypeData(types) => types[0].span(),
            Declaration::Synonym(head, _) | Declaration::Family(head, _) => head.name.span,
            Declaration::Equation(equation) => equation.left.span,
            Declaration::Class(class) => class.head.name.span,
            Declaration::Instance(instance) => instance.ty.span,
            Declaration::Default(span, _) => *span,
            Declaration::Foreign(foreign) => foreign.name.span,
            Declaration::PatternSynonym(synonym) => synonym.name.span,
        }
    }
}
