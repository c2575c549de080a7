//! The values of a whole module, in the order in which they can be checked.

use gmc_enriched::Expr;
use gmc_names::known;
use gmc_names::resolved::{self, Binding, Module, Name};
use gmc_source::{Diagnostic, Global, Span, Symbol};

use super::Inference;
use crate::constraint::Constraints;
use crate::coverage::Matches;
use crate::declare::OwnInstance;
use crate::diagnostics::Diagnostics;
use crate::evidence::Evidence;
use crate::interface::Entities;
use crate::kinds::TypeVariables;
use crate::origin::{Cause, Expected, Origin, Why};
use crate::solve::DefaultRules;
use crate::store::{ScopeId, Store};
use crate::translation::Translation;
use crate::ty::Type;
use crate::unit::Unit;
use crate::variables::Variables;

/// What inference has found, for the stages after it.
#[derive(Default)]
pub struct Inferred {
    pub variables: Variables,
    pub evidence: Evidence,
    /// Those that could not be solved.
    pub constraints: Constraints,
    pub matches: Matches,
    /// Each `foreign export`: the host's name for it, and its definition.
    pub exports: Vec<(Symbol, Global)>,
}

/// Checks and translates the values of a module whose types and instances have been declared.
pub fn infer_module(
    unit: &Unit,
    entities: &mut Entities,
    store: &mut Store,
    type_variables: &mut TypeVariables,
    diagnostics: &mut Diagnostics,
    translation: &mut Translation,
    instances: &[OwnInstance],
) -> Inferred {
    let mut inferred = Inferred::default();
    let Inferred { variables, evidence, constraints, matches, .. } = &mut inferred;
    let matches = diagnostics.wants_warnings().then_some(matches);
    let scope = ScopeId::TOP;
    let mut inference = Inference {
        unit,
        entities,
        store,
        type_variables,
        variables,
        evidence,
        constraints,
        translation,
        diagnostics,
        matches,
        scope,
    };
    inferred.exports = inference.check_module(unit.declarations, instances);
    inferred
}

impl Inference<'_, '_> {
    /// Gives the foreign exports.
    fn check_module(&mut self, module: &Module, instances: &[OwnInstance]) -> Vec<(Symbol, Global)> {
        for import in &module.foreign_imports {
            self.declare_foreign_import(import);
        }
        self.check_top_level(&module.bindings);
        for binding in module.bindings.iter().flatten() {
            if let Binding::Synonym(synonym) = binding {
                self.check_builder(synonym);
            }
        }
        for declaration in module.types.iter().flatten() {
            self.check_defaults(declaration);
        }
        for instance in instances.iter().filter(|_| !module.options.is_boot) {
            self.check_instance(instance);
        }
        let exports = module.foreign_exports.iter().map(|export| self.check_foreign_export(export)).collect();
        if let Some((main, span)) = module.main {
            self.check_main(main, span);
        }
        let rules = DefaultRules {
            declared: module
                .defaults
                .as_ref()
                .map(|types| types.iter().map(|ty| self.declared_default(ty)).collect()),
            is_extended: module.options.extended_default_rules,
            has_strings: module.options.overloaded_strings,
        };
        self.solver().solve_finally(&rules);
        exports
    }

    fn check_main(&mut self, main: Global, span: Span) {
        let (value, found) = self.instantiate_variable(Name::Global(main), span);
        let action = self.initial_type(Name::Global(main));
        self.expect(span, &Expected::new(action, Why::Main), &found);
        if matches!(value, Expr::Apply(..)) {
            self.diagnostics.report(
                Diagnostic::error(span, format!("`{}` cannot have constraints", main.name))
                    .hint("give it the type `IO ()`"),
            );
        }
    }

    fn declared_default(&mut self, written: &resolved::Type) -> Type {
        let kind = self.store.fresh_kind();
        let ty = self.converter().convert_whole(written, &kind);
        if !(self.unit.options.extended_default_rules || self.unit.options.overloaded_strings) {
            self.want(
                Type::named(known::num_class()).apply(ty.clone()),
                Origin::new(written.span, Cause::Default),
            );
        }
        ty
    }
}
