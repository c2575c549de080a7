//! Loop peeling: the first round of an inner loop goes before it, if that round finds out something that holds
//! for all the others.
//!
//! A loop over an array takes the array apart, checks the indices that do not change, and computes the offset of
//! its row, in each round. None of that may simply move out, since the loop may not get as far, and evaluating
//! can fail. But once a first round has done it, the simplifier knows the results, and drops it from the rest.
//!
//! ```text
//! join rec go i = if i < n then (case a of A low b → … jump go (i + 1)) else done in jump go 0
//!   ⇒   if 0 < n then (case a of A low b → … join rec go i = … in jump go 1) else done
//! ```
//!
//! Invariant: the same steps are taken in the same order. The branches that leave the loop first become join
//! points outside it, so that only the loop itself is copied.

use gmachine_bytecode::Operand;
use gmc_core::{Expr, Join, JoinPoint, Label, Renaming, Supply, Var};
use gmc_source::work::spend;
use rustc_hash::FxHashSet;

use crate::forms::{Binding, branches, branches_mut, first_constructor, is_transient, variables, wrap};
use crate::group::{Group, spine};
use crate::unfolding::{Unfolding, pay_for, size_within};

/// The most nodes, apart from its exits, of a loop that is peeled.
const MAX_NODES: usize = 600;

/// A smaller function that may be inlined is left as it is, to be peeled there, with what its caller knows.
const MAX_INLINED_SIZE: usize = 60;

/// The loops that are looked at may be this large in all, and [`FUEL_PER_NODE`] more for each node of the group.
const BASE_FUEL: usize = 20_000;
const FUEL_PER_NODE: usize = 4;

/// A smaller exit is copied.
const MAX_COPIED_EXIT_SIZE: usize = 6;

/// A loop is peeled if that saves this much in each round, where a primitive counts as one.
const LEAST_GAIN: usize = 3;
const UNPACKING_GAIN: usize = 2;

/// Gives whether it changed anything.
pub(crate) fn peel(group: &mut Group) -> bool {
    let Group { body, supply, hints, .. } = group;
    let (fuel, mut has_changed) = (&mut (BASE_FUEL + FUEL_PER_NODE * body.size()), false);
    for (variable, value) in spine(body) {
        let unfolding = match value {
            Expr::Lambda(parameters, body) => Unfolding::new(parameters, body, hints.role(variable)),
            _ => None,
        };
        if unfolding.is_none_or(|it| it.size > MAX_INLINED_SIZE) {
            has_changed |= peel_loops(value, supply, fuel);
        }
    }
    has_changed
}

fn peel_loops(body: &mut Expr, supply: &mut Supply, fuel: &mut usize) -> bool {
    let mut has_changed = false;
    body.rewrite(&mut |expr| {
        let Expr::Join(join) = expr else { return };
        let Join { points, recursive: true, body: Expr::Jump(entered, _) } = &mut **join else { return };
        let [point] = &mut points[..] else { return };
        // Loops that follow one another lie in one another's exits, so searching those is paid for.
        if *entered != point.label || !pay_for(&point.body, fuel) {
            return;
        }
        let mut round = Round::of(point);
        if round.has_inner_loop || round.nodes > MAX_NODES || round.gain < LEAST_GAIN {
            return;
        }
        let mut exits = Vec::new();
        round.extract_exits(&mut point.body, supply, &mut exits);
        let (JoinPoint { label, parameters, body }, entry) = (points.remove(0), join.body.take());
        let Expr::Jump(_, arguments) = entry else { unreachable!("it was just seen to be a jump") };
        let Expr::Lambda(own, mut first) =
            Expr::Lambda(parameters.clone(), Box::new(body.clone())).fresh_copy(supply)
        else {
            unreachable!("a copy of a λ is one")
        };
        let place = dominator(&mut first, label);
        let points = vec![JoinPoint { label, parameters, body }];
        *place = Expr::Join(Box::new(Join { points, recursive: true, body: place.take() }));
        let start = supply.label();
        *expr = wrap(exits, Expr::join(start, own, *first, Expr::Jump(start, arguments)));
        has_changed = true;
    });
    has_changed
}

/// What a loop does on its way round.
struct Round {
    /// The labels that lead round again.
    labels: FxHashSet<Label>,
    bound: FxHashSet<Var>,
    /// Those of the bound variables that may differ from round to round.
    varying: FxHashSet<Var>,
    nodes: usize,
    gain: usize,
    has_inner_loop: bool,
}

impl Round {
    fn of(point: &JoinPoint) -> Round {
        let bound: FxHashSet<Var> = point.parameters.iter().copied().collect();
        let mut labels = FxHashSet::from_iter([point.label]);
        find_returning_labels(&point.body, &mut labels);
        let mut round =
            Round { labels, varying: bound.clone(), bound, nodes: 0, gain: 0, has_inner_loop: false };
        round.measure(&point.body, true);
        round
    }

