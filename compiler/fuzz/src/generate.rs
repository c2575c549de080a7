//! Type-directed generation: to write an expression of a type, apply a variable in scope that gives it,
//! or pick a rule that does, and fill the holes likewise.

use quickcheck::{Arbitrary, Gen};

use crate::grammar::{Grammar, Part, Rule};
use crate::term::Term;
use crate::types::{Substitution, Type, lookup};

/// The type of a sequence of declarations that ends with `main`.
const PROGRAM: Type = Type::Name("Program");

/// How deeply a type that is picked at random nests.
const TYPE_DEPTH: usize = 2;

/// A larger type is not taken over from a variable, so that types do not grow from rule to rule.
const MAX_BORROWED_TYPE_SIZE: usize = 11;

pub(crate) fn program(grammar: &Grammar, random: &mut Gen) -> Term {
    let most = random.size();
    let mut generator = Generator { grammar, random: Some(random), scope: Vec::new(), instances: 0 };
    let size = most / 4 + generator.below(most - most / 4);
    generator.term(&PROGRAM, size)
}

/// The simplest closed expression of the type.
pub(crate) fn simplest(grammar: &Grammar, ty: &Type, scope: usize) -> Term {
    let mut term = Generator { grammar, random: None, scope: Vec::new(), instances: 0 }.term(ty, 0);
    term.scope = scope;
    term
}

struct Generator<'a> {
    grammar: &'a Grammar,
    /// Without it, every choice is the first and no variable is used.
    random: Option<&'a mut Gen>,
    scope: Vec<Variable>,
    instances: usize,
}

/// An expression that a template has brought into scope.
struct Variable {
    text: String,
    ty: Type,
    is_used: bool,
}

/// A variable, by its index in the scope, applied to this many arguments.
#[derive(Clone, Copy)]
struct Call {
    variable: usize,
    arguments: usize,
}

