//! All that differs between operating systems.
//!
//! Elsewhere than on Unix there is what Rust's standard library offers everywhere: streams, files, folders, clocks
//! and starting a process. The rest is an "unsupported operation", and a read holds up all threads. To try that
//! version on Unix, build with `RUSTFLAGS='--cfg portable_os'`.

#[cfg(any(portable_os, not(unix)))]
mod portable;
#[cfg(not(any(portable_os, not(unix))))]
mod unix;

#[cfg(any(portable_os, not(unix)))]
pub(super) use self::portable::*;
#[cfg(not(any(portable_os, not(unix))))]
pub(super) use self::unix::*;

/// A descriptor, and whether the wait is for writing to it or for reading from it.
#[derive(Clone, Copy)]
pub(super) struct Awaited {
    pub descriptor: i32,
    pub to_write: bool,
}

/// How a file is opened. All but the first create it, and none empties it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    Read,
    Write,
    Append,
    ReadWrite,
    /// To read and write a file that must be new.
    New,
}

/// The switches of a terminal, in the order of `terminal.set`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Switch {
    Echo,
    Lines,
    Signals,
}

/// What a child is started with, besides its words, environment and streams.
pub(super) struct Placement {
    /// Which of its three standard streams are closed.
    pub closed: [bool; 3],
    pub starts_group: bool,
    pub starts_session: bool,
    pub user: Option<u32>,
    pub group: Option<u32>,
}
