//! The lexer: from text to tokens, each with the column that the layout rule needs.

mod cursor;
mod lacking;
mod literal;
mod marked;
mod multiline;
mod quotation;
mod unboxed;

use cursor::Lexer;
use gmc_source::Symbol;
use gmc_source::work::spend;
pub use quotation::quotation_import;

use crate::ast::{Inlining, Overlap};
use crate::character::{self, TAB_WIDTH, is_identifier_part, is_large, is_small, is_symbol};
use crate::comment::{comment_length, split_pragma};
use crate::error::Fallible;
use crate::extension::{Extension, Extensions};
use crate::text::Text;
use crate::token::{Kind, Token, Tokens, Word};

pub(crate) fn tokenize(text: &Text, extensions: Extensions) -> Fallible<Tokens> {
    let mut lexer = Lexer {
        text,
        source: &text.content,
        extensions,
        at: 0,
        literals: Vec::new(),
        unboxed: 0,
        has_proc: false,
    };
    let mut tokens = Vec::with_capacity(text.content.len() / 4);
    let (mut column, mut previous) = (1, 0..0);
    let (mut starts_line, may_lack) = (true, extensions.lacking().next().is_some());
    loop {
        // As in GHC, a line break within a comment does not start a line.
        starts_line |= lexer.skip_while(char::is_whitespace).contains('\n');
        let start = lexer.at;
        let Some(first) = lexer.peek() else { break };
        let follows_term = previous.end == start
            && lexer.source[..start]
                .ends_with(|c| is_identifier_part(c) || matches!(c, ')' | ']' | '}' | '"'));
        let quotation = if may_lack { lexer.quotation()? } else { None };
        if may_lack
            && quotation.is_none()
            && let Some(extension) = lexer.lacking_syntax(follows_term)
        {
            return Err(extension.unsupported(text.span(start..start + first.len_utf8())).into());
        }
        let kind = if quotation.is_some() { quotation } else { lexer.token(first, follows_term)? };
        spend(if may_lack { 8 } else { 4 } + (lexer.at - start) as u64 / 2);
        let Some(kind) = kind else { continue };
        column = column_after(column, &lexer.source[previous.start..start]);
        previous = start..lexer.at;
        tokens.push(Token { kind, span: text.span(previous.clone()), column, starts_line });
        starts_line = false;
    }
    tokens.push(Token {
        kind: Kind::End,
        span: text.span(previous.end..previous.end),
        column: 0,
        starts_line: true,
    });
    Ok(Tokens { tokens, literals: lexer.literals })
}

fn column_after(column: u32, text: &str) -> u32 {
    text.chars().fold(column, |column, character| match character {
        '\n' => 1,
        '\t' => column.next_multiple_of(TAB_WIDTH) + 1,
        _ => column + 1,
    })
}

