//! Given constraints. Each is taken apart as it comes in, so that a proof only has to look it up: its
//! superclasses and the components of a tuple are givens too, and an equality refines the scope.

use gmc_names::known;
use gmc_source::{Global, symbol};

use super::{Solver, quantified_class};
use crate::evidence::{EvidenceId, Proof};
use crate::store::ScopeId;
use crate::ty::{Shape, Type};
use crate::unify::Mode;

impl Solver<'_> {
    /// Makes the constraint known in the scope, through a new dictionary parameter.
    pub fn give(&mut self, scope: ScopeId, predicate: Type) -> EvidenceId {
        let parameter = Proof::Parameter(self.supply.fresh(symbol!("dictionary")), scope);
        self.give_with(scope, predicate, parameter)
    }

    fn give_with(&mut self, scope: ScopeId, predicate: Type, proof: Proof) -> EvidenceId {
        let (head, arguments) = self.view(scope).spine(&predicate);
        let class = matches!(head.shape(), Shape::Forall(_)).then(quantified_class).or(head.name());
        let of = self.evidence.add_given(scope, class, predicate, proof);
        let Some(class) = head.name() else { return of };
        if let (true, [left, right]) = (class == known::equality(), arguments.as_slice()) {
            self.give_equality(scope, left, right);
        } else if let Some(size) = known::tuple_size(class) {
            for (position, component) in arguments.into_iter().enumerate() {
                self.give_with(scope, component, Proof::Component { size, position, of });
            }
        } else {
            let view = self.view(scope);
            let superclasses = view.superclasses_after(&self.classes_above(of), class, &arguments);
            // Equalities come first. One that a later superclass repeats about other types is then seen to
            // hold already, where the other way round the two could rewrite a type to itself.
            let mut superclasses: Vec<(usize, Type)> = superclasses.into_iter().enumerate().collect();
            superclasses.sort_by_key(|(_, superclass)| view.head_name(superclass) != Some(known::equality()));
            for (position, superclass) in superclasses {
                self.give_with(scope, superclass, Proof::Superclass { class, position, of });
            }
        }
        of
    }

    /// The classes of the givens that this one has been selected from.
    fn classes_above(&self, given: EvidenceId) -> Vec<Global> {
        let source = |proof: &&Proof| match **proof {
            Proof::Superclass { of, .. } | Proof::Component { of, .. } => Some(self.evidence.proof(of)),
            _ => None,
        };
        let class =
            |proof: &Proof| if let Proof::Superclass { class, .. } = *proof { Some(class) } else { None };
        std::iter::successors(Some(self.evidence.proof(given)), source).filter_map(class).collect()
    }

    pub fn give_equality(&mut self, scope: ScopeId, left: &Type, right: &Type) {
        let before = self.store.progress();
        let deferred = self.unifier(scope, Mode::Principal).assume_equal(left, right);
        self.constraints.defer_givens(scope, deferred);
        if self.store.progress() != before {
            self.revisit_givens(scope);
        }
    }

    pub(super) fn retry_deferred_givens(&mut self) {
        for (scope, left, right) in self.constraints.take_deferred_givens() {
            self.give_equality(scope, &left, &right);
        }
    }

    /// A new refinement may reveal the class of a given that is a variable or a family, as in `All c ts`.
    fn revisit_givens(&mut self, scope: ScopeId) {
        let classless: Vec<EvidenceId> = self.givens(scope, None).collect();
        for given in classless {
            let predicate = self.evidence.predicate(given).clone();
            let class = self.view(scope).head_name(&predicate);
            let is_repeat = |other| matches!(self.evidence.proof(other), Proof::Same(of) if *of == given);
            if class.is_some() && !self.givens(scope, class).any(is_repeat) {
                self.give_with(scope, predicate, Proof::Same(given));
            }
        }
    }
}
