//! Any bytes, as a Haskell module, plain or literate, parse or give messages that can be shown.
#![no_main]

use gmc_source::{Sources, on_deep_stack, render};
use gmc_syntax::{File, Options, parse_module};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    on_deep_stack(|| ["Main.hs", "Main.lhs"].map(|path| parse(path, bytes))).expect("a thread can start");
});

fn parse(path: &str, bytes: &[u8]) {
    let file = File { path: path.to_owned(), bytes: bytes.to_vec() };
    let mut sources = Sources::default();
    // Every `#include` finds the file itself, which tries the limits on inclusion.
    let parsed = parse_module(&file, Options::default(), &|_, _| Some(file.clone()), &mut sources);
    for diagnostic in parsed.err().unwrap_or_default() {
        assert!(!render(&diagnostic, &sources, false).is_empty());
    }
}
