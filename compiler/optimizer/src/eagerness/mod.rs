//! Cheap eagerness, after Faxén: what is quick to compute and cannot fail is computed at once, whether
//! it is needed or not, since a thunk would cost more.
//!
//! ```text
//! letrec from = λn. n : from (n + 1) in from 0   ⇒   letrec from = λn. case n + 1 of m → n : from m in …
//! ```
//!
//! Invariant: what it computes early takes bounded time, and can neither fail nor loop.
//!
//! That `n` is evaluated here depends on every argument for it being so, which in turn depends on the
//! rewrite. So the pass assumes that every parameter of a function with known calls is evaluated, and
//! starts again without those that turn out not to be. Those that remain are marked.

mod speculation;

use gmc_core::{Case, Expr, Supply, Var};
use gmc_source::symbol;
use gmc_source::work::spend;

use crate::forms::{
    Binding, as_call, evaluated_fields, evaluates_operand, for_each_evaluated_operand, for_each_function,
    wrap,
};
use crate::group::Group;
use crate::knowledge::Globals;
use crate::strictness::Strictness;
use crate::table::{Key, Table};

/// After this many attempts nothing more is assumed.
const MAX_ATTEMPTS: usize = 6;

/// How much is known of the value of a variable.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evaluatedness {
    #[default]
    Unknown,
    /// It is sure to be evaluated, so it may as well be now.
    Demanded,
    Evaluated,
}

#[derive(Default, Clone, Copy)]
struct Parameter {
    /// What it is, whatever the arguments.
    sure: Evaluatedness,
    /// What every argument that has been seen so far is.
    assumed: Evaluatedness,
    /// Whether callers evaluate the argument, in place of a function that would do so at once.
    is_by_value: bool,
}

/// What is known of the functions and join points of a group.
#[derive(Default)]
struct Callees {
    parameters: Table<Box<[Var]>>,
    states: Table<Parameter>,
    /// The parameters of which more is assumed than is sure.
    optimistic: Vec<Var>,
}

pub(crate) fn speculate(group: &mut Group, globals: &Globals, strictness: &Strictness) {
    let mut callees = Callees::of(&group.body, strictness);
    for attempt in 1.. {
        if attempt == MAX_ATTEMPTS {
            for parameter in std::mem::take(&mut callees.optimistic) {
                callees.states[parameter].assumed = callees.states[parameter].sure;
            }
        }
        let mut body = if callees.optimistic.is_empty() { group.body.take() } else { group.body.clone() };
        let mut pass = Speculator::new(globals, &mut group.supply, &mut callees, false);
        for (_, value) in crate::group::spine(&mut body) {
            pass.in_place(value);
        }
        if !pass.was_refuted {
            group.body = body;
            return;
        }
    }
}

/// Dynamic eagerness: where all that is missing is to know that one or two variables are evaluated, the
/// code looks whether they are. This comes after unfoldings have been taken, since a caller may know more.
///
/// ```text
/// x + y : rest   ⇒   join j t = t : rest in
///                    case value.areEvaluated(x, y) of True → case x + y of v → jump j v; False → jump j (x + y)
/// ```
pub(crate) fn speculate_if_evaluated(body: &mut Expr, globals: &Globals) {
    let mut callees = Callees::default();
    body.walk(&mut |expr| {
        for_each_function(expr, |function, parameters, _| callees.parameters[function] = parameters.into())
    });
    Speculator::new(globals, &mut Supply::above(body), &mut callees, true).in_place(body);
}

