//! A run can be interrupted wherever it can stop, and its thunks go on from there.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use gmachine_vm::{Bytecode, Machine, Native, RunError};

use crate::{load, with_fuel};

/// Runs the entry under collector stress. Each time the code pays for its instructions, it is stopped there,
/// interrupted, moved into the heap and started again.
pub fn run_interrupted(bytecode: &Bytecode, native: Native) -> (Machine, Result<(), RunError>, usize) {
    let (flag, entry) = (Arc::new(AtomicBool::new(false)), bytecode.program().entry);
    let mut machine = Machine::new(bytecode, with_fuel(0)).unwrap();
    machine.make_interactive(flag.clone()).stress_collector().set_native(native);
    let mut interrupts = 0;
    loop {
        let ending = machine.add_fuel(1).evaluate(entry);
        if ending != Err(RunError::OutOfFuel) {
            return (machine, ending, interrupts);
        }
        flag.store(true, Ordering::Relaxed);
        // A primitive that waits for fuel does not look at the flag.
        match machine.evaluate(entry) {
            Err(RunError::Interrupted) => interrupts += 1,
            Err(RunError::OutOfFuel) => flag.store(false, Ordering::Relaxed),
            ending => return (machine, ending, interrupts),
        }
    }
}

#[test]
fn an_interrupt_at_every_point_changes_nothing() {
    let joins = "pushint 6, pack []
        again:\n push 1, intjump 0 done | _ more
        more:\n push 0, pushint 2, prim int.rem, intjump 0 even | _ odd
        even:\n pop 1, push 0, prim int.mul, jump join
        odd:\n pop 1
        join:\n pack :, push 1, pushint 1, prim int.sub, store 1, jump again
        done:\n pop 1, call deepSum";
    let results = "pushint 5, call two, split Pair, prim int.add, push 1, call deepSum, prim int.add";
    let applications = "pushint 9, pushint 1, mkthunk upTo, pushint 0, pushglobal sum, mkthunk identity, mkthunk identity, apply 2";
    let exception = "pushglobal thrower, pushglobal caught, prim exception.catch";
    let doubles = "pushconst 1.5, mkthunk identity, push 0, prim double.mul, pushconst 4.0, mkthunk identity, prim double.mul, prim double.truncate";
    for (code, expected) in
        [(joins, "65"), (results, "25"), (applications, "45"), (exception, "6"), (doubles, "9")]
    {
        let text = format!(
            ".function main 0\n {code}, tailcall print
            .function two 1 results 2\n push 0, pushint 1, mkthunk upTo, push 1, push 0, pack Pair, return
            .function thrower 1\n pushint 3, pushint 1, mkthunk upTo, mkthunk deepSum, eval, prim exception.raise, return"
        );
        for native in [Native::Never, Native::Always] {
            let (mut machine, ending, interrupts) = run_interrupted(&load(&text), native);
            assert_eq!(
                (ending, machine.take_output()),
                (Ok(()), format!("{expected} ").into_bytes()),
                "{code}"
            );
            assert!(interrupts > 5, "{code}");
        }
    }
}
