//! The runtime: the loop that starts the code, and does whatever the code stops for.
//!
//! Between runs, and while it serves a stop, a [`Runtime`] is at a safe point: its registers name the top of a
//! well-formed stack, whose live slots are all the roots. No value leaves this module, so its public methods are
//! safe. Inside it, whatever may collect or move the stack is an `unsafe fn`, whose caller must hold no value and
//! no frame across it.
#![allow(unsafe_code)]

mod direct;
mod fuel;
mod primitives;
mod segment;
mod space;
mod threads;
mod unwinding;

use std::mem;
use std::sync::Arc;

use gmachine_bytecode::{Fault, GlobalId, Primitive, Program, Verified};
use rustc_hash::FxHashMap;

pub(crate) use self::fuel::Meter;
use self::threads::Event;
use crate::code::{Code, Fixed, ROUTINE_BYTES, RoutineRef, Site};
use crate::heap::{Exhausted, Heap};
use crate::memory::OutOfMemory;
use crate::native::Compiler;
use crate::node::{Bytes, Thunk};
use crate::observe::{Detail, Observer, View};
use crate::operations::crossing::{Exchange, Warm};
use crate::operations::{Exit, Restart, State};
use crate::outcome::RunError;
use crate::stack::frame::{ApplicationEntry, ResumeFrame};
use crate::stack::{Stack, StoppedFrame};
use crate::system::System;
use crate::translate::{Budget, translate};
use crate::value::Value;
use crate::word::Word;

pub(crate) type HostFunction = Box<dyn FnMut(&[u8]) -> Result<Vec<u8>, String> + Send>;

pub(crate) struct Runtime {
    state: State,
    code: Code,
    pub compiler: Compiler,
    pub system: System,
    pub host_functions: FxHashMap<Vec<u8>, HostFunction>,
    pub meter: Meter,
    max_stack_bytes: usize,
    /// What the heap had allocated when the stack last grew.
    allocated_at_growth: u64,
    code_budget: Budget,
    restart: Restart,
    /// Where a segment is put together.
    scratch: Vec<Value>,
    /// Whether a stack has been resumed, so that others may be parked.
    has_threads: bool,
    /// Whether Ctrl-C has been passed on to this evaluation.
    was_interrupted: bool,
}

