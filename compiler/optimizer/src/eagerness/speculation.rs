//! Which suspensions are computed at once, and how.

use gmachine_bytecode::{Primitive, Purity};
use gmc_core::{Arm, Case, Expr, Test, Var};
use gmc_enriched::{Constructor, Literal};
use gmc_source::symbol;
use gmc_source::work::spend;

use super::{Evaluatedness, Speculator};
use crate::forms::{Binding, branches, first_constructor, is_transient, under_lets, variables, wrap};
use crate::unfolding::size_within;

/// Building, entering and updating a thunk costs about this many simple operations.
const BUDGET: usize = 12;
const ALLOCATION_COST: usize = 4;
const TRANSCENDENTAL_COST: usize = 4;

/// No more is moved out of one expression, so that a long list takes no huge frame.
const MAX_EARLY_BINDINGS: usize = 32;

/// A test needs the code twice, for the value and for the thunk.
const MAX_COPIED_SIZE: usize = 24;

/// What it takes to compute a suspension at once.
struct Attempt {
    /// What is left to spend.
    budget: usize,
    /// The variables that must turn out to be evaluated.
    tested: Vec<Var>,
}

impl Speculator<'_> {
    /// Rewrites a suspended expression, and moves what of it is to be computed at once to `early`.
    pub(super) fn suspension(&mut self, expr: &mut Expr, early: &mut Vec<Binding>) -> Evaluatedness {
        if early.len() < MAX_EARLY_BINDINGS
            && matches!(under_lets(expr), Expr::Construct(..) | Expr::Lambda(..))
        {
            while let Expr::Let(variable, value, body) = expr {
                self.binding(*variable, value, early);
                early.push(Binding::Let(*variable, value.take()));
                *expr = body.take();
            }
        }
        let is_value = self.evaluatedness(expr) == Evaluatedness::Evaluated;
        match expr {
            Expr::Construct(_, parts) | Expr::Apply(_, parts, _) if is_value => {
                self.suspensions(parts, early)
            }
            Expr::Lambda(..) => self.visit(expr),
            // A test inside would keep the whole from being computed.
            _ if self.may_test => {
                if !self.speculate(expr, early) {
                    self.visit(expr);
                }
            }
            _ => {
                self.visit(expr);
                self.speculate(expr, early);
            }
        }
        self.evaluatedness(expr)
    }

    /// Gives whether it could.
    fn speculate(&mut self, expr: &mut Expr, early: &mut Vec<Binding>) -> bool {
        let (mark, mut attempt) = (self.trail.len(), Attempt { budget: BUDGET, tested: Vec::new() });
        let is_total = early.len() < MAX_EARLY_BINDINGS && self.is_total(expr, true, &mut attempt);
        self.forget(mark);
        match attempt.tested[..] {
            _ if !is_total => return false,
            [] => *expr = self.hoist(expr.take(), early),
            _ if size_within(expr, MAX_COPIED_SIZE).is_none() => return false,
            [first] => *expr = self.if_evaluated([first; 2], expr.take(), early),
            [first, second, ..] => *expr = self.if_evaluated([first, second], expr.take(), early),
        }
        true
    }

    /// Gives the variable that holds either the value of the expression or its thunk.
    fn if_evaluated(&mut self, tested: [Var; 2], expr: Expr, early: &mut Vec<Binding>) -> Expr {
        let (label, parameter) = (self.supply.label(), self.supply.variable(symbol!("eager")));
        let (mark, mut steps, thunk) = (self.trail.len(), Vec::new(), expr.fresh_copy(self.supply));
        let value = self.hoist(expr, &mut steps);
        self.forget(mark);
        let arm = |truth, body| Arm {
            test: Test::Constructor(Constructor::boolean(truth)),
            fields: Vec::new(),
            body,
        };
        let arms = vec![
            arm(true, wrap(steps, Expr::Jump(label, vec![value]))),
            arm(false, Expr::Jump(label, vec![thunk])),
        ];
        let test = Expr::primitive(Primitive::ValueAreEvaluated, variables(&tested));
        early.push(Binding::Continuation {
            label,
            parameter,
            entry: Expr::case(test, self.supply.variable(symbol!("v")), arms, None),
        });
        Expr::Var(parameter)
    }

    pub(super) fn suspensions(&mut self, exprs: &mut [Expr], early: &mut Vec<Binding>) {
        for expr in exprs {
            self.suspension(expr, early);
        }
    }

    fn evaluatedness(&self, expr: &Expr) -> Evaluatedness {
        let is_value = match expr {
            Expr::Var(variable) if self.callees.parameters[*variable].is_empty() => {
                return self.known[*variable];
            }
            Expr::Var(_) | Expr::Literal(_) | Expr::Lambda(..) | Expr::Construct(..) => true,
            Expr::Global(global) => {
                self.globals.get(*global).is_some_and(|it| it.arity() > 0 || it.value.is_some())
            }
            Expr::Apply(function, arguments, _) => arguments.len() < self.arity(function),
            _ => false,
        };
        if is_value { Evaluatedness::Evaluated } else { Evaluatedness::Unknown }
    }

    fn arity(&self, function: &Expr) -> usize {
        match function {
            Expr::Var(variable) => self.callees.parameters[*variable].len(),
            Expr::Global(global) => self.globals.arity(*global),
            _ => 0,
        }
    }

    /// Whether it surely gives a value within the budget. If it `may_stay_lazy`, it is enough that it
    /// comes to a variable or to a call on atoms, which is the cheapest of thunks.
    fn is_total(&mut self, expr: &Expr, may_stay_lazy: bool, attempt: &mut Attempt) -> bool {
        spend(1);
        let Some(rest) = attempt.budget.checked_sub(cost(expr)) else { return false };
        attempt.budget = rest;
        expr.for_each_binder(&mut |variable| self.is_untestable[*variable] = true);
        let is_total = match expr {
            Expr::Primitive(primitive, operands, _) => {
                is_speculable(*primitive, operands)
                    && operands.iter().all(|operand| self.is_total(operand, false, attempt))
            }
            Expr::Case(case) => {
                is_exhaustive(case) && self.is_total(&case.scrutinee, false, attempt) && {
                    self.learn_from(case);
                    let may_stay_lazy = may_stay_lazy && branches(case).count() == 1;
                    branches(case).all(|body| self.is_total(body, may_stay_lazy, attempt))
                }
            }
            Expr::Join(join) if !join.recursive => {
                let point = &join.points[0];
                for &it in point.parameters.iter().filter(|it| it.is_evaluated) {
                    self.learn(it, Evaluatedness::Evaluated);
                }
                self.is_total(&point.body, false, attempt) && self.is_total(&join.body, false, attempt)
            }
            Expr::Jump(_, arguments) => arguments.iter().all(Expr::is_atom),
            Expr::Let(_, _, body) => {
                !matches!(**body, Expr::Apply(..)) && self.is_total(body, may_stay_lazy, attempt)
            }
            // A test is not worth making for a thunk that is built in any case.
            Expr::Apply(function, arguments, _)
                if may_stay_lazy && arguments.len() >= self.arity(function) =>
            {
                let is_one_node = function.is_atom() && arguments.len() == self.arity(function).max(1);
                is_one_node && attempt.tested.is_empty() && arguments.iter().all(Expr::is_atom)
            }
            _ if may_stay_lazy && expr.is_atom() || self.evaluatedness(expr) > Evaluatedness::Unknown => true,
            Expr::Var(variable) if self.may_test && !self.is_untestable[*variable] => {
                attempt.tested.extend((!attempt.tested.contains(variable)).then_some(variable));
                attempt.tested.len() <= 2
            }
            _ => false,
        };
        expr.for_each_binder(&mut |variable| self.is_untestable[*variable] = false);
        is_total
    }

    /// Moves the steps of a total expression to `early`, and gives what is left.
    fn hoist(&mut self, expr: Expr, early: &mut Vec<Binding>) -> Expr {
        match expr {
            Expr::Let(variable, value, body) => {
                early.push(Binding::Let(variable, *value));
                self.hoist(*body, early)
            }
            Expr::Case(case) if branches(&case).count() == 1 => {
                self.learn_from(&case);
                let Case { scrutinee, binder, mut arms, default, .. } = *case;
                let (binding, body) = match (arms.pop(), default) {
                    (Some(Arm { test: Test::Constructor(constructor), fields, body }), _) => {
                        (Binding::Unpack { value: scrutinee, binder, constructor, fields }, body)
                    }
                    (_, default) => {
                        (Binding::Force(binder, scrutinee), default.expect("the case is exhaustive"))
                    }
                };
                early.push(binding);
                self.hoist(body, early)
            }
            Expr::Case(_) | Expr::Join(_) | Expr::Primitive(..) => {
                let value = self.supply.variable(symbol!("v"));
                self.known[value] = Evaluatedness::Evaluated;
                early.push(Binding::Force(value, expr));
                Expr::Var(value)
            }
            _ => expr,
        }
    }
}

