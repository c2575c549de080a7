//! From the words of a command line to a program with its packages: a script, or a component of a project.

mod loader;
mod status;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;
use gmc_packages::{Error, Graph, Project, Repository, Target};
use gmc_project::{Dependency, Kind, Script};
use gmc_source::Sources;

use self::loader::{Plain, Resolved};
use self::status::Status;
use super::failure::{Failure, say};
use crate::driver::{self, Goal, Input, Language, Options};

pub(super) const ALL_KINDS: [Kind; 4] = [Kind::Library, Kind::Executable, Kind::Suite, Kind::Benchmark];

const HEADING: &str = "Projects and packages";

#[derive(Args, Clone)]
pub(super) struct PackageOptions {
    /// Let the program import a package's modules
    #[arg(long = "package", value_name = "NAME[-VERSION]", value_parser = dependency, help_heading = HEADING)]
    packages: Vec<Dependency>,
    /// Choose a project's executable, test suite, benchmark or library
    #[arg(short, long, value_name = "NAME", help_heading = HEADING)]
    component: Option<String>,
    /// Download nothing
    #[arg(long, help_heading = HEADING)]
    pub offline: bool,
    /// Name each package that is downloaded, and each module of a project or package that is compiled
    #[arg(short, long, help_heading = HEADING)]
    verbose: bool,
    #[arg(from_global)]
    compile_fuel: Option<u64>,
}

/// What a command is to work on.
pub(super) enum Subject {
    File(PathBuf),
    Project(Box<Selection>),
}

/// A project, and the name of a component if one was given.
pub(super) struct Selection {
    pub project: Project,
    pub name: Option<String>,
}

fn dependency(text: &str) -> Result<Dependency, String> {
    Dependency::parse(text, 0).map_err(|mistake| mistake.cause)
}

fn warn(warnings: &[Error]) {
    for warning in warnings {
        say(&format!("gmc: warning: {warning}\n"));
    }
}

impl Selection {
    pub fn warn(&self) {
        warn(&self.project.warnings);
    }

    /// The program that is meant. One that is named may be a test suite or a benchmark too.
    pub fn program(&self) -> Result<Target, Error> {
        self.project.target(self.program_kinds(), self.name.as_deref())
    }

    pub fn programs(&self) -> Result<Vec<Target>, Error> {
        self.targets(self.program_kinds())
    }

    fn program_kinds(&self) -> &[Kind] {
        if self.name.is_some() { &ALL_KINDS[1..] } else { &[Kind::Executable] }
    }

    pub fn targets(&self, kinds: &[Kind]) -> Result<Vec<Target>, Error> {
        self.project.targets(kinds, self.name.as_deref())
    }
}

impl PackageOptions {
    pub fn names_any(&self) -> bool {
        !self.packages.is_empty()
    }

    /// No path means the nearest project. So does the name of one of its components, where no file has it.
    pub fn subject(&self, path: Option<&Path>) -> Result<Subject, Error> {
        let subject = self.quiet_subject(path)?;
        if let Subject::Project(selection) = &subject {
            selection.warn();
        }
        Ok(subject)
    }

    /// The same, without the project's warnings.
    pub fn quiet_subject(&self, path: Option<&Path>) -> Result<Subject, Error> {
        let (project, name) = match path {
            None => (Project::nearest()?, self.component.clone()),
            Some(path) if path == Path::new(".") => (Project::nearest()?, self.component.clone()),
            Some(path) if Project::is_named_by(path) => match Project::open(path) {
                Ok(project) => (project, self.component.clone()),
                Err(error) => self.by_name(path).ok_or(error)?,
            },
            Some(path) => match (!path.exists()).then(|| self.by_name(path)).flatten() {
                Some(named) => named,
                None if self.component.is_none() => return Ok(Subject::File(path.to_owned())),
                None => {
                    return Err(Error::usage(format!(
                        "--component goes with a project, and {} is none",
                        path.display()
                    )));
                }
            },
        };
        Ok(Subject::Project(Selection { project, name }.into()))
    }

