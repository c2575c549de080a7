//! Patterns.
//!
//! A pattern on a constructor with hidden types, a context or a refined result enters a scope, and stays in
//! it for whatever the pattern scopes over. So the caller checks both with one nested inference.

use std::rc::Rc;

use gmc_enriched::{self as enriched, Expr, Local, Pattern};

use gmc_names::resolved::{self, Name, PatternKind, value_patterns};
use gmc_source::work::spend;
use gmc_source::{Diagnostic, Span, symbol};
use rustc_hash::FxHashMap;

use super::Inference;
use crate::code::list_pattern;
use crate::entity::{Constructor, Form};
use crate::evidence::EvidenceId;
use crate::origin::{Expected, Why};
use crate::print::count;
use crate::store::Binder;
use crate::syntax::Subject;
use crate::ty::{
    Contents, Shape, Substitution, Type, is_generated, is_made_up, lookup, substitute_all, type_kind,
};
use crate::view::Fit;

/// The variables of a pattern binding, which have their types before the pattern is checked. It is empty
/// for any other pattern.
pub(super) type Declared = FxHashMap<Name, DeclaredVariable>;

pub(super) struct DeclaredVariable {
    pub local: Local,
    pub ty: Type,
    pub has_signature: bool,
}

/// A constructor that has been matched against a value of some type.
pub(super) struct Opened {
    pub required: Vec<Expr>,
    pub provided: Vec<EvidenceId>,
    /// What its written type variables stand for.
    pub specified: Vec<Type>,
    pub fields: Vec<Type>,
}

/// The pattern that matches `result`, which is made from the matched `value`.
fn viewed(value: Local, result: Expr, pattern: Pattern) -> Pattern {
    if result == Expr::Local(value) {
        return pattern;
    }
    Pattern::View(Box::new(Expr::function([value], result)), Box::new(pattern))
}

impl Inference<'_, '_> {
    pub(super) fn check_pattern(&mut self, pattern: &resolved::Pattern, expected: &Expected) -> Pattern {
        self.check_pattern_with(&Declared::default(), pattern, expected)
    }

    pub(super) fn check_pattern_with(
        &mut self,
        declared: &Declared,
        pattern: &resolved::Pattern,
        expected: &Expected,
    ) -> Pattern {
        spend(4);
        let span = pattern.span;
        match &pattern.kind {
            _ if self.needs_instance(declared, pattern, &expected.ty) => {
                let value = self.unit.fresh_local(symbol!("value"));
                let (instance, ty) = self.instantiate(Expr::Local(value), expected.ty.clone(), span);
                viewed(value, instance, self.check_pattern_with(declared, pattern, &expected.part(ty)))
            }
            PatternKind::Wildcard | PatternKind::Type(..) => Pattern::Wildcard,
            PatternKind::Variable(name) => {
                Pattern::Variable(self.bind_variable(declared, *name, expected, span))
            }
            PatternKind::As(name, inner) => Pattern::As(
                self.bind_variable(declared, *name, expected, span),
                Box::new(self.check_pattern_with(declared, inner, expected)),
            ),
            PatternKind::Bang(inner) => {
                Pattern::Bang(Box::new(self.check_pattern_with(declared, inner, expected)))
            }
            PatternKind::Lazy(inner) => self.check_lazy_pattern(declared, inner, expected, span),
            PatternKind::Annotated(inner, binders, written) => {
                let ty = self.convert_in_pattern(binders, written, &type_kind());
                let own = Expected::new(ty, Why::Signature(written.span));
                if !self.is_polymorphic(&expected.ty) {
                    self.expect_pattern(span, expected, &own.ty);
                    return self.check_pattern_with(declared, inner, &own);
                }
                let value = self.unit.fresh_local(symbol!("value"));
                let instance = self.subsume(
                    Expr::Local(value),
                    expected.ty.clone(),
                    &own,
                    Binder::Annotation(written.span),
                    span,
                );
                viewed(value, instance, self.check_pattern_with(declared, inner, &own))
            }

            PatternKind::Literal(literal) => self.check_literal_pattern(literal, expected, span),
            PatternKind::Constructor(name, fields) => {
                let constructor = self.find_constructor(*name, span).filter(|constructor| {
                    self.check_arity(constructor, value_patterns(fields).count(), span)
                });
                self.check_constructor_pattern(
                    declared,
                    constructor,
                    fields,
                    value_patterns(fields).enumerate().collect(),
                    expected,
                    span,
                )
            }
            PatternKind::Record(name, fields) => {
                let constructor = self.find_constructor(*name, span);
                let position = |field| constructor.as_ref()?.labels.iter().position(|&label| label == field);
                let fields =
                    fields.iter().map(|it| (position(it.field).unwrap_or_default(), &it.value)).collect();
                self.check_constructor_pattern(declared, constructor, &[], fields, expected, span)
            }
            PatternKind::Tuple(components) => {
                let types: Vec<Type> = components.iter().map(|_| self.fresh_meta()).collect();
                self.expect_pattern(span, expected, &Type::tuple(types.clone()));
                let check =
                    |(component, ty)| self.check_pattern_with(declared, component, &expected.part(ty));
                Pattern::Sum(
                    enriched::Constructor::tuple(components.len()),
                    components.iter().zip(types).map(check).collect(),
                )
            }
            PatternKind::List(elements) => {
                let element = expected.part(self.fresh_meta());
                self.expect_pattern(span, expected, &Type::list(element.ty.clone()));
                list_pattern(
                    elements.iter().map(|inner| self.check_pattern_with(declared, inner, &element)).collect(),
                )
            }
            PatternKind::View(function, inner) => {
                let result = self.fresh_meta();
                let function = self
                    .check(function, &Expected::plain(Type::function(expected.ty.clone(), result.clone())));
                Pattern::View(
                    Box::new(self.bound_result(function, &result, span)),
                    Box::new(self.check_pattern_with(declared, inner, &Expected::plain(result))),
                )
            }
        }
    }

