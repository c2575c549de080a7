//! Following imports, depth first.
//!
//! The planner finds and parses every module that needs compiling, and loads the interfaces of the
//! library's. It is the only part of the front end that asks for modules, and it compiles nothing. Where a
//! store has a module's outline, it follows that and leaves the module unparsed.

use std::cell::RefCell;
use std::sync::Arc;

use gmc_source::work::spend;
use gmc_source::{Diagnostic, ModuleId, PackageId, Sources, Span, Symbol, symbol};
use gmc_syntax::ast::{self, Declaration, Import};
use gmc_syntax::{Dialect, Extension, File};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::boot::{self, Promise};
use crate::cache::{self, Include, Key, Outline, Store};
use crate::compile::{Outcome, ParsedModule};
use crate::fallback::excuse_preprocessing;
use crate::interface::Interfaces;
use crate::package::{Home, Loader, Package, Source};
use crate::suggest;

/// What the plans of a build have found so far.
#[derive(Default)]
pub(crate) struct Findings {
    /// What an import means, by the importer's package, the module's name and the package that it names.
    locations: FxHashMap<(PackageId, Symbol, Option<Symbol>), ModuleId>,
    /// What each module is stored under.
    pub keys: FxHashMap<ModuleId, Key>,
    pub promises: Vec<Promise>,
}

/// The modules that are to be compiled, and the mistakes that were met in finding them.
#[derive(Default)]
pub(crate) struct Plan {
    /// Each comes after those that it imports.
    pub modules: Vec<Planned>,
    pub diagnostics: Vec<Diagnostic>,
}

/// A module whose imports have all been found.
pub(crate) struct Planned {
    pub id: ModuleId,
    pub source: Source,
    /// None if its outline was at hand.
    pub syntax: Option<ast::Module>,
    pub links: Links,
}

pub(crate) struct Links {
    /// What each import means.
    imports: Vec<ModuleId>,
    /// Those, and the library's modules that its syntax stands for.
    pub dependencies: Vec<ModuleId>,
}

pub(crate) struct Planner<'a> {
    loader: &'a dyn Loader,
    store: Option<&'a dyn Store>,
    sources: &'a mut Sources,
    interfaces: &'a mut Interfaces,
    findings: &'a mut Findings,
    /// The modules whose imports are being followed, outermost first.
    chain: IndexSet<ModuleId, FxBuildHasher>,
    /// The modules that have been read, with mistakes or without.
    visited: FxHashSet<ModuleId>,
    plan: Plan,
}

/// A module's syntax, and what else the parser has found out.
struct Reading {
    syntax: ast::Module,
    includes: Vec<Include>,
    /// Whether it comes with a warning, which an outline would lose.
    is_lenient: bool,
}

/// Why an import leads to no module.
enum Absence {
    Missing,
    Misdirected(String),
    Unreadable(String),
    Cycle(ModuleId),
}

impl Planned {
    /// Parses the module, unless that is done.
    pub fn into_parsed(self, loader: &dyn Loader, sources: &mut Sources) -> Outcome<ParsedModule> {
        let Planned { id, source, syntax, links } = self;
        let syntax = match syntax {
            Some(syntax) => syntax,
            None => source.parse(Dialect::Traditional, loader, sources, &|_, _, _| ())?,
        };
        let preprocessed = syntax.extensions.has(Extension::Cpp).then_some(source.file);
        Ok(ParsedModule { preprocessed, ..links.attach(id, syntax, source.package) })
    }
}

impl Links {
    fn attach(self, id: ModuleId, mut syntax: ast::Module, package: Arc<Package>) -> ParsedModule {
        if boot::promised_by(id).is_some() {
            boot::complete(&mut syntax);
        }
        let imports = imports_of(&syntax).into_iter().zip(self.imports).collect();
        let dependencies = self.dependencies;
        ParsedModule { id, package, is_root: false, preprocessed: None, syntax, imports, dependencies }
    }
}

