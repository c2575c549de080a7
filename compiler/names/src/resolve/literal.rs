//! Literals, lists among them, where an extension changes what they mean.
//!
//! An unboxed literal is an ordinary one in a constructor of the library's, which only changes its type.
//!
//! ```text
//! 1#   ⇒   IntLiteral 1          [a, b]   ⇒   fromListN 2 [a, b]          1   ⇒   fromInteger (1 :: Integer)
//! ```

use std::hash::BuildHasher;

use gmc_source::{Diagnostic, Global, Span, symbol};
use gmc_syntax::Extension;
use gmc_syntax::ast::{self, Unboxed};
use rustc_hash::FxBuildHasher;

use super::build::{binder, call, lambda, local};
use super::state::Resolver;
use crate::known;
use crate::resolved::{Expr, ExprKind, Literal, Pattern, PatternKind, Type, TypeKind};

impl Resolver<'_> {
    pub(super) fn literal_expression(&mut self, span: Span, written: &ast::Literal) -> ExprKind {
        let at = |kind| Expr { span, kind };
        match written {
            ast::Literal::Unboxed(ty, inner) => match &**inner {
                ast::Literal::String(codes) => address(span, codes),
                _ => ExprKind::Apply(
                    at(ExprKind::Constructor(wrapper(*ty))).into(),
                    vec![at(ExprKind::Literal(literal(inner)))],
                ),
            },
            ast::Literal::NegativeZero { .. } => {
                let zero = self.overloaded(span, literal(written));
                self.negation(span, zero).kind
            }
            _ => self.overloaded(span, literal(written)).kind,
        }
    }

    pub(super) fn literal_pattern(&mut self, span: Span, written: &ast::Literal) -> PatternKind {
        match written {
            ast::Literal::Unboxed(Unboxed::Address, _) => {
                let error = Diagnostic::error(span, "a string that ends in `#` cannot be a pattern");
                self.report(error.note("it stands for an address, and not for the bytes there"));
                PatternKind::Wildcard
            }
            ast::Literal::Unboxed(ty, _) => PatternKind::Constructor(
                wrapper(*ty),
                vec![Pattern { span, kind: PatternKind::Literal(literal(written)) }],
            ),
            _ => PatternKind::Literal(literal(written)),
        }
    }

    /// The function that `RebindableSyntax` puts before a literal, and the type that it takes.
    fn conversion(&self, literal: &Literal) -> Option<(Global, Global)> {
        match literal {
            _ if !self.is_rebound(None) => None,
            Literal::Integer(_) => Some((known::from_integer(), known::integer())),
            Literal::Fractional { .. } => Some((known::from_rational(), known::rational())),
            Literal::String(_) if self.has(Extension::OverloadedStrings) => {
                Some((known::from_string(), known::string()))
            }
            _ => None,
        }
    }

    pub(super) fn overloaded(&mut self, span: Span, literal: Literal) -> Expr {
        let conversion = self.conversion(&literal);
        let plain = Expr { span, kind: ExprKind::Literal(literal) };
        let Some((function, ty)) = conversion else { return plain };
        let kind = ExprKind::Annotated(plain.into(), Type { span, kind: TypeKind::Constructor(ty) }.into());
        self.operate(span, function, vec![Expr { span, kind }])
    }

    /// Under `RebindableSyntax`, the pattern `-1` is `((\x -> x == negate (fromInteger 1)) -> True)`.
    pub(super) fn rebound_pattern(&mut self, Pattern { span, kind }: Pattern) -> Pattern {
        let literal = match &kind {
            PatternKind::Literal(literal) if self.conversion(literal).is_some() => literal,
            _ => return Pattern { span, kind },
        };
        let magnitude = literal.magnitude_of_negative();
        let mut constant = self.overloaded(span, magnitude.as_ref().unwrap_or(literal).clone());
        if magnitude.is_some() {
            constant = self.negation(span, constant);
        }
        let value = self.fresh(symbol!("value"));
        let test = self.operate(span, known::equal(), vec![local(span, value), constant]);
        let truth = Pattern { span, kind: PatternKind::Constructor(known::true_value(), Vec::new()) };
        Pattern {
            span,
            kind: PatternKind::View(lambda(span, vec![binder(span, value)], test).into(), truth.into()),
        }
    }

    pub(super) fn list(&mut self, span: Span, elements: Vec<Expr>) -> ExprKind {
        let length = Expr { span, kind: ExprKind::Literal(Literal::Int(elements.len() as i64)) };
        let kind =
            if elements.is_empty() { ExprKind::Constructor(known::nil()) } else { ExprKind::List(elements) };
        if !self.has(Extension::OverloadedLists) {
            return kind;
        }
        self.operate(span, known::from_list_n(), vec![length, Expr { span, kind }]).kind
    }

    pub(super) fn list_pattern(&mut self, span: Span, elements: Vec<Pattern>) -> PatternKind {
        let kind = if elements.is_empty() {
            PatternKind::Constructor(known::nil(), elements)
        } else {
            PatternKind::List(elements)
        };
        if !self.has(Extension::OverloadedLists) {
            return kind;
        }
        PatternKind::View(self.operation(None, span, known::to_list()).into(), Pattern { span, kind }.into())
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
