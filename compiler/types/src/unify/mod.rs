//! The unifier, which makes types equal by solving metas, and learns from the equalities that are given.
//!
//! Unification never fails on the spot. It hands back the parts that it could not make equal, which later
//! knowledge may yet solve, and which are otherwise reported when the types in them are best known.
//!
//! ```text
//! (α, F β) ~ (Int, Bool)        solves α := Int, and defers F β ~ Bool
//! ```

#[cfg(test)]
mod tests;

use gmc_source::symbol;
use gmc_source::work::spend;

use crate::interface::Entities;
use crate::store::{Binder, ScopeId, Store};
use crate::ty::{Contents, MetaId, Scheme, Shape, Type, assign};
use crate::view::{Fit, View};

pub struct Unifier<'a> {
    store: &'a mut Store,
    entities: &'a Entities<'a>,
    scope: ScopeId,
    mode: Mode,
    /// Types that have turned out to have these kinds, which may tell what the metas in the kinds are.
    kinded: Vec<(Type, Type)>,
}

/// Which solutions may be taken.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// Only those that every other solution is an instance of.
    Principal,
    /// Any that works, for when all else has failed: metas are solved even from under given equalities.
    Guessing,
}

/// Pairs of types that are still to be made equal.
pub type Equalities = Vec<(Type, Type)>;

/// Two different constructors met, so the types can never be equal.
struct Clash;

impl<'a> Unifier<'a> {
    pub fn new(store: &'a mut Store, entities: &'a Entities<'a>, scope: ScopeId, mode: Mode) -> Unifier<'a> {
        Unifier { store, entities, scope, mode, kinded: Vec::new() }
    }

    fn view(&self) -> View<'_> {
        View::new(self.store, self.entities, self.scope)
    }

    /// Gives the parts that are not equal yet.
    pub fn unify(&mut self, left: &Type, right: &Type) -> Equalities {
        let mut deferred = Equalities::new();
        self.unify_parts(left, right, &mut deferred);
        for (ty, kind) in std::mem::take(&mut self.kinded) {
            self.impose_kind(&ty, &kind);
        }
        deferred
    }

    /// Learns what it can from the type's having this kind. Kinds were checked where they were written, so
    /// a clash here is no mistake of its own.
    pub fn impose_kind(&mut self, ty: &Type, kind: &Type) {
        let ty = self.store.resolve(ty);
        if ty.as_meta().is_some() && self.store.kind(&ty).is_none() {
            return self.store.set_kind(&ty, kind.clone());
        }
        if ty.as_meta().is_none() && self.store.metas_of([kind]).is_empty() {
            return;
        }
        for meta in self.store.metas_of([&ty]) {
            let meta = Type::new(Shape::Meta(meta));
            if self.store.kind(&meta).is_none() {
                let kind = self.store.fresh_meta(self.scope);
                self.store.set_kind(&meta, kind);
            }
        }
        let found = self.view().kinding().of(&ty);
        let mut open = |part: &Type| part.is_unknown().then(|| self.store.fresh_meta(self.scope));
        let found = found.rewrite(Contents::CONSTRUCTOR, &mut open);
        self.unify_parts(kind, &found, &mut Equalities::new());
        self.kinded.clear();
    }

    fn unify_parts(&mut self, left: &Type, right: &Type, deferred: &mut Equalities) -> Option<Clash> {
        spend(2);
        // Metas are solved by the types as they were written, which keeps synonyms for messages.
        let (written_left, written_right) = (self.store.resolve(left), self.store.resolve(right));
        if written_left.is_same_node(&written_right) {
            return None;
        }
        let (left, right) = (self.view().whnf(&written_left), self.view().whnf(&written_right));
        for (this, that) in [(&left, &written_right), (&right, &written_left)] {
            self.kinded.extend(this.annotation().map(|kind| (that.clone(), kind.clone())));
        }
        let is_settled = match (left.shape(), right.shape()) {
            _ if left.is_unknown() || right.is_unknown() => true,
            (Shape::Meta(this), Shape::Meta(that)) => {
                let is_deeper = (self.store.meta_level(*this), this) > (self.store.meta_level(*that), that);
                this == that || if is_deeper { self.bind(*this, &right) } else { self.bind(*that, &left) }
            }
            (Shape::Meta(meta), _) => {
                self.bind(*meta, &written_right) || self.bind_around_families(*meta, &right, deferred)
            }
            (_, Shape::Meta(meta)) => {
                self.bind(*meta, &written_left) || self.bind_around_families(*meta, &left, deferred)
            }
            (Shape::Error, _) | (_, Shape::Error) => true,
            (Shape::Constructor(this), Shape::Constructor(that)) if this != that => {
                deferred.push((left, right));
                return Some(Clash);
            }
            (Shape::Function(this, this_result), Shape::Function(that, that_result)) => {
                self.unify_parts(this, that, deferred);
                self.unify_parts(this_result, that_result, deferred);
                true
            }
            (Shape::Forall(this), Shape::Forall(that)) => self.unify_schemes(this, that, deferred),
            _ => match (left.split_application(), right.split_application()) {
                (Some(this), Some(that)) => {
                    // The arguments of different constructors have nothing to do with each other.
                    if let Some(clash) = self.unify_parts(&this.0, &that.0, deferred) {
                        deferred.pop();
                        deferred.push((written_left, written_right));
                        return Some(clash);
                    }
                    self.unify_parts(&this.1, &that.1, deferred);
                    true
                }
                (Some(_), None) | (None, Some(_)) if left.name().or(right.name()).is_some() => {
                    deferred.push((left, right));
                    return Some(Clash);
                }
                _ => self.view().compare(&left, &right) == Fit::Yes,
            },
        };
        if !is_settled {
            deferred.push((written_left, written_right));
        }
        None
    }

