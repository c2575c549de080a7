//! Questions about types. Nothing here changes anything.
//!
//! What a type is depends on what is known: the solved metas, the synonyms, the equations of families,
//! and the refinements of the scope from which it is seen. Under a match on `IntLit :: Expr Int`, say, the
//! rigid variable `a` is `Int`. A [`View`] holds those together. This file normalizes and compares types,
//! which need each other since a family reduces by matching; the files beside it build on that.

mod class;
mod data;
mod instance;
mod levity;
mod set;
mod show;

use std::rc::Rc;

use gmc_names::known;
use gmc_source::Global;
use gmc_source::work::spend;

pub use self::data::Number;
pub use self::instance::Lookup;
pub use self::levity::Levity;
pub use self::set::TypeSet;
use crate::entity::{Equation, Instance, TypeDefinition};
use crate::equation::are_compatible;
use crate::interface::Entities;
use crate::kinding::Kinding;
use crate::literals;
use crate::store::{ScopeId, Store};
use crate::ty::{Contents, Kinds, Shape, Substitution, Type, assign, kind_in, lookup};

#[derive(Clone, Copy)]
pub struct View<'a> {
    store: &'a Store,
    entities: &'a Entities<'a>,
    scope: ScopeId,
    /// How many reductions of families this view is within.
    depth: u32,
    comparing: Option<&'a Comparing<'a>>,
}

/// A list of the refinements of families whose arguments are being compared, innermost first.
struct Comparing<'a> {
    subject: &'a Type,
    outer: Option<&'a Comparing<'a>>,
}

/// How well two types agree, from best to worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Yes,
    /// They would, for some solutions of the metas.
    IfMetas,
    /// They would, if rigid variables stood for the right types.
    IfRigids,
    No,
}

/// An equation or an instance: something that is chosen by matching.
trait Choice {
    fn arguments(&self) -> &[Type];
    fn kinds(&self) -> &Kinds;
}

impl Choice for Equation {
    fn arguments(&self) -> &[Type] {
        &self.arguments
    }

    fn kinds(&self) -> &Kinds {
        &self.kinds
    }
}

impl Choice for Instance {
    fn arguments(&self) -> &[Type] {
        &self.arguments
    }

    fn kinds(&self) -> &Kinds {
        &self.kinds
    }
}

impl<'a> View<'a> {
    pub fn new(store: &'a Store, entities: &'a Entities<'a>, scope: ScopeId) -> View<'a> {
        View { store, entities, scope, depth: 0, comparing: None }
    }

    /// The type in weak head normal form: its root is no solved meta, no synonym, nothing that the
    /// scope refines, and no family that reduces.
    pub fn whnf(&self, ty: &Type) -> Type {
        let ty = self.store.resolve(ty);
        match ty.shape() {
            Shape::Synonym { meaning, .. } => {
                spend(1);
                self.whnf(meaning)
            }
            Shape::Rigid(..) => self.refinement(&ty).map_or(ty, |refined| self.whnf(refined)),
            Shape::Family(family, arguments) => self.reduce(&ty, *family, arguments).unwrap_or(ty),
            _ => ty,
        }
    }

    fn refinement(&self, ty: &Type) -> Option<&'a Type> {
        let is_about_it = |subject: &Type| match (subject.shape(), ty.shape()) {
            (Shape::Rigid(left, _), Shape::Rigid(right, _)) => left == right,
            // To see the arguments of `F (F a)` is to look for a refinement of `F a`, which it cannot be.
            (Shape::Family(left, these), Shape::Family(right, those))
                if left == right && !self.is_comparing(subject) =>
            {
                let comparing = Comparing { subject, outer: self.comparing };
                View { comparing: Some(&comparing), ..*self }.compare_all(these, those) == Fit::Yes
            }
            _ => false,
        };
        self.store
            .refinements(self.scope)
            .find(|(subject, _)| is_about_it(subject))
            .map(|(_, refined)| refined)
    }

    fn is_comparing(&self, subject: &Type) -> bool {
        std::iter::successors(self.comparing, |list| list.outer)
            .any(|list| list.subject.is_same_node(subject))
    }

