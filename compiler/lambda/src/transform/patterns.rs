//! Removes patterns and fatbar, leaving λs and bindings of plain variables.
//!
//! ```text
//! λ0. e                      ⇒  λv. IF (EQUALS 0 v) e FAIL
//! λ(CONS p q). e             ⇒  UNPACK-SUM-CONS (λp.λq. e)
//! λ(PAIR p q). e             ⇒  λv. (λp.λq. e) (SEL-PAIR-1 v) (SEL-PAIR-2 v)
//! a [] b                     ⇒  FATBAR a b
//! let (PAIR p q) = b in e    ⇒  let v = b, p = SEL-PAIR-1 v, q = SEL-PAIR-2 v in e
//! let (CONS x y) = b in e    ⇒  let (PAIR x y) = (λ(CONS x y). PAIR x y) b [] ERROR in e
//! ```

use gmc_enriched::{Con, Local};
use gmc_source::symbol;

use crate::builtin::{Builtin, KNOWN};
use crate::term::{Binding, Pattern, Term, is_product};
use crate::variables::Variables;

pub(super) fn remove(term: Term, variables: &mut Variables) -> Term {
    let mut term = remove_from_bindings(term, variables);
    term.walk_mut(&mut |term| {
        *term = match term.take() {
            Term::Lambda(pattern, body) => lambda(pattern, *body, variables),
            Term::Fatbar(first, second) => Term::Builtin(Builtin::Fatbar).apply_all([*first, *second]),
            other => other,
        };
    });
    term
}

fn lambda(pattern: Pattern, body: Term, variables: &mut Variables) -> Term {
    let subject = variables.fresh(symbol!("v"));
    match pattern {
        Pattern::Variable(variable) => Term::function(variable, body),
        Pattern::Wildcard => Term::function(subject, body),
        Pattern::Number(number) => {
            let test =
                Term::Builtin(Builtin::Matches).apply_all([Term::Number(number), Term::Variable(subject)]);
            Term::function(
                subject,
                Term::Builtin(Builtin::If).apply_all([test, body, Term::Builtin(Builtin::Fail)]),
            )
        }
        Pattern::Constructor(constructor, fields) => {
            let of_fields = fields.into_iter().rfold(body, |body, field| lambda(field, body, variables));
            if is_product(&constructor) {
                Term::function(subject, of_fields.apply_all(selections(&constructor, subject)))
            } else {
                Term::Builtin(Builtin::Unpack(constructor)).apply(of_fields)
            }
        }
    }
}

/// Leaves the patterns of λs as they are.
pub(super) fn remove_from_bindings(mut term: Term, variables: &mut Variables) -> Term {
    term.walk_mut(&mut |term| {
        let mut simple = Vec::new();
        *term = match term.take() {
            Term::Let(binding, body) => {
                split(*binding, &mut simple, variables);
                simple.into_iter().rfold(*body, |body, binding| Term::Let(Box::new(binding), Box::new(body)))
            }
            Term::Letrec(bindings, body) => {
                bindings.into_iter().for_each(|binding| split(binding, &mut simple, variables));
                if simple.is_empty() { *body } else { Term::Letrec(simple, body) }
            }
            other => other,
        };
    });
    variables.refresh(&mut term);
    term
}

/// Adds bindings of plain variables that mean the same as `binding`, each after those that it uses.
pub(super) fn split(binding: Binding, simple: &mut Vec<Binding>, variables: &mut Variables) {
    let Binding { pattern, value, mismatch } = binding;
    match (pattern, mismatch) {
        (Pattern::Variable(variable), _) => simple.push(Binding::simple(variable, value)),
        (pattern, Some(message)) => {
            let bound = pattern.variables();
            if !bound.is_empty() {
                let (parts, whole) =
                    tuple(bound.into_iter().map(|each| (each, Term::Variable(each))).collect());
                let value = Term::Lambda(pattern, Box::new(whole)).apply(value).fatbar(Term::Error(message));
                split(Binding { pattern: parts, value, mismatch: None }, simple, variables);
            }
        }
        (Pattern::Constructor(product, fields), None) => {
            let subject = variables.fresh(symbol!("v"));
            simple.push(Binding::simple(subject, value));
            for (pattern, value) in fields.into_iter().zip(selections(&product, subject)) {
                split(Binding { pattern, value, mismatch: None }, simple, variables);
            }
        }
        // Nothing is bound, so the value is never needed.
        (Pattern::Wildcard | Pattern::Number(_), None) => {}
    }
}

/// A tuple of the values, and the pattern that binds each to its variable. Pairs and triples nest to
/// make a longer one, and a lone value still gets a pair, so that a FAIL in it is not taken for a mismatch.
pub(super) fn tuple(mut parts: Vec<(Local, Term)>) -> (Pattern, Term) {
    let part = |(variable, value)| (Pattern::Variable(variable), value);
    let fields: Vec<(Pattern, Term)> = match parts.len() {
        1 => vec![part(parts.remove(0)), (Pattern::Wildcard, Term::Number(0.into()))],
        2 | 3 => parts.into_iter().map(part).collect(),
        length => {
            let second_half = parts.split_off(length / 2);
            vec![tuple(parts), tuple(second_half)]
        }
    };
    let constructor = if fields.len() == 2 { &KNOWN.pair } else { &KNOWN.triple };
    let (patterns, values): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
    (
        Pattern::Constructor(constructor.clone(), patterns),
        Term::Constructor(constructor.clone()).apply_all(values),
    )
}

fn selections(product: &Con, subject: Local) -> impl Iterator<Item = Term> {
    let select =
        move |field| Term::Builtin(Builtin::Select(product.clone(), field)).apply(Term::Variable(subject));
    (0..product.arity()).map(select)
}
