//! Expressions and patterns as terms. Equations and cases become λ and fatbar.
//!
//! ```text
//! f NIL = 0                f = λv1. (λNIL. 0) v1 [] (λ(CONS x _). x) v1 [] ERROR
//! f (CONS x _) = x
//! ```

use gmc_enriched::Local;
use gmc_source::{Diagnostic, Span, Symbol, symbol};
use rustc_hash::FxHashMap;

use super::{MAX_DEPTH, MAX_ERRORS, Resolver};
use crate::builtin::{BUILTIN_MARK, KNOWN};
use crate::read::Purpose;
use crate::read::syntax::{self, Equation, ExprKind, Name, Scoping};
use crate::read::tokens::too_deep;
use crate::term::{Binding, Pattern, Term};

impl Resolver<'_> {
    /// What the equations of one name, or one pattern binding, stand for.
    pub(super) fn value(&mut self, group: &[Equation], depth: usize) -> Term {
        let arity = group[0].parameters.len();
        let Some(name) = group[0].name().filter(|_| arity > 0) else {
            return self.term(&group[0].body, depth);
        };
        let mut clauses = Vec::new();
        for equation in group {
            if equation.parameters.len() != arity {
                let title = format!("the equations of `{}` have different numbers of parameters", name.text);
                let error = Diagnostic::error(equation.head.span(), title);
                let error = error.label(format!("this has {}", equation.parameters.len()));
                self.report(error.also(name.span, format!("this has {arity}")));
            }
            clauses.push(self.lambda(&equation.parameters, &equation.body, depth + group.len() + arity));
        }
        if group.len() == 1 && clauses[0].parameters().0.iter().take(arity).all(|pattern| pattern.is_simple())
        {
            return clauses.remove(0);
        }
        let subjects: Vec<Local> =
            (1..=arity).map(|index| self.variables.fresh(format!("v{index}"))).collect();
        let otherwise = self.message(name.span, &format!("no equation of `{}` matches", name.text));
        let body = self.matching(clauses, &subjects, otherwise);
        self.unless_failed(|| Term::lambdas(subjects.into_iter().map(Pattern::Variable), body))
    }

    fn matching(&self, clauses: Vec<Term>, subjects: &[Local], otherwise: Symbol) -> Term {
        let attempt = |clause: Term| clause.apply_all(subjects.iter().copied().map(Term::Variable));
        self.unless_failed(|| {
            clauses.into_iter().rfold(Term::Error(otherwise), |rest, clause| attempt(clause).fatbar(rest))
        })
    }

    /// After an error nothing is built, since it may be too deep even to drop.
    fn unless_failed(&self, build: impl FnOnce() -> Term) -> Term {
        if self.errors.is_empty() { build() } else { Term::Error(symbol!("")) }
    }

    pub(super) fn term(&mut self, expr: &syntax::Expr, depth: usize) -> Term {
        if depth > MAX_DEPTH {
            if self.errors.is_empty() {
                self.report(too_deep(expr.span));
            }
            return Term::Error(symbol!(""));
        }
        match &expr.kind {
            ExprKind::Name(text) => self.name(Name { text: *text, span: expr.span }),
            ExprKind::Number(number) => {
                self.forbid_in_unlambda(expr.span, "a number");
                Term::Number(number.clone())
            }
            ExprKind::Text(text) => self.text(*text, expr.span),
            ExprKind::Apply(function, arguments) => {
                let function = self.term(function, depth + arguments.len());
                let levels = (1..=arguments.len()).rev();
                let arguments: Vec<Term> = arguments
                    .iter()
                    .zip(levels)
                    .map(|(each, level)| self.term(each, depth + level))
                    .collect();
                self.unless_failed(|| function.apply_all(arguments))
            }
            ExprKind::Lambda(patterns, body) => self.lambda(patterns, body, depth),
            ExprKind::Let(scoping, equations, body) => {
                self.local(*scoping, equations, body, expr.span, depth)
            }
            ExprKind::Fatbar(alternatives) => {
                self.forbid_in_unlambda(expr.span, "a fatbar");
                let terms: Vec<Term> =
                    (1..).zip(alternatives).map(|(at, each)| self.term(each, depth + at)).collect();
                self.unless_failed(|| {
                    let chain = terms.into_iter().rev().reduce(|rest, first| first.fatbar(rest));
                    chain.expect("a fatbar has alternatives")
                })
            }
            ExprKind::Case(subject, alternatives) => self.case(subject, alternatives, expr.span, depth),
        }
    }

    fn name(&mut self, name: Name) -> Term {
        match self.scope.lookup(name.text) {
            Some(term @ (Term::Variable(_) | Term::Global(_))) => term,
            Some(term) => {
                self.forbid_in_unlambda(name.span, &format!("the built-in `{}`", name.text));
                match term {
                    Term::Error(_) if self.in_prelude => {
                        Term::Error(symbol!("a condition must be Pack{1,0} or Pack{2,0}"))
                    }
                    Term::Error(_) => Term::Error(self.message(name.span, "ERROR was evaluated")),
                    term => term,
                }
            }
            None => {
                let may_be_free = matches!(self.purpose, Purpose::Normalize | Purpose::Transform);
                if (!may_be_free || name.text.starts_with(BUILTIN_MARK)) && self.errors.len() < MAX_ERRORS {
                    self.report(self.unbound(name));
                }
                Term::Global(name.text)
            }
        }
    }

    fn unbound(&self, name: Name) -> Diagnostic {
        let error =
            Diagnostic::error(name.span, format!("`{}` is not defined", name.text)).label("unbound name");
        if name.text.starts_with("SEL-") {
            error.note(
                "`SEL-t-i` selects field i, from 1, of t, which must be the only constructor of its type",
            )
        } else if name.text == "==" {
            error.hint("did you mean `=`?")
        } else if let Some(similar) = self.scope.similar(name.text) {
            error.hint(format!("did you mean `{similar}`?"))
        } else if name.text.contains('-') {
            error.hint("arithmetic is prefix, as in `- n 1`")
        } else {
            error
        }
    }

    fn text(&mut self, text: Symbol, span: Span) -> Term {
        if self.purpose != Purpose::Unlambda {
            let error = Diagnostic::error(span, "a string has no meaning here");
            self.report(error.note("strings are for `gmc unlambda` and `gmc eval --strategy name`"));
        }
        Term::Text(text)
    }

    fn lambda(&mut self, patterns: &[syntax::Pattern], body: &syntax::Expr, depth: usize) -> Term {
        let outer = self.scope.level();
        let mut resolved = Vec::new();
        for pattern in patterns {
            let pattern = self.pattern(pattern);
            self.bind(&pattern);
            resolved.push(pattern);
        }
        let body = self.term(body, depth + patterns.len());
        self.scope.leave(outer);
        self.unless_failed(|| Term::lambdas(resolved.into_iter(), body))
    }

    fn case(
        &mut self,
        subject: &syntax::Expr,
        alternatives: &[(syntax::Pattern, syntax::Expr)],
        span: Span,
        depth: usize,
    ) -> Term {
        let subject = self.term(subject, depth + 1);
        let mut clauses = Vec::new();
        for (level, (pattern, body)) in (depth + 2..).zip(alternatives) {
            clauses.push(self.lambda(std::slice::from_ref(pattern), body, level));
        }
        let otherwise = self.message(span, "no alternative of this case matches");
        if let Term::Variable(variable) = subject {
            return self.matching(clauses, &[variable], otherwise);
        }
        let variable = self.variables.fresh(symbol!("v"));
        Term::bind(variable, subject, self.matching(clauses, &[variable], otherwise))
    }

    fn local(
        &mut self,
        scoping: Scoping,
        equations: &[Equation],
        body: &syntax::Expr,
        span: Span,
        depth: usize,
    ) -> Term {
        let outer = self.scope.level();
        let groups = self.groups(equations);
        let depth = depth + groups.len();
        if scoping != Scoping::Earlier {
            let mut places = FxHashMap::default();
            for group in &groups {
                self.defined_names(group).into_iter().for_each(|name| self.declare(name, &mut places));
            }
        }
        let mut heads = Vec::new();
        if scoping == Scoping::All {
            self.forbid_in_unlambda(span, "letrec");
            heads.extend(groups.iter().rev().map(|group| self.head(&group[0])));
            heads.iter().for_each(|head| self.bind(head));
        }
        let mut bindings = Vec::new();
        for group in groups {
            let value = self.value(group, depth);
            let head = heads.pop().unwrap_or_else(|| self.head(&group[0]));
            if scoping == Scoping::Earlier {
                self.bind(&head);
            }
            bindings.push(self.binding(head, value, group[0].head.span()));
        }
        if scoping == Scoping::None {
            bindings.iter().for_each(|binding| self.bind(&binding.pattern));
        }
        let body = self.term(body, depth);
        self.scope.leave(outer);
        self.unless_failed(|| match scoping {
            Scoping::All => Term::Letrec(bindings, Box::new(body)),
            _ => {
                bindings.into_iter().rfold(body, |body, binding| Term::Let(Box::new(binding), Box::new(body)))
            }
        })
    }

    fn head(&mut self, equation: &Equation) -> Pattern {
        match equation.name() {
            Some(name) if !equation.parameters.is_empty() => self.variable(name),
            _ => self.pattern(&equation.head),
        }
    }

    pub(super) fn binding(&self, pattern: Pattern, value: Term, span: Span) -> Binding {
        let mismatch =
            pattern.is_refutable().then(|| self.message(span, "the value does not match this pattern"));
        Binding { pattern, value, mismatch }
    }

    fn bind(&mut self, pattern: &Pattern) {
        pattern.variables().into_iter().for_each(|variable| self.scope.bind(variable));
    }

    pub(super) fn pattern(&mut self, pattern: &syntax::Pattern) -> Pattern {
        match pattern {
            syntax::Pattern::Wildcard(_) => Pattern::Wildcard,
            syntax::Pattern::Number(number, span) => {
                self.forbid_in_unlambda(*span, "a number");
                Pattern::Number(number.clone())
            }
            syntax::Pattern::Name(name) if self.scope.constructor(name.text).is_none() => {
                self.variable(*name)
            }
            syntax::Pattern::Name(name) => self.constructor_pattern(*name, &[]),
            syntax::Pattern::Constructor(name, fields) => self.constructor_pattern(*name, fields),
        }
    }

    fn variable(&mut self, name: Name) -> Pattern {
        self.forbid_mark(name);
        Pattern::Variable(self.variables.fresh(name.text))
    }

    fn constructor_pattern(&mut self, name: Name, fields: &[syntax::Pattern]) -> Pattern {
        self.forbid_in_unlambda(name.span, "a constructor");
        let fields: Vec<Pattern> = fields.iter().map(|field| self.pattern(field)).collect();
        let Some(constructor) = self.scope.constructor(name.text) else {
            let error = Diagnostic::error(name.span, format!("`{}` is not a constructor", name.text));
            self.report(match self.scope.similar(name.text) {
                Some(similar) => error.hint(format!("did you mean `{similar}`?")),
                None => error.hint("a `data` line declares constructors"),
            });
            // Any constructor serves to keep the variables of the fields in scope.
            return Pattern::Constructor(KNOWN.pair.clone(), fields);
        };
        if constructor.arity() != fields.len() {
            let (arity, given) = (constructor.arity(), fields.len());
            let plural = if arity == 1 { "" } else { "s" };
            let title =
                format!("`{}` has {arity} field{plural}, but this pattern gives it {given}", name.text);
            self.report(Diagnostic::error(name.span, title));
        }
        Pattern::Constructor(constructor, fields)
    }
}
