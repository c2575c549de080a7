//! Local functions that are overloaded only by accident.
//!
//! A local `go n = … n + 1 …` is generalized over `Num`, though it is mostly used at one type. Where
//! every use passes the same dictionaries, they are put in its body, and it takes none:
//!
//! ```text
//! let go = λd n. (+) d n ‹1› in go Num$Int 0        let go = λn. Num$Int$+ n 1 in go 0
//! ```

use gmc_enriched::{Definition, Expr, Local};
use gmc_names::resolved::Name;
use rustc_hash::FxHashMap;

use super::AbstractionId;
use crate::checker::{Checker, ScopeId};
use crate::solve::{EvidenceId, Proof};
use crate::ty::Shape;

/// For each specialized variable, how many arguments its uses drop.
pub type Specialized = FxHashMap<Local, usize>;

/// The dictionaries that each use of a group passes.
type Uses = Vec<Vec<EvidenceId>>;

impl Checker<'_> {
    pub(super) fn specialize(&mut self, definitions: &[Definition]) -> Specialized {
        let mut groups = FxHashMap::default();
        for (group, id) in
            self.abstractions.iter().zip(0..).filter(|(group, _)| !group.dictionaries.is_empty())
        {
            for name in &group.names {
                if let Name::Local(local) = name {
                    groups.insert(*local, AbstractionId(id));
                }
            }
        }
        if groups.is_empty() {
            return Specialized::default();
        }
        let mut uses = vec![Uses::new(); self.abstractions.len()];
        definitions.iter().for_each(|definition| self.collect_uses(&definition.body, &groups, &mut uses));
        // A group's uses mostly lie in those after it, and settle when these do.
        let mut pending: Vec<usize> =
            (0..uses.len()).rev().filter(|&group| !uses[group].is_empty()).collect();
        for _ in 0..3 {
            pending.retain(|&group| !self.specialize_group(AbstractionId(group as u32), &uses[group]));
        }
        let specialized = groups.into_iter().filter(|&(_, group)| self[group].is_specialized);
        specialized.map(|(local, group)| (local, self[group].dictionaries.len())).collect()
    }

    fn collect_uses(&self, expr: &Expr, groups: &FxHashMap<Local, AbstractionId>, uses: &mut [Uses]) {
        if let Expr::Apply(function, arguments) = expr
            && let Expr::Local(local) = **function
            && let Some(&group) = groups.get(&local)
        {
            let dictionaries = arguments.iter().take(self[group].dictionaries.len());
            uses[group.0 as usize]
                .push(dictionaries.filter_map(|argument| self.as_dictionary(argument)).collect());
        }
        expr.for_each_child(&mut |child| self.collect_uses(child, groups, uses));
    }

    fn specialize_group(&mut self, group: AbstractionId, uses: &Uses) -> bool {
        let (own, home) = (self[group].dictionaries.clone(), self[group].home);
        let mut outside = uses.iter().filter(|passed| !self.are_same(passed, &own));
        let Some(passed) = outside.next() else { return false };
        if !outside.all(|other| self.are_same(other, passed))
            || !passed.iter().all(|&evidence| self.is_available(evidence, home))
        {
            return false;
        }
        for (&parameter, &argument) in own.iter().zip(passed) {
            // One instance is for one type, so literals of the variable's type become plain ones too.
            if let ([variable], [ty]) =
                (&self.spine(&self[parameter].predicate).1[..], &self.spine(&self[argument].predicate).1[..])
                && let Shape::Rigid(rigid, _) = self.view(variable).shape()
                && matches!(self[parameter].proof, Proof::Parameter(_, scope) if scope == self.rigids[rigid.0 as usize])
                && self.is_numeric_predicate(parameter)
            {
                self.specialized_types.insert(*rigid, ty.clone());
            }
            self[parameter].proof = Proof::Same(argument);
        }
        self[group].is_specialized = true;
        true
    }

    fn is_numeric_predicate(&self, evidence: EvidenceId) -> bool {
        self.head_name(&self[evidence].predicate).is_some_and(|class| self.is_numeric_class(class))
    }

    fn are_same(&self, left: &[EvidenceId], right: &[EvidenceId]) -> bool {
        left.len() == right.len() && left.iter().zip(right).all(|(&left, &right)| self.is_same(left, right))
    }

    fn is_same(&self, left: EvidenceId, right: EvidenceId) -> bool {
        let (left, right) = (self.canonical(left), self.canonical(right));
        match (&self[left].proof, &self[right].proof) {
            (Proof::Instance(this, these), Proof::Instance(that, those)) => {
                this == that && self.are_same(these, those)
            }
            _ => left == right,
        }
    }

    /// Whether the dictionary can be built in this scope.
    fn is_available(&self, evidence: EvidenceId, scope: ScopeId) -> bool {
        match &self[self.canonical(evidence)].proof {
            Proof::Parameter(_, home) => self.enclosing(scope).any(|outer| outer == *home),
            Proof::Instance(_, premises) => premises.iter().all(|&premise| self.is_available(premise, scope)),
            Proof::Superclass { of, .. } => self.is_available(*of, scope),
            _ => false,
        }
    }
}