/// Why an operation or a primitive cannot go on.
pub(crate) enum Trap {
    /// It is to be tried again after a collection that leaves room for this many bytes.
    Collect(usize),
    /// The same after a major collection, which finds the streams that have been lost.
    CollectFully(usize),
    Fault(Fault, String),
    Raise(Value),
    /// It is to be tried again once the program's listener has dealt with this.
    Notify(Event),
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
        let mut stack = Stack::new(max_stack_bytes, Fixed::ip)?;
        // SAFETY: the two are dropped together, and nothing of theirs leaves the runtime.
        let (heap, mut code) = unsafe { (Heap::new(max_heap_bytes)?, Code::new(program, Fixed::ip)) };
        code.instruments.turns = code.program().primitives.contains(&Primitive::ThreadTurn);
        code.instruments.fuel = code.instruments.turns;
        let state = State {
            fuel: 0,
            surcharges: 0,
            is_metered: false,
            reductions: 0,
            argument_count: 0,
            ip: Fixed::Stop.ip(),
            frame: stack.clear(),
            site: Fixed::Stop.site(),
            value: Value::ZERO,
            constructor_tags: constructor_tags(code.program()),
            stack,
            heap,
            exchange: Exchange::default(),
        };
        Ok(Runtime {
            state,
            code,
            compiler: Compiler::new(max_heap_bytes, direct::helper),
            system: System::isolated(),
            host_functions: FxHashMap::default(),
            meter: Meter::default(),
            max_stack_bytes,
            allocated_at_growth: 0,
            code_budget,
            restart: Restart::AT_IP,
            scratch: Vec::new(),
            has_threads: false,
            was_interrupted: false,
        })
    }

    pub fn code(&self) -> &Code {
        &self.code
    }

    pub fn heap(&self) -> &Heap {
        &self.state.heap
    }

    /// The topmost supercombinator on the stack.
    pub fn running(&self) -> Option<GlobalId> {
        let mut frames = std::iter::once(self.top_frame()).chain(self.callers());
        frames.find_map(|stopped| Some(self.code.site(stopped.site).origin?.0))
    }

    pub fn reductions(&self) -> u64 {
        self.state.reductions
    }

    pub fn count_instructions(&mut self) {
        (self.code.instruments.fuel, self.code.instruments.reductions) = (true, true);
    }

    pub fn stress_collector(&mut self) {
        self.state.heap.stress();
    }

    /// Has the code that is translated from here on stop before each instruction.
    pub fn observe_steps(&mut self, detail: Detail) {
        // Code that is translated already passes no argument that only an observer would look at.
        if self.code.is_untouched() {
            self.code.instruments.stacks = detail == Detail::Stacks;
        }
        self.code.instruments.steps = true;
    }

    /// Lets the program be extended, and its evaluations be interrupted and go on later.
    pub fn make_interactive(&mut self) {
        assert!(self.code.is_untouched(), "only a new machine can be made interactive");
        (self.code.keeps_cafs, self.code.instruments.fuel) = (true, true);
    }

    /// Goes on with a longer program, and says whether its tables begin with those of the present one.
    pub fn extend(&mut self, new: Arc<Verified>) -> bool {
        let old = self.code.verified();
        let is_extension = self.code.keeps_cafs
            && new.constructors.starts_with(&old.constructors)
            && new.constants.starts_with(&old.constants)
            && new.primitives.starts_with(&old.primitives)
            && new.supercombinators.starts_with(&old.supercombinators);
        if is_extension {
            self.state.constructor_tags = constructor_tags(new.tables());
            // SAFETY: that has just been checked.
            unsafe { self.code.extend(new) };
        }
        is_extension
    }

    /// After a panic, makes sure that dropping the runtime follows no pointer into the heap.
    pub fn distrust_heap(&mut self) {
        self.state.heap.leak_integers();
    }

    /// Gives up any run, and prepares to evaluate a global, applied to these bytes if there are any.
    pub fn start(&mut self, global: GlobalId, argument: Option<&[u8]>) -> Result<(), RunError> {
        self.abandon();
        self.was_interrupted = false;
        self.system.release_interrupt_key();
        if self.state.heap.is_collection_due() {
            // SAFETY: no value is held yet.
            unsafe { self.collect(0) }?;
        }
        let mut graph = self.code.global(global).value();
        if let Some(argument) = argument {
            let argument = self.state.heap.bytes(argument)?;
            graph = self.application(graph, argument);
        }
        self.reduce_next(graph);
        Ok(())
    }

    /// Runs until there is a value, and gives it if it is a byte array. After [`RunError::OutOfFuel`] it can be
    /// called again. Any other ending leaves the stack empty.
    pub fn run(&mut self, observer: Option<&mut (dyn Observer + '_)>) -> Result<Option<Vec<u8>>, RunError> {
        let is_resumable = self.code.keeps_cafs && observer.is_none();
        let result = self.run_to_a_value(observer);
        match result {
            Err(RunError::OutOfFuel) => {}
            // SAFETY: without an observer, only an operation with a site is interrupted. No value is held.
            Err(RunError::Interrupted) if is_resumable && unsafe { self.freeze() }.is_ok() => {}
            _ => self.abandon(),
        }
        #[cfg(feature = "count-sequences")]
        crate::operations::profile::write()
            .map_err(|error| RunError::Failed(format!("cannot write the profile: {error}")))?;
        result
    }

    fn run_to_a_value(
        &mut self,
        mut observer: Option<&mut (dyn Observer + '_)>,
    ) -> Result<Option<Vec<u8>>, RunError> {
        self.enter_world();
        self.state.is_metered = self.code.instruments.fuel;
        loop {
            // SAFETY: the runtime is at a safe point, and each stop leaves it at another. No value is held here.
            unsafe {
                let restart = mem::replace(&mut self.restart, Restart::AT_IP);
                let runtime = &raw mut *self;
                let served = match State::execute(&raw mut (*runtime).state, restart) {
                    Exit::Finished => {
                        let result = Bytes::of(self.state.value).map(|bytes| bytes.contents().to_vec());
                        self.clear_stack();
                        return Ok(result);
                    }
                    Exit::Observe => self.observe(observer.as_deref_mut()),
                    exit => self.serve(exit),
                };
                if let Err(trap) = served {
                    self.handle(trap)?;
                }
            }
        }
    }

    /// Has the top frame go on by reducing `graph`, whose value is then its result.
    fn reduce_next(&mut self, graph: Value) {
        (self.state.ip, self.state.site) = (Fixed::Resume.ip(), Fixed::Resume.site());
        // SAFETY: every frame has room for one slot, which this site makes its only root.
        unsafe { self.state.frame.set(ResumeFrame::GRAPH, graph) };
    }

    fn application(&mut self, function: Value, argument: Value) -> Value {
        let mut arguments = [argument; 2];
        (arguments[ApplicationEntry::ARGUMENT.index()], arguments[ApplicationEntry::FUNCTION.index()]) =
            (argument, function);
        // SAFETY: this routine takes any two values.
        unsafe { self.state.heap.thunk(self.code.application, &arguments) }
    }

    /// The frame of the code that has stopped.
    fn top_frame(&self) -> StoppedFrame {
        StoppedFrame::top(self.state.frame, self.state.site)
    }

    /// The frames that wait for it, from the top down.
    fn callers(&self) -> impl Iterator<Item = StoppedFrame> {
        // SAFETY: the runtime is at a safe point, and is borrowed.
        unsafe { self.state.stack.callers(self.top_frame()) }
    }

    /// A value's kind, for a message.
    fn describe(&self, value: Value) -> String {
        match value.as_constructor() {
            Some(constructor) => format!("the constructor {}", self.code.constructor_name(constructor)),
            None => primitives::describe(value).to_owned(),
        }
    }
}

/// # Safety
/// Each of these requires that the code has just stopped for what it serves, and that the caller holds no value.
#[allow(unsafe_op_in_unsafe_fn, reason = "they only pass that condition on")]
impl Runtime {
    #[inline]
    unsafe fn serve(&mut self, exit: Exit) -> Result<(), Trap> {
        match exit {
            Exit::GrowStack => {
                return self.grow_stack(self.state.frame.callee(self.state.ip.site().frame_bytes));
            }
            Exit::GrowStackAtEntry => return self.grow_stack(self.state.frame),
            Exit::Translate => return self.translate(),
            Exit::Compile => {
                let routine = self.state.ip.operand::<Warm>(0).routine;
                self.compiler.compile(routine, &mut self.code, &mut self.state);
            }
            Exit::OutOfFuel => return self.refuel(),
            Exit::Control => return self.control(),
            // All the rest may allocate, or add to what a collection clears.
            _ if self.state.heap.is_collection_due() => return Err(Trap::Collect(0)),
            Exit::Primitive => return self.primitive(),
            Exit::GrowRememberedSet => self.state.heap.grow_remembered_set(),
            Exit::Unpack => return self.continue_unpacking(),
            Exit::Stuck if self.is_evaluated_elsewhere(Thunk::assume(self.state.value)) => {
                return Err(Trap::Notify(Event::BlackHole));
            }
            Exit::Stuck => return Err(stuck(Thunk::assume(self.state.value))),
            Exit::Unmatched => {
                let subject = self.state.frame.get(self.state.ip.site().slot);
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

    unsafe fn handle(&mut self, trap: Trap) -> Result<(), RunError> {
        match trap {
            // Code that counts no fuel has no other point at which to notice an interrupt.
            Trap::Collect(_) if !self.code.instruments.fuel && self.meter.is_interrupted() => {
                let next = self.interruption(Event::Signal);
                self.handle(next)
            }
            Trap::Notify(event) => self.notify(event).or_else(|next| self.handle(next)),
            Trap::Collect(bytes) => self.collect(bytes),
            Trap::CollectFully(bytes) => {
                let next = self.collect_on_request(bytes).err().unwrap_or(Trap::Collect(0));
                self.handle(next)
            }
            Trap::Fault(fault, message) => self.raise_fault(fault, message),
            Trap::Raise(exception) => self.raise(exception, None),
            Trap::Exhausted(what) => Err(self.exhausted(what)),
            Trap::Stop(error) => Err(error),
        }
    }

    /// Corrects the `value` register, after the top frame's values have moved.
    unsafe fn reload_register(&mut self) {
        if let Some(slot) = self.code.site(self.state.site).in_register {
            self.state.value = self.state.frame.get(slot);
        }
    }

    unsafe fn translate(&mut self) -> Result<(), Trap> {
        let routine = RoutineRef::of_stub(self.state.ip);
        let State { heap, stack, frame, ip, site, .. } = &mut self.state;
        self.code.instruments.native = self.compiler.is_enabled();
        let entry = translate(routine, &mut self.code, heap, &mut self.code_budget).and_then(|translation| {
            stack.admit_frame(translation.slots, frame)?;
            self.compiler.watch(routine, self.code.instruments, translation.steps);
            Ok(translation.entry)
        });
        *ip = entry.inspect_err(|_| *site = self.code.entry_site(routine))?;
        routine.set_entry(*ip);
        Ok(())
    }

    unsafe fn observe(&mut self, observer: Option<&mut (dyn Observer + '_)>) -> Result<(), Trap> {
        let view = View::new(&self.code, &self.state.heap, &self.state.stack, self.top_frame());
        let flow = observer.map(|observer| observer.step(&view));
        self.state.ip = self.state.ip.after::<Site>();
        match flow {
            Some(std::ops::ControlFlow::Break(())) => Err(Trap::Stop(RunError::Interrupted)),
            _ => Ok(()),
        }
    }
}

fn constructor_tags(program: &Program) -> Vec<u32> {
    program.constructors.iter().map(|constructor| constructor.tag).collect()
}

/// What entering a thunk without code leads to.
fn stuck(thunk: Thunk) -> Trap {
    match (thunk.state(), thunk.argument(0)) {
        (Word::RAISED, Some(exception)) => Trap::Raise(exception),
        (Word::ABANDONED, _) => {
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
