//! The runs of `gmc bench`: one that counts, one that finds where the cost lies, and some that are timed.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io;
use std::time::Instant;

use gmachine_vm::cli::{self, Ending, Restrictions};
use gmachine_vm::{Bytecode, Machine, Native, RunError};
use serde::{Deserialize, Serialize};

use crate::commands::equiv::Replay;
use crate::commands::failure::{Failure, say};

/// How often the run that finds where the cost lies is stopped, at most. A shorter run is counted exactly.
const SAMPLES: u64 = 1 << 20;

/// What `--save` writes.
#[derive(Serialize, Deserialize)]
pub(super) struct Measurement {
    /// The program's name, and its arguments.
    pub command: Vec<String>,
    pub instructions: u64,
    pub allocated_bytes: u64,
    pub max_live_bytes: u64,
    pub collections: u64,
    /// Of each timed run, in ascending order.
    pub seconds: Vec<f64>,
    /// The fuel that each function has used.
    pub functions: BTreeMap<String, u64>,
    /// The fuel between two looks at the running function.
    pub sampling_period: u64,
}

pub(super) struct Runner<'a> {
    pub bytecode: Bytecode,
    pub restrictions: &'a Restrictions,
    pub command: Vec<OsString>,
    pub input: Replay,
}

pub(super) fn words(command: &[OsString]) -> Vec<String> {
    command.iter().map(|word| word.to_string_lossy().into_owned()).collect()
}

impl Runner<'_> {
    /// Machine code boxes fewer numbers, and not on every processor. So the counts are the interpreter's.
    pub fn measure(&self, runs: u32) -> Result<Measurement, Failure> {
        let mut counted = self.machine(self.restrictions.fuel)?;
        let ended = counted.set_native(Native::Never).count_instructions().run();
        check(&mut counted, ended)?;
        let counts = counted.statistics();
        drop(counted);

        let sampling_period = counts.fuel.div_ceil(SAMPLES).max(1);
        let functions = self.sample(sampling_period, counts.fuel)?;
        let mut seconds = Vec::new();
        for _ in 0..runs {
            let start = Instant::now();
            let mut machine = self.machine(self.restrictions.fuel)?;
            let ended = machine.run();
            seconds.push(start.elapsed().as_secs_f64());
            check(&mut machine, ended)?;
        }
        seconds.sort_by(f64::total_cmp);
        Ok(Measurement {
            command: words(&self.command),
            instructions: counts.instructions,
            allocated_bytes: counts.allocated_bytes,
            max_live_bytes: counts.max_live_bytes,
            collections: counts.collections,
            seconds,
            functions,
            sampling_period,
        })
    }

    /// Hands out fuel in small portions, and charges each to the function that was waiting for it. The portions
    /// vary, so that no loop stays in step with them, but they are the same in every run.
    fn sample(&self, period: u64, total: u64) -> Result<BTreeMap<String, u64>, Failure> {
        /// Consecutive multiples of the golden ratio spread most evenly.
        const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;
        let mut machine = self.machine(Some(0))?;
        let program = self.bytecode.program().tables();
        let mut costs = vec![0; program.supercombinators.len()];
        let (mut phase, mut supplied) = (0u64, 0);
        // A program that reads a clock may take another path this time, and must still end.
        while supplied <= total.saturating_mul(2) {
            match machine.run() {
                Err(RunError::OutOfFuel) => {}
                ended => {
                    check(&mut machine, ended)?;
                    break;
                }
            }
            phase = phase.wrapping_add(GOLDEN);
            let portion = 1 + ((u128::from(phase) * u128::from(2 * period - 1)) >> 64) as u64;
            costs[machine.running().unwrap_or(program.entry).index()] += portion;
            supplied += portion;
            machine.add_fuel(portion);
        }
        let mut functions = BTreeMap::new();
        for (global, cost) in (0..).map(gmachine_bytecode::GlobalId).zip(costs).filter(|(_, cost)| *cost > 0)
        {
            *functions.entry(cli::source_function(program, global)).or_default() += cost;
        }
        Ok(functions)
    }

    fn machine(&self, fuel: Option<u64>) -> Result<Machine, Failure> {
        let restrictions = Restrictions { fuel, ..self.restrictions.clone() };
        let mut machine = restrictions.isolated_machine(&self.bytecode).map_err(Ending::from)?;
        let mut words = self.command.iter().map(|word| word.as_encoded_bytes());
        machine.set_arguments(words.next().unwrap_or_default(), words);
        machine.set_input(self.input.clone()).set_output(io::sink());
        Ok(machine)
    }
}

/// A run that has failed is no measurement. What the program has said of it is passed on.
fn check(machine: &mut Machine, ended: Result<i32, RunError>) -> Result<(), Failure> {
    if ended != Ok(0) {
        say(&String::from_utf8_lossy(&machine.take_error_output()));
    }
    match ended.map_err(Ending::from)? {
        0 => Ok(()),
        status => {
            Err(Failure::error(format!("the program ended with status {status}, so nothing was measured")))
        }
    }
}
