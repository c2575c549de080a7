//! The search for unreachable clauses and for unmatched values.
//!
//! Both work on a matrix with a line for each clause, as in Maranget's *Warnings for pattern matching*.
//! The values are divided by the constructor in the first column. For each constructor the search goes on
//! with the lines that admit it, their first pattern replaced by its fields. The constructors that no line
//! mentions all fare alike, so one *default* matrix, of the lines that start with a wildcard, serves them.
//!
//! The lines are sorted by constructor in one pass, and one search settles all of the clauses, so a
//! table of many equations takes linear time.

use std::hash::Hash;
use std::rc::Rc;

use gmc_names::known;
use gmc_names::resolved::Literal;
use gmc_source::work::spend;
use gmc_source::{Global, Span};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Row, Simple};
use crate::entity::{Constructor, Form};
use crate::interface::Entities;
use crate::store::{ScopeId, Store};
use crate::ty::Type;
use crate::view::{Fit, View};

/// The lines that a search may visit, beyond an allowance for each clause. The problem is NP-hard, so a
/// match that needs more gets no warning.
const BUDGET: usize = 2_000_000;
const BUDGET_PER_CLAUSE: usize = 100;

const ANY: &Simple = &Simple::Any;

/// Patterns for values that no clause matches, with the first column last.
pub(super) type Witness = Vec<Simple>;

/// What is left to match of one clause.
#[derive(Clone)]
struct Line<'p> {
    clause: usize,
    columns: Option<Rc<Column<'p>>>,
    /// How many of the columns are not wildcards.
    tests: usize,
    /// Whether the values here can show the clause to be reachable in a way that others would not. If not,
    /// the line is there only to take values from those below it.
    is_relevant: bool,
}

/// A list, so that the matrices made from a line share the rest of it.
struct Column<'p> {
    pattern: &'p Simple,
    next: Option<Rc<Column<'p>>>,
}

impl<'p> Line<'p> {
    fn first(&self) -> &'p Simple {
        self.columns.as_ref().map_or(ANY, |column| column.pattern)
    }

    fn push(&mut self, pattern: &'p Simple) {
        self.tests += usize::from(!matches!(pattern, Simple::Any));
        self.columns = Some(Rc::new(Column { pattern, next: self.columns.take() }));
    }

    /// The line with the fields of its first pattern in that one's place.
    fn specialize(&self, arity: usize) -> Line<'p> {
        let columns = self.columns.as_ref().and_then(|column| column.next.clone());
        let tests = self.tests - usize::from(!matches!(self.first(), Simple::Any));
        let (mut line, fields) = (Line { columns, tests, ..*self }, fields_of(self.first()));
        for position in (0..arity).rev() {
            line.push(fields.get(position).unwrap_or(ANY));
        }
        line
    }
}

fn fields_of(pattern: &Simple) -> &[Simple] {
    if let Simple::Constructor(_, fields, _) = pattern { fields } else { &[] }
}

#[derive(PartialEq, Eq, Hash)]
enum Test<'p> {
    Constructor(Global),
    Literal(&'p Literal),
}

/// The positions of a matrix's lines, by their first patterns.
#[derive(Default)]
struct Split<'p> {
    groups: IndexMap<Test<'p>, Vec<usize>, FxBuildHasher>,
    wildcards: Vec<usize>,
    /// The first pattern that is a constructor, by its name and place. It tells the type of the column.
    sample: Option<(Global, Span)>,
}

impl<'p> Split<'p> {
    fn of(matrix: &[Line<'p>]) -> Split<'p> {
        let mut split = Split::default();
        for (position, line) in matrix.iter().enumerate() {
            match line.first() {
                Simple::Any => split.wildcards.push(position),
                Simple::Literal(literal) => {
                    split.groups.entry(Test::Literal(literal)).or_default().push(position)
                }
                &Simple::Constructor(name, _, span) => {
                    split.sample.get_or_insert((name, span));
                    split.groups.entry(Test::Constructor(name)).or_default().push(position);
                }
            }
        }
        split
    }
}

pub(super) struct Search<'a> {
    entities: &'a Entities<'a>,
    store: &'a Store,
    indexed: &'a FxHashMap<Span, (Type, ScopeId)>,
    rows: &'a [Row],
    budget: usize,
}

impl<'a> Search<'a> {
    pub fn new(
        entities: &'a Entities<'a>,
        store: &'a Store,
        indexed: &'a FxHashMap<Span, (Type, ScopeId)>,
        rows: &'a [Row],
    ) -> Search<'a> {
        Search { entities, store, indexed, rows, budget: BUDGET + BUDGET_PER_CLAUSE * rows.len() }
    }

