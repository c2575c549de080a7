//! From evidence to the expressions that build dictionaries.

use gmc_enriched::{Binding, Constructor, Expr, Literal, Local, Pattern};
use gmc_names::known;

use super::string;
use crate::checker::Checker;
use crate::entity::{dictionary_constructor, superclass_member};
use crate::solve::{EvidenceId, Proof};

impl Checker<'_> {
    /// The variables that hold these given dictionaries.
    pub fn parameters(&self, givens: &[EvidenceId]) -> Vec<Local> {
        let parameter = |&given: &EvidenceId| {
            if let Proof::Parameter(local, _) = self[given].proof { Some(local) } else { None }
        };
        givens.iter().filter_map(parameter).collect()
    }

    /// The evidence that this is merely another name for.
    pub(super) fn canonical(&self, mut evidence: EvidenceId) -> EvidenceId {
        while let Proof::Same(other) = self[evidence].proof {
            evidence = other;
        }
        evidence
    }

    pub(super) fn dictionaries(&mut self, evidence: &[EvidenceId]) -> Vec<Expr> {
        evidence.iter().map(|&evidence| self.build_dictionary(evidence)).collect()
    }

    pub(super) fn build_dictionary(&mut self, evidence: EvidenceId) -> Expr {
        let dictionary = match self[evidence].proof.clone() {
            Proof::Unknown | Proof::Trivial => Expr::Constructor(Constructor::unit()),
            Proof::Parameter(local, _) | Proof::Circular(local) => Expr::Local(local),
            Proof::Same(other) => self.build_dictionary(other),
            Proof::Instance(instance, premises) => Expr::Global(instance).apply(self.dictionaries(&premises)),
            Proof::Superclass { class, position, of } => {
                Expr::Global(superclass_member(class, position)).apply([self.build_dictionary(of)])
            }
            Proof::Tuple(components) => {
                Expr::Constructor(Constructor::tuple(components.len())).apply(self.dictionaries(&components))
            }
            Proof::Component { size, position, of } => {
                self.selector(&Constructor::tuple(size), position).apply([self.build_dictionary(of)])
            }
            Proof::Natural(number) => Expr::Literal(Literal::Integer(number.into())),
            Proof::Text(text) => string(text),
            Proof::TypeConstructor(name) => self.typeable(
                Expr::Global(known::type_constructor())
                    .apply([string(&name.module.with_package()), string(&name.name)]),
            ),
            Proof::TypeApplication(function, argument) => {
                let parts = [function, argument].map(|part| self.type_representation(part));
                self.typeable(Expr::Global(known::type_application()).apply(parts))
            }
        };
        match self[evidence].knot {
            Some(knot) => Expr::Letrec(vec![Binding::simple(knot, dictionary)], Box::new(Expr::Local(knot))),
            None => dictionary,
        }
    }

    /// The dictionary of `Typeable`, whose one method ignores its proxy.
    fn typeable(&self, representation: Expr) -> Expr {
        let class = dictionary_constructor(known::typeable_class(), 1);
        Expr::Constructor(class).apply([Expr::lambda(vec![Pattern::Wildcard], representation)])
    }

    fn type_representation(&mut self, evidence: EvidenceId) -> Expr {
        let proxy = Expr::Constructor(Constructor::unit());
        Expr::Global(known::type_representation()).apply([self.build_dictionary(evidence), proxy])
    }
}
