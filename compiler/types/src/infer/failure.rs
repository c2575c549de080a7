//! The calls that raise an exception where a match, a field or a method is missing, or where a program says
//! `error`. It can catch and show these, so they are worded as GHC's are.

use gmc_enriched::Expr;
use gmc_names::known;
use gmc_names::resolved::{self, Name, PatternKind};
use gmc_source::{Global, Span};

use super::Inference;
use crate::code::failure;
use crate::syntax::Subject;

impl Inference<'_, '_> {
    pub(super) fn failure_at(&self, span: Span, raise: Global, message: &str) -> Expr {
        failure(raise, &format!("{}: {message}\n", self.unit.extent(span)))
    }

    /// The variant of `error`, `undefined` or `assert` that names the place of this use. Where no call stack
    /// is passed in, as in most code, that place is all that it takes.
    pub(super) fn with_call_site(&mut self, name: Name, span: Span) -> Option<Expr> {
        let (plain, stacked) = match name {
            _ if !self.unit.options.call_sites => return None,
            Name::Global(global) if global == known::error() => (known::error_at(), known::error_with()),
            Name::Global(global) if global == known::undefined() => {
                (known::undefined_at(), known::undefined_with())
            }
            Name::Global(global) if global == known::assert() => (known::assert_at(), known::assert_with()),
            _ => return None,
        };
        let span = self.unit.within_parentheses(span);
        if let Some(stack) = self.call_stack(span) {
            return Some(Expr::Global(stacked).apply([self.push_call(stack, name.symbol(), span)]));
        }
        let place = self.unit.sources.portable_place(span);
        Some(failure(plain, &format!("{place} in {}", self.unit.module.with_package())))
    }

    pub(super) fn match_failure(&self, subject: Subject, span: Span) -> Expr {
        let what = match subject {
            Subject::Function(name) => format!("patterns in function {name}"),
            Subject::Lambda => "patterns in lambda".to_owned(),
            Subject::Case => "patterns in case".to_owned(),
            Subject::MultiIf => "guards in multi-way if".to_owned(),
            Subject::Update => "patterns in record update".to_owned(),
            Subject::Pattern(pattern) => format!("patterns in {}", self.unit.excerpt(pattern)),
        };
        let is_expression = !matches!(subject, Subject::Function(_) | Subject::Pattern(_));
        let span = if is_expression { self.unit.within_parentheses(span) } else { span };
        self.failure_at(span, known::pattern_failure(), &format!("Non-exhaustive {what}"))
    }

    /// The part of a pattern that the message of a failed match quotes.
    pub(super) fn bare_span(&self, pattern: &resolved::Pattern) -> Span {
        match &pattern.kind {
            PatternKind::Bang(inner) => self.bare_span(inner),
            PatternKind::Constructor(name, _) if !name.name.starts_with([':', '(']) => {
                self.unit.within_parentheses(pattern.span)
            }
            _ => pattern.span,
        }
    }
}
