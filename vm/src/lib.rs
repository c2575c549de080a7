//! The gmachine virtual machine, which verifies and runs G-machine bytecode.
//!
//! Load a [`Bytecode`] once, and run it on as many [`Machine`]s as you like. A run can be given
//! [`Limits`], has no access to files unless it is given that, and can go on after its fuel has run out.
//!
//! ```
//! use gmachine_vm::{Bytecode, Limits, Machine, RunError};
//!
//! let program = gmachine_bytecode::assemble(
//!     ".function main 0
//!         pushint 1
//!         pushint 65
//!         prim stream.putChar
//!         return",
//! )?;
//! let bytecode = Bytecode::from(program); // or `Bytecode::load` on the contents of a `.gmb` file
//!
//! let mut machine = Machine::new(&bytecode, Limits { fuel: Some(2), ..Limits::default() })?;
//! assert_eq!(machine.run(), Err(RunError::OutOfFuel));
//! assert_eq!(machine.add_fuel(2).run(), Ok(0));
//! assert_eq!(machine.take_output(), b"A");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![cfg_attr(not(native), allow(dead_code, unused_imports, reason = "much is there for the native tier"))]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod code;
mod heap;
mod host_value;
mod machine;
mod memory;
#[cfg_attr(not(native), path = "native/absent.rs")]
mod native;
mod node;
#[doc(hidden)]
pub mod observe;
mod operations;
mod outcome;
mod panics;
mod platform;
mod runtime;
mod stack;
#[doc(hidden)]
pub mod system;
#[doc(hidden)]
pub mod text;
#[cfg(feature = "cli")]
mod tools;
mod translate;
mod value;
mod word;

pub use gmachine_bytecode::FileError;
pub use host_value::Value;
pub use machine::{Bytecode, Machine};
pub use outcome::{Limits, Native, RunError, Statistics};
