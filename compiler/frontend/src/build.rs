//! Compiling the modules of a plan, and keeping the results.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use gmc_source::{Diagnostic, Global, ModuleId, Sources};
use gmc_syntax::{Dialect, File};
use rustc_hash::FxHashMap;

use crate::compile::{CompiledModule, Job, Outcome, ParsedModule};
use crate::fallback;
use crate::interface::Interfaces;
use crate::package::{Loader, Package, Source};
use crate::plan::{Locations, Planner};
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
    locations: Locations,
    exporters: Exporters,
    threads: usize,
}

/// The module in the file that the compiler was given.
#[derive(Debug, Clone, Copy)]
pub struct Root {
    pub module: ModuleId,
    /// A module called `Main` always has one. Any other has one if its `main` is an action.
    pub main: Option<Global>,
}

impl<L: Loader> Build<L> {
    pub fn new(loader: L, package: Package) -> Build<L> {
        let (sources, diagnostics, modules, interfaces, locations, exporters) = Default::default();
        let package = package.into();
        Build { sources, diagnostics, modules, loader, package, interfaces, locations, exporters, threads: 1 }
    }

    /// Lets independent modules be compiled at once, which changes no result. The work of the other threads
    /// is not charged to this one's [`gmc_source::work`].
    pub fn with_threads(self, threads: usize) -> Build<L> {
        Build { threads, ..self }
    }

    /// Compiles a file and what it imports. If it gives nothing, the diagnostics say why.
    pub fn compile_root(&mut self, file: File) -> Option<Root> {
        let root =
            self.follow(|planner, package| planner.file(&Source { file, package: package.clone() }))?;
        let compiled = self.compile(&ParsedModule { is_root: true, ..root })?;
        Some(Root { module: compiled.interface.id, main: compiled.main })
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
        let mut planner =
            Planner::new(&self.loader, &mut self.sources, &mut self.interfaces, &mut self.locations);
        let answer = ask(&mut planner, &self.package);
        let plan = planner.finish();
        self.diagnostics.extend(plan.diagnostics);
        let mut finished = FxHashMap::default();
        if self.threads > 1 {
            finished =
                compile_in_parallel(&plan.modules, &self.sources, self.interfaces.clone(), self.threads);
        }
        for module in plan.modules {
            match finished.remove(&module.id) {
                Some(compiled) => _ = self.keep(compiled),
                None => _ = self.compile(&module),
            }
        }
        answer
    }

    /// Gives nothing if the module has mistakes, or imports one that has.
    pub(crate) fn compile(&mut self, module: &ParsedModule) -> Option<&CompiledModule> {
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
            (self.interfaces.closure(&module.dependencies)?, self.interfaces.everything());
        self.with_job(module, &environment, |job| {
            fallback::compile(&job).or_else(|errors| fallback::with_all_instances(&job, errors, everything))
        })
    }

    /// Tries a module that uses the preprocessor again, in the lenient dialect.
    fn attempt_leniently(&mut self, module: &ParsedModule) -> Option<CompiledModule> {
        let source = Source { file: module.preprocessed.clone()?, package: module.package.clone() };
        let syntax = source.parse(Dialect::Lenient, &self.loader, &mut self.sources).ok()?;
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

/// Compiles the modules in waves, each of which imports only from the earlier ones.
///
/// It gives only those that have no mistakes. The rest are left to be compiled in the order of the plan,
/// so that neither the errors nor the fallback to unimported instances depend on the threads.
fn compile_in_parallel(
    modules: &[ParsedModule],
    sources: &Sources,
    mut interfaces: Interfaces,
    threads: usize,
) -> FxHashMap<ModuleId, CompiledModule> {
    let mut finished = FxHashMap::default();
    for wave in waves(modules) {
        let next = AtomicUsize::new(0);
        let compile = |module: &ParsedModule| {
            let environment = interfaces.closure(&module.dependencies)?;
            fallback::compile(&Job::new(module, sources, &interfaces, &environment)?).ok()
        };
        let work = || -> Vec<CompiledModule> {
            let share = std::iter::from_fn(|| wave.get(next.fetch_add(1, Ordering::Relaxed)).copied());
            share.filter_map(compile).collect()
        };
        let compiled = std::thread::scope(|scope| {
            let start = |_| scope.spawn(|| gmc_source::on_deep_stack(work).unwrap_or_default());
            let helpers: Vec<_> = (1..threads.min(wave.len())).map(start).collect();
            let mut compiled = work();
            for helper in helpers {
                compiled.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            compiled
        });
        for module in compiled {
            interfaces.add(module.interface.clone());
            finished.insert(module.interface.id, module);
        }
    }
    finished
}

/// Groups the modules of a plan by the length of their longest chain of imports within it.
fn waves(modules: &[ParsedModule]) -> Vec<Vec<&ParsedModule>> {
    let (mut waves, mut depths) = (Vec::new(), FxHashMap::<ModuleId, usize>::default());
    for module in modules {
        let depth = module.dependencies.iter().filter_map(|id| Some(depths.get(id)? + 1)).max().unwrap_or(0);
        depths.insert(module.id, depth);
        waves.resize_with(waves.len().max(depth + 1), Vec::new);
        waves[depth].push(module);
    }
    waves
}
