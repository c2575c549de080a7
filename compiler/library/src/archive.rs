//! A table of serialized values that is searched where it lies, so that a program pays only for the
//! entries that it uses. The build script writes it, and the crate embeds it.
//!
//! ```text
//! count │ the offset of each entry │ the entries, in the order of their keys: key, value
//! ```
//!
//! A definition repeats long names many times, so each is compressed by itself: its value is its size and an
//! LZ4 block.

use bincode::Options;
use gmc_source::Global;

/// What an entry holds.
#[derive(Debug, Clone, Copy)]
pub enum Key<'a> {
    /// The names of all modules.
    Modules,
    Interface(&'a str),
    Enriched(Global),
    Optimized(Global),
}

/// The size of the count and of an offset, which are little-endian.
pub const WORD: usize = size_of::<u32>();

impl Key<'_> {
    /// It ends in a zero, so that no key is the start of another.
    pub fn to_bytes(self) -> Vec<u8> {
        match self {
            Key::Modules => "M\0".to_owned(),
            Key::Interface(module) => format!("I{module}\0"),
            Key::Enriched(Global { module, name }) => format!("E{module} {name}\0"),
            Key::Optimized(Global { module, name }) => format!("O{module} {name}\0"),
        }
        .into_bytes()
    }
}

pub fn encoding() -> impl Options {
    bincode::DefaultOptions::new().allow_trailing_bytes()
}
