//! Classes: the types and selectors of their methods, and their defaults.
//!
//! ```text
//! class Eq a => Ord a where        Ord$1 = λ(Ord$dictionary s _). s
//!   (<) :: a -> a -> Bool          (<)   = λ(Ord$dictionary _ m). m
//! ```

use gmc_enriched::{Expr, Local, Role};
use gmc_names::resolved::{self, TypeBody, TypeDeclaration};
use gmc_source::{Diagnostic, Global};

use super::{Declared, type_kind};
use crate::checker::{Binder, Checker};
use crate::entity::{Class, Equation, Instance, Method, Value, ValueSort, default_method, superclass_member};
use crate::solve::{Expected, Why};
use crate::ty::{Shape, Substitution, Type};
use crate::view::Fit;

impl Checker<'_> {
    pub(super) fn declare_class(&mut self, declared: &Declared, source: &resolved::Class) -> Class {
        let name = declared.source.name;
        let mut superclasses = self.convert_context(&source.superclasses);
        let leads_back = |superclass: &Type| {
            self.consequences(superclass).iter().any(|inherited| self.head_name(inherited) == Some(name))
        };
        if let Some(circular) = superclasses.iter().find(|superclass| leads_back(superclass)) {
            let title = format!("the class `{}` is a superclass of itself", name.name);
            self.report(
                Diagnostic::error(declared.source.span, title)
                    .label(format!("by way of `{}`", self.show(circular))),
            );
            superclasses.clear();
        }
        let mut methods = Vec::new();
        for method in &source.methods {
            let own = self.convert(&method.ty, &type_kind());
            let ty = Type::forall(declared.parameters.clone(), vec![declared.applied()], own);

            self.entities.declare_value(method.name, Value { ty, sort: ValueSort::Method { class: name } });
            let signature = method.default.as_ref().and_then(|default| default.signature.as_ref());
            let default_signature = signature.map(|signature| self.convert(signature, &type_kind()));
            methods.push(Method {
                name: method.name,
                has_default: method.default.is_some(),
                default_signature,
            });
        }
        let equations =
            source.equations.iter().filter_map(|equation| self.equation(equation, None)).collect();
        let class = Class { superclasses, dependencies: source.dependencies.clone(), methods, equations };
        let dictionary = class.dictionary(name);
        let superclass_selectors =
            (0..class.superclasses.len()).map(|position| superclass_member(name, position));
        for (position, selector) in
            superclass_selectors.chain(class.methods.iter().map(|method| method.name)).enumerate()
        {
            let body = self.selector(&dictionary, position);
            self.define(selector, body, Role::Plain);
        }
        class
    }

    /// Gives the instance the default of each associated type that has no equation for it.
    pub(super) fn apply_type_defaults(&mut self, instance: &Instance) {
        let Some(entity) = self.entities.ty(instance.class) else { return };
        for (family, default) in entity.class().iter().flat_map(|class| &class.equations) {
            let Some(declaration) = self.entities.ty(*family) else { continue };
            // A family shares a parameter with its class by giving it the same name.
            let argument = |(parameter, own): (&Local, &Type)| {
                let shared = entity.parameters.iter().position(|other| other.name == parameter.name);
                shared.map_or(own, |position| &instance.arguments[position]).clone()
            };
            let arguments: Vec<Type> =
                declaration.parameters.iter().zip(&default.arguments).map(argument).collect();
            let others = self.entities.open_equations(*family);
            if others.iter().all(|other| self.fit_all(&other.arguments, &arguments).0 == Fit::No) {
                let result = default.result.substitute(&self.fit_all(&default.arguments, &arguments).1);
                self.entities.declare_equation(*family, Equation { arguments, result });
            }
        }
    }

    /// The type of a method where the class's parameters are these.
    pub(super) fn method_type(&self, method: Global, parameters: &Substitution) -> Type {
        match self.entities.value(method).as_ref().map(|value| value.ty.shape()) {
            Some(Shape::Forall(scheme)) => scheme.body.substitute(parameters),
            _ => Type::error(),
        }
    }

    /// Each default is a function of the dictionary that it is a part of.
    pub fn check_defaults(&mut self, declaration: &TypeDeclaration) {
        let (TypeBody::Class(source), Some(entity)) = (&declaration.body, self.entities.ty(declaration.name))
        else {
            return;
        };
        let Some(class) = entity.class() else { return };
        let parameters: Vec<Type> = entity.parameters.iter().copied().map(Type::bound).collect();
        let itself = Type::named(declaration.name).apply_all(parameters);
        self.scoped(|checker| {
            let assumed = checker.assume(&entity.parameters, &[itself], Binder::Class(declaration.span));
            checker.bring_into_scope(&assumed.rigids);
            for (method, source) in class.methods.iter().zip(&source.methods) {
                let Some(default) = &source.default else { continue };
                let (ty, span) = match (&method.default_signature, &default.signature) {
                    (Some(ty), Some(written)) => (ty.substitute(&assumed.rigids), written.span),
                    _ => (checker.method_type(method.name, &assumed.rigids), source.ty.span),
                };
                let expected = Expected::new(ty, Why::Signature(span));
                let body =
                    checker.check_polymorphic(default, &expected, Binder::Signature(method.name.name, span));
                let body = Expr::function(checker.parameters(&assumed.dictionaries), body);
                checker.define(default_method(method.name), body, default.role);
            }
        });
    }
}
