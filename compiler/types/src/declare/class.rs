//! Classes: the types and selectors of their methods.
//!
//! ```text
//! class Eq a => Ord a where        Ord$1 = λ(Ord$dictionary s _). s
//!   (<) :: a -> a -> Bool          (<)   = λ(Ord$dictionary _ m). m
//! ```

use gmc_enriched::Role;
use gmc_names::resolved::{self, TypeBody, TypeDeclaration};
use gmc_source::Diagnostic;

use super::{Declared, Declarer};
use crate::code::selector;
use crate::entity::{Class, Method, Value, ValueSort, superclass_member};
use crate::ty::{Scheme, Type, type_kind};

impl Declarer<'_, '_> {
    pub(super) fn declare_class(&mut self, declared: &Declared, source: &resolved::Class) -> Class {
        let name = declared.source.name;
        let mut superclasses = self.converter().convert_context(&source.superclasses);
        let leads_back = |superclass: &Type| {
            self.view()
                .consequences(superclass)
                .iter()
                .any(|inherited| self.view().head_name(inherited) == Some(name))
        };
        if let Some(circular) =
            superclasses.iter().find(|it| !self.unit.options.undecidable_superclasses && leads_back(it))
        {
            let title = format!("the class `{}` is a superclass of itself", name.name);
            self.diagnostics.report(
                Diagnostic::error(declared.source.span, title)
                    .label(format!("by way of `{}`", self.view().show(circular))),
            );
            superclasses.clear();
        }
        let mut methods = Vec::new();
        for method in &source.methods {
            let own = self.converter().convert(&method.ty, &type_kind());
            let (variables, kinds) = (declared.variables.clone(), self.kinds_of(&declared.variables));
            let ty =
                Type::quantified(Scheme { variables, kinds, context: vec![declared.applied()], body: own });

            self.entities.declare_value(method.name, Value { ty, sort: ValueSort::Method { class: name } });
            let signature = method.default.as_ref().and_then(|default| default.signature.as_ref());
            let default_signature =
                signature.map(|signature| self.converter().convert(signature, &type_kind()));
            methods.push(Method {
                name: method.name,
                has_default: method.default.is_some(),
                default_signature,
            });
        }
        let equations =
            source.equations.iter().filter_map(|equation| self.equation(equation, None)).collect();
        let class = Class {
            superclasses,
            dependencies: source.dependencies.clone(),
            methods,
            families: source.families.clone(),
            equations,
        };
        let dictionary = class.dictionary(name);
        let superclass_selectors =
            (0..class.superclasses.len()).map(|position| superclass_member(name, position));
        for (position, member) in
            superclass_selectors.chain(class.methods.iter().map(|method| method.name)).enumerate()
        {
            let body = selector(self.unit.supply(), &dictionary, position);
            self.translation.define(member, body, Role::Plain);
        }
        class
    }

    /// The dependencies of a class bear on its methods, so this waits until its whole group is declared.
    pub(super) fn check_methods_unambiguous(&mut self, declaration: &TypeDeclaration) {
        let TypeBody::Class(class) = &declaration.body else { return };
        for method in &class.methods {
            if let Some(value) = self.entities.value(method.name) {
                self.converter().check_unambiguous(
                    &value.ty,
                    method.ty.span,
                    &format!("the type of `{}`", method.name.name),
                );
            }
        }
    }
}
