//! The calls of the operating system that the standard library lacks, each behind a safe function.
#![allow(unsafe_code)]

use std::ffi::CString;
use std::fs::File;
use std::io;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::os::fd::{FromRawFd, OwnedFd, RawFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

/// A descriptor, and whether the wait is for writing to it or for reading from it.
#[derive(Clone, Copy)]
pub(super) struct Awaited {
    pub descriptor: RawFd,
    pub to_write: bool,
}

fn checked(result: libc::c_int) -> io::Result<libc::c_int> {
    if result < 0 { Err(io::Error::last_os_error()) } else { Ok(result) }
}

fn c_path(path: &Path) -> io::Result<CString> {
    CString::new(path.as_os_str().as_bytes()).map_err(|_| io::Error::from_raw_os_error(libc::EINVAL))
}

/// The index of the first descriptor on which an operation would not wait.
pub(super) fn poll(awaited: &[Awaited], timeout: Option<Duration>) -> io::Result<Option<usize>> {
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
pub(super) fn standard_file(number: RawFd) -> ManuallyDrop<File> {
    assert!((0..3).contains(&number));
    // SAFETY: these three stay open as long as the process lives, and the file is never dropped.
    ManuallyDrop::new(unsafe { File::from_raw_fd(number) })
}

/// Unlike the standard library's, this gives up when a signal comes, as it may while a named pipe waits.
pub(super) fn open(path: &Path, flags: libc::c_int, permissions: u32) -> io::Result<File> {
    let (path, flags) = (c_path(path)?, flags | libc::O_CLOEXEC | libc::O_NOCTTY);
    // SAFETY: the path ends with a zero, and nothing else owns the new descriptor.
    unsafe { Ok(File::from_raw_fd(checked(libc::open(path.as_ptr(), flags, permissions))?)) }
}

/// Succeeds if this process may read (4), write (2) and execute (1) the file, as far as the bits ask.
pub(super) fn access(path: &Path, bits: libc::c_int) -> io::Result<()> {
    let path = c_path(path)?;
    // SAFETY: the path ends with a zero.
    checked(unsafe { libc::access(path.as_ptr(), bits) }).map(drop)
}

/// Sets the times of access and modification that are given, in nanoseconds since 1970.
pub(super) fn set_times(path: &Path, times: [Option<i64>; 2]) -> io::Result<()> {
    const SECOND: i64 = 1_000_000_000;
    let path = c_path(path)?;
    let times = times.map(|time| match time {
        Some(time) => libc::timespec { tv_sec: time.div_euclid(SECOND), tv_nsec: time.rem_euclid(SECOND) },
        None => libc::timespec { tv_sec: 0, tv_nsec: libc::UTIME_OMIT },
    });
    // SAFETY: the path ends with a zero, and there are two times.
    checked(unsafe { libc::utimensat(libc::AT_FDCWD, path.as_ptr(), times.as_ptr(), 0) }).map(drop)
}

pub(super) fn terminal_settings(descriptor: RawFd) -> io::Result<libc::termios> {
    let mut settings = MaybeUninit::zeroed();
    // SAFETY: the structure is valid for writing, and holds only numbers.
    unsafe {
        checked(libc::tcgetattr(descriptor, settings.as_mut_ptr()))?;
        Ok(settings.assume_init())
    }
}

pub(super) fn set_terminal_settings(descriptor: RawFd, settings: &libc::termios) -> io::Result<()> {
    // SAFETY: the structure is valid for reading.
    checked(unsafe { libc::tcsetattr(descriptor, libc::TCSANOW, settings) }).map(drop)
}

pub(super) fn terminal_columns(descriptor: RawFd) -> io::Result<u16> {
    let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: this request writes one `winsize`.
    checked(unsafe { libc::ioctl(descriptor, libc::TIOCGWINSZ, &mut size) })?;
    Ok(size.ws_col)
}

/// The ids of the process, its parent, its group, the real and effective user, and those users' groups.
pub(super) fn identities() -> [i64; 7] {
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

pub(super) fn send_signal(process: libc::pid_t, signal: libc::c_int) -> io::Result<()> {
    // SAFETY: it touches no memory.
    checked(unsafe { libc::kill(process, signal) }).map(drop)
}

/// A descriptor that becomes readable when a child ends, where the system has such things.
pub(super) fn end_of_process(process: u32) -> Option<OwnedFd> {
    #[cfg(target_os = "linux")]
    // SAFETY: the call touches no memory, and nothing else owns the new descriptor.
    unsafe {
        let descriptor = libc::syscall(libc::SYS_pidfd_open, process, 0);
        (descriptor >= 0).then(|| OwnedFd::from_raw_fd(descriptor as RawFd))
    }
    #[cfg(not(target_os = "linux"))]
    {
        _ = process;
        None
    }
}

/// Has the child close some of its three standard streams, and perhaps start a session, before it runs.
pub(super) fn prepare_child(command: &mut Command, closed: [bool; 3], starts_session: bool) {
    // SAFETY: between `fork` and `exec` this allocates nothing, and makes only calls that are safe there.
    unsafe {
        command.pre_exec(move || {
            for descriptor in (0..3).filter(|descriptor| closed[*descriptor as usize]) {
                libc::close(descriptor);
            }
            if starts_session { checked(libc::setsid()).map(drop) } else { Ok(()) }
        });
    }
}

/// Runs a function while the keyboard's two signals are ignored, so that they concern a child alone.
pub(super) fn ignoring_keyboard<T>(function: impl FnOnce() -> T) -> T {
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
