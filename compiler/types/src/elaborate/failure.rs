//! The calls that raise an exception where a match, a field or a method is missing, or where a program says
//! `error`. It can catch and show these, so they are worded as GHC's are.

use gmc_enriched::Expr;
use gmc_names::known;
use gmc_names::resolved::Name;
use gmc_source::{Global, Span};

use super::string;
use crate::checker::Checker;

/// A call of one of the library's functions that raise an exception with a message.
pub fn failure(raise: Global, message: &str) -> Expr {
    Expr::Global(raise).apply([string(message)])
}

impl Checker<'_> {
    pub fn failure_at(&self, span: Span, raise: Global, message: &str) -> Expr {
        failure(raise, &format!("{}: {message}\n", self.extent(span)))
    }

    /// The variant of `error`, `undefined` or `assert` that names the place of this use.
    pub fn with_call_site(&self, name: Name, span: Span) -> Option<Expr> {
        let variant = match name {
            _ if !self.options.call_sites => return None,
            Name::Global(global) if global == known::error() => known::error_at(),
            Name::Global(global) if global == known::undefined() => known::undefined_at(),
            Name::Global(global) if global == known::assert() => known::assert_at(),
            _ => return None,
        };
        let place = self.sources.portable_place(self.within_parentheses(span));
        Some(failure(variant, &format!("{place} in {}", self.module.with_package())))
    }

    /// `f.hs:3:9`, `f.hs:3:9-14` or `f.hs:(3,9)-(4,20)`.
    pub fn extent(&self, span: Span) -> String {
        let last = Span { start: span.end.saturating_sub(1).max(span.start), ..span };
        let (from, to) = (self.sources.position(span), self.sources.position(last));
        let place = self.sources.portable_place(span);
        if from.line != to.line {
            let file = place.rsplitn(3, ':').last().unwrap_or_default();
            format!("{file}:({},{})-({},{})", from.line, from.column, to.line, to.column)
        } else if from.column != to.column {
            format!("{place}-{}", to.column)
        } else {
            place
        }
    }

    /// The span without the parentheses around it. What they hold must not start and end with its own.
    pub fn within_parentheses(&self, span: Span) -> Span {
        let text = self.sources.text(span);
        let Some(inside) = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) else {
            return span;
        };
        let start = span.end - 1 - inside.trim_start().len() as u32;
        Span { start, end: start + inside.trim().len() as u32, ..span }
    }
}
