//! Looking up the variables and constructors that code refers to.

use std::rc::Rc;

use gmc_enriched::{Expr, Local};
use gmc_names::resolved::Name;
use gmc_source::{Diagnostic, Global, Span};

use super::Inference;
use crate::code::reference;
use crate::entity::{Constructor, Form, ValueSort};
use crate::translation::Hole;
use crate::ty::Type;
use crate::variables::Reference;

impl Inference<'_, '_> {
    pub(super) fn instantiate_variable(&mut self, name: Name, span: Span) -> (Expr, Type) {
        let (value, ty) = self.variable(name, span);
        self.instantiate(value, ty, span)
    }

    pub(super) fn variable(&mut self, name: Name, span: Span) -> (Expr, Type) {
        if let Some(found) = self.variables.use_variable(name) {
            let value = match found.reference {
                Reference::Direct => reference(name),
                Reference::Recursive(group) => self.translation.hole(Hole::Recursion(name, group)),
                Reference::Alias(local) => Expr::Local(local),
            };
            return (value, found.ty);
        }
        let value = if let Name::Global(global) = name { self.entities.value(global) } else { None };
        let ty = match value {
            Some(value) if matches!(value.sort, ValueSort::Field { has_selector: false, .. }) => {
                let title = format!("the field `{}` cannot be used as a function", name.symbol());
                let diagnostic =
                    Diagnostic::error(span, title).note("its type has a variable that the constructor hides");
                self.diagnostics.report(diagnostic.hint("match on the constructor instead"));
                Type::error()
            }
            Some(value) => value.ty.clone(),
            None => {
                self.diagnostics.report_unavailable(name.symbol(), span);
                Type::error()
            }
        };
        (self.with_call_site(name, span).unwrap_or(reference(name)), ty)
    }

    pub(super) fn find_constructor(&mut self, name: Global, span: Span) -> Option<Rc<Constructor>> {
        let constructor = self.entities.constructor(name);
        if constructor.is_none() && name.module == self.unit.module {
            let title = format!("the pattern synonym `{}` is defined in terms of itself", name.name);
            self.diagnostics.report(
                Diagnostic::error(span, title).hint(
                    "recursion belongs in the function of a view pattern, which then needs a signature",
                ),
            );
        } else if constructor.is_none() {
            self.diagnostics.report_unavailable(name.name, span);
        }
        constructor
    }

    /// The constructor, if it can be used in an expression.
    pub(super) fn buildable(&mut self, name: Global, span: Span) -> Option<Rc<Constructor>> {
        let constructor = self.find_constructor(name, span)?;
        if matches!(constructor.form, Form::Synonym { has_builder: false }) {
            let title = format!("the pattern synonym `{}` can only be used in patterns", name.name);
            self.diagnostics.report(
                Diagnostic::error(span, title)
                    .hint("give it a `where` clause that says how to build a value"),
            );
            return None;
        }
        Some(constructor)
    }

    /// The variable itself, or a stand-in if it is global.
    pub(super) fn local_for(&self, name: Name) -> Local {
        match name {
            Name::Local(local) => local,
            Name::Global(global) => self.unit.fresh_local(global.name),
        }
    }
}
