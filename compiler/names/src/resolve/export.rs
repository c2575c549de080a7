//! Export lists.

use gmc_source::{Diagnostic, Global, Span, Symbol};
use gmc_syntax::ast::{Export, Item, Name};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Resolver;
use crate::entity::{Sort, spelling};
use crate::scope::EntityId;
use crate::{Entity, Interface, Space};

impl Resolver<'_> {
    pub(super) fn exports(&mut self, list: &[Export]) -> Interface {
        let mut exports: IndexMap<_, Entity, FxBuildHasher> = IndexMap::default();
        for export in list {
            let (span, entities) = match *export {
                Export::Module(span, module) => (span, self.module_export(span, module)),
                Export::Item(Item::Value(name)) => {
                    (name.span, self.entity(Space::Value, name).into_iter().collect())
                }
                Export::Item(Item::Type { name, has_all, ref children }) => {
                    (name.span, self.type_export(name, has_all, children))
                }
            };
            for entity in entities.into_iter().map(|id| &self.scope[id]) {
                let exported =
                    exports.entry((entity.space(), entity.name.name)).or_insert_with(|| entity.clone());
                exported.parent = entity.parent;
                if exported.name != entity.name {
                    let error = Diagnostic::error(
                        span,
                        format!("two different things are exported as `{}`", entity.name.name),
                    );
                    self.errors
                        .push(error.note(format!("they are `{}` and `{}`", exported.name, entity.name)));
                }
            }
        }
        Interface { entities: exports.into_values().collect() }
    }

    /// What is in scope both as `name` and as `module.name`.
    fn module_export(&mut self, span: Span, module: Symbol) -> Vec<EntityId> {
        let mut qualifiers =
            self.context.imports.iter().map(|(import, _)| import.alias.unwrap_or(import.module));
        if module != self.name && !qualifiers.any(|qualifier| qualifier == module) {
            self.report(Diagnostic::error(
                span,
                format!("the module `{module}` is exported, but not imported"),
            ));
        }
        let qualified = self.scope.all_meanings().filter(|(spelling, _)| spelling.qualifier == Some(module));
        let entities = qualified.flat_map(|(spelling, meanings)| {
            let bare = self.scope.meanings(spelling.space, Name::unqualified(span, spelling.text));
            let is_bare = move |id: &EntityId| {
                bare.is_some_and(|bare| bare.iter().any(|meaning| meaning.entity == *id))
            };
            meanings.iter().map(|meaning| meaning.entity).filter(is_bare)
        });
        entities.collect()
    }

    fn type_export(&mut self, name: Name, has_all: bool, listed: &[Name]) -> Vec<EntityId> {
        let Some(id) = self.entity(Space::Type, name) else { return Vec::new() };
        let parent = self.scope[id].name;
        let mut entities = vec![id];
        entities.extend(self.scope.children(parent).iter().filter(|_| has_all));
        entities.extend(listed.iter().filter_map(|&child| self.child_export(parent, child)));
        entities
    }

    fn child_export(&mut self, parent: Global, name: Name) -> Option<EntityId> {
        let children = self.scope.children(parent);
        if let Some(&id) = children.iter().find(|&&id| spelling(self.scope[id].name) == name.text) {
            return Some(id);
        }
        // A pattern synonym, or a field of one, may be bundled with any type.
        let may_be_bundled = |entity: &Entity| {
            entity.parent.is_none() && (entity.is_constructor() || matches!(entity.sort, Sort::Field))
        };
        if let Some(id) = self.peek_entity(Space::Value, name).filter(|&id| may_be_bundled(&self.scope[id])) {
            self.scope[id].parent = Some(parent);
            return Some(id);
        }
        let error = Diagnostic::error(
            name.span,
            format!("`{name}` is not a constructor, field or method of `{}`", parent.name),
        );
        self.report(self.with_guess(error, name.text, children.iter().map(|&id| self.scope[id].name.name)));
        None
    }
}
