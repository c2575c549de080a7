//! Tokens, and the cursor over them that both parsers use.

use dashu_int::IBig;
use gmc_source::{Diagnostic, MAX_NESTING, Span, Symbol, work};

use super::Parsed;
use super::syntax::{Expr, ExprKind, Name};

/// The work of a token, in lexing, parsing and resolving, and that of a level of nesting.
const TOKEN_WORK: u64 = 8;
const LEVEL_WORK: u64 = 2;

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Token {
    Name(Symbol),
    Number(IBig),
    Text(Symbol),
    /// A keyword or punctuation.
    Mark(&'static str),
    /// In `.lam`, the gap before a token in column 1.
    Break,
    End,
}

pub(super) struct Tokens {
    /// Ends with [`Token::End`], which the cursor never passes.
    tokens: Vec<(Token, Span)>,
    at: usize,
    depth: usize,
}

impl Tokens {
    pub fn new(tokens: Vec<(Token, Span)>) -> Tokens {
        work::spend(TOKEN_WORK * tokens.len() as u64);
        Tokens { tokens, at: 0, depth: 0 }
    }

    pub fn peek(&self) -> &Token {
        &self.tokens[self.at].0
    }

    /// The tokens from the next one on.
    pub fn ahead(&self) -> impl Iterator<Item = &Token> {
        self.tokens[self.at..].iter().map(|(token, _)| token)
    }

    pub fn span(&self) -> Span {
        self.tokens[self.at].1
    }

    /// Passes the next token, and gives its place.
    pub fn advance(&mut self) -> Span {
        let span = self.span();
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        span
    }

    pub fn is(&self, mark: &'static str) -> bool {
        *self.peek() == Token::Mark(mark)
    }

    pub fn accept(&mut self, mark: &'static str) -> bool {
        let found = self.is(mark);
        self.at += usize::from(found);
        found
    }

    pub fn expect(&mut self, mark: &'static str) -> Parsed<Span> {
        if self.is(mark) { Ok(self.advance()) } else { Err(self.unexpected(&format!("`{mark}`"))) }
    }

    /// Passes the `)` that belongs to the `(` at `open`.
    pub fn close(&mut self, open: Span) -> Parsed<Span> {
        self.expect(")").map_err(|error| Box::new(error.also(open, "to close this")))
    }

    pub fn accept_name(&mut self) -> Option<Name> {
        match *self.peek() {
            Token::Name(text) => Some(Name { text, span: self.advance() }),
            _ => None,
        }
    }

    pub fn name(&mut self, role: &str) -> Parsed<Name> {
        self.accept_name().ok_or_else(|| self.unexpected(role))
    }

    /// A name, a number or a string, if one is next.
    pub fn accept_leaf(&mut self) -> Option<Expr> {
        let kind = match self.peek() {
            Token::Name(name) => ExprKind::Name(*name),
            Token::Number(number) => ExprKind::Number(number.clone()),
            Token::Text(text) => ExprKind::Text(*text),
            _ => return None,
        };
        Some(Expr { kind, span: self.advance() })
    }

    pub fn unexpected(&self, expected: &str) -> Box<Diagnostic> {
        let found = match self.peek() {
            Token::Name(name) => format!("`{name}`"),
            Token::Number(_) => "a number".to_owned(),
            Token::Text(_) => "a string".to_owned(),
            Token::Mark(mark) => format!("`{mark}`"),
            Token::Break => "the end of the item".to_owned(),
            Token::End => "the end of the file".to_owned(),
        };
        let error =
            Diagnostic::error(self.span(), format!("syntax error: expected {expected}, found {found}"));
        Box::new(match self.peek() {
            Token::Break => error.hint("an item starts in column 1, and goes on only over indented lines"),
            _ => error,
        })
    }

    /// Runs `parse` one level deeper.
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Tokens) -> Parsed<T>) -> Parsed<T> {
        let outer = self.depth;
        self.deepen()?;
        let parsed = parse(self);
        self.depth = outer;
        parsed
    }

    /// Counts one more level, until the enclosing call of [`Tokens::nested`] ends.
    pub fn deepen(&mut self) -> Parsed<()> {
        work::spend(LEVEL_WORK);
        self.depth += 1;
        if self.depth > MAX_NESTING { Err(Box::new(too_deep(self.span()))) } else { Ok(()) }
    }
}

pub(super) fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this term is nested too deeply")
        .note(format!("the limit is {MAX_NESTING} levels"))
        .hint("give some of its parts top-level definitions")
}
