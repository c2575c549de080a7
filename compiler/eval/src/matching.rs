//! Pattern matching, and the lazy bindings of let and letrec.
//!
//! The patterns that remain lie on the machine's stack, above the frame that says what the match is
//! for, so a match can wait for an evaluation without recursion.

use gmc_enriched::{Binding, Expr, Literal, Pattern};

use crate::Reduced;
use crate::graph::{Frame, Node, Ref, Scope, State};
use crate::reduce::{FAIL, Machine};
use crate::steps::Redex;

impl<'p> Machine<'p> {
    /// Matches the pending patterns until one needs a value or none is left.
    pub(crate) fn match_pending(&mut self, mut scope: Scope) -> Reduced<State<'p>> {
        loop {
            let (pattern, node) = match self.stack.pop() {
                Some(Frame::Pending(pattern, node)) => (pattern, node),
                Some(Frame::Body([], body)) => return Ok(self.proceed(body, scope)),
                Some(Frame::Body(later, body)) => return Ok(self.give(Node::Lambda(later, body, scope))),
                _ => return Ok(State::Return(scope)),
            };
            match pattern {
                Pattern::Wildcard => {}
                Pattern::Variable(variable) => scope = self.graph.add(Node::Scope(*variable, node, scope)),
                Pattern::As(variable, inner) => {
                    scope = self.graph.add(Node::Scope(*variable, node, scope));
                    self.stack.push(Frame::Pending(inner, node));
                }
                Pattern::Product(constructor, fields) => {
                    for (index, field) in fields.iter().enumerate().rev() {
                        let selection = self.graph.add(Node::Select(constructor, index, node));
                        self.stack.push(Frame::Pending(field, selection));
                    }
                }
                Pattern::Lazy(inner, mismatch) => {
                    scope = self.bind_lazily(inner, Some(mismatch), node, scope)
                }
                Pattern::View(view, inner) => {
                    let view = self.suspend(view, scope)?;
                    let viewed = self.graph.add(Node::Apply(view, Box::new([node])));
                    self.stack.push(Frame::Pending(inner, viewed));
                }
                Pattern::Constant(_) | Pattern::Sum(..) | Pattern::Bang(_) => {
                    self.stack.push(Frame::Test(pattern, scope));
                    return Ok(State::Enter(node));
                }
            }
        }
    }

    /// Goes on with a match now that the value for this pattern has come.
    pub(crate) fn test(&mut self, pattern: &'p Pattern, value: Ref, scope: Scope) -> Reduced<State<'p>> {
        match (pattern, &self.graph[value]) {
            (Pattern::Bang(inner), _) => self.stack.push(Frame::Pending(inner, value)),
            (Pattern::Constant(constant), node) if is_equal(constant, node) => {}
            (Pattern::Sum(expected, patterns), Node::Data(actual, fields)) if **expected == **actual => {
                let pairs = patterns.iter().zip(fields).rev();
                self.stack.extend(pairs.map(|(pattern, &field)| Frame::Pending(pattern, field)));
                self.report(Redex::Match(value, scope));
            }
            _ => return Ok(self.mismatch()),
        }
        self.match_pending(scope)
    }

    fn mismatch(&mut self) -> State<'p> {
        loop {
            match self.stack.pop() {
                Some(Frame::Pending(..)) => {}
                Some(Frame::Conformed(Some(mismatch), scope)) => return State::Instantiate(mismatch, scope),
                _ => return State::Return(self.constant(&FAIL)),
            }
        }
    }

    /// Binds the pattern's variables so that the first to be used matches the whole pattern.
    pub(crate) fn bind_lazily(
        &mut self,
        pattern: &'p Pattern,
        mismatch: Option<&'p Expr>,
        value: Ref,
        scope: Scope,
    ) -> Scope {
        let node = match pattern {
            Pattern::Variable(_) => value,
            _ => self.graph.add(Node::Conformality { pattern, mismatch, value, scope }),
        };
        self.bind_variables(pattern, node, scope)
    }

    /// Makes a node for each binding first, so that each can point to all.
    pub(crate) fn bind_recursively(&mut self, bindings: &'p [Binding], mut scope: Scope) -> Scope {
        let nodes: Vec<Ref> = bindings.iter().map(|_| self.graph.add(Node::BlackHole)).collect();
        for (binding, &node) in bindings.iter().zip(&nodes) {
            scope = self.bind_variables(&binding.pattern, node, scope);
        }
        for (Binding { pattern, value, mismatch }, node) in bindings.iter().zip(nodes) {
            let value = Node::Instance(value, scope);
            self.graph[node] = match pattern {
                Pattern::Variable(_) => value,
                _ => Node::Conformality {
                    pattern,
                    mismatch: mismatch.as_ref(),
                    value: self.graph.add(value),
                    scope,
                },
            };
        }
        scope
    }

    /// `node` is the value of a lone variable, or else the conformality check of the pattern.
    fn bind_variables(&mut self, pattern: &Pattern, node: Ref, scope: Scope) -> Scope {
        if let Pattern::Variable(variable) = pattern {
            return self.graph.add(Node::Scope(*variable, node, scope));
        }
        pattern.variables().into_iter().fold(scope, |scope, variable| {
            let component = self.graph.add(Node::Component(variable, node));
            self.graph.add(Node::Scope(variable, component, scope))
        })
    }
}

fn is_equal(constant: &Literal, node: &Node) -> bool {
    match (Node::literal(constant), node) {
        (Node::Int(expected), Node::Int(actual)) => expected == *actual,
        (Node::Big(expected), Node::Big(actual)) => expected == *actual,
        _ => false,
    }
}
