//! The walk that lifts the λs of one definition.

use gmc_enriched::{Constructor, Role};
use gmc_source::symbol;
use gmc_source::work::spend;
use rustc_hash::FxHashMap;

use super::names::Names;
use super::usage::Usage;
use crate::{Arm, Definition, Expr, LocalName, Name, Supply, Test, Var};

/// The most free variables that a function which closures mention takes one by one.
const MAX_LOOSE_VARIABLES: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// For speed.
    Direct,
    /// As the books do it: lets stay, nothing is packed, and a closed letrec outside every λ becomes CAFs.
    Textbook,
}

/// The definition, after those that were lifted out of it.
pub(super) fn lift_definition(
    mut definition: Definition,
    is_constant: bool,
    style: Style,
    names: &mut Names,
) -> Vec<Definition> {
    let usage = Usage::of(&definition.body);
    let mut lifter = Lifter {
        source: definition.name,
        style,
        names,
        supply: Supply::above(&definition.body),
        usage,
        replacements: FxHashMap::default(),
        lambda_depth: 0,
        lifted: Vec::new(),
    };
    match &mut definition.body {
        Expr::Lambda(_, body) if !is_constant => lifter.lambda_body(body),
        body => lifter.expr(body),
    }
    lifter.lifted.push(definition);
    lifter.lifted
}

struct Lifter<'a> {
    source: Name,
    style: Style,
    names: &'a mut Names,
    supply: Supply,
    usage: Usage,
    /// For each lifted variable, its supercombinator and the arguments that every mention passes first.
    replacements: FxHashMap<Var, (Name, Vec<Var>)>,
    lambda_depth: usize,
    lifted: Vec<Definition>,
}

/// How a group of local functions gets its free variables.
struct Environment {
    variables: Vec<Var>,
    /// The tuple of them, if they are packed.
    tuple: Option<Var>,
}

