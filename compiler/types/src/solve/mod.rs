//! The constraint solver.
//!
//! Inference leaves *wanted* constraints, each with the scope that it arose in. The solver discharges
//! them from the *givens* of that scope and from instances, and records how as evidence, which
//! elaboration turns into dictionaries. The design follows Vytiniotis, Peyton Jones, Schrijvers and
//! Sulzmann, *OutsideIn(X)*.
//!
//! ```text
//! given d : Ord a      wanted Eq [a]      evidence Eq$[] (Ord$1 d)
//! ```

mod built_in;
mod defaulting;
mod generalize;
mod improve;
mod instance;
mod origin;

pub use built_in::is_built_in;
pub use generalize::Quantification;
use gmc_enriched::Local;
use gmc_names::known;
use gmc_source::{Global, symbol};
pub use improve::select;
pub use instance::Lookup;
pub use origin::{Cause, Expected, Origin, Why};

use crate::checker::{Checker, ScopeId};
use crate::limit::SUPERCLASS_WORK;
use crate::ty::{Contents, Type, assign, substitute_all};
use crate::view::{Fit, MAX_REDUCTION_DEPTH};

#[derive(Clone)]
pub struct Wanted {
    pub goal: Goal,
    pub scope: ScopeId,
    pub origin: Origin,
}

#[derive(Clone)]
pub enum Goal {
    Holds(EvidenceId),
    Equal(Type, Type),
}

pub struct Given {
    pub class: Option<Global>,
    pub evidence: EvidenceId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct EvidenceId(pub u32);

pub struct Evidence {
    pub predicate: Type,
    pub proof: Proof,
    /// The constraint whose proof needs this one.
    pub parent: Option<EvidenceId>,
    /// The name by which its proof refers to itself, if it does.
    pub knot: Option<Local>,
}

#[derive(Debug, Clone)]
pub enum Proof {
    Unknown,
    /// The dictionary is passed in, or stored in a constructor, where this scope opens.
    Parameter(Local, ScopeId),
    Same(EvidenceId),
    /// That of a constraint which is being proved by way of this one.
    Circular(Local),
    Instance(Global, Vec<EvidenceId>),
    Superclass {
        class: Global,
        position: usize,
        of: EvidenceId,
    },
    Tuple(Vec<EvidenceId>),
    Component {
        size: usize,
        position: usize,
        of: EvidenceId,
    },
    /// Nothing is needed at run time.
    Trivial,
    Natural(u64),
    Text(&'static str),
    TypeConstructor(Global),
    TypeApplication(EvidenceId, EvidenceId),
}

impl Checker<'_> {
    fn new_evidence(&mut self, predicate: Type, proof: Proof, parent: Option<EvidenceId>) -> EvidenceId {
        self.evidence.push(Evidence { predicate, proof, parent, knot: None });
        EvidenceId(self.evidence.len() as u32 - 1)
    }

    pub fn want(&mut self, predicate: Type, origin: Origin) -> EvidenceId {
        let evidence = self.new_evidence(predicate, Proof::Unknown, None);
        self.wanted.push(Wanted { goal: Goal::Holds(evidence), scope: self.scope, origin });
        evidence
    }

    /// Makes the constraint known in the current scope, through a new dictionary parameter.
    pub fn give(&mut self, predicate: Type) -> EvidenceId {
        let parameter = Proof::Parameter(self.fresh_local(symbol!("dictionary")), self.scope);
        self.give_with(predicate, parameter)
    }

    fn give_with(&mut self, predicate: Type, proof: Proof) -> EvidenceId {
        let (head, arguments) = self.spine(&predicate);
        let (of, scope) = (self.new_evidence(predicate, proof, None), self.scope);
        self[scope].givens.push(Given { class: head.name(), evidence: of });
        let Some(class) = head.name() else { return of };
        if let (true, [left, right]) = (class == known::equality(), arguments.as_slice()) {
            self.give_equality(left, right);
        } else if let Some(size) = known::tuple_size(class) {
            for (position, component) in arguments.into_iter().enumerate() {
                self.give_with(component, Proof::Component { size, position, of });
            }
        } else {
            for (position, superclass) in self.superclasses(class, &arguments).into_iter().enumerate() {
                self.give_with(superclass, Proof::Superclass { class, position, of });
            }
        }
        of
    }

