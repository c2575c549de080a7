//! The one entry for the primitives of the world, which the VM and the reference evaluator share.

use std::fs;

use gmachine_bytecode::{Fault, Primitive};

use self::Argument::{Bytes, Int};
use super::error::{Result, SystemError, fault, invalid_argument};
use super::files::path_bytes;
use super::processes::Request;
use super::reader::{Extent, LAZY_BYTES};
use super::streams::not_of_the_system;
use super::{BYTES_PER_FUEL, System, os, real_time, terminal};
use crate::text;

/// What a call of the operating system costs, as a pass over so many bytes.
const CALL_BYTES: usize = 2048;
/// `stream.decode` gives the text of about so many bytes at most.
const TEXT_BYTES: usize = 16 << 10;
/// The most streams that `stream.poll` takes.
const MOST_WORDS: usize = 1024;

/// An operand.
#[derive(Debug, Clone, Copy)]
pub enum Argument<'a> {
    Int(i64),
    Bytes(&'a [u8]),
}

/// A result.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Answer {
    Unit,
    Bool(bool),
    Int(i64),
    Bytes(Vec<u8>),
}

impl System {
    /// Carries out a primitive named `program.argument…`, `system.`, `file.`, `stream.`, `terminal.`,
    /// `process.`, `wait.` or `signal.`.
    ///
    /// The operands are those of its row that are numbers or bytes, but a write gets just the stream and the
    /// bytes to write. `stream.unpack` gives the first stretch of its text, and `thread.turn` the turn's length.
    #[inline]
    pub fn perform(&mut self, primitive: Primitive, operands: &[Argument]) -> Result<Answer> {
        use Primitive::*;
        let mut outcome = self.on_stream(primitive, operands);
        if let Err(SystemError::Fault(Fault::ResourceExhausted, _)) = outcome
            && matches!(
                primitive,
                FileOpen | FileCreate | FileList | StreamDuplicate | ProcessPipe | ProcessSpawn
            )
            && !self.has_collected
        {
            // Streams that nothing reaches may have taken all the descriptors.
            outcome = Err(SystemError::NeedsCollection(0));
        }
        self.has_collected = matches!(outcome, Err(SystemError::NeedsCollection(0)));
        outcome
    }

    /// The next stretch of the list that `stream.unpack` gives. It is empty at the end, and at a failure,
    /// which the next read will meet again.
    pub fn lazy_text(&mut self, stream: i64) -> Result<Vec<u8>> {
        match self.reader(stream).and_then(|mut reader| reader.text(LAZY_BYTES, Extent::Hidden)) {
            Err(SystemError::Fault(..)) => Ok(Vec::new()),
            outcome => outcome,
        }
    }

