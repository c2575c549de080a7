//! The statements of `do` blocks, comprehensions and guards.

use gmc_source::{Diagnostic, Span};

use super::binding::defines_function;
use super::state::{Parser, Sort};
use crate::ast::{Name, Statement, Term, TermKind};
use crate::error::Fallible;
use crate::token::Kind;

impl Parser<'_> {
    pub(super) fn do_block(&mut self, start: Span, keyword: Kind) -> Fallible<TermKind> {
        let (mut last, is_mdo) = (start, keyword == Kind::RecursiveDo);
        let mut statements = self.block_of(Sort::Statements, |parser| {
            let first = parser.span();
            let statement = parser.do_statement()?;
            last = parser.since(first);
            Ok(statement)
        })?;
        let error = match statements.pop() {
            Some(Statement::Term(result)) if is_mdo => {
                return Ok(TermKind::Do(vec![Statement::Recursive { span: start, is_mdo, statements }], result.into()));
            }
            Some(Statement::Term(result)) => return self.finish_do(start, keyword, statements, result),
            Some(_) if !self.is_cut_short() && !matches!(self.next, Kind::Where | Kind::CloseParen | Kind::Else) => return Err(self.stray()),
            Some(_) => Diagnostic::error(last, "the last statement of a `do` block must be an expression")
                .label("nothing can use what this binds")
                .hint("end the block with an action, such as `pure ()`, or check the indentation of the next line"),
            None => Diagnostic::error(start, "this `do` block is empty").hint("its statements must be indented"),
        };
        Err(error.into())
    }

    fn finish_do(
        &mut self,
        span: Span,
        keyword: Kind,
        statements: Vec<Statement>,
        result: Term,
    ) -> Fallible<TermKind> {
        let Kind::QualifiedDo(qualifier) = keyword else {
            return Ok(TermKind::Do(statements, result.into()));
        };
        // Each statement becomes an application around the rest.
        self.nested(|parser| statements.iter().try_for_each(|_| parser.deepen()))?;
        let keyword = Name { span, qualifier: Some(qualifier), text: "do".into() };
        Ok(TermKind::QualifiedDo(keyword, statements, result.into()))
    }

    fn do_statement(&mut self) -> Fallible<Statement> {
        let span = self.span();
        if !self.eat(Kind::Rec) {
            return self.statement();
        }
        let statements = self.block_of(Sort::Statements, Parser::do_statement)?;
        Ok(Statement::Recursive { span, is_mdo: false, statements })
    }

    pub(super) fn statement(&mut self) -> Fallible<Statement> {
        if self.next == Kind::Let {
            let start = self.advance();
            let declarations = self.declarations(Parser::binding)?;
            if !self.eat(Kind::In) {
                return Ok(Statement::Let(declarations));
            }
            let kind = TermKind::Let(declarations, self.term()?.into());
            return Ok(Statement::Term(Term { span: self.since(start), kind }));
        }
        let (start, first) = (self.position, self.term()?);
        // A line that is indented too far turns the statement before it into an impossible pattern.
        let has_run_on = self.next == Kind::LeftArrow
            && defines_function(&first, true)
            && self.tokens[start + 1..self.position].iter().any(|token| token.starts_line);
        if has_run_on {
            return Err(self.stray());
        }
        Ok(if self.eat(Kind::LeftArrow) {
            Statement::Bind(first, self.term()?)
        } else {
            Statement::Term(first)
        })
    }
}
