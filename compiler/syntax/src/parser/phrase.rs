//! The small phrases that the grammar is made of: names, operators, brackets and lists.

use gmc_source::{Diagnostic, Span};

use super::mistake::not_capitalized;
use super::state::Parser;
use crate::ast::{Literal, Name};
use crate::error::Fallible;
use crate::token::Kind;

impl Parser<'_> {
    /// Parses all of the tokens with `parse`.
    pub(super) fn run<T>(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Fallible<T>,
    ) -> Result<T, Vec<Diagnostic>> {
        match parse(self) {
            Ok(_) if self.next != Kind::End => self.errors.push(*self.stray()),
            Ok(result) if self.errors.is_empty() => return Ok(result),
            Ok(_) => {}
            Err(error) => self.errors.push(*error),
        }
        Err(std::mem::take(&mut self.errors))
    }

    pub(super) fn expect(&mut self, kind: Kind) -> Fallible<Span> {
        if self.next == kind {
            return Ok(self.advance());
        }
        Err(self.expected(&format!("`{}`", kind.spelling().unwrap_or_default())))
    }

    /// Reads the bracket that matches the one at `opening`.
    pub(super) fn close(&mut self, kind: Kind, opening: Span) -> Fallible<Span> {
        if self.next == kind { Ok(opening.to(self.advance())) } else { Err(self.unclosed(kind, opening)) }
    }

    /// Reads `(+)` if it is next.
    pub(super) fn parenthesized_operator(&mut self) -> Option<Name> {
        let (Kind::OpenParen, Kind::Operator(word), Kind::CloseParen) =
            (self.next, self.ahead(1), self.ahead(2))
        else {
            return None;
        };
        let start = self.span();
        self.position += 3;
        self.apply_layout();
        Some(Name { span: self.since(start), qualifier: word.qualifier, text: word.text })
    }

    /// Reads a variable, a constructor or a parenthesized operator.
    pub(super) fn name(&mut self, what: &str) -> Fallible<Name> {
        match self.next {
            Kind::Variable(word) | Kind::Constructor(word) => Ok(self.take_name(word)),
            _ => self.parenthesized_operator().ok_or_else(|| self.expected(what)),
        }
    }

    pub(super) fn variable(&mut self, what: &str) -> Fallible<Name> {
        if matches!(self.next, Kind::Constructor(_)) { Err(self.expected(what)) } else { self.name(what) }
    }

    pub(super) fn constructor(&mut self) -> Fallible<Name> {
        let name = self.name("a constructor")?;
        if name.is_constructor() { Ok(name) } else { Err(not_capitalized(name, "a constructor")) }
    }

    /// Reads `+` or `` `div` `` if one is next.
    pub(super) fn operator(&mut self) -> Fallible<Option<Name>> {
        match self.next {
            Kind::Operator(word) => Ok(Some(self.take_name(word))),
            Kind::Backquote => {
                let opening = self.advance();
                let (Kind::Variable(word) | Kind::Constructor(word)) = self.next else {
                    return Err(self.expected("a name between backquotes"));
                };
                let name = self.take_name(word);
                if self.next != Kind::Backquote {
                    return Err(Diagnostic::error(
                        self.since(opening),
                        format!("`{name}` has no closing backquote"),
                    )
                    .into());
                }
                Ok(Some(Name { span: opening.to(self.advance()), ..name }))
            }
            _ => Ok(None),
        }
    }

    /// Reads the commas and the parenthesis of `(,,)`, if they are next.
    pub(super) fn tuple_constructor(&mut self, opening: Span) -> Option<Name> {
        let commas = (0..).take_while(|&distance| self.ahead(distance) == Kind::Comma).count();
        (self.ahead(commas) == Kind::CloseParen).then(|| {
            self.position += commas + 1;
            self.apply_layout();
            Name::unqualified(self.since(opening), format!("({})", ",".repeat(commas)))
        })
    }

    pub(super) fn string(&mut self) -> Option<String> {
        let Kind::Literal(index) = self.next else { return None };
        let Literal::String(codes) = &self.literals[index as usize] else { return None };
        let text =
            codes.iter().map(|&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect();
        self.advance();
        Some(text)
    }

    /// One or more items with `separator` between them.
    pub(super) fn separated<T>(
        &mut self,
        separator: Kind,
        mut item: impl FnMut(&mut Self) -> Fallible<T>,
    ) -> Fallible<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Any number of items with commas between them, and then the bracket that matches `opening`.
    pub(super) fn enclosed<T>(
        &mut self,
        opening: Span,
        closing: Kind,
        item: impl FnMut(&mut Self) -> Fallible<T>,
    ) -> Fallible<Vec<T>> {
        let items = if self.next == closing { Vec::new() } else { self.separated(Kind::Comma, item)? };
        self.close(closing, opening)?;
        Ok(items)
    }
}
