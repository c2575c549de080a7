//! Pattern bindings, such as `(xs, ys) = span p zs`.
//!
//! Under the monomorphism restriction the value is computed once, so the variables take no dictionaries.
//! Without it the whole binding is a function of the dictionaries, and each variable calls that:
//!
//! ```text
//! (one, name) = (1, "one")        whole = λd. let (a, b) = (fromInteger d 1, "one") in (a, b)
//!                                 one   = λd. fst (whole d)
//!                                 name  = snd (whole Num$Integer)
//! ```

use gmc_enriched::{self as enriched, Constructor, Expr, Local, Pattern, Role};
use gmc_names::resolved::{Name, PatternBinding, PatternKind};
use gmc_source::{Diagnostic, Global, Span, symbol};
use rustc_hash::FxHashMap;

use super::Inference;
use super::binding::Block;
use super::pattern::{Declared, DeclaredVariable};
use crate::code::{reference, selector};
use crate::entity::member;
use crate::origin::{Expected, Why};
use crate::solve::Quantification;
use crate::store::Binder;
use crate::syntax::{Subject, can_fall_through, pattern_variables};
use crate::ty::{Shape, Type};
use crate::variables::Reference;

/// `(v1, …, vn)`, or the only variable.
fn tuple_of(variables: &[(Name, Local)]) -> Expr {
    match variables {
        [(_, only)] => Expr::Local(*only),
        _ => Expr::Constructor(Constructor::tuple(variables.len()))
            .apply(variables.iter().map(|&(_, local)| Expr::Local(local))),
    }
}

fn signature_spans(binding: &PatternBinding) -> FxHashMap<Name, Span> {
    binding.signatures.iter().map(|(name, written)| (*name, written.span)).collect()
}

impl Inference<'_, '_> {
    /// Checks a binding whose variables already have types: their signatures, or their group's metas.
    pub(super) fn check_pattern_binding(&mut self, binding: &PatternBinding, block: &mut Block) {
        let variables: Vec<(Name, Local)> = pattern_variables(&binding.pattern)
            .into_iter()
            .map(|name| (name, self.local_for(name)))
            .collect();
        let translated = self.scoped(|inner| {
            let declared = inner.skolemize_signatures(binding, &variables);
            inner.check_both_sides(binding, &declared)
        });
        match (variables.first(), translated) {
            (Some(&(Name::Global(first), _)), translated) => {
                self.define_pattern_variables(first, &variables, translated)
            }
            (_, enriched::Binding { pattern: Pattern::Bang(inner), value, mismatch })
                if matches!(binding.pattern.kind, PatternKind::Bang(_)) =>
            {
                self.bind_strictly(enriched::Binding { pattern: *inner, value, mismatch }, block)
            }
            (_, translated) => block.bindings.push(translated),
        }
    }

    fn skolemize_signatures(&mut self, binding: &PatternBinding, variables: &[(Name, Local)]) -> Declared {
        let (signatures, mut declared) = (signature_spans(binding), Declared::default());
        for &(name, local) in variables {
            let (mut ty, signature) = (self.variables.type_of(name), signatures.get(&name));
            if let Some(&span) = signature {
                let (rest, dictionaries) = self.skolemize(&ty, Binder::Signature(name.symbol(), span));
                if !dictionaries.is_empty() {
                    let title = format!(
                        "`{}` is bound by a pattern, so its type cannot have constraints",
                        local.name
                    );
                    self.diagnostics
                        .report(Diagnostic::error(span, title).also(binding.pattern.span, "the pattern"));
                }
                ty = rest;
            }
            declared.insert(name, DeclaredVariable { local, ty, has_signature: signature.is_some() });
        }
        declared
    }

    fn check_both_sides(&mut self, binding: &PatternBinding, declared: &Declared) -> enriched::Binding {
        let (span, ty) = (binding.pattern.span, self.fresh_meta());
        // The match may never happen, so what it would make known cannot be relied on.
        let pattern =
            self.nested().check_pattern_with(declared, &binding.pattern, &Expected::plain(ty.clone()));
        let mut value = self.check_body(&binding.body, &Expected::new(ty.clone(), Why::Pattern(span)));
        let mismatch = self
            .match_failure(Subject::Pattern(self.bare_span(&binding.pattern)), span.to(binding.body.span));
        if can_fall_through(&binding.body) {
            value = Expr::fatbar(vec![value, mismatch.clone()]);
        }
        enriched::Binding { pattern, value: self.bound(value, &ty, span), mismatch: Some(mismatch) }
    }

    /// `!p = e` matches `p` before the body of its block.
    fn bind_strictly(&mut self, binding: enriched::Binding, block: &mut Block) {
        let enriched::Binding { pattern, value, mismatch } = binding;
        let whole = match pattern {
            Pattern::Variable(variable) if self.translation.is_plain(&pattern) => variable,
            _ => self.unit.fresh_local(symbol!("strict")),
        };
        block.forced.push(whole);
        match &pattern {
            _ if self.translation.is_plain(&pattern) => {
                block.bindings.push(enriched::Binding::simple(whole, value))
            }
            // To evaluate a product is to match it, so its variables need not go through a tuple.
            Pattern::Sum(con, fields)
                if con.siblings == 1 && fields.iter().all(|field| self.translation.is_plain(field)) =>
            {
                block.bindings.push(enriched::Binding::simple(whole, value));
                block.bindings.push(enriched::Binding { pattern, value: Expr::Local(whole), mismatch });
            }
            _ => block.bindings.push(enriched::Binding {
                pattern: Pattern::As(whole, Box::new(pattern)),
                value,
                mismatch,
            }),
        }
    }

