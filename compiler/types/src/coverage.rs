//! Warnings for matches that miss values, and for clauses that nothing can reach.
//!
//! Both ask whether a row of patterns is *useful* after some others, as in Maranget's *Warnings for
//! pattern matching*: a clause is redundant if it is not, and a match is incomplete if a row of wildcards is.
//!
//! ```text
//! f (Just True) = …
//! f Nothing     = …        `Just False` is not matched
//! ```

use std::rc::Rc;

use gmc_names::known;
use gmc_names::resolved::{Clause, Literal, Pattern, PatternKind};
use gmc_source::{Diagnostic, Global, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::checker::{Checker, ScopeId};
use crate::entity::{Constructor, Form};
use crate::infer::{Subject, can_fall_through};
use crate::report::prefix_form;
use crate::ty::Type;
use crate::view::Fit;

/// The rows that one match may visit. The problem is NP-hard, so a match that needs more gets no warning.
const BUDGET: usize = 2_000_000;

/// How many unmatched values a warning lists.
const EXAMPLES: usize = 4;

/// The matches of a module, kept until its types are known.
#[derive(Default)]
pub struct Coverage {
    matches: Vec<Match>,
    /// The type of the value at each pattern on a GADT constructor, and the scope around that pattern.
    indexed: FxHashMap<Span, (Type, ScopeId)>,
}

struct Match {
    subject: Subject,
    span: Span,
    rows: Vec<Row>,
}

struct Row {
    span: Span,
    patterns: Vec<Simple>,
    /// Whether it can fail for a reason that the patterns do not show.
    is_partial: bool,
}

/// A pattern reduced to what it tests.
#[derive(Clone)]
enum Simple {
    Any,
    Constructor(Global, Rc<[Simple]>, Span),
    Literal(Literal),
}

/// A row is a stack, with its first column on top.
type Stack = Vec<Simple>;

impl Coverage {
    pub fn note_indexed(&mut self, pattern: Span, ty: Type, scope: ScopeId) {
        self.indexed.insert(pattern, (ty, scope));
    }
}

impl Checker<'_> {
    pub fn note_match(&mut self, clauses: &[Clause], subject: Subject, span: Span) {
        if self.coverage.is_none() || self.in_derived_code {
            return;
        }
        let (mut rows, mut has_synonyms) = (Vec::new(), false);
        for clause in clauses {
            let mut simplifier =
                Simplifier { checker: self, is_partial: can_fall_through(&clause.body), has_synonyms: false };
            let patterns = clause.patterns.iter().map(|pattern| simplifier.simplify(pattern)).collect();
            rows.push(Row { span: clause.span, patterns, is_partial: simplifier.is_partial });
            has_synonyms |= simplifier.has_synonyms;
        }
        // Nothing is known of which sets of synonyms are complete.
        if let (Some(coverage), false) = (&mut self.coverage, has_synonyms || rows.is_empty()) {
            coverage.matches.push(Match { subject, span, rows });
        }
    }

    pub fn report_coverage(&mut self) {
        let Some(coverage) = self.coverage.take() else { return };
        for Match { subject, span, rows } in &coverage.matches {
            let mut search = Search { checker: self, indexed: &coverage.indexed, budget: BUDGET, limit: 1 };
            let (mut matrix, mut warnings) = (Vec::new(), Vec::new());
            for row in rows {
                let stack: Stack = row.patterns.iter().rev().cloned().collect();
                if search.unmatched(matrix.clone(), stack.clone()).is_empty() && search.budget > 0 {
                    warnings.push(
                        Diagnostic::warning(row.span, "this clause can never match")
                            .label("the clauses before it take every value that it would"),
                    );
                }
                matrix.extend((!row.is_partial).then_some(stack));
                if search.budget == 0 {
                    break;
                }
            }
            search.limit = EXAMPLES + 1;
            let missing = search.unmatched(matrix, vec![Simple::Any; rows[0].patterns.len()]);
            if !missing.is_empty() && search.budget > 0 {
                warnings.push(incomplete(*subject, *span, rows, &missing));
            }
            self.diagnostics.extend(warnings);
        }
    }
}

