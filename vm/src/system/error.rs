//! Why an operation on the world fails, and the kind that GHC gives each error of the operating system.

use std::io::{self, ErrorKind};

use gmachine_bytecode::Fault;

use super::os;

/// Why an operation failed. After the last four it has had no effect, and can be tried again.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum SystemError {
    /// A failure that the program may catch, and its description.
    Fault(Fault, String),
    /// Nobody reads the standard output any more, and it has no owner to tell. The run should end quietly.
    ClosedPipe,
    /// Captured output would pass its limit.
    OutOfMemory,
    /// The standard output and error have been written up to their limit, and no further.
    TooMuchOutput,
    /// It needs this many bytes of memory, or, for zero, that the streams which nothing reaches are closed.
    NeedsCollection(usize),
    OutOfFuel,
    /// The interrupt flag was set while it waited.
    Interrupted,
    /// It would have to wait, and other threads are to run meanwhile.
    WouldBlock,
}

impl SystemError {
    /// Whether a wait was cut short, so that output is still to be written.
    pub(super) fn is_postponement(&self) -> bool {
        matches!(self, SystemError::Interrupted | SystemError::WouldBlock)
    }
}

pub type Result<T> = std::result::Result<T, SystemError>;

pub(super) fn fault(fault: Fault, description: &str) -> SystemError {
    SystemError::Fault(fault, description.to_owned())
}

pub(super) fn invalid_argument() -> SystemError {
    fault(Fault::InvalidArgument, "Invalid argument")
}

impl From<io::Error> for SystemError {
    fn from(error: io::Error) -> SystemError {
        let kind = error.raw_os_error().and_then(os::kind_of_error).unwrap_or(match error.kind() {
            ErrorKind::NotFound => Fault::DoesNotExist,
            ErrorKind::AlreadyExists => Fault::AlreadyExists,
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => Fault::PermissionDenied,
            ErrorKind::InvalidInput | ErrorKind::InvalidFilename => Fault::InvalidArgument,
            ErrorKind::IsADirectory | ErrorKind::NotADirectory => Fault::InappropriateType,
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => Fault::ResourceExhausted,
            ErrorKind::ResourceBusy | ErrorKind::ExecutableFileBusy => Fault::ResourceBusy,
            ErrorKind::NotSeekable => Fault::IllegalOperation,
            ErrorKind::BrokenPipe | ErrorKind::ConnectionReset => Fault::ResourceVanished,
            ErrorKind::DirectoryNotEmpty => Fault::UnsatisfiedConstraints,
            ErrorKind::CrossesDevices | ErrorKind::Unsupported => Fault::Unsupported,
            _ => Fault::Io,
        });
        let description = error.to_string();
        fault(kind, description.split(" (os error").next().unwrap_or_default())
    }
}
