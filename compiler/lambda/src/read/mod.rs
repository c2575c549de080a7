//! From text to a [`Module`]: tokens, then the syntax of either notation, then names.

mod core_parser;
mod lam_parser;
mod lexer;
mod resolve;
mod scope;
mod syntax;
mod tokens;

use gmc_source::{Diagnostic, FileId, Sources};
pub(crate) use lexer::is_lam_name;

use crate::Module;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    /// `.lam`: the enriched λ-calculus.
    Lam,
    /// `.core`: the Core language of Peyton Jones and Lester's tutorial.
    Core,
}

/// What a file is read for, which decides what it may hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// It has a result, and no free variables.
    Run,
    /// It has a result, and may have free variables.
    Normalize,
    /// It may have free variables, and needs no result.
    Transform,
    /// It is a closed, pure λ-term with strings, and its definitions are not recursive.
    Unlambda,
}

/// Reads a file. `invalid` holds the offsets of the bytes that could not be decoded.
pub fn read(
    sources: &Sources,
    file: FileId,
    invalid: &[u32],
    notation: Notation,
    purpose: Purpose,
) -> Result<Module, Vec<Diagnostic>> {
    let parsed =
        lexer::tokenize(&sources[file].text, file, invalid, notation).and_then(|tokens| match notation {
            Notation::Lam => lam_parser::parse(tokens),
            Notation::Core => core_parser::parse(tokens),
        });
    resolve::resolve(&parsed.map_err(|error| vec![*error])?, sources, notation, purpose)
}

/// Reading stops at the first mistake of syntax.
type Parsed<T> = Result<T, Box<Diagnostic>>;
