//! The stack, the dump and the nearest part of the heap, at one step.
//!
//! Most nodes and frames do not change from one step to the next, so each is stored once, in
//! [`Tables`], and a snapshot lists indices.

use std::collections::VecDeque;

use gmachine_bytecode::GlobalId;
use indexmap::IndexSet;
use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::observe::{Frame, Item, View};
use crate::tools::describe::{Kind, describe, printable};

const MOST_NODES: usize = 40;
const MOST_FRAMES: usize = 10;
/// Of a frame's slots, and of a node's fields.
const MOST_SLOTS: usize = 12;

#[derive(Default, Serialize)]
pub(super) struct Tables {
    nodes: IndexSet<HeapNode>,
    frames: IndexSet<StackFrame>,
}

#[derive(Serialize)]
pub(super) struct Snapshot {
    /// The running supercombinator's frame, and then the dump, innermost first.
    frames: Vec<usize>,
    /// Whether the dump has more frames than these.
    deeper: bool,
    /// The nodes that the fewest pointers lead to from those frames.
    nodes: Vec<usize>,
}

#[derive(PartialEq, Eq, Hash, Serialize)]
struct HeapNode {
    id: u64,
    kind: Kind,
    label: String,
    /// The name of the CAF, if it is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    caf: Option<String>,
    slots: Vec<Slot>,
}

#[derive(PartialEq, Eq, Hash, Serialize)]
struct StackFrame {
    label: String,
    slots: Vec<Slot>,
}

/// A pointer to a node, or the text of a value that needs no box of its own.
#[derive(PartialEq, Eq, Hash, Serialize)]
#[serde(untagged)]
enum Slot {
    Pointer(u64),
    Text(String),
}

impl Snapshot {
    pub fn take(view: &View, tables: &mut Tables) -> Snapshot {
        let mut walk = Walk { view, seen: FxHashSet::default(), pending: VecDeque::new() };
        let name = |global: GlobalId| printable(&view.program()[global].name);
        let mut dump = view.dump().map(|(_, frame)| match frame {
            Frame::Code { global, at, stack } => (format!("{}:{}", name(global), at.0), stack),
            Frame::Update(thunk) => ("update".to_owned(), vec![thunk]),
            Frame::Arguments(arguments) => ("apply to".to_owned(), arguments),
            Frame::Catch(handler) => ("catch with".to_owned(), vec![handler]),
        });
        let running = (name(view.place().0), view.stack());
        let frames = ([running].into_iter().chain(dump.by_ref().take(MOST_FRAMES)))
            .map(|(label, items)| {
                tables.frames.insert_full(StackFrame { label, slots: walk.slots(&items) }).0
            })
            .collect();
        let nodes = std::iter::from_fn(|| walk.next_node()).take(MOST_NODES);
        let nodes = nodes.map(|node| tables.nodes.insert_full(node).0).collect();
        Snapshot { frames, deeper: dump.next().is_some(), nodes }
    }
}

/// A breadth-first walk of the heap.
struct Walk<'v, 'a> {
    view: &'v View<'a>,
    seen: FxHashSet<u64>,
    pending: VecDeque<(u64, Item<'a>)>,
}

impl<'a> Walk<'_, 'a> {
    fn next_node(&mut self) -> Option<HeapNode> {
        let (id, item) = self.pending.pop_front()?;
        let node = describe(self.view, item);
        let caf = self.view.global(item).map(|global| printable(&self.view.program()[global].name));
        Some(HeapNode { id, kind: node.kind, label: node.label, caf, slots: self.slots(&node.children) })
    }

    fn slots(&mut self, items: &[Item<'a>]) -> Vec<Slot> {
        let more =
            (items.len() > MOST_SLOTS).then(|| Slot::Text(format!("… {} more", items.len() - MOST_SLOTS)));
        items.iter().take(MOST_SLOTS).map(|&item| self.slot(item)).chain(more).collect()
    }

    fn slot(&mut self, item: Item<'a>) -> Slot {
        let node = describe(self.view, item);
        let is_leaf = node.children.is_empty() && matches!(node.kind, Kind::Data | Kind::Function);
        let Some(id) = (!is_leaf).then(|| self.view.identity(item)).flatten() else {
            return Slot::Text(node.label);
        };
        if self.seen.insert(id) {
            self.pending.push_back((id, item));
        }
        Slot::Pointer(id)
    }
}
