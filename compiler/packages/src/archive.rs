//! Unpacking a package's `.tar.gz`, which may have been made to do harm.
//!
//! All of it is read and checked in memory before anything is written. Only folders and ordinary files are ever
//! made, so no path can lead through a link: a link to a file of the package becomes a copy.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use sha2::{Digest, Sha256};
use tar::EntryType;

use crate::cache::{TEMPORARY, remove_abandoned};
use crate::files::{confined, hexadecimal};

pub(crate) const MAX_PACKED_BYTES: usize = 64 << 20;
const MAX_UNPACKED_BYTES: u64 = 256 << 20;
const MAX_ENTRIES: usize = 20_000;
const MAX_PATH_BYTES: usize = 1024;
/// What an entry's header and padding may add to its contents.
const MAX_OVERHEAD: u64 = 4096;

/// The files of a package, by their paths within its folder.
pub(crate) struct Contents(pub BTreeMap<PathBuf, Vec<u8>>);

pub(crate) fn hash(bytes: &[u8]) -> String {
    hexadecimal(&Sha256::digest(bytes))
}

pub(crate) fn check_hash(bytes: &[u8], expected: &str) -> io::Result<()> {
    let actual = hash(bytes);
    if actual.eq_ignore_ascii_case(expected) {
        return Ok(());
    }
    Err(io::Error::other(format!("its SHA-256 hash is {actual}, but should be {expected}")))
}

impl Contents {
    /// An archive holds one folder, whose name is dropped.
    pub fn read(packed: &[u8]) -> io::Result<Contents> {
        let limit = MAX_UNPACKED_BYTES + MAX_OVERHEAD * MAX_ENTRIES as u64;
        let mut archive = tar::Archive::new(flate2::read::GzDecoder::new(packed).take(limit));
        let (mut files, mut links, mut top, mut room) =
            (BTreeMap::new(), Vec::new(), None, MAX_UNPACKED_BYTES);
        for (count, entry) in archive.entries()?.enumerate() {
            let mut entry = entry.map_err(damaged)?;
            let kind = entry.header().entry_type();
            if count >= MAX_ENTRIES {
                return Err(io::Error::other(format!("it has more than the limit of {MAX_ENTRIES} entries")));
            } else if kind == EntryType::XGlobalHeader {
                continue;
            }
            let written = entry.path()?.into_owned();
            let refuse =
                |why: &str| io::Error::other(format!("its entry `{:.200}` {why}", written.to_string_lossy()));
            if written.as_os_str().len() > MAX_PATH_BYTES {
                return Err(refuse("has too long a name"));
            }
            let path =
                within(&written, &mut top).ok_or_else(|| refuse("lies outside the package's folder"))?;
            match kind {
                EntryType::Directory => {}
                EntryType::Regular | EntryType::Continuous if path.as_os_str().is_empty() => {
                    return Err(refuse("lies outside the package's folder"));
                }
                EntryType::Regular | EntryType::Continuous => {
                    take_room(&mut room, entry.size())?;
                    let mut bytes = Vec::new();
                    entry.read_to_end(&mut bytes).map_err(damaged)?;
                    files.insert(path, bytes);
                }
                EntryType::Symlink | EntryType::Link => {
                    let target = entry.link_name()?.unwrap_or_default();
                    let target = match kind {
                        EntryType::Link => within(&target, &mut top),
                        _ => path.parent().and_then(|folder| confined(&folder.join(target))),
                    };
                    links.push((
                        path,
                        target.ok_or_else(|| refuse("is a link that leads outside the package"))?,
                    ));
                }
                _ => return Err(refuse("is neither a file, a folder nor a link")),
            }
        }
        // The checksum of the compressed stream is at its very end.
        io::copy(&mut archive.into_inner(), &mut io::sink()).map_err(damaged)?;
        for (path, target) in links {
            if let Some(bytes) = files.get(&target) {
                take_room(&mut room, bytes.len() as u64)?;
                files.insert(path, bytes.clone());
            }
        }
        Ok(Contents(files))
    }

    /// Makes the folder whole or not at all. If another process has made it meanwhile, that one stays.
    pub fn write(&self, folder: &Path) -> io::Result<()> {
        let parent = folder.parent().unwrap_or(folder);
        fs::create_dir_all(parent)?;
        remove_abandoned(parent);
        let partial = tempfile::Builder::new().prefix(TEMPORARY).tempdir_in(parent)?;
        for (path, bytes) in &self.0 {
            let path = partial.path().join(path);
            fs::create_dir_all(path.parent().unwrap_or(&path))?;
            fs::write(path, bytes)?;
        }
        fs::rename(partial.path(), folder).or_else(|error| if folder.is_dir() { Ok(()) } else { Err(error) })
    }
}

/// The path below the archive's one folder, which the first entry names.
fn within(path: &Path, top: &mut Option<PathBuf>) -> Option<PathBuf> {
    if !path.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)) {
        return None;
    }
    let path = confined(path)?;
    let Some(first) = path.iter().next() else { return Some(path) };
    path.strip_prefix(top.get_or_insert_with(|| first.into())).ok().map(Path::to_owned)
}

fn take_room(room: &mut u64, size: u64) -> io::Result<()> {
    let too_large =
        || io::Error::other(format!("it unpacks to more than the limit of {} MB", MAX_UNPACKED_BYTES >> 20));
    *room = room.checked_sub(size).ok_or_else(too_large)?;
    Ok(())
}

fn damaged(error: io::Error) -> io::Error {
    io::Error::other(format!("it is not a whole .tar.gz ({:.200})", error.to_string()))
}
