//! Checks and optimizes the Haskell under `haskell/`, and writes the archive that the crate embeds.

#[path = "src/archive.rs"]
mod archive;

use std::collections::{BTreeMap, HashSet};
use std::error::Error;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{env, fs, io};

use bincode::Options as _;
use gmc_enriched::{Definition, Dialect};
use gmc_frontend::{Build, CompiledModule, File, Interface, Loader, Offer, Package, Source};
use gmc_optimizer::{Level, NoLibrary, Roots};
use gmc_source::PackageId;
use serde::Serialize;

use crate::archive::{Key, WORD, encoding};

type Result<T> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=haskell");
    let archive = gmc_source::on_deep_stack(build)??;
    let folder = env::var_os("OUT_DIR").ok_or("Cargo sets OUT_DIR")?;
    Ok(fs::write(Path::new(&folder).join("library.bin"), archive)?)
}

fn build() -> Result<Vec<u8>> {
    let modules = check(&Folders::scan()?)?;
    let mut archive = Archive::default();
    archive.add(Key::Modules, &modules.iter().map(|module| module.interface.id).collect::<Vec<_>>())?;
    let released = released();
    for module in &modules {
        let mut interface = Interface::clone(&module.interface);
        let name = interface.id.as_str();
        interface.weaken(|offer| {
            !released.contains(&match offer {
                Offer::Export(export) => (name, export),
                Offer::Instance { class, head } => (class, head),
            })
        });
        archive.add(Key::Interface(name), &interface.encode())?;
    }
    let definitions: Vec<_> = modules.into_iter().flat_map(|module| module.definitions).collect();
    check_links(&definitions)?;
    for definition in &definitions {
        archive.add_compressed(Key::Enriched(definition.name), definition)?;
    }
    let core = gmc_core::lower_all(&definitions, Dialect::Typed);
    let mut options = gmc_optimizer::Options::new(Level::Full, Dialect::Typed);
    options.check = env::var_os("CARGO_CFG_DEBUG_ASSERTIONS").is_some();
    for optimized in gmc_optimizer::optimize(core, Roots::All, &NoLibrary, &options) {
        archive.add_compressed(Key::Optimized(optimized.definition.name.printed()), &optimized)?;
    }
    Ok(archive.into_bytes())
}

fn check(folders: &Folders) -> Result<Vec<CompiledModule>> {
    let threads = env::var("NUM_JOBS")?.parse()?;
    let mut build = Build::new(folders, Package::new(PackageId::library())).with_threads(threads);
    let succeeded = build.compile_modules(&folders.library_modules());
    for diagnostic in &build.diagnostics {
        eprintln!("{}\n", gmc_source::render(diagnostic, &build.sources, false));
    }
    if !succeeded {
        return Err("the library has errors".into());
    }
    Ok(build.modules)
}

/// Each module with its exports and each class with its instances, as the first release had them.
fn released() -> HashSet<(&'static str, &'static str)> {
    let lines = include_str!("released.txt").lines().filter(|line| !line.starts_with('#'));
    let rows = lines.filter_map(|line| line.split_once(": "));
    let pairs = |(owners, members): (&'static str, &'static str)| {
        owners.split(' ').flat_map(move |owner| members.split(' ').map(move |member| (owner, member)))
    };
    rows.flat_map(pairs).collect()
}

/// No other stage checks that what a `foreign import link` names exists.
fn check_links(definitions: &[Definition]) -> Result<()> {
    let defined: HashSet<_> = definitions.iter().map(|definition| definition.name).collect();
    let mut missing = Vec::new();
    for definition in definitions {
        definition
            .body
            .for_each_global(&mut |global| missing.extend((!defined.contains(&global)).then_some(global)));
    }
    missing.sort();
    missing.dedup();
    if !missing.is_empty() {
        return Err(format!("used but not defined: {missing:?}").into());
    }
    Ok(())
}

/// The library's source: the module `A.B` is `haskell/PACKAGE/A/B.hs`.
#[derive(Default)]
struct Folders {
    modules: BTreeMap<String, PathBuf>,
}

impl Folders {
    fn scan() -> io::Result<Folders> {
        let mut folders = Folders::default();
        for package in fs::read_dir("haskell")? {
            folders.add(&package?.path(), "")?;
        }
        Ok(folders)
    }

    fn add(&mut self, folder: &Path, prefix: &str) -> io::Result<()> {
        if !folder.is_dir() {
            return Ok(());
        }
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            let name = format!("{prefix}{}", path.file_stem().unwrap_or_default().display());
            self.add(&path, &format!("{name}."))?;
            if path.extension().is_some_and(|extension| extension == "hs") {
                self.modules.insert(name, path);
            }
        }
        Ok(())
    }
}

impl Loader for &Folders {
    fn source(&self, module: &str, library: &Arc<Package>) -> std::result::Result<Option<Source>, String> {
        let Some(path) = self.modules.get(module) else { return Ok(None) };
        Ok(Some(Source { file: read(path).map_err(|error| error.to_string())?, package: library.clone() }))
    }

    fn interface(&self, _: &str) -> Option<&[u8]> {
        None
    }

    fn library_modules(&self) -> Vec<&str> {
        self.modules.keys().map(String::as_str).collect()
    }

    fn include(&self, name: &str, from_path: &str, _: &Package) -> Option<File> {
        read(&Path::new(from_path).with_file_name(name)).ok()
    }
}

fn read(path: &Path) -> io::Result<File> {
    Ok(File { path: path.to_string_lossy().into_owned(), bytes: fs::read(path)? })
}

#[derive(Default)]
struct Archive {
    entries: BTreeMap<Vec<u8>, Vec<u8>>,
}

impl Archive {
    fn add(&mut self, key: Key<'_>, value: &impl Serialize) -> Result<()> {
        match self.entries.insert(key.to_bytes(), encoding().serialize(value)?) {
            Some(_) => Err(format!("{key:?} is defined twice").into()),
            None => Ok(()),
        }
    }

    fn add_compressed(&mut self, key: Key<'_>, value: &impl Serialize) -> Result<()> {
        let bytes = encoding().serialize(value)?;
        self.add(key, &(bytes.len(), lz4_flex::compress(&bytes)))
    }

    fn into_bytes(self) -> Vec<u8> {
        let mut index = (self.entries.len() as u32).to_le_bytes().to_vec();
        let start = WORD * (1 + self.entries.len());
        let mut entries = Vec::new();
        for (key, value) in self.entries {
            index.extend(((start + entries.len()) as u32).to_le_bytes());
            entries.extend(key.into_iter().chain(value));
        }
        [index, entries].concat()
    }
}
