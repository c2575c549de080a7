//! The public face of the machine: a loaded program, and one run of it.

use std::io::{Read, Write};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use gmachine_bytecode::{FileError, GlobalId, Verified};

use crate::observe::{Detail, Observer};
use crate::outcome::{Limits, Native, RunError, Statistics};
use crate::panics::{HostStream, call_host, contain};
use crate::runtime::Runtime;
use crate::system::{STDERR, STDOUT, System, SystemError};

/// A verified program. It is cheap to clone, and any number of machines on any threads can share it.
#[derive(Debug, Clone)]
pub struct Bytecode(Arc<Verified>);

impl Bytecode {
    /// Reads and verifies the contents of a `.gmb` file.
    pub fn load(file: &[u8]) -> Result<Bytecode, FileError> {
        let internal = |message| FileError::Malformed(RunError::Internal(message).to_string());
        contain(|| gmachine_bytecode::read(file)).map_err(internal)?.map(Bytecode::from)
    }

    /// The program's tables and code.
    pub fn program(&self) -> &Verified {
        &self.0
    }
}

impl From<Verified> for Bytecode {
    fn from(program: Verified) -> Bytecode {
        Bytecode(Arc::new(program))
    }
}

/// A heap and a stack on which one program runs.
///
/// At first the program has no arguments, no input, no files, no environment and no processes. Its output is kept
/// for [`take_output`](Machine::take_output). Nothing that it does can exit or crash the host.
pub struct Machine {
    runtime: Box<Runtime>,
    /// What was running when the fuel ran out.
    suspended: Option<Task>,
    /// The message of a panic, after which the heap cannot be trusted.
    bug: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Task {
    Evaluate(GlobalId),
    Call,
}

// SAFETY: every pointer in a machine points to memory that the machine alone owns, or to a constant. The
// streams and host functions that it is given are `Send`.
#[allow(unsafe_code)]
unsafe impl Send for Machine {}

impl Machine {
    /// Fails only if the system refuses the memory for an empty heap, or the program's tables alone pass the limit.
    pub fn new(bytecode: &Bytecode, limits: Limits) -> Result<Machine, RunError> {
        let (max_heap, max_stack) = limits.memory();
        let mut runtime = Box::new(
            contain(|| Runtime::new(bytecode.0.clone(), max_heap, max_stack))
                .map_err(RunError::Internal)??,
        );
        if let Some(fuel) = limits.fuel {
            runtime.limit_fuel(fuel);
        }
        Ok(Machine { runtime, suspended: None, bug: None })
    }

    /// Sets the program's name and its arguments.
    pub fn set_arguments<A: AsRef<[u8]>>(
        &mut self,
        name: A,
        arguments: impl IntoIterator<Item = A>,
    ) -> &mut Machine {
        let all = std::iter::once(name).chain(arguments);
        self.runtime.system.arguments = all.map(|argument| argument.as_ref().to_vec()).collect();
        self
    }

    /// Sets the standard input.
    pub fn set_input(&mut self, input: impl Read + Send + 'static) -> &mut Machine {
        self.runtime.system.set_input(HostStream(input));
        self
    }

    /// Sends the standard output to a writer.
    pub fn set_output(&mut self, output: impl Write + Send + 'static) -> &mut Machine {
        self.runtime.system.set_output(HostStream(output));
        self
    }

    /// Sends the standard error to a writer.
    pub fn set_error_output(&mut self, output: impl Write + Send + 'static) -> &mut Machine {
        self.runtime.system.set_error_output(HostStream(output));
        self
    }

    /// Gives the program the three standard streams of this process.
    pub fn inherit_streams(&mut self) -> &mut Machine {
        self.runtime.system.inherit_streams();
        self
    }

    /// Lets the program use files and read the environment, with all the rights of this process.
    pub fn allow_files(&mut self) -> &mut Machine {
        self.runtime.system.sandbox = false;
        self
    }

    /// Lets the program start other programs, which have all the rights of this process, and send signals.
    pub fn allow_processes(&mut self) -> &mut Machine {
        self.runtime.system.allows_processes = true;
        self
    }

    /// Has threads take turns in another fair order, which is the same for the same seed.
    pub fn set_schedule_seed(&mut self, seed: u64) -> &mut Machine {
        self.runtime.system.set_schedule_seed(seed);
        self
    }

    /// Bounds the bytes that this machine writes to the standard output and error together. What fits is
    /// written, and then the run ends with [`RunError::OutputExhausted`].
    pub fn limit_output(&mut self, bytes: usize) -> &mut Machine {
        self.runtime.system.budget.output_limit = bytes;
        self
    }

