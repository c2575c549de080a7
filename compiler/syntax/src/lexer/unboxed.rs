//! The tokens of unboxed values: `(#` and `#)`, and literals that end in `#`.

use super::cursor::Lexer;
use crate::ast::{Literal, Unboxed};
use crate::character::is_symbol;
use crate::error::Fallible;
use crate::extension::Extension::{MagicHash, UnboxedSums, UnboxedTuples};
use crate::token::Kind;

impl Lexer<'_> {
    /// Reads a bracket or a negative literal, which would otherwise start with another token.
    pub(super) fn unboxed_token(&mut self, first: char, follows_term: bool) -> Fallible<Option<Kind>> {
        let start = self.at;
        match first {
            '(' if self.opens_unboxed() => {
                (self.at, self.unboxed) = (start + 2, self.unboxed + 1);
                Ok(Some(Kind::OpenUnboxed))
            }
            '#' if self.unboxed > 0 && self.eat("#)") => {
                self.unboxed -= 1;
                Ok(Some(Kind::CloseUnboxed))
            }
            '-' if self.extensions.has(MagicHash)
                && !follows_term
                && self.rest()[1..].starts_with(|c: char| c.is_ascii_digit()) =>
            {
                self.at += 1;
                let number = self.number(true)?;
                if self.rest().starts_with('#') {
                    return self.with_hashes(number, start).map(Some);
                }
                self.at = start;
                self.literals.pop();
                Ok(None)
            }
            _ => Ok(None),
        }
    }

    /// `(#)` and `(#.)` stay operators.
    fn opens_unboxed(&self) -> bool {
        let Some(inside) = self.rest().strip_prefix("(#") else { return false };
        let is_operator = inside.starts_with(|c| c == ')' || (is_symbol(c) && c != '|'));
        (self.extensions.has(UnboxedTuples) || self.extensions.has(UnboxedSums))
            && (inside.starts_with("#)") || !is_operator)
    }

    /// Adds the hashes that follow to the token that began at `start`, if it is a literal.
    pub(super) fn with_hashes(&mut self, kind: Kind, start: usize) -> Fallible<Kind> {
        let Kind::Literal(index) = kind else { return Ok(kind) };
        if !(self.extensions.has(MagicHash) && self.eat("#")) {
            return Ok(kind);
        }
        let literal = self.literals[index as usize].clone();
        let is_whole = matches!(literal, Literal::Integer(_) | Literal::NegativeZero { is_whole: true });
        let ty = match &literal {
            Literal::Char(_) => Unboxed::Char,
            Literal::String(codes) if codes.iter().all(|&code| code < 256) => Unboxed::Address,
            Literal::String(_) => {
                let error = self.error(start..self.at, "a string that ends in `#` can hold only bytes");
                return Err(error.note("each of its characters must be at most `\\255`").into());
            }
            _ => match (is_whole, self.eat("#")) {
                (true, false) => Unboxed::Int,
                (true, true) => Unboxed::Word,
                (false, false) => Unboxed::Float,
                (false, true) => Unboxed::Double,
            },
        };
        self.literals[index as usize] = Literal::Unboxed(ty, literal.into());
        Ok(kind)
    }
}
