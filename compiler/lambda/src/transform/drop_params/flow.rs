//! Finds where each λ can be called, by unification: all values that can meet in one place are of one
//! class, and a class of functions has one class of arguments and one of results.
//!
//! Terms are known by their positions in preorder. A class also knows its extent: the positions that its
//! values can get to, by themselves or as an argument or result of another function.

use std::cmp::Reverse;
use std::ops::Range;

use gmc_enriched::Local;
use rustc_hash::FxHashMap;

use crate::builtin::Builtin;
use crate::term::{Binding, Pattern, Term};

pub(super) type Position = usize;

/// The extent of what unknown code can get hold of, or make.
const EVERYWHERE: Range<Position> = 0..Position::MAX;

pub(super) struct Flow<'t> {
    /// The λs of functions bound by a redex whose calls are all known, in preorder.
    pub functions: Vec<Function<'t>>,
    /// Where each variable is in scope.
    pub scopes: FxHashMap<Local, Range<Position>>,
}

pub(super) struct Function<'t> {
    pub position: Position,
    pub parameter: &'t Pattern,
    pub calls: Vec<Call<'t>>,
    pub extent: Range<Position>,
}

pub(super) struct Call<'t> {
    pub position: Position,
    pub argument: &'t Term,
    pub argument_positions: Range<Position>,
}

pub(super) fn analyse(term: &Term) -> Flow<'_> {
    let mut analysis = Analysis::default();
    let whole = analysis.term(term, false);
    analysis.escape(whole);
    analysis.spread_extents();
    let mut calls = FxHashMap::<ClassId, Vec<Call>>::default();
    for (class, call) in std::mem::take(&mut analysis.calls) {
        calls.entry(analysis.find(class)).or_default().push(call);
    }
    let mut functions = Vec::new();
    for (class, position, parameter) in std::mem::take(&mut analysis.candidates) {
        let class = analysis.find(class);
        let Class { sources, extent, .. } = analysis.classes[class.0].clone();
        if sources == 1 && extent.end != EVERYWHERE.end {
            functions.push(Function {
                position,
                parameter,
                calls: calls.remove(&class).unwrap_or_default(),
                extent,
            });
        }
    }
    Flow { functions, scopes: analysis.scopes }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ClassId(usize);

#[derive(Clone)]
struct Class {
    /// Itself, for the representative.
    parent: ClassId,
    /// The classes of its arguments and of its results.
    signature: Option<[ClassId; 2]>,
    /// How many λs it holds. A call that `Y` makes counts too, since it cannot be changed.
    sources: usize,
    extent: Range<Position>,
}

