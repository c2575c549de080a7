//! The runtime: the loop that starts the code, and does whatever the code stops for.

mod fuel;
mod primitives;
mod space;
mod unwinding;

use std::mem;
use std::sync::Arc;

use gmachine_bytecode::{Fault, Program, Verified};
use rustc_hash::FxHashMap;

pub(crate) use self::fuel::Meter;
use crate::code::{Code, Ip, ROUTINE_BYTES, Site};
use crate::heap::{Exhausted, Heap};
use crate::memory::OutOfMemory;
use crate::observe::{Observer, View};
use crate::operations::{Exit, Fixed, Restart, State};
use crate::outcome::RunError;
use crate::stack::{Frame, Stack};
use crate::system::System;
use crate::translate::{Budget, translate};
use crate::value::Value;

pub(crate) type HostFunction = Box<dyn FnMut(&[u8]) -> Result<Vec<u8>, String> + Send>;

pub(crate) struct Runtime {
    pub state: State,
    pub code: Code,
    pub system: System,
    pub host_functions: FxHashMap<Vec<u8>, HostFunction>,
    pub meter: Meter,
    max_stack_bytes: usize,
    /// What the heap had allocated when the stack last grew.
    allocated_at_growth: u64,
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
    ) -> Result<Runtime, RunError> {
        let mut code_budget = Budget::new(space::code_bytes(max_heap_bytes));
        if code_budget.spend(program.tables().supercombinators.len() * ROUTINE_BYTES).is_err() {
            return Err(space::code_exhausted(max_heap_bytes));
        }
        let mut stack = Stack::new(max_stack_bytes)?;
        let state = State {
            fuel: 0,
            surcharges: 0,
            is_metered: false,
            reductions: 0,
            argument_count: 0,
            ip: Ip::NULL,
            frame: stack.clear(),
            site: Fixed::Stop.site(),
            value: Value::ZERO,
            constructor_tags: constructor_tags(program.tables()),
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
            allocated_at_growth: 0,
            code_budget,
            restart: Restart::AT_IP,
        })
    }

    pub fn extend(&mut self, program: Arc<Verified>) {
        self.state.constructor_tags = constructor_tags(program.tables());
        self.code.extend(program);
    }

    /// Empties the stack, and prepares to evaluate the graph that `build` makes. It may allocate a little.
    pub fn start(
        &mut self,
        build: impl FnOnce(&mut Runtime) -> Result<Value, OutOfMemory>,
    ) -> Result<(), RunError> {
        (self.state.frame, self.state.ip) = (self.state.stack.clear(), Fixed::Resume.ip());
        (self.state.site, self.restart) = (Fixed::Resume.site(), Restart::AT_IP);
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
        self.enter_world();
        self.state.is_metered = self.code.instruments.fuel;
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
            Exit::GrowStack => {
                return self.grow_stack(self.state.frame.plus_bytes(self.state.ip.site().frame_bytes));
            }
            Exit::GrowStackAtEntry => return self.grow_stack(self.state.frame),
            Exit::Translate => return self.translate(),
            Exit::OutOfFuel => return self.refuel(),
            // All the rest may allocate, or add to what a collection clears.
            _ if self.state.heap.is_collection_due() => return Err(Trap::Collect(0)),
            Exit::Primitive => return self.primitive(),
            Exit::GrowRememberedSet => self.state.heap.grow_remembered_set(),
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
            Trap::Exhausted(what) => Err(self.exhausted(what)),
            Trap::Stop(error) => Err(error),
        }
    }

    /// The frame of the code that has stopped.
    pub fn top_frame(&self) -> Frame {
        Frame::running(self.state.frame, self.state.site)
    }

    /// Corrects the `value` register, after the top frame's values have moved.
    fn reload_register(&mut self) {
        if let Some(slot) = self.code.site(self.state.site).in_register {
            self.state.value = self.state.frame.get(slot.index());
        }
    }

    fn translate(&mut self) -> Result<(), Trap> {
        let routine = self.state.ip.untranslated_routine();
        let State { heap, stack, frame, ip, site, .. } = &mut self.state;
        let entry = translate(routine, &mut self.code, heap, &mut self.code_budget).and_then(|translation| {
            stack.admit_frame(translation.slots, frame)?;
            Ok(translation.entry)
        });
        *ip = entry.inspect_err(|_| *site = self.code.entry_site(routine))?;
        routine.set_entry(*ip);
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
            Some(constructor) => format!("the constructor {}", self.code.constructor_name(constructor)),
            None => primitives::describe(value).to_owned(),
        }
    }
}

fn constructor_tags(program: &Program) -> Vec<u32> {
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
