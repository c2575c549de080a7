//! Questions about patterns and guards that need no types, which inference and coverage both ask.

use gmc_names::known;
use gmc_names::resolved::{Body, ExprKind, Name, Pattern, PatternKind, Statement};
use gmc_source::work::spend;
use gmc_source::{Global, Span, Symbol};

use crate::entity::Form;
use crate::interface::Entities;

/// What a match belongs to.
#[derive(Debug, Clone, Copy)]
pub enum Subject {
    Function(Symbol),
    Lambda,
    Case,
    MultiIf,
    Update,
    /// A pattern binding or a lazy pattern, with the place of the pattern.
    Pattern(Span),
}

/// Whether the guard is `otherwise` or `True`.
pub fn is_trivial(guard: &Statement) -> bool {
    match guard {
        Statement::Expr(condition) => match condition.kind {
            ExprKind::Variable(name) => name == Name::Global(known::otherwise()),
            ExprKind::Constructor(name) => name == known::true_value(),
            _ => false,
        },
        Statement::Let(_) => true,
        Statement::Bind(..) => false,
    }
}

/// Whether all of its guards might fail.
pub fn can_fall_through(body: &Body) -> bool {
    body.alternatives.last().is_none_or(|last| !last.guards.iter().all(is_trivial))
}

/// Whether a `do` block needs `fail` for this pattern.
pub fn can_fail(entities: &Entities, pattern: &Pattern) -> bool {
    let has_siblings = |name: &Global| match entities.constructor(*name).as_ref().map(|found| &found.form) {
        Some(Form::Data(con)) => con.siblings > 1,
        form => !matches!(form, Some(Form::Newtype)),
    };
    spend(1);
    match &pattern.kind {
        PatternKind::Wildcard | PatternKind::Variable(_) | PatternKind::Lazy(_) | PatternKind::Type(..) => {
            false
        }
        PatternKind::Literal(_) | PatternKind::List(_) => true,
        PatternKind::As(_, inner)
        | PatternKind::Bang(inner)
        | PatternKind::View(_, inner)
        | PatternKind::Annotated(inner, ..) => can_fail(entities, inner),
        PatternKind::Tuple(fields) => fields.iter().any(|field| can_fail(entities, field)),
        PatternKind::Constructor(name, fields) => {
            has_siblings(name) || fields.iter().any(|field| can_fail(entities, field))
        }
        PatternKind::Record(name, fields) => {
            has_siblings(name) || fields.iter().any(|field| can_fail(entities, &field.value))
        }
    }
}

/// The variables that the pattern binds, from left to right.
pub fn pattern_variables(pattern: &Pattern) -> Vec<Name> {
    let (mut variables, mut pending) = (Vec::new(), vec![pattern]);
    while let Some(pattern) = pending.pop() {
        match &pattern.kind {
            PatternKind::Wildcard | PatternKind::Literal(_) | PatternKind::Type(..) => {}
            PatternKind::Variable(name) => variables.push(*name),
            PatternKind::As(name, inner) => {
                variables.push(*name);
                pending.push(inner);
            }
            PatternKind::Bang(inner)
            | PatternKind::Lazy(inner)
            | PatternKind::View(_, inner)
            | PatternKind::Annotated(inner, ..) => pending.push(inner),
            PatternKind::Constructor(_, parts) | PatternKind::Tuple(parts) | PatternKind::List(parts) => {
                pending.extend(parts.iter().rev())
            }
            PatternKind::Record(_, fields) => pending.extend(fields.iter().rev().map(|field| &field.value)),
        }
    }
    variables
}
