//! The code generator of gmc: supercombinators to G-code.
