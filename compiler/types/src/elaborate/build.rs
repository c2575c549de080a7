//! Small pieces of the enriched λ-calculus.

use gmc_enriched::{Con, Constructor, Expr, Local, Pattern};
use gmc_names::known;
use gmc_names::resolved::Name;
use gmc_source::symbol;

use super::failure;
use crate::checker::Checker;

pub fn variable(name: Name) -> Expr {
    match name {
        Name::Local(local) => Expr::Local(local),
        Name::Global(global) => Expr::Global(global),
    }
}

pub fn string(text: &str) -> Expr {
    Expr::String(text.chars().map(u32::from).collect())
}

pub(super) fn truth() -> Pattern {
    Pattern::Sum(Constructor::true_value(), Vec::new())
}

/// The value if the condition holds, or else FAIL.
pub fn guarded(condition: Expr, value: Expr) -> Expr {
    Expr::lambda(vec![truth()], value).apply([condition])
}

pub fn conditional(condition: Expr, consequent: Expr, alternative: Expr) -> Expr {
    Expr::fatbar(vec![guarded(condition, consequent), alternative])
}

impl Checker<'_> {
    /// Names the value for the body, unless it is a variable already.
    pub fn share(&mut self, value: Expr, body: impl FnOnce(Local) -> Expr) -> Expr {
        match value {
            Expr::Local(local) if self.as_hole(local).is_none() => body(local),
            _ => {
                let shared = self.fresh_local(symbol!("value"));
                Expr::bind(shared, value, body(shared))
            }
        }
    }

    /// The function that gives one field of a type's only constructor.
    pub fn selector(&mut self, constructor: &Con, position: usize) -> Expr {
        let (whole, field) = (self.fresh_local(symbol!("whole")), self.fresh_local(symbol!("field")));
        let mut fields = vec![Pattern::Wildcard; constructor.arity()];
        fields[position] = Pattern::Variable(field);
        let clause = (vec![Pattern::Sum(constructor.clone(), fields)], Expr::Local(field));
        Expr::function([whole], Expr::matching(&[whole], [clause], failure(known::pattern_failure(), "")))
    }
}
