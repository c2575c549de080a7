//! A recursive-descent parser that never backtracks.
//!
//! Each file adds methods to the one `Parser`, and uses only the files before it in this order: `state`,
//! `mistake`, `phrase`, `layout`, `unboxed`, `ty`; then `term`, `statement` and `binding`, which recurse as the grammar
//! does; then `data`, `declaration` and `module`.

mod binding;
mod data;
mod declaration;
mod layout;
mod mistake;
mod module;
mod phrase;
mod state;
mod statement;
mod term;
mod ty;
mod type_level;
mod unboxed;

pub(crate) use module::{input, lone_term, lone_type, module};
