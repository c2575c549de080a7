//! The types and kinds that the checker infers. Each line of a table in `tests/types` is a question and its
//! answer, as the REPL prints them. A line that starts with `>` is typed in as it is.

use std::fs;

use gmachine_tests::{Scratch, checkout, expect_file};

fn check_table(name: &str, command: &str) {
    let path = checkout("tests/types").join(name);
    let table = fs::read_to_string(&path).unwrap();
    let question = |line: &str| line.rsplit_once(" :: ").map(|(question, _)| format!("{command} {question}"));
    let is_question = |line: &str| !line.starts_with(['>', '-']) && question(line).is_some();
    let typed = |line: &str| {
        if is_question(line) { question(line) } else { line.strip_prefix("> ").map(str::to_owned) }
    };
    let input: Vec<String> = table.lines().filter_map(typed).collect();
    let ended = Scratch::default().run_with("gmc", &["repl"], input.join("\n").as_bytes());
    assert_eq!(ended.stderr, "");
    let output = ended.success();
    let mut answers = output.lines();
    let answered = table.lines().map(|line| if is_question(line) { answers.next().unwrap() } else { line });
    expect_file(&path, &answered.map(|line| format!("{line}\n")).collect::<String>());
}

#[test]
fn expressions_have_their_most_general_types() {
    check_table("expressions.txt", ":type");
}

#[test]
fn types_have_the_kinds_that_ghc_gives_them() {
    check_table("kinds.txt", ":kind");
}
