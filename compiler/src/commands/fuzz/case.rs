//! One generated program, tried in every configuration.

use std::io;
use std::process::{Command, Stdio};

use gmc_optimizer::Pass;
use gmc_source::Sources;
use serde::{Deserialize, Serialize};

use crate::commands::equiv::{Behaviour, Configuration, Ending, Replay, Setting, Trial};
use crate::driver::{self, Goal, Input, Options};

/// The steps of the reference evaluator after which a case is given up.
const FUEL: u64 = 2_000_000;

#[derive(Serialize, Deserialize)]
pub(super) struct Case {
    pub file_name: String,
    pub source: String,
    /// The index of the optimizer's pass that one more run does without.
    pub omitted_pass: Option<usize>,
    pub asks_ghc: bool,
    pub measures_coverage: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Verdict {
    Agreement(Agreement),
    Mismatch(Mismatch),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Agreement {
    /// The exit status, unless the case was given up.
    pub status: Option<i64>,
    pub compared_costs: bool,
    /// One bit for each instruction that was executed, by its number.
    pub instructions: u64,
    /// Whether the omitted pass makes any difference to the bytecode.
    pub pass_mattered: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Mismatch {
    /// What was being run.
    pub place: String,
    pub difference: String,
}

/// The place of a mismatch that is a generated program which does not compile.
pub(super) const FRONT_END: &str = "the front end";

impl Case {
    pub fn try_out(&self) -> Verdict {
        self.compare().map_or_else(Verdict::Mismatch, Verdict::Agreement)
    }

    fn compare(&self) -> Result<Agreement, Mismatch> {
        let input = Input::new(&self.file_name, self.source.clone().into_bytes());
        let input = input.map_err(|message| Mismatch::new(FRONT_END, message))?;
        let unit = driver::translate(&input, Goal::Run, &Options::default(), &mut Sources::default())
            .map_err(|_| Mismatch::new(FRONT_END, "it rejects the program"))?;
        let setting = Setting {
            arguments: vec![b"case".into()],
            input: Replay::of(io::empty()),
            sandbox: true,
            fuel: FUEL,
            compares_costs: true,
            varies_schedule: true,
        };
        let mut trial = Trial::new(&unit, setting);
        let status = trial.expected.ending.status();
        if self.asks_ghc && status.is_some() {
            let ghc = self.run_on_ghc().map_err(|error| Mismatch::new("runghc", error))?;
            if let Some(difference) = trial.expected.difference(&ghc) {
                return Err(Mismatch::new("the reference evaluator, against GHC", difference));
            }
        }
        let without_pass = self.omitted_pass.map(|pass| Configuration::without(Pass::ALL[pass]));
        for configuration in Configuration::STANDARD.into_iter().chain(without_pass) {
            // The runs under stress are enough to try code that counts no fuel.
            let run = if configuration.gc_stress {
                trial.run(configuration)
            } else if trial.is_repetition(configuration) {
                continue;
            } else {
                trial.run_counted(configuration)
            };
            // No generated program loops, so the VM has no excuse for running out of fuel alone.
            let stopped_alone = (run.behaviour.is_stopped() && status.is_some())
                .then(|| format!("it {}", run.behaviour.ending));
            if let Some(difference) = run.difference.or(stopped_alone) {
                return Err(Mismatch::new(configuration, difference));
            }
        }
        let pass_mattered = without_pass.is_some_and(|configuration| trial.changes_bytecode(configuration));
        let measured = Configuration::STANDARD.into_iter().filter(|_| self.measures_coverage);
        let instructions =
            measured.fold(0, |all, configuration| all | trial.executed_instructions(configuration));
        Ok(Agreement { status, compared_costs: trial.compares_costs(), instructions, pass_mattered })
    }

    fn run_on_ghc(&self) -> io::Result<Behaviour> {
        let folder = tempfile::tempdir()?;
        std::fs::write(folder.path().join(&self.file_name), &self.source)?;
        let mut runghc = Command::new("runghc");
        runghc
            .args(["-w", &self.file_name])
            .env("LC_ALL", "C.UTF-8")
            .current_dir(&folder)
            .stdin(Stdio::null());
        let run = runghc.output()?;
        let message = String::from_utf8_lossy(&run.stderr).into_owned();
        let ending = if run.status.success() { Ending::Exited(0) } else { Ending::Failed(message) };
        Ok(Behaviour { output: run.stdout, ending })
    }
}

impl Mismatch {
    pub fn new(place: impl ToString, difference: impl ToString) -> Mismatch {
        Mismatch { place: place.to_string(), difference: difference.to_string() }
    }
}
