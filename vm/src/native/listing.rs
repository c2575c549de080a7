//! Instructions that are still being written, and their layout as machine code.
//!
//! A listing is a list of chunks, each of which starts at a label and ends with a jump. Any chunk can be added to
//! at any time, so a path can wait at a join until it is known where the join wants its variables. The cold
//! chunks are laid out after all the others.

use std::ops::Range;

use dynasmrt::{AssemblyOffset, DynasmApi};

use super::instruction::{Binary, Instruction, Label, Memory, Register, Source, Test, Width};
use super::processor::{self, Assembler};
use crate::code::{Ip, Site};
use crate::operations::crossing::{CodeOffset, Landing};

pub(super) struct Listing {
    /// In the order in which they were written.
    instructions: Vec<Instruction>,
    /// The stretches of them that belong to one chunk each.
    runs: Vec<Run>,
    chunks: u32,
    /// The chunk that is being added to.
    pub current: ChunkId,
    /// For each label, where it is if it belongs to code that is in the pages already.
    labels: Vec<Option<CodeOffset>>,
    data: Vec<(Label, Datum)>,
    /// A measure of the time and the memory that it has taken.
    pub work: usize,
}

/// Chunks are laid out in the order of their ids.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ChunkId {
    is_cold: bool,
    number: u32,
}

struct Run {
    chunk: ChunkId,
    instructions: Range<usize>,
}

/// What lies after the code.
enum Datum {
    Landing { code: Label, site: Site, interpreted: Ip },
    Table(Vec<Label>),
}

pub(super) struct Assembled {
    pub bytes: Vec<u8>,
    offsets: Vec<CodeOffset>,
}

impl Assembled {
    pub fn offset(&self, label: Label) -> CodeOffset {
        self.offsets[label.0 as usize]
    }
}

impl Listing {
    /// Its first labels are those of the stubs.
    pub fn new(stubs: impl IntoIterator<Item = Option<CodeOffset>>) -> Listing {
        let labels = stubs.into_iter().collect();
        let (instructions, runs) = (Vec::with_capacity(1024), Vec::with_capacity(256));
        let current = ChunkId { is_cold: false, number: 0 };
        Listing { instructions, runs, chunks: 0, current, labels, data: Vec::new(), work: 0 }
    }

    pub fn label(&mut self) -> Label {
        self.labels.push(None);
        Label(self.labels.len() as u32 - 1)
    }

    /// A label for code that is in the pages already.
    pub fn placed(&mut self, offset: CodeOffset) -> Label {
        self.labels.push(Some(offset));
        Label(self.labels.len() as u32 - 1)
    }

    pub fn start_chunk(&mut self, label: Label, is_cold: bool) {
        self.current = ChunkId { is_cold, number: self.chunks };
        self.chunks += 1;
        self.bind(label);
    }

    /// Writes a cold chunk, and gives its label.
    pub fn aside(&mut self, write: impl FnOnce(&mut Listing)) -> Label {
        let (label, current) = (self.label(), self.current);
        self.start_chunk(label, true);
        write(self);
        self.current = current;
        label
    }

    pub fn emit(&mut self, instruction: Instruction) {
        self.work += 1;
        let next = self.instructions.len();
        self.instructions.push(instruction);
        match self.runs.last_mut() {
            Some(run) if run.chunk == self.current => run.instructions.end += 1,
            _ => self.runs.push(Run { chunk: self.current, instructions: next..next + 1 }),
        }
    }

    pub fn bind(&mut self, label: Label) {
        self.emit(Instruction::Label(label));
    }

    pub fn here(&mut self) -> Label {
        let label = self.label();
        self.bind(label);
        label
    }

    /// A return address that leads to `code`.
    pub fn landing(&mut self, code: Label, site: Site, interpreted: Ip) -> Label {
        self.datum(Datum::Landing { code, site, interpreted })
    }

    /// A table with the [`CodeOffset`] of each target.
    pub fn table(&mut self, targets: Vec<Label>) -> Label {
        self.work += targets.len();
        self.datum(Datum::Table(targets))
    }

    fn datum(&mut self, datum: Datum) -> Label {
        let label = self.label();
        self.data.push((label, datum));
        label
    }

    pub fn copy(&mut self, to: Register, from: Register) {
        if to != from {
            self.emit(Instruction::Move(to, from));
        }
    }

    pub fn constant(&mut self, to: Register, bits: u64) {
        self.emit(Instruction::Constant(to, bits));
    }

    pub fn load(&mut self, to: Register, from: Memory) {
        self.emit(Instruction::Load(Width::W64, to, from));
    }