    /// Defines a function that the program can import, from its encoded arguments to its encoded result. An
    /// error becomes an exception in the program.
    pub fn define_raw(
        &mut self,
        name: &str,
        mut function: impl FnMut(&[u8]) -> Result<Vec<u8>, String> + Send + 'static,
    ) -> &mut Machine {
        self.runtime
            .host_functions
            .insert(name.into(), Box::new(move |arguments| call_host(|| function(arguments))));
        self
    }

    /// Counts instructions and reductions for [`statistics`](Machine::statistics), which costs some speed.
    /// Code that has run already is not counted.
    pub fn count_instructions(&mut self) -> &mut Machine {
        self.runtime.count_instructions();
        self
    }

    /// Chooses which code is compiled to machine code. It holds for the routines that have not been called yet.
    pub fn set_native(&mut self, native: Native) -> &mut Machine {
        self.runtime.compiler.policy = native;
        self
    }

    /// Runs the program, and gives its exit status. If the last run ran out of fuel, it goes on from there.
    pub fn run(&mut self) -> Result<i32, RunError> {
        self.guarded(|machine| machine.run_entry(None))
    }

    /// Calls an exported function on its encoded arguments, and gives its encoded result.
    pub fn call_raw(&mut self, name: &str, arguments: &[u8]) -> Result<Vec<u8>, RunError> {
        let export = self.runtime.code().program().exports.iter().find(|export| export.name == name);
        let function = export.ok_or_else(|| RunError::NoSuchExport(name.to_owned()))?.function;
        self.suspended = None;
        self.guarded(|machine| machine.runtime.start(function, Some(arguments)))?;
        self.suspended = Some(Task::Call);
        self.resume_raw()
    }

    /// Goes on with a call that ran out of fuel.
    pub fn resume_raw(&mut self) -> Result<Vec<u8>, RunError> {
        if self.suspended != Some(Task::Call) && self.bug.is_none() {
            return Err(RunError::Failed("no call is waiting for fuel".to_owned()));
        }
        let result = self.guarded(|machine| machine.proceed(Task::Call, None))?;
        result.ok_or_else(|| RunError::Failed("the export did not give bytes".to_owned()))
    }

    /// Raises the limit on fuel, if there is one.
    pub fn add_fuel(&mut self, fuel: u64) -> &mut Machine {
        self.runtime.add_fuel(fuel);
        self
    }

    /// What the program has written to its standard output since this was last called.
    pub fn take_output(&mut self) -> Vec<u8> {
        self.runtime.system.take_captured(STDOUT)
    }

    /// What the program has written to its standard error since this was last called.
    pub fn take_error_output(&mut self) -> Vec<u8> {
        self.runtime.system.take_captured(STDERR)
    }

    /// Whether the status that [`run`](Machine::run) last gave stands for a Haskell exception that nothing
    /// caught, rather than for the program's own choice.
    pub fn ended_with_exception(&self) -> bool {
        self.runtime.system.has_uncaught_exception
    }

    /// What the machine has done so far.
    pub fn statistics(&self) -> Statistics {
        let (runtime, heap) = (&self.runtime, self.runtime.heap());
        Statistics {
            instructions: runtime.instructions(),
            fuel: runtime.fuel_used(),
            reductions: runtime.reductions(),
            allocated_bytes: heap.allocated_bytes(),
            copied_bytes: heap.totals.copied_bytes,
            collections: heap.totals.collections,
            major_collections: heap.totals.major_collections,
            max_live_bytes: heap.totals.max_live_bytes,
        }
    }

    /// Does something that runs the machine, unless it has panicked before.
    fn guarded<T>(&mut self, work: impl FnOnce(&mut Machine) -> Result<T, RunError>) -> Result<T, RunError> {
        if let Some(message) = &self.bug {
            return Err(RunError::Internal(message.clone()));
        }
        contain(|| work(self)).unwrap_or_else(|message| {
            self.bug = Some(message.clone());
            self.runtime.distrust_heap();
            _ = contain(|| self.runtime.system.flush_all());
            Err(RunError::Internal(message))
        })
    }

    fn run_entry(&mut self, observer: Option<&mut dyn Observer>) -> Result<i32, RunError> {
        let entry = self.runtime.code().program().entry;
        if self.suspended != Some(Task::Evaluate(entry)) {
            self.runtime.abandon();
            self.runtime.forget_threads();
            self.runtime.code().global(entry).reset();
            self.runtime.system.has_uncaught_exception = false;
        }
        match self.evaluate_observed(entry, observer) {
            Ok(()) => Ok(0),
            Err(RunError::Exited(status)) => Ok(status),
            Err(error) => Err(error),
        }
    }

