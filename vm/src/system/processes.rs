//! Starting other programs, waiting for them and signalling them.

use std::ffi::OsStr;
use std::fs::File;
use std::io;
use std::os::fd::{AsRawFd, OwnedFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use gmachine_bytecode::Fault;
use rustc_hash::FxHashMap;

use super::System;
use super::device::Device;
use super::error::{Result, fault, invalid_argument};
use super::os::{self, Awaited};
use super::stream::Stream;

/// What `process.wait` gives for a child that has not ended.
const RUNNING: i64 = 256;
/// What starting a program costs, as a pass over so many bytes.
const SPAWN_BYTES: usize = 1 << 20;
/// How often to look at a child, where the system cannot say when it ends.
const WAIT_PERIOD: Duration = Duration::from_millis(2);
/// What the machine keeps for a child.
const CHILD_BYTES: usize = 128;

/// The children whose status the program has not had yet. A child's number has its process id in the low 32
/// bits. The rest makes it unique, as the system gives an id out again.
#[derive(Default)]
pub(super) struct Children {
    running: FxHashMap<i64, Child>,
    ended: FxHashMap<i64, i64>,
    /// The descriptors that tell of the end of those that are waited for.
    ends: FxHashMap<i64, Option<OwnedFd>>,
    started: i64,
}

impl Children {
    pub fn bytes(&self) -> usize {
        (self.running.len() + self.ended.len()) * CHILD_BYTES
    }

    /// A child that nobody waits for would stay in the system's table.
    fn reap(&mut self) {
        self.running.retain(|number, child| {
            let status = status(child).unwrap_or(RUNNING);
            self.ended.extend((status != RUNNING).then_some((*number, status)));
            status == RUNNING
        });
    }
}

/// The operands of `process.spawn`.
pub(super) struct Request<'a> {
    pub words: &'a [u8],
    pub environment: &'a [u8],
    pub search_path: &'a [u8],
    pub folder: &'a [u8],
    pub numbers: &'a [i64],
}

impl System {
    fn check_processes(&self) -> Result<()> {
        if self.allows_processes {
            return Ok(());
        }
        Err(fault(Fault::PermissionDenied, "the sandbox allows no access to processes"))
    }

    pub(super) fn identity(&self, index: i64) -> Result<i64> {
        self.check_files().or_else(|_| self.check_processes())?;
        os::identities().get(index as usize).copied().ok_or_else(invalid_argument)
    }

    pub(super) fn pipe(&mut self) -> Result<i64> {
        self.check_processes()?;
        let (reader, writer) = io::pipe()?;
        let device = |end: OwnedFd| Device::File(File::from(end));
        let number = self.streams.add(Stream::new(device(reader.into()), true, false));
        self.streams.add(Stream::new(device(writer.into()), false, true));
        Ok(number)
    }

