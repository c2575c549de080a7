//! Expressions and patterns.

use gmc_source::{Diagnostic, Span, symbol};

use super::binding::chain_term;
use super::mistake::with_only_hint;
use super::state::{Parser, Sort};
use crate::ast::{Clause, FieldValue, Name, Operand, Term, TermKind};
use crate::error::Fallible;
use crate::extension::Extension;
use crate::token::{Kind, Token};

impl Parser<'_> {
    pub(super) fn term(&mut self) -> Fallible<Term> {
        let term = self.operators()?;
        self.annotation(term)
    }

    fn annotation(&mut self, term: Term) -> Fallible<Term> {
        if let Kind::ArrowTail { is_reversed, is_higher } = self.next {
            self.advance();
            let other = self.nested(Parser::term)?;
            let span = term.span.to(other.span);
            let (arrow, input) = if is_reversed { (other, term) } else { (term, other) };
            return Ok(Term {
                span,
                kind: TermKind::Feed { arrow: arrow.into(), input: input.into(), is_higher },
            });
        }
        if !self.eat(Kind::DoubleColon) {
            return Ok(term);
        }
        let ty = self.ty()?;
        Ok(Term { span: term.span.to(ty.span), kind: TermKind::Annotated(term.into(), ty.into()) })
    }

    /// A term without a type annotation. It stops before the operator of a left section.
    pub(super) fn operators(&mut self) -> Fallible<Term> {
        self.nested(|parser| {
            let first = parser.operand()?;
            let mut rest = Vec::new();
            while !parser.ends_section()
                && let Some(operator) = parser.operator()?
            {
                parser.deepen()?;
                rest.push((operator, parser.operand()?));
            }
            Ok(chain_term(first, rest))
        })
    }

    fn ends_section(&self) -> bool {
        match self.next {
            Kind::Operator(_) => self.ahead(1) == Kind::CloseParen,
            Kind::Backquote => self.ahead(3) == Kind::CloseParen,
            _ => false,
        }
    }

    fn operand(&mut self) -> Fallible<Operand<Term>> {
        let minus = self.is_at_negation().then(|| self.advance());
        Ok(Operand { minus, value: self.application()? })
    }

    /// Under `LexicalNegation`, a minus sign with a space after it is an operator like any other.
    fn is_at_negation(&self) -> bool {
        self.next.is("-") && !self.extensions.has(Extension::LexicalNegation)
    }

    fn application(&mut self) -> Fallible<Term> {
        let is_block = self.starts_block_term();
        let mut function = if is_block { self.block_term()? } else { self.atom()? };
        if is_block && !self.extensions.has(Extension::BlockArguments) {
            return Ok(function);
        }
        let (depth, mut arguments) = (self.depth, Vec::new());
        loop {
            if self.starts_atom() {
                arguments.push(self.atom()?);
            } else if self.starts_block_term() {
                arguments.push(self.block_argument()?);
            } else if self.eat(Kind::TypeAt) {
                self.deepen()?;
                let (applied, ty) = (apply(function, std::mem::take(&mut arguments)), self.type_atom()?);
                function = Term {
                    span: applied.span.to(ty.span),
                    kind: TermKind::TypeApply(applied.into(), ty.into()),
                };
            } else {
                self.depth = depth;
                return Ok(apply(function, arguments));
            }
        }
    }

    fn block_argument(&mut self) -> Fallible<Term> {
        if self.extensions.has(Extension::BlockArguments) {
            return self.block_term();
        }
        let token = self.tokens[self.position];
        let keyword = self.sources.text(token.span);
        let error = Diagnostic::error(token.span, format!("an argument cannot start with `{keyword}`"));
        let error = if token.starts_line {
            error
                .note("this line is indented so that it continues the one before")
                .hint("if the lines are statements, a `do` is missing above them")
        } else {
            error
        };
        Err(error
            .hint("put `$` before it or parentheses around it, or use `{-# LANGUAGE BlockArguments #-}`")
            .into())
    }

    fn starts_atom(&self) -> bool {
        use Kind::*;
        match self.next {
            Variable(_) => !(self.is_in_transform && (self.next.is("by") || self.next.is("using"))),
            Constructor(_) | Literal(_) | Underscore | Bang | Tilde | Minus => true,
            next => matches!(next, OpenParen | OpenBracket | OpenUnboxed | OpenForm),
        }
    }

    fn starts_block_term(&self) -> bool {
        matches!(
            self.next,
            Kind::Backslash
                | Kind::Let
                | Kind::If
                | Kind::Case
                | Kind::Do
                | Kind::RecursiveDo
                | Kind::QualifiedDo(..)
                | Kind::Proc
        )
    }

    /// A term that starts with a keyword or a backslash.
    fn block_term(&mut self) -> Fallible<Term> {
        let keyword = self.next;
        let start = self.advance();
        let kind = match keyword {
            Kind::Backslash => self.lambda(start)?,
            Kind::Let => {
                let declarations = self.declarations(Parser::binding)?;
                self.keyword_of(Kind::In, start)?;
                TermKind::Let(declarations, self.term()?.into())
            }
            Kind::If => self.conditional(start)?,
            Kind::Proc => {
                let pattern = self.atom()?;
                self.expect(Kind::Arrow)?;
                TermKind::Proc(pattern.into(), self.term()?.into())
            }
            Kind::Case => {
                let scrutinee = self.term()?;
                self.keyword_of(Kind::Of, start)?;
                TermKind::Case(scrutinee.into(), self.alternatives()?)
            }
            _ => self.do_block(start, keyword)?,
        };
        Ok(Term { span: self.since(start), kind })
    }

    /// Reads a later keyword of the term that starts at `start`.
    fn keyword_of(&mut self, keyword: Kind, start: Span) -> Fallible<()> {
        let Err(error) = self.expect(keyword) else { return Ok(()) };
        let (opener, missing) = (self.sources.text(start), keyword.spelling().unwrap_or_default());
        let error = if self.is_cut_short() {
            let title = format!("this `{opener}` has no `{missing}`");
            Diagnostic { notes: error.notes, ..Diagnostic::error(start, title) }
        } else {
            error.also(start, format!("for this `{opener}`"))
        };
        let hint = match self.next {
            Kind::Then => "a further condition is written `else if`",
            _ => "an `if` always has both branches; to do nothing otherwise, use `when` or `else pure ()`",
        };
        Err(if keyword == Kind::Else { error.hint(hint) } else { error }.into())
    }

    fn lambda(&mut self, start: Span) -> Fallible<TermKind> {
        if self.eat(Kind::Case) {
            self.require(Extension::LambdaCase, self.since(start), "`\\case`");
            return self.alternatives().map(TermKind::LambdaCase);
        }
        if self.starts_cases() {
            self.advance();
            return self.cases(start).map(TermKind::LambdaCase);
        }
        let patterns = self.atoms()?;
        if patterns.is_empty() {
            return Err(self.expected("a pattern"));
        }
        if self.next == Kind::Equals {
            return Err(with_only_hint(self.expected("`->`"), "a function is written `\\x -> …`"));
        }
        self.expect(Kind::Arrow)?;
        Ok(TermKind::Lambda(patterns, self.term()?.into()))
    }

    fn atoms(&mut self) -> Fallible<Vec<Term>> {
        let mut atoms = Vec::new();
        loop {
            let start = self.span();
            if self.eat(Kind::TypeAt) {
                let kind = TermKind::TypeBinder(self.type_atom()?.into());
                atoms.push(Term { span: self.since(start), kind });
            } else if self.starts_atom() {
                atoms.push(self.atom()?);
            } else {
                return Ok(atoms);
            }
        }
    }

    /// `\cases xs -> …` may also be a function whose first parameter is called `cases`, as it is to GHC 9.0. It is
    /// read so if the module uses such a variable, and the line goes on with a pattern.
    fn starts_cases(&mut self) -> bool {
        if !self.next.is("cases") || !self.extensions.has(Extension::LambdaCase) {
            return false;
        }
        let is_use = |pair: &[Token]| pair[0].kind != Kind::Backslash && pair[1].kind.is("cases");
        let is_used = *self.has_cases_variable.get_or_insert_with(|| self.tokens.windows(2).any(is_use));
        let after = self.tokens[self.position + 1];
        match after.kind {
            Kind::Arrow | Kind::At => false,
            Kind::OpenBrace | Kind::Bar => true,
            _ => after.starts_line || !is_used,
        }
    }

    fn cases(&mut self, start: Span) -> Fallible<Vec<Clause>> {
        let clauses = self.block_of(Sort::Cases, |parser| {
            let (first, patterns) = (parser.span(), parser.atoms()?);
            let span = patterns.last().map_or(first, |last| first.to(last.span));
            Ok(Clause { span, patterns, body: parser.body(Kind::Arrow)? })
        })?;
        let first =
            clauses.first().ok_or_else(|| Diagnostic::error(start, "`\\cases` needs an alternative"))?;
        if let Some(odd) = clauses.iter().find(|clause| clause.patterns.len() != first.patterns.len()) {
            let error = Diagnostic::error(
                odd.span,
                "the alternatives of `\\cases` have different numbers of patterns",
            );
            return Err(error.also(first.span, format!("the first has {}", first.patterns.len())).into());
        }
        Ok(clauses)
    }

    fn conditional(&mut self, start: Span) -> Fallible<TermKind> {
        if self.next == Kind::Bar || self.next == Kind::OpenBrace {
            self.require(Extension::MultiWayIf, start, "an `if` with guards");
            let guards = |parser: &mut Self| match parser.next {
                Kind::Bar => parser.guarded_alternatives(Kind::Arrow).map(TermKind::MultiIf),
                _ => Err(parser.expected("`|`")),
            };
            return match self.next {
                Kind::Bar => self.within(Sort::Guards, self.tokens[self.position].column, guards),
                _ => self.braced(Sort::Guards, guards),
            };
        }
        let condition = self.term()?;
        let mut branch = |keyword| {
            // In a `do` block, the keyword may start a line of its own.
            let after_semicolon = if self.next == Kind::Semicolon { self.ahead(1) } else { self.ahead(0) };
            if after_semicolon == keyword && !self.eat(Kind::NextItem) {
                self.eat(Kind::Semicolon);
            }
            self.keyword_of(keyword, start)?;
            self.term()
        };
        Ok(TermKind::If([condition, branch(Kind::Then)?, branch(Kind::Else)?].into()))
    }

    fn alternatives(&mut self) -> Fallible<Vec<Clause>> {
        self.block_of(Sort::Alternatives, |parser| {
            let pattern = parser.operators()?;
            Ok(Clause { span: pattern.span, patterns: vec![pattern], body: parser.body(Kind::Arrow)? })
        })
    }

    pub(super) fn atom(&mut self) -> Fallible<Term> {
        let start = self.span();
        let inner = |parser: &mut Self| {
            parser.advance();
            parser.nested(Parser::atom).map(Box::new)
        };
        let kind = match self.next {
            Kind::Variable(word) => {
                let name = self.take_name(word);
                if self.next == Kind::At {
                    TermKind::As(name, inner(self)?)
                } else if self.next.is("@~") || self.next.is("@!") {
                    let mark = if self.next.is("@~") { TermKind::Lazy } else { TermKind::Bang };
                    let marked = inner(self)?;
                    TermKind::As(name, Term { span: marked.span, kind: mark(marked) }.into())
                } else {
                    TermKind::Variable(name)
                }
            }
            Kind::Constructor(word) => TermKind::Constructor(self.take_name(word)),
            Kind::Literal(index) => {
                self.advance();
                TermKind::Literal(self.literals[index as usize].clone())
            }
            Kind::Underscore => {
                self.advance();
                TermKind::Wildcard
            }
            Kind::Bang => TermKind::Bang(inner(self)?),
            Kind::Tilde => TermKind::Lazy(inner(self)?),
            Kind::Minus => TermKind::Parenthesized(
                chain_term(Operand { minus: Some(start), value: *inner(self)? }, Vec::new()).into(),
            ),
            Kind::OpenForm => {
                let (operator, commands) = (inner(self)?, self.nested(Parser::atoms)?);
                if !self.eat(Kind::CloseForm) {
                    return Err(self.expected("`|)`").also(start, "to close this `(|`").into());
                }
                TermKind::Form(operator, commands)
            }
            Kind::OpenParen => self.parenthesized()?,
            Kind::OpenBracket => self.bracketed()?,
            Kind::OpenUnboxed => self.unboxed_term(Parser::element)?,
            _ => return Err(self.expected("an expression")),
        };
        let (depth, mut term) = (self.depth, Term { span: self.since(start), kind });
        while matches!(self.next, Kind::OpenBrace | Kind::Selection(_)) {
            self.deepen()?;
            let kind = match self.next {
                Kind::OpenBrace => self.braced(Sort::Fields, |parser| parser.record(term))?,
                _ => TermKind::Select(Some(term.into()), self.selections()?),
            };
            term = Term { span: self.since(start), kind };
        }
        self.depth = depth;
        Ok(term)
    }

    fn selections(&mut self) -> Fallible<Vec<Name>> {
        let mut fields = Vec::new();
        while let Kind::Selection(field) = self.next {
            self.deepen()?;
            fields.push(Name::unqualified(self.advance(), field));
        }
        Ok(fields)
    }

    fn record(&mut self, subject: Term) -> Fallible<TermKind> {
        let (mut fields, mut wildcard) = (Vec::new(), None);
        while self.next != Kind::CloseBrace || !fields.is_empty() {
            if self.next == Kind::DotDot {
                self.require(Extension::RecordWildCards, self.span(), "`..` in a record");
                wildcard = Some(self.advance());
                break;
            }
            let field = self.variable("the name of a field")?;
            let pun = Term { span: field.span, kind: TermKind::Variable(Name { qualifier: None, ..field }) };
            fields.push(FieldValue {
                field,
                value: if self.eat(Kind::Equals) { self.element()? } else { pun },
            });
            if !self.eat(Kind::Comma) {
                break;
            }
        }
        Ok(TermKind::Record(subject.into(), fields, wildcard))
    }

    /// A term between brackets or commas, which may be a view pattern.
    fn element(&mut self) -> Fallible<Term> {
        let term = self.term()?;
        self.view(term)
    }

    fn view(&mut self, function: Term) -> Fallible<Term> {
        if !self.eat(Kind::Arrow) {
            return Ok(function);
        }
        let pattern = self.nested(Parser::element)?;
        Ok(Term {
            span: function.span.to(pattern.span),
            kind: TermKind::View(function.into(), pattern.into()),
        })
    }

    fn parenthesized(&mut self) -> Fallible<TermKind> {
        if let Some(name) = self.parenthesized_operator() {
            return Ok(if name.is_constructor() {
                TermKind::Constructor(name)
            } else {
                TermKind::Variable(name)
            });
        }
        let opening = self.advance();
        if let Some(name) = self.tuple_constructor(opening) {
            return Ok(TermKind::Constructor(name));
        }
        let kind = if !self.is_at_negation()
            && let Some(operator) = self.operator()?
        {
            TermKind::RightSection(operator, self.operators()?.into())
        } else if let Kind::Selection(_) = self.next {
            TermKind::Select(None, self.selections()?)
        } else if self.next == Kind::Comma {
            self.tuple(None)?
        } else {
            let first = self.element()?;
            match self.operator()? {
                Some(operator) => TermKind::LeftSection(first.into(), operator),
                None if self.next == Kind::Comma => self.tuple(Some(first))?,
                None => TermKind::Parenthesized(first.into()),
            }
        };
        self.close(Kind::CloseParen, opening)?;
        Ok(kind)
    }

    fn tuple(&mut self, first: Option<Term>) -> Fallible<TermKind> {
        let mut components = vec![first];
        while self.eat(Kind::Comma) {
            let is_gap = matches!(self.next, Kind::Comma | Kind::CloseParen);
            components.push(if is_gap { None } else { Some(self.element()?) });
        }
        Ok(TermKind::Tuple(components))
    }

    fn bracketed(&mut self) -> Fallible<TermKind> {
        let opening = self.advance();
        if self.eat(Kind::CloseBracket) {
            return Ok(TermKind::Constructor(Name::unqualified(self.since(opening), symbol!("[]"))));
        }
        let mut elements = self.separated(Kind::Comma, Parser::element)?;
        let kind = if elements.len() <= 2 && self.eat(Kind::DotDot) {
            let to = if self.next == Kind::CloseBracket { None } else { Some(self.term()?.into()) };
            TermKind::Range { from: elements.remove(0).into(), then: elements.pop().map(Box::new), to }
        } else if elements.len() == 1 && self.eat(Kind::Bar) {
            let branches = self.separated(Kind::Bar, |parser| {
                parser.nested(|it| it.separated(Kind::Comma, Parser::qualifier))
            })?;
            if branches.len() > 1 {
                self.require(Extension::ParallelListComp, opening, "a comprehension with a second `|`");
            }
            TermKind::Comprehension(elements.remove(0).into(), branches)
        } else {
            TermKind::List(elements)
        };
        self.close(Kind::CloseBracket, opening)?;
        Ok(kind)
    }
}

fn apply(function: Term, arguments: Vec<Term>) -> Term {
    match arguments.last() {
        Some(last) => {
            Term { span: function.span.to(last.span), kind: TermKind::Apply(function.into(), arguments) }
        }
        None => function,
    }
}
