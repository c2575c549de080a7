//! Messages about types that had to be equal and are not.

use gmc_names::known;
use gmc_source::{Diagnostic, Span};

use super::count;
use crate::checker::{Binder, Checker, ScopeId};
use crate::solve::{Cause, Expected, Origin, Why};
use crate::ty::{RigidId, Shape, Type};
use crate::view::Fit;

impl Checker<'_> {
    /// `left` and `right` are the parts that differ, of the expected type and of the one found.
    pub(super) fn mismatch(&self, origin: &Origin, left: &Type, right: &Type) -> Diagnostic {
        let span = origin.span;
        let (expected, found, noun) = match &*origin.cause {
            Cause::Expression { expected, found } => (expected.clone(), found, ""),
            Cause::Pattern { expected, found } => (expected.clone(), found, "a pattern of type "),
            Cause::Arguments { function, ty, count } if self.as_function(left).is_none() => {
                return self.too_many_arguments(span, *function, ty, *count);
            }
            Cause::Parameters { expected, count } => return self.too_many_parameters(span, expected, *count),
            _ => (Expected::plain(left.clone()), right, ""),
        };
        let [expected_text, found_text, left_text, right_text] =
            self.show_all([&expected.ty, found, left, right]);
        let mut diagnostic = Diagnostic::error(span, "mismatched types")
            .label(format!("expected `{expected_text}`, found {noun}`{found_text}`"));
        let (left, right) = (self.view(left), self.view(right));
        for (meta, other, meta_text, other_text) in
            [(&left, &right, &left_text, &right_text), (&right, &left, &right_text, &left_text)]
        {
            let Some(meta) = meta.as_meta() else { continue };
            if self.metas_of([other]).contains(&meta) {
                diagnostic.title = "this would need an infinite type".to_owned();
                let diagnostic = diagnostic
                    .note(format!("`{meta_text}` would have to be `{other_text}`, which contains it"));
                return self
                    .give_reason(diagnostic, expected.why)
                    .hint("a signature on the function usually shows where the mistake is");
            }
            let mut escaping = None;
            self.for_each_variable(other, &mut |variable| match variable.shape() {
                Shape::Rigid(rigid, name) if self.home(*rigid).level > self[meta].level => {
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
                .likely_cause(span, &expected, found)
                .or_else(|| self.conversion(&left, &right).map(str::to_owned)),
            _ => self
                .is_bracketed_cons(span)
                .then(|| "a list with a head and a tail is matched by `(x : xs)`, in parentheses".to_owned()),
        };
        hint.into_iter().fold(diagnostic, Diagnostic::hint)
    }

    /// Whether the pattern is the inside of `[x : xs]`.
    fn is_bracketed_cons(&self, span: Span) -> bool {
        let around =
            self.sources.text(Span { start: span.start.saturating_sub(1), end: span.end + 1, ..span });
        around.starts_with('[') && around.ends_with(']') && around.contains(':')
    }

    fn is_refined_without_signature(&self) -> bool {
        let scopes: Vec<ScopeId> = self.enclosing(self.scope).collect();
        let refines = |&scope: &ScopeId| {
            self[scope].touchable_level == self[scope].level
                && matches!(self[scope].binder, Binder::Pattern(..))
        };
        scopes
            .windows(2)
            .any(|pair| refines(&pair[0]) && matches!(self[pair[1]].binder, Binder::Inferred(..)))
    }

    fn too_many_arguments(&self, span: Span, function: Span, ty: &Type, given: usize) -> Diagnostic {
        let (name, takes) = (self.excerpt(function), self.split_functions(ty).0.len());
        let title = match takes {
            0 => format!("`{name}` is not a function, but is given {}", count(given, "argument")),
            _ => format!("`{name}` takes {}, but is given {given}", count(takes, "argument")),
        };
        let diagnostic =
            Diagnostic::error(span, title).note(format!("the type of `{name}` here is `{}`", self.show(ty)));
        diagnostic.hint(match takes {
            0 => "an operator or a comma may be missing, or a line may be indented too far",
            _ => "an argument that is itself a call needs parentheses, as in `f (g x)`",
        })
    }

    fn too_many_parameters(&self, span: Span, expected: &Expected, given: usize) -> Diagnostic {
        let (takes, ty) = (self.split_functions(&expected.ty).0.len(), self.show(&expected.ty));
        let diagnostic = match takes {
            0 => Diagnostic::error(span, "mismatched types")
                .label(format!("expected `{ty}`, found a function")),
            _ => Diagnostic::error(
                span,
                format!("this function has {}, but its type has only {takes}", count(given, "parameter")),
            )
            .label(format!("its type is `{ty}`")),
        };
        self.give_reason(diagnostic, expected.why)
    }

    fn explain_rigid(&self, diagnostic: Diagnostic, rigid: RigidId, name: &str) -> Diagnostic {
        let binder = self.home(rigid).binder;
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
        match self.home(rigid).binder {
            Binder::Pattern(..) => diagnostic.note(format!("`{name}` exists only within the match, so nothing outside can have it in its type")),
            Binder::Polymorphic(_) => diagnostic.note(format!("`{name}` exists only within that expression, so nothing outside can have it in its type")),
            _ => diagnostic
                .note(format!("the type of something from outside cannot depend on `{name}`"))
                .hint(format!("if `{name}` is meant to be that of an outer signature, start that one with `forall {name}.`")),
        }
    }

    /// Guesses at the mistake from the outlines of the two types.
    fn likely_cause(&self, span: Span, expected: &Expected, found: &Type) -> Option<String> {
        let text = self.excerpt(span);
        let (wanted, taken) =
            (self.split_functions(&expected.ty).0.len(), self.split_functions(found).0.len());
        let could_be = |left: &Type, right: &Type| self.compare(left, right) <= Fit::IfMetas;
        let content = |ty: &Type, container| {
            (self.head_name(ty) == Some(container)).then(|| self.spine(ty).1.pop()).flatten()
        };
        let holds = |outer: &Type, container, inner: &Type| {
            content(outer, container).is_some_and(|content| could_be(&content, inner))
        };
        let is_action = |ty: &Type| self.head_name(ty) == Some(known::io());
        Some(if taken > wanted && !self.view(&self.split_functions(&expected.ty).1).is_variable() {
            format!("`{text}` is a function that still needs {}", count(taken - wanted, "argument"))
        } else if taken < wanted
            && taken == 0
            && matches!(expected.why, Why::Argument { function, .. } if self.excerpt(function) == ".")
        {
            "`.` joins two functions; to apply a function to a value, use `$`".to_owned()
        } else if taken < wanted && matches!(expected.why, Why::Signature(_)) {
            format!("the equation may be lacking {}", count(wanted - taken, "parameter"))
        } else if taken < wanted {
            format!("a function is needed here; `{text}` may be given too many arguments")
        } else if is_action(found) && !is_action(&expected.ty) {
            match self.head_name(&expected.ty) {
                Some(monad) if monad.name.ends_with('T') => "to run an `IO` action in this monad, use `liftIO`".to_owned(),
                _ if matches!(expected.why, Why::Statement | Why::Signature(_)) => "a function that performs `IO` must have `IO` in its result type".to_owned(),
                _ => "this is an action, not its result; run it in a `do` block, with `name <- action` rather than `let`".to_owned(),
            }
        } else if is_action(&expected.ty) && !is_action(found) {
            match expected.why {
                Why::Statement => {
                    "this is not an action; to name a value use `let name = …`, and to show it use `print`"
                        .to_owned()
                }
                Why::Main => "to show a value, use `print`".to_owned(),
                _ => "this is not an action; `return` makes one that gives a value".to_owned(),
            }
        } else if holds(found, known::maybe(), &expected.ty) {
            "the value may be `Nothing`; take it apart with `case`, `maybe` or `fromMaybe`".to_owned()
        } else if holds(&expected.ty, known::maybe(), found) {
            "wrap the value in `Just`".to_owned()
        } else if self.is_string(found) && self.view(&expected.ty).is(known::char()) && text.starts_with('"')
        {
            "a `Char` is written in single quotes, as in `'a'`".to_owned()
        } else if holds(&expected.ty, known::list(), found) {
            "a list is needed here, not one element; `[x]` is the list of `x` alone".to_owned()
        } else if holds(found, known::list(), &expected.ty) {
            "one element is needed here, not a list; `:` adds an element to a list, and `++` joins two lists"
                .to_owned()
        } else if self.is_string(&expected.ty) && self.number_type(found).is_some() {
            "`show` turns a number into a `String`".to_owned()
        } else if self.is_string(found) && self.number_type(&expected.ty).is_some() {
            "`read` turns a `String` into a number".to_owned()
        } else if self.is_string(found) && self.is_text(&expected.ty) {
            "convert it with `pack`, or, for a literal, add `{-# LANGUAGE OverloadedStrings #-}`".to_owned()
        } else if self.is_string(&expected.ty) && self.is_text(found) {
            "convert it with `unpack`".to_owned()
        } else {
            return None;
        })
    }

    fn is_text(&self, ty: &Type) -> bool {
        self.head_name(ty).is_some_and(|name| name.name == "Text" || name.name == "ByteString")
    }

    fn conversion(&self, expected: &Type, found: &Type) -> Option<&'static str> {
        Some(match (self.number_type(expected)?.is_floating(), self.number_type(found)?.is_floating()) {
            (_, false) => "numbers are never converted implicitly; use `fromIntegral`",
            (false, true) => {
                "numbers are never converted implicitly; use `round`, `floor`, `ceiling` or `truncate`"
            }
            (true, true) => "numbers are never converted implicitly; use `realToFrac`",
        })
    }
}
