//! A project: its settings, its local packages, and the choice among their components.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use gmc_project::{Component, Description, Kind, Script, Settings};

use crate::error::{Error, Result};
use crate::files::{confined, join, normalize, parent, read_description};
use crate::package::Package;
use crate::repository::unpack_file;

/// In the order of their precedence.
const PROJECT_FILES: [&str; 2] = ["cabal.project", "stack.yaml"];
/// Files of settings may import each other, even in a circle.
const MAX_IMPORTS: usize = 100;

#[derive(Debug, Default)]
pub struct Project {
    pub(crate) folder: PathBuf,
    pub(crate) settings: Settings,
    pub(crate) packages: Vec<Arc<Package>>,
    /// The folder that the user is in or has named. Below the project's own, only its package is meant.
    focus: PathBuf,
    pub warnings: Vec<Error>,
}

/// A component of a local package.
#[derive(Debug, Clone)]
pub struct Target {
    pub package: Arc<Package>,
    pub component: Component,
}

/// A pattern for local packages, and where it is written.
struct Listing {
    pattern: String,
    is_optional: bool,
    file: PathBuf,
    line: u32,
}

fn project_file(folder: &Path) -> Option<PathBuf> {
    PROJECT_FILES.map(|name| join(folder, name)).into_iter().find(|path| path.is_file())
}

fn is_project(folder: &Path) -> bool {
    project_file(folder).is_some() || Package::is_in(folder)
}

impl Project {
    /// Whether a path is a folder, or one of the files that describe a project.
    pub fn is_named_by(path: &Path) -> bool {
        let is_description = path.extension().is_some_and(|extension| extension == "cabal")
            || PROJECT_FILES.iter().chain(&["package.yaml"]).any(|name| path.ends_with(name));
        path.is_dir() || (is_description && path.is_file())
    }

    /// The project in the current folder, or else in the closest one above it.
    pub fn nearest() -> Result<Project> {
        let current =
            Path::new(".").canonicalize().map_err(|error| Error::io("read", Path::new("."), &error))?;
        let missing = "there is no .cabal file, cabal.project or package.yaml in this folder or above it: \
                       name a source file, or the folder of a project";
        Project::open(
            current.ancestors().find(|folder| is_project(folder)).ok_or_else(|| Error::usage(missing))?,
        )
    }

    /// The project in a folder. If that has only a package, which a project further up lists, it is that one.
    pub fn open(path: &Path) -> Result<Project> {
        let folder = normalize(&if path.is_dir() { path.to_owned() } else { parent(path) });
        if !is_project(&folder) {
            let folder = path.display();
            return Err(Error::usage(format!(
                "there is no .cabal file, cabal.project or package.yaml in {folder}"
            )));
        }
        let whole = folder.canonicalize().unwrap_or_default();
        let is_cabal_file = path.is_file() && path.extension().is_some_and(|extension| extension == "cabal");
        if let Some(file) = whole
            .ancestors()
            .find_map(project_file)
            .map(|file| join(&normalize(&parent(&file)), file.file_name().unwrap_or_default()))
        {
            let mut project = Project { folder: parent(&file), focus: folder.clone(), ..Project::default() };
            let places = project.read_settings(&file).and_then(|listings| project.expand(&listings));
            let is_listed = |places: &Vec<PathBuf>| {
                places.iter().any(|place| *place == folder || (place.is_file() && parent(place) == folder))
            };
            if project.folder == folder || places.as_ref().is_ok_and(is_listed) {
                let places = places?;
                return project.with_packages(if places.is_empty() { vec![folder] } else { places });
            }
        }
        let mut project = Project { folder: folder.clone(), focus: folder.clone(), ..Project::default() };
        project.read_settings(&join(&folder, PROJECT_FILES[0]))?;
        project.with_packages(vec![if is_cabal_file { path.to_owned() } else { folder }])
    }