    fn by_name(&self, word: &Path) -> Option<(Project, Option<String>)> {
        let name = word.to_str().filter(|_| Language::of(word).is_none() && self.component.is_none())?;
        let project = Project::nearest().ok()?;
        project.targets(&ALL_KINDS, Some(name)).is_ok().then(|| (project, Some(name.into())))
    }

    /// The program in a file or in a project.
    pub fn read(&self, path: &Path, options: &Options) -> Result<Input, Failure> {
        Ok(match self.subject(Some(path))? {
            Subject::File(file) => self.file(Input::read(&file).map_err(Failure::usage)?, options)?,
            Subject::Project(selection) => {
                self.component(&selection.project, selection.program()?, options)?
            }
        })
    }

    /// Gives a file the packages that its header and the command line name.
    ///
    /// A header is a comment, so a file that compiles without it only gets a warning if it cannot be followed.
    pub fn file(&self, input: Input, options: &Options) -> Result<Input, Error> {
        if input.language != Language::Haskell {
            return Ok(input);
        }
        let packages = self
            .script(&input)
            .and_then(|graph| graph.map(|graph| self.resolved(graph, options)).transpose());
        let plain = Input { packages: Some(Arc::new(Plain)), ..input };
        let compiles = || driver::translate(&plain, Goal::Check, options, &mut Sources::default()).is_ok();
        match packages {
            Ok(Some(packages)) => return Ok(Input { packages: Some(packages), ..plain }),
            Ok(None) => {}
            Err(error) if self.packages.is_empty() && compiles() => warn(&[error]),
            Err(error) => return Err(error),
        }
        Ok(plain)
    }

    /// The packages of a file, if it has a header or the command line names any.
    pub fn script(&self, input: &Input) -> Result<Option<Graph>, Error> {
        let header = Script::read(&String::from_utf8_lossy(&input.bytes));
        let header = header.map_err(|mistake| Error::in_file(&input.path, &mistake))?;
        let Some(script) = header.or_else(|| (!self.packages.is_empty()).then(Script::default)) else {
            return Ok(None);
        };
        let (project, target) = Project::of_script(&input.path, script)?;
        warn(&project.warnings);
        self.graph(&project, target).map(Some)
    }

    /// The file at which the compilation of a component starts, with its packages.
    pub fn component(&self, project: &Project, target: Target, options: &Options) -> Result<Input, Error> {
        self.rooted(self.graph(project, target)?, false, options)
    }

    /// The same, but for a library the file imports its hidden modules too.
    pub fn whole_component(
        &self,
        project: &Project,
        target: Target,
        options: &Options,
    ) -> Result<Input, Error> {
        self.rooted(self.graph(project, target)?, true, options)
    }

    fn rooted(&self, graph: Graph, with_hidden: bool, options: &Options) -> Result<Input, Error> {
        let root = graph.units[0].root(with_hidden)?;
        let packages = Some(self.resolved(graph, options)? as _);
        Ok(Input { path: root.path, bytes: root.bytes, language: Language::Haskell, packages })
    }

    pub fn graph(&self, project: &Project, mut target: Target) -> Result<Graph, Error> {
        target.component.dependencies.extend(self.packages.iter().cloned());
        let status = Status::new(self.verbose);
        let repository = Repository::of_user(self.offline, move |download| status.downloading(download));
        let graph = Graph::resolve(project, &target, &repository)?;
        // That clears the line of progress.
        drop(repository);
        warn(&graph.warnings);
        Ok(graph)
    }

    /// Under a limit on its work, a program must always take the same, and all of it on one thread.
    fn resolved(&self, graph: Graph, options: &Options) -> Result<Arc<Resolved>, Error> {
        Resolved::new(graph, options, self.compile_fuel.is_some(), Status::new(self.verbose)).map(Arc::new)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        if error.is_usage { Failure::usage(error) } else { Failure::error(error) }
    }
}
