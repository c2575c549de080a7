//! The terms that normal order rewrites: shared trees that know their free variables, so that a
//! substitution copies only the paths to its variable.

use std::rc::Rc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use gmc_enriched::Local;
use gmc_source::Symbol;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Stopped;
use crate::term::{Pattern, Term};

/// Trees are walked by recursion, and the stack is sized for this.
const MAX_DEPTH: u32 = 1_000_000;

/// The most nodes that one step may visit, or that a term to be printed may have.
pub(super) const MAX_SIZE: u32 = 10_000_000;

pub(super) type Tree = Rc<Node>;

pub(super) struct Node {
    pub shape: Shape,
    /// A bit for each free variable.
    free: UBig,
    depth: u32,
    /// The number of nodes, with shared ones counted each time.
    pub size: u32,
}

pub(super) enum Shape {
    Variable(Variable),
    /// A number, a built-in, a constructor, an error or a defined name.
    Constant(Term),
    Apply(Tree, Tree),
    Lambda(Variable, Tree),
}

/// An index into [`Builder::variables`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Variable(usize);

/// The id of a variable that is free in the whole term, or that renaming made.
const UNNUMBERED: u32 = 0;

/// Makes trees, and counts the work.
#[derive(Default)]
pub(super) struct Builder {
    variables: IndexSet<Local, FxBuildHasher>,
    /// How many nodes have been visited since [`Builder::take_work`].
    work: u64,
}

impl Node {
    pub fn has_free(&self, variable: Variable) -> bool {
        self.free.bit(variable.0)
    }

    /// The head of an application and its arguments, in order.
    pub fn spine(&self) -> (&Shape, Vec<Tree>) {
        let (mut head, mut arguments) = (self, Vec::new());
        while let Shape::Apply(function, argument) = &head.shape {
            arguments.push(argument.clone());
            head = function;
        }
        arguments.reverse();
        (&head.shape, arguments)
    }
}

pub(super) fn constant(term: Term) -> Tree {
    Rc::new(Node { shape: Shape::Constant(term), free: UBig::ZERO, depth: 0, size: 1 })
}

fn variable(variable: Variable) -> Tree {
    Rc::new(Node { shape: Shape::Variable(variable), free: UBig::ONE << variable.0, depth: 0, size: 1 })
}

impl Builder {
    /// The tree of a term of λs, applications and atoms. Its globals that are not `defined` are variables.
    pub fn tree(&mut self, term: &Term, defined: &FxHashSet<Symbol>) -> Result<Tree, Stopped> {
        match term {
            Term::Variable(local) => Ok(variable(self.intern(*local))),
            Term::Global(name) if !defined.contains(name) => {
                Ok(variable(self.intern(Local { name: *name, id: UNNUMBERED })))
            }
            Term::Apply(function, argument) => {
                let (function, argument) = (self.tree(function, defined)?, self.tree(argument, defined)?);
                self.apply(function, argument)
            }
            Term::Lambda(Pattern::Variable(local), body) => {
                let (parameter, body) = (self.intern(*local), self.tree(body, defined)?);
                self.lambda(parameter, body)
            }
            atom => Ok(constant(atom.clone())),
        }
    }

    pub fn term(&self, tree: &Tree) -> Term {
        match &tree.shape {
            Shape::Variable(variable) => Term::Variable(self.variables[variable.0]),
            Shape::Constant(atom) => atom.clone(),
            Shape::Apply(function, argument) => self.term(function).apply(self.term(argument)),
            Shape::Lambda(parameter, body) => Term::function(self.variables[parameter.0], self.term(body)),
        }
    }

    pub fn apply(&mut self, function: Tree, argument: Tree) -> Result<Tree, Stopped> {
        let (free, depth) = (&function.free | &argument.free, function.depth.max(argument.depth));
        let size = function.size.saturating_add(argument.size);
        self.node(Shape::Apply(function, argument), free, depth, size)
    }

    pub fn apply_all(
        &mut self,
        function: Tree,
        arguments: impl IntoIterator<Item = Tree>,
    ) -> Result<Tree, Stopped> {
        arguments.into_iter().try_fold(function, |function, argument| self.apply(function, argument))
    }

    pub fn lambda(&mut self, parameter: Variable, body: Tree) -> Result<Tree, Stopped> {
        let (mut free, depth, size) = (body.free.clone(), body.depth, body.size);
        free.clear_bit(parameter.0);
        self.node(Shape::Lambda(parameter, body), free, depth, size)
    }

