//! The gmachine virtual machine, which verifies and runs G-machine bytecode.

mod platform;
#[doc(hidden)]
pub mod system;
#[doc(hidden)]
pub mod text;