impl Callees {
    /// Finds what may be assumed of each parameter at the start. If a function is mentioned only in
    /// saturated calls, all its arguments are in sight, so its parameters are assumed to be evaluated.
    /// `mentions` counts the other mentions. A strict parameter is at least demanded.
    fn of(body: &Expr, strictness: &Strictness) -> Callees {
        let mut callees = Callees::default();
        let (mut mentions, mut is_forced): (Table<i32>, Table<bool>) = Default::default();
        let mut all = Vec::new();
        body.walk(&mut |expr| {
            for_each_function(expr, |function, parameters, _| {
                callees.parameters[function] = parameters.into();
                all.extend(
                    parameters
                        .iter()
                        .zip(0..)
                        .map(|(&it, index)| (it, strictness.is_strict(function, index), Some(function))),
                );
            });
            match expr {
                Expr::Var(variable) => mentions[*variable] += 1,
                Expr::Apply(function, arguments, _) => match **function {
                    Expr::Var(variable) if arguments.len() >= callees.parameters[variable].len() => {
                        mentions[variable] -= 1
                    }
                    _ => {}
                },
                Expr::Case(case) => match case.scrutinee {
                    Expr::Var(variable) if case.arms.is_empty() => is_forced[variable] = true,
                    _ => {}
                },
                Expr::Join(join) => {
                    for point in &join.points {
                        callees.parameters[point.label] = point.parameters[..].into();
                        all.extend(
                            point
                                .parameters
                                .iter()
                                .zip(0..)
                                .map(|(&it, index)| (it, strictness.is_strict(point.label, index), None)),
                        );
                    }
                }
                _ => {}
            }
        });
        for (parameter, is_strict, function) in all.into_iter().filter(|(parameter, ..)| !parameter.is_world)
        {
            let has_known_calls = function.is_none_or(|function| mentions[function] == 0);
            let is_by_value = has_known_calls && is_strict && is_forced[parameter];
            let sure = match () {
                () if parameter.is_evaluated || is_by_value => Evaluatedness::Evaluated,
                () if is_strict => Evaluatedness::Demanded,
                () => Evaluatedness::Unknown,
            };
            let assumed = if has_known_calls { Evaluatedness::Evaluated } else { sure };
            callees.optimistic.extend((assumed > sure).then_some(parameter));
            callees.states[parameter] = Parameter { sure, assumed, is_by_value };
        }
        callees
    }
}

struct Speculator<'a> {
    globals: &'a Globals<'a>,
    supply: &'a mut Supply,
    callees: &'a mut Callees,
    known: Table<Evaluatedness>,
    /// What was known of variables before the enclosing cases evaluated them.
    trail: Vec<(Var, Evaluatedness)>,
    /// Whether an argument has turned out less evaluated than code that was already rewritten assumes.
    was_refuted: bool,
    /// Whether the code may test that variables are evaluated.
    may_test: bool,
    /// The variables that are not worth testing: new thunks, and those bound in the suspension at hand.
    is_untestable: Table<bool>,
}

