//! Comprehensions, with parallel, monadic and transformed ones written out.
//!
//! ```text
//! [e | x <- xs | y <- ys]                ⇒   [e | (x, y) <- zip [x | x <- xs] [y | y <- ys]]
//! [e | x <- xs, then f by k]             ⇒   [e | x <- f (\x -> k) [x | x <- xs]]
//! [e | x <- xs, then group using f]      ⇒   [e | (fmap id -> x) <- f [x | x <- xs]]
//! ```

use gmc_source::{Span, global, symbol};
use gmc_syntax::{Extension, ast};
use rustc_hash::FxHashSet;

use super::build::{apply, binder, call, lambda, local, pair, pair_pattern, tuple, tuple_pattern};
use super::state::Resolver;
use crate::known;
use crate::resolved::{Expr, ExprKind, Local, Pattern, PatternKind, Statement};

/// A comprehension that gives the tuples of the variables which some qualifiers bind.
struct Rows {
    names: Vec<ast::Name>,
    variables: Vec<Local>,
    source: Expr,
}

impl Resolver<'_> {
    pub(super) fn comprehension(
        &mut self,
        span: Span,
        element: &ast::Term,
        branches: &[Vec<ast::Statement>],
    ) -> ExprKind {
        let qualifiers = match branches {
            [only] => self.qualifiers(span, only),
            _ => vec![self.parallel_generator(span, branches)],
        };
        let element = self.expression(element);
        self.comprehend(element, qualifiers)
    }

    fn comprehend(&mut self, element: Expr, qualifiers: Vec<Statement>) -> ExprKind {
        if !self.has(Extension::MonadComprehensions) {
            return ExprKind::Comprehension(element.into(), qualifiers);
        }
        let statements = qualifiers.into_iter().map(|qualifier| match qualifier {
            Statement::Expr(test) => {
                Statement::Expr(self.operate(test.span, global!("Base.Monad", "guard"), vec![test]))
            }
            binding => binding,
        });
        let statements = statements.collect();
        self.returning(None, statements, element).kind
    }

    /// A transform stands for all the qualifiers before it.
    fn qualifiers(&mut self, span: Span, written: &[ast::Statement]) -> Vec<Statement> {
        for (position, statement) in written.iter().enumerate().rev() {
            if let ast::Statement::Transform { is_group, function, key } = statement {
                let generator = self.transform(span, &written[..position], *is_group, function, key.as_ref());
                return [generator]
                    .into_iter()
                    .chain(self.statements(None, &written[position + 1..]))
                    .collect();
            }
        }
        self.statements(None, written)
    }

    /// What the qualifiers bind stays in scope.
    fn rows(&mut self, span: Span, written: &[ast::Statement]) -> Rows {
        let (qualifiers, mut names) = (self.qualifiers(span, written), self.binders_of(written));
        let mut seen = FxHashSet::default();
        names.retain(|&name| self.local(name).is_some() && seen.insert(name.text));
        let variables = self.locals_named(&names);
        let kind = self.comprehend(tuple(span, &variables), qualifiers);
        Rows { names, variables, source: Expr { span, kind } }
    }

    fn rebind(&mut self, span: Span, names: &[ast::Name]) -> Pattern {
        tuple_pattern(span, &self.each(names, |this, &name| this.bind(name)))
    }

    fn transform(
        &mut self,
        span: Span,
        before: &[ast::Statement],
        is_group: bool,
        function: &ast::Term,
        key: Option<&ast::Term>,
    ) -> Statement {
        let function = self.expression(function);
        let (Rows { names, variables, source }, key) = self.scoped(|this| {
            let rows = this.rows(span, before);
            let key = key.map(|key| {
                lambda(key.span, vec![tuple_pattern(span, &rows.variables)], this.expression(key))
            });
            (rows, key)
        });
        let source = apply(function.span, function, key.into_iter().chain([source]).collect());
        if !is_group {
            return Statement::Bind(self.rebind(span, &names), source);
        }
        // Each variable stands for its column of the group.
        let group = self.fresh(symbol!("group"));
        let mut columns = Expr { span, kind: ExprKind::Constructor(known::unit()) };
        for &variable in &variables {
            let select = lambda(span, vec![tuple_pattern(span, &variables)], local(span, variable));
            let (map, arguments) = (global!("Base.Core", "fmap"), vec![select, local(span, group)]);
            let is_monadic = self.has(Extension::MonadComprehensions);
            let column =
                if is_monadic { self.operate(span, map, arguments) } else { call(span, map, arguments) };
            columns = pair(span, column, columns);
        }
        let view = lambda(span, vec![binder(span, group)], columns);
        Statement::Bind(
            Pattern { span, kind: PatternKind::View(view.into(), self.rebind(span, &names).into()) },
            source,
        )
    }

    fn parallel_generator(&mut self, span: Span, branches: &[Vec<ast::Statement>]) -> Statement {
        let sources = self.each(branches, |this, branch| this.scoped(|this| this.rows(span, branch)));
        let mut zipped: Option<(Pattern, Expr)> = None;
        for Rows { names, source, .. } in sources {
            let pattern = self.rebind(span, &names);
            zipped = Some(match zipped {
                Some((earlier, sources)) => {
                    (pair_pattern(span, earlier, pattern), self.zip(span, vec![sources, source]))
                }
                None => (pattern, source),
            });
        }
        let (pattern, source) = zipped.expect("a comprehension has qualifiers");
        Statement::Bind(pattern, source)
    }

    fn zip(&mut self, span: Span, sources: Vec<Expr>) -> Expr {
        match self.has(Extension::MonadComprehensions) {
            true => self.operate(span, global!("Control.Monad.Zip", "mzip"), sources),
            false => call(span, global!("Base.List", "zip"), sources),
        }
    }
}
