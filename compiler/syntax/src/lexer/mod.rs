//! The lexer: from text to tokens, each with the column that the layout rule needs.

mod character;
mod literal;

use std::ops::Range;

use character::{is_identifier_part, is_large, is_small, is_symbol};
use gmc_source::{Diagnostic, Symbol};

use crate::ast::{Inlining, Literal, Overlap};
use crate::text::Text;
use crate::token::{Kind, Token, Tokens, Word};
use crate::{Extension, Extensions, Fallible};

const TAB_WIDTH: u32 = 8;

pub(crate) fn tokenize(text: &Text, extensions: Extensions) -> Fallible<Tokens> {
    let mut lexer = Lexer { text, source: &text.content, extensions, at: 0, literals: Vec::new() };
    let mut tokens = Vec::with_capacity(text.content.len() / 4);
    let (mut column, mut previous) = (1, 0..0);
    loop {
        lexer.skip_while(char::is_whitespace);
        let start = lexer.at;
        let Some(first) = lexer.peek() else { break };
        let Some(kind) = lexer.token(first, previous.end == start)? else { continue };
        column = column_after(column, &lexer.source[previous.start..start]);
        let starts_line = tokens.is_empty() || lexer.source.as_bytes()[previous.end..start].contains(&b'\n');
        previous = start..lexer.at;
        tokens.push(Token { kind, span: text.span(previous.clone()), column, starts_line });
    }
    tokens.push(Token {
        kind: Kind::End,
        span: text.span(previous.end..previous.end),
        column: 0,
        starts_line: true,
    });
    Ok(Tokens { tokens, literals: lexer.literals })
}

fn column_after(column: u32, text: &str) -> u32 {
    text.chars().fold(column, |column, character| match character {
        '\n' => 1,
        '\t' => column.next_multiple_of(TAB_WIDTH) + 1,
        _ => column + 1,
    })
}

