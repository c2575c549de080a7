//! `deriving`, as a clause or standing alone: the choice of how each instance gets its methods.

use std::sync::Arc;

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Span, global};
use gmc_syntax::{Extension, ast};

use super::state::Resolver;
use super::ty::head_of;
use crate::derive;
use crate::entity::{Sort, Space};
use crate::expansion::expand_fields;
use crate::known;
use crate::resolved::{
    Data, Deriving, InstanceBody, Module, Standing, Strategy, Type, TypeBinder, TypeBody, TypeDeclaration,
    TypeKind,
};
use crate::shape::Shape;

enum Choice {
    /// The compiler writes the methods.
    Stock,
    Borrowed(Strategy),
}

impl Resolver<'_> {
    /// Records the type's shape, and derives the classes of its clauses.
    pub(super) fn deriving_clauses(
        &mut self,
        data: &ast::Data,
        declaration: &mut TypeDeclaration,
        module: &mut Module,
    ) {
        let expanded = expand_fields(declaration, &self.scope);
        let shape = Arc::new(Shape::of(&expanded));
        if let TypeBody::Data(Data { standing: Standing::Instance(applied), .. }) = &declaration.body {
            self.data_instances.push((applied.clone(), shape.clone()));
        }
        if let Some(id) = self.scope.find(Space::Type, declaration.name) {
            self.scope[id].sort = Sort::Data { is_newtype: data.is_newtype, shape: Some(shape.clone()) };
        }
        for (strategy, written) in &data.deriving {
            self.scoped(|this| {
                this.bind_all(&declaration.parameters);
                let via = if let ast::Strategy::Via(ty) = strategy { Some(ty) } else { None };
                let (variables, constraint) =
                    (this.bind_free_variables(via.into_iter().chain([written])), this.ty(written));
                let class = this.class_of(&constraint)?;
                match (this.choose(class, written.span, strategy, data.is_newtype)?, &mut declaration.body) {
                    (Choice::Borrowed(strategy), TypeBody::Data(data)) => {
                        data.deriving.push(Deriving { variables, class: constraint, strategy });
                    }
                    _ => {
                        let derived =
                            derive::instance(class, written.span, &expanded, &shape, &mut this.locals);
                        module.instances.push(derived.map_err(|error| this.report(*error)).ok()?);
                    }
                }
                Some(())
            });
        }
    }

    /// The shape of the module's own instance of a data family that this type belongs to.
    fn instance_shape(&self, ty: &Type) -> Option<Arc<Shape>> {
        spend(self.data_instances.len() as u64);
        // A class such as `Functor` leaves the last argument off.
        let fits = |applied: &Type| {
            is_instance_of(applied, ty)
                || matches!(&applied.kind, TypeKind::Apply(function, _) if is_instance_of(function, ty))
        };
        self.data_instances.iter().find(|(applied, _)| fits(applied)).map(|(_, shape)| shape.clone())
    }

    pub(super) fn standalone_deriving(
        &mut self,
        class: Global,
        head: &Type,
        variables: &[TypeBinder],
        strategy: &ast::Strategy,
    ) -> Option<InstanceBody> {
        let applied = if let TypeKind::Apply(_, applied) = &head.kind { Some(&**applied) } else { None };
        let subject = applied.and_then(head_of);
        let declared =
            subject.and_then(|(name, _)| self.scope.find(Space::Type, name)).map(|id| &self.scope[id].sort);
        let (is_newtype, shape) = match declared {
            Some(Sort::Data { is_newtype, shape }) => (*is_newtype, shape.clone()),
            Some(Sort::Alias(_)) => {
                let shape = applied.and_then(|applied| self.instance_shape(applied));
                (shape.as_ref().is_some_and(|shape| shape.is_newtype), shape)
            }
            _ => (false, subject.and_then(|(name, _)| Shape::built_in(name)).map(Arc::new)),
        };
        let choice = self.scoped(|this| {
            this.bind_all(variables);
            this.choose(class, head.span, strategy, is_newtype)
        });
        let error = match (choice?, shape) {
            (Choice::Borrowed(strategy), _) => return Some(InstanceBody::Borrowed(strategy)),
            (Choice::Stock, Some(shape)) => match derive::methods(class, head.span, &shape, &mut self.locals)
            {
                Ok(methods) => return Some(InstanceBody::Derived(methods)),
                Err(error) => *error,
            },
            _ if subject.is_some_and(|(name, _)| name.module.is_empty()) => return None,
            _ => {
                Diagnostic::error(head.span, "an instance can be derived only for a `data` or `newtype` type")
            }
        };
        self.report(error);
        None
    }

    /// The class that a constraint applies, unless there is a mistake in it.
    pub(super) fn class_of(&mut self, constraint: &Type) -> Option<Global> {
        let Some((name, span)) = head_of(constraint) else {
            let error = Diagnostic::error(constraint.span, "expected the name of a class here");
            self.report(error.hint("the name of a class starts with a capital letter"));
            return None;
        };
        let is_unknown = name.module.is_empty();
        if self.scope.find(Space::Type, name).is_some_and(|id| matches!(self.scope[id].sort, Sort::Class)) {
            return Some(name);
        } else if !is_unknown {
            self.report(Diagnostic::error(span, format!("`{}` is a type, not a class", name.name)));
        }
        None
    }

    /// Gives nothing if there is no instance to make.
    fn choose(
        &mut self,
        class: Global,
        span: Span,
        strategy: &ast::Strategy,
        is_newtype: bool,
    ) -> Option<Choice> {
        // Every type is an instance already.
        if class == known::typeable_class() || class == known::lift_class() {
            return None;
        }
        let is_stock = derive::is_stock(class);
        let reason = match strategy {
            ast::Strategy::Via(ty) => return Some(Choice::Borrowed(Strategy::Via(self.ty(ty)))),

            ast::Strategy::AnyClass if has_generic_default(class) => return Some(Choice::Stock),
            ast::Strategy::AnyClass => return Some(Choice::Borrowed(Strategy::AnyClass)),
            ast::Strategy::Newtype if is_newtype => return Some(Choice::Borrowed(Strategy::Newtype)),
            ast::Strategy::Newtype => "the strategy `newtype` needs a type that is declared with `newtype`",
            ast::Strategy::Unstated
                if is_newtype && [known::enum_class(), known::ix_class()].contains(&class) =>
            {
                return Some(Choice::Borrowed(Strategy::Newtype));
            }
            _ if is_stock => return Some(Choice::Stock),
            ast::Strategy::Unstated if self.has(Extension::DeriveAnyClass) => {
                return Some(Choice::Borrowed(Strategy::AnyClass));
            }
            ast::Strategy::Unstated if is_newtype => return Some(Choice::Borrowed(Strategy::Newtype)),
            _ => {
                "the stock classes are Eq, Ord, Enum, Bounded, Ix, Show, Read, Functor, Foldable, Traversable, Generic and Data"
            }
        };
        let error = Diagnostic::error(span, format!("`{}` cannot be derived here", class.name)).note(reason);
        self.report(error.hint("write the instance by hand"));
        None
    }
}

/// Whether the type has the outline of the pattern, whose variables stand for anything.
fn is_instance_of(pattern: &Type, ty: &Type) -> bool {
    use TypeKind::*;
    spend(1);
    match (&pattern.kind, &ty.kind) {
        (Variable(_) | Wildcard, _) => true,
        (Annotated(pattern, _), _) => is_instance_of(pattern, ty),
        (_, Annotated(ty, _)) => is_instance_of(pattern, ty),
        (Apply(f, x), Apply(g, y)) | (Function(f, x), Function(g, y)) => {
            is_instance_of(f, g) && is_instance_of(x, y)
        }
        (Constructor(this), Constructor(that)) | (Promoted(this), Promoted(that)) => this == that,
        (Natural(this), Natural(that)) | (Text(this), Text(that)) => this == that,
        _ => false,
    }
}

/// Whether GHC's default methods for the class go through `Generic`, so that they have to be written out.
pub(super) fn has_generic_default(class: Global) -> bool {
    class == global!("Control.DeepSeq", "NFData")
}
