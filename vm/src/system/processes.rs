//! Starting other programs, waiting for them and signalling them.

use std::ffi::OsStr;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;
use std::{env, io};

use gmachine_bytecode::Fault;
use rustc_hash::FxHashMap;

use super::System;
use super::device::Device;
use super::error::{Result, fault, invalid_argument};
use super::os::{self, Placement};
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
    ends: FxHashMap<i64, Option<File>>,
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
        let (reader, writer) = os::pipe()?;
        let number = self.streams.add(Stream::new(Device::File(reader), true, false));
        self.streams.add(Stream::new(Device::File(writer), false, true));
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
        let mut words = strings(request.words).map(os::string);
        let name = words.next().ok_or_else(invalid_argument)?;
        let mut command = Command::new(locate(&name, request.search_path, folder.as_deref())?);
        command.args(words).env_clear();
        for entry in strings(request.environment) {
            let mut parts = entry.splitn(2, |byte| *byte == b'=').map(os::string);
            command.env(parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
        }
        if let Some(folder) = folder {
            command.current_dir(folder);
        }
        command.stdin(self.lend(input)?).stdout(self.lend(output)?).stderr(self.lend(errors)?);
        let placement = Placement {
            closed: [input, output, errors].map(|number| number < 0),
            starts_group: grouping == 1,
            starts_session: grouping == 2,
            user: user.try_into().ok(),
            group: group.try_into().ok(),
        };
        os::prepare_child(&mut command, &name, placement)?;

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
            None => match os::standard_file(number as i32) {
                Some(file) => file.try_clone()?.into(),
                None => Stdio::inherit(),
            },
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
            if let Some(end) =
                self.children.ends.remove(&number).flatten().and_then(|end| os::awaited(&end, false))
            {
                self.waits.note_closed(end);
            }
        }
        Ok(status)
    }

    fn wait_for_running(&mut self, number: i64, manner: i64) -> Result<i64> {
        let unknown = || fault(Fault::DoesNotExist, "No child processes");
        let child = self.children.running.get_mut(&number).ok_or_else(unknown)?;
        let mut wait = || -> Result<i64> {
            loop {
                let status = status(child)?;
                if status != RUNNING || manner == 0 {
                    return Ok(status);
                }
                let end = self.children.ends.entry(number).or_insert_with(|| os::end_of_process(child.id()));
                match end.as_ref().and_then(|end| os::awaited(end, false)) {
                    Some(end) => self.budget.wait(&[end], None)?,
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
    let status = child
        .try_wait()?
        .and_then(|status| status.code().or(os::killing_signal(status).map(|signal| -signal)));
    Ok(status.map_or(RUNNING, i64::from))
}

/// Strings that each end with a zero byte.
fn strings(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|byte| *byte == 0).map(|string| &string[..string.len() - 1])
}

/// The program of a name, as a child in `folder` must be given it. The search path is the parent's own, and
/// not that of the child's environment.
fn locate(name: &OsStr, search_path: &[u8], folder: Option<&Path>) -> Result<PathBuf> {
    const EXECUTE: i32 = 1;
    if name.as_encoded_bytes().contains(&b'/') {
        return Ok(name.into());
    }
    let mut file = name.to_owned();
    file.push(env::consts::EXE_SUFFIX);
    let mut failure = fault(Fault::DoesNotExist, "No such file or directory");
    for entry in env::split_paths(&os::string(search_path)) {
        let candidate = if entry.as_os_str().is_empty() { Path::new(".") } else { &entry }.join(&file);
        let seen_from_here = folder.unwrap_or(Path::new("")).join(&candidate);
        if seen_from_here.is_file() {
            if os::access(&seen_from_here, EXECUTE).is_ok() {
                return Ok(candidate);
            }
            failure = fault(Fault::PermissionDenied, "Permission denied");
        }
    }
    Err(failure)
}
