//! Blocks of bindings, at the top level and in `let` and `where`.
//!
//! Signatures are in scope from the start. The groups without one are inferred in dependency order, each
//! being monomorphic within itself and generalized before the next.

use gmc_enriched::{self as enriched, Constructor, Expr, Local, Pattern, Role};
use gmc_names::known;
use gmc_names::resolved::{self, Binding, Bindings, Function, Name, PatternBinding, PatternKind};
use gmc_source::{Diagnostic, Global, Span, symbol};

use super::clause::{Subject, can_fall_through};
use super::pattern::for_each_variable;
use crate::checker::{Binder, Checker, Variable};
use crate::elaborate::Hole;
use crate::entity::{Value, ValueSort, member};
use crate::solve::{Expected, Quantification, Why};
use crate::ty::{Contents, Type};

/// The translation of a local block.
#[derive(Default)]
pub(super) struct Block {
    bindings: Vec<enriched::Binding>,
    /// The values of bang patterns, which are evaluated before the body.
    forced: Vec<Local>,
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
    }
}

impl Checker<'_> {
    pub fn check_top_level(&mut self, groups: &Bindings) {
        self.declare_signatures(groups);
        for group in groups {
            let first_wanted = self.wanted.len();
            self.meter.enter(group.first().map(span_of).unwrap_or_default());
            self.check_group(group, &mut Block::default());
            self.solve_from(first_wanted);
        }
    }

    /// Enters the top-level variables among the entities, once their types are final.
    pub fn publish_variables(&mut self) {
        for (name, variable) in std::mem::take(&mut self.variables) {
            if let Name::Global(global) = name {
                self.entities
                    .declare_value(global, Value { ty: self.close(&variable.ty), sort: ValueSort::Plain });
            }
        }
    }

    /// Any type would do for a meta that is still unsolved, but it must be the same for every use.
    pub fn close(&self, ty: &Type) -> Type {
        self.zonk(ty).rewrite(Contents::META.or(Contents::RIGID), &mut |part| {
            part.is_variable().then(|| Type::tuple(Vec::new()))
        })
    }

    pub fn check_main(&mut self, main: Global, span: Span) {
        let (value, found) = self.instantiate_variable(Name::Global(main), span);
        let action = self.initial_type(Name::Global(main));
        self.expect(span, &Expected::new(action, Why::Main), &found);
        if matches!(value, Expr::Apply(..)) {
            self.report(
                Diagnostic::error(span, format!("`{}` cannot have constraints", main.name))
                    .hint("give it the type `IO ()`"),
            );
        }
    }

    pub(super) fn check_block(&mut self, groups: &Bindings) -> Block {
        let mut block = Block::default();
        self.declare_signatures(groups);
        groups.iter().for_each(|group| self.check_group(group, &mut block));
        block
    }

    fn declare_signatures(&mut self, groups: &Bindings) {
        for binding in groups.iter().flatten() {
            match binding {
                Binding::Function(Function { name, signature: Some(written), .. }) => {
                    self.declare_signature(*name, written)
                }
                Binding::Pattern(binding) => binding
                    .signatures
                    .iter()
                    .for_each(|(name, written)| self.declare_signature(*name, written)),
                _ => {}
            }
        }
    }

    fn declare_signature(&mut self, name: Name, written: &resolved::Type) {
        let ty = self.convert_signature(written);
        let is_closed = !ty.contains(Contents::RIGID.or(Contents::META));
        let open_level = if is_closed { Variable::CLOSED } else { self.level() };
        self.variables.insert(name, Variable { ty, group: None, open_level });
    }

    fn check_group(&mut self, group: &[Binding], block: &mut Block) {
        match group {
            [Binding::Function(function @ Function { signature: Some(written), .. })] => {
                self.check_declared(function, written.span, block)
            }
            [Binding::Synonym(synonym)] => self.check_synonym(synonym),
            _ => self.infer_group(group, block),
        }
    }

    fn check_declared(&mut self, function: &Function, signature: Span, block: &mut Block) {
        let (name, home, ty) = (function.name, self.scope, self.variables[&function.name].ty.clone());
        let (body, dictionaries) = self.scoped(|checker| {
            let (ty, dictionaries) = checker.skolemize(&ty, Binder::Signature(name.symbol(), signature));
            (checker.check_function(function, &Expected::new(ty, Why::Signature(signature))), dictionaries)
        });
        let body = if dictionaries.is_empty() {
            body
        } else {
            let abstraction = self.new_abstraction(vec![name], home);
            self[abstraction].dictionaries = dictionaries;
            self.hole(Hole::Abstraction(name, abstraction)).apply([body])
        };
        self.emit(name, body, function.role, block);
    }

    fn emit(&mut self, name: Name, value: Expr, role: Role, block: &mut Block) {
        match name {
            Name::Global(global) => self.define(global, value, role),
            Name::Local(local) => block.bindings.push(enriched::Binding::simple(local, value)),
        }
    }

    fn infer_group(&mut self, group: &[Binding], block: &mut Block) {
        let Some(first) = group.first() else { return };
        let (home, first_wanted) = (self.scope, self.wanted.len());
        let mut names = Vec::new();
        for binding in group {
            match binding {
                Binding::Function(function) if function.signature.is_none() => names.push(function.name),
                Binding::Pattern(binding) => for_each_variable(&binding.pattern, &mut |name| {
                    names.extend(
                        binding.signatures.iter().all(|(declared, _)| *declared != name).then_some(name),
                    );
                }),
                _ => {}
            }
        }
        self.open_scope(Binder::Inferred(
            names.first().map_or(symbol!("_"), |name| name.symbol()),
            span_of(first),
        ));
        let level = self.level();
        let types: Vec<Type> = names.iter().map(|&name| self.initial_type(name)).collect();
        let is_restricted = group.iter().any(|binding| self.is_restricted(binding));
        let abstraction = (!is_restricted).then(|| self.new_abstraction(names.clone(), home));
        for (&name, ty) in names.iter().zip(&types) {
            self.variables.insert(name, Variable { ty: ty.clone(), group: abstraction, open_level: level });
        }

        let outer_use = std::mem::replace(&mut self.outermost_open, Variable::CLOSED);
        for binding in group {
            match binding {
                Binding::Function(function @ Function { signature: Some(written), .. }) => {
                    self.check_declared(function, written.span, block)
                }
                Binding::Function(function) => {
                    let why = if self.main == Some(function.name) { Why::Main } else { Why::Unknown };
                    let expected = Expected::new(self.variables[&function.name].ty.clone(), why);
                    let mut body = self.check_function(function, &expected);
                    if let Some(abstraction) = abstraction {
                        body = self.hole(Hole::Abstraction(function.name, abstraction)).apply([body]);
                    }
                    self.emit(function.name, body, function.role, block);
                }
                Binding::Pattern(binding) => self.check_pattern_binding(binding, block),
                Binding::Synonym(synonym) => self.check_synonym(synonym),
            }
        }
        let is_closed = self.outermost_open >= level;
        self.outermost_open = self.outermost_open.min(outer_use);

        let is_local = matches!(names.first(), Some(Name::Local(_)));
        let quantification = if self.options.mono_local_binds && is_local && !is_closed {
            self.keep_monomorphic(&types);
            Quantification::default()
        } else {
            self.generalize(&types, first_wanted, is_restricted)
        };
        self.scope = home;
        for (name, ty) in names.into_iter().zip(types) {
            let open_level = if is_closed || !is_local { Variable::CLOSED } else { self.level() };
            let ty = self.limited(self.quantify(&quantification, &ty), span_of(first));
            self.variables.insert(name, Variable { ty, group: None, open_level });
        }
        if let Some(abstraction) = abstraction {
            self[abstraction].dictionaries = quantification.dictionaries;
        }
    }

    /// That `main` is an action is known from the start, so that a mistake shows within its body.
    fn initial_type(&mut self, name: Name) -> Type {
        let meta = self.fresh_meta();
        if self.main == Some(name) { Type::named(known::io()).apply(meta) } else { meta }
    }

    /// Whether the monomorphism restriction applies.
    fn is_restricted(&self, binding: &Binding) -> bool {
        let Binding::Function(function) = binding else { return true };
        let applies = !self.options.no_monomorphism_restriction || self.main == Some(function.name);
        applies
            && function.signature.is_none()
            && function.clauses.iter().all(|clause| clause.patterns.is_empty())
    }

    fn check_pattern_binding(&mut self, binding: &PatternBinding, block: &mut Block) {
        let (span, home) = (binding.pattern.span, self.scope);
        let mut variables = Vec::new();
        for_each_variable(&binding.pattern, &mut |name| variables.push((name, self.local_for(name))));
        for &(name, local) in &variables {
            let mut ty = self.variables[&name].ty.clone();
            if let Some((_, written)) = binding.signatures.iter().find(|(declared, _)| *declared == name) {
                let (rest, dictionaries) =
                    self.skolemize(&ty, Binder::Signature(name.symbol(), written.span));
                if !dictionaries.is_empty() {
                    let title = format!(
                        "`{}` is bound by a pattern, so its type cannot have constraints",
                        local.name
                    );
                    self.report(Diagnostic::error(written.span, title).also(span, "the pattern"));
                }
                ty = rest;
            }
            self.awaited.insert(name, (local, ty));
        }
        let ty = self.fresh_meta();
        // The match may never happen, so what it would make known cannot be relied on.
        let pattern =
            self.scoped(|checker| checker.check_pattern(&binding.pattern, &Expected::plain(ty.clone())));
        let mut value = self.check_body(&binding.body, &Expected::new(ty, Why::Pattern(span)));
        self.scope = home;
        let subject = Subject::Pattern(self.bare_span(&binding.pattern));
        let mismatch = self.match_failure(subject, span.to(binding.body.span));
        if can_fall_through(&binding.body) {
            value = Expr::fatbar(vec![value, mismatch.clone()]);
        }
        let mismatch = Some(mismatch);
        match (variables.first(), pattern) {
            (Some(&(Name::Global(first), _)), pattern) => {
                self.define_pattern_variables(
                    first,
                    &variables,
                    enriched::Binding { pattern, value, mismatch },
                );
            }
            (_, Pattern::Bang(inner)) if matches!(binding.pattern.kind, PatternKind::Bang(_)) => {
                self.bind_strictly(enriched::Binding { pattern: *inner, value, mismatch }, block)
            }
            (_, pattern) => block.bindings.push(enriched::Binding { pattern, value, mismatch }),
        }
    }

    /// `!p = e` matches `p` before the body of its block.
    fn bind_strictly(&mut self, binding: enriched::Binding, block: &mut Block) {
        let enriched::Binding { pattern, value, mismatch } = binding;
        let whole = match pattern {
            Pattern::Variable(variable) if self.is_plain(&pattern) => variable,
            _ => self.fresh_local(symbol!("strict")),
        };
        block.forced.push(whole);
        match &pattern {
            _ if self.is_plain(&pattern) => block.bindings.push(enriched::Binding::simple(whole, value)),
            // To evaluate a product is to match it, so its variables need not go through a tuple.
            Pattern::Sum(con, fields)
                if con.siblings == 1 && fields.iter().all(|field| self.is_plain(field)) =>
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
        if let [(_, only)] = variables {
            return self.define(
                first,
                Expr::Let(Box::new(binding), Box::new(Expr::Local(*only))),
                Role::Plain,
            );
        }
        let (shared, tuple) = (member(first, "pattern"), Constructor::tuple(variables.len()));
        let all =
            Expr::Constructor(tuple.clone()).apply(variables.iter().map(|&(_, local)| Expr::Local(local)));
        self.define(shared, Expr::Let(Box::new(binding), Box::new(all)), Role::Plain);
        for (position, &(name, _)) in variables.iter().enumerate() {
            let selection = self.selector(&tuple, position).apply([Expr::Global(shared)]);
            self.emit(name, selection, Role::Plain, &mut Block::default());
        }
    }
}
