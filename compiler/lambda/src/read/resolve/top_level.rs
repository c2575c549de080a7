//! The items of a file: its types, its definitions, what it uses of the prelude, and its result.

use gmc_enriched::{Con, Constructor};
use gmc_source::{Diagnostic, Global, Span, Symbol, symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{MAX_DEPTH, Resolver};
use crate::builtin::KNOWN;
use crate::dependency;
use crate::read::syntax::{DataType, Equation, File, Name, Pattern};
use crate::read::{Notation, Purpose};
use crate::term::{Module, Term};

impl Resolver<'_> {
    pub(super) fn file(&mut self, file: &File) -> Module {
        let mut places = FxHashMap::default();
        let types = file.types.iter().filter_map(|declared| self.data_type(declared, &mut places)).collect();
        let groups = self.groups(&file.equations);
        if groups.len() > MAX_DEPTH {
            self.report(Diagnostic::error(file.end, format!("a file has at most {MAX_DEPTH} definitions")));
        }
        for group in &groups {
            for name in self.defined_names(group) {
                self.declare(name, &mut places);
                self.scope.definitions.insert(name.text);
            }
        }
        let prelude = file.prelude.iter().filter_map(|equation| Some((equation.name()?.text, equation)));
        let prelude: Vec<_> = prelude.filter(|(name, _)| self.scope.definitions.insert(*name)).collect();

        let mut definitions = Vec::new();
        for group in groups {
            self.top_level(group, &mut definitions);
        }
        let bare = file.bare.as_ref().map(|bare| self.term(bare, 0));
        if self.purpose == Purpose::Unlambda {
            self.forbid_recursion(&definitions, &places);
        }
        self.add_prelude(&prelude, &mut definitions);
        let result = self.result(file, bare, &mut definitions, &places);
        Module { types, definitions, result, variables: self.variables.clone(), as_equations: false }
    }

    /// Gives nothing for a declaration that only repeats a built-in type.
    fn data_type(&mut self, declared: &DataType, places: &mut FxHashMap<Symbol, Span>) -> Option<Vec<Con>> {
        if self.notation == Notation::Lam {
            self.forbid_in_unlambda(declared.name.span, "data");
        }
        let siblings = declared.constructors.len() as u32;
        let known = |&(name, arity): &(Name, usize)| {
            KNOWN
                .named(&name.text)
                .filter(|known| known.arity() == arity && known.siblings == siblings)
                .cloned()
        };
        let repeated: Option<Vec<Con>> = declared.constructors.iter().map(known).collect();
        let repeated = repeated.filter(|all| all.iter().all(|each| each.family == all[0].family));
        let is_new = repeated.is_none();
        let constructors = repeated.unwrap_or_else(|| {
            let family = Global::new("", declared.name.text);
            let new = |(tag, &(name, arity)): (u32, &(Name, usize))| {
                Constructor::lazy(Global::new("", name.text), family, tag, siblings, arity)
            };
            (0..).zip(&declared.constructors).map(new).collect()
        });
        for (&(name, _), constructor) in declared.constructors.iter().zip(&constructors) {
            self.declare(name, places);
            self.scope.constructors.insert(name.text, constructor.clone());
        }
        is_new.then_some(constructors)
    }

    fn top_level(&mut self, group: &[Equation], definitions: &mut Vec<(Symbol, Term)>) {
        let value = self.value(group, 0);
        if let Some(name) = group[0].name() {
            return definitions.push((name.text, value));
        }
        if let Pattern::Number(number, span) = &group[0].head {
            let error = Diagnostic::error(*span, "a number cannot be defined");
            return self.report(error.hint(format!("a name starts with a letter, as `c{number}` does")));
        }
        // Each variable of a pattern is a definition that matches the shared value.
        let mut whole = format!("$matched{}", definitions.len());
        while !self.scope.definitions.insert(whole.as_str().into()) {
            whole.push('\'');
        }
        let whole = Symbol::from(whole);
        definitions.push((whole, value));
        for index in 0..self.pattern_names(&group[0].head).len() {
            let pattern = self.pattern(&group[0].head);
            let Some(&variable) = pattern.variables().get(index) else { break };
            let binding = self.binding(pattern, Term::Global(whole), group[0].head.span());
            definitions
                .push((variable.name, Term::Let(Box::new(binding), Box::new(Term::Variable(variable)))));
        }
    }

    /// Adds the definitions of the prelude that the file uses, directly or not.
    fn add_prelude(&mut self, prelude: &[(Symbol, &Equation)], definitions: &mut Vec<(Symbol, Term)>) {
        self.in_prelude = true;
        let mut unused = prelude.to_vec();
        let mut scanned = 0;
        while !unused.is_empty() && scanned < definitions.len() {
            let mut used = FxHashSet::default();
            definitions[scanned].1.walk(&mut |term| {
                if let Term::Global(name) = term {
                    used.insert(*name);
                }
            });
            for (name, equation) in unused.extract_if(.., |(name, _)| used.contains(name)) {
                definitions.push((name, self.value(std::slice::from_ref(equation), 0)));
            }
            scanned += 1;
        }
    }

    /// The bare expression or else `main`, whose definition goes if nothing else needs it.
    fn result(
        &mut self,
        file: &File,
        bare: Option<Term>,
        definitions: &mut Vec<(Symbol, Term)>,
        places: &FxHashMap<Symbol, Span>,
    ) -> Option<Term> {
        let main = symbol!("main");
        let Some(index) = definitions.iter().position(|(name, _)| *name == main) else {
            if bare.is_none() && self.purpose != Purpose::Transform {
                self.report(Diagnostic::error(file.end, "there is no `main`").hint(match self.notation {
                    Notation::Lam => "define `main`, or end the file with an expression",
                    Notation::Core => "the result of a program is its definition of `main`",
                }));
            }
            return bare;
        };
        let is_used = definitions.iter().any(|(_, body)| body.mentions(main));
        match (bare, &file.bare) {
            (Some(bare), Some(written)) => {
                if !is_used && !bare.mentions(main) {
                    let error = Diagnostic::error(written.span, "the file has two results: `main` and this");
                    let error = error.also(places[&main], "`main` is defined here");
                    self.report(error.hint("indent a line to make it go on from the one before"));
                }
                Some(bare)
            }
            _ if is_used => Some(Term::Global(main)),
            _ => Some(definitions.remove(index).1),
        }
    }

    fn forbid_recursion(&mut self, definitions: &[(Symbol, Term)], places: &FxHashMap<Symbol, Span>) {
        for group in dependency::of_definitions(definitions).into_iter().filter(|group| group.is_recursive) {
            let name = definitions[group.members[0]].0;
            if let Some(&span) = places.get(&name) {
                let error =
                    Diagnostic::error(span, format!("`{name}` is recursive, which a pure λ-term cannot be"));
                self.report(
                    error.hint("use a fixed-point combinator, such as `λf. (λx. f (x x)) (λx. f (x x))`"),
                );
            }
        }
    }
}
