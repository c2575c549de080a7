//! The two ways of taking the quantifiers off a type.
//!
//! A value that is *used* may be used at any type, so its variables become metas and its context is wanted.
//! A value that has to *be* polymorphic must work for every type, so its variables become rigid and its
//! context is given.

use gmc_enriched::{Expr, Local};
use gmc_source::Span;

use super::Inference;
use crate::evidence::EvidenceId;
use crate::origin::{Cause, Expected, Origin};
use crate::store::Binder;
use crate::ty::{Kinds, Scheme, Shape, Substitution, Type};

pub(super) struct Assumed {
    pub rigids: Substitution,
    pub dictionaries: Vec<EvidenceId>,
}

impl Inference<'_, '_> {
    pub(super) fn is_polymorphic(&self, ty: &Type) -> bool {
        matches!(self.view().whnf(ty).shape(), Shape::Forall(_))
    }

    /// The type with metas for the variables of its outer quantifiers, and without their contexts.
    pub(super) fn instantiate_shape(&mut self, mut ty: Type) -> Type {
        while let Shape::Forall(scheme) = self.view().whnf(&ty).shape() {
            ty = scheme.body.substitute(&self.fresh_metas(&scheme.variables, &scheme.kinds));
        }
        ty
    }

    /// Enters a scope in which the scheme's variables are rigid and its context is given.
    pub(super) fn assume(
        &mut self,
        variables: &[Local],
        kinds: &Kinds,
        context: &[Type],
        binder: Binder,
    ) -> Assumed {
        self.enter(binder);
        let rigids = self.store.fresh_rigids(self.scope, variables, kinds);
        let dictionaries = context.iter().map(|predicate| self.give(predicate.substitute(&rigids))).collect();
        Assumed { rigids, dictionaries }
    }

    /// Strips the outer quantifiers of a type that a value must have. Gives the rest of the type, and
    /// the dictionaries that the value takes.
    pub(super) fn skolemize(&mut self, ty: &Type, binder: Binder) -> (Type, Vec<EvidenceId>) {
        let (mut ty, mut dictionaries) = (ty.clone(), Vec::new());
        // Only the variables that a signature itself quantifies scope over its definition.
        let mut is_written =
            matches!((binder, ty.shape()), (Binder::Signature(..) | Binder::Annotation(_), Shape::Forall(_)));
        while let Shape::Forall(Scheme { variables, kinds, context, body }) = self.view().whnf(&ty).shape() {
            let assumed = self.assume(variables, kinds, context, binder);
            if std::mem::take(&mut is_written) {
                self.type_variables.bring_into_scope(&assumed.rigids, self.store);
            }
            ty = body.substitute(&assumed.rigids);
            dictionaries.extend(assumed.dictionaries);
        }
        (ty, dictionaries)
    }

    /// Replaces the outer quantifiers of `value`'s type by metas, and passes it its dictionaries.
    pub(super) fn instantiate(&mut self, mut value: Expr, mut ty: Type, span: Span) -> (Expr, Type) {
        while let Shape::Forall(scheme) = self.view().whnf(&ty).shape() {
            let metas = self.fresh_metas(&scheme.variables, &scheme.kinds);
            value = value.apply(self.want_all(&scheme.context, &metas, span));
            ty = scheme.body.substitute(&metas);
        }
        (value, ty)
    }

    /// The dictionaries for the context of whatever is used at `span`.
    pub(super) fn want_all(
        &mut self,
        context: &[Type],
        substitution: &Substitution,
        span: Span,
    ) -> Vec<Expr> {
        let mut dictionary = |predicate: &Type| {
            let evidence = self.want(predicate.substitute(substitution), Origin::new(span, Cause::Use));
            self.translation.dictionary(evidence)
        };
        context.iter().map(&mut dictionary).collect()
    }

    /// Checks a value against the rest of a polymorphic type, and makes it a function of the dictionaries.
    pub(super) fn under_quantifiers(
        &mut self,
        expected: &Expected,
        binder: Binder,
        check: impl FnOnce(&mut Inference, &Expected) -> Expr,
    ) -> Expr {
        self.scoped(|inner| {
            let (ty, dictionaries) = inner.skolemize(&expected.ty, binder);
            let body = check(inner, &expected.part(ty));
            Expr::function(inner.evidence.parameters(&dictionaries), body)
        })
    }

    /// Turns a value of type `ty` into one of the expected type, which may be less general.
    pub(super) fn subsume(
        &mut self,
        value: Expr,
        ty: Type,
        expected: &Expected,
        binder: Binder,
        span: Span,
    ) -> Expr {
        self.under_quantifiers(expected, binder, |inner, expected| {
            let (value, found) = inner.instantiate(value, ty, span);
            inner.expect(span, expected, &found);
            value
        })
    }
}
