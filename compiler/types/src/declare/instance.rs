//! Instances: their heads are declared before any value is checked, and their methods after all are.
//!
//! ```text
//! instance Ord a => Ord [a]        Ord$[]   = λd. Ord$dictionary (Ord$[]$1 d) (Ord$[]$< d)
//!   where (<) = e                  Ord$[]$1 = λd. Eq$[] (Ord$1 d)
//!                                  Ord$[]$< = λd. e
//! ```

use std::rc::Rc;

use gmc_enriched::{Expr, Local, Role};
use gmc_names::known;
use gmc_names::resolved::{self, Function, InstanceBody, InstanceContext, Module, Overlap};
use gmc_source::{Diagnostic, Global, Span};
use rustc_hash::FxHashMap;

use super::constraint_kind;
use crate::checker::{Binder, Checker};

use crate::entity::{Instance, Method, default_method, member, superclass_member};
use crate::solve::{Cause, Expected, Origin, Why, is_built_in, select};
use crate::ty::{Contents, Substitution, Type, assign, substitute_all};
use crate::view::Fit;

/// An instance of the module.
pub struct OwnInstance<'m> {
    pub(super) instance: Rc<Instance>,
    pub(super) span: Span,
    /// What has to follow from its context, if that is to be inferred.
    pub(super) needs: Option<Vec<Type>>,
    pub(super) methods: Methods<'m>,
}

pub(super) enum Methods<'m> {
    Written(&'m [Function]),
    Derived(&'m [Function]),
    /// Those that prove this constraint, on a type of the same representation.
    Borrowed(Type),
}

/// The parts of an instance, before it has been checked against the others.
pub(super) struct Proposal<'m> {
    pub span: Span,
    pub variables: Vec<Local>,
    pub context: Vec<Type>,
    pub infers_context: bool,
    pub head: Type,
    pub overlap: Overlap,
    pub methods: Methods<'m>,
}

/// The instance whose methods are being checked, with its variables made rigid.
struct Inside {
    span: Span,
    head: Type,
    /// The class's parameters.
    arguments: Substitution,
    dictionary: Expr,
}

