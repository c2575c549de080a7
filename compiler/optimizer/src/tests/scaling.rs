//! The work of the optimizer and the λ-lifter grows in proportion to the program.

use gmc_source::{on_deep_stack, work};

use super::{optimized, options};

#[track_caller]
fn is_linear(program: fn(usize) -> String) {
    let work = |size| {
        let stages = || drop(gmc_core::lift(optimized(&program(size), options()), &[]));
        on_deep_stack(|| work::limited(u64::MAX, stages)).unwrap().unwrap().1
    };
    let (small, large) = (work(200), work(2000));
    assert!(large <= 11 * small, "{small} units grow to {large}");
}

fn repeated(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[test]
fn a_function_of_many_guards() {
    is_linear(|size| {
        let guards = repeated(size, |n| format!("case int.eq(x, {n}) of {{ True -> g {n}; False -> "));
        format!("main x = {guards} 0 {}", "}".repeat(size))
    });
}

#[test]
fn many_mutually_recursive_functions() {
    is_linear(|size| {
        let function = |n| {
            let (next, far) = ((n + 1) % size, n * 7 % size);
            format!("f{n} x = case x of {{ 0 -> {n}; _ -> int.add(f{next} (g x), f{far} (h x)) }}\n")
        };
        repeated(size, function) + "main x = f0 x"
    });
}

#[test]
fn a_chain_of_functions_that_are_used_once() {
    is_linear(|size| {
        repeated(size, |n| format!("f{n} x = int.add(f{} (g x), 1)\n", n + 1)) + "main x = f0 x"
    });
}

#[test]
fn a_long_do_block() {
    is_linear(|size| {
        let bind = "bind m k world = case m world of { Done world1 r -> k r world1 }";
        let statements = repeated(size, |n| format!("bind (g x{n}) (\\x{} -> ", n + 1));
        format!("{bind}\nmain x0 world = ({statements} h {}) world", ")".repeat(size))
    });
}

#[test]
fn many_invariants_in_a_loop() {
    is_linear(|size| {
        let uses = repeated(size, |n| format!("case use x (g {n}) (h y {n}) of {{ 0 -> go (g x); _ -> "));
        format!("main y = letrec {{ go x = {uses} go (h x) {} }} in go y", "}".repeat(size))
    });
}
