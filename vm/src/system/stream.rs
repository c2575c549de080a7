//! One buffered stream. At most one of its two buffers holds anything.

use std::fs::File;
use std::io::{IsTerminal, Seek, SeekFrom};
use std::mem;
use std::time::Duration;

use gmachine_bytecode::Fault;

use super::budget::Budget;
use super::codec::Codec;
use super::device::Device;
use super::error::{Result, SystemError, fault};
use super::os::Awaited;

pub(super) const BUFFER_BYTES: usize = 16 << 10;
/// The most memory that a stream keeps between two operations.
pub(crate) const STREAM_BYTES: usize = 3 * BUFFER_BYTES + 1024;

/// A regular file's device and inode. It may have many readers or one writer.
pub(super) type FileId = (u64, u64);

pub(super) struct Stream {
    pub device: Device,
    pub readable: bool,
    pub writable: bool,
    pub is_terminal: bool,
    /// Whether all of its bytes are there from the start, as a regular file's are, and do not arrive.
    pub is_stored: bool,
    pub is_owned: bool,
    pub is_read_lazily: bool,
    pub buffering: Buffering,
    pub codec: Codec,
    pub lock: Option<FileId>,
    /// The offset of the next byte to be read, for messages.
    pub offset: u64,
    /// A terminal reports the end of its input once, so an end that came too early to be of use is kept.
    pub is_end_pending: bool,
    /// Whether the unread input is known to be too little for a character, so that it makes nobody ready.
    pub is_starved: bool,
    /// Why a flush failed that the program had not asked for, or was postponed. Its next write meets this.
    pub pending_failure: Option<SystemError>,
    input: Vec<u8>,
    /// How much of `input` the program has read.
    consumed: usize,
    output: Vec<u8>,
}

#[derive(Clone, Copy)]
pub(super) enum Buffering {
    None,
    Line,
    Block,
}

impl Stream {
    pub fn new(device: Device, readable: bool, writable: bool) -> Stream {
        let is_terminal = device.file().is_some_and(File::is_terminal);
        Stream {
            device,
            readable,
            writable,
            is_terminal,
            is_stored: false,
            is_owned: false,
            is_read_lazily: false,
            buffering: if is_terminal { Buffering::Line } else { Buffering::Block },
            codec: Codec::default(),
            lock: None,
            offset: 0,
            is_end_pending: false,
            is_starved: false,
            pending_failure: None,
            input: Vec::new(),
            consumed: 0,
            output: Vec::new(),
        }
    }

    pub fn is_open(&self) -> bool {
        self.readable || self.writable
    }

    pub fn unread(&self) -> &[u8] {
        &self.input[self.consumed..]
    }

    /// See [`Codec::read_mark`].
    pub fn read_mark(&mut self, is_end: bool) -> Option<usize> {
        self.codec.read_mark(&self.input[self.consumed..], is_end)
    }

    /// Passes over input, and gives up a buffer that a long read has stretched.
    pub fn skip(&mut self, length: usize) {
        self.consumed += length;
        self.offset += length as u64;
        if self.input.capacity() > 2 * BUFFER_BYTES && self.unread().len() <= 2 * BUFFER_BYTES {
            (self.input, self.consumed) = (self.unread().to_vec(), 0);
        }
    }

    pub fn take(&mut self, length: usize) -> Vec<u8> {
        if self.consumed == 0 && length >= BUFFER_BYTES {
            self.offset += length as u64;
            let rest = self.input.split_off(length);
            return mem::replace(&mut self.input, rest);
        }
        let bytes = self.unread()[..length].to_vec();
        self.skip(length);
        bytes
    }

    /// Reads once from the device, and says whether anything came.
    pub fn fill(&mut self, budget: &Budget) -> Result<bool> {
        self.flush(budget)?;
        self.check_readable()?;
        self.is_starved = false;
        if mem::take(&mut self.is_end_pending) {
            return Ok(false);
        }
        self.input.drain(..mem::take(&mut self.consumed));
        let kept = self.input.len();
        self.input.try_reserve(BUFFER_BYTES).map_err(|_| SystemError::OutOfMemory)?;
        self.input.resize(kept + BUFFER_BYTES, 0);
        let outcome = self.device.read(&mut self.input[kept..], budget);
        self.input.truncate(kept + outcome.as_ref().map_or(0, |count| *count));
        Ok(outcome? > 0)
    }

