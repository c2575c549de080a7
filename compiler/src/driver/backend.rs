//! From the enriched λ-calculus to bytecode.

use gmachine_bytecode::{Export, Verified};
use gmc_codegen::{Generator, Scheme};
use gmc_core::Definition;

use super::{Level, Options, Rejection, Unit};

pub(crate) struct Backend<'a> {
    pub options: &'a Options,
}

impl Backend<'_> {
    pub fn core(&self, unit: &Unit) -> Vec<Definition> {
        let core = gmc_core::lower_all(&unit.definitions, unit.dialect);
        if self.options.full_laziness { gmc_core::float_out(core, &|_| 0) } else { core }
    }

    pub fn supercombinators(&self, unit: &Unit) -> Vec<Definition> {
        gmc_core::lift(self.core(unit), &unit.roots()[..1])
    }
}

pub(crate) fn bytecode(unit: &Unit, options: &Options) -> Result<Verified, Rejection> {
    let mut generator =
        Generator::new(if options.level == Level::Textbook { Scheme::Textbook } else { Scheme::Direct });
    generator.add(Backend { options }.supercombinators(unit));
    let mut link = |root| generator.link(root).map_err(|error| Rejection::Whole(error.to_string()));
    let entry = link(unit.entry)?;
    let fault_handler = unit.fault_handler.map(&mut link).transpose()?;
    let exports = (unit.exports.iter())
        .map(|&(name, function)| Ok(Export { name: name.to_string(), function: link(function)? }))
        .collect::<Result<_, Rejection>>()?;
    let program = gmachine_bytecode::Program { entry, fault_handler, exports, ..generator.into_program() };
    gmachine_bytecode::verify(program)
        .map_err(|error| Rejection::Whole(format!("the program cannot be made bytecode: {error}")))
}
