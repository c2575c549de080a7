//! The `LANGUAGE` and `OPTIONS_GHC` pragmas before a module's first token.

use gmc_source::Diagnostic;

use crate::Extensions;
use crate::lexer::{comment_length, split_pragma};
use crate::text::Text;

pub(crate) struct Header {
    pub extensions: Extensions,
    /// What `-D` options define, each as `NAME` or `NAME=value`.
    pub macros: Vec<String>,
    pub errors: Vec<Diagnostic>,
}

pub(crate) fn read(text: &Text, extensions: Extensions) -> Header {
    let mut header = Header { extensions, macros: Vec::new(), errors: Vec::new() };
    let mut rest = text.content.trim_start();
    loop {
        let length = if rest.starts_with("--") || rest.starts_with('#') {
            rest.find('\n')
        } else if rest.starts_with("{-") {
            comment_length(rest)
        } else {
            None
        };
        let Some(length) = length else { return header };
        if let Some((keyword, body)) = split_pragma(&rest[..length]) {
            header.obey(&keyword, body, text);
        }
        rest = rest[length..].trim_start();
    }
}

impl Header {
    /// `body` is a slice of the text's content.
    fn obey(&mut self, keyword: &str, body: &str, text: &Text) {
        let lines = body.lines().filter(|line| !line.starts_with('#'));
        let uncommented = lines.map(|line| line.split_once("-- ").map_or(line, |(code, _)| code));
        let words = uncommented.flat_map(|line| line.split(|c: char| c == ',' || c.is_whitespace()));
        for word in words.filter(|word| !word.is_empty()) {
            let name = match keyword {
                "LANGUAGE" => word,
                "OPTIONS_GHC" | "OPTIONS" => {
                    self.macros.extend(word.strip_prefix("-D").map(String::from));
                    let Some(name) = word.strip_prefix("-X").or((word == "-cpp").then_some("CPP")) else {
                        continue;
                    };
                    name
                }
                _ => return,
            };
            if let Err(title) = self.extensions.switch(name) {
                let start = word.as_ptr().addr() - text.content.as_ptr().addr();
                self.errors.push(Diagnostic::error(text.span(start..start + word.len()), title));
            }
        }
    }
}
