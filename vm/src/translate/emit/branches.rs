//! Chooses the operations for branches, and with them the order of the blocks.
//!
//! A branch falls through to its likelier side, which can then be fused with it: the constructor with
//! fields, or else the side with more code, since the short side is usually a base case.

use std::mem::offset_of;

use gmachine_bytecode::{ConstructorId, Primitive};

use super::Emitter;
use crate::code::{Ip, Site};
use crate::operations::*;
use crate::translate::assembler::Target;
use crate::translate::form::Test;
use crate::translate::graph::{Action, BlockId, Operand, Step, Variable};
use crate::translate::select::dense_table;
use crate::value::Value;
use crate::word::Tag;

/// Up to this many numbers are tested one after the other.
const MOST_TESTS: usize = 2;

impl Emitter<'_> {
    pub(super) fn case(
        &mut self,
        step: &Step,
        arms: &[(Tag, BlockId)],
        default: Option<BlockId>,
    ) -> Option<BlockId> {
        let site = self.site(step, self.input(step, 0));
        let (follower, other) = match (arms, default) {
            (&[(tag, only)], None) => {
                self.assembler.emit(Case { site, first: tag, second: tag, target: Ip::NULL });
                return Some(only);
            }
            (&[(constructor, arm)], Some(default)) => {
                self.assembler.emit(CaseElse { site, constructor, target: Ip::NULL });
                (arm, (offset_of!(CaseElse, target), default))
            }
            (&[a, b], None) => {
                let merit = |block: BlockId| {
                    (matches!(self.graph[block].steps[0].action, Action::Unpack), self.weights[block.0])
                };
                let (first, second) = if merit(a.1) >= merit(b.1) { (a, b) } else { (b, a) };
                self.assembler.emit(Case { site, first: first.0, second: second.0, target: Ip::NULL });
                (first.1, (offset_of!(Case, target), second.1))
            }
            _ => {
                let key = |tag: Tag| tag.word().detail() as i64;
                let arms = arms.iter().map(|&(tag, block)| (key(tag), block)).collect();
                let first = |key: i64| Some(Tag::constructor(ConstructorId(key as u32)).0.into());
                self.switch::<ByConstructor>(site, arms, default, first);
                return None;
            }
        };
        let target = self.target(other.1);
        self.assembler.link(other.0, Target::Block(target));
        Some(follower)
    }

    pub(super) fn number_case(
        &mut self,
        step: &Step,
        arms: &[(i64, BlockId)],
        default: BlockId,
    ) -> Option<BlockId> {
        let site = self.site(step, self.input(step, 0));
        let tagged = |number: i64| Value::try_small(number).map(|value| value.0 as i64);
        if arms.is_empty() || arms.len() > MOST_TESTS {
            self.switch::<ByNumber>(site, arms.to_vec(), Some(default), tagged);
            return None;
        }
        for &(number, block) in arms {
            let target = Target::Block(self.target(block));
            if let Some(number) = tagged(number).and_then(|number| i32::try_from(number).ok()) {
                self.assembler.emit(CaseNumber { site, number, target: Ip::NULL });
                self.assembler.link(offset_of!(CaseNumber, target), target);
            } else {
                self.assembler.emit(CaseWideNumber { site, number, target: Ip::NULL });
                self.assembler.link(offset_of!(CaseWideNumber, target), target);
            }
        }
        Some(default)
    }

    /// A table if the keys are close together, and otherwise a search. `encode` gives a key as a table
    /// compares it.
    fn switch<K: Key>(
        &mut self,
        site: Site,
        mut arms: Vec<(i64, BlockId)>,
        default: Option<BlockId>,
        encode: impl Fn(i64) -> Option<i64>,
    ) {
        arms.sort_unstable_by_key(|arm| arm.0);
        let (low, high) = (arms.first().map_or(0, |arm| arm.0), arms.last().map_or(0, |arm| arm.0));
        let is_dense = dense_table(low, high, arms.len()).is_some() && encode(high).is_some();
        let first = encode(low).filter(|_| is_dense);
        let length = if first.is_some() { high.abs_diff(low) as usize + 1 } else { arms.len() };
        let operands = Arms { site, length: length as u32, first: first.unwrap_or(0), default: Ip::NULL };
        self.assembler
            .emit_as(if first.is_some() { opcode::<Switch<K>>() } else { opcode::<Search<K>>() }, operands);
        let after_table = self.assembler.position() + if first.is_some() { length } else { 2 * length };
        let otherwise = default.map_or(Target::Word(after_table), |block| Target::Block(self.target(block)));
        self.assembler.link(offset_of!(Arms, default), otherwise);
        let mut next_key = low;
        for &(key, block) in &arms {
            match first {
                Some(_) => {
                    for _ in next_key..key {
                        self.assembler.append_target(otherwise);
                    }
                }
                None => self.assembler.append_key(key),
            }
            let target = self.target(block);
            self.assembler.append_target(Target::Block(target));
            next_key = key.saturating_add(1);
        }
        if arms.is_empty() {
            self.assembler.append_target(otherwise);
        }
        if default.is_none() {
            self.assembler.emit(Unmatched { site });
        }
    }

    pub(super) fn branch(
        &mut self,
        step: &Step,
        primitive: Primitive,
        test: Test,
        yes: BlockId,
        no: BlockId,
    ) -> Option<BlockId> {
        let (direct, inverse, small, is_swapped) = match test {
            Test::Word { direct, inverse, small, is_swapped } => (direct, inverse, small, is_swapped),
            Test::Float(choice) => (choice(self.rawness(step, false)), None, None, false),
        };
        let (opcode, follower, other, leaving) = match inverse {
            Some(inverse) if self.weights[no.0] > self.weights[yes.0] => (inverse, no, yes, Value::TRUE),
            _ => (direct, yes, no, Value::FALSE),
        };
        let site = self.primitive_site(step, primitive, is_swapped, Some(leaving));
        let second = small.map_or_else(|| self.input(step, 1).0, |number| number as u32);
        self.assembler.emit_as(opcode, Comparison { site, second, target: Ip::NULL });
        let other = self.target(other);
        self.assembler.link(offset_of!(Comparison, target), Target::Block(other));
        self.assembler.note_call(site.id, Some(other));
        Some(follower)
    }

    /// Where a branch to this block should go: past it, if it only jumps.
    fn target(&mut self, block: BlockId) -> BlockId {
        let mut target = block;
        // Machine code may leave any step to the interpreter, so then each needs an address.
        if let [Step { action: Action::Jump(next), inputs, unpaid: 0, .. }] = &self.graph[block].steps[..]
            && self.steps.is_empty()
        {
            let is_in_place = |(argument, parameter): (&Operand, &Variable)| match argument {
                Operand::Variable(argument) => {
                    self.allocation.slot(*argument) == self.allocation.slot(*parameter)
                }
                other => *other == Operand::Unused,
            };
            if inputs.iter().zip(&self.graph[*next].parameters).all(is_in_place) {
                target = *next;
            }
        }
        self.pending.push(target);
        target
    }

    pub(super) fn go_on_with(&mut self, block: BlockId) -> Option<BlockId> {
        if self.assembler.is_placed(block) {
            self.jump(Target::Block(block));
            return None;
        }
        Some(block)
    }

    pub(super) fn jump(&mut self, target: Target) {
        self.assembler.emit(Jump { target: Ip::NULL });
        self.assembler.link(offset_of!(Jump, target), target);
    }
}
