//! The variables of inference: metas, rigid variables, and the tree of scopes that they live in.
//!
//! A scope is opened wherever types become rigid or constraints become known: under a signature, a
//! pattern on an existential or GADT constructor, or a binding to be generalized. Its depth is its
//! *level*. A meta may only be solved by a type whose rigid variables are no deeper than itself, and the
//! metas still deeper than a binding's surroundings are those that it can be generalized over.
//!
//! Scopes are never closed, because a constraint is solved in its own scope long after inference has
//! left it. So there is no current scope here: whoever asks names one.

use std::cell::RefCell;
use std::hash::Hash;

use gmc_enriched::Local;
use gmc_names::known;
use gmc_source::work::spend;
use gmc_source::{Span, Symbol};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::meter::{COPYING_WORK, Meter};
use crate::ty::{Contents, Kinds, MetaId, RigidId, Shape, Substitution, Type, is_generated, kind_in, lookup};

pub struct Store {
    metas: Vec<Meta>,
    /// The scope that each rigid variable belongs to, and its kind if that is known.
    rigids: Vec<(ScopeId, Option<Type>)>,
    scopes: Vec<Scope>,
    has_refinements: bool,
    progress: u64,
    meter: Meter,
}

struct Meta {
    level: u32,
    kind: Option<Type>,
    /// In a cell so that reading it can shorten a chain of metas.
    solution: RefCell<Option<Type>>,
}

struct Scope {
    parent: Option<ScopeId>,
    level: u32,
    binder: Binder,
    refinements: Vec<(Type, Type)>,
    touchable_level: u32,
    /// The rigid variables that a pattern `@a` may name.
    specified: Vec<Type>,
    is_generalized: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ScopeId(u32);

impl ScopeId {
    pub const TOP: ScopeId = ScopeId(0);
}

/// What opened a scope.
#[derive(Debug, Clone, Copy)]
pub enum Binder {
    Module,
    Signature(Symbol, Span),
    Annotation(Span),
    /// An expression that its context wants to be polymorphic.
    Polymorphic(Span),
    Pattern(Symbol, Span),
    /// The method of an instance, whose type is the class's.
    Method(Symbol, Span),
    Instance(Span),
    Class(Span),
    Inferred(Symbol, Span),
}

pub type MetaSet = IndexSet<MetaId, FxBuildHasher>;

impl Default for Store {
    fn default() -> Store {
        let top = Scope {
            parent: None,
            level: 0,
            binder: Binder::Module,
            refinements: Vec::new(),
            touchable_level: 0,
            specified: Vec::new(),
            is_generalized: false,
        };
        Store {
            metas: Vec::new(),
            rigids: Vec::new(),
            scopes: vec![top],
            has_refinements: false,
            progress: 0,
            meter: Meter::default(),
        }
    }
}

impl Store {
    pub fn meter(&self) -> &Meter {
        &self.meter
    }

    /// Counts the metas solved and the refinements learnt, so that the solver can tell when to stop.
    pub fn progress(&self) -> u64 {
        self.progress
    }

    fn scope(&self, scope: ScopeId) -> &Scope {
        &self.scopes[scope.0 as usize]
    }

    pub fn open_scope(&mut self, parent: ScopeId, binder: Binder) -> ScopeId {
        spend(2);
        let &Scope { level, touchable_level, .. } = self.scope(parent);
        self.scopes.push(Scope {
            parent: Some(parent),
            level: level + 1,
            binder,
            refinements: Vec::new(),
            touchable_level,
            specified: Vec::new(),
            is_generalized: false,
        });
        ScopeId(self.scopes.len() as u32 - 1)
    }

    pub fn level(&self, scope: ScopeId) -> u32 {
        self.scope(scope).level
    }

    pub fn binder(&self, scope: ScopeId) -> Binder {
        self.scope(scope).binder
    }

    /// Whether it is that of bindings without signatures, whose contexts are still to be inferred.
    pub fn awaits_generalization(&self, scope: ScopeId) -> bool {
        matches!(self.binder(scope), Binder::Inferred(..)) && !self.scope(scope).is_generalized
    }

    pub fn note_generalized(&mut self, scope: ScopeId) {
        self.scopes[scope.0 as usize].is_generalized = true;
    }

    pub fn specified(&self, scope: ScopeId) -> &[Type] {
        &self.scope(scope).specified
    }

