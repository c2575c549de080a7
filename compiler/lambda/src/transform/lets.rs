//! Removes lets and letrecs of plain variables. A letrec is first split into its minimal groups.
//!
//! ```text
//! let x = b in e               ⇒  (λx. e) b
//! letrec x = b in e            ⇒  let x = Y (λx. b) in e
//! letrec x = b, y = c in e     ⇒  let (PAIR x y) = Y (λ(PAIR x y). PAIR b c) in e
//! ```

use gmc_enriched::Local;
use gmc_source::symbol;
use rustc_hash::FxHashMap;

use super::patterns::{split, tuple};
use crate::builtin::Builtin;
use crate::dependency;
use crate::term::{Binding, Pattern, Term};
use crate::variables::Variables;

pub(super) fn remove(mut term: Term, variables: &mut Variables) -> Term {
    Remover { variables, members: FxHashMap::default(), letrecs: Vec::new() }.term(&mut term);
    variables.refresh(&mut term);
    term
}

struct Remover<'a> {
    variables: &'a mut Variables,
    /// For each variable of a letrec, the index of that letrec and its own index there.
    members: FxHashMap<Local, (usize, usize)>,
    letrecs: Vec<Dependencies>,
}

#[derive(Default)]
struct Dependencies {
    /// The binding whose value is being walked.
    current: Option<usize>,
    uses: Vec<(usize, usize)>,
}

impl Remover<'_> {
    fn term(&mut self, term: &mut Term) {
        match term {
            Term::Variable(variable) => {
                if let Some(&(letrec, used)) = self.members.get(variable) {
                    let Dependencies { current, uses } = &mut self.letrecs[letrec];
                    uses.extend(current.map(|user| (user, used)));
                }
            }
            Term::Letrec(bindings, body) => *term = self.letrec(std::mem::take(bindings), body.take()),
            _ => term.for_each_child_mut(|child| self.term(child)),
        }
        if let Term::Let(binding, body) = term {
            *term = Term::Lambda(binding.pattern.clone(), Box::new(body.take())).apply(binding.value.take());
        }
    }

    fn letrec(&mut self, mut bindings: Vec<Binding>, mut body: Term) -> Term {
        let letrec = self.letrecs.len();
        self.letrecs.push(Dependencies::default());
        let bound: Vec<Local> = bindings.iter().flat_map(|binding| binding.pattern.variables()).collect();
        self.members.extend(bound.iter().zip(0..).map(|(&variable, index)| (variable, (letrec, index))));
        for (index, binding) in bindings.iter_mut().enumerate() {
            self.letrecs[letrec].current = Some(index);
            self.term(&mut binding.value);
        }
        let Dependencies { uses, .. } = std::mem::take(&mut self.letrecs[letrec]);
        self.term(&mut body);
        dependency::groups(bound.len(), uses).into_iter().rfold(body, |body, group| {
            let mut parts: Vec<_> =
                group.members.iter().map(|&at| (bound[at], bindings[at].value.take())).collect();
            if parts.len() > 1 {
                return self.mutual(parts, body);
            }
            let (variable, value) = parts.remove(0);
            Term::redex(variable, body, if group.is_recursive { fixed_point(variable, value) } else { value })
        })
    }

    fn mutual(&mut self, parts: Vec<(Local, Term)>, body: Term) -> Term {
        let whole = self.variables.fresh(symbol!("t"));
        let (pattern, values) = tuple(parts);
        let mut selections = Vec::new();
        if let Pattern::Constructor(product, fields) = pattern {
            for (index, pattern) in fields.into_iter().enumerate() {
                let value =
                    Term::Builtin(Builtin::Select(product.clone(), index)).apply(Term::Variable(whole));
                split(Binding { pattern, value, mismatch: None }, &mut selections, self.variables);
            }
        }
        let unpacked = |inner: Term| {
            let bind = |inner, each: &Binding| {
                Term::Lambda(each.pattern.clone(), Box::new(inner)).apply(each.value.clone())
            };
            selections.iter().rfold(inner, bind)
        };
        Term::redex(whole, unpacked(body), fixed_point(whole, unpacked(values)))
    }
}

fn fixed_point(variable: Local, value: Term) -> Term {
    Term::Builtin(Builtin::Y).apply(Term::function(variable, value))
}
