//! The state of the checker: metas, rigid variables, and the tree of scopes that they live in.
//!
//! A scope is opened wherever types become rigid or constraints become known: under a signature, a
//! pattern on an existential or GADT constructor, or a binding to be generalized. Its depth is its
//! *level*. A meta may only be solved by a type whose rigid variables are no deeper than itself, and the
//! metas still deeper than a binding's surroundings are those that it can be generalized over.

use std::cell::{Cell, RefCell};

use gmc_enriched::{Definition, Expr, Local, Role};
use gmc_names::resolved::{self, Name, Options};
use gmc_source::{Diagnostic, Global, Sources, Span, Symbol};
use rustc_hash::FxHashMap;

use crate::coverage::Coverage;
use crate::elaborate::{Abstraction, AbstractionId, Hole};
use crate::interface::{Entities, Environment};
use crate::limit::Meter;
use crate::solve::{Cause, Evidence, EvidenceId, Given, Origin, Wanted};
use crate::ty::{MetaId, RigidId, Scheme, Shape, Substitution, Type};

pub struct Checker<'a> {
    pub module: gmc_source::ModuleId,
    pub options: Options,
    pub sources: &'a Sources,
    pub entities: Entities<'a>,
    pub diagnostics: Vec<Diagnostic>,
    pub definitions: Vec<Definition>,
    next_local: u32,

    pub metas: Vec<Meta>,
    /// The scope that each rigid variable belongs to.
    pub rigids: Vec<ScopeId>,
    scopes: Vec<Scope>,
    pub scope: ScopeId,
    /// Whether any scope has refinements.
    pub has_refinements: bool,
    /// Counts the metas solved and the equalities learnt, so that the solver can tell when to stop.
    pub progress: u64,
    /// How deeply reductions of type families are nested.
    pub reduction_depth: Cell<u32>,
    /// The families among the refinements whose arguments are being compared.
    pub comparing: RefCell<Vec<Type>>,
    pub meter: Meter,

    pub variables: FxHashMap<Name, Variable>,
    pub type_variables: FxHashMap<Local, TypeVariable>,
    /// The metas that stand for the variables written in kinds.
    pub kind_variables: FxHashMap<Local, Type>,
    /// The variables of the pattern binding being checked, with the types that they have been given.
    pub awaited: FxHashMap<Name, (Local, Type)>,
    /// The least [`Variable::open_level`] among the variables that the current binding has used.
    pub outermost_open: u32,
    pub main: Option<Name>,
    /// Whether the code being checked was written by the compiler.
    pub in_derived_code: bool,

    pub wanted: Vec<Wanted>,
    pub evidence: Vec<Evidence>,
    /// Given equalities that cannot be used until more is known of their metas.
    pub unsettled: Vec<(ScopeId, Type, Type)>,
    /// Set when all else has failed: metas are then solved even from under given equalities.
    pub guessing: bool,

    pub holes: Vec<Hole>,
    pub abstractions: Vec<Abstraction>,
    /// The type that a variable of a specialized binding always stands for.
    pub specialized_types: FxHashMap<RigidId, Type>,
    /// The typed holes that the program itself contains.
    pub typed_holes: Vec<(Span, Type)>,
    /// The wildcards in types that have to be written in full.
    pub wildcards: Vec<(Span, Type)>,
    /// Present if warnings are wanted.
    pub coverage: Option<Coverage>,
}

pub struct Meta {
    pub level: u32,
    pub solution: Option<Type>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ScopeId(u32);

impl ScopeId {
    pub const TOP: ScopeId = ScopeId(0);
}

pub struct Scope {
    pub parent: Option<ScopeId>,
    pub level: u32,
    pub binder: Binder,
    pub givens: Vec<Given>,
    /// What rigid variables, and applications of families, are known to equal here.
    pub refinements: Vec<(Type, Type)>,
    /// Metas of a lower level are untouchable: under given equalities they have no one best solution.
    pub touchable_level: u32,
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

#[derive(Clone)]
pub struct Variable {
    pub ty: Type,
    /// Its binding group, while that is being inferred.
    pub group: Option<AbstractionId>,
    /// The level at which it was bound, or [`Variable::CLOSED`] if it could as well be top-level.
    pub open_level: u32,
}

impl Variable {
    pub const CLOSED: u32 = u32::MAX;
}

pub struct TypeVariable {
    pub kind: Type,
    /// Bound, until the scope of the variable is entered.
    pub ty: Type,
}

impl<'a> Checker<'a> {
    pub fn new(module: &resolved::Module, environment: &'a Environment, sources: &'a Sources) -> Checker<'a> {
        Checker {
            module: module.name,
            options: module.options,
            sources,
            entities: Entities::new(environment),
            diagnostics: Vec::new(),
            definitions: Vec::new(),
            next_local: module.locals,
            metas: Vec::new(),
            rigids: Vec::new(),
            scopes: vec![Scope::new(None, 0, Binder::Module)],
            scope: ScopeId::TOP,
            has_refinements: false,
            progress: 0,
            reduction_depth: Cell::new(0),
            comparing: RefCell::default(),
            meter: Meter::default(),
            variables: FxHashMap::default(),
            type_variables: FxHashMap::default(),
            kind_variables: FxHashMap::default(),
            awaited: FxHashMap::default(),
            outermost_open: Variable::CLOSED,
            main: module.main.map(|(name, _)| Name::Global(name)),
            in_derived_code: false,
            wanted: Vec::new(),
            evidence: Vec::new(),
            unsettled: Vec::new(),
            guessing: false,
            holes: Vec::new(),
            abstractions: Vec::new(),
            specialized_types: FxHashMap::default(),
            typed_holes: Vec::new(),
            wildcards: Vec::new(),
            coverage: None,
        }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    pub fn define(&mut self, name: Global, body: Expr, role: Role) {
        self.definitions.push(Definition { name, body, role });
    }

