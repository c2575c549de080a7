//! Dependency analysis, done during the walk so that nested blocks are not walked again.
//!
//! Each block of declarations is a graph. The use of a name adds an edge, in the graph of the block that
//! declares it, from whichever of that block's declarations is being resolved.

use gmc_source::Global;
use gmc_source::work::spend;
use petgraph::algo::tarjan_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::resolved::Name;

#[derive(Default)]
pub(super) struct Dependencies {
    blocks: Vec<Block>,
    owners: FxHashMap<Subject, (BlockId, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Subject {
    Value(Name),
    Type(Global),
}

#[derive(Clone, Copy)]
pub(super) struct BlockId(usize);

#[derive(Default)]
struct Block {
    current: Option<usize>,
    edges: Vec<(usize, usize)>,
}

impl Dependencies {
    pub fn open(&mut self) -> BlockId {
        self.blocks.push(Block::default());
        BlockId(self.blocks.len() - 1)
    }

    /// Makes the uses of `subject` depend on the block's declaration at `position`.
    pub fn declare(&mut self, subject: Subject, block: BlockId, position: usize) {
        self.owners.insert(subject, (block, position));
    }

    /// Says which of the block's declarations the uses that follow are in.
    pub fn enter(&mut self, block: BlockId, position: Option<usize>) {
        self.blocks[block.0].current = position;
    }

    pub fn record_use(&mut self, subject: Subject) {
        if let Some(&(block, used)) = self.owners.get(&subject) {
            let block = &mut self.blocks[block.0];
            block.edges.extend(block.current.map(|user| (user, used)));
        }
    }

    /// Ends the block, and gives the positions of each user and of what it uses.
    pub fn uses(&mut self, block: BlockId) -> Vec<(usize, usize)> {
        std::mem::take(&mut self.blocks[block.0]).edges
    }

    /// Sorts the block's declarations into strongly connected components, dependencies first.
    pub fn close<T>(&mut self, block: BlockId, declarations: Vec<T>) -> Vec<Vec<T>> {
        let edges = self.uses(block);
        spend((declarations.len() + edges.len()) as u64 * 2);
        if edges.iter().all(|(user, used)| used <= user) {
            return declarations.into_iter().map(|declaration| vec![declaration]).collect();
        }
        let mut graph = DiGraph::<Option<T>, ()>::with_capacity(declarations.len(), edges.len());
        for declaration in declarations {
            graph.add_node(Some(declaration));
        }
        graph.extend_with_edges(
            edges.into_iter().map(|(user, used)| (NodeIndex::new(user), NodeIndex::new(used))),
        );
        let components = tarjan_scc(&graph).into_iter().map(|mut component| {
            component.sort_unstable();
            component.into_iter().filter_map(|node| graph[node].take()).collect()
        });
        components.collect()
    }
}
