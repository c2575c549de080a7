//! Guesses at the mistake behind a type error, from those that learners often make.

use gmc_names::known;
use gmc_source::Span;

use super::Reporter;
use crate::origin::{Expected, Why};
use crate::print::{count, is_operator};
use crate::ty::{Shape, Type};
use crate::view::Fit;

const NEGATIVE_ARGUMENT: &str =
    "this is a subtraction; a negative argument needs parentheses, as in `f (-1)`";

impl Reporter<'_> {
    /// The operator that an expectation comes from, and 0 or 1 for its left or right operand.
    fn operand_of(&self, why: Why) -> Option<(String, usize)> {
        let Why::Argument { function, position } = why else { return None };
        Some((self.unit.excerpt(function), position)).filter(|(name, _)| is_operator(name))
    }

    /// For a number or a string where `ty` is expected.
    pub(super) fn literal_cause(&self, ty: &Type, why: Why) -> Option<&'static str> {
        let operator = self.operand_of(why).map(|(operator, _)| operator);
        match operator.as_deref() {
            Some("-") if self.view.as_function(ty).is_some() => Some(NEGATIVE_ARGUMENT),
            _ if !self.view.is_string(ty) || matches!(why, Why::Scrutinee(_) | Why::Result(_)) => None,
            Some("+" | "-" | "*" | "/" | "<" | ">" | "<=" | ">=") => {
                Some("the other operand is a `String`; `read` turns it into a number")
            }
            _ => Some("`show` turns a number into a `String`"),
        }
    }

    pub(super) fn pattern_cause(
        &self,
        span: Span,
        expected: &Expected,
        found: &Type,
    ) -> Option<&'static str> {
        let around =
            self.unit.sources.text(Span { start: span.start.saturating_sub(1), end: span.end + 1, ..span });
        if around.starts_with('[') && around.ends_with(']') && around.contains(':') {
            return Some("a list with a head and a tail is matched by `(x : xs)`, in parentheses");
        }
        let is_tuple = |ty| self.view.head_name(ty).and_then(known::tuple_size).is_some_and(|size| size > 0);
        (is_tuple(found) && !is_tuple(&expected.ty) && matches!(expected.why, Why::Signature(_)))
            .then_some("a tuple is one parameter; several are written side by side, as in `f x y`")
    }

    /// For a type variable such as `int`.
    pub(super) fn miscased_type(&self, ty: &Type) -> Option<String> {
        let &Shape::Rigid(_, variable) = self.view.whnf(ty).shape() else { return None };
        let mut common = ["Int", "Integer", "Double", "Float", "Bool", "Char", "String"].into_iter();
        let meant = common.find(|name| name.eq_ignore_ascii_case(&variable))?;
        Some(format!(
            "`{variable}` is a type variable, since it starts with a small letter; did you mean `{meant}`?"
        ))
    }

    /// For an expression, from the outlines of the two types.
    pub(super) fn likely_cause(&self, span: Span, expected: &Expected, found: &Type) -> Option<String> {
        let text = self.unit.excerpt(span);
        self.arity_cause(&text, expected, found)
            .or_else(|| self.action_cause(&text, expected, found))
            .or_else(|| self.value_cause(&text, expected, found).map(str::to_owned))
    }

    fn arity_cause(&self, text: &str, expected: &Expected, found: &Type) -> Option<String> {
        let ((wanted, result), taken) =
            (self.view.split_functions(&expected.ty), self.view.split_functions(found).0.len());
        let (wanted, operand) = (wanted.len(), self.operand_of(expected.why));
        let operand = operand.as_ref().map(|(operator, side)| (operator.as_str(), *side));
        Some(match operand {
            Some(("-", 0)) if taken > wanted => NEGATIVE_ARGUMENT.to_owned(),
            _ if taken > wanted && !self.view.whnf(&result).is_variable() => {
                format!("`{text}` is a function that still needs {}", count(taken - wanted, "argument"))
            }
            _ if taken >= wanted => return None,
            Some((".", 0)) if taken == 0 && self.is_record(found) => {
                format!("`.` joins two functions; a field is selected by applying it, as in `field {text}`")
            }
            Some((".", _)) if taken == 0 => {
                "`.` joins two functions; to apply a function to a value, use `$`".to_owned()
            }
            _ if matches!(expected.why, Why::Signature(_)) => {
                format!("the equation may be lacking {}", count(wanted - taken, "parameter"))
            }
            _ => format!("a function is needed here; `{text}` may be given too many arguments"),
        })
    }

    fn action_cause(&self, text: &str, expected: &Expected, found: &Type) -> Option<String> {
        let is_action = |ty: &Type| self.view.head_name(ty) == Some(known::io());
        let function = text.split([' ', '(']).next().unwrap_or_default();
        let is_transformer = self.view.head_name(&expected.ty).is_some_and(|monad| monad.name.ends_with('T'));
        let is_pure_stack = self
            .view
            .spine(&expected.ty)
            .1
            .iter()
            .any(|base| self.view.head_name(base).is_some_and(|base| base.name == "Identity"));
        let hint = match (is_action(&expected.ty), is_action(found), expected.why) {
            (true, true, _) if matches!(function, "mapM" | "forM" | "traverse" | "sequence") => {
                return Some(format!("`{function}` collects the results; `{function}_` drops them"));
            }
            (false, true, _) if is_pure_stack => {
                "this monad cannot perform `IO`; that takes a transformer over `IO`, and `liftIO`"
            }
            (false, true, _) if is_transformer => "to run an `IO` action in this monad, use `liftIO`",
            (false, true, why)
                if self.operand_of(why).is_some_and(|(operator, side)| operator == "++" && side == 0)
                    && text.contains(' ') =>
            {
                return Some(format!(
                    "`{function}` takes its argument before `++` does; write `{function} (… ++ …)`"
                ));
            }
            (false, true, Why::Statement | Why::Signature(_)) => {
                "a function that performs `IO` must have `IO` in its result type"
            }
            (false, true, _) => {
                "this is an action, not its result; run it in a `do` block, with `name <- action` rather than `let`"
            }
            (true, false, _) if self.view.as_list(found).is_some() && function == "map" => {
                "`map` makes a list of actions; `mapM_` runs them"
            }
            (true, false, Why::Statement) => {
                "this is not an action; to name a value use `let name = …`, and to show it use `print`"
            }
            (true, false, Why::Main) => "to show a value, use `print`",
            (true, false, _) => "this is not an action; `return` makes one that gives a value",
            (false, false, _) if function == "return" && self.view.head_name(found).is_none() => {
                "`return` makes an action; a function's result is written without it"
            }
            _ => return None,
        };
        Some(hint.to_owned())
    }

    fn value_cause(&self, text: &str, expected: &Expected, found: &Type) -> Option<&'static str> {
        let (why, expected) = (expected.why, &expected.ty);
        let holds = |outer: &Type, container, inner: &Type| {
            let content =
                self.view.spine(outer).1.pop().filter(|_| self.view.head_name(outer) == Some(container));
            content.is_some_and(|content| self.view.compare(&content, inner) <= Fit::IfMetas)
        };
        Some(if holds(found, known::maybe(), expected) {
            "the value may be `Nothing`; take it apart with `case`, `maybe` or `fromMaybe`"
        } else if holds(expected, known::maybe(), found) {
            "wrap the value in `Just`"
        } else if self.view.is_string(found)
            && self.view.whnf(expected).is(known::char())
            && text.starts_with('"')
        {
            "a `Char` is written in single quotes, as in `'a'`"
        } else if self.view.is_string(expected) && text.starts_with('\'') {
            "a `String` is written in double quotes, as in `\"a\"`"
        } else if text.starts_with('(')
            && text.contains(',')
            && matches!(why, Why::Argument { position: 0, .. })
            && self.view.head_name(found).and_then(known::tuple_size).is_some()
            && self.view.head_name(expected).and_then(known::tuple_size).is_none()
        {
            "a tuple is one argument; several are written side by side, as in `f x y`"
        } else if holds(expected, known::list(), found) {
            "a list is needed here, not one element; `[x]` is the list of `x` alone"
        } else if holds(found, known::list(), expected) {
            "one element is needed here, not a list; `:` adds an element to a list, and `++` joins two lists"
        } else if self.view.is_string(expected) && self.view.number_type(found).is_some() {
            "`show` turns a number into a `String`"
        } else if self.view.is_string(found) && self.view.number_type(expected).is_some() {
            "`read` turns a `String` into a number"
        } else if self.view.is_string(found) && self.is_text(expected) {
            "convert it with `pack`, or, for a literal, add `{-# LANGUAGE OverloadedStrings #-}`"
        } else if self.view.is_string(expected) && self.is_text(found) {
            "convert it with `unpack`"
        } else {
            return None;
        })
    }

    fn is_record(&self, ty: &Type) -> bool {
        let first = || {
            self.entities.constructor(*self.entities.ty(self.view.head_name(ty)?)?.constructors().first()?)
        };
        first().is_some_and(|constructor| !constructor.labels.is_empty())
    }

    fn is_text(&self, ty: &Type) -> bool {
        self.view.head_name(ty).is_some_and(|name| name.name == "Text" || name.name == "ByteString")
    }

    pub(super) fn conversion(&self, expected: &Type, found: &Type) -> Option<&'static str> {
        Some(
            match (
                self.view.number_type(expected)?.is_floating(),
                self.view.number_type(found)?.is_floating(),
            ) {
                (_, false) => "numbers are never converted implicitly; use `fromIntegral`",
                (false, true) => {
                    "numbers are never converted implicitly; use `round`, `floor`, `ceiling` or `truncate`"
                }
                (true, true) => "numbers are never converted implicitly; use `realToFrac`",
            },
        )
    }
}