    pub fn check_readable(&self) -> Result<()> {
        if self.readable {
            Ok(())
        } else {
            Err(fault(Fault::IllegalOperation, "handle is not open for reading"))
        }
    }

    /// Does all that can stop a write before it has had any effect. [`Stream::put`] comes after it.
    pub fn prepare_to_write(&mut self, budget: &Budget) -> Result<()> {
        if !self.writable {
            return Err(fault(Fault::IllegalOperation, "handle is not open for writing"));
        }
        if self.pending_failure.is_some() {
            self.flush(budget)?;
        }
        // A terminal or a named pipe has no position: what was read ahead from it stays to be read.
        if !self.unread().is_empty() && self.lock.is_some() {
            self.file(budget)?;
        }
        Ok(())
    }

    /// Accepts all the bytes. If the wait for the device is cut short, what has not been written stays in the buffer.
    pub fn put(&mut self, mut bytes: &[u8], budget: &Budget) -> Result<()> {
        let is_due = match self.buffering {
            Buffering::None => true,
            Buffering::Line => bytes.contains(&b'\n'),
            Buffering::Block => false,
        };
        let mut outcome = Ok(());
        if self.output.len() + bytes.len() > BUFFER_BYTES {
            outcome = self.flush(budget);
            if outcome.is_ok() && bytes.len() >= BUFFER_BYTES {
                outcome = self.device.write(&mut bytes, budget, None);
            }
        }
        if outcome.as_ref().err().is_none_or(SystemError::is_postponement) {
            let wanted = (self.output.len() + bytes.len()).next_power_of_two().min(BUFFER_BYTES);
            self.output.reserve_exact(wanted.saturating_sub(self.output.len()));
            self.output.extend_from_slice(bytes);
        }
        if is_due && outcome.is_ok() {
            outcome = self.flush(budget);
        }
        if outcome.as_ref().is_err_and(SystemError::is_postponement) {
            self.pending_failure = mem::replace(&mut outcome, Ok(())).err();
        }
        outcome
    }

    pub fn flush(&mut self, budget: &Budget) -> Result<()> {
        self.flush_within(budget, None)
    }

    /// What the device refuses is dropped, so that a failure is reported once. A wait that is cut short drops nothing.
    pub fn flush_within(&mut self, budget: &Budget, patience: Option<Duration>) -> Result<()> {
        if let Some(failure) = self.pending_failure.take().filter(|failure| !failure.is_postponement()) {
            return Err(failure);
        }
        if self.output.is_empty() {
            return Ok(());
        }
        let mut rest = &self.output[..];
        let outcome = self.device.write(&mut rest, budget, patience);
        self.pending_failure = outcome.clone().err().filter(SystemError::is_postponement);
        let kept = if self.pending_failure.is_some() { rest.len() } else { 0 };
        self.output.drain(..self.output.len() - kept);
        self.output.shrink_to(BUFFER_BYTES);
        outcome
    }

    /// Goes on with a write that was postponed, and gives what to wait for if some is still left.
    pub fn drain(&mut self, budget: &Budget) -> Option<Awaited> {
        self.pending_failure.as_ref().filter(|failure| failure.is_postponement())?;
        let failure = self.flush_within(budget, Some(Duration::ZERO)).err()?;
        let awaited = self.device.awaited(true).filter(|_| failure.is_postponement());
        self.pending_failure = Some(failure);
        awaited
    }

    pub fn seek(&mut self, position: SeekFrom, budget: &Budget) -> Result<u64> {
        self.offset = self.file(budget)?.seek(position)?;
        Ok(self.offset)
    }

    /// The file, at the position that the program believes it to be at.
    pub fn file(&mut self, budget: &Budget) -> Result<&File> {
        self.flush(budget)?;
        let mut file = self.device.file().ok_or_else(not_seekable)?;
        file.seek_relative(-(self.unread().len() as i64))?;
        self.input.clear();
        self.consumed = 0;
        Ok(file)
    }

    pub fn take_captured(&mut self) -> Vec<u8> {
        match &mut self.device {
            Device::Captured(bytes) => mem::take(bytes),
            _ => Vec::new(),
        }
    }
}

pub(super) fn not_seekable() -> SystemError {
    fault(Fault::IllegalOperation, "handle is not seekable")
}
