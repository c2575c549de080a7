//! Giving out registers, and getting a variable into one in the form that a step wants.
//!
//! When none is free, the variable that has been idle for longest loses one. A raw number may then wait in its
//! slot as it is, since no collection sees the frame until [`Lowering::save`] has boxed it.

use super::Lowering;
use super::holdings::{Form, Holding};
use crate::native::convention::{slot, words};
use crate::native::fact::Fact;
use crate::native::idioms::field;
use crate::native::instruction::Binary::{Add, And, RotateRight, ShiftLeft, ShiftRight, Subtract};
use crate::native::instruction::{Instruction, Label, Memory, Register, Source, Test};
use crate::native::processor::{FLOATS, FREE, FUEL, GENERAL, SPARE, TEMP};
use crate::node::Raw;
use crate::translate::graph::{Operand, Step, Variable};
use crate::value::Value;
use crate::word::{ADDRESS_SHIFT, DOUBLE, DOUBLE_BIAS, DOUBLE_ROTATION, Tag, WORD, Word};

impl Lowering<'_> {
    /// The registers of one kind that can hold variables.
    pub(super) fn registers(&self, is_float: bool) -> impl Iterator<Item = Register> + use<> {
        let fuel = (!self.surroundings.is_metered).then_some(FUEL.0).filter(|_| !is_float);
        let (general, floats) = if is_float { (&[][..], FLOATS) } else { (GENERAL, 0..0) };
        general.iter().copied().chain(fuel).chain(floats).map(Register)
    }

    fn free_register(&self, is_float: bool) -> Option<Register> {
        let taken = self.holdings.occupied() | self.locked;
        self.registers(is_float).find(|register| taken & register.bit() == 0)
    }

    /// A register that holds no variable, and is this step's until it ends. It overwrites nothing.
    pub(super) fn fresh(&mut self, is_float: bool) -> Register {
        let register = self.free_register(is_float).unwrap_or_else(|| self.evict(is_float));
        self.locked |= register.bit();
        register
    }

    fn evict(&mut self, is_float: bool) -> Register {
        let copies = self.holdings.iter().flat_map(|holding| [(*holding, Form::Word), (*holding, Form::Raw)]);
        let (holding, form, register) = copies
            .filter_map(|(holding, form)| Some((holding, form, holding.register(form)?)))
            .filter(|(.., register)| register.is_float() == is_float && self.locked & register.bit() == 0)
            // A variable that has two registers can best spare one.
            .min_by_key(|(holding, ..)| (holding.word.and(holding.raw).is_none(), holding.last_use))
            .expect("no step needs all the registers at once");
        let is_needed = holding.slot != Some(form) && (form == Form::Word || !holding.has(Form::Word));
        if is_needed {
            self.out.store(self.home(holding.variable), register);
        }
        self.holdings.update(Operand::Variable(holding.variable), |holding| {
            *holding.register_mut(form) = None;
            holding.slot = if is_needed { Some(form) } else { holding.slot };
        });
        register
    }

    /// A register for a result, which may be that of a raw operand that dies. The step must not fall back afterwards.
    pub(super) fn result(&mut self, step: &Step, is_float: bool) -> Register {
        let dying = step
            .inputs
            .iter()
            .filter(|input| input.variable().is_some_and(|name| self.dying().contains(&name)));
        let mut registers = dying.filter_map(|input| self.holdings.of(*input).raw);
        registers.find(|register| register.is_float() == is_float).unwrap_or_else(|| self.fresh(is_float))
    }

    /// Notes where the last output of a step is.
    pub(super) fn define(&mut self, step: &Step, register: Register, form: Form, fact: Fact) {
        let mut holding = Holding::new(Variable(step.outputs.end - 1), fact);
        *holding.register_mut(form) = Some(register);
        self.hold(holding);
    }

    pub(super) fn define_constant(&mut self, step: &Step, value: Value) {
        self.hold(Holding::constant(Variable(step.outputs.start), value));
    }

    pub(super) fn hold(&mut self, holding: Holding) {
        if self.is_used(holding.variable) {
            self.holdings.push(Holding { last_use: self.clock, ..holding });
        }
    }

    pub(super) fn is_used(&self, variable: Variable) -> bool {
        self.analysis.allocation.is_used[variable.index()]
    }

    pub(super) fn home(&self, variable: Variable) -> Memory {
        slot(self.analysis.allocation.slot(variable))
    }

    /// The form in which the interpreter has a variable in its slot.
    pub(super) fn saved_form(&self, variable: Variable) -> Form {
        if self.analysis.allocation.is_raw[variable.index()] { Form::Raw } else { Form::Word }
    }

    pub(super) fn word(&mut self, operand: Operand) -> Register {
        self.fetch(operand, Form::Word)
    }

    /// Of an operand that is known to have a raw form.
    pub(super) fn raw(&mut self, operand: Operand) -> Register {
        self.fetch(operand, Form::Raw)
    }

    /// A register with the operand. That of a constant does not outlast an evaluation.
    fn fetch(&mut self, operand: Operand, form: Form) -> Register {
        let holding = self.holdings.of(operand);
        let register = holding.register(form).unwrap_or_else(|| {
            let register = self.fresh(holding.is_float(form));
            self.put(register, operand, form);
            register
        });
        self.locked |= register.bit();
        let clock = self.clock;
        self.holdings.update(operand, |holding| {
            *holding.register_mut(form) = Some(register).filter(|_| holding.constant.is_none());
            holding.last_use = clock;
        });
        register
    }

    /// As [`Lowering::raw`] or [`Lowering::word`], but a narrow constant needs no register.
    pub(super) fn source(&mut self, operand: Operand, form: Form) -> Source {
        match self.holdings.of(operand).bits(form).map(i32::try_from) {
            Some(Ok(number)) => number.into(),
            _ => self.fetch(operand, form).into(),
        }
    }

    /// Copies an operand to a register, which may be `TEMP`, and leaves the holdings as they are. It may fall back.
    pub(super) fn put(&mut self, to: Register, operand: Operand, form: Form) {
        let holding = self.holdings.of(operand);
        if let Some(bits) = holding.bits(form) {
            let general = if to.is_float() { TEMP } else { to };
            self.out.constant(general, bits as u64);
            self.out.copy(to, general);
        } else if let Some(register) = holding.register(form) {
            self.out.copy(to, register);
        } else if holding.slot == Some(form) {
            self.out.load(to, self.home(holding.variable));
        } else if form == Form::Word {
            self.box_number(to, holding);
        } else {
            let word = self.peek(operand, Form::Word);
            self.unbox(to, word, holding);
        }
    }

    /// The operand's own register, or else `TEMP` with a copy.
    pub(super) fn peek(&mut self, operand: Operand, form: Form) -> Register {
        self.holdings.of(operand).register(form).unwrap_or_else(|| {
            self.put(TEMP, operand, form);
            TEMP
        })
    }

    /// Stores an operand, and leaves the holdings as they are. It may fall back.
    pub(super) fn store(&mut self, to: Memory, operand: Operand, form: Form) {
        let source = match self.holdings.of(operand).bits(form) {
            Some(bits) => self.out.number(bits, TEMP),
            None => self.peek(operand, form).into(),
        };
        self.out.store(to, source);
    }

    /// Boxes an operand that is only raw. From then on, getting its word neither allocates nor falls back.
    pub(super) fn ensure_word(&mut self, operand: Operand) {
        if self.holdings.of(operand).has(Form::Word) {
            return;
        }
        match self.free_register(false) {
            Some(register) => {
                self.put(register, operand, Form::Word);
                self.holdings.update(operand, |holding| holding.word = Some(register));
            }
            None => self.save(operand),
        }
    }

    /// Makes the slot of a variable hold what the interpreter and the collector expect.
    pub(super) fn save(&mut self, operand: Operand) {
        let Holding { variable, slot, .. } = self.holdings.of(operand);
        let form = self.saved_form(variable);
        if slot != Some(form) {
            self.store(self.home(variable), operand, form);
            self.holdings.update(operand, |holding| holding.slot = Some(form));
        }
    }
}