    /// Whether the value is polymorphic, and the pattern is for one instance of it. A variable takes the
    /// value as it is, unless a signature has given it another type.
    fn needs_instance(&self, declared: &Declared, pattern: &resolved::Pattern, ty: &Type) -> bool {
        let is_for_instance = match &pattern.kind {
            PatternKind::Variable(name) | PatternKind::As(name, _) => {
                declared.get(name).is_some_and(|variable| variable.has_signature)
            }

            PatternKind::Wildcard
            | PatternKind::Bang(_)
            | PatternKind::Lazy(_)
            | PatternKind::Annotated(..) => false,
            _ => true,
        };
        is_for_instance && self.is_polymorphic(ty)
    }

    fn check_lazy_pattern(
        &mut self,
        declared: &Declared,
        inner: &resolved::Pattern,
        expected: &Expected,
        span: Span,
    ) -> Pattern {
        let outside = self.scope;
        let pattern = self.check_pattern_with(declared, inner, expected);
        if let (true, Binder::Pattern(name, place)) = (self.scope != outside, self.store.binder(self.scope)) {
            let diagnostic =
                Diagnostic::error(place, format!("the constructor `{name}` cannot be matched lazily"))
                    .note("it hides or refines a type, and only a match that has happened can tell which");
            self.diagnostics.report(diagnostic.hint("remove the `~`"));
        }
        let mismatch = self.match_failure(Subject::Pattern(self.bare_span(inner)), span);
        Pattern::Lazy(Box::new(pattern), Box::new(mismatch))
    }

    fn bind_variable(&mut self, declared: &Declared, name: Name, expected: &Expected, span: Span) -> Local {
        if let Some(variable) = declared.get(&name) {
            self.expect_pattern(span, expected, &variable.ty);
            return variable.local;
        }
        self.variables.bind(name, expected.ty.clone(), Some(self.level()));
        self.local_for(name)
    }

