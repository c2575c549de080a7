//! Finding what a name stands for.

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global};
use gmc_syntax::ast::{self, Associativity, Fixity, is_operator};

use super::dependency::Subject;
use super::state::Resolver;
use crate::entity::{Sort, Space};
use crate::known;
use crate::resolved::Name;
use crate::scope::{EntityId, Meanings, Source};

impl Resolver<'_> {
    /// The top-level entity, after reporting a name that has none or several.
    pub(super) fn entity(&mut self, space: Space, name: ast::Name) -> Option<EntityId> {
        let Some(meanings) = self.scope.meanings(space, name) else {
            self.report_unknown(space, name);
            return None;
        };
        if meanings.rivals.is_empty() {
            return Some(meanings.first.entity);
        }
        spend(30 * meanings.rivals.len() as u64);
        let mut error = ambiguous(name, meanings);
        let is_own_variable = meanings.iter().any(|it| {
            matches!((it.source, &self.scope[it.entity].sort), (Source::Declaration(_), Sort::Variable))
        });
        if is_own_variable && matches!(self.scope[meanings.first.entity].sort, Sort::Method) {
            error =
                error.hint("if yours is meant as the method of an instance, indent it under the `instance`");
        }
        self.errors.push(error);
        None
    }

    /// The entity's global, or a stand-in after a mistake.
    pub(super) fn global(&mut self, space: Space, name: ast::Name) -> Global {
        self.entity(space, name).map_or_else(|| Global::new("", name.text), |id| self.scope[id].name)
    }

    pub(super) fn variable(&mut self, name: ast::Name) -> Name {
        let resolved = match self.local(name) {
            Some(variable) => Name::Local(variable.local),
            None => Name::Global(self.global(Space::Value, name)),
        };
        self.dependencies.record_use(Subject::Value(resolved));
        if let (Some(uses), Name::Local(local)) = (&mut self.uses, resolved) {
            uses.push(local);
        }
        resolved
    }

    pub(super) fn local(&self, name: ast::Name) -> Option<super::state::Variable> {
        self.variables.get(name.text).filter(|_| name.qualifier.is_none())
    }

    pub(super) fn constructor(&mut self, name: ast::Name) -> Global {
        built_in(name).unwrap_or_else(|| {
            let global = self.global(Space::Value, name);
            self.dependencies.record_use(Subject::Value(Name::Global(global)));
            global
        })
    }

    pub(super) fn fixity(&self, space: Space, name: ast::Name) -> Fixity {
        match (name.text.as_str(), self.local(name)) {
            (":", _) => Fixity { associativity: Associativity::Right, precedence: 5 },
            ("~", _) if space == Space::Type => {
                Fixity { associativity: Associativity::Neither, precedence: 4 }
            }
            (_, Some(variable)) if space == Space::Value => variable.fixity,
            _ => self.scope.sole(space, name).and_then(|id| self.scope[id].fixity).unwrap_or_default(),
        }
    }
}

/// The constructor of lists or tuples, or their type, that a name spells.
pub(super) fn built_in(name: ast::Name) -> Option<Global> {
    let is_built_in = name.text == ":" || name.text.starts_with(['(', '[']);
    is_built_in.then(|| Global { name: name.text, ..known::unit() })
}

fn ambiguous(name: ast::Name, meanings: &Meanings) -> Diagnostic {
    let mut error = Diagnostic::error(name.span, format!("`{name}` is ambiguous"));
    let mut modules = Vec::new();
    for meaning in meanings.iter() {
        match meaning.source {
            Source::Import(module) => modules.push(module),
            Source::Declaration(span) => error = error.also(span, "it could be the one defined here"),
            Source::EarlierInput => {}
        }
    }
    let Some(last) =
        modules.last().filter(|last| meanings.rivals.len() >= modules.len() || modules[0] != **last)
    else {
        return error
            .hint("a field that several types share needs its constructor, in a pattern or a construction");
    };
    let item = if is_operator(&name.text) { format!("({})", name.text) } else { name.text.to_string() };
    let hint = match error.labels.len() {
        1 => format!("hide one of them, or import `{last}` qualified, under a name of its own"),
        _ => format!("rename yours, or hide the other: `import {last} hiding ({item})`"),
    };
    let imported: Vec<_> = modules.iter().map(|module| format!("the one from `{module}`")).collect();
    error.label(format!("it could be {}", imported.join(", or "))).hint(hint)
}
