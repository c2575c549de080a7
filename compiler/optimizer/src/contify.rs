//! Contification: a local function that always returns to the same place becomes a join point, and a
//! function that calls itself only in tail position becomes a loop.
//!
//! Invariant: each jump is in tail position within its join, so it needs no frame to return to.
//!
//! ```text
//! letrec go = λi n. if i < n then go (i + 1) n else i in 1 + go 0 m
//!   ⇒   1 + (let n = m in join rec go i = if i < n then jump go (i + 1) else i in jump go 0)
//! ```
//!
//! Expressions in tail position with respect to one another form a *tail class*. The body of a function
//! that becomes a join point enters the class of its calls, so the loops of a nest all go in one walk.

use gmc_core::{Expr, Join, JoinPoint, Label, Supply, Var};
use gmc_enriched::Role;
use gmc_source::work::spend;
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::forms::{Binding, branches, variables, wrap};
use crate::group::Group;
use crate::hints::Hints;

/// Gives whether it changed anything.
pub(crate) fn contify(group: &mut Group) -> bool {
    let mut analysis = Analysis {
        hints: &group.hints,
        classes: UnionFind::new_empty(),
        functions: FxHashMap::default(),
        plans: FxHashMap::default(),
    };
    analysis.inner(&group.body);
    let Analysis { functions, plans, .. } = analysis;
    let has_changed = !plans.is_empty();
    if has_changed {
        let (labels, waiting) = Default::default();
        Rewriter { supply: &mut group.supply, functions, plans, labels, waiting }.rewrite(&mut group.body);
    }
    has_changed
}

type TailClass = u32;

struct Function {
    parameters: Vec<Var>,
    /// Whether the walk is in the values of its group.
    is_inside: bool,
    inside: Mentions,
    outside: Mentions,
    /// For each parameter, whether every recursive call passes it on as it is.
    is_static: Vec<bool>,
}

#[derive(Default)]
struct Mentions {
    calls: Vec<TailClass>,
    escapes: bool,
}

/// What becomes of a group of functions.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Plan {
    /// Join points where it is bound.
    InPlace,
    /// Join points around its one call.
    AtCall,
    /// A function with a loop in it.
    Loop,
}

struct Analysis<'a> {
    hints: &'a Hints,
    classes: UnionFind<TailClass>,
    functions: FxHashMap<Var, Function>,
    /// By the first member of each group.
    plans: FxHashMap<Var, Plan>,
}

impl Analysis<'_> {
    fn inner(&mut self, expr: &Expr) {
        let class = self.classes.new_set();
        self.visit(expr, class);
    }

    fn visit(&mut self, expr: &Expr, tail: TailClass) {
        spend(1);
        match expr {
            Expr::Var(variable) => self.mention(*variable, &[], tail),
            Expr::Apply(function, arguments, _) => {
                if let Expr::Var(variable) = **function {
                    self.mention(variable, arguments, tail)
                } else {
                    self.inner(function)
                }
                for argument in arguments.iter() {
                    self.inner(argument);
                }
            }
            Expr::Let(variable, value, body) => self.group(&[(*variable, value)], body, tail),
            Expr::Letrec(bindings, body) => {
                self.group(
                    &bindings.iter().map(|(variable, value)| (*variable, value)).collect::<Vec<_>>(),
                    body,
                    tail,
                );
            }
            Expr::Case(case) => {
                self.inner(&case.scrutinee);
                for body in branches(case) {
                    self.visit(body, tail);
                }
            }
            Expr::Join(_) | Expr::Run(..) => expr.for_each_child(&mut |body| self.visit(body, tail)),
            _ => expr.for_each_child(&mut |child| self.inner(child)),
        }
    }

    fn mention(&mut self, variable: Var, arguments: &[Expr], tail: TailClass) {
        let Some(function) = self.functions.get_mut(&variable) else { return };
        let mentions = if function.is_inside { &mut function.inside } else { &mut function.outside };
        if arguments.len() != function.parameters.len() {
            mentions.escapes = true;
            return;
        }
        mentions.calls.push(tail);
        if function.is_inside {
            for ((is_static, parameter), argument) in
                function.is_static.iter_mut().zip(&function.parameters).zip(arguments)
            {
                *is_static &= *argument == Expr::Var(*parameter) && !parameter.is_world;
            }
        }
    }

    fn group(&mut self, bindings: &[(Var, &Expr)], body: &Expr, tail: TailClass) {
        if !bindings.iter().all(|(_, value)| matches!(value, Expr::Lambda(..))) {
            for (_, value) in bindings.iter() {
                self.inner(value);
            }
            return self.visit(body, tail);
        }
        for (variable, value) in bindings {
            let (parameters, (inside, outside)) = (value.parameters().to_vec(), Default::default());
            let is_static = vec![bindings.len() == 1; parameters.len()];
            self.functions
                .insert(*variable, Function { parameters, is_inside: true, inside, outside, is_static });
        }
        // All the members return to the same place, if any of them is to become a join point.
        let own = self.classes.new_set();
        for (_, value) in bindings.iter() {
            value.for_each_child(&mut |body| self.visit(body, own));
        }
        for (variable, _) in bindings {
            self.functions.entry(*variable).and_modify(|function| function.is_inside = false);
        }
        self.visit(body, tail);
        let members: Vec<Var> = bindings.iter().map(|(variable, _)| *variable).collect();
        if let Some((plan, class)) = self.plan(&members, own, tail) {
            self.plans.insert(members[0], plan);
            self.classes.union(own, class);
        }
    }

    /// What to do with the group, and the class that its bodies then belong to.
    fn plan(&self, members: &[Var], own: TailClass, tail: TailClass) -> Option<(Plan, TailClass)> {
        let functions = || members.iter().map(|member| &self.functions[member]);
        let all_in = |mentions: &Mentions, class| {
            !mentions.escapes && mentions.calls.iter().all(|&call| self.classes.equiv(call, class))
        };
        if !functions().all(|function| all_in(&function.inside, own)) {
            return None;
        }
        let is_recursive = functions().any(|function| !function.inside.calls.is_empty());
        let may_be_removed = members.iter().all(|&member| self.hints.role(member) != Role::NoInline)
            && functions().all(|function| !function.outside.escapes);
        let calls: Vec<TailClass> =
            functions().flat_map(|function| &function.outside.calls).copied().collect();
        match calls[..] {
            [only] if may_be_removed => Some((Plan::AtCall, only)),
            [_, ..] if may_be_removed && functions().all(|function| all_in(&function.outside, tail)) => {
                Some((Plan::InPlace, tail))
            }
            _ if is_recursive && members.len() == 1 => Some((Plan::Loop, own)),
            _ => None,
        }
    }
}

