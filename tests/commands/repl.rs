//! `gmc repl` on a pipe. Each `repl/name.in` is typed in; `name.stdout` and `name.stderr` are the answers.

use std::fs;
use std::process::Command;

use gmachine_tests::{Scratch, binary, checkout, expect_file, run};

#[test]
fn transcripts() {
    let folder = checkout("tests/repl");
    let paths = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "in")) {
        let ended =
            run(Command::new(binary("gmc")).arg("repl").current_dir(&folder), &fs::read(&path).unwrap());
        expect_file(&path.with_extension("stderr"), &ended.stderr);
        expect_file(&path.with_extension("stdout"), &ended.success());
    }
}

#[test]
fn reloading_sees_the_file_as_it_is_now() {
    let scratch = Scratch::with("A.hs", "answer = 1");
    let input = b"answer\nwriteFile \"A.hs\" \"answer = 2\"\n:r\nanswer";
    let output = scratch.run_with("gmc", &["repl", "A.hs"], input).success();
    assert_eq!(output, "Ok, loaded Main.\n1\nOk, loaded Main.\n2\n");
}

#[test]
fn time_and_allocation_are_shown_on_request() {
    let output = Scratch::default().run_with("gmc", &["repl"], b":set +s\n2 ^ 10").success();
    assert!(
        output.starts_with("1024\n(") && output.contains(" secs, ") && output.ends_with(" bytes)\n"),
        "{output}"
    );
}
