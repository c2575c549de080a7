//! `gmc repl`: reads an input, compiles it onto the end of a running program, and evaluates it.

mod command;
mod completion;
mod engine;
mod reader;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use clap::{Args, ValueHint};
use command::Flow;
use engine::Engine;
use reader::Reader;

use super::failure::{Failure, Outcome};
use super::options::BuildOptions;
use crate::driver::Options;

/// Evaluate Haskell at a prompt, as in GHCi
#[derive(Args)]
#[command(after_help = "Examples:\n  gmc repl\n  gmc repl queens.hs\n  echo 'sum [1 .. 100]' | gmc repl")]
pub(super) struct Repl {
    /// A Haskell file to load
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    #[command(flatten)]
    options: BuildOptions,
}

struct State {
    options: Options,
    /// Set by Ctrl-C.
    interrupt: Arc<AtomicBool>,
    engine: Engine,
    /// What `:reload` loads.
    file: Option<PathBuf>,
    prompt: String,
    shows_time: bool,
    shows_types: bool,
}

impl Repl {
    pub fn run(self) -> Outcome {
        let (options, interrupt) = (self.options.to_options(), Arc::default());
        let mut state = State {
            engine: Engine::new(&options, None, &interrupt)?,
            options,
            interrupt,
            file: None,
            prompt: "gmc> ".into(),
            shows_time: false,
            shows_types: false,
        };
        let mut reader = Reader::new(&state.interrupt).map_err(Failure::error)?;
        if reader.is_interactive() {
            state.say([format!("gmachine {}. Type :help for help.", env!("CARGO_PKG_VERSION"))])?;
        }
        if let Some(file) = self.file {
            state.load(Some(file))?;
        }
        while let Some(input) =
            reader.read(&state.prompt, &mut state.engine.session).map_err(Failure::error)?
        {
            match state.obey(&input) {
                Ok(Flow::Continue) => {}
                Ok(Flow::Quit) => break,
                Err(failure) => drop(failure.report()),
            }
        }
        Ok(ExitCode::SUCCESS)
    }
}

impl State {
    /// Compiles and runs an input that is not a command.
    fn evaluate(&mut self, input: &str) -> Result<Flow, Failure> {
        let (start, allocated) = (Instant::now(), self.engine.allocated_bytes());
        let step = self.engine.session.input(input);
        self.engine.report();
        let Some(step) = step else { return Ok(Flow::Continue) };
        let mut lines = Vec::new();
        if step.action.map_or(Ok(true), |action| self.engine.run(action))? {
            let signatures = self.engine.session.commit(step);
            lines.extend(signatures.into_iter().filter(|_| self.shows_types));
        }
        if self.shows_time {
            let bytes = indicatif::HumanCount(self.engine.allocated_bytes() - allocated);
            lines.push(format!("({:.2} secs, {bytes} bytes)", start.elapsed().as_secs_f64()));
        }
        self.say(lines)
    }

    /// Starts afresh with a file, or with none. If the file has mistakes, the session stays as it is.
    fn load(&mut self, file: Option<PathBuf>) -> Result<Flow, Failure> {
        let input = file.as_deref().map(super::options::read).transpose()?;
        self.file = file;
        let mut engine = Engine::new(&self.options, self.file.as_deref(), &self.interrupt)?;
        engine.session.inherit(&self.engine.session);
        let message = match input.map(|input| engine.load(input)).transpose()? {
            Some(None) => return self.say(["Failed; the definitions from before are still in scope."]),
            Some(Some(module)) => format!("Ok, loaded {module}."),
            None => "Ok, no module is loaded.".into(),
        };
        self.engine = engine;
        self.say([message])
    }

    /// Prints lines. If nobody reads them any more, the session ends.
    fn say(&self, lines: impl IntoIterator<Item = impl std::fmt::Display>) -> Result<Flow, Failure> {
        let mut output = std::io::stdout().lock();
        match lines.into_iter().try_for_each(|line| writeln!(output, "{line}")) {
            Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => Ok(Flow::Quit),
            Err(error) => Err(Failure::error(format!("cannot write to standard output: {error}"))),
            Ok(()) => Ok(Flow::Continue),
        }
    }
}
