//! How an expression moves, and takes along what it needs.
//!
//! An expression may leave the scope of a variable that is itself invariant and cheap to make again: a local
//! function, a field of invariant data, a sum. It then gets its own copy of that variable's *recipe*.

use std::rc::Rc;

use gmc_core::{Arm, Case, Expr, Label, Renaming, Test, Var, VarSet};
use gmc_enriched::Constructor;
use gmc_source::symbol;

use super::{Depth, Destination, Floater, Part};
use crate::forms::{
    as_call, first_constructor, for_each_tail, for_each_tail_mut, is_action_result, is_transient, under_lets,
    variables,
};
use crate::known::{list, soft};
use crate::sorts::Sort;
use crate::unfolding::{pay_for, size_within};

/// A larger binding is not copied.
const MAX_RECIPE_SIZE: usize = 1000;

/// The fields of a larger constructor have no recipes, since each would spell out the whole pattern.
const MAX_FIELDS: usize = 16;

/// A call is copied into at most this many branches of its argument.
const MAX_CHOICES: usize = 4;
const MAX_DISTRIBUTED_SIZE: usize = 100;
const MAX_DISTRIBUTED_CALLS: usize = 3;

/// Bindings that may mention one another.
pub(super) type Recipe = Rc<[(Var, Expr)]>;

