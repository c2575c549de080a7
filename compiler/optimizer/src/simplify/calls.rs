//! Calls of known functions: inlining, and dropping what awaits one that never returns.
//!
//! ```text
//! fst (a, b)                      ⇒   a
//! case error "no" of True → …     ⇒   error "no"
//! ```

use std::sync::Arc;

use gmc_core::{Expr, Name, Position};

use super::Simplifier;
use super::context::{Context, Frame};
use super::facts::Fact;
use crate::forms::{as_call, under_lets};
use crate::knowledge::{Knowledge, never_returns};
use crate::options::Pass;
use crate::unfolding::{Argument, Site, Unfolding};

impl Simplifier<'_> {
    pub(super) fn global(&mut self, global: Name, context: Context) -> Expr {
        let context = match self.list_function(global, context).or_else(|it| self.vector_function(global, it))
        {
            Ok(rewritten) => return rewritten,
            Err(context) => context,
        };
        let Some(knowledge) = self.globals.get(global) else {
            return self.rebuild(Expr::Global(global), context);
        };
        match &knowledge.value {
            Some(alias) if alias.is_atom() => self.simplify(alias.clone(), context),
            _ => self.call(Expr::Global(global), &knowledge, context),
        }
    }

    /// A mention of a known function, with whatever arguments the context holds. In order of preference:
    /// a call that never returns drops its context, the function is inlined, the call goes to its twin,
    /// or it stays.
    pub(super) fn call(&mut self, function: Expr, callee: &Knowledge, mut context: Context) -> Expr {
        let (supplied, position) = (context.arguments().len(), context.call_position());
        if callee.never_returns && supplied >= callee.arity() {
            let arguments = context.take_arguments(callee.arity());
            return function.apply(self.cold(|this| this.suspended_all(arguments))).at(&position);
        }
        if supplied == 0 || !self.options.runs(Pass::Inlining) {
            return self.rebuild(function, context);
        }
        if let Expr::Global(global) = function
            && supplied >= callee.arity()
            && let Some(lambda) = self.globals.take_single_use(global)
        {
            let mut copy = lambda.fresh_copy(self.supply);
            copy.mark_inlined(&position);
            let copy = self.analysed(copy);
            return self.simplify(copy, context);
        }
        if callee.source.is_some() || callee.unfolding.is_some() {
            let arguments = self.describe_arguments(context.arguments());
            let site = self.site(&context, supplied > callee.arity());
            let mut unfoldings = callee.source.iter().chain(&callee.unfolding);
            if let Some(unfolding) =
                unfoldings.find(|unfolding| unfolding.is_worth_inlining(&arguments, site))
                && self.take_fuel(unfolding.size)
            {
                // The code of a local function is part of the definition at hand already.
                let is_local = matches!(function, Expr::Var(variable) if !self.hints.is_member(variable));
                return self.inline(
                    unfolding,
                    &if is_local { Position::default() } else { position },
                    context,
                );
            }
        }
        match callee.twin.filter(|&twin| supplied >= self.globals.arity(twin)) {
            Some(twin) => self.global(twin, context),
            None => self.rebuild(function, context),
        }
    }

    /// Simplifies a copy of the unfolding, applied to the arguments in the context.
    pub(super) fn inline(&mut self, unfolding: &Unfolding, call: &Position, context: Context) -> Expr {
        let mut lambda = Expr::Lambda(unfolding.parameters.clone(), Box::new(unfolding.body.clone()));
        gmc_core::Renaming::default().apply(&mut lambda, self.supply);
        lambda.mark_inlined(call);
        let lambda = self.analysed(lambda);
        self.simplify(lambda, context)
    }

    /// Takes the fuel for a copy of this size, if there is enough.
    pub(super) fn take_fuel(&mut self, size: usize) -> bool {
        self.fuel.checked_sub(size + 1).map(|rest| *self.fuel = rest).is_some()
    }

    pub(super) fn cold<T>(&mut self, simplify: impl FnOnce(&mut Self) -> T) -> T {
        let was_cold = std::mem::replace(&mut self.is_cold, true);
        let simplified = simplify(self);
        self.is_cold = was_cold;
        simplified
    }

    fn site(&self, context: &Context, has_surplus: bool) -> Site {
        match context.after_arguments() {
            _ if self.is_cold => Site::Cold,
            _ if has_surplus => Site::Strict,
            None if context.is_viewed => Site::Viewed,
            None if context.is_suspended => Site::Suspended,
            Some(Frame::Select(branches)) if !branches.arms.is_empty() => Site::Examined,
            Some(Frame::Fold(_)) => Site::Folded,
            _ => Site::Strict,
        }
    }

    pub(super) fn describe_arguments(&self, arguments: &[Expr]) -> Vec<Argument> {
        arguments.iter().map(|argument| self.describe_argument(argument)).collect()
    }

    fn describe_argument(&self, argument: &Expr) -> Argument {
        let argument = under_lets(self.peek(argument));
        match argument {
            Expr::Lambda(..) => Argument::Function,
            Expr::Literal(_) | Expr::Construct(..) => Argument::Data,
            Expr::Var(variable) => match self.facts.get(*variable) {
                Fact::Unknown | Fact::Evaluated => Argument::Unknown,
                Fact::Constant(_) | Fact::Constructed(_) => Argument::Data,
                Fact::Partial(_) | Fact::Function(_) => Argument::Function,
            },
            _ if as_call(argument).1.len() < self.arity(as_call(argument).0) => Argument::Function,
            Expr::Global(_) if self.knowledge(argument).is_some_and(|it| it.value.is_some()) => {
                Argument::Data
            }
            Expr::Global(_) => Argument::Unknown,
            _ => Argument::Computed,
        }
    }

    /// What is known of a global or of a local function.
    pub(super) fn knowledge(&self, expr: &Expr) -> Option<Arc<Knowledge>> {
        match self.peek(expr) {
            Expr::Global(global) => self.globals.get(*global),
            Expr::Var(variable) => match self.facts.get(*variable) {
                Fact::Function(knowledge) => Some(knowledge.clone()),
                _ => None,
            },
            _ => None,
        }
    }

    fn arity(&self, function: &Expr) -> usize {
        self.knowledge(function).map_or(0, |knowledge| knowledge.arity())
    }

    /// Whether the simplified expression is in weak head normal form.
    pub(super) fn is_value(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Literal(_) | Expr::Lambda(..) | Expr::Construct(..) => true,
            Expr::Var(variable) => variable.is_world || !matches!(self.facts.get(*variable), Fact::Unknown),
            Expr::Global(global) => {
                self.globals.get(*global).is_some_and(|it| it.arity() > 0 || it.value.is_some())
            }
            Expr::Apply(function, arguments, _) => arguments.len() < self.arity(function),
            _ => false,
        }
    }

    pub(super) fn never_returns(&self, expr: &Expr) -> bool {
        never_returns(expr, &|function| self.knowledge(function))
    }
}
