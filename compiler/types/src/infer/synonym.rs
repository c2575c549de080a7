//! Pattern synonyms, each of which becomes a function that matches and perhaps one that builds.
//!
//! ```text
//! pattern Two x y = [x, y]        Two$match = λv. (λ[x, y]. [(x, y)]) v [] []
//!                                 Two$build = λx y. [x, y]
//! ```

use gmc_enriched::{self as enriched, Expr, Local, Pattern, Role};
use gmc_names::resolved::{self, Name, PatternSynonym};
use gmc_source::{Diagnostic, symbol};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Inference;
use crate::entity::{Constructor, Form, builder, matcher};
use crate::origin::{Expected, Why};
use crate::print::count;
use crate::solve::Quantification;
use crate::store::{Binder, ScopeId};
use crate::syntax::Subject;
use crate::ty::{Contents, RigidId, Scheme, Shape, Type, type_kind};

/// A matcher, in parts.
struct Matcher {
    required: Vec<Local>,
    pattern: Pattern,
    /// The provided dictionaries, and the fields.
    results: Vec<Expr>,
}

impl Inference<'_, '_> {
    pub(super) fn check_synonym(&mut self, synonym: &PatternSynonym) {
        let (constructor, Matcher { required, pattern, mut results }) =
            self.scoped(|inner| match &synonym.signature {
                Some(written) => inner.check_declared_synonym(synonym, written),
                None => inner.infer_synonym(synonym),
            });
        self.entities.declare_constructor(constructor);
        let found = match results.len() {
            1 => results.remove(0),
            size => Expr::Constructor(enriched::Constructor::tuple(size)).apply(results),
        };
        let (subject, nil) =
            (self.unit.fresh_local(symbol!("argument")), Expr::Constructor(enriched::Constructor::nil()));
        let success = Expr::Constructor(enriched::Constructor::cons()).apply([found, nil.clone()]);
        let body = Expr::matching(&[subject], [(vec![pattern], success)], nil);
        self.translation.define(
            matcher(synonym.name),
            Expr::function(required.into_iter().chain([subject]), body),
            Role::Inline,
        );
    }

    /// What the pattern wants becomes the required context. What its constructors make known becomes the
    /// provided context, and the types that they hide are hidden by the synonym too.
    fn infer_synonym(&mut self, synonym: &PatternSynonym) -> (Constructor, Matcher) {
        let mark = self.constraints.mark();
        self.enter(Binder::Inferred(synonym.name.name, synonym.span));
        let (result, scope) = (self.fresh_meta(), self.scope);
        let mut inner = self.nested();
        let pattern = inner.check_pattern(&synonym.pattern, &Expected::plain(result.clone()));
        let (provided, mut results): (Vec<Type>, Vec<Expr>) = inner.known_since(scope).into_iter().unzip();
        results.extend(synonym.parameters.iter().copied().map(Expr::Local));
        let fields =
            synonym.parameters.iter().map(|&parameter| inner.variables.type_of(Name::Local(parameter)));
        let mut body = Type::functions(fields, result);
        if inner.scope != scope {
            body = inner.view().normalize(&body);
        }
        let ty = Type::new(Shape::Forall(Scheme {
            variables: Vec::new(),
            kinds: Vec::new(),
            context: provided,
            body,
        }));

        let quantification = self.solver().generalize(scope, std::slice::from_ref(&ty), mark, false);
        let constructor = self.describe_synonym(synonym, &self.synonym_type(&quantification, &ty));
        (
            constructor,
            Matcher { required: self.evidence.parameters(quantification.dictionaries()), pattern, results },
        )
    }

    /// The constraints that have been given in the scopes within `outer`, each with its dictionary.
    fn known_since(&self, outer: ScopeId) -> Vec<(Type, Expr)> {
        let scopes: Vec<ScopeId> =
            self.store.enclosing(self.scope).take_while(|&scope| scope != outer).collect();
        let (mut known, unit) = (Vec::new(), Expr::Constructor(enriched::Constructor::unit()));
        for &scope in scopes.iter().rev() {
            let equalities = self.constraints.deferred_givens().iter().filter(|(own, ..)| *own == scope);
            known.extend(
                equalities
                    .map(|(_, left, right)| (Type::equality(left.clone(), right.clone()), unit.clone())),
            );
            known.extend(
                self.evidence
                    .parameters_of(scope)
                    .map(|(predicate, local)| (self.view().normalize(predicate), Expr::Local(local))),
            );
        }
        known
    }

