//! The pattern-match compiler: from rows of nested patterns to flat cases.
//!
//! The first row decides what is tested next, which keeps the order of evaluation. The rows after it
//! that begin with a test of the same variable are dealt out to the arms of one case, as in Wadler's
//! chapter of *The Implementation of Functional Programming Languages*. The rest become a join point,
//! so no row is ever compiled twice; but where one branch alone can reach them they go into that branch,
//! and profit from what it knows.
//!
//! ```text
//! merge []     ys     = ys            case v1 of []     → v2
//! merge xs     []     = xs      ⇒                x : xs → case v2 of []     → v1
//! merge (x:xs) (y:ys) = e                                            y : ys → e
//! ```

use gmc_enriched::{Constructor, Dialect, Literal, Pattern, Primitive};
use gmc_source::symbol;
use gmc_source::work::spend;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::rows::{Known, Row, Rows, Subject, test_of};
use super::{Handler, Lowerer};
use crate::{Arm, Expr, Test, Var};

/// How many rows are searched for the one constructor that a case has not met yet.
const LOOKAHEAD: usize = 8;

/// What `value.kind` gives for a whole number.
const WHOLE_NUMBER: i64 = 0;

/// The rows that go on in one arm of a case.
struct Branch<'a> {
    /// The first pattern with this arm's test, which names its fields.
    pattern: &'a Pattern,
    rows: Rows<'a>,
    /// Whether one of the rows is sure to succeed.
    closed: bool,
}

type Branches<'a> = IndexMap<Test, Branch<'a>, FxBuildHasher>;

impl Lowerer {
    pub(super) fn match_rows(&mut self, mut rows: Rows, handler: Handler) -> Expr {
        spend(2);
        let Some(mut row) = self.next_row(&mut rows) else { return self.fail(handler) };
        let Some(&(subject, pattern)) = row.pending.last() else {
            return self.before(rows, handler, |lowerer, handler| lowerer.row_body(&row, handler));
        };
        let variable = match subject {
            Subject::Variable(variable) => variable,
            Subject::Argument(argument) => {
                row.pending.pop();
                let value = self.value(argument);
                return self.match_value(value, pattern, row, rows, handler);
            }
        };
        if test_of(pattern).is_some() {
            rows.push_front(row);
            return self.switch(variable, rows, handler);
        }
        row.pending.pop();
        self.match_untestable(variable, pattern, row, rows, handler)
    }

