//! The tools that watch a run (the trace, the stepper page and the profiler), and the report of its end.

mod describe;
pub(crate) mod ending;
pub(crate) mod origin;
mod profile;
pub(crate) mod report;
mod stepper;
mod trace;

use std::ffi::OsStr;
use std::ops::ControlFlow;
use std::path::PathBuf;

use self::ending::Ending;
use self::profile::Profiler;
use self::stepper::Stepper;
use self::trace::Tracer;
use crate::observe::{Detail, Observer, View};
use crate::{Bytecode, Machine, RunError};

#[derive(Debug, Default, Clone, clap::Args)]
#[command(about = None, long_about = None, next_help_heading = "Watching")]
pub struct ToolOptions {
    /// Print each instruction with the stack, on standard error
    #[arg(long)]
    trace: bool,
    /// Write a page that steps through the first instructions, showing the stack, the dump and the heap
    #[arg(long, value_name = "PATH")]
    steps_html: Option<PathBuf>,
    /// How many steps the page has [default: 10000]
    #[arg(long, value_name = "N", requires = "steps_html", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    steps_limit: Option<u32>,
    /// Write a flame graph of instructions by function as SVG, and print a table on standard error
    #[arg(long, value_name = "PATH")]
    profile: Option<PathBuf>,
}

impl ToolOptions {
    /// The files that the tools will write.
    pub(crate) fn reports(&self) -> impl Iterator<Item = &PathBuf> {
        self.steps_html.iter().chain(&self.profile)
    }
}

const DEFAULT_STEPS: u32 = 10_000;

/// Runs the program under the tools that the options ask for, which report however the run ends.
pub(crate) fn run(
    machine: &mut Machine,
    bytecode: &Bytecode,
    options: &ToolOptions,
    name: &OsStr,
) -> Result<Result<i32, RunError>, Ending> {
    let wants_stacks = options.trace || options.steps_html.is_some();
    if !wants_stacks && options.profile.is_none() {
        return Ok(machine.run());
    }
    let (program, title) = (bytecode.program(), name.to_string_lossy());
    let steps = options.steps_limit.unwrap_or(DEFAULT_STEPS) as usize;
    let mut tools = Tools {
        tracer: options.trace.then(|| Tracer::new(program)),
        stepper: options.steps_html.as_deref().map(|path| Stepper::new(program, &title, steps, path)),
        profiler: options.profile.as_deref().map(|path| Profiler::new(program, &title, path)),
        is_trace_unread: false,
    };
    let outcome =
        match machine.run_observed(&mut tools, if wants_stacks { Detail::Stacks } else { Detail::Places }) {
            Err(RunError::Interrupted) if tools.is_trace_unread => Ok(0),
            outcome => outcome,
        };
    drop(tools.tracer);
    tools.stepper.map(|stepper| stepper.finish(&outcome)).transpose()?;
    tools.profiler.map(|profiler| profiler.finish(machine.statistics().allocated_bytes)).transpose()?;
    Ok(outcome)
}

struct Tools<'a> {
    tracer: Option<Tracer<'a>>,
    stepper: Option<Stepper<'a>>,
    profiler: Option<Profiler<'a>>,
    /// Whether the trace's reader has gone, which ends the run quietly.
    is_trace_unread: bool,
}

impl Observer for Tools<'_> {
    fn step(&mut self, view: &View<'_>) -> ControlFlow<()> {
        if let Some(profiler) = &mut self.profiler {
            profiler.step(view);
        }
        if let Some(stepper) = &mut self.stepper {
            stepper.step(view);
        }
        if let Some(tracer) = &mut self.tracer {
            self.is_trace_unread = tracer.step(view).is_err();
        }
        if self.is_trace_unread { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
