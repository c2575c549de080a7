//! The parser's state, and its steps over single tokens, before which layout may put tokens of its own.

use gmc_source::work::spend;
use gmc_source::{Diagnostic, MAX_NESTING, Sources, Span};

use crate::ast::{Literal, Name};
use crate::error::Fallible;
use crate::extension::{Extension, Extensions};
use crate::token::{Kind, Token, Tokens, Word};

pub(super) struct Parser<'a> {
    pub tokens: Vec<Token>,
    pub literals: Vec<Literal>,
    pub sources: &'a Sources,
    pub extensions: Extensions,
    pub position: usize,
    /// The token at `position`, or the one that layout puts before it.
    pub next: Kind,
    /// The open blocks, innermost last.
    pub blocks: Vec<Block>,
    /// The position before which layout last put a semicolon.
    pub separated: usize,
    /// The innermost of the blocks that layout last closed, and where.
    pub closed: Option<(Block, usize)>,
    pub depth: usize,
    /// The mistakes that did not stop the parser.
    pub errors: Vec<Diagnostic>,
    /// The extensions whose lack has been reported.
    pub missed: Extensions,
    /// Whether some variable is called `cases`, once that has been asked.
    pub has_cases_variable: Option<bool>,
    /// Whether `by` and `using` are keywords, as they are after the `then` of a comprehension.
    pub is_in_transform: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Block {
    pub sort: Sort,
    /// The column of its items, or 0 between explicit braces.
    pub column: u32,
    /// The position of the first token of its latest item.
    pub item: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Module,
    Declarations,
    Statements,
    Alternatives,
    /// The alternatives of `\cases`, which may start with a guard.
    Cases,
    /// The guards of a multi-way `if`, which have no semicolons between them.
    Guards,
    Fields,
}

impl<'a> Parser<'a> {
    pub(super) fn new(
        Tokens { tokens, literals }: Tokens,
        extensions: Extensions,
        sources: &'a Sources,
    ) -> Parser<'a> {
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
            has_cases_variable: None,
            is_in_transform: false,
        }
    }

    pub(super) fn span(&self) -> Span {
        self.tokens[self.position].span
    }

    pub(super) fn previous_span(&self) -> Span {
        self.tokens[self.position.saturating_sub(1)].span
    }

    /// From `start` to the last token read.
    pub(super) fn since(&self, start: Span) -> Span {
        start.to(self.previous_span())
    }

    /// The token so many after the next, regardless of layout.
    pub(super) fn ahead(&self, distance: usize) -> Kind {
        self.tokens.get(self.position + distance).map_or(Kind::End, |token| token.kind)
    }

    pub(super) fn advance(&mut self) -> Span {
        spend(4);
        let span = self.span();
        match self.next {
            Kind::NextItem => self.separated = self.position,
            Kind::BlockEnd | Kind::End => {}
            _ => self.position += 1,
        }
        self.apply_layout();
        span
    }

    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        let found = self.next == kind;
        if found {
            self.advance();
        }
        found
    }

    /// Reads a name that is special only here, such as `qualified`.
    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        self.next.is(word) && self.eat(self.next)
    }

    /// Reads the next token, which is `word`.
    pub(super) fn take_name(&mut self, word: Word) -> Name {
        Name { span: self.advance(), qualifier: word.qualifier, text: word.text }
    }

    /// Runs `parse` one level deeper, and forgets the levels that it adds with [`Parser::deepen`].
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Fallible<T>) -> Fallible<T> {
        let depth = self.depth;
        let result = self.deepen().and_then(|()| parse(self));
        self.depth = depth;
        result
    }

    pub(super) fn deepen(&mut self) -> Fallible<()> {
        spend(1);
        self.depth += 1;
        if self.depth <= MAX_NESTING {
            return Ok(());
        }
        let title = format!("this is nested more deeply than the limit of {MAX_NESTING} levels");
        Err(Diagnostic::error(self.span(), title).hint("give a name to a part of it").into())
    }

    /// Reports, once in a module, that `what` is written without its extension.
    pub(super) fn require(&mut self, extension: Extension, span: Span, what: &str) {
        if !self.missed.has(extension) {
            self.missed = self.missed.with(&[extension]);
            self.errors.push(extension.missing(span, what));
        }
    }

    /// Sets the next token from the position and the innermost block.
    pub(super) fn apply_layout(&mut self) {
        let token = &self.tokens[self.position];
        self.next = match self.blocks.last() {
            Some(block) if token.starts_line && token.column < block.column => Kind::BlockEnd,
            Some(block) if token.starts_line && token.column == block.column && token.kind != Kind::End => {
                if block.sort == Sort::Guards || self.separated == self.position {
                    token.kind
                } else {
                    Kind::NextItem
                }
            }
            _ => token.kind,
        };
    }

    /// Charges for copies of the tree that was read since the token at `start`.
    pub(super) fn charge_copies(&self, start: usize, copies: usize) {
        spend(((self.position - start) * copies) as u64 * 2);
    }
}
