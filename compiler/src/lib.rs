//! A compiler from Haskell and the lambda calculus to G-machine bytecode.

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod commands;
mod driver;
