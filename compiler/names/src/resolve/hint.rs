//! The errors for names that are not in scope, with what was probably meant.

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Span, Symbol, closest};
use gmc_syntax::ast::{Name, is_operator};

use super::state::Resolver;
use crate::entity::Space;
use crate::import::MAX_EXPLAINED;
use crate::scope::EntityId;

/// Habits from other languages.
const FOREIGN_SPELLINGS: &[(&str, &str)] = &[
    ("!=", "/="),
    ("true", "True"),
    ("false", "False"),
    ("None", "Nothing"),
    ("Some", "Just"),
    ("Boolean", "Bool"),
    ("println", "putStrLn"),
    ("len", "length"),
    ("toString", "show"),
    ("elif", "else if"),
];

impl Resolver<'_> {
    /// Reports the first use of each unknown name.
    pub(super) fn report_unknown(&mut self, space: Space, name: Name) {
        if !self.unknowns.is_news(space, name) {
            return;
        }
        let what = match space {
            Space::Type => "type or class",
            Space::Value if name.is_constructor() => "constructor",
            Space::Value if is_operator(&name.text) => "operator",
            Space::Value => "variable",
        };
        let mut error = Diagnostic::error(name.span, format!("the {what} `{name}` is not in scope"));
        if self.unknowns.wants_hints() {
            spend(self.scope.all_meanings().len() as u64);
            error.hints = self.causes(space, name);
        }
        self.unknowns.report(error, name);
    }

    /// Adds "did you mean" to an error, if `name` is close to one of the candidates.
    pub(super) fn with_guess(
        &self,
        error: Diagnostic,
        name: Symbol,
        candidates: impl Iterator<Item = Symbol>,
    ) -> Diagnostic {
        let candidates = candidates.take_while(|_| self.errors.len() < MAX_EXPLAINED);
        match closest(&name, candidates.map(Symbol::as_str)) {
            Some(guess) => error.hint(format!("did you mean `{guess}`?")),
            None => error,
        }
    }

    fn causes(&self, space: Space, name: Name) -> Vec<String> {
        let other = if space == Space::Type { Space::Value } else { Space::Type };
        if name.is_constructor()
            && let Some(id) = self.scope.sole(other, name)
        {
            return vec![self.other_space(id, name)];
        }
        if space == Space::Value && self.scope.labels(name).is_some() {
            return vec![
                "it is a field that was declared under `NoFieldSelectors`; match it with a pattern".into(),
            ];
        }
        if let Some((_, native)) = FOREIGN_SPELLINGS.iter().find(|(foreign, _)| name.text == *foreign) {
            return vec![format!("in Haskell, this is written `{native}`")];
        }
        let guess = |guess: Name| format!("did you mean `{guess}`?");
        // A qualifier that no import gives may be meant for one that some import does.
        let is_known = self
            .scope
            .spellings()
            .any(|other| other.qualifier.is_some() && other.qualifier == name.qualifier);
        let is_instead = |other: &Name| {
            other.qualifier.is_some_and(|given| {
                name.qualifier.is_none_or(|written| !is_known && written.starts_with(&*given))
            })
        };
        let mut qualified =
            self.scope.spellings().filter(|other| other.text == name.text && is_instead(other));
        if let Some(qualified) = qualified.find(|&other| self.scope.meanings(space, other).is_some()) {
            return vec![guess(qualified)];
        }
        let remainder = (name.text == "%").then(|| "the remainder of a division is ``x `mod` y``".to_owned());
        remainder
            .into_iter()
            .chain(self.missing_import(space, name))
            .chain(self.misspelt(space, name).map(guess))
            .collect()
    }

    fn other_space(&self, id: EntityId, name: Name) -> String {
        let entity = &self.scope[id];
        if entity.space() == Space::Value {
            let owner = entity.parent.map(|parent| format!("; its type is `{}`", parent.name));
            return format!("`{name}` is a constructor, not a type{}", owner.unwrap_or_default());
        }
        let children = self.scope.children(entity.name).iter().map(|&child| &self.scope[child]);
        let constructors: Vec<_> = children
            .filter(|child| child.is_constructor())
            .take(4)
            .map(|child| quoted(&child.name.name))
            .collect();
        match &constructors[..] {
            [] => format!("`{name}` is a type or a class, and no constructor of that name is in scope"),
            _ => format!(
                "`{name}` is a type; its values are made with constructors such as {}",
                constructors.join(", ")
            ),
        }
    }

    fn misspelt(&self, space: Space, name: Name) -> Option<Name> {
        let spellings = self.scope.all_meanings().map(|(spelling, _)| spelling);
        let globals =
            spellings.filter(|spelling| (spelling.space, spelling.qualifier) == (space, name.qualifier));
        let locals = self.variables.names().filter(|_| space == Space::Value && name.qualifier.is_none());
        let candidates = globals.map(|spelling| spelling.text).chain(locals).map(Symbol::as_str);
        let spelling = |text: &str| (is_operator(text), text.starts_with(char::is_uppercase));
        let alike = candidates.filter(|candidate| {
            spelling(candidate) == spelling(&name.text) || candidate.eq_ignore_ascii_case(&name.text)
        });
        closest(&name.text, alike).map(|text| Name { text: text.into(), ..name })
    }

    fn missing_import(&self, space: Space, name: Name) -> Option<String> {
        spend(
            self.context.imports.iter().map(|(_, interface)| interface.entities.len() as u64).sum::<u64>()
                / 8,
        );
        let listing = self.context.imports.iter().find(|(import, interface)| {
            let qualifies = name
                .qualifier
                .map_or(!import.is_qualified, |qualifier| qualifier == import.alias.unwrap_or(import.module));
            qualifies && interface.find(space, name.text).is_some()
        });
        if let Some((import, _)) = listing {
            let fault = if import.is_hiding { "hides it" } else { "does not list it" };
            return Some(format!("`{}` exports it, but the import {fault}", import.module));
        }
        let exporters = (self.context.exporters)(space, name.text);
        let Some(qualifier) = name.qualifier else {
            let (best, others) = exporters.split_first()?;
            let others: Vec<_> = others.iter().take(3).map(|module| quoted(module)).collect();
            let also = if others.is_empty() {
                String::new()
            } else {
                format!(" (the name is also in {})", others.join(", "))
            };
            let list = match space {
                Space::Value if name.is_constructor() => String::new(),
                _ if is_operator(&name.text) => format!(" (({name}))"),
                _ => format!(" ({name})"),
            };
            return Some(format!("add `import {best}{list}`{also}"));
        };
        if self.scope.spellings().any(|other| other.qualifier == name.qualifier) {
            return None;
        }
        let abbreviated = |module: &&Symbol| {
            let initials: String = module.chars().filter(char::is_ascii_uppercase).collect();
            **module == qualifier
                || module.split('.').skip(1).any(|part| part.starts_with(&*qualifier))
                || (qualifier.len() > 1 && initials.contains(&*qualifier))
        };
        Some(match exporters.iter().find(abbreviated) {
            Some(module) if *module == qualifier => format!("add `import qualified {module}`"),
            Some(module) => format!("add `import qualified {module} as {qualifier}`"),
            None if is_operator(&name.text) || !self.is_constructor_in_scope(qualifier) => {
                format!("no module is imported as `{qualifier}`")
            }
            None => format!("to compose functions, put spaces around the dot: `{qualifier} . {}`", name.text),
        })
    }

    fn is_constructor_in_scope(&self, text: Symbol) -> bool {
        self.scope.meanings(Space::Value, Name::unqualified(Span::default(), text)).is_some()
    }
}

fn quoted(text: &str) -> String {
    format!("`{text}`")
}
