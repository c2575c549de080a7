//! `gmbench regressions`: runs today's Callgrind benchmarks on the binaries of a base revision, and then on
//! those of the working tree.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::Binaries;
use crate::binaries::{cargo, run};

/// The options of `gmbench regressions`.
#[derive(Debug, clap::Args)]
pub struct Regressions {
    /// The Git revision to compare with, or a folder that holds its gmc and gmvm
    #[arg(default_value = "HEAD")]
    base: String,
    /// Fail if a benchmark takes this many percent more instructions
    #[arg(long, value_name = "PERCENT", default_value_t = 2.0)]
    tolerance: f64,
    /// Run only the benchmarks whose names contain this, such as `probe::known_calls` or `build_`
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,
}

impl Regressions {
    /// The environment variable that takes `--only` to the benchmarks.
    pub const FILTER: &str = "GMBENCH_ONLY";

    /// Prints the change in each benchmark. It is an error if one rose by more than the tolerance.
    pub fn run(&self) -> Result<()> {
        let benchmarks = || {
            let mut command = cargo(crate::checkout());
            command.args(["bench", "--package=gmachine-benches", "--bench=instructions", "--"]);
            command.env(Regressions::FILTER, self.only.as_deref().unwrap_or_default());
            command
        };
        run(benchmarks().arg("--save-baseline=base").env(Binaries::VARIABLE, self.base_binaries()?))?;
        run(benchmarks().arg("--baseline=base").arg(format!("--callgrind-limits=ir={}%", self.tolerance)))
            .with_context(|| {
                format!("a benchmark failed, or is over {}% slower than {}", self.tolerance, self.base)
            })
    }

    fn base_binaries(&self) -> Result<PathBuf> {
        if Binaries::find(Some(self.base.as_ref())).is_ok() {
            return Ok(std::path::absolute(&self.base)?);
        }
        let git = || {
            let mut command = Command::new("git");
            command.current_dir(crate::checkout());
            command
        };
        let resolved = git()
            .args(["rev-parse", "--verify", "--quiet"])
            .arg(format!("{}^{{commit}}", self.base))
            .output()?;
        ensure!(resolved.status.success(), "{} is neither a revision nor a folder of binaries", self.base);
        let commit = String::from_utf8(resolved.stdout)?;

        // One clone serves every base, so that Cargo rebuilds only what differs from the last.
        let clone = crate::work_folder().join("base");
        if !clone.join(".git").exists() {
            fs::create_dir_all(&clone)?;
            run(git().args(["clone", "--quiet", "--shared", "--no-checkout", "."]).arg(&clone))?;
        }
        run(git().current_dir(&clone).args(["checkout", "--quiet", "--force", "--detach", commit.trim()]))?;
        Binaries::build(&clone, &clone.join("target"))
    }
}
