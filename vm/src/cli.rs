//! Running a program from the command line, as `gmvm` and `gmc run` both do.

use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use crate::tools::{self, ToolOptions};
use crate::{Bytecode, Limits, Machine, RunError, Statistics};

pub const FAILURE: u8 = 1;
pub const USAGE: u8 = 2;
pub const BAD_BYTECODE: u8 = 3;
pub const LIMIT: u8 = 4;

/// How to run a program.
#[derive(Debug, Default, Clone, clap::Args)]
#[command(about = None, long_about = None, next_help_heading = "Running")]
pub struct RunOptions {
    /// Stop after N G-code instructions
    #[arg(long, value_name = "N")]
    pub fuel: Option<u64>,
    /// Limit the live data, stack included; SIZE takes K, M and G [default: a third of the memory]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    pub max_heap: Option<usize>,
    /// Limit the stack [default: 4G, or a quarter of the memory]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    pub max_stack: Option<usize>,
    /// Give the program its arguments and standard streams, and nothing else
    #[arg(long)]
    pub sandbox: bool,
    /// Print counts of instructions, allocation and collection on standard error
    #[arg(long)]
    pub stats: bool,
    /// Write those counts to a file, as one JSON object
    #[arg(long, value_name = "PATH")]
    pub stats_json: Option<PathBuf>,
    /// Collect very often, and check the heap each time
    #[arg(long)]
    pub gc_stress: bool,
    /// Only check the bytecode
    #[arg(long, conflicts_with = "disassemble")]
    pub verify: bool,
    /// Only print the bytecode, as G-code text
    #[arg(long)]
    pub disassemble: bool,
    #[command(flatten)]
    pub tools: ToolOptions,
}

/// Does what the options say, reports any failure, and gives the status to exit with.
pub fn run(bytecode: &Bytecode, options: &RunOptions, file: &Path, arguments: &[OsString]) -> ExitCode {
    let name = file.file_stem().unwrap_or(file.as_os_str());
    let report = |status: u8, message: &dyn Display| {
        _ = writeln!(io::stderr(), "{}: {message}", name.display());
        status
    };
    let outcome = if options.verify {
        Ok(0)
    } else if options.disassemble {
        print(&gmachine_bytecode::disassemble(bytecode.program()))
    } else {
        let mut reports = options.stats_json.iter().chain(options.tools.reports());
        reports
            .try_for_each(|path| claim(path, file))
            .and_then(|()| execute(bytecode, options, name, arguments))
    };
    ExitCode::from(outcome.unwrap_or_else(|Failure(status, message)| report(status, &message)))
}

/// An exit status, and what to say.
pub(crate) struct Failure(pub u8, pub String);

/// Makes sure that a report can be written, which is better known before a long run than after it.
fn claim(report: &Path, program: &Path) -> Result<(), Failure> {
    const PROGRAM_EXTENSIONS: [&str; 6] = ["hs", "lhs", "lam", "core", "gasm", "gmb"];
    let is_program = report.canonicalize().is_ok_and(|existing| {
        existing.extension().is_some_and(|end| PROGRAM_EXTENSIONS.iter().any(|known| end == *known))
            || program.canonicalize().is_ok_and(|program| program == existing)
    });
    if is_program {
        return Err(Failure(
            USAGE,
            format!("{} is a program, which the report would overwrite", report.display()),
        ));
    }
    write_file(report, "")
}

fn execute(
    bytecode: &Bytecode,
    options: &RunOptions,
    name: &OsStr,
    arguments: &[OsString],
) -> Result<u8, Failure> {
    let limits = Limits { fuel: options.fuel, max_heap: options.max_heap, max_stack: options.max_stack };
    let mut machine = Machine::new(bytecode, limits)?;
    let arguments = arguments.iter().map(|argument| argument.as_encoded_bytes());
    machine.set_arguments(name.as_encoded_bytes(), arguments).inherit_streams();
    if !options.sandbox {
        machine.allow_files();
    }
    if options.gc_stress {
        machine.stress_collector();
    }
    if options.stats || options.stats_json.is_some() {
        machine.count_instructions();
    }
    let outcome = tools::run(&mut machine, bytecode, &options.tools, name)?;
    report_statistics(&machine.statistics(), options)?;
    // The process is about to end, which frees the heap faster.
    std::mem::forget(machine);
    Ok(outcome? as u8)
}

fn report_statistics(statistics: &Statistics, options: &RunOptions) -> Result<(), Failure> {
    let counts = [
        ("instructions", statistics.instructions),
        ("fuel", statistics.fuel),
        ("reductions", statistics.reductions),
        ("allocated_bytes", statistics.allocated_bytes),
        ("copied_bytes", statistics.copied_bytes),
        ("collections", statistics.collections),
        ("major_collections", statistics.major_collections),
        ("max_live_bytes", statistics.max_live_bytes),
    ];
    if options.stats {
        let lines = counts.map(|(name, count)| format!("{:<18}{count:>16}\n", name.replace('_', " ")));
        _ = io::stderr().write_all(lines.concat().as_bytes());
    }
    let members = counts.map(|(name, count)| format!("\"{name}\": {count}"));
    options.stats_json.iter().try_for_each(|path| write_file(path, &format!("{{{}}}\n", members.join(", "))))
}

pub(crate) fn write_file(path: &Path, contents: &str) -> Result<(), Failure> {
    std::fs::write(path, contents)
        .map_err(|error| Failure(USAGE, format!("cannot write {}: {error}", path.display())))
}

/// Prints on standard output. A closed pipe is no failure.
fn print(text: &str) -> Result<u8, Failure> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure(FAILURE, format!("cannot write the output: {error}")))
        }
        _ => Ok(0),
    }
}

impl From<RunError> for Failure {
    fn from(error: RunError) -> Failure {
        let option = match error {
            RunError::OutOfFuel => "--fuel",
            RunError::HeapExhausted { .. } => "--max-heap",
            RunError::StackExhausted { .. } => "--max-stack",
            RunError::OutOfMemory => {
                return Failure(LIMIT, format!("{error} (--max-heap sets a lower limit)"));
            }
            _ => return Failure(FAILURE, error.to_string()),
        };
        let text = error.to_string();
        let (headline, census) = text.split_at(text.find('\n').unwrap_or(text.len()));
        Failure(LIMIT, format!("{headline} ({option} raises the limit){census}"))
    }
}

pub fn parse_size(text: &str) -> Result<usize, String> {
    let digits = text.trim_end_matches(|character: char| character.is_ascii_alphabetic());
    let shift = match text[digits.len()..].to_ascii_uppercase().as_str() {
        "" | "B" => Some(0),
        "K" | "KB" => Some(10),
        "M" | "MB" => Some(20),
        "G" | "GB" => Some(30),
        _ => None,
    };
    let (number, shift) =
        digits.parse::<usize>().ok().zip(shift).ok_or("a size is a whole number, then perhaps K, M or G")?;
    match number.checked_mul(1 << shift) {
        Some(0) => Err("the size must be above zero".to_owned()),
        Some(size) => Ok(size),
        None => Err("the size is too large".to_owned()),
    }
}
