//! Tests of the optimizer on core that is written out. To accept a change to a snapshot, run them with
//! `INSTA_UPDATE=always`.

mod passes;
mod positions;
mod reader;
mod scaling;

use gmc_core::Definition;
use gmc_enriched::Dialect;

use crate::{Level, NoLibrary, Options, Roots};

fn options() -> Options {
    let mut options = Options::new(Level::Full, Dialect::Typed);
    options.check = true;
    options
}

/// What the whole optimizer makes of a program whose root is `main`.
fn optimized(source: &str, options: Options) -> Vec<Definition> {
    let roots = [reader::global("main")];
    let optimized = crate::optimize(reader::read(source), Roots::Only(&roots), &NoLibrary, &options);
    optimized.into_iter().map(|optimized| optimized.definition).collect()
}
