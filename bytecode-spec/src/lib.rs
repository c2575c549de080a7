//! The G-machine bytecode of gmachine: instructions, primitives, file format, verifier and text form.
//!
//! A compiler builds a [`Program`], has [`verify`] check it, and [`write`](fn@write)s it. A machine
//! [`read`]s the file back.
//!
//! ```
//! let program = gmachine_bytecode::assemble(".function main 0\n pushint 42\n return")?;
//! let file = gmachine_bytecode::write(&program)?;
//! assert_eq!(*gmachine_bytecode::read(&file)?, *program);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod argument;
mod fault;
mod file;
mod instruction;
pub mod limits;
mod primitive;
mod program;
mod text;
mod verify;

pub use fault::Fault;
#[doc(hidden)]
pub use file::seal;
pub use file::{FORMAT_VERSION, FileError, read, write};
pub use instruction::{Description, Flow, Instruction, StackEffect};
pub use primitive::{Operand, Primitive, Purity};
pub use program::*;
pub use text::{AssemblyError, Listing, assemble, disassemble};
pub use verify::{Verified, VerifyError, verify};
