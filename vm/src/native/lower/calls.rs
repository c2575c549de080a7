//! Entering a routine and leaving it: its entries, calls, applications and returns.

use super::Lowering;
use super::holdings::{Form, Holding};
use super::moves::{Goal, Place};
use crate::code::{RoutineRef, Slot};
use crate::native::convention::{CLOSURE, DIRECT, IN_REGISTERS, NODE, RESULT, Stub};
use crate::native::convention::{argument, slot, state, words};
use crate::native::fact::Fact;
use crate::native::instruction::{Binary, Test};
use crate::native::target::{FRAME, SPARE, TEMP};
use crate::node::Function;
use crate::operations::crossing::Departure;
use crate::translate::graph::{BlockId, Operand, Step};
use crate::word::Tag;

impl Lowering<'_> {
    /// Writes the entries, and gives the block that they lead to. Each entry loads one argument from the node, and
    /// falls through to the next.
    pub(super) fn write_entries(&mut self) -> BlockId {
        let (first, entries) = (BlockId(0), self.lowered.entries);
        let parameters = &self.graph[first].parameters;
        let held = |index: usize| NODE.at(words(Function::ARGUMENTS + index));
        self.out.start_chunk(entries[0], false);
        for (index, &parameter) in parameters.iter().enumerate() {
            let mut holding = Holding::new(parameter, Fact::Unknown);
            if self.is_used(parameter) && index < IN_REGISTERS {
                self.out.load(argument(index), held(index));
                holding.word = Some(argument(index));
            } else if self.is_used(parameter) {
                self.out.load(TEMP, held(index));
                self.out.store(self.home(parameter), TEMP);
                holding.slot = Some(Form::Word);
            }
            if index < IN_REGISTERS {
                self.out.bind(entries[index + 1]);
            }
            self.hold(holding);
        }
        for &entry in &entries[parameters.len().min(IN_REGISTERS) + 1..] {
            self.out.bind(entry);
        }
        let from_frame = self.out.aside(|out| {
            for index in 0..parameters.len().min(IN_REGISTERS) {
                out.load(argument(index), slot(Slot(index as u32)));
            }
            out.jump(entries[DIRECT]);
        });
        self.lowered.warm_entries.push((self.address(0).ip, from_frame));
        first
    }

    /// Calls a routine, or else applies the last input.
    pub(super) fn call(&mut self, step: &Step, routine: Option<RoutineRef>) {
        let site = self.address(0).site;
        let (frame, dying) = (site.frame_bytes as i32, self.dying());
        let goals = passing(step, routine, frame);
        self.prepare(&goals);
        self.save_all(|holding| !dying.contains(&holding.variable));
        let (overflow, returned) = (self.fallback(), self.out.label());
        self.out.check_stack(frame, overflow);
        self.transfer(&goals);
        let landing = self.out.landing(returned, site, self.address(1).ip);
        self.out.set_return_address(frame, landing);
        self.out.modify(Binary::Add, FRAME, frame);
        self.enter(step, routine);

        self.out.bind(returned);
        self.out.modify(Binary::Subtract, FRAME, frame);
        self.forget_registers();
        for result in step.outputs().rev().skip(1) {
            self.hold(Holding { slot: Some(Form::Word), ..Holding::new(result, Fact::Unknown) });
        }
        self.define(step, RESULT, Form::Word, Fact::Unknown);
    }

    pub(super) fn tail_call(&mut self, step: &Step, routine: Option<RoutineRef>) {
        self.leave(step, &passing(step, routine, 0));
        self.enter(step, routine);
    }

    pub(super) fn return_results(&mut self, step: &Step) {
        self.leave(step, &returning(step));
        self.out.return_result();
    }

    pub(super) fn unwind(&mut self, step: &Step) {
        let may_be_thunk = self.holdings.of(step.inputs[0]).fact == Fact::Unknown;
        self.leave(step, &returning(step));
        if may_be_thunk {
            self.out.jump_if(Test::is_thunk(RESULT), Stub::Reduce.label());
        }
        self.out.return_result();
    }

    fn leave(&mut self, step: &Step, goals: &[Goal]) {
        self.prepare(goals);
        self.charge(step.unpaid);
        self.transfer(goals);
    }

    /// Jumps to the callee, once its arguments have been passed.
    fn enter(&mut self, step: &Step, routine: Option<RoutineRef>) {
        let Some(routine) = routine else { return self.apply(step.inputs.len() - 1) };
        if routine == self.surroundings.routine {
            self.out.jump(self.lowered.entries[DIRECT]);
        } else if let Some(&entry) = self.surroundings.entries.get(&routine) {
            let entry = self.out.placed(entry);
            self.out.jump(entry);
        } else {
            self.out.constant(SPARE, routine.header().0);
            self.out.enter(DIRECT);
        }
    }

    fn apply(&mut self, count: usize) {
        if count > IN_REGISTERS {
            self.out.store(state::ARGUMENT_COUNT, count as i32);
            return self.out.depart(Departure::Apply);
        }
        self.out.jump_if(!Test::has_tag(CLOSURE, Tag::function(count as u32)), Stub::Apply(count).label());
        self.out.enter_function(count);
    }
}

fn goal(operand: Operand, to: Place) -> Goal {
    Goal { operand, form: Form::Word, to }
}

/// The goals of a call whose frame starts this many bytes above the present one. An application to more
/// arguments than there are registers is set up for the interpreter.
fn passing(step: &Step, routine: Option<RoutineRef>, frame: i32) -> Vec<Goal> {
    let (arguments, function) = step.inputs.split_at(step.inputs.len() - usize::from(routine.is_none()));
    let is_interpreted = routine.is_none() && arguments.len() > IN_REGISTERS;
    let place = |index: usize| match index < IN_REGISTERS && !is_interpreted {
        true => Place::Register(argument(index)),
        false => Place::Slot(FRAME.at(frame + words(index))),
    };
    let passed = arguments.iter().enumerate().filter(|(_, operand)| **operand != Operand::Unused);
    let function = function
        .iter()
        .map(|function| goal(*function, Place::Register(if is_interpreted { RESULT } else { CLOSURE })));
    passed.map(|(index, operand)| goal(*operand, place(index))).chain(function).collect()
}

fn returning(step: &Step) -> Vec<Goal> {
    let place = |index: usize| match index + 1 == step.inputs.len() {
        true => Place::Register(RESULT),
        false => Place::Slot(slot(Slot(index as u32))),
    };
    step.inputs.iter().enumerate().map(|(index, result)| goal(*result, place(index))).collect()
}
