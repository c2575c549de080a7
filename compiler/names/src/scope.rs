//! The top-level names of a module, beginning with those that its imports bring.

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Span, Symbol};
use gmc_syntax::ast::Name;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::context::{Context, Origin};
use crate::entity::{Entity, Space, Strength, spelling};
use crate::import::imported;

/// The entities that a module can name, and the ways in which it can.
#[derive(Default)]
pub struct Scope {
    entities: Vec<Entity>,
    by_global: FxHashMap<(Space, Global), EntityId>,
    by_spelling: IndexMap<Spelling, Meanings, FxBuildHasher>,
    children: FxHashMap<Global, Vec<EntityId>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct EntityId(u32);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Spelling {
    pub space: Space,
    pub qualifier: Option<Symbol>,
    pub text: Symbol,
    /// Fields without selectors are apart from variables.
    pub is_label: bool,
}

/// A spelling with rivals is ambiguous.
pub(crate) struct Meanings {
    pub first: Meaning,
    pub rivals: Vec<Meaning>,
}

#[derive(Clone, Copy)]
pub(crate) struct Meaning {
    pub entity: EntityId,
    pub source: Source,
    strength: Strength,
}

#[derive(Clone, Copy)]
pub(crate) enum Source {
    Import(Symbol),
    Declaration(Span),
    EarlierInput,
}

impl Scope {
    /// The scope before the module's own declarations.
    pub fn new(context: &Context) -> Result<Scope, Vec<Diagnostic>> {
        let (mut scope, mut errors) = (Scope::default(), Vec::new());
        for &(import, interface) in context.imports {
            let qualifiers = [Some(import.alias.unwrap_or(import.module)), None];
            for entity in imported(import, interface, &mut errors) {
                let qualifiers = &qualifiers[..if import.is_qualified { 1 } else { 2 }];
                scope.add(entity, qualifiers, Source::Import(import.module), false);
            }
        }
        if let Origin::Prompt(earlier) = context.origin {
            for entity in earlier.iter().flat_map(|declared| &declared.entities) {
                scope.add(entity, &[Some(entity.name.module.name()), None], Source::EarlierInput, true);
            }
        }
        if errors.is_empty() { Ok(scope) } else { Err(errors) }
    }

    /// Every way to write the name of an entity.
    pub fn spellings(&self) -> impl Iterator<Item = Name> {
        self.by_spelling.keys().map(|&Spelling { qualifier, text, .. }| Name {
            span: Span::default(),
            qualifier,
            text,
        })
    }

    /// Every entity that a name may mean, in either name space.
    pub fn lookup(&self, name: Name) -> impl Iterator<Item = &Entity> {
        let meanings =
            [Space::Type, Space::Value].into_iter().filter_map(move |space| self.meanings(space, name));
        meanings.flat_map(Meanings::iter).map(|meaning| &self[meaning.entity])
    }

    pub fn has_type(&self, name: Global) -> bool {
        self.find(Space::Type, name).is_some()
    }

    /// Lets the entity be written with each of the qualifiers.
    pub(crate) fn add(
        &mut self,
        entity: &Entity,
        qualifiers: &[Option<Symbol>],
        source: Source,
        hides: bool,
    ) -> EntityId {
        let (space, next) = (entity.space(), EntityId(self.entities.len() as u32));
        let id = *self.by_global.entry((space, entity.name)).or_insert(next);
        if id == next {
            self.entities.push(Entity { parent: None, ..entity.clone() });
        }
        // A pattern synonym may come alone from one module, and bundled with a type from another.
        if let (None, Some(parent)) = (self[id].parent, entity.parent) {
            self[id].parent = Some(parent);
            self.children.entry(parent).or_default().push(id);
        }
        self[id].strength = self[id].strength.max(entity.strength);
        let meaning = Meaning { entity: id, source, strength: entity.strength };
        for &qualifier in qualifiers {
            let alone = || Meanings { first: meaning, rivals: Vec::new() };
            let spelling =
                Spelling { space, qualifier, text: spelling(entity.name), is_label: entity.is_label };
            let meanings = self.by_spelling.entry(spelling).or_insert_with(alone);
            spend(3 + meanings.rivals.len() as u64 / 16);
            // The meanings of one spelling are all equally strong.
            if hides || meanings.first.strength < meaning.strength {
                *meanings = alone();
            } else if meanings.first.strength == meaning.strength
                && meanings.iter().all(|known| known.entity != id)
            {
                meanings.rivals.push(meaning);
            }
        }
        id
    }

    pub(crate) fn meanings(&self, space: Space, name: Name) -> Option<&Meanings> {
        self.spelt(Spelling { space, qualifier: name.qualifier, text: name.text, is_label: false })
    }

    /// The fields without selectors that are written so.
    pub(crate) fn labels(&self, name: Name) -> Option<&Meanings> {
        self.spelt(Spelling {
            space: Space::Value,
            qualifier: name.qualifier,
            text: name.text,
            is_label: true,
        })
    }

    pub(crate) fn spelt(&self, spelling: Spelling) -> Option<&Meanings> {
        self.by_spelling.get(&spelling)
    }

    /// The entity that a name means, if there is exactly one.
    pub(crate) fn sole(&self, space: Space, name: Name) -> Option<EntityId> {
        let meanings = self.meanings(space, name).filter(|meanings| meanings.rivals.is_empty())?;
        Some(meanings.first.entity)
    }

    pub(crate) fn all_meanings(&self) -> impl ExactSizeIterator<Item = (&Spelling, &Meanings)> {
        self.by_spelling.iter()
    }

    /// The entity, if it is in scope under any spelling.
    pub(crate) fn find(&self, space: Space, name: Global) -> Option<EntityId> {
        self.by_global.get(&(space, name)).copied()
    }

    /// The constructor, field, method or associated type of `parent` that is written so.
    pub(crate) fn child(&self, parent: Global, text: Symbol) -> Option<EntityId> {
        // Nearly every child is declared beside its parent, which spares a search among its siblings.
        let beside =
            [Space::Value, Space::Type].map(|space| self.find(space, Global { name: text, ..parent }));
        beside.into_iter().flatten().find(|&id| self[id].parent == Some(parent)).or_else(|| {
            spend(self.children(parent).len() as u64);
            self.children(parent).iter().copied().find(|&id| spelling(self[id].name) == text)
        })
    }

    /// The constructors, fields or methods of `parent` that are in scope under any spelling.
    pub(crate) fn children(&self, parent: Global) -> &[EntityId] {
        self.children.get(&parent).map_or(&[], Vec::as_slice)
    }
}

impl Meanings {
    pub fn iter(&self) -> impl Iterator<Item = &Meaning> {
        std::iter::once(&self.first).chain(&self.rivals)
    }
}

impl std::ops::Index<EntityId> for Scope {
    type Output = Entity;

    fn index(&self, id: EntityId) -> &Entity {
        &self.entities[id.0 as usize]
    }
}

impl std::ops::IndexMut<EntityId> for Scope {
    fn index_mut(&mut self, id: EntityId) -> &mut Entity {
        &mut self.entities[id.0 as usize]
    }
}
