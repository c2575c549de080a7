//! Generalization: giving a binding without a signature its most general type.
//!
//! The metas that nothing outside the binding can see become rigid, and the unsolved constraints on them
//! become the givens of its scope. Solving again then makes the dictionaries parameters.

use std::ops::Range;

use super::{EvidenceId, Goal, Lookup, Wanted};
use crate::checker::Checker;
use crate::ty::{Contents, Shape, Type, generated_variable};
use crate::view::MetaSet;

/// What a group of bindings has been generalized over.
#[derive(Default)]
pub struct Quantification {
    /// The ids of the rigid variables, which are consecutive.
    rigids: Range<u32>,
    context: Vec<Type>,
    pub dictionaries: Vec<EvidenceId>,
}

impl Checker<'_> {
    /// Generalizes the types, inferred in the current scope, whose constraints start at `first_wanted`.
    /// Under the monomorphism restriction, constrained metas are left for the surroundings to solve.
    pub fn generalize(&mut self, types: &[Type], first_wanted: usize, is_restricted: bool) -> Quantification {
        let pending = self.wanted.split_off(first_wanted);
        let mut stuck = self.solve(pending);
        let touchable_level = self[self.scope].touchable_level;
        if stuck.iter().any(|wanted| self[wanted.scope].touchable_level > touchable_level) {
            let (inner, outer) = stuck.into_iter().partition(|wanted| self.is_only_about_inner_metas(wanted));
            stuck = self.solve_by_guessing(inner);
            stuck.extend(outer);
            stuck = self.solve(stuck);
        }
        let mut candidates = Vec::new();
        for wanted in &stuck {
            let predicate = self.predicate(wanted);
            if !is_restricted && self.is_quantifiable(wanted) {
                candidates.push(predicate);
            } else if is_restricted || matches!(wanted.goal, Goal::Equal(..)) {
                self.keep_monomorphic(&[predicate]);
            }
        }
        let mut metas = self.inner_metas(types);
        let context = self.take_connected(candidates, &mut metas);
        let context = self.minimize(context);
        let rigids = self.rigids.len() as u32..(self.rigids.len() + metas.len()) as u32;
        for (position, meta) in metas.into_iter().enumerate() {
            let rigid = self.fresh_rigid(generated_variable(position).name);
            self.solve_meta(meta, rigid);
        }
        let dictionaries = context.iter().map(|predicate| self.give(predicate.clone())).collect();
        if !context.is_empty() {
            stuck = self.solve(stuck);
        }
        self.wanted.extend(stuck);
        Quantification { rigids, context, dictionaries }
    }

    /// Hands the metas of the types over to the scope around the current one.
    pub fn keep_monomorphic(&mut self, types: &[Type]) {
        let outer = self.level() - 1;
        self.inner_metas(types).into_iter().for_each(|meta| self[meta].level = outer);
    }

    fn inner_metas(&self, types: &[Type]) -> MetaSet {
        let mut metas = self.metas_of(types);
        metas.retain(|&meta| self[meta].level >= self.level());
        metas
    }

    fn is_only_about_inner_metas(&self, wanted: &Wanted) -> bool {
        self.metas_of([&self.predicate(wanted)]).iter().all(|&meta| self[meta].level >= self.level())
    }

    /// A constraint that can never hold is better reported where it arose than at each use.
    fn is_quantifiable(&self, wanted: &Wanted) -> bool {
        let predicate = self.predicate(wanted);
        let mut is_visible = true;
        self.for_each_variable(&predicate, &mut |variable| {
            is_visible &= !matches!(variable.shape(), Shape::Rigid(rigid, _) if self.home(*rigid).level >= self.level());
        });
        let (head, arguments) = self.spine(&predicate);
        is_visible
            && match (&wanted.goal, head.name(), arguments.as_slice()) {
                (Goal::Equal(..), ..) => arguments.iter().any(|side| self.view(side).is_family()),
                (_, Some(class), [argument]) if self.head_name(argument).is_some() => {
                    !matches!(self.find_instance(class, &arguments), Lookup::Missing)
                }
                _ => true,
            }
    }

    /// The candidates that mention any of the metas, to which their own inner metas are added.
    fn take_connected(&self, mut candidates: Vec<Type>, metas: &mut MetaSet) -> Vec<Type> {
        let mut context = Vec::new();
        loop {
            let known = metas.len();
            candidates.retain(|candidate| {
                let own = self.inner_metas(std::slice::from_ref(candidate));
                let is_connected = !own.is_disjoint(metas);
                if is_connected {
                    metas.extend(own);
                    context.push(candidate.clone());
                }
                !is_connected
            });
            if metas.len() == known {
                return context;
            }
        }
    }

    /// The polymorphic type of a binding of the group.
    pub fn quantify(&self, quantification: &Quantification, ty: &Type) -> Type {
        let Quantification { rigids, context, .. } = quantification;
        if rigids.is_empty() {
            return self.zonk(ty);
        }
        let context = context.iter().map(|predicate| self.zonk(predicate)).collect();
        let variables = (0..rigids.len()).map(generated_variable).collect();
        Type::forall(variables, context, self.zonk(ty)).rewrite(Contents::RIGID, &mut |part| match part
            .shape()
        {
            Shape::Rigid(rigid, _) if rigids.contains(&rigid.0) => {
                Some(Type::bound(generated_variable((rigid.0 - rigids.start) as usize)))
            }
            _ => None,
        })
    }
}
