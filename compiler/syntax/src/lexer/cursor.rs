//! The lexer's place in the text, and its steps over single characters.

use std::ops::Range;

use gmc_source::Diagnostic;

use crate::ast::Literal;
use crate::extension::Extensions;
use crate::text::Text;

pub(super) struct Lexer<'a> {
    pub text: &'a Text,
    pub source: &'a str,
    pub extensions: Extensions,
    pub at: usize,
    pub literals: Vec<Literal>,
    /// How many `(#` are open.
    pub unboxed: usize,
    /// Whether there has been a `proc`. Until then, the words and signs of arrow notation are ordinary ones.
    pub has_proc: bool,
}

impl<'a> Lexer<'a> {
    pub(super) fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    pub(super) fn skip_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let skipped = &rest[..rest.find(|character| !test(character)).unwrap_or(rest.len())];
        self.at += skipped.len();
        skipped
    }

    pub(super) fn error(&self, range: Range<usize>, title: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.text.span(range), title)
    }

    /// The error for a character that cannot stand where the lexer is.
    pub(super) fn stray(&self, character: char) -> Diagnostic {
        let place = self.at..self.at + character.len_utf8();
        if self.text.is_invalid_at(self.at) {
            return self
                .error(place, format!("these bytes are not valid {}", self.text.encoding))
                .note("the file may have been saved in an older encoding, such as Latin-1 or Windows-1252")
                .hint("save it as UTF-8");
        }
        let shown = if character.is_control() { String::new() } else { format!("`{character}` ") };
        let error = self.error(place, format!("unexpected character {shown}(U+{:04X})", character as u32));
        match character {
            '“' | '”' | '„' | '«' | '»' => {
                error.hint("this is a typographic quote; a string needs the plain `\"`")
            }
            '‘' | '’' | '‚' => {
                error.hint("this is a typographic quote; write the plain `'`, or a backquote")
            }
            '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}' => {
                error.hint("it is invisible, and probably came with pasted text; delete it")
            }
            _ => error,
        }
    }
}
