//! Where the live variables are at one point of the code.

use std::ops::{Deref, DerefMut};

use crate::native::fact::Fact;
use crate::native::instruction::Register;
use crate::translate::graph::{Operand, Variable};
use crate::value::Value;
use crate::word::ADDRESS_SHIFT;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// As the heap has it.
    Word,
    /// The bits of a number, or the pointer to an array as `Listing::untag` leaves it.
    Raw,
}

/// The copies of one variable. There is at least one, and of anything but a number, at least one is a word.
#[derive(Debug, Clone, Copy)]
pub(super) struct Holding {
    pub variable: Variable,
    pub fact: Fact,
    /// A constant is kept in no register.
    pub constant: Option<Value>,
    pub word: Option<Register>,
    pub raw: Option<Register>,
    /// What its slot holds, unless that is stale.
    pub slot: Option<Form>,
    pub last_use: u32,
}

impl Holding {
    /// A variable that is nowhere yet.
    pub fn new(variable: Variable, fact: Fact) -> Holding {
        Holding { variable, fact, constant: None, word: None, raw: None, slot: None, last_use: 0 }
    }

    pub fn constant(variable: Variable, value: Value) -> Holding {
        Holding { constant: Some(value), ..Holding::new(variable, Fact::of(value)) }
    }

    pub fn register(&self, form: Form) -> Option<Register> {
        if form == Form::Word { self.word } else { self.raw }
    }

    pub fn register_mut(&mut self, form: Form) -> &mut Option<Register> {
        if form == Form::Word { &mut self.word } else { &mut self.raw }
    }

    /// Whether this form can be had without boxing or unboxing.
    pub fn has(&self, form: Form) -> bool {
        self.constant.is_some() || self.register(form).is_some() || self.slot == Some(form)
    }

    /// The bits of a constant.
    pub fn bits(&self, form: Form) -> Option<i64> {
        let value = self.constant?;
        Some(match (form, self.fact) {
            (Form::Word, _) => value.0 as i64,
            (Form::Raw, Fact::Int(_)) => value.as_int()?,
            (Form::Raw, Fact::Double) => value.as_double()?.to_bits() as i64,
            (Form::Raw, _) => (value.0 >> ADDRESS_SHIFT) as i64,
        })
    }

    /// Whether this form goes in a register for doubles.
    pub fn is_float(&self, form: Form) -> bool {
        form == Form::Raw && self.fact == Fact::Double
    }
}

#[derive(Clone, Default)]
pub(super) struct Holdings(Vec<Holding>);

impl Holdings {
    pub fn of(&self, operand: Operand) -> Holding {
        /// No frame has a slot for it.
        const NAMELESS: Variable = Variable(u32::MAX);
        match operand {
            Operand::Variable(variable) => self[self.position(variable)],
            Operand::Constant(value) => Holding::constant(NAMELESS, value),
            Operand::Unused => Holding::constant(NAMELESS, Value::UNIT),
        }
    }

    /// Changes the holding of an operand, if it is a variable.
    pub fn update(&mut self, operand: Operand, change: impl FnOnce(&mut Holding)) {
        if let Some(position) = operand.variable().map(|variable| self.position(variable)) {
            change(&mut self.0[position]);
        }
    }

    /// Notes that a fact holds, unless more is known.
    pub fn learn(&mut self, operand: Operand, fact: Fact) {
        self.update(operand, |holding| {
            if fact.implies(holding.fact) {
                holding.fact = fact;
            }
        });
    }

    fn position(&self, variable: Variable) -> usize {
        self.iter()
            .rposition(|holding| holding.variable == variable)
            .expect("a variable that is used is live")
    }

    /// The set of the registers that hold something.
    pub fn occupied(&self) -> u64 {
        let bit = |register: Option<Register>| register.map_or(0, Register::bit);
        self.iter().fold(0, |set, holding| set | bit(holding.word) | bit(holding.raw))
    }
}

impl Deref for Holdings {
    type Target = Vec<Holding>;

    fn deref(&self) -> &Vec<Holding> {
        &self.0
    }
}

impl DerefMut for Holdings {
    fn deref_mut(&mut self) -> &mut Vec<Holding> {
        &mut self.0
    }
}
