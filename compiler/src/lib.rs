//! A compiler from Haskell and the λ-calculus to G-machine bytecode.
//!
//! [`Compiler`] gives the bytes of a `.gmb` file, and [`vm`] runs them. A program that only runs bytecode
//! can depend on `gmachine-vm` alone.

mod api;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod commands;
mod driver;

pub use api::{CompileError, CompileErrorKind, Compiled, Compiler, Diagnostic};
pub use driver::Level;
pub use gmachine_vm as vm;
