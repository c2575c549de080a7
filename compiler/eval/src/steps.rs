//! Reports of single reductions, with the redex read back from the graph as an expression.

use gmc_enriched::{Binding, Constructor, Expr, Literal, Local, Pattern};
use gmc_source::{Global, global};

use crate::graph::{Node, Ref, Scope};
use crate::reduce::Machine;

/// One reduction.
#[derive(Debug, Clone, PartialEq)]
pub struct Step {
    pub rule: Rule,
    /// What is reduced. A part that is cyclic or under evaluation stands as the variable that points to
    /// it, and `…` for what is too large.
    pub redex: Expr,
    /// The definition whose code makes the reduction, unless a primitive does.
    pub owner: Option<Global>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    /// A λ takes an argument.
    Beta,
    /// A primitive gives its result.
    Delta,
    /// `FAIL [] e` becomes `e`.
    Fatbar,
    /// A constructor pattern matches the value that stands as the redex. It uses no fuel.
    Match,
}

#[derive(Clone, Copy)]
pub(crate) enum Redex<'p> {
    Beta(Ref, Ref, Scope),
    Delta(Ref),
    Fatbar(&'p [Expr], Scope),
    Match(Ref, Scope),
}

/// How many nodes and expressions of a function, or of its argument, are read back.
const BUDGET: usize = 120;

impl Machine<'_> {
    #[inline]
    pub(crate) fn report(&mut self, redex: Redex) {
        if let Some(on_step) = self.on_step.take() {
            self.on_step = on_step(self.describe(redex)).then_some(on_step);
        }
    }

    fn describe(&self, redex: Redex) -> Step {
        let reader = || Reader { machine: self, budget: BUDGET, path: Vec::new(), bound: Vec::new() };
        let (rule, redex, mut scope) = match redex {
            Redex::Beta(function, argument, scope) => {
                let redex = Expr::Apply(Box::new(reader().node(function)), vec![reader().node(argument)]);
                (Rule::Beta, redex, scope)
            }
            Redex::Delta(call) => (Rule::Delta, reader().node(call), call),
            Redex::Fatbar(others, scope) => (
                Rule::Fatbar,
                Expr::Fatbar([vec![Expr::Fail], reader().exprs(others, scope)].concat()),
                scope,
            ),
            Redex::Match(value, scope) => (Rule::Match, reader().node(value), scope),
        };
        while let Node::Scope(_, _, outer) = self.graph[scope] {
            scope = outer;
        }
        let owner = if let Node::TopLevel(name) = self.graph[scope] { Some(name) } else { None };
        Step { rule, redex, owner }
    }
}

struct Reader<'m, 'p> {
    machine: &'m Machine<'p>,
    budget: usize,
    /// The nodes that are being read.
    path: Vec<Ref>,
    /// The variables that the expression being read binds itself.
    bound: Vec<Local>,
}

impl Reader<'_, '_> {
    fn node(&mut self, node: Ref) -> Expr {
        self.readable(node).unwrap_or_else(ellipsis)
    }

    fn readable(&mut self, node: Ref) -> Option<Expr> {
        if let Some((name, _)) = self.machine.globals.iter().find(|(_, global)| **global == node) {
            return Some(Expr::Global(*name));
        }
        let node = self.machine.graph.follow(node);
        self.budget = self.budget.checked_sub(1).filter(|_| !self.path.contains(&node))?;
        self.path.push(node);
        let outer = std::mem::take(&mut self.bound);
        let expr = self.contents(node);
        self.bound = outer;
        self.path.pop();
        expr
    }

    fn contents(&mut self, node: Ref) -> Option<Expr> {
        let constructor = |constructor: &Constructor| Expr::Constructor(constructor.clone().into());
        let (head, arguments): (Expr, &[Ref]) = match &self.machine.graph[node] {
            Node::Instance(expr, scope) => (self.expr(expr, *scope), &[]),
            Node::Lambda(patterns, body, scope) => (self.lambda(patterns, body, *scope), &[]),
            Node::Int(number) => (Expr::Literal(Literal::Int(*number)), &[]),
            Node::Big(number) => (Expr::Literal(Literal::Integer(number.to_string().parse().ok()?)), &[]),
            Node::Double(number) => (Expr::Literal(Literal::double(*number)), &[]),
            Node::Bytes(bytes) if bytes.len() <= BUDGET => {
                (Expr::Literal(Literal::Bytes(bytes[..].into())), &[])
            }
            Node::Data(built_by, fields) => (constructor(built_by), fields),
            Node::Call(head, arguments) => ((*head).clone(), arguments),
            Node::Apply(function, arguments) => (self.node(*function), arguments),
            _ => return None,
        };
        Some(head.apply(arguments.iter().map(|&argument| self.node(argument))))
    }

    fn expr(&mut self, expr: &Expr, scope: Scope) -> Expr {
        let Some(left) = self.budget.checked_sub(1) else { return ellipsis() };
        self.budget = left;
        match expr {
            Expr::Local(variable) if !self.bound.contains(variable) => {
                let value = self.machine.graph.lookup(*variable, scope).and_then(|node| self.readable(node));
                value.unwrap_or(Expr::Local(*variable))
            }
            Expr::Apply(function, arguments) => {
                self.expr(function, scope).apply(self.exprs(arguments, scope))
            }
            Expr::Lambda(patterns, body) => self.lambda(patterns, body, scope),
            Expr::Let(binding, body) => {
                self.bound.extend(binding.pattern.variables());
                Expr::Let(Box::new(self.binding(binding, scope)), Box::new(self.expr(body, scope)))
            }
            Expr::Letrec(bindings, body) => {
                self.bound.extend(bindings.iter().flat_map(|binding| binding.pattern.variables()));
                let bindings = bindings.iter().map(|binding| self.binding(binding, scope)).collect();
                Expr::Letrec(bindings, Box::new(self.expr(body, scope)))
            }
            Expr::Fatbar(alternatives) => Expr::fatbar(self.exprs(alternatives, scope)),
            Expr::At(_, call) => self.expr(call, scope),
            _ => expr.clone(),
        }
    }

    fn exprs(&mut self, exprs: &[Expr], scope: Scope) -> Vec<Expr> {
        exprs.iter().take(self.budget + 1).map(|expr| self.expr(expr, scope)).collect()
    }

    fn lambda(&mut self, patterns: &[Pattern], body: &Expr, scope: Scope) -> Expr {
        self.bound.extend(patterns.iter().flat_map(Pattern::variables));
        Expr::lambda(patterns.to_vec(), self.expr(body, scope))
    }

    fn binding(&mut self, binding: &Binding, scope: Scope) -> Binding {
        Binding { pattern: binding.pattern.clone(), value: self.expr(&binding.value, scope), mismatch: None }
    }
}

fn ellipsis() -> Expr {
    Expr::Global(global!("", "…"))
}
