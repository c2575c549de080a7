//! Why a project or a package cannot be had.

use std::path::Path;
use std::{fmt, io};

use gmc_project::Mistake;

#[derive(Debug, Clone)]
pub struct Error {
    pub message: String,
    /// Whether the fault is the command line's, or a file cannot be read at all.
    pub is_usage: bool,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Error {
        Error { message: message.into(), is_usage: false }
    }

    pub(crate) fn usage(message: impl Into<String>) -> Error {
        Error { message: message.into(), is_usage: true }
    }

    pub(crate) fn at(file: &Path, line: u32, cause: impl fmt::Display) -> Error {
        Error::new(format!("{}:{line}: {cause}", file.display()))
    }

    pub fn in_file(file: &Path, mistake: &Mistake) -> Error {
        Error::at(file, mistake.line, &mistake.cause)
    }

    pub(crate) fn io(action: &str, path: &Path, error: &io::Error) -> Error {
        Error::usage(format!("cannot {action} {}: {error}", path.display()))
    }

    /// Adds a line, unless it is empty.
    pub(crate) fn note(mut self, text: &str) -> Error {
        if !text.is_empty() {
            self.message = format!("{}\n  {text}", self.message);
        }
        self
    }
}

/// A stranger's file may be quoted, so nothing in it reaches the terminal as a command.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message.replace(|character: char| character.is_control() && character != '\n', " "))
    }
}

impl std::error::Error for Error {}
