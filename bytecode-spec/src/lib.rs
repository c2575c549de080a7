//! The G-machine bytecode of gmachine: instructions, primitives, file format and verifier.

mod fault;
mod instruction;
mod primitive;
mod program;

pub use fault::Fault;
pub use instruction::{Flow, Instruction, StackEffect};
pub use primitive::{Operand, Primitive, Purity};
pub use program::*;
