//! Name resolution for the Haskell modules of gmc.
