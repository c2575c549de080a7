//! The heads and contexts of instances, each of which is checked against those before it.

use std::rc::Rc;

use gmc_enriched::Local;
use gmc_names::resolved::{self, InstanceBody, InstanceContext, Module, Overlap};
use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Span};
use rustc_hash::FxHashMap;

use super::{Declarer, InstanceDraft, Methods, OwnInstance};
use crate::entity::{Instance, is_built_in};
use crate::ty::{Contents, constraint_kind, select, substitute_all};
use crate::view::Fit;

impl Declarer<'_, '_> {
    pub(super) fn declare_instances<'m>(&mut self, module: &'m Module) -> Vec<OwnInstance<'m>> {
        let mut drafts = self.derive_without_code(module);
        drafts.extend(module.instances.iter().filter_map(|source| self.draft_instance(source)));
        for draft in &mut drafts {
            self.complete_data_instance(draft);
        }
        drafts.sort_by_key(|draft| draft.span);
        let mut spans = FxHashMap::default();
        let mut instances: Vec<OwnInstance> =
            drafts.into_iter().filter_map(|draft| self.declare_instance(draft, &mut spans)).collect();
        for own in &instances {
            self.complete_associated_types(own);
        }
        self.infer_contexts(&mut instances);
        instances
    }

    fn draft_instance<'m>(&mut self, source: &'m resolved::Instance) -> Option<InstanceDraft<'m>> {
        let (span, variables) = (source.head.span, self.converter().bind_type_variables(&source.variables));
        let head = self.converter().convert(&source.head, &constraint_kind());
        if head.contains(Contents::ERROR) {
            return None;
        }
        let (InstanceContext::Written(context) | InstanceContext::Inferred(context)) = &source.context;
        let context = self.converter().convert_context(context);
        let methods = match &source.body {
            InstanceBody::Written(functions) => Methods::Written(functions),
            InstanceBody::Derived(functions) => Methods::Derived(functions),
            InstanceBody::Borrowed(strategy) => self.methods_by_strategy(&head, strategy, span)?,
        };
        let infers_context = matches!(source.context, InstanceContext::Inferred(_));
        Some(InstanceDraft {
            span,
            variables,
            context,
            infers_context,
            head,
            overlap: source.overlap,
            methods,
        })
    }

    /// Declares the instance, unless it is malformed or repeats another. `spans` has those so far.
    fn declare_instance<'m>(
        &mut self,
        draft: InstanceDraft<'m>,
        spans: &mut FxHashMap<Global, Span>,
    ) -> Option<OwnInstance<'m>> {
        let InstanceDraft { span, variables, context, infers_context, head, overlap, methods } = draft;
        let (head, context) = (self.store.settle(&head), self.store.settle_all(&context));
        let kinds = self.store.settle_kinds(&self.kinds_of(&variables));
        let (class, arguments) = self.view().spine(&head);
        let is_class = |&name: &Global| self.entities.ty(name).is_some_and(|entity| entity.class().is_some());
        let Some(class) = class.name().filter(is_class).filter(|&class| !is_built_in(class)) else {
            let title = format!("`{}` cannot be given instances", self.view().show(&class));
            self.diagnostics.report(Diagnostic::error(span, title));
            return None;
        };
        if arguments.iter().any(|ty| ty.has_quantifier() || ty.contains(Contents::FAMILY.or(Contents::META)))
        {
            let title = "the head of an instance cannot have a `forall`, a type family or a wildcard in it";
            self.diagnostics.report(Diagnostic::error(span, title));
            return None;
        }
        let heads: Vec<&str> =
            arguments.iter().map(|ty| self.view().head_name(ty).map_or("_", |it| it.name.as_str())).collect();
        let mut name = Global::new(self.unit.module, format!("{}${}", class.name, heads.join("$")));
        while spans.contains_key(&name) {
            spend(4 + name.name.len() as u64 / 8);
            name = Global::new(self.unit.module, format!("{}'", name.name));
        }
        let (context, needs) = if infers_context { (Vec::new(), Some(context)) } else { (context, None) };
        let Overlap { overlapping, overlappable, incoherent } = overlap;
        let instance = Instance {
            name,
            variables,
            kinds,
            context,
            class,
            arguments,
            overlapping,
            overlappable,
            incoherent,
        };
        let is_same = |other: &Rc<Instance>| {
            self.view().is_as_specific(other, &instance)
                && self.view().is_as_specific(&instance, other)
                && !self.entities.is_weak(other)
        };
        if let Some(other) = self.view().candidates(class, &instance.arguments).into_iter().find(is_same) {
            let diagnostic = Diagnostic::error(
                span,
                format!("there is already an instance `{}`", self.view().show(&head)),
            );
            self.diagnostics.report(match spans.get(&other.name) {
                Some(&first) => diagnostic.also(first, "it is declared here"),
                None => diagnostic
                    .note("it comes from an imported module")
                    .hint("wrap the type in a `newtype` to give it another"),
            });
            return None;
        }
        if let Some(other) = self.conflicting_instance(&instance) {
            let title =
                format!("this instance conflicts with `instance {}`", self.view().show(&other.head()));
            let diagnostic = Diagnostic::error(span, title)
                .note(format!("together they break a functional dependency of `{}`", class.name));
            self.diagnostics.report(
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
        self.entities.declare_instance(self.view().instance_head(&instance.arguments), instance.clone());
        Some(OwnInstance { instance, span, needs, methods })
    }

    /// An instance that agrees with this one on the left of a functional dependency, but not on its right.
    fn conflicting_instance(&self, instance: &Instance) -> Option<Rc<Instance>> {
        let entity = self.entities.ty(instance.class)?;
        entity.class()?.dependencies.iter().find_map(|(from, to)| {
            let (other, substitution) =
                self.view().determining_instance(instance.class, &instance.arguments, from)?;
            let determined = substitute_all(&select(&other.arguments, to), &substitution);
            let (these, those) = (select(&other.arguments, from), select(&instance.arguments, from));
            let is_conflict = self.view().compare_all(&determined, &select(&instance.arguments, to))
                == Fit::No
                && !self.view().are_kinds_apart((&these, &other.kinds), (&those, &instance.kinds));
            is_conflict.then_some(other)
        })
    }

    /// The right of a functional dependency may have only variables that its left or the context decides.
    fn check_dependencies_covered(&mut self, instance: &Instance, span: Span) {
        let Some(entity) = self.entities.ty(instance.class) else { return };
        for (from, to) in entity.class().iter().flat_map(|class| &class.dependencies) {
            let deciding = [select(&instance.arguments, from), instance.context.clone()].concat();
            let decided = select(&instance.arguments, to);
            let is_free = |&&variable: &&Local| {
                decided.iter().any(|ty| ty.mentions(variable))
                    && !deciding.iter().any(|ty| ty.decides(variable, &instance.kinds))
            };
            if let Some(Local { name, .. }) = instance.variables.iter().find(is_free) {
                let title =
                    format!("this instance breaks a functional dependency of `{}`", instance.class.name);
                self.diagnostics
                    .report(Diagnostic::error(span, title).label(format!("nothing determines `{name}`")));
            }
        }
    }
}