impl Floater<'_> {
    /// Moves the expression to its destination, if that is worth it, and gives whether it did.
    pub(super) fn float(&mut self, expr: &mut Expr, part: Part) -> bool {
        let Part { destination, is_costly, sort } = part;
        if destination == Destination::Nowhere || !is_costly || self.is_value(under_lets(expr)) {
            return false;
        }
        let is_soft = match sort.max(self.sorts.expression(expr)) {
            Sort::Solid => false,
            Sort::Unknown | Sort::Lazy => true,
            // A fold or a local loop that gives a function will take that function's arguments, if it stays.
            Sort::Function if destination == Destination::Top && calls_definition(expr) => true,
            Sort::Function | Sort::Transient => return false,
        };
        let Some(recipes) = self.recipes_for(expr, destination) else { return false };
        let value = Expr::letrec(recipes, expr.take());
        *expr = self.send(value, destination, is_soft);
        true
    }

    /// The same for a scrutinee. Several results move as a tuple.
    pub(super) fn float_scrutinee(&mut self, case: &mut Case, part: Part) -> bool {
        let Some(results) = first_constructor(case).filter(|it| is_transient(it)).cloned() else {
            return self.float(&mut case.scrutinee, part);
        };
        if is_action_result(&results) || part.destination == Destination::Nowhere || !part.is_costly {
            return false;
        }
        let Some(recipes) = self.recipes_for(&case.scrutinee, part.destination) else { return false };
        let (tuple, fields) = (Constructor::tuple(results.arity()), case.arms[0].fields.clone());
        let is_soft = fields.iter().any(|&field| self.sorts.variable(field) != Sort::Solid);
        let own: Vec<Var> = fields.iter().map(|&field| self.supply.like(field)).collect();
        let body = Expr::Construct(tuple.clone(), variables(&own));
        let arm = Arm { test: Test::Constructor(results), fields: own, body };
        let boxed = Expr::case(case.scrutinee.take(), self.supply.like(case.binder), vec![arm], None);
        case.scrutinee = self.send(Expr::letrec(recipes, boxed), part.destination, is_soft);
        case.arms[0].test = Test::Constructor(tuple);
        true
    }

    /// Moves a recursive group with thunks among its `members`, and leaves each of those a mention of the moved
    /// one. Gives whether it did.
    pub(super) fn float_group(
        &mut self,
        bindings: &mut Vec<(Var, Expr)>,
        members: &[Var],
        destination: Destination,
    ) -> bool {
        let is_thunk = |value: &Expr| value.parameters().is_empty();
        let thunks: Vec<Var> =
            bindings.iter().filter(|(_, value)| is_thunk(value)).map(|(it, _)| *it).collect();
        // A group of functions would move only for the sake of what has just moved out of them.
        let has_own_thunks = thunks.iter().any(|thunk| members.contains(thunk));
        let sorts: Vec<Sort> = thunks.iter().map(|&thunk| self.sorts.variable(thunk)).collect();
        let is_worth_it =
            has_own_thunks && (destination == Destination::Top || !sorts.contains(&Sort::Function));
        if destination == Destination::Nowhere || !is_worth_it || thunks.len() > MAX_FIELDS {
            return false;
        }
        let all = match thunks[..] {
            [only] => Expr::Var(only),
            _ => Expr::Construct(Constructor::tuple(thunks.len()), variables(&thunks)),
        };
        let group = Expr::letrec(bindings.clone(), all);
        let Some(recipes) = self.recipes_for(&group, destination) else { return false };
        let is_soft = sorts.iter().any(|&sort| sort != Sort::Solid);
        let mut moved = self.send(Expr::letrec(recipes, group), destination, is_soft);
        if thunks.len() > 1 {
            let tuple = self.supply.variable(symbol!("group"));
            self.declare(tuple);
            let value = std::mem::replace(&mut moved, Expr::Var(tuple));
            bindings.push((tuple, value));
        }
        let test = Test::Constructor(Constructor::tuple(thunks.len()));
        for (variable, value) in bindings.iter_mut() {
            match thunks.iter().position(|thunk| thunk == variable) {
                Some(_) if thunks.len() == 1 => *value = moved.clone(),
                Some(index) => *value = self.selection(&moved, &test, &thunks, index),
                None => {}
            }
        }
        true
    }

    /// Binds a value at its destination, under new variables, and gives what stands for it.
    fn send(&mut self, mut value: Expr, destination: Destination, is_soft: bool) -> Expr {
        Renaming::default().apply(&mut value, self.supply);
        let position = value.position();
        let variable = self.supply.variable(symbol!("invariant"));
        if is_soft {
            let unit = self.supply.variable(symbol!("unit"));
            value = Expr::Global(soft::new()).apply([Expr::Lambda(vec![unit], Box::new(value))]);
        } else if destination != Destination::Top {
            // A coercion may be right only under a test in the loop, so eagerness must not start on the value.
            value = Expr::Run(self.supply.world(), Box::new(value));
        }
        let depth = self.depth_of(destination);
        (self.variables[variable].depth, self.variables[variable].needs) = (depth, depth);
        match destination {
            Destination::Outside(index) => self.loops[index].arrivals.push((variable, value)),
            _ => self.constants.push((variable, value)),
        }
        self.has_moved = true;
        if is_soft {
            Expr::Global(soft::recall()).apply([Expr::Var(variable)]).at(&position)
        } else {
            Expr::Var(variable)
        }
    }

    fn depth_of(&self, destination: Destination) -> Depth {
        if let Destination::Outside(index) = destination { self.loops[index].outside } else { 0 }
    }

    /// The bindings that an expression needs around it at the destination, unless it cannot go there.
    fn recipes_for(&mut self, expr: &Expr, destination: Destination) -> Option<Vec<(Var, Expr)>> {
        let (depth, mut recipes) = (self.depth_of(destination), Vec::new());
        // What moves is searched and renamed, and may be so again as part of something larger.
        if !pay_for(expr, &mut self.fuel) {
            return None;
        }
        let (mut pending, mut seen): (Vec<Var>, VarSet) =
            (expr.free_variables().into_iter().collect(), VarSet::default());
        while let Some(variable) = pending.pop() {
            if variable.is_world {
                return None;
            }
            if self.variables[variable].depth <= depth || seen.contains(&variable) {
                continue;
            }
            for (bound, value) in self.variables[variable].recipe.clone()?.iter() {
                if !pay_for(value, &mut self.fuel) {
                    return None;
                }
                seen.insert(*bound);
                pending.extend(value.free_variables());
                recipes.push((*bound, value.fresh_copy(self.supply)));
            }
        }
        Some(recipes)
    }

    /// Gives cheap bindings their recipe, if an expression that mentions them could move for it.
    pub(super) fn remember(&mut self, bindings: &[(Var, &Expr)], needs: Depth) {
        let is_invariant =
            needs == 0 || self.loops.last().is_some_and(|innermost| needs <= innermost.outside);
        if is_invariant && bindings.iter().all(|(_, value)| size_within(value, MAX_RECIPE_SIZE).is_some()) {
            let recipe: Recipe =
                bindings.iter().map(|&(variable, value)| (variable, value.clone())).collect();
            for (variable, _) in bindings {
                let entry = &mut self.variables[*variable];
                (entry.depth, entry.needs, entry.recipe) = (self.depth, needs, Some(recipe.clone()));
            }
        }
    }

    /// Gives recipes to the binder and the fields of a case on something cheap.
    pub(super) fn remember_parts(&mut self, case: &Case, needs: Depth) {
        if first_constructor(case).is_some_and(|it| is_transient(it)) {
            return;
        }
        self.remember(&[(case.binder, &case.scrutinee)], needs);
        if self.variables[case.binder].recipe.is_none() {
            return;
        }
        for arm in case.arms.iter().filter(|arm| arm.fields.len() <= MAX_FIELDS) {
            for (index, &field) in arm.fields.iter().enumerate() {
                let selection = self.selection(&Expr::Var(case.binder), &arm.test, &arm.fields, index);
                self.remember(&[(field, &selection)], needs);
            }
        }
    }

    fn selection(&mut self, subject: &Expr, test: &Test, like: &[Var], index: usize) -> Expr {
        let fields: Vec<Var> = like.iter().map(|&field| self.supply.like(field)).collect();
        let arm = Arm { test: test.clone(), body: Expr::Var(fields[index]), fields };
        Expr::case(subject.clone(), self.supply.variable(symbol!("v")), vec![arm], None)
    }

    /// Takes a call into the branches of an argument that it is sure to evaluate, if that makes a constant of it in some.
    ///
    /// ```text
    /// solve 8 (case large of True → big; False → small)   ⇒   case large of True → solve 8 big; False → solve 8 small
    /// ```
    pub(super) fn distribute(&mut self, expr: &mut Expr, depth: usize) -> bool {
        let Expr::Apply(function, arguments, position) = expr else { return false };
        let Expr::Global(global) = **function else { return false };
        if !self.is_repeated || depth == MAX_DISTRIBUTED_CALLS {
            return false;
        }
        // Looking for a choice first is cheaper.
        if !arguments
            .iter()
            .any(|it| matches!(under_lets(it), Expr::Case(_) | Expr::Join(_) | Expr::Apply(..)))
        {
            return false;
        }
        let mut choices = (0..arguments.len()).filter(|&index| !is_constant(&arguments[index]));
        let (Some(index), None) = (choices.next(), choices.next()) else { return false };
        let is_strict = match self.globals.get(global) {
            _ if global == list::foldr() => index == 2,
            callee => callee.is_some_and(|callee| {
                callee
                    .strictness
                    .as_ref()
                    .is_some_and(|it| it.strict.len() == arguments.len() && it.strict[index])
            }),
        };
        if !is_strict {
            return false;
        }
        self.distribute(&mut arguments[index], depth + 1);
        if !matches!(under_lets(&arguments[index]), Expr::Case(_) | Expr::Join(_)) {
            return false;
        }
        let (mut constants, mut others): (Vec<Expr>, usize) = (Vec::new(), 0);
        for_each_tail(&arguments[index], &mut |tail| match tail {
            Expr::Jump(..) => {}
            _ if !is_constant(tail) || constants.len() > MAX_CHOICES => others += 1,
            _ => constants.extend((!constants.contains(tail)).then(|| tail.clone())),
        });
        if constants.is_empty() || !(2..=MAX_CHOICES).contains(&(constants.len() + others)) {
            return false;
        }
        let mut choice = arguments[index].take();
        let labels: Vec<Label> = constants.iter().map(|_| self.supply.label()).collect();
        let mut call = |argument| {
            let mut own: Vec<Expr> = arguments.iter().map(|it| it.fresh_copy(self.supply)).collect();
            own[index] = argument;
            Expr::Global(global).apply(own).at(position)
        };
        for_each_tail_mut(&mut choice, &mut |tail| match constants
            .iter()
            .position(|constant| constant == tail)
        {
            Some(found) => *tail = Expr::Jump(labels[found], Vec::new()),
            None if matches!(tail, Expr::Jump(..)) => {}
            None => *tail = call(tail.take()),
        });
        *expr = labels
            .into_iter()
            .zip(constants)
            .fold(choice, |body, (label, constant)| Expr::join(label, Vec::new(), call(constant), body));
        true
    }
}

fn calls_definition(expr: &Expr) -> bool {
    matches!(as_call(under_lets(expr)), (Expr::Global(callee), _) if *callee != list::foldr())
}

/// Whether it is closed, and small enough to copy.
fn is_constant(expr: &Expr) -> bool {
    size_within(expr, MAX_DISTRIBUTED_SIZE).is_some() && expr.free_variables().is_empty()
}
