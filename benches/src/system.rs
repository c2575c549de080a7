//! The ways of running a Haskell program that are compared, and their command lines.

use std::path::Path;
use std::process::Command;

use crate::{Binaries, Case};

/// A way of running a Haskell program.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, clap::ValueEnum)]
pub(crate) enum System {
    #[value(skip)]
    Gmvm,
    #[value(skip)]
    GmcRun,
    #[value(name = "ghc-O2")]
    GhcOptimized,
    #[value(name = "ghc-O0")]
    GhcPlain,
    Runghc,
    Runhugs,
}

impl System {
    pub fn title(self) -> &'static str {
        match self {
            System::Gmvm => "gmvm",
            System::GmcRun => "gmc run",
            System::GhcOptimized => "ghc -O2",
            System::GhcPlain => "ghc -O0",
            System::Runghc => "runghc",
            System::Runhugs => "runhugs",
        }
    }

    /// Whether it is another project's, whose results do not change as ours does.
    pub fn is_peer(self) -> bool {
        !matches!(self, System::Gmvm | System::GmcRun)
    }

    /// What it says of its version, if it is installed.
    pub fn version(self) -> Option<Vec<u8>> {
        let command = match self {
            System::Gmvm | System::GmcRun => return Some(Vec::new()),
            System::GhcOptimized | System::GhcPlain => "ghc",
            System::Runghc => "runghc",
            System::Runhugs => "runhugs",
        };
        Command::new(command).arg("--version").output().ok().map(|output| output.stdout)
    }

    /// The command that compiles a case into a folder, unless the system runs source.
    pub fn build(self, case: &Case, binaries: &Binaries, folder: &Path) -> Option<Command> {
        let ghc = |level| {
            let mut command = Command::new("ghc");
            command.args([level, "-fforce-recomp", "-outputdir"]).arg(folder);
            command
        };
        let mut command = match self {
            System::Gmvm => {
                let mut command = Command::new(&binaries.gmc);
                command.arg("build");
                command
            }
            System::GhcOptimized => ghc("-O2"),
            System::GhcPlain => ghc("-O0"),
            System::GmcRun | System::Runghc | System::Runhugs => return None,
        };
        command.arg(&case.source).arg("-o").arg(folder.join(self.product())).current_dir(case.folder());
        Some(command)
    }

    /// The command that runs a case, once it has been built into the folder.
    pub fn run(self, case: &Case, binaries: &Binaries, folder: &Path) -> Command {
        let product = folder.join(self.product());
        let (program, arguments): (&Path, &[&Path]) = match self {
            System::Gmvm => (&binaries.gmvm, &[&product]),
            System::GmcRun => (&binaries.gmc, &[Path::new("run"), &case.source]),
            System::GhcOptimized | System::GhcPlain => (&product, &[]),
            System::Runghc => (Path::new("runghc"), &[&case.source]),
            // Hugs has a fixed heap, which by default is too small for any benchmark.
            System::Runhugs => {
                (Path::new("runhugs"), &[Path::new("-98"), Path::new("-h16000000"), &case.source])
            }
        };
        let mut command = Command::new(program);
        command.args(arguments).current_dir(case.folder()).env("LC_ALL", "C.UTF-8");
        command
    }

    fn product(self) -> &'static str {
        if self == System::Gmvm { "program.gmb" } else { "program" }
    }
}
