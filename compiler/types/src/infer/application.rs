//! Variables, constructors and their applications.
//!
//! The head's type is instantiated and its result is matched with what is expected before any argument
//! is checked, so that each argument is checked against as much as can be known.

use gmc_enriched::Expr;
use gmc_names::known;
use gmc_names::resolved::{self, ExprKind, Name};
use gmc_source::{Diagnostic, Span};

use super::Inference;
use crate::code::identity;
use crate::origin::{Cause, Expected, Why};
use crate::store::Binder;
use crate::ty::{Shape, Type, is_generated};

enum Argument<'e> {
    Value(&'e resolved::Expr),
    Type(&'e resolved::Type),
}

/// An argument of the translation.
enum Slot<'e> {
    Dictionary(Expr),
    Value(&'e resolved::Expr, Expected),
}

/// The head and the arguments, where `f $ x` counts as `f x`.
fn spine(mut expr: &resolved::Expr) -> (&resolved::Expr, Vec<Argument<'_>>) {
    let mut arguments = Vec::new();
    loop {
        expr = match &expr.kind {
            ExprKind::Apply(function, values) => {
                let is_dollar =
                    matches!(function.kind, ExprKind::Variable(Name::Global(name)) if name == known::apply());
                let (function, values) = if is_dollar && values.len() > 1 {
                    (&values[0], &values[1..])
                } else {
                    (&**function, &values[..])
                };
                arguments.extend(values.iter().rev().map(Argument::Value));
                function
            }
            ExprKind::TypeApply(function, ty) => {
                arguments.push(Argument::Type(ty));
                function
            }
            _ => break,
        };
    }
    arguments.reverse();
    (expr, arguments)
}

impl Inference<'_, '_> {
    pub(super) fn check_application(&mut self, expr: &resolved::Expr, expected: &Expected) -> Expr {
        let (head, arguments) = spine(expr);
        let (function, mut ty) = match &head.kind {
            ExprKind::SharedField(candidates) => {
                let record = match arguments.first() {
                    Some(Argument::Value(record)) => self.annotation_of(record),
                    _ => self.view().as_function(&expected.ty).map(|(record, _)| record),
                };
                let (selector, ty) = self.shared_selector(candidates, record.as_ref(), head.span);
                (Some(selector), ty)
            }
            _ => self.infer_head(head),
        };
        let count = arguments.iter().filter(|argument| matches!(argument, Argument::Value(_))).count();
        let is_call = count > 0 && matches!(head.kind, ExprKind::Variable(_) | ExprKind::SharedField(_));
        let (mut slots, mut whole, mut position) = (Vec::new(), None, 0);
        for argument in arguments {
            match argument {
                Argument::Type(written) if self.has_inferred_type(head, &ty) => {
                    let name = self.unit.excerpt(head.span);
                    let diagnostic =
                        Diagnostic::error(written.span, format!("`{name}` cannot be given a type argument"));
                    self.diagnostics.report(diagnostic.hint(format!(
                        "give `{name}` a signature, which puts its type variables in an order"
                    )));
                    ty = Type::error();
                }
                Argument::Type(written) => ty = self.apply_type(&ty, written, head.span, &mut slots),
                Argument::Value(value) => {
                    ty = self.instantiate_slots(ty, head.span, &mut slots);
                    let whole = whole.get_or_insert_with(|| ty.clone());
                    let cause = || Cause::Arguments { function: head.span, ty: whole.clone(), count };
                    let (parameter, result) = self.require_function(&ty, expr.span, cause);
                    slots.push(Slot::Value(
                        value,
                        Expected::new(parameter, Why::Argument { function: head.span, position }),
                    ));
                    (ty, position) = (result, position + 1);
                }
            }
        }
        let found = self.instantiate_slots(ty, head.span, &mut slots);
        self.expect(expr.span, expected, &found);
        let is_passed = function.is_some();
        let mut arguments = slots.into_iter().map(|slot| match slot {
            Slot::Dictionary(dictionary) => dictionary,
            Slot::Value(value, expected) if is_passed => self.check_bound(value, &expected),
            Slot::Value(value, expected) => self.check(value, &expected),
        });
        let call = match function {
            Some(function) if is_call => {
                let call = function.apply(arguments);
                self.unit.locate(call, expr.span)
            }
            Some(function) => function.apply(arguments),
            None => match arguments.next() {
                Some(wrapped) => wrapped.apply(arguments),
                None => identity(self.unit.supply()),
            },
        };
        self.marked_call(head, count, call, whole.as_ref().unwrap_or(&found), &found)
    }

    fn has_inferred_type(&self, head: &resolved::Expr, ty: &Type) -> bool {
        let ty = self.view().whnf(ty);
        let (ExprKind::Variable(_), Shape::Forall(scheme)) = (&head.kind, ty.shape()) else { return false };
        scheme.variables.first().copied().is_some_and(is_generated)
    }

    /// Instantiates the outer quantifiers of the type.
    fn instantiate_slots(&mut self, mut ty: Type, span: Span, slots: &mut Vec<Slot>) -> Type {
        while let Shape::Forall(scheme) = self.view().whnf(&ty).shape() {
            let metas = self.fresh_metas(&scheme.variables);
            slots.extend(self.want_all(&scheme.context, &metas, span).into_iter().map(Slot::Dictionary));
            ty = scheme.body.substitute(&metas);
        }
        ty
    }

    /// `@t` instantiates the first variable that is left.
    fn apply_type(&mut self, ty: &Type, written: &resolved::Type, head: Span, slots: &mut Vec<Slot>) -> Type {
        let ty = self.view().whnf(ty);
        let Shape::Forall(scheme) = ty.shape() else {
            if !ty.is_error() {
                let diagnostic = Diagnostic::error(
                    written.span,
                    format!("`{}` takes no more type arguments", self.unit.excerpt(head)),
                )
                .also(head, format!("here its type is `{}`", self.view().show(&ty)));
                self.diagnostics.report(diagnostic);
            }
            return Type::error();
        };
        let Some((&first, rest)) = scheme.variables.split_first() else {
            slots.extend(self.want_all(&scheme.context, &Vec::new(), head).into_iter().map(Slot::Dictionary));
            return self.apply_type(&scheme.body, written, head, slots);
        };
        let kind = self.store.fresh_kind();
        let argument = self.converter().allowing_wildcards().convert(written, &kind);
        Type::forall(rest.to_vec(), scheme.context.clone(), scheme.body.clone())
            .substitute(&[(first, argument)])
    }

    /// The constructor of a newtype has no translation: it vanishes.
    fn infer_head(&mut self, head: &resolved::Expr) -> (Option<Expr>, Type) {
        let (function, ty) = match &head.kind {
            ExprKind::Variable(name) => self.variable(*name, head.span),
            ExprKind::Constructor(name) => {
                let Some(constructor) = self.buildable(*name, head.span) else {
                    return (None, Type::error());
                };
                return (constructor.function(), constructor.ty());
            }
            ExprKind::Annotated(value, written) => {
                let expected =
                    Expected::new(self.converter().convert_signature(written), Why::Signature(written.span));
                let check =
                    |inner: &mut Inference, expected: &Expected| inner.check_monomorphic(value, expected);
                (self.under_quantifiers(&expected, Binder::Annotation(written.span), check), expected.ty)
            }
            _ => self.infer(head),
        };
        (Some(function), ty)
    }
}
