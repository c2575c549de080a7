//! `gmc run`

use clap::Args;
use gmachine_vm::cli::{self, RunOptions};

use super::failure::{Failure, Outcome};
use super::options::{BuildOptions, Invocation, compile, read};

/// Compile a program in memory and run it
#[derive(Args, Clone)]
#[command(
    after_help = "Examples:\n  gmc run queens.hs 8\n  gmc run --sandbox --fuel 100000000 --max-heap 64M stranger.hs"
)]
pub(super) struct Run {
    #[command(flatten)]
    build: BuildOptions,
    #[command(flatten)]
    machine: RunOptions,
    #[command(flatten)]
    invocation: Invocation,
}

impl Run {
    pub fn run(self) -> Outcome {
        let file = self.invocation.file();
        let program = compile(&read(file)?, &self.build.to_options())?;
        Ok(cli::run(&program.into(), &self.machine, file, self.invocation.arguments()))
    }

    /// Tells a reader of `--stats-json` why the program never ran.
    pub fn report(&self, failure: &Failure) -> Result<(), Failure> {
        let Some(ending) = failure.ending() else { return Ok(()) };
        Ok(self.machine.report_without_run(self.invocation.file(), &ending)?)
    }
}
