//! The state of the walk.

use std::sync::Arc;

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Span, Symbol};
use gmc_syntax::ast::{self, Fixity};
use gmc_syntax::{Extension, Extensions};

use super::dependency::Dependencies;
use super::nested::Nested;
use super::unknown::Unknowns;
use crate::context::Context;
use crate::resolved::{Local, Type};
use crate::scope::{EntityId, Scope};
use crate::shape::Shape;

pub(super) struct Resolver<'a> {
    pub context: &'a Context<'a>,
    /// The name by which the module qualifies its own entities.
    pub name: Symbol,
    pub extensions: Extensions,
    pub scope: Scope,
    /// The module's own entities, in order.
    pub declared: Vec<EntityId>,
    /// The module's own instances of data families: the type that each is for, and its shape.
    pub data_instances: Vec<(Type, Arc<Shape>)>,
    pub variables: Nested<Variable>,
    pub type_variables: Nested<Local>,
    /// How many locals have been made.
    pub locals: u32,
    pub dependencies: Dependencies,
    /// Each use of a local variable so far, in a module whose notations depend on what a statement uses.
    pub uses: Option<Vec<Local>>,
    pub unknowns: Unknowns,
    pub errors: Vec<Diagnostic>,
}

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub local: Local,
    pub span: Span,
    pub fixity: Fixity,
}

impl<'a> Resolver<'a> {
    pub(super) fn new(
        context: &'a Context,
        name: Symbol,
        extensions: Extensions,
        scope: Scope,
    ) -> Resolver<'a> {
        Resolver {
            context,
            name,
            extensions,
            scope,
            declared: Vec::new(),
            data_instances: Vec::new(),
            variables: Nested::default(),
            type_variables: Nested::default(),
            locals: 0,
            dependencies: Dependencies::default(),
            uses: (extensions.has(Extension::ApplicativeDo) || extensions.has(Extension::Arrows))
                .then(Vec::new),
            unknowns: Unknowns::default(),
            errors: Vec::new(),
        }
    }

    pub(super) fn finish<T>(mut self, result: T) -> Result<T, Vec<Diagnostic>> {
        self.errors.extend(self.unknowns.into_errors());
        // A type that several names share is resolved for each of them.
        self.errors.sort_by_key(Diagnostic::span);
        self.errors.dedup();
        if self.errors.is_empty() { Ok(result) } else { Err(self.errors) }
    }

    pub(super) fn report(&mut self, error: Diagnostic) {
        spend(30);
        self.errors.push(error);
    }

    pub(super) fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    pub(super) fn require(&mut self, extension: Extension, span: Span, what: &str) {
        if !self.has(extension) {
            self.extensions = self.extensions.with(&[extension]);
            self.report(extension.missing(span, what));
        }
    }

    /// The global that a declaration of this name makes.
    pub(super) fn own(&self, name: Symbol) -> Global {
        Global { module: self.context.identity, name }
    }

    pub(super) fn fresh(&mut self, name: Symbol) -> Local {
        spend(2);
        self.locals += 1;
        Local { name, id: self.locals - 1 }
    }

    /// Brings a new variable into scope.
    pub(super) fn bind(&mut self, name: ast::Name) -> Local {
        let local = self.fresh(name.text);
        self.variables.bind(name.text, Variable { local, span: name.span, fixity: Fixity::default() });
        local
    }

    /// Runs `resolve`, and then takes the variables and type variables that it binds out of scope.
    pub(super) fn scoped<T>(&mut self, resolve: impl FnOnce(&mut Self) -> T) -> T {
        let marks = (self.variables.mark(), self.type_variables.mark());
        let result = resolve(self);
        self.variables.restore(marks.0);
        self.type_variables.restore(marks.1);
        result
    }

    /// Also gives the local variables that what `resolve` resolves has used.
    pub(super) fn with_uses<T>(&mut self, resolve: impl FnOnce(&mut Self) -> T) -> (T, Vec<Local>) {
        let start = self.uses.as_ref().map_or(0, Vec::len);
        let result = resolve(self);
        let uses = self.uses.as_ref().map_or(Vec::new(), |uses| uses[start..].to_vec());
        spend(uses.len() as u64);
        (result, uses)
    }

    pub(super) fn each<T, R>(&mut self, items: &[T], mut resolve: impl FnMut(&mut Self, &T) -> R) -> Vec<R> {
        spend(items.len() as u64);
        items.iter().map(|item| resolve(self, item)).collect()
    }
}

/// The error for a second `what` of a name.
pub(super) fn repeated(name: ast::Name, first: Span, what: &str) -> Diagnostic {
    let (first, second) = (first.min(name.span), first.max(name.span));
    Diagnostic::error(second, format!("`{name}` has more than one {what}"))
        .label(format!("another {what}"))
        .also(first, "the first")
}
