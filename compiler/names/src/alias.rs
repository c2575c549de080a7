//! Type synonyms, as far as deriving needs to see through them.

use gmc_source::work::spend;
use gmc_source::{Global, Span};
use serde::{Deserialize, Serialize};

use crate::resolved::{Type, TypeBinder, TypeBody, TypeDeclaration, TypeKind};

/// A synonym with parameters, in a form that can be kept in an interface.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Synonym {
    arity: usize,
    meaning: Template,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
enum Template {
    Parameter(usize),
    Constructor(Global),
    Apply(Box<Template>, Box<Template>),
    Function(Box<Template>, Box<Template>),
}

impl Synonym {
    /// Gives nothing for a declaration whose expansion would not help deriving.
    pub fn of(declaration: &TypeDeclaration) -> Option<Synonym> {
        let TypeBody::Synonym(meaning) = &declaration.body else { return None };
        let parameters = Some(&declaration.parameters).filter(|parameters| !parameters.is_empty())?;
        Some(Synonym { arity: parameters.len(), meaning: Template::of(meaning, parameters)? })
    }

    /// What it means with these arguments, if they are enough and that is within the budget of nodes.
    pub fn apply(&self, span: Span, arguments: &[&Type], budget: &mut usize) -> Option<Type> {
        let (given, extra) = arguments.split_at_checked(self.arity)?;
        let meaning = self.meaning.fill(span, given, budget)?;
        spend(extra.iter().copied().map(size).sum::<usize>() as u64);
        Some(meaning.apply(extra.iter().copied().cloned()))
    }
}

impl Template {
    fn of(ty: &Type, parameters: &[TypeBinder]) -> Option<Template> {
        spend(1 + parameters.len() as u64 / 16);
        let part = |ty| Template::of(ty, parameters).map(Box::new);
        Some(match &ty.kind {
            TypeKind::Variable(local) => {
                Template::Parameter(parameters.iter().position(|binder| binder.variable == *local)?)
            }
            TypeKind::Constructor(name) => Template::Constructor(*name),
            TypeKind::Apply(function, argument) => Template::Apply(part(function)?, part(argument)?),
            TypeKind::Function(argument, result) => Template::Function(part(argument)?, part(result)?),
            _ => return None,
        })
    }

    fn fill(&self, span: Span, arguments: &[&Type], budget: &mut usize) -> Option<Type> {
        spend(2);
        *budget = budget.checked_sub(if let Template::Parameter(position) = self {
            size(arguments[*position])
        } else {
            1
        })?;
        let mut part = |template: &Template| template.fill(span, arguments, budget).map(Box::new);
        let kind = match self {
            Template::Parameter(position) => arguments[*position].kind.clone(),
            Template::Constructor(name) => TypeKind::Constructor(*name),
            Template::Apply(function, argument) => TypeKind::Apply(part(function)?, part(argument)?),
            Template::Function(argument, result) => TypeKind::Function(part(argument)?, part(result)?),
        };
        Some(Type { span, kind })
    }
}

fn size(ty: &Type) -> usize {
    spend(1);
    1 + match &ty.kind {
        TypeKind::Apply(left, right) | TypeKind::Function(left, right) => size(left) + size(right),
        TypeKind::Forall(_, body) | TypeKind::Qualified(_, body) | TypeKind::Annotated(body, _) => size(body),
        _ => 0,
    }
}
