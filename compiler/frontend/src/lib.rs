//! The Haskell front end: it follows a module's imports, and takes each module that it finds through
//! parsing, name resolution and type checking to the enriched λ-calculus.
//!
//! It does no I/O: a [`Loader`] finds the files. It recurses on trees, so it is run under
//! [`gmc_source::on_deep_stack`].

mod chase;
mod precompiled;
mod session;
mod suggest;

use std::sync::Arc;

use gmc_enriched::Definition;
use gmc_source::{Diagnostic, Global, ModuleId, Sources, Symbol};
use gmc_syntax::Extensions;
pub use gmc_syntax::File;
use rustc_hash::{FxHashMap, FxHashSet};
pub use session::{Session, Step};

/// Finds modules and files.
pub trait Loader {
    /// The source of a module, or why its file cannot be read. It is preferred to a precompiled module.
    fn source(&self, module: &str) -> Result<Option<File>, String>;

    /// What [`CompiledModule::interface`] gave for a module of the library.
    fn interface(&self, module: &str) -> Option<&[u8]>;

    /// The names of the precompiled modules.
    fn library_modules(&self) -> Vec<&str>;

    /// The file for an `#include` in the file at `from_path`.
    fn include(&self, name: &str, from_path: &str) -> Option<File>;
}

#[derive(Debug, Default, Clone)]
pub struct Options {
    /// Whether the modules are those of the standard library, which may use primitives.
    pub is_library: bool,
    pub warnings: bool,
    /// Names that [`check_extension`] accepts, which apply to every module.
    pub extensions: Vec<String>,
}

/// Says why the name of an `-X` option is not acceptable, if it is not.
pub fn check_extension(name: &str) -> Result<(), String> {
    Extensions::default().switch(name)
}

/// The modules of one program, or of the library.
pub struct Compilation<L> {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// The modules that were compiled from source, each after those that it imports.
    pub modules: Vec<CompiledModule>,
    loader: L,
    options: Options,
    extensions: Extensions,
    environment: gmc_types::Environment,
    /// What each import has led to: nothing if the module has mistakes.
    found: FxHashMap<Symbol, Option<Arc<gmc_names::Interface>>>,
    /// The precompiled modules that are in the environment.
    loaded: FxHashSet<Symbol>,
    /// The modules whose imports are being followed, outermost first.
    chain: Vec<Symbol>,
}

pub struct CompiledModule {
    pub name: ModuleId,
    pub definitions: Vec<Definition>,
    /// Each `foreign export`: the host's name for it, and its definition.
    pub exports: Vec<(Symbol, Global)>,
    imports: Vec<gmc_syntax::ast::Import>,
    names: Arc<gmc_names::Interface>,
    types: Arc<gmc_types::Interface>,
}

/// The module in the file that the compiler was given.
#[derive(Debug, Clone, Copy)]
pub struct Root {
    pub module: ModuleId,
    /// A module called `Main` always has one.
    pub main: Option<Global>,
}

impl<L: Loader> Compilation<L> {
    pub fn new(loader: L, options: Options) -> Compilation<L> {
        let mut extensions = Extensions::default();
        for name in &options.extensions {
            // A name that is refused changes nothing.
            extensions.switch(name).ok();
        }
        Compilation {
            sources: Sources::default(),
            diagnostics: Vec::new(),
            modules: Vec::new(),
            loader,
            options,
            extensions,
            environment: gmc_types::Environment::default(),
            found: FxHashMap::default(),
            loaded: FxHashSet::default(),
            chain: Vec::new(),
        }
    }

    /// Compiles a file and what it imports. If it gives nothing, the diagnostics say why.
    pub fn compile_root(&mut self, file: File) -> Option<Root> {
        let module = self.parse(&file)?;
        self.compile(&module, gmc_names::Origin::Root).map(|compiled| compiled.root)
    }

    /// Compiles the module of this name and what it imports, unless that is done. Tells whether it is there
    /// and has no mistakes.
    pub fn compile_module(&mut self, name: &str) -> bool {
        self.find(name.into()).is_ok_and(|interface| interface.is_some())
    }
}
