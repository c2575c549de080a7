//! Keeping checked modules for later builds.
//!
//! Compiling a module is a pure function, so its result is kept under a digest of all its inputs. Among those
//! are the modules that it imports, and to learn which they are would take the parser. So there are two entries:
//!
//! | entry | kept under a digest of | holds |
//! | --- | --- | --- |
//! | [`Outline`] | its text, its path and its package's options | what it imports and includes |
//! | the module | the same, the outline, and the keys of its imports | its interface, definitions and warnings |
//!
//! A module that has just been compiled is used in the form that it is stored in, so nothing later can tell
//! a cold build from a warm one. Of its definitions, only those that a program reaches are ever decoded.

use std::ops::Range;
use std::sync::Arc;

use bincode::Options as _;
use gmc_enriched::Definition;
use gmc_source::{Diagnostic, FileId, Global, Label, ModuleId, Severity, Sources, Span, Symbol};
use gmc_syntax::File;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::compile::{CompiledModule, Encoded};
use crate::interface::Interface;
use crate::package::{Loader, Source};

pub type Key = [u8; 32];

/// Where entries are kept. It may lose any of them, but gives none back changed.
pub trait Store: Send + Sync {
    /// A key for these parts, and for this compiler.
    fn digest(&self, parts: &[&[u8]]) -> Key;

    fn get(&self, key: &Key) -> Option<Vec<u8>>;

    fn put(&self, key: &Key, entry: &[u8]);
}

/// What planning needs to know of a module.
#[derive(Serialize, Deserialize)]
pub(crate) struct Outline {
    /// Each import's module, and the package that it names.
    pub imports: Vec<(Symbol, Option<Symbol>)>,
    /// The library's modules that its syntax stands for.
    pub implied: Vec<ModuleId>,
    pub includes: Vec<Include>,
}

/// An `#include`, and the digest of the file that it found.
#[derive(Serialize, Deserialize)]
pub(crate) struct Include {
    name: String,
    from_path: String,
    found: Option<Key>,
}

#[derive(Serialize, Deserialize)]
struct Entry<'a> {
    interface: &'a [u8],
    /// Each definition's name, and its length in `code`.
    names: Vec<(Global, usize)>,
    code: &'a [u8],
    exports: Vec<(Symbol, Global)>,
    warnings: Vec<Warning>,
}

/// A diagnostic whose places all lie in the module's own file.
#[derive(Serialize, Deserialize)]
struct Warning {
    title: String,
    labels: Vec<(u32, u32, String)>,
    notes: Vec<String>,
    hints: Vec<String>,
}

/// The definitions that nothing has reached yet.
#[derive(Default)]
pub(crate) struct Pool {
    definitions: FxHashMap<Global, Pooled>,
    added: usize,
}

struct Pooled {
    /// In the order of the source.
    place: usize,
    code: Arc<[u8]>,
    range: Range<usize>,
}

pub(crate) fn source_key(store: &dyn Store, id: ModuleId, source: &Source) -> Key {
    let options = format!("{id} {:?}", source.package);
    store.digest(&[options.as_bytes(), source.file.path.as_bytes(), &source.file.bytes])
}

impl Include {
    pub fn new(store: &dyn Store, name: &str, from_path: &str, file: Option<&File>) -> Include {
        let found = file.map(|file| store.digest(&[file.path.as_bytes(), &file.bytes]));
        Include { name: name.into(), from_path: from_path.into(), found }
    }
}

impl Outline {
    /// The stored outline of a source, unless a file that it includes has changed.
    pub fn load(store: &dyn Store, key: &Key, source: &Source, loader: &dyn Loader) -> Option<Outline> {
        let outline: Outline = encoding().deserialize(&store.get(key)?).ok()?;
        let is_current = |Include { name, from_path, found }: &Include| {
            let file = loader.include(name, from_path, &source.package);
            Include::new(store, name, from_path, file.as_ref()).found == *found
        };
        outline.includes.iter().all(is_current).then_some(outline)
    }

    pub fn save(&self, store: &dyn Store, key: &Key) {
        store.put(key, &encode(self));
    }

