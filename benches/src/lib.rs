//! Measures `gmc` and `gmvm` as a user runs them: beside other Haskell systems, and beside an earlier revision.

mod binaries;
mod cache;
mod case;
mod compare;
mod measure;
mod regressions;
mod sequences;
mod system;
mod table;

use std::path::{Path, PathBuf};

pub use binaries::Binaries;
pub use case::Case;
pub use compare::Compare;
pub use regressions::Regressions;
pub use sequences::Sequences;

/// The folder of the benchmark programs.
pub fn programs() -> PathBuf {
    checkout().join("benches/programs")
}

/// The folder of the programs that use vectors and hash maps, for which GHC needs further packages.
pub fn collections() -> PathBuf {
    checkout().join("benches/collections")
}

/// The folder of the tiny programs that each stress one part of the VM.
pub fn probes() -> PathBuf {
    checkout().join("benches/probes")
}

/// Where builds and results are kept between runs.
pub fn work_folder() -> PathBuf {
    target_folder().join("gmbench")
}

fn target_folder() -> PathBuf {
    checkout().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("this crate is a folder of the workspace")
}
