//! Puts moves that happen at once into an order in which none overwrites what another still has to read.

use rustc_hash::FxHashMap;

use crate::code::Slot;
use crate::operations::Transfer;

/// No two moves have the same destination. A cycle is broken through the slot `spare`.
pub(super) fn sequence(mut moves: Vec<Transfer>, spare: Slot) -> Vec<Transfer> {
    moves.retain(|transfer| transfer.to != transfer.from);
    if moves.len() < 2 {
        return moves;
    }
    let mut sources: FxHashMap<u32, Slot> =
        moves.iter().map(|transfer| (transfer.to.0, transfer.from)).collect();
    let mut readers: FxHashMap<u32, usize> = FxHashMap::default();
    for transfer in &moves {
        *readers.entry(transfer.from.0).or_default() += 1;
    }

    let mut ordered = Vec::with_capacity(moves.len());
    for transfer in &moves {
        // Each move frees its source, which may be the destination of another.
        let mut to = transfer.to;
        while readers.get(&to.0).is_none_or(|count| *count == 0)
            && let Some(from) = sources.remove(&to.0)
        {
            ordered.push(Transfer { to, from });
            readers.entry(from.0).and_modify(|count| *count -= 1);
            to = from;
        }
    }
    // Only cycles are left.
    for start in moves.iter().map(|transfer| transfer.to) {
        if sources.contains_key(&start.0) {
            ordered.push(Transfer { to: spare, from: start });
        }
        let mut to = start;
        while let Some(from) = sources.remove(&to.0) {
            ordered.push(Transfer { to, from: if from == start { spare } else { from } });
            to = from;
        }
    }
    ordered
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_assignment_of_four_slots_comes_out_right() {
        for choice in 0..4u32.pow(4) {
            let sources = [0, 1, 2, 3].map(|to| choice >> (2 * to) & 3);
            let moves =
                (0..).zip(sources).map(|(to, from)| Transfer { to: Slot(to), from: Slot(from) }).collect();
            let mut frame = [0, 1, 2, 3, 4];
            for Transfer { to, from } in sequence(moves, Slot(4)) {
                frame[to.index()] = frame[from.index()];
            }
            assert_eq!(frame[..4], sources);
        }
    }
}