    /// Matches the patterns `@t` of a row with these types, in order.
    pub(super) fn bind_type_patterns(&mut self, row: &[resolved::Pattern], types: &[Type]) {
        let mut types = types.iter();
        for pattern in row {
            let PatternKind::Type(binders, written) = &pattern.kind else { continue };
            let (kind, ty) = (self.store.fresh_kind(), types.next().cloned());
            let own = match written.kind {
                resolved::TypeKind::Wildcard => self.fresh_meta(),
                _ => self.convert_in_pattern(binders, written, &kind),
            };
            if ty.is_none() {
                let error =
                    Diagnostic::error(pattern.span, "there is no type variable for this pattern to match");
                self.diagnostics
                    .report(error.note("`@` matches the variables that a signature quantifies, in order"));
            }
            self.expect_pattern(pattern.span, &Expected::plain(ty.unwrap_or_else(Type::error)), &own);
        }
    }

    /// `row` has its patterns `@t`. `fields` are in the order in which they are written, each with its position in the constructor.
    fn check_constructor_pattern(
        &mut self,
        declared: &Declared,
        constructor: Option<Rc<Constructor>>,
        row: &[resolved::Pattern],
        fields: Vec<(usize, &resolved::Pattern)>,
        expected: &Expected,
        span: Span,
    ) -> Pattern {
        let Some(constructor) = constructor else {
            for (_, field) in fields {
                self.check_pattern_with(declared, field, &Expected::plain(Type::error()));
            }
            return Pattern::Wildcard;
        };
        let opened = self.open_constructor(&constructor, expected, span);
        self.bind_type_patterns(row, &opened.specified);
        let check = |(position, field): (usize, _)| {
            (
                position,
                self.check_pattern_with(declared, field, &Expected::plain(opened.fields[position].clone())),
            )
        };
        let fields = fields.into_iter().map(check).collect();
        let dictionaries = self.evidence.parameters(&opened.provided).into_iter().map(Pattern::Variable);
        let parts = dictionaries.chain(self.arrange(fields, opened.fields.len())).collect();
        self.unboxing(&constructor, constructor.matching(opened.required, parts))
    }

    /// A pattern for each field of a constructor, which between them match in the order of `fields`:
    /// `C { b = p, a = q }` is `C a ((λb. (b, a)) -> (p, q))`.
    fn arrange(&mut self, fields: Vec<(usize, Pattern)>, arity: usize) -> Vec<Pattern> {
        if fields.is_sorted_by_key(|field| field.0)
            || fields.iter().all(|field| self.translation.is_plain(&field.1))
        {
            let mut parts = vec![Pattern::Wildcard; arity];
            for (position, pattern) in fields {
                parts[position] = pattern;
            }
            return parts;
        }
        let mut locals: Vec<Local> = (0..arity).map(|_| self.unit.fresh_local(symbol!("field"))).collect();
        let tuple = enriched::Constructor::tuple(fields.len());
        let values =
            Expr::Constructor(tuple.clone()).apply(fields.iter().map(|field| Expr::Local(locals[field.0])));
        let patterns = Pattern::Sum(tuple, fields.into_iter().map(|field| field.1).collect());
        let last = Pattern::View(Box::new(Expr::function(locals.pop(), values)), Box::new(patterns));
        locals.into_iter().map(Pattern::Variable).chain([last]).collect()
    }

    fn check_arity(&mut self, constructor: &Constructor, given: usize, span: Span) -> bool {
        let (name, arity) = (constructor.name.name, constructor.fields.len());
        if given != arity {
            let title = format!(
                "the constructor `{name}` has {}, but this pattern has {given}",
                count(arity, "field")
            );
            let mut diagnostic = Diagnostic::error(span, title)
                .note(format!("`{name} :: {}`", self.view().show(&constructor.ty())));
            if given == 0 {
                diagnostic = diagnostic.hint(format!(
                    "a constructor and its fields go in parentheses: `({name}{})`",
                    " _".repeat(arity)
                ));
            } else if given < arity {
                diagnostic = diagnostic.hint("write `_` for a field that is not needed");
            }
            self.diagnostics.report(diagnostic);
        }
        given == arity
    }

