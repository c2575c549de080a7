//! Lets and β-reduction: which bindings go, and what is remembered of those that stay.
//!
//! ```text
//! (λx y. x + y + y) (f 1) (g 2)        ⇒   let y = g 2 in f 1 + y + y
//! let p = (let a = f 1 in (a, g 2))    ⇒   let a = f 1; b = g 2; p = (a, b)
//! ```

use std::rc::Rc;
use std::sync::Arc;

use gmc_core::{Expr, Var};
use gmc_enriched::Role;
use gmc_source::symbol;

use super::context::{Branches, Context};
use super::facts::Fact;
use super::{Replacement, Simplifier};
use crate::forms::{Binding, is_entered_once, is_selector, let_bodies, peel_lets, under_lets, wrap};
use crate::knowledge::Knowledge;
use crate::occurrence::Occurrence;
use crate::unfolding::{Unfolding, size_within};

/// A larger value is not copied into the branches that use it.
const MAX_COPIED_SIZE: usize = 8;
const MAX_COPIES: u32 = 4;

/// How deep the fields of a let-bound constructor are named, so that a case can pick them out.
const NAMED_FIELD_DEPTH: usize = 3;

/// In a long do block, the lets of every statement would move out through every statement before it.
const MAX_FLOATED_LETS: usize = 48;

