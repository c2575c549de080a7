//! Where Haskell modules come from: the program's own folders, its packages, and the standard library.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use gmc_frontend::{Build, File, Home, Loader, Package, Source, Store};
use gmc_source::{Diagnostic, PackageId, Sources, Symbol};

use super::input::read_source;
use super::{Input, Options, Rejection};

/// Where a program's own modules come from, apart from the folders of a project.
#[derive(Debug, Default, Clone)]
pub(crate) struct Modules {
    /// Source that is given outright, by module name.
    pub given: BTreeMap<String, Vec<u8>>,
    /// The folders to look in, in order. Without any, no file is read.
    pub search_path: Vec<PathBuf>,
    /// Whether the main file's folder comes before those.
    pub beside_main: bool,
}

/// The packages of a program. Only the `gmc` command has any, so the driver knows no more of them than this.
/// The defaults are those of a file that names none.
pub(crate) trait Packages: fmt::Debug + Send + Sync {
    /// The package of the main file, if something other than the command line has a say in it.
    fn root(&self) -> Option<Package> {
        None
    }

    /// Whether the main file belongs to a project, which says where its modules are.
    fn is_project(&self) -> bool {
        false
    }

    /// As in [`Loader`], like the next three.
    fn home(&self, module: Symbol, _named: Option<&str>, _importer: &Package) -> Result<Home, String> {
        Ok(Home { module, package: None })
    }

    fn source(&self, _module: &str, _package: &Package) -> Result<Option<File>, String> {
        Ok(None)
    }

    fn include(&self, _name: &str, _from_path: &str, _package: &Package) -> Option<File> {
        None
    }

    fn explain_missing(&self, error: Diagnostic, module: &str, importer: &Package) -> Diagnostic;

    /// Where compiled modules and programs are kept.
    fn store(&self) -> Option<Arc<dyn Store>> {
        None
    }

    /// Gives a build its threads, and a way to show its progress.
    fn equip(&self, build: Build<Finder>) -> Build<Finder> {
        build
    }

    /// Is called when the front end has finished, before its messages are shown.
    fn review(&self, _diagnostics: &mut Vec<Diagnostic>, _sources: &Sources) {}

    /// Is called before and after the back end.
    fn optimizing(&self, _is_under_way: bool) {}
}

pub(crate) struct Finder {
    own: Modules,
    root: PackageId,
    packages: Option<Arc<dyn Packages>>,
}

/// A front end for a main file.
pub(crate) fn compilation(input: &Input, options: &Options) -> Result<Build<Finder>, Rejection> {
    let packages = input.packages.as_deref();
    let package = match packages.and_then(Packages::root) {
        Some(package) => package,
        None => options.applied_to(Package::new(PackageId::main())).map_err(Rejection::Whole)?,
    };
    let mut own = options.modules.clone();
    if own.beside_main && !packages.is_some_and(Packages::is_project) {
        own.search_path.insert(0, input.path.parent().unwrap_or(Path::new("")).to_owned());
    }
    let mut build = Build::new(Finder { own, root: package.id, packages: input.packages.clone() }, package);
    if let Some(store) = packages.and_then(Packages::store) {
        build = build.with_store(store);
    }
    Ok(match packages {
        Some(packages) => packages.equip(build),
        None => build,
    })
}

impl Modules {
    fn path(&self, module: &str) -> Option<PathBuf> {
        let stem = module.replace('.', "/");
        let in_folder = |folder: &PathBuf| ["hs", "lhs"].map(|kind| folder.join(format!("{stem}.{kind}")));
        self.search_path.iter().flat_map(in_folder).find(|path| path.is_file())
    }

    fn file(&self, module: &str) -> Result<Option<File>, String> {
        if let Some(bytes) = self.given.get(module) {
            return Ok(Some(File { path: format!("{}.hs", module.replace('.', "/")), bytes: bytes.clone() }));
        }
        let read =
            |path: PathBuf| read(&path).map_err(|error| format!("cannot read {}: {error}", path.display()));
        self.path(module).map(read).transpose()
    }

    /// An included file must lie under a folder of the search path, so that a
    /// stranger's program cannot quote other files in its error messages.
    fn include(&self, name: &str, from_path: &str) -> Option<File> {
        let canonical = |folder: &Path| Path::new(".").join(folder).canonicalize().ok();
        let is_allowed = |path: &Path| {
            self.search_path
                .iter()
                .filter_map(|folder| canonical(folder))
                .any(|folder| path.starts_with(folder))
        };
        let folders =
            Path::new(from_path).parent().into_iter().chain(self.search_path.iter().map(PathBuf::as_path));
        let mut paths = folders.map(|folder| folder.join(name));
        read(&paths.find(|path| path.is_file() && canonical(path).is_some_and(|path| is_allowed(&path)))?)
            .ok()
    }
}

impl Finder {
    fn own(&self, package: &Package) -> Option<&Modules> {
        (package.id == self.root).then_some(&self.own)
    }
}

impl Loader for Finder {
    fn home(&self, module: Symbol, named: Option<&str>, importer: &Arc<Package>) -> Result<Home, String> {
        // Where there are no packages, the name of one counts only if the library has the module.
        let has_packages = || self.packages.as_ref().is_some_and(|packages| packages.root().is_some());
        let may_be_own = |name| name == "this" || !(has_packages() || self.interface(&module).is_some());
        let has_it = |own: &Modules| own.given.contains_key(module.as_str()) || own.path(&module).is_some();
        match &self.packages {
            _ if named.is_none_or(may_be_own) && self.own(importer).is_some_and(has_it) => {
                Ok(Home { module, package: Some(importer.clone()) })
            }
            Some(packages) => packages.home(module, named, importer),
            None => Ok(Home { module, package: None }),
        }
    }

    fn source(&self, module: &str, package: &Arc<Package>) -> Result<Option<Source>, String> {
        let file = match (self.own(package).map_or(Ok(None), |own| own.file(module))?, &self.packages) {
            (None, Some(packages)) => packages.source(module, package)?,
            (file, _) => file,
        };
        Ok(file.map(|file| Source { file, package: package.clone() }))
    }

    fn explain_missing(&self, error: Diagnostic, module: &str, importer: &Package) -> Diagnostic {
        match &self.packages {
            Some(packages) => packages.explain_missing(error, module, importer),
            None => error,
        }
    }

    fn interface(&self, module: &str) -> Option<&[u8]> {
        gmc_library::interface(module)
    }

    fn library_modules(&self) -> Vec<&str> {
        gmc_library::modules()
    }

    fn include(&self, name: &str, from_path: &str, package: &Package) -> Option<File> {
        let own = self.own(package).and_then(|own| own.include(name, from_path));
        own.or_else(|| self.packages.as_ref()?.include(name, from_path, package))
    }
}

fn read(path: &Path) -> io::Result<File> {
    Ok(File { path: path.to_string_lossy().into_owned(), bytes: read_source(path)? })
}
