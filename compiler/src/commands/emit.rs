//! `gmc emit`

use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};
use gmachine_bytecode::Listing;
use gmc_lambda::Purpose;

use super::failure::{Outcome, with_sources};
use super::options::{BuildOptions, compile, translate};
use super::print;
use crate::driver::{Backend, Goal, Language};

/// Print a program at a stage of its compilation
#[derive(Args)]
#[command(after_help = "Examples:\n  gmc emit core queens.hs\n  gmc emit gcode -O0 term.lam")]
pub(super) struct Emit {
    stage: Stage,
    /// The source file
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    #[command(flatten)]
    options: BuildOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    /// The enriched λ-calculus, with patterns and fatbar
    Enriched,
    /// Core, after the pattern-match compiler and the optimizer
    Core,
    /// Core after λ-lifting
    Supercombinators,
    /// The G-code of the whole program, as gmvm --disassemble prints it
    Gcode,
}

impl Emit {
    pub fn run(self) -> Outcome {
        let (input, options) = (self.options.source.read(&self.file)?, self.options.to_options());
        let unit = || translate(&input, Goal::Check, &options);
        let core = || unit().map(|unit| (Backend::new(&options).core(&unit), unit.entry));
        match (self.stage, input.language) {
            (Stage::Enriched, Language::Calculus(notation)) => {
                print(with_sources(|sources| input.calculus(notation, Purpose::Run, sources))?)
            }
            (Stage::Enriched, _) => print(gmc_lambda::print_definitions(&unit()?.definitions)),
            (Stage::Core, _) => print(paragraphs(&core()?.0)),
            (Stage::Supercombinators, _) => {
                core().and_then(|(core, entry)| print(paragraphs(&gmc_core::lift(core, &[entry]))))
            }
            (Stage::Gcode, _) => print(Listing::new(&compile(&input, &options)?)),
        }
    }
}

fn paragraphs(definitions: &[gmc_core::Definition]) -> String {
    definitions.iter().map(|definition| format!("{definition}\n")).collect::<Vec<_>>().join("\n")
}