    fn node(&mut self, shape: Shape, free: UBig, depth: u32, size: u32) -> Result<Tree, Stopped> {
        if depth == MAX_DEPTH {
            return Err(Stopped::TooLarge);
        }
        Ok(Rc::new(Node { shape, free, depth: depth + 1, size: size.saturating_add(1) }))
    }

    /// α-conversion: the body with new names for the λs that would capture a free variable of `argument`
    /// if it took the place of `parameter`, or `None` if there are none.
    pub fn make_room(
        &mut self,
        body: &Tree,
        parameter: Variable,
        argument: &Tree,
    ) -> Result<Option<Tree>, Stopped> {
        if argument.free.is_zero() {
            return Ok(None);
        }
        self.rename_binders(body, parameter, &self.free_names(argument))
    }

    fn rename_binders(
        &mut self,
        tree: &Tree,
        parameter: Variable,
        avoided: &FxHashSet<Symbol>,
    ) -> Result<Option<Tree>, Stopped> {
        if !tree.has_free(parameter) {
            return Ok(None);
        }
        self.visit()?;
        Ok(match &tree.shape {
            Shape::Apply(function, argument) => {
                match (
                    self.rename_binders(function, parameter, avoided)?,
                    self.rename_binders(argument, parameter, avoided)?,
                ) {
                    (None, None) => None,
                    (left, right) => {
                        Some(self.apply(left.unwrap_or(function.clone()), right.unwrap_or(argument.clone()))?)
                    }
                }
            }
            Shape::Lambda(bound, body) if avoided.contains(&self.variables[bound.0].name) => {
                let renamed = self.variant(*bound, avoided, &self.free_names(body));
                let body = self.beta(body, *bound, &variable(renamed))?;
                let body = self.rename_binders(&body, parameter, avoided)?.unwrap_or(body);
                Some(self.lambda(renamed, body)?)
            }
            Shape::Lambda(bound, body) => self
                .rename_binders(body, parameter, avoided)?
                .map(|body| self.lambda(*bound, body))
                .transpose()?,
            _ => None,
        })
    }

    /// The body with `argument` in the place of `parameter`, renamed as needed.
    fn beta(&mut self, body: &Tree, parameter: Variable, argument: &Tree) -> Result<Tree, Stopped> {
        let renamed = self.make_room(body, parameter, argument)?;
        self.substitute(renamed.as_ref().unwrap_or(body), parameter, argument)
    }

    /// No λ on the way to `parameter` may bind a free variable of `argument`.
    pub fn substitute(&mut self, tree: &Tree, parameter: Variable, argument: &Tree) -> Result<Tree, Stopped> {
        if !tree.has_free(parameter) {
            return Ok(tree.clone());
        }
        self.visit()?;
        match &tree.shape {
            Shape::Apply(left, right) => {
                let left = self.substitute(left, parameter, argument)?;
                let right = self.substitute(right, parameter, argument)?;
                self.apply(left, right)
            }
            Shape::Lambda(bound, body) => {
                let body = self.substitute(body, parameter, argument)?;
                self.lambda(*bound, body)
            }
            _ => Ok(argument.clone()),
        }
    }

    /// The first of `x1`, `x2`, … that is in neither set.
    fn variant(&mut self, of: Variable, avoided: &FxHashSet<Symbol>, used: &FxHashSet<Symbol>) -> Variable {
        let name = self.variables[of.0].name;
        let stem = name.trim_end_matches(|character: char| character.is_ascii_digit());
        let names = (1..).map(|number| Symbol::from(format!("{stem}{number}")));
        let name =
            names.into_iter().find(|name| !avoided.contains(name) && !used.contains(name)).unwrap_or(name);
        self.intern(Local { name, id: UNNUMBERED })
    }

    fn free_names(&self, tree: &Tree) -> FxHashSet<Symbol> {
        let (mut names, mut rest) = (FxHashSet::default(), tree.free.clone());
        while let Some(index) = rest.trailing_zeros() {
            names.insert(self.variables[index].name);
            rest.clear_bit(index);
        }
        names
    }

    /// Counts one visit to a node. A shared tree can be exponentially larger than the steps that made it.
    pub fn visit(&mut self) -> Result<(), Stopped> {
        self.work += 1;
        if self.work > MAX_SIZE.into() { Err(Stopped::TooLarge) } else { Ok(()) }
    }

    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    fn intern(&mut self, local: Local) -> Variable {
        Variable(self.variables.insert_full(local).0)
    }
}
