//! `gmc check`

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, ValueHint};

use super::failure::Outcome;
use super::options::{SourceOptions, compile, read, translate};
use crate::driver::{Goal, Language, Options};

/// Print a program's errors and warnings, and write nothing
#[derive(Args)]
#[command(after_help = "Example:\n  gmc check -i src src/Game/Board.hs")]
pub(super) struct Check {
    /// The source file; a Haskell module needs no `main`
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    #[command(flatten)]
    options: SourceOptions,
}

impl Check {
    pub fn run(self) -> Outcome {
        let input = read(&self.file)?;
        let options = Options { warnings: true, ..self.options.to_options() };
        if input.language == Language::Assembly {
            compile(&input, &options)?;
        } else {
            translate(&input, Goal::Check, &options)?;
        }
        Ok(ExitCode::SUCCESS)
    }
}
