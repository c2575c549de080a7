//! Completing the translation once every constraint is solved.
//!
//! Inference writes a *hole*, a variable with a reserved name, wherever the code depends on the solver:
//! for dictionaries, for overloaded literals, and for the dictionary parameters of bindings. This pass
//! fills them in. A method of a known instance is called directly:
//!
//! ```text
//! show ‹Show [Int]› ‹1 :: Int›        Show$[]$show Show$Int 1
//! ```

mod build;
mod dictionary;
mod failure;
mod literal;
mod specialize;

use gmc_enriched::{Binding, Expr, Local, Pattern};
use gmc_names::resolved::Name;
use gmc_source::{Global, symbol};

pub use self::build::{conditional, guarded, string, variable};
pub use self::failure::failure;
use self::literal::Overloaded;
use crate::checker::{Checker, ScopeId};
use crate::entity::{ValueSort, member};
use crate::solve::{EvidenceId, Proof};

#[derive(Clone)]
pub enum Hole {
    Dictionary(EvidenceId),
    Literal(Box<Overloaded>),
    /// In a pattern: the test for a literal, with the evidence for `Eq`.
    Test(Box<Overloaded>, EvidenceId),
    /// Applied to the right-hand side of a binding, it binds the dictionaries that this takes.
    Abstraction(Name, AbstractionId),
    /// The use of a binding within its own group, where it takes the group's dictionaries.
    Recursion(Name, AbstractionId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct AbstractionId(pub u32);

/// The dictionary parameters of a group of bindings.
pub struct Abstraction {
    names: Vec<Name>,
    /// The scope that the group stands in.
    home: ScopeId,
    pub dictionaries: Vec<EvidenceId>,
    /// Whether every use passes the same dictionaries, so that none has to be passed.
    is_specialized: bool,
}

impl Checker<'_> {
    pub fn hole(&mut self, hole: Hole) -> Expr {
        Expr::Local(self.hole_variable(hole))
    }

    fn hole_variable(&mut self, hole: Hole) -> Local {
        self.holes.push(hole);
        Local { name: symbol!("‹hole›"), id: self.holes.len() as u32 - 1 }
    }

    fn as_hole(&self, local: Local) -> Option<&Hole> {
        (local.name == symbol!("‹hole›")).then(|| &self.holes[local.id as usize])
    }

    /// Whether the pattern is `_` or a variable, which the hole of a literal only looks like.
    pub fn is_plain(&self, pattern: &Pattern) -> bool {
        match pattern {
            Pattern::Variable(local) => self.as_hole(*local).is_none(),
            _ => matches!(pattern, Pattern::Wildcard),
        }
    }

    pub fn dictionary(&mut self, evidence: EvidenceId) -> Expr {
        self.hole(Hole::Dictionary(evidence))
    }

    fn as_dictionary(&self, expr: &Expr) -> Option<EvidenceId> {
        let Expr::Local(local) = expr else { return None };
        if let Hole::Dictionary(evidence) = self.as_hole(*local)? { Some(*evidence) } else { None }
    }

    pub fn new_abstraction(&mut self, names: Vec<Name>, home: ScopeId) -> AbstractionId {
        self.abstractions.push(Abstraction { names, home, dictionaries: Vec::new(), is_specialized: false });
        AbstractionId(self.abstractions.len() as u32 - 1)
    }

    pub fn elaborate(&mut self) {
        let mut definitions = std::mem::take(&mut self.definitions);
        let specialized = self.specialize(&definitions);
        let mut filler = Filler { checker: self, specialized };
        definitions.iter_mut().for_each(|definition| filler.fill(&mut definition.body));
        self.definitions = definitions;
    }

    /// The method of the class that the evidence is for.
    fn method(&mut self, method: Global, evidence: EvidenceId) -> Expr {
        let evidence = self.canonical(evidence);
        match self[evidence].proof.clone() {
            Proof::Instance(instance, premises) if self[evidence].knot.is_none() => {
                Expr::Global(member(instance, &method.name)).apply(self.dictionaries(&premises))
            }
            _ => Expr::Global(method).apply([self.build_dictionary(evidence)]),
        }
    }
}

struct Filler<'c, 'a> {
    checker: &'c mut Checker<'a>,
    specialized: specialize::Specialized,
}

impl Filler<'_, '_> {
    fn fill(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Local(local) => {
                if let Some(hole) = self.checker.as_hole(*local).cloned() {
                    *expr = self.contents(hole);
                }
            }
            Expr::Apply(function, arguments) => {
                let (function, arguments) =
                    (std::mem::replace(&mut **function, Expr::Fail), std::mem::take(arguments));
                *expr = self.application(function, arguments);
            }
            _ => for_each_part(expr, &mut |part| match part {
                Part::Expr(child) => self.fill(child),
                Part::Pattern(pattern) => self.fill_pattern(pattern),
            }),
        }
    }

    fn fill_pattern(&mut self, pattern: &mut Pattern) {
        if let Pattern::Variable(local) = pattern
            && let Some(Hole::Test(literal, equality)) = self.checker.as_hole(*local).cloned()
        {
            *pattern = self.checker.literal_test(&literal, equality);
        }
    }