    fn reduce(&self, application: &Type, family: Global, arguments: &[Type]) -> Option<Type> {
        if !self.store.meter().allows_reduction(self.depth) {
            return None;
        }
        let deeper = View { depth: self.depth + 1, ..*self };
        let reduced =
            deeper.apply_equations(family, arguments).or_else(|| deeper.refinement(application).cloned())?;
        Some(deeper.whnf(&reduced))
    }

    /// One step of a family's reduction.
    pub fn apply_equations(&self, family: Global, arguments: &[Type]) -> Option<Type> {
        let arguments: Vec<Type> = arguments.iter().map(|argument| self.reduce_families(argument)).collect();
        if family.module == known::natural_kind().module {
            return match &arguments[..] {
                [only] => literals::compute_unary(family, &self.whnf(only)),
                [left, right] => {
                    let are_equal = self.compare(left, right) == Fit::Yes;
                    let computed = literals::compute(family, &self.whnf(left), &self.whnf(right), are_equal);
                    computed.or_else(|| literals::at_most(family, &arguments, |order| self.whnf(order)))
                }
                _ => None,
            };
        }
        let TypeDefinition::Family { closed: Some(equations), .. } = &self.entities.ty(family)?.definition
        else {
            let (equation, substitution) = self.open_equation(family, &arguments)?;
            return self.result_of(&equation, &arguments, substitution);
        };
        // An equation of a closed family applies only if those before it never can, or would agree with it.
        let mut undecided: Vec<&Equation> = Vec::new();
        for (position, equation) in equations.iter().enumerate() {
            let (mut fit, substitution) = self.match_all(&equation.arguments, &arguments);
            if fit != Fit::No {
                let is_rival = |other: &Equation| self.match_all(&other.arguments, &arguments).0 != Fit::No;
                let by_kind = self.match_kinds(equation, &arguments, None).0;
                if by_kind == Fit::No
                    || (by_kind != Fit::Yes && equations[position + 1..].iter().any(is_rival))
                {
                    fit = fit.max(by_kind);
                }
            }
            match fit {
                Fit::Yes if undecided.iter().all(|earlier| are_compatible(earlier, equation)) => {
                    return self.result_of(equation, &arguments, substitution);
                }
                Fit::No => {}
                _ => undecided.push(equation),
            }
        }
        None
    }

    /// The equation of an open family that applies to the arguments.
    fn open_equation(&self, family: Global, arguments: &[Type]) -> Option<(Rc<Equation>, Substitution)> {
        let applies = |equation: Rc<Equation>| {
            let (fit, substitution) = self.match_all(&equation.arguments, arguments);
            (fit == Fit::Yes).then_some((equation, substitution))
        };
        let mut matching: Vec<_> =
            self.entities.open_equations(family).into_iter().filter_map(applies).collect();
        if matching.len() > 1 || arguments.last().is_some_and(|last| last.as_invisible().is_some()) {
            self.sift_by_kind(&mut matching, arguments);
        }
        matching.into_iter().next()
    }

    /// The right of an equation that applies, unless that needs a kind which is not known.
    fn result_of(&self, equation: &Equation, arguments: &[Type], mut found: Substitution) -> Option<Type> {
        let known = found.len();
        self.add_kind_variables(equation, arguments, &mut found);
        let is_lacking =
            |(variable, kind): &(_, Type)| kind.is_unknown() && equation.result.mentions(*variable);
        let is_needed =
            |it| is_lacking(it) && !equation.result.annotation().is_some_and(|kind| kind.mentions(it.0));
        (!found[known..].iter().any(is_needed)).then(|| equation.result.substitute(&found))
    }

