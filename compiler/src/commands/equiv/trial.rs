//! Runs one program on the reference evaluator, and then on the VM in one configuration after another.
//! Each configuration runs twice: interpreted, and as machine code.

use std::fmt;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use gmachine_vm::observe::{Detail, Observer, View};
use gmachine_vm::system::{STDERR, STDOUT, System};
use gmachine_vm::{Bytecode, Limits, Machine, Native, RunError};
use gmc_core::Definition;
use gmc_eval::Outcome;
use gmc_optimizer::Pass;

use super::costs::Allowance;
use super::{Behaviour, Ending, Replay};
use crate::commands::world::SystemWorld;
use crate::driver::{Backend, Level, Options, Rejection, Unit};

/// The VM may execute so many instructions for each step that the reference evaluator has made, and the
/// spare fuel on top.
const FUEL_PER_STEP: u64 = 200;
const SPARE_FUEL: u64 = 1_000_000;

/// What each run may keep alive.
const MEMORY: usize = 1 << 30;

/// What every run of a program is given.
pub(in crate::commands) struct Setting {
    /// The program's name first.
    pub arguments: Vec<Vec<u8>>,
    pub input: Replay,
    pub sandbox: bool,
    /// The most steps of the reference evaluator.
    pub fuel: u64,
    pub compares_costs: bool,
    /// Whether the runs without fuel have schedules of their own. Only a program without races agrees then.
    pub varies_schedule: bool,
}

/// One way to compile and run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::commands) struct Configuration {
    build: Build,
    pub gc_stress: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Build {
    level: Level,
    full_laziness: bool,
    without: Option<Pass>,
}

pub(in crate::commands) struct Trial<'a> {
    unit: &'a Unit,
    setting: Setting,
    /// What the reference evaluator did.
    pub expected: Behaviour,
    machine_fuel: u64,
    allowance: Option<Allowance>,
    /// The unit in core, from which every build starts.
    lowered: Option<Vec<Definition>>,
    built: Vec<(Build, Bytecode)>,
    /// The builds that have been seen to end.
    ending_builds: Vec<Build>,
}

pub(in crate::commands) struct Run {
    pub behaviour: Behaviour,
    pub difference: Option<String>,
    /// The instructions and the fuel, unless memory ran out.
    counts: Option<(u64, u64)>,
}

impl Configuration {
    pub const STANDARD: [Configuration; 6] = [
        Configuration::new(Build::at(Level::Textbook), false),
        Configuration::new(Build::at(Level::Quick), false),
        Configuration::new(Build::FULL, false),
        Configuration::new(Build { full_laziness: true, ..Build::FULL }, false),
        Configuration::new(Build::at(Level::Textbook), true),
        Configuration::new(Build::FULL, true),
    ];

    pub fn without(pass: Pass) -> Configuration {
        Configuration::new(Build { without: Some(pass), ..Build::FULL }, false)
    }

    const fn new(build: Build, gc_stress: bool) -> Configuration {
        Configuration { build, gc_stress }
    }
}

impl Build {
    const FULL: Build = Build::at(Level::Full);

    const fn at(level: Level) -> Build {
        Build { level, full_laziness: false, without: None }
    }
}

