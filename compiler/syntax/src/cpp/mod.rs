//! The C preprocessor, in the traditional mode in which GHC runs it: conditionals, macros and includes.
//!
//! ```text
//! #define TWICE(x) (x + x)
//! #if __GLASGOW_HASKELL__ >= 800      ⇒      four = (2 + 2)
//! four = TWICE(2)
//! #endif
//! ```

mod condition;
mod macros;

use gmc_source::{Diagnostic, MAX_SOURCE_BYTES, Sources, Span};
use macros::{Macros, split_identifier, without_comments};

use crate::text::Text;
use crate::{Fallible, Includer};

const MAX_INCLUDE_DEPTH: usize = 64;
const MAX_INCLUDES: usize = 10_000;

/// Headers of GHC's, all of whose useful macros are predefined.
const BUILT_IN_HEADERS: [&str; 3] = ["MachDeps.h", "ghcconfig.h", "ghcplatform.h"];

pub(crate) fn preprocess(
    text: &Text,
    definitions: &[String],
    include: Includer,
    sources: &mut Sources,
) -> Fallible<Text> {
    let mut macros = Macros::predefined();
    for definition in definitions {
        let (name, value) = definition.split_once('=').unwrap_or((definition, "1"));
        macros
            .define(&format!("{name} {value}"))
            .map_err(|title| Diagnostic::error(text.span(0..0), title))?;
    }
    let mut output = Text::default();
    output.encoding = text.encoding;
    output.copy(text, 0..0);
    let mut preprocessor = Preprocessor { macros, output, include, sources, includes: 0 };
    preprocessor.file(text, 0)?;
    Ok(preprocessor.output)
}

/// Whether the line is one that the preprocessor obeys.
pub(crate) fn is_directive(line: &str) -> bool {
    let known = "if ifdef ifndef elif else endif define undef include error warning line pragma";
    let name = line.strip_prefix('#').map(|rest| split_identifier(rest.trim_start_matches([' ', '\t'])).0);
    name.is_some_and(|name| known.split(' ').any(|directive| directive == name))
}

struct Preprocessor<'a> {
    macros: Macros,
    output: Text,
    include: Includer<'a>,
    sources: &'a mut Sources,
    includes: usize,
}

/// An `#if` whose `#endif` is yet to come.
struct Conditional {
    span: Span,
    is_active: bool,
    /// A branch has been taken, or the whole conditional is skipped.
    is_decided: bool,
}

impl Preprocessor<'_> {
    fn file(&mut self, text: &Text, depth: usize) -> Fallible<()> {
        let mut conditionals: Vec<Conditional> = Vec::new();
        let mut at = 0;
        while at < text.content.len() {
            let rest = &text.content[at..];
            if is_directive(rest) {
                let length = directive_length(rest);
                let line = without_comments(&rest[1..length].replace("\\\n", ""));
                self.directive(line.trim(), text.span(at..at + length), &mut conditionals, depth)?;
                at += length;
            } else if conditionals.last().is_none_or(|innermost| innermost.is_active) {
                at = self.line(text, at)?;
            } else {
                at += rest.find('\n').map_or(rest.len(), |end| end + 1);
            }
        }
        match conditionals.pop() {
            Some(open) => Err(Diagnostic::error(open.span, "this conditional has no `#endif`").into()),
            None => Ok(()),
        }
    }

    /// Copies the line at `start` with its macros expanded, and gives the offset of the next.
    fn line(&mut self, text: &Text, start: usize) -> Fallible<usize> {
        let mut at = start;
        while at < text.content.len() {
            let rest = &text.content[at..];
            let failure =
                |title| Diagnostic::error(text.span(at..at + split_identifier(rest).0.len()), title);
            let (length, replacement) = self.macros.step(rest).map_err(failure)?;
            let span = text.span(at..at + length);
            match (replacement, &rest[..length]) {
                (Some(replacement), _) => self.output.substitute(&replacement, span),
                (None, "__LINE__") => {
                    self.output.substitute(&self.sources.position(span).line.to_string(), span)
                }
                (None, "__FILE__") => {
                    let name = self.sources[span.file].path.rsplit(['/', '\\']).next().unwrap_or_default();
                    self.output.substitute(&format!("{name:?}"), span);
                }
                (None, _) => self.output.copy(text, at..at + length),
            }
            if self.output.content.len() > MAX_SOURCE_BYTES {
                return Err(failure("the preprocessor's output is too large".into()).into());
            }
            at += length;
            if rest.starts_with('\n') {
                break;
            }
        }
        Ok(at)
    }

    fn directive(
        &mut self,
        line: &str,
        span: Span,
        open: &mut Vec<Conditional>,
        depth: usize,
    ) -> Fallible<()> {
        let (name, argument) = split_identifier(line);
        let argument = argument.trim_start();
        let failure = |title: String| Box::new(Diagnostic::error(span, title));
        let is_active = open.last().is_none_or(|innermost| innermost.is_active);
        if matches!(name, "if" | "ifdef" | "ifndef") {
            open.push(Conditional { span, is_active: false, is_decided: !is_active });
        }
        match name {
            "if" | "ifdef" | "ifndef" | "elif" | "else" => {
                let innermost = open.last_mut().ok_or_else(|| failure(format!("`#{name}` without `#if`")))?;
                innermost.is_active = !innermost.is_decided
                    && match name {
                        "ifdef" => self.macros.is_defined(split_identifier(argument).0),
                        "ifndef" => !self.macros.is_defined(split_identifier(argument).0),
                        "else" => true,
                        _ => condition::holds(argument, &mut self.macros).map_err(failure)?,
                    };
                innermost.is_decided |= innermost.is_active;
            }
            "endif" => _ = open.pop().ok_or_else(|| failure("`#endif` without `#if`".into()))?,
            "define" if is_active => self.macros.define(argument).map_err(failure)?,
            "undef" if is_active => self.macros.undefine(split_identifier(argument).0),
            "error" if is_active => return Err(failure(format!("#error {argument}"))),
            "include" if is_active => self.include(argument.trim_matches(['"', '<', '>']), span, depth)?,
            _ => {}
        }
        Ok(())
    }

    fn include(&mut self, name: &str, span: Span, depth: usize) -> Fallible<()> {
        self.includes += 1;
        if depth >= MAX_INCLUDE_DEPTH || self.includes > MAX_INCLUDES {
            let error = Diagnostic::error(span, "too many files are included");
            return Err(error.hint(format!("does `{name}` include itself?")).into());
        }
        match (self.include)(name, &self.sources[span.file].path) {
            Some(file) => {
                let text = crate::load(&file, self.sources)?;
                self.file(&text, depth + 1)
            }
            None if BUILT_IN_HEADERS.contains(&name) => Ok(()),
            None => Err(Diagnostic::error(span, format!("cannot find the file `{name}` to include"))
                .note("it must lie under the program's folder, or under one that `-i` names")
                .into()),
        }
    }
}

/// A directive goes on past a line break that is escaped or in a C comment.
fn directive_length(text: &str) -> usize {
    let mut at = 0;
    while at < text.len() && !text[at..].starts_with('\n') {
        at += if text[at..].starts_with("\\\n") { 2 } else { macros::lexeme_length(&text[at..]) };
    }
    at
}
