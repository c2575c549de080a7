//! Applications of synonyms and families, which must have all of their arguments.

use std::rc::Rc;

use gmc_enriched::Local;
use gmc_names::resolved::INFERRED;
use gmc_source::{Diagnostic, Global, Span};

use super::Converter;
use crate::entity::{TypeDefinition, TypeEntity};
use crate::meter::REDUCTION_WORK;
use crate::print::count;
use crate::ty::{Contents, Scheme, Shape, Substitution, Type, assign};

impl Converter<'_> {
    pub(super) fn apply_entity(
        &mut self,
        name: Global,
        entity: &TypeEntity,
        mut arguments: Vec<Type>,
        kinds: &Substitution,
        span: Span,
    ) -> Option<Type> {
        let (arity, given) = (entity.parameters.len(), arguments.len());
        let noun = match entity.definition {
            TypeDefinition::Synonym(_) => "synonym",
            TypeDefinition::Family { .. } => "family",
            _ => {
                let kind = entity.open_result_kind(given).filter(|_| entity.class().is_none());
                let applied = Type::named(name).apply_all(arguments);
                return Some(kind.into_iter().fold(applied, |ty, kind| ty.annotated(kind.substitute(kinds))));
            }
        };
        if given < arity {
            let title = format!(
                "the type {noun} `{}` needs {}, but is given {given}",
                name.name,
                count(arity, "argument")
            );
            self.diagnostics.report(
                Diagnostic::error(span, title).note(format!("a type {noun} cannot be partly applied")),
            );
            return None;
        }
        let extra = arguments.split_off(arity);
        let TypeDefinition::Synonym(meaning) = &entity.definition else {
            arguments
                .extend(entity.open_result_kind(arity).map(|kind| Type::invisible(kind.substitute(kinds))));
            return Some(Type::new(Shape::Family(name, arguments)).apply_all(extra));
        };
        let substitution = [assign(&entity.parameters, &arguments), kinds.clone()].concat();
        let meaning = self.expand(meaning, &substitution).apply_all(extra.iter().cloned());
        let written = Type::named(name).apply_all(arguments.iter().chain(&extra).map(Type::as_written));
        Some(self.diagnostics.limit_size(Type::new(Shape::Synonym { written, meaning }), span))
    }

    pub(super) fn synonym(&self, name: Global) -> Option<Rc<TypeEntity>> {
        self.entities.ty(name).filter(|entity| matches!(entity.definition, TypeDefinition::Synonym(_)))
    }

    /// Expands the synonyms that were passed to another without all of their arguments, as `Id` is in
    /// `Pair Id`. Until then they stand in the type like constructors.
    pub(super) fn expand_postponed(&mut self, ty: &Type, span: Span) -> Type {
        ty.rewrite(Contents::CONSTRUCTOR, &mut |part| {
            if let Shape::Synonym { written, meaning } = part.shape() {
                return Some(Type::new(Shape::Synonym {
                    written: written.clone(),
                    meaning: self.expand_postponed(meaning, span),
                }));
            }
            let (mut head, mut arguments) = (part, Vec::new());
            while let Shape::Apply(function, argument) = head.shape() {
                arguments.insert(0, argument.clone());
                head = function;
            }
            let (name, synonym) = (head.name()?, self.synonym(head.name()?)?);
            let kinds = self.view().kinding().arguments_of(&synonym, &arguments);
            let expanded = self
                .apply_entity(name, &synonym, arguments, &kinds, span)
                .filter(|_| self.store.meter().spend(REDUCTION_WORK));
            Some(expanded.map_or_else(Type::error, |expanded| self.expand_postponed(&expanded, span)))
        })
    }

    /// Substitutes, and renames what the type binds so that it captures nothing.
    fn expand(&self, ty: &Type, substitution: &Substitution) -> Type {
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
                let variables: Vec<Local> = scheme
                    .variables
                    .iter()
                    .map(|bound| {
                        let fresh = self.unit.fresh_local(bound.name);
                        Local { id: fresh.id | (bound.id & INFERRED), ..fresh }
                    })
                    .collect();
                let renamed =
                    |old: &Local| variables[scheme.variables.iter().position(|it| it == old).unwrap_or(0)];
                let renaming =
                    scheme.variables.iter().copied().zip(variables.iter().copied().map(Type::bound));
                let inner = renaming.chain(substitution.iter().cloned()).collect();
                let context = scheme.context.iter().map(|predicate| self.expand(predicate, &inner)).collect();
                let kinds =
                    scheme.kinds.iter().map(|(old, kind)| (renamed(old), kind.substitute(&inner))).collect();
                Some(Type::quantified(Scheme {
                    variables,
                    kinds,
                    context,
                    body: self.expand(&scheme.body, &inner),
                }))
            }
            _ => None,
        })
    }
}
