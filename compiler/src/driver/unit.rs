//! From any source language to the enriched λ-calculus.

use gmc_enriched::{Definition, Dialect, Program};
use gmc_lambda::Purpose;
use gmc_source::{Diagnostic, Global, Sources, Symbol};
use rustc_hash::FxHashSet;

use super::{Input, Language, Options, Rejection};

/// A program without the standard library.
#[derive(Debug, Clone)]
pub(crate) struct Unit {
    pub dialect: Dialect,
    pub definitions: Vec<Definition>,
    pub entry: Global,
    pub fault_handler: Option<Global>,
    /// What the host may call, by the host's names.
    pub exports: Vec<(Symbol, Global)>,
    pub warnings: Vec<Diagnostic>,
    /// Whether every definition is kept, used or not, as for a module without `main` or a REPL line.
    pub is_open: bool,
}

/// Whether the input must be a program that can run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Run,
    /// A Haskell module needs no `main`.
    Check,
}

pub(crate) fn translate(
    input: &Input,
    goal: Goal,
    options: &Options,
    sources: &mut Sources,
) -> Result<Unit, Rejection> {
    match input.language {
        Language::Haskell => super::haskell::translate(input, goal, options, sources),
        Language::Calculus(notation) => Ok(input.calculus(notation, Purpose::Run, sources)?.program().into()),
        Language::Assembly => Err(Rejection::Whole(format!("{} is G-code already", input.path.display()))),
    }
}

impl Unit {
    /// The definitions from which all that is needed is reached.
    pub fn roots(&self) -> Vec<Global> {
        let exports = self.exports.iter().map(|&(_, function)| function);
        [self.entry].into_iter().chain(self.fault_handler).chain(exports).collect()
    }

    /// The whole program, with what it reaches of the library, unoptimized.
    pub fn linked(&self) -> Program {
        let &Unit { dialect, entry, fault_handler, .. } = self;
        let mut definitions = self.definitions.clone();
        let mut seen: FxHashSet<_> = definitions.iter().map(|definition| definition.name).collect();
        let mut pending = self.roots();
        definitions
            .iter()
            .for_each(|definition| definition.body.for_each_global(&mut |global| pending.push(global)));
        while let Some(global) = pending.pop() {
            if let Some(definition) = seen.insert(global).then(|| gmc_library::enriched(global)).flatten() {
                definition.body.for_each_global(&mut |global| pending.push(global));
                definitions.push(definition);
            }
        }
        Program { dialect, definitions, entry, fault_handler }
    }
}

impl From<Program> for Unit {
    fn from(Program { dialect, definitions, entry, fault_handler }: Program) -> Unit {
        Unit {
            dialect,
            definitions,
            entry,
            fault_handler,
            exports: Vec::new(),
            warnings: Vec::new(),
            is_open: false,
        }
    }
}
