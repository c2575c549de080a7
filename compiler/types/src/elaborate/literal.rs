//! Literals. One of a primitive type is a constant; any other is converted by its class's method.

use dashu_int::IBig;
use dashu_int::ops::Gcd;
use gmc_enriched::{self as enriched, Expr, Pattern, Primitive};
use gmc_names::known;
use gmc_names::resolved::Literal;
use gmc_source::{Diagnostic, Global, Span, symbol};

use super::Hole;
use super::build::truth;
use crate::checker::{Checker, ScopeId};
use crate::infer::list_pattern;
use crate::solve::{Cause, EvidenceId, Expected, Origin};
use crate::ty::{Shape, Type};

/// The largest power of ten that a literal of type `Rational` may be written with.
const MAX_EXACT_EXPONENT: u64 = 100_000;

/// A literal whose type was not known to be primitive where it stood.
#[derive(Clone)]
pub struct Overloaded {
    literal: Literal,
    ty: Type,
    scope: ScopeId,
    span: Span,
    evidence: EvidenceId,
    /// The evidence for `Num`, if there is a minus sign before it.
    negation: Option<EvidenceId>,
}

#[derive(Debug, Clone, Copy)]
pub enum Number {
    Int,
    Integer,
    Double,
    Float,
}

impl Number {
    pub fn is_floating(self) -> bool {
        matches!(self, Number::Double | Number::Float)
    }

    fn constant(self, literal: &Literal, is_negated: bool) -> Option<enriched::Literal> {
        let (digits, exponent) = match literal {
            Literal::Integer(value) => (value, 0),
            Literal::Fractional { digits, exponent } if self.is_floating() => (digits, *exponent),
            _ => return None,
        };
        let whole = || if is_negated { -digits } else { digits.clone() };
        let (decimal, sign) = (|| format!("{digits}e{exponent}"), if is_negated { -1.0 } else { 1.0 });
        Some(match self {
            Number::Int => enriched::Literal::Int(u64::try_from(whole() & IBig::from(u64::MAX)).ok()? as i64),
            Number::Integer => enriched::Literal::Integer(whole()),
            Number::Double => enriched::Literal::double(sign * decimal().parse::<f64>().ok()?),
            Number::Float => enriched::Literal::double(sign * f64::from(decimal().parse::<f32>().ok()?)),
        })
    }
}

/// A literal's value, where its type makes that a constant.
enum Constant {
    Scalar(enriched::Literal),
    String(Vec<u32>),
}

impl Constant {
    fn into_expr(self) -> Expr {
        match self {
            Constant::Scalar(literal) => Expr::Literal(literal),
            Constant::String(characters) => Expr::String(characters),
        }
    }

    fn into_pattern(self) -> Pattern {
        let character = |code: u32| Pattern::Constant(enriched::Literal::Int(code.into()));
        match self {
            Constant::Scalar(literal @ enriched::Literal::Double(_)) => Pattern::View(
                Box::new(Expr::Primitive(Primitive::DoubleEq).apply([Expr::Literal(literal)])),
                Box::new(truth()),
            ),
            Constant::Scalar(literal) => Pattern::Constant(literal),
            Constant::String(characters) => list_pattern(characters.into_iter().map(character).collect()),
        }
    }
}

