//! Building nodes and taking them apart.

use super::Lowering;
use super::holdings::{Form, Holding};
use crate::code::RoutineRef;
use crate::native::convention::words;
use crate::native::fact::Fact;
use crate::native::helpers;
use crate::native::idioms::field;
use crate::native::instruction::{Instruction, Test};
use crate::native::processor::{FREE, SPARE, TEMP};
use crate::node::{Constructor, Thunk};
use crate::translate::graph::Step;
use crate::word::{Tag, Word};

impl Lowering<'_> {
    /// Gives a CAF's value if it has one, and otherwise the CAF.
    pub(super) fn load_caf(&mut self, step: &Step, caf: RoutineRef) {
        let to = self.fresh(false);
        self.out.constant(TEMP, caf.value().0);
        self.out.constant(to, caf.address().plus(Thunk::STATE).bits());
        self.out.load(to, to.at(0));
        self.emit(Instruction::MoveIf(Test::is_header(to), to, TEMP));
        self.define(step, to, Form::Word, Fact::Unknown);
    }

    pub(super) fn build(&mut self, step: &Step, header: Option<Word>, tag: Tag) {
        // A box must not come to lie in the middle of the node.
        for input in &step.inputs {
            self.ensure_word(*input);
        }
        let first = usize::from(header.is_some());
        if let Some(header) = header {
            self.out.store_word(FREE.at(words(Thunk::STATE)), header);
        }
        for (word, input) in (first..).zip(&step.inputs) {
            self.store(FREE.at(words(word)), *input, Form::Word);
        }
        self.release_dying();
        let to = self.fresh(false);
        self.out.allocate(to, tag, first + step.inputs.len());
        self.define(
            step,
            to,
            Form::Word,
            if tag.word().is_thunk() { Fact::Unknown } else { Fact::Tagged(tag) },
        );
    }

    /// `mkselect`. If the subject is evaluated already, it selects at once.
    pub(super) fn select(&mut self, step: &Step, selector: RoutineRef) {
        let (tag, word) = selector.selection().expect("the routine of a selection is a selector");
        let (subject, to) = (self.word(step.inputs[0]), self.fresh(false));
        let done = self.out.label();
        let is_evaluated = self.out.aside(|out| {
            out.untag(to, subject);
            out.load(to, field(to, tag, Constructor::FIELDS + word));
            out.jump(done);
        });
        self.out.jump_if(Test::has_tag(subject, tag), is_evaluated);
        self.out.store_word(FREE.at(words(Thunk::STATE)), selector.header());
        self.out.store(FREE.at(words(Thunk::ARGUMENTS)), subject);
        self.out.allocate(to, Tag::thunk(1), Thunk::ARGUMENTS + 1);
        self.out.bind(done);
        self.define(step, to, Form::Word, Fact::Unknown);
    }

    pub(super) fn unpack(&mut self, step: &Step) {
        let (subject, tag) = self.examined.take().expect("a constructor is examined before it is unpacked");
        self.out.untag(SPARE, subject);
        for (word, variable) in step.outputs().enumerate() {
            if self.is_used(variable) {
                let to = self.fresh(false);
                self.out.load(to, field(SPARE, tag, Constructor::FIELDS + word));
                self.hold(Holding { word: Some(to), ..Holding::new(variable, Fact::Unknown) });
                self.locked = 0;
            }
        }
    }

    pub(super) fn fill(&mut self, step: &Step) {
        self.pass_operands(step, Form::Word);
        self.call_helper(helpers::fill);
        self.fall_back_if_declined();
    }
}
