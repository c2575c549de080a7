//! The type checker, which takes a resolved module to the enriched λ-calculus.
//!
//! The translation is untyped: classes are records of methods, and newtypes have vanished.
//!
//! The checker's state is a few tables, each with private fields. The work is done by short-lived objects
//! that borrow the tables they need, so the fields of each say what its code may read and what it may
//! change. A module uses only those above it in these lists.
//!
//! | table | what it holds |
//! | --- | --- |
//! | `interface::Entities` | what this module and its imports declare |
//! | `store::Store` | metas, rigid variables and scopes |
//! | `evidence::Evidence`, `constraint::Constraints` | proofs and givens, and what is still wanted |
//! | `translation::Translation`, `variables::Variables` | the code so far, and the types of its variables |
//! | `diagnostics::Diagnostics` | errors and warnings |
//!
//! | module | its job | it changes |
//! | --- | --- | --- |
//! | `kinding` | gives the kind of a type | nothing |
//! | `view` | normalizes and compares types, and finds instances | nothing |
//! | `unify` | makes types equal | the store |
//! | `solve` | proves constraints, generalizes, and picks defaults | the store, evidence, constraints |
//! | `kinds` | converts written types, and checks their kinds | the store, diagnostics |
//! | `declare` | turns declarations into entities | those, the entities and the translation |
//! | `coverage` | warns of incomplete matches | diagnostics |
//! | `infer` | checks values, giving their translation and the constraints that they want | every table |
//! | `report` | explains what is unsolved | diagnostics |
//! | `elaborate` | puts the evidence into the translation, as dictionaries | evidence, the translation, diagnostics |

mod agreement;
mod code;
mod constant;
mod constraint;
mod coverage;
mod declare;
mod describe;
mod diagnostics;
mod elaborate;
mod entity;
mod equation;
mod evidence;
mod infer;
mod interface;
mod kinding;
mod kinds;
mod literals;
mod marks;
mod meter;
mod origin;
mod print;
mod report;
mod solve;
mod store;
mod syntax;
#[cfg(test)]
mod testing;
mod translation;
mod ty;
mod unify;
mod unit;
mod variables;
mod view;

pub use agreement::disagreements;
use gmc_enriched::Definition;
use gmc_names::resolved::Module;
use gmc_source::{Diagnostic, Global, Severity, Sources, Symbol};
pub use interface::{Environment, Interface};

use crate::declare::Declarer;
use crate::diagnostics::Diagnostics;
use crate::elaborate::{Unlifter, elaborate};
use crate::entity::{Value, ValueSort};
use crate::infer::{Inferred, infer_module};
use crate::interface::Entities;
use crate::kinds::TypeVariables;
use crate::report::Reporter;
use crate::store::Store;
use crate::translation::Translation;
use crate::unit::{Reading, Unit};

/// A module that has been checked. If it has errors, only its diagnostics mean anything.
#[derive(Debug)]
pub struct Checked {
    pub interface: Interface,
    pub definitions: Vec<Definition>,
    /// Each `foreign export`: the host's name for it, and its definition.
    pub exports: Vec<(Symbol, Global)>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Checks a module whose imports are all in `environment`.
pub fn check(module: &Module, environment: &Environment, sources: &Sources, warnings: bool) -> Checked {
    let unit = Unit::new(module, sources, Reading::Ghc);
    let checked = check_unit(&unit, environment, warnings);
    let Some(error) = checked.diagnostics.iter().find(|it| it.is_error() && unit.is_contested()) else {
        return checked;
    };
    let mut other = check_unit(&Unit::new(module, sources, Reading::Released), environment, warnings);
    if other.diagnostics.iter().any(Diagnostic::is_error) {
        return checked;
    }
    let excuse = Diagnostic { severity: Severity::Warning, notes: Vec::new(), hints: Vec::new(), ..error.clone() }
        .note("gmc lets this pass, but GHC does not: `HasCallStack` is a constraint like any other, and `@` counts kind variables but not `{a}`");
    other.diagnostics.extend(warnings.then_some(excuse));
    other
}

fn check_unit(unit: &Unit, environment: &Environment, warnings: bool) -> Checked {
    let mut entities = Entities::new(environment);
    let (mut store, mut diagnostics) = (Store::default(), Diagnostics::new(warnings));
    let code = run_stages(unit, &mut entities, &mut store, &mut diagnostics);
    let Code { definitions, exports } = code.unwrap_or_default();
    Checked {
        interface: entities.interface(unit.module),
        definitions,
        exports,
        diagnostics: diagnostics.finish(store.meter()),
    }
}

#[derive(Default)]
struct Code {
    definitions: Vec<Definition>,
    exports: Vec<(Symbol, Global)>,
}

/// Gives nothing once a stage has found mistakes that the next would only repeat.
fn run_stages(
    unit: &Unit,
    entities: &mut Entities,
    store: &mut Store,
    diagnostics: &mut Diagnostics,
) -> Option<Code> {
    let (types, mut translation) = (&mut TypeVariables::default(), Translation::default());
    let instances = Declarer::new(unit, entities, store, types, diagnostics, &mut translation)
        .declare_module(unit.declarations)?;

    translation.marks.is_enabled = entities.ty(gmc_names::known::state()).is_some();
    let Inferred { variables, evidence, constraints, matches, exports } =
        infer_module(unit, entities, store, types, diagnostics, &mut translation, &instances);
    Reporter::new(unit, entities, store, &evidence, &variables).report_unsolved(&constraints, diagnostics);
    if diagnostics.has_errors() {
        return None;
    }

    matches.report(entities, store, diagnostics);
    let marks = std::mem::take(&mut translation.marks);
    let mut definitions = elaborate(unit.supply(), entities, store, evidence, translation, diagnostics);
    if marks.is_enabled {
        Unlifter { unit, entities, store, variables: &variables, marks: &marks, diagnostics }
            .run(&mut definitions);
    }
    for (name, ty) in variables.globals() {
        entities.declare_value(name, Value { ty: store.close(ty), sort: ValueSort::Plain });
    }
    Some(Code { definitions, exports })
}