/// The length of the nested comment that starts `text`, if it is closed.
pub(crate) fn comment_length(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        (at, depth) = match text.as_bytes().get(at..at + 2)? {
            b"{-" => (at + 2, depth + 1),
            b"-}" => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}

/// The keyword, in capitals, and the rest of a comment that is a pragma.
pub(crate) fn split_pragma(comment: &str) -> Option<(String, &str)> {
    let body = comment.strip_prefix("{-#")?.strip_suffix("#-}")?.trim();
    let (keyword, rest) = body.split_at(body.find(|c| !is_identifier_part(c)).unwrap_or(body.len()));
    Some((keyword.to_ascii_uppercase(), rest))
}

struct Lexer<'a> {
    text: &'a Text,
    source: &'a str,
    extensions: Extensions,
    at: usize,
    literals: Vec<Literal>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn skip_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let skipped = &rest[..rest.find(|character| !test(character)).unwrap_or(rest.len())];
        self.at += skipped.len();
        skipped
    }

    fn error(&self, range: Range<usize>, title: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.text.span(range), title)
    }

    /// Reads a token or a comment. `touches` says that the token before ends just here.
    fn token(&mut self, first: char, touches: bool) -> Fallible<Option<Kind>> {
        let start = self.at;
        let follows_term = touches
            && self.source[..start]
                .ends_with(|c| is_identifier_part(c) || matches!(c, ')' | ']' | '}' | '"'));
        let kind = match first {
            _ if is_small(first) => match self.identifier() {
                "mdo" if self.extensions.has(Extension::RecursiveDo) => Kind::RecursiveDo,
                "rec" if self.extensions.has(Extension::RecursiveDo) => Kind::Rec,
                text => Kind::reserved(text)
                    .unwrap_or_else(|| Kind::Variable(Word { qualifier: None, text: text.into() })),
            },
            _ if is_large(first) => self.qualified_name(),
            '{' if self.rest().starts_with("{-") => return self.comment(),
            '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | '`' => {
                self.at += 1;
                return Ok(Kind::reserved(&self.source[start..self.at]));
            }
            '0'..='9' => self.number(false)?,
            '-' if self.extensions.has(Extension::NegativeLiterals)
                && !follows_term
                && self.rest()[1..].starts_with(|c: char| c.is_ascii_digit()) =>
            {
                self.at += 1;
                self.number(true)?
            }
            '"' => self.string()?,
            '\'' => self.character()?,
            '#' if (start == 0 || self.source[..start].ends_with('\n')) && self.line_directive()? => {
                return Ok(None);
            }
            _ if is_symbol(first) => return Ok(self.operator(follows_term)),
            _ => return Err(self.stray(first).into()),
        };
        Ok(Some(kind))
    }

    fn identifier(&mut self) -> &'a str {
        let start = self.at;
        self.skip_while(is_identifier_part);
        if self.extensions.has(Extension::MagicHash) {
            self.skip_while(|character| character == '#');
        }
        &self.source[start..self.at]
    }

    /// A constructor, or any name with a qualifier.
    fn qualified_name(&mut self) -> Kind {
        let start = self.at;
        let mut last = self.identifier();
        let mut kind: fn(Word) -> Kind = Kind::Constructor;
        while let Some(next) = self.rest().strip_prefix('.').and_then(|rest| rest.chars().next())
            && (is_large(next) || is_small(next) || is_symbol(next))
        {
            self.at += 1;
            last = if is_symbol(next) { self.skip_while(is_symbol) } else { self.identifier() };
            if !is_large(next) {
                kind = if is_small(next) { Kind::Variable } else { Kind::Operator };
                break;
            }
        }
        let qualifier = self.source[start..self.at - last.len()].strip_suffix('.').map(Symbol::new);
        kind(Word { qualifier, text: last.into() })
    }

    /// An operator, or nothing for the dashes of a comment.
    fn operator(&mut self, follows_term: bool) -> Option<Kind> {
        let text = self.skip_while(is_symbol);
        if text.len() >= 2 && text.bytes().all(|byte| byte == b'-') {
            self.skip_while(|character| character != '\n');
            return None;
        }
        let text =
            if self.extensions.has(Extension::UnicodeSyntax) { character::in_ascii(text) } else { text };
        let opens_term = |c| is_identifier_part(c) || matches!(c, '(' | '[' | '"');
        let is_prefix = !follows_term && self.rest().starts_with(opens_term);
        let word = || Word { qualifier: None, text: text.into() };
        Some(match text {
            "!" if is_prefix => Kind::Bang,
            "~" if is_prefix => Kind::Tilde,
            "@" if is_prefix => Kind::TypeAt,
            "forall" => Kind::Variable(word()),
            _ => Kind::reserved(text).unwrap_or_else(|| Kind::Operator(word())),
        })
    }

    /// Skips a `#!` line or a line marker, if one is here.
    fn line_directive(&mut self) -> Fallible<bool> {
        let line = self.rest().lines().next().unwrap_or_default();
        let is_marker = line.starts_with("#!") || line.starts_with("#line ") || line.starts_with("#pragma ");
        if is_marker {
            self.at += line.len();
        } else if crate::cpp::is_directive(line) {
            let span = self.text.span(self.at..self.at + line.len());
            return Err(Extension::Cpp.missing(span, "a preprocessor directive").into());
        }
        Ok(is_marker)
    }

    /// Reads a nested comment, which is a token if it is one of the pragmas that gmc obeys.
    fn comment(&mut self) -> Fallible<Option<Kind>> {
        let rest = self.rest();
        let length = comment_length(rest).ok_or_else(|| {
            self.error(self.at..self.at + 2, "this comment is never closed")
                .label("it needs a matching `-}`")
                .note("comments nest: each `{-` inside one needs a `-}` of its own")
        })?;
        self.at += length;
        let Some((keyword, body)) = split_pragma(&rest[..length]) else { return Ok(None) };
        let name = body.rsplit(|c: char| c.is_whitespace() || c == ']').next().unwrap_or_default();
        let name = name.trim_matches(['(', ')']);
        Ok(match keyword.as_str() {
            "INLINE" => Some(Kind::Inline(Inlining::Always, name.into())),
            "NOINLINE" | "NOTINLINE" => Some(Kind::Inline(Inlining::Never, name.into())),
            "OVERLAPPING" => Some(Kind::Overlap(Overlap::Overlapping)),
            "OVERLAPPABLE" => Some(Kind::Overlap(Overlap::Overlappable)),
            "OVERLAPS" => Some(Kind::Overlap(Overlap::Overlaps)),
            "INCOHERENT" => Some(Kind::Overlap(Overlap::Incoherent)),
            _ => None,
        })
    }

    /// The error for a character that cannot stand where the lexer is.
    fn stray(&self, character: char) -> Diagnostic {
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
