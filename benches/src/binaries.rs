//! Finds or builds the `gmc` and `gmvm` that are to be measured.

use std::path::{self, Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// The paths of the two commands.
#[derive(Debug, Clone)]
pub struct Binaries {
    pub gmc: PathBuf,
    pub gmvm: PathBuf,
}

impl Binaries {
    /// The environment variable that names a folder of binaries to measure instead of the checkout's.
    pub const VARIABLE: &str = "GMBENCH_BIN";

    /// Those in the folder, if one is given, and else a release build of this checkout.
    pub fn find(folder: Option<&Path>) -> Result<Binaries> {
        let folder = match folder {
            Some(folder) => path::absolute(folder)?,
            None => Binaries::build(crate::checkout(), &crate::target_folder())?,
        };
        let [gmc, gmvm] = ["gmc", "gmvm"].map(|name| folder.join(name));
        ensure!(gmc.is_file() && gmvm.is_file(), "{} does not hold gmc and gmvm", folder.display());
        Ok(Binaries { gmc, gmvm })
    }

    /// Makes a release build of a checkout, and gives the folder of its binaries.
    pub(crate) fn build(checkout: &Path, target: &Path) -> Result<PathBuf> {
        run(cargo(checkout)
            .args(["build", "--release", "--package=gmachine", "--package=gmachine-vm", "--target-dir"])
            .arg(target))?;
        Ok(target.join("release"))
    }
}

/// Cargo, in a checkout.
pub(crate) fn cargo(checkout: &Path) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(checkout);
    command
}

/// Runs a command, whose output goes where ours does, and requires it to succeed.
pub(crate) fn run(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| format!("cannot start {command:?}"))?;
    ensure!(status.success(), "{command:?} ended with {status}");
    Ok(())
}
