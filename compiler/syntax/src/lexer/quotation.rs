//! Template Haskell's quotations, such as `[| f x |]`.
//!
//! Packages have them in instances of `Lift` and in helpers for splices. Only a splice can look at one, and gmc
//! runs none. So a whole quotation is one token: a variable that stands for a value of any type.

use gmc_source::{Symbol, symbol};

use super::cursor::Lexer;
use crate::error::Fallible;
use crate::extension::{Extension, Extensions};
use crate::token::{Kind, Word};

const OPENERS: [&str; 5] = ["[|", "[e|", "[d|", "[t|", "[p|"];

/// The module of that variable, if the extensions allow quotations, and the qualifier that it is to be imported
/// with. Nobody can type that.
pub fn quotation_import(extensions: Extensions) -> Option<(Symbol, Symbol)> {
    (extensions.has(Extension::TemplateHaskell) || extensions.has(Extension::TemplateHaskellQuotes))
        .then(|| (symbol!("Base.Quotation"), symbol!("[|")))
}

impl Lexer<'_> {
    /// Reads a quotation, if one starts here.
    pub(super) fn quotation(&mut self) -> Fallible<Option<Kind>> {
        let start = self.at;
        let Some((_, qualifier)) = quotation_import(self.extensions).filter(|_| self.opens_quotation())
        else {
            return Ok(None);
        };
        let mut depth = 1;
        while depth > 0 {
            self.skip_while(char::is_whitespace);
            let unclosed = || self.error(start..start + 1, "this quotation is never closed");
            let first = self.peek().ok_or_else(unclosed)?;
            if self.opens_quotation() {
                depth += 1;
            } else if self.eat("|]") || self.eat("||]") {
                depth -= 1;
            } else if !self.eat("''") && !self.is_name_quote() {
                self.token(first, false)?;
            }
        }
        Ok(Some(Kind::Variable(Word { qualifier: Some(qualifier), text: symbol!("quotation") })))
    }

    fn opens_quotation(&mut self) -> bool {
        OPENERS.into_iter().any(|opener| self.eat(opener))
    }

    /// Takes the mark of `'name`.
    fn is_name_quote(&mut self) -> bool {
        let mut next = self.rest().chars().skip(1);
        next.next().is_some_and(char::is_alphabetic) && next.next() != Some('\'') && self.eat("'")
    }
}
