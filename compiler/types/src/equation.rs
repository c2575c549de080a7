//! Whether two equations of a family agree wherever both apply.
//!
//! An equation of a closed family may be used only once no earlier one can apply, unless the two are
//! *compatible*. So `And x True` reduces by the second of these, whatever `x` turns out to be:
//!
//! ```text
//! And True b = b
//! And a True = a
//! ```
//!
//! The variables of equations are bound ones, which the unifier does not solve, so a small one here does.

use gmc_enriched::Local;
use gmc_source::work::spend;

use crate::entity::Equation;
use crate::ty::{Contents, Shape, Substitution, Type, lookup, select};

pub fn are_compatible(first: &Equation, second: &Equation) -> bool {
    let mut overlap = Overlap::default();
    // Kinds have no part in this, which can only make two equations seem to overlap.
    let mut sides =
        first.arguments.iter().zip(&second.arguments).filter(|side| side.0.as_invisible().is_none());
    match sides.try_for_each(|(this, that)| overlap.unify(this, that)) {
        Ok(()) => overlap.are_same(&first.result, &second.result),
        Err(Failure::Apart) => true,
        Err(Failure::Unknown) => false,
    }
}

/// Whether two equations with the same result have the same arguments at these positions. Their variables
/// must be distinct, unless the equations are copies.
pub fn are_injective(first: &Equation, second: &Equation, positions: &[usize]) -> bool {
    let mut overlap = Overlap::default();
    let (these, those) = (select(&first.arguments, positions), select(&second.arguments, positions));
    overlap.unify(&first.result, &second.result).is_err()
        || these.iter().zip(&those).all(|(this, that)| overlap.are_same(this, that))
}

/// The most general types for the variables, under which both equations apply.
#[derive(Default)]
struct Overlap(Substitution);

enum Failure {
    Apart,
    /// They might meet at an infinite type, or through a family.
    Unknown,
}

impl Overlap {
    fn expose(&self, ty: &Type) -> Type {
        spend(1);
        match ty.shape() {
            Shape::Synonym { meaning, .. } => self.expose(meaning),
            Shape::Bound(variable) => lookup(&self.0, *variable).map_or(ty.clone(), |ty| self.expose(ty)),
            _ => ty.clone(),
        }
    }

    fn occurs(&self, variable: Local, ty: &Type) -> bool {
        let ty = self.expose(ty);
        match ty.split_application() {
            Some((function, argument)) => {
                self.occurs(variable, &function) || self.occurs(variable, &argument)
            }
            None => ty.mentions(variable),
        }
    }

    fn unify(&mut self, left: &Type, right: &Type) -> Result<(), Failure> {
        let (left, right) = (self.expose(left), self.expose(right));
        if left.contains(Contents::FAMILY)
            || right.contains(Contents::FAMILY)
            || left.has_quantifier()
            || right.has_quantifier()
        {
            return Err(Failure::Unknown);
        }
        match (left.shape(), right.shape(), left.split_application().zip(right.split_application())) {
            _ if self.are_same(&left, &right) => Ok(()),
            (Shape::Bound(variable), ..) => self.assign(*variable, right),
            (_, Shape::Bound(variable), _) => self.assign(*variable, left),
            (.., Some((this, that))) => {
                self.unify(&this.0, &that.0).and_then(|()| self.unify(&this.1, &that.1))
            }
            _ => Err(Failure::Apart),
        }
    }

    fn assign(&mut self, variable: Local, ty: Type) -> Result<(), Failure> {
        if self.occurs(variable, &ty) {
            return Err(Failure::Unknown);
        }
        self.0.push((variable, ty));
        Ok(())
    }

    fn are_same(&self, left: &Type, right: &Type) -> bool {
        let (left, right) = (self.expose(left), self.expose(right));
        match (left.shape(), right.shape(), left.split_application().zip(right.split_application())) {
            (Shape::Bound(this), Shape::Bound(that), _) => this == that,
            (Shape::Constructor(this), Shape::Constructor(that), _) => this == that,
            (Shape::Family(this, these), Shape::Family(that, those), _) => {
                this == that && these.iter().zip(those).all(|(this, that)| self.are_same(this, that))
            }
            (.., Some((this, that))) => self.are_same(&this.0, &that.0) && self.are_same(&this.1, &that.1),
            _ => false,
        }
    }
}
