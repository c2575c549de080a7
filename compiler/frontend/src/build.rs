//! Compiling the modules of a plan, and keeping the results.

use std::sync::Arc;

use gmc_enriched::Definition;
use gmc_source::{Diagnostic, Global, ModuleId, Sources};
use gmc_syntax::{Dialect, File};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::cache::{self, Key, Pool, Store};
use crate::compile::{CompiledModule, Job, Outcome, ParsedModule};
use crate::fallback;
use crate::interface::Interfaces;
use crate::package::{Loader, Package, Source};
use crate::parallel::{Progress, Workshop};
use crate::plan::{Findings, Plan, Planned, Planner};
use crate::suggest::Exporters;

/// The modules of one program, or of the library.
pub struct Build<L> {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    /// The modules that were compiled from source, each after those that it imports.
    pub modules: Vec<CompiledModule>,
    pub(crate) loader: L,
    /// The package of the modules that the build is asked for.
    pub(crate) package: Arc<Package>,
    pub(crate) interfaces: Interfaces,
    findings: Findings,
    exporters: Exporters,
    pool: Pool,
    threads: usize,
    store: Option<Arc<dyn Store>>,
    progress: Option<Arc<Progress>>,
}

/// The module in the file that the compiler was given.
#[derive(Debug, Clone, Copy)]
pub struct Root {
    pub module: ModuleId,
    /// A module called `Main` always has one. Any other has one if its `main` is an action.
    pub main: Option<Global>,
}

/// A file whose imports have been followed, and of which nothing is compiled yet.
pub struct RootPlan {
    /// With a store, a digest of all the source and options that the program is made from.
    pub key: Option<Key>,
    root: Option<ParsedModule>,
    plan: Plan,
}

impl<L: Loader> Build<L> {
    pub fn new(loader: L, package: Package) -> Build<L> {
        let (sources, diagnostics, modules, interfaces, findings, exporters, pool) = Default::default();
        Build {
            sources,
            diagnostics,
            modules,
            loader,
            package: package.into(),
            interfaces,
            findings,
            exporters,
            pool,
            threads: 1,
            store: None,
            progress: None,
        }
    }

    /// Takes the imported modules from a store where it can, and keeps the others there. What is taken costs
    /// no [`gmc_source::work`].
    pub fn with_store(self, store: Arc<dyn Store>) -> Build<L> {
        Build { store: Some(store), ..self }
    }

    pub fn with_progress(self, progress: Arc<Progress>) -> Build<L> {
        Build { progress: Some(progress), ..self }
    }

    /// Lets independent modules be compiled at once, which changes no result. The work of the other threads
    /// is not charged to this one's [`gmc_source::work`].
    pub fn with_threads(self, threads: usize) -> Build<L> {
        Build { threads, ..self }
    }

    /// Compiles a file and what it imports. If it gives nothing, the diagnostics say why.
    pub fn compile_root(&mut self, file: File) -> Option<Root> {
        let plan = self.plan_root(file);
        self.compile_plan(plan)
    }

    /// The first half of [`Build::compile_root`].
    pub fn plan_root(&mut self, file: File) -> RootPlan {
        let (root, plan) =
            self.plan(|planner, package| planner.file(Source { file, package: package.clone() }));
        let key = root.as_ref().and_then(|root| self.findings.keys.get(&root.id).copied());
        // The modules of boot files may be outside the plan, so that the key knows nothing of them.
        let key = key.filter(|_| self.findings.promises.is_empty());
        RootPlan { key, root, plan }
    }

    /// The second half.
    pub fn compile_plan(&mut self, RootPlan { root, plan, .. }: RootPlan) -> Option<Root> {
        self.carry_out(plan);
        let compiled = self.compile(&ParsedModule { is_root: true, ..root? })?;
        let root = Root { module: compiled.interface.id, main: compiled.main };
        self.keep_promises().then_some(root)
    }

    /// Compiles the modules whose boot files were imported, and tells whether they agree with those.
    pub(crate) fn keep_promises(&mut self) -> bool {
        let (mut are_kept, mut seen) = (true, FxHashSet::default());
        while let Some(promise) = self.findings.promises.pop() {
            if !seen.insert(promise.boot) {
                continue;
            }
            let (module, plan) = self.plan(|planner, _| planner.promised(&promise));
            self.carry_out(plan);
            let both = self.interfaces.get(promise.boot).zip(module.and_then(|id| self.interfaces.get(id)));
            let broken = both.map(|(boot, module)| boot.broken_by(module));
            are_kept &= broken.as_ref().is_some_and(Vec::is_empty);
            if let Some(broken) = broken.filter(|broken| !broken.is_empty()) {
                let title = format!("the module `{}` does not agree with its boot file", promise.module);
                self.diagnostics
                    .push(broken.into_iter().fold(Diagnostic::error(promise.span, title), Diagnostic::note));
            }
        }
        are_kept
    }

    /// Takes the definitions of the modules so far. Of those that have been through the store, it takes only
    /// what the others or `roots` reach, and keeps the rest for a later call.
    pub fn take_definitions(&mut self, roots: &[Global]) -> Vec<Definition> {
        let mut definitions = Vec::new();
        for module in self.modules.drain(..) {
            definitions.extend(module.definitions);
            self.pool.add(module.encoded);
        }
        let mut reached = self.pool.take_reached(roots, &definitions);
        reached.append(&mut definitions);
        reached
    }

