//! From G-code to a graph of steps.
//!
//! The stack exists only here, as a list of operands: `push` copies an entry, `pop` and `slide` drop
//! entries, and neither leaves a step. Where paths meet, the entries that differ become parameters.

mod instructions;

use gmachine_bytecode::{ConstructorId, Flow, Instruction, Label, Primitive, Program};
use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::graph::{Action, Block, BlockId, Graph, Operand, Step, Stop, Variable};
use super::select;
use crate::code::{Code, Instruments, RoutineKind, RoutineRef};
use crate::heap::{Exhausted, Heap};
use crate::operations::cost_of_width;
use crate::value::Value;
use crate::word::{Tag, Word};

/// A frame pays when it is left, or once it owes this much, so that deep recursion cannot run up a debt.
const MOST_UNPAID: u32 = 64;

// About what each thing takes in all stages of translation together, with the spare room of its vectors.
const INSTRUCTION_BYTES: usize = 32;
const STEP_BYTES: usize = 320;
const SITE_BYTES: usize = 256;
const PRIMITIVE_CALL_BYTES: usize = 192;
/// An input or an output of a step, or an entry in the table of a switch.
const OPERAND_BYTES: usize = 96;
const BLOCK_BYTES: usize = 768;
const LABEL_BYTES: usize = 384;

type Result<T = ()> = std::result::Result<T, Exhausted>;

pub(super) fn build(
    routine: RoutineRef,
    instruments: Instruments,
    code: &mut Code,
    heap: &mut Heap,
    budget: &mut Budget,
) -> Result<Graph> {
    use Instruction::{Push, Split, Unwind};
    let program = code.verified().clone();
    let (decoded, selector);
    let (global, instructions, instruments) = match routine.kind() {
        RoutineKind::Global(global) => {
            budget.spend(program.stack_depths(global).len() * INSTRUCTION_BYTES)?;
            decoded = program.code(global);
            (Some(global), &decoded[..], instruments)
        }
        RoutineKind::Selector { constructor, field, .. } => {
            selector = [Split(constructor), Push(field), Unwind];
            (None, &selector[..], Instruments { native: instruments.native, ..Instruments::default() })
        }
        kind => unreachable!("{kind:?} has fixed code"),
    };
    let (program, labels) = (program.tables(), find_labels(instructions, budget)?);
    let mut builder = Builder {
        graph: Graph { global, blocks: Vec::new(), variables: 0 },
        routine,
        program,
        code,
        heap,
        budget,
        instruments,
        path: Path::default(),
        at: Label(0),
        reserved: None,
        is_value: Vec::new(),
        labels,
    };
    builder.enter(routine.arity(), global.is_some_and(|global| program[global].rooted))?;
    builder.run(instructions)?;
    builder.budget.require(0)?;
    Ok(builder.graph)
}

struct Builder<'a> {
    graph: Graph,
    routine: RoutineRef,
    program: &'a Program,
    code: &'a mut Code,
    heap: &'a mut Heap,
    budget: &'a mut Budget,
    instruments: Instruments,
    path: Path,
    at: Label,
    /// The words allocated since a heap check that still holds.
    reserved: Option<usize>,
    /// For each variable, whether it is sure to be evaluated.
    is_value: Vec<bool>,
    labels: FxHashMap<Label, Target>,
}

/// The state of the translation at one point of the code.
#[derive(Default, Clone)]
struct Path {
    block: BlockId,
    stack: Vec<Operand>,
    unpaid: u32,
    /// What the branch that led to this block has found.
    examined: Option<(Operand, ConstructorId)>,
}

/// An instruction that is jumped to.
#[derive(Default)]
struct Target {
    ways_in: usize,
    is_loop: bool,
    /// The paths that have arrived from earlier code.
    arrivals: Vec<Path>,
    /// The head of the loop, once it has been reached.
    head: Option<BlockId>,
}

