//! The operations on open streams, other than reading.

use std::io::SeekFrom;
use std::time::Instant;

use gmachine_bytecode::Fault;

use super::device::Device;
use super::error::{Result, SystemError, fault, invalid_argument};
use super::stream::{Buffering, Stream, not_seekable};
use super::{Budget, STDERR, STDIN, STDOUT, System, codec};

/// Encoding a character at a time costs so many passes over its bytes.
const ENCODING_PASSES: usize = 8;
/// Encoded text goes to the stream in pieces of this size, so that a long one takes no memory.
const ENCODED_BYTES: usize = 4096;

impl System {
    /// Closing a closed stream does nothing.
    pub(super) fn close(&mut self, number: i64) -> Result<()> {
        let flushed = if self.stream(number).is_ok() { self.flush(number) } else { Ok(()) };
        if !flushed.as_ref().is_err_and(SystemError::is_postponement) {
            if let Some(closed) = self.stream(number).ok().and_then(|stream| stream.device.awaited(false)) {
                self.waits.note_closed(closed);
            }
            self.streams.remove(number);
        }
        flushed
    }

    pub(super) fn flush(&mut self, number: i64) -> Result<()> {
        self.output(number, |stream, budget| stream.flush(budget))
    }

    pub fn set_buffering(&mut self, number: i64, mode: i64) -> Result<()> {
        self.stream(number)?.buffering = match mode {
            0 => Buffering::None,
            1 => Buffering::Line,
            2 => Buffering::Block,
            _ => return Err(fault(Fault::InvalidArgument, "there is no such buffering")),
        };
        self.flush(number)
    }

    pub(super) fn write(&mut self, number: i64, bytes: &[u8]) -> Result<()> {
        self.output(number, |stream, budget| {
            stream.prepare_to_write(budget)?;
            budget.spend(bytes.len())?;
            put(number, stream, bytes, budget)
        })
    }

    /// The characters before one that does not encode are written.
    pub(super) fn write_text(&mut self, number: i64, text: &[u8]) -> Result<()> {
        self.output(number, |stream, budget| {
            stream.prepare_to_write(budget)?;
            if stream.codec.leaves_alone(text) {
                budget.spend(text.len())?;
                return put(number, stream, text, budget);
            }
            budget.spend(ENCODING_PASSES * text.len())?;
            let mut encoded = Vec::new();
            stream.codec.write_mark(&mut encoded);
            for code in codec::characters(text) {
                let is_encoded = stream.codec.encode(code, &mut encoded).is_some();
                if !is_encoded || encoded.len() >= ENCODED_BYTES {
                    put(number, stream, &encoded, budget)?;
                    encoded.clear();
                }
                if !is_encoded {
                    return Err(fault(Fault::InvalidArgument, "invalid character"));
                }
            }
            put(number, stream, &encoded, budget)
        })
    }

    /// Runs an operation that may write.
    fn output(
        &mut self,
        number: i64,
        operation: impl FnOnce(&mut Stream, &mut Budget) -> Result<()>,
    ) -> Result<()> {
        let stream = self.streams.get(number)?;
        match operation(stream, &mut self.budget) {
            Err(SystemError::Fault(Fault::ResourceVanished, _)) if number == STDOUT && !stream.is_owned => {
                Err(SystemError::ClosedPipe)
            }
            outcome => outcome,
        }
    }

    /// `origin` is 0 for the start, 1 for here and 2 for the end.
    pub(super) fn seek(&mut self, number: i64, offset: i64, origin: i64) -> Result<i64> {
        let position = match origin {
            0 if offset >= 0 => SeekFrom::Start(offset as u64),
            1 => SeekFrom::Current(offset),
            2 => SeekFrom::End(offset),
            _ => return Err(invalid_argument()),
        };
        self.check_seekable(number)?;
        Ok(self.streams.get(number)?.seek(position, &self.budget)? as i64)
    }

    pub(super) fn set_size(&mut self, number: i64, size: i64) -> Result<()> {
        let size = u64::try_from(size).map_err(|_| invalid_argument())?;
        self.check_seekable(number)?;
        Ok(self.streams.get(number)?.file(&self.budget)?.set_len(size)?)
    }

    /// A sandboxed program must not get at the rest of a file of which it was given one end.
    fn check_seekable(&mut self, number: i64) -> Result<()> {
        let stream = self.streams.get(number)?;
        match stream.device {
            Device::Standard(_) if self.sandbox || !stream.is_owned => Err(not_seekable()),
            _ => Ok(()),
        }
    }

    /// Makes stream `target`, or a new one if that is negative, lead where `source` does.
    pub(super) fn duplicate(&mut self, source: i64, target: i64) -> Result<i64> {
        self.check_files()?;
        self.flush(source)?;
        let source = self.streams.get(source)?;
        if source.lock.is_some() {
            source.file(&self.budget)?;
        }
        let file = source.device.file().ok_or_else(not_of_the_system)?.try_clone()?;
        let mut copy = Stream::new(Device::File(file), source.readable, source.writable);
        copy.buffering = source.buffering;
        if target < 0 {
            return Ok(self.streams.add(copy));
        }
        self.close(target)?;
        self.streams.replace(target, copy)?;
        Ok(target)
    }

    /// `events` are as `stream.poll` takes them.
    pub(super) fn poll(&mut self, events: &[i64], time: i64) -> Result<i64> {
        let deadline = self.instant(time);
        if events.is_empty() && deadline.is_none() && self.sandbox {
            return Err(fault(Fault::PermissionDenied, "the sandbox allows no endless sleep"));
        }
        let mut awaited = Vec::new();
        for (index, event) in (0..).zip(events) {
            let (number, to_write) = (event >> 1, event & 1 == 1);
            if number == STDIN {
                self.reader(number)?.show_prompt()?;
            }
            let stream = self.streams.get(number)?;
            if to_write { stream.prepare_to_write(&self.budget) } else { stream.check_readable() }?;
            let is_buffered = !stream.unread().is_empty() && !stream.is_starved;
            let has_input = !to_write && (stream.is_end_pending || is_buffered);
            match stream.device.awaited(to_write) {
                Some(descriptor) if !has_input => awaited.push(descriptor),
                _ => return Ok(index),
            }
        }
        let ready = if self.budget.parks {
            self.budget
                .wait(&awaited, deadline.map(|deadline| deadline.saturating_duration_since(Instant::now())))
        } else {
            self.sleep(&awaited, deadline)
        };
        Ok(ready?.map_or(-1, |index| index as i64))
    }
}

/// Writes as many of the bytes as the limit on output allows. It holds only for the standard streams.
#[inline]
fn put(number: i64, stream: &mut Stream, bytes: &[u8], budget: &mut Budget) -> Result<()> {
    if number != STDOUT && number != STDERR {
        return stream.put(bytes, budget);
    }
    let allowed = bytes.len().min(budget.output_limit.saturating_sub(budget.output));
    budget.output += allowed;
    stream.put(&bytes[..allowed], budget)?;
    if allowed < bytes.len() { Err(SystemError::TooMuchOutput) } else { Ok(()) }
}

pub(super) fn not_of_the_system() -> SystemError {
    fault(Fault::IllegalOperation, "handle is not a file descriptor")
}
