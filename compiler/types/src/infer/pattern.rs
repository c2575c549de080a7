//! Patterns.
//!
//! A pattern on a constructor with hidden types, a context or a refined result opens a scope, and leaves
//! the checker inside it. The caller leaves it after whatever the pattern scopes over.

use std::rc::Rc;

use gmc_enriched::{self as enriched, Expr, Local, Pattern};
use gmc_names::resolved::{self, FieldValue, Name, PatternKind};
use gmc_source::{Diagnostic, Global, Span, symbol};

use super::clause::Subject;
use crate::checker::{Binder, Checker, Variable};
use crate::declare::type_kind;
use crate::entity::{Constructor, Form, matcher};
use crate::report::count;
use crate::solve::{Cause, EvidenceId, Expected, Why};
use crate::ty::{Shape, Substitution, Type, lookup, substitute_all};

/// A constructor that has been matched against a value of some type.
pub(super) struct Opened {
    pub required: Vec<Expr>,
    pub provided: Vec<EvidenceId>,
    pub fields: Vec<Type>,
}

impl Checker<'_> {
    pub(super) fn check_pattern(&mut self, pattern: &resolved::Pattern, expected: &Expected) -> Pattern {
        let span = pattern.span;
        match &pattern.kind {
            PatternKind::Wildcard => Pattern::Wildcard,
            PatternKind::Variable(name) => Pattern::Variable(self.bind_variable(*name, expected, span)),
            PatternKind::As(name, inner) => Pattern::As(
                self.bind_variable(*name, expected, span),
                Box::new(self.check_pattern(inner, expected)),
            ),
            PatternKind::Bang(inner) => Pattern::Bang(Box::new(self.check_pattern(inner, expected))),
            PatternKind::Lazy(inner) => self.check_lazy_pattern(inner, expected, span),
            PatternKind::Annotated(inner, binders, written) => {
                let variables = self.bind_type_variables(binders);
                let metas = self.fresh_metas(&variables);
                self.bring_into_scope(&metas);
                let ty = self.convert(written, &type_kind());
                self.expect_pattern(span, expected, &ty);
                self.check_pattern(inner, &Expected::new(ty, Why::Signature(written.span)))
            }
            _ if matches!(self.view(&expected.ty).shape(), Shape::Forall(_)) => {
                let value = self.fresh_local(symbol!("value"));
                let (instance, ty) = self.instantiate(Expr::Local(value), expected.ty.clone(), span);
                Pattern::View(
                    Box::new(Expr::function([value], instance)),
                    Box::new(self.check_pattern(pattern, &expected.part(ty))),
                )
            }
            PatternKind::Literal(literal) => self.check_literal_pattern(literal, expected, span),
            PatternKind::Constructor(name, fields) => {
                let constructor = self
                    .find_constructor(*name, span)
                    .filter(|constructor| self.check_arity(constructor, fields.len(), span));
                self.check_constructor_pattern(
                    constructor,
                    fields.iter().enumerate().collect(),
                    expected,
                    span,
                )
            }
            PatternKind::Record(name, fields) => {
                let constructor = self.find_constructor(*name, span);
                let position = |field| constructor.as_ref()?.labels.iter().position(|&label| label == field);
                let fields =
                    fields.iter().map(|it| (position(it.field).unwrap_or_default(), &it.value)).collect();
                self.check_constructor_pattern(constructor, fields, expected, span)
            }
            PatternKind::Tuple(components) => {
                let types: Vec<Type> = components.iter().map(|_| self.fresh_meta()).collect();
                self.expect_pattern(span, expected, &Type::tuple(types.clone()));
                let check = |(component, ty)| self.check_pattern(component, &expected.part(ty));
                Pattern::Sum(
                    enriched::Constructor::tuple(components.len()),
                    components.iter().zip(types).map(check).collect(),
                )
            }
            PatternKind::List(elements) => {
                let element = expected.part(self.fresh_meta());
                self.expect_pattern(span, expected, &Type::list(element.ty.clone()));
                list_pattern(elements.iter().map(|inner| self.check_pattern(inner, &element)).collect())
            }
            PatternKind::View(function, inner) => {
                let result = self.fresh_meta();
                let function = self
                    .check(function, &Expected::plain(Type::function(expected.ty.clone(), result.clone())));
                Pattern::View(
                    Box::new(function),
                    Box::new(self.check_pattern(inner, &Expected::plain(result))),
                )
            }
        }
    }

    pub fn expect_pattern(&mut self, span: Span, expected: &Expected, found: &Type) {
        let cause = || Cause::Pattern { expected: expected.clone(), found: found.clone() };
        self.require_equal(&expected.ty, found, span, cause);
    }

    fn check_lazy_pattern(&mut self, inner: &resolved::Pattern, expected: &Expected, span: Span) -> Pattern {
        let outside = self.scope;
        let pattern = self.check_pattern(inner, expected);
        if let (true, Binder::Pattern(name, place)) = (self.scope != outside, self[self.scope].binder) {
            let diagnostic =
                Diagnostic::error(place, format!("the constructor `{name}` cannot be matched lazily"))
                    .note("it hides or refines a type, and only a match that has happened can tell which");
            self.report(diagnostic.hint("remove the `~`"));
        }
        let mismatch = self.match_failure(Subject::Pattern(self.bare_span(inner)), span);
        Pattern::Lazy(Box::new(pattern), Box::new(mismatch))
    }

    /// The part of a pattern that the message of a failed match quotes.
    pub(super) fn bare_span(&self, pattern: &resolved::Pattern) -> Span {
        match &pattern.kind {
            PatternKind::Bang(inner) => self.bare_span(inner),
            PatternKind::Constructor(name, _) if !name.name.starts_with([':', '(']) => {
                self.within_parentheses(pattern.span)
            }
            _ => pattern.span,
        }
    }

    fn bind_variable(&mut self, name: Name, expected: &Expected, span: Span) -> Local {
        if let Some((local, ty)) = self.awaited.remove(&name) {
            self.expect_pattern(span, expected, &ty);
            return local;
        }
        self.variables
            .insert(name, Variable { ty: expected.ty.clone(), group: None, open_level: self.level() });
        self.local_for(name)
    }

    /// The variable itself, or a stand-in if it is global.
    pub(super) fn local_for(&mut self, name: Name) -> Local {
        match name {
            Name::Local(local) => local,
            Name::Global(global) => self.fresh_local(global.name),
        }
    }

    /// The patterns of a record, in the order in which the constructor declares its fields.
    pub fn positional<'p>(
        &self,
        name: Global,
        fields: &'p [FieldValue<resolved::Pattern>],
    ) -> Vec<Option<&'p resolved::Pattern>> {
        let Some(constructor) = self.entities.constructor(name) else { return Vec::new() };
        let given =
            |label: &Global| fields.iter().find(|field| field.field == *label).map(|field| &field.value);
        (0..constructor.fields.len())
            .map(|position| constructor.labels.get(position).and_then(given))
            .collect()
    }

    /// `fields` are in the order in which they are written, each with its position in the constructor.
    fn check_constructor_pattern(
        &mut self,
        constructor: Option<Rc<Constructor>>,
        fields: Vec<(usize, &resolved::Pattern)>,
        expected: &Expected,
        span: Span,
    ) -> Pattern {
        let Some(constructor) = constructor else {
            for (_, field) in fields {
                self.check_pattern(field, &Expected::plain(Type::error()));
            }
            return Pattern::Wildcard;
        };
        let opened = self.open_constructor(&constructor, expected, span);
        let check = |(position, field): (usize, _)| {
            (position, self.check_pattern(field, &Expected::plain(opened.fields[position].clone())))
        };
        let fields = fields.into_iter().map(check).collect();
        let dictionaries = self.parameters(&opened.provided).into_iter().map(Pattern::Variable);
        let parts = dictionaries.chain(self.arrange(fields, opened.fields.len())).collect();
        constructor.matching(opened.required, parts)
    }

    /// A pattern for each field of a constructor, which between them match in the order of `fields`:
    /// `C { b = p, a = q }` is `C a ((λb. (b, a)) -> (p, q))`.
    fn arrange(&mut self, fields: Vec<(usize, Pattern)>, arity: usize) -> Vec<Pattern> {
        if fields.is_sorted_by_key(|field| field.0) || fields.iter().all(|field| self.is_plain(&field.1)) {
            let mut parts = vec![Pattern::Wildcard; arity];
            fields.into_iter().for_each(|(position, pattern)| parts[position] = pattern);
            return parts;
        }
        let mut locals: Vec<Local> = (0..arity).map(|_| self.fresh_local(symbol!("field"))).collect();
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
            let mut diagnostic =
                Diagnostic::error(span, title).note(format!("`{name} :: {}`", self.show(&constructor.ty())));
            if given == 0 {
                diagnostic = diagnostic.hint(format!(
                    "a constructor and its fields go in parentheses: `({name}{})`",
                    " _".repeat(arity)
                ));
            } else if given < arity {
                diagnostic = diagnostic.hint("write `_` for a field that is not needed");
            }
            self.report(diagnostic);
        }
        given == arity
    }

    /// Matches the constructor's result with the type of the value. Where the result has a plain variable,
    /// that takes the value's type argument; any other argument becomes a given equality.
    pub(super) fn open_constructor(
        &mut self,
        constructor: &Constructor,
        expected: &Expected,
        span: Span,
    ) -> Opened {
        let (mut substitution, mut equalities) = (Substitution::new(), Vec::new());
        // Neither a synonym nor an instance of a family tells one type argument from another by matching.
        let result = if matches!(constructor.form, Form::Synonym { .. })
            || self.data_family(&constructor.result).is_some()
        {
            substitution = self.fresh_metas(&constructor.universals());
            constructor.result.substitute(&substitution)
        } else {
            let (mut result, parameters) = self.spine(&constructor.result);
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
        if let (Some(coverage), false) =
            (&mut self.coverage, equalities.is_empty() && constructor.provided.is_empty())
        {
            coverage.note_indexed(span, result, self.scope);
        }
        let required = self.want_all(&constructor.required, &substitution, span);
        let hidden: Vec<Local> = constructor
            .variables
            .iter()
            .copied()
            .filter(|&variable| lookup(&substitution, variable).is_none())
            .collect();
        if !(hidden.is_empty() && equalities.is_empty() && constructor.provided.is_empty()) {
            substitution
                .extend(self.assume(&hidden, &[], Binder::Pattern(constructor.name.name, span)).rigids);
            for (argument, parameter) in equalities {
                self.give_equality(&argument, &parameter.substitute(&substitution));
            }
        }
        let provided = constructor
            .provided
            .iter()
            .map(|predicate| self.give(predicate.substitute(&substitution)))
            .collect();
        Opened { required, provided, fields: substitute_all(&constructor.fields, &substitution) }
    }

    /// Whether a `do` block needs `fail` for this pattern.
    pub fn can_fail(&self, pattern: &resolved::Pattern) -> bool {
        let has_siblings =
            |name: &Global| match self.entities.constructor(*name).as_ref().map(|found| &found.form) {
                Some(Form::Data(con)) => con.siblings > 1,
                form => !matches!(form, Some(Form::Newtype)),
            };
        match &pattern.kind {
            PatternKind::Wildcard | PatternKind::Variable(_) | PatternKind::Lazy(_) => false,
            PatternKind::Literal(_) | PatternKind::List(_) => true,
            PatternKind::As(_, inner)
            | PatternKind::Bang(inner)
            | PatternKind::View(_, inner)
            | PatternKind::Annotated(inner, ..) => self.can_fail(inner),
            PatternKind::Tuple(fields) => fields.iter().any(|field| self.can_fail(field)),
            PatternKind::Constructor(name, fields) => {
                has_siblings(name) || fields.iter().any(|field| self.can_fail(field))
            }
            PatternKind::Record(name, fields) => {
                has_siblings(name) || fields.iter().any(|field| self.can_fail(&field.value))
            }
        }
    }
}

