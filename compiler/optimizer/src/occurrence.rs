//! Occurrence analysis: how each variable and label is used. It also drops dead bindings, splits
//! letrecs into minimal groups, and chooses loop breakers, which are never inlined.
//!
//! Invariant: it may overstate how a variable is used, and never understates it.
//!
//! ```text
//! letrec a = 1, b = a + a, c = c in b   ⇒   let a = 1 in let b = a + a in b      a: twice, b: once
//! ```

use gmc_core::{Case, Expr, Join, Var, components};
use gmc_enriched::Role;
use gmc_source::work::spend;

use crate::forks::Forks;
use crate::forms::{Binding, branches, branches_mut, evaluates_operand, is_entered_once, wrap};
use crate::hints::Hints;
use crate::known::list;
use crate::loop_breakers::{self, Rank};
use crate::table::{Key, Table};

/// How far a branch is searched for a jump back to its loop.
const MAX_EXIT_TAILS: usize = 100;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Occurrence {
    pub count: u32,
    /// How many of the occurrences are applied to arguments.
    pub calls: u32,
    /// Whether one is in a λ or a loop that may be entered many times.
    pub is_under_lambda: bool,
    /// Whether one is reached only after something else has been evaluated.
    pub is_delayed: bool,
    /// Whether two are not in different branches of a case.
    pub is_repeated: bool,
    pub breaks_loop: bool,
}

#[derive(Default)]
pub(crate) struct Occurrences {
    entries: Table<Entry>,
    depth: Depth,
    /// Counts the nodes visited.
    clock: u32,
    forks: Forks,
    /// For each enclosing letrec, the members that the part being visited has mentioned.
    mentions: Vec<Vec<usize>>,
    /// For each loop that has been met, where it stands and when its labels were declared.
    loops: Vec<(Depth, u32)>,
}

#[derive(Default, Clone, Copy)]
struct Entry {
    occurrence: Occurrence,
    declared: u32,
    delays: u32,
    last_seen: u32,
    /// The depth of its letrec and its index there, while that is being visited.
    member: Option<(u32, u32)>,
}

#[derive(Default, Clone, Copy)]
struct Depth {
    /// When the innermost λ or loop that may be entered many times began.
    barrier: u32,
    delays: u32,
    /// The innermost loop, if this is a tail position in it.
    tail_of: Option<usize>,
}

/// The worst, for a variable that has not been analysed.
impl Default for Occurrence {
    fn default() -> Occurrence {
        Occurrence {
            count: 2,
            calls: 0,
            is_under_lambda: true,
            is_delayed: true,
            is_repeated: true,
            breaks_loop: false,
        }
    }
}

impl Occurrence {
    const DEAD: Occurrence = Occurrence {
        count: 0,
        calls: 0,
        is_under_lambda: false,
        is_delayed: false,
        is_repeated: false,
        breaks_loop: false,
    };

    pub fn is_dead(self) -> bool {
        self.count == 0
    }
}

impl Occurrences {
    pub fn of(expr: &mut Expr, hints: &Hints) -> Occurrences {
        let mut occurrences = Occurrences::default();
        occurrences.analyse(expr, hints);
        occurrences
    }

    pub fn get(&self, key: impl Key) -> Occurrence {
        self.entries[key].occurrence
    }

    /// Records that the variable's one occurrence is evaluated at most once, though it is in a λ.
    pub fn promise_once(&mut self, variable: Var) {
        self.entries[variable].occurrence.is_under_lambda = false;
    }

    /// Adds the variables and labels that the expression binds.
    pub fn analyse(&mut self, expr: &mut Expr, hints: &Hints) {
        spend(1);
        self.clock += 1;
        match expr {
            Expr::Var(variable) => self.mention(*variable),
            Expr::Global(_) | Expr::Literal(_) => {}
            Expr::Apply(function, arguments, _) => self.application(function, arguments, hints),
            Expr::Lambda(parameters, body) => self.lambda(parameters, body, 0, hints),
            Expr::Construct(_, parts) | Expr::Results(parts) => self.suspensions(parts, hints),
            Expr::Primitive(primitive, operands, _) => {
                for (index, operand) in operands.iter_mut().enumerate() {
                    let is_first = index == 0 && evaluates_operand(*primitive, index);
                    self.inner(operand, !is_first, hints);
                }
            }
            Expr::Let(variable, value, body) => {
                self.declare(*variable);
                self.analyse(body, hints);
                if self.get(*variable).is_dead() {
                    *expr = body.take();
                } else {
                    self.suspension(value, hints);
                }
            }
            Expr::Letrec(bindings, body) => *expr = self.letrec(std::mem::take(bindings), body.take(), hints),
            Expr::Case(case) => self.case(case, hints),
            Expr::Join(join) => {
                if !self.join(join, hints) {
                    *expr = join.body.take();
                }
            }
            Expr::Jump(label, arguments) => {
                self.mention(*label);
                self.suspensions(arguments, hints);
            }
            Expr::Run(..) | Expr::Receive(..) => {
                expr.for_each_binder(&mut |variable| self.declare(*variable));
                expr.for_each_child_mut(&mut |child| self.analyse(child, hints));
            }
        }
    }

