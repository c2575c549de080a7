//! A program's world: its arguments, streams, files and clocks. Nothing here knows the machine.
//!
//! Each method does what the primitive of the same name does.

mod stream;

use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, IsTerminal, Read, SeekFrom, Write};
use std::path::PathBuf;
use std::time::{Instant, UNIX_EPOCH};

use gmachine_bytecode::Fault;
use rustc_hash::FxHashMap;

use self::stream::{Buffering, Device, Stream};
use crate::{platform, text};

pub const STDIN: i64 = 0;
pub const STDOUT: i64 = 1;
pub const STDERR: i64 = 2;

/// Everything outside a program that it can see or change.
pub struct System {
    /// The program's name, then its arguments.
    pub arguments: Vec<Vec<u8>>,
    /// Whether files and the environment are out of reach.
    pub sandbox: bool,
    /// The most bytes that one line of input, or the captured output of one stream, may take.
    pub memory_limit: usize,
    standard: [Stream; 3],
    files: FxHashMap<i64, Stream>,
    /// Numbers are never used again, so that a closed stream stays closed.
    next_stream: i64,
    started: Instant,
}

/// Why an operation failed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum SystemError {
    /// A failure that the program may catch, and its description.
    Fault(Fault, String),
    /// Nobody reads the standard output any more, so the run should end quietly.
    ClosedPipe,
    /// The operation would pass [`System::memory_limit`].
    OutOfMemory,
}

pub type Result<T> = std::result::Result<T, SystemError>;

impl System {
    /// A sandboxed world with no input, whose output is captured for [`System::take_captured`].
    pub fn isolated() -> System {
        System {
            arguments: vec![b"main".to_vec()],
            sandbox: true,
            memory_limit: usize::MAX,
            standard: [
                Device::Reader(Box::new(io::empty())),
                Device::Captured(Vec::new()),
                Device::Captured(Vec::new()),
            ]
            .map(Stream::new),
            files: FxHashMap::default(),
            next_stream: STDERR + 1,
            started: Instant::now(),
        }
    }

    /// The world of this process: its standard streams, files and environment.
    pub fn of_process() -> System {
        let mut system = System::isolated();
        system.sandbox = false;
        system.inherit_streams();
        system
    }

    /// Uses the standard streams of this process.
    pub fn inherit_streams(&mut self) {
        self.set_input(io::stdin());
        self.set_output(io::stdout());
        self.set_error_output(io::stderr());
        let [input, output, errors] = &mut self.standard;
        input.is_terminal = io::stdin().is_terminal();
        output.is_terminal = io::stdout().is_terminal();
        errors.is_terminal = io::stderr().is_terminal();
        if output.is_terminal {
            output.buffering = Buffering::Line;
        }
    }

    pub fn set_input(&mut self, input: impl Read + Send + 'static) {
        self.standard[STDIN as usize] = Stream::new(Device::Reader(Box::new(input)));
    }

    pub fn set_output(&mut self, output: impl Write + Send + 'static) {
        self.standard[STDOUT as usize] = Stream::new(Device::Writer(Box::new(output)));
    }

    pub fn set_error_output(&mut self, output: impl Write + Send + 'static) {
        self.standard[STDERR as usize] = Stream::new(Device::Writer(Box::new(output)));
        self.standard[STDERR as usize].buffering = Buffering::None;
    }

    /// What has been flushed to a captured standard stream since the last call.
    pub fn take_captured(&mut self, stream: i64) -> Vec<u8> {
        self.standard.get_mut(stream as usize).map(Stream::take_captured).unwrap_or_default()
    }

    /// Flushes every stream, and gives the first failure. Every way out of a run calls this.
    pub fn flush_all(&mut self) -> Result<()> {
        let mut streams: Vec<i64> = self.files.keys().copied().collect();
        streams.sort_unstable();
        streams.extend([STDOUT, STDERR]);
        streams.retain(|&stream| self.stream(stream).is_ok());
        let results: Vec<_> = streams.into_iter().map(|stream| self.flush(stream)).collect();
        results.into_iter().collect()
    }

    pub fn argument(&self, index: i64) -> Result<&[u8]> {
        let argument = usize::try_from(index).ok().and_then(|index| self.arguments.get(index));
        argument.map(Vec::as_slice).ok_or_else(|| fault(Fault::OutOfBounds, "there is no such argument"))
    }

    pub fn environment(&self) -> Vec<u8> {
        if self.sandbox {
            return Vec::new();
        }
        std::env::vars_os()
            .flat_map(|(name, value)| {
                [name.as_encoded_bytes(), b"=", value.as_encoded_bytes(), b"\0"].concat()
            })
            .collect()
    }

    pub fn cpu_time(&self) -> i64 {
        platform::processor_time().map_or_else(|| self.wall_time(), |time| time.as_nanos() as i64)
    }

