//! Record construction, update and patterns, with `..` written out.

use std::sync::Arc;

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Span, Symbol};
use gmc_syntax::Extension;
use gmc_syntax::ast::{self, Term, TermKind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::dependency::Subject;
use super::pattern::Binders;
use super::state::{Resolver, repeated};
use crate::entity::{Entity, Sort, Space, spelling};
use crate::resolved::{Expr, ExprKind, FieldValue, Name, Pattern, PatternKind, SharedFieldValue};
use crate::scope::Meanings;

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
        match &self.scope[self.scope.sole(Space::Value, constructor)?].sort {
            Sort::Constructor(fields) => {
                spend(fields.len() as u64 * 2);
                Some(fields.clone())
            }
            _ => None,
        }
    }

    fn field_values<T>(
        &mut self,
        constructor: Option<ast::Name>,
        written: &[ast::FieldValue],
        mut value: impl FnMut(&mut Self, &Term) -> T,
    ) -> Vec<FieldValue<T>> {
        let (mut seen, declared) =
            (FxHashMap::default(), constructor.and_then(|name| self.fields_by_spelling(name)));
        self.each(written, |this, &ast::FieldValue { field: name, value: ref term }| {
            if let Some(first) = seen.insert(name.text, name.span) {
                this.report(repeated(name, first, "value"));
            }
            let field = match constructor {
                Some(constructor) => {
                    declared.as_ref().and_then(|fields| this.constructor_field(constructor, fields, name))
                }
                None => this.updated_field(name, written),
            };
            let field = field.unwrap_or(this.own(name.text));
            // The field of a pattern synonym has no type until the synonym has.
            this.dependencies.record_use(Subject::Value(Name::Global(field)));
            FieldValue { span: name.span, field, value: value(this, term) }
        })
    }

    /// Gives nothing if the name is not that of one constructor, which is reported elsewhere.
    fn fields_by_spelling(&self, constructor: ast::Name) -> Option<FxHashMap<Symbol, Global>> {
        let is_built_in = super::lookup::built_in(constructor).is_some();
        let fields = if is_built_in { Arc::default() } else { self.fields_of(constructor)? };
        Some(fields.iter().map(|&field| (spelling(field), field)).collect())
    }

    /// The constructor tells which field is meant, even if the name alone is ambiguous.
    fn constructor_field(
        &mut self,
        constructor: ast::Name,
        fields: &FxHashMap<Symbol, Global>,
        name: ast::Name,
    ) -> Option<Global> {
        match fields.get(&name.text) {
            Some(&field) if self.scope.find(Space::Value, field).is_some() => return Some(field),
            Some(_) => self.report_unknown(Space::Value, name),
            None => {
                let error = Diagnostic::error(
                    name.span,
                    format!("the constructor `{constructor}` has no field `{name}`"),
                );
                self.report(self.with_guess(error, name.text, fields.keys().copied()));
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
        spend(meanings.rivals.len() as u64);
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
            [self.scope.meanings(Space::Value, name), self.scope.labels(name)]
                .into_iter()
                .flatten()
                .flat_map(Meanings::iter)
                .inspect(|_| spend(1))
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
        let labels = self.scope.labels(name);
        let has_rivals = self.scope.meanings(Space::Value, name).is_some_and(|it| !it.rivals.is_empty());
        if (has_rivals || labels.is_some())
            && let [field] = self.possible_fields(name, update)[..]
        {
            return Some(field);
        }
        if labels.is_some() {
            let title = format!("no single type has `{name}` and the other fields of this update");
            self.report(Diagnostic::error(name.span, title));
            return None;
        }
        let id = self.entity(Space::Value, name)?;
        if !matches!(self.scope[id].sort, Sort::Field) {
            self.report(Diagnostic::error(name.span, format!("`{name}` is not a field of a record")));
        }
        Some(self.scope[id].name)
    }
}
