//! Lazy bindings: let, letrec and lazy patterns.
//!
//! Each variable of a pattern becomes a suspended selection, which the collector can carry out, so that
//! one part of a value does not keep the others alive. A pattern that may fail, or that evaluates more
//! than its root, is first checked for conformality as a whole.
//!
//! ```text
//! let (a, b) = e     ⇒   let v = e; a = SEL-1 v; b = SEL-2 v
//! let (x : xs) = e   ⇒   let v = (case e of x : xs → (x, xs); _ → ERROR); x = SEL-1 v; xs = SEL-2 v
//! ```

use gmc_enriched::{self as enriched, Binding, Con, Constructor, Dialect, Local, Pattern};
use gmc_source::symbol;
use rustc_hash::FxHashMap;

use super::rows::{Row, Rows, Subject};
use super::{Handler, Lowerer, is_plain};
use crate::{Arm, Expr, Test, Var, components};

/// Records which bindings of the enclosing letrecs are mentioned, as lowering goes. Walking each value
/// afterwards would take quadratic time on nested letrecs.
#[derive(Default)]
pub(super) struct Dependencies {
    /// For each variable, the depth of its letrec and the index of its binding there.
    owners: FxHashMap<Var, (usize, usize)>,
    /// For each letrec, the bindings that the one being lowered has mentioned.
    mentioned: Vec<Vec<usize>>,
}

impl Dependencies {
    pub fn mention(&mut self, variable: Var) {
        if let Some(&(depth, binding)) = self.owners.get(&variable) {
            self.mentioned[depth].push(binding);
        }
    }
}

type SimpleBindings = Vec<(Var, Expr)>;

impl Lowerer {
    pub(super) fn let_binding(&mut self, binding: &Binding, body: &enriched::Expr, handler: Handler) -> Expr {
        let value = self.value(&binding.value);
        let bound = self.declare(&binding.pattern);
        let bindings = self.destructure(&binding.pattern, value, binding.mismatch.as_ref(), &bound);
        let body = self.in_scope(&bound, |lowerer| lowerer.expr(body, handler));
        self.nest(bindings, body)
    }

    pub(super) fn letrec(&mut self, bindings: &[Binding], body: &enriched::Expr, handler: Handler) -> Expr {
        let declared: Vec<_> = bindings.iter().map(|binding| self.declare(&binding.pattern)).collect();
        self.in_scope(&declared.concat(), |lowerer| {
            let (mut lowered, uses) = lowerer.letrec_values(bindings, &declared);
            let body = lowerer.expr(body, handler);
            components(&uses).into_iter().rev().fold(body, |body, component| {
                let members = component.members.iter();
                let group = members.flat_map(|&member| std::mem::take(&mut lowered[member])).collect();
                if component.recursive { Expr::letrec(group, body) } else { lowerer.nest(group, body) }
            })
        })
    }

    /// What each binding is lowered to, and the indices of the bindings that it uses.
    fn letrec_values(
        &mut self,
        bindings: &[Binding],
        declared: &[Vec<(Local, Var)>],
    ) -> (Vec<SimpleBindings>, Vec<Vec<usize>>) {
        let depth = self.dependencies.mentioned.len();
        self.dependencies.mentioned.push(Vec::new());
        for (index, bound) in declared.iter().enumerate() {
            self.dependencies.owners.extend(bound.iter().map(|&(_, variable)| (variable, (depth, index))));
        }
        let lowered = bindings.iter().zip(declared).map(|(binding, bound)| {
            let value = self.value(&binding.value);
            let lowered = self.destructure(&binding.pattern, value, binding.mismatch.as_ref(), bound);
            (lowered, std::mem::take(&mut self.dependencies.mentioned[depth]))
        });
        let lowered = lowered.unzip();
        self.dependencies.mentioned.pop();
        for (_, variable) in declared.iter().flatten() {
            self.dependencies.owners.remove(variable);
        }
        lowered
    }

    /// A new variable for each of the pattern's, from left to right.
    pub(super) fn declare(&mut self, pattern: &Pattern) -> Vec<(Local, Var)> {
        pattern.variables().into_iter().map(|local| (local, self.supply.variable(local.name))).collect()
    }

