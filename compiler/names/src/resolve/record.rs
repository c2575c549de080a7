//! Record construction, update and patterns, with `..` written out.

use std::sync::Arc;

use gmc_source::{Diagnostic, Global, Span};
use gmc_syntax::Extension;
use gmc_syntax::ast::{self, Term, TermKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::dependency::Subject;
use super::pattern::Binders;
use super::{Resolver, repeated};
use crate::entity::{Sort, spelling};
use crate::resolved::{Expr, ExprKind, FieldValue, Name, Pattern, PatternKind, SharedFieldValue};
use crate::scope::Meanings;
use crate::{Entity, Space};

impl Resolver<'_> {
    pub(super) fn record_expression(
        &mut self,
        subject: &Term,
        fields: &[ast::FieldValue],
        wildcard: Option<Span>,
    ) -> ExprKind {
        let TermKind::Constructor(constructor) = subject.kind else {
            if fields.is_empty() || wildcard.is_some() {
                let place = wildcard.unwrap_or(subject.span);
                self.report(Diagnostic::error(place, "a record update must name each field that it changes"));
            }
            if self.has(Extension::DuplicateRecordFields)
                && fields.first().is_some_and(|first| self.possible_fields(first.field, fields).len() > 1)
            {
                return self.shared_update(subject, fields);
            }
            return ExprKind::Update(self.boxed(subject), self.field_values(None, fields, Self::expression));
        };
        let mut values = self.field_values(Some(constructor), fields, Self::expression);
        if let Some(span) = wildcard {
            for field in self.omitted_fields(constructor, fields) {
                let name = ast::Name::unqualified(span, spelling(field));
                if self.local(name).is_some() {
                    values.push(FieldValue {
                        span,
                        field,
                        value: Expr { span, kind: ExprKind::Variable(self.variable(name)) },
                    });
                }
            }
        }
        ExprKind::Record(self.constructor(constructor), values)
    }

    pub(super) fn record_pattern(
        &mut self,
        constructor: ast::Name,
        fields: &[ast::FieldValue],
        wildcard: Option<Span>,
        binders: Binders,
    ) -> PatternKind {
        let mut values =
            self.field_values(Some(constructor), fields, |this, term| this.pattern(term, binders));
        if let Some(span) = wildcard {
            for field in self.omitted_fields(constructor, fields) {
                let variable = self.pattern_variable(ast::Name::unqualified(span, spelling(field)), binders);
                values.push(FieldValue {
                    span,
                    field,
                    value: Pattern { span, kind: PatternKind::Variable(variable) },
                });
            }
        }
        PatternKind::Record(self.constructor(constructor), values)
    }

    /// The constructor's fields that are in scope but not among those written.
    pub(super) fn omitted_fields(&self, constructor: ast::Name, written: &[ast::FieldValue]) -> Vec<Global> {
        let written: FxHashSet<_> = written.iter().map(|value| value.field.text).collect();
        let is_omitted = |field: &Global| {
            !written.contains(&spelling(*field)) && self.scope.find(Space::Value, *field).is_some()
        };
        self.fields_of(constructor).unwrap_or_default().iter().copied().filter(is_omitted).collect()
    }

    fn fields_of(&self, constructor: ast::Name) -> Option<Arc<[Global]>> {
        match &self.scope[self.peek_entity(Space::Value, constructor)?].sort {
            Sort::Constructor(fields) => Some(fields.clone()),
            _ => None,
        }
    }

    fn field_values<T>(
        &mut self,
        constructor: Option<ast::Name>,
        written: &[ast::FieldValue],
        mut value: impl FnMut(&mut Self, &Term) -> T,
    ) -> Vec<FieldValue<T>> {
        let mut seen = FxHashMap::default();
        self.each(written, |this, &ast::FieldValue { field: name, value: ref term }| {
            if let Some(first) = seen.insert(name.text, name.span) {
                this.report(repeated(name, first, "value"));
            }
            let field = match constructor {
                Some(constructor) => this.constructor_field(constructor, name),
                None => this.updated_field(name, written),
            };
            let field = field.unwrap_or(this.own(name.text));
            // The field of a pattern synonym has no type until the synonym has.
            this.dependencies.record_use(Subject::Value(Name::Global(field)));
            FieldValue { span: name.span, field, value: value(this, term) }
        })
    }

    /// The constructor tells which field is meant, even if the name alone is ambiguous.
    fn constructor_field(&mut self, constructor: ast::Name, name: ast::Name) -> Option<Global> {
        let is_built_in = super::lookup::built_in(constructor).is_some();
        let fields = if is_built_in { Arc::default() } else { self.fields_of(constructor)? };
        match fields.iter().find(|&&field| spelling(field) == name.text) {
            Some(&field) if self.scope.find(Space::Value, field).is_some() => return Some(field),
            Some(_) => self.report_unknown(Space::Value, name),
            None => {
                let error = Diagnostic::error(
                    name.span,
                    format!("the constructor `{constructor}` has no field `{name}`"),
                );
                self.report(self.with_guess(error, name.text, fields.iter().copied().map(spelling)));
            }
        }
        None
    }

    /// The fields that a name could stand for, if it is ambiguous only in a way that types may settle.
    pub(super) fn shared_fields(&self, name: ast::Name) -> Option<Vec<Global>> {
        if !self.has(Extension::DuplicateRecordFields) {
            return None;
        }
        let meanings = self.scope.meanings(Space::Value, name).filter(|it| !it.rivals.is_empty())?;
        let entities = meanings.iter().map(|meaning| &self.scope[meaning.entity]);
        entities.map(|entity| matches!(entity.sort, Sort::Field).then_some(entity.name)).collect()
    }

    fn shared_update(&mut self, record: &Term, fields: &[ast::FieldValue]) -> ExprKind {
        let mut seen = FxHashMap::default();
        let values = self.each(fields, |this, &ast::FieldValue { field: name, ref value }| {
            if let Some(first) = seen.insert(name.text, name.span) {
                this.report(repeated(name, first, "value"));
            }
            SharedFieldValue {
                span: name.span,
                candidates: this.possible_fields(name, fields),
                value: this.expression(value),
            }
        });
        ExprKind::SharedUpdate(self.boxed(record), values)
    }

    /// The fields of this name whose types have all the fields of the update.
    fn possible_fields(&self, name: ast::Name, update: &[ast::FieldValue]) -> Vec<Global> {
        let meanings = |name| {
            self.scope
                .meanings(Space::Value, name)
                .into_iter()
                .flat_map(Meanings::iter)
                .map(|meaning| &self.scope[meaning.entity])
        };
        let has_all = |field: &&Entity| {
            update.iter().all(|other| meanings(other.field).any(|other| other.parent == field.parent))
        };
        meanings(name)
            .filter(|entity| matches!(entity.sort, Sort::Field))
            .filter(has_all)
            .map(|field| field.name)
            .collect()
    }

    /// Of several fields with one name, it is the one whose type alone has all the fields of the update.
    fn updated_field(&mut self, name: ast::Name, update: &[ast::FieldValue]) -> Option<Global> {
        if let [field] = self.possible_fields(name, update)[..] {
            return Some(field);
        }
        let id = self.entity(Space::Value, name)?;
        if !matches!(self.scope[id].sort, Sort::Field) {
            self.report(Diagnostic::error(name.span, format!("`{name}` is not a field of a record")));
        }
        Some(self.scope[id].name)
    }
}