    /// Takes out the first row that is not known to fail.
    fn next_row<'a>(&self, rows: &mut Rows<'a>) -> Option<Row<'a>> {
        std::iter::from_fn(|| rows.pop_front()).find_map(|mut row| self.advance(&mut row).then_some(row))
    }

    fn row_body(&mut self, row: &Row, handler: Handler) -> Expr {
        self.in_scope(&row.bound, |lowerer| match row.unapplied {
            [] if row.is_final => lowerer.value(row.body),
            [] => lowerer.expr(row.body, handler),
            patterns => lowerer.lambda(patterns, row.body),
        })
    }

    /// Lowers `first` so that it goes on with the rows if it fails.
    fn before(
        &mut self,
        rows: Rows,
        handler: Handler,
        first: impl FnOnce(&mut Self, Handler) -> Expr,
    ) -> Expr {
        if rows.is_empty() {
            return first(self, handler);
        }
        let label = self.supply.label();
        let first = first(self, Some(label));
        if !self.jumps.contains(&label) {
            return first;
        }
        Expr::join(label, Vec::new(), self.match_rows(rows, handler), first)
    }

    /// Goes on with the first row, once it has matched the value against the pattern.
    fn match_value<'a>(
        &mut self,
        value: Expr,
        pattern: &'a Pattern,
        mut row: Row<'a>,
        mut rows: Rows<'a>,
        handler: Handler,
    ) -> Expr {
        let variable = self.variable_for(pattern);
        row.pending.push((Subject::Variable(variable), pattern));
        rows.push_front(row);
        let body = self.match_rows(rows, handler);
        self.bind_subject(variable, value, body)
    }

    /// Matches the first row's first pattern, which no arm of a case can test for.
    fn match_untestable<'a>(
        &mut self,
        variable: Var,
        pattern: &'a Pattern,
        mut row: Row<'a>,
        mut rows: Rows<'a>,
        handler: Handler,
    ) -> Expr {
        let mut suspended = Vec::new();
        match pattern {
            Pattern::View(function, inner) => {
                let function = self.in_scope(&row.bound, |lowerer| lowerer.value(function));
                return self.match_value(function.apply([Expr::Var(variable)]), inner, row, rows, handler);
            }
            Pattern::Constant(literal) => {
                return self.before(rows, handler, |lowerer, handler| {
                    lowerer.match_large_constant(variable, literal, row, handler)
                });
            }
            Pattern::Bang(inner) => {
                row.pending.push((Subject::Variable(variable), inner));
                rows.push_front(row);
                let body =
                    self.knowing(variable, Known::Evaluated, |lowerer| lowerer.match_rows(rows, handler));
                return self.case_on(variable, Vec::new(), Some(body));
            }
            Pattern::Lazy(inner, mismatch) => {
                let bound = self.declare(inner);
                suspended = self.in_scope(&row.bound, |lowerer| {
                    lowerer.destructure(inner, Expr::Var(variable), Some(mismatch), &bound)
                });
                row.bound.extend(bound);
            }
            Pattern::Product(constructor, patterns) => {
                for (index, field) in patterns.iter().enumerate().rev() {
                    if *field != Pattern::Wildcard {
                        let selection = self.variable_for(field);
                        suspended.push((selection, self.select(constructor, index, variable)));
                        row.pending.push((Subject::Variable(selection), field));
                    }
                }
                suspended.reverse();
            }
            _ => unreachable!("advancing the row has dealt with {pattern:?}"),
        }
        rows.push_front(row);
        let body = self.match_rows(rows, handler);
        self.nest(suspended, body)
    }

    /// Compares with an integer beyond 64 bits.
    fn match_large_constant(&mut self, variable: Var, literal: &Literal, row: Row, handler: Handler) -> Expr {
        let operands = vec![Expr::Var(variable), Expr::Literal(literal.clone())];
        let equal = Expr::primitive(Primitive::IntegerEq, operands);
        let matched = self.match_rows(Rows::from([row]), handler);
        let compared = self.guard(equal, Test::Constructor(Constructor::true_value()), matched, handler);
        if self.dialect == Dialect::Typed {
            return compared;
        }
        let kind = Expr::primitive(Primitive::ValueKind, vec![Expr::Var(variable)]);
        self.guard(kind, Test::Int(WHOLE_NUMBER), compared, handler)
    }

    fn guard(&mut self, scrutinee: Expr, test: Test, body: Expr, handler: Handler) -> Expr {
        let arms = vec![Arm { test, fields: Vec::new(), body }];
        Expr::case(scrutinee, self.supply.variable(symbol!("v")), arms, Some(self.fail(handler)))
    }

    /// Makes a case on the variable, which the first row begins by testing.
    fn switch(&mut self, variable: Var, mut rows: Rows, handler: Handler) -> Expr {
        let mut branches = self.deal(variable, &mut rows);
        if let Some((test, pattern)) = self.last_constructor(variable, &branches, &rows) {
            branches.insert(test, Branch { pattern, rows: Rows::new(), closed: false });
        }
        let needs_default = self.missing_tests(&branches) != Some(0);
        let mut default = needs_default.then(Rows::new);
        let open = branches.values_mut().filter(|branch| !branch.closed).map(|branch| &mut branch.rows);
        if let [only] = &mut open.chain(&mut default).collect::<Vec<_>>()[..] {
            // The rest may be long, so it is the branch's own rows that move.
            only.drain(..).rev().for_each(|row| rows.push_front(row));
            std::mem::swap(*only, &mut rows);
        }
        self.before(rows, handler, |lowerer, handler| {
            let arms =
                branches.into_iter().map(|(test, branch)| lowerer.arm(variable, test, branch, handler));
            let arms = arms.collect();
            let default = default.map(|rows| {
                lowerer.knowing(variable, Known::Evaluated, |lowerer| lowerer.match_rows(rows, handler))
            });
            lowerer.case_on(variable, arms, default)
        })
    }

    /// Takes the leading rows that make the same kind of test of the variable, and groups them by test.
    fn deal<'a>(&self, variable: Var, rows: &mut Rows<'a>) -> Branches<'a> {
        let mut branches = Branches::default();
        let kind = std::mem::discriminant::<Test>;
        while let Some(row) = self.next_row(rows) {
            let fits =
                |(test, _): &(Test, _)| branches.first().is_none_or(|(first, _)| kind(first) == kind(test));
            let Some((test, pattern)) = row.first_test(variable).filter(fits) else {
                rows.push_front(row);
                break;
            };
            let branch = branches.entry(test).or_insert(Branch { pattern, rows: Rows::new(), closed: false });
            if !branch.closed {
                branch.closed = self.succeeds_after_test(&row);
                branch.rows.push_back(row);
            }
        }
        branches
    }

    /// How many values of the type the branches leave out, if that is known.
    fn missing_tests(&self, branches: &Branches) -> Option<usize> {
        match branches.first() {
            Some((Test::Constructor(constructor), _)) if self.dialect == Dialect::Typed => {
                (constructor.siblings as usize).checked_sub(branches.len())
            }
            _ => None,
        }
    }

    /// The one constructor that the branches leave out, if a later row tests for it.
    fn last_constructor<'a>(
        &self,
        variable: Var,
        branches: &Branches,
        rows: &Rows<'a>,
    ) -> Option<(Test, &'a Pattern)> {
        if self.missing_tests(branches) != Some(1) {
            return None;
        }
        let mut tests = rows.iter().take(LOOKAHEAD).flat_map(|row| row.tests_of(variable));
        tests.find(|(test, _)| !branches.contains_key(test))
    }

    fn arm(&mut self, variable: Var, test: Test, branch: Branch, handler: Handler) -> Arm {
        let fields: Vec<Var> =
            branch.pattern.children().iter().map(|field| self.variable_for(field)).collect();
        let known = Known::Passed(test.clone(), fields.clone());
        let body = self.knowing(variable, known, |lowerer| lowerer.match_rows(branch.rows, handler));
        Arm { test, fields, body }
    }

    fn knowing(&mut self, variable: Var, known: Known, lower: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let before = self.known.insert(variable, known);
        let lowered = lower(self);
        match before {
            Some(before) => self.known.insert(variable, before),
            None => self.known.remove(&variable),
        };
        lowered
    }
}
