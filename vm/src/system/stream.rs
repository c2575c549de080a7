//! One buffered stream. At most one of its two buffers holds anything.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;

use gmachine_bytecode::Fault;

use super::{Result, SystemError, fault};

const BUFFER_BYTES: usize = 16 << 10;

pub(super) struct Stream {
    device: Device,
    pub readable: bool,
    pub writable: bool,
    pub is_terminal: bool,
    pub buffering: Buffering,
    /// The canonical path of a regular file, which may have many readers or one writer.
    pub lock: Option<PathBuf>,
    input: Vec<u8>,
    /// How much of `input` the program has read.
    consumed: usize,
    output: Vec<u8>,
}

pub(super) enum Device {
    Reader(Box<dyn Read + Send>),
    Writer(Box<dyn Write + Send>),
    Captured(Vec<u8>),
    File(File),
}

#[derive(Clone, Copy)]
pub(super) enum Buffering {
    None,
    Line,
    Block,
}

impl Stream {
    pub fn new(device: Device) -> Stream {
        let readable = matches!(device, Device::Reader(_));
        Stream {
            device,
            readable,
            writable: !readable,
            is_terminal: false,
            buffering: Buffering::Block,
            lock: None,
            input: Vec::new(),
            consumed: 0,
            output: Vec::new(),
        }
    }

    pub fn unread(&self) -> &[u8] {
        &self.input[self.consumed..]
    }

    pub fn consume(&mut self, length: usize) -> &[u8] {
        self.consumed += length;
        &self.input[self.consumed - length..self.consumed]
    }

    /// Reads once from the device, and says whether anything came.
    pub fn fill(&mut self) -> Result<bool> {
        self.flush(usize::MAX)?;
        let reader: &mut dyn Read = match &mut self.device {
            Device::Reader(reader) => reader,
            Device::File(file) if self.readable => file,
            _ => return Err(fault(Fault::IllegalOperation, "handle is not open for reading")),
        };
        self.input.drain(..std::mem::take(&mut self.consumed));
        let kept = self.input.len();
        self.input.resize(kept + BUFFER_BYTES, 0);
        let outcome = loop {
            match reader.read(&mut self.input[kept..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                outcome => break outcome,
            }
        };
        self.input.truncate(kept + outcome.as_ref().map_or(0, |count| *count));
        Ok(outcome? > 0)
    }

    pub fn write(&mut self, bytes: &[u8], capture_limit: usize) -> Result<()> {
        if !self.writable {
            return Err(fault(Fault::IllegalOperation, "handle is not open for writing"));
        }
        if !self.unread().is_empty() {
            self.file()?;
        }
        if bytes.len() >= BUFFER_BYTES {
            self.flush(capture_limit)?;
            return self.device.write(bytes, capture_limit);
        }
        self.output.extend_from_slice(bytes);
        let due = match self.buffering {
            Buffering::None => true,
            Buffering::Line => bytes.contains(&b'\n'),
            Buffering::Block => false,
        };
        if due || self.output.len() >= BUFFER_BYTES { self.flush(capture_limit) } else { Ok(()) }
    }

    /// What cannot be written is dropped, so that a failure is reported once.
    pub fn flush(&mut self, capture_limit: usize) -> Result<()> {
        if self.output.is_empty() {
            return Ok(());
        }
        let outcome = self.device.write(&self.output, capture_limit);
        self.output.clear();
        outcome
    }

    pub fn seek(&mut self, position: SeekFrom) -> Result<u64> {
        Ok(self.file()?.seek(position)?)
    }

    /// The file, at the position that the program believes it to be at.
    pub fn file(&mut self) -> Result<&mut File> {
        self.flush(usize::MAX)?;
        let unread = self.unread().len() as i64;
        let Device::File(file) = &mut self.device else {
            return Err(fault(Fault::IllegalOperation, "handle is not seekable"));
        };
        file.seek_relative(-unread)?;
        self.input.clear();
        self.consumed = 0;
        Ok(file)
    }

    pub fn take_captured(&mut self) -> Vec<u8> {
        match &mut self.device {
            Device::Captured(bytes) => std::mem::take(bytes),
            _ => Vec::new(),
        }
    }
}

impl Device {
    fn write(&mut self, bytes: &[u8], capture_limit: usize) -> Result<()> {
        match self {
            Device::Writer(writer) => match writer.write_all(bytes).and_then(|()| writer.flush()) {
                Err(error) if error.kind() == ErrorKind::BrokenPipe => Err(SystemError::ClosedPipe),
                outcome => Ok(outcome?),
            },
            Device::Captured(captured) if captured.len() + bytes.len() > capture_limit => {
                Err(SystemError::OutOfMemory)
            }
            Device::Captured(captured) => Ok(captured.write_all(bytes)?),
            Device::File(file) => Ok(file.write_all(bytes)?),
            Device::Reader(_) => Err(io::Error::from(ErrorKind::Unsupported).into()),
        }
    }
}
