//! Import lists.

use gmc_source::{Diagnostic, Symbol, closest};
use gmc_syntax::ast::{Import, Item, Name};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::entity::spelling;
use crate::{Entity, Interface, Space};

/// The entities that an import asks for.
pub(crate) fn imported<'a>(
    import: &Import,
    interface: &'a Interface,
    errors: &mut Vec<Diagnostic>,
) -> Vec<&'a Entity> {
    let Some(items) = &import.items else { return interface.entities.iter().collect() };
    let mut exports: FxHashMap<Symbol, Vec<&Entity>> = FxHashMap::default();
    interface
        .entities
        .iter()
        .for_each(|entity| exports.entry(spelling(entity.name)).or_default().push(entity));
    let mut select = |name: Name, is_meant: &dyn Fn(&Entity) -> bool| {
        let named = exports.get(&name.text).into_iter().flatten().copied();
        let meant: Vec<_> = named.filter(|entity| is_meant(entity)).collect();
        if meant.is_empty() && !import.is_hiding {
            errors.push(not_exported(import.module, interface, name));
        }
        meant
    };
    let mut listed = Vec::new();
    for item in items {
        match item {
            &Item::Value(name) => listed.extend(select(name, &|entity| entity.space() == Space::Value)),
            Item::Type { name, has_all, children } => {
                // `hiding (C)` hides the constructor too.
                let hides_both = import.is_hiding && children.is_empty() && !has_all;
                for parent in select(*name, &|entity| hides_both || entity.space() == Space::Type) {
                    let is_child = |entity: &Entity| entity.parent == Some(parent.name);
                    listed.push(parent);
                    listed.extend(
                        interface.entities.iter().take_while(|_| *has_all).filter(|entity| is_child(entity)),
                    );
                    listed.extend(children.iter().flat_map(|&child| select(child, &is_child)));
                }
            }
        }
    }
    let key = |entity: &Entity| (entity.space(), entity.name);
    let listed: FxHashSet<_> = listed.into_iter().map(key).collect();
    interface.entities.iter().filter(|entity| listed.contains(&key(entity)) != import.is_hiding).collect()
}

fn not_exported(module: Symbol, interface: &Interface, name: Name) -> Diagnostic {
    if let Some(entity) = interface.find(Space::Value, name.text) {
        let item = entity.parent.map_or(name.to_string(), |parent| format!("{}({name})", parent.name));
        let error = Diagnostic::error(name.span, format!("`{name}` cannot be imported in this way"));
        let keyword = if entity.is_constructor() && entity.parent.is_none() { "pattern " } else { "" };
        return error.hint(format!("write `import {module} ({keyword}{item})`"));
    }
    let error = Diagnostic::error(name.span, format!("the module `{module}` does not export `{name}`"));
    match closest(&name.text, interface.entities.iter().map(|entity| entity.name.name.as_str())) {
        Some(guess) => error.hint(format!("did you mean `{guess}`?")),
        None => error,
    }
}
