//! The integer expressions of `#if` and `#elif`.

use super::macros::{Macros, split_identifier};

const MAX_DEPTH: usize = 1000;

type Operation = fn(i64, i64) -> i64;

/// Each operator, with its precedence. One that starts another comes after it.
const OPERATORS: [(&str, u8, Operation); 18] = [
    ("||", 1, |a, b| (a != 0 || b != 0).into()),
    ("&&", 2, |a, b| (a != 0 && b != 0).into()),
    ("|", 3, |a, b| a | b),
    ("^", 4, |a, b| a ^ b),
    ("&", 5, |a, b| a & b),
    ("==", 6, |a, b| (a == b).into()),
    ("!=", 6, |a, b| (a != b).into()),
    ("<<", 8, |a, b| a.wrapping_shl(b as u32)),
    (">>", 8, |a, b| a.wrapping_shr(b as u32)),
    ("<=", 7, |a, b| (a <= b).into()),
    (">=", 7, |a, b| (a >= b).into()),
    ("<", 7, |a, b| (a < b).into()),
    (">", 7, |a, b| (a > b).into()),
    ("+", 9, i64::wrapping_add),
    ("-", 9, i64::wrapping_sub),
    ("*", 10, i64::wrapping_mul),
    ("/", 10, |a, b| a.checked_div(b).unwrap_or(0)),
    ("%", 10, |a, b| a.checked_rem(b).unwrap_or(0)),
];

pub(super) fn holds(condition: &str, macros: &mut Macros) -> Result<bool, String> {
    let expanded = expand(condition, macros)?;
    let mut reader = Reader { rest: &expanded };
    match reader.expression(0, 0) {
        Some(value) if reader.rest.trim().is_empty() => Ok(value != 0),
        _ => Err("this condition is not an integer expression of the C preprocessor".into()),
    }
}

fn expand(mut text: &str, macros: &mut Macros) -> Result<String, String> {
    let mut expanded = String::new();
    while !text.is_empty() {
        if let ("defined", rest) = split_identifier(text) {
            let operand = rest.trim_start_matches([' ', '\t', '(']);
            let (name, after) = split_identifier(operand);
            expanded.push_str(&rest[..rest.len() - operand.len()]);
            expanded.push(if macros.is_defined(name) { '1' } else { '0' });
            text = after;
        } else {
            let (length, replacement) = macros.step(text)?;
            expanded.push_str(replacement.as_deref().unwrap_or(&text[..length]));
            text = &text[length..];
        }
    }
    Ok(expanded)
}

struct Reader<'a> {
    rest: &'a str,
}

impl Reader<'_> {
    fn eat(&mut self, symbol: &str) -> bool {
        self.rest.trim_start().strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    /// Reads as far as the operators bind more tightly than `floor`.
    fn expression(&mut self, floor: u8, depth: usize) -> Option<i64> {
        let mut value = self.operand(depth)?;
        while let Some(&(symbol, precedence, operation)) =
            OPERATORS.iter().find(|(symbol, ..)| self.rest.trim_start().starts_with(symbol))
            && precedence > floor
        {
            self.eat(symbol);
            value = operation(value, self.expression(precedence, depth + 1)?);
        }
        Some(value)
    }

    fn operand(&mut self, depth: usize) -> Option<i64> {
        if depth > MAX_DEPTH {
            return None;
        }
        if self.eat("!") {
            return Some((self.operand(depth + 1)? == 0).into());
        }
        if self.eat("-") {
            return Some(self.operand(depth + 1)?.wrapping_neg());
        }
        if self.eat("(") {
            return self.expression(0, depth + 1).filter(|_| self.eat(")"));
        }
        let (word, rest) = split_identifier(self.rest.trim_start());
        self.rest = rest;
        if !word.chars().next()?.is_ascii_digit() {
            // A name that is no macro counts as 0.
            return Some(0);
        }
        let digits = word.trim_end_matches(['u', 'U', 'l', 'L']);
        digits.strip_prefix("0x").map_or(digits.parse(), |hex| i64::from_str_radix(hex, 16)).ok()
    }
}
