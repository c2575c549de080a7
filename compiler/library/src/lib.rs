//! The Haskell standard library of gmc, compiled and embedded.
//!
//! The source is under `haskell/`, one folder to a package. The build script checks and optimizes all of
//! it, and each function here decodes one entry of the result.

mod archive;

use gmc_enriched::Definition;
use gmc_optimizer::Optimized;
use gmc_source::Global;
use serde::Deserialize;

use crate::archive::{Key, WORD, encoding};

static ARCHIVE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.bin"));

/// The names of all modules.
pub fn modules() -> Vec<&'static str> {
    get(Key::Modules).unwrap_or_default()
}

/// A module's interface, as the front end encoded it.
pub fn interface(module: &str) -> Option<&'static [u8]> {
    get(Key::Interface(module))
}

/// A definition as the type checker gave it.
pub fn enriched(name: Global) -> Option<Definition> {
    get(Key::Enriched(name))
}

/// A definition as the optimizer left it.
pub fn optimized(name: Global) -> Option<Optimized> {
    get(Key::Optimized(name))
}

fn get<T: Deserialize<'static>>(key: Key<'_>) -> Option<T> {
    let (words, _) = ARCHIVE.as_chunks::<WORD>();
    let offset = |word| u32::from_le_bytes(word) as usize;
    let starts = &words[1..][..offset(words[0])];
    let key = key.to_bytes();
    let place =
        starts.binary_search_by(|&start| ARCHIVE[offset(start)..].iter().take(key.len()).cmp(&key)).ok()?;
    let value = &ARCHIVE[offset(starts[place]) + key.len()..];
    Some(bincode::Options::deserialize(encoding(), value).expect("the build script wrote this entry"))
}
