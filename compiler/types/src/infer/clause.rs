//! Equations, λs, `case` and guards.
//!
//! ```text
//! f [] = 0                       f = λv. (λ[]. 0) v
//! f (x:_) | x > 0 = x                 [] (λ(x:_). (λTrue. x) (x > 0)) v
//!                                     [] patternFailure "…"
//! ```

use gmc_enriched::{Expr, Local, Pattern};
use gmc_names::resolved::{self, Body, Clause, Function, Guarded, Statement, value_patterns};
use gmc_source::{Span, symbol};

use super::Inference;
use super::statement::Step;
use crate::code::guarded;
use crate::origin::{Cause, Expected, Why};
use crate::store::Binder;
use crate::syntax::{Subject, can_fall_through, is_trivial};
use crate::ty::Type;

/// The parameters of a function, in the scopes that the quantifiers among them have opened.
struct Parameters {
    /// Dictionaries too.
    all: Vec<Local>,
    values: Vec<Local>,
    types: Vec<Expected>,
    /// The types that the patterns `@a` name.
    specified: Vec<Type>,
    result: Expected,
}

/// The translation of one clause.
struct Row {
    patterns: Vec<Pattern>,
    body: Expr,
}

impl Inference<'_, '_> {
    pub(super) fn check_polymorphic(
        &mut self,
        function: &Function,
        expected: &Expected,
        binder: Binder,
    ) -> Expr {
        self.under_quantifiers(expected, binder, |inner, expected| inner.check_function(function, expected))
    }

    pub(super) fn check_function(&mut self, function: &Function, expected: &Expected) -> Expr {
        self.check_clauses(
            &function.clauses,
            expected,
            Subject::Function(function.name.symbol()),
            function.span,
        )
    }

    pub(super) fn check_clauses(
        &mut self,
        clauses: &[Clause],
        expected: &Expected,
        subject: Subject,
        span: Span,
    ) -> Expr {
        self.scoped(|inner| {
            let arity = clauses.first().map_or(0, |clause| value_patterns(&clause.patterns).count());
            let parameters = inner.take_parameters(arity, expected, subject, span);
            let rows = inner.check_rows(
                clauses,
                &parameters.types,
                &parameters.specified,
                &parameters.result,
                "equation",
            );
            inner.note_match(clauses, subject, span);
            let can_fall_through = clauses.iter().any(|clause| can_fall_through(&clause.body));
            let whole = clauses.iter().fold(span, |whole, clause| whole.to(clause.span).to(clause.body.span));
            let function = inner.function_of(parameters, rows, can_fall_through, subject, whole);
            if arity == 0 { inner.bound(function, &expected.ty, span) } else { function }
        })
    }

    pub(super) fn check_lambda(
        &mut self,
        patterns: &[resolved::Pattern],
        body: &resolved::Expr,
        expected: &Expected,
        span: Span,
    ) -> Expr {
        self.scoped(|inner| {
            let parameters =
                inner.take_parameters(value_patterns(patterns).count(), expected, Subject::Lambda, span);
            let patterns = inner.check_patterns(patterns, &parameters.types, &parameters.specified);
            let row = Row { patterns, body: inner.check(body, &parameters.result) };
            inner.function_of(parameters, vec![row], false, Subject::Lambda, span)
        })
    }

    pub(super) fn check_case(
        &mut self,
        scrutinee: &resolved::Expr,
        clauses: &[Clause],
        expected: &Expected,
        span: Span,
    ) -> Expr {
        let (value, ty) = self.infer(scrutinee);
        let value = self.bound(value, &ty, scrutinee.span);
        let rows = self.check_rows(
            clauses,
            &[Expected::new(ty, Why::Scrutinee(scrutinee.span))],
            &[],
            expected,
            "branch",
        );
        self.note_match(clauses, Subject::Case, Span { end: span.end.min(scrutinee.span.end), ..span });
        let mut otherwise = self.match_failure(Subject::Case, span);
        self.translation.share(self.unit.supply(), value, |subject| {
            if rows.is_empty() {
                otherwise = Expr::lambda(vec![Pattern::Bang(Box::new(Pattern::Wildcard))], otherwise)
                    .apply([Expr::Local(subject)]);
            }
            Expr::matching(&[subject], rows.into_iter().map(|row| (row.patterns, row.body)), otherwise)
        })
    }

    fn note_match(&mut self, clauses: &[Clause], subject: Subject, span: Span) {
        if let Some(matches) = &mut self.matches {
            matches.note_match(self.entities, self.unit.options, clauses, subject, span);
        }
    }

