//! The peak memory of `gmvm`, on files that strain the promises of docs/safety.md.
#![cfg(target_os = "linux")]

use std::process::{Command, Stdio};

use gmachine_bytecode::{assemble, seal, write};
use wait4::Wait4;

const MB: usize = 1 << 20;

/// A file of G-code in which commas also separate instructions.
fn file(text: &str) -> Vec<u8> {
    write(&assemble(&text.replace(", ", "\n")).unwrap()).unwrap()
}

/// The exit status and the peak memory in bytes, with this many megabytes of addresses.
fn run(file: &[u8], options: &[&str], address_megabytes: usize) -> (Option<i32>, usize) {
    let path = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    std::fs::write(&path, file).unwrap();
    let script = format!("ulimit -v {} && exec \"$@\"", address_megabytes << 10);
    let mut command = Command::new("sh");
    command.args(["-c", &script, "sh", env!("CARGO_BIN_EXE_gmvm")]).args(options).arg(&path);
    #[allow(clippy::zombie_processes, reason = "`wait4` waits for it")]
    let usage = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap().wait4().unwrap();
    (usage.status.code(), usage.rusage.maxrss as usize)
}

/// The run ends with `status`, within what the heap limit promises and `extra_bytes`.
#[track_caller]
fn check(file: &[u8], heap_megabytes: usize, extra_bytes: usize, status: i32) {
    let limit = format!("{heap_megabytes}M");
    let (found, peak) = run(file, &["--sandbox", "--fuel", "20000000000", "--max-heap", &limit], 4096);
    assert_eq!(found, Some(status));
    assert!(peak <= heap_megabytes * MB * 5 / 2 + 20 * MB + extra_bytes, "the peak is {} MB", peak / MB);
}

/// Code that runs `body` with a counter on top of the stack, from `count` down to 1.
fn repeat(name: &str, count: usize, body: &str) -> String {
    format!(
        "pushint {count}\n{name}:\n intjump 0 {name}Done | _ {name}More
        {name}More:\n {body}, pushint 1, prim int.sub, jump {name}\n{name}Done:\n pop 1"
    )
}

#[test]
fn loading_takes_eight_times_the_file() {
    const EVALS: usize = 4 * MB;
    let small = file(".function main 0\n pushint 0, return\n.function unused 1\n return");
    // The body ends with the code of `unused`, the entry, the fault handler and the exports.
    let tables = small[16..].strip_suffix(b"\x01\x15\0\0\0").unwrap();
    let length = u32::try_from(EVALS + 1).unwrap().to_le_bytes();
    let large = seal(&[tables, b"\xFC", &length, &vec![8; EVALS], b"\x15\0\0\0"].concat());
    check(&large, 1, 8 * large.len(), 0);
}

#[test]
fn translation_stays_within_its_budget() {
    let arms: String = (1..20).map(|arm| format!("{arm} L{arm} | ")).collect();
    let packs: String = (0..20).map(|arm| format!("L{arm}:\n pop 1, pack Wide, return\n")).collect();
    let wide_nodes = format!("{}intjump {arms}_ L0\n{packs}", "pushint 0, ".repeat(60_001));
    let evaluations = format!("pushglobal main, {}return", "eval, ".repeat(150_000));
    let sparse_tables: String =
        (0..9000).map(|at| format!("intjump 0 L{at} | 70 L{at} | 139 L{at} | _ L{at}\nL{at}:\n")).collect();
    for code in [wide_nodes, evaluations, format!("pushglobal main, {sparse_tables} return")] {
        check(&file(&format!(".constructor Wide 0 60000\n.function main 0\n {code}")), 1, 64 * MB, 4);
    }
}

#[test]
fn messages_do_not_copy_long_text() {
    let fill = repeat("fill", 3_700_000, "push 1, push 1, pushint -1, prim bytes.write64, pop 1");
    for ending in ["prim program.abort", "push 0, prim host.call"] {
        check(
            &file(&format!(".function main 0\n pushint 30000000, prim bytes.new, {fill}, {ending}, return")),
            32,
            0,
            1,
        );
    }
}

/// Each operation is about the largest of its kind that the limit admits.
#[test]
fn big_integers_leave_room_for_their_scratch_space() {
    let number = |kilobytes: usize| {
        format!(
            "pushint 1, pushint {}, prim integer.shift, pushint 1000003, prim integer.quot",
            kilobytes << 13
        )
    };
    for (left, right, operation) in [
        (3100, 3100, "prim integer.mul"),
        (4400, 3900, "prim integer.quot"),
        (1, 3400, "prim integer.sqrt"),
        (1, 1600, "prim integer.show"),
        (7000, 1, "pop 1, pushint 80000000, prim integer.shift"),
    ] {
        let text = format!(".function main 0\n {}, {}, {operation}, return", number(left), number(right));
        check(&file(&text), if operation.ends_with("show") { 16 } else { 32 }, 0, 0);
    }
}

#[test]
fn stack_and_heap_share_the_limit() {
    let list = repeat("list", 3_000_000, "push 1, pushint 0, pack :, store 1");
    let text = format!(
        ".function main 0\n pack [], {list}, pushint 5000000, tailcall down
        .function down 2\n intjump 0 grow | _ more
        more:\n pushint 1, prim int.sub, call down, pushint 1, prim int.add, return
        grow:\n pop 1\nagain:\n pushint 0, pack :, jump again"
    );
    check(&file(&text), 94, 0, 4);
}

#[test]
fn freed_arrays_and_small_big_integers_are_accounted_for() {
    let arrays = repeat("arrays", 900, "push 1, pushint 8000, pushint 0, prim array.new, pack :, store 1");
    let cells = format!("pack [], {arrays}, call forget\nagain:\n pushint 0, pack :, jump again");
    let integers = "pack []\nagain:\n pushint 1, pushint 130, prim integer.shift, pack :, jump again";
    for code in [&cells, integers] {
        check(
            &file(&format!(".function main 0\n {code}\n.function forget 1\n eval, pack [], return")),
            64,
            0,
            4,
        );
    }
}

#[test]
fn an_integer_that_the_system_refuses_ends_the_run() {
    let shift = file(".function main 0\n pushint 1, pushint 8000000000, prim integer.shift, return");
    assert_eq!(run(&shift, &["--max-heap", "8G"], 780).0, Some(4));
}

#[test]
fn a_small_program_runs_under_any_address_limit() {
    let small = file(".function main 0\n pushint 0, return");
    for megabytes in (200..1400).step_by(15) {
        assert_eq!(run(&small, &[], megabytes).0, Some(0), "{megabytes} MB");
    }
}
