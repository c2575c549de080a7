//! A small world for the tests of the unifier and the solver, in which types are written as text.
//!
//! `?a` is a meta, a small letter is a rigid variable (or a bound one in a declaration), and any other word
//! is a constructor. A type is an application in prefix form, with parentheses around its arguments.

use std::rc::Rc;

use gmc_enriched::Local;
use gmc_names::known;
use gmc_names::resolved::TypeRole;
use gmc_source::{Global, Span};
use rustc_hash::FxHashMap;

use crate::constraint::{Constraints, Mark};
use crate::entity::{Class, Equation, Instance, TypeDefinition, TypeEntity};
use crate::evidence::{Evidence, EvidenceId, Proof};
use crate::interface::Entities;
use crate::origin::{Cause, Origin};
use crate::solve::Solver;
use crate::store::{Binder, ScopeId, Store};
use crate::ty::{Shape, Type};
use crate::unit::Supply;
use crate::view::View;

pub struct World {
    pub entities: Entities<'static>,
    pub store: Store,
    evidence: Evidence,
    constraints: Constraints,
    supply: Supply,
    variables: FxHashMap<String, Type>,
}

fn global(name: &str) -> Global {
    match name {
        "~" => known::equality(),
        "Coercible" => known::coercible_class(),
        "Num" => known::num_class(),
        "Integer" => known::integer(),
        "Double" => known::double(),
        _ => Global::new("Test", name),
    }
}

fn local(name: &str) -> Local {
    Local { name: name.into(), id: 0 }
}

fn parse(
    words: &mut dyn Iterator<Item = &str>,
    entities: &Entities,
    variable: &mut dyn FnMut(&str) -> Type,
) -> Type {
    let mut parts = Vec::new();
    while let Some(word) = words.next().filter(|&word| word != ")") {
        parts.push(match word {
            "(" => parse(words, entities, variable),
            _ if word.starts_with(|first: char| first == '?' || first.is_lowercase()) => variable(word),
            _ => Type::named(global(word)),
        });
    }
    let head = parts.remove(0);
    let is_family = |&name: &Global| {
        entities.ty(name).is_some_and(|it| matches!(it.definition, TypeDefinition::Family { .. }))
    };
    match head.name().filter(is_family) {
        Some(family) => Type::new(Shape::Family(family, parts)),
        None => head.apply_all(parts),
    }
}

fn read(text: &str, entities: &Entities, variable: &mut dyn FnMut(&str) -> Type) -> Type {
    parse(&mut text.replace('(', " ( ").replace(')', " ) ").split_whitespace(), entities, variable)
}

impl World {
    pub fn new() -> World {
        let (store, evidence, constraints, supply, variables) = Default::default();
        World {
            entities: Entities::new(Box::leak(Box::default())),
            store,
            evidence,
            constraints,
            supply,
            variables,
        }
    }

    pub fn scope(&mut self, parent: ScopeId) -> ScopeId {
        self.store.open_scope(parent, Binder::Module)
    }

    /// A variable belongs to the scope in which it is first written.
    pub fn ty(&mut self, scope: ScopeId, text: &str) -> Type {
        read(text, &self.entities, &mut |name| {
            let fresh = || {
                if name.starts_with('?') {
                    self.store.fresh_meta(scope)
                } else {
                    self.store.fresh_rigid(scope, name.into())
                }
            };
            self.variables.entry(name.to_owned()).or_insert_with(fresh).clone()
        })
    }

    pub fn show(&self, scope: ScopeId, ty: &Type) -> String {
        let view = View::new(&self.store, &self.entities, scope);
        view.show(&view.normalize(ty))
    }

    /// What a type is known to be, in a scope.
    pub fn meaning(&mut self, scope: ScopeId, text: &str) -> String {
        let ty = self.ty(scope, text);
        self.show(scope, &ty)
    }

    fn declared(&self, texts: &[&str]) -> Vec<Type> {
        texts.iter().map(|text| read(text, &self.entities, &mut |name| Type::bound(local(name)))).collect()
    }

