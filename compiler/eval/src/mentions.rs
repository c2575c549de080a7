//! The free variables of a piece of code, which are all that it can still ask of its scope.

use gmc_enriched::{Binding, Expr, Local, Pattern};
use gmc_source::Global;
use rustc_hash::{FxHashMap, FxHashSet};

/// What some patterns, and the expression under them, mention without binding it.
#[derive(Default)]
pub(crate) struct Mentions {
    pub locals: FxHashSet<Local>,
    pub globals: FxHashSet<Global>,
}

impl Mentions {
    pub fn of(patterns: &[Pattern], body: Option<&Expr>) -> Mentions {
        let mut walk = Walk::default();
        walk.under(patterns, body);
        walk.found
    }
}

#[derive(Default)]
struct Walk {
    found: Mentions,
    /// The variables that are bound at this point, the innermost last.
    binders: Vec<Local>,
    /// How often each is among them.
    counts: FxHashMap<Local, usize>,
}

impl Walk {
    fn expr(&mut self, expr: &Expr) {
        let outer = self.binders.len();
        match expr {
            Expr::Local(variable) if self.counts.get(variable).is_none_or(|&count| count == 0) => {
                self.found.locals.insert(*variable);
            }
            Expr::Global(global) => {
                self.found.globals.insert(*global);
            }
            Expr::Apply(function, arguments) => {
                self.expr(function);
                for (index, argument) in arguments.iter().enumerate() {
                    if !(matches!(argument, Expr::Local(_)) && is_ignored(function, index)) {
                        self.expr(argument);
                    }
                }
            }
            Expr::Lambda(patterns, body) => self.under(patterns, Some(body)),
            Expr::Let(binding, body) => {
                self.binding(binding);
                self.expr(body);
            }
            Expr::Letrec(bindings, body) => {
                for variable in bindings.iter().flat_map(|binding| binding.pattern.variables()) {
                    self.bind(variable);
                }
                for binding in bindings {
                    self.binding(binding);
                }
                self.expr(body);
            }
            _ => expr.for_each_child(&mut |child| self.expr(child)),
        }
        for variable in self.binders.drain(outer..) {
            self.counts.entry(variable).and_modify(|count| *count -= 1);
        }
    }

    fn under(&mut self, patterns: &[Pattern], body: Option<&Expr>) {
        for pattern in patterns {
            self.pattern(pattern);
        }
        if let Some(body) = body {
            self.expr(body);
        }
    }

    fn binding(&mut self, Binding { pattern, value, mismatch }: &Binding) {
        self.expr(value);
        if let Some(mismatch) = mismatch {
            self.expr(mismatch);
        }
        self.pattern(pattern);
    }

    fn pattern(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Variable(variable) | Pattern::As(variable, _) => self.bind(*variable),
            Pattern::Lazy(_, expr) | Pattern::View(expr, _) => self.expr(expr),
            _ => {}
        }
        self.under(pattern.children(), None);
    }

    fn bind(&mut self, variable: Local) {
        self.binders.push(variable);
        *self.counts.entry(variable).or_default() += 1;
    }
}

/// An equation `f _ = e` stands as `(λ_. e) v`, which names the argument but has no use for it.
fn is_ignored(function: &Expr, index: usize) -> bool {
    matches!(function, Expr::Lambda(patterns, _) if matches!(patterns.get(index), Some(Pattern::Wildcard)))
}