    fn contents(&mut self, hole: Hole) -> Expr {
        match hole {
            Hole::Dictionary(evidence) => self.checker.build_dictionary(evidence),
            Hole::Literal(literal) | Hole::Test(literal, _) => self.checker.literal_value(&literal),
            Hole::Recursion(name, group) | Hole::Abstraction(name, group) => {
                variable(name).apply(self.parameters(group).into_iter().map(Expr::Local))
            }
        }
    }

    fn parameters(&self, group: AbstractionId) -> Vec<Local> {
        let group = &self.checker[group];
        if group.is_specialized { Vec::new() } else { self.checker.parameters(&group.dictionaries) }
    }

    fn application(&mut self, mut function: Expr, mut arguments: Vec<Expr>) -> Expr {
        match function {
            Expr::Local(local) if self.specialized.contains_key(&local) => {
                arguments.drain(..self.specialized[&local]);
            }
            Expr::Local(local) => {
                if let Some(&Hole::Abstraction(name, group)) = self.checker.as_hole(local) {
                    let mut body = arguments.remove(0);
                    self.fill(&mut body);
                    return self.abstraction(name, group, body);
                }
            }
            Expr::Global(global) => {
                let is_method = || {
                    self.checker
                        .entities
                        .value(global)
                        .is_some_and(|value| matches!(value.sort, ValueSort::Method { .. }))
                };
                if let Some(evidence) = self.checker.as_dictionary(&arguments[0]).filter(|_| is_method()) {
                    arguments.remove(0);
                    arguments.iter_mut().for_each(|argument| self.fill(argument));
                    return self.checker.method(global, evidence).apply(arguments);
                }
            }
            _ => {}
        }
        self.fill(&mut function);
        arguments.iter_mut().for_each(|argument| self.fill(argument));
        function.apply(arguments)
    }

    /// An overloaded value that refers to itself is computed once for its dictionaries:
    /// `ones = λd. letrec self = 1 : self in self`.
    fn abstraction(&mut self, name: Name, group: AbstractionId, mut body: Expr) -> Expr {
        let parameters = self.parameters(group);
        if !parameters.is_empty() && !matches!(body, Expr::Lambda(..)) {
            let itself = self.checker.fresh_local(name.symbol());
            let dictionaries: Vec<Expr> = parameters.iter().copied().map(Expr::Local).collect();
            if tie(&mut body, &variable(name), &dictionaries, itself) {
                body = Expr::Letrec(vec![Binding::simple(itself, body)], Box::new(Expr::Local(itself)));
            }
        }
        Expr::function(parameters, body)
    }
}

/// Replaces each `function dictionaries` by `itself`, and says whether there was one.
fn tie(expr: &mut Expr, function: &Expr, dictionaries: &[Expr], itself: Local) -> bool {
    let mut found = false;
    for_each_part(expr, &mut |part| {
        if let Part::Expr(child) = part {
            found |= tie(child, function, dictionaries, itself);
        }
    });
    if let Expr::Apply(head, arguments) = expr
        && **head == *function
        && arguments.starts_with(dictionaries)
    {
        *expr = Expr::Local(itself).apply(arguments.split_off(dictionaries.len()));
        return true;
    }
    found
}

enum Part<'e> {
    Expr(&'e mut Expr),
    /// A pattern with no patterns inside it.
    Pattern(&'e mut Pattern),
}

/// Visits the expressions directly inside this one, and the leaves of its patterns.
fn for_each_part(expr: &mut Expr, visit: &mut dyn FnMut(Part)) {
    fn in_pattern(pattern: &mut Pattern, visit: &mut dyn FnMut(Part)) {
        match pattern {
            Pattern::Sum(_, fields) | Pattern::Product(_, fields) => {
                fields.iter_mut().for_each(|field| in_pattern(field, visit))
            }
            Pattern::As(_, inner) | Pattern::Bang(inner) => in_pattern(inner, visit),
            Pattern::Lazy(inner, expr) | Pattern::View(expr, inner) => {
                visit(Part::Expr(expr));
                in_pattern(inner, visit);
            }
            Pattern::Wildcard | Pattern::Variable(_) | Pattern::Constant(_) => visit(Part::Pattern(pattern)),
        }
    }
    let (bindings, body) = match expr {
        Expr::Apply(function, arguments) => {
            return std::iter::once(&mut **function)
                .chain(arguments)
                .for_each(|child| visit(Part::Expr(child)));
        }
        Expr::Fatbar(alternatives) => {
            return alternatives.iter_mut().for_each(|child| visit(Part::Expr(child)));
        }
        Expr::Lambda(patterns, body) => {
            patterns.iter_mut().for_each(|pattern| in_pattern(pattern, visit));
            (&mut [][..], body)
        }
        Expr::Let(binding, body) => (std::slice::from_mut(&mut **binding), body),
        Expr::Letrec(bindings, body) => (&mut bindings[..], body),
        _ => return,
    };
    for Binding { pattern, value, .. } in bindings {
        in_pattern(pattern, visit);
        visit(Part::Expr(value));
    }
    visit(Part::Expr(body));
}
