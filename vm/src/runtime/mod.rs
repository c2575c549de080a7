//! The runtime: the loop that starts the code, and does whatever the code stops for.

mod fuel;
mod primitives;
mod unwinding;

use std::mem;
use std::sync::Arc;

use gmachine_bytecode::{Fault, Verified};
use rustc_hash::FxHashMap;

pub(crate) use self::fuel::Meter;
use crate::code::{Code, Ip, Site};
use crate::heap::{Exhausted, Heap, Roots};
use crate::memory::{OutOfMemory, WORD};
use crate::observe::{Observer, View};
use crate::operations::{Exit, Fixed, Restart, State};
use crate::outcome::RunError;
use crate::stack::{Frame, Stack};
use crate::system::{System, SystemError};
use crate::translate::{Budget, translate};
use crate::value::Value;

/// What translation may use even under a small heap limit.
const LEAST_CODE_BYTES: usize = 64 << 20;
/// How many kinds of node the message about a full heap names.
const CENSUS_LINES: usize = 6;

pub(crate) type HostFunction = Box<dyn FnMut(&[u8]) -> Result<Vec<u8>, String> + Send>;

pub(crate) struct Runtime {
    pub state: State,
    pub code: Code,
    pub system: System,
    pub host_functions: FxHashMap<Vec<u8>, HostFunction>,
    pub meter: Meter,
    max_stack_bytes: usize,
    code_budget: Budget,
    restart: Restart,
}

/// Why an operation or a primitive cannot go on.
pub(crate) enum Trap {
    /// It is to be tried again after a collection that leaves room for this many bytes.
    Collect(usize),
    Fault(Fault, String),
    Raise(Value),
    Exhausted(Exhausted),
    Stop(RunError),
}

impl Runtime {
    pub fn new(
        program: Arc<Verified>,
        max_heap_bytes: usize,
        max_stack_bytes: usize,
    ) -> Result<Runtime, OutOfMemory> {
        let mut stack = Stack::new(max_stack_bytes)?;
        let state = State {
            fuel: 0,
            reductions: 0,
            argument_count: 0,
            ip: Ip::NULL,
            frame: stack.clear(),
            value: Value::ZERO,
            constructor_tags: constructor_tags(&program),
            stack,
            heap: Heap::new(max_heap_bytes)?,
        };
        Ok(Runtime {
            state,
            code: Code::new(program),
            system: System::isolated(),
            host_functions: FxHashMap::default(),
            meter: Meter::default(),
            max_stack_bytes,
            code_budget: Budget(max_heap_bytes.max(LEAST_CODE_BYTES)),
            restart: Restart::AT_IP,
        })
    }

    pub fn extend(&mut self, program: Arc<Verified>) {
        self.state.constructor_tags = constructor_tags(&program);
        self.code.extend(program);
    }

    /// Empties the stack, and prepares to evaluate the graph that `build` makes. It may allocate a little.
    pub fn start(
        &mut self,
        build: impl FnOnce(&mut Runtime) -> Result<Value, OutOfMemory>,
    ) -> Result<(), RunError> {
        (self.state.frame, self.state.ip) = (self.state.stack.clear(), Fixed::Resume.ip());
        self.restart = Restart::AT_IP;
        self.state.frame.set(0, Value::UNIT);
        if self.state.heap.is_collection_due() {
            self.collect(0)?;
        }
        let graph = build(self)?;
        self.state.frame.set(0, graph);
        Ok(())
    }