    pub fn kinding(&self) -> Kinding<'a> {
        Kinding { store: self.store, entities: self.entities, bound: None }
    }

    /// Adds what the kind variables of a choice stand for, which may be unknown.
    fn add_kind_variables(&self, choice: &impl Choice, targets: &[Type], found: &mut Substitution) {
        let annotations = choice.arguments().iter().filter_map(|it| it.as_invisible().or(it.annotation()));
        let kinds = choice.kinds().iter().map(|(_, kind)| kind).chain(annotations);
        let mut variables: Vec<_> = kinds.flat_map(Type::bound_variables).collect();
        variables.retain(|&variable| lookup(found, variable).is_none());
        if !variables.is_empty() {
            let kinds = self.match_kinds(choice, targets, None).1;
            let kind = |&variable| lookup(&kinds, variable).cloned().unwrap_or_else(Type::unknown);
            found.extend(assign(&variables, &variables.iter().map(kind).collect::<Vec<_>>()));
        }
    }

    /// Kinds only break ties. Of the choices that match, this drops those whose kinds clash with the targets'.
    /// Among choices that differ in nothing but kinds, it keeps only those whose kinds are known to match.
    /// Tells whether it dropped one that might yet match.
    fn sift_by_kind<C: Choice>(&self, matching: &mut Vec<(Rc<C>, Substitution)>, targets: &[Type]) -> bool {
        let all: Vec<Rc<C>> = matching.iter().map(|(choice, _)| choice.clone()).collect();
        let covers = |this: &C, that: &C| self.match_all(this.arguments(), that.arguments()).0 == Fit::Yes;
        let mut may_match = false;
        matching.retain(|(choice, _)| match self.match_kinds(&**choice, targets, None).0 {
            Fit::Yes => true,
            Fit::No => false,
            _ => {
                let is_twin = |other: &Rc<C>| {
                    !Rc::ptr_eq(other, choice)
                        && covers(choice, other)
                        && covers(other, choice)
                        && self.match_kinds(&**choice, other.arguments(), Some(other.kinds())).0 != Fit::Yes
                };
                let has_twin = all.iter().any(is_twin);
                may_match |= has_twin && !self.store.metas_of(targets).is_empty();
                !has_twin
            }
        });
        may_match
    }

    /// Matches the kinds within the targets against those of a choice whose arguments they match. `bound`
    /// has the kinds of the targets' own variables.
    fn match_kinds(
        &self,
        choice: &impl Choice,
        targets: &[Type],
        bound: Option<&Kinds>,
    ) -> (Fit, Substitution) {
        let (kinding, mut found) = (Kinding { bound, ..self.kinding() }, Substitution::new());
        let mut pending: Vec<(Type, Type)> =
            choice.arguments().iter().cloned().zip(targets.iter().cloned()).collect();
        let mut worst = Fit::Yes;
        while let Some((pattern, target)) = pending.pop() {
            spend(1);
            if let Some((wanted, kind)) = pattern.as_invisible().zip(target.as_invisible()) {
                worst = worst.max(self.fit(wanted, kind, Some(&mut found)));
                continue;
            }
            let wanted = match pattern.shape() {
                Shape::Bound(variable) => Some(kind_in(choice.kinds(), *variable)),
                _ => pattern.annotation().cloned(),
            };
            if let Some(wanted) = wanted.filter(|kind| !kind.is_unknown()) {
                let kind = Some(kinding.of(&target)).filter(|kind| !kind.is_unknown());
                let kind = kind.unwrap_or_else(|| kinding.of(&self.whnf(&target)));
                worst = worst.max(self.fit(&wanted, &kind, Some(&mut found)));
            }
            if let Some(this) = self.whnf(&pattern).split_application()
                && let Some(that) = self.whnf(&target).split_application()
            {
                pending.extend([(this.0, that.0), (this.1, that.1)]);
            }
        }
        (worst, found)
    }

    /// The head of an application, in head normal form, and its arguments.
    pub fn spine(&self, ty: &Type) -> (Type, Vec<Type>) {
        let (mut head, mut arguments) = (self.whnf(ty), Vec::new());
        while let Some((function, argument)) = head.split_application() {
            spend(1);
            arguments.push(argument);
            head = self.whnf(&function);
        }
        arguments.reverse();
        (head, arguments)
    }

    pub fn head_name(&self, ty: &Type) -> Option<Global> {
        let ty = self.whnf(ty);
        match ty.shape() {
            Shape::Apply(function, _) => self.head_name(function),
            Shape::Function(..) => Some(known::arrow()),
            _ => ty.name(),
        }
    }

    pub fn as_function(&self, ty: &Type) -> Option<(Type, Type)> {
        match self.whnf(ty).shape() {
            Shape::Function(parameter, result) => Some((parameter.clone(), result.clone())),
            Shape::Apply(function, result) => match self.whnf(function).shape() {
                Shape::Apply(arrow, parameter) if self.whnf(arrow).is(known::arrow()) => {
                    Some((parameter.clone(), result.clone()))
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// The types of the parameters of a function, and of its final result.
    pub fn split_functions(&self, ty: &Type) -> (Vec<Type>, Type) {
        let (mut parameters, mut rest) = (Vec::new(), ty.clone());
        while let Some((parameter, result)) = self.as_function(&rest) {
            spend(1);
            parameters.push(parameter);
            rest = result;
        }
        (parameters, rest)
    }

    /// Zonks, and reduces families as far as they go.
    pub fn reduce_families(&self, ty: &Type) -> Type {
        self.store.zonk(ty).rewrite(Contents::FAMILY, &mut |part| {
            part.is_family().then(|| self.whnf(part).map_children(|child| self.reduce_families(child)))
        })
    }

    /// The type in head normal form throughout.
    pub fn normalize(&self, ty: &Type) -> Type {
        self.whnf(ty).map_children(|child| self.normalize(child))
    }

    pub fn compare(&self, left: &Type, right: &Type) -> Fit {
        self.fit(left, right, None)
    }

    pub fn compare_all(&self, left: &[Type], right: &[Type]) -> Fit {
        left.iter().zip(right).map(|(left, right)| self.compare(left, right)).max().unwrap_or(Fit::Yes)
    }

    /// Matches the targets against patterns, whose bound variables stand for any types. Kinds play no part.
    pub fn match_all(&self, patterns: &[Type], targets: &[Type]) -> (Fit, Substitution) {
        let (mut worst, mut substitution) = (Fit::Yes, Substitution::new());
        for (pattern, target) in patterns.iter().zip(targets).filter(|pair| pair.0.as_invisible().is_none()) {
            worst = worst.max(self.fit(pattern, target, Some(&mut substitution)));
        }
        (worst, substitution)
    }

    fn fit(&self, pattern: &Type, target: &Type, mut found: Option<&mut Substitution>) -> Fit {
        spend(1);
        if found.is_none() && pattern.is_same_node(target) {
            return Fit::Yes;
        }
        let pattern = self.whnf(pattern);
        if let (Shape::Bound(variable), Some(found)) = (pattern.shape(), found.as_deref_mut()) {
            return match lookup(found, *variable) {
                Some(earlier) => self.compare(earlier, target),
                None => {
                    found.push((*variable, target.clone()));
                    Fit::Yes
                }
            };
        }
        let target = self.whnf(target);
        match (pattern.shape(), target.shape()) {
            (Shape::Constructor(left), Shape::Constructor(right)) if left == right => Fit::Yes,
            (Shape::Meta(left), Shape::Meta(right)) if left == right => Fit::Yes,
            (Shape::Rigid(left, _), Shape::Rigid(right, _)) if left == right => Fit::Yes,
            (Shape::Bound(left), Shape::Bound(right)) if left == right => Fit::Yes,
            (Shape::Family(left, these), Shape::Family(right, those))
                if left == right && self.compare_all(these, those) == Fit::Yes =>
            {
                Fit::Yes
            }
            _ if pattern.is_unknown() => Fit::Yes,
            _ if target.is_unknown() => {
                if found.is_some() {
                    Fit::IfRigids
                } else {
                    Fit::Yes
                }
            }
            (Shape::Forall(this), Shape::Forall(that))
                if (this.variables.len(), this.context.len())
                    == (that.variables.len(), that.context.len()) =>
            {
                let own: Vec<Type> = this.variables.iter().copied().map(Type::bound).collect();
                let renaming = assign(&that.variables, &own);
                let parts = this.context.iter().zip(&that.context).chain([(&this.body, &that.body)]);
                let fit = parts.map(|(this, that)| self.compare(this, &that.substitute(&renaming))).max();
                fit.filter(|&fit| fit <= Fit::IfMetas).unwrap_or(Fit::No)
            }
            (Shape::Meta(_), _) | (_, Shape::Meta(_)) => Fit::IfMetas,
            (Shape::Family(..), _) | (_, Shape::Family(..)) => Fit::IfMetas,
            (Shape::Rigid(..) | Shape::Bound(_), _) | (_, Shape::Rigid(..) | Shape::Bound(_)) => {
                Fit::IfRigids
            }
            _ => match (pattern.split_application(), target.split_application()) {
                (Some(left), Some(right)) => match self.fit(&left.0, &right.0, found.as_deref_mut()) {
                    Fit::No => Fit::No,
                    heads => heads.max(self.fit(&left.1, &right.1, found)),
                },
                _ => Fit::No,
            },
        }
    }
}
