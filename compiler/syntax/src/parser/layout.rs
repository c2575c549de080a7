//! The layout rule.
//!
//! The parser sees a semicolon before a line that is as deep as the innermost block, and a closing brace
//! before one that is less deep. A block also ends at any token that cannot go on with it, which is the
//! Report's parse-error rule: the `in` of `let x = 1 in x` closes the block of the `let`.

use gmc_source::work::spend;

use super::state::{Block, Parser, Sort};
use crate::error::Fallible;
use crate::token::Kind;

/// After so many mistakes, more are unlikely to help.
const MAX_ERRORS: usize = 10;

impl Parser<'_> {
    /// Runs `parse` in a block whose items start at `column`.
    pub(super) fn within<T>(
        &mut self,
        sort: Sort,
        column: u32,
        parse: impl FnOnce(&mut Self) -> Fallible<T>,
    ) -> Fallible<T> {
        self.blocks.push(Block { sort, column, item: self.position });
        self.separated = self.position;
        self.apply_layout();
        let result = self.nested(parse);
        let block = self.blocks.pop().filter(|block| block.column > 0);
        if self.closed.is_none_or(|(_, position)| position != self.position) {
            self.closed = block.map(|block| (block, self.position));
        }
        self.apply_layout();
        result
    }

    /// Runs `parse` between explicit braces, where indentation means nothing.
    pub(super) fn braced<T>(
        &mut self,
        sort: Sort,
        parse: impl FnOnce(&mut Self) -> Fallible<T>,
    ) -> Fallible<T> {
        let opening = self.span();
        self.position += 1;
        self.within(sort, 0, |parser| {
            let result = parse(parser)?;
            parser.close(Kind::CloseBrace, opening)?;
            // The token after the brace has not met the enclosing block yet.
            parser.separated = usize::MAX;
            Ok(result)
        })
    }

    /// Reads the items of the block that starts here.
    pub(super) fn block(
        &mut self,
        sort: Sort,
        mut item: impl FnMut(&mut Self) -> Fallible<()>,
    ) -> Fallible<()> {
        let first = self.tokens[self.position];
        if first.kind == Kind::OpenBrace {
            return self.braced(sort, |parser| parser.items(sort, &mut item));
        }
        let enclosing = self.blocks.last().map_or(0, |block| block.column);
        // As in GHC, a `do` block may be no deeper than the one around it.
        let is_level = first.column == enclosing && enclosing > 0 && sort == Sort::Statements;
        let is_in_do = self.blocks.last().is_some_and(|block| block.sort == Sort::Statements);
        if first.column > enclosing || (is_level && (is_in_do || !self.starts_definition())) {
            self.within(sort, first.column, |parser| parser.items(sort, &mut item))?;
        }
        Ok(())
    }

    pub(super) fn block_of<T>(
        &mut self,
        sort: Sort,
        mut item: impl FnMut(&mut Self) -> Fallible<T>,
    ) -> Fallible<Vec<T>> {
        let mut items = Vec::new();
        self.block(sort, |parser| {
            items.push(item(parser)?);
            Ok(())
        })?;
        Ok(items)
    }

    fn items(&mut self, sort: Sort, item: &mut impl FnMut(&mut Self) -> Fallible<()>) -> Fallible<()> {
        let recovers = sort == Sort::Module && self.blocks.last().is_some_and(|block| block.column > 0);
        loop {
            while self.eat(Kind::NextItem) || self.eat(Kind::Semicolon) {}
            let start = self.position;
            let mut outcome = Ok(());
            if self.starts_item(sort) {
                self.blocks.last_mut().expect("items are in a block").item = start;
                outcome = item(self);
            }
            match outcome {
                Ok(()) if matches!(self.next, Kind::NextItem | Kind::Semicolon) => {}
                Ok(()) if !recovers || self.next == Kind::BlockEnd => return Ok(()),
                Err(error) if !recovers || self.errors.len() >= MAX_ERRORS => return Err(error),
                _ => {
                    let error = outcome.err().unwrap_or_else(|| self.stray());
                    self.errors.push(*error);
                    self.skip_item(start);
                }
            }
        }
    }

    /// Goes on to the next line that may start a top-level declaration.
    fn skip_item(&mut self, start: usize) {
        let column = self.blocks.last().map_or(0, |block| block.column);
        self.position = self.position.max(start + 1).min(self.tokens.len() - 1);
        while self.ahead(0) != Kind::End {
            let token = self.tokens[self.position];
            let may_declare =
                matches!(token.kind, Kind::Data | Kind::Newtype | Kind::Type | Kind::Class | Kind::Instance);
            let has_room = self.errors.len() < MAX_ERRORS;
            if has_room
                && token.starts_line
                && token.column == column
                && (may_declare || self.starts_definition())
            {
                break;
            }
            self.position += 1;
        }
        self.apply_layout();
    }

    /// Whether the rest of the line looks like a signature or an equation.
    fn starts_definition(&self) -> bool {
        let later = self.tokens[self.position..].iter().skip(1).inspect(|_| spend(1));
        let mut line = later.take_while(|token| !token.starts_line);
        matches!(self.ahead(0), Kind::Variable(_))
            && (self.ahead(1) == Kind::DoubleColon
                || line
                    .find(|token| {
                        token.kind.is_keyword() || matches!(token.kind, Kind::Equals | Kind::OpenBrace)
                    })
                    .is_some_and(|token| token.kind == Kind::Equals))
    }

    fn starts_item(&self, sort: Sort) -> bool {
        use Kind::*;
        match self.next {
            Operator(_) => self.next.is("-"),
            Deriving => sort == Sort::Module,
            Bar | Arrow => sort == Sort::Cases,
            BlockEnd | End | Where | Then | Else | Of | In | CloseParen | CloseBracket | CloseBrace
            | CloseUnboxed | CloseForm | Comma | Equals | DoubleColon | Backquote | DotDot => false,
            _ => true,
        }
    }
}
