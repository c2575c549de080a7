//! Expressions: each form is checked here, or handed to the file that knows it.

use gmc_enriched::{Constructor, Expr};
use gmc_names::known;
use gmc_names::resolved::{self, ExprKind, Name};
use gmc_source::work::spend;
use gmc_source::{Span, symbol};

use super::Inference;
use crate::code::conditional;
use crate::diagnostics::Blank;
use crate::origin::{Cause, Expected, Why};
use crate::store::Binder;
use crate::syntax::Subject;
use crate::ty::Type;

impl Inference<'_, '_> {
    pub(super) fn check(&mut self, expr: &resolved::Expr, expected: &Expected) -> Expr {
        if !self.is_polymorphic(&expected.ty) {
            return self.check_monomorphic(expr, expected);
        }
        self.under_quantifiers(expected, Binder::Polymorphic(expr.span), |inner, expected| {
            inner.check_monomorphic(expr, expected)
        })
    }

    /// Checks a value that is passed or given a name, and so is computed on the spot if it is unlifted.
    pub(super) fn check_bound(&mut self, expr: &resolved::Expr, expected: &Expected) -> Expr {
        let value = self.check(expr, expected);
        self.bound(value, &expected.ty, expr.span)
    }

    pub(super) fn infer(&mut self, expr: &resolved::Expr) -> (Expr, Type) {
        let expected = Expected::plain(self.fresh_meta());
        (self.check_monomorphic(expr, &expected), expected.ty)
    }

    /// The expected type has no quantifier at its root.
    pub(super) fn check_monomorphic(&mut self, expr: &resolved::Expr, expected: &Expected) -> Expr {
        spend(4);
        let span = expr.span;
        match &expr.kind {
            ExprKind::Variable(_)
            | ExprKind::SharedField(_)
            | ExprKind::Constructor(_)
            | ExprKind::Apply(..)
            | ExprKind::TypeApply(..)
            | ExprKind::Annotated(..) => self.check_application(expr, expected),
            ExprKind::Primitive(primitive) => Expr::Primitive(*primitive),
            ExprKind::Literal(literal) => self.check_literal(literal, false, expected, span),
            ExprKind::Negate(operand) => self.check_negation(operand, expected, span),
            ExprKind::RightSection(operator, operand) => {
                self.check_right_section(operator, operand, expected, span)
            }
            ExprKind::Lambda(patterns, body) => self.check_lambda(patterns, body, expected, span),
            ExprKind::Let(bindings, body) => {
                self.scoped(|inner| inner.check_block(bindings).around(inner.check(body, expected)))
            }
            ExprKind::Implicit(name) => self.check_implicit(*name, expected, span),
            ExprKind::If(condition, consequent, alternative) => {
                let condition = self.check_condition(condition);
                let later = self.after(expected, "branch", consequent.span);
                conditional(condition, self.check(consequent, expected), self.check(alternative, &later))
            }
            ExprKind::MultiIf(alternatives) => {
                let guarded = self.check_guarded(alternatives, expected);
                Expr::fatbar(vec![guarded, self.match_failure(Subject::MultiIf, span)])
            }
            ExprKind::Case(scrutinee, clauses) => self.check_case(scrutinee, clauses, expected, span),
            ExprKind::Do(statements, last) => self.check_do(statements, last, expected),
            ExprKind::Comprehension(element, qualifiers) => {
                self.check_comprehension(element, qualifiers, expected, span)
            }
            ExprKind::Tuple(components) => {
                let types: Vec<Type> = components.iter().map(|_| self.fresh_meta()).collect();
                self.expect(span, expected, &Type::tuple(types.clone()));
                for (component, ty) in components.iter().zip(&types) {
                    self.require_lifted(ty, component.span);
                }
                let check = |(component, ty)| self.check(component, &expected.part(ty));
                Expr::Constructor(Constructor::tuple(components.len()))
                    .apply(components.iter().zip(types).map(check))
            }
            ExprKind::List(elements) => self.check_list(elements, expected, span),
            ExprKind::Record(constructor, fields) => {
                self.check_construction(*constructor, fields, expected, span)
            }
            ExprKind::Update(record, fields) => self.check_update(record, fields, expected, span),
            ExprKind::SharedUpdate(record, fields) => {
                self.check_shared_update(record, fields, expected, span)
            }
            ExprKind::Located(words) => {
                let text = resolved::Literal::Text(format!("{words} at {}", self.unit.extent(span)));
                self.check_literal(&text, false, expected, span)
            }
            ExprKind::Hole(_) => {
                self.diagnostics.note_blank(Blank::Hole, span, expected.ty.clone());
                Expr::Fail
            }
        }
    }

