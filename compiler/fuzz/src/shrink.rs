//! Shrinking that keeps types and scopes: an expression gives way to the simplest of its type, or to a
//! part of itself that has its type.

use std::ops::Range;

use crate::generate::simplest;
use crate::grammar::Grammar;
use crate::term::Term;

/// The indices of the children that lead to a part of a term.
type Path = Vec<usize>;

/// Programs with shorter text, those with the largest changes first.
pub(crate) fn smaller(grammar: &'static Grammar, program: Term) -> impl Iterator<Item = Term> {
    paths(&program).into_iter().flat_map(move |path| {
        let program = program.clone();
        replacements(grammar, part(&program, &path)).into_iter().map(move |replacement| {
            let mut changed = program.clone();
            *path.iter().fold(&mut changed, |term, &index| &mut term.children[index]) = replacement;
            changed
        })
    })
}

/// The paths of all parts, the outermost first.
fn paths(term: &Term) -> Vec<Path> {
    let mut paths = vec![Path::new()];
    let mut next = 0;
    while let Some(path) = paths.get(next).cloned() {
        paths.extend((0..part(term, &path).children.len()).map(|index| [&path[..], &[index]].concat()));
        next += 1;
    }
    paths
}

fn part<'a>(term: &'a Term, path: &[usize]) -> &'a Term {
    path.iter().fold(term, |term, &index| &term.children[index])
}

fn replacements(grammar: &Grammar, term: &Term) -> Vec<Term> {
    let mut replacements = vec![simplest(grammar, &term.ty, term.scope)];
    let mut pending: Vec<&Term> = term.children.iter().collect();
    while let Some(inner) = pending.pop() {
        if inner.ty == term.ty {
            let mut hoisted = inner.clone();
            forget(grammar, &mut hoisted, &(term.scope..inner.scope));
            replacements.push(hoisted);
        } else {
            pending.extend(&inner.children);
        }
    }
    let length = term.to_string().len();
    replacements.retain(|replacement| replacement.to_string().len() < length);
    replacements
}

/// Replaces the uses of variables that are no longer in scope.
fn forget(grammar: &Grammar, term: &mut Term, lost: &Range<usize>) {
    if term.variable.is_some_and(|variable| lost.contains(&variable)) {
        *term = simplest(grammar, &term.ty, term.scope);
    } else {
        term.children.iter_mut().for_each(|child| forget(grammar, child, lost));
    }
}
