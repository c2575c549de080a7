//! Record construction and update.
//!
//! An update is typed as the `case` that it means, so it may change the record's type:
//!
//! ```text
//! r { y = e }        let v = e in case r of C x _ -> C x v
//! ```

use std::rc::Rc;

use gmc_enriched::{Expr, Local, Pattern};
use gmc_names::known;
use gmc_names::resolved::{self, FieldValue, SharedFieldValue};
use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Span, symbol};
use rustc_hash::FxHashMap;

use super::Inference;
use crate::entity::{Constructor, ValueSort, synonym_with};
use crate::origin::{Expected, Why};
use crate::syntax::Subject;
use crate::ty::{Type, substitute_all};

type Field = FieldValue<resolved::Expr>;

/// A field of an update, whose label is known.
type Change<'e> = FieldValue<&'e resolved::Expr>;

impl Inference<'_, '_> {
    pub(super) fn check_construction(
        &mut self,
        name: Global,
        fields: &[Field],
        expected: &Expected,
        span: Span,
    ) -> Expr {
        let Some(constructor) = self.buildable(name, span) else { return Expr::Fail };
        let (mut arguments, types) = self.instantiate_constructor(&constructor, expected, span);
        let given: FxHashMap<Global, &Field> = fields.iter().map(|field| (field.field, field)).collect();
        for (position, ty) in types.into_iter().enumerate() {
            let label = constructor.labels.get(position);
            arguments.push(match label.and_then(|label| given.get(label)) {
                Some(field) if constructor.function().is_some() => {
                    self.check_bound(&field.value, &Expected::new(ty, Why::Field(field.field)))
                }
                Some(field) => self.check(&field.value, &Expected::new(ty, Why::Field(field.field))),
                None => self.missing_field(&constructor, position, span),
            });
        }
        construct(&constructor, arguments)
    }

    /// Gives the dictionaries that it takes, and the types of its fields.
    fn instantiate_constructor(
        &mut self,
        constructor: &Constructor,
        expected: &Expected,
        span: Span,
    ) -> (Vec<Expr>, Vec<Type>) {
        let metas = self.fresh_metas(&constructor.variables, &constructor.kinds);
        self.expect(span, expected, &constructor.result.substitute(&metas));
        let context = [&constructor.required[..], &constructor.provided].concat();
        (self.want_all(&context, &metas, span), substitute_all(&constructor.fields, &metas))
    }

    fn missing_field(&mut self, constructor: &Constructor, position: usize, span: Span) -> Expr {
        let (name, label) =
            (constructor.name.name, constructor.labels.get(position).map_or("", |label| label.name.as_str()));
        let field = if label.is_empty() { format!("{}", position + 1) } else { format!("`{label}`") };
        if constructor.is_strict_in(position) {
            self.diagnostics
                .report(Diagnostic::error(span, format!("`{name}` is not given its strict field {field}")));
        } else if !label.is_empty() {
            self.diagnostics.report(
                Diagnostic::warning(span, format!("`{name}` is not given its field {field}"))
                    .note("using the field will fail"),
            );
        }
        let message = format!("Missing field in record construction {label}");
        self.failure_at(self.unit.within_parentheses(span), known::missing_field(), message.trim_end())
    }

    pub(super) fn check_update(
        &mut self,
        record: &resolved::Expr,
        fields: &[Field],
        expected: &Expected,
        span: Span,
    ) -> Expr {
        let changes: Vec<Change> =
            fields.iter().map(|it| Change { span: it.span, field: it.field, value: &it.value }).collect();
        self.check_changes(record, &changes, expected, span)
    }

    /// An update whose fields several types have. The expected type, or else that on the record, tells which.
    pub(super) fn check_shared_update(
        &mut self,
        record: &resolved::Expr,
        fields: &[SharedFieldValue],
        expected: &Expected,
        span: Span,
    ) -> Expr {
        let annotation = self.annotation_of(record);
        let mut changes = Vec::new();
        for SharedFieldValue { span, candidates, value } in fields {
            let mut types = std::iter::once(&expected.ty).chain(&annotation);
            let Some(field) = types.find_map(|ty| self.field_of(candidates, ty)) else {
                self.report_shared_field(candidates, *span);
                return Expr::Fail;
            };
            changes.push(Change { span: *span, field, value });
        }
        self.check_changes(record, &changes, expected, span)
    }

