//! The expansion of type synonyms in the fields of a data type, since deriving goes by their structure.
//!
//! ```text
//! type Forest a = [Tree a]
//! data Tree a = Node a (Forest a)    ⇒    data Tree a = Node a [Tree a]
//! ```

use gmc_source::{Global, Span};
use serde::{Deserialize, Serialize};

use crate::entity::{Sort, spelling};
use crate::resolved::{Type, TypeBinder, TypeBody, TypeDeclaration, TypeKind};
use crate::{Scope, Space};

/// How many nodes the expansions in one field may make. Synonyms may be cyclic, which is the type
/// checker's to report, or grow exponentially.
const BUDGET: usize = 2000;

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
}

impl Template {
    fn of(ty: &Type, parameters: &[TypeBinder]) -> Option<Template> {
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

/// The declaration as deriving sees it, which has the fields' names as they were written too.
pub(crate) fn expand_fields(declaration: &TypeDeclaration, scope: &Scope) -> TypeDeclaration {
    let mut expanded = declaration.clone();
    if let TypeBody::Data(data) = &mut expanded.body {
        for field in data.constructors.iter_mut().flat_map(|constructor| &mut constructor.fields) {
            field.name = field.name.map(|name| Global { name: spelling(name), ..name });
            expand(&mut field.ty, scope, &mut { BUDGET });
        }
    }
    expanded
}

fn expand(ty: &mut Type, scope: &Scope, budget: &mut usize) {
    let mut arguments = Vec::new();
    let mut head = &*ty;
    while let TypeKind::Apply(function, argument) = &head.kind {
        arguments.push(&**argument);
        head = function;
    }
    arguments.reverse();
    if let TypeKind::Constructor(name) = head.kind
        && let Some(Sort::Alias(Some(synonym))) = scope.find(Space::Type, name).map(|id| &scope[id].sort)
        && let Some((given, extra)) = arguments.split_at_checked(synonym.arity)
        && let Some(meaning) = synonym.meaning.fill(ty.span, given, budget)
    {
        *ty = meaning.apply(extra.iter().copied().cloned());
        return expand(ty, scope, budget);
    }
    let mut rest = ty;
    loop {
        rest = match &mut rest.kind {
            TypeKind::Apply(function, argument) => {
                expand(argument, scope, budget);
                function
            }
            TypeKind::Function(argument, result) => {
                expand(argument, scope, budget);
                return expand(result, scope, budget);
            }
            TypeKind::Forall(_, body) | TypeKind::Qualified(_, body) => return expand(body, scope, budget),
            _ => return,
        };
    }
}

fn size(ty: &Type) -> usize {
    1 + match &ty.kind {
        TypeKind::Apply(left, right) | TypeKind::Function(left, right) => size(left) + size(right),
        TypeKind::Forall(_, body) | TypeKind::Qualified(_, body) | TypeKind::Annotated(body, _) => size(body),
        _ => 0,
    }
}
