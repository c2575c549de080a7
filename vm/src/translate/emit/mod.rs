//! Chooses the operations for each step, and records their sites.

mod branches;

use std::mem::offset_of;
use std::ops::Range;

use gmachine_bytecode::Primitive;

use super::assembler::{Assembler, Target};
use super::form::{Form, Second};
use super::graph::{Action, BlockId, Graph, Operand, Step, Variable};
use super::mentions::record_mentions;
use super::moves::sequence;
use super::slots::{Allocation, SafePoint};
use crate::code::{Code, Fixed, Ip, Location, PrimitiveCall, Site, SiteId, SiteInfo, Slot};
use crate::operations::crossing::{CodeOffset, Warm};
use crate::operations::*;
use crate::value::Value;
use crate::word::WORD;
use crate::word::{Tag, Word};

/// Emits one of the operations that come in several sizes, for all of `$items`, whose number is one of those.
macro_rules! emit_sized {
    ($this:expr, $items:expr, [$($size:literal)*], |$array:ident| $operation:expr) => {
        match *$items {
            $(ref items if items.len() == $size => {
                let $array: [_; $size] = std::array::from_fn(|index| items[index]);
                $this.assembler.emit($operation)
            })*
            _ => unreachable!("no operation has this size"),
        }
    };
}

const INTERPRETER: CodeOffset = CodeOffset::INTERPRETER;
const MOST_MOVES: usize = 6;
const MOST_FIELDS: usize = 6;

/// Where the interpreter carries out a step.
#[derive(Clone, Copy)]
pub(crate) struct StepAddress {
    pub ip: Ip,
    /// Meaningless unless the step can stop.
    pub site: Site,
}

/// Gives the entry, and if machine code may be made of the graph, the address of each step.
pub(super) fn emit(graph: &Graph, allocation: Allocation, code: &mut Code) -> (Ip, Vec<StepAddress>) {
    let first_steps = graph.first_steps();
    let steps = if graph.is_warmed() { first_steps[graph.blocks.len()] } else { 0 };
    let mut emitter = Emitter {
        graph,
        mentions: record_mentions(graph, code),
        weights: graph.weights(),
        first_steps,
        steps: vec![(0, Fixed::Stop.return_site()); steps],
        assembler: Assembler::new(graph.blocks.len()),
        allocation,
        code,
        place: (BlockId(0), 0),
        last_result: None,
        pending: vec![BlockId(0)],
    };
    while let Some(block) = emitter.pending.pop() {
        let mut next = Some(block).filter(|block| !emitter.assembler.is_placed(*block));
        while let Some(block) = next {
            next = emitter.block(block);
        }
    }
    let start = emitter.assembler.finish(emitter.code);
    let address = |&(word, site)| StepAddress { ip: Ip::at(start.plus(word)), site };
    (Ip::at(start), emitter.steps.iter().map(address).collect())
}

struct Emitter<'a> {
    graph: &'a Graph,
    allocation: Allocation,
    code: &'a mut Code,
    assembler: Assembler,
    /// For each step of each block, the globals that the code from there on can mention.
    mentions: Vec<Vec<Range<usize>>>,
    weights: Vec<usize>,
    first_steps: Vec<usize>,
    /// The first word and the site of each step, if they are wanted.
    steps: Vec<(usize, Site)>,
    /// The block and the step that are being emitted.
    place: (BlockId, usize),
    /// The variable that the last operation has left in the `value` register.
    last_result: Option<Variable>,
    /// The blocks that have been jumped to.
    pending: Vec<BlockId>,
}

