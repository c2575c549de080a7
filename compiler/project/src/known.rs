//! The packages that are built into gmc, and the default versions of the others.
//!
//! There is no solver. The defaults are one set of versions that build together with GHC 9.0.2, and
//! `known.txt` describes them.

use crate::condition::Flags;
use crate::values::flag_setting;
use crate::version::Version;

/// Each with the version whose interface it follows.
const BUILT_IN: [(&str, &str); 36] = [
    ("array", "0.5.4.0"),
    ("base", "4.15.1.0"),
    ("base-orphans", "0.8.7"),
    ("binary", "0.8.8.0"),
    ("bytestring", "0.10.12.1"),
    ("clock", "0.8.3"),
    ("containers", "0.6.4.1"),
    ("deepseq", "1.4.5.0"),
    ("directory", "1.3.6.2"),
    ("exceptions", "0.10.4"),
    ("filepath", "1.4.2.1"),
    ("ghc-bignum", "1.1"),
    ("ghc-boot-th", "9.0.2"),
    ("ghc-prim", "0.7.0"),
    ("hashable", "1.3.5.0"),
    ("haskeline", "0.8.2"),
    ("hspec-discover", "2.8.5"),
    ("integer-gmp", "1.1"),
    ("mtl", "2.2.2"),
    ("parsec", "3.1.14.0"),
    ("pretty", "1.1.3.6"),
    ("primitive", "0.7.3.0"),
    ("process", "1.6.13.2"),
    ("random", "1.2.1.1"),
    ("rts", "1.0.2"),
    ("splitmix", "0.1.0.4"),
    ("stm", "2.5.0.0"),
    ("template-haskell", "2.17.0.0"),
    ("text", "2.0.2"),
    ("text-short", "0.1.5"),
    ("time", "1.9.3"),
    ("transformers", "0.5.6.2"),
    ("unix", "2.7.2.2"),
    ("unordered-containers", "0.2.17.0"),
    ("vector", "0.12.3.1"),
    ("wcwidth", "0.0.2"),
];

/// The default release of a package.
#[derive(Debug, Clone)]
pub struct Release {
    pub name: &'static str,
    pub version: Version,
    /// The SHA-256 of its archive, in hexadecimal.
    pub hash: &'static str,
    remarks: Vec<&'static str>,
}

/// The version of a package that is built in.
pub fn built_in(package: &str) -> Option<Version> {
    BUILT_IN.iter().find(|(name, _)| *name == package).and_then(|(_, version)| Version::parse(version))
}

fn rows() -> impl Iterator<Item = &'static str> {
    include_str!("known.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

pub fn releases() -> impl Iterator<Item = Release> {
    rows().filter_map(Release::read)
}

pub fn release(package: &str) -> Option<Release> {
    rows().find(|row| row.split(' ').next() == Some(package)).and_then(Release::read)
}

/// The known package that has a module.
pub fn package_with(module: &str) -> Option<&'static str> {
    let is_start =
        |start: &&&str| module.strip_prefix(**start).is_some_and(|it| it.is_empty() || it.starts_with('.'));
    let matches = releases().filter_map(|release| {
        Some((release.remarks.iter().filter(is_start).map(|start| start.len()).max()?, release.name))
    });
    matches.min_by_key(|&(length, name)| (usize::MAX - length, name.len())).map(|(_, name)| name)
}

/// The known package whose name is like this one.
pub fn similar(package: &str) -> Option<&'static str> {
    let names = BUILT_IN.iter().map(|(name, _)| *name).chain(releases().map(|release| release.name));
    let distance = |name: &str| strsim::osa_distance(&name.to_lowercase(), &package.to_lowercase());
    let near = names.filter(|&name| name != package && distance(name) <= usize::from(package.len() > 3));
    near.min_by_key(|name| distance(name))
}

impl Release {
    fn read(row: &'static str) -> Option<Release> {
        let mut words = row.split(' ');
        let (name, version, hash) = (words.next()?, Version::parse(words.next()?)?, words.next()?);
        Some(Release { name, version, hash, remarks: words.collect() })
    }

    /// The flags that make it pure Haskell.
    pub fn flags(&self) -> Flags {
        self.remarks
            .iter()
            .filter(|word| word.starts_with(['+', '-']))
            .map(|word| flag_setting(word))
            .collect()
    }

    /// Whether it works without its C sources.
    pub fn needs_no_c(&self) -> bool {
        self.remarks.contains(&"no-c")
    }

    /// Whether a module of it exports only what runs in a Template Haskell splice.
    pub fn is_only_for_splices(&self, module: &str) -> bool {
        self.remarks.iter().any(|word| word.strip_prefix("splices:") == Some(module))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_is_a_release_with_a_hash_and_is_there_once() {
        let releases: Vec<_> = releases().collect();
        assert_eq!(releases.len(), rows().count());
        assert!(releases.is_sorted_by(|one, other| one.name.to_lowercase() < other.name.to_lowercase()));
        for Release { name, hash, .. } in releases {
            assert!(hash.len() == 64 && hash.bytes().all(|byte| byte.is_ascii_hexdigit()), "{name}");
            assert_eq!(built_in(name), None, "{name}");
        }
    }

    #[test]
    fn a_module_belongs_to_the_package_with_the_longest_start_of_its_name() {
        let modules = ["Data.List.Split", "Test.Tasty.Runners", "Test.Tasty.HUnit", "Data.Aesonic"];
        assert_eq!(modules.map(package_with), [Some("split"), Some("tasty"), Some("tasty-hunit"), None]);
    }
}
