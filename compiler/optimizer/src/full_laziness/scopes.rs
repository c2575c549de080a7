//! The binding places and the loops that the walk is in, and how far out of them an expression can go.

use gmc_core::{Expr, Var};

use super::{Destination, Floater, Loop, Summary};

/// A branch of more nodes is taken to go round its loop again.
const MAX_EXIT_NODES: usize = 200;

impl Floater<'_> {
    pub(super) fn enter(&mut self) {
        self.depth += 1;
    }

    pub(super) fn declare(&mut self, variable: Var) {
        let entry = &mut self.variables[variable];
        (entry.depth, entry.needs) = (self.depth, self.depth);
    }

    /// Leaves the innermost binding place.
    pub(super) fn leave(&mut self, summary: &mut Summary) {
        self.depth -= 1;
        while summary.deepest() > self.depth {
            summary.needs.pop();
        }
    }

    /// Begins a loop that goes round by mentioning one of these variables. With none, every branch counts.
    pub(super) fn begin_loop(&mut self, repeaters: &[Var]) {
        self.enter();
        for &variable in repeaters {
            self.variables[variable].repeats = Some(self.loops.len());
        }
        let has_exits = !repeaters.is_empty();
        self.loops.push(Loop {
            outside: self.depth,
            arrivals: Vec::new(),
            was_running: self.running,
            has_exits,
        });
        self.running = self.loops.len();
    }

    /// Gives what has moved out of it.
    pub(super) fn end_loop(&mut self, summary: &mut Summary) -> Vec<(Var, Expr)> {
        self.leave(summary);
        let Loop { arrivals, was_running, .. } = self.loops.pop().expect("a loop has begun");
        self.running = was_running;
        summary.is_costly |= !arrivals.is_empty();
        arrivals
    }

    /// Whether the expression may go round the loop again.
    pub(super) fn goes_round(&self, expr: &Expr, index: usize) -> bool {
        fn search(expr: &Expr, repeats: &impl Fn(&Expr) -> bool, steps: &mut usize) -> bool {
            *steps += 1;
            let mut found = *steps > MAX_EXIT_NODES || repeats(expr);
            if !found {
                expr.for_each_child(&mut |child| found = found || search(child, repeats, steps));
            }
            found
        }
        let repeats = |expr: &Expr| match expr {
            Expr::Var(variable) => self.variables[*variable].repeats == Some(index),
            Expr::Jump(label, _) => self.variables[*label].repeats == Some(index),
            _ => false,
        };
        !self.loops[index].has_exits || search(expr, &repeats, &mut 0)
    }

    pub(super) fn destination(&self, summary: &Summary) -> Destination {
        let deepest = summary.deepest();
        match self.loops.partition_point(|it| it.outside < deepest) {
            _ if deepest == 0 && self.is_repeated => Destination::Top,
            index if index < self.running => Destination::Outside(index),
            _ => Destination::Nowhere,
        }
    }
}
