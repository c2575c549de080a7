//! The errors and warnings of a module.

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Span, Symbol};

use crate::meter::{MAX_TYPE_SIZE, Meter};
use crate::ty::Type;

pub struct Diagnostics {
    reported: Vec<Diagnostic>,
    has_errors: bool,
    wants_warnings: bool,
    blanks: Vec<(Blank, Span, Type)>,
}

/// A place where the program asks what goes there. It is an error, whose message waits for the types.
#[derive(Debug, Clone, Copy)]
pub enum Blank {
    /// `_` or `_name` in an expression.
    Hole,
    /// `_` in a type that has to be written in full.
    Wildcard,
}

fn too_large(span: Span) -> Diagnostic {
    Diagnostic::error(span, "a type here is too large")
        .note(format!("a type may have at most {MAX_TYPE_SIZE} parts, with synonyms expanded"))
}

impl Diagnostics {
    pub fn new(wants_warnings: bool) -> Diagnostics {
        Diagnostics { reported: Vec::new(), has_errors: false, wants_warnings, blanks: Vec::new() }
    }

    pub fn has_errors(&self) -> bool {
        self.has_errors
    }

    pub fn wants_warnings(&self) -> bool {
        self.wants_warnings
    }

    /// A warning is dropped unless warnings are wanted.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        spend(32);
        self.has_errors |= diagnostic.is_error();
        if diagnostic.is_error() || self.wants_warnings {
            self.reported.push(diagnostic);
        }
    }

    /// For an entity that the compiler refers to by itself, in a library module that comes before it.
    pub fn report_unavailable(&mut self, name: Symbol, span: Span) {
        self.report(Diagnostic::error(span, format!("this needs `{name}`, which is not available here")));
    }

    /// The type, or the error type after reporting that it is too large.
    pub fn limit_size(&mut self, ty: Type, span: Span) -> Type {
        if ty.size() <= MAX_TYPE_SIZE {
            return ty;
        }
        self.report(too_large(span));
        Type::error()
    }

    pub fn note_blank(&mut self, blank: Blank, span: Span, ty: Type) {
        self.blanks.push((blank, span, ty));
    }

    pub fn take_blanks(&mut self) -> Vec<(Blank, Span, Type)> {
        std::mem::take(&mut self.blanks)
    }

    /// The messages, in the order of the source. If the meter ran out, that stands for its consequences.
    pub fn finish(mut self, meter: &Meter) -> Vec<Diagnostic> {
        if let Some(declaration) = meter.exhausted_at() {
            return vec![too_large(declaration)];
        }
        self.reported.sort_by_key(Diagnostic::span);
        self.reported.dedup();
        self.reported
    }
}
