//! Collects the instructions of one supercombinator, keeps track of the stack, and resolves labels.
//!
//! It drops what control cannot reach, and jumps to the next instruction.

use gmachine_bytecode::{Flow, Instruction, Label, Program, StackEffect};
use gmc_source::work::spend;

/// A place on the stack, counted from its bottom, so that it keeps its number as the stack grows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Slot(pub u32);

pub(crate) struct Assembler {
    /// Until the end, its labels are indices into `targets`.
    code: Vec<Instruction>,
    targets: Vec<Target>,
    depth: u32,
    results: u32,
    reachable: bool,
}

struct Target {
    depth: u32,
    position: u32,
    reached: bool,
}

impl Assembler {
    pub fn new(depth: u32, results: u32) -> Assembler {
        Assembler { code: Vec::new(), targets: Vec::new(), depth, results, reachable: true }
    }

    pub fn depth(&self) -> u32 {
        self.depth
    }

    pub fn top(&self) -> Slot {
        Slot(self.depth - 1)
    }

    /// How far below the top the slot is.
    pub fn offset(&self, slot: Slot) -> u32 {
        self.depth - 1 - slot.0
    }

    pub fn emit(&mut self, instruction: Instruction, program: &Program) {
        spend(2);
        let StackEffect { pops, pushes } = instruction.stack_effect(program, self.results);
        self.depth = (u64::from(self.depth) + pushes - pops) as u32;
        if self.reachable {
            instruction.for_each_label(|label| self.targets[label.index()].reached = true);
            self.reachable = instruction.flow() == Flow::Next;
            self.code.push(instruction);
        }
    }

    /// A new label, at which the stack will have this depth.
    pub fn label(&mut self, depth: u32) -> Label {
        self.targets.push(Target { depth, position: 0, reached: false });
        Label(self.targets.len() as u32 - 1)
    }

    pub fn is_reached(&self, label: Label) -> bool {
        self.targets[label.index()].reached
    }

    pub fn place(&mut self, label: Label) {
        if self.code.last() == Some(&Instruction::Jump(label)) {
            self.code.pop();
        }
        let target = &mut self.targets[label.index()];
        target.position = self.code.len() as u32;
        self.depth = target.depth;
        self.reachable |= target.reached;
    }

    pub fn finish(mut self) -> Vec<Instruction> {
        let resolve = |label: &mut Label| *label = Label(self.targets[label.index()].position);
        for instruction in &mut self.code {
            match instruction {
                Instruction::Jump(label) => resolve(label),
                Instruction::CaseJump(arms, default) => {
                    arms.iter_mut().map(|arm| &mut arm.1).chain(default).for_each(resolve)
                }
                Instruction::IntJump(arms, default) => {
                    arms.iter_mut().map(|arm| &mut arm.1).chain([default]).for_each(resolve)
                }
                _ => {}
            }
        }
        self.code
    }
}
