//! Small pieces of resolved syntax.

use gmc_source::{Global, Span};

use crate::resolved::{Expr, ExprKind, Local, Name, Pattern, PatternKind};

pub(super) fn local(span: Span, local: Local) -> Expr {
    Expr { span, kind: ExprKind::Variable(Name::Local(local)) }
}

pub(super) fn binder(span: Span, local: Local) -> Pattern {
    Pattern { span, kind: PatternKind::Variable(Name::Local(local)) }
}

pub(super) fn call(span: Span, function: Global, arguments: Vec<Expr>) -> Expr {
    let function = Expr { span, kind: ExprKind::Variable(Name::Global(function)) };
    Expr { span, kind: ExprKind::Apply(function.into(), arguments) }
}
