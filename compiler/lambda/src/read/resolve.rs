//! From syntax to terms: finds what each name means, and turns equations and cases into λ and fatbar.
//!
//! ```text
//! f NIL = 0                f = λv1. (λNIL. 0) v1 [] (λ(CONS x _). x) v1 [] ERROR
//! f (CONS x _) = x
//! ```

use gmc_enriched::{Con, Constructor, Local};
use gmc_source::{Diagnostic, Global, MAX_NESTING, Sources, Span, Symbol, symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::scope::Scope;
use super::syntax::{self, DataType, Equation, ExprKind, File, Name, Scoping};
use super::tokens::too_deep;
use super::{Notation, Purpose};
use crate::builtin::{BUILTIN_MARK, KNOWN};
use crate::dependency;
use crate::term::{Binding, Module, Pattern, Term};
use crate::variables::Variables;

/// How deep a term may be when each argument, parameter and definition counts as a level.
const MAX_DEPTH: usize = 4 * MAX_NESTING;

const MAX_ERRORS: usize = 20;

pub(super) fn resolve(
    file: &File,
    sources: &Sources,
    notation: Notation,
    purpose: Purpose,
) -> Result<Module, Vec<Diagnostic>> {
    let mut resolver = Resolver {
        sources,
        notation,
        purpose,
        scope: Scope::default(),
        variables: Variables::default(),
        in_prelude: false,
        errors: Vec::new(),
    };
    resolver.scope.has_builtins = notation == Notation::Lam;
    let module = resolver.file(file);
    resolver.errors.sort_by_key(Diagnostic::span);
    if resolver.errors.is_empty() { Ok(module) } else { Err(resolver.errors) }
}

struct Resolver<'a> {
    sources: &'a Sources,
    notation: Notation,
    purpose: Purpose,
    scope: Scope,
    variables: Variables,
    /// The prelude has no places to name.
    in_prelude: bool,
    errors: Vec<Diagnostic>,
}

