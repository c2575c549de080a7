//! Join points. The context of a join goes into its points and its body, so a jump drops its own.
//!
//! ```text
//! (join j x = a in case c of True → jump j 1; False → b) y
//!   ⇒   join j x = a y in case c of True → jump j 1; False → b y
//! ```

use std::rc::Rc;

use gmc_core::{Expr, Join, JoinPoint, Label, Position};
use gmc_enriched::Role;

use super::Simplifier;
use super::context::Context;
use crate::forms::wrap;
use crate::unfolding::{Site, Unfolding};

/// A jump is cheap, so a larger point is inlined only for the sake of a known argument.
const MAX_INLINED_SIZE: usize = 3;

pub(super) enum Point {
    /// It is jumped to once, and is still unsimplified.
    Moved(JoinPoint),
    Small(Rc<Unfolding>),
}

impl Simplifier<'_> {
    pub(super) fn join(&mut self, join: Join, context: Context) -> Expr {
        let Join { mut points, recursive, body } = join;
        let occurrence = self.occurrences.get(points[0].label);
        // Inside a loop, the code after it would seem to run many times.
        if !recursive && occurrence.count == 1 && !occurrence.is_under_lambda {
            let point = points.remove(0);
            let label = point.label;
            self.points[label] = Some(Box::new(Point::Moved(point)));
            return self.simplify(body, context);
        }
        self.branching(context, |this, shared| {
            for point in &mut points {
                this.declare_parameters(&point.parameters);
                let context = this.copy_context(shared);
                point.body = this.simplify(point.body.take(), context);
                if !recursive
                    && let Some(unfolding) = Unfolding::new(&point.parameters, &point.body, Role::Plain)
                {
                    this.points[point.label] = Some(Box::new(Point::Small(Rc::new(unfolding))));
                }
            }
            let context = this.copy_context(shared);
            Expr::Join(Box::new(Join { points, recursive, body: this.simplify(body, context) }))
        })
    }

    pub(super) fn jump(&mut self, label: Label, arguments: Vec<Expr>, context: Context) -> Expr {
        if let Some(Point::Small(unfolding)) = self.points[label].as_deref() {
            let (unfolding, known) = (unfolding.clone(), self.describe_arguments(&arguments));
            let gains = unfolding.gains_from(&known) && unfolding.is_worth_inlining(&known, Site::Strict);
            if (unfolding.size <= MAX_INLINED_SIZE || gains) && self.take_fuel(unfolding.size) {
                let mut context = Context::default();
                context.push_arguments(arguments, Position::default());
                return self.inline(&unfolding, &Position::default(), context);
            }
        } else if let Some(Point::Moved(point)) = self.points[label].take().map(|point| *point) {
            let mut bindings = Vec::new();
            for (parameter, argument) in point.parameters.into_iter().zip(arguments) {
                self.bind(parameter, argument, &mut bindings);
            }
            return wrap(bindings, self.simplify(point.body, context));
        }
        Expr::Jump(label, self.suspended_all(arguments))
    }
}
