//! Generalization: giving a binding without a signature its most general type.
//!
//! The metas that nothing outside the binding can see become rigid, and the unsolved constraints on them
//! become the givens of its scope. Solving again then makes the dictionaries parameters.

use std::hash::Hash;

use gmc_enriched::Local;
use gmc_names::known;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Solver;
use crate::constraint::{Goal, Mark, Wanted};
use crate::evidence::EvidenceId;
use crate::store::{MetaSet, ScopeId, Store};
use crate::ty::{Contents, RigidId, Scheme, Shape, Type, generated_variable};
use crate::unify::Mode;
use crate::view::Lookup;

/// What a group of bindings has been generalized over.
#[derive(Default)]
pub struct Quantification {
    rigids: FxHashSet<RigidId>,
    context: Vec<Type>,
    dictionaries: Vec<EvidenceId>,
}

impl Quantification {
    /// The parameters that hold the dictionaries of the context.
    pub fn dictionaries(&self) -> &[EvidenceId] {
        &self.dictionaries
    }

    /// The polymorphic type of a binding that takes all of the group's dictionaries.
    pub fn quantify(&self, store: &Store, ty: &Type) -> Type {
        self.quantify_as(store, &[], ty)
    }

    /// The same, where a partial signature has named some of the variables. Those come first, for `@`.
    pub fn quantify_as(&self, store: &Store, written: &[(Local, Type)], ty: &Type) -> Type {
        let own = |(variable, ty): &(Local, Type)| match *store.resolve(ty).shape() {
            Shape::Rigid(rigid, _) if self.rigids.contains(&rigid) => Some((rigid.0, *variable)),
            _ => None,
        };
        self.scheme(store, &written.iter().filter_map(own).collect::<Vec<_>>(), &self.context, ty)
    }

    /// The polymorphic type with only the constraints that bear on it.
    pub fn quantify_narrowly(&self, store: &Store, ty: &Type) -> Type {
        let mut reached = self.own_rigids(store, ty).collect();
        let context = take_connected(self.context.clone(), &mut reached, |predicate| {
            self.own_rigids(store, predicate).collect()
        });
        self.scheme(store, &[], &context, ty)
    }

    fn own_rigids(&self, store: &Store, ty: &Type) -> impl Iterator<Item = RigidId> {
        store.rigids_of(ty).into_iter().filter(|rigid| self.rigids.contains(rigid))
    }

    /// Binds the variables that occur, which in a large group may be few of all that there are.
    fn scheme(&self, store: &Store, written: &[(u32, Local)], context: &[Type], ty: &Type) -> Type {
        if self.rigids.is_empty() && context.is_empty() {
            return store.zonk(ty);
        }
        let (context, body): (Vec<Type>, Type) =
            (context.iter().map(|predicate| store.zonk(predicate)).collect(), store.zonk(ty));
        let mut rigids: Vec<u32> = context
            .iter()
            .chain([&body])
            .flat_map(|ty| self.own_rigids(store, ty))
            .map(|rigid| rigid.0)
            .collect();
        let kind_of = |&rigid: &u32| store.rigid_kind(RigidId(rigid)).map(|kind| store.zonk(kind));
        let of_kinds: Vec<Type> = rigids.iter().filter_map(kind_of).collect();
        rigids.extend(of_kinds.iter().flat_map(|kind| self.own_rigids(store, kind)).map(|rigid| rigid.0));
        rigids.sort_unstable();
        rigids.dedup();
        let place = |rigid: &u32| written.iter().position(|(named, _)| named == rigid);
        let name =
            |(position, rigid)| place(rigid).map_or_else(|| generated_variable(position), |it| written[it].1);
        let variables: Vec<Local> = rigids.iter().enumerate().map(name).collect();
        let kinds = variables.iter().zip(&rigids).filter_map(|(&variable, rigid)| {
            Some((
                variable,
                kind_of(rigid)?.rewrite(Contents::META, &mut |part| part.as_meta().map(|_| Type::unknown())),
            ))
        });
        let mut order: Vec<usize> = (0..rigids.len()).collect();
        order.sort_by_cached_key(|&position| place(&rigids[position]).unwrap_or(usize::MAX));
        let scheme = Scheme {
            variables: order.into_iter().map(|it| variables[it]).collect(),
            kinds: kinds.collect(),
            context,
            body,
        };
        Type::quantified(scheme).rewrite(Contents::RIGID, &mut |part| {
            let Shape::Rigid(rigid, _) = part.shape() else { return None };
            Some(Type::bound(variables[rigids.binary_search(&rigid.0).ok()?]))
        })
    }
}

/// The constraints that mention any of the variables in `reached`, to which their own are added.
fn take_connected<V: Hash + Eq>(
    mut candidates: Vec<Type>,
    reached: &mut IndexSet<V, FxBuildHasher>,
    variables_of: impl Fn(&Type) -> IndexSet<V, FxBuildHasher>,
) -> Vec<Type> {
    let mut context = Vec::new();
    loop {
        let known = reached.len();
        candidates.retain(|candidate| {
            let own = variables_of(candidate);
            let is_connected = !own.is_disjoint(reached);
            if is_connected {
                reached.extend(own);
                context.push(candidate.clone());
            }
            !is_connected
        });
        if reached.len() == known {
            return context;
        }
    }
}

