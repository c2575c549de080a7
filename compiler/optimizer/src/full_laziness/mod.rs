//! Full laziness: work that does not depend on a loop moves out of it, and work that depends on nothing moves
//! out of its function, so that it is done once.
//!
//! ```text
//! f = λxs. foldr (λx rest. … x < length xs …) [] xs   ⇒   f = λxs. let n = length xs in foldr (λx rest. … x < n …) [] xs
//! g = λi. index (primes 1000) i                       ⇒   c = soft (λ_. primes 1000);  g = λi. index (recall c) i
//! ```
//!
//! Invariant: what moves stays suspended, and is needed no sooner than before. It is kept for good only if it is
//! [solid](Sort::Solid). A list that was consumed as it was made could grow without bound once it is kept, so any
//! other value goes in a soft cell, which the collector empties if it holds much.
//!
//! It runs after fusion, which a shared list would defeat. Unlike the textbook's (`gmc_core::float_out`), it moves
//! nothing out of a λ that is not known to be a loop, since most of those are entered once.
//!
//! The walk finds for each expression the depths at which its free variables are bound. A part moves if it can
//! go further than the whole.

mod moving;
mod scopes;

use std::collections::BinaryHeap;

use gmachine_bytecode::{Primitive, Purity};
use gmc_core::{Case, Expr, Join, Supply, Var};
use gmc_source::work::spend;

use crate::forms::{as_call, branches, branches_mut, is_entered_once, under_lets};
use crate::group::{Group, spine};
use crate::knowledge::Globals;
use crate::known::list;
use crate::occurrence::Occurrences;
use crate::sorts::{self, Sort, Sorts};
use crate::table::Table;

/// Gives whether it moved anything. If the group `runs_once`, nothing is gained by leaving its outermost λ.
pub(crate) fn float_out(group: &mut Group, globals: &Globals, runs_once: bool) -> bool {
    let occurrences = Occurrences::of(&mut group.body, &group.hints);
    let mut floater = Floater {
        globals,
        sorts: Sorts::of(&group.body, &group.supply, globals),
        occurrences,
        supply: &mut group.supply,
        fuel: group.fuel,
        depth: 0,
        variables: Table::default(),
        loops: Vec::new(),
        running: 0,
        is_repeated: false,
        constants: Vec::new(),
        has_moved: false,
    };
    for (variable, value) in spine(&mut group.body) {
        floater.variables[variable].arity = value.parameters().len();
    }
    for (variable, value) in spine(&mut group.body) {
        let is_repeated = !(runs_once && group.hints.is_member(variable));
        floater.value(variable, value, is_repeated);
    }
    let Floater { constants, has_moved, .. } = floater;
    if !constants.is_empty() {
        group.add_to_spine(constants);
    }
    has_moved
}

/// How many binding places enclose something. 0 is the top level.
type Depth = usize;

/// How far out an expression can go. Further is less.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Destination {
    Top,
    /// Just outside the loop with this index in [`Floater::loops`].
    Outside(usize),
    Nowhere,
}

/// What the walk has found out about an expression.
#[derive(Default)]
struct Summary {
    /// The depths that its free variables and labels need.
    needs: BinaryHeap<Depth>,
    /// Whether evaluating it, or a suspension in it, may take long.
    is_costly: bool,
}

/// The same for a part of an expression, once its needs have been added to those of the whole.
#[derive(Clone, Copy)]
struct Part {
    destination: Destination,
    is_costly: bool,
    /// What its surroundings say of its sort.
    sort: Sort,
}

/// What is known of a variable or a label.
#[derive(Default)]
struct Variable {
    /// Where it is bound.
    depth: Depth,
    /// How deep an expression that mentions it must stay. This is less than `depth` if it has a recipe.
    needs: Depth,
    /// Bindings that cheaply give it its value again, for an expression that moves out of its scope.
    recipe: Option<moving::Recipe>,
    arity: usize,
    /// The index of the loop that a mention of it goes round.
    repeats: Option<usize>,
}

struct Loop {
    /// The depth of what is bound just outside it.
    outside: Depth,
    arrivals: Vec<(Var, Expr)>,
    /// What [`Floater::running`] was outside it.
    was_running: usize,
    /// Whether it is known which branches leave it.
    has_exits: bool,
}

struct Floater<'a> {
    globals: &'a Globals<'a>,
    sorts: Sorts<'a>,
    occurrences: Occurrences,
    supply: &'a mut Supply,
    /// The size of the code that may still be moved or copied.
    fuel: usize,
    depth: Depth,
    variables: Table<Variable>,
    /// The enclosing loops, outermost first.
    loops: Vec<Loop>,
    /// How many of them count. A branch that leaves a loop runs once, so nothing is gained by moving it.
    running: usize,
    /// Whether the code at hand may run many times in one run of the program.
    is_repeated: bool,
    constants: Vec<(Var, Expr)>,
    has_moved: bool,
}

