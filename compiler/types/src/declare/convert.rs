//! From written types to the checker's: kinds are checked, and synonyms expanded.
//!
//! Kinds are types too, and share their unifier, but they matter only here: inference never looks at them.

use gmc_enriched::Local;
use gmc_names::known;
use gmc_names::resolved::{self, TypeBinder, TypeKind};
use gmc_source::{Diagnostic, Global, Span};

use crate::checker::{Checker, TypeVariable};
use crate::entity::{TypeDefinition, TypeEntity};
use crate::report::count;
use crate::ty::{Contents, Shape, Substitution, Type, assign};

pub fn type_kind() -> Type {
    Type::named(known::type_kind())
}

pub fn constraint_kind() -> Type {
    Type::named(known::constraint_kind())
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

impl Checker<'_> {
    /// The metas of kinds belong to no scope.
    pub fn fresh_kind(&mut self) -> Type {
        self.meta_at(u32::MAX)
    }

    pub fn bind_type_variables(&mut self, binders: &[TypeBinder]) -> Vec<Local> {
        for binder in binders {
            let kind = match &binder.kind {
                Some(kind) => self.convert_kind(kind),
                None => self.fresh_kind(),
            };
            self.type_variables
                .insert(binder.variable, TypeVariable { kind, ty: Type::bound(binder.variable) });
        }
        binders.iter().map(|binder| binder.variable).collect()
    }

    /// The type of a value.
    pub fn convert_signature(&mut self, ty: &resolved::Type) -> Type {
        let converted = self.convert(ty, &type_kind());
        self.check_unambiguous(&converted, ty.span, "the type");
        converted
    }

    /// The constraints, with tuples flattened. `HasCallStack` stands for nothing.
    pub fn convert_context(&mut self, context: &[resolved::Type]) -> Vec<Type> {
        let mut pending: Vec<Type> =
            context.iter().map(|written| self.convert(written, &constraint_kind())).collect();
        let mut flattened = Vec::new();
        pending.reverse();
        while let Some(predicate) = pending.pop() {
            let (head, arguments) = self.spine(&predicate);
            if head.name().and_then(known::tuple_size).is_some() {
                pending.extend(arguments.into_iter().rev());
            } else if !head.is(known::has_call_stack_class()) {
                flattened.push(predicate);
            }
        }
        flattened
    }

    pub fn convert(&mut self, ty: &resolved::Type, kind: &Type) -> Type {
        let (converted, found) = self.convert_inferring(ty, kind);
        if self.unify(kind, &found).is_empty() {
            return converted;
        }
        let diagnostic = self.kind_mismatch(ty.span, kind, &found);
        self.report(diagnostic);
        Type::error()
    }

    /// Converts a type that may have wildcards.
    pub fn convert_partial(&mut self, ty: &resolved::Type, kind: &Type) -> Type {
        let earlier = self.wildcards.len();
        let converted = self.convert(ty, kind);
        self.wildcards.truncate(earlier);
        converted
    }

    /// Gives the type and its kind. `hint` only tells tuples of constraints from those of types.
    fn convert_inferring(&mut self, ty: &resolved::Type, hint: &Type) -> (Type, Type) {
        match &ty.kind {
            TypeKind::Variable(variable) => match self.type_variables.get(variable) {
                Some(TypeVariable { kind, ty }) => (ty.clone(), kind.clone()),
                None => (Type::bound(*variable), self.fresh_kind()),
            },
            TypeKind::Constructor(_) | TypeKind::Apply(..) => self.convert_application(ty, hint),
            TypeKind::Promoted(name) => {
                let kind =
                    self.entities.constructor(*name).map_or(Type::error(), |constructor| constructor.ty());
                (Type::promoted(*name), self.instantiate_kind(&kind))
            }
            TypeKind::Function(parameter, result) => {
                let function =
                    Type::function(self.convert(parameter, &type_kind()), self.convert(result, &type_kind()));
                (function, type_kind())
            }
            TypeKind::Forall(binders, body) => {
                let variables = self.bind_type_variables(binders);
                let (context, body) = match &body.kind {
                    TypeKind::Qualified(context, body) => (self.convert_context(context), body),
                    _ => (Vec::new(), body),
                };
                (Type::forall(variables, context, self.convert(body, &type_kind())), type_kind())
            }
            TypeKind::Qualified(context, body) => {
                let context = self.convert_context(context);
                (Type::forall(Vec::new(), context, self.convert(body, &type_kind())), type_kind())
            }
            TypeKind::Annotated(inner, kind) => {
                let kind = self.convert_kind(kind);
                (self.convert(inner, &kind), kind)
            }
            TypeKind::Natural(number) => (Type::natural(*number), Type::named(known::natural_kind())),
            TypeKind::Text(text) => (Type::text(text), Type::named(known::symbol_kind())),
            TypeKind::Wildcard => {
                let meta = self.fresh_meta();
                self.wildcards.extend((!self.options.partial_signatures).then(|| (ty.span, meta.clone())));
                (meta, self.fresh_kind())
            }
        }
    }

    fn convert_application(&mut self, ty: &resolved::Type, hint: &Type) -> (Type, Type) {
        let (head, written) = written_spine(ty);
        let (function, entity, head_kind) = match head.kind {
            TypeKind::Constructor(name) if known::tuple_size(name) == Some(written.len()) => {
                return self.convert_tuple(&written, hint);
            }
            TypeKind::Constructor(name) => {
                let entity = self.entities.ty(name);
                let kind =
                    entity.as_ref().map_or(Type::error(), |entity| self.instantiate_kind(&entity.kind));
                (Type::named(name), entity, kind)
            }
            _ => {
                let unknown = self.fresh_kind();
                let (function, kind) = self.convert_inferring(head, &unknown);
                (function, None, kind)
            }
        };
        let (mut kind, mut arguments) = (head_kind, Vec::new());
        for argument in &written {
            let (parameter, result) = (self.fresh_kind(), self.fresh_kind());
            if !self.unify(&kind, &Type::function(parameter.clone(), result.clone())).is_empty() {
                let (name, takes) = (self.excerpt(head.span), count(arguments.len(), "argument"));
                let title = format!("`{name}` takes {takes}, but is given {}", written.len());
                self.report(Diagnostic::error(ty.span, title).also(argument.span, "this is one too many"));
                return (Type::error(), Type::error());
            }
            let converted = self.convert(argument, &parameter);
            let is_synonym =
                entity.as_ref().is_some_and(|entity| matches!(entity.definition, TypeDefinition::Synonym(_)));
            arguments.push(if is_synonym || function.is(known::arrow()) {
                converted
            } else {
                self.monotype(converted, argument.span)
            });
            kind = result;
        }
        match (function.name(), entity) {
            (Some(name), Some(entity)) => self
                .apply_entity(name, &entity, arguments, ty.span)
                .map_or((Type::error(), Type::error()), |applied| (applied, kind)),
            _ => (function.apply_all(arguments), kind),
        }
    }

    /// Inference could not be relied on with a quantifier inside a type constructor.
    fn monotype(&mut self, ty: Type, span: Span) -> Type {
        if !ty.has_quantifier() {
            return ty;
        }
        let diagnostic = Diagnostic::error(span, "a polymorphic type cannot be the argument of another type");
        self.report(diagnostic.hint("wrap it in a `newtype`"));
        Type::error()
    }

    fn convert_tuple(&mut self, components: &[&resolved::Type], hint: &Type) -> (Type, Type) {
        let mut kind = self.view(hint);
        if kind.as_meta().is_none() && !kind.is(known::constraint_kind()) {
            kind = type_kind();
        }
        let components = components
            .iter()
            .map(|component| {
                let converted = self.convert(component, &kind);
                self.monotype(converted, component.span)
            })
            .collect();
        let holds_constraints = self.view(&kind).is(known::constraint_kind());
        (Type::tuple(components), if holds_constraints { constraint_kind() } else { type_kind() })
    }

    fn apply_entity(
        &mut self,
        name: Global,
        entity: &TypeEntity,
        mut arguments: Vec<Type>,
        span: Span,
    ) -> Option<Type> {
        let (arity, given) = (entity.parameters.len(), arguments.len());
        let noun = match entity.definition {
            TypeDefinition::Synonym(_) => "synonym",
            TypeDefinition::Family { .. } => "family",
            _ => return Some(Type::named(name).apply_all(arguments)),
        };
        if given < arity {
            let title = format!(
                "the type {noun} `{}` needs {}, but is given {given}",
                name.name,
                count(arity, "argument")
            );
            self.report(
                Diagnostic::error(span, title).note(format!("a type {noun} cannot be partly applied")),
            );
            return None;
        }
        let extra = arguments.split_off(arity);
        let TypeDefinition::Synonym(meaning) = &entity.definition else {
            return Some(Type::new(Shape::Family(name, arguments)).apply_all(extra));
        };
        let meaning =
            self.expand(meaning, &assign(&entity.parameters, &arguments)).apply_all(extra.iter().cloned());
        let written = Type::named(name).apply_all(arguments.iter().chain(&extra).map(Type::as_written));
        Some(self.limited(Type::new(Shape::Synonym { written, meaning }), span))
    }

    /// Substitutes, and renames what the type binds so that it captures nothing.
    fn expand(&mut self, ty: &Type, substitution: &Substitution) -> Type {
        ty.rewrite(Contents::BOUND, &mut |part| match part.shape() {
            Shape::Bound(_) => Some(part.substitute(substitution)),
            Shape::Synonym { written, meaning } => {
                let abbreviated: Substitution =
                    substitution.iter().map(|(variable, ty)| (*variable, ty.as_written())).collect();
                Some(Type::new(Shape::Synonym {
                    written: written.substitute(&abbreviated),
                    meaning: self.expand(meaning, substitution),
                }))
            }
            Shape::Forall(scheme) => {
                let variables: Vec<Local> =
                    scheme.variables.iter().map(|bound| self.fresh_local(bound.name)).collect();
                let renaming =
                    scheme.variables.iter().copied().zip(variables.iter().copied().map(Type::bound));
                let inner = renaming.chain(substitution.iter().cloned()).collect();
                let context = scheme.context.iter().map(|predicate| self.expand(predicate, &inner)).collect();
                Some(Type::forall(variables, context, self.expand(&scheme.body, &inner)))
            }
            _ => None,
        })
    }

    pub(super) fn instantiate_kind(&mut self, kind: &Type) -> Type {
        let Shape::Forall(scheme) = kind.shape() else { return kind.clone() };
        let metas: Substitution =
            scheme.variables.iter().map(|&variable| (variable, self.fresh_kind())).collect();
        scheme.body.substitute(&metas)
    }

    /// A variable in a kind is a meta, which is generalized with its declaration.
    pub(super) fn convert_kind(&mut self, kind: &resolved::Type) -> Type {
        let (head, written) = written_spine(kind);
        let arguments: Vec<Type> = written.into_iter().map(|argument| self.convert_kind(argument)).collect();
        let function = match &head.kind {
            TypeKind::Variable(variable) => {
                let fresh = self.fresh_kind();
                self.kind_variables.entry(*variable).or_insert(fresh).clone()
            }
            TypeKind::Constructor(name) => {
                let Some(entity) = self.entities.ty(*name) else {
                    return Type::named(*name).apply_all(arguments);
                };
                return self.apply_entity(*name, &entity, arguments, kind.span).unwrap_or_else(Type::error);
            }
            TypeKind::Promoted(name) => Type::promoted(*name),
            TypeKind::Function(parameter, result) => {
                Type::function(self.convert_kind(parameter), self.convert_kind(result))
            }
            TypeKind::Forall(_, inner) | TypeKind::Annotated(inner, _) => self.convert_kind(inner),
            _ => self.fresh_kind(),
        };
        function.apply_all(arguments)
    }
}