#[derive(Default)]
struct Analysis<'t> {
    classes: Vec<Class>,
    next: Position,
    variables: FxHashMap<Local, ClassId>,
    scopes: FxHashMap<Local, Range<Position>>,
    candidates: Vec<(ClassId, Position, &'t Pattern)>,
    calls: Vec<(ClassId, Call<'t>)>,
}

impl<'t> Analysis<'t> {
    /// `is_bound` says that a redex, a let or `Y` gives the term's value a name.
    fn term(&mut self, term: &'t Term, is_bound: bool) -> ClassId {
        self.applied(term, is_bound, 0).0
    }

    /// Also gives how many λs at the term's head are still without an argument. The term is the head of
    /// `outer_arguments` applications.
    fn applied(&mut self, term: &'t Term, is_bound: bool, outer_arguments: usize) -> (ClassId, usize) {
        let position = self.next;
        self.next += 1;
        let class = self.class(position);
        let mut open_lambdas = 0;
        match term {
            Term::Variable(variable) => self.unify(class, self.variables[variable]),
            Term::Lambda(pattern, body) => {
                if is_bound && outer_arguments == 0 && pattern.is_simple() {
                    self.candidates.push((class, position, pattern));
                }
                let parameter = self.bind(pattern, position);
                let (result, inner_lambdas) = self.applied(body, is_bound, outer_arguments.saturating_sub(1));
                if !pattern.is_simple() {
                    self.escape(result);
                }
                self.end_scope(pattern, position + 1);
                self.classes[class.0].signature = Some([parameter, result]);
                self.classes[class.0].sources = 1;
                open_lambdas = inner_lambdas + 1;
            }
            Term::Apply(function, argument) if **function == Term::Builtin(Builtin::Y) => {
                self.next += 1;
                let (generator, _) = self.applied(argument, true, 1);
                self.call(generator, class, class, 1);
            }
            Term::Apply(function, argument) => {
                let (callee, lambdas) = self.applied(function, is_bound, outer_arguments + 1);
                let start = self.next;
                let operand = self.term(argument, lambdas > 0);
                self.calls.push((callee, Call { position, argument, argument_positions: start..self.next }));
                self.call(callee, operand, class, 0);
                open_lambdas = lambdas.saturating_sub(1);
            }
            Term::Let(binding, body) => {
                self.local(std::slice::from_ref(binding), false, body, class, position)
            }
            Term::Letrec(bindings, body) => self.local(bindings, true, body, class, position),
            _ => {
                self.escape(class);
                term.for_each_child(|child| {
                    let child = self.term(child, false);
                    self.escape(child);
                });
            }
        }
        (class, open_lambdas)
    }

    fn local(
        &mut self,
        bindings: &'t [Binding],
        is_recursive: bool,
        body: &'t Term,
        class: ClassId,
        position: Position,
    ) {
        let bound: Vec<ClassId> =
            bindings.iter().map(|binding| self.bind(&binding.pattern, position)).collect();
        for (binding, variable) in bindings.iter().zip(bound) {
            let value = self.term(&binding.value, true);
            self.unify(variable, value);
        }
        let start = if is_recursive { position + 1 } else { self.next };
        let result = self.term(body, false);
        self.unify(class, result);
        bindings.iter().for_each(|binding| self.end_scope(&binding.pattern, start));
    }

    /// The class of what the pattern matches. What goes into data, or comes out of it, is not followed.
    fn bind(&mut self, pattern: &Pattern, position: Position) -> ClassId {
        let class = self.class(position);
        if !pattern.is_simple() {
            self.escape(class);
        }
        self.variables.extend(pattern.variables().into_iter().map(|variable| (variable, class)));
        class
    }

    fn end_scope(&mut self, pattern: &Pattern, start: Position) {
        self.scopes.extend(pattern.variables().into_iter().map(|variable| (variable, start..self.next)));
    }

    fn call(&mut self, callee: ClassId, argument: ClassId, result: ClassId, sources: usize) {
        let callee = self.find(callee);
        self.classes[callee.0].sources += sources;
        let [known_argument, known_result] =
            *self.classes[callee.0].signature.get_or_insert([argument, result]);
        self.unify(known_argument, argument);
        self.unify(known_result, result);
    }

    fn class(&mut self, position: Position) -> ClassId {
        let parent = ClassId(self.classes.len());
        self.classes.push(Class { parent, signature: None, sources: 0, extent: position..position + 1 });
        parent
    }

    fn escape(&mut self, class: ClassId) {
        let class = self.find(class);
        self.classes[class.0].extent = EVERYWHERE;
    }

    fn find(&mut self, mut class: ClassId) -> ClassId {
        while self.classes[class.0].parent != class {
            let grandparent = self.classes[self.classes[class.0].parent.0].parent;
            self.classes[class.0].parent = grandparent;
            class = grandparent;
        }
        class
    }

    fn unify(&mut self, left: ClassId, right: ClassId) {
        let mut pending = vec![(left, right)];
        while let Some((left, right)) = pending.pop() {
            let (merged, kept) = (self.find(left), self.find(right));
            if merged == kept {
                continue;
            }
            self.classes[merged.0].parent = kept;
            let Class { signature, sources, extent, .. } = self.classes[merged.0].clone();
            let kept = &mut self.classes[kept.0];
            kept.sources += sources;
            kept.extent = kept.extent.start.min(extent.start)..kept.extent.end.max(extent.end);
            match (kept.signature, signature) {
                (Some(ours), Some(theirs)) => pending.extend(ours.into_iter().zip(theirs)),
                _ => kept.signature = kept.signature.or(signature),
            }
        }
    }

    /// Wherever a function gets to, its arguments and results do too. The widest extents go first, so
    /// that each end of each extent changes once.
    fn spread_extents(&mut self) {
        let mut roots: Vec<ClassId> = (0..self.classes.len()).map(ClassId).collect();
        roots.retain(|&class| self.classes[class.0].parent == class);
        roots.sort_by_key(|class| self.classes[class.0].extent.start);
        self.spread(&roots, |from, to| from.start.min(to.start)..to.end);
        roots.sort_by_key(|class| Reverse(self.classes[class.0].extent.end));
        self.spread(&roots, |from, to| to.start..from.end.max(to.end));
    }

    fn spread(
        &mut self,
        roots: &[ClassId],
        widen: fn(&Range<Position>, &Range<Position>) -> Range<Position>,
    ) {
        let mut pending: Vec<ClassId> = roots.iter().rev().copied().collect();
        while let Some(class) = pending.pop() {
            let Class { signature, extent, .. } = self.classes[class.0].clone();
            for part in signature.into_iter().flatten() {
                let part = self.find(part);
                let widened = widen(&extent, &self.classes[part.0].extent);
                if widened != self.classes[part.0].extent {
                    self.classes[part.0].extent = widened;
                    pending.push(part);
                }
            }
        }
    }
}
