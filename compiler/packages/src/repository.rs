//! Where the packages come from that are neither built in nor part of the project.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use gmc_project::{Description, Flags, Format, Version, known, split_release};

use crate::archive::{self, Contents, MAX_PACKED_BYTES};
use crate::cache;
use crate::error::{Error, Result};
use crate::files::{self, names_in};
use crate::package::Package;
use crate::server::{Download, Server};

const HACKAGE: &str = "https://hackage.haskell.org";

pub struct Repository {
    origin: Origin,
    is_offline: bool,
    watcher: Box<dyn Fn(Download)>,
}

enum Origin {
    Folder(PathBuf),
    Server(Server),
}

impl Repository {
    /// The folder or server that `GMC_PACKAGES` names, or else Hackage. Nothing is looked at yet.
    pub fn of_user(is_offline: bool, watcher: impl Fn(Download) + 'static) -> Repository {
        let setting = env::var_os("GMC_PACKAGES").filter(|value| !value.is_empty()).unwrap_or(HACKAGE.into());
        let origin = match setting.to_str().and_then(|text| Some((text, text.split_once("://")?))) {
            Some((_, ("file", folder))) => Origin::Folder(folder.into()),
            Some((url, _)) => Origin::Server(Server::new(url)),
            None => Origin::Folder(setting.into()),
        };
        Repository { origin, is_offline, watcher: Box::new(watcher) }
    }

    /// Where a package has been looked for, to follow "is not".
    pub(crate) fn place(&self) -> String {
        match &self.origin {
            Origin::Folder(folder) if folder.is_dir() => format!("in the folder {}", folder.display()),
            Origin::Folder(folder) => format!("in {}: GMC_PACKAGES names no folder", folder.display()),
            Origin::Server(_) if self.is_offline => {
                "downloaded, and gmc is offline; `gmc fetch` gets it".into()
            }
            Origin::Server(server) => format!("on {}", server.name()),
        }
    }

    /// The versions that need no download.
    pub(crate) fn at_hand(&self, package: &str) -> Vec<Version> {
        let folders = match &self.origin {
            Origin::Folder(folder) => vec![folder.clone(), folder.join("package")],
            Origin::Server(server) => downloads(server).into_iter().collect(),
        };
        let names = folders.iter().flat_map(|folder| names_in(folder));
        let version = |name: String| {
            let (name, version) = split_release(name.strip_suffix(".tar.gz").unwrap_or(&name))?;
            (name == package).then_some(version)
        };
        names.filter_map(version).chain(self.unnumbered(package).map(|(version, _)| version)).collect()
    }

    /// The versions that can be downloaded.
    pub(crate) fn on_offer(&self, package: &str) -> Result<Vec<Version>> {
        match &self.origin {
            Origin::Server(server) if !self.is_offline => server.versions(package),
            _ => Ok(Vec::new()),
        }
    }

    /// A package in a folder that has its name alone, as a clone of its repository does.
    fn unnumbered(&self, package: &str) -> Option<(Version, PathBuf)> {
        let Origin::Folder(folder) = &self.origin else { return None };
        let found = Package::read(&folder.join(package), false, &|_| Flags::new()).ok()?;
        Some((found.description.version, found.folder))
    }

    /// The folder of a release's source, unless there is no such release.
    pub(crate) fn obtain(&self, package: &str, version: &Version) -> Result<Option<PathBuf>> {
        let release = format!("{package}-{version}");
        let folder = match &self.origin {
            Origin::Server(server) => return self.download(server, package, version),
            Origin::Folder(folder) => folder,
        };
        if Package::is_in(&folder.join(&release)) {
            return Ok(Some(folder.join(release)));
        }
        let mirror = folder.join("package");
        let places = [folder.clone(), folder.join(&release), mirror.join(&release), mirror];
        match places.map(|place| place.join(format!("{release}.tar.gz"))).iter().find(|path| path.is_file()) {
            Some(archive) => unpack_file(archive).map(Some),
            None => {
                Ok(self.unnumbered(package).filter(|(found, _)| found == version).map(|(_, folder)| folder))
            }
        }
    }

    fn download(&self, server: &Server, package: &str, version: &Version) -> Result<Option<PathBuf>> {
        let release = format!("{package}-{version}");
        let folder = downloads(server)?.join(&release);
        if is_unpacked(&folder) {
            return Ok(Some(folder));
        } else if self.is_offline {
            return Ok(None);
        }
        let Some(packed) = server.archive(&release, &self.watcher)? else { return Ok(None) };
        let refuse = |error| Error::new(format!("refusing {release}.tar.gz from {}: {error}", server.name()));
        let default = known::release(package).filter(|default| default.version == *version);
        if let Some(default) = &default {
            archive::check_hash(&packed, default.hash).map_err(refuse)?;
        }
        let mut contents = Contents::read(&packed).map_err(refuse)?;
        let file = PathBuf::from(format!("{package}.cabal"));
        // A revision mostly changes bounds, which do not count among the default versions.
        if default.is_none()
            && let Some(revised) = server.revision(package, &release)?
        {
            contents.0.insert(file.clone(), revised);
        }
        check_description(&contents, &file, &release).map_err(refuse)?;
        contents.write(&folder).map_err(|error| Error::io("write", &folder, &error))?;
        Ok(Some(folder))
    }
}

/// What has been downloaded is kept for good, so it must be what was asked for.
fn check_description(contents: &Contents, file: &Path, release: &str) -> io::Result<()> {
    let bytes =
        contents.0.get(file).ok_or_else(|| io::Error::other(format!("it has no {}", file.display())))?;
    let Description { name, version, .. } =
        Description::read(&String::from_utf8_lossy(bytes), Format::Cabal, &|_| Flags::new())
            .map_err(|mistake| io::Error::other(format!("{}:{mistake}", file.display())))?;
    if format!("{name}-{version}") != release {
        return Err(io::Error::other(format!("it describes {name}-{version}")));
    }
    Ok(())
}

/// The folder for the packages of one source, so that no source can stand in for another.
fn unpacked(source: &str) -> Result<PathBuf> {
    let folder =
        cache::folder().ok_or_else(|| Error::usage("there is no folder for packages: set GMC_CACHE"))?;
    Ok(folder.join("packages").join(&source[..16]))
}

fn downloads(server: &Server) -> Result<PathBuf> {
    unpacked(&archive::hash(server.name().as_bytes()))
}

/// Whether a folder of the cache holds its package. One that has lost its description is removed.
fn is_unpacked(folder: &Path) -> bool {
    if folder.is_dir() && !Package::is_in(folder) {
        _ = fs::remove_dir_all(folder);
    }
    folder.is_dir()
}

/// Unpacks an archive of the user's into the cache. If `ARCHIVE.sha256` lies beside it, that must be its hash.
pub(crate) fn unpack_file(path: &Path) -> Result<PathBuf> {
    let packed = files::read(path, MAX_PACKED_BYTES)?;
    let refuse = |error| Error::new(format!("refusing {}: {error}", path.display()));
    let beside = path.with_extension("gz.sha256");
    if beside.exists() {
        let text = files::read_description(&beside)?;
        archive::check_hash(&packed, text.split_whitespace().next().unwrap_or_default()).map_err(refuse)?;
    }
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let folder = unpacked(&archive::hash(&packed))?.join(name.strip_suffix(".tar.gz").unwrap_or(&name));
    if !is_unpacked(&folder) {
        let contents = Contents::read(&packed).map_err(refuse)?;
        contents.write(&folder).map_err(|error| Error::io("write", &folder, &error))?;
    }
    Ok(folder)
}
