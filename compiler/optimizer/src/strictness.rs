//! Strictness analysis: which variables an expression is sure to evaluate. Their values are then computed
//! at once, and never suspended.
//!
//! ```text
//! letrec sum = λn acc. if n == 0 then acc else sum (n - 1) (acc + n)
//!   ⇒   … else case n - 1 of a → case acc + n of b → sum a b
//! ```
//!
//! Invariant: nothing is evaluated before an effect that could be seen, on account of a use after it. Code
//! that fails counts as evaluating everything, since Haskell leaves open which of several errors is raised.

use gmachine_bytecode::{Operand, Primitive};
use gmc_core::{Case, Expr, Join, Supply, Var};
use gmc_source::symbol;
use gmc_source::work::spend;

use crate::forms::{Binding, as_call, evaluates_operand, runs_action, wrap};
use crate::group::Group;
use crate::hints::Hints;
use crate::knowledge::{Globals, Signature};
use crate::table::{Key, Table};

/// A demand forgets the variables beyond this many, to keep the analysis linear.
const MAX_DEMANDED: usize = 48;

/// The analysis gives up after this many steps, and [`STEPS_PER_NODE`] more for each node.
const BASE_STEPS: usize = 20_000;
const STEPS_PER_NODE: usize = 40;

/// The results of the analysis of a group.
#[derive(Default)]
pub(crate) struct Strictness {
    /// By function or label.
    summaries: Table<Option<Box<Summary>>>,
    is_strict_let: Table<bool>,
}

#[derive(Clone, PartialEq)]
struct Summary {
    signature: Signature,
    /// The free variables that a call evaluates.
    free: Vec<Var>,
}

/// What evaluating an expression is sure to do.
#[derive(Default)]
struct Demand {
    variables: Vec<Var>,
    diverges: bool,
    has_effects: bool,
}

impl Strictness {
    pub fn of(group: &Group, globals: &Globals) -> Strictness {
        let steps = BASE_STEPS + STEPS_PER_NODE * group.body.size();
        let mut analysis = Analysis { globals, hints: &group.hints, found: Strictness::default(), steps };
        analysis.demand(&group.body);
        if analysis.steps == 0 { Strictness::default() } else { analysis.found }
    }

    pub fn signature(&self, function: impl Key) -> Option<&Signature> {
        self.summaries[function].as_ref().map(|summary| &summary.signature)
    }

    pub fn is_strict(&self, function: impl Key, parameter: usize) -> bool {
        self.signature(function).is_some_and(|signature| signature.strict[parameter])
    }

    /// Makes strict lets of the lets and arguments that are sure to be evaluated. Gives whether there were any.
    pub fn evaluate_early(&self, group: &mut Group, globals: &Globals) -> bool {
        let mut has_changed = false;
        group.body.rewrite(&mut |expr| has_changed |= self.call_by_value(expr, globals, &mut group.supply));
        has_changed
    }

    fn call_by_value(&self, expr: &mut Expr, globals: &Globals, supply: &mut Supply) -> bool {
        let is_thunk = |value: &Expr| match value {
            Expr::Apply(function, arguments, _) => match **function {
                Expr::Var(variable) => {
                    self.signature(variable).is_none_or(|it| arguments.len() >= it.strict.len())
                }
                Expr::Global(global) => arguments.len() >= globals.arity(global),
                _ => true,
            },
            _ => !value.is_atom() && !matches!(value, Expr::Lambda(..) | Expr::Construct(..)),
        };
        let knowledge;
        let (signature, arguments) = match expr {
            Expr::Let(variable, value, body) if self.is_strict_let[*variable] && is_thunk(value) => {
                *expr = Expr::force(*variable, value.take(), body.take());
                return true;
            }
            Expr::Jump(label, arguments) => (self.signature(*label), arguments),
            Expr::Apply(function, arguments, _) => match **function {
                Expr::Var(variable) => (self.signature(variable), arguments),
                Expr::Global(global) => {
                    knowledge = globals.get(global);
                    (knowledge.as_ref().and_then(|it| it.strictness.as_ref()), arguments)
                }
                _ => return false,
            },
            _ => return false,
        };
        let Some(signature) = signature.filter(|it| arguments.len() >= it.strict.len()) else { return false };
        let mut forced = Vec::new();
        for (argument, _) in
            arguments.iter_mut().zip(&signature.strict).filter(|(it, strict)| **strict && is_thunk(it))
        {
            let value = supply.variable(symbol!("v"));
            forced.push(Binding::Force(value, std::mem::replace(argument, Expr::Var(value))));
        }
        let has_changed = !forced.is_empty();
        *expr = wrap(forced, expr.take());
        has_changed
    }
}

impl Demand {
    fn divergent() -> Demand {
        Demand { diverges: true, ..Demand::default() }
    }

