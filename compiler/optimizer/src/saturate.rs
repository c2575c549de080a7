//! Saturated twins. A function that does real work before it gives a λ cannot have its arity raised,
//! since a caller may keep the λ and share the work. But a call that brings all the arguments shares
//! nothing, and may go to a twin that takes them at once.
//!
//! Invariant: a call goes to a twin only if nothing could have shared its partial application.
//!
//! ```text
//! count = λn. let p = isPrime n in λs. … count (n - 1) s' …         count 10 0
//!   ⇒   count$full = λn s. let p = isPrime n in … count$full (n - 1) s' …        count$full 10 0
//! ```
//!
//! The calls within a twin show their arguments only once it has been simplified, so they are redirected
//! in a later round. Till then it must not be inlined, which would merely peel one step off the loop.

use gmc_core::{Definition, Expr, Step, Supply, Var};
use gmc_source::work::spend;
use rustc_hash::FxHashMap;

use crate::forms::{branches, variables};
use crate::group::Group;
use crate::hints::Hints;
use crate::knowledge::Globals;
use crate::known::list;
use crate::table::Table;
use crate::unfolding::size_within;

/// A larger local function is not copied.
const MAX_SIZE: usize = 1500;

const BASE_STEPS: usize = 100_000;
const STEPS_PER_VARIABLE: usize = 10;

/// How deep in λs and local functions the search for further parameters goes.
const MAX_SEARCH_DEPTH: usize = 8;

/// The twin of a definition whose body gives a function, under a name of its own.
pub(crate) fn twin_definition(definition: &Definition, globals: &Globals) -> Option<Definition> {
    let Expr::Lambda(_, body) = &definition.body else { return None };
    let further = further_parameters(body, &|function| parameters_of_global(function, globals));
    let name = definition.name.then(Step::Twin);
    let twin = || twin(&definition.body, &further, &mut Supply::above(&definition.body));
    (!further.is_empty()).then(|| Definition { name, body: twin(), role: definition.role })
}

/// Sends the calls of definitions that bring enough arguments to their twins.
pub(crate) fn redirect_to_twins(body: &mut Expr, globals: &Globals) {
    body.rewrite(&mut |expr| {
        if let Expr::Apply(function, arguments, _) = expr
            && let Expr::Global(global) = &mut **function
            && let Some(twin) = globals.twin(*global, arguments.len())
        {
            *global = twin;
        }
    });
}

/// Makes twins of local functions, and redirects calls to them. Gives whether it changed anything.
pub(crate) fn local_functions(group: &mut Group, globals: &Globals) -> bool {
    let mut saturator = Saturator {
        globals,
        steps: BASE_STEPS + STEPS_PER_VARIABLE * group.supply.limit(),
        supply: &mut group.supply,
        hints: &mut group.hints,
        fuel: &mut group.fuel,
        parameters: Table::default(),
        most_arguments: Table::default(),
        in_scope: FxHashMap::default(),
        has_changed: false,
    };
    for (variable, value) in crate::group::spine(&mut group.body) {
        saturator.parameters[variable] = value.parameters().into();
        saturator.visit(value);
    }
    saturator.has_changed
}

/// The longest list of parameters that some branch of the body still awaits. It is only a guess at what
/// calls will bring: a twin is right for any number.
fn further_parameters(body: &Expr, parameters_of: &impl Fn(&Expr) -> Vec<Var>) -> Vec<Var> {
    Search { parameters_of, values: FxHashMap::default(), found: FxHashMap::default() }
        .awaited(body, MAX_SEARCH_DEPTH)
}

struct Search<'a, F> {
    /// Tells of the functions that are bound outside the body.
    parameters_of: &'a F,
    /// The bindings that have been passed and not yet searched.
    values: FxHashMap<Var, &'a Expr>,
    found: FxHashMap<Var, Vec<Var>>,
}

impl<'a, F: Fn(&Expr) -> Vec<Var>> Search<'a, F> {
    fn awaited(&mut self, expr: &'a Expr, depth: usize) -> Vec<Var> {
        spend(1);
        let longest = |this: Vec<Var>, that: Vec<Var>| if that.len() > this.len() { that } else { this };
        let after = |all: Vec<Var>, given: usize| all.get(given..).unwrap_or_default().to_vec();
        match expr {
            _ if depth == 0 => Vec::new(),
            Expr::Let(variable, value, body) => {
                self.values.insert(*variable, value);
                self.awaited(body, depth)
            }
            Expr::Letrec(bindings, body) => {
                self.values.extend(bindings.iter().map(|(variable, value)| (*variable, value)));
                self.awaited(body, depth)
            }
            Expr::Case(case) => {
                branches(case).map(|body| self.awaited(body, depth)).fold(Vec::new(), longest)
            }
            Expr::Join(join) => {
                let bodies = [&join.body].into_iter().chain(join.points.iter().map(|point| &point.body));
                bodies.map(|body| self.awaited(body, depth)).fold(Vec::new(), longest)
            }
            // Whoever brings the arguments of an action is likely to run it too.
            Expr::Lambda(parameters, body) => {
                let further = self.awaited(body, depth - 1);
                let taken = further.iter().position(|it| it.is_world).map_or(0, |world| world + 1);
                [parameters, &further[..taken]].concat()
            }
            Expr::Apply(function, arguments, _) => match &arguments[..] {
                [cons, nil, _, surplus @ ..] if **function == Expr::Global(list::foldr()) => {
                    let step = after(self.awaited(cons, depth - 1), 2);
                    after(longest(step, self.awaited(nil, depth - 1)), surplus.len())
                }
                _ => after(self.awaited(function, depth), arguments.len()),
            },
            Expr::Var(variable) => {
                if let Some(value) = self.values.remove(variable) {
                    self.found.insert(*variable, value.parameters().to_vec());
                    let all = self.awaited(value, depth - 1);
                    self.found.insert(*variable, all);
                }
                self.found.get(variable).cloned().unwrap_or_else(|| (self.parameters_of)(expr))
            }
            _ => (self.parameters_of)(expr),
        }
    }
}