fn find_labels(instructions: &[Instruction], budget: &mut Budget) -> Result<FxHashMap<Label, Target>> {
    let mut labels: FxHashMap<Label, Target> = FxHashMap::default();
    for (at, instruction) in (0..).map(Label).zip(instructions) {
        let mut edges = 0;
        instruction.for_each_label(|_| edges += 1);
        budget.spend(edges * LABEL_BYTES)?;
        instruction.for_each_label(|label| {
            let target = labels.entry(label).or_default();
            target.ways_in += 1;
            target.is_loop |= label <= at;
        });
    }
    for (label, target) in &mut labels {
        let before = label.index().checked_sub(1).map(|index| instructions[index].flow());
        target.ways_in += usize::from(before.is_none_or(|flow| flow == Flow::Next));
    }
    Ok(labels)
}

/// Control flow.
impl Builder<'_> {
    fn enter(&mut self, arity: usize, is_rooted: bool) -> Result {
        let entry = self.new_block();
        let parameters: Vec<_> = (0..arity).map(|_| self.new_variable()).collect();
        self.warm();
        if self.instruments.reductions {
            self.step(Action::CountReduction, Vec::new(), 0);
        }
        // However it is entered, its arguments have been copied.
        self.surcharge(arity);
        // The redex itself is under an update frame, so the root is a new hole.
        if is_rooted {
            self.build(Some(Word::HOLE), Tag::thunk(0), 0)?;
        }
        self.path.stack.extend(parameters.iter().copied().map(Operand::Variable));
        self.graph.blocks[entry.0].parameters = parameters;
        Ok(())
    }

    fn run(&mut self, instructions: &[Instruction]) -> Result {
        let mut falls_through = true;
        let mut next = 0;
        while let Some(instruction) = instructions.get(next) {
            self.at = Label(next as u32);
            next += 1;
            if self.labels.contains_key(&self.at) {
                if falls_through {
                    self.go_to(self.at)?;
                }
                self.start_label()?;
            }
            self.begin_instruction(instruction)?;
            let following = instructions.get(next).filter(|_| !self.labels.contains_key(&Label(next as u32)));
            if self.fused_branch(instruction, following)? {
                next += 1;
            } else {
                self.instruction(instruction)?;
            }
            falls_through = instructions[next - 1].flow() == Flow::Next;
        }
        Ok(())
    }

    /// Turns end at payments. So that an observer sees the same schedule, it moves none in a program with threads,
    /// and none lies before a `casejump`, which is fused with a comparison only when there is no observer.
    fn begin_instruction(&mut self, instruction: &Instruction) -> Result {
        self.budget.require(0)?;
        let is_due = self.path.unpaid >= MOST_UNPAID && !matches!(instruction, Instruction::CaseJump(..));
        if is_due
            || self.path.unpaid >= 2 * MOST_UNPAID
            || (self.instruments.steps && !self.instruments.turns)
        {
            self.pay();
        }
        if self.instruments.steps {
            let stack = if self.instruments.stacks { self.path.stack.clone() } else { Vec::new() };
            self.step(Action::Observe, stack, 0);
        }
        self.path.unpaid += u32::from(self.instruments.fuel);
        Ok(())
    }

    /// Leaves the present path to be continued at a label.
    fn go_to(&mut self, label: Label) -> Result {
        self.budget.spend(2 * size_of_val(&self.path.stack[..]))?;
        if let Some(head) = self.labels[&label].head {
            self.surcharge(self.path.stack.len());
            self.step(Action::Jump(head), self.path.stack.clone(), 0);
        } else {
            self.labels.entry(label).or_default().arrivals.push(self.path.clone());
        }
        Ok(())
    }

    /// Starts a path along an edge of the branch that the path `from` is about to end with.
    fn edge(&mut self, from: &Path, label: Label, adjust: impl FnOnce(&mut Path)) -> Result<BlockId> {
        let block = self.new_block();
        self.path = Path { block, examined: None, ..from.clone() };
        adjust(&mut self.path);
        self.go_to(label)?;
        Ok(block)
    }

    /// Merges the paths that have arrived at the present instruction, and goes on from there.
    ///
    /// Each path has its own list of operands. An entry on which all agree needs no code, and any other becomes
    /// a parameter of a new block, which each path jumps to with its own operand. At the head of a loop the paths
    /// from below are not known yet, so every entry is a parameter, and liveness later drops the unused ones.
    fn start_label(&mut self) -> Result {
        self.reserved = None;
        let target = self.labels.entry(self.at).or_default();
        let (mut arrivals, is_loop) = (std::mem::take(&mut target.arrivals), target.is_loop);
        if target.ways_in == 1 {
            self.path = arrivals.swap_remove(0);
            return Ok(());
        }
        let block = self.new_block();
        let mut stack = arrivals[0].stack.clone();
        let differs =
            |depth: &usize| is_loop || arrivals.iter().any(|path| path.stack[*depth] != stack[*depth]);
        let depths: Vec<usize> = (0..stack.len()).filter(differs).collect();
        for &depth in &depths {
            let parameter = self.new_variable();
            self.graph.blocks[block.0].parameters.push(parameter);
            stack[depth] = Operand::Variable(parameter);
        }
        // What all paths owe can wait until after the join.
        let unpaid = arrivals.iter().map(|path| path.unpaid).min().filter(|_| !is_loop).unwrap_or(0);
        for path in arrivals {
            let arguments = depths.iter().map(|depth| path.stack[*depth]).collect();
            self.path = Path { unpaid: path.unpaid - unpaid, ..path };
            self.surcharge(depths.len());
            self.step(Action::Jump(block), arguments, 0);
            self.budget.require(0)?;
        }
        self.labels.entry(self.at).or_default().head = is_loop.then_some(block);
        self.path = Path { block, stack, unpaid, examined: None };
        if is_loop {
            self.warm();
        }
        Ok(())
    }

    /// A comparison that a `casejump` takes apart at once never makes its `Bool`.
    fn fused_branch(&mut self, instruction: &Instruction, following: Option<&Instruction>) -> Result<bool> {
        let (Instruction::Prim(primitive), Some(Instruction::CaseJump(arms, default))) =
            (instruction, following)
        else {
            return Ok(false);
        };
        let primitive = self.program[*primitive];
        let label = |truth| arms.iter().find(|arm| arm.0 == truth).map(|arm| arm.1).or(*default);
        let (Some(yes), Some(no)) = (label(ConstructorId::TRUE), label(ConstructorId::FALSE)) else {
            return Ok(false);
        };
        // Every label must still be reached, and by as many edges.
        if self.instruments.steps || arms.len() + usize::from(default.is_some()) != 2 || yes == no {
            return Ok(false);
        }
        let first = self.path.stack.len() - primitive.arity();
        let operands = &mut self.path.stack[first..];
        // A constant is evaluated, so only the other operand needs a look.
        if let (Primitive::ValueAreEvaluated, [Operand::Constant(_), other] | [other, Operand::Constant(_)]) =
            (primitive, &*operands)
        {
            operands.fill(*other);
        }
        let Some(test) = select::test(primitive, operands) else { return Ok(false) };
        let inputs = self.take_operands(2, |index| test.takes_constant(index));
        let from = self.path.clone();
        let counted = u32::from(self.instruments.fuel);
        let mut edge = |label, truth| {
            self.edge(&from, label, |path| {
                path.stack.push(Operand::Constant(truth));
                path.unpaid += counted;
            })
        };
        let (yes, no) = (edge(yes, Value::TRUE)?, edge(no, Value::FALSE)?);
        self.path = from;
        self.step(Action::Branch { primitive, test, yes, no }, inputs, 0);
        Ok(true)
    }

    /// Ends the block with a branch on the top of the stack.
    fn switch(&mut self, action: impl FnOnce(&mut Self, &Path, Operand) -> Result<Action>) -> Result {
        let subject = self.take_operands(1, |_| false)[0];
        self.path.stack.push(subject);
        let from = self.path.clone();
        let action = action(self, &from, subject)?;
        self.path = from;
        self.step(action, vec![subject], 0);
        Ok(())
    }

    /// Ends the block by leaving the frame with the top `count` entries.
    fn leave(&mut self, action: Action, count: usize) {
        let inputs = self.pop(count);
        self.step(action, inputs, 0);
    }

    /// Charges fuel for a step that is about to handle this many slots, if they are many.
    fn surcharge(&mut self, slots: usize) {
        let cost = cost_of_width(slots);
        if cost > 0 && self.instruments.fuel {
            self.step(Action::Surcharge(cost), Vec::new(), 0);
        }
    }

    /// Marks a place at which the interpreter may pass control to machine code.
    fn warm(&mut self) {
        if self.instruments.native && !self.instruments.steps {
            self.step(Action::Warm(self.routine), Vec::new(), 0);
        }
    }

    fn pay(&mut self) {
        if self.path.unpaid > 0 {
            self.step(Action::Charge, Vec::new(), 0);
            self.path.unpaid = 0;
        }
    }
}

