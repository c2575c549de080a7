//! Specialization on constructor arguments, after Peyton Jones's *Call-pattern specialisation for Haskell
//! programs*: a loop that builds an argument only to take it apart in its next round gets a copy that takes the
//! fields.
//!
//! ```text
//! go best xs = … case best of Just b → go (Just (max b x)) ys …
//!   ⇒   go' b xs = let best = Just b in … case best of Just b → go' (max b x) ys …
//! ```
//!
//! Invariant: a copy means the same as its original applied to the constructors. The simplifier then cancels
//! the two. Worker and wrapper does this for a product that is always there; here the constructor may vary.

use gmc_core::{Expr, JoinPoint, Label, Renaming, Supply, Var};
use gmc_enriched::Con;

use crate::forms::{Binding, for_each_tail, is_action_result, variables, wrap};
use crate::group::Group;
use crate::hints::Hints;
use crate::unfolding::{pay_for, size_within};

/// A larger loop is not copied.
const MAX_SIZE: usize = 200;
const MAX_COPIES: usize = 4;
const MAX_PARAMETERS: usize = 12;

/// Gives whether it changed anything.
pub(crate) fn specialize(group: &mut Group) -> bool {
    // It takes a budget as large as inlining's, and leaves that alone.
    let (fuel, mut has_changed) = (&mut { group.fuel }, false);
    let Group { body, supply, hints, .. } = group;
    body.rewrite(&mut |expr| match expr {
        Expr::Letrec(bindings, scope) => {
            let [(function, Expr::Lambda(parameters, body))] = &mut bindings[..] else { return };
            let target = Target::Function(*function);
            let Some(specializer) = Specializer::of(target, parameters, body, supply, hints, fuel) else {
                return;
            };
            for (target, parameters, body) in specializer.run(body, scope) {
                if let Target::Function(copy) = target {
                    bindings.push((copy, Expr::Lambda(parameters, Box::new(body))));
                    has_changed = true;
                }
            }
        }
        Expr::Join(join) if join.recursive => {
            let [JoinPoint { label, parameters, body }] = &mut join.points[..] else { return };
            let target = Target::Point(*label);
            let Some(specializer) = Specializer::of(target, parameters, body, supply, hints, fuel) else {
                return;
            };
            for (target, parameters, body) in specializer.run(body, &mut join.body) {
                if let Target::Point(label) = target {
                    join.points.push(JoinPoint { label, parameters, body });
                    has_changed = true;
                }
            }
        }
        _ => {}
    });
    has_changed
}

#[derive(Clone, Copy)]
enum Target {
    Function(Var),
    Point(Label),
}

/// For each parameter, the constructor that a call passes, if it is to be specialized on.
type Pattern = Vec<Option<Con>>;

struct Specializer<'a> {
    original: Target,
    parameters: Vec<Var>,
    /// For each parameter, whether to specialize on it.
    is_chosen: Vec<bool>,
    size: usize,
    copies: Vec<(Pattern, Target)>,
    supply: &'a mut Supply,
    fuel: &'a mut usize,
}

impl Target {
    /// The arguments, if the expression is a call of it with this many.
    fn arguments(self, expr: &Expr, count: usize) -> Option<&[Expr]> {
        match (self, expr) {
            (Target::Function(own), Expr::Apply(function, arguments, _))
                if **function == Expr::Var(own) && arguments.len() == count =>
            {
                Some(arguments)
            }
            (Target::Point(own), Expr::Jump(label, arguments)) if *label == own => Some(arguments),
            _ => None,
        }
    }
}