impl<'a> Trial<'a> {
    pub fn new(unit: &'a Unit, setting: Setting) -> Trial<'a> {
        let mut system = System::isolated();
        setting.furnish(&mut system);
        let limits = gmc_eval::Limits { fuel: setting.fuel, memory: MEMORY };
        let options = gmc_eval::Options { limits, on_step: None };
        let evaluation = gmc_eval::evaluate(&unit.linked(), &mut SystemWorld(&mut system), options);
        let ending = match (evaluation.outcome.clone(), system.flush_all()) {
            (Outcome::Exited(status), Ok(())) => Ending::Exited(status),
            (Outcome::Exited(_), Err(_)) => Ending::Failed("cannot write the output".to_owned()),
            (Outcome::Failed(message), _) => Ending::Failed(message),
            (limit, _) => Ending::Stopped(limit.to_string()),
        };
        let expected = Behaviour { output: system.take_captured(STDOUT), ending };
        // When the reference run is cut short, the VM need not get much further.
        let fuel_per_step = if expected.is_stopped() { 1 } else { FUEL_PER_STEP };
        let machine_fuel = evaluation.steps.saturating_mul(fuel_per_step).saturating_add(SPARE_FUEL);
        let allowance =
            Allowance::after(&evaluation, &system.take_captured(STDERR)).filter(|_| setting.compares_costs);
        Trial {
            unit,
            setting,
            expected,
            machine_fuel,
            allowance,
            lowered: None,
            built: Vec::new(),
            ending_builds: Vec::new(),
        }
    }

    pub fn compares_costs(&self) -> bool {
        self.allowance.is_some()
    }

    /// Whether another configuration with the same bytecode has agreed in a counted run.
    pub fn is_repetition(&mut self, configuration: Configuration) -> bool {
        // Whatever goes wrong here goes wrong again in the run, which reports it.
        let bytecode = catch_unwind(AssertUnwindSafe(|| self.bytecode(configuration.build)));
        let Ok(Ok(bytecode)) = bytecode else { return false };
        let others = self
            .ending_builds
            .iter()
            .filter(|other| configuration.build.full_laziness || !other.full_laziness);
        others
            .filter_map(|&other| self.find(other))
            .any(|other| std::ptr::eq(other.program(), bytecode.program()))
    }

    /// The first run of each build has limited fuel, in case it loops. The VM translates code differently
    /// when it counts fuel, so a run that ends is made again without.
    pub fn run(&mut self, configuration: Configuration) -> Run {
        if !self.ending_builds.contains(&configuration.build) {
            let counted = self.run_counted(configuration);
            if counted.difference.is_some() || counted.behaviour.is_stopped() {
                return counted;
            }
        }
        self.run_on_both_tiers(configuration, None)
    }

    /// Gives the interpreter's run, unless only machine code differs from it or from the reference evaluator.
    fn run_on_both_tiers(&mut self, configuration: Configuration, fuel: Option<u64>) -> Run {
        let seed =
            self.machine_fuel + 2 * configuration.build.level as u64 + u64::from(configuration.gc_stress);
        let seed = Some(seed).filter(|_| self.setting.varies_schedule && fuel.is_none());
        let mut run_on = |native| {
            self.attempt(configuration.build, fuel, |machine| {
                machine.set_native(native);
                if let Some(seed) = seed {
                    machine.set_schedule_seed(seed);
                }
                if configuration.gc_stress { machine.stress_collector().run() } else { machine.run() }
            })
        };
        let interpreted = run_on(Native::Never);
        if interpreted.difference.is_some() {
            return interpreted;
        }
        let compiled = run_on(Native::Always);
        let difference = compiled.difference.clone().or_else(|| {
            let (expected, found) = interpreted.counts.zip(compiled.counts)?;
            let differs = expected != found || interpreted.behaviour.output != compiled.behaviour.output;
            // A program that reads a clock or a file may take another path each time.
            (differs && run_on(Native::Never).counts == Some(expected)).then(|| {
                format!(
                    "it stops after {found:?} instructions and fuel, and the interpreter after {expected:?}"
                )
            })
        });
        match difference {
            Some(difference) => {
                Run { difference: Some(format!("as machine code, {difference}")), ..compiled }
            }
            None => interpreted,
        }
    }

    /// A run with limited fuel.
    pub fn run_counted(&mut self, configuration: Configuration) -> Run {
        let run =
            self.run_on_both_tiers(Configuration::new(configuration.build, false), Some(self.machine_fuel));
        if run.difference.is_none() && !run.behaviour.is_stopped() {
            self.ending_builds.push(configuration.build);
        }
        run
    }

    /// Whether the configuration, which has been run, has other bytecode than plain `-O2`.
    pub fn changes_bytecode(&self, configuration: Configuration) -> bool {
        let program = |build| self.find(build).map(|bytecode| &**bytecode.program());
        program(configuration.build) != program(Build::FULL)
    }

    /// One bit for each instruction, by its number, that the program executes in this configuration.
    pub fn executed_instructions(&mut self, configuration: Configuration) -> u64 {
        let mut coverage = Coverage(0);
        let fuel = Some(self.machine_fuel);
        self.attempt(configuration.build, fuel, |machine| {
            machine.run_observed(&mut coverage, Detail::Places)
        });
        coverage.0
    }

    fn attempt(
        &mut self,
        build: Build,
        fuel: Option<u64>,
        run: impl FnOnce(&mut Machine) -> Result<i32, RunError>,
    ) -> Run {
        // Full laziness trades space for work.
        let memory = self.allowance.as_ref().filter(|_| !build.full_laziness).map(Allowance::memory);
        let limits = Limits { fuel, max_heap: memory.or(Some(MEMORY)), max_stack: Some(MEMORY) };
        let (mut output, mut error_output, mut has_leaked) = (Vec::new(), Vec::new(), false);
        let mut counts = None;
        let ending = catch_unwind(AssertUnwindSafe(|| {
            let bytecode = self.bytecode(build)?;
            let ended = Machine::new(&bytecode, limits).and_then(|mut machine| {
                self.setting.furnish(machine.system());
                let ended = run(&mut machine);
                (output, error_output) = (machine.take_output(), machine.take_error_output());
                counts = Some((machine.statistics().instructions, machine.statistics().fuel));
                ended
            });
            if matches!(ended, Err(RunError::HeapExhausted { .. } | RunError::StackExhausted { .. })) {
                (has_leaked, counts) = (memory.is_some(), None);
            }
            Ok(match ended {
                Ok(status) => Ending::Exited(status.into()),
                Err(RunError::Failed(message)) => Ending::Failed(message),
                Err(RunError::Internal(message)) => Ending::Broke(message),
                Err(limit) => Ending::Stopped(limit.to_string()),
            })
        }));
        let ending = ending.unwrap_or_else(|panic| Err(panic_message(&*panic))).unwrap_or_else(Ending::Broke);
        let behaviour = Behaviour { output, ending };
        let difference = behaviour.difference(&self.expected).or_else(|| {
            let allowance = self.allowance.as_ref()?;
            if has_leaked { Some(allowance.leak()) } else { allowance.repeated_work(&error_output) }
        });
        Run { difference, behaviour, counts }
    }

    /// Compiles the program, writes the file and reads it back, which verifies it. Builds
    /// that come out the same share one.
    fn bytecode(&mut self, build: Build) -> Result<Bytecode, String> {
        if let Some(bytecode) = self.find(build) {
            return Ok(bytecode.clone());
        }
        let Build { level, full_laziness, without } = build;
        let options = Options {
            level,
            full_laziness,
            without: without.into_iter().collect(),
            check: true,
            ..Options::default()
        };
        let unit = self.unit;
        let lowered =
            self.lowered.get_or_insert_with(|| gmc_core::lower_all(&unit.definitions, unit.dialect));
        let program =
            Backend::new(&options).finish(unit, lowered.clone()).map_err(|rejection| match rejection {
                Rejection::Whole(message) => message,
                Rejection::Diagnostics(_) => "the back end rejects the program".to_owned(),
            })?;
        let bytecode = match self.built.iter().find(|(_, earlier)| **earlier.program() == program) {
            Some((_, earlier)) => earlier.clone(),
            None => gmachine_bytecode::write(&program)
                .and_then(|file| Bytecode::load(&file))
                .map_err(|error| error.to_string())?,
        };
        self.built.push((build, bytecode.clone()));
        Ok(bytecode)
    }

    fn find(&self, build: Build) -> Option<&Bytecode> {
        self.built.iter().find(|(built, _)| *built == build).map(|(_, bytecode)| bytecode)
    }
}

impl Setting {
    fn furnish(&self, system: &mut System) {
        system.arguments = self.arguments.clone();
        (system.sandbox, system.allows_processes) = (self.sandbox, !self.sandbox);
        system.set_input(self.input.clone());
    }
}

fn panic_message(panic: &(dyn std::any::Any + Send)) -> String {
    let message =
        panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref().copied());
    message.unwrap_or("a panic").to_owned()
}

struct Coverage(u64);

impl Observer for Coverage {
    fn step(&mut self, view: &View<'_>) -> ControlFlow<()> {
        let (global, at) = view.place();
        self.0 |= 1 << view.program()[global].code[at.index()].number();
        ControlFlow::Continue(())
    }
}

/// As the options of `gmc run`.
impl fmt::Display for Configuration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Build { level, full_laziness, without } = self.build;
        let mut words = vec![format!("-O{}", level as u8)];
        words.extend(full_laziness.then(|| "--full-laziness".to_owned()));
        words.extend(without.map(|pass| format!("--without {}", pass.name())));
        words.extend(self.gc_stress.then(|| "--gc-stress".to_owned()));
        f.pad(&words.join(" "))
    }
}
