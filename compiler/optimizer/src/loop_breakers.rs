//! Chooses the members of a recursive group that are never inlined, so that every cycle has one, and
//! the others may be inlined like any binding.

use std::cmp::Reverse;

use gmc_core::components;
use rustc_hash::FxHashMap;

/// A function of more nodes is seldom inlined, so it may as well break loops.
const MAX_CANDIDATE_NODES: u32 = 200;

/// After this many rounds of choosing one breaker at a time, all that remain in cycles are chosen.
const MAX_ROUNDS: usize = 12;

/// How much is lost if a binding breaks a loop, from least to most.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    Opaque,
    /// A function of this many nodes.
    Candidate(Reverse<u32>),
    /// It would be inlined everywhere.
    AlwaysInlined,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Order {
    /// Each comes after those of them that it uses.
    pub others: Vec<usize>,
    pub breakers: Vec<usize>,
}

impl Rank {
    pub fn of_function(nodes: u32) -> Rank {
        if nodes > MAX_CANDIDATE_NODES { Rank::Opaque } else { Rank::Candidate(Reverse(nodes)) }
    }
}

/// Orders a strongly connected component of the graph in which node `n` uses the nodes `uses[n]`.
pub(crate) fn choose(members: &[usize], uses: &[Vec<usize>], ranks: &[Rank]) -> Order {
    let mut order = Order::default();
    break_cycles(members, uses, ranks, MAX_ROUNDS, &mut order);
    order.breakers.sort_unstable();
    order
}

fn break_cycles(members: &[usize], uses: &[Vec<usize>], ranks: &[Rank], rounds: usize, order: &mut Order) {
    let must_break =
        |member: usize| rounds == 0 || ranks[member] == Rank::Opaque || uses[member].contains(&member);
    let (mut breakers, mut rest): (Vec<usize>, Vec<usize>) =
        members.iter().partition(|&&member| must_break(member));
    if breakers.is_empty()
        && let Some(cheapest) = (0..rest.len()).min_by_key(|&index| ranks[rest[index]])
    {
        breakers.push(rest.remove(cheapest));
    }
    order.breakers.extend(breakers);

    let index: FxHashMap<usize, usize> = rest.iter().copied().zip(0..).collect();
    let edges = |&member: &usize| uses[member].iter().filter_map(|used| index.get(used).copied()).collect();
    for component in components(&rest.iter().map(edges).collect::<Vec<_>>()) {
        let members: Vec<usize> = component.members.iter().map(|&member| rest[member]).collect();
        if component.recursive {
            break_cycles(&members, uses, ranks, rounds - 1, order);
        } else {
            order.others.extend(members);
        }
    }
}