impl Lifter<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Var(variable) => {
                if let Some((name, leading)) = self.replacements.get(variable) {
                    *expr = call(*name, leading);
                }
            }
            Expr::Apply(function, arguments, position) => {
                self.expr(function);
                for argument in arguments.iter_mut() {
                    self.expr(argument);
                }
                if let Expr::Apply(..) = **function {
                    *expr = function.take().apply(std::mem::take(arguments)).at(position);
                }
            }
            Expr::Lambda(..) => *expr = self.closure(expr.take(), None),
            Expr::Let(variable, value, body) if matches!(**value, Expr::Lambda(..)) => {
                let (variable, value, body) = (*variable, value.take(), body.take());
                *expr = self.let_function(variable, value, body);
            }
            Expr::Letrec(bindings, body) => *expr = self.letrec(std::mem::take(bindings), body.take()),
            _ => expr.for_each_child_mut(&mut |child| self.expr(child)),
        }
    }

    fn lambda_body(&mut self, body: &mut Expr) {
        self.lambda_depth += 1;
        self.expr(body);
        self.lambda_depth -= 1;
    }

    /// Lifts what is inside a λ or a closed value, and leaves the λ itself.
    fn inside(&mut self, value: &mut Expr) {
        match value {
            Expr::Lambda(parameters, body) => {
                while let Expr::Lambda(adjacent, inner) = &mut **body {
                    parameters.append(adjacent);
                    **body = inner.take();
                }
                self.lambda_body(body);
            }
            _ => self.expr(value),
        }
    }

    /// Lifts a λ, and gives the partial application that stands for it. Its inner λs go first, so that
    /// no part of it is searched for free variables twice.
    fn closure(&mut self, mut lambda: Expr, local: Option<LocalName>) -> Expr {
        self.inside(&mut lambda);
        let environment =
            Environment { variables: self.usage.by_level(lambda.free_variables()), tuple: None };
        let name = self.names.derive(self.source, local);
        self.define(name, lambda, &environment);
        call(name, &environment.variables)
    }

    fn let_function(&mut self, variable: Var, mut lambda: Expr, mut body: Expr) -> Expr {
        if self.style == Style::Textbook {
            let closure = self.closure(lambda, Some(variable.name));
            self.expr(&mut body);
            return Expr::bind(variable, closure, body);
        }
        self.inside(&mut lambda);
        let free = self.usage.by_level(lambda.free_variables());
        let name = self.names.derive(self.source, Some(variable.name));
        let binding = if free.is_empty() || self.usage.is_called(variable) {
            let environment = self.environment(free, &[variable]);
            self.replacements.insert(variable, (name, environment.leading()));
            self.define(name, lambda, &environment);
            environment.binding()
        } else {
            let closure = call(name, &free);
            self.define(name, lambda, &Environment { variables: free, tuple: None });
            Some((variable, closure))
        };
        self.expr(&mut body);
        binding.into_iter().fold(body, |body, (variable, value)| Expr::bind(variable, value, body))
    }

    fn letrec(&mut self, bindings: Vec<(Var, Expr)>, mut body: Expr) -> Expr {
        let are_constants =
            self.style == Style::Textbook && self.lambda_depth == 0 && self.is_closed(&bindings);
        let (functions, mut others): (Vec<_>, Vec<_>) =
            bindings.into_iter().partition(|(_, value)| are_constants || matches!(value, Expr::Lambda(..)));
        let members: Vec<Var> = functions.iter().map(|(variable, _)| *variable).collect();
        let environment = self.environment(self.free_in_group(&members), &members);
        let names: Vec<Name> =
            members.iter().map(|member| self.names.derive(self.source, Some(member.name))).collect();
        self.replacements.extend(
            members.iter().zip(&names).map(|(&member, &name)| (member, (name, environment.leading()))),
        );
        for ((_, mut value), name) in functions.into_iter().zip(names) {
            self.inside(&mut value);
            self.define(name, value, &environment);
        }
        for (_, value) in others.iter_mut() {
            self.expr(value);
        }
        self.expr(&mut body);
        match environment.binding() {
            Some((tuple, value)) if others.is_empty() => Expr::bind(tuple, value, body),
            binding => Expr::letrec(binding.into_iter().chain(others).collect(), body),
        }
    }

    fn is_closed(&self, bindings: &[(Var, Expr)]) -> bool {
        self.free_in_group(&bindings.iter().map(|(variable, _)| *variable).collect::<Vec<_>>()).is_empty()
    }

    /// What the values of these letrec-bound variables need, other than one another.
    fn free_in_group(&self, members: &[Var]) -> Vec<Var> {
        let mut free = self.usage.free_in_values(members);
        for variable in std::mem::take(&mut free) {
            match self.replacements.get(&variable) {
                Some((_, leading)) => free.extend(leading),
                None => free.extend([variable]),
            }
        }
        self.usage.by_level(free)
    }

    fn environment(&mut self, variables: Vec<Var>, functions: &[Var]) -> Environment {
        let packed = self.style == Style::Direct
            && variables.len() > MAX_LOOSE_VARIABLES
            && functions.iter().any(|&function| self.usage.is_captured(function));
        Environment { variables, tuple: packed.then(|| self.supply.variable(symbol!("environment"))) }
    }

    fn define(&mut self, name: Name, mut value: Expr, environment: &Environment) {
        if let (Some(tuple), Expr::Lambda(_, body)) = (environment.tuple, &mut value) {
            let test = Test::Constructor(Constructor::tuple(environment.variables.len()));
            let arm = Arm { test, fields: environment.variables.clone(), body: body.take() };
            **body = Expr::case(Expr::Var(tuple), self.supply.like(tuple), vec![arm], None);
        }
        self.lifted.push(Definition {
            name,
            body: Expr::lambda(environment.leading(), value),
            role: Role::Plain,
        });
    }
}

impl Environment {
    /// The parameters that come before a function's own.
    fn leading(&self) -> Vec<Var> {
        self.tuple.map_or_else(|| self.variables.clone(), |tuple| vec![tuple])
    }

    fn binding(&self) -> Option<(Var, Expr)> {
        let fields = self.variables.iter().copied().map(Expr::Var);
        self.tuple.map(|tuple| (tuple, Expr::Construct(Constructor::tuple(fields.len()), fields.collect())))
    }
}

fn call(name: Name, arguments: &[Var]) -> Expr {
    spend(1 + arguments.len() as u64);
    Expr::Global(name).apply(arguments.iter().copied().map(Expr::Var))
}
