//! Local functions that are overloaded only by accident.
//!
//! A local `go n = … n + 1 …` is generalized over `Num`, though it is mostly used at one type. Where
//! every use passes the same dictionaries, they are put in its body, and it takes none:
//!
//! ```text
//! let go = λd n. (+) d n ‹1› in go Num$Int 0        let go = λn. Num$Int$+ n 1 in go 0
//! ```

use std::collections::BTreeMap;

use gmc_enriched::{Definition, Expr, Local};
use gmc_names::resolved::Name;
use gmc_source::work::spend;
use rustc_hash::FxHashMap;

use super::Specialization;
use crate::evidence::{Evidence, EvidenceId, Proof};
use crate::interface::Entities;
use crate::store::{ScopeId, Store};
use crate::translation::{AbstractionId, Translation};
use crate::ty::{RigidId, Shape, Type};
use crate::view::View;

/// The dictionaries that each use of a group passes.
type Uses = Vec<Vec<EvidenceId>>;

/// How often the groups are gone over. One is specialized only after those that its uses lie in.
const PASSES: usize = 3;

/// Finds the groups to specialize, and makes their dictionary parameters stand for what is passed.
pub(super) fn specialize(
    definitions: &[Definition],
    translation: &Translation,
    entities: &Entities,
    store: &Store,
    evidence: &mut Evidence,
) -> Specialization {
    let mut groups = FxHashMap::default();
    for (id, group) in translation.abstractions().filter(|(_, group)| !group.dictionaries.is_empty()) {
        for name in &group.names {
            if let Name::Local(local) = name {
                groups.insert(*local, id);
            }
        }
    }
    if groups.is_empty() {
        return Specialization::default();
    }
    let view = View::new(store, entities, ScopeId::TOP);
    let mut specializer =
        Specializer { translation, store, view, evidence, found: Specialization::default() };
    let mut uses = BTreeMap::new();
    for definition in definitions {
        specializer.collect_uses(&definition.body, &groups, &mut uses);
    }
    // A group's uses mostly lie in those after it.
    let mut pending: Vec<(AbstractionId, Uses)> = uses.into_iter().rev().collect();
    for _ in 0..PASSES {
        pending.retain(|(group, uses)| !specializer.specialize_group(*group, uses));
    }
    specializer.found
}

struct Specializer<'a> {
    translation: &'a Translation,
    store: &'a Store,
    view: View<'a>,
    evidence: &'a mut Evidence,
    found: Specialization,
}

impl Specializer<'_> {
    fn collect_uses(
        &self,
        expr: &Expr,
        groups: &FxHashMap<Local, AbstractionId>,
        uses: &mut BTreeMap<AbstractionId, Uses>,
    ) {
        spend(1);
        if let Expr::Apply(function, arguments) = expr
            && let Expr::Local(local) = **function
            && let Some(&group) = groups.get(&local)
        {
            let dictionaries = arguments.iter().take(self.translation.abstraction(group).dictionaries.len());
            let passed = dictionaries.filter_map(|argument| self.translation.as_dictionary(argument));
            uses.entry(group).or_default().push(passed.collect());
        }
        expr.for_each_child(&mut |child| self.collect_uses(child, groups, uses));
    }

    /// Tells whether it could be done.
    fn specialize_group(&mut self, id: AbstractionId, uses: &Uses) -> bool {
        let group = self.translation.abstraction(id);
        let mut outside = uses.iter().filter(|passed| !self.are_same(passed, &group.dictionaries));
        let Some(passed) = outside.next() else { return false };
        // A call stack that a use adds to is no mere evidence, so it has not been counted.
        if passed.len() != group.dictionaries.len()
            || !outside.all(|other| self.are_same(other, passed))
            || !passed.iter().all(|&evidence| self.is_available(evidence, group.scope))
        {
            return false;
        }
        for (&parameter, &argument) in group.dictionaries.iter().zip(passed) {
            self.found.types.extend(self.numeric_variable(parameter, argument));
            self.evidence.set_proof(parameter, Proof::Same(argument));
        }
        self.found.groups.insert(id);
        for name in &group.names {
            if let Name::Local(local) = name {
                self.found.dropped.insert(*local, group.dictionaries.len());
            }
        }
        true
    }

    /// The group's own type variable that a numeric dictionary is for, with the type of the one passed.
    /// One instance is for one type, so literals of the variable's type become plain ones too.
    fn numeric_variable(&self, parameter: EvidenceId, argument: EvidenceId) -> Option<(RigidId, Type)> {
        let (class, variables) = self.view.spine(self.evidence.predicate(parameter));
        let ([variable], [ty]) = (&variables[..], &self.view.spine(self.evidence.predicate(argument)).1[..])
        else {
            return None;
        };
        let &Shape::Rigid(rigid, _) = self.view.whnf(variable).shape() else { return None };
        let is_own = matches!(self.evidence.proof(parameter), Proof::Parameter(_, scope) if *scope == self.store.scope_of(rigid));
        (is_own && self.view.is_numeric_class(class.name()?)).then(|| (rigid, ty.clone()))
    }

    fn are_same(&self, left: &[EvidenceId], right: &[EvidenceId]) -> bool {
        left.len() == right.len() && left.iter().zip(right).all(|(&left, &right)| self.is_same(left, right))
    }

    fn is_same(&self, left: EvidenceId, right: EvidenceId) -> bool {
        spend(1);
        let (left, right) = (self.evidence.canonical(left), self.evidence.canonical(right));
        match (self.evidence.proof(left), self.evidence.proof(right)) {
            (Proof::Instance(this, these), Proof::Instance(that, those)) => {
                this == that && self.are_same(these, those)
            }
            _ => left == right,
        }
    }

    /// Whether the dictionary can be built in this scope.
    fn is_available(&self, evidence: EvidenceId, scope: ScopeId) -> bool {
        match self.evidence.proof(self.evidence.canonical(evidence)) {
            Proof::Parameter(_, home) => self.store.enclosing(scope).any(|outer| outer == *home),
            Proof::Instance(_, premises) => premises.iter().all(|&premise| self.is_available(premise, scope)),
            Proof::Superclass { of, .. } => self.is_available(*of, scope),
            _ => false,
        }
    }
}
