//! Small pieces of resolved syntax.

use gmc_source::work::spend;
use gmc_source::{Global, Span};

use crate::known;
use crate::resolved::{Expr, ExprKind, Local, Name, Pattern, PatternKind};

pub(super) fn local(span: Span, local: Local) -> Expr {
    Expr { span, kind: ExprKind::Variable(Name::Local(local)) }
}

pub(super) fn binder(span: Span, local: Local) -> Pattern {
    Pattern { span, kind: PatternKind::Variable(Name::Local(local)) }
}

pub(super) fn call(span: Span, function: Global, arguments: Vec<Expr>) -> Expr {
    apply(span, Expr { span, kind: ExprKind::Variable(Name::Global(function)) }, arguments)
}

pub(super) fn apply(span: Span, function: Expr, arguments: Vec<Expr>) -> Expr {
    Expr { span, kind: ExprKind::Apply(function.into(), arguments) }
}

pub(super) fn lambda(span: Span, patterns: Vec<Pattern>, body: Expr) -> Expr {
    Expr { span, kind: ExprKind::Lambda(patterns, body.into()) }
}

pub(super) fn wildcard(span: Span) -> Pattern {
    Pattern { span, kind: PatternKind::Wildcard }
}

pub(super) fn pair(span: Span, first: Expr, second: Expr) -> Expr {
    Expr { span, kind: ExprKind::Tuple(vec![first, second]) }
}

pub(super) fn pair_pattern(span: Span, first: Pattern, second: Pattern) -> Pattern {
    Pattern { span, kind: PatternKind::Tuple(vec![first, second]) }
}

/// Nested pairs, which serve for any number of variables.
pub(super) fn tuple(span: Span, variables: &[Local]) -> Expr {
    spend(variables.len() as u64 * 4);
    let unit = Expr { span, kind: ExprKind::Constructor(known::unit()) };
    variables.iter().fold(unit, |rest, &variable| pair(span, local(span, variable), rest))
}

pub(super) fn tuple_pattern(span: Span, variables: &[Local]) -> Pattern {
    spend(variables.len() as u64 * 4);
    variables.iter().fold(wildcard(span), |rest, &variable| pair_pattern(span, binder(span, variable), rest))
}
