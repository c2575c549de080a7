//! Small pieces of the enriched λ-calculus.

use gmc_enriched::{Con, Constructor, Expr, Pattern};
use gmc_names::known;
use gmc_names::resolved::Name;
use gmc_source::work::spend;
use gmc_source::{Global, symbol};

use crate::unit::Supply;

pub fn reference(name: Name) -> Expr {
    match name {
        Name::Local(local) => Expr::Local(local),
        Name::Global(global) => Expr::Global(global),
    }
}

pub fn string(text: &str) -> Expr {
    spend(text.len() as u64 / 8);
    Expr::String(text.chars().map(u32::from).collect())
}

pub fn truth() -> Pattern {
    Pattern::Sum(Constructor::true_value(), Vec::new())
}

/// The value if the condition holds, or else FAIL.
pub fn guarded(condition: Expr, value: Expr) -> Expr {
    Expr::lambda(vec![truth()], value).apply([condition])
}

pub fn conditional(condition: Expr, consequent: Expr, alternative: Expr) -> Expr {
    Expr::fatbar(vec![guarded(condition, consequent), alternative])
}

pub fn list_pattern(elements: Vec<Pattern>) -> Pattern {
    spend(elements.len() as u64);
    let prepend = |rest, element| Pattern::Sum(Constructor::cons(), vec![element, rest]);
    elements.into_iter().rfold(Pattern::Sum(Constructor::nil(), Vec::new()), prepend)
}

/// A call of one of the library's functions that raise an exception with a message.
pub fn failure(raise: Global, message: &str) -> Expr {
    Expr::Global(raise).apply([string(message)])
}

/// The function that gives one field of a type's only constructor.
pub fn selector(supply: &Supply, constructor: &Con, position: usize) -> Expr {
    let (whole, field) = (supply.fresh(symbol!("whole")), supply.fresh(symbol!("field")));
    spend(constructor.arity() as u64);
    let mut fields = vec![Pattern::Wildcard; constructor.arity()];
    fields[position] = Pattern::Variable(field);
    let clause = (vec![Pattern::Sum(constructor.clone(), fields)], Expr::Local(field));
    Expr::function([whole], Expr::matching(&[whole], [clause], failure(known::pattern_failure(), "")))
}

pub fn identity(supply: &Supply) -> Expr {
    let value = supply.fresh(symbol!("value"));
    Expr::function([value], Expr::Local(value))
}
