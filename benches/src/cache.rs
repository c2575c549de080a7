//! Keeps outcomes between runs, in folders named after everything that they depend on.

use std::fs;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::measure::Outcome;

/// A folder that belongs to one piece of work.
pub(crate) struct Entry {
    pub folder: PathBuf,
}

impl Entry {
    /// The entry for the work that a key describes.
    pub fn open(parent: &Path, key: impl Hash) -> Result<Entry> {
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(key);
        let folder = parent.join(format!("{hash:016x}"));
        fs::create_dir_all(&folder).with_context(|| format!("cannot create {}", folder.display()))?;
        Ok(Entry { folder })
    }

    /// The kept outcome, if there is one and it may be reused. Otherwise does the work, and keeps its outcome.
    pub fn outcome(&self, reuse: bool, work: impl FnOnce() -> Result<Outcome>) -> Result<Outcome> {
        let file = self.folder.join("outcome.json");
        if reuse
            && let Some(kept) = fs::read(&file).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok())
        {
            return Ok(kept);
        }
        let outcome = work()?;
        fs::write(&file, serde_json::to_vec(&outcome)?)?;
        Ok(outcome)
    }
}
