//! Evidence: for each class constraint that is wanted or given, how its dictionary is made.
//!
//! Inference refers to a dictionary by an [`EvidenceId`] before anything is known of it. The solver fills
//! in the [`Proof`], and elaboration turns that into code.

use dashu_int::UBig;
use gmc_enriched::Local;
use gmc_source::Global;
use gmc_source::work::spend;
use rustc_hash::FxHashMap;

use crate::store::{ScopeId, Store};
use crate::ty::Type;

#[derive(Default)]
pub struct Evidence {
    entries: Vec<Entry>,
    /// The givens that each scope adds, each with its class if that is known.
    givens: FxHashMap<ScopeId, Vec<(Option<Global>, EvidenceId)>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct EvidenceId(u32);

struct Entry {
    predicate: Type,
    proof: Proof,
    /// The constraint whose proof needs this one.
    parent: Option<EvidenceId>,
    recursive_name: Option<Local>,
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
    Natural(UBig),
    Text(&'static str),
    Character(char),
    TypeConstructor(Global),
    /// That of `HasField`, by this selector.
    Field(Global),
    /// That of a quantified constraint: a function of the dictionaries of its context.
    Function(Vec<Local>, EvidenceId),
    Application(EvidenceId, Vec<EvidenceId>),
}

impl Evidence {
    fn entry(&self, id: EvidenceId) -> &Entry {
        &self.entries[id.0 as usize]
    }

    /// A constraint that has yet to be proved, perhaps as a premise of `parent`.
    pub fn add(&mut self, predicate: Type, parent: Option<EvidenceId>) -> EvidenceId {
        spend(2);
        self.entries.push(Entry { predicate, proof: Proof::Unknown, parent, recursive_name: None });
        EvidenceId(self.entries.len() as u32 - 1)
    }

    pub fn add_given(
        &mut self,
        scope: ScopeId,
        class: Option<Global>,
        predicate: Type,
        proof: Proof,
    ) -> EvidenceId {
        let id = self.add(predicate, None);
        self.set_proof(id, proof);
        self.givens.entry(scope).or_default().push((class, id));
        id
    }

    /// The givens of this class that hold in a scope, innermost first. Those of no class are constraints
    /// such as `c a` and `F a`.
    pub fn givens(
        &self,
        store: &Store,
        scope: ScopeId,
        class: Option<Global>,
    ) -> impl Iterator<Item = EvidenceId> {
        let scopes = store.enclosing(scope).filter_map(|scope| self.givens.get(&scope));
        scopes.flat_map(move |givens| {
            spend(givens.len() as u64 / 8);
            givens.iter().filter(move |(own, _)| *own == class).map(|&(_, id)| id)
        })
    }

    /// The givens of this class that the scope itself adds.
    pub fn own_givens(&self, scope: ScopeId, class: Global) -> impl Iterator<Item = EvidenceId> {
        let givens = self.givens.get(&scope).map_or(&[][..], Vec::as_slice);
        spend(givens.len() as u64 / 8);
        givens.iter().filter(move |(own, _)| *own == Some(class)).map(|&(_, id)| id)
    }

    /// The givens that are passed in where the scope opens, without those that follow from them.
    pub fn parameters_of(&self, scope: ScopeId) -> impl Iterator<Item = (&Type, Local)> {
        let givens = self.givens.get(&scope).into_iter().flatten().map(|&(_, id)| id);
        givens.filter_map(|id| Some((self.predicate(id), self.parameter(id)?)))
    }

    pub fn predicate(&self, id: EvidenceId) -> &Type {
        &self.entry(id).predicate
    }

    pub fn proof(&self, id: EvidenceId) -> &Proof {
        &self.entry(id).proof
    }

    pub fn set_proof(&mut self, id: EvidenceId, proof: Proof) {
        self.entries[id.0 as usize].proof = proof;
    }

    /// The name by which the dictionary refers to itself, if it does.
    pub fn recursive_name(&self, id: EvidenceId) -> Option<Local> {
        self.entry(id).recursive_name
    }

    pub fn make_recursive(&mut self, id: EvidenceId, name: impl FnOnce() -> Local) -> Local {
        *self.entries[id.0 as usize].recursive_name.get_or_insert_with(name)
    }

    /// The constraints that this one is wanted for, from the nearest to the one that the program asked for.
    pub fn ancestors(&self, id: EvidenceId) -> impl Iterator<Item = EvidenceId> {
        std::iter::successors(self.entry(id).parent, |&ancestor| self.entry(ancestor).parent)
    }

    pub fn root(&self, id: EvidenceId) -> EvidenceId {
        self.ancestors(id).last().unwrap_or(id)
    }

    /// The evidence that this is merely another name for.
    pub fn canonical(&self, mut id: EvidenceId) -> EvidenceId {
        while let Proof::Same(other) = self.proof(id) {
            spend(1);
            id = *other;
        }
        id
    }

    /// The variables that hold these given dictionaries.
    pub fn parameters(&self, givens: &[EvidenceId]) -> Vec<Local> {
        spend(givens.len() as u64);
        givens.iter().filter_map(|&given| self.parameter(given)).collect()
    }

    fn parameter(&self, given: EvidenceId) -> Option<Local> {
        if let Proof::Parameter(local, _) = self.proof(given) { Some(*local) } else { None }
    }
}