impl<'a> Lexer<'a> {
    /// Reads a token or a comment. `follows_term` says that a term ends just here.
    fn token(&mut self, first: char, follows_term: bool) -> Fallible<Option<Kind>> {
        let start = self.at;
        if let Some(kind) = self.unboxed_token(first, follows_term)? {
            return Ok(Some(kind));
        }
        let kind = match first {
            _ if is_small(first) => match self.identifier() {
                "mdo" if self.extensions.has(Extension::RecursiveDo) => Kind::RecursiveDo,
                "rec" if self.has_proc || self.extensions.has(Extension::RecursiveDo) => Kind::Rec,
                "proc" if self.extensions.has(Extension::Arrows) => {
                    self.has_proc = true;
                    Kind::Proc
                }
                text => Kind::reserved(text)
                    .unwrap_or_else(|| Kind::Variable(Word { qualifier: None, text: text.into() })),
            },
            _ if is_large(first) => self.qualified_name(),
            '(' if self.has_proc
                && self.rest().strip_prefix("(|").is_some_and(|it| !it.starts_with(is_symbol)) =>
            {
                self.at += 2;
                Kind::OpenForm
            }
            '|' if self.has_proc && self.eat("|)") => Kind::CloseForm,
            '{' if self.rest().starts_with("{-") => return self.comment(),
            '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | '`' => {
                self.at += 1;
                return Ok(Kind::reserved(&self.source[start..self.at]));
            }
            '0'..='9' => self.number(false)?,
            '-' if self.extensions.has(Extension::NegativeLiterals)
                && !follows_term
                && self.rest()[1..].starts_with(|c: char| c.is_ascii_digit()) =>
            {
                self.at += 1;
                self.number(true)?
            }
            '"' => self.string()?,
            '\'' => self.character()?,
            '#' if (start == 0 || self.source[..start].ends_with('\n')) && self.line_directive()? => {
                return Ok(None);
            }
            _ if is_symbol(first) => {
                return Ok(self.marked_name(first, follows_term).or_else(|| self.operator(follows_term)));
            }
            _ => return Err(self.stray(first).into()),
        };
        self.with_hashes(kind, start).map(Some)
    }

    fn identifier(&mut self) -> &'a str {
        let start = self.at;
        self.skip_while(is_identifier_part);
        if self.extensions.has(Extension::MagicHash) {
            self.skip_while(|character| character == '#');
        }
        &self.source[start..self.at]
    }

    /// A constructor, or any name with a qualifier.
    fn qualified_name(&mut self) -> Kind {
        let start = self.at;
        let mut last = self.identifier();
        let mut kind: fn(Word) -> Kind = Kind::Constructor;
        while let Some(next) = self.rest().strip_prefix('.').and_then(|rest| rest.chars().next())
            && (is_large(next) || is_small(next) || is_symbol(next))
        {
            self.at += 1;
            last = if is_symbol(next) { self.skip_while(is_symbol) } else { self.identifier() };
            if !is_large(next) {
                kind = if is_small(next) { Kind::Variable } else { Kind::Operator };
                break;
            }
        }
        let qualifier = self.source[start..self.at - last.len()].strip_suffix('.').map(Symbol::new);
        match qualifier {
            Some(qualifier)
                if self.extensions.has(Extension::QualifiedDo)
                    && (last == "do" || (last == "mdo" && self.extensions.has(Extension::RecursiveDo))) =>
            {
                Kind::QualifiedDo(qualifier, last == "mdo")
            }
            _ => kind(Word { qualifier, text: last.into() }),
        }
    }

    /// An operator, or nothing for the dashes of a comment.
    fn operator(&mut self, follows_term: bool) -> Option<Kind> {
        let text = self.skip_while(is_symbol);
        if text.len() >= 2 && text.bytes().all(|byte| byte == b'-') {
            self.skip_while(|character| character != '\n');
            return None;
        }
        let text =
            if self.extensions.has(Extension::UnicodeSyntax) { character::in_ascii(text) } else { text };
        let opens_term = |c| is_identifier_part(c) || matches!(c, '(' | '[' | '"');
        let is_prefix = !follows_term && self.rest().starts_with(opens_term);
        let word = || Word { qualifier: None, text: text.into() };
        Some(match text {
            "!" if is_prefix => Kind::Bang,
            "~" if is_prefix => Kind::Tilde,
            "@" if is_prefix => Kind::TypeAt,
            "-" if is_prefix && self.extensions.has(Extension::LexicalNegation) => Kind::Minus,
            "%" if is_prefix && self.extensions.has(Extension::LinearTypes) => Kind::Percent,
            "⊸" if self.extensions.has(Extension::LinearTypes) => Kind::Arrow,
            "-<" | "-<<" | ">-" | ">>-" if self.has_proc => {
                Kind::ArrowTail { is_reversed: text.starts_with('>'), is_higher: text.len() == 3 }
            }
            "forall" => Kind::Variable(word()),
            _ => Kind::reserved(text).unwrap_or_else(|| Kind::Operator(word())),
        })
    }

    /// Skips a `#!` line or a line marker, if one is here.
    fn line_directive(&mut self) -> Fallible<bool> {
        let line = self.rest().lines().next().unwrap_or_default();
        let mut words = line[1..].split_whitespace();
        let is_numbered = words.next().is_some_and(|number| number.parse::<u32>().is_ok())
            && words.next().is_some_and(|name| name.starts_with('"'));
        let is_marker = line.starts_with("#!")
            || line.starts_with("#line ")
            || line.starts_with("#pragma ")
            || is_numbered;
        if is_marker {
            self.at += line.len();
        } else if crate::cpp::is_directive(line) {
            let span = self.text.span(self.at..self.at + line.len());
            return Err(Extension::Cpp.missing(span, "a preprocessor directive").into());
        }
        Ok(is_marker)
    }

    /// Reads a nested comment, which is a token if it is one of the pragmas that gmc obeys.
    fn comment(&mut self) -> Fallible<Option<Kind>> {
        let rest = self.rest();
        let length = comment_length(rest).ok_or_else(|| {
            self.error(self.at..self.at + 2, "this comment is never closed")
                .label("it needs a matching `-}`")
                .note("comments nest: each `{-` inside one needs a `-}` of its own")
        })?;
        self.at += length;
        let Some((keyword, body)) = split_pragma(&rest[..length]) else { return Ok(None) };
        let name = body.rsplit(|c: char| c.is_whitespace() || c == ']').next().unwrap_or_default();
        let name = name.trim_matches(['(', ')']);
        Ok(match keyword.as_str() {
            "INLINE" => Some(Kind::Inline(Inlining::Always, name.into())),
            "NOINLINE" | "NOTINLINE" => Some(Kind::Inline(Inlining::Never, name.into())),
            "SOURCE" if self.source[..self.at - length].trim_end().ends_with("import") => Some(Kind::Source),
            "OVERLAPPING" => Some(Kind::Overlap(Overlap::Overlapping)),
            "OVERLAPPABLE" => Some(Kind::Overlap(Overlap::Overlappable)),
            "OVERLAPS" => Some(Kind::Overlap(Overlap::Overlaps)),
            "INCOHERENT" => Some(Kind::Overlap(Overlap::Incoherent)),
            _ => None,
        })
    }
}