    /// The variables of a top-level pattern are selected from one shared tuple.
    fn define_pattern_variables(
        &mut self,
        first: Global,
        variables: &[(Name, Local)],
        binding: enriched::Binding,
    ) {
        let all = Expr::Let(Box::new(binding), Box::new(tuple_of(variables)));
        if variables.len() == 1 {
            return self.translation.define(first, all, Role::Plain);
        }
        let shared = member(first, "pattern");
        self.translation.define(shared, all, Role::Plain);
        for (position, &(name, _)) in variables.iter().enumerate() {
            let selection = self.component(Expr::Global(shared), position, variables.len());
            self.emit(name, selection, Role::Plain, &mut Block::default());
        }
    }

    /// Takes apart what [`tuple_of`] has built.
    fn component(&self, whole: Expr, position: usize, size: usize) -> Expr {
        if size == 1 {
            whole
        } else {
            selector(self.unit.supply(), &Constructor::tuple(size), position).apply([whole])
        }
    }

    /// Whether the binding is free of the monomorphism restriction, or has polymorphic signatures that keep
    /// to it. A strict one is evaluated once and on the spot, so it is never taken as a whole.
    pub(super) fn is_polymorphic_pattern(&self, binding: &PatternBinding) -> bool {
        let is_overloaded =
            |(name, _): &(Name, _)| match self.view().whnf(&self.variables.type_of(*name)).shape() {
                Shape::Forall(scheme) => Some(!scheme.context.is_empty()),
                _ => None,
            };
        let has_plain_quantifiers = binding.signatures.iter().filter_map(is_overloaded).max() == Some(false);
        let names = pattern_variables(&binding.pattern);
        (self.unit.options.no_monomorphism_restriction || has_plain_quantifiers)
            && !matches!(binding.pattern.kind, PatternKind::Bang(_))
            && !names.is_empty()
            && names.iter().all(|&name| self.unit.main != Some(name))
    }

    /// The binding is inferred as if it had no signatures, but for their shapes. Each variable's own type,
    /// written or inferred, must then be an instance of what the whole gives it.
    pub(super) fn infer_polymorphic_pattern(&mut self, binding: &PatternBinding, block: &mut Block) {
        let (span, mark, signatures) =
            (binding.pattern.span, self.constraints.mark(), signature_spans(binding));
        let variables: Vec<(Name, Local)> = pattern_variables(&binding.pattern)
            .into_iter()
            .map(|name| (name, self.unit.fresh_local(name.symbol())))
            .collect();
        let first = variables[0].0;

        let mut inner = self.nested();
        inner.enter(Binder::Inferred(first.symbol(), span));
        let (scope, declared) = (inner.scope, inner.instantiate_signatures(&variables, &signatures));
        let (translated, is_closed) = inner.tracking_uses(|inner| inner.check_both_sides(binding, &declared));

        let types: Vec<Type> = variables.iter().map(|(name, _)| declared[name].ty.clone()).collect();
        let is_open = !is_closed && matches!(first, Name::Local(_));
        let is_restricted = !self.unit.options.no_monomorphism_restriction;
        let quantification = if self.unit.options.mono_local_binds && is_open && signatures.is_empty() {
            self.solver().keep_monomorphic(scope, &types);
            Quantification::default()
        } else {
            self.solver().generalize(scope, &types, mark, is_restricted)
        };
        let parameters = self.evidence.parameters(quantification.dictionaries());
        // A local pattern that takes no dictionaries stays one, so that no variable keeps the others alive.
        let whole = match first {
            Name::Local(_) if parameters.is_empty() => None,
            Name::Local(_) => Some(Name::Local(self.unit.fresh_local(symbol!("pattern")))),
            Name::Global(first) => Some(Name::Global(member(first, "pattern"))),
        };
        match whole {
            Some(whole) => {
                let all = Expr::Letrec(vec![translated], Box::new(tuple_of(&variables)));
                self.emit(whole, Expr::function(parameters, all), Role::Plain, block);
            }
            None => block.bindings.push(translated),
        }
        for (position, (&(name, alias), ty)) in variables.iter().zip(&types).enumerate() {
            let (why, binder) = match signatures.get(&name) {
                Some(&written) => (Why::Signature(written), Binder::Signature(name.symbol(), written)),
                None => {
                    let own =
                        self.diagnostics.limit_size(quantification.quantify_narrowly(self.store, ty), span);
                    self.variables.bind(name, own, is_open.then_some(self.level()));
                    (Why::Unknown, Binder::Inferred(name.symbol(), span))
                }
            };
            let (own, general) =
                (Expected::new(self.variables.type_of(name), why), quantification.quantify(self.store, ty));
            let value = self.under_quantifiers(&own, binder, |inner, own| {
                let (value, found) =
                    inner.instantiate(whole.map_or(Expr::Local(alias), reference), general, span);
                inner.expect(span, own, &found);
                if whole.is_some() { inner.component(value, position, variables.len()) } else { value }
            });
            self.emit(name, value, Role::Plain, block);
        }
    }

    /// Gives each variable a monomorphic type: its signature with metas for the variables, or a meta.
    fn instantiate_signatures(
        &mut self,
        variables: &[(Name, Local)],
        signatures: &FxHashMap<Name, Span>,
    ) -> Declared {
        let mut declared = Declared::default();
        for &(name, local) in variables {
            let has_signature = signatures.contains_key(&name);
            let ty = if has_signature {
                self.instantiate_shape(self.variables.type_of(name))
            } else {
                self.fresh_meta()
            };
            if !has_signature {
                self.variables.bind_as(name, ty.clone(), Some(self.level()), Reference::Alias(local));
            }
            declared.insert(name, DeclaredVariable { local, ty, has_signature });
        }
        declared
    }
}
