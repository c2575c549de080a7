//! `gmc fuzz`

mod case;
mod tally;
mod worker;

use std::hash::{BuildHasher, RandomState};
use std::io;
use std::num::NonZero;
use std::path::PathBuf;
use std::process::{Command, ExitCode};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc;

use clap::{Args, ValueEnum, ValueHint};
use gmc_fuzz::{Language, Program};
use gmc_optimizer::Pass;
use indicatif::ProgressBar;

use self::case::{Case, FRONT_END, Mismatch, Verdict};
use self::tally::Tally;
use self::worker::Worker;
use super::failure::{Failure, Outcome};
use super::print;

/// Of so many cases one is in Haskell, which takes several times as long to try.
const HASKELL_PERIOD: u64 = 5;

/// Watching each instruction is slow, so coverage is measured on the first cases only.
const COVERAGE_CASES: u64 = 72;

/// Do what `gmc equiv --costs` does on generated programs, and shrink the first that shows a mismatch
#[derive(Args)]
#[command(after_help = "Examples:
  gmc fuzz --cases 2000
  gmc fuzz --seed 7 --cases 200 --language haskell --ghc")]
pub(super) struct Fuzz {
    /// The same seed gives the same programs [default: a random one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many programs to try
    #[arg(long, value_name = "N", default_value_t = 1000)]
    cases: u64,
    /// Generate programs in this language alone
    #[arg(long, value_enum)]
    language: Option<Only>,
    /// Also compare each Haskell program with what runghc makes of it
    #[arg(long)]
    ghc: bool,
    /// How many programs to try at a time [default: one for each processor]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZero<usize>>,
    /// Where to write a program that shows a mismatch
    #[arg(long, value_name = "DIR", default_value = ".", value_hint = ValueHint::DirPath)]
    output: PathBuf,
    #[arg(long, hide = true)]
    worker: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Only {
    Lambda,
    Haskell,
}

impl Fuzz {
    pub fn run(self) -> Outcome {
        if self.worker {
            return worker::serve().map(|()| ExitCode::SUCCESS).map_err(Failure::error);
        }
        if self.ghc {
            let version = Command::new("runghc").arg("--version").output();
            version.map_err(|error| {
                Failure::usage(format!("--ghc needs runghc, which does not start: {error}"))
            })?;
        }
        let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(0) % 1_000_000_000);
        print(format_args!("seed {seed}\n"))?;
        let cannot_work = |error| Failure::error(format!("cannot run a worker process: {error}"));
        match self.search(seed).map_err(cannot_work)? {
            Ok(tally) => print(tally),
            Err((index, mismatch)) => {
                print(format_args!("case {index} shows a mismatch in {}; shrinking it\n", mismatch.place))?;
                let (program, mismatch) = self.shrink(seed, index, mismatch);
                self.report(seed, index, &program, &mismatch)
            }
        }
    }

    /// Tries the cases in order, several at a time, and gives the first that shows a mismatch.
    fn search(&self, seed: u64) -> io::Result<Result<Tally, (u64, Mismatch)>> {
        let jobs = self.jobs.map_or_else(std::thread::available_parallelism, Ok).map_or(1, NonZero::get);
        let next = &AtomicU64::new(0);
        let (sender, results) = mpsc::channel();
        std::thread::scope(|scope| {
            for sender in std::iter::repeat_n(sender, jobs).take(self.cases as usize) {
                std::thread::Builder::new().spawn_scoped(scope, move || {
                    let mut worker = Worker::default();
                    let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                    indices.take_while(|&index| index < self.cases).try_for_each(|index| {
                        let case = self.case(&self.program(seed, index), index);
                        sender.send((index, worker.try_out(&case), case)).ok()
                    });
                })?;
            }
            let progress = ProgressBar::new(self.cases);
            let (mut tally, mut mismatches) = (Tally::default(), Vec::new());
            for (index, verdict, case) in results {
                match verdict? {
                    Verdict::Agreement(agreement) => tally.add(&case, &agreement),
                    Verdict::Mismatch(mismatch) => {
                        next.fetch_max(self.cases, Ordering::Relaxed);
                        mismatches.push((index, mismatch));
                    }
                }
                progress.inc(1);
            }
            progress.finish_and_clear();
            Ok(mismatches.into_iter().min_by_key(|&(index, _)| index).map_or(Ok(tally), Err))
        })
    }

    fn program(&self, seed: u64, index: u64) -> Program {
        let language = match self.language {
            Some(Only::Haskell) => Language::Haskell,
            None if index.is_multiple_of(HASKELL_PERIOD) => Language::Haskell,
            _ => Language::Lambda,
        };
        Program::from_seed(language, seed.rotate_left(32) ^ index)
    }

    fn case(&self, program: &Program, index: u64) -> Case {
        let is_haskell = program.language() == Language::Haskell;
        Case {
            file_name: format!("case.{}", program.language().extension()),
            source: program.to_string(),
            omitted_pass: is_haskell.then_some((index / HASKELL_PERIOD) as usize % Pass::ALL.len()),
            asks_ghc: self.ghc && is_haskell,
            measures_coverage: index < COVERAGE_CASES,
        }
    }

    fn shrink(&self, seed: u64, index: u64, mut mismatch: Mismatch) -> (Program, Mismatch) {
        let mut worker = Worker::default();
        let was_rejected = mismatch.place == FRONT_END;
        let smallest =
            self.program(seed, index).minimize(|smaller| match worker.try_out(&self.case(smaller, index)) {
                Ok(Verdict::Mismatch(found)) if (found.place == FRONT_END) == was_rejected => {
                    mismatch = found;
                    true
                }
                _ => false,
            });
        (smallest, mismatch)
    }

    fn report(&self, seed: u64, index: u64, program: &Program, mismatch: &Mismatch) -> Outcome {
        let path = self.output.join(format!("mismatch-{seed}-{index}.{}", program.language().extension()));
        print(format_args!("\n{program}\n{}: {}\n", mismatch.place, mismatch.difference))?;
        std::fs::write(&path, program.to_string()).map_err(|error| {
            Failure::error(format!("there is a mismatch; cannot write {}: {error}", path.display()))
        })?;
        Err(Failure::error(format!(
            "there is a mismatch; see it again with `gmc equiv --costs {}`",
            path.display()
        )))
    }
}
