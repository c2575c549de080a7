//! What the two targets that reach the VM share.

use gmachine_vm::{Bytecode, Limits, Machine, Native, RunError};

const FUEL: u64 = 3_000;
const MEMORY: usize = 4 << 20;

/// Runs a program in the sandbox, under limits. However it ends, the process must survive, and the tiers must agree.
pub fn run(bytecode: &Bytecode) {
    let [interpreted, compiled] = [Native::Never, Native::Always].map(|native| run_on(bytecode, native));
    if let (Some(interpreted), Some(compiled), false) = (interpreted, compiled, reads_clock(bytecode)) {
        assert_eq!(interpreted, compiled);
    }
}

/// How a run ended, what it printed, and its instructions and fuel.
type Record = (Result<i32, RunError>, Vec<u8>, u64, u64);

/// The tiers box different numbers, so there is no record if memory runs out.
fn run_on(bytecode: &Bytecode, native: Native) -> Option<Vec<Record>> {
    let machine = |fuel| {
        let limits = Limits { fuel, max_heap: Some(MEMORY), max_stack: Some(MEMORY) };
        let mut machine = Machine::new(bytecode, limits).expect("there is memory for an empty heap");
        machine.set_native(native).set_input(&b"some\ninput \xce\xbb\xff"[..]);
        machine
    };
    let record = |machine: &mut Machine| {
        let (ending, statistics) = (machine.run(), machine.statistics());
        assert!(!matches!(ending, Err(RunError::Internal(_))), "{ending:?}");
        (ending, machine.take_output(), statistics.instructions, statistics.fuel)
    };
    _ = record(machine(Some(FUEL)).stress_collector());
    let mut counted = machine(Some(FUEL));
    let mut records = vec![record(&mut counted)];
    match records[0].0 {
        Err(RunError::OutOfFuel) => records.push(record(counted.add_fuel(FUEL))),
        // Code is translated differently when no fuel is counted.
        Ok(_) | Err(RunError::Failed(_)) if !reads_clock(bytecode) => records.push(record(&mut machine(None))),
        _ => {}
    }
    let has_room = records.iter().all(|record| !matches!(record.0, Err(RunError::HeapExhausted { .. })));
    has_room.then_some(records)
}

/// Such a program may end once and loop the next time.
fn reads_clock(bytecode: &Bytecode) -> bool {
    bytecode.program().primitives.iter().any(|primitive| primitive.name().ends_with("Time"))
}
