//! `gmc unlambda`

use std::path::PathBuf;

use clap::{Args, ValueHint};
use gmc_lambda::Purpose;

use super::failure::{Failure, Outcome};
use super::options::read;
use super::print;
use super::transform::read_module;

/// Compile a pure λ-term with strings to an Unlambda program
#[derive(Args)]
#[command(after_help = "Example:\n  gmc unlambda hello.lam | unlambda")]
pub(super) struct Unlambda {
    /// A .lam file without numbers, data or recursive definitions
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
}

impl Unlambda {
    pub fn run(self) -> Outcome {
        let module = read_module(&read(&self.file)?, Purpose::Unlambda, "gmc unlambda")?;
        let program = module.unlambda();
        print(
            program.map_err(|error| Failure::error(format!("{}:1:1: {error}", self.file.display())))? + "\n",
        )
    }
}
