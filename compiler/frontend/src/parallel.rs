//! Compiling modules on several threads, each as soon as those that it imports are done.
//!
//! This gives only the modules that have no mistakes. The rest are left to be compiled in the order of the
//! plan, so that neither the errors nor the fallback to unimported instances depend on the threads.

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use gmc_source::{ModuleId, Sources};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::cache::{self, Key, Store};
use crate::compile::{CompiledModule, Job, ParsedModule};
use crate::fallback;
use crate::interface::Interfaces;

/// Is told of each module as its compilation starts, with how many have started before it and how many
/// there are. It may be called on any thread.
pub type Progress = dyn Fn(ModuleId, usize, usize) + Send + Sync;

/// What every thread reads.
pub(crate) struct Workshop<'a> {
    pub sources: &'a Sources,
    pub store: Option<&'a dyn Store>,
    pub keys: &'a FxHashMap<ModuleId, Key>,
    pub progress: Option<&'a Progress>,
}

struct Queue<'a> {
    /// In the order of the plan.
    waiting: Vec<&'a ParsedModule>,
    /// The modules that are waiting or being compiled.
    unsettled: FxHashSet<ModuleId>,
    interfaces: Interfaces,
    finished: FxHashMap<ModuleId, CompiledModule>,
}

impl Workshop<'_> {
    pub fn compile(
        &self,
        modules: Vec<&ParsedModule>,
        interfaces: Interfaces,
        threads: usize,
    ) -> FxHashMap<ModuleId, CompiledModule> {
        let (total, unsettled) = (modules.len(), modules.iter().map(|module| module.id).collect());
        let queue =
            Mutex::new(Queue { waiting: modules, unsettled, interfaces, finished: FxHashMap::default() });
        let changed = Condvar::new();
        let work = || self.work(&queue, &changed, total);
        std::thread::scope(|scope| {
            for _ in 1..threads.min(total) {
                // A thread that the system refuses leaves its share to the others.
                _ = std::thread::Builder::new().spawn_scoped(scope, || gmc_source::on_deep_stack(work));
            }
            work();
        });
        queue.into_inner().unwrap_or_else(PoisonError::into_inner).finished
    }

    fn work(&self, shared: &Mutex<Queue>, changed: &Condvar, total: usize) {
        let mut queue = lock(shared);
        while !queue.waiting.is_empty() {
            let is_ready =
                |module: &&ParsedModule| !module.dependencies.iter().any(|id| queue.unsettled.contains(id));
            let Some(index) = queue.waiting.iter().position(is_ready) else {
                queue = changed.wait(queue).unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            let (started, module) = (total - queue.waiting.len(), queue.waiting.remove(index));
            let interfaces = queue.interfaces.clone();
            drop(queue);
            // A panic is met again in the order of the plan, where it can be reported.
            let attempt = || self.compile_one(module, &interfaces, started, total);
            let compiled = panic::catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_default();
            queue = lock(shared);
            queue.unsettled.remove(&module.id);
            if let Some(compiled) = compiled {
                queue.interfaces.add(compiled.interface.clone());
                queue.finished.insert(module.id, compiled);
            }
            changed.notify_all();
        }
    }

    fn compile_one(
        &self,
        module: &ParsedModule,
        interfaces: &Interfaces,
        started: usize,
        total: usize,
    ) -> Option<CompiledModule> {
        let environment = interfaces.closure(Some(module.id), &module.dependencies)?;
        if let Some(progress) = self.progress {
            progress(module.id, started, total);
        }
        let compiled = fallback::compile(&Job::new(module, self.sources, interfaces, &environment)?).ok()?;
        Some(match self.store.zip(self.keys.get(&module.id)) {
            Some((store, key)) => cache::save(store, key, module.syntax.span.file, compiled),
            None => compiled,
        })
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
