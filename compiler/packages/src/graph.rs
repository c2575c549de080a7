//! The libraries that a component needs, directly or not, and the versions that are chosen for them.
//!
//! There is no solver. A program has one version of each package, which is chosen when the package is first
//! needed: the project's own, or the built-in one, or else the first of these that there is:
//!
//! 1. the version that the bounds pin;
//! 2. the default version, if it is within the bounds;
//! 3. the newest within the bounds that needs no download, and then the newest that does;
//! 4. the default version after all, with a warning.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use gmc_project::{Component, Dependency, Description, Kind, Mistake, Range, Version, generated, known};

use crate::error::{Error, Result};
use crate::files::confined;
use crate::package::Package;
use crate::project::{Project, Target};
use crate::repository::Repository;

/// A server could otherwise invent packages without end.
const MAX_UNITS: usize = 1000;

#[derive(Debug)]
pub struct Graph {
    /// The first is the one that was asked for.
    pub units: Vec<Unit>,
    pub warnings: Vec<Error>,
    /// The project's folder.
    pub(crate) folder: PathBuf,
}

/// A component, with the libraries that it depends on.
#[derive(Debug)]
pub struct Unit {
    /// No other unit has it, and it has no space or colon. A program's is `main`.
    pub id: String,
    pub package: Arc<Package>,
    pub component: Component,
    /// The preprocessor's macros, each as `NAME` or `NAME=value`.
    pub macros: Vec<String>,
    pub(crate) edges: Vec<Edge>,
    /// The unit that needed it first.
    needed_by: Option<usize>,
    /// Some default versions list a dependency that they never import. So it is no mistake that one of theirs is
    /// missing, until an import fails.
    pub(crate) missing: Vec<(String, Error)>,
}

#[derive(Debug)]
pub(crate) struct Edge {
    /// The name of the library, which for a main library is that of its package.
    pub name: String,
    /// None if it is built in.
    pub unit: Option<usize>,
}

struct Resolver<'a> {
    project: &'a Project,
    repository: &'a Repository,
    graph: Graph,
    /// What the project's own files ask of each package.
    bounds: BTreeMap<String, Range>,
    chosen: BTreeMap<String, Arc<Package>>,
    /// The units whose dependencies are being followed, outermost first.
    path: Vec<usize>,
}

/// A package, or why there is none.
type Search = std::result::Result<Arc<Package>, String>;

impl Graph {
    /// Downloads what is needed and not at hand, unless the repository is offline.
    pub fn resolve(project: &Project, target: &Target, repository: &Repository) -> Result<Graph> {
        let mut bounds: BTreeMap<String, Range> = BTreeMap::new();
        let components = project.packages.iter().flat_map(|package| &package.description.components);
        let libraries = components.filter(|component| component.kind == Kind::Library);
        for Dependency { package, range, .. } in
            libraries.chain([&target.component]).flat_map(|it| &it.dependencies)
        {
            let known = bounds.entry(package.clone()).or_default();
            *known = std::mem::take(known).and(range.clone());
        }
        let graph = Graph { units: Vec::new(), warnings: Vec::new(), folder: project.folder.clone() };
        let mut resolver =
            Resolver { project, repository, graph, bounds, chosen: BTreeMap::new(), path: Vec::new() };
        resolver.add(target.package.clone(), target.component.clone())?;
        Ok(resolver.graph)
    }

    /// Through which units the first one needs this one. It is empty for the first itself.
    pub fn chain(&self, unit: usize) -> String {
        let chain: Vec<_> = std::iter::successors(Some(unit), |&unit| self.units[unit].needed_by).collect();
        self.describe_chain(chain.into_iter().rev())
    }

    fn describe_chain(&self, units: impl Iterator<Item = usize>) -> String {
        let mut names = units.map(|unit| self.units[unit].title());
        let (first, rest) = (names.next().unwrap_or_default(), names.collect::<Vec<_>>());
        if rest.is_empty() { String::new() } else { format!("{first} needs {}", rest.join(", which needs ")) }
    }

    /// The dependency from the repository that a file belongs to.
    pub fn dependency_with(&self, file: &Path) -> Option<usize> {
        self.units.iter().position(|unit| !unit.package.is_local && file.starts_with(&unit.package.folder))
    }
}

