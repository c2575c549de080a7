//! The notations and transformations of the lambda calculus in gmc.