impl<'a> Planner<'a> {
    pub fn new(
        loader: &'a dyn Loader,
        store: Option<&'a dyn Store>,
        sources: &'a mut Sources,
        interfaces: &'a mut Interfaces,
        findings: &'a mut Findings,
    ) -> Planner<'a> {
        let (chain, visited, plan) = Default::default();
        Planner { loader, store, sources, interfaces, findings, chain, visited, plan }
    }

    pub fn finish(self) -> Plan {
        self.plan
    }

    /// Plans the imports of a file, and gives its own module, which is not in the plan.
    pub fn file(&mut self, source: Source) -> Option<ParsedModule> {
        let reading = self.parse(&source)?;
        let id = self.enter(&reading.syntax, &source.package);
        let planned = self.follow_reading(id, source, reading)?;
        planned.into_parsed(self.loader, self.sources).ok()
    }

    /// The same for a module that has been parsed.
    pub fn module(&mut self, syntax: ast::Module, package: &Arc<Package>) -> Option<ParsedModule> {
        let id = self.enter(&syntax, package);
        Some(self.follow_syntax(id, &syntax, package)?.attach(id, syntax, package.clone()))
    }

    /// Gives a module that nothing has imported its identity.
    fn enter(&mut self, syntax: &ast::Module, package: &Package) -> ModuleId {
        let name = syntax.name.unwrap_or(symbol!("Main"));
        let id = self.identify(package.id, name);
        self.findings.locations.insert((package.id, name, None), id);
        id
    }

    fn follow_syntax(&mut self, id: ModuleId, syntax: &ast::Module, package: &Arc<Package>) -> Option<Links> {
        self.chain.insert(id);
        // Every import is followed, even after one has failed, for the sake of its own mistakes.
        let imports: Vec<_> = imports_of(syntax).iter().map(|import| self.import(import, package)).collect();
        self.chain.pop();
        Some(self.link(id, imports.into_iter().collect::<Option<_>>()?, implied_by_syntax(syntax)))
    }

    fn link(
        &mut self,
        id: ModuleId,
        imports: Vec<ModuleId>,
        implied: impl Iterator<Item = ModuleId>,
    ) -> Links {
        let mut dependencies = imports.clone();
        if !id.is_library() {
            dependencies.extend(implied.filter(|&module| self.load(module)));
        }
        Links { imports, dependencies }
    }

    fn follow_reading(&mut self, id: ModuleId, source: Source, reading: Reading) -> Option<Planned> {
        let Reading { syntax, includes, is_lenient } = reading;
        let links = self.follow_syntax(id, &syntax, &source.package)?;
        if let Some(store) = self.store {
            let imports = imports_of(&syntax).iter().map(|import| (import.module, import.package)).collect();
            let outline = Outline { imports, implied: implied_by_syntax(&syntax).collect(), includes };
            let source_key = cache::source_key(store, id, &source);
            if !is_lenient && syntax.name == Some(id.name()) && !syntax.imports.iter().any(|it| it.is_source)
            {
                outline.save(store, &source_key);
            }
            self.note_key(id, &outline, &source_key, &links);
        }
        Some(Planned { id, source, syntax: Some(syntax), links })
    }

    /// Gives nothing if there is no outline, or an import fails: only the parser can say where that stands.
    fn follow_outline(&mut self, id: ModuleId, source: &Source) -> Option<Links> {
        let store = self.store?;
        let source_key = cache::source_key(store, id, source);
        let outline = Outline::load(store, &source_key, source, self.loader)?;
        self.chain.insert(id);
        let follow = |&(module, package)| self.find(module, package, &source.package).ok();
        let imports: Option<_> = outline.imports.iter().map(follow).collect();
        self.chain.pop();
        let links = self.link(id, imports?, outline.implied.iter().copied());
        self.note_key(id, &outline, &source_key, &links);
        Some(links)
    }

    fn note_key(&mut self, id: ModuleId, outline: &Outline, source_key: &Key, links: &Links) {
        let keys = &mut self.findings.keys;
        match self.store.and_then(|store| outline.module_key(store, source_key, &links.dependencies, keys)) {
            Some(key) => keys.insert(id, key),
            None => keys.remove(&id),
        };
    }

    /// Plans what an import means, or reports that it means nothing.
    pub fn import(&mut self, import: &Import, importer: &Arc<Package>) -> Option<ModuleId> {
        let &Import { span, module, package, .. } = import;
        let found = match import.is_source.then(|| self.boot_source(import, importer)).flatten() {
            Some((boot, source)) => {
                self.findings.promises.push(Promise {
                    span,
                    boot,
                    module,
                    named: package,
                    importer: importer.clone(),
                });
                if let Ok(false) = self.is_known(boot) {
                    self.visit(boot, source);
                }
                self.is_known(boot).and(Ok(boot))
            }
            None => self.find(module, package, importer),
        };
        let error = match found {
            Ok(id) => return Some(id),
            Err(Absence::Missing) => {
                let error = suggest::missing_module(span, module, &self.loader.library_modules());
                self.loader.explain_missing(error, &module, importer)
            }
            Err(Absence::Misdirected(reason)) => {
                Diagnostic::error(span, format!("cannot import the module `{module}`")).note(reason)
            }
            Err(Absence::Unreadable(reason)) => {
                Diagnostic::error(span, format!("cannot read the module `{module}`")).note(reason)
            }
            Err(Absence::Cycle(id)) => self.cycle(span, id),
        };
        self.plan.diagnostics.push(error);
        None
    }

    /// The boot file beside an imported module. Without one, the import is an ordinary one.
    fn boot_source(&self, import: &Import, importer: &Arc<Package>) -> Option<(ModuleId, Source)> {
        let Home { module, package } =
            self.loader.home(import.module, import.package.as_deref(), importer).ok()?;
        let Source { file, package } = self.loader.source(&module, &package?).ok()??;
        let name = format!("{}-boot", file.path.rsplit(['/', '\\']).next()?);
        let file = self.loader.include(&name, &file.path, &package)?;
        Some((boot::boot_of(self.identify(package.id, module)), Source { file, package }))
    }

    /// Plans the module of a boot file.
    pub fn promised(&mut self, promise: &Promise) -> Option<ModuleId> {
        self.find(promise.module, promise.named, &promise.importer).ok()
    }

    /// Plans the module of this name, if there is one.
    pub fn named(&mut self, name: Symbol, importer: &Arc<Package>) -> Option<ModuleId> {
        self.find(name, None, importer).ok()
    }

    fn find(
        &mut self,
        name: Symbol,
        named: Option<Symbol>,
        importer: &Arc<Package>,
    ) -> Result<ModuleId, Absence> {
        spend(1);
        if let Some(&id) = self.findings.locations.get(&(importer.id, name, named))
            && self.is_known(id)?
        {
            return Ok(id);
        }
        let Home { module, package } =
            self.loader.home(name, named.as_deref(), importer).map_err(Absence::Misdirected)?;
        let source = package.map_or(Ok(None), |package| self.loader.source(&module, &package));
        let source = source.map_err(Absence::Unreadable)?;
        let id =
            self.identify(source.as_ref().map_or(PackageId::library(), |found| found.package.id), module);
        match source {
            Some(source) if !self.is_known(id)? => self.visit(id, source),
            None if !self.load(id) => return Err(Absence::Missing),
            _ => {}
        }
        self.findings.locations.insert((importer.id, name, named), id);
        Ok(id)
    }

    /// Whether the module needs no more planning. One that had mistakes in an earlier plan is read again.
    fn is_known(&self, id: ModuleId) -> Result<bool, Absence> {
        if self.chain.contains(&id) {
            return Err(Absence::Cycle(id));
        }
        Ok(self.visited.contains(&id) || self.interfaces.get(id).is_some())
    }

    fn visit(&mut self, id: ModuleId, source: Source) {
        self.visited.insert(id);
        self.findings.keys.remove(&id);
        if let Some(links) = self.follow_outline(id, &source) {
            return self.plan.modules.push(Planned { id, source, syntax: None, links });
        }
        let Some(reading) = self.parse(&source) else { return };
        let (name, syntax) = (boot::promised_by(id).unwrap_or(id).name(), &reading.syntax);
        if syntax.name != Some(name) {
            let actual = syntax
                .name
                .map_or("has no `module` header".into(), |actual| format!("is the module `{actual}`"));
            let error =
                Diagnostic::error(syntax.span, format!("this file is imported as `{name}`, but {actual}"));
            self.plan.diagnostics.push(error.hint(format!("start it with `module {name} where`")));
        } else if let Some(module) = self.follow_reading(id, source, reading) {
            self.plan.modules.push(module);
        }
    }

    fn parse(&mut self, source: &Source) -> Option<Reading> {
        let (store, includes) = (self.store, RefCell::new(Vec::new()));
        let included = |name: &str, from_path: &str, file: Option<&File>| {
            includes.borrow_mut().extend(store.map(|store| Include::new(store, name, from_path, file)));
        };
        let errors = match source.parse(Dialect::Traditional, self.loader, self.sources, &included) {
            Ok(syntax) => return Some(Reading { syntax, includes: includes.take(), is_lenient: false }),
            Err(errors) => errors,
        };
        let Ok(syntax) = source.parse(Dialect::Lenient, self.loader, self.sources, &included) else {
            self.plan.diagnostics.extend(errors);
            return None;
        };
        self.plan.diagnostics.push(excuse_preprocessing(&errors));
        Some(Reading { syntax, includes: includes.take(), is_lenient: true })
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
            .hint(format!(
                "or declare it in `{0}.hs-boot`, and write `import {{-# SOURCE #-}} {0}`",
                module.name()
            ))
    }
}

