//! The walk over a written type. Each part is checked against the kind that its place expects, which is a
//! meta where nothing is known. A part of the wrong kind is reported, and becomes the error type.

use gmc_enriched::Local;
use gmc_names::known;
use gmc_names::resolved::{self, TypeBinder, TypeKind};
use gmc_source::{Diagnostic, Global, Span};

use super::{Converter, TypeVariable};
use crate::diagnostics::Blank;
use crate::entity::TypeDefinition;
use crate::kinding::as_kind;
use crate::print::count;
use crate::ty::{Scheme, Shape, Substitution, Type, constraint_kind, is_generated, lookup, type_kind};
use crate::unit::Reading;

/// Whether a synonym needs all of its arguments yet. As the argument of another, it may get the rest there.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Saturation {
    Required,
    Postponed,
}

/// The head of an application, and its arguments.
fn written_spine(mut ty: &resolved::Type) -> (&resolved::Type, Vec<&resolved::Type>) {
    let mut arguments = Vec::new();
    while let TypeKind::Apply(function, argument) = &ty.kind {
        arguments.push(&**argument);
        ty = function;
    }
    arguments.reverse();
    (ty, arguments)
}

impl Converter<'_> {
    pub fn bind_type_variables(&mut self, binders: &[TypeBinder]) -> Vec<Local> {
        for binder in binders {
            let kind = match &binder.kind {
                Some(kind) => self.convert_kind(kind),
                None => self.store.fresh_kind(),
            };
            self.variables
                .types
                .insert(binder.variable, TypeVariable { kind, ty: Type::bound(binder.variable) });
        }
        binders.iter().map(|binder| binder.variable).collect()
    }

    /// The constraints, with tuples flattened.
    pub fn convert_context(&mut self, context: &[resolved::Type]) -> Vec<Type> {
        let mut pending: Vec<Type> =
            context.iter().map(|written| self.convert(written, &constraint_kind())).collect();
        let mut flattened = Vec::new();
        pending.reverse();
        while let Some(predicate) = pending.pop() {
            let (head, arguments) = self.view().spine(&predicate);
            if head.name().and_then(known::tuple_size).is_some() {
                pending.extend(arguments.into_iter().rev());
            } else if !self.view().is_call_stack(&predicate) || self.unit.reading() == Reading::Ghc {
                flattened.push(predicate);
            }
        }
        flattened
    }

    /// For a type that is complete in itself, so that nothing more will be learnt of the kinds in it.
    pub fn convert_whole(&mut self, ty: &resolved::Type, kind: &Type) -> Type {
        let converted = self.convert(ty, kind);
        self.store.settle(&converted)
    }

    pub fn convert(&mut self, ty: &resolved::Type, kind: &Type) -> Type {
        let (converted, found) = self.convert_inferring(ty, kind);
        self.expect_kind(ty.span, converted, kind, &found)
    }

    fn expect_kind(&mut self, span: Span, ty: Type, expected: &Type, found: &Type) -> Type {
        if self.unify(expected, found) {
            return ty;
        }
        let diagnostic = self.kind_mismatch(span, expected, found);
        self.diagnostics.report(diagnostic);
        Type::error()
    }

    /// Gives the type and its kind. `hint` only tells tuples of constraints from those of types.
    fn convert_inferring(&mut self, ty: &resolved::Type, hint: &Type) -> (Type, Type) {
        match &ty.kind {
            TypeKind::Variable(variable) => match self.variables.types.get(variable) {
                Some(TypeVariable { kind, ty }) => (ty.clone(), kind.clone()),
                None => (Type::bound(*variable), self.store.fresh_kind()),
            },
            TypeKind::Constructor(_) | TypeKind::Promoted(_) | TypeKind::Apply(..) => {
                self.convert_application(ty, hint, Saturation::Required)
            }
            TypeKind::Function(parameter, result) => {
                let function =
                    Type::function(self.convert(parameter, &type_kind()), self.convert(result, &type_kind()));
                (function, type_kind())
            }
            TypeKind::Forall(binders, body) => {
                let variables = self.bind_type_variables(binders);
                match &body.kind {
                    TypeKind::Qualified(context, body) => self.convert_scheme(variables, context, body, hint),
                    _ => self.convert_scheme(variables, &[], body, hint),
                }
            }
            TypeKind::Qualified(context, body) => self.convert_scheme(Vec::new(), context, body, hint),
            TypeKind::Annotated(inner, kind) => {
                let kind = self.convert_kind(kind);
                let inner = self.convert(inner, &kind);
                // The kind of `'[]` or `Proxy` cannot be told from the type alone.
                let is_constructed = matches!(inner.shape(), Shape::Constructor(_) | Shape::Apply(..));
                (if is_constructed { inner.annotated(kind.clone()) } else { inner }, kind)
            }
            TypeKind::Invisible(_) => {
                self.diagnostics
                    .report(Diagnostic::error(ty.span, "there is no kind variable for this argument"));
                (Type::error(), Type::error())
            }
            TypeKind::Natural(digits) => {
                (Type::named(Global::new("", *digits)), Type::named(known::natural_kind()))
            }
            TypeKind::Character(code) => {
                (Type::character(*code).unwrap_or_else(Type::unknown), Type::named(known::char()))
            }
            TypeKind::Text(text) => (Type::text(text), Type::named(known::symbol_kind())),
            TypeKind::Wildcard => {
                let meta = self.store.fresh_meta(self.scope);
                if !self.allows_wildcards {
                    self.diagnostics.note_blank(Blank::Wildcard, ty.span, meta.clone());
                }
                (meta, self.store.fresh_kind())
            }
        }
    }

    /// A polymorphic type, or a quantified constraint.
    fn convert_scheme(
        &mut self,
        variables: Vec<Local>,
        context: &[resolved::Type],
        body: &resolved::Type,
        hint: &Type,
    ) -> (Type, Type) {
        let (context, hint) = (self.convert_context(context), self.view().whnf(hint));
        let may_be_constraint = self.unit.options.quantified_constraints
            && (hint.as_meta().is_some() || hint.is(known::constraint_kind()));
        if hint.is(known::constraint_kind()) && !may_be_constraint {
            let error = Diagnostic::error(
                body.span,
                "a constraint with a `forall` or a context needs the extension `QuantifiedConstraints`",
            );
            self.diagnostics
                .report(error.hint("put `{-# LANGUAGE QuantifiedConstraints #-}` at the top of the file"));
            return (Type::error(), hint);
        }
        let body = self.convert(body, &if may_be_constraint { hint.clone() } else { type_kind() });
        let is_constraint = may_be_constraint && self.view().whnf(&hint).is(known::constraint_kind());
        let kinds = self.variables.kinds_of(&variables, self.store);
        let kind = if is_constraint { constraint_kind() } else { type_kind() };
        (Type::quantified(Scheme { variables, kinds, context, body }), kind)
    }

    fn is_partial_synonym(&self, ty: &resolved::Type) -> bool {
        let (head, arguments) = written_spine(ty);
        let TypeKind::Constructor(name) = head.kind else { return false };
        self.synonym(name).is_some_and(|synonym| arguments.len() < synonym.parameters.len())
    }

    fn convert_application(
        &mut self,
        ty: &resolved::Type,
        hint: &Type,
        saturation: Saturation,
    ) -> (Type, Type) {
        let (head, written) = written_spine(ty);
        let (function, entity) = match head.kind {
            TypeKind::Constructor(name) if known::tuple_size(name) == Some(written.len()) => {
                return self.convert_tuple(&written, hint);
            }
            TypeKind::Constructor(name) => (Type::named(name), self.entities.ty(name)),
            TypeKind::Promoted(name) => (Type::promoted(name), None),
            _ => (Type::error(), None),
        };
        let (function, head_kind, instantiation) = match function.name() {
            Some(name) => {
                let declared = entity
                    .as_ref()
                    .map_or_else(|| self.view().kinding().declared(name), |it| it.kind.clone());
                let (kind, instantiation) = self.instantiate_kind(&declared);
                (function, kind, instantiation)
            }
            None => {
                let unknown = self.store.fresh_kind();
                let (function, kind) = self.convert_inferring(head, &unknown);
                (function, kind, Substitution::new())
            }
        };
        let written = self.apply_kind_arguments(written, &instantiation);
        let is_synonym =
            entity.as_ref().is_some_and(|entity| matches!(entity.definition, TypeDefinition::Synonym(_)));
        let (mut kind, mut arguments, mut has_partial) = (head_kind, Vec::new(), false);
        for argument in &written {
            let (parameter, result) = (self.store.fresh_kind(), self.store.fresh_kind());
            if !self.unify(&kind, &Type::function(parameter.clone(), result.clone())) {
                let (name, takes) = (self.unit.excerpt(head.span), count(arguments.len(), "argument"));
                let title = format!("`{name}` takes {takes}, but is given {}", written.len());
                self.diagnostics
                    .report(Diagnostic::error(ty.span, title).also(argument.span, "this is one too many"));
                return (Type::error(), Type::error());
            }
            let converted = if is_synonym && self.is_partial_synonym(argument) {
                has_partial = true;
                let (partial, found) = self.convert_application(argument, &parameter, Saturation::Postponed);
                self.expect_kind(argument.span, partial, &parameter, &found)
            } else {
                self.convert(argument, &parameter)
            };
            arguments.push(if is_synonym || function.is(known::arrow()) {
                converted
            } else {
                self.monotype(converted, argument.span)
            });
            kind = result;
        }
        match (function.name(), entity) {
            (Some(name), Some(entity)) if saturation == Saturation::Required => {
                // A parameter may be the kind of a later one.
                for (&parameter, argument) in entity.parameters.iter().zip(&arguments) {
                    if let Some(kind) = lookup(&instantiation, parameter).filter(|_| !is_generated(parameter))
                    {
                        self.unify(kind, argument);
                    }
                }
                let Some(applied) = self.apply_entity(name, &entity, arguments, &instantiation, ty.span)
                else {
                    return (Type::error(), Type::error());
                };
                (if has_partial { self.expand_postponed(&applied, ty.span) } else { applied }, kind)
            }
            _ => (function.apply_all(arguments), kind),
        }
    }

    /// Gives the kind variables that were written to the arguments `@k`, and leaves the other arguments.
    fn apply_kind_arguments<'t>(
        &mut self,
        mut written: Vec<&'t resolved::Type>,
        instantiation: &Substitution,
    ) -> Vec<&'t resolved::Type> {
        let mut variables = instantiation.iter().filter(|(variable, _)| !is_generated(*variable));
        written.retain(|argument| {
            let TypeKind::Invisible(kind) = &argument.kind else { return true };
            let Some((_, meta)) = variables.next() else { return instantiation.is_empty() };
            let kind = self.convert_kind(kind);
            self.unify(meta, &kind);
            false
        });
        written
    }

    /// Inference could not be relied on with a quantifier inside a type constructor.
    fn monotype(&mut self, ty: Type, span: Span) -> Type {
        if !ty.has_quantifier() || self.unit.options.impredicative_types {
            return ty;
        }
        let diagnostic = Diagnostic::error(span, "a polymorphic type cannot be the argument of another type");
        self.diagnostics.report(diagnostic.hint("wrap it in a `newtype`"));
        Type::error()
    }

    fn convert_tuple(&mut self, components: &[&resolved::Type], hint: &Type) -> (Type, Type) {
        let mut kind = self.view().whnf(hint);
        if kind.as_meta().is_none() && !kind.is(known::constraint_kind()) {
            kind = type_kind();
        }
        let components = components
            .iter()
            .map(|component| {
                let converted = self.convert(component, &kind);
                let is_constraint = self.view().whnf(&kind).is(known::constraint_kind());
                if is_constraint { converted } else { self.monotype(converted, component.span) }
            })
            .collect();
        let holds_constraints = self.view().whnf(&kind).is(known::constraint_kind());
        match Type::tuple(components) {
            unit if holds_constraints && unit.name().is_some() => (unit.annotated(kind), constraint_kind()),
            tuple => (tuple, if holds_constraints { constraint_kind() } else { type_kind() }),
        }
    }

    fn instantiate_kind(&mut self, kind: &Type) -> (Type, Substitution) {
        let Shape::Forall(scheme) = kind.shape() else { return (kind.clone(), Substitution::new()) };
        let metas: Substitution =
            scheme.variables.iter().map(|&variable| (variable, self.store.fresh_kind())).collect();
        (scheme.body.substitute(&metas), metas)
    }

    /// Kinds themselves are not checked, and a quantifier within one moves out to its declaration.
    pub fn convert_kind(&mut self, kind: &resolved::Type) -> Type {
        let (head, written) = written_spine(kind);
        let visible = written.into_iter().filter(|argument| !matches!(argument.kind, TypeKind::Invisible(_)));
        let arguments: Vec<Type> = visible.map(|argument| self.convert_kind(argument)).collect();
        let function = match &head.kind {
            TypeKind::Variable(variable) => {
                self.variables.types.get(variable).map_or_else(|| Type::bound(*variable), |it| it.ty.clone())
            }
            TypeKind::Constructor(name) if *name == known::natural() => Type::named(known::natural_kind()),
            TypeKind::Constructor(name) => {
                let Some(entity) = self.entities.ty(*name) else {
                    return Type::named(*name).apply_all(arguments);
                };
                let instantiation = self.instantiate_kind(&entity.kind).1;
                let applied = self.apply_entity(*name, &entity, arguments, &instantiation, kind.span);
                return applied.map_or_else(Type::error, |applied| as_kind(&self.store.settle(&applied)));
            }
            TypeKind::Promoted(name) => Type::promoted(*name),
            TypeKind::Function(parameter, result) => {
                Type::function(self.convert_kind(parameter), self.convert_kind(result))
            }
            TypeKind::Forall(_, inner) | TypeKind::Annotated(inner, _) => self.convert_kind(inner),
            _ => self.store.fresh_kind(),
        };
        function.apply_all(arguments)
    }

    fn kind_mismatch(&self, span: Span, expected: &Type, found: &Type) -> Diagnostic {
        let text = self.unit.excerpt(span);
        let [expected_text, found_text] = self.view().show_all([expected, found]);
        let ((wanted, wanted_result), (taken, result)) =
            (self.view().split_functions(expected), self.view().split_functions(found));
        let is_constraint = |kind: &Type| self.view().whnf(kind).is(known::constraint_kind());
        let diagnostic = if is_constraint(&result) && !is_constraint(&wanted_result) {
            Diagnostic::error(span, format!("`{text}` is a class constraint, but a type is needed here"))
                .hint("constraints go before `=>`, as in `Num a => a -> a`")
        } else if is_constraint(&wanted_result) && !is_constraint(&result) {
            Diagnostic::error(span, format!("`{text}` is a type, but a class is needed here"))
        } else if taken.len() > wanted.len() {
            Diagnostic::error(
                span,
                format!("`{text}` needs {}", count(taken.len() - wanted.len(), "more type argument")),
            )
        } else if taken.len() < wanted.len() && self.view().whnf(&result).as_meta().is_none() {
            let title = format!("a type that takes {} is needed here", count(wanted.len(), "argument"));
            Diagnostic::error(span, format!("{title}, but `{text}` takes {}", count(taken.len(), "argument")))
        } else {
            Diagnostic::error(span, format!("`{text}` has the wrong kind"))
        };
        diagnostic.label(format!("expected kind `{expected_text}`, found kind `{found_text}`"))
    }
}
