//! What each instruction does to the stack of operands, and the steps that it leaves.

use gmachine_bytecode::{Constant, ConstructorId, GlobalId, Instruction, Operand as Kind, Primitive};

use super::{Builder, Result, STEP_BYTES};
use crate::heap::RESERVE;
use crate::translate::graph::{Action, Operand, Variable};
use crate::translate::select::{self, Form};
use crate::value::{Tag, Value};

impl Builder<'_> {
    pub(super) fn instruction(&mut self, instruction: &Instruction) -> Result {
        let program = self.program;
        let depth = self.path.stack.len();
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
                let value = self.heap.constant_int(number)?;
                self.push_constant(value);
            }
            Instruction::PushConst(constant) => {
                let value = self.constant(constant.index(), &program[constant])?;
                self.push_constant(value);
            }
            Instruction::MkAp => self.build(Some(self.code.application.header()), Tag::thunk(2), 2),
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
                self.budget.spend(n as usize * STEP_BYTES)?;
                (0..n).for_each(|_| self.build(Some(Value::HOLE), Tag::thunk(0), 0));
            }
            Instruction::Pack(constructor) => match program[constructor].arity {
                0 => self.push_constant(Value::nullary(constructor)),
                arity => self.build(None, Tag::constructor(constructor), arity),
            },
            Instruction::Split(constructor) => self.split(constructor)?,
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
                self.budget.spend(program[global].results as usize * size_of::<Operand>() * 4)?;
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
            Instruction::Return => {
                self.leave(
                    Action::Return,
                    self.graph.global.map_or(1, |global| program[global].results as usize),
                );
            }
            Instruction::MkThunk(global) => {
                let arity = program[global].arity;
                self.build(Some(self.code.global(global).header()), Tag::thunk(arity), arity);
            }
            Instruction::MkPap(global, n) => {
                let missing = program[global].arity - n;
                self.build(Some(self.code.global(global).header()), Tag::function(missing), n);
            }
            Instruction::MkSelect(constructor, field) => {
                let selector = self.code.selector(constructor, field);
                self.reserve(2);
                let inputs = self.take_operands(1, |_| false);
                self.produce(Action::Select(selector), inputs, 1);
            }
            Instruction::Prim(primitive) => self.primitive(program[primitive]),
        }
        Ok(())
    }

    fn split(&mut self, constructor: ConstructorId) -> Result {
        let arity = self.program[constructor].arity;
        self.budget.spend(arity as usize * size_of::<Operand>() * 4)?;
        let subject = self.path.stack[self.path.stack.len() - 1];
        let is_examined =
            self.path.examined == Some((subject, constructor)) && (arity == 0 || self.steps().is_empty());
        if is_examined || (arity == 0 && subject == Operand::Constant(Value::nullary(constructor))) {
            self.pop(1);
        } else {
            let inputs = self.take_operands(1, |_| false);
            self.step(Action::Expect(Tag::constructor(constructor)), inputs, 0);
        }
        if arity > 0 {
            self.produce(Action::Unpack, Vec::new(), arity);
        }
        Ok(())
    }

    fn primitive(&mut self, primitive: Primitive) {
        let arity = primitive.arity();
        match primitive {
            Primitive::RefNew => return self.build(None, Tag::REF, 1),
            Primitive::ExceptionCatch => {
                let inputs = self.pop(arity);
                return self.produce(Action::Call(self.code.catch), inputs, 1);
            }
            _ => {}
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
    }

    /// Replaces the top `count` entries by a node that holds them.
    pub(super) fn build(&mut self, header: Option<Value>, tag: Tag, count: u32) {
        self.reserve(count as usize + usize::from(header.is_some()));
        let inputs = self.take_operands(count as usize, |_| false);
        self.produce(Action::Build { header, tag }, inputs, 1);
        self.is_value[self.graph.variables - 1] = !Value(tag.0.into()).is_thunk();
    }

    fn reserve(&mut self, words: usize) {
        let before = self.reserved.filter(|before| before + words <= RESERVE);
        if before.is_none() {
            self.step(Action::Reserve, Vec::new(), 0);
        }
        self.reserved = Some(before.unwrap_or(0) + words);
    }

    fn drop_unused_arguments(&mut self, callee: GlobalId) {
        if !self.instruments.stacks {
            let first = self.path.stack.len() - self.program[callee].arity as usize;
            self.code
                .unused_parameters(callee)
                .for_each(|slot| self.path.stack[first + slot.index()] = Operand::Unused);
        }
    }

    fn constant(&mut self, index: usize, constant: &Constant) -> Result<Value> {
        let value = self.code.constants[index].map_or_else(|| self.heap.constant(constant), Ok)?;
        Ok(*self.code.constants[index].insert(value))
    }
}