    /// A script as a project, and its one component. A stranger may have written it, so its header cannot reach
    /// outside of its folder.
    pub fn of_script(file: &Path, Script { component, settings }: Script) -> Result<(Project, Target)> {
        let mut project = Project { folder: parent(file), settings, ..Project::default() };
        let listings = project.take_listings(file);
        let folders = component.source_folders.iter().chain(&component.include_folders);
        let mut paths = folders.chain(listings.iter().map(|listing| &listing.pattern));
        if let Some(path) = paths.find(|path| confined(Path::new(path)).is_none()) {
            return Err(Error::at(
                file,
                component.line,
                format!("`{path}` is outside of the script's folder"),
            ));
        }
        let package = Package {
            description: Description::default(),
            folder: parent(file),
            file: file.to_owned(),
            is_local: true,
        };
        let places = project.expand(&listings)?;
        Ok((project.with_packages(places)?, Target { package: package.into(), component }))
    }

    /// Reads the file and those that add to it, as far as they exist.
    fn read_settings(&mut self, first: &Path) -> Result<Vec<Listing>> {
        let is_stack = first.ends_with(PROJECT_FILES[1]);
        let mut pending = vec![first.to_owned()];
        if !is_stack {
            pending
                .extend(["project.freeze", "project.local"].map(|extension| first.with_extension(extension)));
        }
        pending.retain(|file| file.is_file());
        pending.reverse();
        let (mut listings, mut imports) = (Vec::new(), 0);
        while let Some(file) = pending.pop() {
            let text = read_description(&file)?;
            let added =
                if is_stack { self.settings.add_stack(&text) } else { self.settings.add_cabal(&text, 1) };
            added.map_err(|mistake| Error::in_file(&file, &mistake))?;
            listings.extend(self.take_listings(&file));
            for (import, line) in self.settings.imports.drain(..).rev() {
                imports += 1;
                if imports > MAX_IMPORTS {
                    return Err(Error::at(&file, line, "the imports form a cycle, or are too many"));
                }
                pending.push(join(&parent(&file), import));
            }
        }
        Ok(listings)
    }

    /// Takes what the settings have said of packages since the last call, and their warnings.
    fn take_listings(&mut self, file: &Path) -> Vec<Listing> {
        let Settings { packages, optional_packages, warnings, .. } = &mut self.settings;
        self.warnings.extend(warnings.drain(..).map(|warning| Error::in_file(file, &warning)));
        let listed =
            packages.drain(..).map(|it| (it, false)).chain(optional_packages.drain(..).map(|it| (it, true)));
        listed
            .map(|((pattern, line), is_optional)| Listing { pattern, is_optional, file: file.into(), line })
            .collect()
    }

    /// The folders, `.cabal` files and archives that the patterns stand for.
    fn expand(&self, listings: &[Listing]) -> Result<Vec<PathBuf>> {
        let mut places = Vec::new();
        for Listing { pattern, is_optional, file, line } in listings {
            let folder = glob::Pattern::escape(&self.folder.to_string_lossy());
            let matches =
                glob::glob(&join(Path::new(&folder), pattern).to_string_lossy()).map_err(|error| {
                    Error::at(file, *line, format!("`{pattern}` is no pattern: {}", error.msg))
                })?;
            let is_package = |path: &PathBuf| match path.extension() {
                Some(extension) if path.is_file() => extension == "cabal" || extension == "gz",
                _ => Package::is_in(path),
            };
            let found: Vec<_> = matches.flatten().filter(is_package).map(|path| normalize(&path)).collect();
            if found.is_empty() && !is_optional {
                return Err(Error::at(file, *line, format!("there is no package at `{pattern}`")));
            }
            places.extend(found);
        }
        Ok(places)
    }

