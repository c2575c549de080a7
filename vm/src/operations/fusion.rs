//! Fusion: one handler for a frequent sequence of operations.
//!
//! The code keeps its layout. Only the first handler of the sequence changes, so a jump into the middle,
//! or a retry after evaluation, finds an ordinary operation there.

use std::any::TypeId;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::code::Handler;

/// Gives `operations`, which lie one after the other, the handlers that take the fewest dispatches.
///
/// Sequences overlap, so taking the longest at each place can leave a worse rest. Going backwards, each
/// operation knows the fewest dispatches from every later one to the end, and picks the sequence that adds
/// least. Each gets a choice of its own, since control can enter at any of them.
pub(crate) fn fuse(operations: &[TypeId], mut set_handler: impl FnMut(usize, Handler)) {
    let tree = &*TREE;
    let mut dispatches = vec![0; operations.len() + 1];
    for start in (0..operations.len()).rev() {
        let mut best = (dispatches[start + 1], None);
        let mut node = 0;
        for (end, operation) in operations.iter().enumerate().skip(start) {
            let Some(&(child, handler)) = tree.get(&(node, *operation)) else { break };
            if handler.is_some() && dispatches[end + 1] <= best.0 {
                best = (dispatches[end + 1], handler);
            }
            node = child;
        }
        dispatches[start] = best.0 + 1;
        if let Some(handler) = best.1 {
            set_handler(start, handler);
        }
    }
}

/// From a prefix of sequences and an operation to the longer prefix, and its handler if it is a sequence.
type Tree = FxHashMap<(usize, TypeId), (usize, Option<Handler>)>;

static TREE: LazyLock<Tree> = LazyLock::new(|| {
    let mut tree = Tree::default();
    for (sequence, handler) in super::sequences::SEQUENCES.iter().copied().flatten() {
        let mut node = 0;
        for (index, operation) in sequence.iter().enumerate() {
            let new = tree.len() + 1;
            let entry = tree.entry((node, operation())).or_insert((new, None));
            if index + 1 == sequence.len() {
                entry.1 = Some(*handler);
            }
            node = entry.0;
        }
    }
    tree
});

/// Some operations, and the handler that runs them all.
pub(super) type Sequence = (&'static [fn() -> TypeId], Handler);

/// The handler's continuation: each operation, and then a dispatch.
macro_rules! chain {
    () => { Dispatch };
    ($first:ty $(, $rest:ty)*) => { Then<$first, chain!($($rest),*)> };
}

macro_rules! sequence {
    ($($operation:ty),+) => { (&[$(TypeId::of::<$operation>),+], handler_of::<chain!($($operation),+)>()) };
}

/// One line for each sequence. Where `=>` marks its last operation as one that leaves the block, the
/// sequence also comes with the `Charge` that goes before that operation when fuel is counted.
macro_rules! sequences {
    ($name:ident: $($($operation:ty),* $(=> $exit:ty)?;)*) => {
        pub(super) static $name: &[&[Sequence]] = &[$(sequences!(@line $($operation),* $(=> $exit)?)),*];
    };
    (@line $($operation:ty),+) => { &[sequence!($($operation),+)] };
    (@line $($operation:ty),* => $exit:ty) => {
        &[sequence!($($operation,)* $exit), sequence!($($operation,)* Charge, $exit)]
    };
}

pub(super) use {chain, sequence, sequences};
