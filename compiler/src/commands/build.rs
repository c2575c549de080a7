//! `gmc build`

use std::env::consts::EXE_EXTENSION;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use clap::{Args, ValueHint};
use gmachine_vm::cli::{Restrictions, executable};
use gmc_packages::Project;
use gmc_project::Kind;

use super::failure::{Failure, Outcome};
use super::options::{BuildOptions, compile, read, translate};
use super::packages::{Selection, Subject};
use crate::driver::{Goal, Input, Language};

/// Compile a program to a bytecode file, for gmvm to run, or to an executable
#[derive(Args)]
#[command(
    after_help = "Examples:\n  gmc build queens.hs\n  gmc build my-project --component server -o server.gmb\n  gmc build -O0 -i lib app/Main.hs -o app.gmb\n  gmc build --exe --max-heap 1G queens.hs -o queens"
)]
pub(super) struct Build {
    /// A source file, or the folder of a project [default: the nearest project]
    #[arg(value_name = "FILE|FOLDER", value_hint = ValueHint::AnyPath)]
    path: Option<PathBuf>,
    /// Where to write it [default: FILE or the executable's name, ending in .gmb, or in nothing under --exe]
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Write one executable file: gmvm with the bytecode, and the limits that are given here
    #[arg(long)]
    exe: bool,
    #[command(flatten)]
    options: BuildOptions,
    #[command(flatten)]
    restrictions: Restrictions,
}

impl Build {
    pub fn run(mut self) -> Outcome {
        if !self.exe && self.restrictions != Restrictions::default() {
            return Err(Failure::usage("a bytecode file holds no limits: give them to gmvm, or add --exe"));
        }
        self.options.source.packages.offline |= self.restrictions.sandbox;
        let packages = &self.options.source.packages;
        match packages.subject(self.path.as_deref())? {
            Subject::File(file) => {
                self.write(&packages.file(read(&file)?, &self.options.to_options())?, &file)?
            }
            Subject::Project(selection) => self.build_project(&selection)?,
        }
        Ok(ExitCode::SUCCESS)
    }

    /// Writes each executable into the current folder. Where there is none, it compiles the libraries.
    fn build_project(&self, selection: &Selection) -> Result<(), Failure> {
        let (packages, options) = (&self.options.source.packages, self.options.to_options());
        let programs =
            if self.output.is_some() { Ok(vec![selection.program()?]) } else { selection.programs() };
        if !programs.as_ref().is_ok_and(|programs| !programs.is_empty()) {
            for library in selection.targets(&[Kind::Library]).or(programs)? {
                translate(
                    &packages.whole_component(&selection.project, library, &options)?,
                    Goal::Check,
                    &options,
                )?;
            }
            return Ok(());
        }
        let programs = programs?;
        for (index, program) in programs.iter().enumerate() {
            if let Some(same) =
                programs[..index].iter().find(|it| it.component.name == program.component.name)
            {
                let (one, other) = (same.full_name(), program.full_name());
                return Err(Failure::usage(format!(
                    "{one} and {other} have one name: choose with --component"
                )));
            }
        }
        for program in programs {
            let name = PathBuf::from(format!("{}.gmb", program.component.name));
            self.write(&packages.component(&selection.project, program, &options)?, &name)?;
        }
        Ok(())
    }

    /// Unless `-o` is given, the output is named like `model`.
    fn write(&self, input: &Input, model: &Path) -> Result<(), Failure> {
        let default = || model.with_extension(if self.exe { EXE_EXTENSION } else { "gmb" });
        let named = self.output.clone().unwrap_or_else(default);
        // A symbolic link stays, and what it points to is replaced.
        let output = named.canonicalize().unwrap_or_else(|_| named.clone());
        if output.is_file()
            && (Language::of(&output).is_some()
                || Project::is_named_by(&output)
                || input.path.canonicalize().is_ok_and(|file| file == output))
        {
            return Err(Failure::usage(format!(
                "{} is a source file, which -o would overwrite",
                named.display()
            )));
        }
        let mut bytes = gmachine_bytecode::write(&*compile(input, &self.options.to_options())?)
            .map_err(Failure::error)?;
        if self.exe {
            bytes = bundle(&bytes, &self.restrictions)?;
        }
        replace(&output, &bytes, self.exe)
            .map_err(|error| Failure::usage(format!("cannot write {}: {error}", named.display())))
    }
}

/// Puts bytecode into a copy of the first `gmvm` of this version that lies beside gmc or on the `PATH`.
fn bundle(gmb: &[u8], restrictions: &Restrictions) -> Result<Vec<u8>, Failure> {
    let beside = env::current_exe().ok().and_then(|gmc| Some(gmc.parent()?.to_owned()));
    let search_path = env::var_os("PATH").unwrap_or_default();
    let mut other_version = None;
    for folder in beside.into_iter().chain(env::split_paths(&search_path).filter(|path| path.is_absolute())) {
        let path = folder.join("gmvm").with_extension(EXE_EXTENSION);
        let Ok(vm) = fs::read(&path) else { continue };
        if let Some(bundled) = executable::bundle(vm, gmb, restrictions) {
            return Ok(bundled);
        }
        other_version.get_or_insert(path);
    }
    Err(Failure::usage(match other_version {
        Some(path) => format!("--exe needs the gmvm of this version, and {} is of another", path.display()),
        None => "--exe needs gmvm, beside gmc or on the PATH: install the crate gmachine-vm too".to_owned(),
    }))
}

/// Leaves either the old file or the whole new one.
pub(super) fn replace(path: &Path, bytes: &[u8], is_executable: bool) -> io::Result<()> {
    if path.exists() && !path.is_file() {
        // A device or a pipe must not be renamed over.
        return fs::write(path, bytes);
    }
    let folder = path.parent().unwrap_or(path);
    // Made as an ordinary file, so that the umask sets its permissions.
    let mut options = fs::File::options();
    options.write(true).create_new(true);
    if is_executable {
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o777);
    }
    let temporary = tempfile::Builder::new().make_in(folder, |name| options.open(name));
    // The temporary file's name would only confuse the message.
    let mut temporary = temporary.map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => io::Error::other("its folder does not exist"),
        kind => kind.into(),
    })?;
    temporary.write_all(bytes)?;
    temporary.persist(path)?;
    Ok(())
}
