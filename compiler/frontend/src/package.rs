//! Packages, and the search for their modules.

use std::sync::Arc;

use gmc_source::{Diagnostic, PackageId, Sources, Symbol};
use gmc_syntax::{Dialect, Extensions, File, Options, ast};

/// The options of a set of modules. They never reach a module of another package.
#[derive(Debug, Clone)]
pub struct Package {
    /// Only the modules of [`PackageId::library`] may use primitives.
    pub id: PackageId,
    /// What is in force until a module's pragmas say otherwise.
    pub extensions: Extensions,
    /// The preprocessor's macros, each as `NAME` or `NAME=value`.
    pub macros: Vec<String>,
    /// Whether to warn of incomplete and redundant patterns.
    pub warnings: bool,
}

impl Package {
    pub fn new(id: PackageId) -> Package {
        Package { id, extensions: Extensions::default(), macros: Vec::new(), warnings: false }
    }
}

/// A module that has to be compiled.
pub struct Source {
    pub file: File,
    pub package: Arc<Package>,
}

/// Where an import leads.
pub struct Home {
    /// The module's own name. A package may offer a module under another.
    pub module: Symbol,
    /// None for the library.
    pub package: Option<Arc<Package>>,
}

impl Source {
    /// `included` is told of each `#include`: its name, the file that has it, and the file that it finds.
    pub(crate) fn parse(
        &self,
        dialect: Dialect,
        loader: &dyn Loader,
        sources: &mut Sources,
        included: &dyn Fn(&str, &str, Option<&File>),
    ) -> Result<ast::Module, Vec<Diagnostic>> {
        let options = Options { extensions: self.package.extensions, macros: &self.package.macros, dialect };
        let include = |name: &str, from_path: &str| {
            let file = loader.include(name, from_path, &self.package);
            included(name, from_path, file.as_ref());
            file
        };
        gmc_syntax::parse_module(&self.file, options, &include, sources)
    }
}

/// Finds modules and files.
pub trait Loader {
    /// Where an import in a module of `importer` leads, or why it cannot be followed. `_package` is the one
    /// that the import names, as in `import "mtl" Control.Monad.State`.
    fn home(&self, module: Symbol, _package: Option<&str>, importer: &Arc<Package>) -> Result<Home, String> {
        Ok(Home { module, package: Some(importer.clone()) })
    }

    /// A module of the package at its [`Home`], or why its file cannot be read. If there is no source, the
    /// import means the library's module.
    fn source(&self, module: &str, package: &Arc<Package>) -> Result<Option<Source>, String>;

    /// The error for an import that leads nowhere, with what the loader can add to it.
    fn explain_missing(&self, error: Diagnostic, _module: &str, _importer: &Package) -> Diagnostic {
        error
    }

    /// What [`crate::Interface::encode`] gave for a module of the library.
    fn interface(&self, module: &str) -> Option<&[u8]>;

    /// The names of the library's modules.
    fn library_modules(&self) -> Vec<&str>;

    /// The file for an `#include` in the file at `from_path`, which belongs to `package`.
    fn include(&self, name: &str, from_path: &str, package: &Package) -> Option<File>;
}
