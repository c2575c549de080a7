//! Unification, and the use of given equalities.
//!
//! Unification never fails on the spot. What it cannot settle becomes a wanted equality, which later
//! knowledge may yet solve, and which is otherwise reported when the types in it are best known.

use gmc_source::Span;

use crate::checker::{Binder, Checker};
use crate::limit::REDUCTION_WORK;
use crate::solve::{Cause, Expected, Goal, Origin, Wanted};
use crate::ty::{Contents, MetaId, Scheme, Shape, Type, assign};
use crate::view::{Fit, MAX_REDUCTION_DEPTH};

/// The pairs of types that are still to be made equal.
pub type Residue = Vec<(Type, Type)>;

/// Two different constructors met, so the types can never be equal.
struct Clash;

impl Checker<'_> {
    /// Requires that the expression at `span`, of type `found`, has the expected type.
    pub fn expect(&mut self, span: Span, expected: &Expected, found: &Type) {
        let cause = || Cause::Expression { expected: expected.clone(), found: found.clone() };
        self.require_equal(&expected.ty, found, span, cause);
    }

    pub fn require_equal(&mut self, left: &Type, right: &Type, span: Span, cause: impl FnOnce() -> Cause) {
        let residue = self.unify(left, right);
        if !residue.is_empty() {
            let (scope, origin) = (self.scope, Origin::new(span, cause()));
            let defer =
                |(left, right)| Wanted { goal: Goal::Equal(left, right), scope, origin: origin.clone() };
            self.wanted.extend(residue.into_iter().map(defer));
        }
    }

    /// The parameter and the result of a type that has to be a function's.
    pub fn require_function(&mut self, ty: &Type, span: Span, cause: impl FnOnce() -> Cause) -> (Type, Type) {
        self.as_function(ty).unwrap_or_else(|| {
            let (parameter, result) = (self.fresh_meta(), self.fresh_meta());
            self.require_equal(ty, &Type::function(parameter.clone(), result.clone()), span, cause);
            (parameter, result)
        })
    }

    pub fn unify(&mut self, left: &Type, right: &Type) -> Residue {
        let mut residue = Residue::new();
        self.unify_parts(left, right, &mut residue);
        residue
    }

    fn unify_parts(&mut self, left: &Type, right: &Type, residue: &mut Residue) -> Option<Clash> {
        // Metas are solved by the types as they were written, which keeps synonyms for messages.
        let (written_left, written_right) = (self.resolve(left), self.resolve(right));
        if written_left.is_same_node(&written_right) {
            return None;
        }
        let (left, right) = (self.view(&written_left), self.view(&written_right));
        let is_settled = match (left.shape(), right.shape()) {
            (Shape::Meta(this), Shape::Meta(that)) => {
                let is_deeper = (self[*this].level, this) > (self[*that].level, that);
                this == that || if is_deeper { self.bind(*this, &right) } else { self.bind(*that, &left) }
            }
            (Shape::Meta(meta), _) => {
                self.bind(*meta, &written_right) || self.bind_around_families(*meta, &right, residue)
            }
            (_, Shape::Meta(meta)) => {
                self.bind(*meta, &written_left) || self.bind_around_families(*meta, &left, residue)
            }
            (Shape::Error, _) | (_, Shape::Error) => true,
            (Shape::Constructor(this), Shape::Constructor(that)) if this != that => {
                residue.push((left, right));
                return Some(Clash);
            }
            (Shape::Function(this, this_result), Shape::Function(that, that_result)) => {
                self.unify_parts(this, that, residue);
                self.unify_parts(this_result, that_result, residue);
                true
            }
            (Shape::Forall(this), Shape::Forall(that)) => self.unify_schemes(this, that, residue),
            _ => match (left.split_application(), right.split_application()) {
                (Some(this), Some(that)) => {
                    // The arguments of different constructors have nothing to do with each other.
                    if let Some(clash) = self.unify_parts(&this.0, &that.0, residue) {
                        residue.pop();
                        residue.push((written_left, written_right));
                        return Some(clash);
                    }
                    self.unify_parts(&this.1, &that.1, residue);
                    true
                }
                (Some(_), None) | (None, Some(_)) if left.name().or(right.name()).is_some() => {
                    residue.push((left, right));
                    return Some(Clash);
                }
                _ => self.compare(&left, &right) == Fit::Yes,
            },
        };
        if !is_settled {
            residue.push((written_left, written_right));
        }
        None
    }

    fn unify_schemes(&mut self, left: &Scheme, right: &Scheme, residue: &mut Residue) -> bool {
        if left.variables.len() != right.variables.len() || left.context.len() != right.context.len() {
            return false;
        }
        let assume = |checker: &mut Self| checker.assume(&left.variables, &[], Binder::Module).rigids;
        let these = self.scoped(assume);
        let rigids: Vec<Type> = these.iter().map(|(_, rigid)| rigid.clone()).collect();
        let those = assign(&right.variables, &rigids);
        for (this, that) in left.context.iter().zip(&right.context).chain([(&left.body, &right.body)]) {
            self.unify_parts(&this.substitute(&these), &that.substitute(&those), residue);
        }
        true
    }

    /// Solves the meta, unless it is untouchable, occurs in the type, or cannot see all of it.
    fn bind(&mut self, meta: MetaId, ty: &Type) -> bool {
        if self[meta].level < self[self.scope].touchable_level && !self.guessing {
            return false;
        }
        self.bind_exactly(meta, ty.clone()) || self.bind_exactly(meta, self.normalize(ty))
    }

    /// `α ~ [F α]` is no infinite type if `F` reduces. It is solved by `α := [β]`, which leaves `β ~ F α`.
    fn bind_around_families(&mut self, meta: MetaId, ty: &Type, residue: &mut Residue) -> bool {
        if ty.is_family() || ty.has_quantifier() {
            return false;
        }
        let mut equalities = Residue::new();
        let outline = self.normalize(ty).rewrite(Contents::FAMILY, &mut |part| {
            (part.is_family() && self.metas_of([part]).contains(&meta)).then(|| {
                let stand_in = self.fresh_meta();
                equalities.push((stand_in.clone(), part.clone()));
                stand_in
            })
        });
        let is_bound = !equalities.is_empty() && self.bind(meta, &outline);
        if is_bound {
            residue.extend(equalities);
        }
        is_bound
    }

    fn bind_exactly(&mut self, meta: MetaId, ty: Type) -> bool {
        let level = self[meta].level;
        let (mut is_allowed, mut deeper) = (true, Vec::new());
        self.for_each_variable(&ty, &mut |variable| match variable.shape() {
            Shape::Meta(other) if *other == meta => is_allowed = false,
            Shape::Meta(other) if self[*other].level > level => deeper.push(*other),
            Shape::Rigid(rigid, _) if self.home(*rigid).level > level => is_allowed = false,
            _ => {}
        });
        if is_allowed {
            deeper.into_iter().for_each(|other| self[other].level = level);
            self.solve_meta(meta, ty);
        }
        is_allowed
    }

    pub fn solve_meta(&mut self, meta: MetaId, solution: Type) {
        self[meta].solution = Some(solution);
        self.progress += 1;
    }

    /// Records that two types are equal in the current scope. An impossible equality teaches nothing.
    pub fn give_equality(&mut self, left: &Type, right: &Type) {
        let (left, right) = (self.view(left), self.view(right));
        if self.compare(&left, &right) == Fit::Yes {
            return;
        }
        if let (Some(this), Some(that)) = (left.split_application(), right.split_application()) {
            self.give_equality(&this.0, &that.0);
            return self.give_equality(&this.1, &that.1);
        }
        // Families are rewritten in preference to variables, and inner variables to outer ones.
        let rank = |ty: &Type| match ty.shape() {
            Shape::Family(..) => Some(u32::MAX),
            Shape::Rigid(rigid, _) => Some(self.home(*rigid).level),
            _ => None,
        };
        let (subject, other) = if rank(&left) >= rank(&right) { (left, right) } else { (right, left) };
        let (rank, scope, level) = (rank(&subject), self.scope, self.level());
        let is_local = rank == Some(level);
        if !is_local {
            self[scope].touchable_level = level;
        }
        // A meta might come to stand for the subject itself, and the refinement would then be circular.
        if !is_local && !self.metas_of([&subject, &other]).is_empty() {
            self.unsettled.push((scope, subject, other));
        } else if rank.is_some() && !self.occurs(&subject, &other) {
            self[scope].refinements.push((subject, other));
            self.has_refinements = true;
            self.progress += 1;
            self.revisit_givens();
            self.revisit_families();
        }
    }

    /// A new refinement may let a family reduce that an earlier one is about.
    fn revisit_families(&mut self) {
        let refinements = self.enclosing(self.scope).flat_map(|scope| &self[scope].refinements);
        let reduce = |(subject, other): &(Type, Type)| match subject.shape() {
            Shape::Family(family, arguments) => {
                Some((self.apply_equations(*family, arguments)?, other.clone()))
            }
            _ => None,
        };
        let consequences: Residue = refinements.filter_map(reduce).collect();
        for (reduced, other) in consequences {
            if self.reduction_depth.get() < MAX_REDUCTION_DEPTH && self.meter.spend(REDUCTION_WORK) {
                self.give_equality(&reduced, &other);
            }
        }
    }

    fn occurs(&self, subject: &Type, ty: &Type) -> bool {
        let mut found = false;
        self.normalize(ty).visit(Contents::ANYTHING, &mut |part| {
            found |= self.compare(subject, part) == Fit::Yes;
        });
        found
    }
}