    fn declare(&mut self, key: impl Key) {
        self.entries[key] = Entry {
            occurrence: Occurrence::DEAD,
            declared: self.clock,
            delays: self.depth.delays,
            ..Entry::default()
        };
    }

    fn mention(&mut self, key: impl Key) {
        let entry = &mut self.entries[key];
        let occurrence = &mut entry.occurrence;
        if occurrence.count > 0 && !occurrence.is_repeated {
            occurrence.is_repeated = !self.forks.excludes(entry.last_seen);
        }
        occurrence.count += 1;
        occurrence.is_under_lambda |= self.depth.barrier > entry.declared;
        occurrence.is_delayed |= self.depth.delays > entry.delays;
        entry.last_seen = self.clock;
        if let Some((letrec, index)) = entry.member {
            self.mentions[letrec as usize].push(index as usize);
        }
    }

    /// Visits an expression that is not in tail position.
    fn inner(&mut self, expr: &mut Expr, is_delayed: bool, hints: &Hints) {
        let outer = self.depth;
        self.depth = Depth { delays: outer.delays + u32::from(is_delayed), tail_of: None, ..outer };
        self.analyse(expr, hints);
        self.depth = outer;
    }

    fn raise_barrier(&mut self) {
        self.clock += 1;
        self.depth.barrier = self.clock;
    }

    fn suspension(&mut self, expr: &mut Expr, hints: &Hints) {
        let is_thunk = !matches!(expr, Expr::Var(_) | Expr::Construct(..));
        self.inner(expr, is_thunk, hints);
    }

    fn suspensions(&mut self, exprs: &mut [Expr], hints: &Hints) {
        for expr in exprs.iter_mut() {
            self.suspension(expr, hints);
        }
    }

    fn application(&mut self, function: &mut Expr, arguments: &mut [Expr], hints: &Hints) {
        match (&mut *function, &mut *arguments) {
            (Expr::Var(variable), _) => {
                self.mention(*variable);
                self.entries[*variable].occurrence.calls += 1;
            }
            (Expr::Lambda(parameters, body), arguments) => {
                self.lambda(parameters, body, arguments.len(), hints)
            }
            (Expr::Global(global), [Expr::Lambda(parameters, body)]) if *global == list::build() => {
                return self.lambda(parameters, body, 2, hints);
            }
            _ => self.inner(function, false, hints),
        }
        self.suspensions(arguments, hints);
    }

    /// A λ that is given this many arguments, once.
    fn lambda(&mut self, parameters: &[Var], body: &mut Expr, supplied: usize, hints: &Hints) {
        let outer = self.depth;
        let (given, awaited) = parameters.split_at(supplied.min(parameters.len()));
        for &parameter in given.iter() {
            self.declare(parameter);
        }
        if !is_entered_once(awaited) {
            self.raise_barrier();
        }
        self.depth.delays += u32::from(!awaited.is_empty());
        for &parameter in awaited.iter() {
            self.declare(parameter);
        }
        self.inner(body, false, hints);
        self.depth = outer;
    }

    fn case(&mut self, case: &mut Case, hints: &Hints) {
        self.inner(&mut case.scrutinee, false, hints);
        self.depth.delays += 1;
        self.declare(case.binder);
        for &field in case.arms.iter().flat_map(|arm| &arm.fields) {
            self.declare(field);
        }
        let (first, outer, is_fork) = (self.clock + 1, self.depth, branches(case).count() > 1);
        for body in branches_mut(case) {
            // A branch that leaves a loop runs once, however often the loop goes round.
            while let Some((outside, start)) = self.depth.tail_of.map(|index| self.loops[index])
                && is_fork
                && self.leaves(body, start, &mut { MAX_EXIT_TAILS })
            {
                self.depth = Depth { delays: outer.delays, ..outside };
            }
            self.forks.enter(first, self.clock + 1);
            self.analyse(body, hints);
            self.forks.leave();
            self.depth = outer;
        }
        self.depth.delays -= 1;
    }

