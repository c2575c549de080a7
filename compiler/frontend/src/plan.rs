//! Following imports, depth first.
//!
//! The planner finds and parses every module that needs compiling, and loads the interfaces of the
//! library's. It is the only part of the front end that asks for files, and it compiles nothing.

use std::sync::Arc;

use gmc_source::work::spend;
use gmc_source::{Diagnostic, ModuleId, PackageId, Sources, Span, Symbol, symbol};
use gmc_syntax::ast::{self, Declaration, Import};
use gmc_syntax::{Dialect, Extension};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::compile::ParsedModule;
use crate::fallback::excuse_preprocessing;
use crate::interface::Interfaces;
use crate::package::{Loader, Package, Source};
use crate::suggest;

/// What a name means in the imports of a package, as far as that has been looked up.
pub(crate) type Locations = FxHashMap<(PackageId, Symbol), ModuleId>;

/// The modules that are to be compiled, and the mistakes that were met in finding them.
#[derive(Default)]
pub(crate) struct Plan {
    /// Each comes after those that it imports.
    pub modules: Vec<ParsedModule>,
    pub diagnostics: Vec<Diagnostic>,
}

pub(crate) struct Planner<'a> {
    loader: &'a dyn Loader,
    sources: &'a mut Sources,
    interfaces: &'a mut Interfaces,
    locations: &'a mut Locations,
    /// The modules whose imports are being followed, outermost first.
    chain: IndexSet<ModuleId, FxBuildHasher>,
    /// The modules that have been read, with mistakes or without.
    visited: FxHashSet<ModuleId>,
    plan: Plan,
}

/// Why an import leads to no module.
enum Absence {
    Missing,
    Unreadable(String),
    Cycle(ModuleId),
}

