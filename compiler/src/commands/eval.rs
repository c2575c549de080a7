//! `gmc eval`

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{Args, ValueEnum};
use gmachine_vm::cli::{LIMIT, parse_size};
use gmachine_vm::system::{System, SystemError};
use gmc_eval::{Limits, Step};
use gmc_lambda::{Purpose, Reduction, StepPrinter, Stopped};

use super::failure::{Failure, Outcome};
use super::options::{Invocation, SourceOptions, translate};
use super::print;
use super::transform::read_module;
use super::world::SystemWorld;
use crate::driver::{Goal, Input, Language};

/// Haskell's types rule out the simplest endless terms, and its programs do more.
const HASKELL_FUEL: u64 = 2_000_000_000;

/// Run a program on the reference evaluator, or reduce a λ-term
#[derive(Args)]
#[command(after_help = "Examples:
  gmc eval queens.hs 6
  gmc eval --steps term.lam
  gmc eval --strategy normal --eta --steps term.lam")]
pub(super) struct Eval {
    /// The order of reduction
    #[arg(long, value_enum, default_value_t = Strategy::Need)]
    strategy: Strategy,
    /// Print each step with its rule: on standard output under normal, else on standard error
    #[arg(long)]
    steps: bool,
    /// Under normal, reduce `λx. f x` to `f` as well
    #[arg(long)]
    eta: bool,
    /// Stop after this many steps [default: 20 million; 5 million under normal and name; 2 billion for Haskell]
    #[arg(long, value_name = "N")]
    fuel: Option<u64>,
    /// Under need, limit the live graph and the stack; SIZE takes K, M and G [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    max_heap: Option<usize>,
    #[command(flatten)]
    source: SourceOptions,
    #[command(flatten)]
    invocation: Invocation,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Strategy {
    /// Call by need: lazy graph reduction
    Need,
    /// Call by name, on a pure λ-term with strings, as `gmc unlambda` compiles it
    Name,
    /// Leftmost outermost, to full normal form; free variables are allowed
    Normal,
}

impl Eval {
    pub fn run(self) -> Outcome {
        let input = self.source.read(self.invocation.file())?;
        if self.eta && self.strategy != Strategy::Normal {
            return Err(Failure::usage("--eta goes with --strategy normal"));
        }
        let option =
            self.invocation.arguments().iter().find(|word| word.as_encoded_bytes().starts_with(b"--"));
        if let (Some(option), Language::Calculus(_)) = (option, input.language) {
            return Err(Failure::usage(format!("{} must come before the file", option.display())));
        }
        match self.strategy {
            Strategy::Need => self.by_need(&input),
            Strategy::Name => self.by_name(&input),
            Strategy::Normal => self.normalize(&input),
        }
    }

    fn by_need(&self, input: &Input) -> Outcome {
        let mut limits = Limits::default();
        let (program, printer) = if input.language == Language::Haskell {
            limits.fuel = HASKELL_FUEL;
            (translate(input, Goal::Run, &self.source.to_options())?.linked(), StepPrinter::for_haskell())
        } else {
            let module = read_module(input, Purpose::Run, "gmc eval")?;
            (module.program(), StepPrinter::for_module(&module))
        };
        limits.fuel = self.fuel.unwrap_or(limits.fuel);
        limits.memory = self.max_heap.unwrap_or(limits.memory);
        let mut system = System::of_process();
        let name = input.path.file_stem().unwrap_or_default();
        let words = [name].into_iter().chain(self.invocation.arguments().iter().map(AsRef::as_ref));
        system.arguments = words.map(|word| word.as_encoded_bytes().to_vec()).collect();

        let mut report = |step: Step| {
            printer.line(&step).is_none_or(|line| io::stderr().write_all((line + "\n").as_bytes()).is_ok())
        };
        let options =
            gmc_eval::Options { limits, on_step: if self.steps { Some(&mut report) } else { None } };
        let outcome = gmc_eval::evaluate(&program, &mut SystemWorld(&mut system), options).outcome;
        match (outcome, system.flush_all()) {
            (gmc_eval::Outcome::Exited(_), Err(SystemError::Fault(_, message)))
            | (gmc_eval::Outcome::Failed(message), _) => Err(Failure::error(message)),
            (gmc_eval::Outcome::Exited(status), _) => {
                Ok(ExitCode::from(u8::try_from(status).unwrap_or(u8::MAX)))
            }
            (gmc_eval::Outcome::OutOfFuel, _) => Err(out_of_fuel(limits.fuel)),
            (gmc_eval::Outcome::OutOfMemory, _) => {
                let message =
                    format!("out of memory at {} bytes; raise the limit with --max-heap", limits.memory);
                Err(Failure::with_status(LIMIT, message))
            }
        }
    }

    fn by_name(&self, input: &Input) -> Outcome {
        let module = read_module(input, Purpose::Unlambda, "--strategy name")?;
        let (mut output, mut steps) = (io::stdout().lock(), io::LineWriter::new(io::stderr()));
        let ended = module.evaluate_by_name(self.reduction(&mut steps), &mut output);
        let flushed = output.flush();
        self.conclude(ended.and_then(|()| Ok(flushed?)).map(|()| String::new()))
    }

    fn normalize(&self, input: &Input) -> Outcome {
        let module = read_module(input, Purpose::Normalize, "--strategy normal")?;
        let normal_form = module.normalize(self.reduction(&mut BufWriter::new(io::stdout())), self.eta);
        self.conclude(normal_form.map(|text| text + "\n"))
    }

    fn reduction<'a>(&self, steps: &'a mut dyn Write) -> Reduction<'a> {
        Reduction { fuel: self.term_fuel(), steps: self.steps.then_some(steps) }
    }

    fn term_fuel(&self) -> u64 {
        self.fuel.unwrap_or(Reduction::DEFAULT_FUEL)
    }

    fn conclude(&self, ended: Result<String, Stopped>) -> Outcome {
        match ended {
            Ok(text) => print(text),
            Err(Stopped::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => Ok(ExitCode::SUCCESS),
            Err(Stopped::OutOfFuel) => Err(out_of_fuel(self.term_fuel())),
            Err(stopped @ Stopped::TooLarge) => Err(Failure::with_status(LIMIT, stopped)),
            Err(stopped) => Err(Failure::error(stopped)),
        }
    }
}

fn out_of_fuel(fuel: u64) -> Failure {
    Failure::with_status(LIMIT, format!("no result after {fuel} steps; raise the limit with --fuel"))
}
