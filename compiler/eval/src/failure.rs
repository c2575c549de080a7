//! Where FAIL can go.
//!
//! `e [] others` must wait for the value of `e` to see whether it is FAIL. Taken literally, no call in an
//! equation would be a tail call, and every argument would stay alive for the equations that follow. But
//! in most programs FAIL only ever passes straight from a pattern to its fatbar. Then the text of `e` shows
//! when it can no longer fail, and the machine forgets the other alternatives at that point.

use gmc_enriched::{Binding, Dialect, Expr, Pattern, Program};

/// What is known of FAIL in one program.
#[derive(Clone, Copy)]
pub(crate) struct Failures {
    dialect: Dialect,
    /// Whether a variable or a call may turn out to be FAIL.
    are_values: bool,
}

impl Failures {
    pub fn of(program: &Program) -> Failures {
        let known = Failures { dialect: program.dialect, are_values: false };
        let mut bodies = program.definitions.iter().map(|definition| &definition.body);
        let are_values = known.dialect == Dialect::Untyped && bodies.any(|body| known.escape(body, 0, false));
        Failures { are_values, ..known }
    }

    /// Whether the expression's value may be FAIL.
    pub fn are_possible(self, mut expr: &Expr) -> bool {
        if self.are_values {
            return true;
        }
        let mut supplied = 0;
        loop {
            expr = match expr {
                Expr::Fail => return true,
                Expr::Apply(function, arguments) => {
                    supplied += arguments.len();
                    function
                }
                Expr::Lambda(patterns, body) => {
                    if patterns.iter().take(supplied).any(|pattern| self.is_refutable(pattern)) {
                        return true;
                    }
                    let Some(left) = supplied.checked_sub(patterns.len()) else { return false };
                    supplied = left;
                    body
                }
                Expr::Let(_, body) | Expr::Letrec(_, body) | Expr::At(_, body) => body,
                Expr::Fatbar(alternatives) => &alternatives[alternatives.len() - 1],
                _ => return false,
            };
        }
    }

    /// Whether a FAIL that arises in the expression can go anywhere but to a fatbar. The expression has
    /// `supplied` arguments, and `is_tested` if a fatbar waits for the result.
    fn escape(self, expr: &Expr, supplied: usize, is_tested: bool) -> bool {
        let from_value = |expr: &Expr| self.escape(expr, 0, false);
        let from_binding = |Binding { pattern, value, mismatch }: &Binding| {
            from_value(value) || mismatch.as_ref().map_or(self.is_refutable(pattern), from_value)
        };
        match expr {
            Expr::Fail => !is_tested,
            Expr::At(_, call) => self.escape(call, supplied, is_tested),
            Expr::Apply(function, arguments) => {
                self.escape(function, supplied + arguments.len(), is_tested)
                    || arguments.iter().any(from_value)
            }
            Expr::Lambda(patterns, body) => {
                let mut untested = patterns.iter().skip(if is_tested { supplied } else { 0 });
                let left = supplied.checked_sub(patterns.len());
                untested.any(|pattern| self.is_refutable(pattern))
                    || self.escape(body, left.unwrap_or(0), is_tested && left.is_some())
            }
            Expr::Let(binding, body) => from_binding(binding) || self.escape(body, supplied, is_tested),
            Expr::Letrec(bindings, body) => {
                bindings.iter().any(from_binding) || self.escape(body, supplied, is_tested)
            }
            Expr::Fatbar(alternatives) => alternatives.split_last().is_some_and(|(last, others)| {
                others.iter().any(|other| self.escape(other, 0, true))
                    || self.escape(last, supplied, is_tested)
            }),
            _ => false,
        }
    }

    fn is_refutable(self, pattern: &Pattern) -> bool {
        match pattern {
            Pattern::Constant(_) => true,
            Pattern::Sum(constructor, _) if constructor.siblings > 1 || self.dialect == Dialect::Untyped => {
                true
            }
            Pattern::Lazy(..) => false,
            _ => pattern.children().iter().any(|child| self.is_refutable(child)),
        }
    }
}