    /// The scope and those around it, from the inside out.
    pub fn enclosing(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| {
            spend(1);
            self.scope(scope).parent
        })
    }

    /// Metas of a lower level are *untouchable* here: under given equalities they have no one best solution.
    pub fn touchable_level(&self, scope: ScopeId) -> u32 {
        self.scope(scope).touchable_level
    }

    /// Makes the metas from outside the scope untouchable within it.
    pub fn seal(&mut self, scope: ScopeId) {
        self.scopes[scope.0 as usize].touchable_level = self.level(scope);
    }

    /// What rigid variables, and applications of families, are known to equal in the scope.
    pub fn refinements(&self, scope: ScopeId) -> impl Iterator<Item = &(Type, Type)> {
        let scopes = self.has_refinements.then(|| self.enclosing(scope));
        scopes.into_iter().flatten().flat_map(|scope| &self.scope(scope).refinements)
    }

    /// Within the scope, `subject` reads as `meaning`, which must not contain it.
    pub fn refine(&mut self, scope: ScopeId, subject: Type, meaning: Type) {
        self.scopes[scope.0 as usize].refinements.push((subject, meaning));
        self.has_refinements = true;
        self.progress += 1;
    }

    pub fn fresh_rigid(&mut self, scope: ScopeId, name: Symbol) -> Type {
        self.rigids.push((scope, None));
        Type::new(Shape::Rigid(RigidId(self.rigids.len() as u32 - 1), name))
    }

    pub fn fresh_rigids(&mut self, scope: ScopeId, variables: &[Local], kinds: &Kinds) -> Substitution {
        let rigids: Substitution =
            variables.iter().map(|&variable| (variable, self.fresh_rigid(scope, variable.name))).collect();
        for (variable, rigid) in &rigids {
            self.set_kind(rigid, kind_in(kinds, *variable).substitute(&rigids));
            self.scopes[scope.0 as usize].specified.extend((!is_generated(*variable)).then(|| rigid.clone()));
        }
        rigids
    }

    /// Adds metas to the substitution, for those of the variables that it lacks.
    pub fn instantiate(
        &mut self,
        scope: ScopeId,
        variables: &[Local],
        kinds: &Kinds,
        found: &mut Substitution,
    ) {
        let known = found.len();
        for &variable in variables {
            if lookup(&found[..known], variable).is_none() {
                found.push((variable, self.fresh_meta(scope)));
            }
        }
        for (variable, kind) in kinds {
            if let Some(meta) = lookup(&found[known..], *variable) {
                self.set_kind(meta, kind.substitute(found));
            }
        }
    }

    /// The kind of a meta or a rigid variable, if it is known.
    pub fn kind(&self, variable: &Type) -> Option<&Type> {
        match variable.shape() {
            Shape::Meta(meta) => self.meta_kind(*meta),
            Shape::Rigid(rigid, _) => self.rigid_kind(*rigid),
            _ => None,
        }
    }

    pub fn meta_kind(&self, meta: MetaId) -> Option<&Type> {
        self.metas[meta.0 as usize].kind.as_ref()
    }

    pub fn rigid_kind(&self, rigid: RigidId) -> Option<&Type> {
        self.rigids[rigid.0 as usize].1.as_ref()
    }

    pub fn set_kind(&mut self, variable: &Type, kind: Type) {
        let kind = (!kind.is_unknown()).then_some(kind);
        match variable.shape() {
            Shape::Meta(meta) => self.metas[meta.0 as usize].kind = kind,
            Shape::Rigid(rigid, _) => self.rigids[rigid.0 as usize].1 = kind,
            _ => {}
        }
    }

    /// The unsolved metas within the kinds of other metas.
    pub fn kind_metas(&self) -> MetaSet {
        spend(self.metas.len() as u64 / 16);
        self.metas_of(self.metas.iter().filter_map(|meta| meta.kind.as_ref()))
    }

    pub fn scope_of(&self, rigid: RigidId) -> ScopeId {
        self.rigids[rigid.0 as usize].0
    }

    pub fn rigid_level(&self, rigid: RigidId) -> u32 {
        self.level(self.scope_of(rigid))
    }

