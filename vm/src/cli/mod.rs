//! Running a program from the command line, as `gmvm` and `gmc run` both do.

pub mod bugs;
pub mod executable;
mod restrictions;
mod signals;

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

pub use self::restrictions::{Restrictions, parse_size};
pub use crate::tools::ending::{BAD_BYTECODE, Ending, FAILURE, INTERNAL_ERROR, LIMIT, Outcome, USAGE};
pub use crate::tools::origin::source_function;
use crate::tools::{self, ToolOptions, report};
use crate::{Bytecode, Machine, Native, RunError, Statistics};

/// How to run a program.
#[derive(Debug, Default, Clone, clap::Args)]
#[command(about = None, long_about = None, next_help_heading = "Running")]
pub struct RunOptions {
    /// Print counts of instructions, allocation and collection on standard error
    #[arg(long)]
    pub stats: bool,
    /// Write how the run ended, and those counts, to a file as one JSON object
    #[arg(long, value_name = "PATH")]
    pub stats_json: Option<PathBuf>,
    /// Collect very often, and check the heap each time
    #[arg(long)]
    pub gc_stress: bool,
    /// Compile routines to machine code: never, once they are hot, or always
    #[arg(long, value_enum, value_name = "WHEN", default_value_t, hide_possible_values = true)]
    pub native: Native,
    /// Name the machine code for `perf`, in /tmp/perf-PID.map
    #[arg(long)]
    pub perf_map: bool,
    /// Run threads in another fair order, the same for the same N
    #[arg(long, value_name = "N")]
    pub schedule_seed: Option<u64>,
    /// Only check the bytecode
    #[arg(long, conflicts_with = "disassemble")]
    pub verify: bool,
    /// Only print the bytecode, as G-code text
    #[arg(long)]
    pub disassemble: bool,
    #[command(flatten)]
    pub restrictions: Restrictions,
    #[command(flatten)]
    pub tools: ToolOptions,
}

impl RunOptions {
    /// Empties the files that the reports will go to. That one cannot be written is better known before a
    /// long run than after it.
    fn claim_reports(&self, program: &Path) -> Result<(), Ending> {
        self.reports().try_for_each(|path| report::claim(path, program))
    }

    fn reports(&self) -> impl Iterator<Item = &PathBuf> {
        self.stats_json.iter().chain(self.tools.reports())
    }

    /// Tells a reader of `--stats-json` why `program` never ran.
    pub fn report_without_run(&self, program: &Path, ending: &Ending) -> Result<(), Ending> {
        let Some(path) = &self.stats_json else { return Ok(()) };
        report::claim(path, program)?;
        report::write(path, &report::json(ending, &Statistics::default()))
    }
}

/// Does what the options say, reports any failure, and gives the status to exit with. If a signal ended
/// the run, it ends the process too, once the output and the reports are written.
pub fn run(bytecode: &Bytecode, options: &RunOptions, file: &Path, arguments: &[OsString]) -> ExitCode {
    let name = file.file_stem().unwrap_or(file.as_os_str());
    let ended = if options.verify {
        Ok(Ending::exit(0))
    } else if options.disassemble {
        print(&gmachine_bytecode::disassemble(bytecode.program())).map(|()| Ending::exit(0))
    } else {
        options.claim_reports(file).and_then(|()| execute(bytecode, options, name, arguments))
    };
    let (Ok(ending) | Err(ending)) = ended;
    let status = ending.announce(name);
    signals::end_process_if_signalled();
    status
}

/// Gives how the run ended, or else why it could not be reported.
fn execute(
    bytecode: &Bytecode,
    options: &RunOptions,
    name: &OsStr,
    arguments: &[OsString],
) -> Result<Ending, Ending> {
    let (ending, statistics) = match start(bytecode, options, name, arguments) {
        Ok(mut machine) => {
            let watched = bugs::catch(|| tools::run(&mut machine, bytecode, &options.tools, name));
            signals::stop_watchdog();
            let ending = match watched {
                Ok(Ok(Ok(1))) if machine.ended_with_exception() => Ending::reported_exception(),
                Ok(Ok(Ok(status))) => Ending::exit(status as u8),
                Ok(Ok(Err(RunError::Interrupted))) => Ending::signal(signals::received().unwrap_or(0)),
                Ok(Ok(Err(error))) => error.into(),
                Ok(Err(ending)) | Err(ending) => ending,
            };
            let statistics = machine.statistics();
            // The process is about to end, which frees the heap faster.
            std::mem::forget(machine);
            (ending, statistics)
        }
        Err(error) => (error.into(), Statistics::default()),
    };
    if options.stats {
        _ = io::stderr().write_all(report::table(&statistics).as_bytes());
    }
    if let Some(path) = &options.stats_json {
        report::write(path, &report::json(&ending, &statistics))?;
    }
    Ok(ending)
}

fn start(
    bytecode: &Bytecode,
    options: &RunOptions,
    name: &OsStr,
    arguments: &[OsString],
) -> Result<Machine, RunError> {
    let mut machine = options.restrictions.machine(bytecode)?;
    let arguments = arguments.iter().map(|argument| argument.as_encoded_bytes());
    machine.set_arguments(name.as_encoded_bytes(), arguments);
    machine.set_native(options.native);
    if options.perf_map {
        machine.map_native_code(create_perf_map()?);
    }
    if options.gc_stress {
        machine.stress_collector();
    }
    if let Some(seed) = options.schedule_seed {
        machine.set_schedule_seed(seed);
    }
    machine.system().signals = signals::of_process();
    let reports = options.stats || options.reports().next().is_some();
    if reports {
        machine.count_instructions();
    }
    machine.interrupt_on(signals::listen(reports || options.restrictions.fuel.is_some()));
    Ok(machine)
}

/// Anyone can write to the folder in which `perf` looks, so the file must be a new one.
fn create_perf_map() -> Result<File, RunError> {
    let path = format!("/tmp/perf-{}.map", std::process::id());
    _ = fs::remove_file(&path);
    File::create_new(&path).map_err(|error| RunError::Failed(format!("cannot write {path}: {error}")))
}

/// Prints on standard output. A closed pipe is no failure.
fn print(text: &str) -> Result<(), Ending> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Ending::failure(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}