    /// The key of the module, if each of its dependencies is the library's or has a key.
    pub fn module_key(
        &self,
        store: &dyn Store,
        source_key: &Key,
        dependencies: &[ModuleId],
        keys: &FxHashMap<ModuleId, Key>,
    ) -> Option<Key> {
        let mut below = Vec::new();
        for module in dependencies.iter().filter(|module| !module.is_library()) {
            below.extend(keys.get(module)?);
        }
        Some(store.digest(&[source_key, &encode(self), &encode(&dependencies), &below]))
    }
}

/// Stores a module that was parsed from `file`, and gives it as [`load`] would.
pub(crate) fn save(store: &dyn Store, key: &Key, file: FileId, module: CompiledModule) -> CompiledModule {
    let Some(warnings) = module.warnings.iter().map(|warning| Warning::new(warning, file)).collect() else {
        return module;
    };
    let (mut names, mut code) = (Vec::new(), Vec::new());
    for definition in &module.definitions {
        let start = code.len();
        encoding().serialize_into(&mut code, definition).expect("a definition is plain data");
        names.push((definition.name, code.len() - start));
    }
    let interface = &module.interface.encode();
    let entry = Entry { interface, names, code: &code, exports: module.exports, warnings };
    store.put(key, &encode(&entry));
    entry.into_module(module.warnings)
}

/// A stored module. If it has warnings, its file is added to `sources` for them to point into.
pub(crate) fn load(
    store: &dyn Store,
    key: &Key,
    file: &File,
    sources: &mut Sources,
) -> Option<CompiledModule> {
    let bytes = store.get(key)?;
    let mut entry: Entry = encoding().deserialize(&bytes).ok()?;
    let mut warnings = Vec::new();
    if !entry.warnings.is_empty() {
        let file = sources.add(&file.path, gmc_source::decode(&file.bytes).text);
        warnings.extend(entry.warnings.drain(..).map(|warning| warning.into_diagnostic(file)));
    }
    Some(entry.into_module(warnings))
}

impl Entry<'_> {
    fn into_module(self, warnings: Vec<Diagnostic>) -> CompiledModule {
        CompiledModule {
            interface: Interface::decode(self.interface).into(),
            definitions: Vec::new(),
            encoded: Encoded { names: self.names, code: self.code.into() },
            exports: self.exports,
            main: None,
            declared: Default::default(),
            warnings,
        }
    }
}

impl Warning {
    fn new(diagnostic: &Diagnostic, file: FileId) -> Option<Warning> {
        let Diagnostic { title, labels, notes, hints, .. } = diagnostic.clone();
        let place = |Label { span, text }| (span.file == file).then_some((span.start, span.end, text));
        Some(Warning { title, labels: labels.into_iter().map(place).collect::<Option<_>>()?, notes, hints })
    }

    fn into_diagnostic(self, file: FileId) -> Diagnostic {
        let Warning { title, labels, notes, hints } = self;
        let labels =
            labels.into_iter().map(|(start, end, text)| Label { span: Span { file, start, end }, text });
        Diagnostic { severity: Severity::Warning, title, labels: labels.collect(), notes, hints }
    }
}

impl Pool {
    pub fn add(&mut self, Encoded { names, code }: Encoded) {
        let mut start = 0;
        for (name, length) in names {
            self.definitions
                .insert(name, Pooled { place: self.added, code: code.clone(), range: start..start + length });
            start += length;
            self.added += 1;
        }
    }

    /// Takes out the definitions that these names and those definitions reach.
    pub fn take_reached(&mut self, roots: &[Global], definitions: &[Definition]) -> Vec<Definition> {
        if self.definitions.is_empty() {
            return Vec::new();
        }
        let (mut pending, mut reached) = (roots.to_vec(), Vec::new());
        for definition in definitions {
            definition.body.for_each_global(&mut |global| pending.push(global));
        }
        while let Some(name) = pending.pop() {
            let Some(Pooled { place, code, range }) = self.definitions.remove(&name) else { continue };
            let definition: Definition =
                encoding().deserialize(&code[range]).expect("this compiler wrote it");
            definition.body.for_each_global(&mut |global| pending.push(global));
            reached.push((place, definition));
        }
        reached.sort_by_key(|&(place, _)| place);
        reached.into_iter().map(|(_, definition)| definition).collect()
    }
}

fn encoding() -> impl bincode::Options {
    bincode::DefaultOptions::new()
}

fn encode(value: &impl Serialize) -> Vec<u8> {
    encoding().serialize(value).expect("an entry is plain data")
}
