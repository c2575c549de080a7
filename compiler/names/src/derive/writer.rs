//! A vocabulary for writing resolved syntax.

use std::cell::Cell;

use gmc_source::work::spend;
use gmc_source::{Global, Span, symbol};

use crate::resolved::{
    Clause, Expr, ExprKind, Function, Literal, Local, Name, Pattern, PatternKind, Primitive, Role,
};
use crate::shape::Variant;

/// The methods, or why the type cannot have them, as the end of a sentence.
pub(super) type Derived = Result<Vec<Function>, String>;

/// The patterns and the right-hand side of a clause.
pub(super) type Equation = (Vec<Pattern>, Expr);

/// Writes the methods of one instance, all at the place of the class's name.
pub(super) struct Writer {
    class: Global,
    span: Span,
    locals: Cell<u32>,
}

impl Writer {
    pub fn new(class: Global, span: Span, locals: u32) -> Writer {
        Writer { class, span, locals: Cell::new(locals) }
    }

    pub fn locals(&self) -> u32 {
        self.locals.get()
    }

    pub fn method(&self, name: &str, equations: impl IntoIterator<Item = Equation>) -> Function {
        let name = Name::Global(Global::new(self.class.module, name));
        Function {
            span: self.span,
            name,
            signature: None,
            is_partial: false,
            role: Role::Plain,
            clauses: self.clauses(equations),
        }
    }

    /// A method of one equation without patterns.
    pub fn constant(&self, name: &str, value: Expr) -> Function {
        self.method(name, [(Vec::new(), value)])
    }

    pub fn case(&self, subject: Expr, alternatives: impl IntoIterator<Item = Equation>) -> Expr {
        self.expr(ExprKind::Case(Box::new(subject), self.clauses(alternatives)))
    }

    fn clauses(&self, equations: impl IntoIterator<Item = Equation>) -> Vec<Clause> {
        let clause = |(patterns, value)| Clause::plain(self.span, patterns, value);
        equations.into_iter().map(clause).collect()
    }

    /// A new variable: the pattern that binds it, and its use.
    pub fn fresh(&self) -> (Pattern, Expr) {
        let name = Name::Local(Local { name: symbol!("a"), id: self.locals.replace(self.locals() + 1) });
        (self.pattern(PatternKind::Variable(name)), self.expr(ExprKind::Variable(name)))
    }

    /// A constructor's pattern with a new variable for each field, and their uses.
    pub fn unpack(&self, constructor: Global, arity: usize) -> (Pattern, Vec<Expr>) {
        let (patterns, uses) = (0..arity).map(|_| self.fresh()).unzip();
        (self.pattern(PatternKind::Constructor(constructor, patterns)), uses)
    }

    pub fn fields(&self, variant: &Variant) -> (Pattern, Vec<Expr>) {
        self.unpack(variant.name, variant.fields.len())
    }

    pub fn lambda(&self, patterns: Vec<Pattern>, body: Expr) -> Expr {
        if patterns.is_empty() { body } else { self.expr(ExprKind::Lambda(patterns, Box::new(body))) }
    }

    pub fn apply(&self, function: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let arguments: Vec<_> = arguments.into_iter().collect();
        if arguments.is_empty() {
            function
        } else {
            self.expr(ExprKind::Apply(Box::new(function), arguments))
        }
    }

    /// Calls a method or a helper of the class's own module.
    pub fn call(&self, name: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        self.call_global(Global::new(self.class.module, name), arguments)
    }

    pub fn call_core(&self, name: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        self.call_global(Global::new("Base.Core", name), arguments)
    }

    pub fn call_global(&self, function: Global, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply(self.expr(ExprKind::Variable(Name::Global(function))), arguments)
    }

    pub fn construct(&self, constructor: Global, fields: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply(self.expr(ExprKind::Constructor(constructor)), fields)
    }

    pub fn primitive(&self, primitive: Primitive, operands: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply(self.expr(ExprKind::Primitive(primitive)), operands)
    }

    pub fn tag(&self, value: &Expr) -> Expr {
        self.primitive(Primitive::ValueTag, [value.clone()])
    }

    /// `a && b && …`, which is `True` of none.
    pub fn all(&self, conditions: impl DoubleEndedIterator<Item = Expr>) -> Expr {
        conditions
            .rev()
            .reduce(|rest, first| self.call_core("&&", [first, rest]))
            .unwrap_or_else(|| self.boolean(true))
    }

    pub fn boolean(&self, value: bool) -> Expr {
        self.construct(if value { crate::known::true_value() } else { crate::known::false_value() }, [])
    }

    pub fn int(&self, value: usize) -> Expr {
        self.expr(ExprKind::Literal(Literal::Int(value as i64)))
    }

    pub fn text(&self, text: impl Into<String>) -> Expr {
        self.expr(ExprKind::Literal(Literal::Text(text.into())))
    }

    pub fn list(&self, items: impl IntoIterator<Item = Expr>) -> Expr {
        self.expr(ExprKind::List(items.into_iter().collect()))
    }

    pub fn pair(&self, first: Expr, second: Expr) -> Expr {
        self.expr(ExprKind::Tuple(vec![first, second]))
    }

    pub fn wildcard(&self) -> Pattern {
        self.pattern(PatternKind::Wildcard)
    }

    /// The equation of a method whose last argument is of a type without constructors.
    pub fn absurd(&self, earlier_arguments: usize) -> Equation {
        let (pattern, value) = self.fresh();
        let patterns = (0..earlier_arguments).map(|_| self.wildcard()).chain([pattern]);
        (patterns.collect(), self.case(value, []))
    }

    pub fn expr(&self, kind: ExprKind) -> Expr {
        spend(3);
        Expr { span: self.span, kind }
    }

    pub fn pattern(&self, kind: PatternKind) -> Pattern {
        spend(3);
        Pattern { span: self.span, kind }
    }
}
