//! Blocks of bindings, at the top level and in `let` and `where`.
//!
//! Signatures are in scope from the start. The groups without one are inferred in dependency order, each
//! being monomorphic within itself and generalized before the next.

use gmc_enriched::{self as enriched, Expr, Local, Pattern, Role};
use gmc_names::known;
use gmc_names::resolved::{self, Binding, Bindings, Function, Name, TypeKind};
use gmc_source::{Span, Symbol, symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Inference;
use crate::origin::{Cause, Expected, Origin, Why};
use crate::solve::Quantification;
use crate::store::Binder;
use crate::syntax::pattern_variables;
use crate::translation::{AbstractionId, Hole};
use crate::ty::{Contents, Scheme, Shape, Substitution, Type, type_kind};
use crate::variables::Reference;

/// The translation of a local block.
#[derive(Default)]
pub(super) struct Block {
    pub bindings: Vec<enriched::Binding>,
    /// The values of bang patterns, which are evaluated before the body.
    pub forced: Vec<Local>,
}

impl Block {
    pub fn around(self, body: Expr) -> Expr {
        let force = |body, value| {
            Expr::lambda(vec![Pattern::Bang(Box::new(Pattern::Wildcard))], body).apply([Expr::Local(value)])
        };
        let body = self.forced.into_iter().rfold(body, force);
        if self.bindings.is_empty() { body } else { Expr::Letrec(self.bindings, Box::new(body)) }
    }
}

fn span_of(binding: &Binding) -> Span {
    match binding {
        Binding::Function(function) => function.span,
        Binding::Pattern(binding) => binding.pattern.span,
        Binding::Synonym(synonym) => synonym.span,
        Binding::Implicit(bindings) => bindings.first().map(|(_, value)| value.span).unwrap_or_default(),
    }
}

fn is_inferred(function: &Function) -> bool {
    function.signature.is_none() || function.is_partial
}

fn has_context(written: &resolved::Type) -> bool {
    match &written.kind {
        TypeKind::Forall(_, body) => has_context(body),
        kind => matches!(kind, TypeKind::Qualified(..)),
    }
}

/// The variables of the group that have no signature, or a partial one.
fn inferred_variables(group: &[Binding]) -> Vec<Name> {
    let mut names = Vec::new();
    for binding in group {
        match binding {
            Binding::Function(function) if is_inferred(function) => names.push(function.name),
            Binding::Pattern(binding) => {
                let declared: FxHashSet<Name> = binding.signatures.iter().map(|(name, _)| *name).collect();
                names.extend(
                    pattern_variables(&binding.pattern).into_iter().filter(|name| !declared.contains(name)),
                );
            }
            _ => {}
        }
    }
    names
}

impl Inference<'_, '_> {
    pub(super) fn check_top_level(&mut self, groups: &Bindings) {
        self.declare_signatures(groups);
        for group in groups {
            let mark = self.constraints.mark();
            self.store.meter().enter(group.first().map(span_of).unwrap_or_default());
            self.check_group(group, &mut Block::default());
            self.solver().solve_since(mark);
        }
    }

    /// A block of implicit parameters enters a scope, so the caller checks it and its body with one nested inference.
    pub(super) fn check_block(&mut self, groups: &Bindings) -> Block {
        let mut block = Block::default();
        self.declare_signatures(groups);
        for group in groups {
            self.check_group(group, &mut block);
        }
        block
    }

    fn declare_signatures(&mut self, groups: &Bindings) {
        for binding in groups.iter().flatten() {
            match binding {
                Binding::Function(Function { name, signature: Some(written), is_partial: false, .. }) => {
                    self.declare_signature(*name, written)
                }
                Binding::Pattern(binding) => {
                    for (name, written) in &binding.signatures {
                        self.declare_signature(*name, written);
                    }
                }
                _ => {}
            }
        }
    }

    fn declare_signature(&mut self, name: Name, written: &resolved::Type) {
        let mut ty = self.converter().convert_signature(written);
        // Nothing calls `main`, so it starts with an empty stack.
        if let (Shape::Forall(scheme), true) = (ty.shape(), self.unit.main == Some(name)) {
            let context =
                scheme.context.iter().filter(|it| !self.view().is_call_stack(it)).cloned().collect();
            ty = Type::quantified(Scheme { context, ..scheme.clone() });
        }
        let is_closed = !ty.contains(Contents::RIGID.or(Contents::META));
        self.variables.bind(name, ty, (!is_closed).then_some(self.level()));
    }

    fn check_group(&mut self, group: &[Binding], block: &mut Block) {
        match group {
            [Binding::Function(function @ Function { signature: Some(written), is_partial: false, .. })] => {
                self.check_declared(function, written.span, block)
            }
            [Binding::Synonym(synonym)] => self.check_synonym(synonym),
            [Binding::Implicit(bindings)] => self.bind_implicit(bindings, block),
            [Binding::Pattern(binding)] if self.is_polymorphic_pattern(binding) => {
                self.infer_polymorphic_pattern(binding, block)
            }
            _ => self.infer_group(group, block),
        }
    }

    /// Enters a scope in which the parameters are given. Their values are outside it.
    fn bind_implicit(&mut self, bindings: &[(Symbol, resolved::Expr)], block: &mut Block) {
        let values: Vec<(Expr, Type)> = bindings.iter().map(|(_, value)| self.infer(value)).collect();
        self.enter(Binder::Module);
        for ((name, _), (value, ty)) in bindings.iter().zip(values) {
            let given = self.give(Type::implicit(Type::text(name), ty));
            block.bindings.push(enriched::Binding::simple(self.evidence.parameters(&[given])[0], value));
        }
    }

    fn check_declared(&mut self, function: &Function, signature: Span, block: &mut Block) {
        let (name, scope, ty) = (function.name, self.scope, self.variables.type_of(function.name));
        let (body, dictionaries) = self.scoped(|inner| {
            let (ty, dictionaries) = inner.skolemize(&ty, Binder::Signature(name.symbol(), signature));
            (inner.check_function(function, &Expected::new(ty, Why::Signature(signature))), dictionaries)
        });
        let body = if dictionaries.is_empty() {
            body
        } else {
            let abstraction = self.translation.new_abstraction(vec![name], scope);
            self.translation.set_dictionaries(abstraction, &dictionaries);
            self.translation.hole(Hole::Abstraction(name, abstraction)).apply([body])
        };
        self.emit(name, body, function.role, block);
    }

    pub(super) fn emit(&mut self, name: Name, value: Expr, role: Role, block: &mut Block) {
        match name {
            Name::Global(global) => self.translation.define(global, value, role),
            Name::Local(local) => block.bindings.push(enriched::Binding::simple(local, value)),
        }
    }

    /// Infers a group of bindings that use each other. While their bodies are checked each has one type,
    /// a meta of a scope of the group's own. Whatever is left of that scope's metas is then generalized.
    fn infer_group(&mut self, group: &[Binding], block: &mut Block) {
        let Some(span) = group.first().map(span_of) else { return };
        let (names, mark) = (inferred_variables(group), self.constraints.mark());
        let is_restricted = group.iter().any(|binding| self.is_restricted(binding));
        let abstraction =
            (!is_restricted).then(|| self.translation.new_abstraction(names.clone(), self.scope));

        let mut inner = self.nested();
        inner.enter(Binder::Inferred(names.first().map_or(symbol!("_"), |name| name.symbol()), span));
        let (scope, reference) = (inner.scope, abstraction.map_or(Reference::Direct, Reference::Recursive));
        let types: Vec<Type> = names.iter().map(|&name| inner.initial_type(name)).collect();
        for (&name, ty) in names.iter().zip(&types) {
            inner.variables.bind_as(name, ty.clone(), Some(inner.level()), reference);
        }
        let mut written_variables: FxHashMap<Name, Substitution> = FxHashMap::default();
        let ((), is_closed) = inner.tracking_uses(|inner| {
            for binding in group {
                if let Binding::Function(Function {
                    name, signature: Some(written), is_partial: true, ..
                }) = binding
                {
                    written_variables.insert(*name, inner.apply_partial_signature(*name, written));
                }
            }
            for binding in group {
                inner.check_member(binding, abstraction, block);
            }
        });

        let is_open = !is_closed && matches!(names.first(), Some(Name::Local(_)));
        let quantification = if self.unit.options.mono_local_binds && is_open {
            self.solver().keep_monomorphic(scope, &types);
            Quantification::default()
        } else {
            self.solver().generalize(scope, &types, mark, is_restricted)
        };
        for (name, ty) in names.into_iter().zip(types) {
            let written = written_variables.get(&name).map_or(&[][..], Vec::as_slice);
            let ty = self.diagnostics.limit_size(quantification.quantify_as(self.store, written, &ty), span);
            self.variables.bind(name, ty, is_open.then_some(self.level()));
        }
        if let Some(abstraction) = abstraction {
            self.translation.set_dictionaries(abstraction, quantification.dictionaries());
        }
    }

    /// Also tells whether what `action` checks is closed: whether it uses no open variable from outside
    /// this scope.
    pub(super) fn tracking_uses<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let (outer, level) = (self.variables.track_uses(), self.level());
        let result = action(self);
        (result, self.variables.is_closed_since(outer, level))
    }

    /// A partial signature gives an inferred type its shape, and some of its constraints. Its variables are
    /// metas like its wildcards, and are generalized with them. Gives those.
    fn apply_partial_signature(&mut self, name: Name, written: &resolved::Type) -> Substitution {
        let (mut ty, mut metas) =
            (self.converter().convert_whole(written, &type_kind()), Substitution::new());
        if let Shape::Forall(scheme) = ty.clone().shape() {
            metas = self.fresh_metas(&scheme.variables, &scheme.kinds);
            self.type_variables.bring_into_scope(&metas, self.store);
            for predicate in scheme.context.iter().filter(|predicate| predicate.as_meta().is_none()) {
                self.want(predicate.substitute(&metas), Origin::new(written.span, Cause::Use));
            }
            ty = scheme.body.substitute(&metas);
        }
        self.expect(written.span, &Expected::plain(self.variables.type_of(name)), &ty);
        metas
    }

    fn check_member(&mut self, binding: &Binding, abstraction: Option<AbstractionId>, block: &mut Block) {
        match binding {
            Binding::Function(function @ Function { signature: Some(written), is_partial: false, .. }) => {
                self.check_declared(function, written.span, block)
            }
            Binding::Function(function) => {
                let why = if self.unit.main == Some(function.name) { Why::Main } else { Why::Unknown };
                let mut body =
                    self.check_function(function, &Expected::new(self.variables.type_of(function.name), why));
                if let Some(abstraction) = abstraction {
                    body = self.translation.hole(Hole::Abstraction(function.name, abstraction)).apply([body]);
                }
                self.emit(function.name, body, function.role, block);
            }
            Binding::Pattern(binding) => self.check_pattern_binding(binding, block),
            Binding::Implicit(bindings) => self.bind_implicit(bindings, block),
            Binding::Synonym(synonym) => self.check_synonym(synonym),
        }
    }

    /// That `main` is an action is known from the start, so that a mistake shows within its body.
    pub(super) fn initial_type(&mut self, name: Name) -> Type {
        let meta = self.fresh_meta();
        if self.unit.main == Some(name) { Type::named(known::io()).apply(meta) } else { meta }
    }

    /// Whether the monomorphism restriction applies.
    fn is_restricted(&self, binding: &Binding) -> bool {
        let Binding::Function(function) = binding else { return true };
        let applies = !self.unit.options.no_monomorphism_restriction || self.unit.main == Some(function.name);
        applies
            && is_inferred(function)
            && !function.signature.as_ref().is_some_and(has_context)
            && function.clauses.iter().all(|clause| clause.patterns.is_empty())
    }
}
