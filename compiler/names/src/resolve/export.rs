//! Export lists.

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Span, Symbol};
use gmc_syntax::ast::{Export, Item, Name};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::state::Resolver;
use crate::entity::{Entity, Interface, Sort, Space};
use crate::scope::{EntityId, Meanings, Spelling};

impl Resolver<'_> {
    pub(super) fn exports(&mut self, list: &[Export]) -> Interface {
        let mut exports: IndexMap<_, Entity, FxBuildHasher> = IndexMap::default();
        let has_modules = list.iter().any(|export| matches!(export, Export::Module(..)));
        let by_qualifier = if has_modules { self.by_qualifier() } else { FxHashMap::default() };
        for export in list {
            let (span, entities) = match *export {
                Export::Module(span, module) => (span, self.module_export(span, module, &by_qualifier)),
                Export::Item(Item::Value(name)) => (name.span, self.value_export(name)),
                Export::Item(Item::Type { name, has_all, ref children, .. }) => {
                    (name.span, self.type_export(name, has_all, children))
                }
            };
            spend(entities.len() as u64 * 3);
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

    /// For each qualifier, what is in scope both with it and without any. That is what `module M` exports.
    fn by_qualifier(&self) -> FxHashMap<Symbol, Vec<EntityId>> {
        let imported = self.context.imports.iter().map(|(import, _)| import.alias.unwrap_or(import.module));
        let mut exports: FxHashMap<_, _> =
            imported.chain([self.name]).map(|module| (module, Vec::new())).collect();
        for (spelling, meanings) in self.scope.all_meanings() {
            let Some(exported) = spelling.qualifier.and_then(|module| exports.get_mut(&module)) else {
                continue;
            };
            let Some(bare) = self.scope.spelt(Spelling { qualifier: None, ..*spelling }) else {
                continue;
            };
            spend(2 + ((1 + meanings.rivals.len()) * bare.rivals.len()) as u64 / 16);
            let is_bare = |id: &EntityId| bare.iter().any(|meaning| meaning.entity == *id);
            exported.extend(meanings.iter().map(|meaning| meaning.entity).filter(is_bare));
        }
        exports
    }

    fn module_export(
        &mut self,
        span: Span,
        module: Symbol,
        by_qualifier: &FxHashMap<Symbol, Vec<EntityId>>,
    ) -> Vec<EntityId> {
        by_qualifier.get(&module).cloned().unwrap_or_else(|| {
            self.report(Diagnostic::error(
                span,
                format!("the module `{module}` is exported, but not imported"),
            ));
            Vec::new()
        })
    }

    fn value_export(&mut self, name: Name) -> Vec<EntityId> {
        let labels = self.scope.labels(name).into_iter().flat_map(Meanings::iter);
        let mut entities: Vec<_> = labels.map(|meaning| meaning.entity).collect();
        if entities.is_empty() || self.scope.meanings(Space::Value, name).is_some() {
            entities.extend(self.entity(Space::Value, name));
        }
        entities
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
        if let Some(id) = self.scope.child(parent, name.text) {
            return Some(id);
        }
        // A pattern synonym, or a field of one, may be bundled with any type.
        let may_be_bundled = |entity: &Entity| {
            entity.parent.is_none() && (entity.is_constructor() || matches!(entity.sort, Sort::Field))
        };
        if let Some(id) = self.scope.sole(Space::Value, name).filter(|&id| may_be_bundled(&self.scope[id])) {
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
