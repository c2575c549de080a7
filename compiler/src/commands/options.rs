//! The options and arguments that several commands share.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use gmachine_bytecode::Verified;
use gmc_optimizer::Pass;

use super::failure::{Failure, warn, with_sources};
use super::packages::PackageOptions;
use crate::driver::{self, Goal, Input, Level, Modules, Options, Unit};

/// What the front end needs.
#[derive(Args, Clone)]
pub(super) struct SourceOptions {
    /// Also look for imported modules and included files in this folder
    #[arg(short = 'i', value_name = "DIR", value_hint = ValueHint::DirPath)]
    search_path: Vec<PathBuf>,
    /// Turn a language extension on in every module, as in -XCPP
    #[arg(short = 'X', value_name = "EXTENSION")]
    extensions: Vec<String>,
    /// Define a macro for the modules that use the C preprocessor
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    macros: Vec<String>,
    /// Warn of incomplete and redundant patterns
    #[arg(short = 'W', overrides_with = "warnings")]
    warnings: bool,
    #[command(flatten)]
    pub packages: PackageOptions,
}

/// What the whole compiler needs.
#[derive(Args, Clone)]
pub(super) struct BuildOptions {
    /// 0 gives the G-code of the textbooks, 1 the cheap optimizations, 2 all of them
    #[arg(short = 'O', value_name = "LEVEL", default_value = "2", overrides_with = "level", value_parser = level())]
    level: Level,
    /// Float expressions out of the functions that they do not depend on (can keep large values alive)
    #[arg(long)]
    full_laziness: bool,
    /// Switch one of the optimizer's passes off, for the program's own code
    #[arg(long, value_name = "PASS", value_parser = pass())]
    without: Vec<Pass>,
    #[command(flatten)]
    pub source: SourceOptions,
}

/// A file and the arguments of the program in it.
#[derive(Args, Clone)]
pub(super) struct Invocation {
    /// The source file. Everything after it belongs to the program
    #[arg(value_names = ["FILE", "ARGS"], required = true, num_args = 1.., trailing_var_arg = true, value_hint = ValueHint::FilePath)]
    words: Vec<OsString>,
}

fn level() -> impl TypedValueParser<Value = Level> {
    PossibleValuesParser::new(["0", "1", "2"]).map(|level| match level.as_str() {
        "0" => Level::Textbook,
        "1" => Level::Quick,
        _ => Level::Full,
    })
}

fn pass() -> impl TypedValueParser<Value = Pass> {
    PossibleValuesParser::new(Pass::ALL.map(Pass::name))
        .try_map(|name| Pass::ALL.into_iter().find(|pass| pass.name() == name).ok_or("there is no such pass"))
}

impl SourceOptions {
    /// The program in a file or in a project, with its packages.
    pub fn read(&self, path: &Path) -> Result<Input, Failure> {
        self.packages.read(path, &self.to_options())
    }

    pub fn to_options(&self) -> Options {
        let modules =
            Modules { search_path: self.search_path.clone(), beside_main: true, ..Modules::default() };
        Options {
            modules,
            extensions: self.extensions.clone(),
            macros: self.macros.clone(),
            warnings: self.warnings,
            ..Options::default()
        }
    }
}

impl BuildOptions {
    pub fn to_options(&self) -> Options {
        Options {
            level: self.level,
            full_laziness: self.full_laziness,
            without: self.without.clone(),
            ..self.source.to_options()
        }
    }
}

impl Invocation {
    pub fn file(&self) -> &Path {
        Path::new(&self.words[0])
    }

    pub fn arguments(&self) -> &[OsString] {
        &self.words[1..]
    }
}

pub(super) fn read(file: &Path) -> Result<Input, Failure> {
    Input::read(file).map_err(Failure::usage)
}

/// Takes an input to the enriched λ-calculus, and prints its warnings.
pub(super) fn translate(input: &Input, goal: Goal, options: &Options) -> Result<Unit, Failure> {
    with_sources(|sources| {
        driver::translate(input, goal, options, sources).inspect(|unit| warn(&unit.warnings, sources))
    })
}

/// Takes an input to bytecode, and prints its warnings.
pub(super) fn compile(input: &Input, options: &Options) -> Result<Verified, Failure> {
    with_sources(|sources| {
        let (program, warnings) = driver::compile(input, options, sources)?;
        warn(&warnings, sources);
        Ok(program)
    })
}