impl Emitter<'_> {
    /// Emits a block, and gives the one that must follow it.
    fn block(&mut self, block: BlockId) -> Option<BlockId> {
        self.assembler.start_block(block);
        self.last_result = None;
        let mut follower = None;
        for (index, step) in self.graph[block].steps.iter().enumerate() {
            self.place = (block, index);
            if let Some((word, _)) = self.steps.get_mut(self.first_steps[block.0] + index) {
                *word = self.assembler.position();
            }
            follower = self.step(step);
            self.last_result = match step.action {
                Action::Primitive(_, Form::Store(_)) | Action::Load(_) | Action::Unpack => None,
                _ => step.outputs().next_back(),
            };
        }
        follower
    }

    fn step(&mut self, step: &Step) -> Option<BlockId> {
        let to = self.allocation.slot(Variable(step.outputs.end.saturating_sub(1)));
        match step.action {
            Action::Load(value) => self.assembler.emit(Load { value, to }),
            Action::LoadCaf(caf) => self.assembler.emit(LoadCaf { caf: caf.value(), to }),
            Action::Reserve => self.emit_at_site(step, |site| Reserve { site }),
            Action::Build { header, tag } => self.build(step, header, tag, to),
            Action::Select(selector) => {
                let (constructor, word) = selector.selection()?;
                let (header, subject) = (selector.header(), self.input(step, 0));
                self.assembler.emit(Select { header, constructor, word: word as u32, subject, to });
            }
            Action::Fill => {
                let value = self.input(step, 1);
                self.emit_at_site(step, |site| Fill { site, value });
            }
            Action::Evaluate => self.emit_at_site(step, |site| Evaluate { site }),
            Action::Expect(tag) => {
                self.emit_at_site(step, |site| Case { site, first: tag, second: tag, target: Ip::NULL });
            }
            Action::Unpack => self.unpack(step),
            Action::Primitive(primitive, form) => self.primitive(step, primitive, form, to),
            Action::Call(routine) => {
                let site = self.site(step, to);
                self.pass(&step.inputs, Slot(site.frame_bytes / WORD as u32), None);
                let entry = self.code.entry_site(routine);
                self.assembler.emit(Call { target: Ip::NULL, entry, padding: 0, landing: INTERPRETER, site });
                self.assembler.link(offset_of!(Call, target), Target::Routine(routine));
            }
            Action::Apply => {
                let site = self.site(step, to);
                let application = self.application(step, Slot(site.frame_bytes / WORD as u32));
                self.assembler.emit(Apply { application, padding: 0, landing: INTERPRETER, site });
            }
            Action::Charge => self.emit_at_site(step, |site| Charge { site, cost: step.unpaid }),
            Action::Surcharge(cost) => self.emit_at_site(step, |site| Surcharge { site, cost }),
            Action::CountReduction => self.assembler.emit(CountReduction {}),
            Action::Observe => self.emit_at_site(step, |site| Observe { site }),
            Action::Warm(routine) => {
                self.emit_at_site(step, |site| Warm { site, code: INTERPRETER, routine })
            }
            Action::Jump(target) => {
                let slots =
                    self.graph[target].parameters.iter().map(|parameter| self.allocation.slot(*parameter));
                let moves: Vec<_> = slots.zip(step.inputs.iter().copied()).collect();
                self.transfer(&moves);
                self.settle(
                    step,
                    moves.iter().filter(|(_, from)| *from != Operand::Unused).map(|(to, _)| *to),
                );
                return self.go_on_with(target);
            }
            Action::TailCall(routine) => {
                self.pass(&step.inputs, Slot(0), None);
                self.settle(step, passed(&step.inputs));
                self.jump(Target::Routine(routine));
            }
            Action::TailApply => {
                let application = self.application(step, Slot(0));
                self.settle(
                    step,
                    passed(&step.inputs[..step.inputs.len() - 1]).chain([application.function]),
                );
                self.assembler.emit(application);
            }
            Action::Return => self.return_results(step),
            Action::Unwind => {
                let graph = self.input(step, 0);
                self.settle(step, [graph]);
                self.assembler.emit(Unwind { graph });
            }
            Action::Case { ref arms, default } => return self.case(step, arms, default),
            Action::NumberCase { ref arms, default } => return self.number_case(step, arms, default),
            Action::Branch { primitive, test, yes, no } => {
                return self.branch(step, primitive, test, yes, no);
            }
        }
        None
    }

    fn build(&mut self, step: &Step, header: Option<Word>, tag: Tag, to: Slot) {
        let words: Vec<Slot> = (0..step.inputs.len()).map(|index| self.input(step, index)).collect();
        let (first, rest) = words.split_at(words.len().min(MOST_FIELDS));
        // The result may share a slot with a word that is still to be appended.
        let (to, finally) = if rest.is_empty() { (to, None) } else { (self.allocation.spare, Some(to)) };
        match header {
            Some(header) => {
                emit_sized!(self, first, [0 1 2 3 4 5 6], |arguments| Close { header, tag, to, arguments })
            }
            None => emit_sized!(self, first, [1 2 3 4 5 6], |fields| Pack { tag, to, fields }),
        }
        for chunk in rest.chunks(MOST_FIELDS) {
            emit_sized!(self, chunk, [1 2 3 4 5 6], |words| Append { words });
        }
        if let Some(to) = finally {
            self.assembler.emit(Keep { to });
        }
    }

    fn unpack(&mut self, step: &Step) {
        let used = (0..).zip(step.outputs()).filter(|(_, field)| self.allocation.is_used[field.index()]);
        let fields: Vec<_> =
            used.map(|(word, field)| Field { to: self.allocation.slot(field), word }).collect();
        for chunk in fields.chunks(MOST_FIELDS) {
            emit_sized!(self, chunk, [1 2 3 4 5 6], |fields| Unpack { fields });
        }
    }

    fn primitive(&mut self, step: &Step, primitive: Primitive, form: Form, to: Slot) {
        let is_swapped = form.is_swapped();
        let site = self.primitive_site(step, primitive, is_swapped, None);
        let mut operands = Computation {
            site,
            second: 0,
            third: to,
            primitive,
            is_swapped,
            source: SecondOperand::Constant,
            shift: 0,
            constant: Word::ZERO,
        };
        match form {
            Form::General => self.assembler.emit(General { site }),
            Form::Kernel { opcode, second, .. } => {
                match second {
                    Second::Slot => {
                        (operands.second, operands.source) = (self.input(step, 1).0, SecondOperand::InSlot)
                    }
                    Second::Small(number) => {
                        (operands.second, operands.constant) = (number as u32, Word(i64::from(number) as u64))
                    }
                    Second::Divisor(divisor) => operands.set_divisor(divisor),
                }
                self.assembler.emit_as(opcode, operands);
            }
            Form::Float { choice, literal, .. } => {
                operands.second = self.input(step, 1).0;
                operands.constant = Word(literal.unwrap_or_default().to_bits());
                self.assembler.emit_as(choice(self.rawness(step, is_swapped)), operands);
            }
            Form::Store(opcode) => {
                (operands.second, operands.third) = (self.input(step, 1).0, self.input(step, 2));
                self.assembler.emit_as(opcode, operands);
            }
        }
        self.assembler.note_call(site.id, None);
    }

    fn return_results(&mut self, step: &Step) {
        let (&last, others) = step.inputs.split_last().expect("there is a result");
        if let Operand::Constant(result) = last {
            self.pass(others, Slot(0), None);
            self.settle(step, passed(others));
            return self.assembler.emit(ReturnConstant { result });
        }
        let is_in_register = last.variable() == self.last_result;
        // A register is no root, so a result that may have to wait for fuel needs its slot too.
        let result = self.pass(others, Slot(0), Some(last).filter(|_| !is_in_register || step.unpaid > 0));
        let site = self.settle(step, passed(others).chain([result]));
        if !is_in_register {
            return self.assembler.emit(Return { result });
        }
        if let Some(site) = site {
            self.code.site_mut(site).in_register = Some(result);
        }
        self.assembler.emit(ReturnLast {});
    }

    /// Pays just before a block's last operation, where fusion expects it. By then the step's inputs have been
    /// moved, so their old slots are dead, and the slots in `filled` are live instead.
    fn settle(&mut self, step: &Step, filled: impl IntoIterator<Item = Slot>) -> Option<SiteId> {
        if step.unpaid == 0 {
            return None;
        }
        let (block, index) = self.place;
        let frame = &mut self.allocation.safe_points[block.0][index];
        for slot in filled {
            frame.roots.insert(slot);
        }
        frame.callee_base = frame.callee_base.max(Slot(frame.roots.end().0 + 1));
        let site = self.site(step, Slot(0));
        self.assembler.emit(Charge { site, cost: step.unpaid });
        Some(site.id)
    }

    fn application(&mut self, step: &Step, base: Slot) -> TailApply {
        let (&function, arguments) = step.inputs.split_last().expect("there is a function");
        TailApply::new(self.pass(arguments, base, Some(function)), arguments.len() as u32)
    }

    /// Puts operands in the slots from `base` up, and gives a slot in which `kept` is afterwards.
    fn pass(&mut self, operands: &[Operand], base: Slot, kept: Option<Operand>) -> Slot {
        let mut moves: Vec<_> = (base.0..).map(Slot).zip(operands.iter().copied()).collect();
        let end = Slot(base.0 + operands.len() as u32);
        let slot = kept.and_then(Operand::variable).map(|variable| self.allocation.slot(variable));
        let slot = slot.filter(|slot| !(base..end).contains(slot));
        moves.extend(kept.filter(|_| slot.is_none()).map(|kept| (end, kept)));
        self.transfer(&moves);
        slot.unwrap_or(end)
    }

    /// Fills all these slots at once.
    fn transfer(&mut self, moves: &[(Slot, Operand)]) {
        let between_slots = moves
            .iter()
            .filter_map(|&(to, from)| Some(Transfer { to, from: self.allocation.slot(from.variable()?) }));
        for chunk in sequence(between_slots.collect(), self.allocation.spare).chunks(MOST_MOVES) {
            emit_sized!(self, chunk, [1 2 3 4 5 6], |transfers| Move { transfers });
        }
        for &(to, from) in moves {
            if let Operand::Constant(value) = from {
                self.assembler.emit(Load { value, to });
            }
        }
    }
}