    pub fn fresh_local(&mut self, name: Symbol) -> Local {
        self.next_local += 1;
        Local { name, id: self.next_local - 1 }
    }

    pub fn level(&self) -> u32 {
        self[self.scope].level
    }

    pub fn meta_at(&mut self, level: u32) -> Type {
        self.metas.push(Meta { level, solution: None });
        Type::new(Shape::Meta(MetaId(self.metas.len() as u32 - 1)))
    }

    pub fn fresh_meta(&mut self) -> Type {
        self.meta_at(self.level())
    }

    pub fn fresh_metas(&mut self, variables: &[Local]) -> Substitution {
        variables.iter().map(|&variable| (variable, self.fresh_meta())).collect()
    }

    pub fn fresh_rigid(&mut self, name: Symbol) -> Type {
        self.rigids.push(self.scope);
        Type::new(Shape::Rigid(RigidId(self.rigids.len() as u32 - 1), name))
    }

    pub fn home(&self, rigid: RigidId) -> &Scope {
        &self[self.rigids[rigid.0 as usize]]
    }

    /// Enters a new scope within the current one. To leave it, set `self.scope` back.
    pub fn open_scope(&mut self, binder: Binder) {
        let parent = &self[self.scope];
        let scope = Scope {
            touchable_level: parent.touchable_level,
            ..Scope::new(Some(self.scope), parent.level + 1, binder)
        };
        self.scopes.push(scope);
        self.scope = ScopeId(self.scopes.len() as u32 - 1);
    }

    /// Runs `action`, then leaves whatever scopes it has entered.
    pub fn scoped<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        self.within(self.scope, action)
    }

    pub fn within<T>(&mut self, scope: ScopeId, action: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let result = action(self);
        self.scope = outer;
        result
    }

    /// The scope and those around it, from the inside out.
    pub fn enclosing(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&scope| self[scope].parent)
    }

    /// Opens a scope in which the scheme's variables are rigid and its context is given.
    pub fn assume(&mut self, variables: &[Local], context: &[Type], binder: Binder) -> Assumed {
        self.open_scope(binder);
        let rigids: Substitution =
            variables.iter().map(|&bound| (bound, self.fresh_rigid(bound.name))).collect();
        let dictionaries = context.iter().map(|predicate| self.give(predicate.substitute(&rigids))).collect();
        Assumed { rigids, dictionaries }
    }

    /// Lets the types written in the current scope refer to these variables.
    pub fn bring_into_scope(&mut self, variables: &Substitution) {
        for (variable, ty) in variables {
            self.type_variables.entry(*variable).and_modify(|variable| variable.ty = ty.clone());
        }
    }

    /// Strips the outer quantifiers of a type that a value must have. Gives the rest of the type, and
    /// the dictionaries that the value takes.
    pub fn skolemize(&mut self, ty: &Type, binder: Binder) -> (Type, Vec<EvidenceId>) {
        let (mut ty, mut dictionaries) = (ty.clone(), Vec::new());
        // Only the variables that a signature itself quantifies scope over its definition.
        let mut is_written =
            matches!((binder, ty.shape()), (Binder::Signature(..) | Binder::Annotation(_), Shape::Forall(_)));
        while let Shape::Forall(Scheme { variables, context, body }) = self.view(&ty).shape() {
            let assumed = self.assume(variables, context, binder);
            if std::mem::take(&mut is_written) {
                self.bring_into_scope(&assumed.rigids);
            }
            ty = body.substitute(&assumed.rigids);
            dictionaries.extend(assumed.dictionaries);
        }
        (ty, dictionaries)
    }

    /// Replaces the outer quantifiers of `value`'s type by metas, and passes it its dictionaries.
    pub fn instantiate(&mut self, mut value: Expr, mut ty: Type, span: Span) -> (Expr, Type) {
        while let Shape::Forall(scheme) = self.view(&ty).shape() {
            let metas = self.fresh_metas(&scheme.variables);
            value = value.apply(self.want_all(&scheme.context, &metas, span));
            ty = scheme.body.substitute(&metas);
        }
        (value, ty)
    }

    /// The dictionaries for the context of whatever is used at `span`.
    pub fn want_all(&mut self, context: &[Type], substitution: &Substitution, span: Span) -> Vec<Expr> {
        let mut dictionary = |predicate: &Type| {
            let evidence = self.want(predicate.substitute(substitution), Origin::new(span, Cause::Use));
            self.dictionary(evidence)
        };
        context.iter().map(&mut dictionary).collect()
    }
}

pub struct Assumed {
    pub rigids: Substitution,
    pub dictionaries: Vec<EvidenceId>,
}

impl Scope {
    fn new(parent: Option<ScopeId>, level: u32, binder: Binder) -> Scope {
        let (givens, refinements) = Default::default();
        Scope { parent, level, binder, givens, refinements, touchable_level: 0 }
    }
}

/// Lets the checker be indexed by the ids of one of its tables.
macro_rules! table {
    ($field:ident: $id:ty => $entry:ty) => {
        impl std::ops::Index<$id> for Checker<'_> {
            type Output = $entry;

            fn index(&self, id: $id) -> &$entry {
                &self.$field[id.0 as usize]
            }
        }

        impl std::ops::IndexMut<$id> for Checker<'_> {
            fn index_mut(&mut self, id: $id) -> &mut $entry {
                &mut self.$field[id.0 as usize]
            }
        }
    };
}

table!(scopes: ScopeId => Scope);
table!(metas: MetaId => Meta);
table!(evidence: EvidenceId => Evidence);
table!(abstractions: AbstractionId => Abstraction);
