//! Unboxed tuples and sums, each of which is read as the application of a built-in constructor.
//!
//! ```text
//! (# a, b #)   ⇒   (#,#) a b          (# | x #)   ⇒   (#|_#) x          (# s | t #)   ⇒   (#|#) s t
//! ```

use gmc_source::{Diagnostic, Span};

use super::state::Parser;
use crate::ast::{Name, Term, TermKind, Type, TypeKind};
use crate::error::Fallible;
use crate::extension::Extension;
use crate::token::Kind;

/// What stands between `(#` and `#)`.
struct Parts<T> {
    span: Span,
    is_sum: bool,
    items: Vec<Option<T>>,
}

impl<T> Parts<T> {
    fn name(&self, inside: &str) -> Name {
        Name::unqualified(self.span, format!("(#{inside}#)"))
    }

    fn type_name(&self) -> Name {
        match self.items.len() {
            1 if self.items[0].is_some() => self.name("_"),
            size => self.name(&if self.is_sum { "|" } else { "," }.repeat(size - 1)),
        }
    }
}

impl Parser<'_> {
    fn unboxed_parts<T>(&mut self, item: impl Fn(&mut Self) -> Fallible<T>) -> Fallible<Parts<T>> {
        let opening = self.advance();
        let part = |parser: &mut Self| {
            parser.deepen()?;
            let is_gap = matches!(parser.next, Kind::Comma | Kind::Bar | Kind::CloseUnboxed);
            if is_gap { Ok(None) } else { item(parser).map(Some) }
        };
        self.nested(|parser| {
            let mut items = vec![part(parser)?];
            let is_sum = parser.next == Kind::Bar;
            while parser.eat(if is_sum { Kind::Bar } else { Kind::Comma }) {
                items.push(part(parser)?);
            }
            let span = parser.close(Kind::CloseUnboxed, opening)?;
            if is_sum && !parser.extensions.has(Extension::UnboxedTuples) {
                parser.require(Extension::UnboxedSums, span, "an unboxed sum");
            }
            Ok(Parts { span, is_sum, items })
        })
    }

    pub(super) fn unboxed_type(&mut self, item: impl Fn(&mut Self) -> Fallible<Type>) -> Fallible<TypeKind> {
        let parts = self.unboxed_parts(item)?;
        let (span, constructor) = (parts.span, TypeKind::Constructor(parts.type_name()));
        if parts.items.iter().all(Option::is_none) {
            return Ok(constructor);
        }
        let arguments = parts.items.into_iter().collect::<Option<_>>();
        let arguments =
            arguments.ok_or_else(|| Diagnostic::error(span, "a component of this type is missing"))?;
        Ok(TypeKind::Apply(Type { span, kind: constructor }.into(), arguments))
    }

    pub(super) fn unboxed_term(&mut self, item: impl Fn(&mut Self) -> Fallible<Term>) -> Fallible<TermKind> {
        let parts = self.unboxed_parts(item)?;
        let (span, given) = (parts.span, parts.items.iter().flatten().count());
        let at = |kind| Term { span, kind };
        if parts.is_sum {
            if given != 1 {
                return Err(Diagnostic::error(span, "an unboxed sum holds exactly one value").into());
            }
            let marks: Vec<_> =
                parts.items.iter().map(|item| if item.is_some() { "_" } else { "" }).collect();
            let constructor = at(TermKind::Constructor(parts.name(&marks.join("|"))));
            return Ok(TermKind::Apply(constructor.into(), parts.items.into_iter().flatten().collect()));
        }
        let constructor = TermKind::Constructor(parts.type_name());
        if given == 0 {
            return Ok(constructor);
        }
        // The gaps of a section become parameters, with names that no program can write.
        let (mut gaps, mut components) = (Vec::new(), Vec::new());
        for item in parts.items {
            components.push(item.unwrap_or_else(|| {
                let gap =
                    at(TermKind::Variable(Name::unqualified(span, format!("component {}", gaps.len()))));
                gaps.push(gap.clone());
                gap
            }));
        }
        let tuple = TermKind::Apply(at(constructor).into(), components);
        Ok(if gaps.is_empty() { tuple } else { TermKind::Lambda(gaps, at(tuple).into()) })
    }
}
