//! The compiler and the machine of a session, which grow together by one unit for each evaluation.

use std::io::{self, BufRead, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use gmachine_bytecode::{GlobalId, Program};
use gmachine_vm::{Bytecode, Limits, Machine, RunError};
use gmc_enriched::Dialect;
use gmc_frontend::{File, Session};
use gmc_source::{Global, Symbol, global};

use crate::commands::failure::{Failure, warn, with_sources};
use crate::driver::{self, Backend, Finder, Input, Language, Options, Packages, Rejection, Unit};

pub(super) struct Engine {
    pub session: Session<Finder>,
    packages: Option<Arc<dyn Packages>>,
    /// What `getArgs` gives.
    pub arguments: Vec<String>,
    backend: Backend,
    /// It is made for the first evaluation, so that the prompt does not wait for it.
    machine: Option<Machine>,
    interrupt: Arc<AtomicBool>,
}

impl Engine {
    /// Modules are looked for as they would be for `input`.
    pub fn new(options: &Options, input: &Input, interrupt: &Arc<AtomicBool>) -> Result<Engine, Failure> {
        Ok(Engine {
            session: Session::new(with_sources(|_| driver::compilation(input, options))?),
            packages: input.packages.clone(),
            arguments: Vec::new(),
            backend: Backend::new(options),
            machine: None,
            interrupt: interrupt.clone(),
        })
    }

    /// Gives the name of the file's module, unless it has mistakes.
    pub fn load(&mut self, input: Input) -> Result<Option<Symbol>, Failure> {
        if input.language != Language::Haskell {
            return Err(Failure::usage(format!("{} is not Haskell", input.path.display())));
        }
        let module =
            self.session.load(&File { path: input.path.to_string_lossy().into(), bytes: input.bytes });
        self.report();
        Ok(module)
    }

    /// Prints the errors and warnings that the session has for the user.
    pub fn report(&mut self) {
        let (mut diagnostics, sources) = self.session.take_diagnostics();
        if let Some(packages) = &self.packages {
            packages.review(&mut diagnostics, sources);
        }
        warn(&diagnostics, sources);
    }

    /// Evaluates an action, and tells whether it ended without an exception.
    pub fn run(&mut self, action: Global) -> Result<bool, Failure> {
        let (bytecode, entry) = with_sources(|_| self.extend_program(action))?;
        let machine = match &mut self.machine {
            Some(machine) => machine.extend(&bytecode).map(|()| machine),
            absent => start(&bytecode, &self.interrupt).map(|machine| absent.insert(machine)),
        };
        let machine = machine.map_err(Failure::error)?;
        machine.set_arguments("<interactive>", self.arguments.iter().map(String::as_str));
        self.interrupt.store(false, Ordering::Relaxed);
        match machine.evaluate(entry) {
            Ok(()) => Ok(true),
            Err(RunError::Exited(_)) => Ok(false),
            Err(RunError::Interrupted) => {
                _ = writeln!(io::stderr(), "Interrupted.");
                Ok(false)
            }
            Err(error) => Err(Failure::error(error)),
        }
    }

    pub fn allocated_bytes(&self) -> u64 {
        self.machine.as_ref().map_or(0, |machine| machine.statistics().allocated_bytes)
    }

    /// Adds what has been defined since the last evaluation.
    fn extend_program(&mut self, action: Global) -> Result<(Bytecode, GlobalId), Rejection> {
        let handler = global!("Base.Main", "faultHandler");
        self.backend.add(&Unit {
            dialect: Dialect::Typed,
            definitions: self.session.take_definitions(),
            entry: action,
            fault_handler: Some(handler),
            exports: Vec::new(),
            warnings: Vec::new(),
            is_open: true,
        });
        let (entry, fault_handler) = (self.backend.link(action)?, Some(self.backend.link(handler)?));
        let program = driver::verify(Program { entry, fault_handler, ..self.backend.program().clone() })?;
        Ok((program.into(), entry))
    }
}

fn start(bytecode: &Bytecode, interrupt: &Arc<AtomicBool>) -> Result<Machine, RunError> {
    let mut machine = Machine::new(bytecode, Limits::default())?;
    machine
        .inherit_streams()
        .set_input(LineByLine)
        .allow_files()
        .allow_processes()
        .make_interactive(interrupt.clone());
    Ok(machine)
}

/// Standard input, read no further than the end of a line, since the next line may be for the prompt.
struct LineByLine;

impl Read for LineByLine {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut input = io::stdin().lock();
        let mut line = input.fill_buf()?.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
        let length = line.read(buffer)?;
        input.consume(length);
        Ok(length)
    }
}
