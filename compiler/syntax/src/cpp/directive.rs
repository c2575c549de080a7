//! The walk over a file's lines, which obeys its directives and expands the rest.

use gmc_source::{Diagnostic, MAX_SOURCE_BYTES, Sources, Span};
use rustc_hash::FxHashSet;

use super::expand::{Expander, Site};
use super::scan::{Dialect, is_comment, is_directive, lexeme, lexemes, skip_blanks, splice, split_word};
use super::{condition, predefined};
use crate::error::Fallible;
use crate::file::{Includer, load};
use crate::text::Text;

const MAX_INCLUDE_DEPTH: usize = 64;
const MAX_INCLUDES: usize = 10_000;
const MAX_INCLUDED_BYTES: usize = 4 * MAX_SOURCE_BYTES;

pub(crate) enum MacroOption {
    /// `-D`, with `NAME` or `NAME=value`.
    Define(String),
    /// `-U`
    Undefine(String),
}

pub(crate) fn preprocess(
    text: &Text,
    options: impl Iterator<Item = MacroOption>,
    dialect: Dialect,
    include: Includer,
    sources: &mut Sources,
) -> Fallible<Text> {
    let (expander, output, read_once) = (Expander::new(dialect), text.empty(), FxHashSet::default());
    let mut preprocessor =
        Preprocessor { expander, output, include, sources, includes: 0, included_bytes: 0, read_once };
    let start = text.span(0..0);
    preprocessor.define_all(&predefined::macros(), start)?;
    for option in options {
        match option {
            MacroOption::Define(definition) => {
                let (name, value) = definition.split_once('=').unwrap_or((&definition, "1"));
                preprocessor.define_all(&[format!("{name} {value}")], start)?;
            }
            MacroOption::Undefine(name) => preprocessor.expander.macros.undefine(&name),
        }
    }
    preprocessor.file(text, 0)?;
    Ok(preprocessor.output)
}

struct Preprocessor<'a> {
    expander: Expander,
    output: Text,
    include: Includer<'a>,
    sources: &'a mut Sources,
    includes: usize,
    included_bytes: usize,
    /// The paths of the files that have said `#pragma once`.
    read_once: FxHashSet<String>,
}

/// The state of one file that is being read.
struct Reading {
    /// How many files include it.
    depth: usize,
    conditionals: Vec<Conditional>,
    /// What `__FILE__` gives, and what `__LINE__` adds to the true line. `#line` sets both.
    name: String,
    line_shift: i64,
}

/// An `#if` whose `#endif` is yet to come.
struct Conditional {
    span: Span,
    is_active: bool,
    /// A branch has been taken, or the whole conditional is skipped.
    is_decided: bool,
    has_else: bool,
}

impl Reading {
    fn is_active(&self) -> bool {
        self.conditionals.last().is_none_or(|innermost| innermost.is_active)
    }

    fn site(&self, span: Span, sources: &Sources) -> Site<'_> {
        Site { line: i64::from(sources.line(span)) + self.line_shift, file: &self.name, is_condition: false }
    }
}

