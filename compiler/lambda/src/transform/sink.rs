//! Sinking: moves each redex `(λx. B) A` inwards, as far as the smallest term that holds every `x`.
//!
//! ```text
//! (λp. λf. g (p f) (p f)) (λx. x)   ⇒   λf. (λp. g (p f) (p f)) (λx. x)
//! ```
//!
//! Two redexes that end at the same term could pass one another for ever, so they keep their order.

use gmc_enriched::Local;

use crate::term::{Pattern, Term};

pub(super) fn sink(mut term: Term) -> Term {
    loop {
        let mut changed = false;
        term.walk_mut(&mut |term| changed |= sink_redex(term));
        if !changed {
            return term;
        }
    }
}

/// One move from a term to a part of it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Move {
    /// To the function of an application, whose argument is a value or not.
    Function {
        of_value: bool,
    },
    Argument,
    UnderLambda,
}

/// Gives whether the term was a redex that could move.
fn sink_redex(term: &mut Term) -> bool {
    let Term::Apply(function, argument) = term else { return false };
    let Term::Lambda(pattern @ (Pattern::Variable(_) | Pattern::Wildcard), body) = &mut **function else {
        return false;
    };
    let mut path = Vec::new();
    let variable = match *pattern {
        Pattern::Variable(variable) if locate(variable, body, &mut path) => variable,
        _ => {
            *term = body.take();
            return true;
        }
    };
    path.reverse();
    if !is_value(argument) {
        path.truncate(path.iter().position(|step| *step == Move::UnderLambda).unwrap_or(path.len()));
    }
    if *descend(body, &path) == Term::Variable(variable) {
        *descend(body, &path) = argument.take();
        *term = body.take();
        // A λ that has come to the head of a spine makes redexes, which are now the innermost.
        let spine = path.iter().rev().take_while(|step| matches!(step, Move::Function { .. })).count();
        sink_spine(descend(term, &path[..path.len() - spine]), spine);
        return true;
    }
    while path.ends_with(&[Move::Function { of_value: true }, Move::UnderLambda]) {
        path.truncate(path.len() - 2);
    }
    if path.is_empty() {
        return false;
    }
    let end = descend(body, &path);
    *end = Term::redex(variable, end.take(), argument.take());
    *term = body.take();
    true
}

fn sink_spine(term: &mut Term, length: usize) {
    if let (Term::Apply(function, _), 1..) = (&mut *term, length) {
        sink_spine(function, length - 1);
        sink_redex(term);
    }
}

/// Gives whether the variable occurs, and if so makes `path` the way, backwards, to the smallest term
/// that holds every occurrence and that the moves can reach.
fn locate(variable: Local, term: &Term, path: &mut Vec<Move>) -> bool {
    let step = match term {
        Term::Variable(other) if *other == variable => None,
        Term::Apply(function, argument) => {
            match (locate(variable, function, path), locate(variable, argument, path)) {
                (false, false) => return false,
                (true, false) => Some(Move::Function { of_value: is_value(argument) }),
                (false, true) => Some(Move::Argument),
                (true, true) => None,
            }
        }
        Term::Lambda(_, body) if locate(variable, body, path) => Some(Move::UnderLambda),
        Term::Let(..) | Term::Letrec(..) | Term::Fatbar(..) => {
            let mut occurs = false;
            term.for_each_child(|child| occurs = occurs || locate(variable, child, path));
            if !occurs {
                return false;
            }
            None
        }
        _ => return false,
    };
    match step {
        Some(step) => path.push(step),
        None => path.clear(),
    }
    true
}

fn descend<'a>(term: &'a mut Term, path: &[Move]) -> &'a mut Term {
    path.iter().fold(term, |term, step| match (term, step) {
        (Term::Apply(part, _), Move::Function { .. })
        | (Term::Apply(_, part), Move::Argument)
        | (Term::Lambda(_, part), Move::UnderLambda) => part,
        _ => unreachable!("the path was found in this term"),
    })
}

/// Whether it can go under a λ without repeating work.
fn is_value(term: &Term) -> bool {
    term.is_atom() || matches!(term, Term::Lambda(..))
}
