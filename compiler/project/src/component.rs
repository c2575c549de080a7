//! A library, an executable, a test suite or a benchmark, and the fields that describe one.

use std::fmt;

use crate::mistake::{Mistake, Result};
use crate::outline::Field;
use crate::values::{Dependency, Mixin, Reexport};

#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Library,
    #[default]
    Executable,
    Suite,
    Benchmark,
}

/// The names of modules and extensions come with their lines.
#[derive(Debug, Default, Clone)]
pub struct Component {
    pub kind: Kind,
    /// The main library has the name of its package.
    pub name: String,
    pub line: u32,
    /// Relative to the package's folder, like every path here.
    pub source_folders: Vec<String>,
    pub include_folders: Vec<String>,
    /// The file with `main`, relative to a source folder.
    pub main_file: Option<(String, u32)>,
    /// What follows GHC's `-main-is`.
    pub main_name: Option<String>,
    pub exposed_modules: Vec<(String, u32)>,
    pub other_modules: Vec<(String, u32)>,
    /// Whether every module in the source folders is exposed, apart from the other modules, as hpack has it.
    pub exposes_all: bool,
    pub reexports: Vec<Reexport>,
    pub dependencies: Vec<Dependency>,
    pub mixins: Vec<Mixin>,
    pub language: Option<(String, u32)>,
    pub extensions: Vec<(String, u32)>,
    /// The preprocessor's macros, each as `NAME` or `NAME=value`.
    pub macros: Vec<String>,
    pub is_disabled: bool,
    /// The first source in another language, or C library, that it needs.
    pub foreign_code: Option<Mistake>,
    /// Anything else that it needs and gmc lacks.
    pub obstacle: Option<Mistake>,
}

/// The fields whose misspelling would go unnoticed until much later.
const IMPORTANT: [&str; 10] = [
    "build-depends",
    "cpp-options",
    "default-extensions",
    "default-language",
    "exposed-modules",
    "hs-source-dirs",
    "include-dirs",
    "main-is",
    "other-modules",
    "reexported-modules",
];

/// The field of [`Component::exposes_all`]. No file can hold it, because of its space.
pub(crate) const EXPOSES_ALL: &str = "exposes all";

impl Kind {
    pub(crate) fn of_section(name: &str) -> Option<Kind> {
        match name {
            "library" => Some(Kind::Library),
            "executable" => Some(Kind::Executable),
            "test-suite" => Some(Kind::Suite),
            "benchmark" => Some(Kind::Benchmark),
            _ => None,
        }
    }

    /// What cabal puts before a colon and a component's name.
    pub fn prefix(self) -> &'static str {
        match self {
            Kind::Library => "lib",
            Kind::Executable => "exe",
            Kind::Suite => "test",
            Kind::Benchmark => "bench",
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Kind::Library => "library",
            Kind::Executable => "executable",
            Kind::Suite => "test suite",
            Kind::Benchmark => "benchmark",
        })
    }
}

impl Component {
    /// Takes a field in. Like cabal, it passes over one that it does not know.
    pub(crate) fn add(&mut self, field: &Field, warnings: &mut Vec<Mistake>) -> Result<()> {
        match field.name.as_str() {
            "hs-source-dirs" | "hs-source-dir" => self.source_folders.extend(field.words()?),
            "include-dirs" => self.include_folders.extend(field.words()?),
            "main-is" => self.main_file = Some((field.text().trim_matches('"').into(), field.line)),
            "exposed-modules" => self.exposed_modules.extend(field.modules()?),
            "other-modules" | "hidden-modules" => self.other_modules.extend(field.modules()?),
            EXPOSES_ALL => self.exposes_all = true,
            "reexported-modules" => self.reexports.extend(field.reexports()?),
            "build-depends" => self.dependencies.extend(field.dependencies()?),
            "mixins" => self.mixins.extend(field.mixins()?),
            "default-language" => self.language = field.placed_words()?.pop(),
            "default-extensions" | "extensions" => self.extensions.extend(field.placed_words()?),
            "cpp-options" | "ghc-options" => self.add_options(&field.options()?, field.line),
            "buildable" => self.is_disabled |= !field.boolean()?,
            "c-sources" | "cxx-sources" | "asm-sources" | "cmm-sources" | "extra-libraries"
            | "pkgconfig-depends" => {
                if let Some((word, line)) = field.placed_words()?.first() {
                    let what = if field.name.ends_with("sources") { "source" } else { "library" };
                    let cause = format!("needs the C {what} `{word}`, and gmc compiles and loads no C");
                    self.foreign_code.get_or_insert(Mistake::new(*line, cause));
                }
            }
            "type" if field.text() != "exitcode-stdio-1.0" => {
                let cause =
                    format!("has the type `{}`, and gmc runs only `exitcode-stdio-1.0`", field.text());
                self.obstacle = Some(field.mistake(cause));
            }
            "signatures" => self.obstacle = Some(field.mistake("has signatures, and gmc lacks Backpack")),
            name => {
                if let Some(meant) = IMPORTANT.iter().find(|known| strsim::osa_distance(name, known) == 1) {
                    let cause = format!("the field `{name}` is ignored; did you mean `{meant}`?");
                    warnings.push(Mistake::new(field.line, cause));
                }
            }
        }
        Ok(())
    }

    /// Of GHC's options, only those that change what a program means matter here.
    pub(crate) fn add_options(&mut self, options: &[String], line: u32) {
        let mut options = options.iter().map(|option| option.strip_prefix("-optP").unwrap_or(option));
        while let Some(option) = options.next() {
            match option.split_at_checked(2).unwrap_or_default() {
                ("-D", "") => self.macros.extend(options.next().map(String::from)),
                ("-D", definition) => self.macros.push(definition.into()),
                ("-U", name) => self.macros.retain(|defined| defined.split(['=', '(']).next() != Some(name)),
                ("-I", folder) => self.include_folders.push(folder.into()),
                ("-X", extension) => self.extensions.push((extension.into(), line)),
                _ if option == "-cpp" => self.extensions.push(("CPP".into(), line)),
                _ if option == "-main-is" => self.main_name = options.next().map(String::from),
                _ => {
                    if let Some(name) = option.strip_prefix("-main-is ") {
                        self.main_name = Some(name.trim().into());
                    }
                }
            }
        }
    }
}
