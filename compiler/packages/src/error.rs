//! Why a project or a package cannot be had.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use gmc_project::Mistake;

#[derive(Debug, Clone)]
pub struct Error {
    /// A file, and a line in it.
    pub place: Option<(PathBuf, u32)>,
    pub message: String,
    /// Whether the fault is the command line's, or a file cannot be read at all.
    pub is_usage: bool,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// A stranger's file may be quoted, so nothing in the message reaches the terminal as a command.
    pub fn new(message: impl AsRef<str>) -> Error {
        Error { place: None, message: message.as_ref().replace(char::is_control, " "), is_usage: false }
    }

    pub fn usage(message: impl AsRef<str>) -> Error {
        Error { is_usage: true, ..Error::new(message) }
    }

    pub(crate) fn at(file: &Path, line: u32, cause: impl AsRef<str>) -> Error {
        Error { place: Some((file.to_owned(), line)), ..Error::new(cause) }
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

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((file, line)) = &self.place {
            write!(f, "{}:{line}: ", file.display())?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
