//! Lays operations out in memory, fuses them, and fills in their targets.
#![allow(unsafe_code)]

use std::any::TypeId;

use super::graph::BlockId;
use crate::code::{Body, Code, Ip, RoutineRef, SiteId};
use crate::memory::Address;
use crate::operations::{Opcode, Operation, fuse, opcode};
use crate::word::WORD;

pub(super) struct Assembler {
    body: Body,
    /// Each operation, and the word that it starts at.
    operations: Vec<TypeId>,
    starts: Vec<usize>,
    /// Where each block starts, once that is known.
    blocks: Vec<Option<usize>>,
    links: Vec<(usize, Target)>,
    /// The sites of primitives, with the word after the operation and the block that it may branch to.
    calls: Vec<(SiteId, usize, Option<BlockId>)>,
}

#[derive(Clone, Copy)]
pub(super) enum Target {
    Block(BlockId),
    Routine(RoutineRef),
    Word(usize),
}

impl Assembler {
    pub fn new(blocks: usize) -> Assembler {
        Assembler {
            body: Body::default(),
            operations: Vec::new(),
            starts: Vec::new(),
            blocks: vec![None; blocks],
            links: Vec::new(),
            calls: Vec::new(),
        }
    }

    pub fn position(&self) -> usize {
        self.body.words()
    }

    pub fn start_block(&mut self, block: BlockId) {
        self.blocks[block.0] = Some(self.position());
    }

    pub fn is_placed(&self, block: BlockId) -> bool {
        self.blocks[block.0].is_some()
    }

    pub fn emit<O: Operation<Operands = O> + Copy>(&mut self, operation: O) {
        self.emit_as(opcode::<O>(), operation);
    }

    pub fn emit_as<T: Copy>(&mut self, opcode: Opcode<T>, operands: T) {
        self.operations.push(opcode.identity);
        self.starts.push(self.position());
        self.body.push(opcode.handler);
        self.body.push(operands);
    }

    /// Aims the operand at this offset in the last operation.
    pub fn link(&mut self, offset: usize, target: Target) {
        let word = self.starts[self.starts.len() - 1] + 1 + offset / WORD;
        assert!(word < self.position(), "a target lies within its operation");
        self.links.push((word, target));
    }

    /// Adds a key to the table after the last operation.
    pub fn append_key(&mut self, key: i64) {
        self.body.push(key);
    }

    pub fn append_target(&mut self, target: Target) {
        self.links.push((self.position(), target));
        self.body.push(Ip::NULL);
    }

    /// Tells the runtime where the primitive that was just emitted goes on.
    pub fn note_call(&mut self, site: SiteId, branch: Option<BlockId>) {
        self.calls.push((site, self.position(), branch));
    }

    /// Hands the body over, and gives its address.
    pub fn finish(mut self, code: &mut Code) -> Address {
        fuse(&self.operations, |index, handler| self.body.set_handler(self.starts[index], handler));
        let start = self.body.seal();
        let block =
            |block: BlockId| Ip::at(start.plus(self.blocks[block.0].expect("every target is laid out")));
        for &(word, target) in &self.links {
            // SAFETY: the word was left for a target, and the body is sealed and goes to the routines' owner.
            unsafe {
                match target {
                    Target::Block(target) => block(target).store_at(start.plus(word)),
                    Target::Word(target) => Ip::at(start.plus(target)).store_at(start.plus(word)),
                    Target::Routine(routine) => routine.link(start.plus(word)),
                }
            }
        }
        for &(site, next, branch) in &self.calls {
            if let Some(call) = &mut code.site_mut(site).call {
                call.next = Ip::at(start.plus(next));
                call.branch = call.branch.zip(branch).map(|((truth, _), target)| (truth, block(target)));
            }
        }
        code.add_body(self.body);
        start
    }
}