    /// Compiles the modules of these names and what they import, unless that is done. Tells whether all are
    /// there and have no mistakes.
    pub fn compile_modules(&mut self, names: &[&str]) -> bool {
        let found: Vec<_> = self.follow(|planner, package| {
            names.iter().map(|&name| planner.named(name.into(), package)).collect()
        });
        found.into_iter().all(|id| id.is_some_and(|id| self.interfaces.get(id).is_some()))
    }

    /// Lets `ask` put questions to a planner, and compiles the modules that those lead to.
    pub(crate) fn follow<T>(&mut self, ask: impl FnOnce(&mut Planner, &Arc<Package>) -> T) -> T {
        let (answer, plan) = self.plan(ask);
        self.carry_out(plan);
        self.keep_promises();
        answer
    }

    pub(crate) fn plan<T>(&mut self, ask: impl FnOnce(&mut Planner, &Arc<Package>) -> T) -> (T, Plan) {
        let Build { loader, store, sources, interfaces, findings, package, .. } = self;
        let mut planner = Planner::new(loader, store.as_deref(), sources, interfaces, findings);
        (ask(&mut planner, package), planner.finish())
    }

    pub(crate) fn carry_out(&mut self, plan: Plan) {
        self.diagnostics.extend(plan.diagnostics);
        let (mut finished, mut order) = (FxHashMap::default(), Vec::new());
        for planned in plan.modules {
            let id = planned.id;
            if let Some(stored) = self.load(&planned, &finished) {
                finished.insert(id, stored);
                order.push((id, None));
            } else {
                let parsed = planned.into_parsed(&self.loader, &mut self.sources);
                order.push((id, self.accept(parsed)));
            }
        }
        if self.threads > 1 || self.store.is_some() {
            let mut interfaces = self.interfaces.clone();
            for stored in order.iter().filter_map(|(id, _)| finished.get(id)) {
                interfaces.add(stored.interface.clone());
            }
            let workshop = Workshop {
                sources: &self.sources,
                store: self.store.as_deref(),
                keys: &self.findings.keys,
                progress: self.progress.as_deref(),
            };
            let parsed = order.iter().filter_map(|(_, parsed)| parsed.as_ref()).collect();
            finished.extend(workshop.compile(parsed, interfaces, self.threads));
        }
        for (id, parsed) in order {
            if let Some(compiled) = finished.remove(&id) {
                self.keep(compiled);
            } else if let Some(parsed) = parsed {
                self.compile(&parsed);
            }
        }
    }

    /// The stored form of a module, if it is there and all that it imports is at hand.
    fn load(
        &mut self,
        module: &Planned,
        loaded: &FxHashMap<ModuleId, CompiledModule>,
    ) -> Option<CompiledModule> {
        let (store, key) = (self.store.as_deref()?, self.findings.keys.get(&module.id)?);
        let is_at_hand = |id: &ModuleId| loaded.contains_key(id) || self.interfaces.get(*id).is_some();
        if !module.links.dependencies.iter().all(is_at_hand) {
            return None;
        }
        cache::load(store, key, &module.source.file, &mut self.sources)
    }

    /// Gives nothing if the module has mistakes, or imports one that has.
    pub(crate) fn compile(&mut self, module: &ParsedModule) -> Option<&CompiledModule> {
        // A fallback may bring in modules that the key knows nothing of.
        self.findings.keys.remove(&module.id);
        let outcome = self.attempt(module)?.or_else(|errors| match self.attempt_leniently(module) {
            Some(mut compiled) => {
                compiled.warnings.push(fallback::excuse_preprocessing(&errors));
                Ok(compiled)
            }
            None => Err(module.syntax.extensions.explain(errors)),
        });
        let compiled = self.accept(outcome)?;
        Some(self.keep(compiled))
    }

    fn attempt(&self, module: &ParsedModule) -> Option<Outcome<CompiledModule>> {
        let (environment, everything) =
            (self.interfaces.closure(Some(module.id), &module.dependencies)?, self.interfaces.everything());
        self.with_job(module, &environment, |job| {
            fallback::compile(&job).or_else(|errors| fallback::with_all_instances(&job, errors, everything))
        })
    }

    /// Tries a module that uses the preprocessor again, in the lenient dialect.
    fn attempt_leniently(&mut self, module: &ParsedModule) -> Option<CompiledModule> {
        let source = Source { file: module.preprocessed.clone()?, package: module.package.clone() };
        let syntax = source.parse(Dialect::Lenient, &self.loader, &mut self.sources, &|_, _, _| ()).ok()?;
        self.attempt(&ParsedModule { syntax, ..module.clone() })?.ok()
    }

    /// Runs stages on a module whose imports have been compiled, with hints for its errors.
    pub(crate) fn with_job<T>(
        &self,
        module: &ParsedModule,
        environment: &gmc_types::Environment,
        stages: impl FnOnce(Job) -> T,
    ) -> Option<T> {
        let exporters = |space, name| self.exporters.of(space, name, &self.loader);
        let mut job = Job::new(module, &self.sources, &self.interfaces, environment)?;
        job.exporters = &exporters;
        Some(stages(job))
    }

    /// The result of a stage, after keeping its errors if it failed.
    pub(crate) fn accept<T>(&mut self, outcome: Outcome<T>) -> Option<T> {
        outcome.map_err(|errors| self.diagnostics.extend(errors)).ok()
    }

    pub(crate) fn keep(&mut self, mut compiled: CompiledModule) -> &CompiledModule {
        self.diagnostics.append(&mut compiled.warnings);
        self.interfaces.add(compiled.interface.clone());
        self.modules.push(compiled);
        &self.modules[self.modules.len() - 1]
    }
}
