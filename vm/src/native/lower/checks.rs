//! Finding out what an operand is: testing its tag, evaluating it, and falling back to the interpreter.

use super::holdings::{Form, Holding};
use super::registers::{box_tag, is_immediate};
use super::{Flow, Lowering};
use crate::code::Fixed;
use crate::native::convention::{CLOSURE, RESULT, Stub, return_address};
use crate::native::fact::Fact;
use crate::native::idioms::UPDATE_FRAME;
use crate::native::instruction::{Binary, Label, Register, Test};
use crate::native::processor::{FRAME, TEMP};
use crate::operations::crossing::{Boxing, Origin, Snapshot, Unsaved};
use crate::translate::graph::{Action, Operand};
use crate::word::Tag;

impl Lowering<'_> {
    /// Has the interpreter do this step from its start, so the step must have had no effect yet.
    pub(super) fn fall_back(&mut self) -> Flow {
        let (step, allocation) = (self.current_step(), &self.analysis.allocation);
        let result = step.inputs.last().filter(|_| matches!(step.action, Action::Return));
        let snapshot = Box::new(Snapshot {
            ip: self.address(0).ip,
            in_register: result.and_then(|result| result.variable()).map(|result| allocation.slot(result)),
            unsaved: self.holdings.iter().filter_map(|holding| self.unsaved(holding)).collect(),
        });
        self.out.work += 2 + snapshot.unsaved.len();
        self.out.constant(TEMP, (&raw const *snapshot).expose_provenance() as u64);
        self.out.jump(Stub::Resume.label());
        self.lowered.snapshots.push(snapshot);
        Flow::Break(())
    }

    fn unsaved(&self, holding: &Holding) -> Option<Unsaved> {
        let form = Some(self.saved_form(holding.variable)).filter(|form| holding.slot != Some(*form))?;
        let origin =
            |form| holding.register(form).map_or(Origin::Slot, |register| Origin::Register(register.0));
        let (origin, boxing) = match holding.constant {
            Some(value) => (Origin::Constant(value), Boxing::None),
            None if holding.has(form) => (origin(form), Boxing::None),
            None if holding.fact == Fact::Double => (origin(Form::Raw), Boxing::Double),
            None => (origin(Form::Raw), Boxing::Int),
        };
        Some(Unsaved { slot: self.analysis.allocation.slot(holding.variable), origin, boxing })
    }

    /// A label at which this step falls back, from the holdings as they are now.
    pub(super) fn fallback(&mut self) -> Label {
        let (label, current) = (self.out.label(), self.out.current);
        self.out.start_chunk(label, true);
        _ = self.fall_back();
        self.out.current = current;
        label
    }

    pub(super) fn fall_back_if(&mut self, test: Test) {
        let fallback = self.fallback();
        self.out.jump_if(test, fallback);
    }

    /// Evaluates an operand, and falls back unless the fact holds. A number is unboxed by the same test.
    pub(super) fn require(&mut self, operand: Operand, wanted: Fact) -> Flow {
        let holding = self.holdings.of(operand);
        if holding.fact.implies(wanted) {
            return Flow::Continue(());
        }
        if holding.constant.is_some() || !holding.fact.admits(wanted) {
            return self.fall_back();
        }
        let word = self.word(operand);
        // The word is not worth a register of its own if nothing wants it, or the slot has it.
        let is_spent = self.dying().contains(&holding.variable) || holding.slot.is_some();
        let raw = match wanted {
            Fact::Int(_) if is_spent => Some(word),
            _ => wanted.is_number().then(|| self.fresh(wanted == Fact::Double)),
        };
        let retry = self.out.here();
        let other = self.aside(|this| {
            if wanted == Fact::Evaluated {
                return this.force(operand, retry);
            }
            this.force_if_thunk(operand, retry);
            _ = this.fall_back();
        });
        match raw {
            Some(raw) => self.unbox_checking(raw, word, Holding { fact: wanted, ..holding }, Some(other)),
            None => self.out.jump_if(!satisfies(word, wanted), other),
        }
        self.holdings.update(operand, |holding| {
            holding.fact = wanted;
            holding.raw = raw.or(holding.raw);
            holding.word = Some(word).filter(|word| Some(*word) != raw);
        });
        Flow::Continue(())
    }

    /// Jumps unless the fact holds, without evaluating anything, and leaves every copy where it is.
    pub(super) fn guard(&mut self, operand: Operand, wanted: Fact, otherwise: Label) {
        let word = self.peek(operand, Form::Word);
        if wanted.is_number() {
            let done = self.out.label();
            let is_boxed = self.out.aside(|out| {
                out.jump_if(Test::has_tag(word, box_tag(wanted)), done);
                out.jump(otherwise);
            });
            self.out.jump_if(!is_immediate(word, wanted), is_boxed);
            self.out.bind(done);
        } else {
            self.out.jump_if(!satisfies(word, wanted), otherwise);
        }
        self.holdings.learn(operand, wanted);
    }

    /// If an operand whose word is in a register is a thunk, replaces it by its value and goes back to `retry`.
    pub(super) fn force_if_thunk(&mut self, operand: Operand, retry: Label) {
        if let Holding { fact: Fact::Unknown, word: Some(word), .. } = self.holdings.of(operand) {
            let is_value = self.out.label();
            self.out.jump_if(!Test::is_thunk(word), is_value);
            self.detour(|this| this.force(operand, retry));
            self.out.bind(is_value);
        }
    }

    /// Evaluates a thunk, and goes back to `retry` with everything where it is now.
    ///
    /// The frames are those that the interpreter would push. But the update frame returns to code of this step's
    /// own, which so needs no second return to get back. The return address under it is the interpreter's, and
    /// is used only if the interpreter does the update.
    pub(super) fn force(&mut self, operand: Operand, retry: Label) {
        let thunk = self.word(operand);
        let before = self.holdings.clone();
        let has_no_code = self.aside(|this| {
            let is_end = this.out.label();
            this.fall_back_if(Test::is_header(TEMP));
            this.out.jump_if(!Test::is_thunk(TEMP), is_end);
            this.out.call(Stub::Follow);
            this.out.bind(is_end);
            this.replace(operand, TEMP);
            this.out.jump(retry);
        });
        self.out.state_of(TEMP, thunk);
        self.out.jump_if(!Test::has_tag(TEMP, Tag::CODE), has_no_code);

        self.save_all(|_| true);
        let (address, updated) = (self.address(0), self.out.label());
        let frame = address.site.frame_bytes as i32;
        self.forget_registers();
        let overflow = self.fallback();
        self.out.check_stack(frame, overflow);
        self.out.copy(CLOSURE, thunk);
        self.out.store_word(return_address(frame), address.ip.waiting().to_word());
        let landing = self.out.landing(updated, Fixed::UpdateOther.return_site(), Fixed::UpdateOther.ip());
        self.out.enter_thunk(frame, landing);

        self.out.bind(updated);
        self.out.update();
        self.out.modify(Binary::Subtract, FRAME, frame + UPDATE_FRAME);
        self.holdings.update(operand, |holding| (holding.word, holding.slot) = (Some(RESULT), None));
        let goals = self.goals(&before, Operand::Variable);
        self.transfer(&goals);
        self.out.jump(retry);
    }

    /// Overwrites every copy of a thunk with what it stands for.
    pub(super) fn replace(&mut self, operand: Operand, by: Register) {
        let holding = self.holdings.of(operand);
        if let Some(word) = holding.word {
            self.out.copy(word, by);
        }
        if holding.slot.is_some() {
            self.out.store(self.home(holding.variable), by);
        }
    }

    /// Saves the variables that pass a test. It may fall back.
    pub(super) fn save_all(&mut self, is_wanted: impl Fn(&Holding) -> bool) {
        for index in 0..self.holdings.len() {
            if is_wanted(&self.holdings[index]) {
                self.save(Operand::Variable(self.holdings[index].variable));
            }
        }
    }

    /// After all variables have been saved, and other code has run.
    pub(super) fn forget_registers(&mut self) {
        for holding in self.holdings.iter_mut() {
            (holding.word, holding.raw) = (None, None);
        }
    }
}

/// The test for a fact that is not about a number.
fn satisfies(word: Register, fact: Fact) -> Test {
    match fact {
        Fact::Bytes => Test::is_bytes(word),
        Fact::Tagged(tag) => Test::has_tag(word, tag),
        _ => !Test::is_thunk(word),
    }
}