    pub fn wall_time(&self) -> i64 {
        self.started.elapsed().as_nanos() as i64
    }

    pub fn real_time(&self) -> i64 {
        match UNIX_EPOCH.elapsed() {
            Ok(since) => since.as_nanos() as i64,
            Err(before) => -(before.duration().as_nanos() as i64),
        }
    }

    pub fn open(&mut self, path: &[u8], mode: i64) -> Result<i64> {
        let path = self.path(path)?;
        let (readable, writable) = match mode {
            0 => (true, false),
            1 | 2 => (false, true),
            3 => (true, true),
            _ => return Err(fault(Fault::InvalidArgument, "there is no such mode")),
        };
        let mut options = OpenOptions::new();
        let file = options.read(readable).write(writable).create(writable).append(mode == 2).open(&path)?;
        let metadata = file.metadata()?;
        if metadata.is_dir() {
            return Err(fault(Fault::InappropriateType, "is a directory"));
        }
        let lock = if metadata.is_file() { fs::canonicalize(&path).ok() } else { None };
        if lock.is_some()
            && self.files.values().any(|other| other.lock == lock && (writable || other.writable))
        {
            return Err(fault(Fault::ResourceBusy, "file is locked"));
        }
        // A locked file must keep its contents, so this comes after the check.
        if mode == 1 && metadata.is_file() {
            file.set_len(0)?;
        }
        let mut stream = Stream::new(Device::File(file));
        (stream.readable, stream.writable, stream.lock) = (readable, writable, lock);
        if mode == 2 && metadata.is_file() {
            stream.seek(SeekFrom::End(0))?;
        }
        self.files.insert(self.next_stream, stream);
        self.next_stream += 1;
        Ok(self.next_stream - 1)
    }

    pub fn file_kind(&self, path: &[u8]) -> Result<i64> {
        Ok(fs::metadata(self.path(path)?).map_or(0, |metadata| if metadata.is_dir() { 2 } else { 1 }))
    }

    pub fn remove(&mut self, path: &[u8]) -> Result<()> {
        let path = self.path(path)?;
        let lock = fs::canonicalize(&path).ok();
        fs::remove_file(path)?;
        // A new file of the same name is another file.
        self.files.values_mut().filter(|stream| stream.lock == lock).for_each(|stream| stream.lock = None);
        Ok(())
    }

    /// Closing a closed stream does nothing.
    pub fn close(&mut self, stream: i64) -> Result<()> {
        let flushed = if self.stream(stream).is_ok() { self.flush(stream) } else { Ok(()) };
        match self.standard.get_mut(stream as usize) {
            Some(standard) => (standard.readable, standard.writable) = (false, false),
            None => drop(self.files.remove(&stream)),
        }
        flushed
    }

    pub fn flush(&mut self, stream: i64) -> Result<()> {
        let limit = self.memory_limit;
        self.stream(stream)?.flush(limit)
    }

    pub fn set_buffering(&mut self, stream: i64, mode: i64) -> Result<()> {
        self.stream(stream)?.buffering = match mode {
            0 => Buffering::None,
            1 => Buffering::Line,
            2 => Buffering::Block,
            _ => return Err(fault(Fault::InvalidArgument, "there is no such buffering")),
        };
        self.flush(stream)
    }

    pub fn put_char(&mut self, stream: i64, code: i64) -> Result<()> {
        self.write(stream, text::encode(code, &mut [0; 4]))
    }

    pub fn write(&mut self, stream: i64, bytes: &[u8]) -> Result<()> {
        let limit = self.memory_limit;
        self.stream(stream)?.write(bytes, limit)
    }

    /// The next character, or -1 at the end.
    pub fn get_char(&mut self, stream: i64) -> Result<i64> {
        let (code, length) = self.next_character(stream)?;
        self.stream(stream)?.consume(length);
        Ok(code)
    }

    pub fn peek_char(&mut self, stream: i64) -> Result<i64> {
        Ok(self.next_character(stream)?.0)
    }

    pub fn at_end(&mut self, stream: i64) -> Result<bool> {
        Ok(self.ready(stream)?.is_empty())
    }

    pub fn read_line(&mut self, stream: i64) -> Result<Vec<u8>> {
        let mut line = Vec::new();
        loop {
            let ready = self.ready(stream)?;
            let newline = ready.iter().position(|&byte| byte == b'\n');
            let length = newline.map_or(ready.len(), |at| at + 1);
            line.extend_from_slice(self.stream(stream)?.consume(length));
            if newline.is_some() || length == 0 {
                return Ok(line);
            }
            if line.len() > self.memory_limit / 2 {
                return Err(SystemError::OutOfMemory);
            }
        }
    }

