//! The walk that replaces each hole by its contents.

use gmc_enriched::{Binding, Definition, Expr, Local, Pattern};
use gmc_names::resolved::Name;
use gmc_source::work::spend;

use super::Elaborator;
use super::specialize::specialize;
use crate::code::reference;
use crate::diagnostics::Diagnostics;
use crate::entity::ValueSort;
use crate::evidence::Evidence;
use crate::interface::Entities;
use crate::store::Store;
use crate::translation::{AbstractionId, Hole, Translation};
use crate::unit::Supply;

/// Gives the finished definitions of a module that has no errors.
pub fn elaborate(
    supply: &Supply,
    entities: &Entities,
    store: &Store,
    mut evidence: Evidence,
    mut translation: Translation,
    diagnostics: &mut Diagnostics,
) -> Vec<Definition> {
    let mut definitions = translation.take_definitions();
    let specialization = specialize(&definitions, &translation, entities, store, &mut evidence);
    let (evidence, translation) = (&evidence, &translation);
    let mut elaborator =
        Elaborator { supply, entities, store, evidence, translation, specialization, diagnostics };
    for definition in &mut definitions {
        elaborator.fill(&mut definition.body);
    }
    definitions
}

impl Elaborator<'_> {
    fn fill(&mut self, expr: &mut Expr) {
        spend(1);
        match expr {
            Expr::Local(local) => {
                if let Some(hole) = self.translation.as_hole(*local) {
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
            && let Some(Hole::Test(literal, equality)) = self.translation.as_hole(*local)
        {
            *pattern = self.literal_test(literal, *equality);
        }
    }

    fn contents(&mut self, hole: &Hole) -> Expr {
        match *hole {
            Hole::Dictionary(evidence) => self.build_dictionary(evidence),
            Hole::Literal(ref literal) | Hole::Test(ref literal, _) => self.literal_value(literal),
            Hole::Recursion(name, group) | Hole::Abstraction(name, group) => {
                reference(name).apply(self.parameters(group).into_iter().map(Expr::Local))
            }
        }
    }

    fn parameters(&self, group: AbstractionId) -> Vec<Local> {
        if self.specialization.groups.contains(&group) {
            return Vec::new();
        }
        self.evidence.parameters(&self.translation.abstraction(group).dictionaries)
    }

    fn application(&mut self, mut function: Expr, mut arguments: Vec<Expr>) -> Expr {
        match function {
            Expr::Local(local) if self.specialization.dropped.contains_key(&local) => {
                arguments.drain(..self.specialization.dropped[&local]);
            }
            Expr::Local(local) => {
                if let Some(&Hole::Abstraction(name, group)) = self.translation.as_hole(local) {
                    let mut body = arguments.remove(0);
                    self.fill(&mut body);
                    return self.abstraction(name, group, body);
                }
            }
            Expr::Global(global) => {
                let is_method = || {
                    self.entities
                        .value(global)
                        .is_some_and(|value| matches!(value.sort, ValueSort::Method { .. }))
                };
                if let Some(evidence) = self.translation.as_dictionary(&arguments[0]).filter(|_| is_method())
                {
                    arguments.remove(0);
                    for argument in &mut arguments {
                        self.fill(argument);
                    }
                    return self.method(global, evidence).apply(arguments);
                }
            }
            _ => {}
        }
        self.fill(&mut function);
        for argument in &mut arguments {
            self.fill(argument);
        }
        function.apply(arguments)
    }

    /// An overloaded value that refers to itself is computed once for its dictionaries:
    /// `ones = λd. letrec self = 1 : self in self`.
    fn abstraction(&self, name: Name, group: AbstractionId, mut body: Expr) -> Expr {
        let parameters = self.parameters(group);
        if !parameters.is_empty() && !matches!(body, Expr::Lambda(..)) {
            let itself = self.supply.fresh(name.symbol());
            let dictionaries: Vec<Expr> = parameters.iter().copied().map(Expr::Local).collect();
            if tie(&mut body, &reference(name), &dictionaries, itself) {
                body = Expr::Letrec(vec![Binding::simple(itself, body)], Box::new(Expr::Local(itself)));
            }
        }
        Expr::function(parameters, body)
    }
}

/// Replaces each `function dictionaries` by `itself`, and says whether there was one.
fn tie(expr: &mut Expr, function: &Expr, dictionaries: &[Expr], itself: Local) -> bool {
    spend(1);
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

pub(super) enum Part<'e> {
    Expr(&'e mut Expr),
    /// A pattern with no patterns inside it.
    Pattern(&'e mut Pattern),
}

/// Visits the expressions directly inside this one, and the leaves of its patterns.
pub(super) fn for_each_part(expr: &mut Expr, visit: &mut dyn FnMut(Part)) {
    fn in_pattern(pattern: &mut Pattern, visit: &mut dyn FnMut(Part)) {
        match pattern {
            Pattern::Sum(_, fields) | Pattern::Product(_, fields) => {
                for field in fields {
                    in_pattern(field, visit);
                }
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
            for child in std::iter::once(&mut **function).chain(arguments) {
                visit(Part::Expr(child));
            }
            return;
        }
        Expr::Fatbar(alternatives) => {
            for child in alternatives {
                visit(Part::Expr(child));
            }
            return;
        }
        Expr::Lambda(patterns, body) => {
            for pattern in patterns {
                in_pattern(pattern, visit);
            }
            (&mut [][..], body)
        }
        Expr::At(_, call) => (&mut [][..], call),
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