impl Preprocessor<'_> {
    fn define_all(&mut self, definitions: &[String], span: Span) -> Fallible<()> {
        for definition in definitions {
            let defined = self.expander.macros.define(definition, self.expander.dialect);
            defined.map_err(|title| Diagnostic::error(span, title))?;
        }
        Ok(())
    }

    fn file(&mut self, text: &Text, depth: usize) -> Fallible<()> {
        let dialect = self.expander.dialect;
        // The folder is left out, so that the same source gives the same bytes wherever it lies.
        let name = self.sources[text.span(0..0).file].name().to_owned();
        let mut reading = Reading { depth, conditionals: Vec::new(), name, line_shift: 0 };
        let (text, mut at) = (splice(text, dialect), 0);
        while at < text.content.len() {
            let rest = &text.content[at..];
            // A line goes on past a break within a C comment.
            let line_length =
                || lexemes(rest, dialect).take_while(|&word| word != "\n").map(str::len).sum::<usize>();
            let is_null = |after| matches!(skip_blanks(after).chars().next(), None | Some('\n'));
            if is_directive(rest) || rest.strip_prefix('#').is_some_and(is_null) {
                let length = line_length();
                self.directive(&rest[1..length], text.span(at..at + length), &mut reading)?;
                at += length;
            } else if reading.is_active() {
                at = self.line(&text, at, &reading)?;
            } else if dialect == Dialect::Traditional {
                at += line_length() + 1;
            } else {
                at += rest.find('\n').unwrap_or(rest.len()) + 1;
            }
        }
        match reading.conditionals.pop() {
            Some(open) => Err(Diagnostic::error(open.span, "this conditional has no `#endif`").into()),
            None => Ok(()),
        }
    }

    /// Copies the line at `start` with its macros expanded, and gives the offset of the next.
    fn line(&mut self, text: &Text, start: usize, reading: &Reading) -> Fallible<usize> {
        let (mut copied, mut at) = (start, start);
        loop {
            let word = lexeme(&text.content[at..], self.expander.dialect);
            if is_comment(word) || self.expander.macros.is_defined(word) {
                let span = text.span(at..at + split_word(word).0.len());
                let expanded = self.expander.first(&text.content[at..], reading.site(span, self.sources));
                let (length, replacement) = expanded.map_err(|title| Diagnostic::error(span, title))?;
                self.output.copy(text, copied..at);
                self.output.substitute(&replacement, text.span(at..at + length));
                at += length;
                copied = at;
            } else {
                at += word.len();
            }
            if word.is_empty() || word == "\n" {
                break;
            }
        }
        self.output.copy(text, copied..at);
        if self.output.content.len() > MAX_SOURCE_BYTES {
            return Err(
                Diagnostic::error(text.span(start..start), "the preprocessor's output is too large").into()
            );
        }
        Ok(at)
    }

    fn directive(&mut self, line: &str, span: Span, reading: &mut Reading) -> Fallible<()> {
        let (name, operand) = split_word(skip_blanks(line));
        let operand = skip_blanks(operand).trim_end();
        let failure = |title: String| Box::new(Diagnostic::error(span, title));
        match name {
            "if" | "ifdef" | "ifndef" => {
                let is_decided = !reading.is_active();
                reading.conditionals.push(Conditional {
                    span,
                    is_active: false,
                    is_decided,
                    has_else: false,
                });
                self.branch(name, operand, span, reading).map_err(failure)?;
            }
            "elif" | "elifdef" | "elifndef" | "else" => {
                self.branch(name, operand, span, reading).map_err(failure)?
            }
            "endif" => {
                _ = reading.conditionals.pop().ok_or_else(|| failure("`#endif` without `#if`".into()))?
            }
            _ if !reading.is_active() => {}
            "define" => self.expander.macros.define(operand, self.expander.dialect).map_err(failure)?,
            "undef" => self.expander.macros.undefine(split_word(operand).0),
            "error" => return Err(failure(format!("#error {operand}"))),
            "line" => self.renumber(operand, span, reading).map_err(failure)?,
            "pragma" if operand == "once" => _ = self.read_once.insert(self.sources[span.file].path.clone()),
            "include" => {
                let operand = match operand.starts_with(['"', '<']) {
                    true => operand.to_owned(),
                    false => self.expander.all(operand, reading.site(span, self.sources)).map_err(failure)?,
                };
                let name = operand.trim().trim_start_matches(['"', '<']).split(['"', '>']).next();
                self.include(name.unwrap_or_default(), span, reading.depth)?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Starts a branch of the innermost conditional.
    fn branch(&mut self, name: &str, operand: &str, span: Span, reading: &mut Reading) -> Result<(), String> {
        let dialect = self.expander.dialect;
        let mut conditional = reading.conditionals.pop().ok_or_else(|| format!("`#{name}` without `#if`"))?;
        if conditional.has_else && dialect == Dialect::Traditional {
            return Err(format!("`#{name}` after `#else`"));
        }
        let is_defined = self.expander.macros.is_defined(split_word(operand).0);
        conditional.is_active = !conditional.is_decided
            && match name {
                "ifdef" | "elifdef" => is_defined,
                "ifndef" | "elifndef" => !is_defined,
                "else" => true,
                _ => {
                    let site = Site { is_condition: true, ..reading.site(span, self.sources) };
                    condition::holds(&self.expander.all(operand, site)?, dialect)?
                }
            };
        conditional.is_decided |= conditional.is_active;
        conditional.has_else |= name == "else";
        reading.conditionals.push(conditional);
        Ok(())
    }

    /// Obeys `#line 12 "name"`. Messages still point to where the text really is.
    fn renumber(&mut self, operand: &str, span: Span, reading: &mut Reading) -> Result<(), String> {
        let operand = self.expander.all(operand, reading.site(span, self.sources))?;
        let (number, rest) = split_word(operand.trim());
        match number.parse::<u32>() {
            Ok(next) => {
                reading.line_shift =
                    i64::from(next) - 1 - i64::from(self.sources.line(Span { start: span.end, ..span }))
            }
            Err(_) if self.expander.dialect == Dialect::Lenient => {}
            Err(_) => return Err("`#line` needs the number of the next line".into()),
        }
        if let Some(name) = rest.split('"').nth(1) {
            reading.name = name.to_owned();
        }
        Ok(())
    }

    fn include(&mut self, name: &str, span: Span, depth: usize) -> Fallible<()> {
        self.includes += 1;
        if depth >= MAX_INCLUDE_DEPTH
            || self.includes > MAX_INCLUDES
            || self.included_bytes > MAX_INCLUDED_BYTES
        {
            let error = Diagnostic::error(span, "too many files are included");
            return Err(error.hint(format!("does `{name}` include itself?")).into());
        }
        let Some(file) = (self.include)(name, &self.sources[span.file].path) else {
            let missing = Diagnostic::error(span, format!("cannot find the file `{name}` to include"))
                .note("it must lie under the program's folder, or under one that `-i` names");
            return self.define_all(&predefined::header(name).ok_or(missing)?, span);
        };
        self.included_bytes += file.bytes.len();
        let text = load(&file, self.sources)?;
        if self.read_once.contains(&file.path) { Ok(()) } else { self.file(&text, depth + 1) }
    }
}