    fn take_parameters(
        &mut self,
        arity: usize,
        expected: &Expected,
        subject: Subject,
        span: Span,
    ) -> Parameters {
        let name = if let Subject::Function(name) = subject { Some(name) } else { None };
        let (mut all, mut values, mut types, mut rest) =
            (Vec::new(), Vec::new(), Vec::new(), expected.ty.clone());
        let outermost = self.store.level(self.scope);
        for _ in 0..arity {
            let (function, dictionaries) = self.skolemize(&rest, Binder::Polymorphic(span));
            let cause = || Cause::Parameters { expected: expected.clone(), count: arity, name };
            let (parameter, result) = self.require_function(&function, span, cause);
            let value = self.unit.fresh_local(symbol!("argument"));
            all.extend(self.evidence.parameters(&dictionaries).into_iter().chain([value]));
            values.push(value);
            if self.translation.marks.is_enabled {
                self.variables.bind(resolved::Name::Local(value), parameter.clone(), None);
            }
            types.push(expected.part(parameter));
            rest = result;
        }
        let (result, dictionaries) = self.skolemize(&rest, Binder::Polymorphic(span));
        all.extend(self.evidence.parameters(&dictionaries));
        // The first quantifier of the function's type has been taken off in the scope that it stands in.
        let scopes: Vec<_> =
            self.store.enclosing(self.scope).take((self.level() - outermost + 1) as usize).collect();
        let specified =
            scopes.into_iter().rev().flat_map(|scope| self.store.specified(scope)).cloned().collect();
        Parameters { all, values, types, specified, result: expected.part(result) }
    }

    fn check_patterns(
        &mut self,
        row: &[resolved::Pattern],
        types: &[Expected],
        specified: &[Type],
    ) -> Vec<Pattern> {
        self.bind_type_patterns(row, specified);
        value_patterns(row)
            .zip(types)
            .map(|(pattern, expected)| self.check_pattern(pattern, expected))
            .collect()
    }

    fn check_rows(
        &mut self,
        clauses: &[Clause],
        types: &[Expected],
        specified: &[Type],
        result: &Expected,
        noun: &'static str,
    ) -> Vec<Row> {
        let first = clauses.first().and_then(|clause| clause.body.alternatives.first());
        let later = self.after(result, noun, first.map(|first| first.value.span).unwrap_or_default());
        let results = std::iter::once(result).chain(std::iter::repeat(&later));
        let check = |(clause, result): (&Clause, &Expected)| {
            self.scoped(|inner| {
                let patterns = inner.check_patterns(&clause.patterns, types, specified);
                Row { patterns, body: inner.check_body(&clause.body, result) }
            })
        };
        clauses.iter().zip(results).map(check).collect()
    }

    fn function_of(
        &mut self,
        parameters: Parameters,
        mut rows: Vec<Row>,
        can_fall_through: bool,
        subject: Subject,
        span: Span,
    ) -> Expr {
        let is_plain = |pattern| self.translation.is_plain(pattern);
        let has_only_values = parameters.all.len() == parameters.values.len();
        if has_only_values && !can_fall_through && rows.len() == 1 && rows[0].patterns.iter().all(is_plain) {
            let Row { patterns, body } = rows.remove(0);
            return Expr::lambda(patterns, body);
        }
        let rows = rows.into_iter().map(|row| (row.patterns, row.body));
        Expr::function(
            parameters.all,
            Expr::matching(&parameters.values, rows, self.match_failure(subject, span)),
        )
    }

    pub(super) fn check_body(&mut self, body: &Body, expected: &Expected) -> Expr {
        self.scoped(|inner| {
            inner.check_block(&body.bindings).around(inner.check_guarded(&body.alternatives, expected))
        })
    }

    /// The result is FAIL if no guard holds.
    pub(super) fn check_guarded(&mut self, alternatives: &[Guarded], expected: &Expected) -> Expr {
        let later = self.after(
            expected,
            "branch",
            alternatives.first().map(|first| first.value.span).unwrap_or_default(),
        );
        let expectations = std::iter::once(expected).chain(std::iter::repeat(&later));
        let check = |(alternative, expected): (&Guarded, &Expected)| {
            self.scoped(|inner| {
                let needed = alternative
                    .guards
                    .iter()
                    .filter(|guard| matches!(guard, Statement::Let(_)) || !is_trivial(guard));
                let steps: Vec<Step> = needed.map(|guard| inner.check_guard(guard)).collect();
                steps.into_iter().rfold(inner.check(&alternative.value, expected), |rest, step| match step {
                    Step::Bind(pattern, value) => Expr::lambda(vec![pattern], rest).apply([value]),
                    Step::Let(block) => block.around(rest),
                    Step::Plain(condition) => guarded(condition, rest),
                })
            })
        };
        Expr::fatbar(alternatives.iter().zip(expectations).map(check).collect())
    }

    pub(super) fn check_guard(&mut self, guard: &Statement) -> Step {
        match guard {
            Statement::Bind(pattern, source) => {
                let (value, ty) = self.infer(source);
                let value = self.bound(value, &ty, source.span);
                Step::Bind(
                    self.check_pattern(pattern, &Expected::new(ty, Why::Scrutinee(source.span))),
                    value,
                )
            }
            Statement::Let(bindings) => Step::Let(self.check_block(bindings)),
            Statement::Expr(condition) => Step::Plain(self.check_condition(condition)),
        }
    }
}
