//! Call by name, the meaning that the Unlambda translation keeps: nothing is reduced under a λ, and an
//! argument runs each time it is applied, and only then. This is Krivine's machine, except that it stops
//! at an argument that nothing is applied to.

use std::io::Write;
use std::rc::Rc;

use gmc_enriched::Local;
use gmc_source::{Symbol, symbol};
use rustc_hash::FxHashMap;

use super::{Reduction, Stopped};
use crate::print::Style;
use crate::term::{Module, Pattern, Term};
use crate::transform::Pass;

/// How many nodes of the term a step shows.
const SHOWN_NODES: usize = 400;

/// The most arguments that may wait at once.
const MAX_ARGUMENTS: usize = 1 << 26;

#[derive(Clone)]
struct Closure<'t> {
    term: &'t Term,
    scope: Option<Rc<Scope<'t>>>,
}

struct Scope<'t> {
    variable: Local,
    value: Closure<'t>,
    outer: Option<Rc<Scope<'t>>>,
}

impl Module {
    /// Evaluates a module that was read for Unlambda, and writes the strings that it applies.
    pub fn evaluate_by_name(self, mut reduction: Reduction, output: &mut dyn Write) -> Result<(), Stopped> {
        let module = self.transform(Pass::Applied);
        let style = Style::of(&module);
        let definitions: FxHashMap<Symbol, &Term> =
            module.definitions.iter().map(|(name, body)| (*name, body)).collect();
        let Some(term) = &module.result else { return Ok(()) };
        let (mut focus, mut arguments) = (Closure { term, scope: None }, Vec::new());
        // Whether the focus was passed as an argument, and so runs only if it is applied.
        let mut is_argument = false;
        loop {
            if is_argument && arguments.is_empty() {
                return Ok(());
            }
            let rule;
            (focus, is_argument, rule) = match focus.term {
                Term::Variable(_) => (focus.of(focus.term), true, None),
                Term::Global(name) => (Closure { term: definitions[name], scope: None }, false, None),
                Term::Apply(..) if arguments.len() == MAX_ARGUMENTS => return Err(Stopped::TooLarge),
                Term::Apply(function, argument) => {
                    arguments.push(focus.of(argument));
                    (Closure { term: function, scope: focus.scope }, false, None)
                }
                function => match (function, arguments.pop()) {
                    (Term::Lambda(Pattern::Variable(variable), body), Some(value)) => {
                        let scope = Scope { variable: *variable, value, outer: focus.scope };
                        (Closure { term: body, scope: Some(Rc::new(scope)) }, false, Some('β'))
                    }
                    (Term::Text(text), Some(argument)) => {
                        output.write_all(text.as_bytes())?;
                        (argument, true, Some('δ'))
                    }
                    _ => return Ok(()),
                },
            };
            let Some(rule) = rule else { continue };
            reduction.charge(1)?;
            if let Some(steps) = &mut reduction.steps {
                let mut budget = SHOWN_NODES;
                let head = focus.read_back(&mut budget);
                let shown = arguments.iter().rev().take(SHOWN_NODES).map(|each| each.read_back(&mut budget));
                writeln!(steps, "{rule}  {}", style.term(&head.apply_all(shown).enriched()))?;
            }
        }
    }
}

impl<'t> Closure<'t> {
    /// The closure of a part of this one's term. That of a bound variable is its value.
    fn of(&self, term: &'t Term) -> Closure<'t> {
        let scopes = || std::iter::successors(self.scope.as_deref(), |scope| scope.outer.as_deref());
        let binding = match term {
            Term::Variable(variable) => scopes().find(|scope| scope.variable == *variable),
            _ => None,
        };
        binding.map_or_else(|| Closure { term, scope: self.scope.clone() }, |scope| scope.value.clone())
    }

    fn read_back(&self, budget: &mut usize) -> Term {
        let Some(left) = budget.checked_sub(1) else { return Term::Global(symbol!("…")) };
        *budget = left;
        let Closure { term, scope } = self.of(self.term);
        let mut part = |term| Closure { term, scope: scope.clone() }.read_back(budget);
        match term {
            Term::Apply(function, argument) => part(function).apply(part(argument)),
            Term::Lambda(pattern, body) => Term::Lambda(pattern.clone(), Box::new(part(body))),
            atom => atom.clone(),
        }
    }
}

/// Scopes can chain to any depth, so they are freed without recursion.
impl Drop for Scope<'_> {
    fn drop(&mut self) {
        let detach = |scope: &mut Self| [scope.outer.take(), scope.value.scope.take()].into_iter().flatten();
        let mut pending: Vec<Scope> = detach(self).filter_map(Rc::into_inner).collect();
        while let Some(mut scope) = pending.pop() {
            pending.extend(detach(&mut scope).filter_map(Rc::into_inner));
        }
    }
}
