//! Runs the `console` blocks of the docs. `$ cat FILE` makes a file of the lines after it; any other
//! command must print the lines after it, with standard error first, unless `> FILE` takes its output.

use gmachine_tests::{Scratch, checkout, expect_file};

fn check(page: &str) {
    let (path, scratch) = (checkout(page), Scratch::default());
    let text = std::fs::read_to_string(&path).unwrap();
    let mut parts = text.split("```console\n");
    let mut rewritten = parts.next().unwrap().to_owned();
    for part in parts {
        let (block, after) = part.split_once("\n```\n").unwrap();
        let steps = block.strip_prefix("$ ").unwrap().split("\n$ ");
        let replayed: String = steps.map(|step| replay(step, &scratch)).collect();
        rewritten += &format!("```console\n{replayed}```\n{after}");
    }
    expect_file(&path, &rewritten);
}

/// The command, and what follows it now.
fn replay(step: &str, scratch: &Scratch) -> String {
    let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
    let output = if let Some(file) = command.strip_prefix("cat ") {
        scratch.write(file, format!("{shown}\n"));
        shown.to_owned()
    } else if let Some((command, file)) = command.split_once(" > ") {
        scratch.write(file, scratch.run(command).success());
        String::new()
    } else {
        let ended = scratch.run(command);
        ended.stderr + &String::from_utf8_lossy(&ended.stdout)
    };
    format!("$ {command}\n{output}").trim_end().to_owned() + "\n"
}

#[test]
fn notations() {
    check("docs/notations.md");
}

#[test]
fn projects() {
    check("docs/projects.md");
}

#[test]
fn transformations() {
    check("docs/transformations.md");
}

#[test]
fn tools() {
    check("docs/tools.md");
}
