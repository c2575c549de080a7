//! The Haskell standard library of gmc, compiled and embedded.
//!
//! The source is under `haskell/`, one folder to a package. The build script checks and optimizes all of
//! it, and each function here decodes one entry of the result.

mod archive;

use std::collections::hash_map::Entry;
use std::sync::{Arc, Mutex, PoisonError};

use gmc_enriched::Definition;
use gmc_optimizer::Optimized;
use gmc_source::Global;
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde::Deserialize;
use serde::de::DeserializeOwned;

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
    decompress(Key::Enriched(name))
}

/// A definition as the optimizer left it. Each is decoded once, however many programs are compiled.
pub fn optimized(name: Global) -> Option<Arc<Optimized>> {
    static DECODED: Mutex<FxHashMap<Global, Arc<Optimized>>> =
        Mutex::new(FxHashMap::with_hasher(FxBuildHasher));
    let mut decoded = DECODED.lock().unwrap_or_else(PoisonError::into_inner);
    match decoded.entry(name) {
        Entry::Occupied(known) => Some(known.get().clone()),
        Entry::Vacant(unknown) => Some(unknown.insert(Arc::new(decompress(Key::Optimized(name))?)).clone()),
    }
}

fn decompress<T: DeserializeOwned>(key: Key<'_>) -> Option<T> {
    let (size, block) = get(key)?;
    let bytes = lz4_flex::decompress(block, size).expect("the build script compressed this entry");
    Some(bincode::Options::deserialize(encoding(), &bytes).expect("the build script wrote this entry"))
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