/// The slots that hold something once these operands have been passed to the frame's first.
fn passed(operands: &[Operand]) -> impl Iterator<Item = Slot> {
    (0..).map(Slot).zip(operands).filter(|(_, operand)| **operand != Operand::Unused).map(|(slot, _)| slot)
}

/// Sites.
impl Emitter<'_> {
    /// The slot of an input. A constant has none, and nothing reads the slot that it is given.
    fn input(&self, step: &Step, index: usize) -> Slot {
        let variable = step.inputs.get(index).and_then(|input| input.variable());
        variable.map_or(self.allocation.spare, |variable| self.allocation.slot(variable))
    }

    fn emit_at_site<O: Operation<Operands = O> + Copy>(
        &mut self,
        step: &Step,
        operation: impl FnOnce(Site) -> O,
    ) {
        let site = self.site(step, self.input(step, 0));
        self.assembler.emit(operation(site));
    }

    fn site(&mut self, step: &Step, slot: Slot) -> Site {
        let (block, index) = self.place;
        let SafePoint { roots: live, raw_slots, callee_base } =
            std::mem::take(&mut self.allocation.safe_points[block.0][index]);
        let frame_bytes = callee_base.0 * WORD as u32;
        let info = SiteInfo {
            live,
            raw_slots,
            origin: self.graph.global.map(|global| (global, step.at)),
            unpaid: step.unpaid,
            mentions: self.mentions[block.0][index].clone(),
            stack: step.stack.iter().map(|operand| self.location(*operand)).collect(),
            ..SiteInfo::default()
        };
        let site = Site { id: self.code.add_site(info), frame_bytes, slot };
        if let Some((_, noted)) = self.steps.get_mut(self.first_steps[block.0] + index) {
            *noted = site;
        }
        site
    }

    fn primitive_site(
        &mut self,
        step: &Step,
        primitive: Primitive,
        is_swapped: bool,
        leaving: Option<Value>,
    ) -> Site {
        let site = self.site(step, self.input(step, usize::from(is_swapped)));
        let operands = std::array::from_fn(|index| {
            self.location(step.inputs.get(index).copied().unwrap_or(Operand::Unused))
        });
        let result = step.outputs().next().map(|result| self.location(Operand::Variable(result)));
        let branch = leaving.map(|truth| (truth, Ip::NULL));
        let call = PrimitiveCall { primitive, operands, result, next: Ip::NULL, branch };
        self.code.site_mut(site.id).call = Some(Box::new(call));
        site
    }

    /// Which of an operation's two operands and its result are raw doubles.
    fn rawness(&self, step: &Step, is_swapped: bool) -> [bool; 3] {
        let input = |index: bool| step.inputs.get(usize::from(index)).and_then(|input| input.variable());
        [input(is_swapped), input(!is_swapped), step.outputs().next()]
            .map(|variable| variable.is_some_and(|variable| self.allocation.is_raw[variable.index()]))
    }

    fn location(&self, operand: Operand) -> Location {
        match operand {
            Operand::Variable(variable) if self.allocation.is_raw[variable.index()] => {
                Location::Raw(self.allocation.slot(variable))
            }
            Operand::Variable(variable) => Location::Slot(self.allocation.slot(variable)),
            Operand::Constant(value) => Location::Constant(value),
            Operand::Unused => Location::Constant(Value::UNIT),
        }
    }
}
