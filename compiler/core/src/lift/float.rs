//! Full laziness: moves work out of every λ that it does not depend on, so that all calls share it.
//!
//! Lets go out as far as their free variables allow, and so does each maximal free expression, under a
//! new name. What has no free variables becomes a CAF. Ordinary λ-lifting then makes the new names
//! parameters, as in Peyton Jones and Lester's *A modular fully-lazy lambda lifter*.
//!
//! ```text
//! g = λx y. + y (sqrt x)   ⇒   g = λx. let e = sqrt x in λy. + y e
//! ```
//!
//! Nothing floats out of a λ over the world token alone, and nothing that uses a token moves.

use std::collections::BinaryHeap;

use gmc_enriched::Role;
use gmc_source::symbol;
use gmc_source::work::spend;
use rustc_hash::FxHashMap;

use super::names::Names;
use crate::{Definition, Expr, Label, Name, Supply, Var, definition_components};

/// Makes the definitions fully lazy. `arity` tells of the globals that are not among them, with 0 for
/// unknown. It comes before the optimizer: no function may have several results.
pub fn float_out(definitions: Vec<Definition>, arity: &dyn Fn(Name) -> usize) -> Vec<Definition> {
    let mut names = Names::besides(&definitions);
    float_each(definitions, arity, &mut names).into_iter().flatten().collect()
}

/// For each definition, the CAFs that have floated out of it, and then itself.
pub(super) fn float_each(
    mut definitions: Vec<Definition>,
    arity: &dyn Fn(Name) -> usize,
    names: &mut Names,
) -> Vec<Vec<Definition>> {
    let mut arities: FxHashMap<Name, usize> =
        definitions.iter().map(|definition| (definition.name, definition.body.parameters().len())).collect();
    let mut floated = vec![Vec::new(); definitions.len()];
    // A function that is split shares work sooner, which its callers should know.
    for index in definition_components(&definitions).into_iter().flat_map(|component| component.members) {
        let definition = &mut definitions[index];
        if definition.role != Role::Dictionary {
            let arity = |global| arities.get(&global).copied().unwrap_or_else(|| arity(global));
            floated[index] = float_definition(definition, &arity, names);
            arities.insert(definition.name, definition.body.parameters().len());
        }
    }
    for (constants, definition) in floated.iter_mut().zip(definitions) {
        constants.push(definition);
    }
    floated
}

fn float_definition(
    definition: &mut Definition,
    arity: &dyn Fn(Name) -> usize,
    names: &mut Names,
) -> Vec<Definition> {
    let mut floater = Floater {
        arity,
        supply: Supply::above(&definition.body),
        depth: 0,
        variables: FxHashMap::default(),
        local_arities: FxHashMap::default(),
        labels: FxHashMap::default(),
        levels: Vec::new(),
        constants: Vec::new(),
    };
    floater.expr(&mut definition.body);
    let globals: FxHashMap<Var, Name> = floater
        .constants
        .iter()
        .map(|(variable, _)| (*variable, names.derive(definition.name, Some(variable.name))))
        .collect();
    let constants = floater.constants.into_iter();
    let mut constants: Vec<_> = constants
        .map(|(variable, body)| Definition { name: globals[&variable], body, role: Role::Plain })
        .collect();
    for definition in constants.iter_mut().chain([definition]) {
        definition.body.rewrite(&mut |expr| {
            if let Expr::Var(variable) = expr
                && let Some(&global) = globals.get(variable)
            {
                *expr = Expr::Global(global);
            }
        });
    }
    constants
}

/// How many binding places enclose something. 0 is the top level.
type Depth = usize;

/// The depths at which the free variables and labels of an expression are bound.
type Needs = BinaryHeap<Depth>;

/// Bindings that move together.
struct Group {
    bindings: Vec<(Var, Expr)>,
    recursive: bool,
}

/// One parameter of an enclosing λ.
struct Level {
    /// The place just outside it. The parameter is bound one deeper.
    outside: Depth,
    /// What has floated to there, each after what it uses.
    arrivals: Vec<Group>,
}

/// How far out an expression can go. Further is less.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Destination {
    Top,
    /// Just outside the parameter with this index in [`Floater::levels`].
    Outside(usize),
    Nowhere,
}

