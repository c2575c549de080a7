//! `gmc transform`

use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};
use gmc_lambda::{Module, Purpose};

use super::failure::{Failure, Outcome, with_sources};
use super::options::read;
use super::print;
use crate::driver::{Input, Language};

/// Print a λ-term after a transformation, as .lam that means the same
#[derive(Args)]
#[command(
    after_help = "Examples:\n  gmc transform lift term.lam > lifted.lam\n  gmc transform drop lifted.lam"
)]
pub(super) struct Transform {
    pass: Pass,
    /// A .lam or .core file, which may have free variables
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
}

#[derive(Clone, Copy, ValueEnum)]
enum Pass {
    /// Remove patterns, fatbar, let and letrec
    Applied,
    /// Turn every λ into a supercombinator
    Lift,
    /// The same, keeping shared what does not depend on a λ's variable
    LazyLift,
    /// Turn the definitions into one term
    Abstract,
    /// Move each redex inwards
    Sink,
    /// Remove the parameters for which every call passes the same
    DropParams,
    /// λ-dropping: abstract, sink and drop-params in turn
    Drop,
}

impl Transform {
    pub fn run(self) -> Outcome {
        let module = read_module(&read(&self.file)?, Purpose::Transform, "gmc transform")?;
        print(module.transform(match self.pass {
            Pass::Applied => gmc_lambda::Pass::Applied,
            Pass::Lift => gmc_lambda::Pass::Lift,
            Pass::LazyLift => gmc_lambda::Pass::LazyLift,
            Pass::Abstract => gmc_lambda::Pass::Abstract,
            Pass::Sink => gmc_lambda::Pass::Sink,
            Pass::DropParams => gmc_lambda::Pass::DropParams,
            Pass::Drop => gmc_lambda::Pass::Drop,
        }))
    }
}

/// Reads the input of a command that takes only the λ-calculus.
pub(super) fn read_module(input: &Input, purpose: Purpose, command: &str) -> Result<Module, Failure> {
    let Language::Calculus(notation) = input.language else {
        return Err(Failure::usage(format!(
            "`{command}` takes a .lam or .core file, not {}",
            input.path.display()
        )));
    };
    with_sources(|sources| input.calculus(notation, purpose, sources))
}
