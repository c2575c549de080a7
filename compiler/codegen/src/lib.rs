//! The code generator of gmc: supercombinators to G-code.
//!
//! A [`Generator`] is given λ-lifted definitions, and generates those that the roots reach. It only ever
//! appends to its program, so that the REPL can go on adding to one that is running.

mod assembler;
mod results;
mod scheme;
mod schemes;
mod suspend;
mod tables;

use gmachine_bytecode::{GlobalId, Program};
use gmc_core::{Definition, Name};

pub use crate::scheme::Scheme;
use crate::tables::Tables;
pub use crate::tables::Undefined;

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
    pub fn link(&mut self, root: impl Into<Name>) -> Result<GlobalId, Undefined> {
        let root = self.tables.global(root.into());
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
