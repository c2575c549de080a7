//! Other readings of a module that has mistakes.
//!
//! A module is read first as GHC reads it. gmc also accepts some modules that GHC does not, and one rule
//! cannot serve both, since each makes some valid module fail. So a module that fails is tried again under
//! the other rule, and if that works, the error becomes a warning. A valid module never pays for this.

use std::sync::Arc;

use gmc_names::Origin;
use gmc_source::{Diagnostic, Severity};
use gmc_syntax::Extension;
use gmc_types::Environment;

use crate::compile::{CompiledModule, Job, Outcome};

/// Compiles a module in the first of its readings that has no mistakes.
pub(crate) fn compile(job: &Job) -> Outcome<CompiledModule> {
    let may_be_library = matches!(job.origin, Origin::Root) && job.module.id.name() != "Main";
    match with_either_scoping(job) {
        // Outside `Main`, `main` is a name like any other unless it is an action.
        Err(_) if may_be_library => {
            let mut job = job.clone();
            job.origin = Origin::Imported;
            with_either_scoping(&job)
        }
        outcome => outcome,
    }
}

/// Where no pragma says whether type variables are scoped, the answer that lets the module compile is taken.
fn with_either_scoping(job: &Job) -> Outcome<CompiledModule> {
    let resolution = job.resolve();
    let locals = resolution.as_ref().ok().map(|resolution| resolution.module.locals);
    let errors = match resolution.and_then(|resolution| job.check(resolution)) {
        Err(errors) if job.extensions.has(Extension::ImpliedScoping) => errors,
        outcome => return outcome,
    };
    let (mut other, scoping) = (job.without_hints(), Extension::ScopedTypeVariables);
    let was_scoped = job.extensions.has(scoping);
    other.extensions =
        if was_scoped { job.extensions.without(scoping) } else { job.extensions.with(&[scoping]) };
    // A variable that is not scoped is bound afresh, so an equal count means that the readings are the same.
    let differing = other.resolve().ok().filter(|resolution| Some(resolution.module.locals) != locals);
    let Some(Ok(mut compiled)) = differing.map(|resolution| other.check(resolution)) else {
        return Err(errors);
    };
    if !was_scoped {
        let warning =
            excuse(&errors, "in this edition of Haskell, type variables do not scope over definitions");
        compiled
            .warnings
            .push(warning.hint("put `{-# LANGUAGE ScopedTypeVariables #-}` at the top of the file"));
    }
    Ok(compiled)
}

/// Compiles a module that has these errors again, with the instances of modules that it does not import.
pub(crate) fn with_all_instances(
    job: &Job,
    errors: Vec<Diagnostic>,
    everything: &Environment,
) -> Outcome<CompiledModule> {
    if everything.modules().len() == job.environment.modules().len() {
        return Err(errors);
    }
    let mut wider = job.without_hints();
    wider.environment = everything;
    let Ok(mut compiled) = compile(&wider) else { return Err(errors) };
    let mut unimported = Vec::new();
    for definition in &compiled.definitions {
        definition.body.for_each_global(&mut |global| unimported.push(global.module));
    }
    unimported.retain(|&module| everything.contains(module) && !job.environment.contains(module));
    unimported.sort_unstable();
    unimported.dedup();
    let mut warning = excuse(&errors, "an instance is visible only in the modules that import it");
    for module in &unimported {
        warning = warning.hint(format!("add `import {} ()`", module.name()));
    }
    compiled.warnings.push(warning);
    Arc::make_mut(&mut compiled.interface).depend_on(&unimported);
    Ok(compiled)
}

/// The warning for a module that has these errors unless the preprocessor is lenient.
pub(crate) fn excuse_preprocessing(errors: &[Diagnostic]) -> Diagnostic {
    excuse(errors, "its preprocessor is stricter, takes a prime for a quote, and breaks a gap in a string")
}

/// The first of the errors, as a warning that says why GHC would stop there.
fn excuse(errors: &[Diagnostic], reason: &str) -> Diagnostic {
    let error = errors.iter().find(|error| error.is_error()).expect("a failure has an error");
    Diagnostic { severity: Severity::Warning, notes: Vec::new(), hints: Vec::new(), ..error.clone() }
        .note(format!("gmc lets this pass, but GHC does not: {reason}"))
}
