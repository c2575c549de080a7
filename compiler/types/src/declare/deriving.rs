//! The parts of deriving that need types: instances that reuse the methods of others, and inferred contexts.

use std::rc::Rc;

use gmc_names::resolved::{Deriving, Module, Overlap, Standing, Strategy, TypeBody, TypeDeclaration};
use gmc_source::work::spend;
use gmc_source::{Diagnostic, Span};

use super::{Declarer, InstanceDraft, Methods, OwnInstance};
use crate::entity::Instance;
use crate::ty::{Contents, Shape, Type, constraint_kind, generated_variable, type_kind};
use crate::view::Fit;

/// An inferred context that grows beyond this is taken to grow for ever.
const MAX_INFERRED_CONSTRAINTS: usize = 200;

/// How far the types of a `via` are compared, since recursive newtypes unfold for ever.
const VIA_DEPTH: u32 = 16;

impl Declarer<'_, '_> {
    pub(super) fn derive_without_code<'m>(&mut self, module: &'m Module) -> Vec<InstanceDraft<'m>> {
        let mut drafts = Vec::new();
        for declaration in module.types.iter().flatten() {
            if let TypeBody::Data(data) = &declaration.body {
                drafts.extend(
                    data.deriving
                        .iter()
                        .filter_map(|deriving| self.derive(declaration, &data.standing, deriving)),
                );
            }
        }
        drafts
    }

    fn derive<'m>(
        &mut self,
        declaration: &TypeDeclaration,
        standing: &Standing,
        deriving: &Deriving,
    ) -> Option<InstanceDraft<'m>> {
        let (span, entity) = (deriving.class.span, self.entities.ty(declaration.name)?);
        let mut variables = self.converter().bind_type_variables(&deriving.variables);
        let subject_kind = self.store.fresh_kind();
        let class = self
            .converter()
            .convert(&deriving.class, &Type::function(subject_kind.clone(), constraint_kind()));
        if class.contains(Contents::ERROR) {
            return None;
        }
        // The kind of the class says how many of the type's parameters the instance leaves off.
        let Some(kept) =
            entity.parameters.len().checked_sub(self.view().split_functions(&subject_kind).0.len())
        else {
            let title =
                format!("`{}` cannot be derived for `{}`", self.view().show(&class), declaration.name.name);
            let note = format!("the class is for types of kind `{}`", self.view().show(&subject_kind));
            self.diagnostics.report(Diagnostic::error(span, title).note(note));
            return None;
        };
        let whole = match standing {
            Standing::Instance(written) => self.converter().convert(written, &type_kind()),
            _ => Type::named(declaration.name).apply_all(entity.parameters.iter().copied().map(Type::bound)),
        };
        let subject =
            entity.parameters[kept..].iter().try_fold(whole, |ty, _| Some(ty.split_application()?.0))?;
        let head = class.apply(subject);
        variables.extend(entity.kind_variables().iter().chain(&entity.parameters[..kept]));
        let methods = self.methods_by_strategy(&head, &deriving.strategy, span)?;
        let context = match &methods {
            Methods::Reused(predicate) => vec![predicate.clone()],
            _ => self.needs_of_defaults(&head),
        };
        Some(InstanceDraft {
            span,
            variables,
            context,
            infers_context: true,
            head,
            overlap: Overlap::default(),
            methods,
        })
    }

    /// What the default signatures of a class ask of the instance with this head.
    fn needs_of_defaults(&self, head: &Type) -> Vec<Type> {
        let (class, arguments) = self.view().spine(head);
        let Some(entity) = class.name().and_then(|class| self.entities.ty(class)) else { return Vec::new() };
        let methods = entity.class().into_iter().flat_map(|class| &class.methods);
        let needs = methods.flat_map(|method| match method.default_signature.as_ref().map(Type::shape) {
            Some(Shape::Forall(scheme)) => &scheme.context[..],
            _ => &[],
        });
        let arguments = self.view().kinding().arguments_of(&entity, &arguments);
        needs.map(|need| need.substitute(&arguments)).collect()
    }

    pub(super) fn methods_by_strategy<'m>(
        &mut self,
        head: &Type,
        strategy: &Strategy,
        span: Span,
    ) -> Option<Methods<'m>> {
        let (class, subject) = self.view().whnf(head).split_application()?;
        let representation = match strategy {
            Strategy::AnyClass => return Some(Methods::Derived(&[])),
            Strategy::Newtype => {
                let (name, arguments) = self.view().spine(&subject);
                self.view().unwrap_newtype(&name, &arguments)
            }
            Strategy::Via(written) => {
                let kind = self.store.fresh_kind();
                let via = self.converter().convert_whole(written, &kind);
                Some(via).filter(|via| {
                    self.share_representation(
                        &self.saturate(via, &kind),
                        &self.saturate(&subject, &kind),
                        VIA_DEPTH,
                    )
                })
            }
        };
        if representation.is_none() {
            let note = match strategy {
                Strategy::Via(_) => "the two types do not have the same representation",
                _ => {
                    "it needs a newtype whose wrapped type ends in the parameters that the instance leaves off"
                }
            };
            self.diagnostics.report(
                Diagnostic::error(span, format!("cannot derive `{}`", self.view().show(head))).note(note),
            );
        }
        Some(Methods::Reused(class.apply(representation?)))
    }

    /// The type applied to the same variables as any other of this kind.
    fn saturate(&self, ty: &Type, kind: &Type) -> Type {
        let arity = self.view().split_functions(kind).0.len();
        ty.clone().apply_all((0..arity).map(|position| Type::bound(generated_variable(position))))
    }

    /// Whether the types are the same but for newtypes. What lies deeper than `depth` is taken on trust.
    fn share_representation(&self, left: &Type, right: &Type, depth: u32) -> bool {
        if depth == 0 || self.view().compare(left, right) == Fit::Yes {
            return true;
        }
        let ((this, these), (that, those)) = (self.view().spine(left), self.view().spine(right));
        match (self.view().unwrap_newtype(&this, &these), self.view().unwrap_newtype(&that, &those)) {
            (Some(inner), _) => self.share_representation(&inner, right, depth - 1),
            (_, Some(inner)) => self.share_representation(left, &inner, depth - 1),
            _ => {
                self.view().compare(&this, &that) == Fit::Yes
                    && these
                        .iter()
                        .zip(&those)
                        .all(|(this, that)| self.share_representation(this, that, depth - 1))
            }
        }
    }

    /// Starts every inferred context empty, and adds what its needs reduce to until none grows.
    pub(super) fn infer_contexts(&mut self, instances: &mut [OwnInstance]) {
        let (mut has_grown, count) = (true, instances.len() as u64);
        while std::mem::take(&mut has_grown) {
            for own in instances.iter_mut().filter(|own| !own.instance.variables.is_empty()) {
                let (Some(needs), old) = (&own.needs, &own.instance) else { continue };
                let needs = [needs.clone(), self.view().superclasses(old.class, &old.arguments)].concat();
                // What cannot be in a context is reported when the methods are checked.
                let mut new = self.view().reduce_by_instances(needs).irreducible;
                new.retain(|predicate| {
                    self.may_be_inferred(predicate, old) && !self.view().follows(&old.context, predicate)
                });
                if !new.is_empty() && old.context.len() < MAX_INFERRED_CONSTRAINTS {
                    let context = self.view().minimize([old.context.clone(), new].concat());
                    own.instance = Rc::new(Instance { context, ..Instance::clone(old) });
                    spend(count / 32);
                    self.entities.revise_instance(
                        self.view().instance_head(&own.instance.arguments),
                        own.instance.clone(),
                    );
                    has_grown = true;
                }
            }
        }
    }

    /// Its subject must be made of the instance's variables, each at most once, as `f a` is.
    fn may_be_inferred(&self, predicate: &Type, instance: &Instance) -> bool {
        let Some(subject) = self.view().spine(predicate).1.pop() else { return false };
        let (mut unused, mut is_simple) = (instance.variables.clone(), true);
        self.view().normalize(&subject).visit(Contents::ANYTHING, &mut |part| match part.shape() {
            Shape::Apply(..) => {}
            Shape::Bound(variable) if unused.contains(variable) => unused.retain(|other| other != variable),
            _ => is_simple = false,
        });
        is_simple
    }
}
