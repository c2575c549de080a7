//! Numbers and strings in types, and the families of `GHC.TypeLits` that compute with them.
//!
//! Each is a constructor without a module, whose name is the literal as it is written.

use std::cmp::Ordering;

use gmc_names::known;
use gmc_source::Global;

use crate::ty::Type;

impl Type {
    pub fn natural(number: u64) -> Type {
        Type::named(Global::new("", number.to_string()))
    }

    pub fn text(text: &str) -> Type {
        Type::named(Global::new("", format!("\"{text}\"")))
    }

    pub fn promoted(constructor: Global) -> Type {
        Type::named(Global::new(constructor.module, format!("'{}", constructor.name)))
    }

    pub fn as_natural(&self) -> Option<u64> {
        self.name()?.name.parse().ok()
    }

    pub fn as_text(&self) -> Option<&'static str> {
        self.name()?.name.as_str().strip_prefix('"')?.strip_suffix('"')
    }
}

/// The result of a built-in family, on arguments in head normal form.
pub fn compute(family: Global, left: &Type, right: &Type) -> Option<Type> {
    let (naturals, texts) = (left.as_natural().zip(right.as_natural()), left.as_text().zip(right.as_text()));
    let arithmetic = |operation: fn(u64, u64) -> Option<u64>| {
        naturals.and_then(|(a, b)| operation(a, b)).map(Type::natural)
    };
    match (family.name.as_str(), left.as_natural(), right.as_natural()) {
        ("+", Some(0), _) | ("*", Some(1), _) => Some(right.clone()),
        ("+" | "-", _, Some(0)) | ("*" | "^" | "Div", _, Some(1)) => Some(left.clone()),
        ("+", ..) => arithmetic(u64::checked_add),
        ("-", ..) => arithmetic(u64::checked_sub),
        ("*", ..) => arithmetic(u64::checked_mul),
        ("^", ..) => arithmetic(|base, exponent| base.checked_pow(exponent.try_into().ok()?)),
        ("Div", ..) => arithmetic(u64::checked_div),
        ("Mod", ..) => arithmetic(u64::checked_rem),
        ("<=?", ..) => naturals
            .map(|(a, b)| Type::promoted(if a <= b { known::true_value() } else { known::false_value() })),
        ("CmpNat", ..) => naturals.map(|(a, b)| order(a.cmp(&b))),
        ("CmpSymbol", ..) => texts.map(|(a, b)| order(a.cmp(b))),
        ("AppendSymbol", ..) => texts.map(|(a, b)| Type::text(&[a, b].concat())),
        _ => None,
    }
}

fn order(ordering: Ordering) -> Type {
    let name = match ordering {
        Ordering::Less => "LT",
        Ordering::Equal => "EQ",
        Ordering::Greater => "GT",
    };
    Type::promoted(Global::new(known::bool().module, name))
}
