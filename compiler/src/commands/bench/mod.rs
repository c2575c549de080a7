//! `gmc bench`

mod measure;
mod report;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{fs, io};

use clap::{Args, ValueHint};
use gmachine_vm::Bytecode;
use gmachine_vm::cli::{self, Restrictions};

use self::measure::{Measurement, Runner};
use super::equiv::Replay;
use super::failure::{Failure, Outcome};
use super::options::{BuildOptions, compile};
use super::{build, print};

/// Measure a program: its exact counts, its time, and the functions that cost most
#[derive(Args)]
#[command(after_help = "\
The program runs several times on the same standard input, and its output is dropped.
Instructions and allocation are exact, so --against judges them. Time is only shown.

Examples:
  gmc bench queens.hs 8
  gmc bench --save before.json queens.hs 8
  gmc bench --against before.json queens.hs 8")]
pub(super) struct Bench {
    /// Write the figures to a file, as JSON
    #[arg(long, value_name = "JSON", value_hint = ValueHint::FilePath)]
    save: Option<PathBuf>,
    /// Compare with saved figures, and fail if an exact count has grown
    #[arg(long, value_name = "JSON", value_hint = ValueHint::FilePath)]
    against: Option<PathBuf>,
    /// By how many percent a count may grow
    #[arg(long, value_name = "PERCENT", default_value = "1", requires = "against", value_parser = percentage)]
    threshold: f64,
    /// How many runs to time
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    #[command(flatten)]
    build: BuildOptions,
    #[command(flatten)]
    restrictions: Restrictions,
    /// A source file, a bytecode file or the folder of a project. Everything after it belongs to the program
    #[arg(value_names = ["FILE|FOLDER", "ARGS"], required = true, num_args = 1.., trailing_var_arg = true, value_hint = ValueHint::AnyPath)]
    words: Vec<OsString>,
}

impl Bench {
    pub fn run(mut self) -> Outcome {
        self.build.source.packages.offline |= self.restrictions.sandbox;
        let (file, arguments) = (Path::new(&self.words[0]), &self.words[1..]);
        let whole_path = file.canonicalize().unwrap_or_else(|_| file.to_owned());
        let name = whole_path.file_stem().unwrap_or_default();
        let command: Vec<OsString> = [name.to_owned()].into_iter().chain(arguments.iter().cloned()).collect();
        let baseline = self.against.as_deref().map(|path| read_baseline(path, &command)).transpose()?;
        if let Some(path) = &self.save {
            check_destination(path)?;
        }

        let bytecode = self.load(file)?;
        let input = Replay::of(io::stdin());
        let measured =
            Runner { bytecode, restrictions: &self.restrictions, command, input }.measure(self.runs)?;
        print(
            baseline
                .as_ref()
                .map_or_else(|| report::table(&measured), |old| report::comparison(old, &measured)),
        )?;
        let grown = baseline.map(|old| report::grown(&old, &measured, self.threshold)).unwrap_or_default();
        if !grown.is_empty() {
            return Err(Failure::error(format!(
                "{}, and --threshold allows {}%",
                grown.join(" and "),
                self.threshold
            )));
        }
        if let Some(path) = &self.save {
            let json = serde_json::to_string_pretty(&measured).map_err(Failure::error)? + "\n";
            build::replace(&path.canonicalize().unwrap_or_else(|_| path.clone()), json.as_bytes(), false)
                .map_err(|error| Failure::usage(format!("cannot write {}: {error}", path.display())))?;
        }
        Ok(ExitCode::SUCCESS)
    }

    fn load(&self, file: &Path) -> Result<Bytecode, Failure> {
        if file.extension().is_none_or(|extension| extension != "gmb") {
            return Ok(compile(&self.build.source.read(file)?, &self.build.to_options())?.into());
        }
        let bytes = fs::read(file).map_err(|error| unreadable(file, error))?;
        Bytecode::load(&bytes)
            .map_err(|error| Failure::with_status(cli::BAD_BYTECODE, format!("{}: {error}", file.display())))
    }
}

fn percentage(text: &str) -> Result<f64, &'static str> {
    let number = text.strip_suffix('%').unwrap_or(text).parse().ok();
    number
        .filter(|number: &f64| number.is_finite() && *number >= 0.0)
        .ok_or("a threshold is a number from 0 up")
}

fn unreadable(path: &Path, error: io::Error) -> Failure {
    Failure::usage(format!("cannot read {}: {error}", path.display()))
}

fn read_baseline(path: &Path, command: &[OsString]) -> Result<Measurement, Failure> {
    let text = gmc_source::decode(&fs::read(path).map_err(|error| unreadable(path, error))?).text;
    let malformed = |problem: serde_json::Error| {
        Failure::usage(format!("{} is not what `gmc bench --save` writes: {problem}", path.display()))
    };
    let baseline: Measurement = serde_json::from_str(&text).map_err(malformed)?;
    let command = measure::words(command);
    if baseline.command != command {
        let (old, new) = (baseline.command.join(" "), command.join(" "));
        return Err(Failure::usage(format!(
            "{} is of another program: {old:?}, and not {new:?}",
            path.display()
        )));
    }
    Ok(baseline)
}

/// A slip in the order of the arguments must not cost a source file.
fn check_destination(path: &Path) -> Result<(), Failure> {
    let is_other = |text: Vec<u8>| !text.is_empty() && path.extension().is_none_or(|end| end != "json");
    let holds_figures = |text: &Vec<u8>| serde_json::from_slice::<Measurement>(text).is_ok();
    if path.is_file() && fs::read(path).ok().filter(|text| !holds_figures(text)).is_some_and(is_other) {
        return Err(Failure::usage(format!(
            "{} holds something else, which --save would overwrite",
            path.display()
        )));
    }
    Ok(())
}
