//! `gmc run`

use std::ffi::OsString;
use std::path::Path;

use clap::{Args, ValueHint};
use gmachine_vm::cli::{self, RunOptions};

use super::failure::{Failure, Outcome};
use super::options::{BuildOptions, compile, read};
use super::packages::Subject;

/// Compile a program in memory and run it
#[derive(Args, Clone)]
#[command(
    after_help = "Examples:\n  gmc run queens.hs 8\n  gmc run . input.txt\n  gmc run --package split words.hs\n  gmc run --sandbox --fuel 100000000 --max-heap 64M stranger.hs"
)]
pub(super) struct Run {
    #[command(flatten)]
    build: BuildOptions,
    #[command(flatten)]
    machine: RunOptions,
    /// A source file, the folder of a project or the name of its executable [default: the nearest project].
    /// Everything after it belongs to the program
    #[arg(value_names = ["FILE|FOLDER", "ARGS"], num_args = 1.., trailing_var_arg = true, value_hint = ValueHint::AnyPath)]
    words: Vec<OsString>,
}

impl Run {
    pub fn run(mut self) -> Outcome {
        self.build.source.packages.offline |= self.machine.restrictions.sandbox;
        let (packages, options) = (&self.build.source.packages, self.build.to_options());
        let mut arguments = self.words.get(1..).unwrap_or_default();
        let (input, name) = match packages.subject(self.path())? {
            Subject::File(file) => (packages.file(read(&file)?, &options)?, file),
            Subject::Project(selection) => {
                // As in `cabal run NAME -- ARGS`.
                arguments = arguments.strip_prefix(&["--".into()]).unwrap_or(arguments);
                let target = selection.program()?;
                let name = format!("{}.gmb", target.component.name).into();
                (packages.component(&selection.project, target, &options)?, name)
            }
        };
        let program = compile(&input, &options)?;
        drop(input);
        Ok(cli::run(&program.into(), &self.machine, &name, arguments))
    }

    fn path(&self) -> Option<&Path> {
        self.words.first().map(Path::new)
    }

    /// Tells a reader of `--stats-json` why the program never ran.
    pub fn report(&self, failure: &Failure) -> Result<(), Failure> {
        let Some(ending) = failure.ending() else { return Ok(()) };
        Ok(self.machine.report_without_run(self.path().unwrap_or(Path::new(".")), &ending)?)
    }
}
