//! `gmc check`

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, ValueEnum, ValueHint};
use gmachine_vm::cli::{FAILURE, USAGE};
use gmc_source::Sources;
use rustc_hash::FxHashSet;
use serde_json::json;

use super::failure::{Failure, Outcome, say, warn};
use super::options::SourceOptions;
use super::print;
use crate::Diagnostic;
use crate::driver::{self, Goal, Input, Language, Options, Rejection};

/// Print the errors and warnings of programs, and write nothing
#[derive(Args)]
#[command(after_help = "Examples:
  gmc check -i src src/Game/Board.hs
  gmc check --message-format short *.hs
  gmc check --message-format json - < unsaved.hs")]
pub(super) struct Check {
    /// The source files, or - for Haskell on standard input; a Haskell module needs no `main`
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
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
        for file in &self.files {
            worst = worst.max(check(file, &options, &mut printer)?);
        }
        Ok(ExitCode::from(worst))
    }
}

/// Gives the exit status that this file calls for.
fn check(file: &Path, options: &Options, printer: &mut Printer) -> Result<u8, Failure> {
    let input =
        if file == Path::new("-") { Input::haskell_from("<stdin>", io::stdin()) } else { Input::read(file) };
    let input = match input {
        Ok(input) => input,
        Err(message) => return printer.about_whole(file, message).map(|()| USAGE),
    };
    let mut sources = Sources::default();
    let warnings = match input.language {
        Language::Assembly => driver::compile(&input, options, &mut sources).map(|(_, warnings)| warnings),
        _ => driver::translate(&input, Goal::Check, options, &mut sources).map(|unit| unit.warnings),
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
