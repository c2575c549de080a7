//! From a module to a whole program of the enriched calculus: its own definitions, those of the
//! built-ins that it uses, and an entry that prints the result.

mod prelude;
mod result_printer;

use gmc_enriched::{self as enriched, Definition, Dialect, Expr, Literal, Primitive, Program, Role};
use gmc_source::{Global, Symbol};
use indexmap::IndexSet;
pub(crate) use result_printer::PRINTER_MODULE;

use crate::builtin::{Builtin, KNOWN};
use crate::term::{Binding, Module, Pattern, Term, is_product};

impl Module {
    /// The program that prints this module's result. The module must have been read to be run.
    pub fn program(&self) -> Program {
        let mut definitions = self.own_definitions();
        let mut builtins = IndexSet::new();
        let mut constructors = IndexSet::from([&KNOWN.no, &KNOWN.yes]);
        for term in self.terms() {
            term.walk(&mut |term| match term {
                Term::Builtin(builtin) if *builtin != Builtin::Fail => drop(builtins.insert(builtin)),
                Term::Constructor(constructor) => drop(constructors.insert(constructor)),
                _ => {}
            });
        }
        let has_fail_values = self.terms().any(|term| prelude::leaks_fail(term, 0, false));
        definitions.extend(builtins.into_iter().map(|builtin| prelude::definition(builtin, has_fail_values)));
        let entry = result_printer::add(self.result_name(), constructors, &mut definitions);
        Program { dialect: Dialect::Untyped, definitions, entry, fault_handler: None }
    }

    /// The definitions, and then the result as one more.
    pub(crate) fn own_definitions(&self) -> Vec<Definition> {
        let named = self.definitions.iter().map(|(name, body)| (own_global(*name), body));
        let all = named.chain(self.result.iter().map(|result| (self.result_name(), result)));
        all.map(|(name, body)| Definition { name, body: body.enriched(), role: Role::Plain }).collect()
    }

    /// `main`, unless the module has another use for that name.
    pub(crate) fn result_name(&self) -> Global {
        let main = gmc_source::symbol!("main");
        let is_taken = self.definitions.iter().any(|(name, _)| *name == main)
            || self.terms().any(|term| term.mentions(main));
        if is_taken { Global::new("Result", main) } else { own_global(main) }
    }
}

pub(crate) fn own_global(name: Symbol) -> Global {
    Global::new("", name)
}

/// The expression that ends the run with this message.
fn abort(message: &str) -> Expr {
    Expr::Primitive(Primitive::ProgramAbort).apply([Expr::Literal(Literal::text(message))])
}

impl Term {
    pub(crate) fn enriched(&self) -> Expr {
        match self {
            Term::Variable(variable) => Expr::Local(*variable),
            Term::Global(name) => Expr::Global(own_global(*name)),
            Term::Builtin(Builtin::Fail) => Expr::Fail,
            Term::Builtin(builtin) => Expr::Global(builtin.global()),
            Term::Constructor(constructor) => Expr::Constructor(constructor.clone()),
            Term::Number(number) => Expr::Literal(Literal::Integer(number.clone())),
            Term::Text(text) => Expr::String(text.chars().map(u32::from).collect()),
            Term::Error(message) => abort(message),
            Term::Apply(..) => {
                let (head, arguments) = self.spine();
                head.enriched().apply(arguments.into_iter().map(Term::enriched))
            }
            Term::Lambda(..) => {
                let (patterns, body) = self.parameters();
                Expr::lambda(patterns.into_iter().map(Pattern::enriched).collect(), body.enriched())
            }
            Term::Let(binding, body) => Expr::Let(Box::new(binding.enriched()), Box::new(body.enriched())),
            Term::Letrec(bindings, body) => {
                Expr::Letrec(bindings.iter().map(Binding::enriched).collect(), Box::new(body.enriched()))
            }
            Term::Fatbar(..) => {
                let (mut alternatives, mut rest) = (Vec::new(), self);
                while let Term::Fatbar(first, others) = rest {
                    alternatives.push(first.enriched());
                    rest = others;
                }
                alternatives.push(rest.enriched());
                Expr::Fatbar(alternatives)
            }
        }
    }
}

impl Binding {
    fn enriched(&self) -> enriched::Binding {
        let mismatch = self.mismatch.map(|message| abort(&message));
        enriched::Binding { pattern: self.pattern.enriched(), value: self.value.enriched(), mismatch }
    }
}

impl Pattern {
    fn enriched(&self) -> enriched::Pattern {
        match self {
            Pattern::Wildcard => enriched::Pattern::Wildcard,
            Pattern::Variable(variable) => enriched::Pattern::Variable(*variable),
            Pattern::Number(number) => enriched::Pattern::Constant(Literal::Integer(number.clone())),
            Pattern::Constructor(constructor, fields) => {
                let form =
                    if is_product(constructor) { enriched::Pattern::Product } else { enriched::Pattern::Sum };
                form(constructor.clone(), fields.iter().map(Pattern::enriched).collect())
            }
        }
    }
}

/// `count` variables for code that this crate writes, all different if their names are.
fn locals(name: &str, count: usize) -> Vec<enriched::Local> {
    let name = Symbol::new(name);
    (0..count as u32).map(|id| enriched::Local { name, id }).collect()
}

fn local(name: &str) -> enriched::Local {
    enriched::Local { name: name.into(), id: 0 }
}