/// Those of its twin, if it has one.
fn parameters_of_global(function: &Expr, globals: &Globals) -> Vec<Var> {
    let Expr::Global(global) = *function else { return Vec::new() };
    let fullest = globals.twin(global, usize::MAX).unwrap_or(global);
    globals.get(fullest).map_or_else(Vec::new, |knowledge| knowledge.parameters.clone())
}

fn twin(lambda: &Expr, further: &[Var], supply: &mut Supply) -> Expr {
    let Expr::Lambda(mut parameters, body) = lambda.fresh_copy(supply) else {
        unreachable!("only a λ has a twin")
    };
    let added: Vec<Var> =
        further.iter().map(|&like| Var { is_evaluated: false, ..supply.like(like) }).collect();
    parameters.extend(&added);
    Expr::lambda(parameters, body.apply(variables(&added)))
}

struct Saturator<'a> {
    globals: &'a Globals<'a>,
    supply: &'a mut Supply,
    hints: &'a mut Hints,
    fuel: &'a mut usize,
    /// The size of the scopes that may still be searched for calls.
    steps: usize,
    parameters: Table<Box<[Var]>>,
    /// The most arguments that each variable has been seen with.
    most_arguments: Table<usize>,
    /// The twin of each function, and its arity, where the twin is in scope.
    in_scope: FxHashMap<Var, (Var, usize)>,
    has_changed: bool,
}

impl Saturator<'_> {
    fn visit(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Let(variable, value, body) if self.hints.original(*variable).is_some() => {
                *expr = Expr::letrec(vec![(*variable, value.take())], body.take());
                self.visit(expr);
            }
            Expr::Let(variable, value, body) if matches!(**value, Expr::Lambda(..)) => {
                self.parameters[*variable] = value.parameters().into();
                self.visit(value);
                self.visit(body);
                self.add_twin(*variable, value, body);
            }
            Expr::Letrec(bindings, body) => self.letrec(bindings, body),
            _ => {
                expr.for_each_child_mut(&mut |child| self.visit(child));
                if let Expr::Apply(function, arguments, _) = expr
                    && let Expr::Var(variable) = &mut **function
                {
                    match self.in_scope.get(variable) {
                        Some(&(twin, arity)) if arguments.len() >= arity => {
                            (*variable, self.has_changed) = (twin, true)
                        }
                        _ => {
                            self.most_arguments[*variable] =
                                self.most_arguments[*variable].max(arguments.len())
                        }
                    }
                }
            }
        }
    }

    fn letrec(&mut self, bindings: &mut [(Var, Expr)], body: &mut Expr) {
        let mut originals = Vec::new();
        for (variable, value) in bindings.iter() {
            self.parameters[*variable] = value.parameters().into();
            if let Some(original) = self.hints.original(*variable) {
                self.in_scope.insert(original, (*variable, value.parameters().len()));
                originals.push(original);
            }
        }
        for (_, value) in bindings.iter_mut() {
            self.visit(value);
        }
        for (variable, _) in bindings.iter() {
            self.most_arguments[*variable] = 0;
        }
        self.visit(body);
        for original in originals {
            self.in_scope.remove(&original);
        }
        if let [(variable, value)] = bindings {
            self.add_twin(*variable, value, body);
        }
    }

    /// Binds a twin at the start of the function's scope, if some call there would use it.
    fn add_twin(&mut self, function: Var, lambda: &Expr, scope: &mut Expr) {
        let Expr::Lambda(parameters, body) = lambda else { return };
        let surplus = self.most_arguments[function].saturating_sub(parameters.len());
        let Some(size) = (surplus > 0).then(|| size_within(body, MAX_SIZE.min(*self.fuel))).flatten() else {
            return;
        };
        let mut further = further_parameters(body, &|callee| match callee {
            Expr::Var(variable) => self.parameters[*variable].to_vec(),
            _ => parameters_of_global(callee, self.globals),
        });
        further.truncate(surplus);
        if further.is_empty() {
            return;
        }
        *self.fuel -= size;
        // Redirecting the calls takes a walk over the scope, which nested functions have in common.
        let Some(steps) = size_within(scope, self.steps).map(|size| self.steps - size) else {
            self.steps = 0;
            return;
        };
        self.steps = steps;
        let name = self.supply.variable(function.name.then(Step::LocalTwin));
        self.hints.add_twin(name, function);
        *scope = Expr::letrec(vec![(name, twin(lambda, &further, self.supply))], scope.take());
        let arity = parameters.len() + further.len();
        scope.rewrite(&mut |expr| match expr {
            Expr::Apply(callee, arguments, _)
                if **callee == Expr::Var(function) && arguments.len() >= arity =>
            {
                **callee = Expr::Var(name);
            }
            _ => {}
        });
        self.has_changed = true;
    }
}
