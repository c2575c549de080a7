//! Compiling one module.
//!
//! This is a pure function. A [`Job`] holds all that it may read: the module's syntax and text, its
//! package's options, and the interfaces of its imports. So the result is the same whatever else is in the
//! program, in whichever order and on whichever thread the modules are compiled, and it can be cached.

use std::sync::Arc;

use gmc_enriched::Definition;
use gmc_names::{Context, Origin, Resolution, Space};
use gmc_source::{Diagnostic, Global, ModuleId, Sources, Symbol};
use gmc_syntax::{Extensions, File, ast};
use gmc_types::Environment;

use crate::boot;
use crate::interface::{Interface, Interfaces};
use crate::package::Package;

/// What a stage gives, or its diagnostics if there is an error among them.
pub(crate) type Outcome<T> = Result<T, Vec<Diagnostic>>;

/// The modules that could be imported for a name. It is used only for the hints of errors.
pub(crate) type Exporters<'a> = &'a dyn Fn(Space, Symbol) -> Vec<Symbol>;

/// A module whose imports have all been found.
#[derive(Clone)]
pub(crate) struct ParsedModule {
    pub id: ModuleId,
    pub package: Arc<Package>,
    /// Whether it is in the file that the compiler was given, where `main` is looked for.
    pub is_root: bool,
    pub syntax: ast::Module,
    /// Its file, if that went through the preprocessor, which has a second way to read it.
    pub preprocessed: Option<File>,
    /// Every import, the implicit one of the Prelude included, and what it means.
    pub imports: Vec<(ast::Import, ModuleId)>,
    /// The imported modules, and the library's modules that its syntax stands for.
    pub dependencies: Vec<ModuleId>,
}

/// A module without mistakes.
pub struct CompiledModule {
    pub interface: Arc<Interface>,
    /// None if the module has been through a [`crate::Store`]: then [`crate::Build::take_definitions`] has them.
    pub definitions: Vec<Definition>,
    pub(crate) encoded: Encoded,
    /// Each `foreign export`: the host's name for it, and its definition.
    pub exports: Vec<(Symbol, Global)>,
    /// The action that the program runs, if this is its root.
    pub(crate) main: Option<Global>,
    /// Everything that it declares, exported or not.
    pub(crate) declared: gmc_names::Interface,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// Definitions in their stored form: each one's name and length, and their bytes.
#[derive(Default)]
pub(crate) struct Encoded {
    pub names: Vec<(Global, usize)>,
    pub code: Arc<[u8]>,
}

/// The inputs of a module's compilation.
#[derive(Clone)]
pub(crate) struct Job<'a> {
    pub module: &'a ParsedModule,
    pub extensions: Extensions,
    pub origin: Origin<'a>,
    /// The types and instances of the imports and of all below them.
    pub environment: &'a Environment,
    pub exporters: Exporters<'a>,
    imports: Vec<(&'a ast::Import, &'a gmc_names::Interface)>,
    sources: &'a Sources,
}

impl<'a> Job<'a> {
    /// Gives nothing if an import has no interface, as it has mistakes.
    pub fn new(
        module: &'a ParsedModule,
        sources: &'a Sources,
        interfaces: &'a Interfaces,
        environment: &'a Environment,
    ) -> Option<Job<'a>> {
        let imports =
            module.imports.iter().map(|(import, id)| Some((import, interfaces.get(*id)?.exports())));
        let origin = match module.is_root {
            _ if module.id.is_library() => Origin::Library,
            _ if boot::promised_by(module.id).is_some() => Origin::Boot,
            true => Origin::Root,
            false => Origin::Imported,
        };
        Some(Job {
            module,
            extensions: module.syntax.extensions,
            origin,
            environment,
            exporters: &|_, _| Vec::new(),
            imports: imports.collect::<Option<_>>()?,
            sources,
        })
    }

    /// The same job, for a second attempt whose errors nobody will read.
    pub fn without_hints(&self) -> Job<'a> {
        Job { exporters: &|_, _| Vec::new(), ..self.clone() }
    }

    pub fn context(&self) -> Context<'_> {
        let Job { extensions, origin, exporters, .. } = *self;
        let identity = boot::promised_by(self.module.id).unwrap_or(self.module.id);
        Context { identity, extensions, imports: &self.imports, origin, exporters }
    }

    pub fn resolve(&self) -> Outcome<Resolution> {
        gmc_names::resolve(&self.module.syntax, &self.context())
    }

    pub fn check(&self, resolution: Resolution) -> Outcome<CompiledModule> {
        let Resolution { module, exports, declared } = resolution;
        let checked = gmc_types::check(&module, self.environment, self.sources, self.module.package.warnings);
        if checked.diagnostics.iter().any(Diagnostic::is_error) {
            return Err(checked.diagnostics);
        }
        let interface =
            Interface::new(self.module.id, self.module.dependencies.clone(), exports, checked.interface);
        Ok(CompiledModule {
            interface: interface.into(),
            definitions: if module.options.is_boot { Vec::new() } else { checked.definitions },
            encoded: Encoded::default(),
            exports: checked.exports,
            main: module.main.map(|(main, _)| main),
            declared,
            warnings: checked.diagnostics,
        })
    }
}
