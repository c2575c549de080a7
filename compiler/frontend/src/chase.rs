//! Following imports, depth first, and running the stages on each module.

use std::sync::Arc;

use gmc_names::{Context, Interface, Origin, Resolution};
use gmc_source::{Diagnostic, ModuleId, PackageId, Span, Symbol, symbol};
use gmc_syntax::ast::{self, Declaration, Import};
use gmc_syntax::{Extension, File};

use crate::{Compilation, CompiledModule, Loader, Root, suggest};

/// Why an import leads to no module.
pub(crate) enum Absence {
    Missing,
    Unreadable(String),
    Cycle,
}

pub(crate) struct Compiled {
    pub root: Root,
    pub exports: Arc<Interface>,
    pub declared: Interface,
}

impl<L: Loader> Compilation<L> {
    /// The module's exports, or nothing if it has mistakes, which have been reported.
    pub(crate) fn find(&mut self, name: Symbol) -> Result<Option<Arc<Interface>>, Absence> {
        if self.chain.contains(&name) {
            return Err(Absence::Cycle);
        }
        if let Some(found) = self.found.get(&name) {
            return Ok(found.clone());
        }
        let found = match self.loader.source(&name).map_err(Absence::Unreadable)? {
            Some(file) => self.compile_imported(name, &file),
            None => {
                let exports = self.precompiled_exports(name).ok_or(Absence::Missing)?;
                self.load_precompiled(name);
                Some(Arc::new(exports))
            }
        };
        self.found.insert(name, found.clone());
        Ok(found)
    }

    fn compile_imported(&mut self, name: Symbol, file: &File) -> Option<Arc<Interface>> {
        let module = self.parse(file)?;
        if module.name != Some(name) {
            let actual = module
                .name
                .map_or("has no `module` header".into(), |actual| format!("is the module `{actual}`"));
            let error =
                Diagnostic::error(module.span, format!("this file is imported as `{name}`, but {actual}"));
            self.diagnostics.push(error.hint(format!("start it with `module {name} where`")));
            return None;
        }
        let origin = if self.options.is_library { Origin::Library } else { Origin::Imported };
        self.compile(&module, origin).map(|compiled| compiled.exports)
    }

    pub(crate) fn parse(&mut self, file: &File) -> Option<ast::Module> {
        let include = |name: &str, from: &str| self.loader.include(name, from);
        let parsed = gmc_syntax::parse_module(file, self.extensions, &include, &mut self.sources);
        self.accept(parsed)
    }

    /// The result of a stage, after keeping its errors if it failed.
    pub(crate) fn accept<T>(&mut self, result: Result<T, Vec<Diagnostic>>) -> Option<T> {
        result.map_err(|errors| self.diagnostics.extend(errors)).ok()
    }

    pub(crate) fn compile(&mut self, module: &ast::Module, origin: Origin) -> Option<Compiled> {
        let resolution = self.resolve(module, origin)?;
        self.check(module, resolution)
    }

    pub(crate) fn resolve(&mut self, module: &ast::Module, origin: Origin) -> Option<Resolution> {
        let name = module.name.unwrap_or(symbol!("Main"));
        self.chain.push(name);
        let resolution = self.in_context(module, origin, |context| gmc_names::resolve(module, context));
        self.chain.pop();
        resolution
    }

    /// Follows the module's imports, and runs a stage that needs them.
    pub(crate) fn in_context<T>(
        &mut self,
        module: &ast::Module,
        origin: Origin,
        stage: impl FnOnce(&Context) -> Result<T, Vec<Diagnostic>>,
    ) -> Option<T> {
        let name = module.name.unwrap_or(symbol!("Main"));
        let package = if self.options.is_library { PackageId::library() } else { PackageId::main() };
        let identity = ModuleId::new(package, &name, self.loader.interface(&name).is_some());
        let imports = imports_of(module);
        let interfaces = self.follow(&imports)?;
        let paired: Vec<_> = imports.iter().zip(interfaces.iter().map(Arc::as_ref)).collect();
        let exporters = |space, name| self.exporters(space, name);
        let result = stage(&Context { identity, imports: &paired, origin, exporters: &exporters });
        self.accept(result)
    }

    pub(crate) fn check(&mut self, written: &ast::Module, resolution: Resolution) -> Option<Compiled> {
        let Resolution { module, exports, declared } = resolution;
        self.load_what_syntax_needs(written);
        let checked = gmc_types::check(&module, &self.environment, &self.sources, self.options.warnings);
        let has_errors = checked.diagnostics.iter().any(Diagnostic::is_error);
        self.diagnostics.extend(checked.diagnostics);
        if has_errors {
            return None;
        }
        let (names, types) = (Arc::new(exports), Arc::new(checked.interface));
        self.environment.add(types.clone());
        self.modules.push(CompiledModule {
            name: module.name,
            definitions: checked.definitions,
            exports: checked.exports,
            imports: imports_of(written),
            names: names.clone(),
            types,
        });
        let root = Root { module: module.name, main: module.main.map(|(main, _)| main) };
        Some(Compiled { root, exports: names, declared })
    }

    /// Every import is followed, even after one has failed, for the sake of its own mistakes.
    fn follow(&mut self, imports: &[Import]) -> Option<Vec<Arc<Interface>>> {
        let found: Vec<_> = imports.iter().map(|import| self.import(import)).collect();
        found.into_iter().collect()
    }

    pub(crate) fn import(&mut self, &Import { span, module, .. }: &Import) -> Option<Arc<Interface>> {
        let error = match self.find(module) {
            Ok(found) => return found,
            Err(Absence::Missing) => suggest::missing_module(span, module, &self.loader.library_modules()),
            Err(Absence::Unreadable(reason)) => {
                Diagnostic::error(span, format!("cannot read the module `{module}`")).note(reason)
            }
            Err(Absence::Cycle) => self.cycle(span, module),
        };
        self.diagnostics.push(error);
        None
    }

    fn cycle(&self, span: Span, module: Symbol) -> Diagnostic {
        let others = self.chain.iter().skip_while(|&&outer| outer != module).skip(1).chain([&module]);
        let path: Vec<_> = others.map(|name| format!("imports `{name}`")).collect();
        Diagnostic::error(span, "the imports form a cycle")
            .note(format!("`{module}` {}", path.join(", which ")))
            .hint("move what the modules share into a module of its own")
    }

    /// Literals, `do` and the like mean entities of the library, whatever the module imports.
    fn load_what_syntax_needs(&mut self, module: &ast::Module) {
        self.load_precompiled(symbol!("Prelude"));
        if module.extensions.has(Extension::RecursiveDo) {
            self.load_precompiled(symbol!("Control.Monad.Fix"));
        }
        if module.extensions.has(Extension::MonadComprehensions) {
            self.load_precompiled(symbol!("Control.Monad.Zip"));
        }
        if module.declarations.iter().any(|declaration| matches!(declaration, Declaration::Foreign(_))) {
            self.load_precompiled(gmc_names::known::host_import().module.name());
        }
    }
}

/// The imports that are written, and the implicit one.
pub(crate) fn imports_of(module: &ast::Module) -> Vec<Import> {
    let prelude = symbol!("Prelude");
    let is_implicit = module.extensions.has(Extension::ImplicitPrelude)
        && module.name != Some(prelude)
        && module.imports.iter().all(|import| import.module != prelude);
    let implicit = Import {
        span: module.span,
        module: prelude,
        is_qualified: false,
        alias: None,
        is_hiding: false,
        items: None,
    };
    is_implicit.then_some(implicit).into_iter().chain(module.imports.iter().cloned()).collect()
}
