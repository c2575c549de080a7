//! Call arity, after Breitner: a function takes at once all the arguments that every call brings, and so
//! does a thunk that is called at most once.
//!
//! Invariant: no work is repeated. Only a partial application could share what a function does before
//! its inner λ, and there is none. This is what lets an action take the world token along with its
//! other arguments, however much it computes before its first effect.
//!
//! ```text
//! letrec go = λn. let rest = go (f n) in λw. … rest w' in go 0 w0
//!   ⇒   letrec go = λn w1. (let rest = λw2. go (f n) w2 in λw. … rest w') w1 in go 0 w0
//! ```
//!
//! The walk visits the scope of a binding before its value, so it knows how the value is used when it
//! gets there. For a recursive function it assumes that the inner calls bring as much as the outer ones.
//! If they do not, it lowers the assumption and walks again. Only the last walk rewrites anything.
//!
//! What a loop mentions may be used many times, with one exception. If a loop is entered once, and each round
//! leads to at most one more, then it leaves once. So a nested loop's way back to the outer one is used once.

use gmachine_bytecode::Primitive;
use gmc_core::{Case, Definition, Expr, Name, Supply, Var};
use gmc_source::symbol;
use gmc_source::work::spend;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::forks::Forks;
use crate::forms::{as_call, branches, branches_mut, is_entered_once, is_selector, variables};
use crate::group::Group;
use crate::knowledge::Globals;
use crate::known::list;
use crate::table::Table;
use crate::unfolding::size_within;
use crate::usage::{Shape, Usage};

/// The last of this many walks assumes nothing.
const MAX_ATTEMPTS: usize = 6;

/// The branches that leave a larger loop are not looked for.
const MAX_LOOP_SIZE: usize = 300;

/// Gives whether it changed anything.
pub(crate) fn expand(group: &mut Group, globals: &Globals) -> bool {
    Scope { globals, program: None, itself: None }.expand(group)
}

/// Expands a group that holds a whole program. `names` tells which global each definition was.
pub(crate) fn expand_program(
    group: &mut Group,
    globals: &Globals,
    roots: &[Var],
    names: &FxHashMap<Var, Name>,
) {
    Scope { globals, program: Some((roots, names)), itself: None }.expand(group);
}

/// How a saturated call of the definition uses each of its arguments.
pub(crate) fn parameter_usages(definition: &mut Definition, globals: &Globals) -> Vec<Usage> {
    let Expr::Lambda(parameters, _) = &definition.body else { return Vec::new() };
    let parameters = parameters.clone();
    let scope = Scope { globals, program: None, itself: Some((definition.name, &parameters)) };
    let walk = scope.settle(&mut definition.body, Shape::NONE.behind(&variables(&parameters)));
    parameters.iter().map(|&parameter| walk.usage(parameter).unwrap_or_default()).collect()
}

/// What is known of the surroundings of the code.
#[derive(Clone, Copy)]
struct Scope<'a> {
    globals: &'a Globals<'a>,
    /// The variables that are used from outside, and the names of all that are definitions.
    program: Option<(&'a [Var], &'a FxHashMap<Var, Name>)>,
    /// The name and the parameters of the definition, if its own calls are to be recognized.
    itself: Option<(Name, &'a [Var])>,
}

struct Walk<'a> {
    scope: Scope<'a>,
    entries: Table<Entry>,
    limits: Limits,
    assumes: bool,
    was_refuted: bool,
    /// The last walk has a supply, and rewrites.
    supply: Option<&'a mut Supply>,
    finds_change: bool,
    clock: u32,
    /// When the innermost λ or loop that may be entered many times began.
    barrier: u32,
    forks: Forks,
    /// For each enclosing letrec, the members that have been mentioned and not yet visited.
    pending: Vec<Vec<usize>>,
    /// The enclosing loops that are assumed to leave once, outermost first.
    loops: Vec<Loop>,
}

