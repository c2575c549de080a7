//! From text to the tokens of either notation.

use dashu_int::IBig;
use gmc_source::{Diagnostic, FileId, Span, Symbol};

use super::tokens::{Token, Tokens};
use super::{Notation, Parsed};
use crate::builtin::BUILTIN_MARK;

const LAM_KEYWORDS: &[&str] = &["let", "letrec", "in", "data", "_"];
const CORE_KEYWORDS: &[&str] = &["let", "letrec", "in", "case", "of", "Pack", "_"];

// Longer ones come first. `.lam` has no use for `->`, but it must not pass for two variables.
const LAM_MARKS: &[&str] = &[":=", "[]", "->", "=", "(", ")", ".", ",", "|", "λ"];
const LAM_OPERATORS: &[&str] = &["<=", ">=", "==", "+", "-", "*", "/", "<", ">", "="];
const CORE_MARKS: &[&str] = &[
    "->", "<=", ">=", "==", "~=", "=", "(", ")", "{", "}", ".", ",", ";", "λ", "+", "-", "*", "/", "<", ">",
    "&", "|",
];

pub(super) fn tokenize(text: &str, file: FileId, invalid: &[u32], notation: Notation) -> Parsed<Tokens> {
    let mut lexer = Lexer { text, at: 0, file, invalid, notation };
    let mut tokens: Vec<(Token, Span)> = Vec::new();
    if text.starts_with("#!") {
        lexer.skip_line();
    }
    loop {
        let previous_end = tokens.last().map_or(0, |(_, span)| span.end as usize);
        let gap = Span::new(file, previous_end..previous_end);
        lexer.skip_blanks();
        let start = lexer.at;
        let Some(first) = lexer.rest().chars().next() else {
            tokens.push((Token::End, gap));
            return Ok(Tokens::new(tokens));
        };
        let token = lexer.token(first)?;
        if notation == Notation::Lam && !tokens.is_empty() && text[..start].ends_with('\n') {
            tokens.push((Token::Break, gap));
        }
        tokens.push((token, lexer.span_from(start)));
    }
}

/// Whether `.lam` reads the text as one name that a definition or a variable may have.
pub(crate) fn is_lam_name(text: &str) -> bool {
    let is_word = text.starts_with(starts_word) && lam_word_length(text) == text.len();
    (is_word && !LAM_KEYWORDS.contains(&text)) || (LAM_OPERATORS.contains(&text) && text != "=")
}

fn starts_word(character: char) -> bool {
    (character.is_alphabetic() && character != 'λ') || character == '_' || character == '$'
}

fn continues_word(character: char) -> bool {
    starts_word(character) || character.is_numeric() || matches!(character, '\'' | '′' | '?')
}

fn prefix_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|character| !belongs(character)).unwrap_or(text.len())
}

/// A `.lam` word may have inner hyphens, as `SEL-PAIR-1` does, and the braces of `Pack{2,2}`.
fn lam_word_length(text: &str) -> usize {
    let mut length = 0;
    loop {
        length += prefix_length(&text[length..], continues_word);
        let rest = &text[length..];
        if rest.strip_prefix('-').is_some_and(|after| after.starts_with(continues_word)) {
            length += 1;
        } else if let Some(inside) = rest.strip_prefix('{').filter(|_| text[..length].ends_with("Pack")) {
            let numbers = prefix_length(inside, |character| character.is_ascii_digit() || character == ',');
            if !inside[numbers..].starts_with('}') {
                return length;
            }
            length += numbers + 2;
        } else {
            return length;
        }
    }
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    file: FileId,
    invalid: &'a [u32],
    notation: Notation,
}

impl<'a> Lexer<'a> {
    fn token(&mut self, first: char) -> Parsed<Token> {
        let (rest, is_lam) = (self.rest(), self.notation == Notation::Lam);
        let starts_digits = |text: &str| text.starts_with(|character: char| character.is_ascii_digit());
        if starts_digits(rest) || (is_lam && rest.strip_prefix('-').is_some_and(starts_digits)) {
            return self.number();
        }
        if first == '"' {
            return self.string();
        }
        if first == '\\' {
            self.advance(1);
            return Ok(Token::Mark("λ"));
        }
        let token = if is_lam { self.lam_token() } else { self.core_token() };
        token.ok_or_else(|| self.stray(first))
    }

    fn lam_token(&mut self) -> Option<Token> {
        let rest = self.rest();
        let name = rest.strip_prefix(BUILTIN_MARK).unwrap_or(rest);
        let length = if name.starts_with(starts_word) {
            lam_word_length(name)
        } else {
            match LAM_OPERATORS.iter().find(|operator| name.starts_with(**operator)) {
                Some(&"-") if rest.starts_with("->") => return self.mark(LAM_MARKS),
                Some(&operator) if operator != "=" || name.len() < rest.len() => operator.len(),
                _ => return self.mark(LAM_MARKS),
            }
        };
        Some(self.word(rest.len() - name.len() + length, LAM_KEYWORDS))
    }