impl Checker<'_> {
    pub fn number_type(&self, ty: &Type) -> Option<Number> {
        let ty = self.view(ty);
        if let Shape::Rigid(rigid, _) = ty.shape() {
            return self.number_type(self.specialized_types.get(rigid)?);
        }
        let name = ty.name()?;
        let numbers = [
            (known::int(), Number::Int),
            (known::integer(), Number::Integer),
            (known::double(), Number::Double),
            (known::float(), Number::Float),
        ];
        numbers.into_iter().find_map(|(known, number)| (known == name).then_some(number))
    }

    /// The type of a literal that is not overloaded.
    fn fixed_type(&self, literal: &Literal) -> Option<Type> {
        match literal {
            Literal::Char(_) => Some(Type::named(known::char())),
            Literal::Int(_) => Some(Type::named(known::int())),
            Literal::String(_) if self.options.overloaded_strings => None,
            Literal::String(_) | Literal::Text(_) => Some(Type::string()),
            Literal::Integer(_) | Literal::Fractional { .. } => None,
        }
    }

    fn constant(&self, literal: &Literal, is_negated: bool, ty: &Type) -> Option<Constant> {
        match literal {
            Literal::Char(code) => Some(Constant::Scalar(enriched::Literal::Int((*code).into()))),
            Literal::Int(value) => Some(Constant::Scalar(enriched::Literal::Int(*value))),
            Literal::Text(text) => Some(Constant::String(text.chars().map(u32::from).collect())),
            Literal::String(characters) => (!self.options.overloaded_strings || self.is_string(ty))
                .then(|| Constant::String(characters.clone())),
            _ => self.number_type(ty)?.constant(literal, is_negated).map(Constant::Scalar),
        }
    }

    pub fn check_literal(
        &mut self,
        literal: &Literal,
        is_negated: bool,
        expected: &Expected,
        span: Span,
    ) -> Expr {
        if let Some(found) = self.fixed_type(literal) {
            self.expect(span, expected, &found);
        }
        if let Some(constant) = self.constant(literal, is_negated, &expected.ty) {
            return constant.into_expr();
        }
        let mut overloaded = self.overload(literal, expected, span);
        overloaded.negation = is_negated.then(|| self.want_for_literal(known::num_class(), expected, span));
        self.hole(Hole::Literal(overloaded))
    }

    pub fn check_literal_pattern(&mut self, literal: &Literal, expected: &Expected, span: Span) -> Pattern {
        if let Some(found) = self.fixed_type(literal) {
            self.expect_pattern(span, expected, &found);
        }
        if let Some(constant) = self.constant(literal, false, &expected.ty) {
            return constant.into_pattern();
        }
        let magnitude = magnitude_of_negative(literal);
        let mut overloaded = self.overload(magnitude.as_ref().unwrap_or(literal), expected, span);
        overloaded.negation = magnitude.map(|_| self.want_for_literal(known::num_class(), expected, span));
        // Only a number is compared without a dictionary at a type of numbers.
        let cause =
            if matches!(literal, Literal::String(_)) { Cause::Use } else { Cause::Literal(expected.why) };
        let equality = Type::named(known::eq_class()).apply(expected.ty.clone());
        let test = Hole::Test(overloaded, self.want(equality, Origin::new(span, cause)));
        Pattern::Variable(self.hole_variable(test))
    }

    fn overload(&mut self, literal: &Literal, expected: &Expected, span: Span) -> Box<Overloaded> {
        let class = match literal {
            Literal::Integer(_) => known::num_class(),
            Literal::Fractional { .. } => known::fractional_class(),
            _ => known::is_string_class(),
        };
        let evidence = self.want_for_literal(class, expected, span);
        Box::new(Overloaded {
            literal: literal.clone(),
            ty: expected.ty.clone(),
            scope: self.scope,
            span,
            evidence,
            negation: None,
        })
    }

    fn want_for_literal(&mut self, class: Global, expected: &Expected, span: Span) -> EvidenceId {
        self.want(
            Type::named(class).apply(expected.ty.clone()),
            Origin::new(span, Cause::Literal(expected.why)),
        )
    }

    fn final_constant(&mut self, overloaded: &Overloaded) -> Option<Constant> {
        let Overloaded { literal, ty, scope, negation, .. } = overloaded;
        self.within(*scope, |checker| checker.constant(literal, negation.is_some(), ty))
    }

    pub(super) fn literal_value(&mut self, overloaded: &Overloaded) -> Expr {
        if let Some(constant) = self.final_constant(overloaded) {
            return constant.into_expr();
        }
        let (method, argument) = match &overloaded.literal {
            Literal::Integer(value) => (known::from_integer(), integer(value.clone())),
            Literal::Fractional { digits, exponent } => {
                (known::from_rational(), self.rational(digits, *exponent, overloaded.span))
            }
            text => (
                known::from_string(),
                self.constant(text, false, &Type::string()).map_or(Expr::Fail, Constant::into_expr),
            ),
        };
        let value = self.method(method, overloaded.evidence).apply([argument]);
        match overloaded.negation {
            Some(evidence) => self.method(known::negate(), evidence).apply([value]),
            None => value,
        }
    }

    pub(super) fn literal_test(&mut self, overloaded: &Overloaded, equality: EvidenceId) -> Pattern {
        if let Some(constant) = self.final_constant(overloaded) {
            return constant.into_pattern();
        }
        let subject = self.fresh_local(symbol!("subject"));
        let test = self
            .method(known::equal(), equality)
            .apply([Expr::Local(subject), self.literal_value(overloaded)]);
        Pattern::View(Box::new(Expr::function([subject], test)), Box::new(truth()))
    }

    fn rational(&mut self, digits: &IBig, exponent: i64, span: Span) -> Expr {
        let ratio = self.entities.constructor(known::ratio()).and_then(|constructor| constructor.function());
        let Some(ratio) = ratio.filter(|_| exponent.unsigned_abs() <= MAX_EXACT_EXPONENT) else {
            let note = format!("unless it is a `Double` or a `Float`, the limit is {MAX_EXACT_EXPONENT}");
            self.report(Diagnostic::error(span, "the exponent of this number is too large").note(note));
            return Expr::Fail;
        };
        let scale = IBig::from(10).pow(exponent.unsigned_abs() as usize);
        let (numerator, denominator) =
            if exponent < 0 { (digits.clone(), scale) } else { (digits * scale, IBig::ONE) };
        let common = IBig::from((&numerator).gcd(&denominator));
        ratio.apply([integer(numerator / &common), integer(denominator / common)])
    }
}

/// The pattern `-1` means `negate 1`, which an instance may tell from `fromInteger (-1)`.
fn magnitude_of_negative(literal: &Literal) -> Option<Literal> {
    match literal {
        Literal::Integer(value) if *value < IBig::ZERO => Some(Literal::Integer(-value)),
        &Literal::Fractional { ref digits, exponent } if *digits < IBig::ZERO => {
            Some(Literal::Fractional { digits: -digits, exponent })
        }
        _ => None,
    }
}

fn integer(value: IBig) -> Expr {
    Expr::Literal(enriched::Literal::Integer(value))
}