pub fn list_pattern(elements: Vec<Pattern>) -> Pattern {
    let prepend = |rest, element| Pattern::Sum(enriched::Constructor::cons(), vec![element, rest]);
    elements.into_iter().rfold(Pattern::Sum(enriched::Constructor::nil(), Vec::new()), prepend)
}

impl Constructor {
    /// The variables that the type of the matched value decides.
    pub(super) fn universals(&self) -> Vec<Local> {
        let is_universal =
            |&variable: &Local| self.required.iter().chain([&self.result]).any(|ty| ty.mentions(variable));
        self.variables.iter().copied().filter(is_universal).collect()
    }

    /// The pattern whose parts match the provided dictionaries and then the fields.
    pub fn matching(&self, required: Vec<Expr>, mut parts: Vec<Pattern>) -> Pattern {
        match &self.form {
            Form::Data(con) => Pattern::Sum(con.clone(), parts),
            Form::Newtype => parts.pop().unwrap_or(Pattern::Wildcard),
            Form::Synonym { .. } => {
                let parts = match parts.len() {
                    1 => parts.remove(0),
                    size => Pattern::Sum(enriched::Constructor::tuple(size), parts),
                };
                let found = Pattern::Sum(enriched::Constructor::cons(), vec![parts, Pattern::Wildcard]);
                Pattern::View(Box::new(Expr::Global(matcher(self.name)).apply(required)), Box::new(found))
            }
        }
    }
}

/// Calls `visit` on each variable that the pattern binds.
pub(super) fn for_each_variable(pattern: &resolved::Pattern, visit: &mut impl FnMut(Name)) {
    match &pattern.kind {
        PatternKind::Wildcard | PatternKind::Literal(_) => {}
        PatternKind::Variable(name) => visit(*name),
        PatternKind::As(name, inner) => {
            visit(*name);
            for_each_variable(inner, visit);
        }
        PatternKind::Bang(inner)
        | PatternKind::Lazy(inner)
        | PatternKind::View(_, inner)
        | PatternKind::Annotated(inner, ..) => for_each_variable(inner, visit),
        PatternKind::Constructor(_, parts) | PatternKind::Tuple(parts) | PatternKind::List(parts) => {
            parts.iter().for_each(|part| for_each_variable(part, visit))
        }
        PatternKind::Record(_, fields) => {
            fields.iter().for_each(|field| for_each_variable(&field.value, visit))
        }
    }
}
