//! Haskell's concrete syntax: from the bytes of a file to the tree of a module.
//!
//! The steps are decoding, literate comments, the header's pragmas, the C preprocessor, the lexer, and
//! the parser, which applies the layout rule as it goes. Every span points into the file as it was saved.

pub mod ast;
mod cpp;
mod extension;
mod header;
mod lexer;
mod literate;
mod parser;
mod text;
mod token;

pub use extension::{Extension, Extensions};
use gmc_source::{Diagnostic, MAX_SOURCE_BYTES, Sources, Span};
use text::Text;

/// A file as it was read.
#[derive(Debug, Clone)]
pub struct File {
    /// The path as messages show it. If it ends in `.lhs`, the file is literate.
    pub path: String,
    pub bytes: Vec<u8>,
}

/// Finds the file of an `#include`, given its name and the path of the file that asks for it.
pub type Includer<'a> = &'a dyn Fn(&str, &str) -> Option<File>;

/// What a step gives, or the mistake that stopped it.
type Fallible<T> = Result<T, Box<Diagnostic>>;

/// Parses a module, with `extensions` in force until its pragmas say otherwise. The file and those that
/// it includes are added to `sources`.
pub fn parse_module(
    file: &File,
    extensions: Extensions,
    include: Includer,
    sources: &mut Sources,
) -> Result<ast::Module, Vec<Diagnostic>> {
    let mut text = load(file, sources).map_err(alone)?;
    if file.path.to_ascii_lowercase().ends_with(".lhs") {
        literate::blank_comments(&mut text).map_err(alone)?;
    }
    let mut header = header::read(&text, extensions);
    if header.extensions.has(Extension::Cpp) {
        text = cpp::preprocess(&text, &header.macros, include, sources).map_err(alone)?;
        header = header::read(&text, extensions);
    }
    if !header.errors.is_empty() {
        return Err(header.errors);
    }
    let tokens = lexer::tokenize(&text, header.extensions).map_err(alone)?;
    parser::module(tokens, header.extensions, sources)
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

fn load(file: &File, sources: &mut Sources) -> Fallible<Text> {
    if file.bytes.len() > MAX_SOURCE_BYTES {
        let place = Span::new(sources.add(&file.path, String::new()), 0..0);
        let title = format!("the file is larger than the limit of {} MB", MAX_SOURCE_BYTES >> 20);
        return Err(Diagnostic::error(place, title).into());
    }
    let decoded = gmc_source::decode(&file.bytes);
    Ok(Text::of_file(sources.add(&file.path, decoded.text.clone()), decoded))
}

fn alone(error: impl Into<Box<Diagnostic>>) -> Vec<Diagnostic> {
    vec![*error.into()]
}
