//! Messages about types that had to be equal and are not.

use gmc_source::{Diagnostic, Span, Symbol};

use super::Reporter;
use crate::origin::{Cause, Expected, Origin, Why};
use crate::print::count;
use crate::store::{Binder, ScopeId};
use crate::ty::{RigidId, Shape, Type};

impl Reporter<'_> {
    /// `left` and `right` are the parts that differ, of the expected type and of the one found.
    pub(super) fn mismatch(&self, origin: &Origin, left: &Type, right: &Type) -> Diagnostic {
        let span = origin.span;
        let (expected, found, noun) = match &*origin.cause {
            Cause::Expression { expected, found } => (expected.clone(), found, ""),
            Cause::Pattern { expected, found } => (expected.clone(), found, "a pattern of type "),
            Cause::Arguments { function, ty, count } if self.view.as_function(left).is_none() => {
                return self.too_many_arguments(span, *function, ty, *count);
            }
            Cause::Parameters { expected, count, name } => {
                return self.too_many_parameters(span, expected, *count, *name);
            }
            _ => (Expected::plain(left.clone()), right, ""),
        };
        let [expected_text, found_text, left_text, right_text] =
            self.view.show_all([&expected.ty, found, left, right]);
        let mut diagnostic = Diagnostic::error(span, "mismatched types")
            .label(format!("expected `{expected_text}`, found {noun}`{found_text}`"));
        let (left, right) = (self.view.whnf(left), self.view.whnf(right));
        for (meta, other, meta_text, other_text) in
            [(&left, &right, &left_text, &right_text), (&right, &left, &right_text, &left_text)]
        {
            let Some(meta) = meta.as_meta() else { continue };
            if self.store.metas_of([other]).contains(&meta) {
                diagnostic.title = "this would need an infinite type".to_owned();
                let diagnostic = diagnostic
                    .note(format!("`{meta_text}` would have to be `{other_text}`, which contains it"));
                return self
                    .give_reason(diagnostic, expected.why)
                    .hint("a signature on the function usually shows where the mistake is");
            }
            let mut escaping = None;
            self.store.for_each_variable(other, &mut |variable| match variable.shape() {
                Shape::Rigid(rigid, name) if self.store.rigid_level(*rigid) > self.store.meta_level(meta) => {
                    escaping = Some((*rigid, *name))
                }
                _ => {}
            });
            if let Some((rigid, name)) = escaping {
                diagnostic.title = format!("the type `{name}` would escape its scope");
                return self.explain_escape(diagnostic, rigid, &name);
            }
        }
        if left_text != expected_text && right_text != found_text {
            diagnostic = diagnostic.note(format!("`{right_text}` is not `{left_text}`"));
        }
        let has_rigid = [&left, &right].iter().any(|side| matches!(side.shape(), Shape::Rigid(..)));
        if !(has_rigid && matches!(expected.why, Why::Signature(_))) {
            diagnostic = self.give_reason(diagnostic, expected.why);
        }
        for (side, text) in [(&left, &left_text), (&right, &right_text)] {
            diagnostic = match side.shape() {
                Shape::Rigid(rigid, _) => self.explain_rigid(diagnostic, *rigid, text),
                Shape::Family(..) => {
                    diagnostic.note(format!("`{text}` is a type family that does not reduce here"))
                }
                _ => diagnostic,
            };
        }
        if self.is_refined_without_signature() {
            return diagnostic.hint("a function that matches on a GADT needs a signature");
        }
        let hint = match (left.shape(), right.shape()) {
            (Shape::Rigid(_, this), Shape::Rigid(_, that)) if this == that => Some(format!(
                "to mean the `{this}` of the outer signature, start that signature with `forall {this}.`"
            )),
            _ if noun.is_empty() => self
                .miscased_type(&left)
                .or_else(|| self.miscased_type(&right))
                .or_else(|| self.likely_cause(span, &expected, found))
                .or_else(|| self.conversion(&left, &right).map(str::to_owned)),
            _ => self.pattern_cause(span, &expected, found).map(str::to_owned),
        };
        hint.into_iter().fold(diagnostic, Diagnostic::hint)
    }

    fn is_refined_without_signature(&self) -> bool {
        let scopes: Vec<ScopeId> = self.store.enclosing(self.scope).collect();
        let refines = |&scope: &ScopeId| {
            self.store.touchable_level(scope) == self.store.level(scope)
                && matches!(self.store.binder(scope), Binder::Pattern(..))
        };
        scopes
            .windows(2)
            .any(|pair| refines(&pair[0]) && matches!(self.store.binder(pair[1]), Binder::Inferred(..)))
    }

    fn too_many_arguments(&self, span: Span, function: Span, ty: &Type, given: usize) -> Diagnostic {
        let (name, takes) = (self.unit.excerpt(function), self.view.split_functions(ty).0.len());
        let title = match takes {
            0 => format!("`{name}` is not a function, but is given {}", count(given, "argument")),
            _ => format!("`{name}` takes {}, but is given {given}", count(takes, "argument")),
        };
        let diagnostic = Diagnostic::error(span, title)
            .note(format!("the type of `{name}` here is `{}`", self.view.show(ty)));
        let lines = self.unit.sources.text(span).lines().count();
        let diagnostic = match lines {
            1 => diagnostic,
            _ => diagnostic.hint("if the lines are separate actions, line them up under a `do`"),
        };
        diagnostic.hint(match takes {
            0 => "an operator or a comma may be missing, or a line may be indented too far",
            _ => "an argument that is itself a call needs parentheses, as in `f (g x)`",
        })
    }

    fn too_many_parameters(
        &self,
        span: Span,
        expected: &Expected,
        given: usize,
        name: Option<Symbol>,
    ) -> Diagnostic {
        let (takes, ty) = (self.view.split_functions(&expected.ty).0.len(), self.view.show(&expected.ty));
        let diagnostic = if takes == 0 && name.is_none() {
            Diagnostic::error(span, "mismatched types").label(format!("expected `{ty}`, found a function"))
        } else {
            let function = name.map_or("this function".to_owned(), |name| format!("`{name}`"));
            let allowed = if takes == 0 { "none".to_owned() } else { format!("only {takes}") };
            let title = format!("{function} has {}, but its type has {allowed}", count(given, "parameter"));
            Diagnostic::error(span, title).label(format!("its type is `{ty}`"))
        };
        self.give_reason(diagnostic, expected.why)
    }

    fn explain_rigid(&self, diagnostic: Diagnostic, rigid: RigidId, name: &str) -> Diagnostic {
        let binder = self.store.binder(self.store.scope_of(rigid));
        let Some((span, source)) = self.describe_binder(binder) else { return diagnostic };
        let meaning = match binder {
            Binder::Pattern(..) => format!("`{name}` is a type that {source} hides, and could be any"),
            _ => format!("`{name}` stands for any type at all in {source}"),
        };
        let mut diagnostic = diagnostic;
        match diagnostic.labels.iter().any(|label| label.span == span) {
            true => diagnostic.notes.push(meaning),
            false => diagnostic = diagnostic.also(span, meaning),
        }
        diagnostic
    }

    fn explain_escape(&self, diagnostic: Diagnostic, rigid: RigidId, name: &str) -> Diagnostic {
        let diagnostic = self.explain_rigid(diagnostic, rigid, name);
        match self.store.binder(self.store.scope_of(rigid)) {
            Binder::Pattern(..) => diagnostic.note(format!("`{name}` exists only within the match, so nothing outside can have it in its type")),
            Binder::Polymorphic(_) => diagnostic.note(format!("`{name}` exists only within that expression, so nothing outside can have it in its type")),
            _ => diagnostic
                .note(format!("the type of something from outside cannot depend on `{name}`"))
                .hint(format!("if `{name}` is meant to be that of an outer signature, start that one with `forall {name}.`")),
        }
    }
}
