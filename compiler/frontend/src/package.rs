//! Packages, and the search for their modules.

use std::sync::Arc;

use gmc_source::{Diagnostic, PackageId, Sources};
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

impl Source {
    pub(crate) fn parse(
        &self,
        dialect: Dialect,
        loader: &dyn Loader,
        sources: &mut Sources,
    ) -> Result<ast::Module, Vec<Diagnostic>> {
        let options = Options { extensions: self.package.extensions, macros: &self.package.macros, dialect };
        gmc_syntax::parse_module(&self.file, options, &|name, from| loader.include(name, from), sources)
    }
}

/// Finds modules and files.
pub trait Loader {
    /// What an import in a module of `importer` means, or why its file cannot be read. If there is no
    /// source, the import means the library's module.
    fn source(&self, module: &str, importer: &Arc<Package>) -> Result<Option<Source>, String>;

    /// What [`crate::Interface::encode`] gave for a module of the library.
    fn interface(&self, module: &str) -> Option<&[u8]>;

    /// The names of the library's modules.
    fn library_modules(&self) -> Vec<&str>;

    /// The file for an `#include` in the file at `from_path`.
    fn include(&self, name: &str, from_path: &str) -> Option<File>;
}
