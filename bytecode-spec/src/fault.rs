//! The ways in which an instruction or a primitive can fail.

/// A failure that the program's fault handler turns into an exception. The numbers are part of the format.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// A value of the wrong kind: a number applied, a function added, no arm for a constructor.
    Misuse = 0,
    /// A value that depends on itself.
    Loop = 1,
    DivideByZero = 2,
    /// `minBound` divided by -1.
    Overflow = 3,
    /// An index or a length outside an array.
    OutOfBounds = 4,
    /// A host function is missing, or failed.
    Host = 5,
    /// A failure of input or output that has no kind below.
    Io = 6,
    EndOfFile = 7,
    DoesNotExist = 8,
    AlreadyExists = 9,
    /// The system, or the sandbox, refuses.
    PermissionDenied = 10,
    /// The stream is closed, or not open for this.
    IllegalOperation = 11,
    /// A bad path, mode or position, or bytes that are not UTF-8.
    InvalidArgument = 12,
    /// A folder where a file is needed, or the reverse.
    InappropriateType = 13,
    /// The disk is full, or too many files are open.
    ResourceExhausted = 14,
    /// The file is open already, and one of the two uses writes.
    ResourceBusy = 15,
    /// Nobody reads the other end of a pipe.
    ResourceVanished = 16,
    /// A folder that is not empty.
    UnsatisfiedConstraints = 17,
    /// The file system cannot do this, as when a file is renamed to another device.
    Unsupported = 18,
    /// The device has failed.
    HardwareFault = 19,
}

/// A name as a message gives it. A file chooses its names, and a message must be cheap to make.
pub fn abbreviated(name: &str) -> std::borrow::Cow<'_, str> {
    const MOST_CHARACTERS: usize = 200;
    match name.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}...", &name[..end]).into(),
        None => name.into(),
    }
}