    /// The variables of both become the same rigid ones, in a scope that no meta can see into.
    fn unify_schemes(&mut self, left: &Scheme, right: &Scheme, deferred: &mut Equalities) -> bool {
        if left.variables.len() != right.variables.len() || left.context.len() != right.context.len() {
            return false;
        }
        let inner = self.store.open_scope(self.scope, Binder::Module);
        let these = self.store.fresh_rigids(inner, &left.variables, &left.kinds);
        let rigids: Vec<Type> = these.iter().map(|(_, rigid)| rigid.clone()).collect();
        let those = assign(&right.variables, &rigids);
        for (this, that) in left.context.iter().zip(&right.context).chain([(&left.body, &right.body)]) {
            self.unify_parts(&this.substitute(&these), &that.substitute(&those), deferred);
        }
        true
    }

    /// Solves the meta, unless it is untouchable, occurs in the type, or cannot see all of it.
    fn bind(&mut self, meta: MetaId, ty: &Type) -> bool {
        if self.store.meta_level(meta) < self.store.touchable_level(self.scope)
            && self.mode == Mode::Principal
        {
            return false;
        }
        self.bind_exactly(meta, ty.clone()) || self.bind_exactly(meta, self.view().normalize(ty))
    }

    /// `α ~ [F α]` is no infinite type if `F` reduces. It is solved by `α := [β]`, which leaves `β ~ F α`.
    fn bind_around_families(&mut self, meta: MetaId, ty: &Type, deferred: &mut Equalities) -> bool {
        if ty.is_family() || ty.has_quantifier() {
            return false;
        }
        let mut equalities = Equalities::new();
        let outline = self.view().normalize(ty).rewrite(Contents::FAMILY, &mut |part| {
            (part.is_family() && self.store.metas_of([part]).contains(&meta)).then(|| {
                let stand_in = self.store.fresh_meta(self.scope);
                equalities.push((stand_in.clone(), part.clone()));
                stand_in
            })
        });
        let is_bound = !equalities.is_empty() && self.bind(meta, &outline);
        if is_bound {
            deferred.extend(equalities);
        }
        is_bound
    }

    fn bind_exactly(&mut self, meta: MetaId, ty: Type) -> bool {
        let level = self.store.meta_level(meta);
        let (mut is_allowed, mut deeper) = (true, Vec::new());
        self.store.for_each_variable(&ty, &mut |variable| match variable.shape() {
            Shape::Meta(other) if *other == meta => is_allowed = false,
            Shape::Meta(other) if self.store.meta_level(*other) > level => deeper.push(*other),
            Shape::Rigid(rigid, _) if self.store.rigid_level(*rigid) > level => is_allowed = false,
            _ => {}
        });
        if is_allowed {
            for other in deeper {
                self.store.promote(other, level);
            }
            self.kinded.extend(self.store.meta_kind(meta).map(|kind| (ty.clone(), kind.clone())));
            self.store.solve_meta(meta, ty);
        }
        is_allowed
    }

    /// Records that two types are equal in the scope, as a refinement that rewrites one to the other. An
    /// impossible equality teaches nothing. Gives the parts that cannot be used until more is known of
    /// their metas.
    pub fn assume_equal(&mut self, left: &Type, right: &Type) -> Equalities {
        let (left, right) = (self.view().whnf(left), self.view().whnf(right));
        let Some((outline, families)) =
            self.break_cycle(&left, &right).or_else(|| self.break_cycle(&right, &left))
        else {
            return self.assume_parts(&left, &right);
        };
        [outline].iter().chain(&families).flat_map(|(left, right)| self.assume_parts(left, right)).collect()
    }

