//! Looking at types through what is known: solved metas, synonyms, the refinements of the current scope
//! and the equations of families. Nothing here solves a meta.

use std::rc::Rc;

use gmc_names::known;
use gmc_source::Global;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::checker::Checker;
use crate::entity::{Equation, TypeDefinition, TypeEntity};
use crate::limit::{COPYING_WORK, REDUCTION_WORK};
use crate::literals;
use crate::ty::{Contents, MetaId, Shape, Substitution, Type, lookup};

/// How deeply instances, and the equations of families, may call on one another.
pub const MAX_REDUCTION_DEPTH: u32 = 1_000;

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

pub type MetaSet = IndexSet<MetaId, FxBuildHasher>;

impl Checker<'_> {
    /// Follows solved metas at the root.
    pub fn resolve(&self, ty: &Type) -> Type {
        let mut ty = ty;
        while let Some(solution) = ty.as_meta().and_then(|meta| self.solution(meta, 1)) {
            ty = solution;
        }
        ty.clone()
    }

    /// The type in head normal form.
    pub fn view(&self, ty: &Type) -> Type {
        let ty = self.resolve(ty);
        match ty.shape() {
            Shape::Synonym { meaning, .. } => self.view(meaning),
            Shape::Rigid(..) => self.refinement(&ty).map_or(ty, |refined| self.view(&refined)),
            Shape::Family(family, arguments) => self.reduce(&ty, *family, arguments).unwrap_or(ty),
            _ => ty,
        }
    }

    fn refinement(&self, ty: &Type) -> Option<Type> {
        if !self.has_refinements {
            return None;
        }
        let mut refinements = self.enclosing(self.scope).flat_map(|scope| &self[scope].refinements);
        let is_about_it = |subject: &Type| match (subject.shape(), ty.shape()) {
            (Shape::Rigid(left, _), Shape::Rigid(right, _)) => left == right,
            // To see the arguments of `F (F a)` is to look for a refinement of `F a`, which it cannot be.
            (Shape::Family(left, these), Shape::Family(right, those))
                if left == right
                    && !self.comparing.borrow().iter().any(|other| other.is_same_node(subject)) =>
            {
                self.comparing.borrow_mut().push(subject.clone());
                let fit = self.compare_all(these, those);
                self.comparing.borrow_mut().pop();
                fit == Fit::Yes
            }
            _ => false,
        };
        refinements.find(|(subject, _)| is_about_it(subject)).map(|(_, refined)| refined.clone())
    }

    /// Once a reduction has gone too deep, the depth stays at the limit, and no other is attempted.
    fn reduce(&self, application: &Type, family: Global, arguments: &[Type]) -> Option<Type> {
        let depth = self.reduction_depth.get();
        if depth >= MAX_REDUCTION_DEPTH || !self.meter.spend(REDUCTION_WORK) {
            return None;
        }
        self.reduction_depth.set(depth + 1);
        let reduced = self.apply_equations(family, arguments).or_else(|| self.refinement(application));
        let reduced = reduced.map(|reduced| self.view(&reduced));
        if self.reduction_depth.get() < MAX_REDUCTION_DEPTH {
            self.reduction_depth.set(depth);
        }
        reduced
    }

    pub fn apply_equations(&self, family: Global, arguments: &[Type]) -> Option<Type> {
        let arguments: Vec<Type> = arguments.iter().map(|argument| self.reduce_families(argument)).collect();
        if let (true, [left, right]) = (family.module == known::natural_kind().module, &arguments[..]) {
            return literals::compute(family, &self.view(left), &self.view(right));
        }
        let attempt = |equation: &Equation| {
            let (fit, substitution) = self.fit_all(&equation.arguments, &arguments);
            (fit, (fit == Fit::Yes).then(|| equation.result.substitute(&substitution)))
        };
        match &self.entities.ty(family)?.definition {
            // An equation of a closed family applies only once those before it never can.
            TypeDefinition::Family { closed: Some(equations) } => {
                equations.iter().map(attempt).find(|(fit, _)| *fit != Fit::No)?.1
            }
            _ => self.entities.open_equations(family).iter().find_map(|equation| attempt(equation).1),
        }
    }

    /// The head of an application, in head normal form, and its arguments.
    pub fn spine(&self, ty: &Type) -> (Type, Vec<Type>) {
        let (mut head, mut arguments) = (self.view(ty), Vec::new());
        while let Some((function, argument)) = head.split_application() {
            arguments.push(argument);
            head = self.view(&function);
        }
        arguments.reverse();
        (head, arguments)
    }

    pub fn head_name(&self, ty: &Type) -> Option<Global> {
        let ty = self.view(ty);
        match ty.shape() {
            Shape::Apply(function, _) => self.head_name(function),
            Shape::Function(..) => Some(known::arrow()),
            _ => ty.name(),
        }
    }

    /// The data family that the type applies, if it does.
    pub fn data_family(&self, ty: &Type) -> Option<Global> {
        let name = self.head_name(ty)?;
        matches!(self.entities.ty(name)?.definition, TypeDefinition::DataFamily).then_some(name)
    }

    /// The data type that has the constructors of this application: for a family, its instance.
    pub fn data_type(&self, head: &Type, arguments: &[Type]) -> Option<Rc<TypeEntity>> {
        let Some(family) = self.data_family(head) else { return self.entities.ty(head.name()?) };
        let instances = self.entities.open_equations(family);
        let instance =
            instances.iter().find(|instance| self.fit_all(&instance.arguments, arguments).0 == Fit::Yes)?;
        self.entities.ty(instance.result.name()?)
    }

    pub fn as_function(&self, ty: &Type) -> Option<(Type, Type)> {
        match self.view(ty).shape() {
            Shape::Function(parameter, result) => Some((parameter.clone(), result.clone())),
            Shape::Apply(function, result) => match self.view(function).shape() {
                Shape::Apply(arrow, parameter) if self.view(arrow).is(known::arrow()) => {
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
            parameters.push(parameter);
            rest = result;
        }
        (parameters, rest)
    }

    pub fn as_list(&self, ty: &Type) -> Option<Type> {
        match self.view(ty).shape() {
            Shape::Apply(list, element) if self.view(list).is(known::list()) => Some(element.clone()),
            _ => None,
        }
    }

    pub fn is_string(&self, ty: &Type) -> bool {
        self.as_list(ty).is_some_and(|element| self.view(&element).is(known::char()))
    }

    /// Replaces every solved meta by its solution.
    pub fn zonk(&self, ty: &Type) -> Type {
        ty.rewrite(Contents::META, &mut |part| {
            part.as_meta()
                .and_then(|meta| self.solution(meta, COPYING_WORK))
                .map(|solution| self.zonk(solution))
        })
    }

    /// Zonks, and reduces families as far as they go.
    pub fn reduce_families(&self, ty: &Type) -> Type {
        self.zonk(ty).rewrite(Contents::FAMILY, &mut |part| {
            part.is_family().then(|| self.view(part).map_children(|child| self.reduce_families(child)))
        })
    }

    /// The type in head normal form throughout.
    pub fn normalize(&self, ty: &Type) -> Type {
        self.view(ty).map_children(|child| self.normalize(child))
    }

    /// Calls `visit` on each unsolved meta and each rigid variable.
    pub fn for_each_variable(&self, ty: &Type, visit: &mut dyn FnMut(&Type)) {
        ty.visit(Contents::META.or(Contents::RIGID), &mut |part| match part.shape() {
            Shape::Meta(meta) => match self.solution(*meta, 2) {
                Some(solution) => self.for_each_variable(solution, visit),
                None => visit(part),
            },
            Shape::Rigid(..) => visit(part),
            _ => {}
        });
    }

    pub fn metas_of<'t>(&self, types: impl IntoIterator<Item = &'t Type>) -> MetaSet {
        let mut metas = MetaSet::default();
        for ty in types {
            self.for_each_variable(ty, &mut |variable| metas.extend(variable.as_meta()));
        }
        metas
    }

    pub fn compare(&self, left: &Type, right: &Type) -> Fit {
        self.fit(left, right, None)
    }

    pub fn compare_all(&self, left: &[Type], right: &[Type]) -> Fit {
        left.iter().zip(right).map(|(left, right)| self.compare(left, right)).max().unwrap_or(Fit::Yes)
    }

    /// Matches the targets against patterns, whose bound variables stand for any types.
    pub fn fit_all(&self, patterns: &[Type], targets: &[Type]) -> (Fit, Substitution) {
        let (mut worst, mut substitution) = (Fit::Yes, Substitution::new());
        for (pattern, target) in patterns.iter().zip(targets) {
            worst = worst.max(self.fit(pattern, target, Some(&mut substitution)));
        }
        (worst, substitution)
    }

    fn fit(&self, pattern: &Type, target: &Type, mut found: Option<&mut Substitution>) -> Fit {
        if found.is_none() && pattern.is_same_node(target) {
            return Fit::Yes;
        }
        let pattern = self.view(pattern);
        if let (Shape::Bound(variable), Some(found)) = (pattern.shape(), found.as_deref_mut()) {
            return match lookup(found, *variable) {
                Some(earlier) => self.compare(earlier, target),
                None => {
                    found.push((*variable, target.clone()));
                    Fit::Yes
                }
            };
        }
        let target = self.view(target);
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