    /// A new refinement may reveal the class of a given that is a variable or a family, as in `All c ts`.
    pub fn revisit_givens(&mut self) {
        let is_revealed = |&given: &EvidenceId| self.head_name(&self[given].predicate).is_some();
        let revealed: Vec<EvidenceId> = self.givens(None).filter(is_revealed).collect();
        for given in revealed {
            let is_repeat = |other: EvidenceId| matches!(self[other].proof, Proof::Same(of) if of == given);
            let predicate = self[given].predicate.clone();
            if !self.givens(self.head_name(&predicate)).any(is_repeat) {
                self.give_with(predicate, Proof::Same(given));
            }
        }
    }

    pub fn superclasses(&self, class: Global, arguments: &[Type]) -> Vec<Type> {
        let Some(entity) = self.entities.ty(class) else { return Vec::new() };
        let superclasses = entity.class().map_or(&[][..], |class| &class.superclasses);
        // Through a type family, a class can have superclasses without end.
        if superclasses.iter().any(|ty| ty.contains(Contents::FAMILY)) && !self.meter.spend(SUPERCLASS_WORK) {
            return Vec::new();
        }
        substitute_all(superclasses, &assign(&entity.parameters, arguments))
    }

    /// The constraint, and all that follows from it through superclasses.
    pub fn consequences(&self, predicate: &Type) -> Vec<Type> {
        let (head, arguments) = self.spine(predicate);
        let superclasses = head.name().map(|class| self.superclasses(class, &arguments)).unwrap_or_default();
        let inherited = superclasses.iter().flat_map(|superclass| self.consequences(superclass));
        std::iter::once(predicate.clone()).chain(inherited).collect()
    }

    /// The goal as a constraint.
    pub fn predicate(&self, wanted: &Wanted) -> Type {
        match &wanted.goal {
            Goal::Holds(evidence) => self[*evidence].predicate.clone(),
            Goal::Equal(left, right) => Type::equality(left.clone(), right.clone()),
        }
    }

    /// Solves what it can, and gives back the rest.
    pub fn solve(&mut self, mut pending: Vec<Wanted>) -> Vec<Wanted> {
        let outer = self.scope;
        while !pending.is_empty() {
            let before = self.progress;
            self.settle_givens();
            let mut stuck = Vec::new();
            pending.reverse();
            while let Some(wanted) = pending.pop() {
                self.scope = wanted.scope;
                self.step(wanted, &mut pending, &mut stuck);
            }
            self.improve(&stuck);
            pending = stuck;
            if self.progress == before {
                break;
            }
        }
        self.scope = outer;
        pending
    }

    /// Solves what it can of the constraints that have been wanted since this many were.
    pub fn solve_from(&mut self, first_wanted: usize) {
        let pending = self.wanted.split_off(first_wanted);
        let stuck = self.solve(pending);
        self.wanted.extend(stuck);
    }

    /// Solves as `solve` does, but takes a solution that need not be the only one.
    fn solve_by_guessing(&mut self, pending: Vec<Wanted>) -> Vec<Wanted> {
        self.guessing = true;
        let stuck = self.solve(pending);
        self.guessing = false;
        stuck
    }

    fn settle_givens(&mut self) {
        for (scope, left, right) in std::mem::take(&mut self.unsettled) {
            self.within(scope, |checker| checker.give_equality(&left, &right));
        }
    }

