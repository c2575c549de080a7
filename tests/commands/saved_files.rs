//! A file as people really save it works like a clean one.

use gmachine_tests::Scratch;

const HASKELL: &str = "main :: IO ()\nmain = do\n        let s = \"é\"\n        putStrLn s -- a comment\n";
const CALCULUS: &str = "twice = λf x.\n        f (f x) -- a comment\nmain = twice (+ 1) 0\n";

fn variants(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let (before, after) = text.split_once("comment").unwrap();
    vec![
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.into(),
        text.replace('\n', "\r").into(),
        text.replacen("        ", "\t", 1).into(),
        text.replace(" =", "\u{A0}=").into(),
        text.trim_end().into(),
        format!("#!/usr/bin/env -S gmc run\n{text}").into(),
        [before.as_bytes(), b"caf\xE9", after.as_bytes()].concat(),
    ]
}

#[test]
fn editors_habits_change_nothing() {
    for (name, text, output) in [("a.hs", HASKELL, "é\n"), ("a.lam", CALCULUS, "2\n")] {
        for variant in variants(text) {
            assert_eq!(Scratch::with(name, variant).run(&format!("gmc run {name}")).success(), output);
        }
    }
}

#[test]
fn a_script_needs_no_extension() {
    let scratch = Scratch::with("script", format!("#!/usr/bin/env -S gmc run\n{HASKELL}"));
    assert_eq!(scratch.run("gmc run script").success(), "é\n");
}

#[test]
fn another_encoding_is_named_where_it_matters() {
    let scratch = Scratch::with("a.hs", b"main = putStrLn \"caf\xE9\"\n");
    scratch.run("gmc run a.hs").failure(1, "a.hs:1:21").failure(1, "UTF-8");
}

#[test]
fn typographic_quotes_get_a_hint() {
    Scratch::with("a.hs", "main = putStrLn “hi”\n")
        .run("gmc run a.hs")
        .failure(1, "a.hs:1:17")
        .failure(1, "quot");
}

#[test]
fn an_empty_file_is_an_error_with_a_place() {
    for name in ["a.hs", "a.lhs", "a.lam", "a.core", "a.gasm"] {
        Scratch::with(name, "").run(&format!("gmc build {name}")).failure(1, &format!("{name}:1:1"));
    }
}
