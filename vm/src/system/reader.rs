//! The ways of reading from a stream.
//!
//! A read looks ahead in the stream's buffer, and consumes nothing until it has all that it will give and has
//! paid for it. So it can stop for fuel, memory or an interrupt, and be tried again.
//!
//! A program's count of instructions must not depend on how its input arrives. So what a read gives depends
//! on the bytes alone, unless its very purpose is to give what has arrived.

use std::time::Duration;

use gmachine_bytecode::Fault;

use super::budget::{BYTES_PER_FUEL, Budget};
use super::codec::{self, Next};
use super::error::{Result, SystemError, fault, invalid_argument};
use super::stream::{BUFFER_BYTES, Stream};
use crate::text;

/// A lazy string is decoded about this many bytes at a time.
pub(super) const LAZY_BYTES: usize = 4096;

pub(super) const INVALID_SEQUENCE: &str = "invalid byte sequence";

/// How much a read waits for. None gives more than it was asked for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// What has arrived, which may be nothing.
    Arrived,
    /// What has arrived, once there is something.
    Some,
    /// What one filling of the buffer gives. It costs nothing, and is for lists that hide its bounds.
    Hidden,
    /// All that was asked for.
    Block,
    /// Up to and including a newline.
    Line,
    /// The same, but it does not include the newline, and the end of the input is a fault.
    BareLine,
}

pub(super) struct Reader<'a> {
    pub stream: &'a mut Stream,
    /// The standard output, if this is the standard input: whoever gives it may be waiting for a prompt.
    pub prompt: Option<&'a mut Stream>,
    pub budget: &'a mut Budget,
    /// What was wrong with the last input that did not decode.
    pub diagnosis: &'a mut String,
}

/// What asking for more input has led to.
#[derive(PartialEq)]
enum More {
    Came,
    NotYet,
    Ended,
}

