//! The equations of type families, and the defaults of associated ones.

use gmc_enriched::Local;
use gmc_names::resolved;
use gmc_source::{Diagnostic, Global, Span};

use super::Declarer;
use crate::entity::{Equation, Instance, TypeDefinition};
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

    /// Gives the instance the default of each associated type that has no equation for it.
    pub(super) fn apply_type_defaults(&mut self, instance: &Instance) {
        let Some(entity) = self.entities.ty(instance.class) else { return };
        for (family, default) in entity.class().iter().flat_map(|class| &class.equations) {
            let Some(declaration) = self.entities.ty(*family) else { continue };
            // A family shares a parameter with its class by giving it the same name.
            let argument = |(parameter, own): (&Local, &Type)| {
                let shared = entity.parameters.iter().position(|other| other.name == parameter.name);
                shared.map_or(own, |position| &instance.arguments[position]).clone()
            };
            let arguments: Vec<Type> =
                declaration.parameters.iter().zip(&default.arguments).map(argument).collect();
            let others = self.entities.open_equations(*family);
            if others.iter().all(|other| self.view().match_all(&other.arguments, &arguments).0 == Fit::No) {
                let result =
                    default.result.substitute(&self.view().match_all(&default.arguments, &arguments).1);
                self.entities.declare_equation(*family, Equation { arguments, result });
            }
        }
    }
}
