//! A graph of packages, as the driver sees it.

use std::num::NonZero;
use std::path::Path;
use std::sync::Arc;

use gmc_frontend::{Build, File, Home, Key, Package, Store};
use gmc_packages::{Advice, Cache, Error, Graph, SourceFile, Unit};
use gmc_project::Mistake;
use gmc_source::{Diagnostic, ModuleId, PackageId, Sources, Symbol};

use super::status::Status;
use crate::driver::{Finder, Options, Packages};

/// A file that names no packages.
#[derive(Debug)]
pub(super) struct Plain;

#[derive(Debug)]
pub(super) struct Resolved {
    graph: Graph,
    /// The options of each unit. A mistake in them counts only if one of its modules is imported.
    packages: Vec<(PackageId, Result<Arc<Package>, Error>)>,
    cache: Option<Arc<Stored>>,
    status: Arc<Status>,
}

#[derive(Debug)]
struct Stored(Cache);

impl Packages for Plain {
    fn explain_missing(&self, error: Diagnostic, module: &str, _: &Package) -> Diagnostic {
        advised(error, gmc_packages::advise_script(module))
    }
}

fn advised(error: Diagnostic, advice: Option<Advice>) -> Diagnostic {
    match advice {
        Some(Advice { note, hint: None }) => Diagnostic { notes: vec![note], ..error },
        Some(Advice { note, hint: Some(hint) }) => {
            Diagnostic { notes: vec![note], hints: vec![hint], ..error }
        }
        None => error,
    }
}

/// The command line's extensions, macros and warnings reach only the user's own packages.
fn package(unit: &Unit, options: &Options) -> Result<Arc<Package>, Error> {
    let mut package = Package { macros: unit.macros.clone(), ..Package::new(PackageId::new(&unit.id)) };
    let component = &unit.component;
    // That is cabal's default, and a script's is gmc's own.
    let oldest = (!unit.package.is_script()).then(|| ("Haskell98".to_owned(), component.line));
    for (name, line) in component.language.clone().or(oldest).iter().chain(&component.extensions) {
        let placed = |cause| Error::in_file(&unit.package.file, &Mistake { line: *line, cause });
        package.extensions.switch(name).map_err(placed)?;
    }
    if unit.package.is_local {
        package = options.applied_to(package).map_err(Error::new)?;
    }
    Ok(package.into())
}

fn file(SourceFile { path, bytes }: SourceFile) -> File {
    File { path: path.to_string_lossy().into_owned(), bytes }
}

impl Resolved {
    /// A script that needs only built-in packages is compiled like any other file, without the cache.
    pub fn new(graph: Graph, options: &Options, is_metered: bool, status: Status) -> Result<Resolved, Error> {
        let packages: Vec<_> =
            graph.units.iter().map(|unit| (PackageId::new(&unit.id), package(unit, options))).collect();
        packages[0].1.clone()?;
        let is_alone = matches!(&graph.units[..], [unit] if unit.package.is_script());
        let cache = (!is_alone && !is_metered).then(|| Arc::new(Stored(Cache::of_user())));
        Ok(Resolved { graph, packages, cache, status: status.into() })
    }

    fn unit(&self, package: &Package) -> usize {
        self.packages.iter().position(|&(id, _)| id == package.id).expect("each package was made from a unit")
    }
}

impl Packages for Resolved {
    fn root(&self) -> Option<Package> {
        self.packages[0].1.as_deref().ok().cloned()
    }

    fn is_project(&self) -> bool {
        !self.graph.units[0].package.is_script()
    }

    fn home(&self, module: Symbol, named: Option<&str>, importer: &Package) -> Result<Home, String> {
        let home = self.graph.home(self.unit(importer), &module, named).map_err(|error| error.to_string())?;
        let package = home.unit.map(|unit| self.packages[unit].1.clone()).transpose();
        Ok(Home { module: home.module.into(), package: package.map_err(|error| error.to_string())? })
    }

    fn source(&self, module: &str, package: &Package) -> Result<Option<File>, String> {
        Ok(self.graph.source(self.unit(package), module).map_err(|error| error.to_string())?.map(file))
    }

    fn include(&self, name: &str, from_path: &str, package: &Package) -> Option<File> {
        self.graph.include(self.unit(package), name, Path::new(from_path)).map(file)
    }

    fn explain_missing(&self, error: Diagnostic, module: &str, importer: &Package) -> Diagnostic {
        advised(error, self.graph.advise(self.unit(importer), module))
    }

    fn store(&self) -> Option<Arc<dyn Store>> {
        self.cache.clone().map(|cache| cache as _)
    }

    fn equip(&self, build: Build<Finder>) -> Build<Finder> {
        if self.cache.is_none() {
            return build;
        }
        let chosen = std::env::var("GMC_THREADS").ok().and_then(|text| text.parse().ok());
        let threads = chosen.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZero::get);
        let status = self.status.clone();
        let progress = move |module: ModuleId, started: usize, total: usize| {
            status.show(format!("compiling {module}"), &format!("{} of {total}", started + 1));
        };
        build.with_threads(threads).with_progress(Arc::new(progress))
    }

    /// The warnings of a dependency are not the user's to mend, and its errors say why it is needed.
    fn review(&self, diagnostics: &mut Vec<Diagnostic>, sources: &Sources) {
        self.status.clear();
        diagnostics.retain_mut(|diagnostic| {
            let file = Path::new(&sources[diagnostic.span().file].path);
            let Some(unit) = self.graph.dependency_with(file) else { return true };
            diagnostic.notes.push(self.graph.chain(unit));
            diagnostic.is_error()
        });
    }

    fn optimizing(&self, is_under_way: bool) {
        if is_under_way && self.cache.is_some() {
            self.status.show("optimizing".into(), "");
        } else {
            self.status.clear();
        }
    }
}

impl Store for Stored {
    fn digest(&self, parts: &[&[u8]]) -> Key {
        self.0.digest(parts)
    }

    fn get(&self, key: &Key) -> Option<Vec<u8>> {
        self.0.get(key)
    }

    fn put(&self, key: &Key, entry: &[u8]) {
        self.0.put(key, entry);
    }
}
