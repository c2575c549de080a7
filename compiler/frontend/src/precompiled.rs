//! The stored form of a library module's interface.
//!
//! The type checker needs every module below an import, but names come only from the modules that are
//! imported directly, so the two parts are decoded separately.

use gmc_source::Symbol;
use serde::{Deserialize, Serialize};

use crate::{Compilation, CompiledModule, Loader};

#[derive(Serialize, Deserialize)]
struct Stored<'a> {
    imports: Vec<Symbol>,
    names: &'a [u8],
    types: &'a [u8],
}

impl CompiledModule {
    /// What a later compilation needs in order to import the module.
    pub fn interface(&self) -> Vec<u8> {
        let imports = self.imports.iter().map(|import| import.module).collect();
        encode(&Stored { imports, names: &encode(&self.names), types: &encode(&self.types) })
    }
}

impl<L: Loader> Compilation<L> {
    pub(crate) fn precompiled_exports(&self, module: Symbol) -> Option<gmc_names::Interface> {
        Some(decode(decode::<Stored>(self.loader.interface(&module)?).names))
    }

    /// Adds a precompiled module, if there is one, and those below it to the type checker's environment.
    pub(crate) fn load_precompiled(&mut self, module: Symbol) {
        if self.loaded.insert(module)
            && let Some(bytes) = self.loader.interface(&module)
        {
            let Stored { imports, types, .. } = decode(bytes);
            self.environment.add(decode(types));
            imports.into_iter().for_each(|import| self.load_precompiled(import));
        }
    }
}

fn encode(value: &impl Serialize) -> Vec<u8> {
    bincode::serialize(value).expect("an interface is plain data")
}

fn decode<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> T {
    bincode::deserialize(bytes).expect("this compiler wrote the interface")
}
