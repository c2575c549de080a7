//! `gmc repl`: reads an input, compiles it onto the end of a running program, and evaluates it.

mod command;
mod completion;
mod engine;
mod reader;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use clap::{Args, ValueHint};
use command::Flow;
use engine::Engine;
use reader::Reader;

use super::failure::{Failure, Outcome};
use super::options::{BuildOptions, read};
use super::packages::{ALL_KINDS, PackageOptions, Subject};
use crate::driver::{Input, Options};

/// Evaluate Haskell at a prompt, as in GHCi
#[derive(Args)]
#[command(
    after_help = "Examples:\n  gmc repl\n  gmc repl queens.hs\n  gmc repl .\n  echo 'sum [1 .. 100]' | gmc repl"
)]
pub(super) struct Repl {
    /// A Haskell file to load, or the folder of a project
    #[arg(value_name = "FILE|FOLDER", value_hint = ValueHint::AnyPath)]
    file: Option<PathBuf>,
    #[command(flatten)]
    options: BuildOptions,
}

/// What messages call the source of a session that has loaded nothing.
const PROMPT_FILE: &str = "<interactive>";

struct State {
    options: Options,
    packages: PackageOptions,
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
        let packages = self.options.source.packages;
        let mut state = State {
            engine: Engine::new(&options, &packages.file(Input::empty(PROMPT_FILE), &options)?, &interrupt)?,
            options,
            packages,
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
        let (input, title) = self.read(file.as_deref())?;
        self.file = file;
        let mut engine = Engine::new(&self.options, &input, &self.interrupt)?;
        engine.session.inherit(&self.engine.session);
        let message = match self.file.is_some().then(|| engine.load(input)).transpose()? {
            Some(None) => return self.say(["Failed; the definitions from before are still in scope."]),
            Some(Some(module)) => format!("Ok, loaded {}.", title.unwrap_or_else(|| module.to_string())),
            None => "Ok, no module is loaded.".into(),
        };
        self.engine = engine;
        self.say([message])
    }

    /// A file, or a project's library or else its executable, and then what to call that.
    fn read(&self, path: Option<&Path>) -> Result<(Input, Option<String>), Failure> {
        let State { packages, options, .. } = self;
        Ok(match path.map(|path| packages.subject(Some(path))).transpose()? {
            None => (packages.file(Input::empty(PROMPT_FILE), options)?, None),
            Some(Subject::File(file)) => (packages.file(read(&file)?, options)?, None),
            Some(Subject::Project(selection)) => {
                let target = selection.project.target(&ALL_KINDS, selection.name.as_deref())?;
                let title = format!("the {} {}", target.component.kind, target.component.name);
                (packages.component(&selection.project, target, options)?, Some(title))
            }
        })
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