    /// Both this and the other are evaluated. Only this may be an action.
    fn and(mut self, other: Demand) -> Demand {
        self.diverges |= other.diverges;
        self.include(&other.variables)
    }

    fn include(mut self, variables: &[Var]) -> Demand {
        for variable in variables {
            if self.variables.len() < MAX_DEMANDED && !self.variables.contains(variable) {
                self.variables.push(*variable);
            }
        }
        self
    }

    /// Either this or the other is evaluated.
    fn or(mut self, mut other: Demand) -> Demand {
        if self.diverges {
            std::mem::swap(&mut self, &mut other);
        }
        if !other.diverges {
            self.variables.retain(|variable| other.variables.contains(variable));
            self.has_effects |= other.has_effects;
        }
        self
    }

    /// Forgets a variable whose scope ends, and gives whether it was evaluated.
    fn take(&mut self, variable: Var) -> bool {
        let position = self.variables.iter().position(|&other| other == variable);
        position.map(|position| self.variables.swap_remove(position)).is_some() && !self.diverges
    }
}

impl Summary {
    /// The most optimistic summary, from which that of a recursive function descends.
    fn divergent(arity: usize) -> Summary {
        Summary {
            signature: Signature { strict: vec![false; arity], diverges: true, has_effects: false },
            free: Vec::new(),
        }
    }

    /// What both promise.
    fn meet(mut self, old: &Summary) -> Summary {
        if self.signature.diverges {
            return old.clone();
        }
        if !old.signature.diverges {
            for (new, old) in self.signature.strict.iter_mut().zip(&old.signature.strict) {
                *new &= old;
            }
            self.signature.has_effects |= old.signature.has_effects;
            self.free = old.free.iter().copied().filter(|variable| self.free.contains(variable)).collect();
        }
        self
    }
}

struct Analysis<'a> {
    globals: &'a Globals<'a>,
    hints: &'a Hints,
    found: Strictness,
    steps: usize,
}

