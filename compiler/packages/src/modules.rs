//! What an import means in a unit, and the source of its modules.
//!
//! A unit's own modules come first, then those that its dependencies expose, and last the whole built-in library,
//! whichever of the built-in packages the unit lists.

use std::path::{Path, PathBuf};

use gmc_project::generated::{self, Preprocessor};
use gmc_project::{Kind, is_module_name, known};

use crate::error::{Error, Result};
use crate::files::{self, join, names_in, parent};
use crate::graph::{Edge, Graph, Unit};

/// More than the compiler takes, so that the message on a file's size is its own.
const MAX_SOURCE_BYTES: usize = 64 << 20;
/// Links can make folders nest for ever.
const MAX_FOLDERS: usize = 10_000;

/// The endings of a module's file, and the program that would have to turn it into Haskell.
const ENDINGS: [(&str, Option<&str>); 8] = [
    ("hs", None),
    ("lhs", None),
    ("hsc", Some("hsc2hs")),
    ("x", Some("alex")),
    ("y", Some("happy")),
    ("ly", Some("happy")),
    ("chs", Some("c2hs")),
    ("cpphs", Some("cpphs")),
];

/// Where an import leads.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Home {
    /// None for the built-in library.
    pub unit: Option<usize>,
    pub module: String,
}

pub struct SourceFile {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

impl Graph {
    /// `named` is the package that the import names, if it does.
    pub fn home(&self, index: usize, module: &str, named: Option<&str>) -> Result<Home> {
        let unit = &self.units[index];
        let is_own_name = named.is_some_and(|name| name == "this" || name == unit.component.name);
        let named = named.filter(|&name| !is_own_name || unit.edges.iter().any(|edge| edge.name == name));
        if named.is_none() && unit.has(module) {
            return Ok(Home { unit: Some(index), module: module.into() });
        }
        let edges: Vec<_> =
            unit.edges.iter().filter(|edge| named.is_none_or(|name| name == edge.name)).collect();
        if let Some(name) = named.filter(|name| edges.is_empty() && known::built_in(name).is_none()) {
            return Err(Error::new(format!("{} does not depend on a package `{name}`", unit.title())));
        }
        let mut found: Option<(&Edge, Home)> = None;
        for edge in edges {
            for home in self.through(unit, edge, module)? {
                if let Some((first, _)) = found.as_ref().filter(|(_, first)| *first != home) {
                    let (one, other) = (&first.name, &edge.name);
                    let message = format!(
                        "both `{one}` and `{other}` have it: choose with `import \"{one}\" {module}`"
                    );
                    return Err(Error::new(message));
                }
                found = Some((edge, home));
            }
        }
        Ok(found.map_or(Home { unit: None, module: module.into() }, |(_, home)| home))
    }

    /// The modules that a dependency offers under a name, after the unit's mixins.
    fn through(&self, unit: &Unit, edge: &Edge, name: &str) -> Result<Vec<Home>> {
        let mixins: Vec<_> =
            unit.component.mixins.iter().filter(|mixin| mixin.package == edge.name).collect();
        let selected = mixins.iter().flat_map(|mixin| mixin.selection.originals(name));
        let mut homes = Vec::new();
        for module in selected.chain(mixins.is_empty().then_some(name)) {
            match edge.unit {
                Some(library) => homes.extend(self.exposed(library, module)?),
                None => homes.extend((module != name).then(|| Home { unit: None, module: module.into() })),
            }
        }
        Ok(homes)
    }

    pub(crate) fn exposed(&self, index: usize, module: &str) -> Result<Option<Home>> {
        let (unit, component) = (&self.units[index], &self.units[index].component);
        let is_found = || line_of(&component.other_modules, module).is_none() && unit.file(module).is_some();
        if line_of(&component.exposed_modules, module).is_some() || (component.exposes_all && is_found()) {
            return Ok(Some(Home { unit: Some(index), module: module.into() }));
        }
        let reexport = component.reexports.iter().find(|reexport| reexport.name == module);
        reexport.map(|it| self.home(index, &it.original, it.package.as_deref())).transpose()
    }

    /// The source of one of a unit's own modules.
    pub fn source(&self, index: usize, module: &str) -> Result<Option<SourceFile>> {
        self.units[index].source(module).map_err(|error| error.note(&self.chain(index)))
    }

    /// The file that an `#include` in the file `from` means. It must lie in the package or, for a local one, in
    /// the project, so that a stranger's package cannot quote other files in its error messages.
    pub fn include(&self, index: usize, name: &str, from: &Path) -> Option<SourceFile> {
        if let Some(text) = generated::base_header(name) {
            return Some(SourceFile { path: name.into(), bytes: text.into() });
        }
        let Unit { package, component, .. } = &self.units[index];
        let listed = component.include_folders.iter().chain(&component.source_folders);
        let folders = [parent(from)].into_iter().chain(listed.map(|folder| join(&package.folder, folder)));
        let roots = [&package.folder].into_iter().chain(package.is_local.then_some(&self.folder));
        let roots: Vec<_> = roots.filter_map(|root| root.canonicalize().ok()).collect();
        let is_allowed = |path: &PathBuf| {
            path.canonicalize().is_ok_and(|it| roots.iter().any(|root| it.starts_with(root)))
        };
        let path =
            folders.chain([package.folder.clone()]).map(|folder| join(&folder, name)).find(is_allowed)?;
        Some(SourceFile { bytes: files::read(&path, MAX_SOURCE_BYTES).ok()?, path })
    }
}

pub(crate) fn line_of(modules: &[(String, u32)], module: &str) -> Option<u32> {
    modules.iter().find(|(name, _)| name == module).map(|&(_, line)| line)
}

impl Unit {
    fn folders(&self) -> impl Iterator<Item = PathBuf> {
        self.component.source_folders.iter().map(|folder| join(&self.package.folder, folder))
    }

