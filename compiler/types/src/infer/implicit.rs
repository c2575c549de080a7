//! The uses of implicit parameters, and the calls that add to a call stack.
//!
//! ```text
//! f :: HasCallStack => …        f = λstack. g (calledFrom "… g, called at A.hs:3:9 in main:A" stack) …
//! ```
//!
//! A call costs one node, and its place is a single string that only a reader of the stack takes apart.

use gmc_enriched::Expr;
use gmc_names::known;
use gmc_source::work::spend;
use gmc_source::{Span, Symbol};

use super::Inference;
use crate::code::string;
use crate::origin::{Cause, Expected, Origin};
use crate::ty::Type;

impl Inference<'_, '_> {
    pub(super) fn check_implicit(&mut self, name: Symbol, expected: &Expected, span: Span) -> Expr {
        let predicate = Type::implicit(Type::text(&name), expected.ty.clone());
        let evidence = self.want(predicate, Origin::new(span, Cause::Use));
        self.translation.dictionary(evidence)
    }

    /// The stack with a call on top of it. The library's own calls are not recorded.
    pub(super) fn push_call(&self, stack: Expr, callee: Symbol, span: Span) -> Expr {
        if !self.unit.options.call_sites {
            return stack;
        }
        spend(16);
        let (sources, module) = (self.unit.sources, self.unit.module.with_package());
        let (place, end) = (sources.portable_place(span), sources.position(Span { start: span.end, ..span }));
        let site = format!("{} {} {callee}, called at {place} in {module}", end.line, end.column);
        Expr::Global(known::called_from()).apply([string(&site), stack])
    }

    /// The stack that the code here is passed, if it is passed one.
    pub(super) fn call_stack(&mut self, span: Span) -> Option<Expr> {
        let (scope, expected) = (self.scope, Expected::plain(Type::named(known::call_stack())));
        self.solver().has_call_stack(scope).then(|| self.check_implicit("callStack".into(), &expected, span))
    }
}