    fn evaluate_observed(
        &mut self,
        global: GlobalId,
        observer: Option<&mut dyn Observer>,
    ) -> Result<(), RunError> {
        let task = Task::Evaluate(global);
        if self.suspended != Some(task) {
            self.suspended = None;
            self.runtime.start(global, None)?;
        }
        self.proceed(task, observer).map(drop)
    }

    /// Runs what has been started, and leaves the streams flushed.
    fn proceed(
        &mut self,
        task: Task,
        observer: Option<&mut dyn Observer>,
    ) -> Result<Option<Vec<u8>>, RunError> {
        // If a host function panics and the host catches that, the next task still finds this one.
        self.suspended = Some(task);
        let result = self.runtime.run(observer);
        if result != Err(RunError::OutOfFuel) {
            self.suspended = None;
        }
        let system = &mut self.runtime.system;
        let is_interrupted = matches!(result, Err(RunError::Interrupted));
        match (if is_interrupted { system.flush_all_promptly() } else { system.flush_all() }, &result) {
            (Err(SystemError::Interrupted), Ok(_) | Err(RunError::Exited(_))) => Err(RunError::Interrupted),
            (Err(SystemError::Fault(_, problem)), Ok(_) | Err(RunError::Exited(0))) => {
                Err(RunError::Failed(format!("cannot write the output: {problem}")))
            }
            (Err(SystemError::OutOfMemory), Ok(_) | Err(RunError::Exited(_))) => {
                Err(RunError::HeapExhausted { limit: self.runtime.heap().max_bytes(), census: Vec::new() })
            }
            _ => result,
        }
    }
}

/// For gmachine's own tools.
#[doc(hidden)]
impl Machine {
    pub fn system(&mut self) -> &mut System {
        &mut self.runtime.system
    }

    /// Writes a line for each routine that is compiled, in the format of a `perf` map.
    pub fn map_native_code(&mut self, map: impl Write + Send + 'static) -> &mut Machine {
        self.runtime.compiler.map = Some(Box::new(map));
        self
    }

    /// The supercombinator that is waiting for fuel.
    pub fn running(&self) -> Option<GlobalId> {
        self.runtime.running()
    }

    /// Collects very often, and ends with [`RunError::Internal`] if the heap checker finds a fault.
    pub fn stress_collector(&mut self) -> &mut Machine {
        self.runtime.stress_collector();
        self
    }

    /// As [`run`](Machine::run), on a machine that has not run yet, with a call before each instruction.
    pub fn run_observed(&mut self, observer: &mut dyn Observer, detail: Detail) -> Result<i32, RunError> {
        self.runtime.observe_steps(detail);
        self.guarded(|machine| machine.run_entry(Some(observer)))
    }

    /// Prepares a machine that has not run yet for a session. CAFs keep their values. Setting the flag ends
    /// an evaluation with [`RunError::Interrupted`], and its thunks go on from there if they are needed again.
    pub fn make_interactive(&mut self, interrupt: Arc<AtomicBool>) -> &mut Machine {
        self.runtime.make_interactive();
        self.interrupt_on(interrupt)
    }

    /// Setting the flag ends the run with [`RunError::Interrupted`]. Code that counts instructions notices
    /// within a million of them, and other code at its next collection.
    pub fn interrupt_on(&mut self, interrupt: Arc<AtomicBool>) -> &mut Machine {
        self.runtime.meter.interrupt = Some(interrupt);
        self
    }

    /// Goes on with a longer program, whose tables must begin with those of the present one.
    pub fn extend(&mut self, bytecode: &Bytecode) -> Result<(), RunError> {
        if !self.runtime.extend(bytecode.0.clone()) {
            return Err(RunError::Failed("the new program does not extend the old one".to_owned()));
        }
        Ok(())
    }

    /// Evaluates a CAF, unless it has its value already.
    pub fn evaluate(&mut self, caf: GlobalId) -> Result<(), RunError> {
        match self.runtime.code().program().supercombinators.get(caf.index()) {
            Some(global) if global.arity == 0 => self.guarded(|machine| machine.evaluate_observed(caf, None)),
            _ => Err(RunError::Failed(format!("there is no CAF {}", caf.0))),
        }
    }
}
