//! The equations of type families, and the defaults of associated ones.

use gmc_enriched::Local;
use gmc_names::resolved;
use gmc_source::{Diagnostic, Global, Span};

use super::{Declarer, Methods, OwnInstance};
use crate::entity::{Equation, TypeDefinition};
use crate::ty::{Shape, Type};
use crate::view::Fit;

impl Declarer<'_, '_> {
    pub(super) fn declare_equation(&mut self, source: &resolved::Equation) {
        if let Some((family, equation)) = self.equation(source, None) {
            self.add_equation(family, equation, source.left.span);
        }
    }

    pub(super) fn add_equation(&mut self, family: Global, equation: Equation, span: Span) {
        let conflicts = |this: &Equation, that: &Equation| {
            let (fit, substitution) = self.view().match_all(&this.arguments, &that.arguments);
            fit == Fit::Yes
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
        self.converter().bind_type_variables(&source.variables);
        let kind = self.store.fresh_kind();
        let left = self.converter().allowing_wildcards().convert(&source.left, &kind);
        // A wildcard on the left is a variable that is not used.
        for meta in self.store.metas_of([&left]) {
            let wildcard = self.unit.fresh_local("_".into());
            self.store.solve_meta(meta, Type::bound(wildcard));
        }
        let (left, result) = (self.store.zonk(&left), self.converter().convert(&source.right, &kind));
        let is_open = |family| {
            self.entities
                .ty(family)
                .is_some_and(|entity| matches!(entity.definition, TypeDefinition::Family { closed: None }))
        };
        match left.shape() {
            Shape::Family(family, arguments) if owner.map_or(is_open(*family), |owner| owner == *family) => {
                return Some((*family, Equation { arguments: arguments.clone(), result }));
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

    /// Gives the instance an equation for each associated type that has none for it: that of the instance
    /// whose methods it reuses, or else the class's default.
    pub(super) fn complete_associated_types(&mut self, OwnInstance { instance, methods, .. }: &OwnInstance) {
        let Some(entity) = self.entities.ty(instance.class) else { return };
        let Some(class) = entity.class() else { return };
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
            if others.iter().all(|other| view.match_all(&other.arguments, &arguments).0 == Fit::No) {
                self.entities.declare_equation(family, Equation { arguments, result });
            }
        }
    }
}
