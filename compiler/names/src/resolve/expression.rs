//! Expressions, and the sugar among them that needs no types.

use gmc_source::{Diagnostic, Global, Span, symbol};
use gmc_syntax::Extension;
use gmc_syntax::ast::{self, Associativity, Term, TermKind};

use super::Resolver;
use super::fixity::Tree;
use crate::resolved::{Expr, ExprKind, Literal, Local, Name, Pattern, PatternKind};
use crate::{Space, known};

impl Resolver<'_> {
    pub(super) fn expression(&mut self, term: &Term) -> Expr {
        let span = term.span;
        let kind = match &term.kind {
            &TermKind::Variable(name) | &TermKind::Constructor(name) => self.named(name).kind,
            TermKind::Literal(written) => ExprKind::Literal(literal(written)),
            TermKind::Wildcard => ExprKind::Hole(symbol!("_")),
            TermKind::Apply(function, arguments) => {
                ExprKind::Apply(self.boxed(function), self.each(arguments, Self::expression))
            }
            TermKind::TypeApply(function, ty) => {
                ExprKind::TypeApply(self.boxed(function), self.ty(ty).into())
            }
            TermKind::Operators(chain) => {
                let tree = self.associate(Space::Value, chain);
                self.operations(&tree).kind
            }
            TermKind::Parenthesized(inner) => match &inner.kind {
                // No expression has a bang pattern, so this is the section that the Report sees in `(!i)`.
                TermKind::Bang(index) => {
                    let operator = ast::Name::unqualified(Span { end: index.span.start, ..inner.span }, "!");
                    ExprKind::RightSection(self.named(operator).into(), self.boxed(index))
                }
                _ => self.expression(inner).kind,
            },
            &TermKind::LeftSection(ref operand, operator) => {
                let operand = self.section_operand(operator, operand, Associativity::Left);
                ExprKind::Apply(self.named(operator).into(), vec![operand])
            }
            &TermKind::RightSection(operator, ref operand) => {
                let operand = self.section_operand(operator, operand, Associativity::Right);
                ExprKind::RightSection(self.named(operator).into(), operand.into())
            }
            TermKind::Lambda(patterns, body) => {
                self.scoped(|this| ExprKind::Lambda(this.patterns(patterns), this.boxed(body)))
            }
            TermKind::LambdaCase(clauses) => {
                let argument = self.fresh(symbol!("argument"));
                let case = ExprKind::Case(local(span, argument).into(), self.each(clauses, Self::clause));
                ExprKind::Lambda(vec![binder(span, argument)], Expr { span, kind: case }.into())
            }
            TermKind::Let(block, body) => {
                self.scoped(|this| ExprKind::Let(this.local_bindings(block), this.boxed(body)))
            }
            TermKind::If(parts) => {
                ExprKind::If(self.boxed(&parts[0]), self.boxed(&parts[1]), self.boxed(&parts[2]))
            }
            TermKind::MultiIf(alternatives) => ExprKind::MultiIf(self.each(alternatives, Self::guarded)),
            TermKind::Case(scrutinee, clauses) => {
                ExprKind::Case(self.boxed(scrutinee), self.each(clauses, Self::clause))
            }
            TermKind::Do(statements, last) => {
                self.scoped(|this| ExprKind::Do(this.statements(statements), this.boxed(last)))
            }
            TermKind::Tuple(components) => self.tuple(span, components),
            TermKind::List(elements) => ExprKind::List(self.each(elements, Self::expression)),
            TermKind::Range { from, then, to } => {
                let function = match (then, to) {
                    (None, None) => known::enum_from(),
                    (Some(_), None) => known::enum_from_then(),
                    (None, Some(_)) => known::enum_from_to(),
                    (Some(_), Some(_)) => known::enum_from_then_to(),
                };
                let bounds = std::iter::once(from).chain(then).chain(to).map(|bound| self.expression(bound));
                call(span, function, bounds.collect()).kind
            }
            TermKind::Comprehension(element, branches) => {
                self.scoped(|this| this.comprehension(span, element, branches))
            }
            TermKind::Record(subject, fields, wildcard) => self.record_expression(subject, fields, *wildcard),
            TermKind::Annotated(inner, written) => self.scoped(|this| {
                let ty = this.signature(written);
                this.bind_scoped_variables(written, &ty);
                ExprKind::Annotated(this.boxed(inner), ty.into())
            }),
            TermKind::As(..) | TermKind::Bang(_) | TermKind::Lazy(_) | TermKind::View(..) => {
                self.report(misplaced_pattern(term));
                ExprKind::Hole(symbol!("_"))
            }
        };
        Expr { span, kind }
    }

    pub(super) fn boxed(&mut self, term: &Term) -> Box<Expr> {
        Box::new(self.expression(term))
    }

    fn named(&mut self, name: ast::Name) -> Expr {
        let kind = if name.is_constructor() {
            ExprKind::Constructor(self.constructor(name))
        } else if name.text.starts_with('_')
            && self.local(name).is_none()
            && self.scope.meanings(Space::Value, name).is_none()
        {
            ExprKind::Hole(name.text)
        } else if let Some(fields) = self.shared_fields(name).filter(|_| self.local(name).is_none()) {
            ExprKind::SharedField(fields)
        } else {
            ExprKind::Variable(self.variable(name))
        };
        Expr { span: name.span, kind }
    }

    fn operations(&mut self, tree: &Tree<Term>) -> Expr {
        match tree {
            Tree::Leaf(term) => self.expression(term),
            Tree::Negation(minus, operand) => {
                let operand = self.operations(operand);
                Expr { span: minus.to(operand.span), kind: ExprKind::Negate(operand.into()) }
            }
            Tree::Binary(left, operator, right) => {
                let (left, operator, right) =
                    (self.operations(left), self.named(operator.name), self.operations(right));
                Expr {
                    span: left.span.to(right.span),
                    kind: ExprKind::Apply(operator.into(), vec![left, right]),
                }
            }
        }
    }

    fn section_operand(&mut self, operator: ast::Name, operand: &Term, side: Associativity) -> Expr {
        let TermKind::Operators(chain) = &operand.kind else { return self.expression(operand) };
        let tree = self.associate(Space::Value, chain);
        self.check_section(operator, &tree, side);
        self.operations(&tree)
    }

    /// `(a,)` is `\b -> (a, b)`.
    fn tuple(&mut self, span: Span, components: &[Option<Term>]) -> ExprKind {
        let mut gaps = Vec::new();
        let kind = ExprKind::Tuple(self.each(components, |this, component| match component {
            Some(term) => this.expression(term),
            None => {
                let gap = this.fresh(symbol!("component"));
                gaps.push(binder(span, gap));
                local(span, gap)
            }
        }));
        if gaps.is_empty() { kind } else { ExprKind::Lambda(gaps, Expr { span, kind }.into()) }
    }

    pub(super) fn require(&mut self, extension: Extension, span: Span, what: &str) {
        if !self.has(extension) {
            self.extensions = self.extensions.with(&[extension]);
            self.report(extension.missing(span, what));
        }
    }
}