fn incomplete(subject: Subject, span: Span, rows: &[Row], missing: &[Stack]) -> Diagnostic {
    let (title, name, span) = match subject {
        Subject::Function(name) => {
            (format!("`{name}` is not defined for every value"), Some(prefix_form(&name)), span)
        }
        _ => ("this `case` does not cover every value".to_owned(), None, span),
    };
    let example = |stack: &Stack| {
        let patterns = stack.iter().rev().map(|pattern| print(pattern, name.is_some()));
        format!("`{}`", name.iter().cloned().chain(patterns).collect::<Vec<_>>().join(" "))
    };
    let examples: Vec<String> = missing.iter().take(EXAMPLES).map(example).collect();
    let more = if missing.len() > EXAMPLES { ", and more" } else { "" };
    let diagnostic =
        Diagnostic::warning(span, title).label(format!("not matched: {}{more}", examples.join(", ")));
    match rows.iter().any(|row| row.is_partial) {
        true => diagnostic.note("guards count as complete only if they end in `otherwise`"),
        false => diagnostic,
    }
}

fn print(pattern: &Simple, is_argument: bool) -> String {
    let Simple::Constructor(name, fields, _) = pattern else { return "_".to_owned() };
    let all = |separator: &str, are_arguments| {
        fields.iter().map(|field| print(field, are_arguments)).collect::<Vec<_>>().join(separator)
    };
    let text = match &fields[..] {
        [] => return prefix_form(&name.name),
        _ if known::tuple_size(*name).is_some() => return format!("({})", all(", ", false)),
        [head, tail] if *name == known::cons() => match print(tail, false) {
            rest if rest == "[]" => return format!("[{}]", print(head, false)),
            rest if rest.starts_with('[') && rest.ends_with(']') => {
                return format!("[{}, {}", print(head, false), &rest[1..]);
            }
            rest => format!("{} : {rest}", print(head, true)),
        },
        _ => format!("{} {}", prefix_form(&name.name), all(" ", true)),
    };
    if is_argument { format!("({text})") } else { text }
}

struct Simplifier<'c, 'a> {
    checker: &'c Checker<'a>,
    is_partial: bool,
    has_synonyms: bool,
}

impl Simplifier<'_, '_> {
    fn simplify(&mut self, pattern: &Pattern) -> Simple {
        let span = pattern.span;
        let list = |elements: Vec<Simple>| {
            let prepend = |rest, element| Simple::Constructor(known::cons(), Rc::new([element, rest]), span);
            elements.into_iter().rfold(Simple::Constructor(known::nil(), Rc::new([]), span), prepend)
        };
        let (name, fields) = match &pattern.kind {
            PatternKind::Wildcard | PatternKind::Variable(_) | PatternKind::Lazy(_) => return Simple::Any,
            PatternKind::As(_, inner) | PatternKind::Bang(inner) | PatternKind::Annotated(inner, ..) => {
                return self.simplify(inner);
            }
            PatternKind::View(_, inner) => {
                self.is_partial |= self.checker.can_fail(inner);
                return Simple::Any;
            }
            PatternKind::Literal(Literal::String(characters)) if !self.checker.options.overloaded_strings => {
                return list(characters.iter().map(|&code| Simple::Literal(Literal::Char(code))).collect());
            }
            PatternKind::Literal(literal) => return Simple::Literal(literal.clone()),
            PatternKind::List(elements) => {
                return list(elements.iter().map(|element| self.simplify(element)).collect());
            }
            PatternKind::Tuple(fields) => (known::tuple(fields.len()), fields.iter().map(Some).collect()),
            PatternKind::Constructor(name, fields) => (*name, fields.iter().map(Some).collect()),
            PatternKind::Record(name, fields) => (*name, self.checker.positional(*name, fields)),
        };
        let constructor = self.checker.entities.constructor(name);
        self.has_synonyms |=
            constructor.is_none_or(|constructor| matches!(constructor.form, Form::Synonym { .. }));
        Simple::Constructor(
            name,
            fields.into_iter().map(|field| field.map_or(Simple::Any, |it| self.simplify(it))).collect(),
            span,
        )
    }
}

struct Search<'c, 'a> {
    checker: &'c mut Checker<'a>,
    indexed: &'c FxHashMap<Span, (Type, ScopeId)>,
    budget: usize,
    /// How many examples are enough.
    limit: usize,
}

