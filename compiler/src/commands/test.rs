//! `gmc test`
//!
//! Each suite gets a process of its own, since it may change its folder, its environment or its streams.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, ExitStatus};

use clap::{Args, ValueHint};
use gmachine_vm::cli::{self, FAILURE, Restrictions, RunOptions};
use gmc_packages::Target;
use gmc_project::Kind;

use super::failure::{Failure, Outcome};
use super::options::{BuildOptions, compile};
use super::packages::{Selection, Subject};
use super::print;

/// Run the test suites of a project
#[derive(Args)]
#[command(
    after_help = "Examples:\n  gmc test\n  gmc test ../parser --component spec\n  gmc test -- --match Lexer"
)]
pub(super) struct Test {
    /// The folder of the project, or the name of a suite [default: the nearest project]
    #[arg(value_hint = ValueHint::DirPath)]
    folder: Option<PathBuf>,
    /// The arguments of each suite
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<OsString>,
    /// Be the process of the suite with this full name
    #[arg(long, hide = true)]
    as_suite: Option<String>,
    #[command(flatten)]
    build: BuildOptions,
    #[command(flatten)]
    restrictions: Restrictions,
}

impl Test {
    pub fn run(mut self) -> Outcome {
        let packages = &mut self.build.source.packages;
        packages.offline |= self.restrictions.sandbox;
        let selection = match packages.quiet_subject(self.folder.as_deref())? {
            Subject::Project(selection) => selection,
            Subject::File(path) => {
                return Err(Failure::usage(format!(
                    "{} is neither a project nor one of its test suites",
                    path.display()
                )));
            }
        };
        if let Some(name) = &self.as_suite {
            return self.run_suite(&selection, selection.project.target(&[Kind::Suite], Some(name))?);
        }
        selection.warn();
        let suites = selection.targets(&[Kind::Suite])?;
        if suites.is_empty() {
            return Err(Failure::usage("the project has no test suite"));
        }
        let mut failed = Vec::new();
        for suite in &suites {
            let name = format!("{}:{}", suite.package.description.name, suite.component.name);
            print(format_args!("running {name}\n"))?;
            let status =
                start(suite).map_err(|error| Failure::usage(format!("cannot start {name}: {error}")))?;
            if status.success() {
                print(format_args!("{name} passed\n"))?;
            } else {
                print(format_args!("{name} FAILED ({status})\n"))?;
                failed.push(name);
            }
        }
        let (passed, all) = (suites.len() - failed.len(), suites.len());
        let failures =
            if failed.is_empty() { String::new() } else { format!("; failed: {}", failed.join(", ")) };
        print(format_args!(
            "{passed} of {all} test suite{} passed{failures}\n",
            if all == 1 { "" } else { "s" }
        ))?;
        Ok(if failed.is_empty() { ExitCode::SUCCESS } else { FAILURE.into() })
    }

    /// As under cabal, a suite runs in the folder of its package.
    fn run_suite(&self, selection: &Selection, suite: Target) -> Outcome {
        let (options, folder, name) =
            (self.build.to_options(), suite.package.folder.clone(), suite.component.name.clone());
        let program =
            compile(&self.build.source.packages.component(&selection.project, suite, &options)?, &options)?;
        env::set_current_dir(&folder)
            .map_err(|error| Failure::usage(format!("cannot enter {}: {error}", folder.display())))?;
        let machine = RunOptions { restrictions: self.restrictions.clone(), ..RunOptions::default() };
        Ok(cli::run(&program.into(), &machine, Path::new(&name), &self.arguments))
    }
}

/// Runs this same command line for one suite.
fn start(suite: &Target) -> std::io::Result<ExitStatus> {
    let mut words: Vec<_> = env::args_os().skip(1).collect();
    let after_command = words.iter().position(|word| word == "test").map_or(0, |place| place + 1);
    words.insert(after_command, format!("--as-suite={}", suite.full_name()).into());
    Command::new(env::current_exe()?).args(words).status()
}
