//! The integer expressions of `#if` and `#elif`, after their macros have been expanded.
//!
//! Arithmetic has 64 bits, and is unsigned where an operand is. An operand that `&&`, `||` or `?:` passes
//! over is still read, for its syntax and its type, but may divide by zero.

use gmc_source::work::spend;

use super::scan::{Dialect, lexeme, split_word};

const MAX_DEPTH: usize = 1000;

const MALFORMED: &str = "this condition is not an integer expression of the C preprocessor";

/// The binary operators and `?`, with their precedences. One that starts another comes after it.
const OPERATORS: [(&str, u8); 20] = [
    (",", 1),
    ("?", 2),
    ("||", 3),
    ("&&", 4),
    ("|", 5),
    ("^", 6),
    ("&", 7),
    ("==", 8),
    ("!=", 8),
    ("<<", 10),
    (">>", 10),
    ("<=", 9),
    (">=", 9),
    ("<", 9),
    (">", 9),
    ("+", 11),
    ("-", 11),
    ("*", 12),
    ("/", 12),
    ("%", 12),
];

pub(super) fn holds(condition: &str, dialect: Dialect) -> Result<bool, String> {
    let mut reader = Reader { rest: condition, dialect };
    let value = reader.expression(0, Within { depth: 0, is_evaluated: true })?;
    if reader.rest.trim().is_empty() { Ok(value.is_true()) } else { Err(MALFORMED.into()) }
}

#[derive(Clone, Copy)]
struct Value {
    bits: u64,
    is_unsigned: bool,
}

impl Value {
    fn signed(number: impl Into<i64>) -> Value {
        Value { bits: number.into() as u64, is_unsigned: false }
    }

    fn is_true(self) -> bool {
        self.bits != 0
    }

    fn number(self) -> i128 {
        if self.is_unsigned { self.bits.into() } else { (self.bits as i64).into() }
    }

    /// Gives nothing for a division by zero.
    fn apply(self, operator: &str, other: Value) -> Option<Value> {
        let is_unsigned = self.is_unsigned || other.is_unsigned;
        let [a, b] = [self, other].map(|operand| Value { is_unsigned, ..operand }.number());
        let wrapped = |number: i128| Value { bits: number as u64, is_unsigned };
        Some(match operator {
            "," => other,
            "||" => Value::signed(a != 0 || b != 0),
            "&&" => Value::signed(a != 0 && b != 0),
            "==" => Value::signed(a == b),
            "!=" => Value::signed(a != b),
            "<=" => Value::signed(a <= b),
            ">=" => Value::signed(a >= b),
            "<" => Value::signed(a < b),
            ">" => Value::signed(a > b),
            "<<" => self.shifted_left(other.number()),
            ">>" => self.shifted_left(-other.number()),
            "|" => wrapped(a | b),
            "^" => wrapped(a ^ b),
            "&" => wrapped(a & b),
            "+" => wrapped(a + b),
            "-" => wrapped(a - b),
            "*" => wrapped(a.wrapping_mul(b)),
            "/" => wrapped(a.checked_div(b)?),
            _ => wrapped(a.checked_rem(b)?),
        })
    }

    fn shifted_left(self, places: i128) -> Value {
        let distance = places.abs().min(64);
        let number = if places < 0 { self.number() >> distance } else { self.number() << distance };
        Value { bits: number as u64, ..self }
    }
}

#[derive(Clone, Copy)]
struct Within {
    depth: usize,
    is_evaluated: bool,
}

impl Within {
    fn operand(self, is_evaluated: bool) -> Within {
        Within { depth: self.depth + 1, is_evaluated: self.is_evaluated && is_evaluated }
    }
}

struct Reader<'a> {
    rest: &'a str,
    dialect: Dialect,
}

