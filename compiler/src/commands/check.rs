//! `gmc check`

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, ValueEnum, ValueHint};
use gmachine_vm::cli::{FAILURE, USAGE};
use gmc_packages::Error;
use gmc_project::Kind;
use gmc_source::Sources;
use rustc_hash::FxHashSet;
use serde_json::json;

use super::failure::{Failure, Outcome, say, warn};
use super::options::SourceOptions;
use super::packages::{ALL_KINDS, Subject};
use super::print;
use crate::Diagnostic;
use crate::driver::{self, Goal, Input, Language, Options, Rejection};

/// Print the errors and warnings of programs, and write nothing
#[derive(Args)]
#[command(after_help = "Examples:
  gmc check
  gmc check -i src src/Game/Board.hs
  gmc check --message-format short *.hs
  gmc check --message-format json - < unsaved.hs")]
pub(super) struct Check {
    /// Source files, folders of projects, or - for Haskell on standard input [default: the nearest project].
    /// A Haskell module needs no `main`
    #[arg(value_name = "FILE|FOLDER", value_hint = ValueHint::AnyPath)]
    paths: Vec<PathBuf>,
    /// How to print each message
    #[arg(long, value_name = "FORMAT", value_enum, default_value_t = Format::Human)]
    message_format: Format,
    #[command(flatten)]
    options: SourceOptions,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// With an excerpt of the source
    Human,
    /// `file:line:column: error: message`, in one line
    Short,
    /// One object a line, on standard output
    Json,
}

impl Check {
    pub fn run(self) -> Outcome {
        let options = Options { warnings: true, ..self.options.to_options() };
        let mut printer = Printer { format: self.message_format, printed: FxHashSet::default() };
        let mut worst = 0;
        let paths = self.paths.iter().map(PathBuf::as_path).map(Some);
        for path in paths.chain(self.paths.is_empty().then_some(None)) {
            for input in self.inputs(path, &options).unwrap_or_else(|error| vec![Err(error)]) {
                let status = match input {
                    Ok(input) => check(&input, &options, &mut printer)?,
                    Err(error) => {
                        printer.about_project(path.unwrap_or(Path::new(".")), &error)?;
                        if error.is_usage { USAGE } else { FAILURE }
                    }
                };
                worst = worst.max(status);
            }
        }
        Ok(ExitCode::from(worst))
    }

    /// A file, or the libraries and executables of a project.
    fn inputs(&self, path: Option<&Path>, options: &Options) -> Result<Vec<Result<Input, Error>>, Error> {
        let packages = &self.options.packages;
        let selection = match packages.subject(path)? {
            Subject::Project(selection) => selection,
            Subject::File(file) => {
                let is_standard = file == Path::new("-");
                let input = if is_standard {
                    Input::haskell_from("<stdin>", io::stdin())
                } else {
                    Input::read(&file)
                };
                return Ok(vec![packages.file(input.map_err(Error::usage)?, options)]);
            }
        };
        let is_wanted = |kind: &Kind| match kind {
            Kind::Library | Kind::Executable => true,
            Kind::Suite if selection.project.wants_tests() => true,
            Kind::Suite | Kind::Benchmark => selection.name.is_some(),
        };
        let targets = selection.targets(&ALL_KINDS.into_iter().filter(is_wanted).collect::<Vec<_>>())?;
        Ok(targets
            .into_iter()
            .map(|target| packages.whole_component(&selection.project, target, options))
            .collect())
    }
}

/// Gives the exit status that this input calls for.
fn check(input: &Input, options: &Options, printer: &mut Printer) -> Result<u8, Failure> {
    let mut sources = Sources::default();
    let warnings = match input.language {
        Language::Assembly => driver::compile(input, options, &mut sources).map(|(_, warnings)| warnings),
        _ => driver::translate(input, Goal::Check, options, &mut sources).map(|unit| unit.warnings),
    };
    match warnings {
        Ok(warnings) => printer.placed(warnings, &sources).map(|()| 0),
        Err(Rejection::Diagnostics(diagnostics)) => printer.placed(diagnostics, &sources).map(|()| FAILURE),
        Err(Rejection::Whole(message)) => printer.about_whole(&input.path, message).map(|()| FAILURE),
    }
}

struct Printer {
    format: Format,
    /// Several files may import one module, whose messages are printed once: their places and titles.
    printed: FxHashSet<(PathBuf, u32, String)>,
}

impl Printer {
    fn placed(
        &mut self,
        mut diagnostics: Vec<gmc_source::Diagnostic>,
        sources: &Sources,
    ) -> Result<(), Failure> {
        let key = |diagnostic: &gmc_source::Diagnostic| {
            let path = Path::new(&sources[diagnostic.span().file].path);
            (
                path.strip_prefix(".").unwrap_or(path).to_owned(),
                diagnostic.span().start,
                diagnostic.title.clone(),
            )
        };
        diagnostics.retain(|diagnostic| !self.printed.contains(&key(diagnostic)));
        self.printed.extend(diagnostics.iter().map(key));
        if self.format == Format::Human {
            warn(&diagnostics, sources);
            return Ok(());
        }
        diagnostics.iter().try_for_each(|diagnostic| self.line(&Diagnostic::new(diagnostic, sources)))
    }

    fn about_whole(&self, file: &Path, message: String) -> Result<(), Failure> {
        if self.format == Format::Human {
            Failure::error(message).report();
            return Ok(());
        }
        self.line(&Diagnostic::about_whole(&file.to_string_lossy(), message))
    }

    /// Several components may fail for one cause, which is printed once.
    fn about_project(&mut self, path: &Path, error: &Error) -> Result<(), Failure> {
        let (file, line) = error.place.clone().unwrap_or((path.to_owned(), 1));
        let mut lines = error.message.lines().map(|line| line.trim().to_owned());
        let mut diagnostic =
            Diagnostic::about_whole(&file.to_string_lossy(), lines.next().unwrap_or_default());
        (diagnostic.start, diagnostic.end, diagnostic.notes) = ((line, 1), (line, 1), lines.collect());
        match self.format {
            _ if !self.printed.insert((file, line, diagnostic.message.clone())) => Ok(()),
            Format::Human => self.about_whole(path, error.to_string()),
            Format::Short | Format::Json => self.line(&diagnostic),
        }
    }

    fn line(&self, diagnostic: &Diagnostic) -> Result<(), Failure> {
        let Diagnostic { file, start: (line, column), end: (end_line, end_column), message, notes, .. } =
            diagnostic;
        let severity = if diagnostic.is_error { "error" } else { "warning" };
        if self.format == Format::Short {
            let words = [message].into_iter().chain(notes).map(String::as_str).collect::<Vec<_>>().join("; ");
            let text = format!("{file}:{line}:{column}: {severity}: {words}");
            say(&(text.replace(char::is_control, " ") + "\n"));
            return Ok(());
        }
        let object = json!({
            "file": file, "line": line, "column": column, "end_line": end_line, "end_column": end_column,
            "severity": severity, "message": message, "notes": notes,
        });
        print(format_args!("{object}\n")).map(drop)
    }
}