    fn core_token(&mut self) -> Option<Token> {
        let length = prefix_length(self.rest(), |character| continues_word(character) && character != '$');
        if length > 0 && self.rest().starts_with(starts_word) {
            return Some(self.word(length, CORE_KEYWORDS));
        }
        self.mark(CORE_MARKS)
    }

    fn word(&mut self, length: usize, keywords: &[&'static str]) -> Token {
        let word = self.advance(length);
        match keywords.iter().find(|keyword| **keyword == word) {
            Some(keyword) => Token::Mark(keyword),
            None => Token::Name(Symbol::new(word)),
        }
    }

    fn mark(&mut self, marks: &[&'static str]) -> Option<Token> {
        let mark = marks.iter().find(|mark| self.rest().starts_with(**mark))?;
        self.advance(mark.len());
        Some(Token::Mark(mark))
    }

    fn number(&mut self) -> Parsed<Token> {
        let start = self.at;
        let text = self.advance(1 + prefix_length(&self.rest()[1..], continues_word));
        match text.parse::<IBig>() {
            Ok(number) => Ok(Token::Number(number)),
            Err(_) => Err(Box::new(
                Diagnostic::error(self.span_from(start), format!("`{text}` is neither a number nor a name"))
                    .note("a number is a row of decimal digits, and a name starts with a letter"),
            )),
        }
    }

    fn string(&mut self) -> Parsed<Token> {
        let start = self.at;
        let mut contents = String::new();
        self.advance(1);
        loop {
            let here = self.at;
            match self.next_in_string(start)? {
                '"' => return Ok(Token::Text(contents.into())),
                '\\' => contents.push(match self.next_in_string(start)? {
                    'n' => '\n',
                    't' => '\t',
                    quoted @ ('"' | '\\') => quoted,
                    _ => {
                        let error = Diagnostic::error(self.span_from(here), "unknown escape in a string");
                        return Err(Box::new(error.note(r#"the escapes are \n, \t, \" and \\"#)));
                    }
                }),
                character => contents.push(character),
            }
        }
    }

    fn next_in_string(&mut self, start: usize) -> Parsed<char> {
        match self.rest().chars().next() {
            None | Some('\n') => Err(Box::new(
                Diagnostic::error(self.span_from(start), "this string does not end on its line")
                    .hint(r#"close it with `"`, and write a line break as \n"#),
            )),
            Some(character) if self.at_invalid_bytes() => Err(self.stray(character)),
            Some(character) => {
                self.advance(character.len_utf8());
                Ok(character)
            }
        }
    }

    fn stray(&self, character: char) -> Box<Diagnostic> {
        let span = Span::new(self.file, self.at..self.at + character.len_utf8());
        if self.at_invalid_bytes() {
            let error = Diagnostic::error(span, "these bytes are not valid in the file's encoding");
            return Box::new(error.hint("save the file as UTF-8"));
        }
        let title =
            format!("unexpected character `{}` (U+{:04X})", character.escape_debug(), character as u32);
        let error = Diagnostic::error(span, title);
        Box::new(match (character, self.notation) {
            ('“' | '”' | '‘' | '’', _) => {
                error.hint("this is a typographic quote: write a plain `\"` or `'`")
            }
            ('−' | '–' | '—', _) => error.hint("this is a typographic dash: write a plain `-`"),
            ('→', Notation::Lam) => error.hint("a function is written `λx. body`"),
            (';', Notation::Lam) => {
                error.hint("a definition ends with its line, and `,` parts those of a let")
            }
            ('[' | ']', Notation::Lam) => {
                error.hint("a list is written `CONS 1 NIL`, and `[]` is the fatbar")
            }
            _ => error,
        })
    }

    fn at_invalid_bytes(&self) -> bool {
        self.invalid.binary_search(&(self.at as u32)).is_ok()
    }

    fn skip_blanks(&mut self) {
        let other_comment = if self.notation == Notation::Lam { "#" } else { "||" };
        loop {
            self.advance(prefix_length(self.rest(), char::is_whitespace));
            if !self.rest().starts_with("--") && !self.rest().starts_with(other_comment) {
                return;
            }
            self.skip_line();
        }
    }

    fn skip_line(&mut self) {
        self.advance(prefix_length(self.rest(), |character| character != '\n'));
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let passed = &self.rest()[..length];
        self.at += length;
        passed
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(self.file, start..self.at)
    }
}
