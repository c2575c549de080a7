//! The calls of the operating system that the standard library lacks, each behind a safe function.
#![allow(unsafe_code)]

use std::borrow::Cow;
use std::ffi::{CString, OsStr};
use std::fs::{self, DirBuilder, File, Metadata, Permissions};
use std::io;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::os::fd::{AsRawFd, FromRawFd, OwnedFd, RawFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{DirBuilderExt, MetadataExt, PermissionsExt};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::time::Duration;

use gmachine_bytecode::Fault;

use super::{Access, Awaited, Placement, Switch};

/// What a pipe that has room takes without waiting.
pub(in crate::system) const PIPE_BYTES: usize = libc::PIPE_BUF;
pub(in crate::system) const MOST_PATH_BYTES: usize = libc::PATH_MAX as usize;

fn checked(result: libc::c_int) -> io::Result<libc::c_int> {
    if result < 0 { Err(io::Error::last_os_error()) } else { Ok(result) }
}

fn c_path(path: &Path) -> io::Result<CString> {
    CString::new(path.as_os_str().as_bytes()).map_err(|_| io::Error::from_raw_os_error(libc::EINVAL))
}

/// The errors that `ErrorKind` does not tell apart.
pub(in crate::system) fn kind_of_error(number: i32) -> Option<Fault> {
    use libc::*;
    Some(match number {
        ENFILE | EMFILE | EMLINK | E2BIG | EAGAIN | ENOMEM => Fault::ResourceExhausted,
        ESRCH | ECHILD | ENXIO => Fault::DoesNotExist,
        EBADF | ELOOP | ENOEXEC => Fault::InvalidArgument,
        EFBIG => Fault::PermissionDenied,
        ENOTTY => Fault::IllegalOperation,
        EIO => Fault::HardwareFault,
        _ => return None,
    })
}

/// A name or a path from its bytes.
pub(in crate::system) fn string(bytes: &[u8]) -> Cow<'_, OsStr> {
    Cow::Borrowed(OsStr::from_bytes(bytes))
}

/// What to wait for, if the system can tell when the file is ready.
pub(in crate::system) fn awaited(file: &File, to_write: bool) -> Option<Awaited> {
    Some(Awaited { descriptor: file.as_raw_fd(), to_write })
}

/// The index of the first descriptor on which an operation would not wait.
pub(in crate::system) fn poll(awaited: &[Awaited], timeout: Option<Duration>) -> io::Result<Option<usize>> {
    let entry = |awaited: &Awaited| libc::pollfd {
        fd: awaited.descriptor,
        events: if awaited.to_write { libc::POLLOUT } else { libc::POLLIN },
        revents: 0,
    };
    let mut entries: Vec<_> = awaited.iter().map(entry).collect();
    // The system counts in milliseconds, which is too coarse for a short sleep.
    if let Some(time) = timeout.filter(|time| awaited.is_empty() && time.as_millis() == 0) {
        std::thread::sleep(time);
        return Ok(None);
    }
    let rounding = if awaited.is_empty() { 0 } else { 999 };
    let milliseconds =
        timeout.map_or(-1, |time| ((time.as_micros() + rounding) / 1000).min(i32::MAX as u128) as i32);
    // SAFETY: the pointer and the length are those of one vector.
    checked(unsafe { libc::poll(entries.as_mut_ptr(), entries.len() as libc::nfds_t, milliseconds) })?;
    Ok(entries.iter().position(|entry| entry.revents != 0))
}

/// Standard stream 0, 1 or 2 of this process, which is never closed.
pub(in crate::system) fn standard_file(number: RawFd) -> Option<ManuallyDrop<File>> {
    assert!((0..3).contains(&number));
    // SAFETY: these three stay open as long as the process lives, and the file is never dropped.
    Some(ManuallyDrop::new(unsafe { File::from_raw_fd(number) }))
}

