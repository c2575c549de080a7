//! The statements of `do` blocks, comprehensions and guards.

use gmc_source::{Diagnostic, Span, Symbol};

use super::binding::defines_function;
use super::state::{Parser, Sort};
use crate::ast::{Statement, Term, TermKind};
use crate::error::Fallible;
use crate::extension::Extension;
use crate::token::Kind;

impl Parser<'_> {
    pub(super) fn do_block(&mut self, start: Span, keyword: Kind) -> Fallible<TermKind> {
        let (qualifier, is_mdo) = match keyword {
            Kind::QualifiedDo(qualifier, is_mdo) => (Some(qualifier), is_mdo),
            _ => (None, keyword == Kind::RecursiveDo),
        };
        let mut last = start;
        let mut statements = self.block_of(Sort::Statements, |parser| {
            let first = parser.span();
            let statement = parser.do_statement()?;
            last = parser.since(first);
            Ok(statement)
        })?;
        let error = match statements.pop() {
            Some(Statement::Term(result)) => {
                self.nest_statements(qualifier, &statements)?;
                if is_mdo {
                    statements = vec![Statement::Recursive { span: start, is_mdo, statements }];
                }
                return Ok(TermKind::Do(qualifier, statements, result.into()));
            }
            Some(_) if !self.is_cut_short() && !matches!(self.next, Kind::Where | Kind::CloseParen | Kind::Else) => return Err(self.stray()),
            Some(_) => Diagnostic::error(last, "the last statement of a `do` block must be an expression")
                .label("nothing can use what this binds")
                .hint("end the block with an action, such as `pure ()`, or check the indentation of the next line"),
            None => Diagnostic::error(start, "this `do` block is empty").hint("its statements must be indented"),
        };
        Err(error.into())
    }

    /// Where a block is written out, each statement becomes an application around the rest.
    fn nest_statements(&mut self, qualifier: Option<Symbol>, statements: &[Statement]) -> Fallible<()> {
        let notations = [Extension::RebindableSyntax, Extension::ApplicativeDo, Extension::Arrows];
        if qualifier.is_none() && !notations.into_iter().any(|it| self.extensions.has(it)) {
            return Ok(());
        }
        self.nested(|parser| statements.iter().try_for_each(|_| parser.deepen()))
    }

    /// A statement of a comprehension.
    pub(super) fn qualifier(&mut self) -> Fallible<Statement> {
        let start = self.span();
        if !self.eat(Kind::Then) {
            return self.statement();
        }
        self.require(Extension::TransformListComp, start, "`then` in a comprehension");
        self.deepen()?;
        let outer = std::mem::replace(&mut self.is_in_transform, true);
        let transform = self.transform();
        self.is_in_transform = outer;
        transform
    }

    fn transform(&mut self) -> Fallible<Statement> {
        let key = |parser: &mut Self| parser.eat_word("by").then(|| parser.term()).transpose();
        if !(self.next.is("group") && (self.ahead(1).is("by") || self.ahead(1).is("using"))) {
            return Ok(Statement::Transform { is_group: false, function: self.term()?, key: key(self)? });
        }
        self.advance();
        let key = key(self)?;
        if !self.eat_word("using") {
            return Err(self.expected("`using` and the function that makes the groups"));
        }
        Ok(Statement::Transform { is_group: true, function: self.term()?, key })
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