    /// A module's file, and the program that it needs.
    pub(crate) fn file(&self, module: &str) -> Option<(PathBuf, Option<&'static str>)> {
        let stem = module.replace('.', "/");
        let candidates =
            |folder: PathBuf| ENDINGS.map(|(ending, tool)| (join(&folder, format!("{stem}.{ending}")), tool));
        self.folders().flat_map(candidates).find(|(path, _)| path.is_file())
    }

    fn generated(&self, module: &str) -> Option<String> {
        let package = &self.package;
        if package.is_script() || !module.contains('_') {
            return None;
        }
        let data = std::path::absolute(join(&package.folder, &package.description.data_folder)).ok()?;
        generated::package_module(module, &package.description, &data.to_string_lossy())
    }

    fn has(&self, module: &str) -> bool {
        self.file(module).is_some() || self.generated(module).is_some()
    }

    fn source(&self, module: &str) -> Result<Option<SourceFile>> {
        let made_up = |text: String| Ok(Some(self.made_up(module, text)));
        let release = known::release(&self.package.description.name);
        match self.file(module) {
            Some(_) if release.is_some_and(|release| release.is_only_for_splices(module)) => {
                made_up(format!("module {module} () where\n"))
            }
            Some((path, None)) => self.read(path).map(Some),
            Some((path, Some(tool))) => Err(needs_program(&path, tool)),
            None => match (self.generated(module), self.listing(module)) {
                (Some(text), _) => made_up(text),
                (None, Some(line)) => Err(self.no_file(&format!("{}.hs", module.replace('.', "/")), line)),
                (None, None) => Ok(None),
            },
        }
    }

    /// The line on which the description lists a module.
    pub(crate) fn listing(&self, module: &str) -> Option<u32> {
        line_of(&self.component.exposed_modules, module).or(line_of(&self.component.other_modules, module))
    }

    fn no_file(&self, file: &str, line: u32) -> Error {
        let folders = self.component.source_folders.join("`, `");
        Error::at(
            &self.package.file,
            line,
            format!("there is no `{file}` in the source folders (`{folders}`)"),
        )
    }

    fn made_up(&self, name: &str, text: String) -> SourceFile {
        SourceFile { path: join(&self.package.folder, format!("<generated {name}>")), bytes: text.into() }
    }

    /// Reads a file, or gives what hspec-discover would make of it.
    fn read(&self, path: PathBuf) -> Result<SourceFile> {
        let bytes = files::read(&path, MAX_SOURCE_BYTES)?;
        match Preprocessor::named_in(&String::from_utf8_lossy(&bytes)) {
            None => Ok(SourceFile { path, bytes }),
            Some(Preprocessor { program: "hspec-discover", options }) => {
                let stem = path.file_stem().unwrap_or_default().to_string_lossy();
                let text = generated::hspec_driver(&stem, &options, &modules_in(&parent(&path)));
                Ok(SourceFile { path, bytes: text.into() })
            }
            Some(Preprocessor { program, .. }) => Err(needs_program(&path, program)),
        }
    }

    /// The modules that the description lists, or with hpack implies.
    fn listed_modules(&self, with_hidden: bool) -> Result<Vec<String>> {
        let hidden = self.component.other_modules.iter().filter(|_| with_hidden);
        let mut modules = Vec::new();
        for (module, _) in self.component.exposed_modules.iter().chain(hidden) {
            self.source(module)?;
            modules.push(module.clone());
        }
        if self.component.exposes_all {
            let found = self.folders().flat_map(|folder| modules_in(&folder));
            modules.extend(found.filter(|module| self.listing(module).is_none() && module != "Setup"));
        }
        Ok(modules)
    }

    /// The file at which compilation starts. For a library it is one that imports the exposed modules, and
    /// `with_hidden` the others too.
    pub fn root(&self, with_hidden: bool) -> Result<SourceFile> {
        let component = &self.component;
        let Some((main, line)) = component.main_file.as_ref().filter(|_| component.kind != Kind::Library)
        else {
            return Ok(self.made_up(&component.name, generated::importer(&self.listed_modules(with_hidden)?)));
        };
        let path = self.folders().map(|folder| join(&folder, main)).find(|path| path.is_file());
        let file = self.read(path.ok_or_else(|| self.no_file(main, *line))?)?;
        let starter = component.main_name.as_deref().and_then(generated::starter);
        Ok(starter.map_or(file, |text| self.made_up(&component.name, text)))
    }
}

fn needs_program(path: &Path, program: &str) -> Error {
    Error::new(format!(
        "{} needs the preprocessor `{program}`, and gmc runs no program to build a package",
        path.display()
    ))
}

/// The modules whose Haskell files are in and below a source folder.
fn modules_in(folder: &Path) -> Vec<String> {
    let (mut modules, mut folders) = (Vec::new(), vec![(folder.to_owned(), String::new())]);
    for next in 0..MAX_FOLDERS {
        let Some((folder, prefix)) = folders.get(next).cloned() else { break };
        for name in names_in(&folder) {
            let is_part = |part: &str| is_module_name(part) && !part.contains('.');
            match name.strip_suffix(".hs").or(name.strip_suffix(".lhs")) {
                Some(stem) if is_part(stem) => modules.push(format!("{prefix}{stem}")),
                None if is_part(&name) => folders.push((folder.join(&name), format!("{prefix}{name}."))),
                _ => {}
            }
        }
    }
    modules.sort();
    modules
}
