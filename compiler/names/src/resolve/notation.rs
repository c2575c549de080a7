//! The functions that syntax stands for.
//!
//! They are the library's, unless `RebindableSyntax` takes whatever has their names, or `M.do` takes them from
//! the module `M`. The type checker knows only the library's, so with any others a block is written out:
//!
//! ```text
//! M.do { Just x <- a; b; c }   ⇒   a M.>>= \v -> case v of { Just x -> b M.>> c; _ -> M.fail "…" }
//! ```

use gmc_source::{Global, Span, Symbol, global, symbol};
use gmc_syntax::{Extension, ast};

use super::build::{apply, binder, call, lambda, local, wildcard};
use super::state::Resolver;
use crate::entity::{Sort, Space};
use crate::known::{self, Unboxed};
use crate::resolved::{Bindings, Clause, Expr, ExprKind, Name, Pattern, PatternKind, Statement};

/// The `M` of `M.do`.
pub(super) type Qualifier = Option<Symbol>;

/// A statement, with the functions that join it to the rest, as they are in scope there.
pub(super) enum Step {
    Let(Bindings),
    Then { operator: Expr, action: Expr },
    Bind { operator: Expr, action: Expr, pattern: Pattern, failure: Option<Expr> },
}

impl Resolver<'_> {
    pub(super) fn is_rebound(&self, qualifier: Qualifier) -> bool {
        qualifier.is_some() || self.has(Extension::RebindableSyntax)
    }

    /// What syntax means by the library's function.
    pub(super) fn operation(&mut self, qualifier: Qualifier, span: Span, standard: Global) -> Expr {
        let name = match self.is_rebound(qualifier) {
            true => self.variable(ast::Name { span, qualifier, text: standard.name }),
            false => Name::Global(standard),
        };
        Expr { span, kind: ExprKind::Variable(name) }
    }

    pub(super) fn operate(&mut self, span: Span, standard: Global, arguments: Vec<Expr>) -> Expr {
        apply(span, self.operation(None, span, standard), arguments)
    }

    pub(super) fn negation(&mut self, span: Span, operand: Expr) -> Expr {
        match self.is_rebound(None) {
            true => self.operate(span, known::negate(), vec![operand]),
            false => Expr { span, kind: ExprKind::Negate(operand.into()) },
        }
    }

    pub(super) fn conditional(&mut self, span: Span, [test, yes, no]: [Expr; 3]) -> Expr {
        match self.is_rebound(None) {
            true => self.operate(span, global!("", "ifThenElse"), vec![test, yes, no]),
            false => Expr { span, kind: ExprKind::If(test.into(), yes.into(), no.into()) },
        }
    }

    /// The statements, and then `return result`.
    pub(super) fn returning(
        &mut self,
        qualifier: Qualifier,
        statements: Vec<Statement>,
        result: Expr,
    ) -> Expr {
        let span = result.span;
        let last = match self.is_rebound(qualifier) {
            true => {
                apply(span, self.operation(qualifier, span, global!("Base.Core", "return")), vec![result])
            }
            false => call(span, global!("Base.Core", "pure"), vec![result]),
        };
        self.sequence(qualifier, statements, last)
    }

    pub(super) fn sequence(&mut self, qualifier: Qualifier, statements: Vec<Statement>, last: Expr) -> Expr {
        if !self.is_rebound(qualifier) {
            return Expr { span: last.span, kind: ExprKind::Do(statements, last.into()) };
        }
        let steps = statements.into_iter().map(|statement| self.step(qualifier, statement)).collect();
        self.join_steps(steps, last)
    }

    pub(super) fn step(&mut self, qualifier: Qualifier, statement: Statement) -> Step {
        match statement {
            Statement::Let(bindings) => Step::Let(bindings),
            Statement::Expr(action) => {
                Step::Then { operator: self.operation(qualifier, action.span, known::then()), action }
            }
            Statement::Bind(pattern, action) => {
                let failure = self.can_fail(&pattern).then(|| self.failure(qualifier, pattern.span));
                Step::Bind {
                    operator: self.operation(qualifier, action.span, known::bind()),
                    action,
                    pattern,
                    failure,
                }
            }
        }
    }

    fn failure(&mut self, qualifier: Qualifier, span: Span) -> Expr {
        let mut message = Expr { span, kind: ExprKind::Located("Pattern match failure in do expression") };
        if self.has(Extension::OverloadedStrings) {
            message = self.operate(span, known::from_string(), vec![message]);
        }
        apply(span, self.operation(qualifier, span, known::fail()), vec![message])
    }

    pub(super) fn join_steps(&mut self, steps: Vec<Step>, last: Expr) -> Expr {
        steps.into_iter().rfold(last, |rest, step| match step {
            Step::Let(bindings) => Expr { span: rest.span, kind: ExprKind::Let(bindings, rest.into()) },
            Step::Then { operator, action } => apply(action.span, operator, vec![action, rest]),
            Step::Bind { operator, action, pattern, failure } => {
                apply(action.span, operator, vec![action, self.continuation(pattern, rest, failure)])
            }
        })
    }

    fn continuation(&mut self, pattern: Pattern, rest: Expr, failure: Option<Expr>) -> Expr {
        let span = pattern.span;
        let Some(failure) = failure else { return lambda(span, vec![pattern], rest) };
        let alternatives = [(pattern, rest), (wildcard(span), failure)];
        let clauses = alternatives.map(|(pattern, value)| Clause::plain(span, vec![pattern], value));
        let value = self.fresh(symbol!("value"));
        let case = Expr { span, kind: ExprKind::Case(local(span, value).into(), clauses.into()) };
        lambda(span, vec![binder(span, value)], case)
    }

    pub(super) fn can_fail(&self, pattern: &Pattern) -> bool {
        let has_siblings = |constructor: Global| {
            if known::is_box(constructor) || matches!(Unboxed::of(constructor), Some(Unboxed::Tuple(_))) {
                return false;
            }
            let parent = self.scope.find(Space::Value, constructor).and_then(|id| self.scope[id].parent);
            match parent
                .and_then(|parent| self.scope.find(Space::Type, parent))
                .map(|id| &self.scope[id].sort)
            {
                Some(Sort::Data { shape: Some(shape), .. }) => {
                    !matches!(&shape.variants[..], [only] if only.name == constructor)
                }
                _ => known::tuple_size(constructor).is_none(),
            }
        };
        match &pattern.kind {
            PatternKind::Wildcard
            | PatternKind::Variable(_)
            | PatternKind::Lazy(_)
            | PatternKind::Type(..) => false,
            PatternKind::As(_, inner)
            | PatternKind::Bang(inner)
            | PatternKind::View(_, inner)
            | PatternKind::Annotated(inner, ..) => self.can_fail(inner),
            PatternKind::Tuple(parts) => parts.iter().any(|part| self.can_fail(part)),
            PatternKind::Constructor(name, parts) => {
                has_siblings(*name) || parts.iter().any(|part| self.can_fail(part))
            }
            PatternKind::Record(name, fields) => {
                has_siblings(*name) || fields.iter().any(|field| self.can_fail(&field.value))
            }
            PatternKind::Literal(_) | PatternKind::List(_) => true,
        }
    }
}
