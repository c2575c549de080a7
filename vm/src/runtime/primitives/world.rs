//! The primitives that reach outside the machine.

use gmachine_bytecode::{Fault, Operand, Primitive};

use super::{BYTES_PER_FUEL, Operands, Result, out_of_bounds};
use crate::code::PrimitiveCall;
use crate::heap::Exhausted;
use crate::node::Bytes;
use crate::outcome::RunError;
use crate::runtime::threads::Event;
use crate::runtime::{Runtime, Trap};
use crate::system::{self, Answer, Argument, STDERR, STREAM_BYTES, System, SystemError};
use crate::value::Value;

/// What a lazy string pays at its start for the text that it may decode ahead of its reader.
const LAZY_STRING_FUEL: u64 = 128;
/// What a shell reports of a process that Ctrl-C has ended.
const INTERRUPTED_STATUS: i32 = 130;

impl Runtime {
    /// Tells the world about the run that starts or goes on.
    pub(in crate::runtime) fn enter_world(&mut self) {
        let budget = &mut self.system.budget;
        budget.capture_limit = self.state.heap.max_bytes();
        budget.is_counted = self.code.instruments.fuel || self.code.instruments.steps;
        budget.interrupt = self.meter.interrupt.clone();
        self.system.resume();
    }

    pub(super) fn world_primitive(&mut self, primitive: Primitive, operands: &Operands) -> Result {
        match primitive {
            Primitive::ProgramAbort => {
                let message = super::excerpt(operands.bytes(0).contents(), 1 << 20);
                Err(self.end(RunError::Failed(message)))
            }
            Primitive::ProgramExit => Err(self.end(RunError::Exited(operands.int(0) as i32))),
            Primitive::ProgramInterrupt => {
                let is_granted = self.system.end_as_interrupted();
                Err(self.end(if is_granted {
                    RunError::Interrupted
                } else {
                    RunError::Exited(INTERRUPTED_STATUS)
                }))
            }
            Primitive::HostCall => self.call_host(operands),
            Primitive::HostDefines => {
                let name = operands.bytes(0);
                self.afford(0, name.length())?;
                Ok(Value::bool(self.host_functions.contains_key(name.contents())))
            }
            Primitive::StreamUnpack => {
                self.surcharge(LAZY_STRING_FUEL)?;
                let stream = Value::try_small(operands.int(0));
                Ok(stream.map_or(operands.0[1], |stream| self.unread_text(stream, operands.0[1])))
            }
            _ => self
                .thread_primitive(primitive, operands)
                .unwrap_or_else(|| self.system_primitive(primitive, operands)),
        }
    }

    fn system_primitive(&mut self, primitive: Primitive, operands: &Operands) -> Result {
        let arrays = operands.0.map(Bytes::of);
        let mut arguments = [Argument::Int(0); PrimitiveCall::MOST_OPERANDS];
        let mut count = primitive.operands().iter().take_while(|kind| **kind != Operand::Ref).count();
        for (index, argument) in arguments[..count].iter_mut().enumerate() {
            *argument = match &arrays[index] {
                Some(bytes) => Argument::Bytes(bytes.contents()),
                None => Argument::Int(operands.int(index)),
            };
        }
        if let (Primitive::StreamWrite | Primitive::StreamWriteText, Some(bytes)) = (primitive, &arrays[1]) {
            let slice = bytes.slice(operands.int(2), operands.int(3)).ok_or_else(out_of_bounds)?;
            (arguments[1], count) = (Argument::Bytes(slice), 2);
        }
        let answer = self.ask_system(|system| system.perform(primitive, &arguments[..count]))?;
        let heap = &mut self.state.heap;
        match primitive {
            Primitive::StreamOwn if operands.int(0) > STDERR => {
                heap.owners.insert(operands.int(0), operands.cell(1), STREAM_BYTES)
            }
            Primitive::StreamClose => heap.owners.remove(operands.int(0)),
            _ => {}
        }
        Ok(match answer {
            Answer::Unit => Value::UNIT,
            Answer::Bool(truth) => Value::bool(truth),
            Answer::Int(number) => heap.int(number),
            Answer::Bytes(contents) => heap.bytes(&contents)?,
        })
    }

    /// The thunk of a stream's unread text is that of a string, with the stream in the place of the bytes.
    /// It executes no instruction, so the count is the same wherever one stretch of the text ends.
    fn unread_text(&mut self, stream: Value, tail: Value) -> Value {
        self.unpacking(stream, 0, tail)
    }

    /// Runs that thunk.
    pub(super) fn read_lazily(&mut self, stream: i64, tail: Value) -> Result {
        let text = self.ask_system(|system| system.lazy_text(stream))?;
        if text.is_empty() {
            return Ok(tail);
        }
        let bytes = Bytes::of(self.state.heap.bytes(&text)?).expect("it was just made");
        let rest = self.unread_text(Value::small(stream), tail);
        Ok(self.unpack(bytes, 0, rest))
    }

    /// Gives an operation its budget, and collects what it has spent.
    #[inline]
    fn ask_system<T>(&mut self, operation: impl FnOnce(&mut System) -> system::Result<T>) -> Result<T> {
        while let Some(stream) = self.state.heap.owners.pop_lost() {
            self.system.close_lost(stream);
        }
        (self.system.budget.fuel, self.system.budget.spent) = (self.affordable(), 0);
        self.system.budget.memory = self.state.heap.unused_bytes();
        let outcome = operation(&mut self.system);
        self.state.heap.hold(self.system.held_bytes());
        self.surcharge(self.system.budget.spent)?;
        outcome.map_err(|error| self.trap_for(error))
    }

    #[cold]
    fn trap_for(&mut self, error: SystemError) -> Trap {
        match error {
            SystemError::Fault(fault, message) => Trap::Fault(fault, message),
            SystemError::ClosedPipe => Trap::Stop(RunError::Exited(0)),
            SystemError::OutOfMemory => Trap::Exhausted(Exhausted::Limit),
            SystemError::NeedsCollection(bytes) => Trap::CollectFully(bytes),
            SystemError::TooMuchOutput => {
                Trap::Stop(RunError::OutputExhausted { limit: self.system.budget.output_limit })
            }
            SystemError::OutOfFuel => Trap::Stop(RunError::OutOfFuel),
            SystemError::Interrupted => self.interruption(Event::SignalWhileWaiting),
            SystemError::WouldBlock => Trap::Notify(Event::WouldBlock),
        }
    }

    /// A program can ask for collections as often as it likes, so it pays for those, by
    /// the whole megabyte that is live.
    ///
    /// # Safety
    /// The caller holds no value.
    pub(in crate::runtime) unsafe fn collect_on_request(&mut self, wanted_bytes: usize) -> Result<()> {
        self.state.heap.request_major();
        // SAFETY: the caller's promise.
        unsafe { self.collect(wanted_bytes.max(1)) }.map_err(Trap::Stop)?;
        if wanted_bytes > 0 {
            return Ok(());
        }
        const MEGABYTE: usize = 1 << 20;
        let live = self.state.heap.max_bytes() - self.state.heap.unused_bytes();
        let cost = (live / MEGABYTE * MEGABYTE + MEGABYTE / 16) / BYTES_PER_FUEL;
        self.surcharge_between_turns((cost as u64).min(self.affordable()));
        Ok(())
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