    /// The simple bindings, each after those it uses, that bind the declared variables of the pattern.
    pub(super) fn destructure(
        &mut self,
        pattern: &Pattern,
        value: Expr,
        mismatch: Option<&enriched::Expr>,
        declared: &[(Local, Var)],
    ) -> SimpleBindings {
        let mut variables = declared.iter().map(|&(_, variable)| variable);
        let mut bindings = Vec::new();
        if self.needs_only_selection(pattern) {
            self.select_variables(pattern, value, &mut variables, &mut bindings);
        } else if let [(_, only)] = declared {
            bindings.push((*only, self.conform(pattern, value, mismatch)));
        } else if !declared.is_empty() {
            let checked = self.supply.variable(symbol!("checked"));
            let tuple = Constructor::tuple(declared.len());
            bindings.push((checked, self.conform(pattern, value, mismatch)));
            bindings.extend(
                variables.zip(0..).map(|(variable, index)| (variable, self.select(&tuple, index, checked))),
            );
        }
        bindings
    }

    /// Whether selecting one variable does all that matching the whole pattern would.
    fn needs_only_selection(&self, pattern: &Pattern) -> bool {
        match pattern {
            Pattern::Sum(constructor, fields) => {
                self.dialect == Dialect::Typed
                    && constructor.siblings == 1
                    && fields.iter().all(is_lazy_product)
            }
            _ => is_lazy_product(pattern),
        }
    }

    fn select_variables(
        &mut self,
        pattern: &Pattern,
        value: Expr,
        variables: &mut impl Iterator<Item = Var>,
        bindings: &mut Vec<(Var, Expr)>,
    ) {
        match pattern {
            Pattern::Sum(constructor, fields) | Pattern::Product(constructor, fields) => {
                let whole = if let Expr::Var(whole) = value {
                    whole
                } else {
                    let whole = self.variable_for(pattern);
                    bindings.push((whole, value));
                    whole
                };
                for (index, field) in
                    fields.iter().enumerate().filter(|(_, field)| **field != Pattern::Wildcard)
                {
                    let selection = self.select(constructor, index, whole);
                    self.select_variables(field, selection, variables, bindings);
                }
            }
            Pattern::Variable(_) => bindings.extend(variables.next().map(|variable| (variable, value))),
            _ => {}
        }
    }

    /// Matches the whole pattern, and gives the tuple of its variables, or the only one.
    fn conform(&mut self, pattern: &Pattern, value: Expr, mismatch: Option<&enriched::Expr>) -> Expr {
        let gather = |mut parts: Vec<enriched::Expr>| match parts.len() {
            1 => parts.remove(0),
            arity => enriched::Expr::Constructor(Constructor::tuple(arity)).apply(parts),
        };
        let locals = pattern.variables();
        let matched = gather(locals.iter().copied().map(enriched::Expr::Local).collect());
        let failed = gather(vec![enriched::Expr::Local(locals[0]); locals.len()]);
        let failure = Pattern::Variable(locals[0]);

        let subject = self.variable_for(pattern);
        let mut rows =
            Rows::from([Row::new([(Subject::Variable(subject), pattern)].into_iter(), &[], &matched)]);
        rows.extend(
            mismatch.map(|mismatch| {
                Row::new([(Subject::Argument(mismatch), &failure)].into_iter(), &[], &failed)
            }),
        );
        // A variable that is bound to FAIL has matched all the same.
        rows[0].is_final = true;
        let body = self.match_rows(rows, None);
        self.bind_subject(subject, value, body)
    }

    /// `case whole of constructor … x … → x`
    pub(super) fn select(&mut self, constructor: &Con, index: usize, whole: Var) -> Expr {
        let fields: Vec<Var> =
            (0..constructor.arity()).map(|_| self.supply.variable(symbol!("field"))).collect();
        let arm =
            Arm { test: Test::Constructor(constructor.clone()), body: Expr::Var(fields[index]), fields };
        self.case_on(whole, vec![arm], None)
    }
}

fn is_lazy_product(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Product(_, fields) => fields.iter().all(is_lazy_product),
        _ => is_plain(pattern),
    }
}
