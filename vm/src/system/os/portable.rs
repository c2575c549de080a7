//! The same functions as in `unix`, from the standard library alone.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::fs::{self, File, FileTimes, Metadata};
use std::hash::BuildHasher;
use std::io::{self, ErrorKind};
use std::mem::ManuallyDrop;
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use gmachine_bytecode::Fault;

use super::{Access, Awaited, Placement, Switch};

pub(in crate::system) const PIPE_BYTES: usize = 512;
pub(in crate::system) const MOST_PATH_BYTES: usize = 1 << 17;

fn unsupported<T>() -> io::Result<T> {
    Err(ErrorKind::Unsupported.into())
}

pub(in crate::system) fn kind_of_error(_number: i32) -> Option<Fault> {
    None
}

pub(in crate::system) fn string(bytes: &[u8]) -> Cow<'_, OsStr> {
    Cow::Owned(String::from_utf8_lossy(bytes).into_owned().into())
}

pub(in crate::system) fn awaited(_file: &File, _to_write: bool) -> Option<Awaited> {
    None
}

pub(in crate::system) fn poll(_awaited: &[Awaited], timeout: Option<Duration>) -> io::Result<Option<usize>> {
    std::thread::sleep(timeout.unwrap_or(Duration::MAX));
    Ok(None)
}

pub(in crate::system) fn standard_file(_number: i32) -> Option<ManuallyDrop<File>> {
    None
}

pub(in crate::system) fn open(path: &Path, access: Access, _permissions: u32) -> io::Result<File> {
    let mut options = File::options();
    options.read(!matches!(access, Access::Write | Access::Append)).write(access != Access::Read);
    options.append(access == Access::Append).create(access != Access::Read).create_new(access == Access::New);
    options.open(path)
}

pub(in crate::system) fn file_id(_file: &Metadata, path: &Path) -> (u64, u64) {
    (0, rustc_hash::FxBuildHasher.hash_one(path.canonicalize().unwrap_or_else(|_| path.to_owned())))
}

pub(in crate::system) fn status(file: &Metadata) -> [i64; 14] {
    let kind = if file.is_dir() {
        0o040_111
    } else if file.is_symlink() {
        0o120_000
    } else {
        0o100_000
    };
    let mode = kind | if file.permissions().readonly() { 0o444 } else { 0o666 };
    let split = |time: io::Result<SystemTime>| {
        let since = time.ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok()).unwrap_or_default();
        (since.as_secs() as i64, since.subsec_nanos().into())
    };
    let (read, changed) = (split(file.accessed()), split(file.modified()));
    [0, 0, mode, 1, 0, 0, 0, file.len() as i64, read.0, read.1, changed.0, changed.1, changed.0, changed.1]
}

pub(in crate::system) fn access(path: &Path, bits: i32) -> io::Result<()> {
    let is_refused = fs::metadata(path)?.permissions().readonly() && bits & 2 != 0;
    if is_refused { Err(ErrorKind::PermissionDenied.into()) } else { Ok(()) }
}

pub(in crate::system) fn make_folder(path: &Path, _permissions: u32) -> io::Result<()> {
    fs::create_dir(path)
}

pub(in crate::system) fn symbolic_link(_target: &OsStr, _path: &Path) -> io::Result<()> {
    unsupported()
}

pub(in crate::system) fn set_permissions(path: &Path, bits: u32) -> io::Result<()> {
    let mut permissions = fs::metadata(path)?.permissions();
    permissions.set_readonly(bits & 0o200 == 0);
    fs::set_permissions(path, permissions)
}

pub(in crate::system) fn set_owner(_path: &Path, _user: Option<u32>, _group: Option<u32>) -> io::Result<()> {
    unsupported()
}

pub(in crate::system) fn set_times(path: &Path, [read, changed]: [Option<i64>; 2]) -> io::Result<()> {
    let time = |nanoseconds: i64| UNIX_EPOCH + Duration::from_nanos(nanoseconds.max(0) as u64);
    let times = read.map_or(FileTimes::new(), |read| FileTimes::new().set_accessed(time(read)));
    let times = changed.map_or(times, |changed| times.set_modified(time(changed)));
    File::options().write(true).open(path)?.set_times(times)
}

/// No terminal can be asked for these.
#[derive(Clone, Copy)]
pub(in crate::system) enum Settings {}

impl Settings {
    pub fn of(_terminal: &File) -> io::Result<Settings> {
        unsupported()
    }

    pub fn is_on(&self, _switch: Switch) -> bool {
        match *self {}
    }

    pub fn toggled(&self, _switch: Switch) -> Settings {
        *self
    }

    pub fn apply(&self, _terminal: &File) -> io::Result<()> {
        match *self {}
    }
}

pub(in crate::system) fn terminal_columns(_terminal: &File) -> io::Result<u16> {
    unsupported()
}

pub(in crate::system) fn identities() -> [i64; 7] {
    [std::process::id().into(), 0, 0, 0, 0, 0, 0]
}

pub(in crate::system) fn pipe() -> io::Result<(File, File)> {
    unsupported()
}

pub(in crate::system) fn send_signal(_process: i32, _signal: i32) -> io::Result<()> {
    unsupported()
}

pub(in crate::system) fn end_of_process(_process: u32) -> Option<File> {
    None
}

pub(in crate::system) fn prepare_child(
    _command: &mut Command,
    _name: &OsStr,
    placement: Placement,
) -> io::Result<()> {
    let Placement { closed, starts_group, starts_session, user, group } = placement;
    let is_plain = !closed.contains(&true) && !starts_group && !starts_session && user.or(group).is_none();
    if is_plain { Ok(()) } else { unsupported() }
}

pub(in crate::system) fn killing_signal(_status: ExitStatus) -> Option<i32> {
    None
}

pub(in crate::system) fn ignoring_keyboard<T>(function: impl FnOnce() -> T) -> T {
    function()
}
