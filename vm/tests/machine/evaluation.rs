//! Calls, thunks, branches and exceptions.

use crate::{run, run_in_little_space};

const SUBTRACT: &str = ".function subtract3 3\n push 1, prim int.sub, push 2, prim int.sub, return";

#[test]
fn textbook_code_runs() {
    let text = ".function main 0 rooted
        pushint 5, pushglobal double, pushglobal twice, mkap, mkap, pushglobal print, mkap, update 0, pop 0, unwind
    .function twice 2 rooted
        push 1, push 1, mkap, push 1, mkap, update 2, pop 2, unwind
    .function double 1 rooted
        push 0, eval, push 1, eval, prim int.add, update 1, pop 1, unwind";
    assert_eq!(run(text), "20");
}

#[test]
fn arguments_may_come_in_any_portions() {
    for calls in [
        "apply 3",
        "apply 1, apply 2",
        "apply 2, apply 1",
        "mkap, mkap, mkap",
        "pushglobal identity, apply 4",
    ] {
        let text = format!(
            ".function main 0\n pushint 1, pushint 10, pushint 100, pushglobal subtract3, {calls}, tailcall print"
        );
        assert_eq!(run(&format!("{text}\n{SUBTRACT}")), "89", "{calls}");
    }
    let text =
        ".function main 0\n pushint 1, pushint 10, pushint 100, mkpap subtract3 2, apply 1, tailcall print";
    assert_eq!(run(&format!("{text}\n{SUBTRACT}")), "89");
}

#[test]
fn wide_nodes_and_calls_keep_their_order() {
    let pushes: String = (0..100).map(|number| format!("pushint {number}, ")).collect();
    let text = format!(
        ".constructor Wide 0 100\n.function main 0\n {pushes}mkthunk wide, split Wide, push 97, call print, push 3, tailcall print
        .function wide 100\n pack Wide, return"
    );
    assert_eq!(run(&text), "2 97");
}

#[test]
fn a_thunk_runs_once() {
    let text = ".function main 0\n pushint 7, mkthunk noisy, push 0, prim int.mul, tailcall print
    .function noisy 1\n push 0, call print, pop 1, return";
    assert_eq!(run(text), "7 49");
}

#[test]
fn several_results_come_back_in_order() {
    let text =
        ".function main 0\n pushint 17, call three, call print, pop 1, call print, pop 1, tailcall print
    .function three 1 results 3\n push 0, pushint 1, prim int.add, pushint 5, push 2, return";
    assert_eq!(run(text), "17 5 18");
}

#[test]
fn a_loop_may_swap_its_variables() {
    let text = ".function main 0\n pushint 1, pushint 2, pushint 3
    again:
        intjump 0 done | _ more
    more:
        pushint 1, prim int.sub, push 2, push 2, store 3, store 1, jump again
    done:
        pop 1, call print, pop 1, tailcall print";
    assert_eq!(run(text), "1 2");
}

#[test]
fn numbers_find_their_arm_in_chains_tables_and_searches() {
    for keys in [[1, 2, 3], [-1, 40, 90], [i64::MIN, 0, i64::MAX]] {
        for (subject, expected) in [(keys[0], "0"), (keys[1], "1"), (keys[2], "2"), (7, "3")] {
            let [a, b, c] = keys;
            let arms: String =
                (0..4).map(|arm| format!("L{arm}:\n pushint {arm}, tailcall print\n")).collect();
            let text = format!(
                ".function main 0\n pushint {subject}, mkthunk identity, intjump {a} L0 | {b} L1 | {c} L2 | _ L3\n{arms}"
            );
            assert_eq!(run(&text), expected);
        }
    }
}

#[test]
fn misuse_is_named() {
    for (code, message) in [
        ("pushint 1, pushint 2, tailapply 1", "cannot apply a number"),
        ("pushint 1, pushglobal print, prim int.add, return", "cannot add a function"),
        ("pack True, split Pair, return", "no case matches the constructor True"),
        ("pushint 1, pushint 2, update 0, return", "only a hole or a root can be updated"),
        ("pushint 1, prim ref.read, return", "ref.read needs a mutable cell, and was given a number"),
        ("pushconst \"a\", pushint 0, pushint 0, prim bytes.write8, return", "cannot write to a constant"),
    ] {
        assert_eq!(run(&format!(".function main 0\n {code}")), message);
    }
}

#[test]
fn every_kind_of_cycle_is_a_loop() {
    for code in [
        "pushglobal main, unwind",
        "pushglobal main, return",
        "alloc 1, unwind",
        "alloc 1, push 0, update 0, unwind",
        "alloc 2, push 0, update 1, push 1, update 0, unwind",
        "alloc 1, push 0, mkselect Pair 0, push 0, pack Pair, update 0, split Pair, unwind",
    ] {
        assert_eq!(run(&format!(".function main 0\n {code}")), "<<loop>>", "{code}");
    }
}

#[test]
fn a_thunk_raises_its_exception_again_without_running() {
    let catch = "push 0, mkpap force 1, pushglobal caught, prim exception.catch, call print, pop 1";
    let text = format!(
        ".function main 0\n pushint 9, mkthunk failing, {catch}, {catch}, pack (), return
        .function failing 1\n pushint 0, call print, pop 1, prim exception.raise, return
        .function force 2\n eval, return"
    );
    assert_eq!(run(&text), "0 9 9");
}

#[test]
fn a_fault_becomes_the_handlers_exception() {
    let text = ".handler handler\n.function main 0\n pushglobal divide, pushglobal caught, prim exception.catch, tailcall print
    .function divide 1\n pushint 1, pushint 0, prim int.div, return";
    assert_eq!(run(text), "2");
}

#[test]
fn tail_calls_of_every_kind_take_no_stack() {
    for again in [
        "tailcall count",
        "pushglobal count, tailapply 1",
        "mkthunk count, unwind",
        "pushglobal count, mkap, update 0, unwind",
    ] {
        let text = format!(
            ".function main 0\n pushint 300000, call count, tailcall print
            .function count 1 rooted\n intjump 0 done | _ more\ndone:\n return\nmore:\n pushint 1, prim int.sub, {again}"
        );
        assert_eq!(run_in_little_space(&text), "0", "{again}");
    }
}

/// In an optimized build this fails unless every handler's last call has become a jump.
#[test]
fn the_host_stack_does_not_grow() {
    let run = || {
        let text = ".function main 0\n pushint 200000, pushint 1, call upTo, call deepSum, tailcall print";
        assert_eq!(crate::outcome(&mut crate::machine(text, Default::default())), "20000100000");
        tail_calls_of_every_kind_take_no_stack();
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(run).unwrap().join().unwrap();
}
