//! A package in a folder.

use std::path::{Path, PathBuf};

use gmc_project::{Description, Flags, Format, known};

use crate::error::{Error, Result};
use crate::files::{join, names_in, parent, read_description};

const HPACK_FILE: &str = "package.yaml";

/// A script counts as a package without a name.
#[derive(Debug, Clone)]
pub struct Package {
    pub description: Description,
    pub folder: PathBuf,
    /// The file that describes it.
    pub file: PathBuf,
    /// Whether it is the user's own, rather than a dependency from the repository.
    pub is_local: bool,
}

fn cabal_files(folder: &Path) -> Vec<String> {
    let mut names = names_in(folder);
    names.retain(|name| name.ends_with(".cabal") && !name.starts_with('.') && folder.join(name).is_file());
    names
}

impl Package {
    pub(crate) fn is_in(folder: &Path) -> bool {
        folder.join(HPACK_FILE).is_file() || !cabal_files(folder).is_empty()
    }

    /// Reads the package in a folder. `flags` gives those that are set for a package's name.
    pub(crate) fn read(folder: &Path, is_local: bool, flags: &dyn Fn(&str) -> Flags) -> Result<Package> {
        let read = |name: &str| Package::read_file(&join(folder, name), is_local, flags);
        let has_hpack = folder.join(HPACK_FILE).is_file();
        match &cabal_files(folder)[..] {
            [] if has_hpack => read(HPACK_FILE),
            [] => Err(Error::new(format!("there is no .cabal file or package.yaml in {}", folder.display()))),
            // gmc does not rewrite a `.cabal` file that hpack has generated, so it may be out of date.
            [name] if has_hpack && is_local && read_description(&folder.join(name))?.contains("by hpack") => {
                let is_beyond_gmc = |error: &Error| error.message.contains("gmc does not support");
                read(HPACK_FILE).or_else(|error| if is_beyond_gmc(&error) { read(name) } else { Err(error) })
            }
            [name] => read(name),
            names => Err(Error::new(format!(
                "{} has several .cabal files, {}: name one, or list them in a cabal.project",
                folder.display(),
                names.join(" and ")
            ))),
        }
    }

    pub(crate) fn read_file(file: &Path, is_local: bool, flags: &dyn Fn(&str) -> Flags) -> Result<Package> {
        let format = if file.ends_with(HPACK_FILE) { Format::Hpack } else { Format::Cabal };
        let chosen = |name: &str| {
            let defaults = known::release(name).map(|release| release.flags());
            defaults.into_iter().flatten().chain(flags(name)).collect()
        };
        let description = Description::read(&read_description(file)?, format, &chosen)
            .map_err(|mistake| Error::in_file(file, &mistake))?;
        Ok(Package { description, folder: parent(file), file: file.to_owned(), is_local })
    }

    pub fn is_script(&self) -> bool {
        self.description.name.is_empty()
    }

    /// Whether this is the default version of its package, whose needs are known to be met by the others.
    pub(crate) fn is_default(&self) -> bool {
        let Description { name, version, .. } = &self.description;
        !self.is_local && known::release(name).is_some_and(|release| release.version == *version)
    }
}
