//! Terms taken as patterns.

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Span, global, symbol};
use gmc_syntax::Extension;
use gmc_syntax::ast::{self, Term, TermKind};

use super::build::{binder, local};

use super::fixity::Tree;
use super::overloaded::marked;
use super::state::Resolver;
use crate::entity::{Space, spelling};
use crate::known;
use crate::resolved::{Expr, ExprKind, Literal, Name, Pattern, PatternKind, value_patterns};

/// How a pattern's variables come into scope.
#[derive(Clone, Copy)]
pub(super) enum Binders {
    /// As they are met. Those with ids from this one on belong to the same row of patterns.
    Fresh(u32),
    /// They are in scope already, as a binding's are in its whole block.
    Declared,
}

impl Resolver<'_> {
    /// Resolves a row of patterns, and brings its variables into scope.
    pub(super) fn patterns(&mut self, terms: &[Term]) -> Vec<Pattern> {
        let binders = Binders::Fresh(self.locals);
        self.each(terms, |this, term| {
            let pattern = this.pattern(term, binders);
            this.strict_by_default(pattern)
        })
    }

    /// Under `Strict`, a whole pattern has a bang unless it has a tilde.
    pub(super) fn strict_by_default(&self, pattern: Pattern) -> Pattern {
        match pattern.kind {
            _ if !self.has(Extension::Strict) => pattern,
            PatternKind::Lazy(inner) => *inner,
            PatternKind::Type(..) => pattern,
            _ => Pattern { span: pattern.span, kind: PatternKind::Bang(pattern.into()) },
        }
    }

    pub(super) fn pattern(&mut self, term: &Term, binders: Binders) -> Pattern {
        let pattern = self.plain_pattern(term, binders);
        self.rebound_pattern(pattern)
    }

    /// A literal is left as it is, since a minus sign or an `n +` may yet take it.
    fn plain_pattern(&mut self, term: &Term, binders: Binders) -> Pattern {
        spend(3);
        let inner = |this: &mut Self, term: &Term| this.pattern(term, binders);
        let kind = match &term.kind {
            TermKind::Wildcard => PatternKind::Wildcard,
            &TermKind::Variable(name) => PatternKind::Variable(self.pattern_variable(name, binders)),
            TermKind::Constructor(name) if name.text == "[]" => self.list_pattern(term.span, Vec::new()),
            &TermKind::Constructor(name) => PatternKind::Constructor(self.constructor(name), Vec::new()),
            TermKind::Literal(written) => self.literal_pattern(term.span, written),
            TermKind::Parenthesized(term) => inner(self, term).kind,
            TermKind::Apply(function, arguments) => {
                let (head, arguments) = (inner(self, function), self.each(arguments, inner));
                match head.kind {
                    PatternKind::Constructor(constructor, first)
                        if value_patterns(&first).next().is_none() =>
                    {
                        PatternKind::Constructor(constructor, [first, arguments].concat())
                    }
                    _ => self
                        .not_a_pattern(function.span, "only a constructor can have arguments in a pattern"),
                }
            }
            TermKind::Operators(chain) => {
                let tree = self.associate(Space::Value, chain);
                self.operator_pattern(&tree, binders).kind
            }
            TermKind::Tuple(components) if components.iter().all(Option::is_some) => {
                PatternKind::Tuple(components.iter().flatten().map(|term| inner(self, term)).collect())
            }
            TermKind::List(elements) => {
                let elements = self.each(elements, inner);
                self.list_pattern(term.span, elements)
            }
            TermKind::Record(subject, fields, wildcard) => match subject.kind {
                TermKind::Constructor(name) => self.record_pattern(name, fields, *wildcard, binders),
                _ => self.not_a_pattern(subject.span, "a record pattern starts with a constructor"),
            },
            TermKind::As(name, term) => {
                PatternKind::As(self.pattern_variable(*name, binders), inner(self, term).into())
            }
            TermKind::Bang(term) => PatternKind::Bang(inner(self, term).into()),
            TermKind::Lazy(term) => PatternKind::Lazy(inner(self, term).into()),
            TermKind::View(function, result) => {
                self.require(Extension::ViewPatterns, term.span, "a view pattern");
                PatternKind::View(self.boxed(function), inner(self, result).into())
            }
            TermKind::Annotated(term, ty) => {
                let variables = self.bind_free_variables([&**ty]);
                let ty = self.ty(ty);
                PatternKind::Annotated(inner(self, term).into(), variables, ty.into())
            }
            TermKind::TypeApply(function, ty) => match inner(self, function).kind {
                PatternKind::Constructor(name, mut types) if value_patterns(&types).next().is_none() => {
                    types.push(Pattern { span: ty.span, kind: self.type_pattern(ty) });
                    PatternKind::Constructor(name, types)
                }
                _ => self.not_a_pattern(term.span, "an as-pattern has no space before its `@`"),
            },
            TermKind::TypeBinder(ty) if self.has(Extension::TypeAbstractions) => self.type_pattern(ty),
            TermKind::TypeBinder(_) => {
                self.not_a_pattern(term.span, "an as-pattern has no space before its `@`")
            }
            _ => self.not_a_pattern(term.span, "this is an expression"),
        };
        Pattern { span: term.span, kind }
    }

    fn type_pattern(&mut self, ty: &ast::Type) -> PatternKind {
        PatternKind::Type(self.bind_afresh(ty), self.ty(ty).into())
    }

    fn not_a_pattern(&mut self, span: Span, reason: &str) -> PatternKind {
        self.unknowns.excuse_variables();
        let error = Diagnostic::error(span, "this is not a valid pattern").label(reason);
        self.report(error.note(
            "a pattern is made of constructors, literals and new variables; a test belongs in a guard",
        ));
        PatternKind::Wildcard
    }

    pub(super) fn pattern_variable(&mut self, name: ast::Name, binders: Binders) -> Name {
        if name.qualifier.is_some() {
            self.not_a_pattern(name.span, "a new variable cannot have a qualifier");
        }
        if marked(name).is_some() {
            self.not_a_pattern(name.span, "this is an expression");
        }
        let Binders::Fresh(first) = binders else { return self.declared_name(name.text) };
        if let Some(earlier) = self.variables.get(name.text).filter(|earlier| earlier.local.id >= first) {
            let error = Diagnostic::error(name.span, format!("`{name}` is bound twice in the same patterns"))
                .also(earlier.span, "first bound here")
                .hint("to test that two values are equal, give them different names and compare those in a guard");
            self.report(error);
        }
        Name::Local(self.bind(name))
    }

    fn operator_pattern(&mut self, tree: &Tree<Term>, binders: Binders) -> Pattern {
        match tree {
            Tree::Leaf(term) => self.plain_pattern(term, binders),
            Tree::Negation(minus, operand) => {
                let operand = self.operator_pattern(operand, binders);
                let kind = match operand.kind {
                    PatternKind::Literal(Literal::Integer(value)) => {
                        PatternKind::Literal(Literal::Integer(-value))
                    }
                    PatternKind::Literal(Literal::Fractional { digits, exponent }) => {
                        PatternKind::Literal(Literal::Fractional { digits: -digits, exponent })
                    }
                    PatternKind::Constructor(name, _) if known::is_box(name) => self
                        .not_a_pattern(*minus, "the minus sign of an unboxed number has no space after it"),
                    _ => self.not_a_pattern(*minus, "only a number can have a minus sign in a pattern"),
                };
                Pattern { span: minus.to(operand.span), kind }
            }
            Tree::Binary(left, operator, right) => {
                let (left, right) =
                    (self.operator_pattern(left, binders), self.operator_pattern(right, binders));
                let (span, name) = (left.span.to(right.span), operator.name);
                let kind = match (&left.kind, &right.kind) {
                    _ if name.is_constructor() => PatternKind::Constructor(
                        self.constructor(name),
                        vec![self.rebound_pattern(left), self.rebound_pattern(right)],
                    ),
                    (PatternKind::Variable(_), PatternKind::Literal(step @ Literal::Integer(_)))
                        if name.text == "+" =>
                    {
                        self.successor_pattern(span, left, step)
                    }
                    _ => self.not_a_pattern(name.span, "this operator is not a constructor"),
                };
                Pattern { span, kind }
            }
        }
    }

    /// `n + k` is `((\x -> if x >= k then Just (x - k) else Nothing) -> Just n)`.
    fn successor_pattern(&mut self, span: Span, variable: Pattern, step: &Literal) -> PatternKind {
        self.require(Extension::NPlusKPatterns, span, "an `n + k` pattern");
        let value = self.fresh(symbol!("value"));
        let at = |kind| Box::new(Expr { span, kind });
        let mut with_step = |operator| {
            let step = self.overloaded(span, step.clone());
            self.operate(span, operator, vec![local(span, value), step])
        };
        let choice = ExprKind::If(
            with_step(global!("Base.Core", ">=")).into(),
            at(ExprKind::Apply(
                at(ExprKind::Constructor(known::just())),
                vec![with_step(global!("Base.Num", "-"))],
            )),
            at(ExprKind::Constructor(known::nothing())),
        );
        let matched = Pattern { span, kind: PatternKind::Constructor(known::just(), vec![variable]) };
        PatternKind::View(at(ExprKind::Lambda(vec![binder(span, value)], at(choice))), matched.into())
    }

    /// Adds the variables that the term binds as a pattern.
    pub(super) fn collect_binders(&self, term: &Term, names: &mut Vec<ast::Name>) {
        spend(1);
        let mut collect = |term| self.collect_binders(term, names);
        match &term.kind {
            &TermKind::Variable(name) => names.push(name),
            TermKind::Apply(_, terms) | TermKind::List(terms) => terms.iter().for_each(collect),
            TermKind::Operators(chain) => chain.operands().for_each(collect),
            TermKind::Tuple(components) => components.iter().flatten().for_each(collect),
            TermKind::Parenthesized(inner)
            | TermKind::Bang(inner)
            | TermKind::Lazy(inner)
            | TermKind::View(_, inner)
            | TermKind::Annotated(inner, _) => collect(inner),
            TermKind::As(name, inner) => {
                collect(inner);
                names.push(*name);
            }
            TermKind::Record(subject, fields, wildcard) => {
                fields.iter().for_each(|field| collect(&field.value));
                if let (&TermKind::Constructor(constructor), &Some(span)) = (&subject.kind, wildcard) {
                    let omitted = self.omitted_fields(constructor, fields);
                    names.extend(omitted.iter().map(|field| ast::Name::unqualified(span, spelling(*field))));
                }
            }
            _ => {}
        }
    }
}