    /// The given `a ~ [F a]` would rewrite `a` for ever. It becomes `a ~ [b]` and `F a ~ b`, for a new `b`.
    fn break_cycle(&mut self, variable: &Type, ty: &Type) -> Option<((Type, Type), Equalities)> {
        let &Shape::Rigid(rigid, _) = variable.shape() else { return None };
        if ty.is_family()
            || ty.has_quantifier()
            || !self.store.rigids_of(ty).contains(&rigid)
            || !self.store.metas_of([ty]).is_empty()
        {
            return None;
        }
        let mut families = Equalities::new();
        let outline = self.view().normalize(ty).rewrite(Contents::FAMILY, &mut |part| {
            (part.is_family() && self.store.rigids_of(part).contains(&rigid)).then(|| {
                let stand_in = self.store.fresh_rigid(self.store.scope_of(rigid), symbol!("t"));
                families.push((part.clone(), stand_in.clone()));
                stand_in
            })
        });
        Some(((variable.clone(), outline), families))
    }

    fn assume_parts(&mut self, left: &Type, right: &Type) -> Equalities {
        let view = self.view();
        let (left, right) = (view.whnf(left), view.whnf(right));
        if view.compare(&left, &right) == Fit::Yes {
            return Equalities::new();
        }
        if let (Some(this), Some(that)) = (left.split_application(), right.split_application()) {
            return [self.assume_parts(&this.0, &that.0), self.assume_parts(&this.1, &that.1)].concat();
        }
        // Families are rewritten in preference to variables, and inner variables to outer ones.
        let rank = |ty: &Type| match ty.shape() {
            Shape::Family(..) => Some(u32::MAX),
            Shape::Rigid(rigid, _) => Some(self.store.rigid_level(*rigid)),
            _ => None,
        };
        let (subject, other) = if rank(&left) >= rank(&right) { (left, right) } else { (right, left) };
        let rank = rank(&subject);
        if rank != Some(self.store.level(self.scope)) {
            self.store.seal(self.scope);
            // A meta might come to stand for the subject itself, and the refinement would then be circular.
            if !self.store.metas_of([&subject, &other]).is_empty() {
                return vec![(subject, other)];
            }
        }
        if rank.is_none() || self.occurs(&subject, &other) {
            return Equalities::new();
        }
        self.pass_kind(&subject, &other);
        let kinds = [&subject, &other].map(|side| self.view().whnf(&self.view().kinding().of(side)));
        self.store.refine(self.scope, subject, other);
        let mut deferred = self.revisit_families();
        // Equal types have equal kinds.
        if kinds.iter().any(|kind| !self.store.rigids_of(kind).is_empty())
            && self.store.metas_of(&kinds).is_empty()
        {
            deferred.extend(self.assume_parts(&kinds[0], &kinds[1]));
        }
        deferred
    }

    /// In `a ~ 'Just b`, the kind of `a` tells that of `b`, if that was not written.
    fn pass_kind(&mut self, subject: &Type, other: &Type) {
        let kind = self.view().kinding().of(subject);
        let mut lacking = Vec::new();
        self.store.for_each_variable(other, &mut |it| {
            lacking.extend(self.store.kind(it).is_none().then(|| it.clone()))
        });
        lacking.retain(
            |it| matches!(it.shape(), Shape::Rigid(rigid, _) if self.store.scope_of(*rigid) == self.scope),
        );
        if lacking.is_empty() || kind.is_unknown() {
            return;
        }
        let metas: Vec<Type> = lacking.iter().map(|_| self.store.fresh_kind()).collect();
        for (rigid, meta) in lacking.iter().zip(&metas) {
            self.store.set_kind(rigid, meta.clone());
        }
        self.unify_parts(&self.view().kinding().of(other), &kind, &mut Equalities::new());
        for (rigid, meta) in lacking.iter().zip(&metas) {
            self.store.set_kind(rigid, self.store.settle(meta));
        }
    }

    /// A new refinement may let a family reduce that an earlier one is about.
    fn revisit_families(&mut self) -> Equalities {
        let reduce = |(subject, other): &(Type, Type)| match subject.shape() {
            Shape::Family(family, arguments) => {
                Some((self.view().apply_equations(*family, arguments)?, other.clone()))
            }
            _ => None,
        };
        let consequences: Equalities = self.store.refinements(self.scope).filter_map(reduce).collect();
        let mut deferred = Equalities::new();
        for (reduced, other) in consequences {
            if self.store.meter().allows_reduction(0) {
                deferred.extend(self.assume_parts(&reduced, &other));
            }
        }
        deferred
    }

    fn occurs(&self, subject: &Type, ty: &Type) -> bool {
        let mut found = false;
        self.view().normalize(ty).visit(Contents::ANYTHING, &mut |part| {
            found |= self.view().compare(subject, part) == Fit::Yes;
        });
        found
    }
}
