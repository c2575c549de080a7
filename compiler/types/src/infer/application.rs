//! Variables, constructors and their applications.
//!
//! The head's type is instantiated and its result is matched with what is expected before any argument
//! is checked, so that each argument is checked against as much as can be known.

use gmc_enriched::{Expr, Local};
use gmc_names::known;
use gmc_names::resolved::{self, ExprKind, Name};
use gmc_source::{Diagnostic, Span, Symbol};

use super::Inference;
use crate::code::identity;
use crate::entity::ValueSort;
use crate::origin::{Cause, Expected, Why};
use crate::store::Binder;
use crate::ty::{Scheme, Shape, Substitution, Type, is_generated, is_made_up, kind_in};
use crate::unit::Reading;

enum Argument<'e> {
    Value(&'e resolved::Expr),
    Type(&'e resolved::Type),
}

/// An argument of the translation.
enum Slot<'e> {
    Dictionary(Expr),
    Value(&'e resolved::Expr, Expected),
}

/// The head of an application.
struct Callee {
    span: Span,
    /// The place that a call stack gives for the call.
    site: Span,
    name: Option<Symbol>,
    variable: Option<Name>,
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
        let callee = self.callee(head, expr);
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
                Argument::Type(written) => ty = self.apply_type(&ty, written, &callee, &mut slots),
                Argument::Value(value) => {
                    ty = self.instantiate_slots(ty, &callee, &mut slots);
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
        let found = self.instantiate_slots(ty, &callee, &mut slots);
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
        scheme.variables.first().copied().is_some_and(is_made_up)
    }

    fn callee(&self, head: &resolved::Expr, whole: &resolved::Expr) -> Callee {
        let (name, owner) = match head.kind {
            ExprKind::Variable(name) => (Some(name.symbol()), Some(name)),
            ExprKind::Constructor(name) => (Some(name.name), None),
            _ => (None, None),
        };
        // As in GHC, the place of a call takes in its arguments, unless it is an operator's or is made by `$`.
        let is_prefix = |expr: &resolved::Expr| head.span.start <= expr.span.start + 1;
        let site = match &whole.kind {
            ExprKind::Apply(function, operands) if function.span.start > operands[0].span.start => {
                Some(operands[0].span)
                    .filter(|_| head.span.start < function.span.start && is_prefix(&operands[0]))
            }
            _ => Some(whole.span).filter(|_| is_prefix(whole)),
        };
        let site = site.map_or(head.span, |site| {
            if site.start < head.span.start {
                Span { start: head.span.start, end: site.end - 1, ..site }
            } else {
                site
            }
        });
        Callee { span: head.span, site, name, variable: owner }
    }

    /// Wants the context of what is called, and adds this call to a call stack among it.
    fn pass_dictionaries(
        &mut self,
        context: &[Type],
        metas: &Substitution,
        callee: &Callee,
        slots: &mut Vec<Slot>,
    ) {
        for (predicate, dictionary) in context.iter().zip(self.want_all(context, metas, callee.span)) {
            slots.push(Slot::Dictionary(
                match callee.name.filter(|_| self.view().is_call_stack(predicate)) {
                    Some(name) => self.push_call(dictionary, name, callee.site),
                    None => dictionary,
                },
            ));
        }
    }

    /// Instantiates the outer quantifiers of the type.
    fn instantiate_slots(&mut self, mut ty: Type, callee: &Callee, slots: &mut Vec<Slot>) -> Type {
        while let Shape::Forall(scheme) = self.view().whnf(&ty).shape() {
            let metas = self.fresh_metas(&scheme.variables, &scheme.kinds);
            self.pass_dictionaries(&scheme.context, &metas, callee, slots);
            ty = scheme.body.substitute(&metas);
        }
        ty
    }

    /// Whether `@` passes over the variable.
    fn is_passed_over(&self, variable: Local, scheme: &Scheme, callee: &Callee) -> bool {
        if is_generated(variable) {
            // The built-in constructors have made-up variables, which count all the same.
            return !is_made_up(variable) && self.unit.reading() == Reading::Ghc;
        }
        // The type of a method, a field or a constructor has the kind variables of its declaration.
        let is_member = || match callee.variable {
            Some(Name::Global(name)) => {
                self.entities.value(name).is_some_and(|it| it.sort != ValueSort::Plain)
            }
            Some(Name::Local(_)) => false,
            None => callee.name.is_some(),
        };
        scheme.kinds.iter().any(|(_, kind)| kind.mentions(variable))
            && is_member()
            && self.unit.reading() == Reading::Released
    }

    /// `@t` instantiates the first variable that is left.
    fn apply_type(
        &mut self,
        ty: &Type,
        written: &resolved::Type,
        callee: &Callee,
        slots: &mut Vec<Slot>,
    ) -> Type {
        let head = callee.span;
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
            self.pass_dictionaries(&scheme.context, &Vec::new(), callee, slots);
            return self.apply_type(&scheme.body, written, callee, slots);
        };
        let kinds = scheme.kinds.iter().filter(|(variable, _)| *variable != first).cloned().collect();
        let rest = Type::quantified(Scheme { variables: rest.to_vec(), kinds, ..scheme.clone() });
        if self.is_passed_over(first, scheme, callee) {
            let meta = self.fresh_metas(&[first], &scheme.kinds);
            return self.apply_type(&rest.substitute(&meta), written, callee, slots);
        }
        let (scope, expected, found) = (self.scope, kind_in(&scheme.kinds, first), self.store.fresh_kind());
        let argument = self.converter().allowing_wildcards().convert(written, &found);
        // The kind is not checked, but it may tell what the argument, or a kind variable, is.
        self.solver().share_kinds(scope, &expected, &found);
        let argument = self.store.settle(&argument);
        self.solver().impose_kind(scope, &argument, &expected);
        rest.substitute(&[(first, argument)])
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
