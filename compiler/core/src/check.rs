//! Checks the invariants of core that can be seen within one definition.

use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Case, Definition, Expr, Join, Label, Name, Test, Var};

/// A broken invariant, which is a bug in the pass that ran last.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Violation {
    pub definition: Name,
    pub problem: String,
}

/// Finds the first broken invariant of the definition.
pub fn check(definition: &Definition) -> Result<(), Violation> {
    let outcome = Checker::default().named(&definition.body);
    outcome.map_err(|problem| Violation { definition: definition.name, problem })
}

type Checked = Result<(), String>;

/// Names a set of expressions that are in tail position with respect to one another.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Tail {
    number: usize,
    ends_named_function: bool,
}

#[derive(Default)]
struct Checker {
    /// For every variable met so far, whether it is in scope.
    variables: FxHashMap<Var, bool>,
    seen_labels: FxHashSet<Label>,
    /// The arity of each label in scope, and where it may be jumped from.
    labels: FxHashMap<Label, (usize, Tail)>,
    tails: usize,
}

fn require(holds: bool, problem: impl FnOnce() -> String) -> Checked {
    if holds { Ok(()) } else { Err(problem()) }
}

impl Checker {
    fn expr(&mut self, expr: &Expr, tail: Tail) -> Checked {
        match expr {
            Expr::Var(variable) => {
                require(self.variables.get(variable) == Some(&true), || format!("{variable} is out of scope"))
            }
            Expr::Global(_) | Expr::Literal(_) => Ok(()),
            Expr::Apply(function, arguments, _) => {
                require(!arguments.is_empty(), || "an application has no argument".into())?;
                self.inner(function)?;
                self.all(arguments)
            }
            Expr::Lambda(parameters, body) => self.lambda(parameters, body, false),
            Expr::Construct(constructor, fields) => {
                require(fields.len() == constructor.arity(), || {
                    format!("{} is not saturated", constructor.name)
                })?;
                self.all(fields)
            }
            Expr::Primitive(primitive, operands, _) => {
                let arity = primitive.arity() + usize::from(primitive.has_effect());
                require(operands.len() == arity, || format!("{} is not saturated", primitive.name()))?;
                self.all(operands)
            }
            Expr::Let(variable, value, body) => {
                self.named(value)?;
                self.under(&[*variable], body, tail)
            }
            Expr::Letrec(bindings, body) => {
                let variables: Vec<Var> = bindings.iter().map(|(variable, _)| *variable).collect();
                self.binding(&variables, |checker| {
                    bindings.iter().try_for_each(|(_, value)| checker.named(value))?;
                    checker.expr(body, tail)
                })
            }
            Expr::Case(case) => {
                self.inner(&case.scrutinee)?;
                self.binding(&[case.binder], |checker| checker.arms(case, tail))
            }
            Expr::Join(join) => self.join(join, tail),
            Expr::Jump(label, arguments) => {
                let &(arity, home) =
                    self.labels.get(label).ok_or_else(|| format!("{label} is out of scope"))?;
                require(home == tail, || format!("a jump to {label} is not in tail position"))?;
                require(arity == arguments.len(), || format!("a jump to {label} is not saturated"))?;
                self.all(arguments)
            }
            Expr::Run(world, body) => {
                require(world.is_world, || format!("{world} is bound by run, but is no token"))?;
                self.under(&[*world], body, tail)
            }
            Expr::Results(results) => {
                require(results.len() > 1, || "there are fewer than two results".into())?;
                require(tail.ends_named_function, || {
                    "results are not at the end of a named function".into()
                })?;
                self.all(results)
            }
            Expr::Receive(variables, call, body) => {
                let is_call = matches!(&**call, Expr::Apply(function, _, _) if matches!(**function, Expr::Global(_) | Expr::Var(_)));
                require(is_call, || {
                    "results are received from what is not a call of a named function".into()
                })?;
                self.inner(call)?;
                self.under(variables, body, tail)
            }
        }
    }

    fn arms(&mut self, case: &Case, tail: Tail) -> Checked {
        let mut tests = FxHashSet::default();
        for arm in &case.arms {
            let kind = std::mem::discriminant;
            let arity = match &arm.test {
                Test::Constructor(constructor) => constructor.arity(),
                Test::Int(_) => 0,
            };
            require(kind(&arm.test) == kind(&case.arms[0].test), || "a case mixes kinds of test".into())?;
            require(tests.insert(&arm.test), || format!("a case has two arms for {}", arm.test))?;
            require(arm.fields.len() == arity, || format!("the arm for {} has the wrong fields", arm.test))?;
            self.under(&arm.fields, &arm.body, tail)?;
        }
        case.default.iter().try_for_each(|default| self.expr(default, tail))
    }

    fn join(&mut self, join: &Join, tail: Tail) -> Checked {
        require(join.recursive || join.points.len() == 1, || "a plain join has not one point".into())?;
        let points = |checker: &mut Checker| {
            join.points.iter().try_for_each(|point| checker.under(&point.parameters, &point.body, tail))
        };
        if !join.recursive {
            points(self)?;
        }
        for point in &join.points {
            require(self.seen_labels.insert(point.label), || format!("{} is bound twice", point.label))?;
            self.labels.insert(point.label, (point.parameters.len(), tail));
        }
        if join.recursive {
            points(self)?;
        }
        self.expr(&join.body, tail)?;
        for point in &join.points {
            self.labels.remove(&point.label);
        }
        Ok(())
    }

    fn all(&mut self, exprs: &[Expr]) -> Checked {
        exprs.iter().try_for_each(|expr| self.inner(expr))
    }

    /// Checks an expression that is not in tail position.
    fn inner(&mut self, expr: &Expr) -> Checked {
        let tail = self.new_tail(false);
        self.expr(expr, tail)
    }

    /// Checks the value of a definition or a let.
    fn named(&mut self, value: &Expr) -> Checked {
        match value {
            Expr::Lambda(parameters, body) => self.lambda(parameters, body, true),
            _ => self.inner(value),
        }
    }

    fn lambda(&mut self, parameters: &[Var], body: &Expr, is_named: bool) -> Checked {
        require(!parameters.is_empty(), || "a λ has no parameter".into())?;
        let tail = self.new_tail(is_named);
        self.under(parameters, body, tail)
    }

    fn new_tail(&mut self, ends_named_function: bool) -> Tail {
        self.tails += 1;
        Tail { number: self.tails, ends_named_function }
    }

    fn under(&mut self, variables: &[Var], body: &Expr, tail: Tail) -> Checked {
        self.binding(variables, |checker| checker.expr(body, tail))
    }

    fn binding(&mut self, variables: &[Var], scope: impl FnOnce(&mut Checker) -> Checked) -> Checked {
        for &variable in variables {
            require(self.variables.insert(variable, true).is_none(), || {
                format!("{variable} is bound twice")
            })?;
        }
        scope(self)?;
        self.variables.extend(variables.iter().map(|&variable| (variable, false)));
        Ok(())
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "invalid core in {}: {}", self.definition, self.problem)
    }
}

impl std::error::Error for Violation {}
