//! The methods of instances, and the defaults of classes. They are checked after all other values.
//!
//! ```text
//! instance Ord a => Ord [a]        Ord$[]   = λd. Ord$dictionary (Ord$[]$1 d) (Ord$[]$< d)
//!   where (<) = e                  Ord$[]$1 = λd. Eq$[] (Ord$1 d)
//!                                  Ord$[]$< = λd. e
//! ```

use gmc_enriched::{Expr, Role};
use gmc_names::known;
use gmc_names::resolved::{Function, TypeBody, TypeDeclaration};
use gmc_source::{Diagnostic, Global, Span, Symbol};
use rustc_hash::FxHashMap;

use super::Inference;
use crate::declare::{Methods, OwnInstance};
use crate::entity::{Method, default_method, member, superclass_member};
use crate::origin::{Cause, Expected, Origin, Why};
use crate::store::Binder;
use crate::ty::{Shape, Substitution, Type, substitute_all};

/// The methods that an instance defines, by name.
type Functions<'m> = FxHashMap<Symbol, &'m Function>;

/// The instance whose methods are being checked, with its variables made rigid.
struct RigidInstance {
    span: Span,
    head: Type,
    /// The class's parameters.
    arguments: Substitution,
    dictionary: Expr,
}

impl Inference<'_, '_> {
    pub(super) fn check_instance(&mut self, own: &OwnInstance) {
        let mark = self.constraints.mark();
        self.store.meter().enter(own.span);
        if let Methods::Written(_) = own.methods {
            self.nested().define_instance(own);
        } else {
            // The compiler wrote this code, so it gets no warnings, and the `deriving` gets its errors.
            let checked = self.translation.marks.lifted.len();
            let head = Inference { matches: None, ..self.nested() }.define_instance(own);
            // It may also compare and show unlifted fields.
            self.translation.marks.lifted.truncate(checked);
            let deriving = Origin::new(own.span, Cause::Deriving(head));
            for origin in self.constraints.origins_since(mark) {
                if !matches!(*origin.cause, Cause::Superclass(_) | Cause::Literal(_)) {
                    *origin = deriving.clone();
                }
            }
        }
        self.solver().solve_since(mark);
    }

    /// Gives the head of the instance.
    fn define_instance(&mut self, own: &OwnInstance) -> Type {
        let (instance, span) = (&own.instance, own.span);
        let assumed =
            self.assume(&instance.variables, &instance.kinds, &instance.context, Binder::Instance(span));
        self.type_variables.bring_into_scope(&assumed.rigids, self.store);
        let head = instance.head().substitute(&assumed.rigids);
        let Some(entity) = self.entities.ty(instance.class) else { return head };
        let Some(class) = entity.class() else { return head };
        let parameters = self.evidence.parameters(&assumed.dictionaries);
        let applied = |name| Expr::Global(name).apply(parameters.iter().copied().map(Expr::Local));
        let arguments = self
            .view()
            .kinding()
            .arguments_of(&entity, &substitute_all(&instance.arguments, &assumed.rigids));
        let rigid = RigidInstance { span, head, arguments, dictionary: applied(instance.name) };

        let mut parts = Vec::new();
        for (position, superclass) in class.superclasses.iter().enumerate() {
            let origin = Origin::new(span, Cause::Superclass(rigid.head.clone()));
            let evidence = self.want(superclass.substitute(&rigid.arguments), origin);
            parts.push((
                superclass_member(instance.name, position),
                self.translation.dictionary(evidence),
                Role::Plain,
            ));
        }
        let reused = match &own.methods {
            Methods::Reused(predicate) => {
                Some(self.want(predicate.substitute(&assumed.rigids), Origin::new(span, Cause::Use)))
            }
            _ => None,
        };
        let functions = match own.methods {
            Methods::Written(functions) | Methods::Derived(functions) => functions,
            Methods::Reused(_) => &[],
        };
        let functions: Functions =
            functions.iter().map(|function| (function.name.symbol(), function)).collect();
        for method in &class.methods {
            let function = functions.get(&method.name.name);
            let body = match (reused, function) {
                (Some(reused), _) => Expr::Global(method.name).apply([self.translation.dictionary(reused)]),
                (None, Some(function)) => self.check_method(method, function, &rigid),
                (None, None) => self.omitted_method(method, &rigid),
            };
            parts.push((
                member(instance.name, &method.name.name),
                body,
                function.map_or(Role::Plain, |it| it.role),
            ));
        }
        if reused.is_none() {
            self.warn_of_omissions(&class.methods, &functions, &rigid);
        }
        let dictionary = Expr::Constructor(class.dictionary(instance.class))
            .apply(parts.iter().map(|part| applied(part.0)));
        for (name, body, role) in parts.into_iter().chain([(instance.name, dictionary, Role::Dictionary)]) {
            self.translation.define(name, Expr::function(parameters.iter().copied(), body), role);
        }
        rigid.head
    }

