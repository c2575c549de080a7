//! Entering a routine and leaving it: its entries, calls, applications and returns.

use super::Lowering;
use super::holdings::{Form, Holding};
use super::moves::{Goal, Place};
use crate::code::{RoutineRef, Slot};
use crate::native::convention::{CLOSURE, DIRECT, IN_REGISTERS, NODE, RESULT, Signature, Stub};
use crate::native::convention::{argument, slot, state, typed_argument, words};
use crate::native::fact::Fact;
use crate::native::forecast::Guess;
use crate::native::instruction::{Binary, Label, Test};
use crate::native::processor::{FRAME, SPARE, TEMP};
use crate::node::Function;
use crate::operations::crossing::Departure;
use crate::translate::graph::{Action, BlockId, Operand, Step};

/// What a call jumps to.
#[derive(Clone, Copy)]
enum Target {
    Code(Signature, Label),
    /// One that has no machine code yet, so that its entry is looked up each time.
    Routine(RoutineRef),
    /// The last input.
    Function,
}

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
        if let Some(signature) = self.signature() {
            let mut holdings = self.holdings.clone();
            for (index, fact) in signature.into_iter().enumerate().filter(|(_, fact)| fact.is_number()) {
                holdings.update(Operand::Variable(parameters[index]), |holding| {
                    (holding.fact, holding.word, holding.raw) =
                        (fact, None, Some(typed_argument(index, fact)));
                });
            }
            self.lowered.callee.raw = Some((signature, self.add_version(first, true, holdings)));
        }
        first
    }

    /// The parameters that a second version of the routine takes raw, if it is worth having. A small `Int` is
    /// cheap to tag, so that is only if the routine calls itself, or takes a double or a hash.
    fn signature(&self) -> Option<Signature> {
        let parameters = &self.graph[BlockId(0)].parameters;
        let guess = |index: usize| {
            let parameter = parameters.get(index).filter(|parameter| self.is_used(**parameter))?;
            Some(self.forecast.variable(*parameter)).filter(|guess| guess.expected.is_number())
        };
        let mut steps = self.graph.blocks.iter().flat_map(|block| &block.steps);
        let is_recursive = steps
            .any(|step| matches!(step.action, Action::Call(callee) if callee == self.surroundings.routine));
        let is_costly = |guess: Guess| is_recursive || guess.is_scrambled || guess.expected == Fact::Double;
        (0..IN_REGISTERS)
            .filter_map(guess)
            .any(is_costly)
            .then(|| std::array::from_fn(|index| guess(index).map_or(Fact::Unknown, |guess| guess.expected)))
    }

    /// The best entry of a routine for this step's arguments.
    fn target(&mut self, step: &Step, routine: Option<RoutineRef>) -> Target {
        let Some(routine) = routine else { return Target::Function };
        let callee = match self.surroundings.entries.get(&routine) {
            _ if routine == self.surroundings.routine => self.lowered.callee,
            Some(callee) => callee.map(|entry| self.out.placed(entry)),
            None => return Target::Routine(routine),
        };
        let is_met = |(signature, _): &(Signature, Label)| {
            step.inputs
                .iter()
                .zip(signature)
                .all(|(input, fact)| self.holdings.of(*input).fact.implies(*fact))
        };
        let (signature, entry) =
            callee.raw.filter(is_met).unwrap_or(([Fact::Unknown; IN_REGISTERS], callee.direct));
        Target::Code(signature, entry)
    }

    /// Calls a routine, or else applies the last input.
    pub(super) fn call(&mut self, step: &Step, routine: Option<RoutineRef>) {
        let site = self.address(0).site;
        let (frame, dying) = (site.frame_bytes as i32, self.dying());
        let target = self.target(step, routine);
        let goals = passing(step, target, frame);
        self.prepare(&goals);
        self.save_all(|holding| !dying.contains(&holding.variable));
        let (overflow, returned) = (self.fallback(), self.out.label());
        self.out.check_stack(frame, overflow);
        self.transfer(&goals);
        let landing = self.out.landing(returned, site, self.address(1).ip);
        self.out.set_return_address(frame, landing);
        self.out.modify(Binary::Add, FRAME, frame);
        self.enter(step, target);

        self.out.bind(returned);
        self.out.modify(Binary::Subtract, FRAME, frame);
        self.forget_registers();
        for result in step.outputs().rev().skip(1) {
            self.hold(Holding { slot: Some(Form::Word), ..Holding::new(result, Fact::Unknown) });
        }
        self.define(step, RESULT, Form::Word, Fact::Unknown);
    }

    pub(super) fn tail_call(&mut self, step: &Step, routine: Option<RoutineRef>) {
        let target = self.target(step, routine);
        self.leave(step, &passing(step, target, 0));
        self.enter(step, target);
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
    fn enter(&mut self, step: &Step, target: Target) {
        let count = step.inputs.len() - 1;
        match target {
            Target::Code(_, entry) => self.out.jump(entry),
            Target::Routine(routine) => {
                self.out.constant(SPARE, routine.header().0);
                self.out.enter(DIRECT);
            }
            Target::Function if count <= IN_REGISTERS => self.out.apply(count),
            Target::Function => {
                self.out.store(state::ARGUMENT_COUNT, count as i32);
                self.out.depart(Departure::Apply);
            }
        }
    }
}

fn goal(operand: Operand, to: Place) -> Goal {
    Goal { operand, form: Form::Word, to }
}

/// The goals of a call whose frame starts this many bytes above the present one. An application to more
/// arguments than there are registers is set up for the interpreter.
fn passing(step: &Step, target: Target, frame: i32) -> Vec<Goal> {
    let is_application = matches!(target, Target::Function);
    let (arguments, function) = step.inputs.split_at(step.inputs.len() - usize::from(is_application));
    let is_interpreted = is_application && arguments.len() > IN_REGISTERS;
    let pass = |(index, &operand): (usize, &Operand)| match target {
        _ if index >= IN_REGISTERS || is_interpreted => {
            goal(operand, Place::Slot(FRAME.at(frame + words(index))))
        }
        Target::Code(signature, _) if signature[index].is_number() => {
            Goal { operand, form: Form::Raw, to: Place::Register(typed_argument(index, signature[index])) }
        }
        _ => goal(operand, Place::Register(argument(index))),
    };
    let closure = Place::Register(if is_interpreted { RESULT } else { CLOSURE });
    let passed = arguments.iter().enumerate().filter(|(_, operand)| **operand != Operand::Unused);
    passed.map(pass).chain(function.iter().map(|function| goal(*function, closure))).collect()
}

fn returning(step: &Step) -> Vec<Goal> {
    let place = |index: usize| match index + 1 == step.inputs.len() {
        true => Place::Register(RESULT),
        false => Place::Slot(slot(Slot(index as u32))),
    };
    step.inputs.iter().enumerate().map(|(index, result)| goal(*result, place(index))).collect()
}