impl Analysis<'_> {
    fn demand(&mut self, expr: &Expr) -> Demand {
        let Some(steps) = self.steps.checked_sub(1) else { return Demand::default() };
        self.steps = steps;
        spend(2);
        match expr {
            Expr::Var(variable) => Demand::default().include(&[*variable]),
            Expr::Global(_) | Expr::Apply(..) => self.application(expr),
            Expr::Primitive(primitive, operands, _) => self.primitive(*primitive, operands),
            Expr::Let(variable, value, body) => self.let_binding(*variable, value, body),
            Expr::Letrec(bindings, body) => self.letrec(bindings, body),
            Expr::Case(case) => self.case(case),
            Expr::Join(join) => self.join(join),
            Expr::Jump(label, arguments) => {
                self.call(self.found.summaries[*label].as_deref().cloned(), arguments)
            }
            Expr::Run(_, body) => self.demand(body),
            _ => {
                expr.for_each_child(&mut |child| drop(self.demand(child)));
                Demand::default()
            }
        }
    }

    fn application(&mut self, expr: &Expr) -> Demand {
        let (function, arguments) = as_call(expr);
        let summary = match function {
            Expr::Var(variable) => self.found.summaries[*variable].as_deref().cloned(),
            Expr::Global(global) => {
                self.globals.get(*global).and_then(|knowledge| match &knowledge.strictness {
                    Some(signature) => Some(Summary { signature: signature.clone(), free: Vec::new() }),
                    None => {
                        (knowledge.never_returns && knowledge.arity() == 0).then(|| Summary::divergent(0))
                    }
                })
            }
            _ => None,
        };
        let is_unknown = summary.is_none() && !matches!(function, Expr::Global(_));
        let demand = self.call(summary, arguments);
        if is_unknown { demand.and(self.demand(function)) } else { demand }
    }

    fn call(&mut self, summary: Option<Summary>, arguments: &[Expr]) -> Demand {
        let Some(Summary { signature, free }) =
            summary.filter(|it| arguments.len() >= it.signature.strict.len())
        else {
            for argument in arguments.iter() {
                drop(self.demand(argument));
            }
            return Demand { has_effects: true, ..Demand::default() };
        };
        let has_effects = signature.has_effects || arguments.len() > signature.strict.len();
        let own = Demand { variables: free, diverges: signature.diverges, has_effects };
        self.operands(own, arguments, |index| signature.strict.get(index) == Some(&true))
    }

    fn primitive(&mut self, primitive: Primitive, operands: &[Expr]) -> Demand {
        let diverges = primitive.result() == Operand::Never && !primitive.has_effect();
        let own = Demand { diverges, has_effects: has_visible_effect(primitive), ..Demand::default() };
        self.operands(own, operands, |index| evaluates_operand(primitive, index))
    }

    fn operands(&mut self, own: Demand, operands: &[Expr], is_strict: impl Fn(usize) -> bool) -> Demand {
        operands.iter().enumerate().fold(own, |all, (index, operand)| {
            let demand = self.demand(operand);
            if is_strict(index) { all.and(demand) } else { all }
        })
    }

    fn let_binding(&mut self, variable: Var, value: &Expr, body: &Expr) -> Demand {
        if let Expr::Lambda(parameters, inner) = value {
            self.found.summaries[variable] = Some(Box::new(self.function(variable, parameters, inner)));
            let mut demand = self.demand(body);
            demand.take(variable);
            return demand;
        }
        let (of_value, mut demand) = (self.demand(value), self.demand(body));
        let is_strict = demand.take(variable);
        self.found.is_strict_let[variable] = is_strict;
        if is_strict { demand.and(of_value) } else { demand }
    }

    fn letrec(&mut self, bindings: &[(Var, Expr)], body: &Expr) -> Demand {
        let functions = bindings.iter().filter_map(|(variable, value)| match value {
            Expr::Lambda(parameters, body) => Some((*variable, &parameters[..], &**body)),
            _ => None,
        });
        self.solve(&functions.collect::<Vec<_>>(), Analysis::function);
        let others = bindings.iter().filter(|(_, value)| !matches!(value, Expr::Lambda(..)));
        for (_, value) in others {
            drop(self.demand(value));
        }
        let mut demand = self.demand(body);
        demand.variables.retain(|variable| bindings.iter().all(|(bound, _)| bound != variable));
        demand
    }

    fn join(&mut self, join: &Join) -> Demand {
        let points: Vec<_> =
            join.points.iter().map(|point| (point.label, &point.parameters[..], &point.body)).collect();
        if join.recursive {
            self.solve(&points, |this, _, parameters, body| this.summary(parameters, body));
        } else {
            let (label, parameters, body) = points[0];
            self.found.summaries[label] = Some(Box::new(self.summary(parameters, body)));
        }
        self.demand(&join.body)
    }

    /// An inner group starts from what it came to the last time, so a nest takes no exponential time.
    fn solve<K: Key>(
        &mut self,
        group: &[(K, &[Var], &Expr)],
        summarize: fn(&mut Self, K, &[Var], &Expr) -> Summary,
    ) {
        for &(key, parameters, _) in group {
            self.found.summaries[key].get_or_insert_with(|| Box::new(Summary::divergent(parameters.len())));
        }
        let mut is_stable = false;
        while !is_stable && self.steps > 0 {
            is_stable = true;
            for &(key, parameters, body) in group {
                let new = summarize(self, key, parameters, body);
                if let Some(old) = self.found.summaries[key].as_deref_mut() {
                    let new = new.meet(old);
                    is_stable &= new == *old;
                    *old = new;
                }
            }
        }
    }

    fn function(&mut self, variable: Var, parameters: &[Var], body: &Expr) -> Summary {
        let mut summary = self.summary(parameters, body);
        // An action such as `evaluate` is marked NOINLINE to keep its place among the effects.
        summary.signature.has_effects |= self.hints.is_opaque(variable);
        summary
    }

    fn summary(&mut self, parameters: &[Var], body: &Expr) -> Summary {
        let mut demand = self.demand(body);
        if demand.diverges {
            return Summary::divergent(parameters.len());
        }
        let strict = parameters.iter().map(|&parameter| demand.take(parameter)).collect();
        Summary {
            signature: Signature { strict, diverges: false, has_effects: demand.has_effects },
            free: demand.variables,
        }
    }

    /// A case evaluates its scrutinee, and what every branch does. But if the scrutinee is an action with
    /// effects, nothing counts that comes after it: evaluating that early might fail, and skip the effects.
    fn case(&mut self, case: &Case) -> Demand {
        let first = self.demand(&case.scrutinee);
        let mut rest = case.default.as_ref().map_or_else(Demand::divergent, |body| self.demand(body));
        for arm in &case.arms {
            let mut demand = self.demand(&arm.body);
            demand.variables.retain(|variable| !arm.fields.contains(variable));
            rest = rest.or(demand);
        }
        rest.take(case.binder);
        if first.has_effects && runs_action(case) { first } else { rest.and(first) }
    }
}

/// Whether an effect could be seen if it were skipped because of a failure just after it.
fn has_visible_effect(primitive: Primitive) -> bool {
    use Primitive::*;
    primitive.has_effect()
        && !matches!(
            primitive,
            RefNew
                | RefNewSoft
                | RefRead
                | ArrayNew
                | ArrayRead
                | BytesNew
                | BytesRead8
                | BytesRead16
                | BytesRead32
                | BytesRead64
                | BytesReadDouble
        )
}
