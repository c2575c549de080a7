//! Numbers, strings and characters in types, and the families of `GHC.TypeLits` that compute with them.
//!
//! Each is a constructor without a module, whose name is the literal as it is written.

use std::cmp::Ordering;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use gmc_names::known;
use gmc_source::Global;
use gmc_source::work::spend;

use crate::ty::{Shape, Type};

impl Type {
    pub fn natural(number: UBig) -> Type {
        Type::named(Global::new("", number.to_string()))
    }

    pub fn text(text: &str) -> Type {
        spend(text.len() as u64 / 4);
        Type::named(Global::new("", format!("\"{text}\"")))
    }

    pub fn character(code: u32) -> Option<Type> {
        Some(Type::named(Global::new("", format!("'{}'", char::from_u32(code)?))))
    }

    pub fn promoted(constructor: Global) -> Type {
        Type::named(Global::new(constructor.module, format!("'{}", constructor.name)))
    }

    pub fn as_natural(&self) -> Option<UBig> {
        let digits = self.name()?.name.as_str();
        spend(digits.len() as u64 / 4);
        digits.starts_with(|first: char| first.is_ascii_digit()).then(|| digits.parse().ok())?
    }

    pub fn as_text(&self) -> Option<&'static str> {
        self.name()?.name.as_str().strip_prefix('"')?.strip_suffix('"')
    }

    pub fn as_character(&self) -> Option<char> {
        let name = self.name().filter(|name| name.module.is_empty())?;
        name.name.strip_prefix('\'')?.chars().next()
    }

    pub fn literal_kind(&self) -> Option<Type> {
        Some(Type::named(match self.name()?.name.chars().next()? {
            '"' => known::symbol_kind(),
            '\'' => known::char(),
            '0'..='9' => known::natural_kind(),
            _ => return None,
        }))
    }
}

/// A family does not reduce to a number of more bits than this.
const MAX_BITS: usize = 1 << 16;

/// Nor to a string of more bytes.
const MAX_TEXT: usize = 1 << 20;

/// The result of a built-in family of one argument, which is in head normal form.
pub fn compute_unary(family: Global, operand: &Type) -> Option<Type> {
    match family.name.as_str() {
        "Log2" => Some(Type::natural(operand.as_natural()?.bit_len().checked_sub(1)?.into())),
        "CharToNat" => Some(Type::natural(u32::from(operand.as_character()?).into())),
        "NatToChar" => Type::character(operand.as_natural()?.try_into().ok()?),
        "UnconsSymbol" => {
            let mut characters = operand.as_text()?.chars();
            let Some(first) = characters.next() else { return Some(Type::promoted(known::nothing())) };
            let parts = [Type::character(first.into())?, Type::text(characters.as_str())];
            Some(Type::promoted(known::just()).apply(Type::promoted(known::tuple(2)).apply_all(parts)))
        }
        _ => None,
    }
}

/// The result of a built-in family, on two arguments in head normal form. Some laws, such as `n + 0 = n` and
/// `n <= n`, hold whatever `n` is.
pub fn compute(family: Global, left: &Type, right: &Type, are_equal: bool) -> Option<Type> {
    let (this, that, texts) = (left.as_natural(), right.as_natural(), left.as_text().zip(right.as_text()));
    let small = |number: &Option<UBig>| u8::try_from(number.as_ref()?).ok();
    let truth = |holds| Type::promoted(if holds { known::true_value() } else { known::false_value() });
    Some(match (family.name.as_str(), small(&this), small(&that)) {
        ("+", Some(0), _) | ("*", Some(1), _) | ("*", _, Some(0)) => right.clone(),
        ("+" | "-", _, Some(0)) | ("*" | "^" | "Div", _, Some(1)) | ("*", Some(0), _) | ("^", Some(1), _) => {
            left.clone()
        }
        ("^", _, Some(0)) => Type::natural(UBig::ONE),
        ("Mod", _, Some(1)) => Type::natural(UBig::ZERO),
        ("<=?", Some(0), _) => truth(true),
        ("<=?", ..) => truth(are_equal || this? <= that?),
        ("CmpNat" | "CmpSymbol" | "CmpChar", ..) if are_equal => order(Ordering::Equal),
        ("CmpChar", ..) => order(left.as_character()?.cmp(&right.as_character()?)),
        ("ConsSymbol", ..) => {
            let rest = right.as_text().filter(|text| text.len() < MAX_TEXT)?;
            Type::text(&format!("{}{rest}", left.as_character()?))
        }
        ("CmpNat", ..) => order(this?.cmp(&that?)),
        ("CmpSymbol", ..) => order(texts.map(|(a, b)| a.cmp(b))?),
        ("AppendSymbol", ..) if left.as_text() == Some("") => right.clone(),
        ("AppendSymbol", ..) if right.as_text() == Some("") => left.clone(),
        ("AppendSymbol", ..) => {
            Type::text(&texts.map(|(a, b)| [a, b].concat()).filter(|text| text.len() <= MAX_TEXT)?)
        }
        (operator, ..) => Type::natural(arithmetic(operator, this?, that?)?),
    })
}