/// Unlike the standard library's, this gives up when a signal comes, as it may while a named pipe waits.
pub(in crate::system) fn open(path: &Path, access: Access, permissions: u32) -> io::Result<File> {
    use libc::{O_APPEND, O_CREAT, O_EXCL, O_RDONLY, O_RDWR, O_WRONLY};
    let flags = match access {
        Access::Read => O_RDONLY,
        Access::Write => O_WRONLY | O_CREAT,
        Access::Append => O_WRONLY | O_CREAT | O_APPEND,
        Access::ReadWrite => O_RDWR | O_CREAT,
        Access::New => O_RDWR | O_CREAT | O_EXCL,
    };
    let (path, flags) = (c_path(path)?, flags | libc::O_CLOEXEC | libc::O_NOCTTY);
    // SAFETY: the path ends with a zero, and nothing else owns the new descriptor.
    unsafe { Ok(File::from_raw_fd(checked(libc::open(path.as_ptr(), flags, permissions))?)) }
}

/// What tells a file from every other: its device and inode.
pub(in crate::system) fn file_id(file: &Metadata, _path: &Path) -> (u64, u64) {
    (file.dev(), file.ino())
}

/// The words that `file.status` gives.
pub(in crate::system) fn status(file: &Metadata) -> [i64; 14] {
    let (mode, user, group) = (file.mode().into(), file.uid().into(), file.gid().into());
    let counts = [file.dev(), file.ino(), mode, file.nlink(), user, group, file.rdev(), file.size()];
    let times =
        [file.atime(), file.atime_nsec(), file.mtime(), file.mtime_nsec(), file.ctime(), file.ctime_nsec()];
    std::array::from_fn(|index| {
        counts.get(index).map_or_else(|| times[index - counts.len()], |count| *count as i64)
    })
}

pub(in crate::system) fn make_folder(path: &Path, permissions: u32) -> io::Result<()> {
    DirBuilder::new().mode(permissions).create(path)
}

pub(in crate::system) fn symbolic_link(target: &OsStr, path: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, path)
}

pub(in crate::system) fn set_permissions(path: &Path, bits: u32) -> io::Result<()> {
    fs::set_permissions(path, Permissions::from_mode(bits))
}

pub(in crate::system) fn set_owner(path: &Path, user: Option<u32>, group: Option<u32>) -> io::Result<()> {
    std::os::unix::fs::chown(path, user, group)
}

/// Succeeds if this process may read (4), write (2) and execute (1) the file, as far as the bits ask.
pub(in crate::system) fn access(path: &Path, bits: libc::c_int) -> io::Result<()> {
    let path = c_path(path)?;
    // SAFETY: the path ends with a zero.
    checked(unsafe { libc::access(path.as_ptr(), bits) }).map(drop)
}

/// Sets the times of access and modification that are given, in nanoseconds since 1970.
pub(in crate::system) fn set_times(path: &Path, times: [Option<i64>; 2]) -> io::Result<()> {
    const SECOND: i64 = 1_000_000_000;
    let path = c_path(path)?;
    let times = times.map(|time| match time {
        Some(time) => libc::timespec { tv_sec: time.div_euclid(SECOND), tv_nsec: time.rem_euclid(SECOND) },
        None => libc::timespec { tv_sec: 0, tv_nsec: libc::UTIME_OMIT },
    });
    // SAFETY: the path ends with a zero, and there are two times.
    checked(unsafe { libc::utimensat(libc::AT_FDCWD, path.as_ptr(), times.as_ptr(), 0) }).map(drop)
}

/// How a terminal is set.
#[derive(Clone, Copy)]
pub(in crate::system) struct Settings(libc::termios);

impl Settings {
    pub fn of(terminal: &File) -> io::Result<Settings> {
        let mut settings = MaybeUninit::zeroed();
        // SAFETY: the structure is valid for writing, and holds only numbers.
        unsafe {
            checked(libc::tcgetattr(terminal.as_raw_fd(), settings.as_mut_ptr()))?;
            Ok(Settings(settings.assume_init()))
        }
    }

    fn flag(switch: Switch) -> libc::tcflag_t {
        [libc::ECHO, libc::ICANON, libc::ISIG][switch as usize]
    }

    pub fn is_on(&self, switch: Switch) -> bool {
        self.0.c_lflag & Settings::flag(switch) != 0
    }

    pub fn toggled(&self, switch: Switch) -> Settings {
        let mut new = libc::termios { c_lflag: self.0.c_lflag ^ Settings::flag(switch), ..self.0 };
        if switch == Switch::Lines && self.is_on(switch) {
            (new.c_cc[libc::VMIN], new.c_cc[libc::VTIME]) = (1, 0);
        }
        Settings(new)
    }

