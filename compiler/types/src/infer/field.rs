//! Fields whose name several record types share, under `DuplicateRecordFields`.
//!
//! The record's type says which is meant. As in GHC, that type is not inferred: it is written on the record,
//! or the context expects it.

use gmc_enriched::Expr;
use gmc_names::resolved::{self, ExprKind, Name};
use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Span};

use super::Inference;
use crate::entity::ValueSort;
use crate::ty::{Shape, Type};

impl Inference<'_, '_> {
    /// The type that is written on an expression.
    pub(super) fn annotation_of(&mut self, expr: &resolved::Expr) -> Option<Type> {
        let ExprKind::Annotated(_, written) = &expr.kind else { return None };
        Some(self.converter().convert_signature(written))
    }

    /// The field among the candidates that belongs to this type.
    pub(super) fn field_of(&self, candidates: &[Global], record: &Type) -> Option<Global> {
        let (head, arguments) = self.view().spine(record);
        if let Shape::Forall(scheme) = head.shape() {
            return self.field_of(candidates, &scheme.body);
        }
        let owner = self.view().data_type(&head, &arguments)?;
        spend(owner.constructors().len() as u64);
        let mut constructors =
            owner.constructors().iter().filter_map(|&name| self.entities.constructor(name));
        constructors.find_map(|constructor| {
            constructor.labels.iter().copied().find(|label| candidates.contains(label))
        })
    }

    pub(super) fn shared_selector(
        &mut self,
        candidates: &[Global],
        record: Option<&Type>,
        span: Span,
    ) -> (Expr, Type) {
        if let Some(field) = record.and_then(|record| self.field_of(candidates, record)) {
            return self.variable(Name::Global(field), span);
        }
        self.report_shared_field(candidates, span);
        (Expr::Fail, Type::error())
    }

    pub(super) fn report_shared_field(&mut self, candidates: &[Global], span: Span) {
        let owner = |&field: &Global| match self.entities.value(field)?.sort {
            ValueSort::Field { owner, .. } => Some(format!("`{}`", owner.name)),
            _ => None,
        };
        let owners: Vec<String> = candidates.iter().filter_map(owner).collect();
        let diagnostic = Diagnostic::error(span, format!("`{}` is ambiguous", self.unit.excerpt(span)))
            .label(format!("it could be the field of {}", owners.join(", or of ")))
            .hint("write the type on the record, as in `(record :: T)`, or match on its constructor");
        self.diagnostics.report(diagnostic);
    }
}
