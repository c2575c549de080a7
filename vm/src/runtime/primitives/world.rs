//! The primitives that reach outside the machine.

use gmachine_bytecode::{Fault, Primitive};

use super::{Operands, Result, out_of_bounds};
use crate::outcome::RunError;
use crate::runtime::{Runtime, Trap};
use crate::value::Value;

impl Runtime {
    pub(super) fn world_primitive(&mut self, primitive: Primitive, operands: &Operands) -> Result {
        use Primitive::*;
        let int = |index| operands.int(index);
        let unit = |()| Value::UNIT;
        let (system, heap) = (&mut self.system, &mut self.state.heap);
        Ok(match primitive {
            ProgramAbort => {
                let message = super::excerpt(operands.bytes(0).contents(), 1 << 20);
                return Err(self.end(RunError::Failed(message)));
            }
            ProgramExit => return Err(self.end(RunError::Exited(int(0) as i32))),
            ProgramArgumentCount => Value::small(system.arguments.len() as i64),
            ProgramArgument => heap.bytes(system.argument(int(0))?)?,
            SystemEnvironment => heap.bytes(&system.environment())?,
            SystemCpuTime => heap.int(system.cpu_time()),
            SystemWallTime => heap.int(system.wall_time()),
            SystemRealTime => heap.int(system.real_time()),
            FileOpen => heap.int(system.open(operands.bytes(0).contents(), int(1))?),
            FileKind => heap.int(system.file_kind(operands.bytes(0).contents())?),
            FileRemove => unit(system.remove(operands.bytes(0).contents())?),
            StreamClose => unit(system.close(int(0))?),
            StreamFlush => unit(system.flush(int(0))?),
            StreamSetBuffering => unit(system.set_buffering(int(0), int(1))?),
            StreamPutChar => unit(system.put_char(int(0), int(1))?),
            StreamWrite => {
                let bytes = operands.bytes(1);
                let slice = bytes.slice(int(2), int(3)).ok_or_else(out_of_bounds)?;
                self.afford(0, slice.len())?;
                unit(self.system.write(int(0), slice)?)
            }
            StreamGetChar => Value::small(system.get_char(int(0))?),
            StreamPeekChar => Value::small(system.peek_char(int(0))?),
            StreamAtEnd => Value::bool(system.at_end(int(0))?),
            StreamReadLine => heap.bytes(&system.read_line(int(0))?)?,
            StreamRead => heap.bytes(system.read(int(0), int(1))?)?,
            StreamReadText => heap.bytes(system.read_text(int(0))?)?,
            StreamSeek => heap.int(system.seek(int(0), int(1), int(2))?),
            StreamSetSize => unit(system.set_size(int(0), int(1))?),
            StreamIsTerminal => Value::bool(system.is_terminal(int(0))?),
            HostCall => self.call_host(operands)?,
            _ => unreachable!("{primitive:?} is translated to other operations"),
        })
    }

    /// Ends the run, unless it has already cost more than its fuel.
    fn end(&mut self, ending: RunError) -> Trap {
        let owed = self.debt([self.top_frame()].into_iter());
        if let Err(out_of_fuel) = self.check_debt(owed) {
            return out_of_fuel;
        }
        self.state.fuel -= owed;
        Trap::Stop(ending)
    }

    fn call_host(&mut self, operands: &Operands) -> Result {
        let (name, arguments) = (operands.bytes(0), operands.bytes(1));
        self.afford(0, name.length() + arguments.length())?;
        let failure = |problem: &str| {
            let name = super::excerpt(name.contents(), 200);
            Trap::Fault(Fault::Host, format!("the host function {name:?} {problem}"))
        };
        let function =
            self.host_functions.get_mut(name.contents()).ok_or_else(|| failure("is not defined"))?;
        let result = function(arguments.contents()).map_err(|error| failure(&format!("failed: {error}")))?;
        Ok(self.state.heap.bytes(&result)?)
    }
}
