//! `M.do`, which is written out with whatever `>>=`, `>>` and `fail` the module `M` has.
//!
//! ```text
//! M.do { Just x <- a; b; c }   ⇒   a M.>>= \v -> case v of { Just x -> b M.>> c; _ -> M.fail "…" }
//! ```

use gmc_source::{Diagnostic, Span, symbol};
use gmc_syntax::ast::{self, Term};

use super::build::{binder, local};
use super::state::Resolver;
use crate::entity::{Sort, Space};
use crate::resolved::{Clause, Expr, ExprKind, Literal, Pattern, PatternKind, Statement};

impl Resolver<'_> {
    pub(super) fn qualified_do(
        &mut self,
        keyword: ast::Name,
        written: &[ast::Statement],
        last: &Term,
    ) -> ExprKind {
        if let Some(&ast::Statement::Recursive { span, .. }) =
            written.iter().find(|statement| matches!(statement, ast::Statement::Recursive { .. }))
        {
            self.report(Diagnostic::error(span, "gmc does not support `rec` in a qualified `do`"));
        }
        let (statements, mut rest) = self.scoped(|this| (this.statements(written), this.expression(last)));
        for statement in statements.into_iter().rev() {
            rest = match statement {
                Statement::Let(bindings) => {
                    Expr { span: rest.span, kind: ExprKind::Let(bindings, rest.into()) }
                }
                Statement::Expr(action) => self.operation(keyword, ">>", action.span, vec![action, rest]),
                Statement::Bind(pattern, action) => {
                    let continuation = self.continuation(keyword, pattern, rest);
                    self.operation(keyword, ">>=", action.span, vec![action, continuation])
                }
            };
        }
        rest.kind
    }

    fn operation(&mut self, keyword: ast::Name, text: &str, span: Span, arguments: Vec<Expr>) -> Expr {
        let name = self.variable(ast::Name { text: text.into(), ..keyword });
        Expr { span, kind: ExprKind::Apply(Expr { span, kind: ExprKind::Variable(name) }.into(), arguments) }
    }

    fn continuation(&mut self, keyword: ast::Name, pattern: Pattern, rest: Expr) -> Expr {
        let span = pattern.span;
        let at = |kind| Expr { span, kind };
        if !self.can_fail(&pattern) {
            return at(ExprKind::Lambda(vec![pattern], rest.into()));
        }
        let message =
            at(ExprKind::Literal(Literal::Text("Pattern match failure in qualified do expression".into())));
        let failure = self.operation(keyword, "fail", span, vec![message]);
        let alternatives = [(pattern, rest), (Pattern { span, kind: PatternKind::Wildcard }, failure)];
        let clauses = alternatives.map(|(pattern, value)| Clause::plain(span, vec![pattern], value));
        let value = self.fresh(symbol!("value"));
        let case = at(ExprKind::Case(local(span, value).into(), clauses.into()));
        at(ExprKind::Lambda(vec![binder(span, value)], case.into()))
    }

    fn can_fail(&self, pattern: &Pattern) -> bool {
        let has_siblings = |constructor| {
            let parent = self.scope.find(Space::Value, constructor).and_then(|id| self.scope[id].parent);
            match parent
                .and_then(|parent| self.scope.find(Space::Type, parent))
                .map(|id| &self.scope[id].sort)
            {
                Some(Sort::Data { shape: Some(shape), .. }) => {
                    !matches!(&shape.variants[..], [only] if only.name == constructor)
                }
                _ => crate::known::tuple_size(constructor).is_none(),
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
