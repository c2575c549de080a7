//! Text whose variables get their names last, when it is known which would capture another.
//!
//! A variable keeps its own name unless something else of that name is mentioned in its scope. Then it
//! takes a number that makes it unlike every other name in the text: `λy. y y` with the first `y` free
//! prints as `λy1. y y1`.

use gmc_enriched::Local;
use gmc_source::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(super) struct NamedText {
    text: String,
    /// Where in the text each binder's name goes.
    gaps: Vec<(usize, Binder)>,
    binders: Vec<BinderState>,
    /// The binders in scope, outermost first.
    scope: Vec<Binder>,
    by_variable: FxHashMap<Local, Vec<Binder>>,
    /// Those in scope that so far keep their names.
    by_name: FxHashMap<Symbol, Vec<Binder>>,
    taken: FxHashSet<Symbol>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Binder(usize);

struct BinderState {
    variable: Local,
    name: Symbol,
    needs_number: bool,
}

impl NamedText {
    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Starts an indented line, leaving no space at the end of the one before.
    pub fn break_line(&mut self, indent: usize) {
        if self.text.ends_with(' ') && self.gaps.last().is_none_or(|(at, _)| *at < self.text.len()) {
            self.text.pop();
        }
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n(' ', indent));
    }

    /// Writes a name that no variable may hide.
    pub fn global(&mut self, name: Symbol) {
        self.rename_above(name, None);
        self.taken.insert(name);
        self.push(&name);
    }

    /// A binder that would like this name, and is not yet in scope.
    pub fn binder(&mut self, variable: Local, name: Symbol, needs_number: bool) -> Binder {
        self.taken.insert(name);
        self.binders.push(BinderState { variable, name, needs_number });
        Binder(self.binders.len() - 1)
    }

    pub fn write_binder(&mut self, binder: Binder) {
        self.gaps.push((self.text.len(), binder));
    }

    /// Brings into scope binders that are bound at once, and so must differ from one another.
    pub fn enter(&mut self, binders: &[Binder]) {
        let mut names = FxHashSet::default();
        for &binder in binders {
            let state = &mut self.binders[binder.0];
            state.needs_number |= !names.insert(state.name);
            self.scope.push(binder);
            self.by_variable.entry(state.variable).or_default().push(binder);
            if !state.needs_number {
                self.by_name.entry(state.name).or_default().push(binder);
            }
        }
    }

    pub fn depth(&self) -> usize {
        self.scope.len()
    }

    /// Takes binders out of scope until `depth` are left.
    pub fn leave(&mut self, depth: usize) {
        for binder in self.scope.drain(depth..).rev() {
            let state = &self.binders[binder.0];
            self.by_variable.get_mut(&state.variable).and_then(Vec::pop);
            self.by_name.get_mut(&state.name).and_then(|binders| binders.pop_if(|last| *last == binder));
        }
    }

    pub fn variable(&mut self, variable: Local) {
        let Some(&binder) = self.by_variable.get(&variable).and_then(|binders| binders.last()) else {
            return self.global(variable.name);
        };
        if !self.binders[binder.0].needs_number {
            self.rename_above(self.binders[binder.0].name, Some(binder));
        }
        self.write_binder(binder);
    }

    /// Gives way to `meant`, or to a global: the binders of this name inside it take numbers.
    fn rename_above(&mut self, name: Symbol, meant: Option<Binder>) {
        let Some(binders) = self.by_name.get_mut(&name) else { return };
        while let Some(hiding) = binders.pop_if(|last| Some(*last) != meant) {
            self.binders[hiding.0].needs_number = true;
        }
    }

    /// The whole text. No new name is one that `is_reserved`.
    pub fn finish(mut self, is_reserved: impl Fn(Symbol) -> bool) -> String {
        let mut numbers = FxHashMap::<Symbol, u32>::default();
        for state in self.binders.iter_mut().filter(|state| state.needs_number) {
            let number = numbers.entry(state.name).or_default();
            let stem = if state.name.ends_with(char::is_alphanumeric) { state.name.as_str() } else { "v" };
            state.name = loop {
                *number += 1;
                let name = Symbol::from(format!("{stem}{number}"));
                if !is_reserved(name) && self.taken.insert(name) {
                    break name;
                }
            };
        }
        let (mut whole, mut copied) = (String::new(), 0);
        for (at, binder) in self.gaps {
            whole.push_str(&self.text[copied..at]);
            whole.push_str(&self.binders[binder.0].name);
            copied = at;
        }
        whole + &self.text[copied..]
    }
}
