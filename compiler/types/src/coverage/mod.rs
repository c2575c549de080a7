//! Warnings for matches that miss values, and for clauses that nothing can reach.
//!
//! ```text
//! f (Just True) = …
//! f Nothing     = …        `Just False` is not matched
//! ```
//!
//! Inference records each match here, reduced to what its patterns test. They are searched once the types
//! are known, because the type of a GADT value rules some of its constructors out.

mod search;
mod warning;

use std::rc::Rc;

use gmc_names::known;
use gmc_names::resolved::{
    Clause, ExprKind, FieldValue, Literal, Name, Options, Pattern, PatternKind, value_patterns,
};
use gmc_source::work::spend;
use gmc_source::{Global, Span};
use rustc_hash::FxHashMap;

use crate::entity::Form;
use crate::interface::Entities;
use crate::store::ScopeId;
use crate::syntax::{Subject, can_fail, can_fall_through};
use crate::ty::Type;

/// The matches of a module, kept until its types are known.
#[derive(Default)]
pub struct Matches {
    matches: Vec<Match>,
    /// The type of the value at each pattern on a GADT constructor, and the scope around that pattern.
    indexed: FxHashMap<Span, (Type, ScopeId)>,
}

struct Match {
    subject: Subject,
    span: Span,
    rows: Vec<Row>,
}

struct Row {
    span: Span,
    patterns: Vec<Simple>,
    /// Whether it can fail for a reason that the patterns do not show.
    is_partial: bool,
}

/// A pattern reduced to what it tests.
#[derive(Clone)]
enum Simple {
    Any,
    Constructor(Global, Rc<[Simple]>, Span),
    Literal(Literal),
}

impl Matches {
    pub fn note_indexed(&mut self, pattern: Span, ty: Type, scope: ScopeId) {
        self.indexed.insert(pattern, (ty, scope));
    }

    pub fn note_match(
        &mut self,
        entities: &Entities,
        options: Options,
        clauses: &[Clause],
        subject: Subject,
        span: Span,
    ) {
        let (mut rows, mut has_synonyms) = (Vec::new(), false);
        for clause in clauses {
            let mut simplifier = Simplifier {
                entities,
                options,
                is_partial: can_fall_through(&clause.body),
                has_synonyms: false,
            };
            let patterns =
                value_patterns(&clause.patterns).map(|pattern| simplifier.simplify(pattern)).collect();
            rows.push(Row { span: clause.span, patterns, is_partial: simplifier.is_partial });
            has_synonyms |= simplifier.has_synonyms;
        }
        // Nothing is known of which sets of synonyms are complete.
        if !has_synonyms && !rows.is_empty() {
            self.matches.push(Match { subject, span, rows });
        }
    }
}

struct Simplifier<'a> {
    entities: &'a Entities<'a>,
    options: Options,
    is_partial: bool,
    has_synonyms: bool,
}

impl Simplifier<'_> {
    fn simplify(&mut self, pattern: &Pattern) -> Simple {
        spend(2);
        let span = pattern.span;
        let list = |elements: Vec<Simple>| {
            let prepend = |rest, element| Simple::Constructor(known::cons(), Rc::new([element, rest]), span);
            elements.into_iter().rfold(Simple::Constructor(known::nil(), Rc::new([]), span), prepend)
        };
        let (name, fields) = match &pattern.kind {
            PatternKind::Wildcard
            | PatternKind::Variable(_)
            | PatternKind::Lazy(_)
            | PatternKind::Type(..) => return Simple::Any,
            PatternKind::As(_, inner) | PatternKind::Bang(inner) | PatternKind::Annotated(inner, ..) => {
                return self.simplify(inner);
            }
            PatternKind::View(view, inner) => {
                // An overloaded list is a view, of which nothing more is known than of a synonym.
                self.has_synonyms |=
                    matches!(view.kind, ExprKind::Variable(it) if it == Name::Global(known::to_list()));
                self.is_partial |= can_fail(self.entities, inner);
                return Simple::Any;
            }
            PatternKind::Literal(Literal::String(characters)) if !self.options.overloaded_strings => {
                return list(characters.iter().map(|&code| Simple::Literal(Literal::Char(code))).collect());
            }
            PatternKind::Literal(literal) => return Simple::Literal(literal.clone()),
            PatternKind::List(elements) => {
                return list(elements.iter().map(|element| self.simplify(element)).collect());
            }
            PatternKind::Constructor(name, fields) if known::is_box(*name) && fields.len() == 1 => {
                return self.simplify(&fields[0]);
            }
            PatternKind::Tuple(fields) => (known::tuple(fields.len()), fields.iter().map(Some).collect()),
            PatternKind::Constructor(name, fields) => (*name, value_patterns(fields).map(Some).collect()),
            PatternKind::Record(name, fields) => (*name, self.positional(*name, fields)),
        };
        let constructor = self.entities.constructor(name);
        self.has_synonyms |=
            constructor.is_none_or(|constructor| matches!(constructor.form, Form::Synonym { .. }));
        Simple::Constructor(
            name,
            fields.into_iter().map(|field| field.map_or(Simple::Any, |it| self.simplify(it))).collect(),
            span,
        )
    }

    /// The patterns of a record, in the order in which the constructor declares its fields.
    fn positional<'p>(&self, name: Global, fields: &'p [FieldValue<Pattern>]) -> Vec<Option<&'p Pattern>> {
        let Some(constructor) = self.entities.constructor(name) else { return Vec::new() };
        spend((constructor.fields.len() * (1 + fields.len() / 16)) as u64);
        let given =
            |label: &Global| fields.iter().find(|field| field.field == *label).map(|field| &field.value);
        (0..constructor.fields.len())
            .map(|position| constructor.labels.get(position).and_then(given))
            .collect()
    }
}
