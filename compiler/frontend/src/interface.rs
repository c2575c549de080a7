//! What a compiled module tells its importers, and the table of those that a build has.

use std::sync::{Arc, OnceLock};

use gmc_names::{Entity, Strength};
use gmc_source::work::spend;
use gmc_source::{ModuleId, Symbol};
use gmc_types::Environment;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use crate::boot;

/// All that another module may know of a module.
#[derive(Clone)]
pub struct Interface {
    pub id: ModuleId,
    /// The modules whose types and instances come with this one's.
    dependencies: Vec<ModuleId>,
    types: Arc<gmc_types::Interface>,
    /// The type checker needs every module below an import, but names come only from those that are
    /// imported directly. So the exports of a stored interface are decoded when they are first used.
    exports: OnceLock<gmc_names::Interface>,
    encoded_exports: Vec<u8>,
}

#[derive(Serialize, Deserialize)]
struct Stored<'a> {
    id: ModuleId,
    dependencies: Vec<ModuleId>,
    exports: &'a [u8],
    types: &'a [u8],
}

/// Something of a library module's that a program may have defined for itself.
#[derive(Debug, Clone, Copy)]
pub enum Offer<'a> {
    Export(&'a str),
    /// `head` is the constructor of the class's last argument, or `_` for a variable.
    Instance {
        class: &'a str,
        head: &'a str,
    },
}

impl Interface {
    pub(crate) fn new(
        id: ModuleId,
        dependencies: Vec<ModuleId>,
        exports: gmc_names::Interface,
        types: gmc_types::Interface,
    ) -> Interface {
        Interface {
            id,
            dependencies,
            types: types.into(),
            exports: exports.into(),
            encoded_exports: Vec::new(),
        }
    }

    pub(crate) fn exports(&self) -> &gmc_names::Interface {
        self.exports.get_or_init(|| decode(&self.encoded_exports))
    }

    /// What this boot file has promised, and the module does not keep.
    pub(crate) fn broken_by(&self, module: &Interface) -> Vec<String> {
        gmc_types::disagreements(&self.types, &module.types)
    }

    pub(crate) fn depend_on(&mut self, modules: &[ModuleId]) {
        self.dependencies.extend(modules);
    }

    /// Makes the chosen exports and instances weak: where a program has one of its own, they give way to it.
    pub fn weaken(&mut self, is_weak: impl Fn(Offer) -> bool) {
        let mut exports = self.exports().clone();
        let is_old = |entity: &Entity| !is_weak(Offer::Export(&entity.name.name));
        let weakened = if exports.entities.iter().any(is_old) { Strength::Weakest } else { Strength::Weak };
        for entity in exports.entities.iter_mut().filter(|entity| !is_old(entity)) {
            entity.strength = weakened;
        }
        self.exports = exports.into();
        self.types = self.types.weakened(|class, head| is_weak(Offer::Instance { class, head })).into();
    }

    /// The stored form, which holds no address, path or position.
    pub fn encode(&self) -> Vec<u8> {
        let (exports, types) = (&encode(self.exports()), &encode(&self.types));
        encode(&Stored { id: self.id, dependencies: self.dependencies.clone(), exports, types })
    }

    pub(crate) fn decode(bytes: &[u8]) -> Interface {
        let Stored { id, dependencies, exports, types } = decode(bytes);
        let encoded_exports = exports.to_vec();
        Interface { id, dependencies, types: decode(types), exports: OnceLock::new(), encoded_exports }
    }

    /// The exports alone of a stored interface.
    pub(crate) fn decode_exports(bytes: &[u8]) -> gmc_names::Interface {
        decode(decode::<Stored>(bytes).exports)
    }
}

/// The interfaces of the modules that have been compiled or loaded.
#[derive(Default, Clone)]
pub(crate) struct Interfaces {
    by_id: FxHashMap<ModuleId, Arc<Interface>>,
    everything: Environment,
}

impl Interfaces {
    pub fn add(&mut self, interface: Arc<Interface>) {
        if boot::promised_by(interface.id).is_none() {
            self.everything.add(interface.types.clone());
        }
        self.by_id.insert(interface.id, interface);
    }

    /// Adds a module of the library and those below it, from their stored forms. Tells whether it exists.
    pub fn load<'a>(&mut self, module: ModuleId, stored: &dyn Fn(Symbol) -> Option<&'a [u8]>) -> bool {
        if self.by_id.contains_key(&module) {
            return true;
        }
        let Some(bytes) = stored(module.name()) else { return false };
        let interface = Arc::new(Interface::decode(bytes));
        self.add(interface.clone());
        for &dependency in &interface.dependencies {
            self.load(dependency, stored);
        }
        true
    }

    pub fn get(&self, module: ModuleId) -> Option<&Interface> {
        self.by_id.get(&module).map(Arc::as_ref)
    }

    /// The types and instances of all modules, whoever imports them.
    pub fn everything(&self) -> &Environment {
        &self.everything
    }

    /// The types and instances of these modules and of those below them, in an order that depends on
    /// nothing else. Gives nothing if one of them has no interface. A boot file gives way to its module, which may be
    /// the `importer` itself.
    pub fn closure(&self, importer: Option<ModuleId>, modules: &[ModuleId]) -> Option<Environment> {
        let (mut environment, mut seen) = (Environment::default(), FxHashSet::default());
        let mut pending: Vec<_> = modules.iter().rev().collect();
        while let Some(&module) = pending.pop() {
            spend(1);
            if seen.insert(module) {
                let interface = self.get(module)?;
                if boot::promised_by(module)
                    .is_none_or(|real| Some(real) != importer && !environment.contains(real))
                {
                    environment.add(interface.types.clone());
                }
                pending.extend(interface.dependencies.iter().rev());
            }
        }
        Some(environment)
    }
}

fn encode(value: &impl Serialize) -> Vec<u8> {
    bincode::serialize(value).expect("an interface is plain data")
}

fn decode<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> T {
    bincode::deserialize(bytes).expect("this compiler wrote the interface")
}
