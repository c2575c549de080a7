//! Expressions and `pattern <- action` as declarations, by way of the library's `Base.Interactive`.
//!
//! ```text
//! x <- getLine   ⇒   value# = capture getLine
//!                    whole#@(Captured x) = value#
//!                    run# = execute (force whole#)
//! ```
//!
//! The value is a constant of the growing program, so its effects happen once, however often `x` is used.
//! Each line above is a module of its own, so that `x <- f x` means the `x` from before.

use gmc_names::Interface;
use gmc_source::{Span, symbol};
use gmc_syntax::Extension;
use gmc_syntax::ast::{Body, Clause, Declaration, Guarded, Import, Inlining, Name, Term, TermKind};

use super::{Session, Step, qualified_import};
use crate::package::Loader;

impl<L: Loader> Session<L> {
    /// Runs the term if it is an action, and shows its result or its value, which becomes `it`.
    pub(super) fn evaluate(&mut self, term: Term) -> Option<Step> {
        let span = term.span;
        let named = |name| variable(span, name);
        let (module, resolution) = self.resolve(captured(term.clone()), &[], self.monomorphic())?;
        let reported = self.build.diagnostics.len();
        let Some(action) = self.check(&module, resolution) else {
            self.build.diagnostics.truncate(reported);
            let value = self.declare(vec![definition("value#", term)], &[], self.extensions)?;
            let it =
                self.declare(vec![definition("it", variable(span, "value#"))], &[&value], self.extensions)?;
            return self.step(support(span, "printValue", [named("it")]), &it, it.clone());
        };
        let (all, it) = self.unpack(variable(span, "it"), &action)?;
        let reported = self.build.diagnostics.len();
        if !it.entities.iter().any(|it| self.environment().is_unit(it.name))
            && let Some(step) =
                self.step(support(span, "printResult", ["whole#", "it"].map(named)), &all, it.clone())
        {
            return Some(step);
        }
        // A result that cannot be shown is no mistake.
        self.build.diagnostics.truncate(reported);
        self.step(support(span, "force", [named("whole#")]), &all, it)
    }

    pub(super) fn bind(&mut self, pattern: Term, action: Term) -> Option<Step> {
        let span = pattern.span;
        let value = self.declare(captured(action), &[], self.monomorphic())?;
        let (all, variables) = self.unpack(pattern, &value)?;
        self.step(support(span, "force", [variable(span, "whole#")]), &all, variables)
    }

    /// An action runs once, so its result has one type.
    fn monomorphic(&self) -> gmc_syntax::Extensions {
        self.extensions.with(&[Extension::MonomorphismRestriction])
    }

    /// Matches the captured result. Gives all that this declares, and the pattern's own variables.
    fn unpack(&mut self, pattern: Term, value: &Interface) -> Option<(Interface, Interface)> {
        let span = pattern.span;
        let kind =
            TermKind::As(Name::unqualified(span, "whole#"), support(span, "Captured", [pattern]).into());
        let binding = Declaration::Pattern(Term { span, kind }, body(variable(span, "value#")));
        let all = self.declare(vec![binding], &[value], self.monomorphic())?;
        let entities = all.entities.iter().filter(|entity| entity.name.name != "whole#").cloned().collect();
        Some((all, Interface { entities }))
    }

    fn step(&mut self, action: Term, temporaries: &Interface, declared: Interface) -> Option<Step> {
        let run = definition("run#", support(action.span, "execute", [action]));
        let run = self.declare(vec![run], &[temporaries], self.monomorphic())?;
        Some(Step { action: run.entities.first().map(|entity| entity.name), declared })
    }
}

/// The qualifier is one that nobody can type.
pub(super) fn support_import() -> Import {
    qualified_import(symbol!("Base.Interactive"), symbol!("#"))
}

fn support(span: Span, function: &str, arguments: impl Into<Vec<Term>>) -> Term {
    let name = Name { span, qualifier: support_import().alias, text: function.into() };
    let kind = if name.is_constructor() { TermKind::Constructor(name) } else { TermKind::Variable(name) };
    Term { span, kind: TermKind::Apply(Term { span, kind }.into(), arguments.into()) }
}

fn captured(action: Term) -> Vec<Declaration> {
    let once = Declaration::Inline(Inlining::Never, Name::unqualified(action.span, "value#"));
    vec![once, definition("value#", support(action.span, "capture", [action]))]
}

fn variable(span: Span, name: &str) -> Term {
    Term { span, kind: TermKind::Variable(Name::unqualified(span, name)) }
}

pub(super) fn definition(name: &str, value: Term) -> Declaration {
    let span = value.span;
    Declaration::Function(
        Name::unqualified(span, name),
        vec![Clause { span, patterns: Vec::new(), body: body(value) }],
    )
}

fn body(value: Term) -> Body {
    Body {
        span: value.span,
        alternatives: vec![Guarded { guards: Vec::new(), value }],
        declarations: Vec::new(),
    }
}