impl Summary {
    fn deepest(&self) -> Depth {
        self.needs.peek().copied().unwrap_or(0)
    }

    fn add(&mut self, mut other: Summary) {
        self.needs.append(&mut other.needs);
        self.is_costly |= other.is_costly;
    }
}

impl Floater<'_> {
    /// Moves what it can out of an expression of this sort. Whether that itself moves is for its parent to decide.
    fn visit(&mut self, expr: &mut Expr, sort: Sort) -> Summary {
        spend(2);
        let mut whole = Summary::default();
        match expr {
            Expr::Var(variable) => whole.needs.push(self.variables[*variable].needs),
            Expr::Global(_) | Expr::Literal(_) => {}
            Expr::Lambda(parameters, _) => {
                let is_once = is_entered_once(parameters) || parameters.iter().all(|it| it.is_world);
                return self.lambda(expr, Sort::Unknown, !is_once);
            }
            Expr::Let(..) => return self.let_binding(expr, sort),
            Expr::Letrec(..) => return self.letrec(expr, sort),
            Expr::Case(case) => return self.case(case, sort),
            Expr::Join(join) => return self.join(join, sort),
            Expr::Apply(..) | Expr::Primitive(..) if self.globals.never_returns(expr) => {
                let outer = (std::mem::take(&mut self.running), std::mem::take(&mut self.is_repeated));
                expr.for_each_child_mut(&mut |child| {
                    whole.needs.append(&mut self.visit(child, Sort::Unknown).needs)
                });
                (self.running, self.is_repeated) = outer;
            }
            Expr::Apply(..) => {
                return if self.distribute(expr, 0) {
                    self.visit(expr, sort)
                } else {
                    self.application(expr, sort)
                };
            }
            _ => return self.other(expr, sort),
        }
        whole
    }

    fn other(&mut self, expr: &mut Expr, sort: Sort) -> Summary {
        let mut whole = Summary::default();
        self.enter();
        expr.for_each_binder(&mut |&variable| self.declare(variable));
        let (kinds, sort) = match expr {
            Expr::Primitive(primitive, _, _) => {
                whole.is_costly = is_costly(*primitive);
                (primitive.operands(), Sort::Unknown)
            }
            Expr::Jump(label, _) => {
                whole.needs.push(self.variables[*label].needs);
                (&[][..], Sort::Unknown)
            }
            Expr::Run(..) => {
                whole.is_costly = true;
                (&[][..], sort)
            }
            _ => (&[][..], Sort::Unknown),
        };
        let mut parts = Vec::new();
        for (index, child) in expr.children_mut().into_iter().enumerate() {
            parts.push(self.part(
                child,
                kinds.get(index).map_or(sort, |&it| sorts::of_operand(it)),
                &mut whole,
            ));
        }
        self.leave(&mut whole);
        let limit = if self.is_value(expr) { Destination::Nowhere } else { self.destination(&whole) };
        self.settle(expr.children_mut(), parts, limit, &mut whole);
        whole
    }

    /// Visits a part of an expression, and adds its needs to those of the whole.
    fn part(&mut self, expr: &mut Expr, sort: Sort, whole: &mut Summary) -> Part {
        let own = self.visit(expr, sort);
        self.add_part(own, sort, whole)
    }

    fn add_part(&self, mut own: Summary, sort: Sort, whole: &mut Summary) -> Part {
        let destination = self.destination(&own);
        whole.needs.append(&mut own.needs);
        Part { destination, is_costly: own.is_costly, sort }
    }

    /// Moves the parts that can go further than the limit, which is where the whole can go.
    fn settle(
        &mut self,
        children: Vec<&mut Expr>,
        parts: Vec<Part>,
        limit: Destination,
        whole: &mut Summary,
    ) {
        for (child, part) in children.into_iter().zip(parts) {
            whole.is_costly |= part.is_costly && !(part.destination < limit && self.float(child, part));
        }
    }

    /// Visits a λ whose body has this sort. Nothing is gained by moving the λ itself.
    fn lambda(&mut self, lambda: &mut Expr, sort: Sort, is_repeated: bool) -> Summary {
        let Expr::Lambda(parameters, body) = lambda else { return self.visit(lambda, Sort::Unknown) };
        let (mut whole, was_repeated) = (Summary::default(), self.is_repeated);
        self.is_repeated |= is_repeated;
        self.enter();
        for &parameter in parameters.iter() {
            self.declare(parameter);
        }
        let part = self.part(body, sort, &mut whole);
        self.float(body, part);
        self.leave(&mut whole);
        self.is_repeated = was_repeated;
        whole
    }

    /// Visits what a let or a letrec binds.
    fn value(&mut self, variable: Var, value: &mut Expr, is_repeated: bool) -> Summary {
        match value {
            Expr::Lambda(..) => self.lambda(value, self.sorts.result(variable), is_repeated),
            _ => self.visit(value, self.sorts.variable(variable)),
        }
    }

    fn application(&mut self, expr: &mut Expr, result: Sort) -> Summary {
        let is_value = self.is_value(expr);
        let Expr::Apply(function, arguments, _) = expr else { unreachable!("the caller has looked") };
        let mut whole = Summary { is_costly: !is_value, ..Summary::default() };
        let callee = if let Expr::Global(global) = **function { self.globals.get(global) } else { None };
        let is_fold = **function == Expr::Global(list::foldr()) && arguments.len() >= 3;
        let is_build = **function == Expr::Global(list::build());
        let (mut parts, mut arrivals) = (vec![self.part(function, Sort::Function, &mut whole)], Vec::new());
        let of_nil = if arguments.len() > 3 { Sort::Function } else { result };
        for (index, argument) in arguments.iter_mut().enumerate() {
            let sort = if is_fold && index == 1 { of_nil } else { self.sorts.argument(function, index) };
            let usage = callee.as_ref().and_then(|it| it.usages.get(index).copied()).unwrap_or_default();
            let is_called_often = is_fold && index == 0 || !usage.is_once && usage.shape.count() > 0;
            let own = match argument {
                Expr::Lambda(..) if is_build => self.lambda(argument, Sort::Lazy, false),
                Expr::Lambda(parameters, _) if is_called_often => {
                    let rest = parameters.get(1).copied().filter(|_| is_fold && index == 0);
                    self.begin_loop(rest.as_slice());
                    let mut own = self.lambda(argument, Sort::Unknown, true);
                    arrivals.extend(self.end_loop(&mut own));
                    own
                }
                _ => self.visit(argument, sort),
            };
            let mut part = self.add_part(own, sort, &mut whole);
            // An append has waited till now to fuse.
            if is_fold && index == 2 && *as_call(under_lets(argument)).0 == Expr::Global(list::build()) {
                part.destination = Destination::Nowhere;
            }
            parts.push(part);
        }
        let limit = if is_value { Destination::Nowhere } else { self.destination(&whole) };
        self.settle(expr.children_mut(), parts, limit, &mut whole);
        *expr = Expr::letrec(arrivals, expr.take());
        whole
    }

    fn let_binding(&mut self, expr: &mut Expr, sort: Sort) -> Summary {
        let Expr::Let(variable, value, body) = expr else { unreachable!("the caller has looked") };
        let variable = *variable;
        let is_loop = !value.parameters().is_empty() && self.occurrences.get(variable).is_under_lambda;
        let mut arrivals = Vec::new();
        if is_loop {
            self.begin_loop(&[]);
        }
        let mut whole = self.value(variable, value, true);
        if is_loop {
            arrivals = self.end_loop(&mut whole);
        }
        let (destination, needs) = (self.destination(&whole), whole.deepest());
        let part = Part { destination, is_costly: whole.is_costly, sort: self.sorts.variable(variable) };
        whole.is_costly &= !self.float(value, part);
        let repeats = self.running.checked_sub(1).filter(|&innermost| self.goes_round(value, innermost));
        self.enter();
        self.declare(variable);
        (self.variables[variable].arity, self.variables[variable].repeats) =
            (value.parameters().len(), repeats);
        if !whole.is_costly && arrivals.is_empty() {
            self.remember(&[(variable, value)], needs);
        }
        self.body(body, sort, &mut whole);
        *expr = Expr::letrec(arrivals, expr.take());
        whole
    }

    fn letrec(&mut self, expr: &mut Expr, sort: Sort) -> Summary {
        let Expr::Letrec(bindings, body) = expr else { unreachable!("the caller has looked") };
        let members: Vec<Var> = bindings.iter().map(|(variable, _)| *variable).collect();
        let mut whole = Summary::default();
        self.begin_loop(&members);
        self.enter();
        for (variable, value) in bindings.iter() {
            self.declare(*variable);
            self.variables[*variable].arity = value.parameters().len();
        }
        let running = self.running;
        for (variable, value) in bindings.iter_mut() {
            // A thunk is evaluated once, even if it mentions itself.
            self.running =
                if value.parameters().is_empty() { self.loops[running - 1].was_running } else { running };
            whole.add(self.value(*variable, value, true));
        }
        self.leave(&mut whole);
        let arrivals = self.end_loop(&mut whole);
        let (destination, needs) = (self.destination(&whole), whole.deepest());
        bindings.extend(arrivals);
        self.enter();
        for &member in &members {
            self.declare(member);
            self.variables[member].repeats = None;
        }
        let has_thunks = bindings.iter().any(|(_, value)| value.parameters().is_empty());
        if !has_thunks || self.float_group(bindings, &members, destination) {
            whole.is_costly = false;
            let values: Vec<(Var, &Expr)> =
                bindings.iter().map(|(variable, value)| (*variable, value)).collect();
            self.remember(&values, needs);
        }
        self.body(body, sort, &mut whole);
        whole
    }

    /// Visits the scope of some bindings, and leaves it.
    fn body(&mut self, body: &mut Expr, sort: Sort, whole: &mut Summary) {
        let part = self.part(body, sort, whole);
        self.leave(whole);
        self.settle(vec![body], vec![part], self.destination(whole), whole);
    }

    fn case(&mut self, case: &mut Case, sort: Sort) -> Summary {
        let own_sort = self.sorts.variable(case.binder);
        let mut whole = self.visit(&mut case.scrutinee, own_sort);
        let (destination, needs) = (self.destination(&whole), whole.deepest());
        let part = Part { destination, is_costly: whole.is_costly, sort: own_sort };
        whole.is_costly &= !self.float_scrutinee(case, part);
        self.enter();
        self.declare(case.binder);
        for &field in case.arms.iter().flat_map(|arm| &arm.fields) {
            self.declare(field);
        }
        if !whole.is_costly {
            self.remember_parts(case, needs);
        }
        let (running, is_fork, mut parts) = (self.running, branches(case).count() > 1, Vec::new());
        for body in branches_mut(case) {
            while is_fork && self.running > 0 && !self.goes_round(body, self.running - 1) {
                self.running = self.loops[self.running - 1].was_running;
            }
            parts.push(self.part(body, sort, &mut whole));
            self.running = running;
        }
        self.leave(&mut whole);
        self.settle(branches_mut(case).collect(), parts, self.destination(&whole), &mut whole);
        whole
    }

    fn join(&mut self, join: &mut Join, sort: Sort) -> Summary {
        let (mut whole, was_repeated) =
            (Summary { is_costly: join.recursive, ..Summary::default() }, self.is_repeated);
        self.enter();
        for point in &join.points {
            let repeats =
                self.running.checked_sub(1).filter(|&innermost| self.goes_round(&point.body, innermost));
            self.variables[point.label] =
                Variable { depth: self.depth, needs: self.depth, repeats, ..Variable::default() };
            for &parameter in &point.parameters {
                self.declare(parameter);
            }
        }
        self.is_repeated |= join.recursive;
        let mut parts: Vec<Part> =
            join.points.iter_mut().map(|it| self.part(&mut it.body, sort, &mut whole)).collect();
        self.is_repeated = was_repeated;
        parts.push(self.part(&mut join.body, sort, &mut whole));
        self.leave(&mut whole);
        let children = join.points.iter_mut().map(|point| &mut point.body).chain([&mut join.body]).collect();
        self.settle(children, parts, self.destination(&whole), &mut whole);
        whole
    }

    /// Whether it is a partial application or a lone constructor, of which the simplifier makes more in place.
    fn is_value(&self, expr: &Expr) -> bool {
        match as_call(expr) {
            (Expr::Construct(_, fields), _) => {
                !fields.iter().any(|field| matches!(field, Expr::Construct(_, inner) if !inner.is_empty()))
            }
            (Expr::Lambda(..), []) => true,
            (Expr::Var(function), arguments) => arguments.len() < self.variables[*function].arity,
            (Expr::Global(function), arguments) => {
                let arity = if *function == list::foldr() { 3 } else { self.globals.arity(*function) };
                arguments.len() < arity
            }
            _ => false,
        }
    }
}

/// Whether it takes longer than looking at a thunk does.
fn is_costly(primitive: Primitive) -> bool {
    use Primitive::*;
    let is_quick = matches!(
        primitive,
        IntQuot
            | IntRem
            | IntDiv
            | IntMod
            | WordQuot
            | WordRem
            | StringUnpack
            | ArrayIndex
            | BytesIndexDouble
    ) || matches!(primitive, BytesIndex8 | BytesIndex16 | BytesIndex32 | BytesIndex64)
        || matches!(primitive, IntegerAdd | IntegerSub | IntegerEq | IntegerNe | IntegerLt | IntegerLe);
    primitive.purity() != Purity::Cheap && !is_quick
}
