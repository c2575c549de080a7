//! The Haskell standard library of gmc, compiled and embedded.