    fn check_changes(
        &mut self,
        record: &resolved::Expr,
        fields: &[Change],
        expected: &Expected,
        span: Span,
    ) -> Expr {
        let Some(constructors) = self.constructors_with(fields, span) else { return Expr::Fail };
        let old = Expected::new(self.fresh_meta(), Why::Field(fields[0].field));
        let new: Vec<(Local, Type)> =
            fields.iter().map(|field| (self.unit.fresh_local(field.field.name), self.fresh_meta())).collect();
        let mut rows = Vec::new();
        for constructor in constructors {
            spend((constructor.labels.len() * (1 + fields.len() / 8)) as u64);
            self.scoped(|inner| {
                let opened = inner.open_constructor(&constructor, &old, span);
                let (mut arguments, types) = inner.instantiate_constructor(&constructor, expected, span);
                let mut patterns: Vec<Pattern> =
                    inner.evidence.parameters(&opened.provided).into_iter().map(Pattern::Variable).collect();
                for ((label, old_type), ty) in constructor.labels.iter().zip(opened.fields).zip(types) {
                    let (pattern, (value, found)) =
                        match fields.iter().position(|field| field.field == *label) {
                            Some(position) => (Pattern::Wildcard, new[position].clone()),
                            None => {
                                let kept = inner.unit.fresh_local(label.name);
                                (Pattern::Variable(kept), (kept, old_type))
                            }
                        };
                    inner.expect(span, &Expected::new(ty, Why::Field(*label)), &found);
                    patterns.push(pattern);
                    arguments.push(Expr::Local(value));
                }
                rows.push((
                    vec![constructor.matching(opened.required, patterns)],
                    construct(&constructor, arguments),
                ));
            });
        }
        let (subject, record) = (self.unit.fresh_local(symbol!("record")), self.check(record, &old));
        let otherwise = self.match_failure(Subject::Update, span);
        let mut update = Expr::bind(subject, record, Expr::matching(&[subject], rows, otherwise));
        for (field, (local, ty)) in fields.iter().zip(new) {
            update = Expr::bind(
                local,
                self.check_bound(field.value, &Expected::new(ty, Why::Field(field.field))),
                update,
            );
        }
        update
    }

    /// The constructors that have all of the fields, of which there is at least one.
    fn constructors_with(&mut self, fields: &[Change], span: Span) -> Option<Vec<Rc<Constructor>>> {
        let (owner, mut constructors) = self.owner_of(fields.first()?)?;
        for field in fields {
            constructors.retain(|constructor| constructor.labels.contains(&field.field));
            if constructors.is_empty() {
                let title = format!("no constructor of `{}` has all of these fields", owner.name);
                self.diagnostics.report(
                    Diagnostic::error(span, title)
                        .also(field.span, "this one does not go with those before it"),
                );
                return None;
            }
        }
        Some(constructors)
    }

    /// The type or the pattern synonym that declares a field, and its constructors.
    fn owner_of(&mut self, field: &Change) -> Option<(Global, Vec<Rc<Constructor>>)> {
        if let Some(ValueSort::Field { owner, .. }) = self.entities.value(field.field).map(|value| value.sort)
        {
            let entity = self.entities.ty(owner)?;
            let constructors =
                entity.constructors().iter().filter_map(|&name| self.entities.constructor(name));
            return Some((owner, constructors.collect()));
        }
        let name =
            self.entities.constructor(synonym_with(field.field)).map_or(field.field, |synonym| synonym.name);
        Some((name, vec![self.buildable(name, field.span)?]))
    }
}

fn construct(constructor: &Constructor, mut arguments: Vec<Expr>) -> Expr {
    match constructor.function() {
        Some(function) => function.apply(arguments),
        None => arguments.pop().unwrap_or(Expr::Fail),
    }
}
