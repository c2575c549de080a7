//! What modules tell each other, and the look-up of entities.
//!
//! An interface is a sorted table of separately encoded entries, so that loading one is a copy and a
//! program pays only for the entities that it uses.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::hash::Hash;
use std::rc::Rc;
use std::sync::Arc;

use bincode::Options;
use gmc_source::{Global, ModuleId, Symbol};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::entity::{Constructor, Equation, Form, Instance, TypeEntity, Value, synonym_with};

/// What a module declares, exported or not.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Interface {
    module: ModuleId,
    /// The keys, end to end and in order. The first character of each tells what its entry is.
    keys: String,
    #[serde(with = "serde_bytes")]
    entries: Vec<u8>,
    /// Where each key and its entry end.
    ends: Vec<(u32, u32)>,
}

/// The modules whose entities and instances are visible.
#[derive(Debug, Default, Clone)]
pub struct Environment {
    interfaces: IndexMap<ModuleId, Arc<Interface>, FxBuildHasher>,
}

impl Environment {
    /// Adds a module, in place of any other of the same name.
    pub fn add(&mut self, interface: Arc<Interface>) {
        self.interfaces.insert(interface.module, interface);
    }

    pub fn modules(&self) -> impl ExactSizeIterator<Item = ModuleId> {
        self.interfaces.keys().copied()
    }

    pub fn contains(&self, module: ModuleId) -> bool {
        self.interfaces.contains_key(&module)
    }
}

const VALUE: char = 'v';
const CONSTRUCTOR: char = 'c';
const TYPE: char = 't';
const INSTANCE: char = 'i';
const EQUATION: char = 'e';
const WEAK: char = 'w';

impl Interface {
    fn new(module: ModuleId, table: BTreeMap<String, Vec<u8>>) -> Interface {
        let mut interface = Interface { module, keys: String::new(), entries: Vec::new(), ends: Vec::new() };
        for (key, entry) in table {
            interface.keys.push_str(&key);
            interface.entries.extend(entry);
            interface.ends.push((interface.keys.len() as u32, interface.entries.len() as u32));
        }
        interface
    }

    /// A copy whose chosen instances give way to a program's own. `is_weak` gets the class, and the
    /// constructor at the head of its last argument or `_`.
    pub fn weakened(&self, is_weak: impl Fn(&str, &str) -> bool) -> Interface {
        let mut table = BTreeMap::new();
        for (row, entry) in (0..self.ends.len()).map(|index| self.row(index)) {
            table.insert(row.to_owned(), entry.to_vec());
            let Some((_, head)) = row.strip_prefix(INSTANCE).and_then(|key| key.split_once(' ')) else {
                continue;
            };
            let head = Some(head.trim_end()).filter(|head| !head.is_empty()).unwrap_or("_");
            for instance in self.starting_with::<Vec<Instance>>(row).flatten() {
                if is_weak(&instance.class.name, head) {
                    table.insert(key(WEAK, &instance.name.name), Vec::new());
                }
            }
        }
        Interface::new(self.module, table)
    }

    fn row(&self, index: usize) -> (&str, &[u8]) {
        let (start, end) = (index.checked_sub(1).map_or((0, 0), |last| self.ends[last]), self.ends[index]);
        (&self.keys[start.0 as usize..end.0 as usize], &self.entries[start.1 as usize..end.1 as usize])
    }

    /// The names of the entities of one sort.
    fn names(&self, sort: char) -> impl Iterator<Item = Global> {
        let keys = (0..self.ends.len()).filter_map(move |index| self.row(index).0.strip_prefix(sort));
        keys.map(|key| Global::new(self.module, key.trim_end()))
    }

    /// Its types, its constructors and its variables.
    pub(crate) fn declared(&self) -> [Vec<Global>; 3] {
        [TYPE, CONSTRUCTOR, VALUE].map(|sort| self.names(sort).collect())
    }

    fn starting_with<'a, T: DeserializeOwned>(&'a self, prefix: &'a str) -> impl Iterator<Item = T> + 'a {
        let (mut low, mut high) = (0, self.ends.len());
        while low < high {
            let middle = low.midpoint(high);
            if self.row(middle).0 < prefix { low = middle + 1 } else { high = middle }
        }
        let rows = (low..self.ends.len()).map(|index| self.row(index));
        rows.take_while(move |(key, _)| key.starts_with(prefix))
            .map(|(_, entry)| bincode::options().deserialize(entry).expect("this compiler wrote the entry"))
    }
}

fn encode(entry: &impl Serialize) -> Vec<u8> {
    bincode::options().serialize(entry).expect("entities hold plain data")
}

/// Each part of a key ends in a space, so that a prefix of whole parts selects exactly its entries.
fn key(sort: char, name: &str) -> String {
    format!("{sort}{name} ")
}

/// Which of a class's instances to look up, by the constructor at the head of their last argument.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Head {
    Constructor(Symbol),
    Variable,
    Any,
}

fn instance_key(class: Global, head: Head) -> String {
    let class = key(INSTANCE, &class.to_string());
    match head {
        Head::Constructor(name) => format!("{class}{name} "),
        Head::Variable => class + " ",
        Head::Any => class,
    }
}

struct Cache<K, V>(RefCell<FxHashMap<K, V>>);

impl<K, V> Default for Cache<K, V> {
    fn default() -> Self {
        Cache(RefCell::default())
    }
}

impl<K: Hash + Eq, V: Clone> Cache<K, V> {
    fn get(&self, key: K, load: impl FnOnce() -> V) -> V {
        self.0.borrow_mut().entry(key).or_insert_with(load).clone()
    }
}

/// The entities of one name space: the module's own, and those that have been decoded so far.
type Space<T> = Cache<Global, Option<Rc<T>>>;

