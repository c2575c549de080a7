//! λ-lifting by the compiler's own lifter: a module without patterns goes to core, and comes back as
//! supercombinators.
//!
//! ```text
//! (λx. (λy. + y x) x) 4    ⇒    $main1 x y = + y x
//!                               $main2 x = $main1 x x
//!                               main = $main2 4
//! ```

use gmc_core::{Expr, Name, Step, TextbookOptions, Var};
use gmc_enriched::{Dialect, Literal, Local};
use gmc_source::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::builtin::constructor_name;
use crate::program::own_global;
use crate::read::is_lam_name;
use crate::term::{Binding, Module, Term};

pub(super) fn lift(module: &mut Module, fully_lazy: bool) {
    let mut taken: FxHashSet<Symbol> = module.types.iter().flatten().map(constructor_name).collect();
    let mut meanings = hide_constants(module, &mut taken);
    taken.extend(module.definitions.iter().map(|(name, _)| *name));
    let entry = Name::from(module.result_name());
    let written = module.own_definitions();
    let arity = |name: Name| match meanings.get(&name) {
        Some(Term::Builtin(builtin)) => builtin.arity(),
        Some(Term::Constructor(constructor)) => constructor.arity(),
        // A free variable is taken for a function, so that η applies, unless its calls might share work.
        None if !fully_lazy => usize::MAX,
        _ => 0,
    };
    let lowered = written.iter().map(|definition| gmc_core::lower(definition, Dialect::Untyped)).collect();
    let lifted = gmc_core::lift_textbook(lowered, &TextbookOptions { entry, fully_lazy, arity: &arity });

    let mut namer = Namer { taken, numbers: FxHashMap::default() };
    let names: Vec<Symbol> = lifted.iter().map(|definition| namer.name(definition.name)).collect();
    meanings
        .extend(lifted.iter().zip(&names).map(|(definition, &name)| (definition.name, Term::Global(name))));
    module.definitions.clear();
    module.as_equations = true;
    for (definition, name) in lifted.iter().zip(names) {
        let mut body = read_back(&definition.body, &meanings);
        module.variables.refresh(&mut body);
        match &mut module.result {
            Some(result) if definition.name == entry => *result = body,
            _ => module.definitions.push((name, body)),
        }
    }
}

/// Puts a global in the place of each built-in, constructor and error, since lowering would expand them,
/// and gives what these globals mean. Adds the names of the free variables to `taken`.
fn hide_constants(module: &mut Module, taken: &mut FxHashSet<Symbol>) -> FxHashMap<Name, Term> {
    let mut meanings = FxHashMap::default();
    module.rewrite(|mut whole, _| {
        whole.walk_mut(&mut |term| {
            let identity = match term {
                Term::Builtin(builtin) => builtin.global().to_string(),
                Term::Constructor(constructor) => constructor.name.to_string(),
                Term::Error(_) => String::new(),
                Term::Global(name) => return taken.extend([*name]),
                _ => return,
            };
            let name = Symbol::from(format!("#{identity}"));
            meanings.insert(own_global(name).into(), std::mem::replace(term, Term::Global(name)));
        });
        whole
    });
    meanings
}

struct Namer {
    taken: FxHashSet<Symbol>,
    numbers: FxHashMap<String, usize>,
}

impl Namer {
    /// What the lifter has taken out of `f` is called `$g` if it was a local `g`, and otherwise `$f1`.
    fn name(&mut self, lifted: Name) -> Symbol {
        let Some(Step::Lifted { local, .. }) = lifted.last_step() else { return lifted.source.name };
        let is_named = local.is_some();
        let word = local.map_or(lifted.source.name, |local| local.source).as_str().trim_start_matches('$');
        let stem =
            Some(format!("${word}")).filter(|stem| is_lam_name(stem)).unwrap_or_else(|| "$".to_owned());
        let number = self.numbers.entry(stem.clone()).or_default();
        let mut name = Some(Symbol::new(&stem)).filter(|_| is_named);
        loop {
            if let Some(name) = name.filter(|name| self.taken.insert(*name)) {
                return name;
            }
            *number += 1;
            name = Some(format!("{stem}{number}").into());
        }
    }
}

fn read_back(expr: &Expr, meanings: &FxHashMap<Name, Term>) -> Term {
    let term = |expr| read_back(expr, meanings);
    let local = |variable: &Var| Local { name: variable.name.source, id: variable.id };
    match expr {
        Expr::Var(variable) => Term::Variable(local(variable)),
        Expr::Global(global) => meanings.get(global).cloned().unwrap_or(Term::Global(global.source.name)),
        Expr::Literal(Literal::Int(number)) => Term::Number((*number).into()),
        Expr::Literal(Literal::Integer(number)) => Term::Number(number.clone()),
        Expr::Apply(function, arguments, _) => term(function).apply_all(arguments.iter().map(term)),
        Expr::Lambda(parameters, body) => {
            parameters.iter().rfold(term(body), |body, parameter| Term::function(local(parameter), body))
        }
        Expr::Let(variable, value, body) => Term::bind(local(variable), term(value), term(body)),
        Expr::Letrec(bindings, body) => {
            let bindings =
                bindings.iter().map(|(variable, value)| Binding::simple(local(variable), term(value)));
            Term::Letrec(bindings.collect(), Box::new(term(body)))
        }
        _ => unreachable!("only λ, application and let went to core"),
    }
}
