//! Questions about types, kinds and names. Each gives nothing after a mistake, which it has reported.

use gmc_names::{Entity, Scope, Space, known};
use gmc_source::{Diagnostic, Global, Symbol};
use gmc_syntax::Extension;
use gmc_syntax::ast::{Declaration, Head, Input, Name, Term, TermKind, TypeKind, is_operator};
use rustc_hash::FxHashSet;

use super::Session;
use super::statement::definition;
use crate::package::Loader;

impl<L: Loader> Session<L> {
    pub fn type_of(&mut self, text: &str) -> Option<String> {
        let term = self.expression(text)?;
        if let TermKind::Variable(name) | TermKind::Constructor(name) = term.kind
            && let Some(global) = self.sole_meaning(Space::Value, name)
        {
            return self.environment().type_of(global);
        }
        let extensions = self.extensions.without(Extension::MonomorphismRestriction);
        let declared = self.declare(vec![definition("value#", term)], &[], extensions)?;
        self.environment().type_of(declared.entities.first()?.name)
    }

    pub fn kind_of(&mut self, text: &str) -> Option<String> {
        let ty = self.parse(text, gmc_syntax::parse_type)?;
        if let TypeKind::Constructor(name) = ty.kind
            && let Some(global) = self.sole_meaning(Space::Type, name)
        {
            return self.environment().kind_of(global);
        }
        let head = Head {
            name: Name::unqualified(ty.span, "Type#"),
            parameters: Vec::new(),
            kind: None,
            injective: Vec::new(),
        };
        let declared = self.declare(vec![Declaration::Synonym(head, ty)], &[], self.extensions)?;
        self.environment().kind_of(declared.entities.first()?.name)
    }

    /// The declarations of whatever a name means, with their fixities and instances.
    pub fn info(&mut self, text: &str) -> Option<Vec<String>> {
        if let Some(name) = built_in_type(text) {
            let (scope, environment) = (self.scope()?, self.environment());
            let instances = environment.describe_instances(name, |name| scope.has_type(name));
            return Some(environment.describe_type(name, |_| true).into_iter().chain(instances).collect());
        }
        // An operator may come without its parentheses.
        let written = format!("({text})");
        let mut term = self.expression(&written)?;
        while let TermKind::Parenthesized(inner) = term.kind {
            term = *inner;
        }
        let (TermKind::Variable(name) | TermKind::Constructor(name)) = term.kind else {
            self.build.diagnostics.push(Diagnostic::error(term.span, "expected a name"));
            return None;
        };
        let scope = self.scope()?;
        let mut entities: Vec<_> = scope.lookup(name).collect();
        if entities.is_empty() {
            return Some(vec![format!(
                "{} :: {}",
                prefix_form(name.text),
                self.type_of(&if is_operator(&name.text) { format!("({name})") } else { name.to_string() })?
            )]);
        }
        let types: Vec<_> = entities
            .iter()
            .filter(|entity| entity.space() == Space::Type)
            .map(|entity| entity.name)
            .collect();
        entities.retain(|entity| entity.parent.is_none_or(|parent| !types.contains(&parent)));
        Some(entities.into_iter().flat_map(|entity| self.describe(entity, &scope)).collect())
    }

    fn describe(&self, entity: &Entity, scope: &Scope) -> Vec<String> {
        let (environment, name) = (self.environment(), entity.name);
        let in_scope = values(scope.spellings().flat_map(|spelling| scope.lookup(spelling)));
        let (declaration, instances) = match entity.space() {
            Space::Value => (environment.describe_value(name), Vec::new()),
            Space::Type => (
                environment.describe_type(name, |member| in_scope.contains(&member)),
                environment.describe_instances(name, |name| scope.has_type(name)),
            ),
        };
        let operator =
            if is_operator(&name.name) { name.name.to_string() } else { format!("`{}`", name.name) };
        let fixity = entity.fixity.map(|fixity| format!("{fixity} {operator}"));
        declaration.into_iter().chain(fixity).chain(instances).collect()
    }

    /// The declarations of what a module exports; without a name, those of the loaded module, or else of the last import.
    pub fn browse(&mut self, module: Option<&str>) -> Option<Vec<String>> {
        let entities = match (module, &self.loaded) {
            (None, Some(loaded)) => loaded.declared.entities.clone(),
            (Some(module), Some(loaded)) if module.strip_prefix('*') == Some(&loaded.name) => {
                loaded.declared.entities.clone()
            }
            _ => {
                let last = self.imports.last().map_or("Prelude", |import| import.module.as_str());
                let import = format!("import {}", module.unwrap_or(last));
                let Input::Declarations(imports, _) = self.parse(&import, gmc_syntax::parse_input)? else {
                    return None;
                };
                let module =
                    self.build.follow(|planner, package| planner.import(imports.first()?, package))?;
                self.build.interfaces.get(module)?.exports().entities.clone()
            }
        };
        let is_listed =
            |name: Global| entities.iter().any(|entity| entity.name == name && entity.space() == Space::Type);
        let (environment, exported) = (self.environment(), values(&entities));
        let outermost = entities.iter().filter(|entity| {
            !entity.parent.is_some_and(is_listed) || environment.is_pattern_synonym(entity.name)
        });
        let line = |entity: &Entity| {
            self.signature(entity)
                .or_else(|| environment.describe_type(entity.name, |member| exported.contains(&member)))
        };
        Some(outermost.filter_map(line).collect())
    }

    /// Every name that is in scope, in order.
    pub fn names(&mut self) -> Vec<String> {
        let mut names: Vec<_> =
            self.scope().iter().flat_map(Scope::spellings).map(|name| name.to_string()).collect();
        names.retain(|name| !name.contains('#'));
        names.sort_unstable();
        names.dedup();
        names
    }

    /// The library's modules that are meant to be imported.
    pub fn modules(&self) -> Vec<String> {
        crate::suggest::public(&self.build.loader.library_modules()).map(String::from).collect()
    }

    pub(super) fn signature(&self, entity: &Entity) -> Option<String> {
        self.environment().signature_of(entity.name).filter(|_| entity.space() == Space::Value)
    }

    fn scope(&mut self) -> Option<Scope> {
        let module = self.empty_module();
        let module = self.follow(module)?;
        self.stage(&module, &[], |job| Scope::new(&job.context()))
    }

    fn sole_meaning(&mut self, space: Space, name: Name) -> Option<Global> {
        let scope = self.scope()?;
        let mut entities = scope.lookup(name).filter(|entity| entity.space() == space);
        entities.next().filter(|_| entities.next().is_none()).map(|entity| entity.name)
    }

    fn expression(&mut self, text: &str) -> Option<Term> {
        self.parse(text, gmc_syntax::parse_expression)
    }
}

fn values<'a>(entities: impl IntoIterator<Item = &'a Entity>) -> FxHashSet<Global> {
    entities.into_iter().filter(|entity| entity.space() == Space::Value).map(|entity| entity.name).collect()
}

fn built_in_type(text: &str) -> Option<Global> {
    let name = Global::new(known::list().module, if text == "(->)" { "->" } else { text });
    let is_tuple = text.starts_with('(') && text[1..].trim_start_matches(',') == ")";
    (is_tuple || name == known::list() || name == known::arrow()).then_some(name)
}

fn prefix_form(name: Symbol) -> String {
    if is_operator(&name) { format!("({name})") } else { name.to_string() }
}
