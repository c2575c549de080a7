//! The user's cache folder, and the compiled entries in it.
//!
//! An entry is a file that is named after a digest of all that it was made from, the compiler included. It
//! never changes, so nothing needs a lock: two processes that make the same entry make the same bytes. It is
//! written under another name and then renamed, and starts with a checksum of its key and contents, so one
//! that a crash has cut short, or that is damaged later, counts as absent. A failure to write is passed over.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Once;
use std::time::{Duration, SystemTime};
use std::{env, fs};

use sha2::{Digest, Sha256};

use crate::files::{hexadecimal, names_in};

pub type Key = [u8; 32];

/// Beyond this size, the entries that have been used least recently are removed.
const MAX_BYTES: u64 = 1 << 30;
/// How often that is looked into, and how old a temporary file must be to have been abandoned.
const HOUR: Duration = Duration::from_secs(3600);
/// How the names of temporary files and folders start.
pub(crate) const TEMPORARY: &str = ".partial-";

#[derive(Debug)]
pub struct Cache {
    /// Without one, nothing is kept.
    folder: Option<PathBuf>,
    compiler: String,
    trimmed: Once,
}

/// `GMC_CACHE`, or else `gmc` in the user's cache folder.
pub(crate) fn folder() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let users = || variable("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache")));
    std::path::absolute(variable("GMC_CACHE").or_else(|| Some(users()?.join("gmc")))?).ok()
}

/// What tells this program's file from any other that has been in its place. Reading it all would take longer
/// than a warm build.
fn identify_compiler() -> io::Result<String> {
    let file = fs::metadata("/proc/self/exe").or_else(|_| fs::metadata(env::current_exe()?))?;
    #[cfg(unix)]
    let place = std::os::unix::fs::MetadataExt::ino(&file);
    #[cfg(not(unix))]
    let place = 0;
    Ok(format!("{} {} {:?} {place}", env!("CARGO_PKG_VERSION"), file.len(), file.modified()?))
}

impl Cache {
    pub fn of_user() -> Cache {
        let compiler = identify_compiler().ok();
        let folder = folder().filter(|_| compiler.is_some()).map(|folder| folder.join("compiled"));
        Cache { folder, compiler: compiler.unwrap_or_default(), trimmed: Once::new() }
    }

    pub fn digest(&self, parts: &[&[u8]]) -> Key {
        let mut hasher = Sha256::new();
        for part in [self.compiler.as_bytes()].iter().chain(parts) {
            hasher.update((part.len() as u64).to_le_bytes());
            hasher.update(part);
        }
        hasher.finalize().into()
    }

    pub fn get(&self, key: &Key) -> Option<Vec<u8>> {
        let mut bytes = fs::read(self.folder.as_ref()?.join(hexadecimal(key))).ok()?;
        let (sum, entry) = bytes.split_first_chunk()?;
        (*sum == checksum(key, entry)).then(|| bytes.split_off(size_of::<u32>()))
    }

    pub fn put(&self, key: &Key, entry: &[u8]) {
        let Some(folder) = &self.folder else { return };
        let write = || -> io::Result<()> {
            fs::create_dir_all(folder)?;
            self.trimmed.call_once(|| trim_hourly(folder));
            let mut file = tempfile::Builder::new().prefix(TEMPORARY).tempfile_in(folder)?;
            file.write_all(&[&checksum(key, entry), entry].concat())?;
            file.persist(folder.join(hexadecimal(key)))?;
            Ok(())
        };
        _ = write();
    }
}

fn checksum(key: &Key, entry: &[u8]) -> [u8; 4] {
    let mut hasher = crc32fast::Hasher::new();
    hasher.update(key);
    hasher.update(entry);
    hasher.finalize().to_le_bytes()
}

fn is_recent(path: &Path) -> bool {
    let modified = fs::symlink_metadata(path).and_then(|file| file.modified());
    modified.is_ok_and(|time| time.elapsed().unwrap_or_default() < HOUR)
}

fn trim_hourly(folder: &Path) {
    let marker = folder.with_file_name("last-trimmed");
    if !is_recent(&marker) {
        _ = fs::write(marker, "\n");
        remove_abandoned(folder);
        trim(folder, MAX_BYTES);
    }
}

/// Removes what a killed process has left in a folder.
pub(crate) fn remove_abandoned(folder: &Path) {
    for name in names_in(folder).iter().filter(|name| name.starts_with(TEMPORARY)) {
        let path = folder.join(name);
        if !is_recent(&path) {
            _ = fs::remove_file(&path).or_else(|_| fs::remove_dir_all(&path));
        }
    }
}

/// It touches only files with the name of an entry, whatever folder `GMC_CACHE` names.
fn trim(folder: &Path, max_bytes: u64) {
    let is_entry = |name: &String| name.len() == 64 && name.bytes().all(|byte| byte.is_ascii_hexdigit());
    let describe = |name| -> Option<(SystemTime, u64, PathBuf)> {
        let path = folder.join(name);
        let file = fs::metadata(&path).ok()?;
        Some((file.accessed().ok().max(file.modified().ok())?, file.len(), path))
    };
    let mut entries: Vec<_> = names_in(folder).into_iter().filter(is_entry).filter_map(describe).collect();
    entries.sort();
    let mut total = 0;
    for (_, size, path) in entries.into_iter().rev() {
        total += size;
        if total > max_bytes {
            _ = fs::remove_file(path);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cache(folder: &Path, compiler: &str) -> Cache {
        Cache { folder: Some(folder.join("compiled")), compiler: compiler.into(), trimmed: Once::new() }
    }

    #[test]
    fn a_key_depends_on_the_compiler_and_on_where_the_parts_divide() {
        let [one, other] = ["one", "other"].map(|compiler| cache(Path::new(""), compiler));
        assert_ne!(one.digest(&[b"ab", b"c"]), other.digest(&[b"ab", b"c"]));
        assert_ne!(one.digest(&[b"ab", b"c"]), one.digest(&[b"a", b"bc"]));
    }

    #[test]
    fn trimming_keeps_the_latest_entries_and_all_that_is_no_entry() {
        let scratch = tempfile::tempdir().unwrap();
        let (cache, folder) = (cache(scratch.path(), ""), scratch.path().join("compiled"));
        let age = |name: &str, hours| {
            let time = SystemTime::now() - HOUR * hours;
            let file = fs::File::options().create(true).append(true).open(folder.join(name)).unwrap();
            file.set_times(fs::FileTimes::new().set_accessed(time).set_modified(time)).unwrap();
        };
        for (byte, hours) in [(1, 2), (2, 9), (3, 1)] {
            cache.put(&[byte; 32], &[0; 96]);
            age(&hexadecimal(&[byte; 32]), hours);
        }
        age("notes.txt", 50);
        age(".partial-killed", 2);
        age(".partial-busy", 0);
        remove_abandoned(&folder);
        trim(&folder, 250);
        let [first, third] = [1, 3].map(|byte| hexadecimal(&[byte; 32]));
        assert_eq!(names_in(&folder), [".partial-busy", &first, &third, "notes.txt"]);
    }
}