    fn declare(&mut self, head: &str, definition: TypeDefinition) {
        let (name, parameters) = head.split_once(' ').unwrap_or((head, ""));
        let parameters = parameters.split_whitespace().map(local).collect();
        self.entities.declare_type(global(name), TypeEntity::new(Type::error(), parameters, definition));
    }

    pub fn class(&mut self, superclasses: &[&str], head: &str, dependencies: &[(usize, usize)]) {
        let dependencies = dependencies.iter().map(|&(from, to)| (vec![from], vec![to])).collect();
        let class = Class { superclasses: self.declared(superclasses), dependencies, ..Class::default() };
        self.declare(head, TypeDefinition::Class(class));
    }

    pub fn data(&mut self, head: &str, roles: &[TypeRole]) {
        self.declare(
            head,
            TypeDefinition::Data { constructors: Vec::new(), is_newtype: false, roles: roles.to_vec() },
        );
    }

    /// A closed family, from the two sides of each equation.
    pub fn family(&mut self, head: &str, equations: &[[&str; 2]]) {
        self.declare(head, TypeDefinition::Family { closed: None, injective: Vec::new() });
        let unkinded = |name: &str| (local(name), Type::unknown());
        let equation = |sides: &[&str; 2]| {
            let sides = self.declared(sides);
            let Shape::Family(_, arguments) = sides[0].shape() else {
                panic!("an equation starts with its family")
            };
            Equation::new(
                arguments.clone(),
                sides[1].clone(),
                head.split(' ').skip(1).map(unkinded).collect(),
            )
        };
        self.declare(
            head,
            TypeDefinition::Family {
                closed: Some(equations.iter().map(equation).collect()),
                injective: Vec::new(),
            },
        );
    }

    /// The instance is named after its head.
    pub fn instance(&mut self, context: &[&str], head: &str) {
        let view = View::new(&self.store, &self.entities, ScopeId::TOP);
        let (class, arguments) = view.spine(&self.declared(&[head])[0]);
        let instance = Instance {
            name: global(&head.replace([' ', '(', ')'], "")),
            variables: Vec::new(),
            kinds: Vec::new(),
            context: self.declared(context),
            class: class.name().unwrap(),
            arguments,
            overlapping: false,
            overlappable: false,
            incoherent: false,
        };
        self.entities.declare_instance(view.instance_head(&instance.arguments), Rc::new(instance));
    }

    pub fn solver(&mut self) -> Solver<'_> {
        Solver::new(&self.entities, &self.supply, &mut self.store, &mut self.evidence, &mut self.constraints)
    }

    pub fn give(&mut self, scope: ScopeId, predicate: &str) {
        let predicate = self.ty(scope, predicate);
        self.solver().give(scope, predicate);
    }

    pub fn want(&mut self, scope: ScopeId, predicate: &str) -> EvidenceId {
        let predicate = self.ty(scope, predicate);
        self.solver().want(scope, predicate, Origin::new(Span::default(), Cause::Use))
    }

    pub fn constraints(&self) -> &Constraints {
        &self.constraints
    }

    /// Solves what it can, and gives what is left.
    pub fn solve(&mut self) -> Vec<String> {
        self.solver().solve_since(Mark::START);
        let unsolved = self.constraints.unsolved().iter();
        unsolved.map(|wanted| self.show(wanted.scope, &wanted.predicate(&self.evidence))).collect()
    }

    /// The dictionary, as an expression.
    pub fn proof(&self, id: EvidenceId) -> String {
        match self.evidence.proof(self.evidence.canonical(id)) {
            Proof::Parameter(..) => "given".to_owned(),
            Proof::Circular(_) => "itself".to_owned(),
            Proof::Superclass { class, of, .. } => format!("super{}({})", class.name, self.proof(*of)),
            Proof::Instance(name, premises) => premises
                .iter()
                .fold(name.name.to_string(), |text, &premise| format!("{text}({})", self.proof(premise))),
            other => format!("{other:?}"),
        }
    }
}
