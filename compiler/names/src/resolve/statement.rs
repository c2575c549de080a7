//! Statements and `do` blocks, with recursive ones written out.
//!
//! ```text
//! rec { x <- f x }    ⇒    x <- mfix (\~x -> do { x <- f x; return x })
//! ```

use std::slice::from_ref;

use gmc_source::work::spend;
use gmc_source::{Span, global};
use gmc_syntax::{Extension, ast};

use super::build::{apply, lambda, tuple, tuple_pattern};
use super::dependency::Subject;
use super::notation::Qualifier;
use super::state::Resolver;
use crate::resolved::{Expr, Guarded, Local, Name, Pattern, PatternKind, Statement};

impl Resolver<'_> {
    /// What the statements bind stays in scope.
    pub(super) fn statements(&mut self, qualifier: Qualifier, written: &[ast::Statement]) -> Vec<Statement> {
        let mut resolved = Vec::with_capacity(written.len());
        for statement in written {
            match statement {
                ast::Statement::Bind(pattern, value) => {
                    let value = self.expression(value);
                    resolved.push(Statement::Bind(self.patterns(from_ref(pattern)).remove(0), value));
                }
                ast::Statement::Let(block) => resolved.push(Statement::Let(self.local_bindings(block))),
                ast::Statement::Term(term) => resolved.push(Statement::Expr(self.expression(term))),
                &ast::Statement::Recursive { span, is_mdo, ref statements } => {
                    resolved.extend(self.recursive(qualifier, span, is_mdo, statements))
                }
                ast::Statement::Transform { .. } => unreachable!("a comprehension takes its own transforms"),
            }
        }
        resolved
    }

    pub(super) fn do_block(
        &mut self,
        qualifier: Qualifier,
        written: &[ast::Statement],
        last: &ast::Term,
    ) -> Expr {
        let is_mdo = matches!(written, [ast::Statement::Recursive { is_mdo: true, .. }]);
        if self.has(Extension::ApplicativeDo) && !is_mdo {
            return self.applicative_do(qualifier, written, last);
        } else if !self.is_rebound(qualifier) {
            let (statements, last) = (self.statements(None, written), self.expression(last));
            return self.sequence(None, statements, last);
        }
        // A `let` may bind the operators of the statements after it.
        let mut steps = Vec::new();
        for statement in written.chunks(1) {
            for statement in self.statements(qualifier, statement) {
                steps.push(self.step(qualifier, statement));
            }
        }
        let last = self.expression(last);
        self.join_steps(steps, last)
    }

    pub(super) fn guarded(&mut self, alternative: &ast::Guarded) -> Guarded {
        self.scoped(|this| Guarded {
            guards: this.statements(None, &alternative.guards),
            value: this.expression(&alternative.value),
        })
    }

    /// A `rec` block is one knot. An `mdo` has one for each shortest run of statements that holds the
    /// variables which it uses before they are bound.
    fn recursive(
        &mut self,
        qualifier: Qualifier,
        span: Span,
        is_mdo: bool,
        written: &[ast::Statement],
    ) -> Vec<Statement> {
        let block = self.dependencies.open();
        let names: Vec<_> = written.chunks(1).map(|statement| self.binders_of(statement)).collect();
        let promised = self.each(&names, |this, names| this.each(names, |this, &name| this.bind(name)));
        let mut steps = Vec::new();
        for (position, locals) in promised.iter().enumerate() {
            for &local in locals {
                self.dependencies.declare(Subject::Value(Name::Local(local)), block, position);
            }
        }
        for (position, statement) in written.chunks(1).enumerate() {
            self.dependencies.enter(block, Some(position));
            steps.push((self.statements(qualifier, statement), self.locals_named(&names[position])));
        }
        // For each statement, the position after the last one that it waits for.
        let mut reach = vec![if is_mdo { 0 } else { written.len() }; written.len()];
        for (user, used) in self.dependencies.uses(block) {
            reach[user] = reach[user].max(used + 1);
        }
        let (mut resolved, mut knot, mut end) = (Vec::new(), Knot::default(), 0);
        for (position, (statements, bound)) in steps.into_iter().enumerate() {
            end = end.max(reach[position]);
            if position >= end {
                resolved.extend(statements);
                continue;
            }
            knot.statements.extend(statements);
            knot.promised.extend(&promised[position]);
            knot.bound.extend(bound);
            if position + 1 == end {
                resolved.push(self.tie(qualifier, span, std::mem::take(&mut knot)));
            }
        }
        resolved
    }

    fn tie(&mut self, qualifier: Qualifier, span: Span, knot: Knot) -> Statement {
        let lazy = Pattern { span, kind: PatternKind::Lazy(tuple_pattern(span, &knot.promised).into()) };
        let body = self.returning(qualifier, knot.statements, tuple(span, &knot.bound));
        let fix = self.operation(qualifier, span, global!("Control.Monad.Fix", "mfix"));
        Statement::Bind(
            tuple_pattern(span, &knot.bound),
            apply(span, fix, vec![lambda(span, vec![lazy], body)]),
        )
    }

    pub(super) fn binders_of(&self, statements: &[ast::Statement]) -> Vec<ast::Name> {
        let mut names = Vec::new();
        for statement in statements {
            spend(1);
            match statement {
                ast::Statement::Bind(pattern, _) => self.collect_binders(pattern, &mut names),
                ast::Statement::Let(block) => {
                    names.extend(block.iter().flat_map(|binding| self.defined_by(binding)))
                }
                ast::Statement::Recursive { statements, .. } => names.extend(self.binders_of(statements)),
                ast::Statement::Term(_) | ast::Statement::Transform { .. } => {}
            }
        }
        names
    }

    /// After a faulty pattern, a name may be unbound.
    pub(super) fn locals_named(&self, names: &[ast::Name]) -> Vec<Local> {
        names.iter().filter_map(|&name| Some(self.local(name)?.local)).collect()
    }
}

/// Statements that use their own results.
#[derive(Default)]
struct Knot {
    statements: Vec<Statement>,
    /// The variables as they are used before they are bound.
    promised: Vec<Local>,
    /// The same variables as the statements bind them, and as the knot binds them again.
    bound: Vec<Local>,
}
