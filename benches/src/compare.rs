//! `gmbench compare`: builds and runs programs under every system, one at a time, and prints what they cost.

use std::fs;
use std::path::{self, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use crate::cache::Entry;
use crate::measure::{Cost, Meter, Outcome};
use crate::system::System;
use crate::table::Table;
use crate::{Binaries, Case};

/// The options of `gmbench compare`.
#[derive(Debug, clap::Args)]
pub struct Compare {
    /// Folders of programs, laid out as the test cases are [default: benches/programs]
    folders: Vec<PathBuf>,
    /// Only the programs whose names contain one of these words
    #[arg(long, value_name = "WORD", value_delimiter = ',')]
    only: Vec<String>,
    /// The systems to compare with, of those that are installed
    #[arg(long, value_delimiter = ',', num_args = 0..=1, default_value = "ghc-O2,ghc-O0,runghc,runhugs")]
    peers: Vec<System>,
    /// Measure the gmc and gmvm in this folder, instead of building them
    #[arg(long, value_name = "DIR")]
    bin: Option<PathBuf>,
    /// Take the fastest of this many runs
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Give up on a run after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 120)]
    timeout: u64,
    /// Where the peers' builds and figures are kept [default: target/gmbench]
    #[arg(long, value_name = "DIR")]
    cache: Option<PathBuf>,
    /// Take the peers' run times from the cache too, instead of measuring them side by side
    #[arg(long)]
    reuse: bool,
}

/// What one system made of one program.
struct Trial {
    /// Absent if the system runs source.
    build: Option<Outcome>,
    run: Outcome,
}

/// The trials of each program under the same systems.
struct Results {
    systems: Vec<System>,
    rows: Vec<(String, Vec<Trial>)>,
}

impl Compare {
    /// Prints the tables. It is an error if gmachine fails on a program, but not if a peer does.
    pub fn run(&self) -> Result<()> {
        let cases = self.cases()?;
        let binaries = Binaries::find(self.bin.as_deref())?;
        let hello =
            Case::at(&crate::probes().join("hello.hs")).context("benches/probes/hello.hs is missing")?;
        let programs = self.try_all(&cases, &[System::Gmvm], &binaries)?;
        let start_up = self.try_all(&[hello], &[System::Gmvm, System::GmcRun], &binaries)?;

        let seconds = |cost: Cost| cost.cpu_seconds;
        let megabytes = |cost: Cost| cost.peak_bytes as f64 / 1e6;
        let milliseconds = |cost: Cost| cost.cpu_seconds * 1e3;
        println!("In brackets: the figure as a multiple (×) or a fraction (÷) of gmachine's.\n");
        println!("{}", programs.table("CPU seconds", 2, |trial| Some(&trial.run), seconds));
        println!("{}", programs.table("peak MB", 1, |trial| Some(&trial.run), megabytes));
        println!("{}", programs.table("compilation, CPU seconds", 3, |trial| trial.build.as_ref(), seconds));
        println!("{}", start_up.table("start-up, CPU ms", 1, |trial| Some(&trial.run), milliseconds));
        print!("{}", start_up.table("start-up, peak MB", 1, |trial| Some(&trial.run), megabytes));

        let failed = programs.rows.iter().filter(|(_, trials)| trials[0].run.is_err()).count();
        ensure!(failed == 0, "gmachine failed on {failed} of {} programs", cases.len());
        Ok(())
    }

    fn cases(&self) -> Result<Vec<Case>> {
        let folders = if self.folders.is_empty() { &[crate::programs()] } else { &self.folders[..] };
        let mut cases =
            folders.iter().map(|folder| Case::all_in(folder)).collect::<Result<Vec<_>>>()?.concat();
        cases.retain(|case| self.only.is_empty() || self.only.iter().any(|word| case.name.contains(word)));
        ensure!(!cases.is_empty(), "no program's name contains {}", self.only.join(" or "));
        Ok(cases)
    }

    fn try_all(&self, cases: &[Case], ours: &[System], binaries: &Binaries) -> Result<Results> {
        let installed: Vec<(System, Vec<u8>)> =
            ours.iter().chain(&self.peers).filter_map(|&system| Some((system, system.version()?))).collect();
        let mut rows = Vec::new();
        for case in cases {
            eprintln!("measuring {}", case.name);
            let mut trials = Vec::new();
            for (system, version) in &installed {
                let trial = self.try_one(case, *system, version, binaries)?;
                if let Err(reason) = &trial.run {
                    eprintln!("  {}: {reason}", system.title());
                }
                trials.push(trial);
            }
            rows.push((case.name.clone(), trials));
        }
        Ok(Results { systems: installed.into_iter().map(|(system, _)| system).collect(), rows })
    }

    fn try_one(&self, case: &Case, system: System, version: &[u8], binaries: &Binaries) -> Result<Trial> {
        let meter = Meter { runs: self.runs, timeout: Duration::from_secs(self.timeout) };
        // Our own products change with the binaries, so they go in a folder that does not last.
        let scratch = tempfile::tempdir()?;
        let cache = match &self.cache {
            _ if !system.is_peer() => scratch.path().to_owned(),
            Some(folder) => path::absolute(folder)?,
            None => crate::work_folder(),
        };
        let built = Entry::open(&cache, (system, version, case.sources()?))?;
        let builds = Meter { runs: if system.is_peer() { 1 } else { self.runs }, ..meter };
        let build = system
            .build(case, binaries, &built.folder)
            .map(|mut command| built.outcome(true, || builds.measure(&mut command, None, None)))
            .transpose()?;
        if let Some(Err(reason)) = &build {
            return Ok(Trial { run: Err(format!("cannot build: {reason}")), build });
        }

        let (arguments, input, expected) = (case.arguments()?, case.input(), case.expected_output()?);
        let key = (&arguments, input.as_ref().map(fs::read).transpose()?, &expected, self.timeout);
        let run = Entry::open(&built.folder, key)?.outcome(self.reuse, || {
            let mut command = system.run(case, binaries, &built.folder);
            meter.measure(command.args(&arguments), input.as_deref(), expected.as_deref())
        })?;
        Ok(Trial { build, run })
    }
}

impl Results {
    /// One figure of one phase, for the systems that have that phase.
    fn table(
        &self,
        title: &'static str,
        decimals: usize,
        phase: fn(&Trial) -> Option<&Outcome>,
        figure: fn(Cost) -> f64,
    ) -> Table {
        let having_phase =
            self.systems.iter().zip(&self.rows[0].1).filter(|(_, trial)| phase(trial).is_some());
        let figures = |trials: &[Trial]| {
            trials
                .iter()
                .filter_map(phase)
                .map(|outcome| outcome.as_ref().ok().copied().map(figure))
                .collect()
        };
        Table {
            title,
            decimals,
            columns: having_phase.map(|(system, _)| system.title()).collect(),
            rows: self.rows.iter().map(|(name, trials)| (name.clone(), figures(trials))).collect(),
        }
    }
}
