//! Signatures, which must be well kinded and also unambiguous: a use has to determine their variables.

use gmc_enriched::Local;
use gmc_names::{known, resolved};
use gmc_source::{Diagnostic, Span};

use super::Converter;
use crate::ty::{Contents, Kinds, Shape, Type, select, type_kind};

impl Converter<'_> {
    /// The type of a value.
    pub fn convert_signature(&mut self, ty: &resolved::Type) -> Type {
        let converted = self.convert_whole(ty, &type_kind());
        if let Some(message) = self.view().custom_error(&converted) {
            self.diagnostics.report(self.view().custom_diagnostic(&message, ty.span));
        }
        self.check_unambiguous(&converted, ty.span, "the type");
        converted
    }

    /// Reports a variable that matters, but that the type of a use would not determine.
    pub fn check_unambiguous(&mut self, ty: &Type, span: Span, subject: &str) {
        let (Shape::Forall(scheme), false) = (ty.shape(), self.unit.options.allow_ambiguous_types) else {
            return;
        };
        let without_kinds = |ty: &Type| {
            ty.rewrite(Contents::CONSTRUCTOR, &mut |part| part.as_invisible().map(|_| Type::error()))
        };
        let body = without_kinds(&self.view().reduce_families(&scheme.body));
        let (revealed, mut kinds) = (self.revealed(&body), Kinds::new());
        ty.visit(Contents::FORALL, &mut |part| {
            if let Shape::Forall(scheme) = part.shape() {
                kinds.extend_from_slice(&scheme.kinds);
            }
        });
        let is_ambiguous = |&&variable: &&Local| {
            let determines =
                |predicate: &Type| predicate.decides(variable, &kinds) && self.may_improve(predicate);
            let matters = || {
                body.mentions(variable)
                    || scheme.context.iter().any(|it| without_kinds(it).mentions(variable))
            };
            !revealed.decides(variable, &kinds) && matters() && !scheme.context.iter().any(determines)
        };
        let Some(&variable @ Local { name, .. }) = scheme.variables.iter().find(is_ambiguous) else { return };
        let label = match body.mentions(variable) {
            true => format!("{subject} mentions `{name}` only under a type family"),
            false => format!("`{name}` is constrained, but {subject} does not mention it"),
        };
        let diagnostic = Diagnostic::error(span, format!("the type variable `{name}` is ambiguous"))
            .label(label)
            .note(format!("no use could tell which `{name}` is meant"))
            .hint("if callers are to choose it with `@`, add `{-# LANGUAGE AllowAmbiguousTypes #-}`");
        self.diagnostics.report(diagnostic);
    }

    /// The type without the arguments of families that their results do not determine.
    fn revealed(&self, ty: &Type) -> Type {
        ty.rewrite(Contents::FAMILY, &mut |part| {
            let Shape::Family(family, arguments) = part.shape() else { return None };
            let injective = self.entities.ty(*family).map(|entity| select(arguments, entity.injective()));
            Some(Type::error().apply_all(injective.iter().flatten().map(|argument| self.revealed(argument))))
        })
    }

    /// Whether solving the constraint can solve metas too.
    fn may_improve(&self, predicate: &Type) -> bool {
        self.view().consequences(predicate).iter().any(|consequence| {
            let entity = self
                .view()
                .head_name(consequence)
                .filter(|&name| name != known::equality())
                .and_then(|name| self.entities.ty(name));
            entity
                .as_ref()
                .and_then(|entity| entity.class())
                .is_none_or(|class| !class.dependencies.is_empty())
        })
    }
}
