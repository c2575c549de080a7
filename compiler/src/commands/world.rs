//! Gives the reference evaluator the same streams, files and Unicode tables that the VM has.

use gmachine_bytecode::{Fault, Primitive};
use gmachine_vm::system::{System, SystemError};
use gmachine_vm::text;
use gmc_eval::{Datum, Interruption, Outcome, World};

pub(super) struct SystemWorld<'a>(pub &'a mut System);

impl World for SystemWorld<'_> {
    fn perform(&mut self, primitive: Primitive, operands: &[Datum]) -> Result<Datum, Interruption> {
        perform(self.0, primitive, operands).map_err(|error| match error {
            SystemError::Fault(fault, message) => Interruption::Fault(fault, message),
            SystemError::ClosedPipe => Interruption::End(Outcome::Exited(0)),
            SystemError::OutOfMemory => Interruption::End(Outcome::OutOfMemory),
        })
    }
}

fn perform(system: &mut System, primitive: Primitive, operands: &[Datum]) -> Result<Datum, SystemError> {
    use Datum::{Bool, Bytes, Int};
    use Primitive::*;
    let unit = |()| Datum::Unit;
    Ok(match (primitive, operands) {
        (CharCategory, &[Int(code)]) => Int(text::category(code)),
        (CharToUpper, &[Int(code)]) => Int(text::to_upper(code)),
        (CharToLower, &[Int(code)]) => Int(text::to_lower(code)),
        (CharToTitle, &[Int(code)]) => Int(text::to_title(code)),
        (ProgramArgumentCount, []) => Int(system.arguments.len() as i64),
        (ProgramArgument, &[Int(index)]) => Bytes(system.argument(index)?.to_vec()),
        (SystemEnvironment, []) => Bytes(system.environment()),
        (SystemCpuTime, []) => Int(system.cpu_time()),
        (SystemWallTime, []) => Int(system.wall_time()),
        (SystemRealTime, []) => Int(system.real_time()),
        (FileOpen, [Bytes(path), Int(mode)]) => Int(system.open(path, *mode)?),
        (FileKind, [Bytes(path)]) => Int(system.file_kind(path)?),
        (FileRemove, [Bytes(path)]) => unit(system.remove(path)?),
        (StreamClose, &[Int(stream)]) => unit(system.close(stream)?),
        (StreamFlush, &[Int(stream)]) => unit(system.flush(stream)?),
        (StreamSetBuffering, &[Int(stream), Int(mode)]) => unit(system.set_buffering(stream, mode)?),
        (StreamPutChar, &[Int(stream), Int(code)]) => unit(system.put_char(stream, code)?),
        (StreamWrite, [Int(stream), Bytes(bytes)]) => unit(system.write(*stream, bytes)?),
        (StreamGetChar, &[Int(stream)]) => Int(system.get_char(stream)?),
        (StreamPeekChar, &[Int(stream)]) => Int(system.peek_char(stream)?),
        (StreamAtEnd, &[Int(stream)]) => Bool(system.at_end(stream)?),
        (StreamReadLine, &[Int(stream)]) => Bytes(system.read_line(stream)?),
        (StreamRead, &[Int(stream), Int(most)]) => Bytes(system.read(stream, most)?.to_vec()),
        (StreamReadText, &[Int(stream)]) => Bytes(system.read_text(stream)?.to_vec()),
        (StreamSeek, &[Int(stream), Int(offset), Int(origin)]) => Int(system.seek(stream, offset, origin)?),
        (StreamSetSize, &[Int(stream), Int(size)]) => unit(system.set_size(stream, size)?),
        (StreamIsTerminal, &[Int(stream)]) => Bool(system.is_terminal(stream)?),
        _ => {
            let message = format!("the reference evaluator has no host for {}", primitive.name());
            return Err(SystemError::Fault(Fault::Host, message));
        }
    })
}