    /// The clauses that those before them leave no value to.
    pub fn unreachable(mut self) -> Vec<&'a Row> {
        let mut is_reached = vec![false; self.rows.len()];
        self.reach(self.matrix(), &mut is_reached);
        let unreached =
            self.rows.iter().zip(is_reached).filter(|&(_, is_reached)| !is_reached && self.budget > 0);
        unreached.map(|(row, _)| row).collect()
    }

    /// Examples of the values that no clause is sure to match. It stops looking once it has `enough`.
    pub fn unmatched(mut self, enough: usize) -> Vec<Witness> {
        let mut matrix = self.matrix();
        matrix.retain(|line| !self.is_partial(line));
        let found = self.witnesses(&matrix, self.rows[0].patterns.len(), enough);
        if self.budget > 0 { found } else { Vec::new() }
    }

    fn matrix(&self) -> Vec<Line<'a>> {
        let line = |(clause, row): (usize, &'a Row)| {
            let mut line = Line { clause, columns: None, tests: 0, is_relevant: true };
            for pattern in row.patterns.iter().rev() {
                line.push(pattern);
            }
            line
        };
        self.rows.iter().enumerate().map(line).collect()
    }

    fn is_partial(&self, line: &Line) -> bool {
        self.rows[line.clause].is_partial
    }

    /// Tells whether the budget lasts.
    fn charge(&mut self, lines: usize) -> bool {
        spend(2 * lines as u64);
        self.budget = self.budget.saturating_sub(lines);
        self.budget > 0
    }

    /// Marks the clauses that some value gets to and matches.
    fn reach(&mut self, mut matrix: Vec<Line<'a>>, is_reached: &mut [bool]) {
        for line in &matrix {
            is_reached[line.clause] |= line.is_relevant;
            if !self.is_partial(line) {
                break;
            }
        }
        // A line is kept for its own sake, or for the values that it takes from such a line.
        let is_in_question = |line: &Line| line.is_relevant && !is_reached[line.clause];
        let Some(last) = matrix.iter().rposition(is_in_question) else { return };
        matrix.truncate(last + 1);
        matrix.retain(|line| is_in_question(line) || !self.is_partial(line));
        if matrix[0].tests == 0 || !self.charge(matrix.len()) {
            return;
        }
        let split = Split::of(&matrix);
        let has_default = split.sample.is_none() || !self.absent(&split, 1).is_empty();
        if has_default {
            let default = self.narrow(&matrix, &[], &split.wildcards, true);
            self.reach(default, is_reached);
        }
        for (test, own) in &split.groups {
            // A wildcard that is reachable with this constructor is so with an absent one too.
            let needs_wildcards = !has_default && self.sibling(test, &split).is_some();
            let last = own[own.len() - 1];
            let count = if needs_wildcards {
                split.wildcards.len()
            } else {
                split.wildcards.partition_point(|&at| at < last)
            };
            let narrowed = self.narrow(&matrix, own, &split.wildcards[..count], needs_wildcards);
            self.reach(narrowed, is_reached);
        }
    }

    /// The lines at `own`, which start with one constructor, merged with those at `wildcards`. It ends
    /// with the first line that takes every value.
    fn narrow(
        &mut self,
        matrix: &[Line<'a>],
        mut own: &[usize],
        mut wildcards: &[usize],
        are_wildcards_relevant: bool,
    ) -> Vec<Line<'a>> {
        let arity = own.first().map_or(0, |&position| fields_of(matrix[position].first()).len());
        let mut narrowed = Vec::new();
        while self.charge(1 + arity) {
            let is_own = own.first().is_some_and(|next| wildcards.first().is_none_or(|other| next < other));
            let next = if is_own { own.split_off_first() } else { wildcards.split_off_first() };
            let Some(&position) = next else { break };
            let mut line = matrix[position].specialize(arity);
            line.is_relevant &= is_own || are_wildcards_relevant;
            let takes_all = line.tests == 0 && !self.is_partial(&line);
            narrowed.push(line);
            if takes_all {
                break;
            }
        }
        narrowed
    }

    /// Examples of the values, `width` side by side, that no line matches.
    fn witnesses(&mut self, matrix: &[Line<'a>], width: usize, enough: usize) -> Vec<Witness> {
        if !self.charge(matrix.len() + 1) || matrix.iter().any(|line| line.tests == 0) {
            return Vec::new();
        }
        if matrix.is_empty() {
            return vec![vec![Simple::Any; width]];
        }
        let split = Split::of(matrix);
        let absent = if split.sample.is_some() { self.absent(&split, enough) } else { vec![Simple::Any] };
        let mut found = Vec::new();
        if !absent.is_empty() {
            let default = self.narrow(matrix, &[], &split.wildcards, true);
            for rest in self.witnesses(&default, width - 1, enough).into_iter().take(enough) {
                spend((rest.len() * absent.len()) as u64);
                found.extend(absent.iter().map(|first| [&rest[..], std::slice::from_ref(first)].concat()));
            }
            if found.is_empty() {
                return found;
            }
        }
        let mut present: Vec<_> =
            split.groups.iter().filter_map(|(test, own)| Some((self.sibling(test, &split)?, own))).collect();
        present.sort_by_key(
            |(constructor, _)| if let Form::Data(con) = &constructor.form { con.tag } else { 0 },
        );
        for (constructor, own) in present {
            if found.len() >= enough {
                break;
            }
            let (arity, narrowed) =
                (constructor.fields.len(), self.narrow(matrix, own, &split.wildcards, true));
            for mut witness in self.witnesses(&narrowed, width - 1 + arity, enough) {
                let fields = witness.split_off(width - 1).into_iter().rev().collect();
                witness.push(Simple::Constructor(constructor.name, fields, Span::default()));
                found.push(witness);
            }
        }
        found
    }

    /// Patterns for the first few constructors that could be in the column, but that no line mentions.
    fn absent(&self, split: &Split<'a>, enough: usize) -> Vec<Simple> {
        let view = View::new(self.store, self.entities, ScopeId::TOP);
        let owner = split.sample.and_then(|(name, _)| {
            let Form::Data(con) = &self.entities.constructor(name)?.form else {
                let (head, arguments) = view.spine(&self.entities.constructor(name)?.result);
                return view.data_type(&head, &arguments);
            };
            self.entities.ty(con.family)
        });
        let tests = owner.iter().flat_map(|owner| owner.constructors()).map(|&name| Test::Constructor(name));
        let siblings = tests
            .filter(|test| !split.groups.contains_key(test))
            .filter_map(|test| self.sibling(&test, split));
        let general = |sibling: Rc<Constructor>| {
            Simple::Constructor(sibling.name, vec![Simple::Any; sibling.fields.len()].into(), Span::default())
        };
        siblings.take(enough).map(general).collect()
    }

    /// The constructor that is tested for, if it could have built a value of the column's type.
    fn sibling(&self, test: &Test, split: &Split) -> Option<Rc<Constructor>> {
        let (&Test::Constructor(name), Some((_, span))) = (test, split.sample) else { return None };
        let constructor = self.entities.constructor(name)?;
        let is_possible = |(ty, scope): &(Type, ScopeId)| {
            could_build(View::new(self.store, self.entities, *scope), &constructor, ty)
        };
        self.indexed.get(&span).is_none_or(is_possible).then_some(constructor)
    }
}

fn could_build(view: View, constructor: &Constructor, ty: &Type) -> bool {
    let (fit, substitution) =
        view.match_all(std::slice::from_ref(&constructor.result), std::slice::from_ref(ty));
    let is_possible = |predicate: &Type| match view.spine(&predicate.substitute(&substitution)) {
        (head, sides) if head.is(known::equality()) && sides.len() == 2 => {
            view.compare(&sides[0], &sides[1]) != Fit::No
        }
        _ => true,
    };
    fit != Fit::No && constructor.provided.iter().all(is_possible)
}
