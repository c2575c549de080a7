//! Benchmark programs, in the format of the test cases: `name.hs`, `name.lhs` or `name/Main.hs`, with
//! `name.stdout` and perhaps `name.args` and `name.stdin`. `name.small` holds arguments for a short run.

use std::fs;
use std::io::ErrorKind;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, ensure};

/// A program with its input and expected output.
#[derive(Debug, Clone)]
pub struct Case {
    pub name: String,
    /// The file of the main module.
    pub source: PathBuf,
    /// The file or folder that the side files are named after.
    path: PathBuf,
}

impl Case {
    /// The cases in a folder, in order of their names.
    pub fn all_in(folder: &Path) -> Result<Vec<Case>> {
        let entries = fs::read_dir(path::absolute(folder)?)
            .and_then(Iterator::collect::<Result<Vec<_>, _>>)
            .with_context(|| format!("cannot read {}", folder.display()))?;
        let mut cases: Vec<Case> = entries.iter().filter_map(|entry| Case::at(&entry.path())).collect();
        ensure!(!cases.is_empty(), "{} holds no Haskell programs", folder.display());
        cases.sort_by(|first, second| first.name.cmp(&second.name));
        Ok(cases)
    }

    /// The case that a Haskell file, or a folder with a main module, is.
    pub fn at(path: &Path) -> Option<Case> {
        let source = [path.to_owned(), path.join("Main.hs"), path.join("Main.lhs")]
            .into_iter()
            .find(|file| file.is_file() && file.extension().is_some_and(|end| end == "hs" || end == "lhs"))?;
        Some(Case { name: path.file_stem()?.to_string_lossy().into_owned(), source, path: path.to_owned() })
    }

    /// The arguments of a short run, for counting instructions.
    pub fn small_arguments(&self) -> Result<Vec<String>> {
        self.words("small")
    }

    pub(crate) fn arguments(&self) -> Result<Vec<String>> {
        self.words("args")
    }

    /// The file to give as standard input.
    pub(crate) fn input(&self) -> Option<PathBuf> {
        Some(self.path.with_extension("stdin")).filter(|file| file.is_file())
    }

    pub(crate) fn expected_output(&self) -> Result<Option<Vec<u8>>> {
        self.side_file("stdout")
    }

    /// The folder in which the program's other modules are found, and in which it runs.
    pub(crate) fn folder(&self) -> &Path {
        self.source.parent().expect("a file is in a folder")
    }

    /// The contents of every file that the program is made of.
    pub(crate) fn sources(&self) -> Result<Vec<Vec<u8>>> {
        let (mut contents, mut pending) = (Vec::new(), vec![self.path.clone()]);
        while let Some(path) = pending.pop() {
            if path.is_dir() {
                pending.extend(fs::read_dir(&path)?.flatten().map(|entry| entry.path()));
                pending.sort();
            } else {
                contents.push(fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?);
            }
        }
        Ok(contents)
    }

    fn words(&self, extension: &str) -> Result<Vec<String>> {
        let text = self.side_file(extension)?.unwrap_or_default();
        shlex::split(&String::from_utf8_lossy(&text))
            .with_context(|| format!("{}.{extension} has a quote that is never closed", self.name))
    }

    fn side_file(&self, extension: &str) -> Result<Option<Vec<u8>>> {
        let file = self.path.with_extension(extension);
        match fs::read(&file) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            contents => contents.map(Some).with_context(|| format!("cannot read {}", file.display())),
        }
    }
}
