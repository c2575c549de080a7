//! The passes of `gmc transform`. Each gives a module that means the same.

mod drop_params;
mod lets;
mod lift;
mod patterns;
mod sink;

use gmc_enriched::Local;
use gmc_source::Symbol;
use rustc_hash::FxHashMap;

use crate::term::{Binding, Module, Term};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pass {
    /// Removes patterns, fatbar, let and letrec, leaving λ, application and built-ins.
    Applied,
    /// λ-lifting.
    Lift,
    /// Fully lazy λ-lifting.
    LazyLift,
    /// Turns definitions into one term.
    Abstract,
    /// Moves each redex inwards.
    Sink,
    /// Removes the parameters for which every call passes the same.
    DropParams,
    /// λ-dropping: abstract, sink and drop-params in turn.
    Drop,
}

impl Module {
    #[must_use]
    pub fn transform(mut self, pass: Pass) -> Module {
        match pass {
            Pass::Applied => {
                self.rewrite(patterns::remove);
                self.rewrite(lets::remove);
            }
            Pass::Lift | Pass::LazyLift => {
                self.rewrite(patterns::remove);
                lift::lift(&mut self, pass == Pass::LazyLift);
            }
            Pass::Abstract => {
                self.gather_definitions();
                self.rewrite(patterns::remove_from_bindings);
                self.rewrite(lets::remove);
            }
            Pass::Sink => self.rewrite(|term, _| sink::sink(term)),
            Pass::DropParams => self.rewrite(drop_params::drop_parameters),
            Pass::Drop => {
                return self.transform(Pass::Abstract).transform(Pass::Sink).transform(Pass::DropParams);
            }
        }
        self
    }

    /// Makes the definitions a letrec around the result, if there is one.
    fn gather_definitions(&mut self) {
        let Some(result) = self.result.take() else { return };
        let locals: FxHashMap<Symbol, Local> =
            self.definitions.iter().map(|(name, _)| (*name, self.variables.fresh(*name))).collect();
        let bindings = self.definitions.drain(..).map(|(name, body)| Binding::simple(locals[&name], body));
        let mut whole = Term::Letrec(bindings.collect(), Box::new(result));
        whole.walk_mut(&mut |term| {
            if let Term::Global(name) = term
                && let Some(local) = locals.get(name)
            {
                *term = Term::Variable(*local);
            }
        });
        self.result = Some(whole);
    }
}
