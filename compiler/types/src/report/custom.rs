//! The messages that a program writes for itself with `TypeError`, and those about constraints that a program
//! does not think of as classes.

use gmc_names::known;
use gmc_source::Diagnostic;

use super::Reporter;
use crate::constraint::Wanted;

impl Reporter<'_> {
    pub(super) fn special_message(&self, wanted: &Wanted) -> Option<Diagnostic> {
        let (predicate, span) = (wanted.predicate(self.evidence), wanted.origin.span);
        if let Some(message) = self.view.custom_error(&predicate) {
            return Some(self.view.custom_diagnostic(&message, span));
        }
        if let Some((name, _)) = self.view.as_implicit(&predicate) {
            let constraint = self.view.show(&predicate);
            return Some(
                Diagnostic::error(span, format!("the implicit parameter `?{name}` is not bound here")).hint(
                    format!(
                        "bind it with `let ?{name} = …`, or add `{constraint}` to the signature's context"
                    ),
                ),
            );
        }
        let (class, arguments) = self.view.spine(&predicate);
        let ([name, record, _], true) = (&arguments[..], class.is(known::has_field_class())) else {
            return None;
        };
        let (name, owner) = (self.view.whnf(name).as_text()?, self.view.head_name(record)?.name);
        Some(match self.view.field_named(record, name) {
            None => Diagnostic::error(span, format!("`{}` has no field `{name}`", self.view.show(record))),
            Some(_) => Diagnostic::error(
                span,
                format!("the field `{name}` of `{owner}` cannot be selected by its name"),
            )
            .note("its type is polymorphic, or has a variable that the constructor hides")
            .hint("match on the constructor instead"),
        })
    }
}