impl Checker<'_> {
    pub fn declare_instances<'m>(&mut self, module: &'m Module) -> Vec<OwnInstance<'m>> {
        let mut proposals = self.derive_without_code(module);
        proposals.extend(module.instances.iter().filter_map(|source| self.propose(source)));
        proposals.sort_by_key(|proposal| proposal.span);
        let mut spans = FxHashMap::default();
        let mut instances: Vec<OwnInstance> =
            proposals.into_iter().filter_map(|proposal| self.admit(proposal, &mut spans)).collect();
        instances.iter().for_each(|own| self.apply_type_defaults(&own.instance));
        self.infer_contexts(&mut instances);
        instances
    }

    fn propose<'m>(&mut self, source: &'m resolved::Instance) -> Option<Proposal<'m>> {
        let (span, variables) = (source.head.span, self.bind_type_variables(&source.variables));
        let head = self.convert(&source.head, &constraint_kind());
        if head.contains(Contents::ERROR) {
            return None;
        }
        let (InstanceContext::Written(context) | InstanceContext::Inferred(context)) = &source.context;
        let context = self.convert_context(context);
        let methods = match &source.body {
            InstanceBody::Written(functions) => Methods::Written(functions),
            InstanceBody::Derived(functions) => Methods::Derived(functions),
            InstanceBody::Borrowed(strategy) => self.borrow_methods(&head, strategy, span)?,
        };
        let infers_context = matches!(source.context, InstanceContext::Inferred(_));
        Some(Proposal { span, variables, context, infers_context, head, overlap: source.overlap, methods })
    }

    /// Declares the instance, unless it is malformed or repeats another. `spans` has those so far.
    fn admit<'m>(
        &mut self,
        proposal: Proposal<'m>,
        spans: &mut FxHashMap<Global, Span>,
    ) -> Option<OwnInstance<'m>> {
        let Proposal { span, variables, context, infers_context, head, overlap, methods } = proposal;
        let (class, arguments) = self.spine(&head);
        let is_class = |&name: &Global| self.entities.ty(name).is_some_and(|entity| entity.class().is_some());
        let Some(class) = class.name().filter(is_class).filter(|&class| !is_built_in(class)) else {
            let title = format!("`{}` cannot be given instances", self.show(&class));
            self.report(Diagnostic::error(span, title));
            return None;
        };
        if arguments.iter().any(|ty| ty.has_quantifier() || ty.contains(Contents::FAMILY.or(Contents::META)))
        {
            let title = "the head of an instance cannot have a `forall`, a type family or a wildcard in it";
            self.report(Diagnostic::error(span, title));
            return None;
        }
        let heads: Vec<&str> =
            arguments.iter().map(|ty| self.head_name(ty).map_or("_", |it| it.name.as_str())).collect();
        let mut name = Global::new(self.module, format!("{}${}", class.name, heads.join("$")));
        while spans.contains_key(&name) {
            name = Global::new(self.module, format!("{}'", name.name));
        }
        let (context, needs) = if infers_context { (Vec::new(), Some(context)) } else { (context, None) };
        let Overlap { overlapping, overlappable, incoherent } = overlap;
        let instance =
            Instance { name, variables, context, class, arguments, overlapping, overlappable, incoherent };
        let is_same = |other: &Rc<Instance>| {
            self.is_as_specific(other, &instance) && self.is_as_specific(&instance, other)
        };
        if let Some(other) = self.candidates(class, &instance.arguments).into_iter().find(is_same) {
            let diagnostic =
                Diagnostic::error(span, format!("there is already an instance `{}`", self.show(&head)));
            self.report(match spans.get(&other.name) {
                Some(&first) => diagnostic.also(first, "it is declared here"),
                None => diagnostic
                    .note("it comes from an imported module")
                    .hint("wrap the type in a `newtype` to give it another"),
            });
            return None;
        }
        if let Some(other) = self.rival_instance(&instance) {
            let title = format!("this instance conflicts with `instance {}`", self.show(&other.head()));
            let diagnostic = Diagnostic::error(span, title)
                .note(format!("together they break a functional dependency of `{}`", class.name));
            self.report(
                spans
                    .get(&other.name)
                    .into_iter()
                    .fold(diagnostic, |it, &first| it.also(first, "it is declared here")),
            );
            return None;
        }
        if !infers_context {
            self.check_dependencies_covered(&instance, span);
        }
        spans.insert(name, span);
        let instance = Rc::new(instance);
        self.entities.declare_instance(self.instance_head(&instance.arguments), instance.clone());
        Some(OwnInstance { instance, span, needs, methods })
    }

    /// An instance that agrees with this one on the left of a functional dependency, but not on its right.
    fn rival_instance(&self, instance: &Instance) -> Option<Rc<Instance>> {
        let entity = self.entities.ty(instance.class)?;
        entity.class()?.dependencies.iter().find_map(|(from, to)| {
            let (other, substitution) =
                self.determining_instance(instance.class, &instance.arguments, from)?;
            let determined = substitute_all(&select(&other.arguments, to), &substitution);
            (self.compare_all(&determined, &select(&instance.arguments, to)) == Fit::No).then_some(other)
        })
    }

    pub fn check_instance(&mut self, own: &OwnInstance) {
        let first_wanted = self.wanted.len();
        self.meter.enter(own.span);
        self.in_derived_code = !matches!(own.methods, Methods::Written(_));
        let head = self.scoped(|checker| checker.define_instance(own));
        if std::mem::take(&mut self.in_derived_code) {
            let origin = Origin::new(own.span, Cause::Deriving(head));
            for wanted in &mut self.wanted[first_wanted..] {
                if !matches!(*wanted.origin.cause, Cause::Superclass(_) | Cause::Literal(_)) {
                    wanted.origin = origin.clone();
                }
            }
        }
        self.solve_from(first_wanted);
    }

    /// Gives the head of the instance.
    fn define_instance(&mut self, own: &OwnInstance) -> Type {
        let (instance, span) = (&own.instance, own.span);
        let assumed = self.assume(&instance.variables, &instance.context, Binder::Instance(span));
        self.bring_into_scope(&assumed.rigids);
        let head = instance.head().substitute(&assumed.rigids);
        let Some(entity) = self.entities.ty(instance.class) else { return head };
        let Some(class) = entity.class() else { return head };
        let parameters = self.parameters(&assumed.dictionaries);
        let applied = |name| Expr::Global(name).apply(parameters.iter().copied().map(Expr::Local));
        let arguments = assign(&entity.parameters, &substitute_all(&instance.arguments, &assumed.rigids));
        let inside = Inside { span, head, arguments, dictionary: applied(instance.name) };

        let mut parts = Vec::new();
        for (position, superclass) in class.superclasses.iter().enumerate() {
            let origin = Origin::new(span, Cause::Superclass(inside.head.clone()));
            let evidence = self.want(superclass.substitute(&inside.arguments), origin);
            parts.push((superclass_member(instance.name, position), self.dictionary(evidence), Role::Plain));
        }
        let lender = match &own.methods {
            Methods::Borrowed(predicate) => {
                Some(self.want(predicate.substitute(&assumed.rigids), Origin::new(span, Cause::Use)))
            }
            _ => None,
        };
        let functions = match own.methods {
            Methods::Written(functions) | Methods::Derived(functions) => functions,
            Methods::Borrowed(_) => &[],
        };
        for method in &class.methods {
            let function = functions.iter().find(|function| function.name.symbol() == method.name.name);
            let body = match (lender, function) {
                (Some(lender), _) => Expr::Global(method.name).apply([self.dictionary(lender)]),
                (None, Some(function)) => self.check_method(method, function, &inside),
                (None, None) => self.omitted_method(method, &inside),
            };
            parts.push((
                member(instance.name, &method.name.name),
                body,
                function.map_or(Role::Plain, |it| it.role),
            ));
        }
        if lender.is_none() {
            self.warn_of_omissions(&class.methods, functions, &inside);
        }
        let dictionary = Expr::Constructor(class.dictionary(instance.class))
            .apply(parts.iter().map(|part| applied(part.0)));
        for (name, body, role) in parts.into_iter().chain([(instance.name, dictionary, Role::Dictionary)]) {
            self.define(name, Expr::function(parameters.iter().copied(), body), role);
        }
        inside.head
    }

    fn warn_of_omissions(&mut self, methods: &[Method], functions: &[Function], inside: &Inside) {
        let is_defined =
            |method: &Method| functions.iter().any(|function| function.name.symbol() == method.name.name);
        let omitted = methods.iter().filter(|method| !method.has_default && !is_defined(method));
        let omitted: Vec<String> = omitted.map(|method| format!("`{}`", method.name.name)).collect();
        if self.coverage.is_some() && !omitted.is_empty() {
            let title =
                format!("the instance `{}` does not define {}", self.show(&inside.head), omitted.join(", "));
            self.report(
                Diagnostic::warning(inside.span, title)
                    .note("calling a method that has no definition or default fails"),
            );
        }
    }

    fn check_method(&mut self, method: &Method, function: &Function, inside: &Inside) -> Expr {
        let name = method.name.name;
        let expected = Expected::new(self.method_type(method.name, &inside.arguments), Why::Method(name));
        let Some(written) = &function.signature else {
            return self.check_polymorphic(function, &expected, Binder::Method(name, function.span));
        };
        let signature = Expected::new(self.convert_signature(written), Why::Signature(written.span));
        let body = self.check_polymorphic(function, &signature, Binder::Signature(name, written.span));
        self.subsume(body, signature.ty, &expected, Binder::Method(name, function.span), written.span)
    }

    fn omitted_method(&mut self, method: &Method, inside: &Inside) -> Expr {
        let (name, span) = (method.name.name, inside.span);
        let default = Expr::Global(default_method(method.name)).apply([inside.dictionary.clone()]);
        if let Some(signature) = &method.default_signature {
            let expected = Expected::new(self.method_type(method.name, &inside.arguments), Why::Method(name));
            return self.subsume(
                default,
                signature.substitute(&inside.arguments),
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
}
