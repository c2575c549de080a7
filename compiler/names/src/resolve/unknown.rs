//! The record of the names that are not in scope, each of which is reported once.

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Span, Symbol};
use gmc_syntax::ast::Name;
use rustc_hash::FxHashSet;

use crate::entity::Space;
use crate::import::MAX_EXPLAINED;

#[derive(Default)]
pub(super) struct Unknowns {
    reported: FxHashSet<(Space, Option<Symbol>, Symbol)>,
    /// The errors, each with its name and the number of the top-level binding that it is in.
    errors: Vec<(Diagnostic, Symbol, usize)>,
    /// The same for the binders of `let` and `where`.
    binders: Vec<(Span, Symbol, usize)>,
    binding: usize,
    /// The binding has a faulty pattern, which may have been meant to bind any variable.
    is_lenient: bool,
    /// Where the latest pattern binding starts: a constructor there may be meant as a function's name.
    definition: Option<u32>,
}

impl Unknowns {
    pub fn start_top_level_binding(&mut self) {
        self.binding += 1;
        self.is_lenient = false;
    }

    pub fn excuse_variables(&mut self) {
        self.is_lenient = true;
    }

    /// That the variable is not defined has been reported, so its uses need not be.
    pub fn excuse(&mut self, name: Symbol) {
        self.reported.insert((Space::Value, None, name));
    }

    pub fn note_definition(&mut self, start: u32) {
        self.definition = Some(start);
    }

    pub fn record_binder(&mut self, name: Name) {
        self.binders.push((name.span, name.text, self.binding));
    }

    /// Whether this is the first use of the unknown name that deserves an error.
    pub fn is_news(&mut self, space: Space, name: Name) -> bool {
        let is_excused = self.is_lenient && !name.is_constructor();
        !is_excused && self.reported.insert((space, name.qualifier, name.text))
    }

    pub fn wants_hints(&self) -> bool {
        self.errors.len() < MAX_EXPLAINED
    }

    pub fn report(&mut self, mut error: Diagnostic, name: Name) {
        spend(30);
        if name.is_constructor() && self.definition == Some(name.span.start) {
            error = error.hint("the name of a function or a variable starts with a small letter");
        }
        self.errors.push((error, name.text, self.binding));
    }

    /// Only now is it known whether a `where` further down has the name.
    pub fn into_errors(self) -> Vec<Diagnostic> {
        let explain = |(index, (error, name, binding)): (usize, (Diagnostic, Symbol, usize))| {
            let binders = self.binders.iter().take_while(|_| index < MAX_EXPLAINED);
            // One in another binding is a likely cause only where there is no other.
            let is_meant = |binder: &&(Span, Symbol, usize)| {
                binder.1 == name && (binder.2 == binding || error.hints.is_empty())
            };
            let Some(&(span, ..)) = binders.filter(is_meant).min_by_key(|binder| binder.2.abs_diff(binding))
            else {
                return error;
            };
            Diagnostic { hints: Vec::new(), ..error }.also(span, "this definition does not reach there").note(
                "a `where` covers only its own equation, and a `let` only what follows it in its expression",
            )
        };
        self.errors.into_iter().enumerate().map(explain).collect()
    }
}
