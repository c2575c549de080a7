//! Work that grows with what a file asks for is charged to its fuel, or bounded.

use gmachine_vm::{Limits, RunError};

use crate::{error, machine, with_fuel};

const WIDE: u64 = 2000;

/// The fuel that a program is charged on top of its instructions.
fn surcharge(text: &str) -> u64 {
    let mut machine = machine(text, Limits::default());
    assert_eq!(machine.count_instructions().run(), Ok(0), "{text}");
    machine.statistics().fuel - machine.statistics().instructions
}

/// Programs that do the same thing to `width` slots ten times, with how often each round copies them.
fn wide_programs(width: u64) -> Vec<(String, u64)> {
    let (less, least) = (width - 1, width - 2);
    let definitions = format!(
        ".constructor Wide 0 {width}\n.function take {width}\n pushint 0, return\n.function give 1 results {width}\n alloc {width}, return"
    );
    let wide_function = format!("alloc {less}, mkpap take {less}");
    let partial_function = format!("alloc {least}, mkpap take {least}");
    let rounds = [
        ("pushint 0", format!("alloc {width}, pop {width}"), 1),
        (&format!("alloc {width}, pack Wide"), "split Wide, pack Wide".to_owned(), 2),
        ("pushint 0", format!("alloc {width}, call take, pop 1"), 2),
        ("pushint 0", format!("alloc {width}, mkthunk take, eval, pop 1"), 3),
        ("pushint 0", format!("alloc {width}, pushglobal take, apply {width}, pop 1"), 3),
        ("pushint 0", format!("push 0, call give, pop {width}"), 2),
        (&wide_function, "pushint 0, push 1, apply 1, pop 1".to_owned(), 1),
        (&partial_function, "pushint 0, push 1, apply 1, pop 1".to_owned(), 1),
    ]
    .map(|(setup, round, copies)| (format!("{setup}, {}", vec![round; 10].join(", ")), copies));
    let program =
        |(code, copies)| (format!(".function main 0\n {code}, pushint 0, return\n{definitions}"), copies);
    let looping = format!(
        "alloc {width}, pushint 10\nagain:\n intjump 0 done | _ more\nmore:\n pushint 1, prim int.sub, jump again\ndone:\n pop 1"
    );
    rounds.into_iter().chain([(looping, 1)]).map(program).collect()
}

#[test]
fn wide_instructions_cost_fuel_in_proportion() {
    for (text, copies) in wide_programs(WIDE) {
        assert!(surcharge(&text) >= 10 * copies * (WIDE - 4) / 4, "{text}");
    }
}

#[test]
fn narrow_instructions_cost_one_each() {
    for (text, _) in wide_programs(100) {
        assert_eq!(surcharge(&text), 0, "{text}");
    }
}

#[test]
fn a_wide_run_goes_on_after_more_fuel() {
    for (text, _) in wide_programs(200) {
        let (mut whole, mut sliced) = (machine(&text, with_fuel(1 << 20)), machine(&text, with_fuel(0)));
        assert_eq!(whole.run(), Ok(0));
        while sliced.stress_collector().run() == Err(RunError::OutOfFuel) {
            sliced.add_fuel(7);
        }
        assert_eq!(sliced.statistics().fuel, whole.statistics().fuel, "{text}");
    }
}

#[test]
fn a_fault_does_not_copy_a_long_name() {
    let name = "N".repeat(1 << 16);
    let text = format!(
        ".constructor {name} 0 1\n.function main 0\n pushint 0, pack {name}, split True, pushint 0, return"
    );
    assert_eq!(
        error(&text, Limits::default()).to_string(),
        format!("no case matches the constructor {}...", &name[..200])
    );
}

/// Near the limit, each collection of the whole heap is followed by room for a fixed share of the limit.
#[test]
fn a_nearly_full_heap_is_not_collected_over_and_over() {
    let list = "pushint 250000, pushint 1, mkthunk upTo, push 0, pushint 0, call sum, pop 1";
    let garbage = "pushint 400\nagain:\n intjump 0 done | _ more
        more:\n pushint 40000, prim bytes.new, pop 1, pushint 1, prim int.sub, jump again\ndone:\n call sum";
    // The list dies as fast as the stack grows.
    for rest in [garbage, "call deepSum"] {
        let limits = Limits { max_heap: Some(4 << 20), ..Limits::default() };
        let mut machine = machine(&format!(".function main 0\n {list}, {rest}, return"), limits);
        assert_eq!(machine.run(), Ok(0));
        assert!(machine.statistics().major_collections < 64, "{:?}", machine.statistics());
    }
}

#[test]
fn dead_data_leaves_room_for_the_stack() {
    for call in ["call down", "pushglobal down, apply 1", "mkthunk down"] {
        let text = format!(
            ".function main 0\n pushint 500000, pushint 1, mkthunk upTo, push 0, pushint 0, call sum, call sum
                pushint 250000, call down, tailcall print
            .function down 1\n intjump 0 done | _ more\ndone:\n return
            more:\n pushint 1, prim int.sub, {call}, pushint 1, prim int.add, return"
        );
        let limits = Limits {
            max_heap: Some(if call.starts_with("mk") { 10 << 20 } else { 8 << 20 }),
            ..Limits::default()
        };
        assert_eq!(crate::outcome(&mut machine(&text, limits)), "250000", "{call}");
    }
}
