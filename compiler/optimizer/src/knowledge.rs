//! What is remembered of a definition for the sake of its users.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use gmachine_bytecode::Operand;
use gmc_core::{Definition, Expr, Name, Var};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::forms::{as_call, branches};
use crate::sorts::Sort;
use crate::unfolding::Unfolding;
use crate::usage::Usage;

/// How far [`never_returns`] looks.
const MAX_INSPECTED_TAILS: usize = 24;

#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub(crate) struct Knowledge {
    /// None, unless it is a function.
    pub parameters: Vec<Var>,
    /// How a saturated call uses each argument.
    pub usages: Vec<Usage>,
    /// The sorts of its parameters, and last that of its result. None, until it is finished.
    pub sorts: Vec<Sort>,
    /// Whether it fails once it has all its arguments.
    pub never_returns: bool,
    /// The atom, or the constructor of atoms, that it equals.
    pub value: Option<Expr>,
    /// Its code before lists were fused and workers split off.
    pub source: Option<Unfolding>,
    /// Its finished code.
    pub unfolding: Option<Unfolding>,
    pub strictness: Option<Signature>,
    /// The function that does the same, given more arguments at once.
    pub twin: Option<Name>,
}

/// What a saturated call of a function is sure to do.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Signature {
    /// For each parameter, whether it is evaluated.
    pub strict: Vec<bool>,
    /// Whether it fails or loops, before any effect that could be seen.
    pub diverges: bool,
    /// Whether, as an action, it may have an effect that could be seen.
    pub has_effects: bool,
}

/// A finished definition, and what its callers may want to know of it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Optimized {
    pub definition: Definition,
    pub(crate) knowledge: Arc<Knowledge>,
}

/// The results of earlier runs with `Roots::All`.
pub trait Library {
    /// It is also asked for names that it lacks.
    fn get(&self, name: Name) -> Option<Arc<Optimized>>;
}

/// The library without definitions.
pub struct NoLibrary;

impl Library for NoLibrary {
    fn get(&self, _: Name) -> Option<Arc<Optimized>> {
        None
    }
}

/// The knowledge of every global that has been optimized, in this run or in the library.
pub(crate) struct Globals<'a> {
    library: &'a dyn Library,
    known: RefCell<FxHashMap<Name, Option<Arc<Knowledge>>>>,
    /// The code of functions that the program mentions in one place, until it is inlined there.
    /// Each has the length of the chain of such functions that it holds already.
    single_use: RefCell<FxHashMap<Name, (Expr, usize)>>,
    /// The longest chain that has been inlined since [`Globals::take_chain_length`].
    chain_length: Cell<usize>,
}

impl Knowledge {
    pub fn arity(&self) -> usize {
        self.parameters.len()
    }
}

impl<'a> Globals<'a> {
    pub fn new(library: &'a dyn Library) -> Globals<'a> {
        Globals {
            library,
            known: RefCell::default(),
            single_use: RefCell::default(),
            chain_length: Cell::new(0),
        }
    }

    pub fn get(&self, name: Name) -> Option<Arc<Knowledge>> {
        let from_library = || self.library.get(name).map(|optimized| optimized.knowledge.clone());
        self.known.borrow_mut().entry(name).or_insert_with(from_library).clone()
    }

    pub fn arity(&self, name: Name) -> usize {
        self.get(name).map_or(0, |knowledge| knowledge.arity())
    }

    /// The twin of the function, if this many arguments are enough for it.
    pub fn twin(&self, name: Name, supplied: usize) -> Option<Name> {
        self.get(name)?.twin.filter(|&twin| supplied >= self.arity(twin))
    }

    pub fn insert(&mut self, name: Name, knowledge: Knowledge) {
        self.known.get_mut().insert(name, Some(Arc::new(knowledge)));
    }

    pub fn offer_single_use(&mut self, name: Name, lambda: Expr, chain_length: usize) {
        self.single_use.get_mut().insert(name, (lambda, chain_length));
    }

    pub fn take_single_use(&self, name: Name) -> Option<Expr> {
        let (lambda, length) = self.single_use.borrow_mut().remove(&name)?;
        self.chain_length.set(self.chain_length.get().max(length + 1));
        Some(lambda)
    }

    pub fn take_chain_length(&mut self) -> usize {
        self.chain_length.take()
    }

    pub fn withdraw_single_uses(&mut self) {
        self.single_use.get_mut().clear();
    }

    /// Whether the expression plainly fails, going by what is known of globals.
    pub fn never_returns(&self, expr: &Expr) -> bool {
        never_returns(expr, &|head| if let Expr::Global(name) = head { self.get(*name) } else { None })
    }
}

/// Whether the expression plainly fails. `lookup` tells what is known of the functions that it calls.
pub(crate) fn never_returns(expr: &Expr, lookup: &impl Fn(&Expr) -> Option<Arc<Knowledge>>) -> bool {
    fn search(expr: &Expr, lookup: &impl Fn(&Expr) -> Option<Arc<Knowledge>>, steps: &mut usize) -> bool {
        *steps += 1;
        match expr {
            _ if *steps > MAX_INSPECTED_TAILS => false,
            Expr::Primitive(primitive, _, _) => primitive.result() == Operand::Never,
            Expr::Let(_, _, body) | Expr::Letrec(_, body) | Expr::Run(_, body) => search(body, lookup, steps),
            Expr::Case(case) => branches(case).all(|body| search(body, lookup, steps)),
            _ => {
                let (head, arguments) = as_call(expr);
                lookup(head).is_some_and(|callee| callee.never_returns && arguments.len() >= callee.arity())
            }
        }
    }
    search(expr, lookup, &mut 0)
}
