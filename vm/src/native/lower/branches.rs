//! Switches on constructors and numbers, and comparisons that are fused with a branch.

use gmachine_bytecode::Primitive;

use super::{Flow, Lowering, Path};
use crate::native::fact::Fact;
use crate::native::idioms::field;
use crate::native::instruction::Binary::{Add, And, RotateRight, ShiftLeft, Subtract};
use crate::native::instruction::Relation::{Below, Equal, Less};
use crate::native::instruction::{Instruction, Label, Register, Test};
use crate::native::processor::{SPARE, TEMP};
use crate::node::Raw;
use crate::translate::graph::{Action, BlockId, Operand, Step};
use crate::value::Value;
use crate::word::{TAG_MASK, Tag};

/// Up to this many arms are tested one after the other.
const MOST_TESTS: usize = 4;

impl Lowering<'_> {
    /// Begins a path to a block, which is written before those that have been begun earlier.
    fn fork(
        &mut self,
        block: BlockId,
        label: Label,
        learned: &[(Operand, Fact)],
        examined: Option<(Register, Tag)>,
    ) {
        let mut holdings = self.holdings.clone();
        for &(operand, fact) in learned {
            holdings.learn(operand, fact);
        }
        let live = &self.analysis.liveness.live_in[block.0];
        holdings.retain(|holding| live.contains(&holding.variable));
        self.out.work += holdings.len();
        self.paths.push(Path { block, label, holdings, examined });
    }

    /// Ranks the sides of a branch. The likeliest goes round a loop again, or has fields, or else has more code,
    /// since the short side is usually a base case.
    fn likelihood(&self, block: BlockId) -> impl Ord + use<> {
        let has_fields = matches!(self.graph[block].steps[0].action, Action::Unpack);
        (self.forecast.block(block).continues_a_loop(), has_fields, self.weights[block.0])
    }

    /// Puts the paths from `first` on in the order in which they are best written.
    fn rank_paths(&mut self, first: usize) {
        let mut paths = self.paths.split_off(first);
        paths.sort_by_key(|path| self.likelihood(path.block));
        self.paths.append(&mut paths);
    }

    pub(super) fn branch(&mut self, step: &Step, primitive: Primitive, yes: BlockId, no: BlockId) -> Flow {
        let labels = [self.out.label(), self.out.label()];
        self.require_operands(step, primitive)?;
        self.decide(step, primitive, labels);
        let first = self.paths.len();
        let evaluated: Vec<_> = step.inputs.iter().map(|input| (*input, Fact::Evaluated)).collect();
        self.fork(no, labels[1], &[], None);
        self.fork(yes, labels[0], &evaluated, None);
        if primitive != Primitive::ValueAreEvaluated {
            self.rank_paths(first);
        }
        Flow::Continue(())
    }

    pub(super) fn case(&mut self, subject: Operand, arms: &[(Tag, BlockId)], default: Option<BlockId>) {
        let (word, fact, first) = (self.word(subject), self.holdings.of(subject).fact, self.paths.len());
        let mut keys = Vec::new();
        let mut arms: Vec<_> = arms.iter().filter(|(tag, _)| fact.admits(Fact::Tagged(*tag))).collect();
        arms.sort_by_key(|(_, block)| self.likelihood(*block));
        for &(tag, block) in arms {
            keys.push((tag, self.out.label()));
            self.fork(block, keys[keys.len() - 1].1, &[(subject, Fact::Tagged(tag))], Some((word, tag)));
        }
        if let (Fact::Tagged(_), &[(_, only)]) = (fact, &keys[..]) {
            return self.out.jump(only);
        }
        let retry = self.out.here();
        let other = self.out.label();
        if let Some(default) = default {
            self.fork(default, other, &[(subject, Fact::Evaluated)], None);
            self.rank_paths(first);
        }
        let is_default_next = self.paths.last().is_some_and(|path| path.label == other);
        let miss = self.aside(|this| {
            this.force_if_thunk(subject, retry);
            if default.is_some() { this.out.jump(other) } else { _ = this.fall_back() }
        });
        if keys.len() > MOST_TESTS {
            self.out.binary(And, TEMP, word, TAG_MASK as i32);
            self.switch(TEMP, 3, keys.iter().map(|&(tag, label)| (tag.0.into(), label)).collect(), miss);
        } else {
            for (tag, label) in keys {
                let has_fields = self.surroundings.code.field_counts()[tag.word().detail()] > 0;
                let test = if has_fields {
                    Test::has_tag(word, tag)
                } else {
                    Test::compare(Equal, word, tag.0 as i32)
                };
                self.out.jump_if(test, label);
            }
            if is_default_next && fact == Fact::Unknown {
                self.out.jump_if(Test::is_thunk(word), miss);
            }
            self.out.jump(if is_default_next { other } else { miss });
        }
    }

    pub(super) fn number_case(
        &mut self,
        subject: Operand,
        arms: &[(i64, BlockId)],
        default: BlockId,
    ) -> Flow {
        if subject.variable().is_some_and(|variable| self.forecast.variable(variable).used_as == Fact::INT) {
            self.require(subject, Fact::INT)?;
        }
        let (first, other) = (self.paths.len(), self.out.label());
        let keys: Vec<_> = arms.iter().map(|arm| (arm.0, self.out.label())).collect();
        let holding = self.holdings.of(subject);
        if holding.fact.implies(Fact::INT) {
            let raw = self.raw(subject);
            self.switch(raw, 0, keys.clone(), other);
        } else {
            let word = self.word(subject);
            let retry = self.out.here();
            let (small, wide): (Vec<_>, Vec<_>) =
                keys.iter().partition(|key| Value::try_small(key.0).is_some());
            let is_not_small = self.aside(|this| {
                this.force_if_thunk(subject, retry);
                if wide.is_empty() {
                    return this.out.jump(other);
                }
                this.out.jump_if(!Test::has_tag(word, Tag::WIDE_INT), other);
                this.out.untag(TEMP, word);
                this.out.load(TEMP, field(TEMP, Tag::WIDE_INT, Raw::DATA));
                this.switch(TEMP, 0, wide, other);
            });
            self.out.jump_if(!Test::is_small(word), is_not_small);
            self.switch(word, 1, small.iter().map(|&(key, label)| (2 * key, label)).collect(), other);
        }
        for (&(_, block), (_, label)) in arms.iter().zip(keys) {
            self.fork(block, label, &[(subject, Fact::Evaluated)], None);
        }
        self.fork(default, other, &[(subject, Fact::Evaluated)], None);
        self.rank_paths(first);
        Flow::Continue(())
    }

    /// Jumps by the number in a register, which may be `TEMP`. The keys differ by multiples of `1 << shift`.
    fn switch(&mut self, subject: Register, shift: i32, mut keys: Vec<(i64, Label)>, other: Label) {
        keys.sort_unstable_by_key(|key| key.0);
        if keys.len() <= MOST_TESTS {
            for (key, label) in keys {
                let key = self.out.number(key, SPARE);
                self.out.jump_if(Test::compare(Equal, subject, key), label);
            }
            return self.out.jump(other);
        }
        let (low, high) = (keys[0].0, keys[keys.len() - 1].0);
        let last = high.abs_diff(low) >> shift;
        if last > 8 * keys.len() as u64 + 64 {
            let (upper, below) = (keys.split_off(keys.len() / 2), self.out.label());
            let middle = self.out.number(upper[0].0, SPARE);
            self.out.jump_if(Test::compare(Less, subject, middle), below);
            self.switch(subject, shift, upper, other);
            self.out.bind(below);
            return self.switch(subject, shift, keys, other);
        }
        let mut targets = vec![other; last as usize + 1];
        for (key, label) in keys {
            targets[(key.abs_diff(low) >> shift) as usize] = label;
        }
        let (table, low) = (self.out.table(targets), self.out.number(low, SPARE));
        self.out.binary(Subtract, TEMP, subject, low);
        if shift > 0 {
            // A number between two keys becomes huge.
            self.out.modify(RotateRight, TEMP, shift);
        }
        self.out.jump_if(!Test::compare(Below, TEMP, last as i32 + 1), other);
        self.emit(Instruction::Address(SPARE, table));
        self.out.modify(ShiftLeft, TEMP, size_of::<u32>().ilog2() as i32);
        self.out.modify(Add, TEMP, SPARE);
        self.out.jump_to_offset(TEMP.at(0));
    }
}
