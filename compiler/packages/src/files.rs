//! Small steps on paths and folders.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use crate::error::{Error, Result};

/// The size of the largest file that describes a package or a project.
pub(crate) const MAX_DESCRIPTION_BYTES: usize = 1 << 20;

/// Reads to the end, unless that lies beyond the limit.
pub(crate) fn read_within(reader: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > limit {
        return Err(io::Error::other(format!("it is larger than the limit of {} MB", limit >> 20)));
    }
    Ok(bytes)
}

/// Reads an ordinary file. Opening a pipe could wait for ever.
pub(crate) fn read(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let attempt = || match fs::metadata(path)?.is_file() {
        true => read_within(File::open(path)?, limit),
        false => Err(io::Error::other("it is not an ordinary file")),
    };
    attempt().map_err(|error| Error::io("read", path, &error))
}

/// Old descriptions have their authors' names in Latin-1, which does no harm.
pub(crate) fn read_description(path: &Path) -> Result<String> {
    Ok(String::from_utf8_lossy(&read(path, MAX_DESCRIPTION_BYTES)?).into_owned())
}

/// The sorted names in a folder, or none if it cannot be read.
pub(crate) fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names: Vec<_> = entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    names.sort();
    names
}

/// Joins paths without the `.` that messages would show.
pub(crate) fn join(folder: &Path, relative: impl AsRef<Path>) -> PathBuf {
    let path: PathBuf =
        folder.join(relative).components().filter(|part| *part != Component::CurDir).collect();
    if path.as_os_str().is_empty() { ".".into() } else { path }
}

/// The one spelling of an existing path: from the current folder if it lies below that, and else from the root.
pub(crate) fn normalize(path: &Path) -> PathBuf {
    let Ok(whole) = path.canonicalize() else { return path.to_owned() };
    let current = Path::new(".").canonicalize().unwrap_or_default();
    join(Path::new(""), whole.strip_prefix(current).unwrap_or(&whole))
}

pub(crate) fn parent(file: &Path) -> PathBuf {
    join(file.parent().unwrap_or(file), "")
}

/// Follows `..` without asking the disk. Gives nothing if the path leaves the folder that it starts in.
pub(crate) fn confined(path: &Path) -> Option<PathBuf> {
    let mut inside = PathBuf::new();
    for part in path.components() {
        match part {
            Component::Normal(name) => inside.push(name),
            Component::CurDir => {}
            Component::ParentDir if inside.pop() => {}
            _ => return None,
        }
    }
    Some(inside)
}

pub(crate) fn hexadecimal(bytes: &[u8]) -> String {
    bytes
        .iter()
        .flat_map(|byte| [byte >> 4, byte & 15])
        .filter_map(|digit| char::from_digit(digit.into(), 16))
        .collect()
}
