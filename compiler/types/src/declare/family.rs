//! The equations of type families, and the defaults of associated ones.

use gmc_enriched::Local;
use gmc_names::resolved::{self, INFERRED, TypeKind};
use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Span};

use super::{Declarer, Methods, OwnInstance};
use crate::entity::{Equation, TypeDefinition};
use crate::equation::are_injective;
use crate::ty::{Kinds, Shape, Substitution, Type, generated_variable, kind_in, substitute_all};
use crate::view::Fit;

impl Declarer<'_, '_> {
    pub(super) fn declare_equation(&mut self, source: &resolved::Equation) {
        if let Some((family, equation)) = self.equation(source, None) {
            let others = self.entities.open_equations(family);
            self.check_injectivity(family, &equation, others.iter().map(|other| &**other), source.left.span);
            self.add_equation(family, equation, source.left.span);
        }
    }

    pub(super) fn add_equation(&mut self, family: Global, equation: Equation, span: Span) {
        let conflicts = |this: &Equation, that: &Equation| {
            let (fit, substitution) = self.view().match_all(&this.arguments, &that.arguments);
            fit == Fit::Yes
                && !(this.is_weak || that.is_weak)
                && !self
                    .view()
                    .are_kinds_apart((&this.arguments, &this.kinds), (&that.arguments, &that.kinds))
                && self.view().compare(&this.result.substitute(&substitution), &that.result) != Fit::Yes
        };
        let others = self.entities.open_equations(family);
        if others.iter().any(|other| conflicts(other, &equation) || conflicts(&equation, other)) {
            let title =
                format!("this instance of `{}` overlaps another that has a different result", family.name);
            self.diagnostics.report(
                Diagnostic::error(span, title).hint("only a closed family tries its equations in order"),
            );
        }
        self.entities.declare_equation(family, equation);
    }

    /// Converts an equation of the closed family `owner`, or else of any open family.
    pub(super) fn equation(
        &mut self,
        source: &resolved::Equation,
        owner: Option<Global>,
    ) -> Option<(Global, Equation)> {
        let variables = self.converter().bind_type_variables(&source.variables);
        self.converter().convert_context(&source.instance);
        let kind = self.store.fresh_kind();
        let left = self.converter().allowing_wildcards().convert(&source.left, &kind);
        let result = self.converter().convert(&source.right, &kind);
        // A wildcard on the left is a variable that is not used. So is a kind that nothing has determined.
        for meta in self.store.metas_of([&left]) {
            let wildcard = self.unit.fresh_local("_".into());
            self.store.solve_meta(meta, Type::bound(Local { id: wildcard.id | INFERRED, ..wildcard }));
        }
        let (mut left, mut result, mut kinds) = (self.store.zonk(&left), result, self.kinds_of(&variables));
        match owner {
            Some(owner) => kinds = self.deciding_kinds(owner, source, &left),
            None => {
                (left, result, kinds) =
                    (self.store.settle(&left), self.store.settle(&result), self.store.settle_kinds(&kinds))
            }
        }
        let is_open = |family| {
            self.entities.ty(family).is_some_and(|entity| {
                matches!(entity.definition, TypeDefinition::Family { closed: None, .. })
            })
        };
        match left.shape() {
            Shape::Family(family, arguments) if owner.map_or(is_open(*family), |owner| owner == *family) => {
                return Some((*family, Equation::new(arguments.clone(), result, kinds)));
            }
            Shape::Error => {}
            _ => {
                let family =
                    owner.map_or("an open type family".to_owned(), |owner| format!("`{}`", owner.name));
                let title = format!("the left of this equation must be {family}, with exactly its arguments");
                self.diagnostics.report(Diagnostic::error(source.left.span, title));
            }
        }
        None
    }

    /// The kinds that may keep an equation of a closed family from applying: those of the variables with an
    /// annotation, and of those that are a whole argument of any kind. The rest only say what the family's
    /// own kind does, and are left unknown, so that nothing waits to learn them.
    fn deciding_kinds(&self, family: Global, source: &resolved::Equation, left: &Type) -> Kinds {
        let mut deciding = Vec::new();
        annotated_variables(&source.left, &mut deciding);
        deciding.extend(source.variables.iter().filter(|binder| binder.kind.is_some()).map(|it| it.variable));
        if let (Shape::Family(_, arguments), Some(entity)) = (left.shape(), self.entities.ty(family)) {
            let kinds = entity.kinds();
            for (&parameter, argument) in entity.parameters.iter().zip(arguments) {
                if let (Shape::Bound(variable), Shape::Bound(_)) =
                    (argument.shape(), kind_in(&kinds, parameter).shape())
                {
                    deciding.push(*variable);
                }
            }
        }
        let kind = |variable| match deciding.contains(&variable) {
            true => self.type_variables.kind_of(variable),
            false => Type::unknown(),
        };
        spend((source.variables.len() * deciding.len()) as u64 / 16);
        source.variables.iter().map(|binder| (binder.variable, kind(binder.variable))).collect()
    }

