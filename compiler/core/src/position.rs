//! Where code was written, and through which calls it has been inlined.
//!
//! Calls, primitives and cases carry a position, so every thunk has one too. A position never affects the
//! code: any two are equal, and none adds to a size. A pass that rebuilds a node keeps its position, and
//! one that copies a definition into a caller adds the call to each position in the copy.

use std::fmt;
use std::sync::Arc;

use gmc_enriched::Location;
use gmc_source::Global;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// The default is unknown, as for code that a pass has made up.
#[derive(Clone, Default)]
pub struct Position(Option<Arc<Node>>);

/// A place in a definition of the source.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Frame {
    pub function: Global,
    pub location: Location,
}

/// A tree rather than a list, so that inlining takes constant time for each node that it copies.
enum Node {
    Written(Frame),
    Inlined { inner: Position, call: Position },
}

impl Position {
    pub fn new(frame: Frame) -> Position {
        Position(Some(Arc::new(Node::Written(frame))))
    }

    pub fn is_known(&self) -> bool {
        self.0.is_some()
    }

    /// The position of this code once its function has been inlined at the call.
    #[must_use]
    pub fn inlined_at(self, call: &Position) -> Position {
        match (self.is_known(), call.is_known()) {
            (true, true) => Position(Some(Arc::new(Node::Inlined { inner: self, call: call.clone() }))),
            (true, false) => self,
            (false, _) => call.clone(),
        }
    }

    /// Where the code was written, and then each call through which it was inlined, the outermost last.
    pub fn frames(&self) -> Vec<Frame> {
        let (mut frames, mut pending) = (Vec::new(), vec![self]);
        while let Some(position) = pending.pop() {
            match position.0.as_deref() {
                Some(Node::Written(frame)) => frames.push(*frame),
                Some(Node::Inlined { inner, call }) => pending.extend([call, inner]),
                None => {}
            }
        }
        frames
    }
}

impl PartialEq for Position {
    fn eq(&self, _: &Position) -> bool {
        true
    }
}

/// `Main.g at Main.hs:3:7 < Main.f at Main.hs:5:9`
impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, Frame { function, location }) in self.frames().into_iter().enumerate() {
            write!(f, "{}{function} at {location}", if index > 0 { " < " } else { "" })?;
        }
        Ok(())
    }
}

/// It shows nothing, so that equal expressions look the same.
impl fmt::Debug for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("_")
    }
}

/// A sequence of positions in stored form. What they have in common is stored once.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct PositionTable {
    /// A function and its file.
    functions: Vec<(Global, gmc_source::Symbol)>,
    /// Each comes after those that it refers to. They are numbered from 1, and 0 is the unknown position.
    nodes: Vec<StoredNode>,
    sequence: Vec<u32>,
}

#[derive(Serialize, Deserialize)]
enum StoredNode {
    Written { function: u32, line: u32, column: u32 },
    Inlined { inner: u32, call: u32 },
}

impl PositionTable {
    pub fn of(positions: &[&Position]) -> PositionTable {
        let (mut table, mut numbers) = (PositionTable::default(), FxHashMap::default());
        table.sequence = positions.iter().map(|position| table.number(position, &mut numbers)).collect();
        table
    }

    fn number(&mut self, position: &Position, numbers: &mut FxHashMap<*const Node, u32>) -> u32 {
        let Some(node) = &position.0 else { return 0 };
        if let Some(&number) = numbers.get(&Arc::as_ptr(node)) {
            return number;
        }
        let stored = match &**node {
            Node::Written(Frame { function, location: Location { file, line, column } }) => {
                let index = self.functions.iter().position(|&known| known == (*function, *file));
                let index = index.unwrap_or_else(|| {
                    self.functions.push((*function, *file));
                    self.functions.len() - 1
                });
                StoredNode::Written { function: index as u32, line: *line, column: *column }
            }
            Node::Inlined { inner, call } => {
                StoredNode::Inlined { inner: self.number(inner, numbers), call: self.number(call, numbers) }
            }
        };
        self.nodes.push(stored);
        numbers.insert(Arc::as_ptr(node), self.nodes.len() as u32);
        self.nodes.len() as u32
    }

    /// None if the table refers to an entry that it lacks.
    pub fn positions(&self) -> Option<Vec<Position>> {
        let mut nodes = vec![Position::default()];
        for stored in &self.nodes {
            nodes.push(match *stored {
                StoredNode::Written { function, line, column } => {
                    let &(function, file) = self.functions.get(function as usize)?;
                    Position::new(Frame { function, location: Location { file, line, column } })
                }
                StoredNode::Inlined { inner, call } => {
                    nodes.get(inner as usize)?.clone().inlined_at(nodes.get(call as usize)?)
                }
            });
        }
        self.sequence.iter().map(|&number| nodes.get(number as usize).cloned()).collect()
    }
}
