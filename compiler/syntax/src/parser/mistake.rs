//! Syntax errors: what was expected, what was found, and the likely cause.

use std::cmp::Ordering;

use gmc_source::{Diagnostic, Span};

use super::state::{Block, Parser, Sort};
use crate::ast::Name;
use crate::token::Kind;

impl Parser<'_> {
    /// The error for finding the next token in place of `what`.
    pub(super) fn expected(&self, what: &str) -> Box<Diagnostic> {
        if !self.is_cut_short() {
            let error =
                Diagnostic::error(self.span(), format!("expected {what}, but found {}", self.found()));
            return self.explain(error).into();
        }
        let last = self.previous_span();
        let title = match self.position {
            0 => format!("expected {what}"),
            _ => format!("expected {what} after `{}`", self.excerpt(last)),
        };
        self.explain_cut(Diagnostic::error(last, title)).into()
    }

    /// The error for a token with which nothing can go on.
    pub(super) fn stray(&self) -> Box<Diagnostic> {
        if matches!(self.next, Kind::Operator(_)) && self.ahead(1) == Kind::CloseParen {
            return Diagnostic::error(self.span(), format!("expected an expression after {}", self.found()))
                .into();
        }
        let error = Diagnostic::error(
            self.span(),
            format!("unexpected {}", self.found().trim_start_matches("the ").trim_start_matches("a ")),
        );
        let is_closing = matches!(self.next, Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace);
        self.explain(if is_closing { error.label("nothing is open for it to close") } else { error }).into()
    }

    pub(super) fn unclosed(&self, closing: Kind, opening: Span) -> Box<Diagnostic> {
        let (opener, closer) = (self.excerpt(opening), closing.spelling().unwrap_or_default());
        if !self.is_cut_short() {
            return self
                .expected(&format!("`{closer}`"))
                .also(opening, format!("to close this `{opener}`"))
                .into();
        }
        let error = Diagnostic::error(opening, format!("this `{opener}` is never closed"));
        let last = self.previous_span();
        self.explain_cut(if last == opening {
            error
        } else {
            error.also(last, format!("expected `{closer}` by here"))
        })
        .into()
    }

    pub(super) fn missing_where(&self) -> Box<Diagnostic> {
        with_only_hint(self.stray(), "is `where` missing before the methods?")
    }

    /// Whether layout or the end of the file has ended what is being read.
    pub(super) fn is_cut_short(&self) -> bool {
        matches!(self.next, Kind::NextItem | Kind::BlockEnd | Kind::End)
    }

    fn excerpt(&self, span: Span) -> String {
        const MAX_CHARACTERS: usize = 30;
        let text = self.sources.text(span).lines().next().unwrap_or_default();
        match text.char_indices().nth(MAX_CHARACTERS) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text.into(),
        }
    }

    fn found(&self) -> String {
        match self.ahead(0) {
            Kind::Backquote => "a backquote".into(),
            kind if kind.is_keyword() => format!("the keyword `{}`", self.excerpt(self.span())),
            _ => format!("`{}`", self.excerpt(self.span())),
        }
    }

    fn line_of(&self, position: usize) -> u32 {
        self.sources.line(self.tokens[position].span)
    }

    /// Says why the next line does not count, unless it plainly starts something else.
    fn explain_cut(&self, error: Diagnostic) -> Diagnostic {
        let token = self.tokens[self.position];
        let follows_directly =
            || self.line_of(self.position) == self.line_of(self.position.saturating_sub(1)) + 1;
        if token.kind == Kind::End || (token.column == 1 && !follows_directly()) {
            return error;
        }
        error.note(format!("line {} is not indented enough to go on with this", self.line_of(self.position)))
    }

    /// Adds the likely cause of an unexpected token.
    fn explain(&self, error: Diagnostic) -> Diagnostic {
        let closed = self.closed.filter(|&(_, position)| position == self.position).map(|(block, _)| block);
        let block = closed.or(self.blocks.last().copied());
        if let Some((block, hint)) = block.and_then(|block| Some((block, self.misalignment(block)?))) {
            if self.is_indented_by_tab(block.item) == self.is_indented_by_tab(self.position) {
                return error.hint(hint);
            }
            return error.hint(hint).note("only one of the lines has a tab, and tab stops are 8 apart");
        }
        let sort = block.map(|block| block.sort);
        let hint = match self.next {
            Kind::Equals | Kind::DoubleColon
                if block.is_some_and(|block| block.column == 1) && sort == Some(Sort::Statements) =>
            {
                "the statements of the `do` block above must be indented"
            }
            Kind::Equals if sort == Some(Sort::Statements) => {
                "in a `do` block, name a value with `let x = …`, and an action's result with `x <- …`"
            }
            Kind::Equals if sort != Some(Sort::Fields) => "`=` defines; to compare two values, write `==`",
            Kind::LeftArrow => "`<-` belongs in a `do` block; is the `do` missing?",
            Kind::Where => {
                "`where` follows an equation or an alternative of a `case`; in an expression, use `let`"
            }
            Kind::In if self.tokens[self.line_start(self.position)].kind.is("for") => {
                "there is no `for` loop; write `forM_ xs $ \\x -> …`, or a list comprehension"
            }
            Kind::Bar if closed.is_some_and(|block| block.sort == Sort::Declarations) => {
                "a `where` comes after all the guards of its equation"
            }
            Kind::CloseBracket | Kind::CloseBrace
                if self.tokens[self.position.saturating_sub(1)].kind == Kind::Comma =>
            {
                "there is no comma after the last item"
            }
            Kind::In => "an `in` needs a `let`; in a `do` block, `let` needs no `in`",
            Kind::Import => "imports come first in a module, before every declaration",
            Kind::Module => "the `module` header comes first in a file, and there is only one",
            Kind::Class | Kind::Data | Kind::Default | Kind::Type | Kind::Instance | Kind::Newtype
                if !self.tokens[self.position].starts_line =>
            {
                "a keyword cannot be the name of a variable"
            }
            Kind::Class | Kind::Data | Kind::Type | Kind::Instance | Kind::Newtype => {
                "this kind of declaration belongs at the top level, without indentation"
            }
            kind if ["→", "←", "∷", "⇒", "∀"].iter().any(|symbol| kind.is(symbol)) => {
                "this symbol needs `{-# LANGUAGE UnicodeSyntax #-}`"
            }
            kind if kind.is("//") || kind.is("#") || kind.is("/*") => "a comment starts with `--`",
            _ => return error,
        };
        error.hint(hint)
    }

    /// A hint, if the next token's line seems meant as an item of `block` but is not level with them.
    fn misalignment(&self, block: Block) -> Option<String> {
        use Kind::*;
        let start = self.line_start(self.position);
        let first = self.tokens[start];
        let may_be_item =
            matches!(first.kind, Variable(_) | Constructor(_) | Literal(_) | Underscore | OpenParen);
        if block.column == 0 || start <= block.item || !may_be_item {
            return None;
        }
        let (line, other) = (self.line_of(start), self.line_of(block.item));
        let marks_item = match block.sort {
            Sort::Statements => matches!(self.next, LeftArrow | Equals),
            Sort::Alternatives | Sort::Cases => matches!(self.next, Arrow | Equals),
            _ => matches!(self.next, Equals | DoubleColon),
        };
        let (comparison, effect) = match first.column.cmp(&block.column) {
            Ordering::Greater if marks_item => ("more", "continues it"),
            Ordering::Less => ("less", "ends that block"),
            _ => return None,
        };
        Some(format!("line {line} is indented {comparison} than line {other}, so it {effect}; line them up"))
    }

    pub(super) fn line_start(&self, position: usize) -> usize {
        (0..=position).rfind(|&earlier| self.tokens[earlier].starts_line).unwrap_or(0)
    }

    fn is_indented_by_tab(&self, position: usize) -> bool {
        let first = self.tokens[self.line_start(position)].span;
        let before = self.sources.text(Span { start: 0, end: first.start, ..first });
        before.rsplit('\n').next().is_some_and(|indentation| indentation.contains('\t'))
    }
}

/// Puts a hint that the context makes sure of in the place of those that were guessed.
pub(super) fn with_only_hint(mut error: Box<Diagnostic>, hint: &str) -> Box<Diagnostic> {
    error.hints = vec![hint.into()];
    error
}

/// The error for a variable's name where `what` is declared.
pub(super) fn not_capitalized(name: Name, what: &str) -> Box<Diagnostic> {
    let start = if crate::ast::is_operator(&name.text) {
        "a colon, if it is an operator"
    } else {
        "a capital letter"
    };
    Diagnostic::error(name.span, format!("`{name}` cannot be the name of {what}"))
        .hint(format!("the name of {what} starts with {start}"))
        .into()
}

/// Checks that a name which is being defined has no qualifier.
pub(super) fn binder(name: Name) -> Result<Name, Box<Diagnostic>> {
    if name.qualifier.is_none() {
        return Ok(name);
    }
    let error = Diagnostic::error(name.span, format!("the qualified name `{name}` cannot be defined"));
    Err(error.hint(format!("write `{}` alone", name.text)).into())
}
