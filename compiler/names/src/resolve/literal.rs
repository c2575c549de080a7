//! Literals. An unboxed one is an ordinary one in a constructor of the library's, which only changes its type.
//!
//! ```text
//! 1#   ⇒   IntLiteral 1
//! ```

use std::hash::BuildHasher;

use gmc_source::{Diagnostic, Global, Span};
use gmc_syntax::ast::{self, Unboxed};
use rustc_hash::FxBuildHasher;

use super::build::call;
use super::state::Resolver;
use crate::known;
use crate::resolved::{Expr, ExprKind, Literal, Pattern, PatternKind};

impl Resolver<'_> {
    pub(super) fn literal_expression(&mut self, span: Span, written: &ast::Literal) -> ExprKind {
        let at = |kind| Expr { span, kind };
        match written {
            ast::Literal::Unboxed(ty, inner) => match &**inner {
                ast::Literal::String(codes) => address(span, codes),
                _ => ExprKind::Apply(
                    at(ExprKind::Constructor(wrapper(*ty))).into(),
                    vec![at(signed(span, inner))],
                ),
            },
            _ => signed(span, written),
        }
    }

    pub(super) fn literal_pattern(&mut self, span: Span, written: &ast::Literal) -> PatternKind {
        let plain = PatternKind::Literal(literal(written));
        match written {
            ast::Literal::Unboxed(Unboxed::Address, _) => {
                let error = Diagnostic::error(span, "a string that ends in `#` cannot be a pattern");
                self.report(error.note("it stands for an address, and not for the bytes there"));
                PatternKind::Wildcard
            }
            ast::Literal::Unboxed(ty, _) => {
                PatternKind::Constructor(wrapper(*ty), vec![Pattern { span, kind: plain }])
            }
            _ => plain,
        }
    }
}

fn wrapper(ty: Unboxed) -> Global {
    Global::new(known::state().module, format!("{ty:?}Literal"))
}

/// The bytes end in a zero. Their address is made up from them, far above any that is allocated.
fn address(span: Span, codes: &[u32]) -> ExprKind {
    let bytes: Vec<u8> = codes.iter().map(|&code| code as u8).chain([0]).collect();
    let start = (1 << 58) + ((FxBuildHasher.hash_one(&bytes) >> 30) << 24) as i64;
    let arguments = [Literal::Bytes(bytes), Literal::Int(start)];
    call(
        span,
        known::address_literal(),
        arguments.map(|it| Expr { span, kind: ExprKind::Literal(it) }).into(),
    )
    .kind
}

fn signed(span: Span, written: &ast::Literal) -> ExprKind {
    let kind = ExprKind::Literal(literal(written));
    if let ast::Literal::NegativeZero { .. } = written {
        ExprKind::Negate(Expr { span, kind }.into())
    } else {
        kind
    }
}

/// A negative zero loses its sign, which a pattern cannot tell.
fn literal(written: &ast::Literal) -> Literal {
    match written.clone() {
        ast::Literal::Integer(value) => Literal::Integer(value),
        ast::Literal::Fractional { digits, exponent } => Literal::Fractional { digits, exponent },
        ast::Literal::NegativeZero { is_whole: true } => Literal::Integer(0.into()),
        ast::Literal::NegativeZero { is_whole: false } => {
            Literal::Fractional { digits: 0.into(), exponent: 0 }
        }
        ast::Literal::Char(code) => Literal::Char(code),
        ast::Literal::String(codes) => Literal::String(codes),
        ast::Literal::Unboxed(_, inner) => literal(&inner),
    }
}
