//! The identities of packages, modules and top-level entities.
//!
//! Two packages may each have a module of the same name, so a module is identified by both. Like a
//! [`Symbol`], an identity hashes and orders by its text, whenever it was interned.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::symbol::Interning;
use crate::{Symbol, symbol};

/// A set of modules that are built with the same options.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PackageId(Symbol);

/// A module of a package. It is one word, and is compared and hashed in constant time.
///
/// It prints as its *label*, which no other module of the same program has: `Data.List` for the library's,
/// `Queue` for the program's own, and `aeson:Data.Aeson` for any other. A string converts to the library's
/// module of that name, and equals the module with that label.
#[derive(Clone, Copy)]
pub struct ModuleId(&'static Entry);

struct Entry {
    /// The stored form: `label` for a module of the library, and otherwise `package label`.
    key: &'static str,
    package: PackageId,
    name: Symbol,
    label: Symbol,
}

/// A top-level entity, named by the module that defines it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Global {
    pub module: ModuleId,
    pub name: Symbol,
}

/// The library's global with this literal module and name.
#[macro_export]
macro_rules! global {
    ($module:expr, $name:expr) => {{
        static GLOBAL: ::std::sync::LazyLock<$crate::Global> =
            ::std::sync::LazyLock::new(|| $crate::Global::new($module, $name));
        *GLOBAL
    }};
}

impl PackageId {
    /// The name has no spaces or colons.
    pub fn new(name: &str) -> PackageId {
        PackageId(name.into())
    }

    /// All that is built into gmc.
    pub fn library() -> PackageId {
        PackageId(symbol!("base"))
    }

    /// The program's own modules.
    pub fn main() -> PackageId {
        PackageId(symbol!("main"))
    }

    pub fn name(self) -> Symbol {
        self.0
    }
}

impl ModuleId {
    /// The module of this name in a package. `hides_library` tells whether the library has that name too:
    /// then even the program's own module has its package in its label.
    pub fn new(package: PackageId, name: &str, hides_library: bool) -> ModuleId {
        let PackageId(owner) = package;
        if package == PackageId::library() {
            ModuleId::intern(name)
        } else if package == PackageId::main() && !hides_library {
            ModuleId::intern(&format!("{owner} {name}"))
        } else {
            ModuleId::intern(&format!("{owner} {owner}:{name}"))
        }
    }

    fn intern(key: &str) -> ModuleId {
        static TABLE: Mutex<FxHashMap<&str, ModuleId>> = Mutex::new(FxHashMap::with_hasher(FxBuildHasher));
        let mut table = TABLE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&module) = table.get(key) {
            return module;
        }
        let key = Symbol::new(key).as_str();
        let (package, label) = match key.split_once(' ') {
            Some((package, label)) => (PackageId::new(package), label),
            None => (PackageId::library(), key),
        };
        let name = label.split_once(':').map_or(label, |(_, name)| name);
        let entry = Entry { key, package, name: name.into(), label: label.into() };
        let module = ModuleId(Box::leak(Box::new(entry)));
        table.insert(key, module);
        module
    }

    pub fn package(self) -> PackageId {
        self.0.package
    }

    /// The name in its `module` header.
    pub fn name(self) -> Symbol {
        self.0.name
    }

    pub fn is_library(self) -> bool {
        self.package() == PackageId::library()
    }

    /// Whether this is the nameless module, which holds the globals of the untyped calculus.
    pub fn is_empty(self) -> bool {
        self.0.label.is_empty()
    }

    /// The label.
    pub fn as_str(self) -> &'static str {
        self.0.label.as_str()
    }

    /// `package:Name`, or the bare name for the library. This is how a running program knows the module.
    pub fn with_package(self) -> String {
        if self.is_library() {
            self.name().to_string()
        } else {
            format!("{}:{}", self.package().0, self.name())
        }
    }
}

impl Global {
    pub fn new(module: impl Into<ModuleId>, name: impl Into<Symbol>) -> Global {
        Global { module: module.into(), name: name.into() }
    }
}

impl From<&str> for ModuleId {
    fn from(name: &str) -> ModuleId {
        ModuleId::intern(name)
    }
}

impl PartialEq for ModuleId {
    fn eq(&self, other: &ModuleId) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for ModuleId {}

impl PartialEq<&str> for ModuleId {
    fn eq(&self, label: &&str) -> bool {
        self.0.label == *label
    }
}

impl Ord for ModuleId {
    fn cmp(&self, other: &ModuleId) -> Ordering {
        (self.0.label, self.0.package).cmp(&(other.0.label, other.0.package))
    }
}

impl PartialOrd for ModuleId {
    fn partial_cmp(&self, other: &ModuleId) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for ModuleId {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.label.hash(state);
    }
}

impl fmt::Display for ModuleId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for ModuleId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

/// `Module.name`, or the bare name for a global of the nameless module.
impl fmt::Display for Global {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.module.is_empty() {
            write!(f, "{}", self.name)
        } else {
            write!(f, "{}.{}", self.module, self.name)
        }
    }
}

impl fmt::Debug for Global {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Serialize for ModuleId {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0.key)
    }
}

impl<'de> Deserialize<'de> for ModuleId {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<ModuleId, D::Error> {
        deserializer.deserialize_str(Interning(ModuleId::intern))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn modules_of_one_name_in_different_packages_differ_and_print_differently() {
        let packages = [PackageId::library(), PackageId::main(), PackageId::new("split")];
        let modules = packages.map(|package| ModuleId::new(package, "Data.List", true));
        assert_eq!(modules.map(ModuleId::as_str), ["Data.List", "main:Data.List", "split:Data.List"]);
        assert_eq!(modules.map(ModuleId::package), packages);
        assert!(modules.iter().all(|module| module.name() == "Data.List"));
        assert_eq!(modules[0], global!("Data.List", "sort").module);
        assert_ne!(modules[0], modules[1]);
    }

    #[test]
    fn a_module_of_the_program_prints_without_its_package() {
        let queue = ModuleId::new(PackageId::main(), "Queue", false);
        assert_eq!(Global::new(queue, "push").to_string(), "Queue.push");
        assert_eq!(queue.with_package(), "main:Queue");
        assert_ne!(queue, ModuleId::from("Queue"));
    }
}
