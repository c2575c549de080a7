//! Messages about the constraints that could not be solved.
//!
//! | file | its job |
//! | --- | --- |
//! | `unsolved` | chooses which of them to report |
//! | `mismatch`, `constraint` | word the message for an equality, and for a class constraint |
//! | `custom` | words a `TypeError`, and what is special to a built-in class |
//! | `cause` | guesses at the mistake behind it |

mod cause;
mod constraint;
mod custom;
mod mismatch;
mod unsolved;

use gmc_source::{Diagnostic, Span};

use crate::evidence::Evidence;
use crate::interface::Entities;
use crate::origin::Why;
use crate::print::is_operator;
use crate::store::{Binder, ScopeId, Store};
use crate::ty::{RigidId, Type};
use crate::unit::Unit;
use crate::variables::Variables;
use crate::view::View;

/// Explains constraints as they look from one scope. It only reads.
#[derive(Clone, Copy)]
pub struct Reporter<'a> {
    unit: &'a Unit<'a>,
    entities: &'a Entities<'a>,
    store: &'a Store,
    evidence: &'a Evidence,
    variables: &'a Variables,
    scope: ScopeId,
    view: View<'a>,
}

fn ordinal(position: usize) -> String {
    const WORDS: [&str; 8] = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];
    WORDS.get(position).map_or_else(|| format!("{}th", position + 1), |word| (*word).to_owned())
}

impl<'a> Reporter<'a> {
    pub fn new(
        unit: &'a Unit<'a>,
        entities: &'a Entities<'a>,
        store: &'a Store,
        evidence: &'a Evidence,
        variables: &'a Variables,
    ) -> Reporter<'a> {
        let scope = ScopeId::TOP;
        Reporter {
            unit,
            entities,
            store,
            evidence,
            variables,
            scope,
            view: View::new(store, entities, scope),
        }
    }

    fn at(&self, scope: ScopeId) -> Reporter<'a> {
        Reporter { scope, view: View::new(self.store, self.entities, scope), ..*self }
    }

    fn innermost_rigid(&self, ty: &Type) -> Option<RigidId> {
        self.store.rigids_of(ty).into_iter().max_by_key(|&rigid| self.store.rigid_level(rigid))
    }

    /// Adds why the type was expected.
    fn give_reason(&self, diagnostic: Diagnostic, why: Why) -> Diagnostic {
        match why {
            Why::Unknown => diagnostic,
            Why::Argument { function, position: position @ 0..2 }
                if is_operator(&self.unit.excerpt(function)) =>
            {
                diagnostic.note(format!(
                    "this is to the {} of `{}`",
                    ["left", "right"][position],
                    self.unit.excerpt(function)
                ))
            }
            Why::Argument { function, position } => diagnostic.note(format!(
                "this is in the {} argument of `{}`",
                ordinal(position),
                self.unit.excerpt(function)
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
}