/// The stack and the steps.
impl Builder<'_> {
    fn push_constant(&mut self, value: Value) {
        self.path.stack.push(Operand::Constant(value));
    }

    fn pop(&mut self, count: usize) -> Vec<Operand> {
        self.path.stack.split_off(self.path.stack.len() - count)
    }

    /// Pops operands, and loads into variables the constants that the operation cannot take.
    fn take_operands(&mut self, count: usize, takes_constant: impl Fn(usize) -> bool) -> Vec<Operand> {
        let mut operands = self.pop(count);
        for (index, operand) in operands.iter_mut().enumerate() {
            if let (Operand::Constant(value), false) = (*operand, takes_constant(index)) {
                let variable = self.step(Action::Load(value), Vec::new(), 1).start;
                self.is_value[variable as usize] = true;
                *operand = Operand::Variable(Variable(variable));
            }
        }
        operands
    }

    fn is_value(&self, operand: Operand) -> bool {
        operand.variable().is_none_or(|variable| self.is_value[variable.index()])
    }

    /// Adds a step, and pushes its outputs.
    fn produce(&mut self, action: Action, inputs: Vec<Operand>, outputs: u32) {
        let outputs = self.step(action, inputs, outputs);
        self.path.stack.extend(outputs.map(Variable).map(Operand::Variable));
    }

    fn step(&mut self, action: Action, inputs: Vec<Operand>, outputs: u32) -> std::ops::Range<u32> {
        let first = self.graph.variables as u32;
        self.graph.variables += outputs as usize;
        self.is_value.resize(self.graph.variables, false);
        let can_stop = action.stop() != Stop::Never;
        if can_stop && !matches!(action, Action::Fill) {
            self.reserved = None;
        }
        let stack = if can_stop && self.instruments.stacks { self.path.stack.clone() } else { Vec::new() };
        let site_bytes = match action {
            Action::Primitive(..) | Action::Branch { .. } => SITE_BYTES + PRIMITIVE_CALL_BYTES,
            _ if can_stop || (self.path.unpaid > 0 && action.settles()) => SITE_BYTES,
            _ => 0,
        };
        let operands = inputs.len() + outputs as usize + table_entries(&action);
        self.budget.owe(STEP_BYTES + site_bytes + operands * OPERAND_BYTES + 2 * size_of_val(&stack[..]));
        let step = Step {
            action,
            inputs,
            outputs: first..first + outputs,
            at: self.at,
            unpaid: self.path.unpaid,
            stack,
        };
        self.steps().push(step);
        first..first + outputs
    }

    fn steps(&mut self) -> &mut Vec<Step> {
        &mut self.graph.blocks[self.path.block.0].steps
    }

    fn new_variable(&mut self) -> Variable {
        self.budget.owe(OPERAND_BYTES);
        self.is_value.push(false);
        self.graph.variables += 1;
        Variable(self.graph.variables as u32 - 1)
    }

    fn new_block(&mut self) -> BlockId {
        self.budget.owe(BLOCK_BYTES);
        self.graph.blocks.push(Block::default());
        BlockId(self.graph.blocks.len() - 1)
    }
}

/// The most entries that the table of a switch can have.
fn table_entries(action: &Action) -> usize {
    let (low, high, arms) = match action {
        Action::Case { arms, .. } if arms.len() > 2 => {
            let keys = arms.iter().map(|arm| arm.0.word().detail() as i64);
            (keys.clone().min(), keys.max(), arms.len())
        }
        Action::NumberCase { arms, .. } if arms.len() > 2 => {
            let keys = arms.iter().map(|arm| arm.0);
            (keys.clone().min(), keys.max(), arms.len())
        }
        _ => return 0,
    };
    low.zip(high).and_then(|(low, high)| select::dense_table(low, high, arms)).unwrap_or(arms)
}