/// What earlier walks have found to be false.
#[derive(Default)]
struct Limits {
    /// The most that may be assumed of a recursive function, or of the rest of a fold.
    shapes: FxHashMap<Var, Shape>,
    /// The loops that may leave more than once.
    forking: FxHashSet<Var>,
}

#[derive(Clone, Copy)]
struct Loop {
    function: Var,
    /// How often its body mentions it, apart from the branches that the walk is not in.
    mentions: usize,
    /// The barriers outside it and inside it.
    outside: u32,
    inside: u32,
    is_relied_on: bool,
}

#[derive(Default, Clone, Copy)]
struct Entry {
    /// None until it is mentioned.
    usage: Option<Usage>,
    arity: usize,
    declared: u32,
    last_seen: u32,
    /// The depth of its letrec and its index there.
    member: Option<(u32, u32)>,
}

impl<'a> Scope<'a> {
    fn expand(self, group: &'a mut Group) -> bool {
        let settled = self.settle(&mut group.body, Shape::NONE);
        if settled.finds_change {
            let mut last = self.walk(settled.limits, settled.assumes);
            last.supply = Some(&mut group.supply);
            last.visit(&mut group.body, Shape::NONE);
        }
        settled.finds_change
    }

    /// Walks until every assumption holds.
    fn settle(self, expr: &mut Expr, shape: Shape) -> Walk<'a> {
        let mut walk = self.walk(Limits::default(), true);
        for attempt in 2.. {
            walk.visit(expr, shape);
            if !walk.was_refuted {
                break;
            }
            walk = self.walk(walk.limits, attempt < MAX_ATTEMPTS);
        }
        walk
    }

    fn walk(self, limits: Limits, assumes: bool) -> Walk<'a> {
        Walk {
            scope: self,
            entries: Table::default(),
            limits,
            assumes,
            was_refuted: false,
            supply: None,
            finds_change: false,
            clock: 0,
            barrier: 0,
            forks: Forks::default(),
            pending: Vec::new(),
            loops: Vec::new(),
        }
    }

    fn global(self, function: &Expr) -> Option<Name> {
        match function {
            Expr::Global(global) => Some(*global),
            Expr::Var(variable) => self.program?.1.get(variable).copied(),
            _ => None,
        }
    }
}