impl<T: Serialize> Space<T> {
    fn declare(&mut self, name: Global, entity: impl Into<Rc<T>>) {
        self.0.get_mut().insert(name, Some(entity.into()));
    }

    fn write(&self, sort: char, module: ModuleId, table: &mut BTreeMap<String, Vec<u8>>) {
        for (name, entity) in self.0.borrow().iter().filter(|(name, _)| name.module == module) {
            table.extend(entity.iter().map(|entity| (key(sort, &name.name), encode(entity))));
        }
    }
}

/// Every entity that the module being checked can reach.
pub struct Entities<'a> {
    environment: &'a Environment,
    values: Space<Value>,
    constructors: Space<Constructor>,
    types: Space<TypeEntity>,
    imported_instances: Cache<(Global, Head), Vec<Rc<Instance>>>,
    own_instances: FxHashMap<(Global, Head), Vec<Rc<Instance>>>,
    imported_equations: Cache<Global, Vec<Rc<Equation>>>,
    own_equations: FxHashMap<Global, Vec<Rc<Equation>>>,
}

impl<'a> Entities<'a> {
    pub fn new(environment: &'a Environment) -> Entities<'a> {
        let (values, constructors, types) = Default::default();
        let (imported_instances, own_instances, imported_equations, own_equations) = Default::default();
        Entities {
            environment,
            values,
            constructors,
            types,
            imported_instances,
            own_instances,
            imported_equations,
            own_equations,
        }
    }

    fn decode<T: DeserializeOwned>(&self, sort: char, name: Global) -> Option<T> {
        self.environment.interfaces.get(&name.module)?.starting_with(&key(sort, &name.name)).next()
    }

    fn gather<T: DeserializeOwned>(&self, prefix: &str) -> Vec<Rc<T>> {
        let interfaces = self.environment.interfaces.values();
        interfaces.flat_map(|interface| interface.starting_with::<Vec<Rc<T>>>(prefix)).flatten().collect()
    }

    pub fn value(&self, name: Global) -> Option<Rc<Value>> {
        self.values.get(name, || self.decode(VALUE, name))
    }

    pub fn constructor(&self, name: Global) -> Option<Rc<Constructor>> {
        let load = || self.decode(CONSTRUCTOR, name).or_else(|| Constructor::built_in(name).map(Rc::new));
        self.constructors.get(name, load)
    }

    pub fn ty(&self, name: Global) -> Option<Rc<TypeEntity>> {
        self.types.get(name, || self.decode(TYPE, name).or_else(|| TypeEntity::built_in(name).map(Rc::new)))
    }

    pub fn instances(&self, class: Global, head: Head) -> Vec<Rc<Instance>> {
        let mut instances =
            self.imported_instances.get((class, head), || self.gather(&instance_key(class, head)));
        instances.extend(self.own_instances.get(&(class, head)).into_iter().flatten().cloned());
        instances
    }

    /// Whether the instance is one of the library's that give way to a program's own.
    pub fn is_weak(&self, instance: &Instance) -> bool {
        self.decode::<()>(WEAK, instance.name).is_some()
    }

    /// The instances of all classes.
    pub fn imported_instances(&self) -> Vec<Rc<Instance>> {
        self.gather(&INSTANCE.to_string())
    }

    /// The weak ones come last.
    pub fn open_equations(&self, family: Global) -> Vec<Rc<Equation>> {
        let imported = || {
            let mut equations: Vec<Rc<Equation>> = self.gather(&key(EQUATION, &family.to_string()));
            equations.sort_by_key(|equation| equation.is_weak);
            equations
        };
        let mut equations = self.own_equations.get(&family).cloned().unwrap_or_default();
        equations.extend(self.imported_equations.get(family, imported));
        equations
    }

    pub fn declare_value(&mut self, name: Global, value: Value) {
        self.values.declare(name, value);
    }

    pub fn declare_constructor(&mut self, constructor: Constructor) {
        let constructor = Rc::new(constructor);
        let fields = constructor.labels.iter().filter(|_| matches!(constructor.form, Form::Synonym { .. }));
        for name in fields.copied().map(synonym_with).chain([constructor.name]) {
            self.constructors.declare(name, constructor.clone());
        }
    }

    pub fn declare_type(&mut self, name: Global, entity: TypeEntity) {
        self.types.declare(name, entity);
    }

    pub fn declare_instance(&mut self, head: Head, instance: Rc<Instance>) {
        for head in [head, Head::Any] {
            self.own_instances.entry((instance.class, head)).or_default().push(instance.clone());
        }
    }

    /// Puts the instance in the place of the declared one of the same name.
    pub fn revise_instance(&mut self, head: Head, instance: Rc<Instance>) {
        for head in [head, Head::Any] {
            let declared = self.own_instances.entry((instance.class, head)).or_default();
            if let Some(old) = declared.iter_mut().find(|old| old.name == instance.name) {
                *old = instance.clone();
            }
        }
    }

    pub fn declare_equation(&mut self, family: Global, equation: Equation) {
        self.own_equations.entry(family).or_default().push(Rc::new(equation));
    }

    pub fn interface(&self, module: ModuleId) -> Interface {
        let mut table = BTreeMap::new();
        self.values.write(VALUE, module, &mut table);
        self.constructors.write(CONSTRUCTOR, module, &mut table);
        self.types.write(TYPE, module, &mut table);
        for (&(class, head), instances) in
            self.own_instances.iter().filter(|((_, head), _)| *head != Head::Any)
        {
            table.insert(instance_key(class, head), encode(instances));
        }
        for (family, equations) in &self.own_equations {
            table.insert(key(EQUATION, &family.to_string()), encode(equations));
        }
        Interface::new(module, table)
    }
}
