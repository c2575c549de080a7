//! From the enriched λ-calculus to bytecode: lower, optimize, add the library, lift, generate, verify.

use std::sync::Arc;

use gmachine_bytecode::{Export, GlobalId, Program, Verified};
use gmc_codegen::{Generator, Scheme};
use gmc_core::{Definition, Expr, Name};
use gmc_enriched::Dialect;
use gmc_optimizer::{Library, Optimized, Roots};
use gmc_source::Global;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Level, Options, Rejection, Unit};

/// Builds one program from a unit or, for the REPL, from several that each use those before.
pub(crate) struct Backend {
    options: Options,
    known: Known,
    generator: Generator,
    /// What the generator has been given.
    supplied: FxHashSet<Name>,
}

/// The optimized definitions outside a unit: those of earlier units, and the standard library's.
#[derive(Default)]
struct Known(FxHashMap<Name, Arc<Optimized>>);

/// The bytecode of a whole program.
pub(crate) fn bytecode(unit: &Unit, options: &Options) -> Result<Verified, Rejection> {
    verify(Backend::new(options).finish(unit, lower(unit))?)
}

fn lower(unit: &Unit) -> Vec<Definition> {
    gmc_core::lower_all(&unit.definitions, unit.dialect)
}

/// The verifier refuses the compiler's output only when a program is beyond the limits of the format.
pub(crate) fn verify(program: Program) -> Result<Verified, Rejection> {
    gmachine_bytecode::verify(program)
        .map_err(|error| Rejection::Whole(format!("the program cannot be made bytecode: {error}")))
}

impl Backend {
    pub fn new(options: &Options) -> Backend {
        let scheme = if options.level == Level::Textbook { Scheme::Textbook } else { Scheme::Direct };
        Backend {
            options: options.clone(),
            known: Known::default(),
            generator: Generator::new(scheme),
            supplied: FxHashSet::default(),
        }
    }

    /// The bytecode, not yet verified, of a whole program whose own definitions are lowered already.
    pub fn finish(mut self, unit: &Unit, lowered: Vec<Definition>) -> Result<Program, Rejection> {
        self.add_lowered(unit, lowered);
        let entry = self.link(unit.entry)?;
        let fault_handler = unit.fault_handler.map(|handler| self.link(handler)).transpose()?;
        let export = |&(name, function): &(_, _)| {
            Ok(Export { name: format!("{name}"), function: self.link(function)? })
        };
        let exports = unit.exports.iter().map(export).collect::<Result<_, Rejection>>()?;
        Ok(Program { entry, fault_handler, exports, ..self.generator.into_program() })
    }

    /// The unit's own definitions, in core and optimized.
    pub fn core(&mut self, unit: &Unit) -> Vec<Definition> {
        self.optimize(unit, lower(unit))
    }

    fn optimize(&mut self, unit: &Unit, mut core: Vec<Definition>) -> Vec<Definition> {
        if self.options.full_laziness {
            core = gmc_core::float_out(core, &|global| {
                self.outside(global).map_or(0, |definition| arity(&definition))
            });
        }
        let level = match self.options.level {
            Level::Textbook => return core,
            Level::Quick => gmc_optimizer::Level::Cheap,
            Level::Full => gmc_optimizer::Level::Full,
        };
        let mut options = gmc_optimizer::Options::new(level, unit.dialect);
        options = self.options.without.iter().fold(options, |options, &pass| options.without(pass));
        options.check = self.options.check || cfg!(debug_assertions);
        let roots = unit.roots();
        let roots = if unit.is_open { Roots::All } else { Roots::Only(&roots) };
        let optimized = gmc_optimizer::optimize(core, roots, &self.known, &options);
        if unit.is_open {
            let remembered = optimized.iter().map(|kept| (kept.definition.name, Arc::new(kept.clone())));
            self.known.0.extend(remembered);
        }
        optimized.into_iter().map(|optimized| optimized.definition).collect()
    }

    /// Makes the unit, and what it reaches of the library, available to [`Backend::link`].
    pub fn add(&mut self, unit: &Unit) {
        self.add_lowered(unit, lower(unit));
    }

    fn add_lowered(&mut self, unit: &Unit, lowered: Vec<Definition>) {
        let mut definitions = self.optimize(unit, lowered);
        let mut pending: Vec<Name> = unit.roots().into_iter().map(Name::from).collect();
        for definition in &definitions {
            self.supplied.insert(definition.name);
            definition.body.for_each_global(&mut |global| pending.push(global));
        }
        while let Some(global) = pending.pop() {
            if self.supplied.insert(global)
                && let Some(definition) = self.outside(global)
            {
                definition.body.for_each_global(&mut |global| pending.push(global));
                definitions.push(definition);
            }
        }
        self.generator.add(gmc_core::lift(definitions, &[unit.entry]));
    }

    /// Generates the code of a definition and of all that it reaches.
    pub fn link(&mut self, root: Global) -> Result<GlobalId, Rejection> {
        self.generator.link(root).map_err(|undefined| Rejection::Whole(undefined.to_string()))
    }

    /// The code that has been linked so far.
    pub fn program(&self) -> &Program {
        self.generator.program()
    }

    /// A definition from outside the unit. Textbook code gets the library unoptimized.
    fn outside(&self, name: Name) -> Option<Definition> {
        match self.options.level {
            Level::Textbook => {
                gmc_library::enriched(name.source).map(|enriched| gmc_core::lower(&enriched, Dialect::Typed))
            }
            Level::Quick | Level::Full => self.known.get(name).map(|optimized| optimized.definition.clone()),
        }
    }
}

impl Library for Known {
    fn get(&self, name: Name) -> Option<Arc<Optimized>> {
        let in_library =
            || name.source.module.is_library().then(|| gmc_library::optimized(name.printed()))?;
        self.0.get(&name).cloned().or_else(in_library)
    }
}

fn arity(definition: &Definition) -> usize {
    match &definition.body {
        Expr::Lambda(parameters, _) => parameters.len(),
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use gmc_enriched::Primitive;
    use gmc_source::Sources;

    use super::*;
    use crate::driver::{Goal, Input, translate};

    #[test]
    fn a_primitive_of_the_library_knows_the_calls_through_which_it_was_inlined() {
        let source = "\
share :: Int -> Int
share n = 1000 `quot` n
main = getLine >>= \\line -> print (share (length line))
";
        let (input, options) = (Input::new("/a/folder/Main.hs", source.into()).unwrap(), Options::default());
        let stages = || {
            let unit = translate(&input, Goal::Run, &options, &mut Sources::default()).unwrap();
            gmc_core::lift(Backend::new(&options).core(&unit), &[unit.entry])
        };
        let mut chains = Vec::new();
        for definition in gmc_source::on_deep_stack(stages).unwrap() {
            definition.body.walk(&mut |expr| {
                if let Expr::Primitive(Primitive::IntQuot, _, position) = expr {
                    chains.push(position.frames());
                }
            });
        }
        let [chain] = &chains[..] else { panic!("there is one division: {chains:?}") };
        let places = chain
            .iter()
            .map(|frame| (frame.function.name.as_str(), frame.location.file.as_str(), frame.location.line));
        assert_eq!(places.collect::<Vec<_>>(), [("share", "Main.hs", 2), ("main", "Main.hs", 3)]);
    }
}