    /// The type of a data instance, with metas for its variables, if this is one of its constructors and
    /// builds only some of that type.
    fn refined_instance(&mut self, constructor: &Constructor) -> Option<Type> {
        let view = self.view();
        let (family, instance) = (view.data_family(&constructor.result)?, view.instance_of(constructor)?);
        let arguments = view.spine(&constructor.result).1;
        if view.match_all(&arguments, &instance.arguments).0 == Fit::Yes {
            return None;
        }
        let metas =
            self.fresh_metas(&self.entities.ty(instance.result.name()?)?.variables(), &instance.kinds);
        Some(Type::named(family).apply_all(substitute_all(&instance.arguments, &metas)))
    }

    /// Matches the constructor's result with the type of the value. Where the result has a plain variable,
    /// that takes the value's type argument; any other argument becomes a given equality.
    pub(super) fn open_constructor(
        &mut self,
        constructor: &Constructor,
        expected: &Expected,
        span: Span,
    ) -> Opened {
        spend(constructor.fields.len() as u64);
        let (mut substitution, mut equalities) = (Substitution::new(), Vec::new());
        let result = if let Some(instance) = self.refined_instance(constructor) {
            equalities.push((instance.clone(), constructor.result.clone()));
            instance
        // Otherwise neither a synonym nor an instance of a family tells one type from another by matching.
        } else if matches!(constructor.form, Form::Synonym { .. })
            || self.view().data_family(&constructor.result).is_some()
        {
            substitution = self.fresh_metas(&constructor.universals(), &constructor.kinds);
            constructor.result.substitute(&substitution)
        } else {
            let (mut result, parameters) = self.view().spine(&constructor.result);
            for parameter in parameters {
                let argument = self.fresh_meta();
                match parameter.shape() {
                    Shape::Bound(variable) if lookup(&substitution, *variable).is_none() => {
                        substitution.push((*variable, argument.clone()))
                    }
                    _ => equalities.push((argument.clone(), parameter)),
                }
                result = result.apply(argument);
            }
            result
        };
        self.expect_pattern(span, expected, &result);
        self.match_kind_variables(constructor, &mut substitution);
        if let Some(matches) = &mut self.matches
            && !(equalities.is_empty() && constructor.provided.is_empty())
        {
            matches.note_indexed(span, result, self.scope);
        }
        let required = self.want_all(&constructor.required, &substitution, span);
        let hidden: Vec<Local> = constructor
            .variables
            .iter()
            .copied()
            .filter(|&variable| lookup(&substitution, variable).is_none())
            .collect();
        if !(hidden.is_empty() && equalities.is_empty() && constructor.provided.is_empty()) {
            let kinds =
                constructor.kinds.iter().map(|(own, kind)| (*own, kind.substitute(&substitution))).collect();
            substitution.extend(
                self.assume(&hidden, &kinds, &[], Binder::Pattern(constructor.name.name, span)).rigids,
            );
            let scope = self.scope;
            for (argument, parameter) in equalities {
                self.solver().give_equality(scope, &argument, &parameter.substitute(&substitution));
            }
        }
        let provided = constructor
            .provided
            .iter()
            .map(|predicate| self.give(predicate.substitute(&substitution)))
            .collect();
        let written =
            constructor.variables.iter().filter(|&&variable| !is_generated(variable) || is_made_up(variable));
        let specified = written.filter_map(|&variable| lookup(&substitution, variable).cloned()).collect();
        Opened { required, provided, specified, fields: substitute_all(&constructor.fields, &substitution) }
    }

    /// Adds the variables in the kinds of those that the type of the value has decided.
    fn match_kind_variables(&mut self, constructor: &Constructor, substitution: &mut Substitution) {
        for (variable, kind) in constructor.kinds.iter().filter(|(_, kind)| kind.contains(Contents::BOUND)) {
            if let Some(ty) = lookup(substitution, *variable).cloned() {
                self.store.instantiate(self.scope, &kind.bound_variables(), &Vec::new(), substitution);
                let scope = self.scope;
                self.solver().impose_kind(scope, &ty, &kind.substitute(substitution));
            }
        }
    }
}
