//! The preprocessor's own view of text, which knows nothing of Haskell.

use gmc_source::work::spend;

use crate::text::Text;

/// The rules by which the preprocessor reads.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// Those of the C compiler that GHC runs. The prime of `foldl'` opens a quotation, which hides the
    /// macros in the rest of its line, and a gap in a string loses its first backslash.
    #[default]
    Traditional,
    /// Primes and gaps are left alone, and some mistakes in directives are let pass.
    Lenient,
}

const DIRECTIVES: &str =
    "if ifdef ifndef elif elifdef elifndef else endif define undef include error warning line pragma";

/// Whether the line starts with the name of a directive.
pub(crate) fn is_directive(line: &str) -> bool {
    let name = line.strip_prefix('#').map(|rest| split_word(skip_blanks(rest)).0);
    name.is_some_and(|name| DIRECTIVES.split(' ').any(|directive| directive == name))
}

pub(super) fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()))
}

/// Skips spaces and C comments, but no line break outside those.
pub(super) fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches([' ', '\t', '\x0B', '\x0C']);
        if !is_comment(text) {
            return text;
        }
        text = &text[comment_length(text)..];
    }
}

pub(super) fn is_comment(lexeme: &str) -> bool {
    lexeme.starts_with("/*")
}

fn comment_length(text: &str) -> usize {
    let length = text[2..].find("*/").map_or(text.len(), |end| end + 4);
    spend(length as u64 / 32);
    length
}

/// The word, quotation, C comment, run of spaces or single character that starts `text`. A quotation that is
/// not closed ends with its line.
pub(super) fn lexeme(text: &str, dialect: Dialect) -> &str {
    let is_traditional = dialect == Dialect::Traditional;
    let run = |test: fn(&u8) -> bool| text.bytes().take_while(test).count();
    let length = match text.as_bytes() {
        [b'/', b'*', ..] => comment_length(text),
        [b'"', ..] => quotation_length(text.as_bytes()),
        [b'\'', ..] if is_traditional => quotation_length(text.as_bytes()),
        [b'\\', b'\\' | b'\'' | b'"', ..] if is_traditional => 2,
        [b'0'..=b'9', ..] if is_traditional => run(u8::is_ascii_digit),
        [b'\'', b'\\', b'\'' | b'"', b'\'', ..] => 4,
        [b'\'', b'"' | b'(' | b')' | b',', b'\'', ..] => 3,
        [b' ', ..] => run(|&byte| byte == b' '),
        _ => split_word(text).0.len().max(text.chars().next().map_or(0, char::len_utf8)),
    };
    spend(1 + length as u64 / 16);
    &text[..length]
}

pub(super) fn lexemes(mut text: &str, dialect: Dialect) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = lexeme(text, dialect);
        text = &text[first.len()..];
        (!first.is_empty()).then_some(first)
    })
}

fn quotation_length(text: &[u8]) -> usize {
    let mut at = 1;
    while let Some(&byte) = text.get(at).filter(|&&byte| byte != b'\n') {
        at += if byte == b'\\' { 2 } else { 1 };
        if byte == text[0] {
            break;
        }
    }
    at.min(text.len())
}

/// Joins each line that ends in a backslash to the next.
pub(super) fn splice(text: &Text, dialect: Dialect) -> Text {
    let (mut joined, mut copied) = (text.empty(), 0);
    let (mut continues, mut is_directive, mut is_in_string) = (false, false, false);
    for (start, line) in text.lines() {
        let end = start + line.len();
        if !continues {
            (is_directive, is_in_string) = (line.starts_with('#'), false);
        }
        let kept = match dialect {
            Dialect::Traditional => line.trim_end_matches([' ', '\t']).strip_suffix('\\'),
            Dialect::Lenient => line.strip_suffix('\\'),
        };
        continues = kept.is_some() && end < text.content.len();
        let Some(kept) = kept.filter(|_| continues) else { continue };
        let quotes = kept.matches('"').count() - kept.matches("\\\"").count();
        is_in_string ^= quotes % 2 == 1;
        if dialect == Dialect::Traditional || is_directive || !is_in_string {
            joined.copy(text, copied..start + kept.len());
            copied = end + 1;
        }
    }
    joined.copy(text, copied..text.content.len());
    joined
}