impl Solver<'_> {
    /// Generalizes types that were inferred in `scope`, whose constraints start at the mark. Under the
    /// monomorphism restriction, constrained metas are left for the surroundings to solve.
    pub fn generalize(
        &mut self,
        scope: ScopeId,
        types: &[Type],
        mark: Mark,
        is_restricted: bool,
    ) -> Quantification {
        let mut stuck = self.simplify(scope, mark);
        let mut candidates = Vec::new();
        for wanted in &stuck {
            let predicate = wanted.predicate(self.evidence);
            if !is_restricted && self.is_quantifiable(scope, wanted) {
                candidates.push(predicate);
            } else if is_restricted || matches!(wanted.goal, Goal::Equal(..)) {
                self.keep_monomorphic(scope, &[predicate]);
            }
        }
        // An implicit parameter belongs in the context even if its type is no part of the binding's.
        let (implicit, candidates): (Vec<Type>, Vec<Type>) =
            candidates.into_iter().partition(|predicate| self.view(scope).as_implicit(predicate).is_some());
        let mut metas = self.inner_metas(scope, types.iter().chain(&implicit));
        metas.extend(self.inner_metas(scope, metas.iter().filter_map(|&meta| self.store.meta_kind(meta))));
        let context =
            take_connected(candidates, &mut metas, |predicate| self.inner_metas(scope, [predicate]));
        let context = self.view(scope).minimize([context, implicit].concat());
        self.store.note_generalized(scope);
        let mut rigids = FxHashSet::default();
        for (position, meta) in metas.into_iter().enumerate() {
            let rigid = self.store.fresh_rigid(scope, generated_variable(position).name);
            rigids.extend(self.store.rigids_of(&rigid));
            if let Some(kind) = self.store.meta_kind(meta).cloned() {
                self.store.set_kind(&rigid, kind);
            }
            self.store.solve_meta(meta, rigid);
        }
        let dictionaries = context.iter().map(|predicate| self.give(scope, predicate.clone())).collect();
        if !context.is_empty() {
            stuck = self.solve(stuck, Mode::Principal);
        }
        self.constraints.extend(stuck);
        Quantification { rigids, context, dictionaries }
    }

    /// Solves what it can. A meta of the binding's own that is stuck under a GADT match can learn nothing
    /// from outside, so it is guessed.
    fn simplify(&mut self, scope: ScopeId, mark: Mark) -> Vec<Wanted> {
        let pending = self.constraints.take_since(mark);
        let stuck = self.solve(pending, Mode::Principal);
        if stuck
            .iter()
            .all(|wanted| self.store.touchable_level(wanted.scope) <= self.store.touchable_level(scope))
        {
            return stuck;
        }
        let (inner, outer) = stuck.into_iter().partition(|wanted| {
            let metas = self.store.metas_of([&wanted.predicate(self.evidence)]);
            metas.iter().all(|&meta| self.store.meta_level(meta) >= self.store.level(scope))
        });
        let mut stuck = self.solve(inner, Mode::Guessing);
        stuck.extend(outer);
        self.solve(stuck, Mode::Principal)
    }

    /// Hands the metas of the types over to the scope around this one.
    pub fn keep_monomorphic(&mut self, scope: ScopeId, types: &[Type]) {
        self.store.note_generalized(scope);
        for meta in self.inner_metas(scope, types) {
            self.store.promote(meta, self.store.level(scope) - 1);
        }
    }

    fn inner_metas<'t>(&self, scope: ScopeId, types: impl IntoIterator<Item = &'t Type>) -> MetaSet {
        let mut metas = self.store.metas_of(types);
        metas.retain(|&meta| self.store.meta_level(meta) >= self.store.level(scope));
        metas
    }

    /// A constraint that can never hold is better reported where it arose than at each use.
    fn is_quantifiable(&self, scope: ScopeId, wanted: &Wanted) -> bool {
        let (view, predicate) = (self.view(scope), wanted.predicate(self.evidence));
        let is_visible = |&rigid: &RigidId| self.store.rigid_level(rigid) < self.store.level(scope);
        let (head, arguments) = view.spine(&predicate);
        self.store.rigids_of(&predicate).iter().all(is_visible)
            && view.custom_error(&predicate).is_none()
            && match (&wanted.goal, head.name(), arguments.as_slice()) {
                (_, Some(class), [_, record, _]) if class == known::has_field_class() => {
                    view.head_name(record).is_none()
                        || !matches!(view.find_instance(class, &arguments), Lookup::Missing)
                }
                (Goal::Equal(..), ..) => arguments.iter().any(|side| view.whnf(side).is_family()),
                (_, Some(class), [argument]) if view.head_name(argument).is_some() => {
                    !matches!(view.find_instance(class, &arguments), Lookup::Missing)
                }
                _ => true,
            }
    }
}
