//! Types and instances that are well kinded, but that no use could make sense of.

use gmc_enriched::Local;
use gmc_names::known;
use gmc_names::resolved::{TypeBody, TypeDeclaration};
use gmc_source::{Diagnostic, Span};

use crate::checker::Checker;
use crate::entity::Instance;
use crate::solve::select;
use crate::ty::{Contents, Shape, Type};

impl Checker<'_> {
    /// Reports a variable that matters, but that the type of a use would not determine.
    pub(super) fn check_unambiguous(&mut self, ty: &Type, span: Span, subject: &str) {
        let (Shape::Forall(scheme), false) = (ty.shape(), self.options.allow_ambiguous_types) else { return };
        let body = self.reduce_families(&scheme.body);
        let revealed = body.rewrite(Contents::FAMILY, &mut |part| part.is_family().then(Type::error));
        let is_ambiguous = |&&variable: &&Local| {
            let determines = |predicate: &Type| predicate.mentions(variable) && self.may_improve(predicate);
            let matters = scheme.context.iter().chain([&body]).any(|ty| ty.mentions(variable));
            matters && !revealed.mentions(variable) && !scheme.context.iter().any(determines)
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
        self.report(diagnostic);
    }

    /// Whether solving the constraint can solve metas too.
    fn may_improve(&self, predicate: &Type) -> bool {
        self.consequences(predicate).iter().any(|consequence| {
            let entity = self
                .head_name(consequence)
                .filter(|&name| name != known::equality())
                .and_then(|name| self.entities.ty(name));
            entity
                .as_ref()
                .and_then(|entity| entity.class())
                .is_none_or(|class| !class.dependencies.is_empty())
        })
    }

    /// The dependencies of a class bear on its methods, so this waits until its whole group is declared.
    pub(super) fn check_methods_unambiguous(&mut self, declaration: &TypeDeclaration) {
        let TypeBody::Class(class) = &declaration.body else { return };
        for method in &class.methods {
            if let Some(value) = self.entities.value(method.name) {
                self.check_unambiguous(
                    &value.ty,
                    method.ty.span,
                    &format!("the type of `{}`", method.name.name),
                );
            }
        }
    }

    /// The right of a functional dependency may have only variables that its left or the context decides.
    pub(super) fn check_dependencies_covered(&mut self, instance: &Instance, span: Span) {
        let Some(entity) = self.entities.ty(instance.class) else { return };
        for (from, to) in entity.class().iter().flat_map(|class| &class.dependencies) {
            let deciding = [select(&instance.arguments, from), instance.context.clone()].concat();
            let decided = select(&instance.arguments, to);
            let is_free = |&&variable: &&Local| {
                decided.iter().any(|ty| ty.mentions(variable))
                    && !deciding.iter().any(|ty| ty.mentions(variable))
            };
            if let Some(Local { name, .. }) = instance.variables.iter().find(is_free) {
                let title =
                    format!("this instance breaks a functional dependency of `{}`", instance.class.name);
                self.report(Diagnostic::error(span, title).label(format!("nothing determines `{name}`")));
            }
        }
    }
}
