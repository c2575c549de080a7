//! Nested scopes, with look-up in constant time.

use gmc_source::Symbol;
use rustc_hash::FxHashMap;

pub(super) struct Nested<T> {
    innermost: FxHashMap<Symbol, T>,
    /// Each binding that is in force, and the one that it hides.
    trail: Vec<(Symbol, Option<T>)>,
}

/// A moment to go back to.
#[derive(Clone, Copy)]
pub(super) struct Mark(usize);

impl<T> Default for Nested<T> {
    fn default() -> Self {
        Nested { innermost: FxHashMap::default(), trail: Vec::new() }
    }
}

impl<T: Copy> Nested<T> {
    pub fn get(&self, name: Symbol) -> Option<T> {
        self.innermost.get(&name).copied()
    }

    pub fn bind(&mut self, name: Symbol, value: T) {
        self.trail.push((name, self.innermost.insert(name, value)));
    }

    pub fn mark(&self) -> Mark {
        Mark(self.trail.len())
    }

    pub fn restore(&mut self, mark: Mark) {
        for (name, hidden) in self.trail.drain(mark.0..).rev() {
            match hidden {
                Some(value) => self.innermost.insert(name, value),
                None => self.innermost.remove(&name),
            };
        }
    }

    /// Goes back to the mark, and gives the bindings that were made since, to be made again.
    pub fn set_aside(&mut self, mark: Mark) -> Vec<(Symbol, T)> {
        let names = self.trail[mark.0..].iter().map(|&(name, _)| name);
        let bindings = names.filter_map(|name| Some((name, self.get(name)?))).collect();
        self.restore(mark);
        bindings
    }

    pub fn names(&self) -> impl Iterator<Item = Symbol> {
        self.trail.iter().map(|&(name, _)| name)
    }
}