impl Reader<'_> {
    /// The numbers are those of `stream.take`.
    ///
    /// The pieces of a lazy text or byte string are seen by the code that walks it, and a dialogue needs each
    /// line as soon as it is there. Only pieces of one line meet both needs. They are slower than pieces of
    /// whatever has arrived, so they are cut only where something counts.
    pub fn extent(&self, number: i64) -> Result<Extent> {
        Ok(match number {
            0 => Extent::Arrived,
            1 => Extent::Some,
            2 if self.stream.is_stored => Extent::Block,
            2 if self.budget.is_counted && !self.stream.is_terminal => Extent::Line,
            2 => Extent::Some,
            3 => Extent::Block,
            _ => return Err(invalid_argument()),
        })
    }

    pub fn show_prompt(&mut self) -> Result<()> {
        let Some(output) = &mut self.prompt else { return Ok(()) };
        match output.flush(self.budget) {
            Err(failure @ SystemError::Fault(..)) if output.is_owned => {
                output.pending_failure = Some(failure)
            }
            Err(SystemError::Fault(Fault::ResourceVanished, _)) => return Err(SystemError::ClosedPipe),
            outcome => return outcome,
        }
        Ok(())
    }

    /// Waits for more input, and says whether any came.
    fn fill(&mut self) -> Result<bool> {
        self.show_prompt()?;
        self.stream.fill(self.budget)
    }

    /// Gets more input for a read that has looked at `seen` bytes, and has `result` bytes to give.
    fn more(&mut self, extent: Extent, seen: usize, result: usize) -> Result<More> {
        if extent == Extent::Hidden && result > 0 {
            return Ok(More::NotYet);
        }
        if extent == Extent::Arrived || (extent == Extent::Some && result > 0) {
            // A host's reader cannot be asked whether it would wait.
            let is_ready = match self.stream.device.awaited(false) {
                Some(awaited) => self.budget.wait(&[awaited], Some(Duration::ZERO))?.is_some(),
                None => result == 0,
            };
            if !is_ready && !self.stream.is_end_pending {
                self.show_prompt()?;
                return Ok(More::NotYet);
            }
        }
        self.budget.check_work(seen)?;
        self.budget.check_memory(result + result.max(seen))?;
        if self.fill()? {
            return Ok(More::Came);
        }
        let is_early = extent == Extent::Hidden || (result > 0 && extent != Extent::BareLine);
        self.stream.is_end_pending = is_early && self.stream.is_terminal;
        Ok(More::Ended)
    }

    pub fn at_end(&mut self) -> Result<bool> {
        Ok(self.stream.unread().is_empty() && !self.fill()?)
    }

    /// What one filling of the buffer gives, of at most this many bytes.
    pub fn buffered_bytes(&mut self, most: usize) -> Result<Vec<u8>> {
        let length = if most == 0 || self.at_end()? { 0 } else { self.stream.unread().len().min(most) };
        self.budget.spend(length)?;
        Ok(self.stream.take(length))
    }

    pub fn bytes(&mut self, most: usize, extent: Extent) -> Result<Vec<u8>> {
        let mut length = 0;
        loop {
            let unread = self.stream.unread();
            let new = &unread[length..unread.len().min(most)];
            if extent == Extent::Line
                && let Some(at) = new.iter().position(|byte| *byte == b'\n')
            {
                length += at + 1;
                break;
            }
            length += new.len();
            if length == most || self.more(extent, length, length)? != More::Came {
                break;
            }
        }
        self.budget.spend(length)?;
        Ok(self.stream.take(length))
    }

    /// The text of about `most` bytes at most. It ends before a byte that does not decode, which is a fault
    /// only at the start, or in a bare line.
    pub fn text(&mut self, most: usize, extent: Extent) -> Result<Vec<u8>> {
        let by_line = matches!(extent, Extent::Line | Extent::BareLine);
        let (mut text, mut at, mut is_end) = (Vec::new(), 0, false);
        while at < most {
            let mut next = Next::Incomplete;
            if self.pass_mark(is_end) {
                let (codec, rest) = (&self.stream.codec, &self.stream.unread()[at..]);
                let plain = codec.plain_length(&rest[..rest.len().min(most - at)], by_line);
                text.try_reserve(plain).map_err(|_| SystemError::OutOfMemory)?;
                text.extend_from_slice(&rest[..plain]);
                at += plain;
                next = codec.next(&rest[plain..], is_end);
            }
            match next {
                _ if at >= most => break,
                Next::Character { code: 10, length } if by_line => {
                    text.extend((extent == Extent::Line).then_some(b'\n'));
                    at += length;
                    break;
                }
                Next::Character { code, length } => {
                    text.extend_from_slice(text::encode(code.into(), &mut [0; 4]));
                    at += length;
                }
                Next::Ignored if at == 0 => self.ignore_byte()?,
                Next::Ignored if by_line || extent == Extent::Block => at += 1,
                Next::Invalid if at == 0 || extent == Extent::BareLine => return Err(self.invalid(at)),
                Next::Ignored | Next::Invalid => break,
                Next::Incomplete if !is_end => match self.more(extent, at, text.len())? {
                    More::Came => {}
                    More::NotYet => {
                        self.stream.is_starved = extent == Extent::Arrived;
                        break;
                    }
                    More::Ended => is_end = true,
                },
                Next::Incomplete if at == 0 && matches!(extent, Extent::Arrived | Extent::BareLine) => {
                    return Err(fault(Fault::EndOfFile, "end of file"));
                }
                Next::Incomplete => break,
            }
        }
        if extent != Extent::Hidden {
            self.budget.spend(at)?;
        }
        self.stream.skip(at);
        Ok(text)
    }

    /// The next character, or -1 at the end. One that stays to be read is not part of a translated line end.
    pub fn character(&mut self, advance: bool) -> Result<i64> {
        let mut is_end = false;
        loop {
            let next = match self.pass_mark(is_end) {
                false => Next::Incomplete,
                true if advance => self.stream.codec.next(self.stream.unread(), is_end),
                true => self.stream.codec.next_character(self.stream.unread(), is_end),
            };
            match next {
                Next::Character { code, length } => {
                    self.stream.skip(if advance { length } else { 0 });
                    return Ok(code.into());
                }
                Next::Incomplete if is_end => return Ok(-1),
                Next::Incomplete => is_end = !self.fill()?,
                Next::Ignored => self.ignore_byte()?,
                Next::Invalid => return Err(self.invalid(0)),
            }
        }
    }

    /// Passes over a byte-order mark, and says whether the input is known to be past that place.
    #[inline]
    fn pass_mark(&mut self, is_end: bool) -> bool {
        let Some(length) = self.stream.read_mark(is_end) else { return false };
        if length > 0 {
            self.stream.skip(length);
        }
        true
    }

    /// Each is paid for by itself, so that the price does not depend on how many came together.
    fn ignore_byte(&mut self) -> Result<()> {
        self.budget.spend(BYTES_PER_FUEL)?;
        self.stream.skip(1);
        Ok(())
    }

    /// The failure for a byte so far ahead. The line before it stays to be read, unless that is long.
    fn invalid(&mut self, at: usize) -> SystemError {
        if let Err(out_of_fuel) = self.budget.spend(at) {
            return out_of_fuel;
        }
        let (offset, rest) = (self.stream.offset + at as u64, &self.stream.unread()[at..]);
        *self.diagnosis = codec::diagnose(&self.stream.codec, offset, rest);
        self.stream.skip(if at > BUFFER_BYTES { at } else { 0 });
        invalid_sequence()
    }

    /// The next character in the machine's own form of UTF-8, and its length. It is -1 at the end.
    pub fn raw_character(&mut self) -> Result<(i64, usize)> {
        loop {
            match text::decode(self.stream.unread()) {
                text::Decoded::Character { code, length } => return Ok((code.into(), length)),
                text::Decoded::Incomplete if self.fill()? => {}
                _ if self.stream.unread().is_empty() => return Ok((-1, 0)),
                _ => return Err(invalid_sequence()),
            }
        }
    }

    /// Whole characters of that form, from what one filling of the buffer gives.
    pub fn raw_text(&mut self) -> Result<Vec<u8>> {
        let (_, mut length) = self.raw_character()?;
        while length < LAZY_BYTES
            && let text::Decoded::Character { length: more, .. } =
                text::decode(&self.stream.unread()[length..])
        {
            length += more;
        }
        self.budget.spend(length)?;
        Ok(self.stream.take(length))
    }
}

fn invalid_sequence() -> SystemError {
    fault(Fault::InvalidArgument, INVALID_SEQUENCE)
}