    fn step(&mut self, wanted: Wanted, pending: &mut Vec<Wanted>, stuck: &mut Vec<Wanted>) {
        let evidence = match &wanted.goal {
            Goal::Holds(evidence) => *evidence,
            Goal::Equal(left, right) => {
                let remaining = |(left, right)| Wanted { goal: Goal::Equal(left, right), ..wanted.clone() };
                return stuck.extend(self.unify(left, right).into_iter().map(remaining));
            }
        };
        if self.ancestors(evidence).count() >= MAX_REDUCTION_DEPTH as usize {
            // The other branches of the same search would only run away too.
            let root = self.root(evidence);
            pending.retain(|other| !matches!(other.goal, Goal::Holds(other) if self.root(other) == root));
            return self.report_runaway(&wanted, root);
        }
        let mut subgoals = Vec::new();
        match self.prove(evidence, &wanted.origin, &mut subgoals) {
            Some(proof) => self[evidence].proof = proof,
            None => return stuck.push(wanted),
        }
        pending.extend(subgoals.into_iter().rev().map(|goal| Wanted { goal, ..wanted.clone() }));
    }

    pub fn ancestors(&self, evidence: EvidenceId) -> impl Iterator<Item = EvidenceId> {
        std::iter::successors(self[evidence].parent, |&ancestor| self[ancestor].parent)
    }

    pub fn root(&self, evidence: EvidenceId) -> EvidenceId {
        self.ancestors(evidence).last().unwrap_or(evidence)
    }

    fn subgoal(&mut self, parent: EvidenceId, predicate: Type, subgoals: &mut Vec<Goal>) -> EvidenceId {
        let evidence = self.new_evidence(predicate, Proof::Unknown, Some(parent));
        subgoals.push(Goal::Holds(evidence));
        evidence
    }

    fn prove(&mut self, evidence: EvidenceId, origin: &Origin, subgoals: &mut Vec<Goal>) -> Option<Proof> {
        let predicate = self[evidence].predicate.clone();
        let (head, arguments) = self.spine(&predicate);
        let is_root = self[evidence].parent.is_none();
        if head.is_error() || (is_root && self.is_primitive_literal(&head, &arguments, origin)) {
            return Some(Proof::Trivial);
        }
        let mut given_may_apply = false;
        for given in self.givens(head.name()).chain(self.givens(None)) {
            match self.compare(&self[given].predicate, &predicate) {
                Fit::Yes => return Some(Proof::Same(given)),
                fit => {
                    given_may_apply |= fit == Fit::IfMetas && self.head_name(&self[given].predicate).is_some()
                }
            }
        }
        let class = head.name()?;
        if let Some(proof) = self.prove_circularly(evidence) {
            return Some(proof);
        }
        if built_in::is_built_in(class) {
            return self.prove_built_in(evidence, class, &arguments, subgoals);
        }
        if given_may_apply && !self.guessing {
            return None;
        }
        let Lookup::Found(instance, mut substitution) = self.find_instance(class, &arguments) else {
            return None;
        };
        self.complete(&instance, &mut substitution);
        let context = substitute_all(&instance.context, &substitution);
        let premises = context.into_iter().map(|premise| self.subgoal(evidence, premise, subgoals));
        Some(Proof::Instance(instance.name, premises.collect()))
    }

    /// The givens of the current scope that have this class, innermost first.
    pub fn givens(&self, class: Option<Global>) -> impl Iterator<Item = EvidenceId> {
        let givens = self.enclosing(self.scope).flat_map(|scope| &self[scope].givens);
        givens.filter(move |given| given.class == class).map(|given| given.evidence)
    }

    /// A constraint that comes up again within its own proof holds, by a recursive dictionary.
    fn prove_circularly(&mut self, evidence: EvidenceId) -> Option<Proof> {
        let is_same =
            |&other: &EvidenceId| self.compare(&self[other].predicate, &self[evidence].predicate) == Fit::Yes;
        let ancestor = self.ancestors(evidence).take(instance::CYCLE_WINDOW).find(is_same)?;
        let knot = self[ancestor].knot.unwrap_or_else(|| self.fresh_local(symbol!("dictionary")));
        self[ancestor].knot = Some(knot);
        Some(Proof::Circular(knot))
    }
}
