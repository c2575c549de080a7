//! Inference for values, which gives their translation as it goes.
//!
//! Every expression is checked against an expected type, which is a fresh meta where nothing is known.
//! What the context knows therefore flows inwards, and that is all that higher-rank types need. The
//! translation has holes for whatever waits on the solver.
//!
//! | file | its job |
//! | --- | --- |
//! | `module` | takes the parts of a module in order |
//! | `instance`, `foreign`, `libc` | the code in instances and classes, and foreign declarations |
//! | `expression`, `application`, `clause`, `statement`, `record`, `pattern`, `binding`, `pattern_binding`, `synonym` | the grammar, which is mutually recursive |
//! | `name`, `literal`, `field`, `failure`, `implicit`, `levity`, `polymorphism` | leaves of the grammar, and what its rules share |

mod application;
mod binding;
mod clause;
mod expression;
mod failure;
mod field;
mod foreign;
mod implicit;
mod instance;
mod levity;
mod libc;
mod literal;
mod module;
mod name;
mod pattern;
mod pattern_binding;
mod polymorphism;
mod record;
mod statement;
mod synonym;

use gmc_enriched::Local;
use gmc_names::resolved::{self, TypeBinder};
use gmc_source::Span;

pub use self::module::{Inferred, infer_module};
use crate::constraint::Constraints;
use crate::coverage::Matches;
use crate::diagnostics::Diagnostics;
use crate::evidence::{Evidence, EvidenceId};
use crate::interface::Entities;
use crate::kinds::{Converter, TypeVariables};
use crate::origin::{Cause, Expected, Origin};
use crate::solve::Solver;
use crate::store::{Binder, ScopeId, Store};
use crate::translation::Translation;
use crate::ty::{Kinds, Substitution, Type, lookup};
use crate::unit::Unit;
use crate::variables::Variables;
use crate::view::View;

/// Checks the values of one scope. It owns nothing but the scope, so a nested construct is checked by
/// another `Inference` over the same tables, and there is nothing to set back after it.
struct Inference<'a, 'e> {
    unit: &'a Unit<'a>,
    entities: &'a mut Entities<'e>,
    store: &'a mut Store,
    type_variables: &'a mut TypeVariables,
    variables: &'a mut Variables,
    evidence: &'a mut Evidence,
    constraints: &'a mut Constraints,
    translation: &'a mut Translation,
    diagnostics: &'a mut Diagnostics,
    /// Absent where matches get no warnings.
    matches: Option<&'a mut Matches>,
    scope: ScopeId,
}

impl<'e> Inference<'_, 'e> {
    /// An inference that starts in this one's scope. The scopes that it enters end with it.
    fn nested(&mut self) -> Inference<'_, 'e> {
        Inference {
            unit: self.unit,
            entities: self.entities,
            store: self.store,
            type_variables: self.type_variables,
            variables: self.variables,
            evidence: self.evidence,
            constraints: self.constraints,
            translation: self.translation,
            diagnostics: self.diagnostics,
            matches: self.matches.as_deref_mut(),
            scope: self.scope,
        }
    }

    fn scoped<T>(&mut self, action: impl FnOnce(&mut Inference<'_, 'e>) -> T) -> T {
        action(&mut self.nested())
    }

    /// Enters a new scope, for as long as this inference lasts.
    fn enter(&mut self, binder: Binder) {
        self.scope = self.store.open_scope(self.scope, binder);
    }

    fn level(&self) -> u32 {
        self.store.level(self.scope)
    }

    fn view(&self) -> View<'_> {
        View::new(self.store, self.entities, self.scope)
    }

    fn converter(&mut self) -> Converter<'_> {
        Converter::new(
            self.unit,
            self.entities,
            self.store,
            self.type_variables,
            self.diagnostics,
            self.scope,
        )
    }

    fn solver(&mut self) -> Solver<'_> {
        Solver::new(self.entities, self.unit.supply(), self.store, self.evidence, self.constraints)
    }

    fn fresh_meta(&mut self) -> Type {
        self.store.fresh_meta(self.scope)
    }

    fn fresh_metas(&mut self, variables: &[Local], kinds: &Kinds) -> Substitution {
        let mut metas = Substitution::new();
        self.store.instantiate(self.scope, variables, kinds, &mut metas);
        metas
    }

    /// Converts a type in a pattern, whose new variables stand for whatever makes it fit.
    fn convert_in_pattern(&mut self, binders: &[TypeBinder], written: &resolved::Type, kind: &Type) -> Type {
        let variables = self.converter().bind_type_variables(binders);
        let metas = self.fresh_metas(&variables, &Kinds::new());
        self.type_variables.bring_into_scope(&metas, self.store);
        let ty = self.converter().convert_whole(written, kind);
        for (variable, kind) in self.store.settle_kinds(&self.type_variables.kinds_of(&variables, self.store))
        {
            if let Some(meta) = lookup(&metas, variable) {
                self.store.set_kind(meta, kind);
            }
        }
        ty
    }

    fn give(&mut self, predicate: Type) -> EvidenceId {
        let scope = self.scope;
        self.solver().give(scope, predicate)
    }

    fn want(&mut self, predicate: Type, origin: Origin) -> EvidenceId {
        let scope = self.scope;
        self.solver().want(scope, predicate, origin)
    }

    fn require_equal(&mut self, left: &Type, right: &Type, span: Span, cause: impl FnOnce() -> Cause) {
        let scope = self.scope;
        self.solver().want_equal(scope, left, right, || Origin::new(span, cause()));
    }

    /// Requires that the expression at `span`, of type `found`, has the expected type.
    fn expect(&mut self, span: Span, expected: &Expected, found: &Type) {
        let cause = || Cause::Expression { expected: expected.clone(), found: found.clone() };
        self.require_equal(&expected.ty, found, span, cause);
    }

    fn expect_pattern(&mut self, span: Span, expected: &Expected, found: &Type) {
        let cause = || Cause::Pattern { expected: expected.clone(), found: found.clone() };
        self.require_equal(&expected.ty, found, span, cause);
    }

    /// The parameter and the result of a type that has to be a function's.
    fn require_function(&mut self, ty: &Type, span: Span, cause: impl FnOnce() -> Cause) -> (Type, Type) {
        self.view().as_function(ty).unwrap_or_else(|| {
            let (parameter, result) = (self.fresh_meta(), self.fresh_meta());
            self.require_equal(ty, &Type::function(parameter.clone(), result.clone()), span, cause);
            (parameter, result)
        })
    }
}
