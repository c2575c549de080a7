//! What each instruction does to the stack of operands, and the steps that it leaves.

use gmachine_bytecode::{Constant, ConstructorId, GlobalId, Instruction, Operand as Kind, Primitive};

use super::{Builder, OPERAND_BYTES, Result, STEP_BYTES};
use crate::code::{Fixed, RoutineRef, Slot};
use crate::heap::RESERVE;
use crate::operations::crossing::is_self_contained;
use crate::translate::form::Form;
use crate::translate::graph::{Action, Operand, Variable};
use crate::translate::select;
use crate::value::Value;
use crate::word::{Tag, Word};

impl Builder<'_> {
    pub(super) fn instruction(&mut self, instruction: &Instruction) -> Result {
        let program = self.program;
        let depth = self.path.stack.len();
        self.surcharge(self.width(instruction) as usize);
        match *instruction {
            Instruction::Push(n) => self.path.stack.push(self.path.stack[depth - 1 - n as usize]),
            Instruction::PushGlobal(global) => {
                let routine = self.code.global(global);
                match routine.arity() {
                    0 => self.produce(Action::LoadCaf(routine), Vec::new(), 1),
                    _ => self.push_constant(routine.value()),
                }
            }
            Instruction::PushInt(number) => {
                if Value::try_small(number).is_none() {
                    self.budget.spend(2 * OPERAND_BYTES)?;
                }
                let value = self.heap.constant_int(number)?;
                self.push_constant(value);
            }
            Instruction::PushConst(constant) => {
                let value = self.constant(constant.index(), &program[constant])?;
                self.push_constant(value);
            }
            Instruction::MkAp => self.build(Some(self.code.application.header()), Tag::thunk(2), 2)?,
            Instruction::Update(n) => {
                self.path.stack.insert(depth - 1, self.path.stack[depth - 2 - n as usize]);
                let inputs = self.take_operands(2, |_| false);
                self.step(Action::Fill, inputs, 0);
            }
            Instruction::Pop(n) => self.path.stack.truncate(depth - n as usize),
            Instruction::Slide(n) => drop(self.path.stack.drain(depth - 1 - n as usize..depth - 1)),
            Instruction::Store(n) => _ = self.path.stack.swap_remove(depth - 2 - n as usize),
            Instruction::Unwind if self.is_value(self.path.stack[depth - 1]) => self.leave(Action::Return, 1),
            Instruction::Unwind => self.leave(Action::Unwind, 1),
            Instruction::Eval if self.is_value(self.path.stack[depth - 1]) => {}
            Instruction::Eval => _ = self.step(Action::Evaluate, vec![self.path.stack[depth - 1]], 0),
            Instruction::Alloc(n) => {
                for _ in 0..n {
                    self.build(Some(Word::HOLE), Tag::thunk(0), 0)?;
                }
            }
            Instruction::Pack(constructor) => match program[constructor].arity {
                0 => self.push_constant(self.code.nullary(constructor)),
                arity => self.build(None, Tag::constructor(constructor), arity)?,
            },
            Instruction::Split(constructor) => self.split(constructor),
            Instruction::CaseJump(ref arms, default) => self.switch(|this, from, subject| {
                let mut arm = |&(constructor, label)| {
                    let block =
                        this.edge(from, label, |path| path.examined = Some((subject, constructor)))?;
                    Ok((Tag::constructor(constructor), block))
                };
                let arms = arms.iter().map(&mut arm).collect::<Result<_>>()?;
                let default = default.map(|label| this.edge(from, label, |_| ())).transpose()?;
                Ok(Action::Case { arms, default })
            })?,
            Instruction::IntJump(ref arms, default) => self.switch(|this, from, _| {
                let arm = |&(number, label)| Ok((number, this.edge(from, label, |_| ())?));
                let arms = arms.iter().map(arm).collect::<Result<_>>()?;
                Ok(Action::NumberCase { arms, default: this.edge(from, default, |_| ())? })
            })?,
            Instruction::Jump(label) => self.go_to(label)?,
            Instruction::Call(global) => {
                self.drop_unused_arguments(global);
                let inputs = self.pop(program[global].arity as usize);
                self.produce(Action::Call(self.code.global(global)), inputs, program[global].results);
            }
            Instruction::TailCall(global) => {
                self.drop_unused_arguments(global);
                self.leave(Action::TailCall(self.code.global(global)), program[global].arity as usize);
            }
            Instruction::Apply(n) => {
                let inputs = self.pop(n as usize + 1);
                self.produce(Action::Apply, inputs, 1);
            }
            Instruction::TailApply(n) => self.leave(Action::TailApply, n as usize + 1),
            Instruction::Return => self.leave(Action::Return, self.results() as usize),
            Instruction::MkThunk(global) => {
                let arity = program[global].arity;
                self.build(Some(self.code.global(global).header()), Tag::thunk(arity), arity)?;
            }
            Instruction::MkPap(global, n) => {
                let missing = program[global].arity - n;
                self.build(Some(self.code.global(global).header()), Tag::function(missing), n)?;
            }
            Instruction::MkSelect(constructor, field) => {
                let selector = self.code.selector(constructor, field);
                self.reserve(2);
                let inputs = self.take_operands(1, |_| false);
                self.produce(Action::Select(selector), inputs, 1);
            }
            Instruction::Prim(primitive) => self.primitive(program[primitive])?,
        }
        Ok(())
    }

    /// The slots that an instruction copies when it runs. The arguments of a known call are its callee's.
    fn width(&self, instruction: &Instruction) -> u32 {
        use Instruction::*;
        match *instruction {
            Alloc(n) | Apply(n) | TailApply(n) | MkPap(_, n) => n,
            Pack(constructor) | Split(constructor) => self.program[constructor].arity,
            MkThunk(global) => self.program[global].arity,
            Return => self.results(),
            _ => 0,
        }
    }

    fn results(&self) -> u32 {
        self.graph.global.map_or(1, |global| self.program[global].results)
    }

    fn split(&mut self, constructor: ConstructorId) {
        let arity = self.program[constructor].arity;
        let subject = self.path.stack[self.path.stack.len() - 1];
        let is_examined =
            self.path.examined == Some((subject, constructor)) && (arity == 0 || self.steps().is_empty());
        if is_examined || (arity == 0 && subject == Operand::Constant(self.code.nullary(constructor))) {
            self.pop(1);
        } else {
            let inputs = self.take_operands(1, |_| false);
            self.step(Action::Expect(Tag::constructor(constructor)), inputs, 0);
        }
        if arity > 0 {
            self.produce(Action::Unpack, Vec::new(), arity);
        }
    }

    fn primitive(&mut self, primitive: Primitive) -> Result {
        let arity = primitive.arity();
        match primitive {
            Primitive::RefNew => return self.build(None, Tag::REF, 1),
            _ => {
                if let Some(routine) = self.routine_for(primitive) {
                    self.call_for(primitive, routine);
                    return Ok(());
                }
            }
        }
        let form = select::form(primitive, &self.path.stack[self.path.stack.len() - arity..]);
        // Nothing is done to the world with fuel that is not there.
        if matches!(form, Form::General) && primitive.has_effect() {
            self.pay();
        }
        let inputs = self.take_operands(arity, |index| form.takes_constant(index));
        let result = self.step(Action::Primitive(primitive, form), inputs, 1).start;
        self.is_value[result as usize] = primitive.result() != Kind::Lazy;
        self.path.stack.push(match primitive.result() {
            Kind::Unit => Operand::Constant(Value::UNIT),
            _ => Operand::Variable(Variable(result)),
        });
        if !is_self_contained(primitive) && primitive.result() != Kind::Never {
            self.warm();
        }
        Ok(())
    }

    /// The primitives that work on frames are calls of the machine's own routines.
    fn routine_for(&self, primitive: Primitive) -> Option<RoutineRef> {
        Some(self.code.control(match primitive {
            Primitive::ExceptionCatch => return Some(self.code.catch),
            Primitive::ExceptionInterrupt => Fixed::EnterInterrupt,
            Primitive::ThreadSwitch => Fixed::EnterSwitch,
            Primitive::ThreadResume => Fixed::EnterResume,
            Primitive::ThreadCollect => Fixed::EnterCollect,
            _ => return None,
        }))
    }

    fn call_for(&mut self, primitive: Primitive, routine: RoutineRef) {
        for (index, kind) in primitive.operands().iter().enumerate() {
            let operand = self.path.stack[self.path.stack.len() - primitive.arity() + index];
            if *kind != Kind::Lazy && !self.is_value(operand) {
                self.step(Action::Evaluate, vec![operand], 0);
            }
        }
        let inputs = self.pop(primitive.arity());
        self.produce(Action::Call(routine), inputs, 1);
    }

    /// Replaces the top `count` entries by a node that holds them.
    pub(super) fn build(&mut self, header: Option<Word>, tag: Tag, count: u32) -> Result {
        // Each constant takes a step to load, so a wide node is refused before it is begun.
        self.budget.require(count as usize * STEP_BYTES)?;
        self.reserve(count as usize + usize::from(header.is_some()));
        let inputs = self.take_operands(count as usize, |_| false);
        self.produce(Action::Build { header, tag }, inputs, 1);
        self.is_value[self.graph.variables - 1] = !tag.word().is_thunk();
        Ok(())
    }

    fn reserve(&mut self, words: usize) {
        let before = self.reserved.filter(|before| before + words <= RESERVE);
        if before.is_none() {
            self.step(Action::Reserve, Vec::new(), 0);
        }
        self.reserved = Some(before.unwrap_or(0) + words);
    }

    fn drop_unused_arguments(&mut self, callee: GlobalId) {
        let first = self.path.stack.len() - self.program[callee].arity as usize;
        let entry = self.code.entry_site(self.code.global(callee));
        for (slot, argument) in (0..).map(Slot).zip(&mut self.path.stack[first..]) {
            if !self.code.site(entry).live.contains(slot) {
                *argument = Operand::Unused;
            }
        }
    }

    fn constant(&mut self, index: usize, constant: &Constant) -> Result<Value> {
        let value = self.code.constants[index].map_or_else(|| self.heap.constant(constant), Ok)?;
        Ok(*self.code.constants[index].insert(value))
    }
}