    /// It is safe in a signal handler.
    pub fn apply(&self, terminal: &File) -> io::Result<()> {
        // SAFETY: the structure is valid for reading.
        checked(unsafe { libc::tcsetattr(terminal.as_raw_fd(), libc::TCSANOW, &self.0) }).map(drop)
    }
}

pub(in crate::system) fn terminal_columns(terminal: &File) -> io::Result<u16> {
    let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: this request writes one `winsize`.
    checked(unsafe { libc::ioctl(terminal.as_raw_fd(), libc::TIOCGWINSZ, &mut size) })?;
    Ok(size.ws_col)
}

/// The ids of the process, its parent, its group, the real and effective user, and those users' groups.
pub(in crate::system) fn identities() -> [i64; 7] {
    use libc::{getegid, geteuid, getgid, getpgrp, getpid, getppid, getuid};
    // SAFETY: none of these has a precondition.
    let ([process, parent, group], [user, effective_user, user_group, effective_group]) =
        unsafe { ([getpid(), getppid(), getpgrp()], [getuid(), geteuid(), getgid(), getegid()]) };
    [
        process.into(),
        parent.into(),
        group.into(),
        user.into(),
        effective_user.into(),
        user_group.into(),
        effective_group.into(),
    ]
}

/// The end to read from, and the end to write to.
pub(in crate::system) fn pipe() -> io::Result<(File, File)> {
    let (reader, writer) = io::pipe()?;
    Ok((OwnedFd::from(reader).into(), OwnedFd::from(writer).into()))
}

pub(in crate::system) fn killing_signal(status: ExitStatus) -> Option<i32> {
    status.signal()
}

pub(in crate::system) fn send_signal(process: libc::pid_t, signal: libc::c_int) -> io::Result<()> {
    // SAFETY: it touches no memory.
    checked(unsafe { libc::kill(process, signal) }).map(drop)
}

/// A descriptor that becomes readable when a child ends, where the system has such things.
pub(in crate::system) fn end_of_process(process: u32) -> Option<File> {
    #[cfg(target_os = "linux")]
    // SAFETY: the call touches no memory, and nothing else owns the new descriptor.
    unsafe {
        let descriptor = libc::syscall(libc::SYS_pidfd_open, process, 0);
        (descriptor >= 0).then(|| File::from_raw_fd(descriptor as RawFd))
    }
    #[cfg(not(target_os = "linux"))]
    {
        _ = process;
        None
    }
}

pub(in crate::system) fn prepare_child(
    command: &mut Command,
    name: &OsStr,
    placement: Placement,
) -> io::Result<()> {
    let Placement { closed, starts_group, starts_session, user, group } = placement;
    command.arg0(name);
    if starts_group {
        command.process_group(0);
    }
    if let Some(user) = user {
        command.uid(user);
    }
    if let Some(group) = group {
        command.gid(group);
    }
    // With a closure to run, the standard library has to start the child in a slower way.
    if !starts_session && !closed.contains(&true) {
        return Ok(());
    }
    // SAFETY: between `fork` and `exec` this allocates nothing, and makes only calls that are safe there.
    unsafe {
        command.pre_exec(move || {
            for descriptor in (0..3).filter(|descriptor| closed[*descriptor as usize]) {
                libc::close(descriptor);
            }
            if starts_session { checked(libc::setsid()).map(drop) } else { Ok(()) }
        });
    }
    Ok(())
}

/// Runs a function while the keyboard's two signals are ignored, so that they concern a child alone.
pub(in crate::system) fn ignoring_keyboard<T>(function: impl FnOnce() -> T) -> T {
    let replace = |signal, action: &libc::sigaction| {
        let mut old = *action;
        // SAFETY: both structures are valid, and the action is to ignore, or one that was installed before.
        unsafe { libc::sigaction(signal, action, &mut old) };
        old
    };
    // SAFETY: zeros are a valid `sigaction`.
    let ignore = libc::sigaction { sa_sigaction: libc::SIG_IGN, ..unsafe { std::mem::zeroed() } };
    let saved = [libc::SIGINT, libc::SIGQUIT].map(|signal| (signal, replace(signal, &ignore)));
    let result = function();
    for (signal, action) in saved {
        replace(signal, &action);
    }
    result
}
