//! The code generator of gmc: supercombinators to G-code.
//!
//! A [`Generator`] is given λ-lifted definitions, and generates those that the roots reach. It only ever
//! appends to its program, so that the REPL can go on adding to one that is running.

mod assembler;
mod results;
mod schemes;
mod suspend;
mod tables;

use std::fmt;

use gmachine_bytecode::{GlobalId, Program};
use gmc_core::Definition;
use gmc_source::Global;

use crate::tables::Tables;

/// Which compilation schemes to use.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scheme {
    /// Build the graph of the body, update the root and unwind. An action gives a `Done` node.
    Textbook,
    /// Strict contexts, direct calls, loops, and one node for a suspended call. An action gives its
    /// result alone.
    Direct,
}

/// A global that is reached and has no definition. The generator that reports it is of no further use.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Undefined(pub Global);

pub struct Generator {
    scheme: Scheme,
    tables: Tables,
}

impl Generator {
    pub fn new(scheme: Scheme) -> Generator {
        Generator { scheme, tables: Tables::new() }
    }

    /// Makes λ-lifted definitions available. One whose name is taken already is ignored.
    pub fn add(&mut self, definitions: Vec<Definition>) {
        let results = results::count(&definitions, &self.tables);
        for (definition, results) in definitions.into_iter().zip(results) {
            self.tables.define(definition.name, definition.body, results);
        }
    }

    /// Generates the root and all that it reaches, as far as they are not in the program yet.
    pub fn link(&mut self, root: Global) -> Result<GlobalId, Undefined> {
        let root = self.tables.global(root);
        while let Some((id, name, mut body)) = self.tables.next_reached()? {
            suspend::name_suspensions(name, &mut body, self.scheme, &mut self.tables);
            let generated = schemes::generate(name, &body, self.scheme, &mut self.tables);
            self.tables.program.supercombinators[id.index()] = generated;
        }
        Ok(root)
    }

    /// The program so far. Its entry, fault handler and exports are for the caller to set.
    pub fn program(&self) -> &Program {
        &self.tables.program
    }

    pub fn into_program(self) -> Program {
        self.tables.program
    }
}

impl fmt::Display for Undefined {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is used but not defined", self.0)
    }
}

impl std::error::Error for Undefined {}
