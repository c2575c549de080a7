//! The parser's messages, and its behaviour on odd encodings, at its limits and on damaged input.

use gmc_source::{MAX_NESTING, Sources, on_deep_stack, render};
use gmc_syntax::ast::Module;
use gmc_syntax::{File, Options, parse_module};

/// Sources with one kind of mistake each, after a line `== title`.
const MISTAKES: &str = include_str!("mistakes.txt");

fn parse(path: &str, bytes: impl Into<Vec<u8>>) -> Result<Module, String> {
    let include = |name: &str, _: &str| {
        let text = if name == "itself.h" { "#include \"itself.h\"\n" } else { "x = 1\ny = ]\n" };
        Some(File { path: name.into(), bytes: text.into() })
    };
    let mut sources = Sources::default();
    let file = File { path: path.into(), bytes: bytes.into() };
    parse_module(&file, Options::default(), &include, &mut sources)
        .map_err(|errors| errors.iter().map(|error| render(error, &sources, false) + "\n").collect())
}

fn mistakes() -> impl Iterator<Item = (&'static str, &'static str)> {
    MISTAKES["== ".len()..].split("\n== ").filter_map(|case| case.split_once('\n'))
}

#[test]
fn messages() {
    let report = |(title, source)| format!("== {title}\n{}\n", parse("Main.hs", source).expect_err(title));
    insta::assert_snapshot!(mistakes().map(report).collect::<String>());
}

#[test]
fn invalid_bytes_are_harmless_only_in_comments() {
    assert!(parse("Main.hs", b"-- caf\xE9\nx = 1 {- \xFF -}").is_ok());
    assert!(parse("Main.hs", "x = \"\u{FFFD}\"").is_ok());
    for source in [&b"x = \"caf\xE9\""[..], b"caf\xE9 = 1", b"{-# LANGUAGE CPP #-}\n#define A\nx = '\xE9'"] {
        assert!(parse("Main.hs", source).unwrap_err().contains("not valid UTF-8"));
    }
}

#[test]
fn a_no_break_space_is_a_space() {
    assert_eq!(parse("Main.hs", "f\u{A0}=\u{A0}x\n\u{A0}\u{A0}where x = 1").unwrap().declarations.len(), 1);
}

#[test]
fn literate_files_keep_their_places() {
    assert!(parse("Main.lhs", "Prose é.\n\n> x = )\n").unwrap_err().contains("Main.lhs:3:7"));
    let module = parse("Main.lhs", "x = (\n\\begin{code}\nx = 1\ny = 2\n\\end{code}\nz = (").unwrap();
    assert_eq!(module.declarations.len(), 2);
    assert!(parse("Main.lhs", "x = 1").unwrap_err().contains("has no code"));
    assert!(parse("Main.lhs", "\\begin{code}\nx = 1").unwrap_err().contains("no `\\end{code}`"));
}

#[test]
fn nesting_is_limited_from_both_sides() {
    let shapes = [
        ("x = ", "(", "1", ")"),
        ("x = ", "1 : ", "[]", ""),
        ("x :: ", "[", "a", "]"),
        ("x :: ", "a -> ", "a", ""),
    ];
    for (start, opening, middle, closing) in shapes {
        let outcome = |depth| {
            let source = [start, &opening.repeat(depth), middle, &closing.repeat(depth)].concat();
            on_deep_stack(|| parse("Main.hs", source).map(drop)).unwrap()
        };
        assert_eq!(outcome(10_000), Ok(()));
        assert!(outcome(MAX_NESTING + 1).unwrap_err().contains("nested more deeply"));
    }
}

#[test]
fn an_exponential_macro_is_refused() {
    let definitions: String =
        (0..40).map(|level| format!("#define M{} M{level} M{level}\n", level + 1)).collect();
    let source = format!("{{-# LANGUAGE CPP #-}}\n#define M0 \"{}\"\n{definitions}x = M40", "a".repeat(1000));
    assert!(parse("Main.hs", source).unwrap_err().contains("too large"));
}

#[test]
fn a_source_cut_anywhere_parses_or_has_a_placed_error() {
    for (_, source) in mistakes() {
        for (cut, _) in source.char_indices() {
            for part in [&source[..cut], &source[cut..]] {
                assert!(
                    parse("Main.hs", part).err().is_none_or(|message| message.contains("--> ")),
                    "{part}"
                );
            }
        }
    }
}
