//! How a command ends: its exit status, the cause, and what it says on standard error.

use std::ffi::OsStr;
use std::io::{self, Write};
use std::process::ExitCode;

use crate::RunError;

/// A compile error, a run-time error or a mismatch.
pub const FAILURE: u8 = 1;
/// Wrong usage, or a file that cannot be read or written.
pub const USAGE: u8 = 2;
pub const BAD_BYTECODE: u8 = 3;
pub const LIMIT: u8 = 4;
pub const INTERNAL_ERROR: u8 = 5;

#[derive(Debug, Clone)]
pub struct Ending {
    pub status: u8,
    pub outcome: Outcome,
    pub message: Option<String>,
}

/// Why a run ended. The status cannot tell, since a program may exit with any status that it likes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    Exit,
    Exception,
    Fuel,
    Heap,
    Stack,
    Output,
    Signal,
    CompileError,
    CompileLimit,
    InternalError,
}

impl Ending {
    pub fn exit(status: u8) -> Ending {
        Ending { status, outcome: Outcome::Exit, message: None }
    }

    /// With the status that a shell gives to a process which this signal has killed.
    pub fn signal(number: u8) -> Ending {
        Ending { status: 128 + number, outcome: Outcome::Signal, message: None }
    }

    pub fn failure(message: String) -> Ending {
        Ending { status: FAILURE, outcome: Outcome::Exception, message: Some(message) }
    }

    /// The program has printed the message itself.
    pub fn reported_exception() -> Ending {
        Ending { status: FAILURE, outcome: Outcome::Exception, message: None }
    }

    pub fn usage(message: String) -> Ending {
        Ending { status: USAGE, ..Ending::failure(message) }
    }

    pub fn bad_bytecode(message: String) -> Ending {
        Ending { status: BAD_BYTECODE, ..Ending::failure(message) }
    }

    pub fn internal_error(cause: &str) -> Ending {
        let message = format!("internal error: {cause}\nThis is a bug in gmachine, not in your program.");
        Ending { status: INTERNAL_ERROR, outcome: Outcome::InternalError, message: Some(message) }
    }

    /// Prints the message, if there is one, after the speaker's name.
    pub fn announce(&self, speaker: &OsStr) -> ExitCode {
        if let Some(message) = &self.message {
            // If standard error is closed, there is nobody left to tell.
            _ = writeln!(io::stderr(), "{}: {message}", speaker.display());
        }
        ExitCode::from(self.status)
    }

    /// The advice goes at the end of the message's first line, before any census of the heap.
    fn limit(outcome: Outcome, error: &RunError, advice: &str) -> Ending {
        let text = error.to_string();
        let (headline, census) = text.split_at(text.find('\n').unwrap_or(text.len()));
        Ending { status: LIMIT, outcome, message: Some(format!("{headline} ({advice}){census}")) }
    }
}

impl From<RunError> for Ending {
    fn from(error: RunError) -> Ending {
        let (outcome, advice) = match error {
            RunError::OutOfFuel => (Outcome::Fuel, "--fuel raises the limit"),
            RunError::HeapExhausted { .. } => (Outcome::Heap, "--max-heap raises the limit"),
            RunError::StackExhausted { .. } => (Outcome::Stack, "--max-stack raises the limit"),
            RunError::OutputExhausted { .. } => (Outcome::Output, "--max-output raises the limit"),
            RunError::OutOfMemory => (Outcome::Heap, "--max-heap sets a lower limit"),
            RunError::Internal(cause) => return Ending::internal_error(&cause),
            _ => return Ending::failure(error.to_string()),
        };
        Ending::limit(outcome, &error, advice)
    }
}
