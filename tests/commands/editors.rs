//! `gmc check` as an editor calls it.

use gmachine_tests::Scratch;
use serde_json::Value;

const THREE_MISTAKES: &str = "a :: Int\na = 'x'\nb :: Bool\nb = \"é\"\nc :: Char\nc = ()\n";

#[test]
fn the_short_format_has_one_line_for_each_message() {
    let scratch = Scratch::with("M.hs", format!("module M where\n{THREE_MISTAKES}"));
    let messages = scratch.run("gmc check --message-format short M.hs").failure(1, "").stderr;
    let places: Vec<_> = messages.lines().map(|line| line.split_once(": error: ").unwrap().0).collect();
    assert_eq!(places, ["M.hs:3:5", "M.hs:5:5", "M.hs:7:5"]);
}

#[test]
fn json_gives_the_whole_span_of_standard_input() {
    let source = "module M where\nf :: Bool -> Int\nf True = length \"é</b>\"\n";
    let printed =
        Scratch::default().run_with("gmc", &["check", "--message-format", "json", "-"], source.as_bytes());
    let message: Value = serde_json::from_str(&printed.success()).unwrap();
    assert!(message["file"] == "<stdin>" && message["severity"] == "warning", "{message}");
    assert!(message["line"] == 3 && message["column"] == 1 && message["end_line"] == 3, "{message}");
}

#[test]
fn every_file_is_checked_and_a_shared_mistake_is_printed_once() {
    let scratch = Scratch::with("Shared.hs", "module Shared where\nx = y\n");
    scratch.write("A.hs", "module A where\nimport Shared\n");
    scratch.write("B.hs", "module B where\nb = c\n");
    let messages =
        scratch.run("gmc check --message-format short A.hs Gone.hs Shared.hs B.hs").failure(2, "").stderr;
    let files: Vec<_> = messages.lines().map(|line| line.split_once(':').unwrap().0).collect();
    assert_eq!(files, ["Shared.hs", "Gone.hs", "B.hs"]);
}

#[test]
fn an_unknown_format_gets_the_nearest_name() {
    Scratch::default().run("gmc check --message-format jsno a.hs").failure(2, "json");
}
