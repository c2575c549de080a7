//! The type checker, which takes a resolved module to the enriched λ-calculus.

use std::sync::Arc;

use gmc_enriched::Definition;
use gmc_names::resolved::Module;
use gmc_source::{Diagnostic, Global, Sources, Symbol};
use serde::{Deserialize, Serialize};

/// What a module declares, exported or not.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Interface {
    module: Symbol,
}

/// The modules that have been checked or loaded. Their instances are all visible.
#[derive(Debug, Default, Clone)]
pub struct Environment {
    interfaces: Vec<Arc<Interface>>,
}

impl Environment {
    pub fn add(&mut self, interface: Arc<Interface>) {
        self.interfaces.push(interface);
    }
}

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
pub fn check(module: &Module, _environment: &Environment, _sources: &Sources, _warnings: bool) -> Checked {
    let interface = Interface { module: module.name };
    Checked { interface, definitions: Vec::new(), exports: Vec::new(), diagnostics: Vec::new() }
}