impl Simplifier<'_> {
    pub(super) fn let_binding(&mut self, variable: Var, value: Expr, body: Expr, context: Context) -> Expr {
        let mut bindings = Vec::new();
        self.bind(variable, value, &mut bindings);
        wrap(bindings, self.simplify(body, context))
    }

    pub(super) fn lambda(&mut self, mut parameters: Vec<Var>, body: Expr, mut context: Context) -> Expr {
        let arguments = context.take_arguments(parameters.len());
        if arguments.is_empty() && !parameters.is_empty() {
            if let Some(branches) = context.take_branches(Branches::is_strict_let)
                && let Some(rest) = branches.default
            {
                return self.let_binding(
                    branches.binder,
                    Expr::Lambda(parameters, Box::new(body)),
                    rest,
                    context,
                );
            }
            self.declare_parameters(&parameters);
            let lambda = Expr::lambda(parameters, self.strict(body));
            return self.rebuild(lambda, context);
        }
        self.has_progressed = true;
        let awaited = parameters.split_off(arguments.len());
        let mut bindings = Vec::new();
        for (parameter, argument) in parameters.into_iter().zip(arguments) {
            let mut occurrence = self.occurrences.get(parameter);
            occurrence.is_under_lambda |= !is_entered_once(&awaited);
            self.bind_as(parameter, occurrence, argument, &mut bindings);
        }
        let rest = if awaited.is_empty() {
            self.simplify(body, context)
        } else {
            self.lambda(awaited, body, context)
        };
        wrap(bindings, rest)
    }

    pub(super) fn declare_parameters(&mut self, parameters: &[Var]) {
        for &parameter in parameters.iter().filter(|parameter| parameter.is_evaluated) {
            self.facts.define(parameter, Fact::Evaluated);
        }
    }

    /// The loop breakers come last, so every other member is simplified before its uses.
    pub(super) fn letrec(&mut self, group: Vec<(Var, Expr)>, body: Expr, context: Context) -> Expr {
        for (variable, value) in
            group.iter().filter(|(variable, _)| self.occurrences.get(*variable).breaks_loop)
        {
            if let Expr::Lambda(parameters, body) = value {
                let never_returns = self.never_returns(body);
                let knowledge =
                    Knowledge { parameters: parameters.clone(), never_returns, ..Knowledge::default() };
                self.facts.define(*variable, Fact::Function(Arc::new(knowledge)));
            }
        }
        let mut bindings = Vec::new();
        for (variable, value) in group {
            if self.occurrences.get(variable).breaks_loop {
                let value = self.suspended(value);
                let value = self.expose_value(variable, value, &mut bindings);
                bindings.push(Binding::Let(variable, value));
            } else {
                self.bind(variable, value, &mut bindings);
            }
        }
        let group = bindings.into_iter().flat_map(Binding::into_lets);
        Expr::letrec(group.collect(), self.simplify(body, context))
    }

    /// Binds a variable to an unsimplified value, or arranges for the value to replace it.
    pub(super) fn bind(&mut self, variable: Var, value: Expr, bindings: &mut Vec<Binding>) {
        self.bind_as(variable, self.occurrences.get(variable), value, bindings);
    }

    fn bind_as(&mut self, variable: Var, occurrence: Occurrence, value: Expr, bindings: &mut Vec<Binding>) {
        if occurrence.is_dead() {
            return;
        }
        if occurrence.count == 1 && self.may_move(variable, occurrence, self.peek(&value)) {
            return self.replace(variable, Replacement::Moved(value));
        }
        let value = self.suspended(value);
        self.bind_simplified(variable, occurrence, value, bindings);
    }

    /// Whether the value can go to where the variable occurs without repeating work or holding on to more.
    fn may_move(&self, variable: Var, occurrence: Occurrence, value: &Expr) -> bool {
        match value {
            _ if self.hints.role(variable) == Role::NoInline => false,
            Expr::Lambda(..) if occurrence.calls == occurrence.count => true,
            _ if self.never_returns(value) && !occurrence.is_repeated => true,
            // Until it is evaluated, a selection that is a thunk of its own lets the other fields die.
            _ => !(occurrence.is_under_lambda || occurrence.is_delayed && is_selector(value)),
        }
    }

    pub(super) fn bind_simplified(
        &mut self,
        variable: Var,
        occurrence: Occurrence,
        value: Expr,
        bindings: &mut Vec<Binding>,
    ) {
        let value = self.expose_value(variable, value, bindings);
        if value.is_atom() && self.hints.role(variable) != Role::NoInline {
            self.replace(variable, Replacement::Atom(value));
        } else if !occurrence.is_repeated
            && occurrence.count <= MAX_COPIES
            && self.may_move(variable, occurrence, &value)
            && size_within(&value, MAX_COPIED_SIZE).is_some()
            && self.take_fuel(MAX_COPIED_SIZE)
        {
            self.replace(variable, Replacement::Copied(value));
        } else {
            self.keep(variable, value, NAMED_FIELD_DEPTH, bindings);
        }
    }

    /// Gives an atom that stands for the simplified value.
    pub(super) fn name(&mut self, value: Expr, bindings: &mut Vec<Binding>) -> Expr {
        self.name_to_depth(value, NAMED_FIELD_DEPTH, bindings)
    }

    fn name_to_depth(&mut self, value: Expr, depth: usize, bindings: &mut Vec<Binding>) -> Expr {
        if value.is_atom() {
            return value;
        }
        let variable = self.supply.variable(symbol!("a"));
        let value = self.expose_value(variable, value, bindings);
        self.keep(variable, value, depth, bindings);
        Expr::Var(variable)
    }

    /// Moves lets out of a suspension if that leaves a value.
    fn expose_value(&mut self, variable: Var, value: Expr, bindings: &mut Vec<Binding>) -> Expr {
        let exposes = match under_lets(&value) {
            _ if !self.is_top_level[variable] && let_bodies(&value).nth(MAX_FLOATED_LETS).is_some() => false,
            // As CAFs, what an action works on would outlive it, and the cells of a list gain nothing.
            Expr::Lambda(parameters, _) if self.is_top_level[variable] => !parameters[0].is_world,
            Expr::Construct(constructor, _) if self.is_top_level[variable] => constructor.siblings == 1,
            inner => self.is_value(inner),
        };
        if exposes { peel_lets(value, bindings) } else { value }
    }

    fn keep(&mut self, variable: Var, mut value: Expr, depth: usize, bindings: &mut Vec<Binding>) {
        let is_partial = matches!(value, Expr::Apply(..)) && self.is_value(&value);
        // The fields of a record become definitions, so that its users can pick them out.
        let is_record = matches!(&value, Expr::Construct(constructor, _) if constructor.siblings == 1);
        if depth > 0 && (is_record || !self.is_top_level[variable]) {
            let parts = match &mut value {
                Expr::Construct(_, fields) => &mut fields[..],
                Expr::Apply(_, arguments, _) if is_partial => arguments,
                _ => &mut [],
            };
            for part in parts.iter_mut() {
                *part = self.name_to_depth(part.take(), depth - 1, bindings);
            }
        }
        let fact = match &value {
            Expr::Lambda(parameters, body) => {
                Fact::Function(Arc::new(self.describe(variable, parameters, body)))
            }
            Expr::Construct(_, fields) if !fields.is_empty() && fields.iter().all(Expr::is_atom) => {
                Fact::Constructed(Rc::new(value.clone()))
            }
            Expr::Apply(_, arguments, _) if is_partial && arguments.iter().all(Expr::is_atom) => {
                Fact::Partial(Rc::new(value.clone()))
            }
            Expr::Construct(..) => Fact::Evaluated,
            _ => Fact::Unknown,
        };
        self.facts.define(variable, fact);
        bindings.push(Binding::Let(variable, value));
    }

    fn describe(&self, variable: Var, parameters: &[Var], body: &Expr) -> Knowledge {
        let is_only_exported = self.is_top_level[variable] && self.occurrences.get(variable).calls == 0;
        let unfolding =
            if is_only_exported { None } else { Unfolding::new(parameters, body, self.hints.role(variable)) };
        let never_returns = self.never_returns(body);
        Knowledge { parameters: parameters.to_vec(), never_returns, unfolding, ..Knowledge::default() }
    }
}