    /// Each family passes on what is not its own to the next.
    #[inline]
    fn on_stream(&mut self, primitive: Primitive, operands: &[Argument]) -> Result<Answer> {
        use Primitive::*;
        Ok(match (primitive, operands) {
            (StreamWrite, &[Int(stream), Bytes(bytes)]) => self.write(stream, bytes)?.into(),
            (StreamWriteText, &[Int(stream), Bytes(text)]) => self.write_text(stream, text)?.into(),
            (StreamPutChar, &[Int(stream), Int(code)]) => {
                self.write(stream, text::encode(code, &mut [0; 4]))?.into()
            }
            (StreamWriteChar, &[Int(stream), Int(code)]) => {
                self.write_text(stream, text::encode(code, &mut [0; 4]))?.into()
            }
            (StreamFlush, &[Int(stream)]) => self.flush(stream)?.into(),
            (StreamClose, &[Int(stream)]) => self.close(stream)?.into(),
            (StreamAtEnd, &[Int(stream)]) => self.reader(stream)?.at_end()?.into(),
            (StreamGetChar | StreamPeekChar, &[Int(stream)]) => {
                let mut reader = self.reader(stream)?;
                let (code, length) = reader.raw_character()?;
                reader.stream.skip(if primitive == StreamGetChar { length } else { 0 });
                code.into()
            }
            (StreamReadLine, &[Int(stream)]) => self.reader(stream)?.bytes(usize::MAX, Extent::Line)?.into(),
            (StreamRead, &[Int(stream), Int(most)]) => {
                self.reader(stream)?.buffered_bytes(size(most)?)?.into()
            }
            (StreamReadText, &[Int(stream)]) => self.reader(stream)?.raw_text()?.into(),
            (StreamTake, &[Int(stream), Int(most), Int(extent)]) => {
                let mut reader = self.reader(stream)?;
                reader.bytes(size(most)?, reader.extent(extent)?)?.into()
            }
            (StreamDecode, &[Int(stream), Int(extent)]) => {
                let mut reader = self.reader(stream)?;
                reader.text(TEXT_BYTES, reader.extent(extent)?)?.into()
            }
            (StreamDecodeLine, &[Int(stream)]) => {
                self.reader(stream)?.text(usize::MAX, Extent::BareLine)?.into()
            }
            (StreamDecodeChar, &[Int(stream), Int(advance)]) => {
                self.reader(stream)?.character(advance != 0)?.into()
            }
            (StreamUnpack, &[Int(stream)]) => self.lazy_text(stream)?.into(),
            (StreamSeek, &[Int(stream), Int(offset), Int(origin)]) => {
                self.seek(stream, offset, origin)?.into()
            }
            (StreamSetSize, &[Int(stream), Int(size)]) => self.set_size(stream, size)?.into(),
            (StreamIsTerminal, &[Int(stream)]) => self.stream(stream)?.is_terminal.into(),
            (StreamSetBuffering, &[Int(stream), Int(mode)]) => self.set_buffering(stream, mode)?.into(),
            (StreamSetEncoding, &[Int(stream), Int(scheme), Int(on_failure)]) => self
                .stream(stream)?
                .codec
                .set_encoding(scheme, on_failure)
                .ok_or_else(invalid_argument)?
                .into(),
            (StreamSetCodePage, &[Int(stream), Bytes(text)]) => {
                self.stream(stream)?.codec.set_code_page(text);
                Answer::Unit
            }
            (StreamSetNewlines, &[Int(stream), Int(input), Int(output)]) => {
                let codec = &mut self.stream(stream)?.codec;
                (codec.reads_returns, codec.writes_returns) = (input != 0, output != 0);
                Answer::Unit
            }
            (StreamOwn, &[Int(stream)]) => {
                self.stream(stream)?.is_owned = true;
                Answer::Unit
            }
            (StreamMarkLazy, &[Int(stream)]) => {
                self.stream(stream)?.is_read_lazily = true;
                Answer::Unit
            }
            (StreamCloseLost, []) if self.has_collected || self.streams.files.is_empty() => Answer::Unit,
            (StreamCloseLost, []) => return Err(SystemError::NeedsCollection(0)),
            (StreamDiagnosis, &[Bytes(message)]) => self.diagnosis_for(message)?.into(),
            _ => return self.on_program(primitive, operands),
        })
    }

    #[inline(never)]
    fn on_program(&mut self, primitive: Primitive, operands: &[Argument]) -> Result<Answer> {
        use Primitive::*;
        Ok(match (primitive, operands) {
            (ProgramArgumentCount, []) => (self.arguments.len() as i64).into(),
            (ProgramArgument, &[Int(index)]) => self.argument(index)?.into(),
            (SystemEnvironment, []) => self.environment()?.into(),
            (SystemCpuTime, []) => self.cpu_time().into(),
            (SystemNoteException, []) => {
                self.has_uncaught_exception = true;
                Answer::Unit
            }
            (SystemWallTime, []) => self.wall_time().into(),
            (SystemRealTime, []) => real_time().into(),
            (ThreadTurn, []) => (self.next_turn().instructions as i64).into(),
            (WaitBegin, &[Int(key), Int(time)]) => {
                self.begin_wait(key, time);
                Answer::Unit
            }
            (WaitCancel, &[Int(key)]) => {
                self.waits.cancel(key);
                Answer::Unit
            }
            (SignalNext, []) => self.next_signal().into(),
            (FileOpen, &[Bytes(path), Int(mode)]) => self.open(path, mode)?.into(),
            (FileKind, &[Bytes(path)]) => self.file_kind(path)?.into(),
            (FileRemove, &[Bytes(path)]) => fs::remove_file(self.path(path)?)?.into(),
            _ => {
                self.budget.spend(CALL_BYTES)?;
                let outcome = self.on_system(primitive, operands);
                if let Err(
                    SystemError::NeedsCollection(_)
                    | SystemError::OutOfFuel
                    | SystemError::Interrupted
                    | SystemError::WouldBlock,
                ) = outcome
                {
                    // The call is paid for when it is tried again. Time that it has slept is paid for now.
                    self.budget.spent -= (CALL_BYTES / BYTES_PER_FUEL) as u64;
                }
                outcome?
            }
        })
    }

