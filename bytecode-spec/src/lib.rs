//! The G-machine bytecode of gmachine: instructions, primitives, file format, verifier and text form.
//!
//! Another compiler can [`assemble`] G-code text, which verifies it, and [`write`](fn@write) the file.
//! A machine [`read`]s it back.
//!
//! ```
//! let program = gmachine_bytecode::assemble(".function main 0\n pushint 42\n return")?;
//! let file = gmachine_bytecode::write(&program)?;
//! assert_eq!(*gmachine_bytecode::read(&file)?, *program);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod argument;
mod encoding;
mod fault;
mod file;
mod instruction;
pub mod limits;
mod primitive;
mod program;
mod text;
mod verify;

pub use file::{FORMAT_VERSION, FileError, read, write};
pub use text::{AssemblyError, assemble, disassemble};
pub use verify::{Verified, VerifyError};

// For gmachine's own crates. The tables grow from release to release, so their types are no promise.
#[doc(hidden)]
pub use {
    fault::{Fault, abbreviated},
    file::seal,
    instruction::{Description, Flow, Instruction, StackEffect},
    primitive::{Operand, Primitive, Purity},
    program::*,
    text::Listing,
    verify::verify,
};
