//! Vector fusion. The library's operations make a vector as `stored store stream`, and use one as
//! `viewed direct fused vector`, which means `direct vector`. Where the two meet, no vector is made.
//!
//! ```text
//! viewed direct fused (stored store stream)   ⇒   fused stream
//! ```
//!
//! In the early phase, the markers and the functions that examine streams are not inlined, so that an operation
//! stays small until it has met its neighbours. In the middle phase they all are, and each then sees the
//! constructor of its stream.

use gmc_core::{Expr, Name};

use super::Simplifier;
use super::context::Context;
use crate::forms::{as_call, peel_lets, under_lets, wrap};
use crate::known::vector;
use crate::options::{Pass, Phase};

impl Simplifier<'_> {
    /// Rewrites a mention of a function on streams. For anything else it gives back the context.
    pub(super) fn vector_function(&mut self, global: Name, mut context: Context) -> Result<Expr, Context> {
        if self.phase != Phase::Early || !vector::waits(global.source) || !self.options.runs(Pass::Fusion) {
            return Err(context);
        }
        if global != vector::viewed() || context.arguments().len() < 3 {
            return Ok(self.rebuild(Expr::Global(global), context));
        }
        let position = context.call_position();
        let mut arguments = context.take_arguments(3);
        let subject =
            self.simplify(arguments[2].take(), Context { is_viewed: true, ..Context::suspension() });
        let fused = self.suspended(arguments[1].take());
        if !matches!(as_call(under_lets(&subject)), (Expr::Global(head), [_, _]) if *head == vector::stored())
        {
            let call = Expr::Global(global).apply([self.suspended(arguments[0].take()), fused, subject]);
            return Ok(self.rebuild(call.at(&position), context));
        }
        let mut bindings = Vec::new();
        let Expr::Apply(_, mut parts, _) = peel_lets(subject, &mut bindings) else {
            unreachable!("it was just seen to be a call")
        };
        self.has_progressed = true;
        Ok(wrap(bindings, self.rebuild(fused.apply(parts.pop()).at(&position), context)))
    }
}
