//! Numbers, characters and strings.

use dashu_int::IBig;
use gmc_source::work::spend;

use super::cursor::Lexer;
use super::multiline::{Element, unindent};
use crate::ast::Literal;
use crate::character::{is_identifier_part, is_large};
use crate::error::Fallible;
use crate::extension::Extension;
use crate::token::Kind;

/// Far beyond the range of a `Double`, yet small enough to compute the exact `Rational`.
const MAX_EXPONENT: i64 = 100_000;

/// The names of the characters 0 to 32, in order.
const CONTROL_NAMES: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI \
    DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP";

impl Lexer<'_> {
    fn literal(&mut self, literal: Literal) -> Kind {
        self.literals.push(literal);
        Kind::Literal(self.literals.len() as u32 - 1)
    }

    pub(super) fn number(&mut self, is_negative: bool) -> Fallible<Kind> {
        let start = self.at;
        let mut prefixes = [(["0x", "0X"], 16), (["0o", "0O"], 8), (["0b", "0B"], 2)].into_iter();
        let prefixed = prefixes.find_map(|(marks, radix)| Some((radix, self.digits_after(&marks, radix)?)));
        let (radix, mut digits) = prefixed.unwrap_or_else(|| (10, self.digits(10)));
        let (fraction, exponent) = match radix {
            10 => self.fraction_and_exponent(10, ['e', 'E']),
            16 => self.fraction_and_exponent(16, ['p', 'P']),
            _ => (None, None),
        };
        digits.push_str(fraction.as_deref().unwrap_or_default());
        spend(conversion_cost(digits.len() as u64));
        let magnitude = IBig::from_str_radix(&digits, radix).expect("the digits are of this radix");
        if is_negative && magnitude.is_zero() {
            let is_whole =
                (fraction.is_none() && exponent.is_none()) || self.extensions.has(Extension::NumDecimals);
            return Ok(self.literal(Literal::NegativeZero { is_whole }));
        }
        let digits = if is_negative { -magnitude } else { magnitude };
        if fraction.is_none() && exponent.is_none() {
            return Ok(self.literal(Literal::Integer(digits)));
        }
        let (places, exponent) =
            (fraction.map_or(0, |fraction| fraction.len() as i64), exponent.unwrap_or(0));
        if exponent.abs() > MAX_EXPONENT {
            let title = format!("the exponent of this number is beyond the limit of {MAX_EXPONENT}");
            return Err(self.error(start..self.at, title).into());
        }
        spend(conversion_cost((exponent.abs() + 4 * places) as u64));
        let (digits, exponent) = match (radix, exponent - 4 * places) {
            (10, _) => (digits, exponent - places),
            (_, twos @ 0..) => (digits << twos as usize, 0),
            (_, twos) => (digits * IBig::from(5).pow(-twos as usize), twos),
        };
        let whole = self.extensions.has(Extension::NumDecimals).then(|| whole_number(&digits, exponent));
        Ok(self.literal(whole.flatten().map_or(Literal::Fractional { digits, exponent }, Literal::Integer)))
    }

    fn fraction_and_exponent(&mut self, radix: u32, letters: [char; 2]) -> (Option<String>, Option<i64>) {
        let fraction = if self.rest().starts_with("._") { None } else { self.digits_after(&["."], radix) };
        let before = self.at;
        self.skip_while(|character| character == '_');
        if self.rest().starts_with(letters) {
            self.at += 1;
            let sign = if self.rest().starts_with('-') { -1 } else { 1 };
            if let Some(digits) = self.digits_after(&["+", "-", ""], 10) {
                return (fraction, Some(sign * digits.parse().unwrap_or(i64::MAX)));
            }
        }
        self.at = before;
        (fraction, None)
    }

    /// Reads one of the marks and digits, or nothing unless both are there.
    fn digits_after(&mut self, marks: &[&str], radix: u32) -> Option<String> {
        let before = self.at;
        let digits = marks.iter().any(|mark| self.eat(mark)).then(|| self.digits(radix));
        let digits = digits.filter(|digits| !digits.is_empty());
        if digits.is_none() {
            self.at = before;
        }
        digits
    }

    /// Reads digits, and the underscores that stand before any of them.
    fn digits(&mut self, radix: u32) -> String {
        let run = self.skip_while(|character| character.is_digit(radix) || character == '_');
        self.at -= run.len() - run.trim_end_matches('_').len();
        run.replace('_', "")
    }

    /// A character literal, or the tick that promotes a constructor.
    pub(super) fn character(&mut self) -> Fallible<Kind> {
        let start = self.at;
        self.at += 1;
        let first = self.peek();
        let code = match first {
            Some('\\') => Some(self.escape()?),
            Some('\'' | '\n') | None => None,
            Some(character) => Some(self.plain(character)?),
        };
        if let Some(code) = code.filter(|_| self.eat("'")) {
            return Ok(self.literal(Literal::Char(code)));
        }
        let promotes = first.is_some_and(|first| is_large(first) || matches!(first, '[' | '(' | ':'));
        if promotes && self.extensions.has(Extension::DataKinds) {
            self.at = start + 1;
            return Ok(Kind::Tick);
        }
        let line = self.rest().lines().next().unwrap_or_default();
        let error = match line.find('\'') {
            Some(0) => self.error(start..self.at + 1, "this character literal is empty"),
            Some(end) => {
                let error =
                    self.error(start..self.at + end + 1, "a character literal holds exactly one character");
                let inside = &self.source[start + 1..self.at + end];
                let error = error.hint(format!("a string has double quotes: \"{inside}\""));
                let is_name = inside.chars().all(is_identifier_part);
                if is_name {
                    error.hint(format!("an infix function has backquotes: `{inside}`"))
                } else {
                    error
                }
            }
            None => self.error(start..self.at, "this character literal has no closing `'`"),
        };
        Err(error.into())
    }

    pub(super) fn string(&mut self) -> Fallible<Kind> {
        let start = self.at;
        let is_multiline =
            self.extensions.has(Extension::MultilineStrings) && self.rest().starts_with("\"\"\"");
        let quote = if is_multiline { "\"\"\"" } else { "\"" };
        self.at += quote.len();
        let mut elements = Vec::new();
        while !self.eat(quote) {
            match self.peek() {
                Some('\\') if self.eat("\\&") => elements.push(Element::Empty),
                Some('\\') if self.rest()[1..].starts_with(char::is_whitespace) => self.gap()?,
                Some('\\') => {
                    spend(8);
                    elements.push(Element::Escape(self.escape()?));
                }
                Some('\n') if is_multiline => elements.push(Element::Plain(self.plain('\n')?)),
                None if is_multiline => {
                    return Err(self
                        .error(start..start + quote.len(), "this multiline string is never closed")
                        .into());
                }
                Some('\n') | None => {
                    let error = self.error(start..self.at, "this string is never closed");
                    let hint = if self.source[start..self.at].contains(['“', '”']) {
                        "it has a typographic quote, but only the plain `\"` ends a string"
                    } else {
                        "a string ends on its own line; write `\\n` for a line break in it"
                    };
                    return Err(error.label("the line ends before the closing `\"`").hint(hint).into());
                }
                Some(character) => elements.push(Element::Plain(self.plain(character)?)),
            }
        }
        let elements = if is_multiline { unindent(&elements) } else { elements };
        Ok(self.literal(Literal::String(elements.into_iter().filter_map(Element::code).collect())))
    }

    fn plain(&mut self, character: char) -> Fallible<u32> {
        if character == char::REPLACEMENT_CHARACTER && self.text.is_invalid_at(self.at) {
            return Err(self.stray(character).into());
        }
        self.at += character.len_utf8();
        Ok(character as u32)
    }

    fn gap(&mut self) -> Fallible<()> {
        let start = self.at;
        self.at += 1;
        self.skip_while(char::is_whitespace);
        if self.eat("\\") {
            return Ok(());
        }
        let error = self.error(start..start + 1, "this gap in a string has no closing backslash");
        Err(error.hint("write `\\\\` for a backslash itself").into())
    }

    fn escape(&mut self) -> Fallible<u32> {
        let start = self.at;
        self.at += 1;
        let simple = [("a", 7), ("b", 8), ("t", 9), ("n", 10), ("v", 11), ("f", 12), ("r", 13)];
        let quoted = [("\"", 34), ("'", 39), ("\\", 92), ("DEL", 127)];
        let mut named = simple.into_iter().chain(quoted).chain(CONTROL_NAMES.split(' ').zip(0..));
        if let Some((_, code)) = named.find(|(name, _)| self.eat(name)) {
            return Ok(code);
        }
        let radix = match self.rest().as_bytes() {
            &[b'^', letter @ b'@'..=b'_', ..] => {
                self.at += 2;
                return Ok(u32::from(letter - b'@'));
            }
            [b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit() => 16,
            [b'o' | b'O', b'0'..=b'7', ..] => 8,
            [b'0'..=b'9', ..] => 10,
            _ => {
                let end = self.at + self.peek().map_or(0, char::len_utf8);
                let error =
                    self.error(start..end, format!("`{}` is not an escape", &self.source[start..end]));
                return Err(error.hint("write `\\\\` for a backslash itself").into());
            }
        };
        self.at += usize::from(radix != 10);
        let code = u32::from_str_radix(self.skip_while(|character| character.is_digit(radix)), radix).ok();
        code.filter(|&code| code <= char::MAX as u32).ok_or_else(|| {
            self.error(start..self.at, "this escape is beyond the last character, `\\1114111`").into()
        })
    }
}

/// The work of multiplying up a number of so many digits.
fn conversion_cost(digits: u64) -> u64 {
    digits * digits.isqrt() / 64
}

/// `digits × 10^exponent`, if it is whole.
fn whole_number(digits: &IBig, exponent: i64) -> Option<IBig> {
    let scale = IBig::from(10).pow(exponent.unsigned_abs() as usize);
    if exponent >= 0 { Some(digits * scale) } else { (digits % &scale).is_zero().then(|| digits / scale) }
}
