//! Choosing what to report, since one mistake often leaves many constraints unsolved.
//!
//! Each place gets one message at most. Once types have clashed, what is left undetermined is most likely
//! a consequence, so ambiguity is reported only when nothing else is wrong.

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Span};
use rustc_hash::FxHashSet;

use super::Reporter;
use crate::constraint::{Constraints, Goal, RoleViolation, Wanted};
use crate::diagnostics::{Blank, Diagnostics};
use crate::meter::MAX_REDUCTION_DEPTH;
use crate::origin::Cause;
use crate::store::MetaSet;
use crate::ty::{Contents, Type};

/// No more errors than this are reported for one module.
const MAX_ERRORS: usize = 50;

fn is_within(inner: Span, outer: Span) -> bool {
    outer.to(inner) == outer
}

impl Reporter<'_> {
    pub fn report_unsolved(&self, constraints: &Constraints, diagnostics: &mut Diagnostics) {
        for wanted in constraints.overflows() {
            diagnostics.report(self.overflow(wanted));
        }
        for (blank, span, ty) in diagnostics.take_blanks() {
            diagnostics.report(self.blank(blank, span, &ty));
        }
        let is_consequence = |wanted: &&Wanted| {
            diagnostics.has_errors()
                && self.store.zonk(&wanted.predicate(self.evidence)).contains(Contents::ERROR)
        };
        let unsolved = constraints.unsolved().iter().filter(|wanted| !is_consequence(wanted));
        let (mut equalities, mut others): (Vec<Wanted>, Vec<Wanted>) =
            unsolved.cloned().partition(|wanted| matches!(wanted.goal, Goal::Equal(..)));
        let clashes: Vec<(Span, _)> = equalities
            .iter()
            .map(|wanted| (wanted.origin.span, self.line(wanted)))
            .take(MAX_ERRORS)
            .collect();
        others.retain(|wanted| {
            let line = self.line(wanted);
            !clashes.iter().any(|&(clash, at)| is_within(wanted.origin.span, clash) || at == line)
        });
        // Once the left operand has the wrong type, so mostly has the whole.
        equalities.retain(|Wanted { origin, .. }| {
            let starts_it =
                |(clash, _): &(Span, _)| clash.start == origin.span.start && clash.end < origin.span.end;
            !(matches!(*origin.cause, Cause::Expression { .. }) && clashes.iter().any(starts_it))
        });
        let (ambiguous, mut missing): (Vec<_>, Vec<_>) = others.into_iter().partition(|wanted| {
            let reporter = self.at(wanted.scope);
            reporter.is_ambiguous(wanted) && reporter.special_message(wanted).is_none()
        });
        // Of the uses on a line that lack the same instance, a literal explains it best.
        missing.sort_by_cached_key(|wanted| {
            (self.line(wanted), !matches!(*wanted.origin.cause, Cause::Literal(_)))
        });

        self.report_distinct(equalities.iter().chain(&missing), diagnostics);
        if !diagnostics.has_errors() {
            self.report_ambiguous(&ambiguous, diagnostics);
            for violation in constraints.violations() {
                diagnostics.report(self.role_violation(violation));
            }
        }
    }

    fn line(&self, wanted: &Wanted) -> u32 {
        spend(8);
        self.unit.sources.position(wanted.origin.span).line
    }

    /// Reports each constraint that does not repeat the mistake of one before it.
    fn report_distinct<'w>(&self, unsolved: impl Iterator<Item = &'w Wanted>, diagnostics: &mut Diagnostics) {
        let (mut places, mut lacking, mut functions) =
            (FxHashSet::default(), FxHashSet::default(), FxHashSet::default());
        let mut miscounted = Vec::new();
        for wanted in unsolved {
            let span = wanted.origin.span;
            if places.len() == MAX_ERRORS
                || places.contains(&span)
                || miscounted.iter().any(|&call| is_within(span, call))
            {
                continue;
            }
            // One missing instance or constraint is one mistake, however often it is needed. So is a
            // function that lacks several on one line.
            if let Goal::Holds(id) = wanted.goal {
                let predicate = self.evidence.predicate(id);
                let function = self
                    .view
                    .spine(predicate)
                    .1
                    .pop()
                    .filter(|subject| self.view.as_function(subject).is_some());
                let is_repeat = function.is_some_and(|function| {
                    !functions.insert((self.line(wanted), self.view.show(&function)))
                });
                if !lacking.insert((self.view.show(predicate), self.innermost_rigid(predicate))) || is_repeat
                {
                    continue;
                }
            }
            // Once a call has too many arguments, there is no telling which was meant to be which.
            if matches!(*wanted.origin.cause, Cause::Arguments { .. }) {
                miscounted.push(span);
            }
            places.insert(span);
            diagnostics.report(self.at(wanted.scope).explain(wanted));
        }
    }

    /// Reports each undetermined meta once.
    fn report_ambiguous(&self, ambiguous: &[Wanted], diagnostics: &mut Diagnostics) {
        let mut explained = MetaSet::default();
        for wanted in ambiguous {
            let metas = self.store.metas_of([&wanted.predicate(self.evidence)]);
            if explained.len() < MAX_ERRORS && metas.is_disjoint(&explained) {
                diagnostics.report(self.ambiguity(wanted, ambiguous));
                explained.extend(metas);
            }
        }
    }

    fn explain(&self, wanted: &Wanted) -> Diagnostic {
        if let Some(diagnostic) = self.special_message(wanted) {
            return diagnostic;
        }
        let diagnostic = match &wanted.goal {
            Goal::Equal(left, right) => self.mismatch(&wanted.origin, left, right),
            Goal::Holds(evidence) => self.missing_constraint(&wanted.origin, *evidence),
        };
        if !self.store.meter().has_overflowed() {
            return diagnostic;
        }
        diagnostic.note(format!("a type family did not reduce within {MAX_REDUCTION_DEPTH} nested steps"))
    }

    fn blank(&self, blank: Blank, span: Span, ty: &Type) -> Diagnostic {
        let ty = self.view.show(ty);
        match blank {
            Blank::Hole => Diagnostic::error(span, format!("found the hole `{}`", self.unit.excerpt(span)))
                .label(format!("something of type `{ty}` goes here")),
            Blank::Wildcard => Diagnostic::error(span, "this type has a wildcard")
                .label(format!("it stands for `{ty}`"))
                .hint("write the type in full, or add `{-# LANGUAGE PartialTypeSignatures #-}`"),
        }
    }

    fn role_violation(&self, RoleViolation { span, owner, from, to }: &RoleViolation) -> Diagnostic {
        let ([from, to], owner) = (self.view.show_all([from, to]), owner.name);
        Diagnostic::warning(*span, format!("this coerces a nominal argument of `{owner}`"))
            .label(format!("from `{from}` to `{to}`"))
            .note(format!("`{owner}` may depend on which of the two it has, so GHC refuses this"))
    }

    fn overflow(&self, wanted: &Wanted) -> Diagnostic {
        let asked = match wanted.goal {
            Goal::Holds(id) => self.evidence.predicate(self.evidence.root(id)).clone(),
            Goal::Equal(..) => wanted.predicate(self.evidence),
        };
        let title = format!("the search for an instance `{}` does not end", self.view.show(&asked));
        let note = format!(
            "each instance needs another, and the search was given up at depth {MAX_REDUCTION_DEPTH}"
        );
        Diagnostic::error(wanted.origin.span, title).note(note)
    }
}
