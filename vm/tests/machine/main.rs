//! Tests of the machine on small programs in G-code, and on random ones.

mod collector;
mod costs;
mod evaluation;
mod hosting;
mod integers;
mod interrupts;
mod limits;
mod native;
mod primitives;
mod random;

use gmachine_vm::{Bytecode, Limits, Machine, Native, RunError};

/// `print` writes a number and a space. `handler` makes the number of a fault its exception.
const LIBRARY: &str = "
.constructor Pair 0 2
.function print 1
    prim integer.show, pushint 1, push 1, pushint 0, push 1, prim bytes.length, prim stream.write
    pushint 1, pushint 32, prim stream.putChar, return
.function identity 1
    unwind
.function handler 2
    unwind
.function caught 2
    unwind
.function upTo 2
    push 1, push 1, prim int.lt, casejump True done | False more
done:
    pack [], return
more:
    push 2, push 2, pushint 1, prim int.add, mkthunk upTo, push 2, pack :, return
.function sum 2
    push 1, casejump [] done | : more
done:
    push 1, unwind
more:
    split :, push 2, prim int.add, tailcall sum
.function deepSum 1
    casejump [] done | : more
done:
    pushint 0, return
more:
    split :, push 1, call deepSum, prim int.add, return
";

/// Assembles text in which commas also separate instructions.
fn load(text: &str) -> Bytecode {
    let text = format!("{text}\n{LIBRARY}").replace(", ", "\n");
    gmachine_bytecode::assemble(&text)
        .unwrap_or_else(|error| panic!("{error}: {}", &text[error.place.clone()]))
        .into()
}

fn machine(text: &str, limits: Limits) -> Machine {
    Machine::new(&load(text), limits).unwrap()
}

/// What the program prints, or the message that it ends with.
fn outcome(machine: &mut Machine) -> String {
    match machine.run() {
        Ok(_) => String::from_utf8(machine.take_output()).unwrap().trim_end().to_owned(),
        Err(error) => error.to_string(),
    }
}

/// The outcome, which must be the same in both tiers, and under collector stress.
#[track_caller]
fn run(text: &str) -> String {
    let plain = outcome(&mut machine(text, Limits::default()));
    assert_eq!(outcome(machine(text, Limits::default()).set_native(Native::Always)), plain);
    for native in [Native::Never, Native::Always] {
        assert_eq!(outcome(machine(text, Limits::default()).set_native(native).stress_collector()), plain);
    }
    plain
}

/// The outcome in a heap of 2 MB with a stack of 64 KB.
fn run_in_little_space(text: &str) -> String {
    outcome(&mut machine(text, Limits { fuel: None, max_heap: Some(2 << 20), max_stack: Some(64 << 10) }))
}

fn with_fuel(fuel: u64) -> Limits {
    Limits { fuel: Some(fuel), ..Limits::default() }
}

fn error(text: &str, limits: Limits) -> RunError {
    machine(text, limits).run().unwrap_err()
}
