//! Puts many variables in their places at once: for a call, a return or a jump.

use super::Lowering;
use super::holdings::{Form, Holding, Holdings};
use crate::native::instruction::{Memory, Register};
use crate::native::processor::{FLOAT_TEMP, SPARE, TEMP};
use crate::translate::graph::{Operand, Variable};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Register(Register),
    Slot(Memory),
}

/// Where an operand must be. No two goals have the same place.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub operand: Operand,
    pub form: Form,
    pub to: Place,
}

struct Move {
    from: Place,
    to: Place,
    /// The variable, if it is unboxed on the way.
    unboxed: Option<Holding>,
}

impl Lowering<'_> {
    /// The goals that lead to other holdings, given the operand that each of their variables stands for.
    pub(super) fn goals(&self, target: &Holdings, operand: impl Fn(Variable) -> Operand) -> Vec<Goal> {
        let mut goals = Vec::new();
        for holding in target.iter() {
            let operand = operand(holding.variable);
            for form in [Form::Word, Form::Raw] {
                goals.extend(holding.register(form).map(|to| Goal {
                    operand,
                    form,
                    to: Place::Register(to),
                }));
            }
            goals.extend(holding.slot.map(|form| Goal {
                operand,
                form,
                to: Place::Slot(self.home(holding.variable)),
            }));
        }
        goals
    }

    /// Does the part of reaching some goals that may fall back.
    pub(super) fn prepare(&mut self, goals: &[Goal]) {
        for goal in goals.iter().filter(|goal| goal.form == Form::Word) {
            self.ensure_word(goal.operand);
        }
    }

    /// Reaches goals that have been prepared. The holdings mean nothing afterwards.
    pub(super) fn transfer(&mut self, goals: &[Goal]) {
        let mut moves: Vec<_> = goals.iter().filter_map(|goal| self.move_for(goal)).collect();
        let aside = if moves.iter().any(|next| next.unboxed.is_some()) { FLOAT_TEMP } else { SPARE };
        while !moves.is_empty() {
            let is_ready = |index: &usize| {
                (0..moves.len()).all(|other| other == *index || moves[other].from != moves[*index].to)
            };
            let ready = (0..moves.len()).find(is_ready);
            self.out.work += ready.unwrap_or(moves.len()) * moves.len() / 16;
            if let Some(index) = ready {
                self.carry_out(moves.remove(index));
                continue;
            }
            // Only cycles are left. Setting one value aside opens its cycle, which is then finished first.
            let (from, to) = (moves[0].to, Place::Register(aside));
            self.carry_out(Move { from, to, unboxed: None });
            for reader in moves.iter_mut().filter(|reader| reader.from == from) {
                reader.from = to;
            }
        }
        for &Goal { operand, form, to } in goals {
            let holding = self.holdings.of(operand);
            match to {
                _ if holding.constant.is_none() => {}
                Place::Register(to) => self.put(to, operand, form),
                Place::Slot(to) if holding.slot == Some(form) && to == self.home(holding.variable) => {}
                Place::Slot(to) => self.store(to, operand, form),
            }
        }
    }

    /// `None` for a constant, and for what is there already.
    fn move_for(&self, goal: &Goal) -> Option<Move> {
        let holding = Some(self.holdings.of(goal.operand)).filter(|holding| holding.constant.is_none())?;
        let places = |form| {
            let slot = (holding.slot == Some(form)).then(|| Place::Slot(self.home(holding.variable)));
            holding.register(form).map(Place::Register).into_iter().chain(slot)
        };
        if places(goal.form).any(|place| place == goal.to) {
            return None;
        }
        Some(match places(goal.form).next() {
            Some(from) => Move { from, to: goal.to, unboxed: None },
            None => {
                assert!(goal.form == Form::Raw, "whatever is wanted as a word has been boxed");
                Move { from: places(Form::Word).next()?, to: goal.to, unboxed: Some(holding) }
            }
        })
    }

    fn carry_out(&mut self, Move { from, to, unboxed }: Move) {
        let last = if let Place::Register(register) = to { register } else { TEMP };
        let first = if unboxed.is_some() { TEMP } else { last };
        let mut value = match from {
            Place::Register(register) if unboxed.is_none() || !register.is_float() => register,
            Place::Register(register) => {
                self.out.copy(first, register);
                first
            }
            Place::Slot(slot) => {
                self.out.load(first, slot);
                first
            }
        };
        if let Some(holding) = unboxed {
            self.unbox(last, value, holding);
            value = last;
        }
        match to {
            Place::Register(to) => self.out.copy(to, value),
            Place::Slot(to) => self.out.store(to, value),
        }
    }
}
