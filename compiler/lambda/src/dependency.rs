//! Dependency analysis: the strongly connected components of a set of definitions.

use gmc_source::Symbol;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::term::Term;

/// Definitions that all need one another.
pub(crate) struct Group {
    /// Their indices, in order.
    pub members: Vec<usize>,
    pub is_recursive: bool,
}

/// The groups of `count` definitions, each after those it uses. A use is a pair of user and used.
pub(crate) fn groups(count: usize, uses: impl IntoIterator<Item = (usize, usize)>) -> Vec<Group> {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Vec<NodeIndex> = (0..count).map(|_| graph.add_node(())).collect();
    graph.extend_with_edges(uses.into_iter().map(|(user, used)| (nodes[user], nodes[used])));
    let group = |component: Vec<NodeIndex>| {
        let is_recursive = component.len() > 1 || graph.contains_edge(component[0], component[0]);
        let mut members: Vec<usize> = component.into_iter().map(NodeIndex::index).collect();
        members.sort_unstable();
        Group { members, is_recursive }
    };
    petgraph::algo::tarjan_scc(&graph).into_iter().map(group).collect()
}

pub(crate) fn of_definitions(definitions: &[(Symbol, Term)]) -> Vec<Group> {
    let indices: FxHashMap<Symbol, usize> = definitions.iter().map(|(name, _)| *name).zip(0..).collect();
    let mut uses = Vec::new();
    for (user, (_, body)) in definitions.iter().enumerate() {
        body.walk(&mut |term| {
            if let Term::Global(name) = term {
                uses.extend(indices.get(name).map(|&used| (user, used)));
            }
        });
    }
    groups(definitions.len(), uses)
}
