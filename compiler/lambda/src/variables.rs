//! Renaming of bound variables, and comparison up to it.

use gmc_enriched::Local;
use gmc_source::Symbol;
use rustc_hash::FxHashMap;

use crate::term::{Pattern, Term};

/// The source of variables that are new to a module.
#[derive(Debug, Default, Clone)]
pub(crate) struct Variables {
    next: u32,
}

impl Variables {
    pub fn fresh(&mut self, name: impl Into<Symbol>) -> Local {
        self.next += 1;
        Local { name: name.into(), id: self.next }
    }

    /// Gives every binder a new variable of the same name. A pass that has bound some variable twice, the
    /// inner binding hiding the outer, ends with this.
    pub fn refresh(&mut self, term: &mut Term) {
        self.rename(term, &mut FxHashMap::default());
    }

    fn rename(&mut self, term: &mut Term, renamed: &mut FxHashMap<Local, Vec<Local>>) {
        let mut bound = Vec::new();
        let mut bind =
            |pattern: &mut Pattern, variables: &mut Variables, renamed: &mut FxHashMap<_, Vec<_>>| {
                pattern.for_each_variable(&mut |variable| {
                    let old = std::mem::replace(variable, variables.fresh(variable.name));
                    renamed.entry(old).or_default().push(*variable);
                    bound.push(old);
                });
            };
        match term {
            Term::Variable(variable) => {
                *variable = *renamed.get(variable).and_then(|news| news.last()).unwrap_or(variable);
            }
            Term::Let(binding, body) => {
                self.rename(&mut binding.value, renamed);
                bind(&mut binding.pattern, self, renamed);
                self.rename(body, renamed);
            }
            _ => {
                match term {
                    Term::Lambda(pattern, _) => bind(pattern, self, renamed),
                    Term::Letrec(all, _) => {
                        all.iter_mut().for_each(|each| bind(&mut each.pattern, self, renamed))
                    }
                    _ => {}
                }
                term.for_each_child_mut(|child| self.rename(child, renamed));
            }
        }
        for old in bound {
            renamed.get_mut(&old).and_then(Vec::pop);
        }
    }
}

/// Whether two terms differ only in their bound variables, and in the messages of their errors.
pub(crate) fn are_alike(left: &Term, right: &Term) -> bool {
    Pairing::default().terms(left, right)
}

/// For each variable bound on the left, the one bound in its place on the right.
#[derive(Default)]
struct Pairing(FxHashMap<Local, Local>);

impl Pairing {
    fn terms(&mut self, left: &Term, right: &Term) -> bool {
        match (left, right) {
            (Term::Variable(left), Term::Variable(right)) => self.0.get(left).unwrap_or(left) == right,
            (Term::Error(_), Term::Error(_)) => true,
            (Term::Apply(a, b), Term::Apply(c, d)) | (Term::Fatbar(a, b), Term::Fatbar(c, d)) => {
                self.terms(a, c) && self.terms(b, d)
            }
            (Term::Lambda(p, a), Term::Lambda(q, b)) => self.patterns(p, q) && self.terms(a, b),
            (Term::Let(x, a), Term::Let(y, b)) => {
                self.terms(&x.value, &y.value) && self.patterns(&x.pattern, &y.pattern) && self.terms(a, b)
            }
            (Term::Letrec(xs, a), Term::Letrec(ys, b)) => {
                xs.len() == ys.len()
                    && xs.iter().zip(ys).all(|(x, y)| self.patterns(&x.pattern, &y.pattern))
                    && xs.iter().zip(ys).all(|(x, y)| self.terms(&x.value, &y.value))
                    && self.terms(a, b)
            }
            _ => left == right,
        }
    }

    fn patterns(&mut self, left: &Pattern, right: &Pattern) -> bool {
        match (left, right) {
            (Pattern::Variable(left), Pattern::Variable(right)) => {
                self.0.insert(*left, *right);
                true
            }
            (Pattern::Constructor(c, ps), Pattern::Constructor(d, qs)) => {
                c == d && ps.iter().zip(qs).all(|(p, q)| self.patterns(p, q))
            }
            _ => left == right,
        }
    }
}