    pub fn store(&mut self, to: Memory, from: impl Into<Source>) {
        self.emit(Instruction::Store(Width::W64, to, from.into()));
    }

    pub fn binary(&mut self, operation: Binary, to: Register, left: Register, right: impl Into<Source>) {
        self.emit(Instruction::Binary(operation, to, left, right.into()));
    }

    /// Changes a register in place.
    pub fn modify(&mut self, operation: Binary, register: Register, by: impl Into<Source>) {
        self.binary(operation, register, register, by);
    }

    pub fn jump(&mut self, target: Label) {
        self.emit(Instruction::Jump(target));
    }

    /// Whether a conditional jump can go there.
    fn is_within_reach(&self, target: Label) -> bool {
        processor::BRANCHES_REACH_FAR || self.labels[target.0 as usize].is_none()
    }

    pub fn jump_if(&mut self, test: Test, mut target: Label) {
        if !self.is_within_reach(target) {
            target = self.aside(|listing| listing.jump(target));
        }
        self.emit(Instruction::JumpIf(test, target));
    }
}

/// Layout.
impl Listing {
    /// The code as it must be to start at `origin`. It fails if a jump cannot reach.
    pub fn assemble(mut self, origin: CodeOffset) -> Option<Assembled> {
        let mut out = Assembler::new(0);
        out.reserve_ops(6 * self.work);
        let labels: Vec<_> = self.labels.iter().map(|_| out.new_dynamic_label()).collect();
        for (label, placed) in labels.iter().zip(&self.labels) {
            if let Some(placed) = placed {
                let before = (placed.0 as usize).wrapping_sub(origin.0 as usize);
                out.labels_mut().define_dynamic(*label, AssemblyOffset(before)).ok()?;
            }
        }
        let instructions = self.lay_out();
        let mut offsets = vec![CodeOffset::INTERPRETER; labels.len()];
        for instruction in instructions {
            if let Instruction::Label(label) = instruction {
                offsets[label.0 as usize] = CodeOffset(origin.0 + out.offset().0 as u32);
            }
            processor::encode(&mut out, &labels, instruction);
        }
        let offset = |label: &Label| offsets[label.0 as usize];
        for (label, datum) in &self.data {
            out.align(align_of::<Landing>(), 0);
            let mut place = out.offset();
            match datum {
                Datum::Landing { code, site, interpreted } => {
                    place.0 += Landing::RETURN_ADDRESS;
                    out.extend(Landing::new(offset(code), *site, *interpreted).to_bytes());
                }
                Datum::Table(targets) => out.extend(targets.iter().flat_map(|to| offset(to).0.to_ne_bytes())),
            }
            out.labels_mut().define_dynamic(labels[label.0 as usize], place).ok()?;
        }
        Some(Assembled { bytes: out.finalize().ok()?, offsets })
    }

    /// Puts the chunks in order, without the jumps from one to the next, nor conditional jumps to jumps.
    fn lay_out(&mut self) -> Vec<Instruction> {
        use Instruction::{Align, Jump, JumpIf};
        self.runs.sort_unstable_by_key(|run| (run.chunk, run.instructions.start));
        let mut shortcuts: Vec<_> = (0..self.labels.len() as u32).map(Label).collect();
        let mut code = Vec::with_capacity(self.instructions.len());
        for run in &self.runs {
            let mut instructions = &self.instructions[run.instructions.clone()];
            let start = instructions[0];
            if let ([.., Instruction::Label(from)], Jump(to)) = (&code[..], start) {
                shortcuts[from.0 as usize] = to;
            }
            match code[..] {
                [.., Jump(next)] if Instruction::Label(next) == start => _ = code.pop(),
                [.., JumpIf(test, next), Jump(other)]
                    if Instruction::Label(next) == start && self.is_within_reach(other) =>
                {
                    code.truncate(code.len() - 2);
                    code.push(JumpIf(!test, other));
                }
                _ => {}
            }
            match *instructions {
                [Instruction::Label(from), Jump(to)] => shortcuts[from.0 as usize] = to,
                // The padding goes before the label, where a loop does not run it each time.
                [_, Align, ..] => {
                    code.extend([Align, start]);
                    instructions = &instructions[2..];
                }
                _ => {}
            }
            code.extend_from_slice(instructions);
        }
        for instruction in &mut code {
            if let JumpIf(_, target) = instruction
                && self.is_within_reach(shortcuts[target.0 as usize])
            {
                *target = shortcuts[target.0 as usize];
            }
        }
        code
    }
}
