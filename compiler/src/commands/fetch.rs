//! `gmc fetch`

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, ValueHint};
use gmachine_vm::cli::FAILURE;
use gmc_project::Kind;

use super::failure::{Failure, Outcome};
use super::packages::{ALL_KINDS, PackageOptions, Subject};
use super::print;
use crate::driver::Input;

/// Get the packages that a script or a project needs, for later use offline
#[derive(Args)]
#[command(after_help = "\
Packages come from Hackage, or from the URL or folder in GMC_PACKAGES.

Examples:
  gmc fetch
  gmc fetch script.hs
  gmc fetch --package aeson --package lens")]
pub(super) struct Fetch {
    /// A script, or the folder of a project [default: the nearest project, unless --package is given]
    #[arg(value_name = "FILE|FOLDER", value_hint = ValueHint::AnyPath)]
    path: Option<PathBuf>,
    #[command(flatten)]
    packages: PackageOptions,
}

impl Fetch {
    pub fn run(self) -> Outcome {
        let mut graphs = Vec::new();
        if self.path.is_none() && self.packages.names_any() {
            graphs.extend(self.packages.script(&Input::empty("the command line")).transpose());
        } else {
            match self.packages.subject(self.path.as_deref())? {
                Subject::File(file) => {
                    graphs.extend(
                        self.packages.script(&Input::read(&file).map_err(Failure::usage)?).transpose(),
                    );
                }
                Subject::Project(selection) => {
                    let mut targets = selection.targets(&ALL_KINDS)?;
                    targets.retain(|it| it.component.kind != Kind::Benchmark || selection.name.is_some());
                    graphs.extend(
                        targets.into_iter().map(|target| self.packages.graph(&selection.project, target)),
                    );
                }
            }
        }
        let (mut releases, mut status) = (std::collections::BTreeSet::new(), ExitCode::SUCCESS);
        for graph in graphs {
            match graph {
                Ok(graph) => {
                    let fetched = graph.units.iter().filter(|unit| !unit.package.is_local);
                    let descriptions = fetched.map(|unit| &unit.package.description);
                    releases.extend(descriptions.map(|it| format!("{}-{}\n", it.name, it.version)));
                }
                Err(error) => {
                    Failure::from(error).report();
                    status = FAILURE.into();
                }
            }
        }
        print(releases.into_iter().collect::<String>()).map(|_| status)
    }
}
