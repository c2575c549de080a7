//! The words of a line, and how names and bytes are written as words.
//!
//! Spaces separate words, and `;` starts a comment. A word in double quotes may hold anything, with
//! `\\`, `\"`, `\n` and `\xFF` as escapes. Names need not be unique in a file, so the second entry of a
//! table that is called `go` is written `go@2`.

use std::fmt::Write;
use std::ops::Range;

use super::AssemblyError;

#[derive(Debug, Clone)]
pub(super) struct Token<'a> {
    pub text: &'a str,
    pub start: usize,
}

/// A name, and which of the entries of that name it means, from 1.
pub(super) type Name = (String, u32);

/// The tokens of each line that has any.
pub(super) fn lines(text: &str) -> Vec<Vec<Token<'_>>> {
    let mut start = 0;
    let lines = text.split_inclusive('\n').map(|line| {
        start += line.len();
        tokens(line, start - line.len())
    });
    lines.filter(|line| !line.is_empty()).collect()
}

fn tokens(line: &str, line_start: usize) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut rest = line.trim_start();
    while !rest.is_empty() && !rest.starts_with(';') {
        let (mut quoted, mut escaped) = (false, false);
        let is_end = |character: char| {
            quoted ^= character == '"' && !escaped;
            escaped = quoted && !escaped && character == '\\';
            character == '\n' || (!quoted && (character.is_whitespace() || character == ';'))
        };
        let (text, after) = rest.split_at(rest.find(is_end).unwrap_or(rest.len()));
        tokens.push(Token { text, start: line_start + line.len() - rest.len() });
        rest = after.trim_start();
    }
    tokens
}

impl Token<'_> {
    pub fn place(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub fn error(&self, message: impl Into<String>) -> AssemblyError {
        AssemblyError { place: self.place(), message: message.into() }
    }

    pub fn name(&self) -> Result<Name, AssemblyError> {
        let numbered =
            self.text.rsplit_once('@').and_then(|(name, number)| Some((name, number.parse().ok()?)));
        let (name, number) = numbered.unwrap_or((self.text, 1));
        let name = if name.starts_with('"') {
            unquote(name).and_then(|bytes| String::from_utf8(bytes).ok())
        } else {
            Some(name.to_owned())
        };
        Ok((name.ok_or_else(|| self.error("this quoted name is malformed"))?, number))
    }
}

pub(super) fn write_name(name: &str, number: u32) -> String {
    let is_plain = |character: char| {
        !(character.is_whitespace() || character.is_control() || "\";@".contains(character))
    };
    let is_word = !["", "_", "|"].contains(&name) && name.chars().all(is_plain);
    let word = if is_word { name.to_owned() } else { quote(name.as_bytes()) };
    if number == 1 { word } else { format!("{word}@{number}") }
}

pub(super) fn quote(bytes: &[u8]) -> String {
    let mut word = String::from('"');
    let escape =
        |word: &mut String, bytes: &[u8]| bytes.iter().for_each(|byte| _ = write!(word, "\\x{byte:02X}"));
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '"' | '\\' => word.extend(['\\', character]),
                '\n' => word.push_str("\\n"),
                _ if character.is_control() || character == char::REPLACEMENT_CHARACTER => {
                    escape(&mut word, character.encode_utf8(&mut [0; 4]).as_bytes());
                }
                _ => word.push(character),
            }
        }
        escape(&mut word, chunk.invalid());
    }
    word + "\""
}

pub(super) fn unquote(word: &str) -> Option<Vec<u8>> {
    let mut rest = word.strip_prefix('"')?.strip_suffix('"')?.bytes();
    let mut bytes = Vec::new();
    while let Some(byte) = rest.next() {
        bytes.push(match byte {
            b'"' => return None,
            b'\\' => match rest.next()? {
                b'n' => b'\n',
                b'x' => {
                    let mut digit = || char::from(rest.next()?).to_digit(16);
                    (digit()? * 16 + digit()?) as u8
                }
                plain @ (b'"' | b'\\') => plain,
                _ => return None,
            },
            plain => plain,
        });
    }
    Some(bytes)
}
