//! Dependency analysis: sorts definitions into the smallest recursive groups, each after those it uses.
//!
//! ```text
//! letrec a = b + 1, b = 2, xs = a : xs in e   ⇒   let b = 2 in let a = b + 1 in letrec xs = a : xs in e
//! ```

use gmc_source::work::spend;
use petgraph::algo::TarjanScc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::{Definition, Expr, Var};

/// A strongly connected component of a dependency graph.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Component {
    /// In ascending order.
    pub members: Vec<usize>,
    /// Whether there is a cycle. If not, there is one member.
    pub recursive: bool,
}

/// The components of the graph in which node `n` uses the nodes `uses[n]`, each after those it uses.
pub fn components(uses: &[Vec<usize>]) -> Vec<Component> {
    spend(uses.iter().map(|used| 1 + used.len() as u64).sum());
    let mut graph = DiGraph::<(), ()>::with_capacity(uses.len(), 0);
    for used in uses {
        graph.reserve_edges(used.len());
        graph.add_node(());
    }
    for (user, used) in uses.iter().enumerate() {
        // The graph yields the newest edge first.
        for &used in used.iter().rev() {
            graph.add_edge(NodeIndex::new(user), NodeIndex::new(used), ());
        }
    }
    let mut found = Vec::new();
    TarjanScc::new().run(&graph, |nodes| {
        let mut members: Vec<usize> = nodes.iter().map(|node| node.index()).collect();
        members.sort_unstable();
        let recursive = members.len() > 1 || uses[members[0]].contains(&members[0]);
        found.push(Component { members, recursive });
    });
    found
}

/// The components of the definitions, by index. Globals that are not among them are ignored.
pub fn definition_components(definitions: &[Definition]) -> Vec<Component> {
    let index: FxHashMap<_, _> = definitions.iter().map(|definition| definition.name).zip(0..).collect();
    let uses = definitions.iter().map(|definition| {
        let mut used = Vec::new();
        definition.body.for_each_global(&mut |global| used.extend(index.get(&global)));
        used
    });
    components(&uses.collect::<Vec<_>>())
}

/// `letrec bindings in body` as nested lets and minimal letrecs.
pub fn split_letrec(mut bindings: Vec<(Var, Expr)>, body: Expr) -> Expr {
    let index: FxHashMap<_, _> = bindings.iter().map(|(variable, _)| *variable).zip(0..).collect();
    let uses = bindings.iter().map(|(_, value)| {
        let mut used = Vec::new();
        value.walk(&mut |expr| {
            if let Expr::Var(variable) = expr {
                used.extend(index.get(variable));
            }
        });
        used
    });
    components(&uses.collect::<Vec<_>>()).into_iter().rev().fold(
        body,
        |body, Component { members, recursive }| {
            let group = members.into_iter().map(|member| (bindings[member].0, bindings[member].1.take()));
            if recursive {
                Expr::letrec(group.collect(), body)
            } else {
                group.fold(body, |body, (variable, value)| Expr::bind(variable, value, body))
            }
        },
    )
}
