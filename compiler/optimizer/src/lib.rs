//! The whole-program optimizer of gmc.
