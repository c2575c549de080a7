//! Messages about the constraints that could not be solved.
//!
//! Each place gets one message at most. Once types have clashed, what is left undetermined is most likely
//! a consequence, so ambiguity is reported only when nothing else is wrong.

mod cause;
mod constraint;
mod mismatch;
mod print;

use gmc_names::known;
use gmc_source::{Diagnostic, Span, Symbol};
use rustc_hash::FxHashSet;

use self::print::is_operator;
pub use self::print::{Place, Printer, prefix_form};
use crate::checker::{Binder, Checker};
use crate::solve::{Cause, EvidenceId, Goal, Wanted, Why};
use crate::ty::{Contents, Shape, Type};
use crate::view::{MAX_REDUCTION_DEPTH, MetaSet};

/// No more errors than this are reported for one module.
const MAX_ERRORS: usize = 50;

/// `1 argument`, `2 arguments`, `no arguments`.
pub fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

fn ordinal(position: usize) -> String {
    const WORDS: [&str; 8] = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];
    WORDS.get(position).map_or_else(|| format!("{}th", position + 1), |word| (*word).to_owned())
}

impl Checker<'_> {
    pub fn report_unsolved(&mut self, mut unsolved: Vec<Wanted>) {
        self.report_typed_holes();
        unsolved.retain(|wanted| {
            !self.zonk(&self.predicate(wanted)).contains(Contents::ERROR) || !self.has_errors()
        });
        let (equalities, constraints): (Vec<_>, Vec<_>) =
            unsolved.into_iter().partition(|wanted| matches!(wanted.goal, Goal::Equal(..)));
        let clashes: Vec<Span> =
            equalities.iter().map(|wanted| wanted.origin.span).take(MAX_ERRORS).collect();
        let is_within = |inner: Span, outer: &Span| outer.to(inner) == *outer;
        let line = |span| self.sources.position(span).line;
        let (ambiguous, mut missing): (Vec<_>, Vec<_>) = constraints
            .into_iter()
            .filter(|wanted| {
                !clashes.iter().any(|clash| {
                    is_within(wanted.origin.span, clash) || line(*clash) == line(wanted.origin.span)
                })
            })
            .partition(|wanted| self.within(wanted.scope, |checker| checker.is_ambiguous(wanted)));

        // Of the uses on a line that lack the same instance, a literal explains it best.
        missing.sort_by_cached_key(|Wanted { origin, .. }| {
            (line(origin.span), !matches!(*origin.cause, Cause::Literal(_)))
        });

        // Once the left operand has the wrong type, so mostly has the whole.
        let follows_operand = |wanted: &&Wanted| {
            let whole = wanted.origin.span;
            let starts_it = |clash: &Span| clash.start == whole.start && clash.end < whole.end;
            matches!(*wanted.origin.cause, Cause::Expression { .. }) && clashes.iter().any(starts_it)
        };
        let mut subjects = FxHashSet::default();
        let (mut places, mut lacking, mut miscounted) =
            (FxHashSet::default(), FxHashSet::default(), Vec::new());
        for wanted in equalities.iter().filter(|wanted| !follows_operand(wanted)).chain(&missing) {
            let span = wanted.origin.span;
            if places.len() == MAX_ERRORS
                || places.contains(&span)
                || miscounted.iter().any(|call| is_within(span, call))
            {
                continue;
            }
            // One missing instance or constraint is one mistake, however often it is needed. So is a
            // function that lacks several on one line.
            if let Goal::Holds(evidence) = wanted.goal {
                let predicate = &self[evidence].predicate;
                let rigid = self.innermost_rigid(predicate);
                let subject =
                    self.spine(predicate).1.pop().filter(|subject| self.as_function(subject).is_some());
                let is_repeat = subject.is_some_and(|subject| {
                    !subjects.insert((self.sources.position(span).line, self.show(&subject)))
                });
                if !lacking.insert((self.show(predicate), rigid)) || is_repeat {
                    continue;
                }
            }
            // Once a call has too many arguments, there is no telling which was meant to be which.
            miscounted.extend(matches!(*wanted.origin.cause, Cause::Arguments { .. }).then_some(span));
            places.insert(span);
            let diagnostic = self.within(wanted.scope, |checker| checker.explain(wanted));
            self.report(diagnostic);
        }
        if self.has_errors() {
            return;
        }
        let mut explained = MetaSet::default();
        for wanted in &ambiguous {
            let metas = self.metas_of([&self.predicate(wanted)]);
            if explained.len() < MAX_ERRORS && metas.is_disjoint(&explained) {
                let diagnostic = self.ambiguity(wanted, &ambiguous);
                self.report(diagnostic);
                explained.extend(metas);
            }
        }
    }

    fn explain(&self, wanted: &Wanted) -> Diagnostic {
        let diagnostic = match &wanted.goal {
            Goal::Equal(left, right) => self.mismatch(&wanted.origin, left, right),
            Goal::Holds(evidence) => self.missing_constraint(&wanted.origin, *evidence),
        };
        if self.reduction_depth.get() < MAX_REDUCTION_DEPTH {
            return diagnostic;
        }
        diagnostic.note(format!("a type family did not reduce within {MAX_REDUCTION_DEPTH} nested steps"))
    }

    fn report_typed_holes(&mut self) {
        for (span, ty) in std::mem::take(&mut self.typed_holes) {
            let label = format!("something of type `{}` goes here", self.show(&ty));
            self.report(
                Diagnostic::error(span, format!("found the hole `{}`", self.excerpt(span))).label(label),
            );
        }
        for (span, ty) in std::mem::take(&mut self.wildcards) {
            let diagnostic = Diagnostic::error(span, "this type has a wildcard")
                .label(format!("it stands for `{}`", self.show(&ty)));
            self.report(
                diagnostic.hint("write the type in full, or add `{-# LANGUAGE PartialTypeSignatures #-}`"),
            );
        }
    }

    pub fn report_runaway(&mut self, wanted: &Wanted, root: EvidenceId) {
        let title = format!("the search for an instance `{}` does not end", self.show(&self[root].predicate));
        let note = format!(
            "each instance needs another, and the search was given up at depth {MAX_REDUCTION_DEPTH}"
        );
        self.report(Diagnostic::error(wanted.origin.span, title).note(note));
    }

    /// For an entity that the compiler refers to by itself, in a library module that comes before it.
    pub fn report_unavailable(&mut self, name: Symbol, span: Span) {
        self.report(Diagnostic::error(span, format!("this needs `{name}`, which is not available here")));
    }

    pub fn kind_mismatch(&self, span: Span, expected: &Type, found: &Type) -> Diagnostic {
        let text = self.excerpt(span);
        let [expected_text, found_text] = self.show_all([expected, found]);
        let ((wanted, wanted_result), (taken, result)) =
            (self.split_functions(expected), self.split_functions(found));
        let is_constraint = |kind: &Type| self.view(kind).is(known::constraint_kind());
        let diagnostic = if is_constraint(&result) && !is_constraint(&wanted_result) {
            Diagnostic::error(span, format!("`{text}` is a class constraint, but a type is needed here"))
                .hint("constraints go before `=>`, as in `Num a => a -> a`")
        } else if is_constraint(&wanted_result) && !is_constraint(&result) {
            Diagnostic::error(span, format!("`{text}` is a type, but a class is needed here"))
        } else if taken.len() > wanted.len() {
            Diagnostic::error(
                span,
                format!("`{text}` needs {}", count(taken.len() - wanted.len(), "more type argument")),
            )
        } else if taken.len() < wanted.len() && self.view(&result).as_meta().is_none() {
            let title = format!("a type that takes {} is needed here", count(wanted.len(), "argument"));
            Diagnostic::error(span, format!("{title}, but `{text}` takes {}", count(taken.len(), "argument")))
        } else {
            Diagnostic::error(span, format!("`{text}` has the wrong kind"))
        };
        diagnostic.label(format!("expected kind `{expected_text}`, found kind `{found_text}`"))
    }

    /// Adds why the type was expected.
    fn give_reason(&self, diagnostic: Diagnostic, why: Why) -> Diagnostic {
        match why {
            Why::Unknown => diagnostic,
            Why::Argument { function, position: position @ 0..2 } if is_operator(&self.excerpt(function)) => {
                diagnostic.note(format!(
                    "this is to the {} of `{}`",
                    ["left", "right"][position],
                    self.excerpt(function)
                ))
            }
            Why::Argument { function, position } => diagnostic.note(format!(
                "this is in the {} argument of `{}`",
                ordinal(position),
                self.excerpt(function)
            )),
            Why::Signature(span) => diagnostic.also(span, "expected because of this signature"),
            Why::Method(name) => diagnostic.note(format!("the class decides the type of `{name}`")),
            Why::Earlier(noun, span) => {
                diagnostic.also(span, format!("every {noun} must have the type of this one"))
            }
            Why::Scrutinee(span) => diagnostic.also(span, "this is what the pattern is matched against"),
            Why::Result(span) => diagnostic.also(span, "the pattern is matched against what this gives"),
            Why::Pattern(span) => diagnostic.also(span, "expected because of this pattern"),
            Why::Condition => diagnostic.note("a condition must be a `Bool`"),
            Why::Statement => {
                diagnostic.note("the statements of a `do` block must all be actions of one monad")
            }
            Why::Generator => diagnostic.note("a generator takes its values from a list"),
            Why::Field(field) => diagnostic.note(format!("expected because of the field `{}`", field.name)),
            Why::Main => diagnostic.note("`main` must be an `IO` action"),
        }
    }

    /// The place of what opened a scope, and words for it.
    fn describe_binder(&self, binder: Binder) -> Option<(Span, String)> {
        Some(match binder {
            Binder::Module => return None,
            Binder::Signature(name, span) => (span, format!("the signature of `{name}`")),
            Binder::Annotation(span) => (span, "this annotation".to_owned()),
            Binder::Polymorphic(span) => (span, "the polymorphic type expected here".to_owned()),
            Binder::Pattern(name, span) => (span, format!("the constructor `{name}`")),
            Binder::Method(name, span) => (span, format!("the type of the method `{name}`")),
            Binder::Instance(span) => (span, "this instance".to_owned()),
            Binder::Class(span) => (span, "this class".to_owned()),
            Binder::Inferred(name, span) => (span, format!("the inferred type of `{name}`")),
        })
    }

    /// The start of the text at `span`, on one line.
    pub fn excerpt(&self, span: Span) -> String {
        const WIDTH: usize = 40;
        let text = self.sources.text(span).trim_matches('`');
        let start: String = text
            .chars()
            .take_while(|&character| character != '\n' && character != '\r')
            .take(WIDTH)
            .collect();
        if start.len() < text.len() { format!("{} …", start.trim_end()) } else { start }
    }

    pub fn show(&self, ty: &Type) -> String {
        let ty = self.zonk(ty);
        Printer::new([&ty]).signature(&ty)
    }

    /// Shows types that share their variables.
    fn show_all<const N: usize>(&self, types: [&Type; N]) -> [String; N] {
        let mut abbreviate = |part: &Type| {
            self.is_string(part).then(Type::string).filter(|_| matches!(part.shape(), Shape::Apply(..)))
        };
        let types = types.map(|ty| self.reduce_families(ty).rewrite(Contents::CONSTRUCTOR, &mut abbreviate));
        let mut printer = Printer::new(&types);
        types.map(|ty| printer.print(&ty))
    }
}
