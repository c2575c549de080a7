//! `gmc equiv`

mod behaviour;
mod costs;
mod input;
mod trial;

use std::io;
use std::process::ExitCode;

use clap::Args;

pub(super) use self::behaviour::{Behaviour, Ending};
pub(super) use self::input::Replay;
pub(super) use self::trial::{Configuration, Setting, Trial};
use super::failure::{Failure, Outcome};
use super::options::{Invocation, SourceOptions, translate};
use super::print;
use crate::driver::Goal;

/// Check that a program does the same on the reference evaluator and, at every level, on the VM
#[derive(Args)]
#[command(after_help = "\
The runs must print the same and end with the same status; two errors are equal whatever they say.
Each run gets the same standard input, and finds the files as the run before has left them.
Under --costs, `trace \"work1\" e`, with any number, marks work whose evaluations are counted.

Example:
  gmc equiv queens.hs 6")]
pub(super) struct Equiv {
    /// Stop the reference evaluator after this many steps; the VM gets fuel in proportion
    #[arg(long, value_name = "N", default_value_t = 200_000_000)]
    fuel: u64,
    /// Give the program no files and no environment
    #[arg(long)]
    sandbox: bool,
    /// Also check that no run repeats marked work, or keeps much more alive than the reference evaluator
    #[arg(long)]
    costs: bool,
    #[command(flatten)]
    source: SourceOptions,
    #[command(flatten)]
    invocation: Invocation,
}

impl Equiv {
    pub fn run(mut self) -> Outcome {
        self.source.packages.offline |= self.sandbox;
        let input = self.source.read(self.invocation.file())?;
        let unit = translate(&input, Goal::Run, &self.source.to_options())?;
        let name = input.path.file_name().unwrap_or_default();
        let words = [name].into_iter().chain(self.invocation.arguments().iter().map(AsRef::as_ref));
        let arguments = words.map(|word| word.as_encoded_bytes().to_vec()).collect();
        let setting = Setting {
            arguments,
            input: Replay::of(io::stdin()),
            sandbox: self.sandbox,
            fuel: self.fuel,
            compares_costs: self.costs,
            varies_schedule: false,
        };

        let mut trial = Trial::new(&unit, setting);
        let Behaviour { output, ending } = &trial.expected;
        print(format_args!("{:<24}printed {} bytes and {ending}\n", "reference evaluator", output.len()))?;
        if self.costs && !trial.compares_costs() {
            print("costs are not compared, since pure code failed or the run was stopped\n")?;
        }
        let (mut differences, mut was_stopped) = (0, trial.expected.is_stopped());
        for configuration in Configuration::STANDARD {
            let run = trial.run(configuration);
            differences += usize::from(run.difference.is_some());
            was_stopped |= run.behaviour.is_stopped();
            let verdict = match run.difference {
                Some(difference) => format!("DIFFERS: {difference}"),
                None if run.behaviour.is_stopped() => format!("agrees until it {}", run.behaviour.ending),
                None => "agrees".to_owned(),
            };
            print(format_args!("{configuration:<24}{verdict}\n"))?;
        }
        match differences {
            0 if was_stopped => {
                let message =
                    "a run was stopped, so they agree only that far (--fuel raises the limit on steps)";
                Err(Failure::exhausted(message))
            }
            0 => Ok(ExitCode::SUCCESS),
            _ => {
                Err(Failure::error(format!("{differences} of {} runs differ", Configuration::STANDARD.len())))
            }
        }
    }
}
