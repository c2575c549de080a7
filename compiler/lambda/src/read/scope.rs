//! What each name means at one place in a file.

use gmc_enriched::{Con, Local};
use gmc_source::{Symbol, closest};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::builtin::{BUILTIN_MARK, Builtin, KNOWN, constructor_name};
use crate::term::{Term, is_product};

/// Variables hide definitions and declared constructors, which hide built-ins.
#[derive(Default)]
pub(super) struct Scope {
    pub definitions: FxHashSet<Symbol>,
    pub constructors: FxHashMap<Symbol, Con>,
    /// Whether built-ins go by their bare names.
    pub has_builtins: bool,
    locals: FxHashMap<Symbol, Vec<Local>>,
    /// The names of the variables in scope, outermost first.
    bound: Vec<Symbol>,
}

/// A point to go back to when variables go out of scope.
#[derive(Clone, Copy)]
pub(super) struct Level(usize);

impl Scope {
    /// `ERROR` comes with an empty message.
    pub fn lookup(&self, name: Symbol) -> Option<Term> {
        if let Some(local) = self.locals.get(&name).and_then(|locals| locals.last()) {
            return Some(Term::Variable(*local));
        }
        if self.definitions.contains(&name) {
            return Some(Term::Global(name));
        }
        if let Some(constructor) = self.constructors.get(&name) {
            return Some(Term::Constructor(constructor.clone()));
        }
        match name.strip_prefix(BUILTIN_MARK) {
            Some(bare) => builtin(bare, |name| KNOWN.named(name)),
            None if self.has_builtins => {
                builtin(&name, |name| self.constructors.get(&Symbol::new(name)).or(KNOWN.named(name)))
            }
            None => None,
        }
    }

    pub fn constructor(&self, name: Symbol) -> Option<Con> {
        match self.lookup(name)? {
            Term::Constructor(constructor) => Some(constructor),
            _ => None,
        }
    }

    pub fn level(&self) -> Level {
        Level(self.bound.len())
    }

    pub fn bind(&mut self, local: Local) {
        self.locals.entry(local.name).or_default().push(local);
        self.bound.push(local.name);
    }

    pub fn leave(&mut self, level: Level) {
        for name in self.bound.drain(level.0..) {
            self.locals.get_mut(&name).and_then(Vec::pop);
        }
    }

    /// The name in scope that `name` is most likely a slip for. One letter is as like any other.
    pub fn similar(&self, name: Symbol) -> Option<&'static str> {
        name.chars().nth(1)?;
        let own = self.bound.iter().chain(&self.definitions).chain(self.constructors.keys());
        let functions = Builtin::FIXED.iter().map(|(name, _)| *name).chain(["ERROR"]);
        let constructors = KNOWN.all().map(|constructor| constructor_name(constructor).as_str());
        let builtins = functions.chain(constructors).filter(|_| self.has_builtins);
        closest(name.as_str(), own.map(|name| name.as_str()).chain(builtins))
    }
}

fn builtin<'a>(name: &str, constructor: impl Fn(&str) -> Option<&'a Con>) -> Option<Term> {
    if let Some(selected) = name.strip_prefix("SEL-") {
        let (product, field) = selected.rsplit_once('-')?;
        let product = constructor(product).filter(|product| is_product(product))?;
        let field = field.parse::<usize>().ok()?.checked_sub(1).filter(|field| *field < product.arity())?;
        return Some(Term::Builtin(Builtin::Select(product.clone(), field)));
    }
    if let Some(sum) = name.strip_prefix("UNPACK-SUM-") {
        return Some(Term::Builtin(Builtin::Unpack(constructor(sum)?.clone())));
    }
    if name == "ERROR" {
        return Some(Term::Error(gmc_source::symbol!("")));
    }
    Builtin::named(name).map(Term::Builtin).or_else(|| KNOWN.named(name).cloned().map(Term::Constructor))
}