    /// Runs until there is a value. After [`RunError::OutOfFuel`] it can be called again.
    pub fn run(&mut self, mut observer: Option<&mut (dyn Observer + '_)>) -> Result<Value, RunError> {
        self.system.memory_limit = self.state.heap.max_bytes();
        loop {
            let exit = self.state.execute(mem::replace(&mut self.restart, Restart::AT_IP));
            let served = match exit {
                Exit::Finished => return Ok(self.state.value),
                Exit::Observe => self.observe(observer.as_deref_mut()),
                _ => self.serve(exit),
            };
            if let Err(trap) = served {
                self.handle(trap)?;
            }
        }
    }

    #[inline]
    fn serve(&mut self, exit: Exit) -> Result<(), Trap> {
        match exit {
            Exit::GrowStack => return self.grow_stack(),
            Exit::GrowRememberedSet => self.state.heap.grow_remembered_set(),
            Exit::Translate => return self.translate(),
            Exit::OutOfFuel => return self.refuel(),
            // All the rest may allocate.
            _ if self.state.heap.is_collection_due() => return Err(Trap::Collect(0)),
            Exit::Primitive => return self.primitive(),
            Exit::Unpack => return self.continue_unpacking(),
            Exit::Thaw => return self.thaw(),
            Exit::Stuck => return Err(stuck(self.state.value)),
            Exit::Unmatched => {
                let subject = self.state.frame.get(self.state.ip.site().slot.index());
                return Err(misuse(format!("no case matches {}", self.describe(subject))));
            }
            Exit::NotAFunction => {
                return Err(misuse(format!("cannot apply {}", self.describe(self.state.value))));
            }
            Exit::NotAHole => return Err(misuse("only a hole or a root can be updated".to_owned())),
            _ => {}
        }
        Ok(())
    }

    fn handle(&mut self, trap: Trap) -> Result<(), RunError> {
        match trap {
            // Code that counts no fuel has no other point at which to notice an interrupt.
            Trap::Collect(_) if !self.code.instruments.fuel && self.meter.take_interrupt() => {
                Err(RunError::Interrupted)
            }
            Trap::Collect(bytes) => self.collect(bytes),
            Trap::Fault(fault, message) => self.raise_fault(fault, message),
            Trap::Raise(exception) => self.raise(exception, None),
            Trap::Exhausted(Exhausted::Limit) => Err(self.heap_exhausted(Vec::new())),
            Trap::Exhausted(Exhausted::System) => Err(RunError::OutOfMemory),
            Trap::Stop(error) => Err(error),
        }
    }

    /// The frame of the operation that has stopped, which must have a site.
    pub fn top_frame(&self) -> Frame {
        Frame::running(self.state.frame, self.state.ip.site().id)
    }

    fn collect(&mut self, wanted_bytes: usize) -> Result<(), RunError> {
        let top = self.top_frame();
        let State { heap, stack, frame, .. } = &mut self.state;
        let mut roots = Roots { stack, top, code: &self.code };
        match heap.collect(&mut roots, wanted_bytes) {
            Ok(()) => Ok(stack.trim(frame)?),
            Err(Exhausted::System) => Err(RunError::OutOfMemory),
            Err(Exhausted::Limit) => {
                let mut census = heap.census(&roots);
                census.push(("the object that was about to be made".to_owned(), wanted_bytes));
                Err(self.heap_exhausted(census))
            }
        }
    }

    fn heap_exhausted(&self, mut census: Vec<(String, usize)>) -> RunError {
        census.sort_by_key(|(_, bytes)| std::cmp::Reverse(*bytes));
        let most = census.first().map_or(0, |(_, bytes)| *bytes);
        census.retain(|(_, bytes)| *bytes > most / 100);
        census.truncate(CENSUS_LINES);
        RunError::HeapExhausted { limit: self.state.heap.max_bytes(), census }
    }

    /// The stack counts towards the heap's limit too, so that one limit bounds the whole process.
    fn grow_stack(&mut self) -> Result<(), Trap> {
        self.check_debt(0)?;
        let State { heap, stack, frame, .. } = &mut self.state;
        let most = self.max_stack_bytes.min(heap.spare_bytes()) / WORD;
        if stack.capacity() < most {
            return Ok(stack.resize((2 * stack.capacity()).clamp(1, most), frame)?);
        }
        if stack.capacity() >= self.max_stack_bytes / WORD {
            return Err(Trap::Stop(RunError::StackExhausted { limit: self.max_stack_bytes }));
        }
        let census = vec![("the stack".to_owned(), stack.capacity() * WORD)];
        Err(Trap::Stop(self.heap_exhausted(census)))
    }

    fn translate(&mut self) -> Result<(), Trap> {
        let routine = self.state.ip.untranslated_routine();
        let State { heap, stack, frame, ip, .. } = &mut self.state;
        let translation = translate(routine, &mut self.code, heap, &mut self.code_budget)?;
        stack.admit_frame(translation.slots, frame)?;
        routine.set_entry(translation.entry);
        *ip = translation.entry;
        Ok(())
    }

    fn observe(&mut self, observer: Option<&mut (dyn Observer + '_)>) -> Result<(), Trap> {
        let flow = observer.map(|observer| observer.step(&View::new(self)));
        self.state.ip = self.state.ip.after::<Site>();
        match flow {
            Some(std::ops::ControlFlow::Break(())) => Err(Trap::Stop(RunError::Interrupted)),
            _ => Ok(()),
        }
    }

    /// A value's kind, for a message.
    fn describe(&self, value: Value) -> String {
        match value.as_constructor() {
            Some(constructor) => format!("the constructor {}", self.code.program()[constructor].name),
            None => primitives::describe(value).to_owned(),
        }
    }
}

fn constructor_tags(program: &Verified) -> Vec<u32> {
    program.constructors.iter().map(|constructor| constructor.tag).collect()
}

/// What entering a thunk without code leads to.
fn stuck(thunk: Value) -> Trap {
    match thunk.state() {
        Value::RAISED => Trap::Raise(thunk.address().get(1)),
        Value::ABANDONED => {
            misuse("this value was being computed when an earlier run was cut short".to_owned())
        }
        _ => Trap::Fault(Fault::Loop, "<<loop>>".to_owned()),
    }
}

fn misuse(message: String) -> Trap {
    Trap::Fault(Fault::Misuse, message)
}

impl From<Exhausted> for Trap {
    fn from(exhausted: Exhausted) -> Trap {
        Trap::Exhausted(exhausted)
    }
}

impl From<OutOfMemory> for Trap {
    fn from(_: OutOfMemory) -> Trap {
        Trap::Exhausted(Exhausted::System)
    }
}

impl From<OutOfMemory> for RunError {
    fn from(_: OutOfMemory) -> RunError {
        RunError::OutOfMemory
    }
}

impl From<SystemError> for Trap {
    fn from(error: SystemError) -> Trap {
        match error {
            SystemError::Fault(fault, message) => Trap::Fault(fault, message),
            SystemError::ClosedPipe => Trap::Stop(RunError::Exited(0)),
            SystemError::OutOfMemory => Trap::Exhausted(Exhausted::Limit),
        }
    }
}
