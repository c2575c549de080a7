//! Chooses the code for a primitive. The frequent ones are written out, the other self-contained ones are called
//! directly, and the rest are left to the interpreter.

use gmachine_bytecode::{Operand as Kind, Primitive};

use super::holdings::{Form, Holding};
use super::{Flow, Lowering};
use crate::code::RoutineRef;
use crate::native::convention::{Stub, state};
use crate::native::fact::Fact;
use crate::native::helpers;
use crate::native::idioms::in_routine;
use crate::native::instruction::Binary::{Add, And, ShiftRightUnsigned};
use crate::native::instruction::Relation::{AtMost, Below, Equal, Less, NotAbove};
use crate::native::instruction::{Instruction, Label, Register, Relation, Source, Test, Width};
use crate::native::processor::{SPARE, TEMP};
use crate::operations::crossing::{DECLINED, Helper, Request, is_self_contained};
use crate::translate::graph::{Action, Operand, Step, Variable};
use crate::value::Value;
use crate::word::{CONSTRUCTOR, TAG_MASK, Tag};

impl Lowering<'_> {
    pub(super) fn primitive(&mut self, step: &Step, primitive: Primitive) -> Flow {
        if !is_self_contained(primitive) {
            return self.leave_to_interpreter(step);
        }
        self.require_operands(step, primitive)?;
        if relation(primitive).is_some() || primitive == Primitive::ValueAreEvaluated {
            self.truth(step, primitive);
        } else if primitive == Primitive::ValueTag {
            self.constructor_tag(step);
        } else if !self.arithmetic(step, primitive) && !self.access(step, primitive) {
            for (index, input) in step.inputs.iter().enumerate() {
                self.require(*input, Fact::demanded(primitive, index))?;
            }
            let to = self.fresh(false);
            self.perform(step, primitive);
            self.out.copy(to, TEMP);
            self.define(step, to, Form::Word, Fact::of_kind(primitive.result()));
        }
        Flow::Continue(())
    }

    /// Evaluates and checks the operands, in order. Those of a primitive on `Integer`s wait for its own test.
    pub(super) fn require_operands(&mut self, step: &Step, primitive: Primitive) -> Flow {
        if primitive.operands().first() != Some(&Kind::Integer) {
            for (index, input) in step.inputs.iter().enumerate() {
                self.require(*input, Fact::demanded(primitive, index))?;
            }
        }
        Flow::Continue(())
    }

    /// The interpreter comes back at the `Warm` step that follows. Of the versions of this code, the first goes on
    /// from there.
    fn leave_to_interpreter(&mut self, step: &Step) -> Flow {
        _ = self.fall_back();
        let next = &self.graph[self.place.0].steps[self.place.1 + 1];
        if !matches!(next.action, Action::Warm(_)) || self.has_warm_entry(1) {
            return Flow::Break(());
        }
        let entry = self.out.label();
        self.out.start_chunk(entry, false);
        self.lowered.warm_entries.push((self.address(1).ip, entry));
        self.start_from_frame(
            self.holdings.iter().map(|holding| holding.variable).chain(step.outputs()).collect(),
        );
        Flow::Continue(())
    }

    pub(super) fn pass_operands(&mut self, step: &Step, form: Form) {
        for (index, input) in step.inputs.iter().enumerate() {
            self.store(state::operand(index), *input, form);
        }
    }

    /// Calls a helper on `TEMP`, which gets the result. All other registers but `SPARE` are kept.
    pub(super) fn call_helper(&mut self, helper: Helper) {
        let has_doubles = self.holdings.occupied() >> Register::FIRST_FLOAT != 0;
        self.out.choose_helper(helper);
        self.out.call(if has_doubles { Stub::Help } else { Stub::HelpWithoutDoubles });
    }

    pub(super) fn fall_back_if_declined(&mut self) {
        self.fall_back_if(Test::compare(Equal, TEMP, DECLINED.0 as i32));
    }

    /// Has the runtime put the result in `TEMP`, and leaves the holdings as they are.
    fn perform(&mut self, step: &Step, primitive: Primitive) {
        self.pass_operands(step, Form::Word);
        self.out.constant(TEMP, Request::word(primitive).0);
        self.call_helper((self.surroundings.helper)(primitive));
        self.fall_back_if_declined();
    }

    /// Writes the way of the operands that a primitive's own code does not take. It evaluates them and goes back to
    /// `retry`, or has the runtime put the result in `TEMP`, and ends with `finish`.
    pub(super) fn general_case(
        &mut self,
        step: &Step,
        primitive: Primitive,
        retry: Label,
        finish: impl FnOnce(&mut Self),
    ) -> Label {
        self.aside(|this| {
            for input in &step.inputs {
                this.force_if_thunk(*input, retry);
            }
            this.perform(step, primitive);
            finish(this);
        })
    }

    /// Goes to `done` with the result of the general case in a register.
    pub(super) fn deliver(&mut self, step: &Step, to: Register, form: Form, fact: Fact, done: Label) {
        match form {
            Form::Word => self.out.copy(to, TEMP),
            Form::Raw => self.unbox(to, TEMP, Holding::new(Variable(step.outputs.start), fact)),
        }
        self.out.jump(done);
    }

    fn constructor_tag(&mut self, step: &Step) {
        let (word, to) = (self.word(step.inputs[0]), self.fresh(false));
        self.fall_back_if(!Test::has_class(word, CONSTRUCTOR));
        // The table has an entry of four bytes for each constructor, and a tag has three bits of class.
        self.out.binary(And, TEMP, word, TAG_MASK as i32 & !7);
        self.out.modify(ShiftRightUnsigned, TEMP, 1);
        self.out.modify(Add, TEMP, state::CONSTRUCTOR_TAGS);
        self.emit(Instruction::Load(Width::W32, to, TEMP.at(0)));
        self.define(step, to, Form::Raw, Fact::Int(32));
    }
}