    pub(super) fn check_closed_injectivity(&mut self, declaration: &resolved::TypeDeclaration) {
        let Some(entity) = self.entities.ty(declaration.name) else { return };
        let TypeDefinition::Family { closed: Some(equations), .. } = &entity.definition else { return };
        for (position, equation) in equations.iter().enumerate() {
            // Where an earlier equation takes some of this one's cases, those need not be injective.
            let is_apart =
                |other: &Equation| self.view().match_all(&equation.arguments, &other.arguments).0 == Fit::No;
            if !entity.injective().is_empty() && equations[..position].iter().all(is_apart) {
                self.check_injectivity(declaration.name, equation, &equations[..position], declaration.span);
            }
        }
    }

    /// The library's families were not injective in the first release, so their instances are taken on trust.
    fn check_injectivity<'q>(
        &mut self,
        family: Global,
        equation: &Equation,
        others: impl IntoIterator<Item = &'q Equation>,
        span: Span,
    ) {
        let entity = self.entities.ty(family).filter(|_| !family.module.is_library());
        let Some(positions) = entity.as_ref().map(|it| it.injective()).filter(|it| !it.is_empty()) else {
            return;
        };
        // The variables of equations from different modules may be the same.
        let renaming: Substitution = (equation.arguments.iter().flat_map(Type::bound_variables).enumerate())
            .map(|(position, variable)| (variable, Type::bound(generated_variable(position))))
            .collect();
        let (arguments, result) =
            (substitute_all(&equation.arguments, &renaming), equation.result.substitute(&renaming));
        let copy = Equation::new(arguments, result, Kinds::new());
        let reason = if !are_injective(&copy, equation, positions) {
            "its result does not determine its arguments"
        } else if others.into_iter().any(|other| !are_injective(&copy, other, positions)) {
            "another equation has the same result for other arguments"
        } else {
            return;
        };
        let title = format!("an equation of `{}` breaks its injectivity", family.name);
        self.diagnostics.report(Diagnostic::error(span, title).label(reason));
    }

    /// Gives the instance an equation for each associated type that has none for it: that of the instance
    /// whose methods it reuses, or else the class's default.
    pub(super) fn complete_associated_types(&mut self, OwnInstance { instance, methods, .. }: &OwnInstance) {
        let Some(entity) = self.entities.ty(instance.class) else { return };
        let Some(class) = entity.class() else { return };
        if let (Methods::Derived([_, ..]), Some((family, equation))) =
            (methods, self.generic_representation(instance))
        {
            return self.entities.declare_equation(family, equation);
        }
        for &family in &class.families {
            let Some(declaration) = self.entities.ty(family) else { continue };
            // A family shares a parameter with its class by giving it the same name.
            let arguments_at = |of_class: &[Type]| -> Vec<Type> {
                let argument = |parameter: &Local| {
                    let shared = entity.parameters.iter().position(|other| other.name == parameter.name);
                    shared
                        .and_then(|position| of_class.get(position).cloned())
                        .unwrap_or(Type::bound(*parameter))
                };
                declaration.parameters.iter().map(argument).collect()
            };
            let (view, arguments) = (self.view(), arguments_at(&instance.arguments));
            let result = match (methods, class.equations.iter().find(|(own, _)| *own == family)) {
                (Methods::Reused(predicate), _) => {
                    Type::new(Shape::Family(family, arguments_at(&view.spine(predicate).1)))
                }
                (_, Some((_, default))) => {
                    default.result.substitute(&view.match_all(&default.arguments, &arguments).1)
                }
                (_, None) => continue,
            };
            let others = self.entities.open_equations(family);
            let is_apart = |other: &Equation| {
                other.is_weak
                    || view.match_all(&other.arguments, &arguments).0 == Fit::No
                    || view.are_kinds_apart((&other.arguments, &other.kinds), (&arguments, &instance.kinds))
            };
            if others.iter().all(|other| is_apart(other)) {
                self.entities
                    .declare_equation(family, Equation::new(arguments, result, instance.kinds.clone()));
            }
        }
    }
}

fn annotated_variables(ty: &resolved::Type, found: &mut Vec<Local>) {
    match &ty.kind {
        TypeKind::Annotated(inner, _) => match inner.kind {
            TypeKind::Variable(variable) => found.push(variable),
            _ => annotated_variables(inner, found),
        },
        TypeKind::Apply(left, right) | TypeKind::Function(left, right) => {
            annotated_variables(left, found);
            annotated_variables(right, found);
        }
        _ => {}
    }
}