    fn with_packages(mut self, places: Vec<PathBuf>) -> Result<Project> {
        for place in places {
            let flags = |name: &str| self.settings.flags_of(name, true);
            let package = match place.extension() {
                Some(extension) if place.is_file() && extension == "gz" => {
                    Package::read(&unpack_file(&place)?, false, &flags)?
                }
                _ if place.is_file() => Package::read_file(&place, true, &flags)?,
                _ => Package::read(&place, true, &flags)?,
            };
            let Description { name, warnings, .. } = &package.description;
            match self.package(name) {
                Some(other) if other.folder == package.folder => continue,
                Some(other) => {
                    let (one, other) = (other.file.display(), package.file.display());
                    return Err(Error::new(format!("both {one} and {other} describe a package `{name}`")));
                }
                None => self
                    .warnings
                    .extend(warnings.iter().map(|warning| Error::in_file(&package.file, warning))),
            }
            self.packages.push(package.into());
        }
        Ok(self)
    }

    pub(crate) fn package(&self, name: &str) -> Option<&Arc<Package>> {
        self.packages.iter().find(|package| package.description.name == name)
    }

    /// Whether the project asks for its test suites to be checked along with the rest.
    pub fn wants_tests(&self) -> bool {
        self.settings.tests
    }

    fn all_targets(&self) -> impl Iterator<Item = Target> {
        self.packages.iter().filter(|package| package.is_local).flat_map(|package| {
            let components = package.description.components.iter();
            components.map(|component| Target { package: package.clone(), component: component.clone() })
        })
    }

    /// The components of these kinds that have a name, or else all that are meant and can be built.
    pub fn targets(&self, kinds: &[Kind], name: Option<&str>) -> Result<Vec<Target>> {
        let mut all: Vec<_> =
            self.all_targets().filter(|target| kinds.contains(&target.component.kind)).collect();
        let Some(name) = name else {
            all.retain(|it| {
                !it.component.is_disabled && (self.focus == self.folder || it.package.folder == self.focus)
            });
            return Ok(all);
        };
        let mut named: Vec<_> = all.iter().filter(|target| target.is_called(name)).cloned().collect();
        if named.is_empty() {
            named.extend(
                all.iter()
                    .filter(|it| it.package.description.name == name && !it.component.is_disabled)
                    .cloned(),
            );
        }
        if named.is_empty() {
            let what = if let [kind] = kinds { kind.to_string() } else { "component".into() };
            return Err(Error::usage(format!("the project has no {what} `{name}`")).note(&choices(&all)));
        }
        Ok(named)
    }

    /// The one component that is meant. An earlier kind is preferred, and then the package in the folder itself.
    pub fn target(&self, kinds: &[Kind], name: Option<&str>) -> Result<Target> {
        let mut targets = self.targets(kinds, name)?;
        let rank = |target: &Target| {
            let Target { package, component } = target;
            let is_inner_library =
                component.kind == Kind::Library && component.name != package.description.name;
            (
                kinds.iter().position(|&kind| kind == component.kind),
                is_inner_library,
                package.folder != self.focus,
            )
        };
        let best = targets.iter().map(rank).min();
        let all = choices(&targets);
        targets.retain(|target| Some(rank(target)) == best);
        match (targets.pop(), targets.is_empty()) {
            (Some(target), true) => Ok(target),
            (Some(target), false) => {
                let message = format!(
                    "the project has more than one {}: choose with --component",
                    target.component.kind
                );
                Err(Error::usage(message).note(&all))
            }
            (None, _) => Err(Error::usage(format!("the project has no {}", kinds[0]))),
        }
    }
}

fn choices(targets: &[Target]) -> String {
    let names: Vec<_> = targets.iter().map(Target::full_name).collect();
    if names.is_empty() { String::new() } else { format!("it has {}", names.join(", ")) }
}

impl Target {
    /// `package:kind:name`, as cabal has it.
    pub fn full_name(&self) -> String {
        format!("{}:{}:{}", self.package.description.name, self.component.kind.prefix(), self.component.name)
    }

    /// The package, the kind or both may be left out.
    fn is_called(&self, written: &str) -> bool {
        let (package, Component { kind, name, .. }) = (&self.package.description.name, &self.component);
        let Some((qualifier, last)) = written.rsplit_once(':') else { return written == name };
        last == name && (qualifier == kind.prefix() || qualifier == package || written == self.full_name())
    }
}
