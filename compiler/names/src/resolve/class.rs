//! Classes and instances.

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Symbol};
use gmc_syntax::Extension;
use gmc_syntax::ast::{self, Declaration};
use rustc_hash::FxHashMap;

use super::binding::Annotations;
use super::deriving::has_generic_default;
use super::state::{Resolver, repeated};
use crate::resolved::{
    Class, Equation, Function, Instance, InstanceBody, InstanceContext, Method, Module, Name, Overlap, Type,
    TypeBinder, TypeBody, TypeDeclaration,
};

/// The signatures of a class's methods, as written and as resolved.
type Signatures<'c> = FxHashMap<Symbol, (&'c ast::Type, &'c Type)>;

impl Resolver<'_> {
    /// Resolves a class, whose parameters are in scope, but for its default methods.
    pub(super) fn class(&mut self, class: &ast::Class) -> Class {
        let position = |this: &mut Self, name: &ast::Name| {
            spend(class.head.parameters.len() as u64 / 8);
            class
                .head
                .parameters
                .iter()
                .position(|parameter| parameter.name.text == name.text)
                .unwrap_or_else(|| {
                    this.report(Diagnostic::error(
                        name.span,
                        format!("`{name}` is not a parameter of the class"),
                    ));
                    0
                })
        };
        let dependencies = self.each(&class.dependencies, |this, (from, to)| {
            (this.each(from, position), this.each(to, position))
        });
        let (mut methods, mut equations) = (Vec::new(), Vec::new());
        for member in &class.body {
            if let Declaration::Signature(names, ty) = member {
                methods.extend(self.each(names, |this, name| Method {
                    span: name.span,
                    name: this.own(name.text),
                    ty: this.signature(ty),
                    default: None,
                }));
            } else if let Declaration::DefaultSignature(_, ty) = member {
                // For the types that it makes the class depend on.
                self.signature(ty);
            } else if let Declaration::Equation(equation) = member {
                equations.push(self.equation(equation, None));
            }
        }
        let family = |member: &Declaration| {
            if let Declaration::Family(head, _) = member { Some(self.own(head.name.text)) } else { None }
        };
        let families = class.body.iter().filter_map(family).collect();
        Class {
            superclasses: self.each(&class.context, Self::ty),
            dependencies,
            methods,
            families,
            equations,
        }
    }

    pub(super) fn default_methods(&mut self, class: &ast::Class, resolved: &mut TypeDeclaration) {
        let mut annotations = Annotations::of_pragmas(&class.body);
        for member in &class.body {
            if let Declaration::DefaultSignature(names, ty) = member {
                self.remark(&mut annotations.signatures, names, ty, "default signature");
            }
        }
        // The `forall` of a method's signature scopes over its default, unless that has a signature too.
        let TypeBody::Class(Class { methods, .. }) = &resolved.body else { return };
        let written = class.body.iter().flat_map(|member| match member {
            Declaration::Signature(names, ty) => vec![ty; names.len()],
            _ => Vec::new(),
        });
        let mut signatures: Signatures = methods
            .iter()
            .zip(written)
            .map(|(method, written)| (method.name.name, (written, &method.ty)))
            .collect();
        signatures.retain(|name, _| !annotations.signatures.contains_key(name));
        let defaults =
            self.methods(Some(resolved.name), &resolved.parameters, &class.body, &annotations, &signatures);
        let mut defaults: FxHashMap<_, _> =
            defaults.into_iter().map(|default| (default.name, default)).collect();
        if let TypeBody::Class(class) = &mut resolved.body {
            for method in &mut class.methods {
                method.default = defaults.remove(&Name::Global(method.name));
            }
        }
    }

    pub(super) fn instance(&mut self, instance: &ast::Instance, module: &mut Module) {
        let (variables, context, head) = self.scoped(|this| {
            let (variables, body) = match &instance.ty.kind {
                ast::TypeKind::Forall(binders, body) => (this.type_binders(binders), &**body),
                _ => (this.bind_free_variables([&instance.ty]), &instance.ty),
            };
            match &body.without_parentheses().kind {
                ast::TypeKind::Qualified(context, head) => {
                    (variables, this.each(context, Self::ty), this.ty(head))
                }
                _ => (variables, Vec::new(), this.ty(body)),
            }
        });
        let class = self.class_of(&head);
        let is_generic = instance.body.is_empty() && class.is_some_and(has_generic_default);
        let body = match instance.strategy.as_ref().or(is_generic.then_some(&ast::Strategy::Stock)) {
            Some(strategy) => {
                class.and_then(|class| self.standalone_deriving(class, &head, &variables, strategy))
            }
            None => {
                let annotations = self.annotations(&instance.body);
                if let Some((_, &(span, _))) = annotations.fixities.first() {
                    self.report(Diagnostic::error(
                        span,
                        "a fixity belongs with the class, not in an instance",
                    ));
                }
                Some(InstanceBody::Written(self.methods(
                    class,
                    &variables,
                    &instance.body,
                    &annotations,
                    &Signatures::default(),
                )))
            }
        };
        for member in &instance.body {
            if let Declaration::Equation(equation) = member {
                let own = self.scoped(|this| {
                    this.bind_all(&variables);
                    this.equation(equation, class)
                });
                spend(8 * (1 + context.len() + variables.len()) as u64);
                let instance = std::iter::once(&head).chain(&context).cloned().collect();
                let variables = [&variables[..], &own.variables].concat();
                module.equations.push(Equation { variables, instance, ..own });
            }
        }
        let (context, overlap) = (InstanceContext::Written(context), self.overlap(instance.overlap));
        module.instances.extend(body.map(|body| Instance { variables, context, head, overlap, body }));
    }

    fn overlap(&self, pragma: Option<ast::Overlap>) -> Overlap {
        use ast::Overlap::*;
        let by_extension =
            [(Extension::IncoherentInstances, Incoherent), (Extension::OverlappingInstances, Overlaps)];
        let pragma =
            pragma.or_else(|| Some(by_extension.into_iter().find(|&(extension, _)| self.has(extension))?.1));
        Overlap {
            overlapping: pragma.is_some_and(|pragma| pragma != Overlappable),
            overlappable: pragma.is_some_and(|pragma| pragma != Overlapping),
            incoherent: pragma == Some(Incoherent),
        }
    }

    /// The functions among the members of a class or an instance, over which `variables` scope.
    fn methods(
        &mut self,
        class: Option<Global>,
        variables: &[TypeBinder],
        members: &[Declaration],
        annotations: &Annotations,
        signatures: &Signatures,
    ) -> Vec<Function> {
        let children =
            class.map_or(&[][..], |class| self.scope.children(class)).iter().map(|&id| self.scope[id].name);
        let methods: FxHashMap<_, _> = children.map(|method| (method.name, method)).collect();
        spend(methods.len() as u64);
        let (mut functions, mut defined) = (Vec::new(), FxHashMap::default());
        for member in members {
            if let Declaration::Pattern(pattern, _) = member {
                let error =
                    Diagnostic::error(pattern.span, "a method is defined by equations, not by a pattern");
                self.report(error.hint("an argument with a constructor or an operator needs parentheses"));
            }
            let &Declaration::Function(name, ref clauses) = member else { continue };
            if let Some(first) = defined.insert(name.text, name.span) {
                self.report(repeated(name, first, "definition"));
            }
            let method = methods.get(&name.text).copied().unwrap_or_else(|| {
                if let Some(class) = class {
                    let title = format!("`{name}` is not a visible method of the class `{}`", class.name);
                    self.report(self.with_guess(
                        Diagnostic::error(name.span, title),
                        name.text,
                        methods.keys().copied(),
                    ));
                }
                self.own(name.text)
            });
            self.unknowns.start_top_level_binding();
            functions.push(self.scoped(|this| {
                this.bind_again(variables);
                if let Some((written, resolved)) = signatures.get(&name.text) {
                    this.bind_scoped_variables(written, resolved);
                }
                this.function(name, Name::Global(method), clauses, annotations)
            }));
        }
        self.check_remarks(&annotations.signatures, &defined, "type signature");
        functions
    }
}
