//! The reductions of the reference evaluator as lines of text.

use gmc_enriched::Expr;
use gmc_eval::{Rule, Step};

use super::Style;
use crate::Module;
use crate::builtin::Builtin;
use crate::program::{PRINTER_MODULE, own_global};

/// Words each step as its rule and its redex. A built-in's work shows as one δ-step, and that of
/// printing the result does not show.
pub struct StepPrinter {
    style: Style,
}

impl StepPrinter {
    pub fn for_module(module: &Module) -> StepPrinter {
        StepPrinter { style: Style::of(module) }
    }

    pub fn for_haskell() -> StepPrinter {
        StepPrinter { style: Style::Haskell { has_lines: false } }
    }

    /// Gives nothing for a step that does not show.
    pub fn line(&self, step: &Step) -> Option<String> {
        let line = |rule: &str, redex: &Expr| Some(format!("{rule}  {}", self.style.term(redex)));
        let Expr::Apply(head, arguments) = &step.redex else { return self.line_of_other(step) };
        match (step.rule, step.owner) {
            (Rule::Delta, _) => {
                let is_builtin =
                    matches!(**head, Expr::Primitive(known) if Builtin::of_primitive(known).is_some());
                line("δ", &step.redex).filter(|_| is_builtin || !self.style.is_lam())
            }
            (Rule::Beta, Some(owner)) if owner == Builtin::Y.global() => {
                line("δ", &Expr::Global(owner).apply(arguments.clone()))
            }
            (Rule::Beta, _) if self.is_own(step) => line("β", &step.redex),
            _ => self.line_of_other(step),
        }
    }

    fn line_of_other(&self, step: &Step) -> Option<String> {
        let owner = step.owner.filter(|owner| owner.module != PRINTER_MODULE)?;
        let redex = match step.rule {
            Rule::Fatbar if self.is_own(step) || owner == Builtin::Fatbar.global() => step.redex.clone(),
            Rule::Match if !self.is_own(step) => Expr::Global(owner).apply([step.redex.clone()]),
            _ => return None,
        };
        Some(format!("δ  {}", self.style.term(&redex)))
    }

    /// Whether the program's own code makes the step.
    fn is_own(&self, step: &Step) -> bool {
        let is_own = |owner: gmc_source::Global| owner == own_global(owner.name) || owner.name == "main";
        !self.style.is_lam() || step.owner.is_some_and(is_own)
    }
}