    pub(super) fn spawn(&mut self, request: &Request) -> Result<i64> {
        self.check_processes()?;
        let &[input, output, errors, grouping, user, group] = request.numbers else {
            return Err(invalid_argument());
        };
        let size = request.words.len() + request.environment.len() + request.search_path.len();
        // Each string, however short, becomes an allocation or two.
        self.budget.check_memory(64 * size)?;
        self.budget.check_work(SPAWN_BYTES + size)?;
        self.children.reap();

        let folder = if request.folder.is_empty() {
            self.folder.clone()
        } else {
            Some(self.in_folder(request.folder)?)
        };
        let mut words = strings(request.words);
        let name = words.next().ok_or_else(invalid_argument)?;
        let mut command = Command::new(locate(name, request.search_path, folder.as_deref())?);
        command.arg0(name).args(words).env_clear();
        for entry in strings(request.environment) {
            let mut parts = entry.as_bytes().splitn(2, |byte| *byte == b'=').map(OsStr::from_bytes);
            command.env(parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
        }
        if let Some(folder) = folder {
            command.current_dir(folder);
        }
        command.stdin(self.lend(input)?).stdout(self.lend(output)?).stderr(self.lend(errors)?);
        if grouping == 1 {
            command.process_group(0);
        }
        if let Ok(user) = user.try_into() {
            command.uid(user);
        }
        if let Ok(group) = group.try_into() {
            command.gid(group);
        }
        let closed = [input, output, errors].map(|number| number < 0);
        if grouping == 2 || closed.contains(&true) {
            os::prepare_child(&mut command, closed, grouping == 2);
        }

        self.budget.spend(SPAWN_BYTES + size)?;
        let child = command.spawn()?;
        self.children.started += 1;
        let number = self.children.started << 32 | i64::from(child.id());
        self.children.running.insert(number, child);
        Ok(number)
    }

    /// A stream for a child. In place of one that the host has given, it gets that of the host's process.
    fn lend(&mut self, number: i64) -> Result<Stdio> {
        let Ok(stream) = self.stream(number) else { return Ok(Stdio::null()) };
        Ok(match stream.device.file() {
            Some(file) => file.try_clone()?.into(),
            None => os::standard_file(number as i32).try_clone()?.into(),
        })
    }

    /// `manner` is as `process.wait` takes it.
    pub(super) fn wait_for(&mut self, number: i64, manner: i64) -> Result<i64> {
        self.check_processes()?;
        let status = match self.children.ended.remove(&number) {
            Some(status) => status,
            None => self.wait_for_running(number, manner)?,
        };
        if status != RUNNING {
            self.children.running.remove(&number);
            if let Some(end) = self.children.ends.remove(&number).flatten() {
                self.waits.note_closed(Awaited { descriptor: end.as_raw_fd(), to_write: false });
            }
        }
        Ok(status)
    }

    fn wait_for_running(&mut self, number: i64, manner: i64) -> Result<i64> {
        let unknown = || io::Error::from_raw_os_error(libc::ECHILD);
        let child = self.children.running.get_mut(&number).ok_or_else(unknown)?;
        let mut wait = || -> Result<i64> {
            loop {
                let status = status(child)?;
                if status != RUNNING || manner == 0 {
                    return Ok(status);
                }
                match self.children.ends.entry(number).or_insert_with(|| os::end_of_process(child.id())) {
                    Some(end) => {
                        self.budget.wait(&[Awaited { descriptor: end.as_raw_fd(), to_write: false }], None)?
                    }
                    None => self.budget.wait(&[], Some(WAIT_PERIOD))?,
                };
            }
        };
        if manner == 2 { os::ignoring_keyboard(wait) } else { wait() }
    }

    pub(super) fn signal(&self, process: i64, signal: i64) -> Result<()> {
        self.check_processes()?;
        let (Ok(process), Ok(signal)) = (process.try_into(), signal.try_into()) else {
            return Err(invalid_argument());
        };
        Ok(os::send_signal(process, signal)?)
    }
}

fn status(child: &mut Child) -> io::Result<i64> {
    let status = child.try_wait()?.and_then(|status| status.code().or(status.signal().map(|signal| -signal)));
    Ok(status.map_or(RUNNING, i64::from))
}

/// Strings that each end with a zero byte.
fn strings(bytes: &[u8]) -> impl Iterator<Item = &OsStr> {
    bytes.split_inclusive(|byte| *byte == 0).map(|string| OsStr::from_bytes(&string[..string.len() - 1]))
}

/// The program of a name, as a child in `folder` must be given it. The search path is the parent's own, and
/// not that of the child's environment.
fn locate(name: &OsStr, search_path: &[u8], folder: Option<&Path>) -> io::Result<PathBuf> {
    if name.as_bytes().contains(&b'/') {
        return Ok(name.into());
    }
    let mut failure = libc::ENOENT;
    for entry in search_path.split(|byte| *byte == b':') {
        let candidate = Path::new(OsStr::from_bytes(if entry.is_empty() { b"." } else { entry })).join(name);
        let seen_from_here = folder.unwrap_or(Path::new("")).join(&candidate);
        if seen_from_here.is_file() {
            if os::access(&seen_from_here, libc::X_OK).is_ok() {
                return Ok(candidate);
            }
            failure = libc::EACCES;
        }
    }
    Err(io::Error::from_raw_os_error(failure))
}
