//! Import lists.

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Symbol, closest};
use gmc_syntax::ast::{Import, Item, Name};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::entity::{Entity, Interface, Space, spelling};

/// Looking for a likely cause takes a pass over the scope, so only so many errors get one.
pub(crate) const MAX_EXPLAINED: usize = 30;

/// The entities that an import asks for.
pub(crate) fn imported<'a>(
    import: &Import,
    interface: &'a Interface,
    errors: &mut Vec<Diagnostic>,
) -> Vec<&'a Entity> {
    let Some(items) = &import.items else { return interface.entities.iter().collect() };
    spend(interface.entities.len() as u64 * 3);
    let mut exports: FxHashMap<Symbol, Vec<&Entity>> = FxHashMap::default();
    let mut families: FxHashMap<Option<Global>, Vec<&Entity>> = FxHashMap::default();
    for entity in &interface.entities {
        exports.entry(spelling(entity.name)).or_default().push(entity);
        families.entry(entity.parent).or_default().push(entity);
    }
    let mut select = |name: Name, is_meant: &dyn Fn(&Entity) -> bool| {
        let named = exports.get(&name.text).into_iter().flatten().copied().inspect(|_| spend(1));
        let meant: Vec<_> = named.filter(|entity| is_meant(entity)).collect();
        if meant.is_empty() && !import.is_hiding {
            errors.push(not_exported(import.module, interface, name, errors.len() < MAX_EXPLAINED));
        }
        meant
    };
    let mut listed = Vec::new();
    for item in items {
        match item {
            &Item::Value(name) => listed.extend(select(name, &|entity| entity.space() == Space::Value)),
            // Since GHC 9.4 some modules export `~`, which is always in scope here.
            Item::Type { name, .. } if name.text == "~" => {}
            Item::Type { name, has_list, has_all, children } => {
                // `hiding (C)` hides a constructor of that name too, but `hiding (C())` does not.
                let hides_both = import.is_hiding && !has_list;
                for parent in select(*name, &|entity| hides_both || entity.space() == Space::Type) {
                    let is_child = |entity: &Entity| entity.parent == Some(parent.name);
                    listed.push(parent);
                    if *has_all {
                        listed.extend(families.remove(&Some(parent.name)).unwrap_or_default());
                    }
                    listed.extend(children.iter().flat_map(|&child| select(child, &is_child)));
                }
            }
        }
    }
    let key = |entity: &Entity| (entity.space(), entity.name);
    let listed: FxHashSet<_> = listed.into_iter().map(key).collect();
    interface.entities.iter().filter(|entity| listed.contains(&key(entity)) != import.is_hiding).collect()
}

fn not_exported(module: Symbol, interface: &Interface, name: Name, explains: bool) -> Diagnostic {
    let known = if explains { &interface.entities[..] } else { &[] };
    if let Some(entity) =
        known.iter().find(|entity| entity.name.name == name.text && entity.space() == Space::Value)
    {
        let item = entity.parent.map_or(name.to_string(), |parent| format!("{}({name})", parent.name));
        let error = Diagnostic::error(name.span, format!("`{name}` cannot be imported in this way"));
        let keyword = if entity.is_constructor() && entity.parent.is_none() { "pattern " } else { "" };
        return error.hint(format!("write `import {module} ({keyword}{item})`"));
    }
    let error = Diagnostic::error(name.span, format!("the module `{module}` does not export `{name}`"));
    match closest(&name.text, known.iter().map(|entity| entity.name.name.as_str())) {
        Some(guess) => error.hint(format!("did you mean `{guess}`?")),
        None => error,
    }
}