struct Rewriter<'a> {
    supply: &'a mut Supply,
    functions: FxHashMap<Var, Function>,
    plans: FxHashMap<Var, Plan>,
    /// For each function whose calls become jumps: its label, and which arguments they drop.
    labels: FxHashMap<Var, (Label, Vec<bool>)>,
    /// The groups that are on their way to their one call, by the member that it calls.
    waiting: FxHashMap<Var, Vec<(Var, Expr)>>,
}

impl Rewriter<'_> {
    fn rewrite(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Let(variable, value, body) if self.plans.contains_key(variable) => {
                *expr = self.group(vec![(*variable, value.take())], body.take());
            }
            Expr::Letrec(bindings, body) if self.plans.contains_key(&bindings[0].0) => {
                *expr = self.group(std::mem::take(bindings), body.take());
            }
            _ => {
                expr.for_each_child_mut(&mut |child| self.rewrite(child));
                if let Expr::Apply(function, arguments, _) = expr
                    && let Expr::Var(variable) = **function
                {
                    if let Some(group) = self.waiting.remove(&variable) {
                        *expr = self.enter(group, variable, std::mem::take(arguments));
                    } else if self.labels.contains_key(&variable) {
                        *expr = self.jump(variable, std::mem::take(arguments));
                    }
                }
            }
        }
    }

    fn group(&mut self, group: Vec<(Var, Expr)>, mut body: Expr) -> Expr {
        let first = group[0].0;
        match self.plans[&first] {
            Plan::InPlace => {
                let (points, recursive) = self.points(group, false);
                self.rewrite(&mut body);
                Expr::Join(Box::new(Join { points, recursive, body }))
            }
            Plan::AtCall => {
                let mut members = group.iter().map(|(variable, _)| *variable);
                let called =
                    members.find(|member| !self.functions[member].outside.calls.is_empty()).unwrap_or(first);
                self.waiting.insert(called, group);
                self.rewrite(&mut body);
                body
            }
            Plan::Loop => {
                let parameters: Vec<Var> =
                    group[0].1.parameters().iter().map(|&it| self.supply.like(it)).collect();
                let entry = self.enter(group, first, variables(&parameters));
                self.labels.remove(&first);
                self.rewrite(&mut body);
                Expr::bind(first, Expr::lambda(parameters, entry), body)
            }
        }
    }

    /// The group as join points around a jump to one member. Static parameters are bound outside.
    fn enter(&mut self, group: Vec<(Var, Expr)>, member: Var, mut arguments: Vec<Expr>) -> Expr {
        let Function { parameters, is_static, .. } = &self.functions[&member];
        let statics =
            parameters.iter().zip(&mut arguments).zip(is_static).filter(|(_, is_static)| **is_static);
        let bindings =
            statics.map(|((&parameter, argument), _)| bind_parameter(parameter, argument.take())).collect();
        let (points, recursive) = self.points(group, true);
        wrap(bindings, Expr::Join(Box::new(Join { points, recursive, body: self.jump(member, arguments) })))
    }

    fn points(&mut self, group: Vec<(Var, Expr)>, drops_static: bool) -> (Vec<JoinPoint>, bool) {
        for (variable, _) in &group {
            let dropped =
                self.functions[variable].is_static.iter().map(|&is_static| is_static && drops_static);
            self.labels.insert(*variable, (self.supply.label(), dropped.collect()));
        }
        let recursive = group.len() > 1 || !self.functions[&group[0].0].inside.calls.is_empty();
        let point = |(variable, lambda): (Var, Expr)| {
            let Expr::Lambda(parameters, mut body) = lambda else {
                unreachable!("only functions have plans")
            };
            self.rewrite(&mut body);
            let (label, dropped) = &self.labels[&variable];
            JoinPoint { label: *label, parameters: without(parameters, dropped), body: *body }
        };
        (group.into_iter().map(point).collect(), recursive)
    }

    fn jump(&self, function: Var, arguments: Vec<Expr>) -> Expr {
        let (label, dropped) = &self.labels[&function];
        Expr::Jump(*label, without(arguments, dropped))
    }
}

/// A strict let keeps the knowledge that the parameter is evaluated.
fn bind_parameter(parameter: Var, argument: Expr) -> Binding {
    if parameter.is_evaluated {
        Binding::Force(parameter, argument)
    } else {
        Binding::Let(parameter, argument)
    }
}

fn without<T>(items: Vec<T>, dropped: &[bool]) -> Vec<T> {
    items.into_iter().zip(dropped).filter(|(_, is_dropped)| !**is_dropped).map(|(item, _)| item).collect()
}
