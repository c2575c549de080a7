//! Haskell's way into the enriched λ-calculus: where modules come from, and what surrounds `main`.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use gmc_enriched::{Builtin, Definition, Dialect, Expr, Role};
use gmc_frontend::{Build, File, Loader, Package, Source};
use gmc_source::{Diagnostic, Global, PackageId, Sources, Span, global};

use super::input::read_source;
use super::{Goal, Input, Options, Rejection, Unit};

/// Where a program's own modules come from. All others are the standard library's.
#[derive(Debug, Default, Clone)]
pub(crate) struct Modules {
    /// Source that is given outright, by module name.
    pub given: BTreeMap<String, Vec<u8>>,
    /// The folders to look in, in order. Without any, no file is read.
    pub search_path: Vec<PathBuf>,
    /// Whether the main file's folder comes before those.
    pub beside_main: bool,
}

pub(super) fn translate(
    input: &Input,
    goal: Goal,
    options: &Options,
    sources: &mut Sources,
) -> Result<Unit, Rejection> {
    let mut build = compilation(options, input.path.parent())?;
    input.check_size()?;
    let root = build
        .compile_root(File { path: input.path.to_string_lossy().into_owned(), bytes: input.bytes.clone() });
    *sources = build.sources;
    let Some(root) = root else { return Err(build.diagnostics.into()) };
    let exports: Vec<_> = build.modules.iter().flat_map(|module| module.exports.clone()).collect();
    if root.main.is_none() && exports.is_empty() && goal == Goal::Run {
        let error = Diagnostic::error(
            Span::default(),
            format!("the module `{}` has no `main` to run", root.module.name()),
        );
        return Err(error
            .hint("define `main :: IO ()`, or use `gmc check` to check a library module")
            .into());
    }
    let mut definitions: Vec<_> = build.modules.into_iter().flat_map(|module| module.definitions).collect();
    let entry = global!("", "$start");
    definitions.push(Definition { name: entry, body: start(root.main), role: Role::Plain });
    Ok(Unit {
        dialect: Dialect::Typed,
        definitions,
        entry,
        fault_handler: Some(global!("Base.Main", "faultHandler")),
        exports,
        warnings: build.diagnostics,
        is_open: root.main.is_none() && goal == Goal::Check,
    })
}

/// A front end for a main file in `folder`.
pub(crate) fn compilation(options: &Options, folder: Option<&Path>) -> Result<Build<Modules>, Rejection> {
    let mut package = Package {
        warnings: options.warnings,
        macros: options.macros.clone(),
        ..Package::new(PackageId::main())
    };
    for name in &options.extensions {
        package.extensions.switch(name).map_err(Rejection::Whole)?;
    }
    let mut modules = options.modules.clone();
    if let Some(folder) = folder.filter(|_| modules.beside_main) {
        modules.search_path.insert(0, folder.to_owned());
    }
    Ok(Build::new(modules, package))
}

/// `io.perform (runMain main)`, or `()` for a module that only exports to the host.
fn start(main: Option<Global>) -> Expr {
    let run = |main| Expr::Global(global!("Base.Main", "runMain")).apply([Expr::Global(main)]);
    main.map_or(Expr::Constructor(gmc_enriched::Constructor::unit()), |main| {
        Expr::Builtin(Builtin::Perform).apply([run(main)])
    })
}

impl Modules {
    fn file(&self, module: &str) -> Result<Option<File>, String> {
        let stem = module.replace('.', "/");
        if let Some(bytes) = self.given.get(module) {
            return Ok(Some(File { path: format!("{stem}.hs"), bytes: bytes.clone() }));
        }
        let paths = self
            .search_path
            .iter()
            .flat_map(|folder| ["hs", "lhs"].map(|kind| folder.join(format!("{stem}.{kind}"))));
        let found = paths.into_iter().find(|path| path.is_file());
        found
            .map(|path| read(&path).map_err(|error| format!("cannot read {}: {error}", path.display())))
            .transpose()
    }
}

impl Loader for Modules {
    fn source(&self, module: &str, importer: &Arc<Package>) -> Result<Option<Source>, String> {
        Ok(self.file(module)?.map(|file| Source { file, package: importer.clone() }))
    }

    fn interface(&self, module: &str) -> Option<&[u8]> {
        gmc_library::interface(module)
    }

    fn library_modules(&self) -> Vec<&str> {
        gmc_library::modules()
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

fn read(path: &Path) -> io::Result<File> {
    Ok(File { path: path.to_string_lossy().into_owned(), bytes: read_source(path)? })
}
