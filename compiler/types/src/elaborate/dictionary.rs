//! From evidence to the expressions that build dictionaries.

use gmc_enriched::{Binding, Constructor, Expr, Literal, Pattern};
use gmc_names::known;
use gmc_source::Global;
use gmc_source::work::spend;

use super::Elaborator;
use crate::code::{selector, string};
use crate::entity::{dictionary_constructor, member, superclass_member};
use crate::evidence::{EvidenceId, Proof};

impl Elaborator<'_> {
    /// The method of the class that the evidence is for.
    pub(super) fn method(&self, method: Global, evidence: EvidenceId) -> Expr {
        let evidence = self.evidence.canonical(evidence);
        match self.evidence.proof(evidence).clone() {
            Proof::Instance(instance, premises) if self.evidence.recursive_name(evidence).is_none() => {
                Expr::Global(member(instance, &method.name)).apply(self.dictionaries(&premises))
            }
            _ => Expr::Global(method).apply([self.build_dictionary(evidence)]),
        }
    }

    fn dictionaries(&self, evidence: &[EvidenceId]) -> Vec<Expr> {
        evidence.iter().map(|&evidence| self.build_dictionary(evidence)).collect()
    }

    pub(super) fn build_dictionary(&self, evidence: EvidenceId) -> Expr {
        spend(2);
        let dictionary = match self.evidence.proof(evidence).clone() {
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
                selector(self.supply, &Constructor::tuple(size), position).apply([self.build_dictionary(of)])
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
        match self.evidence.recursive_name(evidence) {
            Some(name) => Expr::Letrec(vec![Binding::simple(name, dictionary)], Box::new(Expr::Local(name))),
            None => dictionary,
        }
    }

    /// The dictionary of `Typeable`, whose one method ignores its proxy.
    fn typeable(&self, representation: Expr) -> Expr {
        let class = dictionary_constructor(known::typeable_class(), 1);
        Expr::Constructor(class).apply([Expr::lambda(vec![Pattern::Wildcard], representation)])
    }

    fn type_representation(&self, evidence: EvidenceId) -> Expr {
        let proxy = Expr::Constructor(Constructor::unit());
        Expr::Global(known::type_representation()).apply([self.build_dictionary(evidence), proxy])
    }
}
