//! Choosing the instance for a constraint.

use std::rc::Rc;

use gmc_names::known;
use gmc_source::Global;

use super::{Fit, TypeSet, View};
use crate::entity::{Equation, Instance, is_built_in};
use crate::interface::Head;
use crate::meter::MAX_REDUCTION_DEPTH;
use crate::ty::{Kinds, Shape, Substitution, Type, select, substitute_all};

pub enum Lookup {
    Found(Rc<Instance>, Substitution),
    /// The choice depends on metas.
    Undecided,
    Missing,
    Overlapping(Vec<Rc<Instance>>),
}

/// Where instances lead from some constraints.
pub struct Reduction<'a> {
    /// The constraints on the way, each of which an instance with a context has reduced.
    pub reduced: TypeSet<'a>,
    /// Those that no instance applies to, and that together imply the first ones.
    pub irreducible: Vec<Type>,
}

impl<'a> View<'a> {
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

    /// The instance that proves a constraint. Of several that match, one gives way to a more specific one
    /// if a pragma on either allows it. The choice waits while solving a meta could make another instance
    /// match, unless that one is incoherent.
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
            match self.match_all(&instance.arguments, arguments) {
                (Fit::Yes, substitution) => matching.push((instance, substitution)),
                (fit, _) => others_may_match |= fit == Fit::IfMetas && !instance.incoherent,
            }
        }
        if matching.len() > 1 {
            others_may_match |= self.sift_by_kind(&mut matching, arguments);
        }
        if matching.len() > 1 && matching.iter().any(|(instance, _)| !instance.name.module.is_library()) {
            matching.retain(|(instance, _)| !self.entities.is_weak(instance));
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

    /// Whether `general` has all of the other's instances, kinds included.
    pub fn is_as_specific(&self, specific: &Instance, general: &Instance) -> bool {
        self.has_outline(specific, general)
            && self.match_kinds(general, &specific.arguments, Some(&specific.kinds)).0 == Fit::Yes
    }

    /// Whether the kinds of two choices clash, where the second's arguments match the first's.
    pub fn are_kinds_apart(&self, this: (&[Type], &Kinds), that: (&[Type], &Kinds)) -> bool {
        let general = Equation::new(this.0.to_vec(), Type::error(), this.1.clone());
        self.match_kinds(&general, that.0, Some(that.1)).0 == Fit::No
    }

    fn has_outline(&self, specific: &Instance, general: &Instance) -> bool {
        self.match_all(&general.arguments, &specific.arguments).0 == Fit::Yes
    }

    fn overrides(&self, specific: &Instance, general: &Instance) -> bool {
        (specific.overlapping || general.overlappable)
            && self.has_outline(specific, general)
            && (!self.has_outline(general, specific)
                || (self.is_as_specific(specific, general) && !self.is_as_specific(general, specific)))
    }

    /// The instance that matches the arguments at these positions.
    pub fn determining_instance(
        &self,
        class: Global,
        arguments: &[Type],
        from: &[usize],
    ) -> Option<(Rc<Instance>, Substitution)> {
        let candidates = match from.iter().any(|position| position + 1 == arguments.len()) {
            true => self.candidates(class, arguments),
            false => self.entities.instances(class, Head::Any),
        };
        let determining = select(arguments, from);
        let mut found: Vec<_> = candidates
            .into_iter()
            .filter_map(|instance| {
                let (fit, substitution) = self.match_all(&select(&instance.arguments, from), &determining);
                (fit == Fit::Yes).then_some((instance, substitution))
            })
            .collect();
        if found.len() > 1 {
            let left = |instance: &Instance| {
                Rc::new(Equation::new(
                    select(&instance.arguments, from),
                    Type::named(instance.name),
                    instance.kinds.clone(),
                ))
            };
            let mut sifted: Vec<_> = found.iter().map(|(instance, _)| (left(instance), Vec::new())).collect();
            if self.sift_by_kind(&mut sifted, &determining) {
                return None;
            }
            found.retain(|(instance, _)| sifted.iter().any(|(kept, _)| kept.result.is(instance.name)));
        }
        // Among overlapping instances, the catch-all must not decide.
        found.sort_by_key(|(instance, _)| (instance.overlapping, !instance.overlappable));
        found.pop()
    }

    /// Simplifies constraints by instances alone, without givens or evidence, and without solving a meta.
    pub fn reduce_by_instances(&self, mut pending: Vec<Type>) -> Reduction<'a> {
        let (mut irreducible, mut reduced) = (TypeSet::new(*self), TypeSet::new(*self));
        pending.reverse();
        while let Some(predicate) = pending.pop() {
            if reduced.contains(&predicate) {
                continue;
            }
            match self.premises(&predicate) {
                Some(premises) if premises.is_empty() => {}
                Some(premises) if reduced.len() < MAX_REDUCTION_DEPTH as usize => {
                    pending.extend(premises.into_iter().rev());
                    reduced.insert(&predicate);
                }
                _ => {
                    irreducible.insert(&predicate);
                }
            }
        }
        Reduction { reduced, irreducible: irreducible.into_vec() }
    }

    /// The context of the instance for a constraint, be it declared or built in.
    fn premises(&self, predicate: &Type) -> Option<Vec<Type>> {
        let (head, arguments) = self.spine(predicate);
        let class = head.name()?;
        match &arguments[..] {
            _ if known::tuple_size(class).is_some() => Some(arguments),
            _ if self.is_call_stack(predicate) => Some(Vec::new()),
            [left, right] if is_built_in(class) => (self.compare(left, right) == Fit::Yes).then(Vec::new),
            [ty] if class == known::typeable_class() => match self.whnf(ty).split_application() {
                Some((function, argument)) => Some(vec![head.clone().apply(function), head.apply(argument)]),
                None => self.whnf(ty).name().map(|_| Vec::new()),
            },
            [literal] if is_built_in(class) => self.whnf(literal).name().map(|_| Vec::new()),
            _ => match self.find_instance(class, &arguments) {
                Lookup::Found(instance, mut substitution) => {
                    self.add_kind_variables(&*instance, &arguments, &mut substitution);
                    Some(substitute_all(&instance.context, &substitution))
                }
                _ => None,
            },
        }
    }
}
