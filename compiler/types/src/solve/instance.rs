//! Choosing the instance for a constraint.

use std::rc::Rc;

use gmc_source::Global;

use crate::checker::Checker;
use crate::entity::Instance;
use crate::interface::Head;
use crate::ty::{Shape, Substitution, Type, lookup, substitute_all};
use crate::view::{Fit, MAX_REDUCTION_DEPTH};

/// How far back a proof is searched for a constraint that it repeats.
pub const CYCLE_WINDOW: usize = 32;

pub enum Lookup {
    Found(Rc<Instance>, Substitution),
    /// The choice depends on metas.
    Undecided,
    Missing,
    Overlapping(Vec<Rc<Instance>>),
}

impl Checker<'_> {
    /// Where an instance with these arguments is filed.
    pub fn instance_head(&self, arguments: &[Type]) -> Head {
        let name = arguments.last().and_then(|last| self.head_name(last));
        name.map_or(Head::Variable, |name| Head::Constructor(name.name))
    }

    /// The instances that could match these arguments as they are.
    pub fn candidates(&self, class: Global, arguments: &[Type]) -> Vec<Rc<Instance>> {
        let mut candidates = self.entities.instances(class, Head::Variable);
        if let head @ Head::Constructor(_) = self.instance_head(arguments) {
            candidates.extend(self.entities.instances(class, head));
        }
        candidates
    }

    pub fn find_instance(&self, class: Global, arguments: &[Type]) -> Lookup {
        let mut candidates = self.candidates(class, arguments);
        let is_open = self.instance_head(arguments) == Head::Variable
            && arguments
                .last()
                .is_some_and(|last| matches!(self.spine(last).0.shape(), Shape::Meta(_) | Shape::Family(..)));
        if is_open {
            if candidates.is_empty() {
                return Lookup::Undecided;
            }
            candidates = self.entities.instances(class, Head::Any);
        }
        let (mut matching, mut others_may_match) = (Vec::new(), false);
        for instance in candidates {
            match self.fit_all(&instance.arguments, arguments) {
                (Fit::Yes, substitution) => matching.push((instance, substitution)),
                (fit, _) => others_may_match |= fit == Fit::IfMetas && !instance.incoherent,
            }
        }
        if matching.len() > 1 {
            let all: Vec<Rc<Instance>> = matching.iter().map(|(instance, _)| instance.clone()).collect();
            matching.retain(|(instance, _)| !all.iter().any(|other| self.overrides(other, instance)));
        }
        if matching.iter().any(|(instance, _)| !instance.incoherent) {
            matching.retain(|(instance, _)| !instance.incoherent);
        } else if let Some((instance, substitution)) = matching.pop() {
            return Lookup::Found(instance, substitution);
        }
        match matching.pop() {
            _ if others_may_match => Lookup::Undecided,
            None => Lookup::Missing,
            Some((instance, substitution)) if matching.is_empty() => Lookup::Found(instance, substitution),
            Some(last) => {
                Lookup::Overlapping(matching.into_iter().chain([last]).map(|found| found.0).collect())
            }
        }
    }

    pub fn is_as_specific(&self, specific: &Instance, general: &Instance) -> bool {
        self.fit_all(&general.arguments, &specific.arguments).0 == Fit::Yes
    }

    fn overrides(&self, specific: &Instance, general: &Instance) -> bool {
        (specific.overlapping || general.overlappable)
            && self.is_as_specific(specific, general)
            && !self.is_as_specific(general, specific)
    }

    /// Gives metas to the variables of the instance that matching has not determined.
    pub(super) fn complete(&mut self, instance: &Instance, substitution: &mut Substitution) {
        for &variable in &instance.variables {
            if lookup(substitution, variable).is_none() {
                substitution.push((variable, self.fresh_meta()));
            }
        }
    }

    /// The constraints that no instance applies to and that together imply these.
    pub fn reduce_by_instances(&self, mut pending: Vec<Type>) -> Vec<Type> {
        let (mut irreducible, mut reduced) = (Vec::<Type>::new(), Vec::new());
        let repeats = |seen: &[Type], ty: &Type| seen.iter().any(|other| self.compare(other, ty) == Fit::Yes);
        pending.reverse();
        while let Some(predicate) = pending.pop() {
            if repeats(&reduced, &predicate) || repeats(&irreducible, &predicate) {
                continue;
            }
            let (head, arguments) = self.spine(&predicate);
            match head.name().map(|class| self.find_instance(class, &arguments)) {
                Some(Lookup::Found(instance, _)) if instance.context.is_empty() => {}
                Some(Lookup::Found(instance, substitution))
                    if reduced.len() < MAX_REDUCTION_DEPTH as usize =>
                {
                    pending.extend(substitute_all(&instance.context, &substitution).into_iter().rev());
                    reduced.push(predicate);
                }
                _ => irreducible.push(predicate),
            }
        }
        irreducible
    }

    /// Drops the constraints that repeat others, or that follow from them through superclasses.
    pub fn minimize(&self, context: Vec<Type>) -> Vec<Type> {
        let is_among =
            |types: &[Type], ty: &Type| types.iter().any(|other| self.compare(other, ty) == Fit::Yes);
        let (mut kept, mut implied) = (Vec::new(), Vec::new());
        for predicate in context {
            if !is_among(&kept, &predicate) {
                implied.extend(self.consequences(&predicate).into_iter().skip(1));
                kept.push(predicate);
            }
        }
        kept.retain(|predicate| !is_among(&implied, predicate));
        kept
    }
}
