//! The Haskell type checker of gmc, which elaborates to the enriched lambda calculus.