    fn meta_at(&mut self, level: u32) -> Type {
        self.metas.push(Meta { level, kind: None, solution: RefCell::new(None) });
        Type::new(Shape::Meta(MetaId(self.metas.len() as u32 - 1)))
    }

    pub fn fresh_meta(&mut self, scope: ScopeId) -> Type {
        self.meta_at(self.level(scope))
    }

    /// The metas of kinds belong to no scope.
    pub fn fresh_kind(&mut self) -> Type {
        self.meta_at(u32::MAX)
    }

    pub fn meta_level(&self, meta: MetaId) -> u32 {
        self.metas[meta.0 as usize].level
    }

    /// Moves the meta out to this level, where deeper bindings cannot generalize it.
    pub fn promote(&mut self, meta: MetaId, level: u32) {
        self.metas[meta.0 as usize].level = level;
    }

    pub fn is_solved(&self, meta: MetaId) -> bool {
        self.metas[meta.0 as usize].solution.borrow().is_some()
    }

    /// Checks nothing: it is the unifier that knows whether a meta may have a solution.
    pub fn solve_meta(&mut self, meta: MetaId, solution: Type) {
        *self.metas[meta.0 as usize].solution.get_mut() = Some(solution);
        self.progress += 1;
    }

    /// The end of the chain of solutions that starts at this type, if it is a solved meta. The chain is
    /// compressed on the way back, as in union-find.
    fn solution(&self, ty: &Type, work: u64) -> Option<Type> {
        let cell = &self.metas[ty.as_meta()?.0 as usize].solution;
        let next = cell.borrow().clone()?;
        if !self.meter.spend(work) {
            return Some(Type::error());
        }
        let Some(end) = self.solution(&next, work) else { return Some(next) };
        cell.replace(Some(end.clone()));
        Some(end)
    }

    /// Follows solved metas at the root.
    pub fn resolve(&self, ty: &Type) -> Type {
        self.solution(ty, 1).unwrap_or_else(|| ty.clone())
    }

    /// Replaces every solved meta by its solution.
    pub fn zonk(&self, ty: &Type) -> Type {
        ty.rewrite(Contents::META, &mut |part| Some(self.zonk(&self.solution(part, COPYING_WORK)?)))
    }

    /// A written type as it is kept: what kind inference has left open in it is unknown.
    pub fn settle(&self, ty: &Type) -> Type {
        self.zonk(ty).rewrite(Contents::META, &mut |part| {
            (self.meta_level(part.as_meta()?) == u32::MAX).then(Type::unknown)
        })
    }

    pub fn settle_all(&self, types: &[Type]) -> Vec<Type> {
        types.iter().map(|ty| self.settle(ty)).collect()
    }

    pub fn settle_kinds(&self, kinds: &Kinds) -> Kinds {
        let settled = kinds.iter().map(|(variable, kind)| (*variable, self.settle(kind)));
        settled.filter(|(variable, kind)| is_generated(*variable) || !kind.is(known::type_kind())).collect()
    }

    /// Any type would do for a meta that is still unsolved, but it must be the same for every use.
    pub fn close(&self, ty: &Type) -> Type {
        self.zonk(ty).rewrite(Contents::META.or(Contents::RIGID), &mut |part| {
            part.is_variable().then(|| Type::tuple(Vec::new()))
        })
    }

    /// Calls `visit` on each unsolved meta and each rigid variable.
    pub fn for_each_variable(&self, ty: &Type, visit: &mut dyn FnMut(&Type)) {
        ty.visit(Contents::META.or(Contents::RIGID), &mut |part| match self.solution(part, 2) {
            Some(solution) => self.for_each_variable(&solution, visit),
            None if part.is_variable() => visit(part),
            None => {}
        });
    }

    pub fn metas_of<'t>(&self, types: impl IntoIterator<Item = &'t Type>) -> MetaSet {
        let mut metas = MetaSet::default();
        for ty in types {
            self.for_each_variable(ty, &mut |variable| metas.extend(variable.as_meta()));
        }
        metas
    }

    /// The rigid variables of the type, from left to right, with repeats.
    pub fn rigids_of(&self, ty: &Type) -> Vec<RigidId> {
        let mut rigids = Vec::new();
        self.for_each_variable(ty, &mut |variable| {
            if let Shape::Rigid(rigid, _) = variable.shape() {
                rigids.push(*rigid);
            }
        });
        rigids
    }
}
