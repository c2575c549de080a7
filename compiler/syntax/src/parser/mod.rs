//! A recursive-descent parser that never backtracks.
//!
//! This file has the parser's state and its steps over single tokens.

mod binding;
mod data;
mod declaration;
mod layout;
mod mistake;
mod module;
mod statement;
mod term;
mod ty;

use gmc_source::{Diagnostic, MAX_NESTING, Sources, Span};
use layout::Block;
pub(crate) use module::{input, lone_term, lone_type, module};

use crate::ast::{Literal, Name};
use crate::token::{Kind, Token, Tokens, Word};
use crate::{Extension, Extensions, Fallible};

struct Parser<'a> {
    tokens: Vec<Token>,
    literals: Vec<Literal>,
    sources: &'a Sources,
    extensions: Extensions,
    position: usize,
    /// The token at `position`, or the one that layout puts before it.
    next: Kind,
    /// The open blocks, innermost last.
    blocks: Vec<Block>,
    /// The position before which layout last put a semicolon.
    separated: usize,
    /// The innermost of the blocks that layout last closed, and where.
    closed: Option<(Block, usize)>,
    depth: usize,
    /// The mistakes that did not stop the parser.
    errors: Vec<Diagnostic>,
    /// The extensions whose lack has been reported.
    missed: Extensions,
}

impl<'a> Parser<'a> {
    fn new(Tokens { tokens, literals }: Tokens, extensions: Extensions, sources: &'a Sources) -> Parser<'a> {
        Parser {
            next: tokens[0].kind,
            tokens,
            literals,
            sources,
            extensions,
            position: 0,
            blocks: Vec::new(),
            separated: usize::MAX,
            closed: None,
            depth: 0,
            errors: Vec::new(),
            missed: extensions,
        }
    }

    /// Parses all of the tokens with `parse`.
    fn run<T>(&mut self, parse: impl FnOnce(&mut Self) -> Fallible<T>) -> Result<T, Vec<Diagnostic>> {
        match parse(self) {
            Ok(_) if self.next != Kind::End => self.errors.push(*self.stray()),
            Ok(result) if self.errors.is_empty() => return Ok(result),
            Ok(_) => {}
            Err(error) => self.errors.push(*error),
        }
        Err(std::mem::take(&mut self.errors))
    }

    fn span(&self) -> Span {
        self.tokens[self.position].span
    }

    fn previous_span(&self) -> Span {
        self.tokens[self.position.saturating_sub(1)].span
    }

    /// From `start` to the last token read.
    fn since(&self, start: Span) -> Span {
        start.to(self.previous_span())
    }

    /// The token so many after the next, regardless of layout.
    fn ahead(&self, distance: usize) -> Kind {
        self.tokens.get(self.position + distance).map_or(Kind::End, |token| token.kind)
    }

    fn advance(&mut self) -> Span {
        let span = self.span();
        match self.next {
            Kind::NextItem => self.separated = self.position,
            Kind::BlockEnd | Kind::End => {}
            _ => self.position += 1,
        }
        self.apply_layout();
        span
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.next == kind;
        if found {
            self.advance();
        }
        found
    }

    /// Reads a name that is special only here, such as `qualified`.
    fn eat_word(&mut self, word: &str) -> bool {
        self.next.is(word) && self.eat(self.next)
    }

    fn expect(&mut self, kind: Kind) -> Fallible<Span> {
        if self.next == kind {
            return Ok(self.advance());
        }
        Err(self.expected(&format!("`{}`", kind.spelling().unwrap_or_default())))
    }

    /// Reads the bracket that matches the one at `opening`.
    fn close(&mut self, kind: Kind, opening: Span) -> Fallible<Span> {
        if self.next == kind { Ok(opening.to(self.advance())) } else { Err(self.unclosed(kind, opening)) }
    }

    /// Reads the next token, which is `word`.
    fn take_name(&mut self, word: Word) -> Name {
        Name { span: self.advance(), qualifier: word.qualifier, text: word.text }
    }

    /// Reads `(+)` if it is next.
    fn parenthesized_operator(&mut self) -> Option<Name> {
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
    fn name(&mut self, what: &str) -> Fallible<Name> {
        match self.next {
            Kind::Variable(word) | Kind::Constructor(word) => Ok(self.take_name(word)),
            _ => self.parenthesized_operator().ok_or_else(|| self.expected(what)),
        }
    }

    fn variable(&mut self, what: &str) -> Fallible<Name> {
        if matches!(self.next, Kind::Constructor(_)) { Err(self.expected(what)) } else { self.name(what) }
    }

    fn constructor(&mut self) -> Fallible<Name> {
        let name = self.name("a constructor")?;
        if name.is_constructor() { Ok(name) } else { Err(mistake::not_capitalized(name, "a constructor")) }
    }

    /// Reads `+` or `` `div` `` if one is next.
    fn operator(&mut self) -> Fallible<Option<Name>> {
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
    fn tuple_constructor(&mut self, opening: Span) -> Option<Name> {
        let commas = (0..).take_while(|&distance| self.ahead(distance) == Kind::Comma).count();
        (self.ahead(commas) == Kind::CloseParen).then(|| {
            self.position += commas + 1;
            self.apply_layout();
            Name::unqualified(self.since(opening), format!("({})", ",".repeat(commas)))
        })
    }

    fn string(&mut self) -> Option<String> {
        let Kind::Literal(index) = self.next else { return None };
        let Literal::String(codes) = &self.literals[index as usize] else { return None };
        let text =
            codes.iter().map(|&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect();
        self.advance();
        Some(text)
    }

    /// One or more items with `separator` between them.
    fn separated<T>(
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
    fn enclosed<T>(
        &mut self,
        opening: Span,
        closing: Kind,
        item: impl FnMut(&mut Self) -> Fallible<T>,
    ) -> Fallible<Vec<T>> {
        let items = if self.next == closing { Vec::new() } else { self.separated(Kind::Comma, item)? };
        self.close(closing, opening)?;
        Ok(items)
    }

    /// Runs `parse` one level deeper, and forgets the levels that it adds with [`Parser::deepen`].
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Fallible<T>) -> Fallible<T> {
        let depth = self.depth;
        let result = self.deepen().and_then(|()| parse(self));
        self.depth = depth;
        result
    }

    fn deepen(&mut self) -> Fallible<()> {
        self.depth += 1;
        if self.depth <= MAX_NESTING {
            return Ok(());
        }
        let title = format!("this is nested more deeply than the limit of {MAX_NESTING} levels");
        Err(Diagnostic::error(self.span(), title).hint("give a name to a part of it").into())
    }

    /// Reports, once in a module, that `what` is written without its extension.
    fn require(&mut self, extension: Extension, span: Span, what: &str) {
        if !self.missed.has(extension) {
            self.missed = self.missed.with(&[extension]);
            self.errors.push(extension.missing(span, what));
        }
    }
}