/// Literals, `do` and the like mean entities of the library, whatever the module imports.
fn implied_by_syntax(module: &ast::Module) -> impl Iterator<Item = ModuleId> {
    let has_foreign =
        module.declarations.iter().any(|declaration| matches!(declaration, Declaration::Foreign(_)));
    let unboxed = [Extension::MagicHash, Extension::UnboxedTuples, Extension::UnboxedSums];
    let needs = [
        ("Prelude", true),
        ("Control.Monad", module.extensions.has(Extension::ApplicativeDo)),
        ("Control.Arrow", module.extensions.has(Extension::Arrows)),
        ("GHC.IsList", module.extensions.has(Extension::OverloadedLists)),
        (gmc_names::known::state().module.as_str(), unboxed.into_iter().any(|it| module.extensions.has(it))),
        ("Control.Monad.Fix", module.extensions.has(Extension::RecursiveDo)),
        ("Control.Monad.Zip", module.extensions.has(Extension::MonadComprehensions)),
        ("GHC.Records", module.extensions.has(Extension::OverloadedRecordDot)),
        ("GHC.OverloadedLabels", module.extensions.has(Extension::OverloadedLabels)),
        (gmc_names::known::wrap_function().module.as_str(), has_foreign),
    ];
    needs.into_iter().filter(|&(_, is_needed)| is_needed).map(|(name, _)| name.into())
}

/// The imports that are written, and the implicit ones.
fn imports_of(module: &ast::Module) -> Vec<Import> {
    let prelude = symbol!("Prelude");
    let is_implicit = module.extensions.has(Extension::ImplicitPrelude)
        && module.name != Some(prelude)
        && module.imports.iter().all(|import| import.module != prelude);
    let implicit = Import {
        span: module.span,
        module: prelude,
        package: None,
        is_source: false,
        is_qualified: false,
        alias: None,
        is_hiding: false,
        items: None,
    };
    let for_quotations = gmc_syntax::quotation_import(module.extensions).map(|(module, alias)| Import {
        module,
        is_qualified: true,
        alias: Some(alias),
        ..implicit.clone()
    });
    let implied = is_implicit.then_some(implicit).into_iter().chain(for_quotations);
    implied.chain(module.imports.iter().cloned()).collect()
}