impl<'a> Specializer<'a> {
    /// Chooses the parameters that the loop builds and examines, and never needs whole. None if there are none.
    fn of(
        original: Target,
        parameters: &[Var],
        body: &Expr,
        supply: &'a mut Supply,
        hints: &Hints,
        fuel: &'a mut usize,
    ) -> Option<Specializer<'a>> {
        if matches!(original, Target::Function(function) if hints.is_opaque(function)) {
            return None;
        }
        let size = size_within(body, MAX_SIZE)?;
        let index_of = |expr: &Expr| parameters.iter().position(|&parameter| *expr == Expr::Var(parameter));
        let none = vec![false; parameters.len()];
        // `needs` counts the mentions that would have the copy build the constructor on its way round.
        let (mut is_built, mut is_examined, mut needs) = (none.clone(), none, vec![0; parameters.len()]);
        body.walk(&mut |expr| {
            for (index, argument) in
                original.arguments(expr, parameters.len()).unwrap_or_default().iter().enumerate()
            {
                is_built[index] |= matches!(argument, Expr::Construct(_, fields) if !fields.is_empty());
                needs[index] -= i32::from(index_of(argument) == Some(index));
            }
            if let Expr::Case(case) = expr
                && let Some(index) = index_of(&case.scrutinee)
            {
                is_examined[index] |= !case.arms.is_empty();
                needs[index] -= 1;
            } else if let Some(index) = index_of(expr) {
                needs[index] += 1;
            }
        });
        for_each_tail(body, &mut |tail| {
            let result = match tail {
                Expr::Construct(constructor, fields) if is_action_result(constructor) => &fields[1],
                Expr::Jump(_, arguments) if original.arguments(tail, 0).is_none() && arguments.len() == 1 => {
                    &arguments[0]
                }
                _ => tail,
            };
            if let Some(index) = index_of(result) {
                needs[index] -= 1;
            }
        });
        let is_chosen: Vec<bool> = (0..parameters.len())
            .map(|index| is_built[index] && is_examined[index] && needs[index] == 0)
            .collect();
        let parameters = parameters.to_vec();
        is_chosen.contains(&true).then_some(Specializer {
            original,
            parameters,
            is_chosen,
            size,
            copies: Vec::new(),
            supply,
            fuel,
        })
    }

    /// Redirects the calls in the loop and in its scope, and gives the copies that they and those in turn need.
    fn run(mut self, body: &mut Expr, scope: &mut Expr) -> Vec<(Target, Vec<Var>, Expr)> {
        let template = body.clone();
        self.redirect(body, &[]);
        // Nested loops have their scope in common, so searching it is paid for.
        if pay_for(scope, self.fuel) {
            self.redirect(scope, &[]);
        }
        let mut made = Vec::new();
        while let Some((pattern, target)) = self.copies.get(made.len()).cloned() {
            let (mut renaming, mut parameters, mut known) = (Renaming::default(), Vec::new(), Vec::new());
            for (&old, constructor) in self.parameters.iter().zip(pattern) {
                let new = Var { is_one_shot: false, ..self.supply.like(old) };
                renaming.insert(old, new);
                let Some(constructor) = constructor else {
                    parameters.push(new);
                    continue;
                };
                let field = |&is_evaluated: &bool| Var { is_evaluated, ..self.supply.variable(old.name) };
                let fields: Vec<Var> = constructor.strict.iter().map(field).collect();
                known.push((new, Expr::Construct(constructor, variables(&fields))));
                parameters.extend(fields);
            }
            let mut copy = template.clone();
            renaming.apply(&mut copy, self.supply);
            self.redirect(&mut copy, &known);
            let bindings = known.into_iter().map(|(variable, value)| Binding::Let(variable, value));
            made.push((target, parameters, wrap(bindings.collect(), copy)));
        }
        made
    }

    /// `known` has the constructors that some variables stand for.
    fn redirect(&mut self, expr: &mut Expr, known: &[(Var, Expr)]) {
        expr.rewrite(&mut |call| {
            let Some(arguments) = self.original.arguments(call, self.parameters.len()) else { return };
            let resolve =
                |argument: &Expr| known.iter().find(|(it, _)| *argument == Expr::Var(*it)).map(|(_, it)| it);
            let pattern =
                arguments.iter().zip(&self.is_chosen).map(|(argument, &is_chosen)| {
                    match resolve(argument).unwrap_or(argument) {
                        Expr::Construct(constructor, _) if is_chosen => Some(constructor.clone()),
                        _ => None,
                    }
                });
            let pattern: Pattern = pattern.collect();
            let Some(copy) = self.copy_for(&pattern) else { return };
            let (Expr::Apply(_, arguments, _) | Expr::Jump(_, arguments)) = call else { return };
            let mut passed = Vec::new();
            for (argument, constructor) in std::mem::take(arguments).into_iter().zip(pattern) {
                match resolve(&argument).filter(|_| constructor.is_some()).cloned().unwrap_or(argument) {
                    Expr::Construct(_, fields) if constructor.is_some() => passed.extend(fields),
                    whole => passed.push(whole),
                }
            }
            *call = match copy {
                Target::Function(function) => Expr::Var(function).apply(passed).at(&call.position()),
                Target::Point(label) => Expr::Jump(label, passed),
            };
        });
    }

    fn copy_for(&mut self, pattern: &Pattern) -> Option<Target> {
        if let Some((_, copy)) = self.copies.iter().find(|(other, _)| other == pattern) {
            return Some(*copy);
        }
        let count: usize =
            pattern.iter().map(|it| it.as_ref().map_or(1, |constructor| constructor.arity())).sum();
        let is_wanted = pattern.iter().any(Option::is_some) && (1..=MAX_PARAMETERS).contains(&count);
        *self.fuel =
            self.fuel.checked_sub(self.size).filter(|_| is_wanted && self.copies.len() < MAX_COPIES)?;
        let copy = match self.original {
            Target::Function(function) => Target::Function(self.supply.like(function)),
            Target::Point(_) => Target::Point(self.supply.label()),
        };
        self.copies.push((pattern.clone(), copy));
        Some(copy)
    }
}