impl Search<'_, '_> {
    /// Examples of the values that `row` matches and no row of `matrix` does.
    fn unmatched(&mut self, matrix: Vec<Stack>, mut row: Stack) -> Vec<Stack> {
        self.budget = self.budget.saturating_sub(matrix.len() + 1);
        if matrix.is_empty() || self.budget == 0 {
            return vec![row];
        }
        let Some(first) = row.pop() else { return Vec::new() };
        let mut columns = matrix.iter().filter_map(|stack| stack.last());
        let Some(sample) = columns
            .find(|pattern| matches!(pattern, Simple::Constructor(..)))
            .cloned()
            .filter(|_| matches!(first, Simple::Any))
        else {
            return self.split(&matrix, first, row);
        };
        let mentioned = |stack: &Stack| {
            if let Some(Simple::Constructor(name, ..)) = stack.last() { Some(*name) } else { None }
        };
        let mentioned: FxHashSet<Global> = matrix.iter().filter_map(mentioned).collect();
        let (present, absent): (Vec<Simple>, Vec<Simple>) = self.siblings(&sample).into_iter().partition(
            |sibling| matches!(sibling, Simple::Constructor(name, ..) if mentioned.contains(name)),
        );
        // The constructors that no row mentions all fare alike.
        let mut found = Vec::new();
        if !absent.is_empty() {
            for mut stack in self.split(&matrix, Simple::Any, row.clone()) {
                stack.pop();
                found.extend(
                    absent
                        .iter()
                        .take(self.limit)
                        .map(|sibling| [&stack[..], std::slice::from_ref(sibling)].concat()),
                );
            }
            if found.is_empty() {
                return found;
            }
        }
        for sibling in present {
            if found.len() < self.limit {
                found.extend(self.split(&matrix, sibling, row.clone()));
            }
        }
        found
    }

    /// Goes on with the rows whose first column admits `first`.
    fn split(&mut self, matrix: &[Stack], first: Simple, mut row: Stack) -> Vec<Stack> {
        let arity = if let Simple::Constructor(_, fields, _) = &first { fields.len() } else { 0 };
        let narrow = |stack: &Stack| {
            let (top, rest) = stack.split_last()?;
            let fields = match (top, &first) {
                (Simple::Any, _) => vec![Simple::Any; arity],
                (Simple::Constructor(this, fields, _), Simple::Constructor(that, ..)) if this == that => {
                    fields.iter().rev().cloned().collect()
                }
                (Simple::Literal(this), Simple::Literal(that)) if this == that => Vec::new(),
                _ => return None,
            };
            Some([rest, &fields].concat())
        };
        let narrowed = matrix.iter().filter_map(narrow).collect();
        if let Simple::Constructor(_, fields, _) = &first {
            row.extend(fields.iter().rev().cloned());
        }
        let mut found = self.unmatched(narrowed, row);
        for stack in &mut found {
            let fields = stack.split_off(stack.len() - arity).into_iter().rev().collect();
            stack.push(if let Simple::Constructor(name, _, span) = first {
                Simple::Constructor(name, fields, span)
            } else {
                first.clone()
            });
        }
        found
    }

    /// The constructors that could have built a value in the place of this pattern.
    fn siblings(&mut self, sample: &Simple) -> Vec<Simple> {
        let Simple::Constructor(name, _, span) = *sample else { return Vec::new() };
        let entities = &self.checker.entities;
        let owner = entities.constructor(name).and_then(|constructor| {
            let (head, arguments) = self.checker.spine(&constructor.result);
            self.checker.data_type(&head, &arguments)
        });
        let mut siblings: Vec<Rc<Constructor>> = owner
            .iter()
            .flat_map(|owner| owner.constructors())
            .filter_map(|&name| entities.constructor(name))
            .collect();
        if let Some((ty, scope)) = self.indexed.get(&span) {
            self.checker
                .within(*scope, |checker| siblings.retain(|sibling| checker.could_build(sibling, ty)));
        }
        let general = |sibling: Rc<Constructor>| {
            Simple::Constructor(sibling.name, vec![Simple::Any; sibling.fields.len()].into(), span)
        };
        siblings.into_iter().map(general).collect()
    }
}

impl Checker<'_> {
    fn could_build(&self, constructor: &Constructor, ty: &Type) -> bool {
        let (fit, substitution) =
            self.fit_all(std::slice::from_ref(&constructor.result), std::slice::from_ref(ty));
        let is_possible = |predicate: &Type| match self.spine(&predicate.substitute(&substitution)) {
            (head, sides) if head.is(known::equality()) && sides.len() == 2 => {
                self.compare(&sides[0], &sides[1]) != Fit::No
            }
            _ => true,
        };
        fit != Fit::No && constructor.provided.iter().all(is_possible)
    }
}
