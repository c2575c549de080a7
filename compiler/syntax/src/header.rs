//! The `LANGUAGE` and `OPTIONS_GHC` pragmas before a module's first token.

use gmc_source::Diagnostic;
use gmc_source::work::spend;

use crate::comment::{comment_length, split_pragma};
use crate::cpp::MacroOption;
use crate::extension::Extensions;
use crate::text::Text;

/// Those of the extensions of `-fglasgow-exts` that need a switch.
const GLASGOW_EXTENSIONS: [&str; 7] = [
    "FunctionalDependencies",
    "MagicHash",
    "ParallelListComp",
    "RecursiveDo",
    "ScopedTypeVariables",
    "UnboxedTuples",
    "UnicodeSyntax",
];

pub(crate) struct Header {
    pub extensions: Extensions,
    pub macros: Vec<MacroOption>,
    pub errors: Vec<Diagnostic>,
}

pub(crate) fn read(text: &Text, extensions: Extensions) -> Header {
    let mut header = Header { extensions, macros: Vec::new(), errors: Vec::new() };
    let mut rest = text.content.trim_start();
    while let Some(length) = ignored_length(rest) {
        match split_pragma(&rest[..length]) {
            Some((keyword, body)) if keyword == "LANGUAGE" => {
                for name in words(body, |character| character == ',' || character.is_whitespace()) {
                    header.switch(name, name, text);
                }
            }
            Some((keyword, body)) if keyword == "OPTIONS_GHC" || keyword == "OPTIONS" => {
                for option in words(body, char::is_whitespace) {
                    header.obey(option, text);
                }
            }
            _ => {}
        }
        rest = rest[length..].trim_start();
    }
    header
}

/// The length of the comment, the pragma or the preprocessor's line that starts `text`.
fn ignored_length(text: &str) -> Option<usize> {
    spend(1);
    if text.starts_with("{-") {
        return comment_length(text);
    }
    let is_continued = |end: usize| text.starts_with('#') && text[..end].ends_with('\\');
    let ends = text.match_indices('\n').map(|(end, _)| end);
    (text.starts_with("--") || text.starts_with('#'))
        .then(|| ends.into_iter().find(|&end| !is_continued(end)).unwrap_or(text.len()))
}

/// The words of a pragma, without its comments. A separator between double quotes is part of a word.
fn words(mut body: &str, is_separator: fn(char) -> bool) -> Vec<&str> {
    let mut words = Vec::new();
    loop {
        body = body.trim_start_matches(is_separator);
        let is_long_option =
            body.strip_prefix("--").is_some_and(|rest| rest.starts_with(char::is_alphabetic))
                && !is_separator(',');
        if let Some(length) = ignored_length(body).filter(|_| !is_long_option) {
            body = &body[length..];
            continue;
        }
        let (mut is_quoted, mut is_escaped) = (false, false);
        let ends_word = |character| {
            is_quoted ^= character == '"' && !is_escaped;
            is_escaped = character == '\\' && !is_escaped;
            !is_quoted && is_separator(character)
        };
        let word;
        (word, body) = body.split_at(body.find(ends_word).unwrap_or(body.len()));
        if word.is_empty() {
            return words;
        }
        words.push(word);
    }
}

impl Header {
    fn obey(&mut self, option: &str, text: &Text) {
        let quoted = option.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let whole = quoted.map_or(option.to_owned(), |inner| inner.replace("\\\"", "\""));
        let whole = whole.strip_prefix("-optP").unwrap_or(&whole);
        if let Some(definition) = whole.strip_prefix("-D") {
            return self.macros.push(MacroOption::Define(definition.into()));
        }
        if let Some(name) = whole.strip_prefix("-U") {
            return self.macros.push(MacroOption::Undefine(name.into()));
        }
        for flag in quoted.unwrap_or(option).split(',') {
            let names = match flag {
                "-cpp" => &["CPP"][..],
                "-fglasgow-exts" => &GLASGOW_EXTENSIONS,
                _ => &[],
            };
            for name in names.iter().copied().chain(flag.strip_prefix("-X")) {
                self.switch(name, flag, text);
            }
        }
    }

    /// `word` is the slice of the text's content that asks for it.
    fn switch(&mut self, name: &str, word: &str, text: &Text) {
        spend(100);
        if let Err(title) = self.extensions.switch(name) {
            let start = word.as_ptr().addr() - text.content.as_ptr().addr();
            self.errors.push(Diagnostic::error(text.span(start..start + word.len()), title));
        }
    }
}
