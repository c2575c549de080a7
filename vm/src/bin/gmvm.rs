//! `gmvm`, which runs a bytecode file.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, ValueHint};
use gmachine_bytecode::limits::MAX_FILE_BYTES;
use gmachine_vm::Bytecode;
use gmachine_vm::cli::{self, Ending, RunOptions, bugs, executable};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const EXAMPLES: &str = "\
Examples:
  gmvm queens.gmb 8                                   run, with the argument 8
  gmvm --stats queens.gmb 8                           count instructions and allocation
  gmvm --sandbox --fuel 1000000 --max-heap 64M a.gmb  run a stranger's program
  gmvm --disassemble queens.gmb                       print the G-code

Exit status: the program's own; 1 for a run-time error; 2 for wrong usage or an unreadable file;
3 for bytecode that is damaged, invalid or too new; 4 when a limit is reached; 5 for a bug in gmvm.";

/// Runs G-machine bytecode, as `gmc build` writes it.
#[derive(Parser)]
#[command(name = "gmvm", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(override_usage = "gmvm [OPTIONS] <FILE> [ARGS]...")]
struct Command {
    /// The bytecode file. Everything after it belongs to the program
    #[arg(value_name = "FILE", required_unless_present = "completions", trailing_var_arg = true)]
    #[arg(value_hint = ValueHint::FilePath)]
    invocation: Vec<OsString>,
    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    completions: Option<clap_complete::Shell>,
    #[command(flatten)]
    options: RunOptions,
}

fn main() -> ExitCode {
    bugs::silence_panics();
    if executable::carries_program() {
        return run_own_program();
    }
    let command = Command::parse();
    let Some((file, arguments)) = command.invocation.split_first() else {
        command.completions.into_iter().for_each(print_completions);
        return ExitCode::SUCCESS;
    };
    let file = Path::new(file);
    let run = || load(file).map(|bytecode| cli::run(&bytecode, &command.options, file, arguments));
    let ended = bugs::catch(run).inspect_err(|bug| _ = command.options.report_without_run(file, bug));
    ended.and_then(|ended| ended).unwrap_or_else(|ending| ending.announce("gmvm".as_ref()))
}

/// Runs the program that `gmc build --exe` has put at the end of this file. Every argument is the program's.
fn run_own_program() -> ExitCode {
    let mut words = std::env::args_os();
    let (file, arguments) = (PathBuf::from(words.next().unwrap_or_default()), words.collect::<Vec<_>>());
    let run = || {
        let (bytecode, restrictions) = executable::own_program().map_err(|error| match error.kind() {
            io::ErrorKind::InvalidData => Ending::bad_bytecode(error.to_string()),
            _ => Ending::usage(format!("cannot read the executable's own file: {error}")),
        })?;
        Ok(cli::run(&bytecode, &RunOptions { restrictions, ..RunOptions::default() }, &file, &arguments))
    };
    bugs::catch(run).and_then(|ended| ended).unwrap_or_else(|ending| ending.announce(file.as_os_str()))
}

fn load(path: &Path) -> Result<Bytecode, Ending> {
    let mut contents = Vec::new();
    // One byte too many is enough to tell that a file is too large, or endless.
    File::open(path)
        .and_then(|file| file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut contents))
        .map_err(|error| Ending::usage(format!("cannot read {}: {error}", path.display())))?;
    Bytecode::load(&contents).map_err(|error| Ending::bad_bytecode(format!("{}: {error}", path.display())))
}

fn print_completions(shell: clap_complete::Shell) {
    // The generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "gmvm", &mut script);
    _ = io::stdout().write_all(&script);
}