impl Resolver<'_> {
    fn file(&mut self, file: &File) -> Module {
        let mut places = FxHashMap::default();
        let types = file.types.iter().filter_map(|declared| self.data_type(declared, &mut places)).collect();
        let groups = self.groups(&file.equations);
        if groups.len() > MAX_DEPTH {
            self.report(Diagnostic::error(file.end, format!("a file has at most {MAX_DEPTH} definitions")));
        }
        for group in &groups {
            for name in self.defined_names(group) {
                self.declare(name, &mut places);
                self.scope.definitions.insert(name.text);
            }
        }
        let prelude = file.prelude.iter().filter_map(|equation| Some((equation.name()?.text, equation)));
        let prelude: Vec<_> = prelude.filter(|(name, _)| self.scope.definitions.insert(*name)).collect();

        let mut definitions = Vec::new();
        for group in groups {
            self.top_level(group, &mut definitions);
        }
        let bare = file.bare.as_ref().map(|bare| self.term(bare, 0));
        if self.purpose == Purpose::Unlambda {
            self.forbid_recursion(&definitions, &places);
        }
        self.add_prelude(&prelude, &mut definitions);
        let result = self.result(file, bare, &mut definitions, &places);
        Module { types, definitions, result, variables: self.variables.clone(), as_equations: false }
    }

    /// Gives nothing for a declaration that only repeats a built-in type.
    fn data_type(&mut self, declared: &DataType, places: &mut FxHashMap<Symbol, Span>) -> Option<Vec<Con>> {
        if self.notation == Notation::Lam {
            self.forbid_in_unlambda(declared.name.span, "data");
        }
        let siblings = declared.constructors.len() as u32;
        let known = |&(name, arity): &(Name, usize)| {
            KNOWN
                .named(&name.text)
                .filter(|known| known.arity() == arity && known.siblings == siblings)
                .cloned()
        };
        let repeated: Option<Vec<Con>> = declared.constructors.iter().map(known).collect();
        let repeated = repeated.filter(|all| all.iter().all(|each| each.family == all[0].family));
        let is_new = repeated.is_none();
        let constructors = repeated.unwrap_or_else(|| {
            let family = Global::new("", declared.name.text);
            let new = |(tag, &(name, arity)): (u32, &(Name, usize))| {
                Constructor::lazy(Global::new("", name.text), family, tag, siblings, arity)
            };
            (0..).zip(&declared.constructors).map(new).collect()
        });
        for (&(name, _), constructor) in declared.constructors.iter().zip(&constructors) {
            self.declare(name, places);
            self.scope.constructors.insert(name.text, constructor.clone());
        }
        is_new.then_some(constructors)
    }

    /// Puts the adjacent equations of each function together.
    fn groups<'e>(&self, equations: &'e [Equation]) -> Vec<&'e [Equation]> {
        let function = |equation: &Equation| {
            equation.name().filter(|_| !equation.parameters.is_empty()).map(|name| name.text)
        };
        let belong = |one: &Equation, next: &Equation| {
            self.notation == Notation::Lam && function(one).is_some() && function(one) == function(next)
        };
        equations.chunk_by(belong).collect()
    }

    fn defined_names(&self, group: &[Equation]) -> Vec<Name> {
        group[0].name().map_or_else(|| self.pattern_names(&group[0].head), |name| vec![name])
    }

    fn pattern_names(&self, pattern: &syntax::Pattern) -> Vec<Name> {
        let (mut names, mut pending) = (Vec::new(), vec![pattern]);
        while let Some(pattern) = pending.pop() {
            match pattern {
                syntax::Pattern::Name(name) if self.scope.constructor(name.text).is_none() => {
                    names.push(*name)
                }
                syntax::Pattern::Constructor(_, fields) => pending.extend(fields.iter().rev()),
                _ => {}
            }
        }
        names
    }

    fn declare(&mut self, name: Name, places: &mut FxHashMap<Symbol, Span>) {
        self.forbid_mark(name);
        if let Some(first) = places.insert(name.text, name.span) {
            let error = Diagnostic::error(name.span, format!("`{}` is defined twice", name.text));
            self.report(error.also(first, "the first definition"));
        }
    }

    fn top_level(&mut self, group: &[Equation], definitions: &mut Vec<(Symbol, Term)>) {
        let value = self.value(group, 0);
        if let Some(name) = group[0].name() {
            return definitions.push((name.text, value));
        }
        // Each variable of a pattern is a definition that matches the shared value.
        let mut whole = format!("$matched{}", definitions.len());
        while !self.scope.definitions.insert(whole.as_str().into()) {
            whole.push('\'');
        }
        let whole = Symbol::from(whole);
        definitions.push((whole, value));
        for index in 0..self.pattern_names(&group[0].head).len() {
            let pattern = self.pattern(&group[0].head);
            let Some(&variable) = pattern.variables().get(index) else { break };
            let binding = self.binding(pattern, Term::Global(whole), group[0].head.span());
            definitions
                .push((variable.name, Term::Let(Box::new(binding), Box::new(Term::Variable(variable)))));
        }
    }

    /// Adds the definitions of the prelude that the file uses, directly or not.
    fn add_prelude(&mut self, prelude: &[(Symbol, &Equation)], definitions: &mut Vec<(Symbol, Term)>) {
        self.in_prelude = true;
        let mut unused = prelude.to_vec();
        let mut scanned = 0;
        while !unused.is_empty() && scanned < definitions.len() {
            let mut used = FxHashSet::default();
            definitions[scanned].1.walk(&mut |term| {
                if let Term::Global(name) = term {
                    used.insert(*name);
                }
            });
            for (name, equation) in unused.extract_if(.., |(name, _)| used.contains(name)) {
                definitions.push((name, self.value(std::slice::from_ref(equation), 0)));
            }
            scanned += 1;
        }
    }

    /// The bare expression or else `main`, whose definition goes if nothing else needs it.
    fn result(
        &mut self,
        file: &File,
        bare: Option<Term>,
        definitions: &mut Vec<(Symbol, Term)>,
        places: &FxHashMap<Symbol, Span>,
    ) -> Option<Term> {
        let main = symbol!("main");
        let Some(index) = definitions.iter().position(|(name, _)| *name == main) else {
            if bare.is_none() && self.purpose != Purpose::Transform {
                self.report(Diagnostic::error(file.end, "there is no `main`").hint(match self.notation {
                    Notation::Lam => "define `main`, or end the file with an expression",
                    Notation::Core => "the result of a program is its definition of `main`",
                }));
            }
            return bare;
        };
        let is_used = definitions.iter().any(|(_, body)| body.mentions(main));
        match (bare, &file.bare) {
            (Some(bare), Some(written)) => {
                if !is_used && !bare.mentions(main) {
                    let error = Diagnostic::error(written.span, "the file has two results: `main` and this");
                    let error = error.also(places[&main], "`main` is defined here");
                    self.report(error.hint("indent a line to make it go on from the one before"));
                }
                Some(bare)
            }
            _ if is_used => Some(Term::Global(main)),
            _ => Some(definitions.remove(index).1),
        }
    }

    /// What the equations of one name, or one pattern binding, stand for.
    fn value(&mut self, group: &[Equation], depth: usize) -> Term {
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

    fn term(&mut self, expr: &syntax::Expr, depth: usize) -> Term {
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

    fn binding(&self, pattern: Pattern, value: Term, span: Span) -> Binding {
        let mismatch =
            pattern.is_refutable().then(|| self.message(span, "the value does not match this pattern"));
        Binding { pattern, value, mismatch }
    }

    fn bind(&mut self, pattern: &Pattern) {
        pattern.variables().into_iter().for_each(|variable| self.scope.bind(variable));
    }

    fn pattern(&mut self, pattern: &syntax::Pattern) -> Pattern {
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

    fn forbid_mark(&mut self, name: Name) {
        if name.text.starts_with(BUILTIN_MARK) {
            self.report(Diagnostic::error(name.span, format!("`{}` always means the built-in", name.text)));
        }
    }

    fn forbid_in_unlambda(&mut self, span: Span, what: &str) {
        if self.purpose == Purpose::Unlambda && !self.in_prelude {
            let error = Diagnostic::error(span, format!("{what} has no meaning in a pure λ-term"));
            self.report(
                error.note("Unlambda and call by name take only variables, λ, application and strings"),
            );
        }
    }

    fn forbid_recursion(&mut self, definitions: &[(Symbol, Term)], places: &FxHashMap<Symbol, Span>) {
        for group in dependency::of_definitions(definitions).into_iter().filter(|group| group.is_recursive) {
            let name = definitions[group.members[0]].0;
            if let Some(&span) = places.get(&name) {
                let error =
                    Diagnostic::error(span, format!("`{name}` is recursive, which a pure λ-term cannot be"));
                self.report(
                    error.hint("use a fixed-point combinator, such as `λf. (λx. f (x x)) (λx. f (x x))`"),
                );
            }
        }
    }

    /// The words of a failure at run time.
    fn message(&self, span: Span, text: &str) -> Symbol {
        format!("{}: {text}", self.sources.portable_place(span)).into()
    }

    fn report(&mut self, error: Diagnostic) {
        if self.errors.len() < MAX_ERRORS && self.errors.last() != Some(&error) {
            self.errors.push(error);
        }
    }
}
