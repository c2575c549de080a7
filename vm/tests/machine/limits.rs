//! Fuel, the heap limit and the stack limit.

use gmachine_vm::{Limits, RunError};

use crate::{error, machine, outcome, with_fuel};

const SUM: &str = ".function main 0\n pushint 1000, pushint 1, call upTo, call deepSum, tailcall print";
const RECURSION: &str = ".function main 0\n pushint 0, tailcall down\n.function down 1\n call down, pushint 1, prim int.add, return";
const SQUARING: &str = ".function main 0\n pushint 3\nagain:\n push 0, prim integer.mul, jump again";

fn with_heap(bytes: usize) -> Limits {
    Limits { max_heap: Some(bytes), ..Limits::default() }
}

#[test]
fn a_program_needs_exactly_the_fuel_that_it_is_said_to_use() {
    let mut counted = machine(SUM, Limits::default());
    counted.count_instructions().run().unwrap();
    let fuel = counted.statistics().fuel;
    assert_eq!(outcome(&mut machine(SUM, with_fuel(fuel))), "500500");
    assert_eq!(error(SUM, with_fuel(fuel - 1)), RunError::OutOfFuel);
}

#[test]
fn a_run_goes_on_in_the_smallest_slices() {
    let mut sliced = machine(SUM, with_fuel(0));
    while sliced.run() == Err(RunError::OutOfFuel) {
        sliced.add_fuel(1);
    }
    assert_eq!(sliced.take_output(), b"500500 ");
}

#[test]
fn fuel_ends_whatever_is_endless() {
    let huge_array = ".function main 0\n pushint 1000000000000, prim bytes.new, return";
    for text in [".function main 0\nagain:\n jump again", RECURSION, SQUARING, huge_array] {
        assert_eq!(error(text, with_fuel(100_000)), RunError::OutOfFuel, "{text}");
    }
}

#[test]
fn the_heap_limit_names_what_fills_the_heap() {
    for (text, culprit) in [
        (".function main 0\n pack []\nagain:\n pushint 1, pack :, jump again", "constructor :"),
        (".function main 0\n pushint 0\nagain:\n mkthunk identity, jump again", "thunks of identity"),
        (
            ".function main 0\n pushint 1000000000000, pushint 0, prim array.new, return",
            "the object that was about to be made",
        ),
        (SQUARING, "the object that was about to be made"),
        (RECURSION, "the stack"),
    ] {
        let RunError::HeapExhausted { census, .. } = error(text, with_heap(1 << 20)) else {
            panic!("{text}")
        };
        assert_eq!(census[0].0, culprit);
    }
}

#[test]
fn the_stack_limit_holds_from_both_sides() {
    let with_stack = |bytes| Limits { max_stack: Some(bytes), ..Limits::default() };
    assert_eq!(outcome(&mut machine(SUM, with_stack(17 << 10))), "500500");
    assert_eq!(error(SUM, with_stack(15 << 10)), RunError::StackExhausted { limit: 15 << 10 });
}

#[test]
fn code_that_takes_quadratic_space_to_translate_is_refused() {
    let branches: String =
        (0..4000).map(|label| format!("intjump 0 L{label} | _ L{label}\nL{label}:\n")).collect();
    let text = format!(".function main 0\n alloc 4000\n{branches}return");
    assert!(matches!(error(&text, with_heap(1 << 20)), RunError::HeapExhausted { .. }));
}
