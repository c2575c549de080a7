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

use gmc_names::known;
use gmc_source::Global;
use gmc_source::work::spend;

pub use self::data::Number;
pub use self::instance::Lookup;
pub use self::levity::Levity;
pub use self::set::TypeSet;
use crate::entity::{Equation, TypeDefinition};
use crate::equation::are_compatible;
use crate::interface::Entities;
use crate::literals;
use crate::store::{ScopeId, Store};
use crate::ty::{Contents, Shape, Substitution, Type, lookup};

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
        if let (true, [left, right]) = (family.module == known::natural_kind().module, &arguments[..]) {
            return literals::compute(
                family,
                &self.whnf(left),
                &self.whnf(right),
                self.compare(left, right) == Fit::Yes,
            );
        }
        let TypeDefinition::Family { closed: Some(equations) } = &self.entities.ty(family)?.definition else {
            return self.entities.open_equations(family).iter().find_map(|equation| {
                let (fit, substitution) = self.match_all(&equation.arguments, &arguments);
                (fit == Fit::Yes).then(|| equation.result.substitute(&substitution))
            });
        };
        // An equation of a closed family applies only if those before it never can, or would agree with it.
        let mut undecided: Vec<&Equation> = Vec::new();
        for equation in equations {
            match self.match_all(&equation.arguments, &arguments) {
                (Fit::Yes, substitution)
                    if undecided.iter().all(|earlier| are_compatible(earlier, equation)) =>
                {
                    return Some(equation.result.substitute(&substitution));
                }
                (Fit::No, _) => {}
                _ => undecided.push(equation),
            }
        }
        None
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

    /// Matches the targets against patterns, whose bound variables stand for any types.
    pub fn match_all(&self, patterns: &[Type], targets: &[Type]) -> (Fit, Substitution) {
        let (mut worst, mut substitution) = (Fit::Yes, Substitution::new());
        for (pattern, target) in patterns.iter().zip(targets) {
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
