//! Variables, constructors and their applications.
//!
//! The head's type is instantiated and its result is matched with what is expected before any argument
//! is checked, so that each argument is checked against as much as can be known.

use std::rc::Rc;

use gmc_enriched::Expr;
use gmc_names::known;
use gmc_names::resolved::{self, ExprKind, Name};
use gmc_source::{Diagnostic, Global, Span, symbol};

use crate::checker::{Binder, Checker};
use crate::elaborate::{Hole, variable};
use crate::entity::{Constructor, Form, ValueSort, builder};
use crate::solve::{Cause, Expected, Why};
use crate::ty::{Shape, Type, generated_variable};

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

impl Checker<'_> {
    pub(super) fn check_application(&mut self, expr: &resolved::Expr, expected: &Expected) -> Expr {
        let (head, arguments) = spine(expr);
        let (function, mut ty) = self.infer_head(head);
        let count = arguments.iter().filter(|argument| matches!(argument, Argument::Value(_))).count();
        let (mut slots, mut whole, mut position) = (Vec::new(), None, 0);
        for argument in arguments {
            match argument {
                Argument::Type(written) if self.has_inferred_type(head, &ty) => {
                    let name = self.excerpt(head.span);
                    let diagnostic =
                        Diagnostic::error(written.span, format!("`{name}` cannot be given a type argument"));
                    self.report(diagnostic.hint(format!(
                        "give `{name}` a signature, which puts its type variables in an order"
                    )));
                    ty = Type::error();
                }
                Argument::Type(written) => ty = self.apply_type(&ty, written, head.span, &mut slots),
                Argument::Value(value) => {
                    ty = self.open(ty, head.span, &mut slots);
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
        let found = self.open(ty, head.span, &mut slots);
        self.expect(expr.span, expected, &found);
        let mut arguments = slots.into_iter().map(|slot| match slot {
            Slot::Dictionary(dictionary) => dictionary,
            Slot::Value(value, expected) => self.check(value, &expected),
        });
        match function {
            Some(function) => function.apply(arguments),
            None => match arguments.next() {
                Some(wrapped) => wrapped.apply(arguments),
                None => self.identity(),
            },
        }
    }

    fn has_inferred_type(&self, head: &resolved::Expr, ty: &Type) -> bool {
        let ty = self.view(ty);
        let (ExprKind::Variable(_), Shape::Forall(scheme)) = (&head.kind, ty.shape()) else { return false };
        scheme.variables.first() == Some(&generated_variable(0))
    }

    /// Instantiates the outer quantifiers of the type.
    fn open(&mut self, mut ty: Type, span: Span, slots: &mut Vec<Slot>) -> Type {
        while let Shape::Forall(scheme) = self.view(&ty).shape() {
            let metas = self.fresh_metas(&scheme.variables);
            slots.extend(self.want_all(&scheme.context, &metas, span).into_iter().map(Slot::Dictionary));
            ty = scheme.body.substitute(&metas);
        }
        ty
    }

    /// `@t` instantiates the first variable that is left.
    fn apply_type(&mut self, ty: &Type, written: &resolved::Type, head: Span, slots: &mut Vec<Slot>) -> Type {
        let ty = self.view(ty);
        let Shape::Forall(scheme) = ty.shape() else {
            if !ty.is_error() {
                let diagnostic = Diagnostic::error(
                    written.span,
                    format!("`{}` takes no more type arguments", self.excerpt(head)),
                )
                .also(head, format!("here its type is `{}`", self.show(&ty)));
                self.report(diagnostic);
            }
            return Type::error();
        };
        let Some((&first, rest)) = scheme.variables.split_first() else {
            slots.extend(self.want_all(&scheme.context, &Vec::new(), head).into_iter().map(Slot::Dictionary));
            return self.apply_type(&scheme.body, written, head, slots);
        };
        let kind = self.fresh_kind();
        let argument = self.convert_partial(written, &kind);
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
            ExprKind::Annotated(inner, written) => {
                let expected = Expected::new(self.convert_signature(written), Why::Signature(written.span));
                let check =
                    |checker: &mut Self, expected: &Expected| checker.check_monomorphic(inner, expected);
                (self.under_quantifiers(&expected, Binder::Annotation(written.span), check), expected.ty)
            }
            _ => self.infer(head),
        };
        (Some(function), ty)
    }

    pub fn instantiate_variable(&mut self, name: Name, span: Span) -> (Expr, Type) {
        let (value, ty) = self.variable(name, span);
        self.instantiate(value, ty, span)
    }

    fn variable(&mut self, name: Name, span: Span) -> (Expr, Type) {
        if let Some(found) = self.variables.get(&name).cloned() {
            self.outermost_open = self.outermost_open.min(found.open_level);
            return (
                found.group.map_or(variable(name), |group| self.hole(Hole::Recursion(name, group))),
                found.ty,
            );
        }
        let value = if let Name::Global(global) = name { self.entities.value(global) } else { None };
        let ty = match value {
            Some(value) if matches!(value.sort, ValueSort::Field { has_selector: false, .. }) => {
                let title = format!("the field `{}` cannot be used as a function", name.symbol());
                let diagnostic =
                    Diagnostic::error(span, title).note("its type has a variable that the constructor hides");
                self.report(diagnostic.hint("match on the constructor instead"));
                Type::error()
            }
            Some(value) => value.ty.clone(),
            None => {
                self.report_unavailable(name.symbol(), span);
                Type::error()
            }
        };
        (self.with_call_site(name, span).unwrap_or(variable(name)), ty)
    }

    pub(super) fn find_constructor(&mut self, name: Global, span: Span) -> Option<Rc<Constructor>> {
        let constructor = self.entities.constructor(name);
        if constructor.is_none() && name.module == self.module {
            let title = format!("the pattern synonym `{}` is defined in terms of itself", name.name);
            self.report(
                Diagnostic::error(span, title).hint(
                    "recursion belongs in the function of a view pattern, which then needs a signature",
                ),
            );
        } else if constructor.is_none() {
            self.report_unavailable(name.name, span);
        }
        constructor
    }

    /// The constructor, if it can be used in an expression.
    pub(super) fn buildable(&mut self, name: Global, span: Span) -> Option<Rc<Constructor>> {
        let constructor = self.find_constructor(name, span)?;
        if matches!(constructor.form, Form::Synonym { has_builder: false }) {
            let title = format!("the pattern synonym `{}` can only be used in patterns", name.name);
            self.report(
                Diagnostic::error(span, title)
                    .hint("give it a `where` clause that says how to build a value"),
            );
            return None;
        }
        Some(constructor)
    }

    pub(super) fn identity(&mut self) -> Expr {
        let value = self.fresh_local(symbol!("value"));
        Expr::function([value], Expr::Local(value))
    }
}

impl Constructor {
    /// The function of its dictionaries and fields. A newtype's would be the identity.
    pub fn function(&self) -> Option<Expr> {
        match &self.form {
            Form::Data(con) => Some(Expr::Constructor(con.clone())),
            Form::Newtype => None,
            Form::Synonym { .. } => Some(Expr::Global(builder(self.name))),
        }
    }
}