    /// Whether the expression plainly jumps to no label that has been declared since this time.
    fn leaves(&self, expr: &Expr, start: u32, steps: &mut usize) -> bool {
        let Some(rest) = steps.checked_sub(1) else { return false };
        *steps = rest;
        match expr {
            Expr::Jump(label, _) => self.entries[*label].declared < start,
            Expr::Let(_, _, body) | Expr::Letrec(_, body) | Expr::Run(_, body) => {
                self.leaves(body, start, steps)
            }
            Expr::Case(case) => branches(case).all(|body| self.leaves(body, start, steps)),
            Expr::Join(join) => join
                .points
                .iter()
                .map(|point| &point.body)
                .chain([&join.body])
                .all(|body| self.leaves(body, start, steps)),
            _ => true,
        }
    }

    /// Gives whether any of its points is jumped to.
    fn join(&mut self, join: &mut Join, hints: &Hints) -> bool {
        let start = self.clock;
        for point in join.points.iter() {
            self.declare(point.label);
        }
        self.analyse(&mut join.body, hints);
        let entries: u32 = join.points.iter().map(|point| self.get(point.label).count).sum();
        if entries == 0 {
            return false;
        }
        let outer = self.depth;
        self.depth.delays += 1;
        if join.recursive {
            self.raise_barrier();
            self.depth.tail_of = Some(self.loops.len());
            self.loops.push((outer, start));
        }
        for point in &mut join.points {
            for &parameter in point.parameters.iter() {
                self.declare(parameter);
            }
            self.analyse(&mut point.body, hints);
        }
        self.depth = outer;
        if let [only] = &join.points[..] {
            join.recursive = self.get(only.label).count > entries;
        }
        true
    }

    /// Visits the body, and then only the values that are reached, so that a dead one keeps nothing alive.
    /// The mentions that it meets are the edges of a graph, whose components become lets and minimal letrecs.
    fn letrec(&mut self, mut bindings: Vec<(Var, Expr)>, mut body: Expr, hints: &Hints) -> Expr {
        let level = self.mentions.len();
        self.mentions.push(Vec::new());
        for (index, &(variable, _)) in bindings.iter().enumerate() {
            self.declare(variable);
            self.entries[variable].member = Some((level as u32, index as u32));
        }
        self.analyse(&mut body, hints);

        let mut uses = vec![Vec::new(); bindings.len()];
        // The number of nodes of each value that is alive.
        let mut sizes = vec![None; bindings.len()];
        let mut pending = std::mem::take(&mut self.mentions[level]);
        while let Some(member) = pending.pop() {
            if sizes[member].is_none() {
                let start = self.clock;
                self.suspension(&mut bindings[member].1, hints);
                sizes[member] = Some(self.clock - start);
                uses[member] = std::mem::take(&mut self.mentions[level]);
                pending.extend(&uses[member]);
            }
        }
        self.mentions.pop();
        for &(variable, _) in bindings.iter() {
            self.entries[variable].member = None;
        }

        let rank = |((variable, value), size): (&(Var, Expr), &Option<u32>)| {
            self.rank(*variable, value, size.unwrap_or(0), hints.role(*variable))
        };
        let ranks: Vec<Rank> = bindings.iter().zip(&sizes).map(rank).collect();
        let mut take = |member: usize| (bindings[member].0, bindings[member].1.take());
        let mut groups = Vec::new();
        for component in components(&uses).into_iter().filter(|it| sizes[it.members[0]].is_some()) {
            if component.recursive {
                let order = loop_breakers::choose(&component.members, &uses, &ranks);
                let mut group: Vec<_> = order.others.into_iter().map(&mut take).collect();
                for (variable, value) in order.breakers.into_iter().map(&mut take) {
                    self.entries[variable].occurrence.breaks_loop = true;
                    group.push((variable, value));
                }
                groups.push(Binding::Letrec(group));
            } else {
                let (variable, value) = take(component.members[0]);
                groups.push(Binding::Let(variable, value));
            }
        }
        wrap(groups, body)
    }

    fn rank(&self, variable: Var, value: &Expr, nodes: u32, role: Role) -> Rank {
        let occurrence = self.get(variable);
        match value {
            _ if role == Role::NoInline => Rank::Opaque,
            Expr::Var(_) | Expr::Global(_) => Rank::AlwaysInlined,
            Expr::Lambda(..) if role == Role::Inline => Rank::AlwaysInlined,
            Expr::Lambda(..) if occurrence.count == 1 && occurrence.calls == 1 => Rank::AlwaysInlined,
            Expr::Lambda(..) => Rank::of_function(nodes),
            _ => Rank::Opaque,
        }
    }
}
