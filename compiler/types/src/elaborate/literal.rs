//! Overloaded literals. One whose type turned out to be primitive is a constant; any other is converted by
//! its class's method.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, Gcd};
use gmc_enriched::{self as enriched, Expr, Pattern};
use gmc_names::known;
use gmc_names::resolved::Literal;
use gmc_source::work::spend;
use gmc_source::{Diagnostic, Span, symbol};

use super::Elaborator;
use crate::code::truth;
use crate::constant::Constant;
use crate::evidence::EvidenceId;
use crate::translation::Overloaded;
use crate::ty::Shape;
use crate::view::View;

/// The largest power of ten that a literal of type `Rational` may be written with.
const MAX_EXACT_EXPONENT: u64 = 100_000;

impl Elaborator<'_> {
    fn constant(&self, Overloaded { literal, ty, scope, negation, .. }: &Overloaded) -> Option<Constant> {
        let view = View::new(self.store, self.entities, *scope);
        if matches!(literal, Literal::String(_)) && !view.is_string(ty) {
            return None;
        }
        let mut ty = view.whnf(ty);
        while let Shape::Rigid(rigid, _) = ty.shape() {
            ty = view.whnf(self.specialization.types.get(rigid)?);
        }
        Constant::of(literal, negation.is_some(), view.number_type(&ty))
    }

    pub(super) fn literal_value(&mut self, overloaded: &Overloaded) -> Expr {
        if let Some(constant) = self.constant(overloaded) {
            return constant.into_expr();
        }
        let (method, argument) = match &overloaded.literal {
            Literal::Integer(value) => (known::from_integer(), integer(value.clone())),
            Literal::Fractional { digits, exponent } => {
                (known::from_rational(), self.rational(digits, *exponent, overloaded.span))
            }
            text => (
                known::from_string(),
                Constant::of(text, false, None).map_or(Expr::Fail, Constant::into_expr),
            ),
        };
        let value = self.method(method, overloaded.evidence).apply([argument]);
        match overloaded.negation {
            Some(evidence) => self.method(known::negate(), evidence).apply([value]),
            None => value,
        }
    }

    pub(super) fn literal_test(&mut self, overloaded: &Overloaded, equality: EvidenceId) -> Pattern {
        if let Some(constant) = self.constant(overloaded) {
            return constant.into_pattern();
        }
        let subject = self.supply.fresh(symbol!("subject"));
        let test = self
            .method(known::equal(), equality)
            .apply([Expr::Local(subject), self.literal_value(overloaded)]);
        Pattern::View(Box::new(Expr::function([subject], test)), Box::new(truth()))
    }

    fn rational(&mut self, digits: &IBig, exponent: i64, span: Span) -> Expr {
        let ratio = self.entities.constructor(known::ratio()).and_then(|constructor| constructor.function());
        let Some(ratio) = ratio.filter(|_| exponent.unsigned_abs() <= MAX_EXACT_EXPONENT) else {
            let note = format!("unless it is a `Double` or a `Float`, the limit is {MAX_EXACT_EXPONENT}");
            self.diagnostics
                .report(Diagnostic::error(span, "the exponent of this number is too large").note(note));
            return Expr::Fail;
        };
        // The gcd below is quadratic in the number of words.
        spend(((exponent.unsigned_abs() + digits.bit_len() as u64 / 3) / 64).pow(2) / 4);
        let scale = IBig::from(10).pow(exponent.unsigned_abs() as usize);
        let (numerator, denominator) =
            if exponent < 0 { (digits.clone(), scale) } else { (digits * scale, IBig::ONE) };
        let common = IBig::from((&numerator).gcd(&denominator));
        ratio.apply([integer(numerator / &common), integer(denominator / common)])
    }
}

fn integer(value: IBig) -> Expr {
    Expr::Literal(enriched::Literal::Integer(value))
}