/// `a <=? b`, if that is the family and the order of the two is given.
pub fn at_most(family: Global, operands: &[Type], reduce: impl Fn(&Type) -> Type) -> Option<Type> {
    let comparison = (family.name == "<=?").then(|| Global::new(family.module, "CmpNat"))?;
    let found = reduce(&Type::new(Shape::Family(comparison, operands.to_vec()))).name()?;
    let is_greater = order(Ordering::Greater).is(found);
    Some(Type::promoted(if is_greater { known::false_value() } else { known::true_value() }))
}

fn arithmetic(operator: &str, left: UBig, right: UBig) -> Option<UBig> {
    let result = match operator {
        "+" => left + right,
        "-" if left >= right => left - right,
        "*" => left * right,
        "^" => {
            let exponent = usize::try_from(right)
                .ok()
                .filter(|&it| it.saturating_mul(left.bit_len()) <= 2 * MAX_BITS)?;
            left.pow(exponent)
        }
        "Div" if !right.is_zero() => left / right,
        "Mod" if !right.is_zero() => left % right,
        _ => return None,
    };
    (result.bit_len() <= MAX_BITS).then_some(result)
}

/// What the operands of a built-in family must be for it to have this result: `n + 1 = 3` gives `n = 2`.
/// All are in head normal form.
pub fn invert(family: Global, operands: &[Type], result: &Type) -> Option<Vec<Type>> {
    if family.module != known::natural_kind().module {
        return None;
    }
    let (operator, number) = (family.name.as_str(), result.as_natural());
    let [left, right] = operands else {
        let inverse = match operator {
            "CharToNat" => "NatToChar",
            "NatToChar" => "CharToNat",
            _ => return None,
        };
        return Some(vec![compute_unary(Global::new(family.module, inverse), result)?]);
    };
    let other = |known: &Type| -> Option<Type> {
        let (result, known) = (number.clone()?, known.as_natural()?);
        let is_exact = || arithmetic("Mod", result.clone(), known.clone()).is_some_and(|it| it.is_zero());
        match operator {
            "+" => arithmetic("-", result, known),
            "*" if is_exact() => arithmetic("Div", result, known),
            _ => None,
        }
        .map(Type::natural)
    };
    let (first, second) = match (operator, left.as_text(), right.as_text()) {
        ("+", ..) if number == Some(UBig::ZERO) => (result.clone(), result.clone()),
        ("*", ..) if number == Some(UBig::ONE) => (result.clone(), result.clone()),
        ("+" | "*", ..) if left.as_natural().is_some() => (left.clone(), other(left)?),
        ("+" | "*", ..) => (other(right)?, right.clone()),
        ("-", ..) => (Type::natural(arithmetic("+", number?, right.as_natural()?)?), right.clone()),
        ("^", ..) => (left.clone(), Type::natural(logarithm(left.as_natural()?, number?)?.into())),
        ("CmpNat" | "CmpSymbol" | "CmpChar", ..) if result.name() == order(Ordering::Equal).name() => {
            (right.clone(), right.clone())
        }
        ("AppendSymbol", Some(prefix), _) => {
            (left.clone(), Type::text(result.as_text()?.strip_prefix(prefix)?))
        }
        ("AppendSymbol", _, Some(suffix)) => {
            (Type::text(result.as_text()?.strip_suffix(suffix)?), right.clone())
        }
        ("ConsSymbol", ..) => {
            let mut characters = result.as_text()?.chars();
            (Type::character(characters.next()?.into())?, Type::text(characters.as_str()))
        }
        _ => return None,
    };
    Some(vec![first, second])
}

/// The exponent that takes the base to the power, if there is exactly one.
fn logarithm(base: UBig, power: UBig) -> Option<usize> {
    let exponent = (base > UBig::ONE && !power.is_zero()).then(|| power.ilog(&base))?;
    (base.pow(exponent) == power).then_some(exponent)
}

fn order(ordering: Ordering) -> Type {
    let name = match ordering {
        Ordering::Less => "LT",
        Ordering::Equal => "EQ",
        Ordering::Greater => "GT",
    };
    Type::promoted(Global::new(known::bool().module, name))
}
