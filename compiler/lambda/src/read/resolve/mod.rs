//! From syntax to a module: finds what each name means, and checks that the file suits its purpose.

mod term;
mod top_level;

use gmc_source::{Diagnostic, MAX_NESTING, Sources, Span, Symbol};
use rustc_hash::FxHashMap;

use super::scope::Scope;
use super::syntax::{self, Equation, File, Name};
use super::{Notation, Purpose};
use crate::builtin::BUILTIN_MARK;
use crate::term::Module;
use crate::variables::Variables;

/// How deep a term may be when each argument, parameter and definition counts as a level.
const MAX_DEPTH: usize = 4 * MAX_NESTING;

const MAX_ERRORS: usize = 20;

pub(super) fn resolve(
    file: &File,
    sources: &Sources,
    notation: Notation,
    purpose: Purpose,
) -> Result<Module, Vec<Diagnostic>> {
    let mut resolver = Resolver {
        sources,
        notation,
        purpose,
        scope: Scope::default(),
        variables: Variables::default(),
        in_prelude: false,
        errors: Vec::new(),
    };
    resolver.scope.has_builtins = notation == Notation::Lam;
    let module = resolver.file(file);
    resolver.errors.sort_by_key(Diagnostic::span);
    if resolver.errors.is_empty() { Ok(module) } else { Err(resolver.errors) }
}

struct Resolver<'a> {
    sources: &'a Sources,
    notation: Notation,
    purpose: Purpose,
    scope: Scope,
    variables: Variables,
    /// The prelude has no places to name.
    in_prelude: bool,
    errors: Vec<Diagnostic>,
}

impl Resolver<'_> {
    /// Puts the adjacent equations of each function together.
    fn groups<'e>(&self, equations: &'e [Equation]) -> Vec<&'e [Equation]> {
        let function = |equation: &Equation| {
            equation.name().filter(|_| !equation.parameters.is_empty()).map(|name| name.text)
        };
        let belong = |one: &Equation, next: &Equation| {
            self.notation == Notation::Lam && function(one).is_some() && function(one) == function(next)
        };
        equations.chunk_by(belong).collect()
    }

    fn defined_names(&self, group: &[Equation]) -> Vec<Name> {
        group[0].name().map_or_else(|| self.pattern_names(&group[0].head), |name| vec![name])
    }

    fn pattern_names(&self, pattern: &syntax::Pattern) -> Vec<Name> {
        let (mut names, mut pending) = (Vec::new(), vec![pattern]);
        while let Some(pattern) = pending.pop() {
            match pattern {
                syntax::Pattern::Name(name) if self.scope.constructor(name.text).is_none() => {
                    names.push(*name)
                }
                syntax::Pattern::Constructor(_, fields) => pending.extend(fields.iter().rev()),
                _ => {}
            }
        }
        names
    }

    fn declare(&mut self, name: Name, places: &mut FxHashMap<Symbol, Span>) {
        self.forbid_mark(name);
        if let Some(first) = places.insert(name.text, name.span) {
            let error = Diagnostic::error(name.span, format!("`{}` is defined twice", name.text));
            self.report(error.also(first, "the first definition"));
        }
    }

    fn forbid_mark(&mut self, name: Name) {
        if name.text.starts_with(BUILTIN_MARK) {
            self.report(Diagnostic::error(name.span, format!("`{}` always means the built-in", name.text)));
        }
    }

    fn forbid_in_unlambda(&mut self, span: Span, what: &str) {
        if self.purpose == Purpose::Unlambda && !self.in_prelude {
            let error = Diagnostic::error(span, format!("{what} has no meaning in a pure λ-term"));
            self.report(
                error.note("Unlambda and call by name take only variables, λ, application and strings"),
            );
        }
    }

    /// The words of a failure at run time.
    fn message(&self, span: Span, text: &str) -> Symbol {
        format!("{}: {text}", self.sources.portable_place(span)).into()
    }

    fn report(&mut self, error: Diagnostic) {
        if self.errors.len() < MAX_ERRORS && self.errors.last() != Some(&error) {
            self.errors.push(error);
        }
    }
}
