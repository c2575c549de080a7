//! Which globals the code can still mention from each step on. A frame keeps only those CAFs alive.
//!
//! The mentions are listed with each block before the blocks that it leads to. What a step can reach then
//! lies in one stretch of the list, which is exact for a tree, and may be too long where paths join.
#![allow(unsafe_code)]

use std::ops::Range;

use super::graph::{Action, BlockId, Graph, Operand, Step, Stop};
use crate::code::{Code, RoutineKind, RoutineRef};
use crate::node::Function;
use crate::value::Value;
use crate::word::Tag;

/// Each round follows one more jump backwards. After this many, a loop keeps everything.
const MOST_ROUNDS: usize = 8;

/// Gives a stretch of `code.mentioned` for each step of each block.
pub(super) fn record_mentions(graph: &Graph, code: &mut Code) -> Vec<Vec<Range<usize>>> {
    let first = code.mentioned.len();
    let mut ranges = list_mentions(graph, code);
    let own: Vec<_> = ranges.iter().map(|steps| steps.iter().cloned().fold(0..0, hull)).collect();
    let successors: Vec<_> = graph.blocks.iter().map(|block| block.successors()).collect();
    let after = |block: usize, from_start: &[Range<usize>]| {
        successors[block].iter().map(|next| from_start[next.0].clone()).fold(0..0, hull)
    };

    let mut from_start = own.clone();
    let is_settled = (0..MOST_ROUNDS).any(|_| {
        let mut is_settled = true;
        for block in (0..own.len()).rev() {
            let reach = hull(own[block].clone(), after(block, &from_start));
            is_settled &= std::mem::replace(&mut from_start[block], reach.clone()) == reach;
        }
        is_settled
    });
    if !is_settled {
        from_start.fill(first..code.mentioned.len());
    }

    for (index, block) in graph.blocks.iter().enumerate() {
        let mut later = after(index, &from_start);
        for (range, step) in ranges[index].iter_mut().zip(&block.steps).rev() {
            let with_step = hull(range.clone(), later.clone());
            // A callee keeps what it needs itself.
            *range = if step.action.stop() == Stop::During { later } else { with_step.clone() };
            later = with_step;
        }
    }
    ranges
}

/// Appends each step's own mentions, depth first, and gives their places.
fn list_mentions(graph: &Graph, code: &mut Code) -> Vec<Vec<Range<usize>>> {
    let mut ranges: Vec<Vec<Range<usize>>> = vec![Vec::new(); graph.blocks.len()];
    let mut work = vec![BlockId(0)];
    while let Some(block) = work.pop() {
        if !ranges[block.0].is_empty() {
            continue;
        }
        for step in &graph[block].steps {
            let start = code.mentioned.len();
            code.mentioned.extend(routines(step).filter_map(|routine| match routine.kind() {
                RoutineKind::Global(global) => Some(global),
                _ => None,
            }));
            ranges[block.0].push(start..code.mentioned.len());
        }
        work.extend(graph[block].successors());
    }
    ranges
}

fn routines(step: &Step) -> impl Iterator<Item = RoutineRef> {
    let function = |value: Value| Function::of(value).map(Function::routine);
    let own = match step.action {
        Action::LoadCaf(routine) | Action::Call(routine) | Action::TailCall(routine) => Some(routine),
        Action::Load(value) => function(value),
        Action::Build { header: Some(header), .. } if header.tag() == Tag::CODE => {
            // SAFETY: such a header has come from its routine.
            Some(unsafe { RoutineRef::of(header) })
        }
        _ => None,
    };
    let constants = step.inputs.iter().filter_map(move |input| match input {
        Operand::Constant(value) => function(*value),
        _ => None,
    });
    own.into_iter().chain(constants)
}

fn hull(a: Range<usize>, b: Range<usize>) -> Range<usize> {
    match (a.is_empty(), b.is_empty()) {
        (true, true) => 0..0,
        (true, false) => b,
        (false, true) => a,
        (false, false) => a.start.min(b.start)..a.end.max(b.end),
    }
}