struct Floater<'a> {
    arity: &'a dyn Fn(Name) -> usize,
    supply: Supply,
    depth: Depth,
    variables: FxHashMap<Var, Depth>,
    local_arities: FxHashMap<Var, usize>,
    labels: FxHashMap<Label, Depth>,
    levels: Vec<Level>,
    constants: Vec<(Var, Expr)>,
}

impl Floater<'_> {
    /// Floats what it can out of the expression. Whether that itself floats is for its parent to decide.
    fn expr(&mut self, expr: &mut Expr) -> Needs {
        spend(2);
        match expr {
            Expr::Var(variable) => {
                let pinned = self.levels.last().filter(|_| variable.is_world).map(|level| level.outside + 1);
                pinned.into_iter().chain([self.variables[variable]]).filter(|&depth| depth > 0).collect()
            }
            Expr::Lambda(..) => {
                let (outside, needs) = self.lambda(expr);
                *expr = wrap(outside, expr.take());
                needs
            }
            Expr::Apply(..) => self.application(expr),
            Expr::Let(variable, value, body) => {
                let (group, body) =
                    (Group { bindings: vec![(*variable, value.take())], recursive: false }, body.take());
                self.bindings(group, body, expr)
            }
            Expr::Letrec(bindings, body) => {
                let (group, body) =
                    (Group { bindings: std::mem::take(bindings), recursive: true }, body.take());
                self.bindings(group, body, expr)
            }
            _ => self.other(expr),
        }
    }

    fn other(&mut self, expr: &mut Expr) -> Needs {
        self.depth += 1;
        expr.for_each_binder(&mut |&variable| {
            self.variables.insert(variable, self.depth);
        });
        let mut needs = Needs::new();
        match expr {
            Expr::Join(join) => self.labels.extend(join.points.iter().map(|point| (point.label, self.depth))),
            Expr::Jump(label, _) => needs.push(self.labels[label]),
            _ => {}
        }
        let mut children = expr.children_mut();
        let destinations: Vec<_> = children.iter_mut().map(|child| self.part(child, &mut needs)).collect();
        self.leave(&mut needs);
        let whole = self.destination(&needs);
        for (child, destination) in children.into_iter().zip(destinations) {
            self.float_if_further(child, destination, whole);
        }
        needs
    }

    /// Works on a part of an expression, adds to the `needs` of the whole, and says how far it can go.
    fn part(&mut self, part: &mut Expr, needs: &mut Needs) -> Destination {
        let mut own = self.expr(part);
        let destination = self.destination(&own);
        needs.append(&mut own);
        destination
    }

    /// Treats `f a b` as `(f a) b`, since `f a` may be a free expression.
    fn application(&mut self, expr: &mut Expr) -> Needs {
        let Expr::Apply(function, arguments, position) = expr else { return self.expr(expr) };
        let (mut applied, arguments) = (function.take(), std::mem::take(arguments));
        let mut needs = Needs::new();
        let mut so_far = self.part(&mut applied, &mut needs);
        let mut parts = Vec::new();
        for mut argument in arguments {
            let destination = self.part(&mut argument, &mut needs);
            parts.push((argument, destination));
        }
        let arity = self.arity_of(&applied);
        // A partial application does not move by itself, so its parts go with the saturated call or alone.
        let saturated = parts.get(..arity).map_or(Destination::Nowhere, |first| {
            first.iter().map(|(_, destination)| *destination).fold(so_far, Destination::max)
        });
        for (index, (mut argument, destination)) in parts.into_iter().enumerate() {
            let whole = if index < arity { saturated } else { so_far.max(destination) };
            self.float_if_further(&mut applied, so_far, whole);
            self.float_if_further(&mut argument, destination, whole);
            (applied, so_far) = (applied.apply([argument]).at(position), whole);
        }
        *expr = applied;
        needs
    }

    /// Gives what has floated to just outside the λ, which may have been split.
    fn lambda(&mut self, lambda: &mut Expr) -> (Vec<Group>, Needs) {
        let Expr::Lambda(parameters, body) = lambda else { return (Vec::new(), self.expr(lambda)) };
        let (parameters, mut body) = (std::mem::take(parameters), body.take());
        let outer = self.depth;
        for &parameter in &parameters {
            if !parameter.is_world {
                self.levels.push(Level { outside: self.depth + 1, arrivals: Vec::new() });
            }
            self.depth += 2;
            self.variables.insert(parameter, self.depth);
        }
        let mut needs = Needs::new();
        let destination = self.part(&mut body, &mut needs);
        self.float_if_further(&mut body, destination, Destination::Nowhere);
        let (mut arrivals, mut adjacent) = (Vec::new(), Vec::new());
        for parameter in parameters.into_iter().rev() {
            if !arrivals.is_empty() {
                body = wrap(arrivals, Expr::lambda(adjacent.drain(..).rev().collect(), body));
            }
            adjacent.push(parameter);
            arrivals =
                self.levels.pop_if(|_| !parameter.is_world).map_or_else(Vec::new, |level| level.arrivals);
        }
        adjacent.reverse();
        *lambda = Expr::lambda(adjacent, body);
        self.depth = outer + 1;
        self.leave(&mut needs);
        (arrivals, needs)
    }

    /// Floats a let or a letrec if it can, and leaves what remains in `result`.
    fn bindings(&mut self, mut group: Group, mut body: Expr, result: &mut Expr) -> Needs {
        self.depth += 1;
        self.variables.extend(group.bindings.iter().map(|(variable, _)| (*variable, self.depth)));
        let (mut groups, mut needs) = (Vec::new(), Needs::new());
        for (variable, value) in &mut group.bindings {
            // What floats out of a function goes beside it, so that it is still known to be a function.
            let (outside, mut own) = self.lambda(value);
            self.local_arities.insert(*variable, value.parameters().len());
            groups.extend(outside);
            needs.append(&mut own);
        }
        if group.recursive {
            group.bindings.extend(groups.drain(..).flat_map(|outside| outside.bindings));
        }
        groups.push(group);
        self.leave(&mut needs);
        let destination = self.destination(&needs);
        if destination != Destination::Nowhere {
            for group in groups.drain(..) {
                self.send(group, destination);
            }
        }
        self.depth += 1;
        let inner = self.part(&mut body, &mut needs);
        self.leave(&mut needs);
        let whole = self.destination(&needs);
        self.float_if_further(&mut body, inner, whole);
        *result = wrap(groups, body);
        needs
    }

    /// Leaves the innermost binding place.
    fn leave(&mut self, needs: &mut Needs) {
        self.depth -= 1;
        while needs.peek().is_some_and(|&depth| depth > self.depth) {
            needs.pop();
        }
    }

    fn destination(&self, needs: &Needs) -> Destination {
        let deepest = needs.peek().copied().unwrap_or(0);
        match self.levels.partition_point(|level| level.outside < deepest) {
            level if level == self.levels.len() => Destination::Nowhere,
            _ if deepest == 0 => Destination::Top,
            level => Destination::Outside(level),
        }
    }

    /// Floats a part that can go further than the whole, if that shares any work.
    fn float_if_further(&mut self, part: &mut Expr, destination: Destination, whole: Destination) {
        let shares_work = match &*part {
            Expr::Lambda(..) => false,
            Expr::Apply(function, arguments, _) => arguments.len() >= self.arity_of(function),
            _ => !part.is_atom(),
        };
        if destination < whole && shares_work {
            let variable = self.supply.variable(symbol!("e"));
            let value = std::mem::replace(part, Expr::Var(variable));
            self.send(Group { bindings: vec![(variable, value)], recursive: false }, destination);
        }
    }

    fn send(&mut self, group: Group, destination: Destination) {
        let level =
            if let Destination::Outside(level) = destination { self.levels.get_mut(level) } else { None };
        let depth = level.as_ref().map_or(0, |level| level.outside);
        self.variables.extend(group.bindings.iter().map(|(variable, _)| (*variable, depth)));
        match level {
            Some(level) => level.arrivals.push(group),
            None => self.constants.extend(group.bindings),
        }
    }

    fn arity_of(&self, function: &Expr) -> usize {
        match function {
            Expr::Global(global) => (self.arity)(*global),
            Expr::Var(variable) => self.local_arities.get(variable).copied().unwrap_or(0),
            _ => function.parameters().len(),
        }
    }
}

fn wrap(groups: Vec<Group>, body: Expr) -> Expr {
    groups.into_iter().rev().fold(body, |body, Group { bindings, recursive }| {
        if recursive {
            Expr::letrec(bindings, body)
        } else {
            bindings.into_iter().fold(body, |body, (variable, value)| Expr::bind(variable, value, body))
        }
    })
}
