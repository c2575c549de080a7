//! How a context is shared among the branches of a case.
//!
//! The context of a case goes into each of its branches. To keep the copies small, arguments are first
//! named, and large arms become join points.
//!
//! ```text
//! case (case a of A → True; B → y) of True → big; False → 0
//!   ⇒   join j = big in case a of A → jump j; B → case y of True → jump j; False → 0
//! ```

use gmc_core::{Expr, JoinPoint, Position, Test, Var};

use super::context::{Branches, Context, Frame};
use super::{Replacement, Simplifier};
use crate::forms::{Binding, variables, wrap};
use crate::unfolding::size_within;

/// A case with more arms is not copied into the branches of its scrutinee.
const MAX_SHARED_ARMS: usize = 12;

/// A larger arm becomes a join point.
const MAX_COPIED_ARM_SIZE: usize = 4;

/// A context that may be copied.
#[derive(Default)]
pub(super) struct Shared {
    /// Atoms.
    arguments: Vec<Expr>,
    position: Position,
    /// A case, whose scrutinee means nothing.
    case: Option<Expr>,
}

impl Frame {
    /// A fold cannot be made small.
    fn is_worth_sharing(&self) -> bool {
        match self {
            Frame::Apply(..) => true,
            Frame::Select(branches) => branches.arms.len() <= MAX_SHARED_ARMS,
            Frame::Fold(_) => false,
        }
    }
}

impl Simplifier<'_> {
    /// Lets `build` make an expression of several branches, each in a copy of the inner part of the
    /// context, and puts that in the outer part.
    pub(super) fn branching(
        &mut self,
        mut context: Context,
        build: impl FnOnce(&mut Self, &Shared) -> Expr,
    ) -> Expr {
        let outer =
            context.frames.iter().rposition(|frame| !frame.is_worth_sharing()).map_or(0, |last| last + 1);
        let mut bindings = Vec::new();
        let mut shared = Shared::default();
        for frame in context.frames.split_off(outer) {
            self.share(frame, &mut shared, &mut bindings);
        }
        let expr = wrap(bindings, build(self, &shared));
        self.rebuild(expr, context)
    }

    pub(super) fn copy_context(&mut self, shared: &Shared) -> Context {
        let mut context = Context::default();
        if let Some(case) = &shared.case {
            let copy = case.fresh_copy(self.supply);
            if let Expr::Case(case) = self.analysed(copy) {
                let branches = Branches {
                    binder: case.binder,
                    arms: case.arms,
                    default: case.default,
                    is_shared: true,
                    position: case.position,
                };
                context.push(Frame::Select(Box::new(branches)));
            }
        }
        context.push_arguments(shared.arguments.clone(), shared.position.clone());
        context
    }

    /// Adds a frame inside those that are shared already.
    fn share(&mut self, frame: Frame, shared: &mut Shared, bindings: &mut Vec<Binding>) {
        match frame {
            Frame::Apply(arguments, position) => {
                shared.position = position;
                let simplified = self.suspended_all(arguments);
                let atoms = simplified.into_iter().map(|argument| self.name(argument, bindings));
                shared.arguments = atoms.chain(std::mem::take(&mut shared.arguments)).collect();
            }
            Frame::Select(branches) => {
                let Branches { binder, mut arms, mut default, is_shared, position } = *branches;
                if !is_shared {
                    self.has_progressed = true;
                    for arm in &mut arms {
                        let mut bound = arm.fields.clone();
                        if let Test::Constructor(constructor) = &arm.test {
                            for (it, &strict) in bound.iter_mut().zip(&constructor.strict) {
                                it.is_evaluated = strict;
                            }
                        }
                        arm.body = self.share_arm(binder, bound, arm.body.take(), shared, bindings);
                    }
                    default = default.map(|body| self.share_arm(binder, Vec::new(), body, shared, bindings));
                }
                let case = Expr::case(Expr::int(0), binder, arms, default).at(&position);
                *shared = Shared { case: Some(case), ..Shared::default() };
            }
            Frame::Fold(_) => unreachable!("a fold is never shared"),
        }
    }

    /// Simplifies an arm in the outer frames, and gives a small expression that does the same.
    fn share_arm(
        &mut self,
        binder: Var,
        mut bound: Vec<Var>,
        body: Expr,
        outer: &Shared,
        bindings: &mut Vec<Binding>,
    ) -> Expr {
        bound.retain(|&variable| !self.occurrences.get(variable).is_dead());
        let mut arguments = variables(&bound);
        // Every arm sees the same binder, but each join point needs a variable of its own for it.
        let own = Var { is_evaluated: true, ..self.supply.like(binder) };
        let uses_binder = !self.occurrences.get(binder).is_dead();
        if uses_binder {
            self.replace(binder, Replacement::Atom(Expr::Var(own)));
            bound.push(own);
            arguments.push(Expr::Var(binder));
        }
        self.declare_parameters(&bound);
        let context = self.copy_context(outer);
        let mut body = self.simplify(body, context);
        let is_plain_jump = matches!(&body, Expr::Jump(_, arguments) if arguments.iter().all(Expr::is_atom));
        if is_plain_jump || size_within(&body, MAX_COPIED_ARM_SIZE).is_some() {
            body.rewrite(&mut |expr| {
                if *expr == Expr::Var(own) {
                    *expr = Expr::Var(binder);
                }
            });
            return body;
        }
        let label = self.supply.label();
        bindings.push(Binding::Join(JoinPoint { label, parameters: bound, body }));
        Expr::Jump(label, arguments)
    }
}