impl Unit {
    /// What messages call it.
    pub fn title(&self) -> String {
        let (Description { name, version, .. }, component) = (&self.package.description, &self.component);
        match component.kind {
            _ if self.package.is_script() => self.package.file.display().to_string(),
            Kind::Library if component.name == *name => format!("{name}-{version}"),
            kind => format!("the {kind} `{}` of {name}-{version}", component.name),
        }
    }

    /// What keeps gmc from building it.
    fn obstacle(&self) -> Option<Mistake> {
        let (description, component) = (&self.package.description, &self.component);
        let needs_c = !known::release(&description.name).is_some_and(|release| release.needs_no_c());
        let at_start = |cause| Mistake { line: component.line, cause };
        let mut folders = component.source_folders.iter().chain(&component.include_folders);
        let outside = folders.find(|folder| !self.package.is_local && confined(Path::new(folder)).is_none());
        (description.setup.clone())
            .or_else(|| component.is_disabled.then(|| at_start("has `buildable: False`".into())))
            .or_else(|| component.foreign_code.clone().filter(|_| needs_c))
            .or_else(|| component.obstacle.clone())
            .or_else(|| Some(at_start(format!("would read `{}`, which is outside its folder", outside?))))
    }
}

impl Resolver<'_> {
    fn add(&mut self, package: Arc<Package>, component: Component) -> Result<usize> {
        let Description { name, version, .. } = &package.description;
        let id = match component.kind {
            Kind::Library if component.name != *name => format!("{name}/{}", component.name),
            Kind::Library if name == "base" || name == "main" => format!("{name}-{version}"),
            Kind::Library => name.clone(),
            _ => "main".into(),
        };
        if let Some(known) = self.graph.units.iter().position(|unit| unit.id == id) {
            let Some(start) = self.path.iter().position(|&unit| unit == known) else { return Ok(known) };
            let cycle = self.graph.describe_chain(self.path[start..].iter().copied().chain([known]));
            return Err(Error::new("the packages form a cycle").note(&cycle).note(&self.graph.chain(known)));
        }
        let (index, dependencies) = (self.graph.units.len(), component.dependencies.clone());
        if index >= MAX_UNITS {
            return Err(Error::new(format!("the program needs more than the limit of {MAX_UNITS} packages")));
        }
        let mut macros = component.macros.clone();
        if !package.is_script() {
            macros.push(format!("CURRENT_PACKAGE_VERSION=\"{version}\""));
            macros.extend(generated::version_macros(name, version));
        }
        let (edges, missing, needed_by) = (Vec::new(), Vec::new(), self.path.last().copied());
        let unit = Unit { id, package, component, macros, edges, needed_by, missing };
        let obstacle = unit
            .obstacle()
            .map(|it| Error::at(&unit.package.file, it.line, format!("{} {}", unit.title(), it.cause)));
        self.graph.units.push(unit);
        if let Some(error) = obstacle {
            return Err(error.note(&self.graph.chain(index)));
        }
        self.path.push(index);
        for dependency in &dependencies {
            self.follow(index, dependency)?;
        }
        self.path.pop();
        Ok(index)
    }

    fn follow(&mut self, index: usize, dependency: &Dependency) -> Result<()> {
        let Dependency { package: name, libraries, .. } = dependency;
        let own = self.graph.units[index].package.clone();
        let package = if own.description.name == *name || own.description.library(name).is_some() {
            own
        } else if let Some(version) = known::built_in(name).filter(|_| self.project.package(name).is_none()) {
            let unit = &mut self.graph.units[index];
            unit.macros.extend(generated::version_macros(name, &version));
            unit.edges.push(Edge { name: name.clone(), unit: None });
            return Ok(());
        } else {
            match self.find(index, dependency).map_err(|error| error.note(&self.wanted_by(index, name)))? {
                Ok(package) => package,
                Err(cause) => {
                    let guess = known::similar(name).filter(|_| known::release(name).is_none());
                    let guess = guess.map(|guess| format!("did you mean `{guess}`?")).unwrap_or_default();
                    let error = self.error(index, dependency, &cause).note(&guess);
                    if !own.is_default() {
                        return Err(error);
                    }
                    self.graph.units[index].missing.push((name.clone(), error));
                    return Ok(());
                }
            }
        };
        let description = &package.description;
        self.graph.units[index]
            .macros
            .extend(generated::version_macros(&description.name, &description.version));
        for library in libraries {
            let absent =
                || self.error(index, dependency, &format!("the package `{name}` has no library `{library}`"));
            let component = description.library(library).ok_or_else(absent)?.clone();
            let unit = Some(self.add(package.clone(), component)?);
            self.graph.units[index].edges.push(Edge { name: library.clone(), unit });
        }
        Ok(())
    }

    /// The chain of units that ends with this dependency.
    fn wanted_by(&self, index: usize, name: &str) -> String {
        match self.graph.chain(index) {
            chain if chain.is_empty() => format!("{} needs {name}", self.graph.units[index].title()),
            chain => format!("{chain}, which needs {name}"),
        }
    }

    fn error(&self, index: usize, dependency: &Dependency, cause: &str) -> Error {
        let error = match dependency.line {
            0 => Error::new(cause),
            line => Error::at(&self.graph.units[index].package.file, line, cause),
        };
        error.note(&self.wanted_by(index, &dependency.package))
    }

    fn find(&mut self, index: usize, dependency: &Dependency) -> Result<Search> {
        let (name, settings) = (&dependency.package, &self.project.settings);
        let has_say = !settings.ignores_bounds_on(name);
        // The default versions suit each other, whatever bounds they had when they were released.
        let is_bound = has_say && !self.graph.units[index].package.is_default();
        let asked = if is_bound { dependency.range.clone() } else { Range::Any };
        let package = match self.project.package(name).or(self.chosen.get(name)) {
            Some(package) => package.clone(),
            None => {
                let projects = self.bounds.get(name).filter(|_| has_say).cloned().unwrap_or_default();
                let constraint = settings.constraints.get(name).cloned().unwrap_or_default();
                match self.choose(name, constraint, projects.and(asked.clone()))? {
                    Ok(package) => self.chosen.entry(name.clone()).or_insert(package).clone(),
                    absent => return Ok(absent),
                }
            }
        };
        let (version, is_mine) = (&package.description.version, self.graph.units[index].package.is_local);
        if is_mine && !asked.contains(version) {
            if package.is_local {
                return Ok(Err(format!(
                    "the project's `{name}` has the version {version}, which is not {asked}"
                )));
            }
            let cause = format!("using {name}-{version}, although it is not {asked}");
            self.graph.warnings.push(self.error(index, dependency, &cause));
        }
        Ok(Ok(package))
    }

    /// The project's constraint is never given up, but the bounds of packages may be.
    fn choose(&self, name: &str, constraint: Range, bounds: Range) -> Result<Search> {
        let range =
            if constraint.pinned().is_some() { constraint.clone() } else { constraint.clone().and(bounds) };
        let default =
            known::release(name).map(|release| release.version).filter(|it| constraint.contains(it));
        let open = |version: Option<&Version>| version.map_or(Ok(None), |version| self.open(name, version));
        let newest =
            |versions: &[Version]| open(versions.iter().filter(|version| range.contains(version)).max());
        let mut found = open(range.pinned().or(default.as_ref().filter(|version| range.contains(version))))?;
        let mut versions = Vec::new();
        if found.is_none() {
            versions = self.repository.at_hand(name);
            found = newest(&versions)?;
        }
        if found.is_none() && range.pinned().is_none() {
            versions.extend(self.repository.on_offer(name)?);
            found = newest(&versions)?;
            if found.is_none() {
                found = open(default.as_ref().filter(|version| !range.contains(version)))?;
            }
        }
        versions.sort();
        versions.dedup();
        let latest: Vec<_> = versions.iter().rev().take(5).map(Version::to_string).collect();
        let others =
            if latest.is_empty() { String::new() } else { format!(" (there is {})", latest.join(", ")) };
        let wanted = if range == Range::Any { name.into() } else { format!("{name} {range}") };
        Ok(found.ok_or_else(|| format!("the package `{wanted}` is not {}{others}", self.repository.place())))
    }

    fn open(&self, name: &str, version: &Version) -> Result<Option<Arc<Package>>> {
        let Some(folder) = self.repository.obtain(name, version)? else { return Ok(None) };
        let package = Package::read(&folder, false, &|name| self.project.settings.flags_of(name, false))?;
        let Description { name: actual, version: its, .. } = &package.description;
        if actual != name || its != version {
            let file = package.file.display();
            return Err(Error::new(format!("{file} describes {actual}-{its}, and not {name}-{version}")));
        }
        Ok(Some(package.into()))
    }
}
