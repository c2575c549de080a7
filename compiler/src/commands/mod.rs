//! The command line of `gmc`: one module for each command.

mod bench;
mod build;
mod check;
mod emit;
mod equiv;
mod eval;
mod failure;
mod fetch;
mod fuzz;
mod options;
mod packages;
mod repl;
mod run;
mod test;
mod transform;
mod unlambda;
mod world;

use std::io;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;
use gmachine_vm::cli::bugs;
use gmc_source::work;

use self::failure::{Failure, Outcome};

const EXAMPLES: &str = "\
Examples:
  gmc run queens.hs 8                 compile in memory and run
  gmc build queens.hs                 write queens.gmb, for gmvm to run
  gmc check queens.hs                 errors and warnings only
  gmc test                            the test suites of the nearest cabal project
  gmc bench queens.hs 8               exact counts, time, and the functions that cost most
  gmc emit gcode -O0 queens.hs        the G-code of the textbooks
  gmc eval --steps term.lam           each step of a reduction
  gmc repl queens.hs                  try definitions at a prompt

FILE is Haskell (.hs, .lhs), the λ-calculus (.lam), Core (.core) or G-code text (.gasm).

Exit status: 0, or the program's own, if it ran; 1 for a compile error, a run-time error or a mismatch;
2 for wrong usage or an unreadable file; 4 if a limit was reached; 5 for a bug in gmc.";

/// Compiles Haskell and the λ-calculus to G-machine bytecode
#[derive(Parser)]
#[command(name = "gmc", version, after_help = EXAMPLES)]
struct Gmc {
    #[command(subcommand)]
    command: Command,
    /// Stop compiling after N units of work; the same program always takes the same
    #[arg(long, value_name = "N", global = true, help_heading = "Limiting the compiler")]
    compile_fuel: Option<u64>,
}

#[derive(Subcommand)]
enum Command {
    Build(build::Build),
    Run(run::Run),
    Check(check::Check),
    Test(test::Test),
    Bench(bench::Bench),
    Fetch(fetch::Fetch),
    Emit(emit::Emit),
    Eval(eval::Eval),
    Transform(transform::Transform),
    Unlambda(unlambda::Unlambda),
    Equiv(equiv::Equiv),
    Fuzz(fuzz::Fuzz),
    Repl(repl::Repl),
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  gmc completions bash > ~/.local/share/bash-completion/completions/gmc"
    )]
    Completions {
        shell: Shell,
    },
}

pub fn main() -> ExitCode {
    let Gmc { command, compile_fuel } = Gmc::parse();
    bugs::silence_panics();
    let judged_run = if let Command::Run(run) = &command { Some(run.clone()) } else { None };
    let run = || bugs::catch(|| work::limited(compile_fuel.unwrap_or(u64::MAX), || command.run()))??.0;
    let ended = gmc_source::on_deep_stack(run).unwrap_or_else(|error| {
        Err(Failure::exhausted(format!("cannot start the compiler's thread: {error}")))
    });
    ended.unwrap_or_else(|failure| {
        let reported = judged_run.map_or(Ok(()), |run| run.report(&failure));
        let status = failure.report();
        reported.map_or_else(Failure::report, |()| status)
    })
}

impl Command {
    fn run(self) -> Outcome {
        match self {
            Command::Build(build) => build.run(),
            Command::Run(run) => run.run(),
            Command::Check(check) => check.run(),
            Command::Test(test) => test.run(),
            Command::Bench(bench) => bench.run(),
            Command::Fetch(fetch) => fetch.run(),
            Command::Emit(emit) => emit.run(),
            Command::Eval(eval) => eval.run(),
            Command::Transform(transform) => transform.run(),
            Command::Unlambda(unlambda) => unlambda.run(),
            Command::Equiv(equiv) => equiv.run(),
            Command::Fuzz(fuzz) => fuzz.run(),
            Command::Repl(repl) => repl.run(),
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Gmc::command(), "gmc", &mut script);
                print(String::from_utf8_lossy(&script))
            }
        }
    }
}

/// Writes a command's result to standard output. A closed pipe ends the command quietly.
fn print(text: impl std::fmt::Display) -> Outcome {
    use io::Write;
    let mut output = io::BufWriter::new(io::stdout().lock());
    match write!(output, "{text}").and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::error(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(ExitCode::SUCCESS),
    }
}
