//! The rows of a match: what is left to test of each alternative of a fatbar.

use std::collections::VecDeque;

use gmc_enriched::{self as enriched, Literal, Local, Pattern};
use gmc_source::work::spend;

use super::{Lowerer, is_plain};
use crate::{Test, Var};

pub(super) type Rows<'a> = VecDeque<Row<'a>>;

/// `(λp1…pn q1…qm. body) a1…an`, partly matched.
pub(super) struct Row<'a> {
    /// What remains to be matched, the next one last.
    pub pending: Vec<(Subject<'a>, &'a Pattern)>,
    /// The variables of the patterns that have matched. They are in scope in this row alone.
    pub bound: Vec<(Local, Var)>,
    /// The patterns that no argument is given for.
    pub unapplied: &'a [Pattern],
    pub body: &'a enriched::Expr,
    /// Whether the body is the result even if it is FAIL.
    pub is_final: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Subject<'a> {
    Variable(Var),
    /// An argument that has no name yet. It does not see the variables of the row.
    Argument(&'a enriched::Expr),
}

/// What is known of a variable within an arm of a case on it.
pub(super) enum Known {
    Evaluated,
    Passed(Test, Vec<Var>),
}

/// A λ applied to no more arguments than it has patterns.
pub(super) struct Redex<'a> {
    /// One for each argument.
    pub patterns: Vec<&'a Pattern>,
    arguments: &'a [enriched::Expr],
    unapplied: &'a [Pattern],
    body: &'a enriched::Expr,
}

/// How many nodes [`Lowerer::may_fail`] looks at, which keeps lowering linear.
const LOOKAHEAD: usize = 64;

pub(super) fn redex(expr: &enriched::Expr) -> Option<Redex<'_>> {
    let enriched::Expr::Apply(function, arguments) = expr else { return None };
    let mut redex = Redex { patterns: Vec::new(), arguments, unapplied: &[], body: function };
    while redex.patterns.len() < arguments.len() {
        let enriched::Expr::Lambda(patterns, body) = redex.body else { return None };
        let (applied, unapplied) =
            patterns.split_at(patterns.len().min(arguments.len() - redex.patterns.len()));
        redex.patterns.extend(applied);
        (redex.unapplied, redex.body) = (unapplied, body);
    }
    Some(redex)
}

/// The test that a case can make for the pattern.
pub(super) fn test_of(pattern: &Pattern) -> Option<Test> {
    match pattern {
        Pattern::Sum(constructor, _) => Some(Test::Constructor(constructor.clone())),
        Pattern::Constant(Literal::Int(value)) => Some(Test::Int(*value)),
        Pattern::Constant(Literal::Integer(value)) => i64::try_from(value).ok().map(Test::Int),
        _ => None,
    }
}

impl<'a> Row<'a> {
    pub fn new(
        matches: impl DoubleEndedIterator<Item = (Subject<'a>, &'a Pattern)>,
        unapplied: &'a [Pattern],
        body: &'a enriched::Expr,
    ) -> Row<'a> {
        Row { pending: matches.rev().collect(), bound: Vec::new(), unapplied, body, is_final: false }
    }

    /// Puts the patterns before all that are pending.
    pub fn push(&mut self, variables: &[Var], patterns: &'a [Pattern]) {
        self.pending.extend(variables.iter().copied().map(Subject::Variable).zip(patterns).rev());
    }

    /// The test that the row begins with, if that is of this variable.
    pub fn first_test(&self, variable: Var) -> Option<(Test, &'a Pattern)> {
        test_on(variable, self.pending.last()?)
    }

    /// The pending tests of the variable.
    pub fn tests_of(&self, variable: Var) -> impl Iterator<Item = (Test, &'a Pattern)> {
        self.pending.iter().filter_map(move |pending| test_on(variable, pending))
    }
}

fn test_on<'a>(
    variable: Var,
    &(subject, mut pattern): &(Subject, &'a Pattern),
) -> Option<(Test, &'a Pattern)> {
    while let Pattern::As(_, inner) = pattern {
        pattern = inner;
    }
    match subject {
        Subject::Variable(subject) if subject == variable => Some((test_of(pattern)?, pattern)),
        _ => None,
    }
}

impl Lowerer {
    pub(super) fn row<'a>(&mut self, alternative: &'a enriched::Expr) -> Row<'a> {
        let Some(Redex { patterns, arguments, unapplied, body }) = redex(alternative) else {
            return Row::new(std::iter::empty(), &[], alternative);
        };
        let subjects = arguments.iter().map(|argument| match argument {
            enriched::Expr::Local(local) => Subject::Variable(self.lookup(*local)),
            _ => Subject::Argument(argument),
        });
        Row::new(subjects.zip(patterns), unapplied, body)
    }

    /// Matches the patterns at the front of the row that need no code. Gives false if one is known to fail.
    pub(super) fn advance(&self, row: &mut Row) -> bool {
        while let Some(&(subject, pattern)) = row.pending.last() {
            spend(1);
            let Subject::Variable(variable) = subject else { break };
            let known = self.known.get(&variable);
            let (fields, inner) = match (pattern, known, test_of(pattern)) {
                (Pattern::Wildcard | Pattern::Variable(_), ..) => (&[][..], &[][..]),
                (Pattern::As(_, inner), ..) => {
                    (std::slice::from_ref(&variable), std::slice::from_ref(&**inner))
                }
                (Pattern::Bang(inner), ..) if known.is_some() || test_of(inner).is_some() => {
                    (std::slice::from_ref(&variable), std::slice::from_ref(&**inner))
                }
                (_, Some(Known::Passed(passed, _)), Some(test)) if *passed != test => return false,
                (_, Some(Known::Passed(_, fields)), Some(_)) => (&fields[..], pattern.children()),
                _ => break,
            };
            if let Pattern::Variable(local) | Pattern::As(local, _) = pattern {
                row.bound.push((*local, variable));
            }
            row.pending.pop();
            row.push(fields, inner);
        }
        true
    }

    /// Whether the row cannot fail once its first test has passed.
    pub(super) fn succeeds_after_test(&self, row: &Row) -> bool {
        let Some(((_, first), rest)) = row.pending.split_last() else { return false };
        first.children().iter().chain(rest.iter().map(|(_, pattern)| *pattern)).all(cannot_fail)
            && (row.is_final || !row.unapplied.is_empty() || !self.may_fail(row.body))
    }

    /// A cautious answer to whether the expression may be FAIL.
    fn may_fail(&self, mut expr: &enriched::Expr) -> bool {
        for _ in 0..LOOKAHEAD {
            expr = match (expr, redex(expr)) {
                (enriched::Expr::Fail, _) => return true,
                (enriched::Expr::At(_, call), _) => call,
                (enriched::Expr::Let(_, body) | enriched::Expr::Letrec(_, body), _) => body,
                (enriched::Expr::Fatbar(alternatives), _) => &alternatives[alternatives.len() - 1],
                (_, Some(redex)) if redex.patterns.iter().copied().all(cannot_fail) => redex.body,
                (_, Some(_)) => return true,
                (_, None) => return self.expects_fail_values,
            };
        }
        true
    }
}

fn cannot_fail(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Lazy(..) => true,
        Pattern::As(_, inner) | Pattern::Bang(inner) => is_plain(inner),
        _ => is_plain(pattern),
    }
}
