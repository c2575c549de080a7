//! How a command fails: what it says on standard error, and its exit status.

use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::process::ExitCode;

use gmachine_vm::cli::{self, Ending};
use gmc_source::work::Exhausted;
use gmc_source::{Diagnostic, Sources};

use crate::api::describe_limit;
use crate::driver::Rejection;

pub(super) type Outcome = Result<ExitCode, Failure>;

#[derive(Debug)]
pub(super) struct Failure {
    status: u8,
    message: String,
}

/// More messages than these are mostly consequences of the first.
const MOST_DIAGNOSTICS: usize = 25;

impl Failure {
    /// A compile error, a run-time error or a mismatch.
    pub fn error(message: impl Display) -> Failure {
        Failure::with_status(cli::FAILURE, message)
    }

    /// Wrong usage, or a file that cannot be read or written.
    pub fn usage(message: impl Display) -> Failure {
        Failure::with_status(cli::USAGE, message)
    }

    /// A limit was reached.
    pub fn exhausted(message: impl Display) -> Failure {
        Failure::with_status(cli::LIMIT, message)
    }

    pub fn with_status(status: u8, message: impl Display) -> Failure {
        Failure { status, message: format!("gmc: {message}\n") }
    }

    /// What `--stats-json` says of a program that this kept from running. Wrong usage gets no report.
    pub fn ending(&self) -> Option<Ending> {
        let outcome = match self.status {
            cli::FAILURE => cli::Outcome::CompileError,
            cli::LIMIT => cli::Outcome::CompileLimit,
            cli::INTERNAL_ERROR => cli::Outcome::InternalError,
            _ => return None,
        };
        Some(Ending { status: self.status, outcome, message: None })
    }

    pub fn report(self) -> ExitCode {
        say(&self.message);
        ExitCode::from(self.status)
    }
}

impl From<Ending> for Failure {
    fn from(ending: Ending) -> Failure {
        Failure::with_status(ending.status, ending.message.unwrap_or_default())
    }
}

impl From<Exhausted> for Failure {
    fn from(exhausted: Exhausted) -> Failure {
        let advice = match exhausted {
            Exhausted::Allowance => "--compile-fuel raises the limit",
            Exhausted::Stack => "a higher `ulimit -v` allows more",
        };
        Failure::exhausted(format!("{} ({advice})", describe_limit(exhausted)))
    }
}

/// Runs stages on fresh [`Sources`], and words their rejection.
pub(super) fn with_sources<T>(
    stages: impl FnOnce(&mut Sources) -> Result<T, Rejection>,
) -> Result<T, Failure> {
    let mut sources = Sources::default();
    stages(&mut sources).map_err(|rejection| match rejection {
        Rejection::Diagnostics(diagnostics) => {
            Failure { status: cli::FAILURE, message: render(&diagnostics, &sources) }
        }
        Rejection::Whole(message) => Failure::error(message),
    })
}

pub(super) fn warn(warnings: &[Diagnostic], sources: &Sources) {
    say(&render(warnings, sources));
}

fn render(diagnostics: &[Diagnostic], sources: &Sources) -> String {
    let colour = std::io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|terminal| terminal != "dumb");
    let (errors, warnings): (Vec<_>, Vec<_>) =
        diagnostics.iter().partition(|diagnostic| diagnostic.is_error());
    let mut messages: Vec<String> = (errors.iter().chain(&warnings).take(MOST_DIAGNOSTICS))
        .map(|diagnostic| gmc_source::render(diagnostic, sources, colour) + "\n")
        .collect();
    if diagnostics.len() > MOST_DIAGNOSTICS {
        messages.push(format!("and {} more\n", diagnostics.len() - MOST_DIAGNOSTICS));
    }
    messages.join("\n")
}

/// If standard error is closed, there is nobody left to tell.
pub(super) fn say(text: &str) {
    _ = std::io::stderr().write_all(text.as_bytes());
}
