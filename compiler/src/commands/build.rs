//! `gmc build`

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, ValueHint};

use super::failure::{Failure, Outcome};
use super::options::{BuildOptions, compile, read};
use crate::driver::Language;

/// Compile a program to a bytecode file, for gmvm to run
#[derive(Args)]
#[command(after_help = "Examples:\n  gmc build queens.hs\n  gmc build -O0 -i lib app/Main.hs -o app.gmb")]
pub(super) struct Build {
    /// The source file
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// Where to write the bytecode [default: FILE, ending in .gmb]
    #[arg(short, long, value_name = "OUT.gmb", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    #[command(flatten)]
    options: BuildOptions,
}

impl Build {
    pub fn run(self) -> Outcome {
        let input = read(&self.file)?;
        let named = self.output.unwrap_or_else(|| self.file.with_extension("gmb"));
        // A symbolic link stays, and what it points to is replaced.
        let output = named.canonicalize().unwrap_or_else(|_| named.clone());
        if output.exists()
            && (Language::of(&output).is_some() || self.file.canonicalize().is_ok_and(|file| file == output))
        {
            return Err(Failure::usage(format!(
                "{} is a source file, which -o would overwrite",
                named.display()
            )));
        }
        let bytes = gmachine_bytecode::write(&*compile(&input, &self.options.to_options())?)
            .map_err(Failure::error)?;
        replace(&output, &bytes)
            .map_err(|error| Failure::usage(format!("cannot write {}: {error}", named.display())))?;
        Ok(ExitCode::SUCCESS)
    }
}

/// Leaves either the old file or the whole new one.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if path.exists() && !path.is_file() {
        // A device or a pipe must not be renamed over.
        return fs::write(path, bytes);
    }
    let folder = path.parent().unwrap_or(path);
    // Made as an ordinary file, so that the umask sets its permissions.
    let temporary = tempfile::Builder::new().make_in(folder, |name| fs::File::create_new(name));
    // The temporary file's name would only confuse the message.
    let mut temporary = temporary.map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => io::Error::other("its folder does not exist"),
        kind => kind.into(),
    })?;
    temporary.write_all(bytes)?;
    temporary.persist(path)?;
    Ok(())
}
