//! What the collector keeps, and what it lets go.

use crate::{run, run_in_little_space};

const MILLION: &str = "pushint 1000000, pushint 1, mkthunk upTo";
const ITS_SUM: &str = "500000500000";

/// The head of the stream is an old thunk, which is dead as soon as it has been updated.
#[test]
fn a_dead_thunk_does_not_have_its_stream_copied_for_long() {
    let text = ".function main 0
        pushint 20000000, pushint 1, mkthunk upTo
        pushint 100000, pushint 1, mkthunk upTo, pushint 0, call sum, pop 1
        pushint 0, call sum, tailcall print";
    let mut machine = crate::machine(text, gmachine_vm::Limits::default());
    assert_eq!(crate::outcome(&mut machine), "200000010000000");
    let statistics = machine.statistics();
    assert!(statistics.copied_bytes < statistics.allocated_bytes / 100, "{statistics:?}");
}

#[test]
fn a_dead_slot_keeps_nothing() {
    let text = format!(".function main 0\n {MILLION}, push 0, pushint 0, call sum, tailcall print");
    assert_eq!(run_in_little_space(&text), ITS_SUM);
}

#[test]
fn a_thunk_under_evaluation_keeps_nothing() {
    let text = format!(".function main 0\n {MILLION}, pushint 0, mkthunk sum, eval, tailcall print");
    assert_eq!(run_in_little_space(&text), ITS_SUM);
}

#[test]
fn a_caf_is_kept_only_while_code_can_reach_it() {
    let text = |rest: &str| {
        format!(
            ".function main 0\n pushglobal numbers, pushint 0, call sum, {rest}\n.function numbers 0\n {MILLION}, unwind"
        )
    };
    assert_eq!(run_in_little_space(&text("tailcall print")), ITS_SUM);
    assert!(run_in_little_space(&text("pushglobal numbers, unwind")).contains("constructor :"));
}

#[test]
fn a_caf_that_code_can_reach_runs_once() {
    let text = format!(
        ".function main 0\n call1, {MILLION}, pushint 0, call sum, pop 1, call1, tailcall print
        .function reader 1\n pushglobal noisy, unwind
        .function noisy 0\n pushint 1, call print, pushint 2, return"
    );
    let text = text.replace("call1", "pushint 0, pushglobal reader, apply 1");
    assert_eq!(run_in_little_space(&text), "1 2");
}

#[test]
fn a_pending_selection_does_not_keep_the_other_field() {
    let text = format!(
        ".function main 0\n pushint 0, mkthunk pair, push 0, mkselect Pair 1, push 1, split Pair
            pushint 0, call sum, call print, push 2, tailcall print
        .function pair 1\n pushint 7, {MILLION}, pack Pair, return"
    );
    assert_eq!(run_in_little_space(&text), format!("{ITS_SUM} 7"));
}

#[test]
fn old_arrays_and_cells_keep_what_is_written_to_them() {
    for length in [10, 10_000] {
        let text = format!(
            ".function main 0\n pushint {length}, pack [], prim array.new, pack [], prim ref.new, pushint 3000
            again:
                intjump 0 done | _ more
            more:
                push 2, pushint 3, push 4, pushint 3, prim array.read, push 3, pack :, prim array.write, pop 1
                push 1, push 0, prim ref.read, push 2, pack :, prim ref.write, pop 1
                push 2, pushint 3, push 4, pushint 7, pushint 1, prim array.copy, pop 1
                pushint 1, prim int.sub, jump again
            done:
                pop 1, prim ref.read, call deepSum, call print, pop 1, pushint 7, prim array.read, call deepSum, tailcall print"
        );
        assert_eq!(run(&text), "4501500 4501500");
    }
}

#[test]
fn deep_frames_keep_their_values() {
    let text = ".function main 0\n pushint 3000, call nest, tailcall print
    .function nest 1\n intjump 0 done | _ more
    done:
        return
    more:
        push 0, push 0, pack Pair, push 1, pushint 1, prim int.sub, mkthunk nest, eval
        push 1, split Pair, push 2, prim int.add, return";
    assert_eq!(run(text), "4501500");
}

#[test]
fn dead_big_integers_and_large_arrays_are_freed() {
    for garbage in ["pushint 1, pushint 400000, prim integer.shift", "pushint 50000, prim bytes.new"] {
        let text = format!(
            ".function main 0\n pushint 500\nagain:\n intjump 0 done | _ more
            more:\n {garbage}, pop 1, pushint 1, prim int.sub, jump again\ndone:\n tailcall print"
        );
        assert_eq!(run_in_little_space(&text), "0");
    }
}
