//! From evidence to the expressions that build dictionaries.

use gmc_enriched::{Binding, Constructor, Expr, Literal, Local};
use gmc_names::known;
use gmc_source::Global;
use gmc_source::work::spend;

use super::Elaborator;
use crate::code::{selector, string};
use crate::entity::{dictionary_constructor, member, superclass_member};
use crate::evidence::{EvidenceId, Proof};
use crate::store::ScopeId;
use crate::ty::{Shape, Type};
use crate::view::View;

/// How far a `TypeRep` has the kinds of the kinds within it, which could refer to each other.
const KIND_DEPTH: u32 = 3;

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
            Proof::Character(character) => Expr::Literal(Literal::Int(u32::from(character).into())),
            Proof::TypeConstructor(name) => self.type_constructor(name, KIND_DEPTH),
            Proof::Field(selector) => Expr::Constructor(dictionary_constructor(known::has_field_class(), 1))
                .apply([Expr::Global(selector)]),
            Proof::Function(parameters, body) => Expr::function(parameters, self.build_dictionary(body)),
            Proof::Application(function, arguments) => {
                self.build_dictionary(function).apply(self.dictionaries(&arguments))
            }
        };
        match self.evidence.recursive_name(evidence) {
            Some(name) => Expr::Letrec(vec![Binding::simple(name, dictionary)], Box::new(Expr::Local(name))),
            None => dictionary,
        }
    }

    /// The dictionary of `Typeable` is the `TypeRep` itself. That of a constructor holds its kind.
    fn type_constructor(&self, name: Global, depth: u32) -> Expr {
        let view = View::new(self.store, self.entities, ScopeId::TOP);
        let home = name.module.with_package();
        let (kind, names) = (view.kinding().declared(name), [&*home, name.name.as_str()]);
        let (variables, body) = match kind.shape() {
            Shape::Forall(scheme) => (&scheme.variables[..], &scheme.body),
            _ => (&[][..], &kind),
        };
        if depth == 0 || view.whnf(body).is(known::type_kind()) {
            return Expr::Global(known::plain_type()).apply(names.map(string));
        }
        let is_shown = self.entities.ty(name).is_none_or(|entity| entity.shows_kinds);
        let shown = Expr::Literal(Literal::Int(if is_shown { variables.len() as i64 } else { 0 }));
        Expr::Global(known::kinded_type())
            .apply(names.map(string))
            .apply([shown, self.kind(body, variables, depth)])
    }

    /// A variable is a constructor of no module, which is named by its position.
    fn kind(&self, kind: &Type, variables: &[Local], depth: u32) -> Expr {
        spend(2);
        let kind = View::new(self.store, self.entities, ScopeId::TOP).whnf(kind);
        let join = |function, parts: [&Type; 2]| {
            Expr::Global(function).apply(parts.map(|part| self.kind(part, variables, depth)))
        };
        match kind.shape() {
            Shape::Function(parameter, result) => join(known::function_type(), [parameter, result]),
            Shape::Apply(function, argument) => join(known::type_application(), [function, argument]),
            Shape::Constructor(name) if !kind.is_unknown() => self.type_constructor(*name, depth - 1),
            Shape::Bound(variable) => {
                let position = variables.iter().position(|it| it == variable).unwrap_or(variables.len());
                Expr::Global(known::plain_type()).apply([string(""), string(&position.to_string())])
            }
            _ => self.type_constructor(known::type_kind(), 0),
        }
    }
}