    /// `forall universals. required => forall existentials. provided => …`, where the existentials are the
    /// rigid variables that generalization has left.
    fn synonym_type(&self, quantification: &Quantification, ty: &Type) -> Type {
        let mut existentials: IndexMap<RigidId, Local, FxBuildHasher> = IndexMap::default();
        let mut bind = |part: &Type| {
            let &Shape::Rigid(rigid, name) = part.shape() else { return None };
            Some(Type::bound(*existentials.entry(rigid).or_insert_with(|| self.unit.fresh_local(name))))
        };
        let whole =
            self.store.close(&quantification.quantify(self.store, ty).rewrite(Contents::RIGID, &mut bind));
        let mut scheme = match whole.shape() {
            Shape::Forall(scheme) if !scheme.variables.is_empty() => scheme.clone(),
            _ => {
                Scheme { variables: Vec::new(), kinds: Vec::new(), context: Vec::new(), body: whole.clone() }
            }
        };
        scheme.kinds.extend(existentials.values().map(|&variable| (variable, Type::unknown())));
        scheme.variables.extend(existentials.into_values());
        Type::new(Shape::Forall(scheme))
    }

    fn check_declared_synonym(
        &mut self,
        synonym: &PatternSynonym,
        written: &resolved::Type,
    ) -> (Constructor, Matcher) {
        let ty = self.convert_synonym_signature(written);
        let constructor = self.describe_synonym(synonym, &ty);
        let binder = Binder::Signature(synonym.name.name, written.span);
        let mut assumed =
            self.assume(&constructor.universals(), &constructor.kinds, &constructor.required, binder);
        self.type_variables.bring_into_scope(&assumed.rigids, self.store);
        let why = Why::Signature(written.span);
        let pattern = self.check_pattern(
            &synonym.pattern,
            &Expected::new(constructor.result.substitute(&assumed.rigids), why),
        );
        let hidden: Vec<Local> = constructor
            .variables
            .iter()
            .copied()
            .filter(|it| !constructor.universals().contains(it))
            .collect();
        self.store.instantiate(self.scope, &hidden, &constructor.kinds, &mut assumed.rigids);
        let mut results = self.want_all(&constructor.provided, &assumed.rigids, synonym.span);
        for (&parameter, field) in synonym.parameters.iter().zip(&constructor.fields) {
            let (expected, span) =
                (Expected::new(field.substitute(&assumed.rigids), why), synonym.pattern.span);
            results.push(self.subsume(
                Expr::Local(parameter),
                self.variables.type_of(Name::Local(parameter)),
                &expected,
                binder,
                span,
            ));
        }
        (constructor, Matcher { required: self.evidence.parameters(&assumed.dictionaries), pattern, results })
    }

    /// Keeps the required and the provided context apart, even where the first is empty.
    fn convert_synonym_signature(&mut self, written: &resolved::Type) -> Type {
        let (variables, rest) = match &written.kind {
            resolved::TypeKind::Forall(binders, rest) => {
                (self.converter().bind_type_variables(binders), &**rest)
            }
            _ => (Vec::new(), written),
        };
        let (context, rest) = match &rest.kind {
            resolved::TypeKind::Qualified(context, rest) => {
                (self.converter().convert_context(context), &**rest)
            }
            _ => (Vec::new(), rest),
        };
        let body = self.converter().convert_whole(rest, &type_kind());
        let kinds = self.store.settle_kinds(&self.type_variables.kinds_of(&variables, self.store));
        Type::new(Shape::Forall(Scheme { variables, kinds, context: self.store.settle_all(&context), body }))
    }

    fn describe_synonym(&mut self, synonym: &PatternSynonym, ty: &Type) -> Constructor {
        let (mut variables, mut kinds, mut result) = (Vec::new(), Vec::new(), ty.clone());
        let [required, provided] = [(); 2].map(|()| match result.clone().shape() {
            Shape::Forall(scheme) => {
                variables.extend(&scheme.variables);
                kinds.extend_from_slice(&scheme.kinds);
                result = scheme.body.clone();
                scheme.context.clone()
            }
            _ => Vec::new(),
        });
        let (name, arity, mut fields) = (synonym.name, synonym.parameters.len(), Vec::new());
        while let Some((field, rest)) = self.view().as_function(&result).filter(|_| fields.len() < arity) {
            fields.push(field);
            result = rest;
        }
        if fields.len() < arity {
            let title = format!(
                "`{}` has {}, but its signature has {}",
                name.name,
                count(arity, "parameter"),
                fields.len()
            );
            self.diagnostics.report(Diagnostic::error(synonym.span, title));
            fields.resize(arity, Type::error());
        }
        let form = Form::Synonym { has_builder: synonym.builder.is_some() };
        Constructor {
            name,
            variables,
            kinds,
            fixity: None,
            required,
            provided,
            fields,
            labels: synonym.fields.clone(),
            result,
            form,
        }
    }

    pub(super) fn check_builder(&mut self, synonym: &PatternSynonym) {
        let (Some(clauses), Some(constructor)) = (&synonym.builder, self.entities.constructor(synonym.name))
        else {
            return;
        };
        let (name, span) =
            (synonym.name.name, synonym.signature.as_ref().map_or(synonym.span, |written| written.span));
        let expected = Expected::new(constructor.ty(), Why::Signature(span));
        let body = self.under_quantifiers(&expected, Binder::Signature(name, span), |inner, expected| {
            inner.check_clauses(clauses, expected, Subject::Function(name), synonym.span)
        });
        self.translation.define(builder(synonym.name), body, Role::Plain);
    }
}
