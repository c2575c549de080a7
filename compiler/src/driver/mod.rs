//! Runs the stages in order. They do no I/O: only [`Input`] and [`Finder`] read files.
//!
//! ```text
//! Input ─ translate ─ Unit ─ Backend::core ─ lift ─ generate ─ verify ─ Verified
//! ```
//!
//! Everything here must run under [`gmc_source::on_deep_stack`].

mod backend;
mod haskell;
mod input;
mod modules;
mod unit;

pub(crate) use backend::{Backend, bytecode, verify};
use gmachine_bytecode::Verified;
use gmc_frontend::Package;
use gmc_source::{Diagnostic, Sources, Span, work};
pub(crate) use input::{Input, Language};
pub(crate) use modules::{Finder, Modules, Packages, compilation};
pub(crate) use unit::{Goal, Unit, translate};

/// How much work goes into making a program fast.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    /// `-O0`: the G-code of the textbooks.
    Textbook,
    /// `-O1`: direct calls, strict contexts and the cheap optimizations.
    Quick,
    /// `-O2`: every optimization.
    #[default]
    Full,
}

#[derive(Debug, Default, Clone)]
pub(crate) struct Options {
    pub level: Level,
    pub full_laziness: bool,
    /// The optimizer's passes that are switched off.
    pub without: Vec<gmc_optimizer::Pass>,
    /// Whether to check the invariants of core after every pass. A debug build always does.
    pub check: bool,
    pub modules: Modules,
    /// Language extensions that are on in every module.
    pub extensions: Vec<String>,
    /// The preprocessor's macros, each as `NAME` or `NAME=value`.
    pub macros: Vec<String>,
    pub warnings: bool,
}

/// Why there is no program.
#[derive(Debug)]
pub(crate) enum Rejection {
    /// At least one is an error.
    Diagnostics(Vec<Diagnostic>),
    /// The program as a whole is beyond a limit.
    Whole(String),
}

/// Takes an input all the way to bytecode, and gives its warnings too.
pub(crate) fn compile(
    input: &Input,
    options: &Options,
    sources: &mut Sources,
) -> Result<(Verified, Vec<Diagnostic>), Rejection> {
    if input.language == Language::Assembly {
        let (file, _) = input.add_to(sources)?;
        work::spend(input.bytes.len() as u64);
        let program = gmachine_bytecode::assemble(&sources[file].text)
            .map_err(|error| Diagnostic::error(Span::new(file, error.place), error.message))?;
        return Ok((program, Vec::new()));
    }
    if input.language == Language::Haskell {
        return haskell::compile(input, options, sources);
    }
    let unit = translate(input, Goal::Run, options, sources)?;
    Ok((bytecode(&unit, options)?, unit.warnings))
}

impl Options {
    /// Adds the extensions, macros and warnings to those of a package, or says why it cannot.
    pub fn applied_to(&self, mut package: Package) -> Result<Package, String> {
        package.warnings = self.warnings;
        package.macros.extend_from_slice(&self.macros);
        for name in &self.extensions {
            package.extensions.switch(name)?;
        }
        Ok(package)
    }
}

impl From<Vec<Diagnostic>> for Rejection {
    fn from(diagnostics: Vec<Diagnostic>) -> Rejection {
        Rejection::Diagnostics(diagnostics)
    }
}

impl From<Diagnostic> for Rejection {
    fn from(diagnostic: Diagnostic) -> Rejection {
        Rejection::Diagnostics(vec![diagnostic])
    }
}
