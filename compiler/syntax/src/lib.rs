//! The Haskell lexer and parser of gmc.