impl Walk<'_> {
    /// Visits an expression whose value is used once, in this shape.
    fn visit(&mut self, expr: &mut Expr, shape: Shape) {
        spend(1);
        self.clock += 1;
        match expr {
            Expr::Var(_) | Expr::Lambda(..) => self.function(expr, Usage::once(shape)),
            Expr::Apply(function, arguments, _) => self.call(function, arguments, Usage::once(shape)),
            Expr::Let(variable, value, body) => {
                self.declare(*variable, value.parameters().len());
                self.visit(body, shape);
                if let Some(usage) = self.usage(*variable) {
                    self.suspension(value, usage);
                }
            }
            Expr::Letrec(bindings, body) => self.letrec(bindings, body, shape),
            Expr::Case(case) => self.case(case, shape),
            Expr::Join(join) => {
                self.visit(&mut join.body, shape);
                let outer = self.raise_barrier(join.recursive);
                for point in &mut join.points {
                    self.declare_all(&point.parameters);
                    self.visit(&mut point.body, shape);
                }
                self.barrier = outer;
            }
            Expr::Run(_, body) => self.visit(body, shape),
            Expr::Primitive(Primitive::ExceptionCatch, operands, _) => {
                self.suspension(&mut operands[0], Usage::once(Shape::WORLD));
                self.suspension(&mut operands[1], Usage::once(Shape::WORLD.behind_one(false)));
            }
            Expr::Results(_) if self.scope.program.is_some() => {
                for &root in self.scope.program.map_or(&[][..], |(roots, _)| roots) {
                    self.mention(root, Usage::UNKNOWN);
                }
            }
            _ => expr.for_each_child_mut(&mut |child| self.visit(child, Shape::NONE)),
        }
    }

    /// Visits a bound value or an argument, and gives it the parameters that its uses allow.
    fn suspension(&mut self, value: &mut Expr, usage: Usage) {
        let (function, arguments) = as_call(value);
        let is_partial = arguments.len() < self.arity(function);
        match value {
            Expr::Lambda(..) => {
                self.function(value, usage);
                self.add_parameters(value, usage.shape);
            }
            Expr::Var(_) | Expr::Global(_) if is_partial => self.call(value, &mut [], usage),
            Expr::Var(_) => self.function(value, usage),
            Expr::Apply(function, arguments, _) if is_partial => self.call(function, arguments, usage),
            _ if !usage.is_once || value.is_atom() || is_selector(value) => self.visit(value, Shape::NONE),
            _ => {
                self.visit(value, usage.shape);
                self.add_parameters(value, usage.shape);
            }
        }
    }

    /// Visits what stands at the head of a call.
    fn function(&mut self, function: &mut Expr, usage: Usage) {
        match function {
            Expr::Var(variable) => self.mention(*variable, usage),
            Expr::Lambda(parameters, body) => {
                let is_saturated = usage.shape.count() >= parameters.len();
                let is_once = usage.is_once && is_saturated || is_entered_once(parameters);
                let outer = self.raise_barrier(!is_once);
                self.declare_all(parameters);
                self.visit(body, usage.shape.after(parameters.len()));
                self.barrier = outer;
            }
            _ => self.visit(function, usage.shape),
        }
    }

    /// Visits an application whose result has this usage. Unless that is once, the application is partial.
    fn call(&mut self, function: &mut Expr, arguments: &mut [Expr], result: Usage) {
        let shape = result.shape.behind(arguments);
        self.function(function, Usage { shape, ..result });
        let global = self.scope.global(function);
        if let (true, [cons, nil, list, surplus @ ..]) = (global == Some(list::foldr()), &mut *arguments) {
            self.fold([cons, nil, list], result.shape.behind(surplus));
            for argument in surplus {
                self.visit(argument, Shape::NONE);
            }
            return;
        }
        let twin = global.and_then(|global| self.scope.globals.twin(global, shape.count()));
        let callee = twin.or(global).and_then(|global| self.scope.globals.get(global));
        if let (Some(twin), Expr::Global(global)) = (twin, &mut *function)
            && arguments.len() < self.scope.globals.arity(*global)
        {
            self.finds_change = true;
            if self.supply.is_some() {
                *global = twin;
            }
        }
        let arity = callee.as_ref().map_or(function.parameters().len(), |callee| callee.arity());
        let is_once = result.is_once && shape.count() >= arity;
        let own = self.scope.itself.filter(|(name, _)| Some(*name) == global).map_or(&[][..], |(_, own)| own);
        for (index, argument) in arguments.iter_mut().enumerate() {
            if let Some(&parameter) = own.get(index).filter(|it| *argument == Expr::Var(**it)) {
                // A parameter that is passed on unchanged is used again in the ways that it is used anyway.
                let shape = self.usage(parameter).map(|usage| usage.shape);
                self.entries[parameter].declared = 0;
                self.entries[parameter].usage = shape.map(Usage::many);
                continue;
            }
            let usage = match &callee {
                Some(callee) => callee.usages.get(index).copied(),
                None => function.parameters().get(index).and_then(|&parameter| self.usage(parameter)),
            };
            self.suspension(argument, usage.unwrap_or_default().within(is_once));
        }
    }

    /// `foldr cons nil list` is a recursive function in disguise. Its arguments reach every step, provided
    /// that each step passes as many to the rest of the fold, and does so once.
    fn fold(&mut self, [cons, nil, list]: [&mut Expr; 3], mut shape: Shape) {
        let step = |shape: Shape| Usage::many(shape.behind_one(false).behind_one(false));
        if let [_, rest, ref further @ ..] = *cons.parameters() {
            let further = further.len();
            shape = Some(self.assumption(rest, shape)).filter(|it| it.count() >= further).unwrap_or_default();
            self.suspension(cons, step(shape));
            let found = self.usage(rest).map_or(shape, |it| if it.is_once { it.shape } else { Shape::NONE });
            self.verify(rest, shape, found);
        } else {
            let callee = self.scope.global(cons).and_then(|global| self.scope.globals.get(global));
            let rest =
                callee.filter(|it| it.arity() <= 2 + shape.count()).and_then(|it| it.usages.get(1).copied());
            shape =
                rest.filter(|it| it.is_once && it.shape.meet(shape) == shape).map_or(Shape::NONE, |_| shape);
            self.suspension(cons, step(shape));
        }
        self.suspension(nil, Usage::once(shape));
        self.visit(list, Shape::NONE);
    }

    fn case(&mut self, case: &mut Case, shape: Shape) {
        self.visit(&mut case.scrutinee, Shape::NONE);
        let first = self.clock + 1;
        // Every way round the loop must lie in this case, and no λ in between.
        let innermost =
            self.loops.last().copied().filter(|it| it.inside == self.barrier && shape.count() > 0);
        let rounds: Vec<usize> =
            innermost.iter().flat_map(|it| branches(case).map(|body| mentions(body, it.function))).collect();
        let decided = innermost.filter(|it| rounds.iter().sum::<usize>() == it.mentions);
        for (index, body) in branches_mut(case).enumerate() {
            self.forks.enter(first, self.clock + 1);
            match decided {
                Some(left) if rounds[index] == 0 => {
                    self.loops.pop();
                    self.barrier = left.outside;
                    self.visit(body, shape);
                    self.barrier = left.inside;
                    self.loops.push(Loop { is_relied_on: true, ..left });
                }
                Some(Loop { mentions, .. }) => {
                    let innermost = self.loops.len() - 1;
                    self.loops[innermost].mentions = rounds[index];
                    self.visit(body, shape);
                    self.loops[innermost].mentions = mentions;
                }
                None => self.visit(body, shape),
            }
            self.forks.leave();
        }
    }

    /// Visits a function that calls itself and is entered once, assuming that each round leads to at most one more.
    fn simple_loop(&mut self, function: Var, lambda: &mut Expr, shape: Shape) {
        let Expr::Lambda(parameters, body) = lambda else { unreachable!("only a function is a loop") };
        let (outer, outside) = (self.entries[function], self.raise_barrier(true));
        self.loops.push(Loop {
            function,
            mentions: mentions(body, function),
            outside,
            inside: self.barrier,
            is_relied_on: false,
        });
        // Its own calls are counted as if it were one of its parameters.
        self.declare(function, parameters.len());
        self.declare_all(parameters);
        self.visit(body, shape.after(parameters.len()));
        self.barrier = outside;
        let inner = self.usage(function).unwrap_or(Usage::once(shape));
        let is_simple = inner.is_once && inner.shape.count() >= parameters.len();
        if self.loops.pop().is_some_and(|it| it.is_relied_on) && !is_simple {
            self.limits.forking.insert(function);
            self.was_refuted = true;
        }
        self.entries[function] =
            Entry { usage: outer.usage.map(|it| Usage::many(it.shape.meet(inner.shape))), ..outer };
        self.add_parameters(lambda, shape);
    }

    fn letrec(&mut self, bindings: &mut [(Var, Expr)], body: &mut Expr, shape: Shape) {
        let depth = self.pending.len();
        self.pending.push(Vec::new());
        for (index, (variable, value)) in bindings.iter().enumerate() {
            self.declare(*variable, value.parameters().len());
            self.entries[*variable].member = Some((depth as u32, index as u32));
        }
        self.visit(body, shape);
        let (mut assumptions, is_alone) = (Vec::new(), bindings.len() == 1);
        while let Some(index) = self.pending[depth].pop() {
            let (variable, value) = &mut bindings[index];
            let (so_far, arity) = (self.usage(*variable).unwrap_or_default(), value.parameters().len());
            let assumed = self.assumption(*variable, so_far.shape);
            let assumed = if arity > 0 && assumed.count() > arity { assumed } else { Shape::NONE };
            assumptions.push((*variable, assumed));
            let is_simple =
                is_alone && so_far.is_once && assumed.count() > 0 && !self.limits.forking.contains(variable);
            if is_simple && size_within(value, MAX_LOOP_SIZE).is_some() {
                self.simple_loop(*variable, value, assumed);
            } else {
                self.suspension(value, Usage::many(assumed));
            }
        }
        self.pending.pop();
        for (variable, assumed) in assumptions {
            self.verify(variable, assumed, self.usage(variable).unwrap_or_default().shape);
        }
    }

    fn assumption(&self, variable: Var, shape: Shape) -> Shape {
        let limited = self.limits.shapes.get(&variable).map_or(shape, |&limit| limit.meet(shape));
        if self.assumes { limited } else { Shape::NONE }
    }

    fn verify(&mut self, variable: Var, assumed: Shape, found: Shape) {
        if assumed.meet(found) != assumed {
            self.limits.shapes.insert(variable, assumed.meet(found));
            self.was_refuted = true;
        }
    }

    /// η-expands the value, if the shape has more arguments than it has parameters.
    fn add_parameters(&mut self, value: &mut Expr, shape: Shape) {
        let present = value.parameters().len();
        self.finds_change |= shape.count() > present;
        let Some(supply) = self.supply.as_mut().filter(|_| shape.count() > present) else { return };
        let fresh =
            |index| if shape.is_world(index) { supply.world() } else { supply.variable(symbol!("a")) };
        let added: Vec<Var> = (present..shape.count()).map(fresh).collect();
        let (mut parameters, body) = match value.take() {
            Expr::Lambda(parameters, body) => (parameters, *body),
            thunk => (Vec::new(), thunk),
        };
        parameters.extend(&added);
        *value = Expr::lambda(parameters, body.apply(variables(&added)));
    }

    fn arity(&self, function: &Expr) -> usize {
        match function {
            Expr::Var(variable) => self.entries[*variable].arity,
            Expr::Global(global) => self.scope.globals.arity(*global),
            _ => 0,
        }
    }

    fn usage(&self, variable: Var) -> Option<Usage> {
        self.entries[variable].usage
    }

    fn declare(&mut self, variable: Var, arity: usize) {
        self.clock += 1;
        self.entries[variable] = Entry { arity, declared: self.clock, ..Entry::default() };
    }

    fn declare_all(&mut self, variables: &[Var]) {
        for &variable in variables {
            self.declare(variable, 0);
        }
    }

    /// Gives the barrier to restore afterwards.
    fn raise_barrier(&mut self, is_repeated: bool) -> u32 {
        let outer = self.barrier;
        if is_repeated {
            self.clock += 1;
            self.barrier = self.clock;
        }
        outer
    }

    fn mention(&mut self, variable: Var, usage: Usage) {
        self.clock += 1;
        let entry = &mut self.entries[variable];
        let usage = usage.within(self.barrier < entry.declared);
        if let (None, Some((depth, index))) = (entry.usage, entry.member) {
            self.pending[depth as usize].push(index as usize);
        }
        entry.usage = Some(entry.usage.map_or(usage, |earlier| Usage {
            shape: earlier.shape.meet(usage.shape),
            is_once: earlier.is_once && usage.is_once && self.forks.excludes(entry.last_seen),
        }));
        entry.last_seen = self.clock;
    }
}

fn mentions(expr: &Expr, variable: Var) -> usize {
    let mut count = 0;
    expr.walk(&mut |inner| count += usize::from(matches!(inner, Expr::Var(it) if *it == variable)));
    count
}
