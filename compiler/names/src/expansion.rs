//! The expansion of type synonyms in the fields of a data type, since deriving goes by their structure.
//!
//! ```text
//! type Forest a = [Tree a]
//! data Tree a = Node a (Forest a)    ⇒    data Tree a = Node a [Tree a]
//! ```

use gmc_source::Global;
use gmc_source::work::spend;

use crate::entity::{Sort, Space, spelling};
use crate::resolved::{Type, TypeBody, TypeDeclaration, TypeKind};
use crate::scope::Scope;

/// How many nodes the expansions in one field may make. Synonyms may be cyclic, which is the type
/// checker's to report, or grow exponentially.
const BUDGET: usize = 2000;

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
    spend(2);
    let mut arguments = Vec::new();
    let mut head = &*ty;
    while let TypeKind::Apply(function, argument) = &head.kind {
        arguments.push(&**argument);
        head = function;
    }
    arguments.reverse();
    if let TypeKind::Constructor(name) = head.kind
        && let Some(Sort::Alias(Some(synonym))) = scope.find(Space::Type, name).map(|id| &scope[id].sort)
        && let Some(meaning) = synonym.apply(ty.span, &arguments, budget)
    {
        *ty = meaning;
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