    pub fn read(&mut self, stream: i64, most: i64) -> Result<&[u8]> {
        let length = match usize::try_from(most) {
            Ok(0) => 0,
            Ok(most) => self.ready(stream)?.len().min(most),
            Err(_) => return Err(fault(Fault::InvalidArgument, "illegal buffer size")),
        };
        Ok(self.stream(stream)?.consume(length))
    }

    pub fn read_text(&mut self, stream: i64) -> Result<&[u8]> {
        const MOST: usize = 4096;
        let (_, mut length) = self.next_character(stream)?;
        let stream = self.stream(stream)?;
        while length < MOST
            && let text::Decoded::Character { length: more, .. } = text::decode(&stream.unread()[length..])
        {
            length += more;
        }
        Ok(stream.consume(length))
    }

    /// `origin` is 0 for the start, 1 for here and 2 for the end.
    pub fn seek(&mut self, stream: i64, offset: i64, origin: i64) -> Result<i64> {
        let position = match origin {
            0 if offset >= 0 => SeekFrom::Start(offset as u64),
            1 => SeekFrom::Current(offset),
            2 => SeekFrom::End(offset),
            _ => return Err(fault(Fault::InvalidArgument, "Invalid argument")),
        };
        Ok(self.stream(stream)?.seek(position)? as i64)
    }

    pub fn set_size(&mut self, stream: i64, size: i64) -> Result<()> {
        let size = u64::try_from(size).map_err(|_| fault(Fault::InvalidArgument, "Invalid argument"))?;
        Ok(self.stream(stream)?.file()?.set_len(size)?)
    }

    pub fn is_terminal(&mut self, stream: i64) -> Result<bool> {
        Ok(self.stream(stream)?.is_terminal)
    }

    fn stream(&mut self, stream: i64) -> Result<&mut Stream> {
        let stream = self.standard.get_mut(stream as usize).or_else(|| self.files.get_mut(&stream));
        stream
            .filter(|stream| stream.readable || stream.writable)
            .ok_or_else(|| fault(Fault::IllegalOperation, "handle is closed"))
    }

    /// The bytes that can be read at once, which are none only at the end.
    fn ready(&mut self, stream: i64) -> Result<&[u8]> {
        if self.stream(stream)?.unread().is_empty() {
            self.fill(stream)?;
        }
        Ok(self.stream(stream)?.unread())
    }

    /// Waits for more input, and says whether any came.
    fn fill(&mut self, stream: i64) -> Result<bool> {
        if stream == STDIN {
            // Whoever gives the input may be waiting to see a prompt.
            self.standard[STDOUT as usize].flush(self.memory_limit)?;
        }
        self.stream(stream)?.fill()
    }

    fn next_character(&mut self, stream: i64) -> Result<(i64, usize)> {
        loop {
            match text::decode(self.stream(stream)?.unread()) {
                text::Decoded::Character { code, length } => return Ok((code.into(), length)),
                text::Decoded::Incomplete if self.fill(stream)? => {}
                _ if self.stream(stream)?.unread().is_empty() => return Ok((-1, 0)),
                _ => return Err(fault(Fault::InvalidArgument, "invalid byte sequence")),
            }
        }
    }

    fn path(&self, bytes: &[u8]) -> Result<PathBuf> {
        if self.sandbox {
            return Err(fault(Fault::PermissionDenied, "the sandbox allows no access to files"));
        }
        #[cfg(unix)]
        return Ok(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into());
        #[cfg(not(unix))]
        return Ok(String::from_utf8_lossy(bytes).into_owned().into());
    }
}

fn fault(fault: Fault, description: &str) -> SystemError {
    SystemError::Fault(fault, description.to_owned())
}

impl From<io::Error> for SystemError {
    fn from(error: io::Error) -> SystemError {
        /// `ENFILE` and `EMFILE`, which have no `ErrorKind`.
        const TOO_MANY_FILES: [Option<i32>; 2] = [Some(23), Some(24)];
        let kind = match error.kind() {
            ErrorKind::NotFound => Fault::DoesNotExist,
            ErrorKind::AlreadyExists => Fault::AlreadyExists,
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => Fault::PermissionDenied,
            ErrorKind::InvalidInput | ErrorKind::InvalidFilename => Fault::InvalidArgument,
            ErrorKind::IsADirectory | ErrorKind::NotADirectory => Fault::InappropriateType,
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => Fault::ResourceExhausted,
            ErrorKind::ResourceBusy => Fault::ResourceBusy,
            ErrorKind::NotSeekable => Fault::IllegalOperation,
            _ if cfg!(unix) && TOO_MANY_FILES.contains(&error.raw_os_error()) => Fault::ResourceExhausted,
            _ => Fault::Io,
        };
        let description = error.to_string();
        fault(kind, description.split(" (os error").next().unwrap_or_default())
    }
}
