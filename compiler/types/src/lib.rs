//! The type checker, which takes a resolved module to the enriched λ-calculus.
//!
//! | module | its job |
//! | --- | --- |
//! | `declare` | checks the kinds of written types, and turns declarations into entities |
//! | `infer` | checks values, giving their translation and the constraints that they want |
//! | `unify`, `solve` | solve those constraints, giving evidence |
//! | `elaborate` | puts the evidence into the translation, as dictionaries |
//! | `report`, `coverage` | explain what is unsolved, and warn of incomplete matches |
//!
//! The translation is untyped: classes are records of methods, and newtypes have vanished.

mod checker;
mod coverage;
mod declare;
mod describe;
mod elaborate;
mod entity;
mod infer;
mod interface;
mod limit;
mod literals;
mod report;
mod solve;
mod ty;
mod unify;
mod view;

use gmc_enriched::Definition;
use gmc_names::resolved::{Binding, Module};
use gmc_source::{Diagnostic, Global, Sources, Symbol};
pub use interface::{Environment, Interface};

use crate::checker::Checker;

/// A module that has been checked. If it has errors, only its diagnostics mean anything.
#[derive(Debug)]
pub struct Checked {
    pub interface: Interface,
    pub definitions: Vec<Definition>,
    /// Each `foreign export`: the host's name for it, and its definition.
    pub exports: Vec<(Symbol, Global)>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Checks a module whose imports are all in `environment`.
pub fn check(module: &Module, environment: &Environment, sources: &Sources, warnings: bool) -> Checked {
    let mut checker = Checker::new(module, environment, sources);
    checker.coverage = warnings.then(Default::default);
    module.types.iter().for_each(|group| checker.declare_types(group));
    module.equations.iter().for_each(|equation| checker.declare_equation(equation));
    // Values whose types are wrongly declared would only repeat those mistakes.
    let exports = if checker.has_errors() { Vec::new() } else { checker.check_values(module) };
    if !checker.has_errors() {
        checker.report_coverage();
        checker.elaborate();
        checker.publish_variables();
    }
    checker.report_excess();
    let Checker { entities, definitions, mut diagnostics, .. } = checker;
    diagnostics.sort_by_key(Diagnostic::span);
    diagnostics.dedup();
    Checked { interface: entities.interface(module.name), definitions, exports, diagnostics }
}

impl Checker<'_> {
    /// Gives the foreign exports.
    fn check_values(&mut self, module: &Module) -> Vec<(Symbol, Global)> {
        let instances = self.declare_instances(module);
        module.foreign_imports.iter().for_each(|import| self.declare_foreign_import(import));
        self.check_top_level(&module.bindings);
        for binding in module.bindings.iter().flatten() {
            if let Binding::Synonym(synonym) = binding {
                self.check_builder(synonym);
            }
        }
        module.types.iter().flatten().for_each(|declaration| self.check_defaults(declaration));
        instances.iter().for_each(|instance| self.check_instance(instance));
        let exports = module.foreign_exports.iter().map(|export| self.check_foreign_export(export)).collect();
        if let Some((main, span)) = module.main {
            self.check_main(main, span);
        }
        let unsolved = self.solve_finally(module.defaults.as_deref());
        self.report_unsolved(unsolved);
        exports
    }
}
