//! What the two targets that reach the VM share.

use gmachine_vm::{Bytecode, Limits, Machine, RunError};

const FUEL: u64 = 3_000;
const MEMORY: usize = 4 << 20;

/// Runs a program in the sandbox, under limits. However it ends, the process must survive.
pub fn run(bytecode: &Bytecode) {
    let machine = |fuel| {
        let limits = Limits { fuel, max_heap: Some(MEMORY), max_stack: Some(MEMORY) };
        let mut machine = Machine::new(bytecode, limits).expect("there is memory for an empty heap");
        machine.set_input(&b"some\ninput \xce\xbb\xff"[..]);
        machine
    };
    _ = machine(Some(FUEL)).stress_collector().run();
    let mut counted = machine(Some(FUEL));
    match counted.run() {
        Err(RunError::OutOfFuel) => _ = counted.add_fuel(FUEL).run(),
        // Code is translated differently when no fuel is counted.
        Ok(_) | Err(RunError::Failed(_)) if !reads_clock(bytecode) => _ = machine(None).run(),
        _ => {}
    }
}

/// Such a program may end once and loop the next time.
fn reads_clock(bytecode: &Bytecode) -> bool {
    bytecode.program().primitives.iter().any(|primitive| primitive.name().ends_with("Time"))
}