impl<'a> Speculator<'a> {
    fn new(
        globals: &'a Globals<'a>,
        supply: &'a mut Supply,
        callees: &'a mut Callees,
        may_test: bool,
    ) -> Speculator<'a> {
        let (known, trail, is_untestable) = Default::default();
        Speculator { globals, supply, callees, known, trail, was_refuted: false, may_test, is_untestable }
    }

    /// Rewrites an expression that is evaluated.
    fn visit(&mut self, expr: &mut Expr) {
        let (mark, mut early) = (self.trail.len(), Vec::new());
        self.visit_parts(expr, &mut early);
        self.forget(mark);
        if !early.is_empty() {
            *expr = wrap(early, expr.take());
        }
    }

    /// Rewrites an expression that is evaluated, and moves what is to be computed before it to `early`.
    fn visit_parts(&mut self, expr: &mut Expr, early: &mut Vec<Binding>) {
        spend(2);
        match expr {
            Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) => {}
            Expr::Lambda(parameters, body) => self.function(parameters, body),
            Expr::Apply(function, arguments, _) => {
                self.visit(function);
                match **function {
                    Expr::Var(variable) => self.call(variable, arguments, early),
                    _ => self.suspensions(arguments, early),
                }
            }
            Expr::Jump(label, arguments) => self.call(*label, arguments, early),
            Expr::Construct(_, fields) => self.suspensions(fields, early),
            Expr::Primitive(primitive, operands, _) => {
                for (index, operand) in operands.iter_mut().enumerate() {
                    if evaluates_operand(*primitive, index) {
                        self.visit(operand)
                    } else {
                        self.suspensions(std::slice::from_mut(operand), early)
                    }
                }
            }
            Expr::Let(variable, value, body) => {
                self.binding(*variable, value, early);
                self.visit(body);
            }
            Expr::Letrec(bindings, body) => {
                for (variable, _) in bindings.iter() {
                    self.is_untestable[*variable] = true;
                }
                for (_, value) in bindings.iter_mut() {
                    self.in_place(value);
                }
                self.visit(body);
            }
            Expr::Case(case) => self.case(case, early),
            Expr::Join(join) => {
                // The first jumps come first, so that what they show spreads within one attempt.
                self.visit(&mut join.body);
                for point in join.points.iter_mut() {
                    self.function(&mut point.parameters, &mut point.body);
                }
            }
            Expr::Run(..) | Expr::Results(_) | Expr::Receive(..) => {
                expr.for_each_child_mut(&mut |child| self.visit(child))
            }
        }
    }

    fn binding(&mut self, variable: Var, value: &mut Expr, early: &mut Vec<Binding>) {
        self.known[variable] = self.suspension(value, early);
        self.is_untestable[variable] = !value.is_atom();
    }

    /// Rewrites a suspension out of which nothing may move.
    fn in_place(&mut self, value: &mut Expr) {
        match value {
            Expr::Construct(_, fields) => {
                for field in fields.iter_mut() {
                    self.in_place(field);
                }
            }
            _ => self.visit(value),
        }
    }

    fn function(&mut self, parameters: &mut [Var], body: &mut Expr) {
        for parameter in parameters {
            parameter.is_evaluated |= self.callees.states[*parameter].assumed == Evaluatedness::Evaluated;
            self.known[*parameter] = if parameter.is_evaluated {
                Evaluatedness::Evaluated
            } else {
                self.callees.states[*parameter].assumed
            };
        }
        self.visit(body);
    }

    fn call(&mut self, callee: impl Key, arguments: &mut [Expr], early: &mut Vec<Binding>) {
        for (index, argument) in arguments.iter_mut().enumerate() {
            let evaluatedness = self.suspension(argument, early);
            let Some(&parameter) = self.callees.parameters[callee].get(index) else { continue };
            let state = &mut self.callees.states[parameter];
            if state.is_by_value && evaluatedness != Evaluatedness::Evaluated {
                let value = self.supply.variable(symbol!("v"));
                early.push(Binding::Force(value, std::mem::replace(argument, Expr::Var(value))));
            } else if evaluatedness.max(state.sure) < state.assumed {
                state.assumed = evaluatedness.max(state.sure);
                // If the function has not been visited yet, no code rests on the assumption.
                self.was_refuted |= self.known[parameter] > state.assumed;
            }
        }
    }

    fn case(&mut self, case: &mut Case, early: &mut Vec<Binding>) {
        // Several results can be received only from a bare call.
        if let Expr::Apply(..) | Expr::Primitive(..) = case.scrutinee {
            self.visit_parts(&mut case.scrutinee, early);
        } else {
            self.visit(&mut case.scrutinee);
        }
        self.learn_from(case);
        for body in case.arms.iter_mut().map(|arm| &mut arm.body).chain(&mut case.default) {
            self.visit(body);
        }
    }

    /// Records what is evaluated in the branches of the case.
    fn learn_from(&mut self, case: &Case) {
        match &case.scrutinee {
            Expr::Var(variable) => self.learn(*variable, Evaluatedness::Evaluated),
            Expr::Primitive(..) => {
                for_each_evaluated_operand(&case.scrutinee, &mut |operand| {
                    self.learn(operand, Evaluatedness::Evaluated)
                });
            }
            call => {
                if let (Expr::Global(global), arguments) = as_call(call)
                    && let Some(knowledge) =
                        self.globals.get(*global).filter(|it| it.arity() <= arguments.len())
                {
                    for (argument, _) in knowledge
                        .strictness
                        .iter()
                        .flat_map(|it| arguments.iter().zip(&it.strict))
                        .filter(|it| *it.1)
                    {
                        if let Expr::Var(variable) = argument {
                            self.learn(*variable, Evaluatedness::Demanded);
                        }
                    }
                }
            }
        }
        self.known[case.binder] = Evaluatedness::Evaluated;
        for arm in &case.arms {
            for field in evaluated_fields(&case.scrutinee, arm) {
                self.known[field] = Evaluatedness::Evaluated;
            }
        }
    }

    fn learn(&mut self, variable: Var, evaluatedness: Evaluatedness) {
        if self.known[variable] < evaluatedness {
            self.trail.push((variable, std::mem::replace(&mut self.known[variable], evaluatedness)));
        }
    }

    fn forget(&mut self, mark: usize) {
        for (variable, evaluatedness) in self.trail.drain(mark..).rev() {
            self.known[variable] = evaluatedness;
        }
    }
}