fn cost(expr: &Expr) -> usize {
    match expr {
        Expr::Primitive(primitive, _, _) if is_transcendental(*primitive) => TRANSCENDENTAL_COST,
        Expr::Primitive(..) | Expr::Join(_) => 1,
        Expr::Case(case) => usize::from(!case.arms.is_empty()),
        Expr::Let(..) => ALLOCATION_COST,
        Expr::Construct(_, fields) => {
            ALLOCATION_COST * fields.iter().filter(|field| !field.is_atom()).count()
        }
        _ => 0,
    }
}

fn is_exhaustive(case: &Case) -> bool {
    case.default.is_some()
        || first_constructor(case)
            .is_some_and(|it| it.siblings as usize == case.arms.len() && !is_transient(it))
}

/// Whether the primitive cannot fail, and takes about as long as reading its operands.
fn is_speculable(primitive: Primitive, operands: &[Expr]) -> bool {
    use Primitive::*;
    let constant = if let Some(Expr::Literal(Literal::Int(constant))) = operands.get(1) {
        Some(*constant)
    } else {
        None
    };
    match primitive {
        IntQuot | IntRem | IntDiv | IntMod | WordQuot | WordRem => {
            constant.is_some_and(|divisor| divisor > 0)
        }
        IntegerAdd | IntegerSub | IntegerEq | IntegerNe | IntegerLt | IntegerLe => true,
        IntegerQuot | IntegerRem | IntegerDiv | IntegerMod => constant.is_some_and(|divisor| divisor > 0),
        // A chain of squarings that nobody needs would not end.
        IntegerMul => constant.is_some(),
        IntegerToDouble => constant == Some(0),
        _ => primitive.purity() == Purity::Cheap || is_transcendental(primitive),
    }
}

fn is_transcendental(primitive: Primitive) -> bool {
    use Primitive::*;
    matches!(primitive, DoubleExp | DoubleLog | DoubleSin | DoubleCos | DoubleTan | DoubleAtan | DoublePow)
}
