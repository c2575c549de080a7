//! The terms of the `.lam` notation, with their names resolved.
//!
//! Every λ has one pattern and every application one argument, as in the rules of the calculus. No
//! variable is bound twice in a module, so a pass can move a term without capturing anything; the
//! printer finds names that keep the variables apart.

use dashu_int::IBig;
use gmc_enriched::{Con, Local};
use gmc_source::Symbol;

use crate::builtin::Builtin;
use crate::variables::Variables;

/// A `.lam` or `.core` file. It displays as `.lam` text that reads back.
#[derive(Debug, Clone)]
pub struct Module {
    /// The constructors of each declared type.
    pub(crate) types: Vec<Vec<Con>>,
    pub(crate) definitions: Vec<(Symbol, Term)>,
    pub(crate) result: Option<Term>,
    pub(crate) variables: Variables,
    /// Whether a function prints as `f x = e`, and not as `f = λx. e`.
    pub(crate) as_equations: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Term {
    Variable(Local),
    /// A top-level definition, or a free variable.
    Global(Symbol),
    Builtin(Builtin),
    Constructor(Con),
    Number(IBig),
    Text(Symbol),
    /// `ERROR`, with the message that it stops with.
    Error(Symbol),
    Apply(Box<Term>, Box<Term>),
    Lambda(Pattern, Box<Term>),
    Let(Box<Binding>, Box<Term>),
    Letrec(Vec<Binding>, Box<Term>),
    Fatbar(Box<Term>, Box<Term>),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Binding {
    pub pattern: Pattern,
    pub value: Term,
    /// The message if the value does not conform; `None` for a pattern that cannot fail.
    pub mismatch: Option<Symbol>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Pattern {
    Wildcard,
    Variable(Local),
    Number(IBig),
    Constructor(Con, Vec<Pattern>),
}

impl Module {
    /// The bodies of the definitions, then the result.
    pub(crate) fn terms(&self) -> impl Iterator<Item = &Term> {
        self.definitions.iter().map(|(_, body)| body).chain(&self.result)
    }

    /// Replaces each body, and the result, by what `pass` makes of it.
    pub(crate) fn rewrite(&mut self, mut pass: impl FnMut(Term, &mut Variables) -> Term) {
        for term in self.definitions.iter_mut().map(|(_, body)| body).chain(&mut self.result) {
            *term = pass(term.take(), &mut self.variables);
        }
    }
}

impl Term {
    pub fn apply(self, argument: Term) -> Term {
        Term::Apply(Box::new(self), Box::new(argument))
    }

    pub fn apply_all(self, arguments: impl IntoIterator<Item = Term>) -> Term {
        arguments.into_iter().fold(self, Term::apply)
    }

    /// `λvariable. body`
    pub fn function(variable: Local, body: Term) -> Term {
        Term::Lambda(Pattern::Variable(variable), Box::new(body))
    }

    /// `λp1. … λpn. body`
    pub fn lambdas(patterns: impl DoubleEndedIterator<Item = Pattern>, body: Term) -> Term {
        patterns.rfold(body, |body, pattern| Term::Lambda(pattern, Box::new(body)))
    }

    /// `(λvariable. body) value`
    pub fn redex(variable: Local, body: Term, value: Term) -> Term {
        Term::function(variable, body).apply(value)
    }

    /// `let variable = value in body`
    pub fn bind(variable: Local, value: Term, body: Term) -> Term {
        Term::Let(Box::new(Binding::simple(variable, value)), Box::new(body))
    }

    pub fn fatbar(self, otherwise: Term) -> Term {
        Term::Fatbar(Box::new(self), Box::new(otherwise))
    }

    /// Moves the term out, leaving a constant in its place.
    pub fn take(&mut self) -> Term {
        std::mem::replace(self, Term::Builtin(Builtin::Fail))
    }

    /// The head of an application and its arguments, in order.
    pub fn spine(&self) -> (&Term, Vec<&Term>) {
        let (mut head, mut arguments) = (self, Vec::new());
        while let Term::Apply(function, argument) = head {
            arguments.push(&**argument);
            head = function;
        }
        arguments.reverse();
        (head, arguments)
    }

    /// The patterns of adjacent λs, and the body under them.
    pub fn parameters(&self) -> (Vec<&Pattern>, &Term) {
        let (mut patterns, mut body) = (Vec::new(), self);
        while let Term::Lambda(pattern, inner) = body {
            patterns.push(pattern);
            body = inner;
        }
        (patterns, body)
    }

    pub fn for_each_child<'a>(&'a self, mut visit: impl FnMut(&'a Term)) {
        match self {
            Term::Apply(left, right) | Term::Fatbar(left, right) => {
                visit(left);
                visit(right);
            }
            Term::Lambda(_, body) => visit(body),
            Term::Let(binding, body) => {
                visit(&binding.value);
                visit(body);
            }
            Term::Letrec(bindings, body) => {
                bindings.iter().for_each(|binding| visit(&binding.value));
                visit(body);
            }
            _ => {}
        }
    }

    pub fn for_each_child_mut(&mut self, mut visit: impl FnMut(&mut Term)) {
        match self {
            Term::Apply(left, right) | Term::Fatbar(left, right) => {
                visit(left);
                visit(right);
            }
            Term::Lambda(_, body) => visit(body),
            Term::Let(binding, body) => {
                visit(&mut binding.value);
                visit(body);
            }
            Term::Letrec(bindings, body) => {
                bindings.iter_mut().for_each(|binding| visit(&mut binding.value));
                visit(body);
            }
            _ => {}
        }
    }

    /// Calls `visit` on this term and on every term inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        visit(self);
        self.for_each_child(|child| child.walk(visit));
    }

    /// Calls `change` on every term inside this one, innermost first, and then on this one.
    pub fn walk_mut(&mut self, change: &mut impl FnMut(&mut Term)) {
        self.for_each_child_mut(|child| child.walk_mut(change));
        change(self);
    }

    /// Whether it is a variable or a constant.
    pub fn is_atom(&self) -> bool {
        !matches!(
            self,
            Term::Apply(..) | Term::Lambda(..) | Term::Let(..) | Term::Letrec(..) | Term::Fatbar(..)
        )
    }

    pub fn mentions(&self, name: Symbol) -> bool {
        let mut found = false;
        self.walk(&mut |term| found |= *term == Term::Global(name));
        found
    }
}

impl Binding {
    pub fn simple(variable: Local, value: Term) -> Binding {
        Binding { pattern: Pattern::Variable(variable), value, mismatch: None }
    }
}

impl Pattern {
    pub fn is_refutable(&self) -> bool {
        match self {
            Pattern::Wildcard | Pattern::Variable(_) => false,
            Pattern::Number(_) => true,
            Pattern::Constructor(constructor, fields) => {
                !is_product(constructor) || fields.iter().any(Pattern::is_refutable)
            }
        }
    }

    /// Whether it is a variable or `_`.
    pub fn is_simple(&self) -> bool {
        matches!(self, Pattern::Wildcard | Pattern::Variable(_))
    }

    /// Calls `visit` on each variable that it binds, from left to right.
    pub fn for_each_variable(&mut self, visit: &mut impl FnMut(&mut Local)) {
        match self {
            Pattern::Variable(variable) => visit(variable),
            Pattern::Constructor(_, fields) => {
                fields.iter_mut().for_each(|field| field.for_each_variable(visit))
            }
            Pattern::Wildcard | Pattern::Number(_) => {}
        }
    }

    pub fn variables(&self) -> Vec<Local> {
        let mut variables = Vec::new();
        self.clone().for_each_variable(&mut |variable| variables.push(*variable));
        variables
    }
}

/// Whether it is the only constructor of its type, so that its patterns are lazy.
pub(crate) fn is_product(constructor: &Con) -> bool {
    constructor.siblings == 1
}