    /// Only what is done `on_every_path` that goes round is known in the next round.
    fn measure(&mut self, expr: &Expr, on_every_path: bool) {
        if self.nodes > MAX_NODES || !jumps_to(expr, &self.labels) {
            return;
        }
        let is_invariant = matches!(expr, Expr::Case(case) if self.is_invariant(&case.scrutinee));
        expr.for_each_binder(&mut |&variable| {
            self.bound.insert(variable);
            self.varying.extend((!is_invariant).then_some(variable));
        });
        self.nodes += 1;
        let mut tails = Vec::new();
        match expr {
            Expr::Case(case) => {
                self.has_inner_loop |= matches!(case.scrutinee, Expr::Join(_));
                self.nodes += case.scrutinee.size();
                tails.extend(branches(case));
                let unpacks = first_constructor(case).is_some_and(|it| it.arity() > 0 && !is_transient(it));
                if is_invariant && on_every_path {
                    self.gain += match case.scrutinee {
                        Expr::Primitive(..) => 1,
                        _ => UNPACKING_GAIN * usize::from(unpacks) + usize::from(!case.arms.is_empty()),
                    };
                }
            }
            Expr::Join(join) => {
                self.has_inner_loop |= join.recursive;
                expr.for_each_child(&mut |tail| tails.push(tail));
            }
            Expr::Let(_, _, body) | Expr::Letrec(_, body) | Expr::Run(_, body) => {
                expr.for_each_child(&mut |child| {
                    self.nodes += if std::ptr::eq(child, &**body) { 0 } else { child.size() }
                });
                tails.push(body);
            }
            _ => self.nodes += expr.size(),
        }
        tails.retain(|tail| jumps_to(tail, &self.labels));
        let is_join = matches!(expr, Expr::Join(_));
        for (index, tail) in tails.iter().enumerate() {
            // The loop goes inside a join point if its body goes round only through that.
            self.measure(tail, on_every_path && (tails.len() == 1 || is_join && index + 1 == tails.len()));
        }
    }

    /// Whether it has the same value in each round, and is something that the simplifier remembers.
    fn is_invariant(&self, scrutinee: &Expr) -> bool {
        match scrutinee {
            Expr::Var(variable) => !self.varying.contains(variable),
            Expr::Primitive(primitive, operands, _) => {
                !primitive.has_effect()
                    && matches!(primitive.result(), Operand::Int | Operand::Double | Operand::Bool)
                    && operands
                        .iter()
                        .all(|it| it.is_atom() && !matches!(it, Expr::Var(it) if self.varying.contains(it)))
            }
            _ => false,
        }
    }

    /// Replaces each large branch that leaves the loop by a jump to a new join point.
    fn extract_exits(&mut self, expr: &mut Expr, supply: &mut Supply, exits: &mut Vec<Binding>) {
        if jumps_to(expr, &self.labels) {
            if let Expr::Join(join) = expr {
                // An exit that jumps to a point inside the loop must stay in its scope.
                self.labels.extend(join.points.iter().map(|point| point.label));
            }
            expr.for_each_binder(&mut |&variable| {
                self.bound.insert(variable);
            });
            for tail in tails_mut(expr) {
                self.extract_exits(tail, supply, exits);
            }
        } else if size_within(expr, MAX_COPIED_EXIT_SIZE).is_none() {
            let passed: Vec<Var> =
                expr.free_variables().into_iter().filter(|it| self.bound.contains(it)).collect();
            let label = supply.label();
            let exit = std::mem::replace(expr, Expr::Jump(label, variables(&passed)));
            let (mut renaming, mut body) = (Renaming::default(), exit);
            let parameters: Vec<Var> = passed.iter().map(|&variable| supply.like(variable)).collect();
            for (&old, &new) in passed.iter().zip(&parameters) {
                renaming.insert(old, new);
            }
            renaming.apply(&mut body, supply);
            exits.push(Binding::Join(JoinPoint { label, parameters, body }));
        }
    }
}

/// Adds the labels of the join points in tail position that go on to one of the labels.
fn find_returning_labels(expr: &Expr, labels: &mut FxHashSet<Label>) {
    spend(1);
    match expr {
        Expr::Let(_, _, body) | Expr::Letrec(_, body) | Expr::Run(_, body) => {
            find_returning_labels(body, labels)
        }
        Expr::Case(case) => {
            for body in branches(case) {
                find_returning_labels(body, labels);
            }
        }
        Expr::Join(join) => {
            for point in &join.points {
                find_returning_labels(&point.body, labels);
                if jumps_to(&point.body, labels) {
                    labels.insert(point.label);
                }
            }
            find_returning_labels(&join.body, labels);
        }
        _ => {}
    }
}

fn jumps_to(expr: &Expr, labels: &FxHashSet<Label>) -> bool {
    spend(1);
    match expr {
        Expr::Jump(label, _) => labels.contains(label),
        Expr::Let(_, _, body) | Expr::Letrec(_, body) | Expr::Run(_, body) => jumps_to(body, labels),
        Expr::Case(case) => branches(case).any(|body| jumps_to(body, labels)),
        Expr::Join(join) => {
            jumps_to(&join.body, labels) || join.points.iter().any(|it| jumps_to(&it.body, labels))
        }
        _ => false,
    }
}

/// The expressions directly inside this one that are in tail position.
fn tails_mut(expr: &mut Expr) -> Vec<&mut Expr> {
    match expr {
        Expr::Let(_, _, body) | Expr::Letrec(_, body) | Expr::Run(_, body) => vec![body],
        Expr::Case(case) => branches_mut(case).collect(),
        Expr::Join(_) => expr.children_mut(),
        _ => Vec::new(),
    }
}

/// The innermost expression in tail position that holds every jump to the label.
fn dominator(expr: &mut Expr, label: Label) -> &mut Expr {
    let labels = FxHashSet::from_iter([label]);
    let holders: Vec<bool> = tails_mut(expr).into_iter().map(|tail| jumps_to(tail, &labels)).collect();
    match holders.iter().position(|&holds| holds) {
        Some(index) if !holders[index + 1..].contains(&true) => {
            dominator(tails_mut(expr).swap_remove(index), label)
        }
        _ => expr,
    }
}
