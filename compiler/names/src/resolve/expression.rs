//! Expressions, and the sugar among them that needs no types.

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Span, symbol};
use gmc_syntax::Extension;
use gmc_syntax::ast::{self, Associativity, Term, TermKind};

use super::build::{binder, call, local};
use super::fixity::Tree;
use super::overloaded::marked;
use super::state::Resolver;
use crate::entity::Space;
use crate::known;
use crate::resolved::{Expr, ExprKind, Pattern, PatternKind};

impl Resolver<'_> {
    pub(super) fn expression(&mut self, term: &Term) -> Expr {
        spend(3);
        let span = term.span;
        let kind = match &term.kind {
            TermKind::Constructor(name) if name.text == "[]" => self.list(span, Vec::new()),
            &TermKind::Variable(name) | &TermKind::Constructor(name) => self.named(name).kind,

            TermKind::Literal(written) => self.literal_expression(span, written),
            TermKind::Wildcard => ExprKind::Hole(symbol!("_")),
            TermKind::Apply(function, arguments) => {
                ExprKind::Apply(self.boxed(function), self.each(arguments, Self::expression))
            }
            TermKind::TypeApply(function, ty) => {
                ExprKind::TypeApply(self.boxed(function), self.ty(ty).into())
            }
            TermKind::Select(record, fields) => self.selection(span, record.as_deref(), fields),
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
            TermKind::LambdaCase(clauses) => self.lambda_case(span, clauses),
            TermKind::Let(block, body) => {
                self.scoped(|this| ExprKind::Let(this.local_bindings(block), this.boxed(body)))
            }
            TermKind::If(parts) => {
                let parts = parts.each_ref().map(|part| self.expression(part));
                self.conditional(span, parts).kind
            }
            TermKind::MultiIf(alternatives) => ExprKind::MultiIf(self.each(alternatives, Self::guarded)),
            TermKind::Case(scrutinee, clauses) => {
                ExprKind::Case(self.boxed(scrutinee), self.each(clauses, Self::clause))
            }
            TermKind::Do(qualifier, statements, last) => {
                self.scoped(|this| this.do_block(*qualifier, statements, last)).kind
            }
            TermKind::Proc(pattern, body) => self.arrow_abstraction(span, pattern, body).kind,
            TermKind::Feed { .. } | TermKind::Form(..) => {
                let error = Diagnostic::error(span, "a command cannot stand in an expression");
                self.report(error.note("it belongs in the body of a `proc`, or among the statements there"));
                ExprKind::Hole(symbol!("_"))
            }
            TermKind::Tuple(components) => self.tuple(span, components),
            TermKind::List(elements) => {
                let elements = self.each(elements, Self::expression);
                self.list(span, elements)
            }
            TermKind::Range { from, then, to } => self.range(span, from, then.as_deref(), to.as_deref()).kind,
            TermKind::Comprehension(element, branches) => {
                self.scoped(|this| this.comprehension(span, element, branches))
            }
            TermKind::Record(subject, fields, wildcard) => self.record_expression(subject, fields, *wildcard),
            TermKind::Annotated(inner, written) => self.scoped(|this| {
                let ty = this.signature(written);
                this.bind_scoped_variables(written, &ty);
                ExprKind::Annotated(this.boxed(inner), ty.into())
            }),
            TermKind::As(..)
            | TermKind::Bang(_)
            | TermKind::Lazy(_)
            | TermKind::View(..)
            | TermKind::TypeBinder(_) => {
                self.report(misplaced_pattern(term));
                ExprKind::Hole(symbol!("_"))
            }
        };
        Expr { span, kind }
    }

    pub(super) fn boxed(&mut self, term: &Term) -> Box<Expr> {
        Box::new(self.expression(term))
    }

    fn range(&mut self, span: Span, from: &Term, then: Option<&Term>, to: Option<&Term>) -> Expr {
        let function = match (then, to) {
            (None, None) => known::enum_from(),
            (Some(_), None) => known::enum_from_then(),
            (None, Some(_)) => known::enum_from_to(),
            (Some(_), Some(_)) => known::enum_from_then_to(),
        };
        let bounds = std::iter::once(from).chain(then).chain(to).map(|bound| self.expression(bound));
        let list = call(span, function, bounds.collect());
        if self.has(Extension::OverloadedLists) {
            self.operate(span, known::from_list(), vec![list])
        } else {
            list
        }
    }

    pub(super) fn named(&mut self, name: ast::Name) -> Expr {
        let kind = if name.is_constructor() {
            ExprKind::Constructor(self.constructor(name))
        } else if let Some(mut kind) = marked(name) {
            if let ExprKind::TypeApply(function, _) = &mut kind {
                **function = self.operation(None, name.span, known::from_label());
            }
            kind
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
                self.negation(minus.to(operand.span), operand)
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

    /// `\cases p q -> e` is `\a b -> case (a, b) of (p, q) -> e`, and `\case` needs no tuple.
    fn lambda_case(&mut self, span: Span, written: &[ast::Clause]) -> ExprKind {
        let width = written.first().map_or(1, |first| first.patterns.len());
        let arguments: Vec<_> = (0..width).map(|_| self.fresh(symbol!("argument"))).collect();
        let mut clauses = self.each(written, Self::clause);
        let subject = match arguments[..] {
            [] => ExprKind::Constructor(known::unit()),
            [only] => local(span, only).kind,
            _ => ExprKind::Tuple(arguments.iter().map(|&argument| local(span, argument)).collect()),
        };
        for clause in clauses.iter_mut().filter(|_| width != 1) {
            let patterns = std::mem::take(&mut clause.patterns);
            let kind = if width == 0 { PatternKind::Wildcard } else { PatternKind::Tuple(patterns) };
            clause.patterns.push(Pattern { span: clause.span, kind });
        }
        let case = Expr { span, kind: ExprKind::Case(Expr { span, kind: subject }.into(), clauses) };
        let binders = arguments.into_iter().map(|argument| binder(span, argument));
        if width == 0 { case.kind } else { ExprKind::Lambda(binders.collect(), case.into()) }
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
