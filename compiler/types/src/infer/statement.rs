//! `do` blocks and list comprehensions.
//!
//! ```text
//! [f x | x <- xs, p x]        build (λc n. foldr (λx r. if p x then c (f x) r else r) n xs)
//! ```

use gmc_enriched::{Expr, Local, Pattern};
use gmc_names::known;
use gmc_names::resolved::{self, Statement};
use gmc_source::{Span, symbol};

use super::Inference;
use super::binding::Block;
use crate::code::{conditional, string};
use crate::origin::{Cause, Expected, Origin, Why};
use crate::syntax::{Subject, can_fail};
use crate::ty::Type;
use crate::view::Fit;

/// The translation of a statement, which has yet to be joined to what follows it.
pub(super) enum Step {
    Bind(Pattern, Expr),
    Let(Block),
    Plain(Expr),
}

impl Inference<'_, '_> {
    pub(super) fn check_do(
        &mut self,
        statements: &[Statement],
        last: &resolved::Expr,
        expected: &Expected,
    ) -> Expr {
        self.scoped(|inner| {
            // It is its first action that makes the block one.
            let first_action = statements.iter().find_map(|statement| match statement {
                Statement::Bind(_, action) | Statement::Expr(action) => Some(action.span),
                Statement::Let(_) => None,
            });
            let monad = inner.fresh_meta();
            let mut expected = expected.clone();
            let evidence = first_action.map(|span| {
                let action = monad.clone().apply(inner.fresh_meta());
                inner.expect(span, &expected, &action);
                // If the block is of the wrong type, its last statement need not be reported too.
                if inner.view().compare(&expected.ty, &action) == Fit::No {
                    expected = Expected::new(action, Why::Statement);
                }
                inner.want(
                    Type::named(known::monad_class()).apply(monad.clone()),
                    Origin::new(span, Cause::Do),
                )
            });
            let steps: Vec<_> =
                statements.iter().map(|statement| inner.check_statement(statement, &monad)).collect();
            let mut rest = inner.check(last, &expected);
            for (step, mismatch) in steps.into_iter().rev() {
                let dictionary = evidence.map(|evidence| inner.translation.dictionary(evidence));
                rest = match step {
                    Step::Let(block) => block.around(rest),
                    Step::Plain(action) => {
                        Expr::Global(known::then()).apply(dictionary).apply([action, rest])
                    }
                    Step::Bind(pattern, action) => {
                        let continuation = inner.partial_function(pattern, &[], rest, mismatch);
                        Expr::Global(known::bind()).apply(dictionary).apply([action, continuation])
                    }
                };
            }
            rest
        })
    }

    /// Also gives what to do if the pattern does not match, unless it is a variable or `_`.
    fn check_statement(&mut self, statement: &Statement, monad: &Type) -> (Step, Option<Expr>) {
        let result = self.fresh_meta();
        let action = Expected::new(monad.clone().apply(result.clone()), Why::Statement);
        let (written, source) = match statement {
            Statement::Let(bindings) => return (Step::Let(self.check_block(bindings)), None),
            Statement::Expr(source) => return (Step::Plain(self.check(source, &action)), None),
            Statement::Bind(pattern, source) => (pattern, source),
        };
        let action = self.check(source, &action);
        let failure = can_fail(self.entities, written).then(|| {
            let origin = Origin::new(written.span, Cause::FailablePattern);
            let evidence = self.want(Type::named(known::monad_fail_class()).apply(monad.clone()), origin);
            let message =
                format!("Pattern match failure in do expression at {}", self.unit.extent(written.span));
            Expr::Global(known::fail()).apply([self.translation.dictionary(evidence), string(&message)])
        });
        let pattern = self.check_pattern(written, &Expected::new(result, Why::Result(source.span)));
        let mismatch = failure.or_else(|| {
            (!self.translation.is_plain(&pattern)).then(|| self.match_failure(Subject::Lambda, written.span))
        });
        (Step::Bind(pattern, action), mismatch)
    }

    /// `λpattern others. body`, which gives `mismatch` if the pattern does not match.
    fn partial_function(
        &mut self,
        pattern: Pattern,
        others: &[Local],
        body: Expr,
        mismatch: Option<Expr>,
    ) -> Expr {
        let (first, body) = match mismatch.filter(|_| !self.translation.is_plain(&pattern)) {
            None => (pattern, body),
            Some(mismatch) => {
                let subject = self.unit.fresh_local(symbol!("argument"));
                (Pattern::Variable(subject), Expr::matching(&[subject], [(vec![pattern], body)], mismatch))
            }
        };
        Expr::lambda(
            std::iter::once(first).chain(others.iter().copied().map(Pattern::Variable)).collect(),
            body,
        )
    }

    pub(super) fn check_comprehension(
        &mut self,
        element: &resolved::Expr,
        qualifiers: &[Statement],
        expected: &Expected,
        span: Span,
    ) -> Expr {
        let expected = self.expect_list(expected, span);
        let (cons, nil) = (self.unit.fresh_local(symbol!("cons")), self.unit.fresh_local(symbol!("nil")));
        // Each generator names the list that follows what it yields for one element.
        let (mut tail, mut steps) = (nil, Vec::new());
        let element = self.scoped(|inner| {
            for qualifier in qualifiers {
                let outer = tail;
                let step = match qualifier {
                    Statement::Bind(pattern, source) => {
                        let item = inner.fresh_meta();
                        let list =
                            inner.check(source, &Expected::new(Type::list(item.clone()), Why::Generator));
                        tail = inner.unit.fresh_local(symbol!("rest"));
                        Step::Bind(inner.check_pattern(pattern, &Expected::plain(item)), list)
                    }
                    _ => inner.check_guard(qualifier),
                };
                steps.push((step, outer, tail));
            }
            inner.check(element, &expected)
        });
        let mut body = Expr::Local(cons).apply([element, Expr::Local(tail)]);
        for (step, outer, inner) in steps.into_iter().rev() {
            body = match step {
                Step::Let(block) => block.around(body),
                Step::Plain(condition) => conditional(condition, body, Expr::Local(outer)),
                Step::Bind(pattern, list) => {
                    let function = self.partial_function(pattern, &[inner], body, Some(Expr::Local(inner)));
                    Expr::Global(known::foldr()).apply([function, Expr::Local(outer), list])
                }
            };
        }
        Expr::Global(known::build()).apply([Expr::function([cons, nil], body)])
    }
}