impl Reader<'_> {
    fn eat(&mut self, symbol: &str) -> bool {
        self.rest = self.rest.trim_start();
        let found = self.rest.starts_with(symbol);
        if found {
            self.rest = &self.rest[symbol.len()..];
        }
        found
    }

    fn expect(&mut self, symbol: &str) -> Result<(), String> {
        if self.eat(symbol) { Ok(()) } else { Err(MALFORMED.into()) }
    }

    /// Reads as far as the operators bind more tightly than `floor`.
    fn expression(&mut self, floor: u8, within: Within) -> Result<Value, String> {
        let mut value = self.operand(within)?;
        loop {
            self.rest = self.rest.trim_start();
            let next = OPERATORS.iter().find(|(symbol, _)| self.rest.starts_with(symbol));
            let Some(&(symbol, precedence)) = next.filter(|(_, precedence)| *precedence > floor) else {
                return Ok(value);
            };
            self.eat(symbol);
            let test = value.is_true();
            if symbol == "?" {
                let yes = self.expression(0, within.operand(test))?;
                self.expect(":")?;
                let no = self.expression(precedence - 1, within.operand(!test))?;
                value =
                    Value { is_unsigned: yes.is_unsigned || no.is_unsigned, ..if test { yes } else { no } };
                continue;
            }
            let is_decided = matches!((symbol, test), ("&&", false) | ("||", true));
            let right = self.expression(precedence, within.operand(!is_decided))?;
            value = match value.apply(symbol, right) {
                Some(result) => result,
                None if !within.is_evaluated || self.dialect == Dialect::Lenient => Value::signed(0),
                None => return Err("this condition divides by zero".into()),
            };
        }
    }

    fn operand(&mut self, within: Within) -> Result<Value, String> {
        spend(4);
        if within.depth > MAX_DEPTH {
            return Err(format!("this condition is nested more deeply than the limit of {MAX_DEPTH} levels"));
        }
        let inner = within.operand(true);
        if let Some(sign) = ["!", "-", "+", "~"].into_iter().find(|sign| self.eat(sign)) {
            let value = self.operand(inner)?;
            return Ok(match sign {
                "!" => Value::signed(!value.is_true()),
                "-" => Value { bits: value.bits.wrapping_neg(), ..value },
                "~" => Value { bits: !value.bits, ..value },
                _ => value,
            });
        }
        if self.eat("(") {
            let value = self.expression(0, inner)?;
            return self.expect(")").map(|()| value);
        }
        let (word, rest) = split_word(self.rest);
        self.rest = rest;
        if matches!(word, "" | "L") && rest.starts_with('\'') {
            let constant = lexeme(rest, Dialect::Traditional);
            self.rest = &rest[constant.len()..];
            return character(constant, word == "L")
                .ok_or_else(|| format!("{constant} is not a character of C"));
        }
        match word.chars().next() {
            None => Err(MALFORMED.into()),
            Some('0'..='9') => {
                integer(word, self.dialect).ok_or_else(|| format!("`{word}` is not an integer of C"))
            }
            // A name that is no macro counts as 0.
            Some(_) => Ok(Value::signed(0)),
        }
    }
}

/// Without a `u`, even a number beyond the range of the signed type is signed, as traditional C had it.
fn integer(word: &str, dialect: Dialect) -> Option<Value> {
    let word = word.to_ascii_lowercase();
    let (digits, suffix) = word.split_at(word.trim_end_matches(['u', 'l']).len());
    let is_lenient = dialect == Dialect::Lenient;
    if !is_lenient && !matches!(suffix, "" | "u" | "l" | "ul" | "lu" | "ll" | "ull" | "llu") {
        return None;
    }
    let (radix, digits) = match digits.as_bytes() {
        [b'0', b'x', _, ..] => (16, &digits[2..]),
        [b'0', b'b', _, ..] => (2, &digits[2..]),
        [b'0', ..] if !(is_lenient && digits.contains(['8', '9'])) => (8, digits),
        _ => (10, digits),
    };
    let add = |sum: u64, digit: char| {
        Some(sum.wrapping_mul(radix.into()).wrapping_add(digit.to_digit(radix)?.into()))
    };
    Some(Value { bits: digits.chars().try_fold(0, add)?, is_unsigned: suffix.contains('u') })
}

/// A `char` is signed, and several in one constant are the bytes of an `int`.
fn character(constant: &str, is_wide: bool) -> Option<Value> {
    let mut rest = constant[1..].strip_suffix('\'')?;
    let mut codes = Vec::new();
    while let Some(first) = rest.chars().next() {
        rest = &rest[first.len_utf8()..];
        match first {
            '\\' => codes.push(escape(&mut rest)?),
            _ if is_wide => codes.push(first.into()),
            _ => codes.extend(first.to_string().bytes().map(u32::from)),
        }
    }
    Some(match codes[..] {
        [] => return None,
        [.., last] if is_wide => Value::signed(last as i32),
        [only] => Value::signed(only as i8),
        _ => Value::signed(codes.iter().fold(0, |sum, code| sum << 8 | code & 0xFF) as i32),
    })
}

/// Reads what follows a backslash.
fn escape(rest: &mut &str) -> Option<u32> {
    let first = rest.chars().next()?;
    let (radix, digits, most) = match first {
        '0'..='7' => (8, *rest, 3),
        'x' => (16, &rest[1..], 8),
        _ => {
            *rest = &rest[first.len_utf8()..];
            let named = "abtnvfr".find(first).map(|place| 7 + place as u32);
            return Some(named.unwrap_or(if first == 'e' { 27 } else { first.into() }));
        }
    };
    let length = digits.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
    *rest = &digits[length..];
    u32::from_str_radix(&digits[..length], radix).ok()
}
