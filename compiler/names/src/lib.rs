//! Name resolution for the Haskell modules of gmc.

pub mod known;
pub mod resolved;
