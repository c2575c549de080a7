//! Statements, with parallel, monadic and recursive ones written out.
//!
//! ```text
//! [e | x <- xs | y <- ys]    ⇒    [e | (x, y) <- zip [x | x <- xs] [y | y <- ys]]
//! rec { x <- f x }           ⇒    x <- mfix (\~x -> do { x <- f x; return x })
//! ```

use gmc_source::work::spend;
use gmc_source::{Span, global};
use gmc_syntax::{Extension, ast};

use super::build::{binder, call, local};
use super::dependency::Subject;
use super::state::Resolver;
use crate::known;
use crate::resolved::{Expr, ExprKind, Guarded, Local, Name, Pattern, PatternKind, Statement};

impl Resolver<'_> {
    /// What the statements bind stays in scope.
    pub(super) fn statements(&mut self, written: &[ast::Statement]) -> Vec<Statement> {
        let mut resolved = Vec::with_capacity(written.len());
        for statement in written {
            match statement {
                ast::Statement::Bind(pattern, value) => {
                    let value = self.expression(value);
                    resolved
                        .push(Statement::Bind(self.patterns(std::slice::from_ref(pattern)).remove(0), value));
                }
                ast::Statement::Let(block) => resolved.push(Statement::Let(self.local_bindings(block))),
                ast::Statement::Term(term) => resolved.push(Statement::Expr(self.expression(term))),
                ast::Statement::Recursive { span, is_mdo, statements } => {
                    resolved.extend(self.recursive(*span, *is_mdo, statements))
                }
            }
        }
        resolved
    }

    pub(super) fn guarded(&mut self, alternative: &ast::Guarded) -> Guarded {
        self.scoped(|this| Guarded {
            guards: this.statements(&alternative.guards),
            value: this.expression(&alternative.value),
        })
    }

    pub(super) fn comprehension(
        &mut self,
        span: Span,
        element: &ast::Term,
        branches: &[Vec<ast::Statement>],
    ) -> ExprKind {
        let qualifiers = match branches {
            [only] => self.statements(only),
            _ => vec![self.parallel_generator(span, branches)],
        };
        let element = self.expression(element);
        self.comprehend(element, qualifiers)
    }

    fn comprehend(&self, element: Expr, qualifiers: Vec<Statement>) -> ExprKind {
        if !self.has(Extension::MonadComprehensions) {
            return ExprKind::Comprehension(element.into(), qualifiers);
        }
        let statements = qualifiers.into_iter().map(|qualifier| match qualifier {
            Statement::Expr(test) => {
                Statement::Expr(call(test.span, global!("Base.Monad", "guard"), vec![test]))
            }
            binding => binding,
        });
        returning(statements.collect(), element).kind
    }

    fn parallel_generator(&mut self, span: Span, branches: &[Vec<ast::Statement>]) -> Statement {
        let sources = self.each(branches, |this, branch| {
            this.scoped(|this| {
                let (qualifiers, names) = (this.statements(branch), this.binders_of(branch));
                let element = tuple(span, &this.locals_named(&names));
                (names, Expr { span, kind: this.comprehend(element, qualifiers) })
            })
        });
        let is_monadic = self.has(Extension::MonadComprehensions);
        let zip = if is_monadic { global!("Control.Monad.Zip", "mzip") } else { global!("Base.List", "zip") };
        let generators = sources.into_iter().map(|(names, source)| {
            (tuple_pattern(span, &self.each(&names, |this, &name| this.bind(name))), source)
        });
        let zipped = generators.reduce(|left, right| {
            (
                Pattern { span, kind: PatternKind::Tuple(vec![left.0, right.0]) },
                call(span, zip, vec![left.1, right.1]),
            )
        });
        let (pattern, source) = zipped.expect("a comprehension has qualifiers");
        Statement::Bind(pattern, source)
    }

    /// A `rec` block is one knot. An `mdo` has one for each shortest run of statements that holds the
    /// variables which it uses before they are bound.
    fn recursive(&mut self, span: Span, is_mdo: bool, written: &[ast::Statement]) -> Vec<Statement> {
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
            steps.push((self.statements(statement), self.locals_named(&names[position])));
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
                resolved.push(std::mem::take(&mut knot).tie(span));
            }
        }
        resolved
    }

    fn binders_of(&self, statements: &[ast::Statement]) -> Vec<ast::Name> {
        let mut names = Vec::new();
        for statement in statements {
            spend(1);
            match statement {
                ast::Statement::Bind(pattern, _) => self.collect_binders(pattern, &mut names),
                ast::Statement::Let(block) => {
                    names.extend(block.iter().flat_map(|binding| self.defined_by(binding)))
                }
                ast::Statement::Recursive { statements, .. } => names.extend(self.binders_of(statements)),
                ast::Statement::Term(_) => {}
            }
        }
        names
    }

    /// After a faulty pattern, a name may be unbound.
    fn locals_named(&self, names: &[ast::Name]) -> Vec<Local> {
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

impl Knot {
    fn tie(self, span: Span) -> Statement {
        let lazy = Pattern { span, kind: PatternKind::Lazy(tuple_pattern(span, &self.promised).into()) };
        let body = returning(self.statements, tuple(span, &self.bound));
        let function = Expr { span, kind: ExprKind::Lambda(vec![lazy], body.into()) };
        Statement::Bind(
            tuple_pattern(span, &self.bound),
            call(span, global!("Control.Monad.Fix", "mfix"), vec![function]),
        )
    }
}

fn returning(statements: Vec<Statement>, result: Expr) -> Expr {
    let span = result.span;
    Expr {
        span,
        kind: ExprKind::Do(statements, call(span, global!("Base.Core", "pure"), vec![result]).into()),
    }
}

/// Nested pairs, which serve for any number of variables.
fn tuple(span: Span, variables: &[Local]) -> Expr {
    let pair = |rest, &variable| Expr { span, kind: ExprKind::Tuple(vec![local(span, variable), rest]) };
    variables.iter().fold(Expr { span, kind: ExprKind::Constructor(known::unit()) }, pair)
}

fn tuple_pattern(span: Span, variables: &[Local]) -> Pattern {
    let pair =
        |rest, &variable| Pattern { span, kind: PatternKind::Tuple(vec![binder(span, variable), rest]) };
    variables.iter().fold(Pattern { span, kind: PatternKind::Wildcard }, pair)
}