    fn on_system(&mut self, primitive: Primitive, operands: &[Argument]) -> Result<Answer> {
        use Primitive::*;
        let permissions = |bits: i64| bits as u32 & 0o7777;
        Ok(match (primitive, operands) {
            (FileCreate, &[Bytes(path), Int(bits)]) => self.create(path, permissions(bits))?.into(),
            (FileStatus, &[Bytes(path), Int(follows)]) => self.file_status(path, follows != 0)?.into(),
            (FileAccess, &[Bytes(path), Int(bits)]) => os::access(&self.path(path)?, bits as i32 & 7)?.into(),
            (FileList, &[Bytes(path)]) => self.list(path)?.into(),
            (FileMakeFolder, &[Bytes(path), Int(bits)]) => {
                os::make_folder(&self.path(path)?, permissions(bits))?.into()
            }
            (FileRemoveFolder, &[Bytes(path)]) => fs::remove_dir(self.path(path)?)?.into(),
            (FileEnterFolder, &[Bytes(path)]) => self.enter_folder(path)?.into(),
            (FileRename, &[Bytes(old), Bytes(new)]) => fs::rename(self.path(old)?, self.path(new)?)?.into(),
            (FileLink, &[Bytes(target), Bytes(path), Int(symbolic)]) => {
                self.link(target, path, symbolic != 0)?.into()
            }
            (FileReadLink, &[Bytes(path)]) => path_bytes(fs::read_link(self.path(path)?)?).into(),
            (FileResolve, &[Bytes(path)]) => path_bytes(fs::canonicalize(self.path(path)?)?).into(),
            (FileSetPermissions, &[Bytes(path), Int(bits)]) => {
                os::set_permissions(&self.path(path)?, permissions(bits))?.into()
            }
            (FileSetOwner, &[Bytes(path), Int(user), Int(group)]) => {
                os::set_owner(&self.path(path)?, user.try_into().ok(), group.try_into().ok())?.into()
            }
            (FileSetTimes, &[Bytes(path), Int(access), Int(modification)]) => {
                let times = [access, modification].map(|time| (time != i64::MIN).then_some(time));
                os::set_times(&self.path(path)?, times)?.into()
            }
            (StreamStatus, &[Int(stream)]) => self.stream_status(stream)?.into(),
            (StreamDuplicate, &[Int(source), Int(target)]) => self.duplicate(source, target)?.into(),
            (StreamPoll, &[Bytes(events), Int(time)]) => self.poll(&words(events)?, time)?.into(),
            (TerminalGet, &[Int(stream), Int(setting)]) => {
                terminal::get(self.stream(stream)?.device.file().ok_or_else(not_of_the_system)?, setting)?
                    .into()
            }
            (TerminalSet, &[Int(stream), Int(setting), Int(value)]) => {
                if self.sandbox && setting == terminal::SIGNALS {
                    return Err(fault(Fault::PermissionDenied, "the sandbox keeps the keyboard's signals"));
                }
                let file = self.streams.get(stream)?.device.file().ok_or_else(not_of_the_system)?;
                self.terminals.set(file, setting, value != 0)?.into()
            }
            (SystemExecutable, []) => {
                self.check_files()?;
                path_bytes(std::env::current_exe()?).into()
            }
            (SystemIdentity, &[Int(index)]) => self.identity(index)?.into(),
            (WaitNext, &[Int(sleeps)]) => self.next_wait(sleeps != 0)?.into(),
            (SignalSet, &[Int(signal), Int(manner)]) => self.set_signal(signal, manner)?.into(),
            (ProcessPipe, []) => self.pipe()?.into(),
            (
                ProcessSpawn,
                &[Bytes(command), Bytes(environment), Bytes(search_path), Bytes(folder), Bytes(numbers)],
            ) => {
                let numbers = &words(numbers)?;
                self.spawn(&Request { words: command, environment, search_path, folder, numbers })?.into()
            }
            (ProcessWait, &[Int(child), Int(manner)]) => self.wait_for(child, manner)?.into(),
            (ProcessSignal, &[Int(process), Int(signal)]) => self.signal(process, signal)?.into(),
            (HostDefines, _) => false.into(),
            _ => return Err(fault(Fault::Host, &format!("there is no host for {}", primitive.name()))),
        })
    }
}

fn size(most: i64) -> Result<usize> {
    usize::try_from(most).map_err(|_| fault(Fault::InvalidArgument, "illegal buffer size"))
}

/// Numbers as `bytes.write64` has written them.
fn words(bytes: &[u8]) -> Result<Vec<i64>> {
    match bytes.as_chunks() {
        (words, []) if words.len() <= MOST_WORDS => {
            Ok(words.iter().copied().map(i64::from_ne_bytes).collect())
        }
        _ => Err(invalid_argument()),
    }
}

impl From<()> for Answer {
    fn from((): ()) -> Answer {
        Answer::Unit
    }
}

impl From<bool> for Answer {
    fn from(truth: bool) -> Answer {
        Answer::Bool(truth)
    }
}

impl From<i64> for Answer {
    fn from(number: i64) -> Answer {
        Answer::Int(number)
    }
}

impl From<Vec<u8>> for Answer {
    fn from(bytes: Vec<u8>) -> Answer {
        Answer::Bytes(bytes)
    }
}
