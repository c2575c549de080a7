//! Literals whose types make them constants, so that they need no dictionary.

use dashu_int::IBig;
use gmc_enriched::{self as enriched, Expr, Pattern, Primitive};
use gmc_names::resolved::Literal;

use crate::code::{list_pattern, truth};
use crate::view::Number;

/// A literal's value, where its type makes that a constant.
pub enum Constant {
    Scalar(enriched::Literal),
    String(Vec<u32>),
}

impl Constant {
    /// The literal at a type of numbers, or else at `Char`, `Int` or `String`, whichever it has.
    pub fn of(literal: &Literal, is_negated: bool, number: Option<Number>) -> Option<Constant> {
        Some(match literal {
            Literal::Char(code) => Constant::Scalar(enriched::Literal::Int((*code).into())),
            Literal::Int(value) => Constant::Scalar(enriched::Literal::Int(*value)),
            Literal::Bytes(bytes) => Constant::Scalar(enriched::Literal::Bytes(bytes[..].into())),
            Literal::Text(text) => Constant::String(text.chars().map(u32::from).collect()),
            Literal::String(characters) => Constant::String(characters.clone()),
            Literal::Integer(_) | Literal::Fractional { .. } => {
                Constant::Scalar(scalar(number?, literal, is_negated)?)
            }
        })
    }

    pub fn into_expr(self) -> Expr {
        match self {
            Constant::Scalar(literal) => Expr::Literal(literal),
            Constant::String(characters) => Expr::String(characters),
        }
    }

    pub fn into_pattern(self) -> Pattern {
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

fn scalar(number: Number, literal: &Literal, is_negated: bool) -> Option<enriched::Literal> {
    let (digits, exponent) = match literal {
        Literal::Integer(value) => (value, 0),
        Literal::Fractional { digits, exponent } if number.is_floating() => (digits, *exponent),
        _ => return None,
    };
    let whole = || if is_negated { -digits } else { digits.clone() };
    let (decimal, sign) = (|| format!("{digits}e{exponent}"), if is_negated { -1.0 } else { 1.0 });
    Some(match number {
        Number::Int => enriched::Literal::Int(u64::try_from(whole() & IBig::from(u64::MAX)).ok()? as i64),
        Number::Integer => enriched::Literal::Integer(whole()),
        Number::Double => enriched::Literal::double(sign * decimal().parse::<f64>().ok()?),
        Number::Float => enriched::Literal::double(sign * f64::from(decimal().parse::<f32>().ok()?)),
    })
}