impl<'a> Planner<'a> {
    pub fn new(
        loader: &'a dyn Loader,
        sources: &'a mut Sources,
        interfaces: &'a mut Interfaces,
        locations: &'a mut Locations,
    ) -> Planner<'a> {
        let (chain, visited, plan) = Default::default();
        Planner { loader, sources, interfaces, locations, chain, visited, plan }
    }

    pub fn finish(self) -> Plan {
        self.plan
    }

    /// Plans the imports of a file, and gives its own module, which is not in the plan.
    pub fn file(&mut self, source: &Source) -> Option<ParsedModule> {
        let syntax = self.parse(source)?;
        self.parsed(syntax, source)
    }

    /// The same for a module that has been parsed.
    pub fn module(&mut self, syntax: ast::Module, package: &Arc<Package>) -> Option<ParsedModule> {
        let name = syntax.name.unwrap_or(symbol!("Main"));
        let id = self.identify(package.id, name);
        self.locations.insert((package.id, name), id);
        self.chain.insert(id);
        // Every import is followed, even after one has failed, for the sake of its own mistakes.
        let follow = |import| self.import(&import, package).map(|id| (import, id));
        let imports: Vec<_> = imports_of(&syntax).into_iter().map(follow).collect();
        self.chain.pop();
        let imports: Vec<_> = imports.into_iter().collect::<Option<_>>()?;
        let mut dependencies: Vec<_> = imports.iter().map(|&(_, id)| id).collect();
        if !id.is_library() {
            dependencies.extend(implied_by_syntax(&syntax).filter(|&module| self.load(module)));
        }
        Some(ParsedModule {
            id,
            package: package.clone(),
            is_root: false,
            preprocessed: None,
            syntax,
            imports,
            dependencies,
        })
    }

    /// Plans what an import means, or reports that it means nothing.
    pub fn import(&mut self, import: &Import, importer: &Arc<Package>) -> Option<ModuleId> {
        let &Import { span, module, .. } = import;
        let error = match self.find(module, importer) {
            Ok(id) => return Some(id),
            Err(Absence::Missing) => suggest::missing_module(span, module, &self.loader.library_modules()),
            Err(Absence::Unreadable(reason)) => {
                Diagnostic::error(span, format!("cannot read the module `{module}`")).note(reason)
            }
            Err(Absence::Cycle(id)) => self.cycle(span, id),
        };
        self.plan.diagnostics.push(error);
        None
    }

    /// Plans the module of this name, if there is one.
    pub fn named(&mut self, name: Symbol, importer: &Arc<Package>) -> Option<ModuleId> {
        self.find(name, importer).ok()
    }

    fn find(&mut self, name: Symbol, importer: &Arc<Package>) -> Result<ModuleId, Absence> {
        spend(1);
        if let Some(&id) = self.locations.get(&(importer.id, name))
            && self.is_known(id)?
        {
            return Ok(id);
        }
        let source = self.loader.source(&name, importer).map_err(Absence::Unreadable)?;
        let id = self.identify(source.as_ref().map_or(PackageId::library(), |found| found.package.id), name);
        match source {
            Some(source) if !self.is_known(id)? => self.visit(id, &source),
            None if !self.load(id) => return Err(Absence::Missing),
            _ => {}
        }
        self.locations.insert((importer.id, name), id);
        Ok(id)
    }

    /// Whether the module needs no more planning. One that had mistakes in an earlier plan is read again.
    fn is_known(&self, id: ModuleId) -> Result<bool, Absence> {
        if self.chain.contains(&id) {
            return Err(Absence::Cycle(id));
        }
        Ok(self.visited.contains(&id) || self.interfaces.get(id).is_some())
    }

    fn visit(&mut self, id: ModuleId, source: &Source) {
        self.visited.insert(id);
        let Some(syntax) = self.parse(source) else { return };
        let name = id.name();
        if syntax.name != Some(name) {
            let actual = syntax
                .name
                .map_or("has no `module` header".into(), |actual| format!("is the module `{actual}`"));
            let error =
                Diagnostic::error(syntax.span, format!("this file is imported as `{name}`, but {actual}"));
            self.plan.diagnostics.push(error.hint(format!("start it with `module {name} where`")));
        } else if let Some(module) = self.parsed(syntax, source) {
            self.plan.modules.push(module);
        }
    }

    fn parse(&mut self, source: &Source) -> Option<ast::Module> {
        let errors = match source.parse(Dialect::Traditional, self.loader, self.sources) {
            Ok(syntax) => return Some(syntax),
            Err(errors) => errors,
        };
        let lenient = source.parse(Dialect::Lenient, self.loader, self.sources).ok();
        self.plan.diagnostics.extend(if lenient.is_some() {
            vec![excuse_preprocessing(&errors)]
        } else {
            errors
        });
        lenient
    }

    /// Plans the imports of a module that has been parsed from `source`.
    fn parsed(&mut self, syntax: ast::Module, source: &Source) -> Option<ParsedModule> {
        let preprocessed = syntax.extensions.has(Extension::Cpp).then(|| source.file.clone());
        Some(ParsedModule { preprocessed, ..self.module(syntax, &source.package)? })
    }

    fn identify(&self, package: PackageId, name: Symbol) -> ModuleId {
        ModuleId::new(package, &name, self.loader.interface(&name).is_some())
    }

    fn load(&mut self, module: ModuleId) -> bool {
        let loader = self.loader;
        self.interfaces.load(module, &|name| loader.interface(&name))
    }

    fn cycle(&self, span: Span, module: ModuleId) -> Diagnostic {
        let start = self.chain.get_index_of(&module).map_or(0, |index| index + 1);
        let others = self.chain[start..].iter().chain([&module]);
        let path: Vec<_> = others.map(|other| format!("imports `{}`", other.name())).collect();
        spend(path.len() as u64 * 4);
        Diagnostic::error(span, "the imports form a cycle")
            .note(format!("`{}` {}", module.name(), path.join(", which ")))
            .hint("move what the modules share into a module of its own")
    }
}

/// Literals, `do` and the like mean entities of the library, whatever the module imports.
fn implied_by_syntax(module: &ast::Module) -> impl Iterator<Item = ModuleId> {
    let has_foreign =
        module.declarations.iter().any(|declaration| matches!(declaration, Declaration::Foreign(_)));
    let unboxed = [Extension::MagicHash, Extension::UnboxedTuples, Extension::UnboxedSums];
    let needs = [
        ("Prelude", true),
        (gmc_names::known::state().module.as_str(), unboxed.into_iter().any(|it| module.extensions.has(it))),
        ("Control.Monad.Fix", module.extensions.has(Extension::RecursiveDo)),
        ("Control.Monad.Zip", module.extensions.has(Extension::MonadComprehensions)),
        (gmc_names::known::host_import().module.as_str(), has_foreign),
    ];
    needs.into_iter().filter(|&(_, is_needed)| is_needed).map(|(name, _)| name.into())
}

/// The imports that are written, and the implicit one.
fn imports_of(module: &ast::Module) -> Vec<Import> {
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
