//! The walk over a module that resolves its names.
//!
//! ```text
//! f x = x + y * 2 where y = 1    ⇒    Main.f x₁ = Base.Num.+ x₁ (Base.Num.* y₂ 2) where y₂ = 1
//! ```
//!
//! After a mistake the walk goes on with a stand-in, so that one run finds every independent mistake.

mod binding;
mod class;
mod data;
mod dependency;
mod deriving;
mod export;
mod expression;
mod fixity;
mod foreign;
mod lookup;
mod nested;
mod pattern;
mod record;
mod statement;
mod synonym;
mod top_level;
mod ty;
mod unknown;

use dependency::Dependencies;
use gmc_source::{Diagnostic, Global, Span, Symbol, symbol};
use gmc_syntax::ast::{self, Fixity};
use gmc_syntax::{Extension, Extensions};
use nested::Nested;
use unknown::Unknowns;

use crate::resolved::Local;
use crate::scope::EntityId;
use crate::{Context, Interface, Resolution, Scope, Space};

struct Resolver<'a> {
    context: &'a Context<'a>,
    /// The name by which the module qualifies its own entities.
    name: Symbol,
    extensions: Extensions,
    scope: Scope,
    /// The module's own entities, in order.
    declared: Vec<EntityId>,
    variables: Nested<Variable>,
    type_variables: Nested<Local>,
    /// How many locals have been made.
    locals: u32,
    dependencies: Dependencies,
    unknowns: Unknowns,
    errors: Vec<Diagnostic>,
}

#[derive(Clone, Copy)]
struct Variable {
    local: Local,
    span: Span,
    fixity: Fixity,
}

pub(crate) fn module(
    module: &ast::Module,
    context: &Context,
    scope: Scope,
) -> Result<Resolution, Vec<Diagnostic>> {
    let name = module.name.unwrap_or(context.identity.name());
    let mut resolver = Resolver::new(context, name, context.extensions, scope);
    let resolved = resolver.top_level(module);
    let entities = resolver.declared.iter().map(|&id| resolver.scope[id].clone()).collect();
    let declared = Interface { entities };
    let exports = module.exports.as_ref().map_or_else(|| declared.clone(), |list| resolver.exports(list));
    if resolved.main.is_some()
        && module.name == Some(symbol!("Main"))
        && exports.find(Space::Value, symbol!("main")).is_none()
    {
        let error = Diagnostic::error(module.span, "the module `Main` does not export `main`");
        resolver.report(error.hint("add `main` to its list of exports"));
    }
    resolver.finish(Resolution { module: resolved, exports, declared })
}

impl<'a> Resolver<'a> {
    fn new(context: &'a Context, name: Symbol, extensions: Extensions, scope: Scope) -> Resolver<'a> {
        Resolver {
            context,
            name,
            extensions,
            scope,
            declared: Vec::new(),
            variables: Nested::default(),
            type_variables: Nested::default(),
            locals: 0,
            dependencies: Dependencies::default(),
            unknowns: Unknowns::default(),
            errors: Vec::new(),
        }
    }

    fn finish<T>(mut self, result: T) -> Result<T, Vec<Diagnostic>> {
        self.errors.extend(self.unknowns.into_errors());
        // A type that several names share is resolved for each of them.
        self.errors.sort_by_key(Diagnostic::span);
        self.errors.dedup();
        if self.errors.is_empty() { Ok(result) } else { Err(self.errors) }
    }

    fn report(&mut self, error: Diagnostic) {
        self.errors.push(error);
    }

    fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    /// The global that a declaration of this name makes.
    fn own(&self, name: Symbol) -> Global {
        Global { module: self.context.identity, name }
    }

    fn fresh(&mut self, name: Symbol) -> Local {
        self.locals += 1;
        Local { name, id: self.locals - 1 }
    }

    /// Brings a new variable into scope.
    fn bind(&mut self, name: ast::Name) -> Local {
        let local = self.fresh(name.text);
        self.variables.bind(name.text, Variable { local, span: name.span, fixity: Fixity::default() });
        local
    }

    /// Runs `resolve`, and then takes the variables and type variables that it binds out of scope.
    fn scoped<T>(&mut self, resolve: impl FnOnce(&mut Self) -> T) -> T {
        let marks = (self.variables.mark(), self.type_variables.mark());
        let result = resolve(self);
        self.variables.restore(marks.0);
        self.type_variables.restore(marks.1);
        result
    }

    fn each<T, R>(&mut self, items: &[T], mut resolve: impl FnMut(&mut Self, &T) -> R) -> Vec<R> {
        items.iter().map(|item| resolve(self, item)).collect()
    }
}

/// The error for a second `what` of a name.
fn repeated(name: ast::Name, first: Span, what: &str) -> Diagnostic {
    let (first, second) = (first.min(name.span), first.max(name.span));
    Diagnostic::error(second, format!("`{name}` has more than one {what}"))
        .label(format!("another {what}"))
        .also(first, "the first")
}
