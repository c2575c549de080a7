//! Files and folders.
//!
//! A program has a current folder of its own, so that changing it disturbs neither the host nor another
//! machine.

use std::fs::{self, File, Metadata};
use std::io::{ErrorKind, SeekFrom};
use std::path::{Path, PathBuf};

use gmachine_bytecode::Fault;

use super::device::Device;
use super::error::{Result, SystemError, fault};
use super::os::Access;
use super::stream::Stream;
use super::streams::not_of_the_system;
use super::{System, os};

/// What reading one name in a folder costs, as a pass over so many bytes.
const ENTRY_BYTES: usize = 256;

impl System {
    pub(super) fn check_files(&self) -> Result<()> {
        if self.sandbox {
            return Err(fault(Fault::PermissionDenied, "the sandbox allows no access to files"));
        }
        Ok(())
    }

    pub(super) fn path(&self, bytes: &[u8]) -> Result<PathBuf> {
        self.check_files()?;
        self.in_folder(bytes)
    }

    /// A path of the program as the system must be given it.
    pub(super) fn in_folder(&self, bytes: &[u8]) -> Result<PathBuf> {
        if bytes.len() > os::MOST_PATH_BYTES {
            return Err(fault(Fault::InvalidArgument, "File name too long"));
        }
        let path = PathBuf::from(&os::string(bytes));
        Ok(match &self.folder {
            Some(folder) if !bytes.is_empty() => folder.join(path),
            _ => path,
        })
    }

    pub(super) fn open(&mut self, path: &[u8], mode: i64) -> Result<i64> {
        let full_path = self.path(path)?;
        let (access, readable, writable) = match mode {
            0 => (Access::Read, true, false),
            1 => (Access::Write, false, true),
            2 => (Access::Append, false, true),
            3 => (Access::ReadWrite, true, true),
            _ => return Err(fault(Fault::InvalidArgument, "there is no such mode")),
        };
        let file = loop {
            match os::open(&full_path, access, 0o666) {
                Err(error) if error.kind() == ErrorKind::Interrupted => self.budget.check_interrupt()?,
                outcome => break outcome?,
            }
        };
        let mut stream = self.stream_of(file, &full_path, readable, writable)?;
        // A name such as /dev/stdin leads to a file in one run, and to a pipe in another.
        stream.is_stored &= !path.starts_with(b"/dev/");
        // A locked file must keep its contents, so this comes after the check.
        if mode == 1 && stream.lock.is_some() {
            stream.file(&self.budget)?.set_len(0)?;
        }
        if mode == 2 && stream.lock.is_some() {
            stream.seek(SeekFrom::End(0), &self.budget)?;
        }
        Ok(self.streams.add(stream))
    }

    pub(super) fn create(&mut self, path: &[u8], permissions: u32) -> Result<i64> {
        let path = self.path(path)?;
        let file = os::open(&path, Access::New, permissions)?;
        let stream = self.stream_of(file, &path, true, true)?;
        Ok(self.streams.add(stream))
    }

    fn stream_of(&mut self, file: File, path: &Path, readable: bool, writable: bool) -> Result<Stream> {
        let metadata = file.metadata()?;
        if metadata.is_dir() {
            return Err(fault(Fault::InappropriateType, "is a directory"));
        }
        let lock = metadata.is_file().then(|| os::file_id(&metadata, path));
        if let Some(Err(locked)) = lock.map(|file| self.streams.check_lock(file, writable)) {
            // Nothing but the collector can tell that the rest of a lazy text is no longer wanted.
            let is_lazy = self.streams.files.values().any(|other| other.lock == lock && other.is_read_lazily);
            return Err(if is_lazy && !self.has_collected {
                SystemError::NeedsCollection(0)
            } else {
                locked
            });
        }
        let mut stream = Stream::new(Device::File(file), readable, writable);
        (stream.lock, stream.is_stored) = (lock, lock.is_some());
        Ok(stream)
    }

    pub(super) fn file_kind(&self, path: &[u8]) -> Result<i64> {
        self.check_files()?;
        let metadata = self.path(path).ok().and_then(|path| fs::metadata(path).ok());
        Ok(metadata.map_or(0, |metadata| if metadata.is_dir() { 2 } else { 1 }))
    }

    pub(super) fn file_status(&self, path: &[u8], follows_link: bool) -> Result<Vec<u8>> {
        let path = self.path(path)?;
        Ok(status(&if follows_link { fs::metadata(path) } else { fs::symlink_metadata(path) }?))
    }

    pub(super) fn stream_status(&mut self, number: i64) -> Result<Vec<u8>> {
        self.check_files()?;
        self.flush(number)?;
        Ok(status(&self.stream(number)?.device.file().ok_or_else(not_of_the_system)?.metadata()?))
    }

    pub(super) fn list(&mut self, path: &[u8]) -> Result<Vec<u8>> {
        let (mut names, mut work) = (Vec::new(), 0);
        for entry in fs::read_dir(self.path(path)?)? {
            names.extend(entry?.file_name().as_encoded_bytes());
            names.push(0);
            work += ENTRY_BYTES;
            self.budget.check_work(work)?;
            self.budget.check_memory(2 * names.len())?;
        }
        self.budget.spend(work)?;
        Ok(names)
    }

    pub(super) fn enter_folder(&mut self, path: &[u8]) -> Result<()> {
        let folder = fs::canonicalize(self.path(path)?)?;
        // Looking inside takes all that entering does: a folder, and the right to search it.
        fs::metadata(folder.join("."))?;
        self.folder = Some(folder);
        Ok(())
    }

    pub(super) fn link(&self, target: &[u8], path: &[u8], is_symbolic: bool) -> Result<()> {
        let (full_target, path) = (self.path(target)?, self.path(path)?);
        if is_symbolic {
            return Ok(os::symbolic_link(&os::string(target), &path)?);
        }
        Ok(fs::hard_link(full_target, path)?)
    }
}

pub(super) fn path_bytes(path: PathBuf) -> Vec<u8> {
    path.into_os_string().into_encoded_bytes()
}

fn status(file: &Metadata) -> Vec<u8> {
    os::status(file).map(i64::to_ne_bytes).concat()
}
