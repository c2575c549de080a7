//! The top-level names of a module, beginning with those that its imports bring.

use gmc_source::{Diagnostic, Global, Span, Symbol, closest};
use gmc_syntax::ast::{Import, Item, Name};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::{Context, Entity, Interface, Origin, Space};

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
                scope.add(entity, &[Some(entity.name.module), None], Source::EarlierInput, true);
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
        let meaning = Meaning { entity: id, source };
        for &qualifier in qualifiers {
            let alone = || Meanings { first: meaning, rivals: Vec::new() };
            let spelling = Spelling { space, qualifier, text: entity.name.name };
            let meanings = self.by_spelling.entry(spelling).or_insert_with(alone);
            if hides {
                *meanings = alone();
            } else if meanings.iter().all(|known| known.entity != id) {
                meanings.rivals.push(meaning);
            }
        }
        id
    }

    pub(crate) fn meanings(&self, space: Space, name: Name) -> Option<&Meanings> {
        self.by_spelling.get(&Spelling { space, qualifier: name.qualifier, text: name.text })
    }

    pub(crate) fn all_meanings(&self) -> impl Iterator<Item = (&Spelling, &Meanings)> {
        self.by_spelling.iter()
    }

    /// The entity, if it is in scope under any spelling.
    pub(crate) fn find(&self, space: Space, name: Global) -> Option<EntityId> {
        self.by_global.get(&(space, name)).copied()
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

/// The entities that an import asks for.
fn imported<'a>(import: &Import, interface: &'a Interface, errors: &mut Vec<Diagnostic>) -> Vec<&'a Entity> {
    let Some(items) = &import.items else { return interface.entities.iter().collect() };
    let key = |entity: &Entity| (entity.space(), entity.name.name);
    let mut exports: IndexMap<_, _, FxBuildHasher> =
        interface.entities.iter().map(|entity| (key(entity), (entity, false))).collect();
    for item in items {
        let mut wanted = Vec::new();
        match item {
            &Item::Value(name) => wanted.push((Space::Value, name)),
            Item::Type { name, has_all, children } => {
                wanted.push((Space::Type, *name));
                // `hiding (C)` hides the constructor too.
                wanted.extend((import.is_hiding && children.is_empty()).then_some((Space::Value, *name)));
                let parent = exports.get(&(Space::Type, name.text)).map(|(entity, _)| entity.name);
                if *has_all && parent.is_some() {
                    exports
                        .values_mut()
                        .for_each(|(entity, is_listed)| *is_listed |= entity.parent == parent);
                }
                wanted.extend(children.iter().filter(|_| parent.is_some()).map(|&child| {
                    let is_associated = exports
                        .get(&(Space::Type, child.text))
                        .is_some_and(|(entity, _)| entity.parent == parent);
                    (if is_associated { Space::Type } else { Space::Value }, child)
                }));
            }
        }
        for (space, name) in wanted {
            match exports.get_mut(&(space, name.text)) {
                Some((_, is_listed)) => *is_listed = true,
                None if import.is_hiding => {}
                None => errors.push(not_exported(import.module, interface, space, name)),
            }
        }
    }
    exports
        .into_values()
        .filter(|&(_, is_listed)| is_listed != import.is_hiding)
        .map(|(entity, _)| entity)
        .collect()
}

fn not_exported(module: Symbol, interface: &Interface, space: Space, name: Name) -> Diagnostic {
    let error = Diagnostic::error(name.span, format!("the module `{module}` does not export `{name}`"));
    if let Some(parent) = interface.find(Space::Value, name.text).and_then(|constructor| constructor.parent) {
        return error.hint(format!("a constructor is imported with its type: `{}({name})`", parent.name));
    }
    let candidates = interface.entities.iter().filter(|entity| entity.space() == space);
    match closest(&name.text, candidates.map(|entity| entity.name.name.as_str())) {
        Some(guess) => error.hint(format!("did you mean `{guess}`?")),
        None => error,
    }
}
