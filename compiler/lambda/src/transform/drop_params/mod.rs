//! Parameter dropping: removes a parameter for which every call passes the same expression.
//!
//! ```text
//! λf. (λp. f (p p f)) (λq.λx. x (q q x))   ⇒   λf. (λp. f (p p)) (λq. f (q q))
//! ```
//!
//! A call that hands the parameter on to itself agrees with any other. Each free variable of the
//! expression must be in scope wherever the function can get to, and not merely at its definition and its
//! calls: otherwise a function made for one value of the variable could be called with another.

mod flow;

use std::ops::Range;

use gmc_enriched::Local;
use rustc_hash::{FxHashMap, FxHashSet};

use self::flow::{Flow, Function, Position};
use crate::term::{Pattern, Term};
use crate::variables::{Variables, are_alike};

/// Rounds stop when they have visited this many terms, since a term can be made to need one for each λ.
const MAX_WORK: usize = 10_000_000;

pub(super) fn drop_parameters(mut term: Term, variables: &mut Variables) -> Term {
    // What one round drops may make the arguments of other calls agree.
    let mut work = 0;
    while work < MAX_WORK {
        let plan = Plan::of(&flow::analyse(&term));
        if plan.lambdas.is_empty() {
            break;
        }
        let mut rewriter =
            Rewriter { plan, next: 0, arguments: FxHashMap::default(), uses: FxHashMap::default() };
        rewriter.cut_calls(&mut term);
        rewriter.substitute(&mut term);
        variables.refresh(&mut term);
        work += rewriter.next;
    }
    term
}

#[derive(Default)]
struct Plan {
    /// The λs to remove.
    lambdas: FxHashSet<Position>,
    /// The calls that lose their argument, with the parameter that it is to replace, if it is.
    calls: FxHashMap<Position, Option<Local>>,
    /// The parameters that a variable or a constant replaces.
    atoms: FxHashMap<Local, Term>,
}

impl Plan {
    fn of(flow: &Flow) -> Plan {
        let mut plan = Plan::default();
        let mut cut_arguments = Vec::new();
        for function in &flow.functions {
            if plan.add(function, flow) {
                cut_arguments.extend(function.calls.iter().map(|call| call.argument_positions.clone()));
            }
        }
        plan.keep_apart(flow, cut_arguments);
        plan
    }

    /// Gives whether the function's parameter can go.
    fn add(&mut self, function: &Function, flow: &Flow) -> bool {
        let parameter =
            if let Pattern::Variable(variable) = function.parameter { Some(*variable) } else { None };
        let mut passed = (function.calls.iter())
            .filter(|call| parameter.is_none_or(|own| *call.argument != Term::Variable(own)))
            .map(|call| (call.position, self.resolve(call.argument)));
        let Some((first_call, first)) = passed.next() else { return false };
        if !passed.all(|(_, other)| are_alike(first, other)) || !is_in_scope(first, &function.extent, flow) {
            return false;
        }
        let atom = first.is_atom().then(|| first.clone());
        self.lambdas.insert(function.position);
        self.calls.extend(function.calls.iter().map(|call| (call.position, None)));
        match (parameter, atom) {
            (Some(parameter), Some(atom)) => drop(self.atoms.insert(parameter, atom)),
            _ => drop(self.calls.insert(first_call, parameter)),
        }
        true
    }

    fn resolve<'a>(&'a self, mut term: &'a Term) -> &'a Term {
        while let Term::Variable(variable) = term
            && let Some(atom) = self.atoms.get(variable)
        {
            term = atom;
        }
        term
    }

    /// A function that is defined in an argument which is cut, and is called outside it, could end up
    /// inside itself. It waits for a later round.
    fn keep_apart(&mut self, flow: &Flow, mut cut: Vec<Range<Position>>) {
        cut.sort_by_key(|argument| argument.start);
        let (mut cut, mut enclosing) = (cut.into_iter().peekable(), Vec::new());
        for function in &flow.functions {
            enclosing
                .extend(std::iter::from_fn(|| cut.next_if(|argument| argument.start <= function.position)));
            while enclosing.pop_if(|argument| argument.end <= function.position).is_some() {}
            let Some(innermost) = enclosing.last() else { continue };
            let is_moved =
                function.calls.iter().any(|call| matches!(self.calls.get(&call.position), Some(Some(_))));
            if is_moved && !function.calls.iter().all(|call| innermost.contains(&call.position)) {
                self.lambdas.remove(&function.position);
                function.calls.iter().for_each(|call| _ = self.calls.remove(&call.position));
            }
        }
    }
}

/// Whether every free variable of the term is in scope throughout the extent.
fn is_in_scope(term: &Term, extent: &Range<Position>, flow: &Flow) -> bool {
    let (mut bound, mut fits) = (FxHashSet::default(), true);
    term.walk(&mut |term| match term {
        Term::Variable(variable) if !bound.contains(variable) => {
            let scope = &flow.scopes[variable];
            fits &= scope.start <= extent.start && extent.end <= scope.end;
        }
        Term::Lambda(pattern, _) => bound.extend(pattern.variables()),
        Term::Let(binding, _) => bound.extend(binding.pattern.variables()),
        Term::Letrec(bindings, _) => bound.extend(bindings.iter().flat_map(|each| each.pattern.variables())),
        _ => {}
    });
    fits
}

struct Rewriter {
    plan: Plan,
    next: Position,
    /// The larger expressions that replace parameters.
    arguments: FxHashMap<Local, Term>,
    uses: FxHashMap<Local, usize>,
}

impl Rewriter {
    /// Removes the planned λs and arguments. The λ of a parameter that a larger expression replaces stays
    /// for now, to mark the place.
    fn cut_calls(&mut self, term: &mut Term) {
        let position = self.next;
        self.next += 1;
        term.for_each_child_mut(|child| self.cut_calls(child));
        match term {
            Term::Variable(_) => {
                *term = self.plan.resolve(term).clone();
                if let Term::Variable(variable) = term {
                    *self.uses.entry(*variable).or_default() += 1;
                }
            }
            Term::Lambda(Pattern::Variable(variable), _) if !self.plan.atoms.contains_key(variable) => {}
            Term::Lambda(_, body) if self.plan.lambdas.contains(&position) => *term = body.take(),
            Term::Apply(function, argument) => {
                if let Some(&replaces) = self.plan.calls.get(&position) {
                    self.arguments.extend(replaces.map(|parameter| (parameter, argument.take())));
                    *term = function.take();
                }
            }
            _ => {}
        }
    }

    /// An expression for a parameter that is used more than once is bound by a redex, to stay shared.
    fn substitute(&mut self, term: &mut Term) {
        match term {
            Term::Lambda(Pattern::Variable(parameter), body) if self.arguments.contains_key(parameter) => {
                let is_shared = self.uses.get(parameter).is_some_and(|uses| *uses > 1);
                *term = match is_shared.then(|| self.arguments.remove(parameter)).flatten() {
                    Some(argument) => term.take().apply(argument),
                    None => body.take(),
                };
                self.substitute(term);
            }
            Term::Variable(variable) => {
                if let Some(argument) = self.arguments.remove(variable) {
                    *term = argument;
                    self.substitute(term);
                }
            }
            _ => term.for_each_child_mut(|child| self.substitute(child)),
        }
    }
}
