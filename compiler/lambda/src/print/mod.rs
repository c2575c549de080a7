//! The enriched calculus as text: `.lam` that reads back, or its like for what came from Haskell.

mod expression;
mod names;
mod steps;

use std::fmt;

use expression::Printer;
use gmc_enriched::{Con, Definition, Expr, Pattern};
use gmc_source::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};
pub use steps::StepPrinter;

use crate::builtin::{KNOWN, constructor_name};
use crate::read::is_lam_name;
use crate::term::{Module, Term};

/// Definitions that came from Haskell, with qualified names and over several lines each.
pub fn print_definitions<'a>(definitions: impl IntoIterator<Item = &'a Definition>) -> String {
    let style = Style::Haskell { has_lines: true };
    let print =
        |each: &Definition| Printer::new(&style).equation(&each.name.to_string(), &[], &each.body) + "\n";
    definitions.into_iter().map(print).collect::<Vec<_>>().join("\n")
}

impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let style = Style::of(self);
        for constructors in &self.types {
            let alternatives: Vec<String> = constructors.iter().map(declaration).collect();
            writeln!(f, "data {} = {}", constructors[0].family.name, alternatives.join(" | "))?;
        }
        for (name, body) in &self.definitions {
            let (name, body) = (style.own_name(*name), body.enriched());
            let line = match &body {
                Expr::Lambda(parameters, inner)
                    if self.as_equations && parameters.iter().all(is_variable) =>
                {
                    Printer::new(&style).equation(&name, parameters, inner)
                }
                _ => Printer::new(&style).equation(&name, &[], &body),
            };
            writeln!(f, "{line}")?;
        }
        let Some(result) = &self.result else { return Ok(()) };
        let is_named = !self.definitions.is_empty() && self.result_name().module.is_empty();
        writeln!(f, "{}{}", if is_named { "main = " } else { "" }, style.term(&result.enriched()))
    }
}

fn declaration(constructor: &Con) -> String {
    (1..=constructor.arity())
        .fold(constructor.name.name.to_string(), |text, field| text + &format!(" x{field}"))
}

fn is_variable(pattern: &Pattern) -> bool {
    matches!(pattern, Pattern::Variable(_) | Pattern::Wildcard)
}

/// How names are spelt and lines broken.
pub(crate) enum Style {
    Lam(TopLevel),
    Haskell { has_lines: bool },
}

/// The names at the top level of a `.lam` module.
pub(crate) struct TopLevel {
    /// Those of definitions, free variables and declared constructors.
    own: FxHashSet<Symbol>,
    constructors: FxHashSet<Symbol>,
    /// The spelling of those names from `.core` that are no names in `.lam`.
    respelt: FxHashMap<Symbol, Symbol>,
}

impl Style {
    pub fn of(module: &Module) -> Style {
        let declared = module.types.iter().flatten();
        let constructors = declared.clone().chain(KNOWN.all()).map(constructor_name).collect();
        let mut own: FxHashSet<Symbol> = declared.map(constructor_name).collect();
        own.extend(module.definitions.iter().map(|(name, _)| *name));
        for term in module.terms() {
            term.walk(&mut |term| {
                if let Term::Global(name) = term {
                    own.insert(*name);
                }
            });
        }
        let unreadable = own.iter().filter(|name| !is_lam_name(name) && **name != "=");
        let respelt = unreadable.map(|&name| (name, format!("{name}$").into())).collect();
        Style::Lam(TopLevel { own, constructors, respelt })
    }

    /// An expression on one line.
    pub fn term(&self, expr: &Expr) -> String {
        Printer::new(self).term(expr)
    }

    fn top_level(&self) -> Option<&TopLevel> {
        match self {
            Style::Lam(top_level) => Some(top_level),
            Style::Haskell { .. } => None,
        }
    }

    fn is_lam(&self) -> bool {
        self.top_level().is_some()
    }

    fn has_lines(&self) -> bool {
        matches!(self, Style::Haskell { has_lines: true })
    }

    fn own_name(&self, name: Symbol) -> Symbol {
        self.top_level().and_then(|top| top.respelt.get(&name)).map_or(name, |respelt| *respelt)
    }

    fn is_constructor(&self, name: Symbol) -> bool {
        self.top_level().is_some_and(|top| top.constructors.contains(&name))
    }

    /// Whether the module gives its own meaning to this name, or to the constructor that it is made of.
    fn hides_builtin(&self, name: Symbol) -> bool {
        let Some(top) = self.top_level() else { return false };
        let selected = name.strip_prefix("SEL-").and_then(|rest| Some(rest.rsplit_once('-')?.0));
        let constructor = selected.or(name.strip_prefix("UNPACK-SUM-"));
        top.own.contains(&name) || constructor.is_some_and(|name| top.own.contains(&Symbol::new(name)))
    }
}