impl Generator<'_> {
    fn term(&mut self, ty: &Type, size: usize) -> Term {
        if self.chance(if size <= 1 { 85 } else { 30 }) {
            // A bare variable would waste a large size, and a call cannot be had for none.
            let is_affordable = |call: Call| if call.arguments == 0 { size <= 3 } else { size > 0 };
            let fitting = self.calls().filter(|&(call, result)| result == ty && is_affordable(call));
            if let Some((call, ())) = self.pick(fitting.map(|(call, _)| (call, ())).collect()) {
                return self.call(call, ty, size);
            }
        }
        self.rule(ty, size)
    }

    /// Every variable, whole and after each of its arguments, with the type that it then has.
    fn calls(&self) -> impl Iterator<Item = (Call, &Type)> {
        self.scope.iter().enumerate().flat_map(|(variable, Variable { ty, .. })| {
            results(ty).enumerate().map(move |(arguments, result)| (Call { variable, arguments }, result))
        })
    }

    /// Prefers a variable that is not used yet, or else an inner one.
    fn pick<T>(&mut self, mut candidates: Vec<(Call, T)>) -> Option<(Call, T)> {
        let prefers_unused = self.chance(80);
        let is_unused = |(call, _): &(Call, T)| !self.scope[call.variable].is_used;
        if prefers_unused && candidates.iter().any(is_unused) {
            candidates.retain(is_unused);
        }
        let index = self.below(candidates.len()).max(self.below(candidates.len()));
        let picked = candidates.into_iter().nth(index)?;
        self.scope[picked.0.variable].is_used = true;
        Some(picked)
    }

    fn call(&mut self, Call { variable, arguments }: Call, ty: &Type, size: usize) -> Term {
        let mut term = Term { variable: Some(variable), ..Term::empty(ty.clone(), self.scope.len()) };
        let (open, close) = if arguments == 0 { ("", "") } else { ("(", ")") };
        term.push_text(open);
        term.push_text(&self.scope[variable].text);
        let function = self.scope[variable].ty.clone();
        for ((argument, _), size) in
            results(&function).filter_map(Type::as_function).zip(self.share_out(size, arguments))
        {
            term.push_text(" ");
            term.push_child(self.term(argument, size));
        }
        term.push_text(close);
        term
    }

    fn rule(&mut self, ty: &Type, size: usize) -> Term {
        let grammar = self.grammar;
        let fitting = grammar.rules.iter().filter(|rule| rule.is_basic || size > 0);
        let fitting =
            fitting.filter_map(|rule| Some((rule, grammar.unify(&rule.result, ty, &Substitution::new())?)));
        let mut candidates: Vec<_> = fitting.collect();
        if size > 3 && candidates.iter().any(|(rule, _)| holes(rule).next().is_some()) {
            candidates.retain(|(rule, _)| holes(rule).next().is_some());
        }
        let mut ticket = self.below(candidates.iter().map(|(rule, _)| rule.weight).sum());
        let chosen = candidates.into_iter().find(|(rule, _)| {
            let wins = ticket < rule.weight;
            ticket = ticket.saturating_sub(rule.weight);
            wins
        });
        let (rule, substitution) = chosen.unwrap_or_else(|| panic!("no rule gives a {ty}"));
        self.instance(rule, substitution, ty, size)
    }

    fn instance(&mut self, rule: &Rule, mut substitution: Substitution, ty: &Type, size: usize) -> Term {
        self.instances += 1;
        let number = self.instances;
        let calls: Vec<_> = holes(rule).map(|hole| self.settle(hole, &mut substitution)).collect();
        let mut plans = self.share_out(size, calls.len()).into_iter().zip(calls);
        let outer = self.scope.len();
        let mut term = Term::empty(ty.clone(), outer);
        for part in &rule.template {
            match part {
                Part::Text(choices) => {
                    term.push_text(&number_names(&choices[self.below(choices.len())], number))
                }
                Part::Type(own) => {
                    term.push_text(&self.instantiate(own, &mut substitution, TYPE_DEPTH).to_string())
                }
                Part::Hole(own, entries) => {
                    for (expression, its) in entries {
                        let its = self.instantiate(its, &mut substitution, TYPE_DEPTH);
                        self.scope.push(Variable {
                            text: number_names(expression, number),
                            ty: its,
                            is_used: false,
                        });
                    }
                    let own = self.instantiate(own, &mut substitution, TYPE_DEPTH);
                    term.push_child(match plans.next().unwrap_or_default() {
                        (share, Some(call)) => self.call(call, &own, share),
                        // What comes after a declaration needs room to use it.
                        (share, None) if own == PROGRAM => self.term(&own, share.max(size * 4 / 5)),
                        (share, None) => self.term(&own, share),
                    });
                    self.scope.truncate(outer);
                }
            }
        }
        term
    }

    /// Often settles the open variables of a hole so that a variable in scope fits it, and gives the call
    /// to put there. This is what makes a program take apart the values that it builds.
    fn settle(&mut self, hole: &Type, substitution: &mut Substitution) -> Option<Call> {
        if !self.chance(75) {
            return None;
        }
        let fitting = self.calls().filter(|(_, result)| result.size() <= MAX_BORROWED_TYPE_SIZE);
        let fitting = fitting
            .filter_map(|(call, result)| Some((call, self.grammar.unify(hole, result, substitution)?)));
        let (call, extended) =
            self.pick(fitting.filter(|(_, extended)| extended.len() > substitution.len()).collect())?;
        *substitution = extended;
        // `let x = y` would be idle.
        let is_idle = call.arguments == 0 && matches!(hole, Type::Variable(_)) && self.chance(70);
        (!is_idle).then_some(call)
    }

    /// Picks a type at random for each variable that has none yet.
    fn instantiate(&mut self, pattern: &Type, substitution: &mut Substitution, depth: usize) -> Type {
        pattern.instantiate(&mut |variable| {
            if let Some(known) = lookup(substitution, variable) {
                return known.clone();
            }
            let members = &self.grammar.class_of(variable).random_members;
            let member = &members[if depth == 0 { 0 } else { self.below(members.len()) }];
            let picked = self.instantiate(member, &mut Substitution::new(), depth.saturating_sub(1));
            substitution.push((variable, picked.clone()));
            picked
        })
    }

    /// Divides what is left of the size, after one node, among the children.
    fn share_out(&mut self, size: usize, children: usize) -> Vec<usize> {
        let shares: Vec<usize> = (0..children).map(|_| 1 + self.below(4)).collect();
        let total: usize = shares.iter().sum();
        shares.iter().map(|share| (size.saturating_sub(1) * share + total / 2) / total).collect()
    }

    fn chance(&mut self, percent: usize) -> bool {
        self.random.is_some() && self.below(100) < percent
    }

    fn below(&mut self, limit: usize) -> usize {
        self.random.as_mut().map_or(0, |random| u32::arbitrary(random) as usize % limit.max(1))
    }
}

/// Puts the number for each `#` that ends a name.
fn number_names(text: &str, number: usize) -> String {
    let pieces = text.split_inclusive('#').map(|piece| match piece.strip_suffix('#') {
        Some(name) if name.ends_with(char::is_alphabetic) => format!("{name}{number}"),
        _ => piece.to_owned(),
    });
    pieces.collect()
}

fn holes(rule: &Rule) -> impl Iterator<Item = &Type> {
    rule.template.iter().filter_map(|part| if let Part::Hole(ty, _) = part { Some(ty) } else { None })
}

/// The type itself, and what it gives after each argument.
fn results(ty: &Type) -> impl Iterator<Item = &Type> {
    std::iter::successors(Some(ty), |ty| ty.as_function().map(|(_, result)| result))
}