/// Primitives that give a `Bool`.
impl Lowering<'_> {
    fn truth(&mut self, step: &Step, primitive: Primitive) {
        let (to, labels, done) = (self.fresh(false), [self.out.label(), self.out.label()], self.out.label());
        self.decide(step, primitive, labels);
        for (label, truth) in labels.into_iter().zip([Value::TRUE, Value::FALSE]) {
            self.out.start_chunk(label, false);
            self.out.constant(to, truth.0);
            self.out.jump(done);
        }
        self.out.start_chunk(done, false);
        self.define(step, to, Form::Word, Fact::Evaluated);
    }

    /// Jumps to the first label if the primitive gives `True`, and otherwise to the second.
    pub(super) fn decide(&mut self, step: &Step, primitive: Primitive, [yes, no]: [Label; 2]) {
        let Some((relation, holds)) = relation(primitive) else { return self.are_evaluated(step, yes, no) };
        let [left, right] = [step.inputs[0], step.inputs[1]];
        let test = match primitive.operands()[0] {
            Kind::Integer => return self.compare_integers(step, primitive, (relation, holds), [yes, no]),
            Kind::Double => Test::compare(relation, self.raw(left), self.raw(right)),
            _ if self.holdings.of(left).constant.is_some() => {
                mirrored(relation, self.raw(right), self.source(left, Form::Raw))
            }
            _ => Test::compare(relation, self.raw(left), self.source(right, Form::Raw)),
        };
        self.out.jump_if(if holds { test } else { !test }, yes);
        self.out.jump(no);
    }

    fn compare_integers(
        &mut self,
        step: &Step,
        primitive: Primitive,
        test: (Relation, bool),
        [yes, no]: [Label; 2],
    ) {
        let [holds, fails] = if test.1 { [yes, no] } else { [no, yes] };
        // A constant that is not small compares with every small number as its sign does with zero.
        let beyond = [0, 1].map(|index| {
            let constant =
                self.holdings.of(step.inputs[index]).constant.filter(|constant| !constant.is_small())?;
            Some(constant.as_integer().map(|number| number.signum()))
        });
        let small = self.small_operands(step, primitive, |this| {
            this.out.jump_if(Test::compare(Equal, TEMP, Value::TRUE.0 as i32), yes);
            this.out.jump(no);
        });
        let is_less = match beyond {
            [None, None] => {
                self.out.jump_if(Test::compare(test.0, small.left, small.right), holds);
                return self.out.jump(fails);
            }
            [Some(Some(sign)), None] => sign < 0.into(),
            [None, Some(Some(sign))] => sign > 0.into(),
            _ => return self.out.jump(small.general),
        };
        self.out.jump(if is_less && test.0 != Equal { holds } else { fails });
    }

    /// `value.areEvaluated`. An operand that passes is replaced by its value.
    fn are_evaluated(&mut self, step: &Step, yes: Label, no: Label) {
        let mut doubtful: Vec<Operand> = step.inputs.clone();
        doubtful.retain(|input| self.holdings.of(*input).fact == Fact::Unknown);
        doubtful.dedup();
        let words: Vec<_> = doubtful.iter().map(|operand| self.word(*operand)).collect();
        for (operand, word) in doubtful.into_iter().zip(words) {
            let passed = self.out.label();
            let is_thunk = self.aside(|this| {
                let [has_no_code, ask, is_value] = [(); 3].map(|()| this.out.label());
                this.out.state_of(TEMP, word);
                this.out.jump_if(!Test::has_tag(TEMP, Tag::CODE), has_no_code);
                this.out.untag(SPARE, TEMP);
                this.emit(Instruction::Load(Width::W8, SPARE, in_routine(SPARE, RoutineRef::IS_SELECTOR)));
                this.out.jump_if(Test::compare(Equal, SPARE, 0), no);
                this.out.bind(ask);
                this.out.copy(TEMP, word);
                this.call_helper(helpers::peek);
                this.out.jump_if(!Test::compare(Equal, TEMP, DECLINED.0 as i32), is_value);
                this.out.jump(no);
                this.out.bind(has_no_code);
                this.out.jump_if(Test::is_thunk(TEMP), ask);
                this.out.jump_if(Test::is_header(TEMP), no);
                this.out.bind(is_value);
                this.replace(operand, TEMP);
                this.out.jump(passed);
            });
            self.out.jump_if(Test::is_thunk(word), is_thunk);
            self.out.bind(passed);
        }
        self.out.jump(yes);
    }
}

/// What a primitive compares its operands by, and whether it gives `True` if that holds.
fn relation(primitive: Primitive) -> Option<(Relation, bool)> {
    use Primitive::*;
    Some(match primitive {
        IntEq | IntegerEq | DoubleEq => (Equal, true),
        IntNe | IntegerNe => (Equal, false),
        IntLt | IntegerLt | DoubleLt => (Less, true),
        IntLe | IntegerLe | DoubleLe => (AtMost, true),
        WordLt => (Below, true),
        _ => return None,
    })
}

/// The test of a relation between whole numbers, with its operands given in the other order.
fn mirrored(relation: Relation, right: Register, left: Source) -> Test {
    match relation {
        Equal => Test::compare(Equal, right, left),
        Less => !Test::compare(AtMost, right, left),
        AtMost => !Test::compare(Less, right, left),
        Below => !Test::compare(NotAbove, right, left),
        NotAbove => !Test::compare(Below, right, left),
    }
}
