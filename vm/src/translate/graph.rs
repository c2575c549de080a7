//! The form between G-code and operations: blocks of steps on variables that are each assigned once.

use std::ops::Range;

use gmachine_bytecode::{GlobalId, Label, Primitive};

use super::form::{Form, Test};
use crate::code::RoutineRef;
use crate::value::Value;
use crate::word::{Tag, Word};

pub(crate) struct Graph {
    pub global: Option<GlobalId>,
    /// Only a jump leads to an earlier block, and then with all that it needs as arguments.
    pub blocks: Vec<Block>,
    pub variables: usize,
}

#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct BlockId(pub usize);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Variable(pub u32);

impl Variable {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operand {
    Variable(Variable),
    /// Always evaluated.
    Constant(Value),
    /// An argument that nothing will look at.
    Unused,
}

impl Operand {
    pub fn variable(self) -> Option<Variable> {
        match self {
            Operand::Variable(variable) => Some(variable),
            Operand::Constant(_) | Operand::Unused => None,
        }
    }
}

/// The first block's parameters are the routine's. A block that a branch leads to has none.
#[derive(Default)]
pub(crate) struct Block {
    pub parameters: Vec<Variable>,
    /// The last one leaves the block.
    pub steps: Vec<Step>,
}

pub(crate) struct Step {
    pub action: Action,
    /// In the order of the stack, bottom first.
    pub inputs: Vec<Operand>,
    pub outputs: Range<u32>,
    pub at: Label,
    /// The instructions that have been executed by now and not paid for. A step that jumps or leaves
    /// the frame pays for them.
    pub unpaid: u32,
    /// The stack under the inputs, if an observer wants it.
    pub stack: Vec<Operand>,
}

pub(crate) enum Action {
    Load(Value),
    LoadCaf(RoutineRef),
    Reserve,
    Build {
        header: Option<Word>,
        tag: Tag,
    },
    Select(RoutineRef),
    /// Takes a hole and a value.
    Fill,
    Evaluate,
    /// Evaluates its input, which must have this constructor.
    Expect(Tag),
    /// Gives the fields of what the step before it, in this block or the last, has examined.
    Unpack,
    Primitive(Primitive, Form),
    Call(RoutineRef),
    /// The function is the last input.
    Apply,
    Charge,
    /// Pays this much fuel for the width of the next step.
    Surcharge(u32),
    CountReduction,
    Observe,
    /// Where the interpreter counts how often it has come by, and passes control to machine code.
    Warm(RoutineRef),

    Jump(BlockId),
    TailCall(RoutineRef),
    TailApply,
    Return,
    Unwind,
    Case {
        arms: Vec<(Tag, BlockId)>,
        default: Option<BlockId>,
    },
    NumberCase {
        arms: Vec<(i64, BlockId)>,
        default: BlockId,
    },
    Branch {
        primitive: Primitive,
        test: Test,
        yes: BlockId,
        no: BlockId,
    },
}

/// How a step can stop with its frame on the stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stop {
    Never,
    /// It is tried again, so its inputs are live.
    Before,
    /// It passes its inputs to a new frame.
    During,
}

impl Step {
    pub fn outputs(&self) -> impl DoubleEndedIterator<Item = Variable> + use<> {
        self.outputs.clone().map(Variable)
    }
}

impl Action {
    pub fn stop(&self) -> Stop {
        use Action::*;
        match self {
            Load(_) | LoadCaf(_) | Build { .. } | Select(_) | Unpack | CountReduction => Stop::Never,
            Jump(_) | TailCall(_) | TailApply | Return | Unwind => Stop::Never,
            Reserve | Fill | Evaluate | Expect(_) | Primitive(..) | Charge | Surcharge(_) => Stop::Before,
            Observe | Warm(_) => Stop::Before,
            Case { .. } | NumberCase { .. } | Branch { .. } => Stop::Before,
            Call(_) | Apply => Stop::During,
        }
    }

    /// Whether it ends a block by a jump or by leaving the frame, and so pays what is owed.
    pub fn settles(&self) -> bool {
        use Action::*;
        matches!(self, Jump(_) | TailCall(_) | TailApply | Return | Unwind)
    }

    pub fn successors(&self) -> Vec<BlockId> {
        match self {
            Action::Jump(target) => vec![*target],
            Action::Case { arms, default } => arms.iter().map(|arm| arm.1).chain(*default).collect(),
            Action::NumberCase { arms, default } => arms.iter().map(|arm| arm.1).chain([*default]).collect(),
            Action::Branch { yes, no, .. } => vec![*yes, *no],
            _ => Vec::new(),
        }
    }
}

impl Block {
    pub fn successors(&self) -> Vec<BlockId> {
        self.steps.last().map(|step| step.action.successors()).unwrap_or_default()
    }
}

impl Graph {
    /// For each block, the length of the longest path from it. One that loops counts for more.
    pub fn weights(&self) -> Vec<usize> {
        const LOOP: usize = 8;
        let mut weights = vec![0; self.blocks.len()];
        for (index, block) in self.blocks.iter().enumerate().rev() {
            let rest = block
                .successors()
                .into_iter()
                .map(|next| if next.0 > index { weights[next.0] } else { LOOP });
            weights[index] = block.steps.len() + rest.max().unwrap_or(0);
        }
        weights
    }

    /// For each block, how many steps those before it have. The last entry counts them all.
    pub fn first_steps(&self) -> Vec<usize> {
        let mut firsts = vec![0];
        for block in &self.blocks {
            firsts.push(firsts[firsts.len() - 1] + block.steps.len());
        }
        firsts
    }

    /// Whether machine code can be entered anywhere.
    pub fn is_warmed(&self) -> bool {
        matches!(self.blocks[0].steps[0].action, Action::Warm(_))
    }
}

impl std::ops::Index<BlockId> for Graph {
    type Output = Block;

    fn index(&self, block: BlockId) -> &Block {
        &self.blocks[block.0]
    }
}
