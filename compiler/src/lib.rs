//! A compiler from Haskell and the lambda calculus to G-machine bytecode.
