//! Numbers and strings in types, and the families of `GHC.TypeLits` that compute with them.
//!
//! Each is a constructor without a module, whose name is the literal as it is written.

use std::cmp::Ordering;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use gmc_names::known;
use gmc_source::Global;
use gmc_source::work::spend;

use crate::ty::Type;

impl Type {
    pub fn natural(number: UBig) -> Type {
        Type::named(Global::new("", number.to_string()))
    }

    pub fn text(text: &str) -> Type {
        spend(text.len() as u64 / 4);
        Type::named(Global::new("", format!("\"{text}\"")))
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
}

/// A family does not reduce to a number of more bits than this.
const MAX_BITS: usize = 1 << 16;

/// Nor to a string of more bytes.
const MAX_TEXT: usize = 1 << 20;

/// The result of a built-in family, on arguments in head normal form. Some laws, such as `n + 0 = n` and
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
        ("CmpNat" | "CmpSymbol", ..) if are_equal => order(Ordering::Equal),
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

/// The other operand of a sum or a product that has this result: `n + 1 = 3` gives `n = 2`.
pub fn invert(family: Global, operand: &Type, result: &Type) -> Option<Type> {
    let (operand, result) = (operand.as_natural()?, result.as_natural()?);
    match family.name.as_str() {
        _ if family.module != known::natural_kind().module => None,
        "+" => arithmetic("-", result, operand),
        "*" if arithmetic("Mod", result.clone(), operand.clone())?.is_zero() => {
            arithmetic("Div", result, operand)
        }
        _ => None,
    }
    .map(Type::natural)
}

fn order(ordering: Ordering) -> Type {
    let name = match ordering {
        Ordering::Less => "LT",
        Ordering::Equal => "EQ",
        Ordering::Greater => "GT",
    };
    Type::promoted(Global::new(known::bool().module, name))
}