/// Boxing and unboxing.
impl Lowering<'_> {
    fn is_scrambled(&self, holding: Holding) -> bool {
        holding.fact != Fact::Double && self.forecast.variable(holding.variable).is_scrambled
    }

    fn box_number(&mut self, to: Register, holding: Holding) {
        let operand = Operand::Variable(holding.variable);
        if holding.fact.implies(Fact::SMALL) {
            let raw = self.peek(operand, Form::Raw);
            return self.out.binary(Add, to, raw, raw);
        }
        if let (Some(raw), true) = (holding.raw, self.is_scrambled(holding)) {
            self.write_box(to, raw, Tag::WIDE_INT);
            self.emit(Instruction::MoveTwice(to, raw));
            // The box is kept only if it is used, which makes the word odd.
            self.out.binary(And, SPARE, to, 1);
            self.out.modify(ShiftLeft, SPARE, words(Raw::words(WORD)).ilog2() as i32);
            self.out.modify(Add, FREE, SPARE);
            return self.fall_back_if(Test::is_nursery_full());
        }
        let done = self.out.label();
        let needs_box = self.aside(|this| {
            let raw = this.peek(operand, Form::Raw);
            this.write_box(to, raw, box_tag(holding.fact));
            this.out.modify(Add, FREE, words(Raw::words(WORD)));
            this.out.jump_if(!Test::is_nursery_full(), done);
            _ = this.fall_back();
        });
        self.put(to, operand, Form::Raw);
        if holding.fact == Fact::Double {
            self.out.constant(SPARE, DOUBLE_BIAS);
            self.out.modify(Add, to, SPARE);
            self.out.modify(RotateRight, to, (u64::BITS - DOUBLE_ROTATION) as i32);
            self.out.jump_if(!Test::has_class(to, DOUBLE), needs_box);
        } else {
            self.emit(Instruction::Checked(Add, to, to, to.into(), needs_box));
        }
        self.out.bind(done);
    }

    /// Writes a box at `FREE`, and the pointer to it in `to`.
    fn write_box(&mut self, to: Register, raw: Register, tag: Tag) {
        self.out.store(FREE.at(words(Raw::DATA)), raw);
        self.out.store(FREE.at(words(Raw::HEADER)), Word::raw_header(WORD).0 as i32);
        self.out.binary(ShiftLeft, to, FREE, ADDRESS_SHIFT as i32);
        self.out.modify(Add, to, tag.0 as i32);
    }

    /// Gets the raw form from the word of a variable whose fact has one. The registers may be the same, or `TEMP`.
    pub(super) fn unbox(&mut self, to: Register, word: Register, holding: Holding) {
        match holding.fact {
            fact if !fact.is_number() => self.out.untag(to, word),
            fact if fact.implies(Fact::SMALL) => self.out.binary(ShiftRight, to, word, 1),
            _ => self.unbox_checking(to, word, holding, None),
        }
    }

    /// Unboxes a number. If there is a label, the word may be anything else, and then jumps there unchanged.
    pub(super) fn unbox_checking(
        &mut self,
        to: Register,
        word: Register,
        holding: Holding,
        other: Option<Label>,
    ) {
        let tag = box_tag(holding.fact);
        if self.is_scrambled(holding) && word != TEMP {
            /// What a small number reads in place of a box.
            static NO_BOX: [Word; Raw::words(WORD)] = [Word::ZERO; Raw::words(WORD)];
            self.out.constant(TEMP, crate::memory::Address::of(&NO_BOX).tagged(tag).0);
            self.emit(Instruction::MoveIf(!Test::is_small(word), TEMP, word));
            if let Some(other) = other {
                self.out.jump_if(!Test::has_tag(TEMP, tag), other);
            }
            self.out.untag(TEMP, TEMP);
            self.out.load(TEMP, field(TEMP, tag, Raw::DATA));
            self.out.binary(ShiftRight, SPARE, word, 1);
            self.emit(Instruction::MoveIf(Test::is_small(word), TEMP, SPARE));
            return self.out.copy(to, TEMP);
        }
        let done = self.out.label();
        let is_boxed = self.out.aside(|out| {
            if let Some(other) = other {
                out.jump_if(!Test::has_tag(word, tag), other);
            }
            out.untag(TEMP, word);
            out.load(to, field(TEMP, tag, Raw::DATA));
            out.jump(done);
        });
        self.out.jump_if(!is_immediate(word, holding.fact), is_boxed);
        if holding.fact == Fact::Double {
            self.out.binary(RotateRight, TEMP, word, DOUBLE_ROTATION as i32);
            self.out.constant(SPARE, DOUBLE_BIAS);
            self.out.modify(Subtract, TEMP, SPARE);
            self.out.copy(to, TEMP);
        } else {
            self.out.binary(ShiftRight, to, word, 1);
        }
        self.out.bind(done);
    }
}

pub(super) fn box_tag(number: Fact) -> Tag {
    if number == Fact::Double { Tag::BOXED_DOUBLE } else { Tag::WIDE_INT }
}

/// Whether a word is a number of this kind, without a box.
pub(super) fn is_immediate(word: Register, number: Fact) -> Test {
    if number == Fact::Double { Test::has_class(word, DOUBLE) } else { Test::is_small(word) }
}