    fn warn_of_omissions(&mut self, methods: &[Method], functions: &Functions, rigid: &RigidInstance) {
        let omitted =
            methods.iter().filter(|method| !method.has_default && !functions.contains_key(&method.name.name));
        let omitted: Vec<String> = omitted.map(|method| format!("`{}`", method.name.name)).collect();
        if !omitted.is_empty() {
            let title = format!(
                "the instance `{}` does not define {}",
                self.view().show(&rigid.head),
                omitted.join(", ")
            );
            self.diagnostics.report(
                Diagnostic::warning(rigid.span, title)
                    .note("calling a method that has no definition or default fails"),
            );
        }
    }

    fn check_method(&mut self, method: &Method, function: &Function, rigid: &RigidInstance) -> Expr {
        let name = method.name.name;
        let expected = Expected::new(self.method_type(method.name, &rigid.arguments), Why::Method(name));
        let Some(written) = &function.signature else {
            return self.check_polymorphic(function, &expected, Binder::Method(name, function.span));
        };
        let signature =
            Expected::new(self.converter().convert_signature(written), Why::Signature(written.span));
        let body = self.check_polymorphic(function, &signature, Binder::Signature(name, written.span));
        self.subsume(body, signature.ty, &expected, Binder::Method(name, function.span), written.span)
    }

    fn omitted_method(&mut self, method: &Method, rigid: &RigidInstance) -> Expr {
        let (name, span) = (method.name.name, rigid.span);
        let default = Expr::Global(default_method(method.name)).apply([rigid.dictionary.clone()]);
        if let Some(signature) = &method.default_signature {
            let expected = Expected::new(self.method_type(method.name, &rigid.arguments), Why::Method(name));
            return self.subsume(
                default,
                signature.substitute(&rigid.arguments),
                &expected,
                Binder::Method(name, span),
                span,
            );
        }
        if method.has_default {
            return default;
        }
        self.failure_at(
            span,
            known::missing_method(),
            &format!("No instance nor default method for class operation {name}"),
        )
    }

    /// The type of a method where the class's parameters are these.
    fn method_type(&self, method: Global, parameters: &Substitution) -> Type {
        match self.entities.value(method).as_ref().map(|value| value.ty.shape()) {
            Some(Shape::Forall(scheme)) => scheme.body.substitute(parameters),
            _ => Type::error(),
        }
    }

    /// Each default is a function of the dictionary that it is a part of.
    pub(super) fn check_defaults(&mut self, declaration: &TypeDeclaration) {
        let (TypeBody::Class(source), Some(entity)) = (&declaration.body, self.entities.ty(declaration.name))
        else {
            return;
        };
        let Some(class) = entity.class() else { return };
        let parameters: Vec<Type> = entity.parameters.iter().copied().map(Type::bound).collect();
        let itself = Type::named(declaration.name).apply_all(parameters);
        self.scoped(|inner| {
            let assumed = inner.assume(
                &entity.variables(),
                &entity.kinds(),
                &[itself],
                Binder::Class(declaration.span),
            );
            inner.type_variables.bring_into_scope(&assumed.rigids, inner.store);
            for (method, source) in class.methods.iter().zip(&source.methods) {
                let Some(default) = &source.default else { continue };
                let (ty, span) = match (&method.default_signature, &default.signature) {
                    (Some(ty), Some(written)) => (ty.substitute(&assumed.rigids), written.span),
                    _ => (inner.method_type(method.name, &assumed.rigids), source.ty.span),
                };
                let expected = Expected::new(ty, Why::Signature(span));
                let body =
                    inner.check_polymorphic(default, &expected, Binder::Signature(method.name.name, span));
                let body = Expr::function(inner.evidence.parameters(&assumed.dictionaries), body);
                inner.translation.define(default_method(method.name), body, default.role);
            }
        });
    }
}
