//! Haskell's concrete syntax: from the bytes of a file to the tree of a module.
//!
//! The steps are decoding, literate comments, the header's pragmas, the C preprocessor, the lexer, and
//! the parser, which applies the layout rule as it goes. Every span points into the file as it was saved.

pub mod ast;
mod character;
mod comment;
mod cpp;
mod error;
mod extension;
mod file;
mod header;
mod lexer;
mod literate;
mod parser;
mod text;
mod token;

pub use cpp::Dialect;
use error::alone;
pub use extension::{Extension, Extensions};
use file::load;
pub use file::{File, Includer};
use gmc_source::{Diagnostic, Sources};
pub use lexer::quotation_import;

/// What holds for a module until its pragmas say otherwise.
#[derive(Debug, Default, Clone, Copy)]
pub struct Options<'a> {
    pub extensions: Extensions,
    /// The preprocessor's macros, each as `NAME` or `NAME=value`.
    pub macros: &'a [String],
    pub dialect: Dialect,
}

/// Parses a module. The file and those that it includes are added to `sources`.
pub fn parse_module(
    file: &File,
    options: Options,
    include: Includer,
    sources: &mut Sources,
) -> Result<ast::Module, Vec<Diagnostic>> {
    let mut text = load(file, sources).map_err(alone)?;
    if file.path.to_ascii_lowercase().trim_end_matches("-boot").ends_with(".lhs") {
        literate::blank_comments(&mut text).map_err(alone)?;
    }
    let mut header = header::read(&text, options.extensions);
    if header.extensions.has(Extension::Cpp) {
        let macros = options.macros.iter().cloned().map(cpp::MacroOption::Define).chain(header.macros);
        text = cpp::preprocess(&text, macros, options.dialect, include, sources).map_err(alone)?;
        header = header::read(&text, options.extensions);
    }
    if !header.errors.is_empty() {
        return Err(header.errors);
    }
    let tokens = lexer::tokenize(&text, header.extensions).map_err(alone)?;
    parser::module(tokens, header.extensions, sources).map_err(|errors| header.extensions.explain(errors))
}

/// Parses what was typed at an interactive prompt.
pub fn parse_input(
    file: &File,
    extensions: Extensions,
    sources: &mut Sources,
) -> Result<ast::Input, Vec<Diagnostic>> {
    parser::input(tokenize(file, extensions, sources)?, extensions, sources)
}

/// Parses an expression that stands alone.
pub fn parse_expression(
    file: &File,
    extensions: Extensions,
    sources: &mut Sources,
) -> Result<ast::Term, Vec<Diagnostic>> {
    parser::lone_term(tokenize(file, extensions, sources)?, extensions, sources)
}

/// Parses a type that stands alone.
pub fn parse_type(
    file: &File,
    extensions: Extensions,
    sources: &mut Sources,
) -> Result<ast::Type, Vec<Diagnostic>> {
    parser::lone_type(tokenize(file, extensions, sources)?, extensions, sources)
}

fn tokenize(
    file: &File,
    extensions: Extensions,
    sources: &mut Sources,
) -> Result<token::Tokens, Vec<Diagnostic>> {
    load(file, sources).and_then(|text| lexer::tokenize(&text, extensions)).map_err(alone)
}
