//! Which suspensions are computed at once, and how.

use gmachine_bytecode::{Primitive, Purity};
use gmc_core::{Case, Expr, Test};
use gmc_enriched::Literal;
use gmc_source::symbol;

use super::{Readiness, Speculator};
use crate::forms::{Binding, branches, first_constructor, is_transient};

/// Building, entering and updating a thunk costs about this many simple operations.
const BUDGET: usize = 12;
const ALLOCATION_COST: usize = 4;
const TRANSCENDENTAL_COST: usize = 4;

/// No more is moved out of one expression, so that a long list takes no huge frame.
const MAX_EARLY_BINDINGS: usize = 32;

impl Speculator<'_> {
    /// Rewrites a suspended expression, and moves what of it is to be computed at once to `early`.
    pub(super) fn suspension(&mut self, expr: &mut Expr, early: &mut Vec<Binding>) -> Readiness {
        if let Expr::Construct(_, fields) = expr {
            self.suspensions(fields, early);
            return Readiness::Evaluated;
        }
        self.visit(expr);
        let mark = self.trail.len();
        let is_worthwhile = early.len() < MAX_EARLY_BINDINGS && self.is_total(expr, true, &mut { BUDGET });
        self.forget(mark);
        if is_worthwhile {
            *expr = self.hoist(expr.take(), early);
        }
        self.readiness(expr)
    }

    pub(super) fn suspensions(&mut self, exprs: &mut [Expr], early: &mut Vec<Binding>) {
        for expr in exprs {
            self.suspension(expr, early);
        }
    }

    fn readiness(&self, expr: &Expr) -> Readiness {
        let is_value = match expr {
            Expr::Var(variable) if self.callees.parameters[*variable].is_empty() => {
                return self.known[*variable];
            }
            Expr::Var(_) | Expr::Literal(_) | Expr::Lambda(..) | Expr::Construct(..) => true,
            Expr::Global(global) => {
                self.globals.get(*global).is_some_and(|it| it.arity() > 0 || it.value.is_some())
            }
            Expr::Apply(function, arguments) => arguments.len() < self.arity(function),
            _ => false,
        };
        if is_value { Readiness::Evaluated } else { Readiness::Unknown }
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
    fn is_total(&mut self, expr: &Expr, may_stay_lazy: bool, budget: &mut usize) -> bool {
        let cost = match expr {
            Expr::Primitive(primitive, _) if is_transcendental(*primitive) => TRANSCENDENTAL_COST,
 Expr::Primitive(..) => 1,
            Expr::Case(case) => usize::from(!case.arms.is_empty()),
            Expr::Let(..) => ALLOCATION_COST,
            Expr::Construct(_, fields) => {
                ALLOCATION_COST * fields.iter().filter(|field| !field.is_atom()).count()
            }
            _ => 0,
        };
        let Some(rest) = budget.checked_sub(cost) else { return false };
        *budget = rest;
        match expr {
            Expr::Primitive(primitive, operands) => {
                is_speculable(*primitive, operands)
                    && operands.iter().all(|operand| self.is_total(operand, false, budget))
            }
            Expr::Case(case) => {
                if !is_exhaustive(case) || !self.is_total(&case.scrutinee, false, budget) {
                    return false;
                }
                self.learn_from(case);
                let may_stay_lazy = may_stay_lazy && branches(case).count() == 1;
                branches(case).all(|body| self.is_total(body, may_stay_lazy, budget))
            }
            Expr::Let(_, _, body) => {
                !matches!(**body, Expr::Apply(..)) && self.is_total(body, may_stay_lazy, budget)
            }
            Expr::Apply(function, arguments) if may_stay_lazy && arguments.len() >= self.arity(function) => {
                function.is_atom()
                    && arguments.len() == self.arity(function).max(1)
                    && arguments.iter().all(Expr::is_atom)
            }
            _ => may_stay_lazy && expr.is_atom() || self.readiness(expr) > Readiness::Unknown,
        }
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
                let Case { scrutinee, binder, mut arms, default } = *case;
                let (binding, body) = match (arms.pop(), default) {
                    (Some(gmc_core::Arm { test: Test::Constructor(constructor), fields, body }), _) => {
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
                self.known[value] = Readiness::Evaluated;
                early.push(Binding::Force(value, expr));
                Expr::Var(value)
            }
            _ => expr,
        }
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
