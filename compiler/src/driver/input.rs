//! A source file, and which language it is in.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use gmc_lambda::{Notation, Purpose};
use gmc_source::{FileId, MAX_SOURCE_BYTES, Sources};

use super::{Packages, Rejection};

#[derive(Debug, Clone)]
pub(crate) struct Input {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    pub language: Language,
    pub packages: Option<Arc<dyn Packages>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Language {
    Haskell,
    Calculus(Notation),
    Assembly,
}

impl Language {
    /// The language that a path's extension names.
    pub fn of(path: &Path) -> Option<Language> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "hs" | "lhs" => Some(Language::Haskell),
            "lam" => Some(Language::Calculus(Notation::Lam)),
            "core" => Some(Language::Calculus(Notation::Core)),
            "gasm" => Some(Language::Assembly),
            _ => None,
        }
    }
}

impl Input {
    /// The error says what is wrong with the path. A script, which starts with `#!`, is Haskell
    /// unless its extension says otherwise.
    pub fn new(path: impl Into<PathBuf>, bytes: Vec<u8>) -> Result<Input, String> {
        let path = path.into();
        match Language::of(&path).or(bytes.starts_with(b"#!").then_some(Language::Haskell)) {
            Some(language) => Ok(Input { path, bytes, language, packages: None }),
            None if path.extension().is_some_and(|extension| extension == "gmb") => {
                Err(format!("{} is bytecode already: run it with gmvm", path.display()))
            }
            None => Err(format!("{} should end in .hs, .lhs, .lam, .core or .gasm", path.display())),
        }
    }

    pub fn read(path: &Path) -> Result<Input, String> {
        Input::new(
            path,
            read_source(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?,
        )
    }

    /// Haskell that has no file, under this name.
    pub fn haskell_from(name: &str, reader: impl Read) -> Result<Input, String> {
        let bytes = read_to_limit(reader).map_err(|error| format!("cannot read {name}: {error}"))?;
        Ok(Input { bytes, ..Input::empty(name) })
    }

    pub fn empty(name: &str) -> Input {
        Input { path: name.into(), bytes: Vec::new(), language: Language::Haskell, packages: None }
    }

    pub fn check_size(&self) -> Result<(), Rejection> {
        if self.bytes.len() > MAX_SOURCE_BYTES {
            let (path, limit) = (self.path.display(), MAX_SOURCE_BYTES >> 20);
            return Err(Rejection::Whole(format!(
                "{path}:1:1: the file is larger than the limit of {limit} MB"
            )));
        }
        Ok(())
    }

    /// Decodes the file into `sources`, and gives the offsets of what could not be decoded.
    pub fn add_to(&self, sources: &mut Sources) -> Result<(FileId, Vec<u32>), Rejection> {
        self.check_size()?;
        let decoded = gmc_source::decode(&self.bytes);
        Ok((sources.add(self.path.to_string_lossy(), decoded.text), decoded.invalid))
    }

    /// Parses a `.lam` or `.core` file.
    pub fn calculus(
        &self,
        notation: Notation,
        purpose: Purpose,
        sources: &mut Sources,
    ) -> Result<gmc_lambda::Module, Rejection> {
        let (file, invalid) = self.add_to(sources)?;
        Ok(gmc_lambda::read(sources, file, &invalid, notation, purpose)?)
    }
}

pub(super) fn read_source(path: &Path) -> io::Result<Vec<u8>> {
    read_to_limit(File::open(path)?)
}

/// Reads no more than it takes to see that a file is over the limit, so that an endless one ends too.
fn read_to_limit(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