fn misplaced_pattern(term: &Term) -> Diagnostic {
    let (what, hint) = match term.kind {
        TermKind::As(..) => {
            ("an as-pattern", "a type application has a space before the `@` and none after it")
        }
        TermKind::Bang(_) => ("a bang pattern", "the operator `!` needs a space after it; negation is `not`"),
        TermKind::Lazy(_) => ("a lazy pattern", "an operator `~` needs a space after it"),
        _ => ("a view pattern", "a function starts with a backslash: `\\x -> …`"),
    };
    Diagnostic::error(term.span, format!("{what} cannot stand in an expression")).hint(hint)
}

pub(super) fn literal(written: &ast::Literal) -> Literal {
    match written.clone() {
        ast::Literal::Integer(value) => Literal::Integer(value),
        ast::Literal::Fractional { digits, exponent } => Literal::Fractional { digits, exponent },
        ast::Literal::Char(code) => Literal::Char(code),
        ast::Literal::String(codes) => Literal::String(codes),
    }
}

pub(super) fn local(span: Span, local: Local) -> Expr {
    Expr { span, kind: ExprKind::Variable(Name::Local(local)) }
}

pub(super) fn binder(span: Span, local: Local) -> Pattern {
    Pattern { span, kind: PatternKind::Variable(Name::Local(local)) }
}

pub(super) fn call(span: Span, function: Global, arguments: Vec<Expr>) -> Expr {
    let function = Expr { span, kind: ExprKind::Variable(Name::Global(function)) };
    Expr { span, kind: ExprKind::Apply(function.into(), arguments) }
}