    /// The expectation for the siblings of the expression at `first`, which is about to be checked. If
    /// nothing is known yet, it is that one which decides.
    pub(super) fn after(&self, expected: &Expected, noun: &'static str, first: Span) -> Expected {
        let is_unknown = self.view().whnf(&expected.ty).as_meta().is_some();
        Expected::new(expected.ty.clone(), if is_unknown { Why::Earlier(noun, first) } else { expected.why })
    }

    pub(super) fn check_condition(&mut self, condition: &resolved::Expr) -> Expr {
        self.check(condition, &Expected::new(Type::named(known::bool()), Why::Condition))
    }

    /// The expectation for the elements of the list at `span`.
    pub(super) fn expect_list(&mut self, expected: &Expected, span: Span) -> Expected {
        expected.part(self.view().as_list(&expected.ty).unwrap_or_else(|| {
            let element = self.fresh_meta();
            self.expect(span, expected, &Type::list(element.clone()));
            element
        }))
    }

    fn check_list(&mut self, elements: &[resolved::Expr], expected: &Expected, span: Span) -> Expr {
        let first = self.expect_list(expected, span);
        self.require_lifted(&first.ty, span);
        let later = self.after(&first, "element", elements.first().map_or(span, |element| element.span));
        let expectations = std::iter::once(&first).chain(std::iter::repeat(&later));
        let elements: Vec<Expr> = elements
            .iter()
            .zip(expectations)
            .map(|(element, expected)| self.check(element, expected))
            .collect();
        let prepend = |rest, element| Expr::Constructor(Constructor::cons()).apply([element, rest]);
        elements.into_iter().rfold(Expr::Constructor(Constructor::nil()), prepend)
    }

    fn check_negation(&mut self, operand: &resolved::Expr, expected: &Expected, span: Span) -> Expr {
        if let ExprKind::Literal(
            literal @ (resolved::Literal::Integer(_) | resolved::Literal::Fractional { .. }),
        ) = &operand.kind
        {
            return self.check_literal(literal, true, expected, span);
        }
        let (negate, ty) = self.instantiate_variable(Name::Global(known::negate()), span);
        self.expect(span, &Expected::plain(Type::function(expected.ty.clone(), expected.ty.clone())), &ty);
        negate.apply([self.check(operand, expected)])
    }

    /// `(op e)` is `let y = e in λx. op x y`.
    fn check_right_section(
        &mut self,
        operator: &resolved::Expr,
        operand: &resolved::Expr,
        expected: &Expected,
        span: Span,
    ) -> Expr {
        let (function, ty) = self.infer(operator);
        let cause = || Cause::Arguments { function: operator.span, ty: ty.clone(), count: 2 };
        let (left_type, rest) = self.require_function(&ty, span, cause);
        let (right_type, result) = self.require_function(&rest, span, cause);
        self.expect(span, expected, &Type::function(left_type, result));
        let why = Why::Argument { function: operator.span, position: 1 };
        let operand = self.check_bound(operand, &Expected::new(right_type, why));
        let left = self.unit.fresh_local(symbol!("left"));
        self.translation.share(self.unit.supply(), operand, |right| {
            Expr::function([left], function.apply([Expr::Local(left), Expr::Local(right)]))
        })
    }
}
