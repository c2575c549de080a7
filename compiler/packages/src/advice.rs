//! What to say of an import that leads nowhere.

use gmc_project::known;

use crate::error::Error;
use crate::graph::Graph;

/// Why a module is not found, and what to do about it.
#[derive(Debug)]
pub struct Advice {
    pub note: String,
    pub hint: Option<String>,
}

/// For a file that names no packages, or not the one that has this module.
pub fn advise_script(module: &str) -> Option<Advice> {
    known::package_with(module).map(|package| in_package(package, None))
}

/// `description` is the file in which the dependency is to be listed, unless that is a script's header.
fn in_package(package: &str, description: Option<String>) -> Advice {
    let hint = match description {
        Some(file) if file.ends_with(".yaml") => format!("add `{package}` to the `dependencies` in {file}"),
        Some(file) => format!("add `{package}` to `build-depends` in {file}"),
        None => format!(
            "give `--package {package}`, or start the file with `{{- cabal: build-depends: base, {package} -}}`"
        ),
    };
    Advice { note: format!("it is in the package `{package}`"), hint: Some(hint) }
}

impl Graph {
    /// Gives nothing if the compiler's own words are right.
    pub fn advise(&self, index: usize, module: &str) -> Option<Advice> {
        let unit = &self.units[index];
        let note = |note| Some(Advice { note, hint: None });
        let is_direct = |other| unit.edges.iter().any(|edge| edge.unit == Some(other));
        let exposes = |other| self.exposed(other, module).is_ok_and(|home| home.is_some());
        let others = || (0..self.units.len()).filter(|&other| other != index);
        let description = Some(unit.package.file.display().to_string()).filter(|_| !unit.package.is_script());
        let package = others().find(|&other| !is_direct(other) && exposes(other));
        let package = package.map(|other| self.units[other].component.name.as_str());
        let is_cause = |(name, _): &&(String, Error)| known::package_with(module).is_none_or(|it| it == name);
        let missing: Vec<_> =
            unit.missing.iter().filter(is_cause).map(|(_, error)| error.to_string()).collect();
        let is_listed = |name: &&str| unit.component.dependencies.iter().any(|it| it.package == *name);
        if let Err(error) = self.source(index, module) {
            note(error.to_string())
        } else if let Some(other) =
            others().find(|&it| is_direct(it) && !exposes(it) && self.units[it].file(module).is_some())
        {
            note(format!("it is a hidden module of {}", self.units[other].title()))
        } else if module.starts_with("Language.Haskell.TH") {
            note("it is part of Template Haskell, which gmc does not support".into())
        } else if !missing.is_empty() {
            note(format!("it may be in a package that is missing:\n{}", missing.join("\n")))
        } else if let Some(package) = package.or(known::package_with(module).filter(|name| !is_listed(name)))
        {
            Some(in_package(package, description))
        } else {
            let folders = unit.component.source_folders.join("`, `");
            let places = format!("the source folders (`{folders}`) or the dependencies of {}", unit.title());
            description.and_then(|_| note(format!("it is not in gmc's library, nor in {places}")))
        }
    }
}
