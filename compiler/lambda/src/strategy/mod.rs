//! The strategies of evaluation that work on terms: normal order, and call by name. Call by need is
//! graph reduction, which `gmc_eval` does.

mod delta;
mod name;
mod normal;
mod tree;

use std::io;

/// The settings that both strategies take.
pub struct Reduction<'a> {
    /// How many steps may be made. A step on a large term counts as more.
    pub fuel: u64,
    /// Where each step is written, with its rule.
    pub steps: Option<&'a mut dyn io::Write>,
}

/// Why a reduction did not reach its end.
#[derive(Debug, thiserror::Error)]
pub enum Stopped {
    #[error("{0}")]
    Failed(String),
    #[error("the limit on reduction steps was reached")]
    OutOfFuel,
    #[error("the term has grown too large; it may have no normal form")]
    TooLarge,
    #[error(transparent)]
    Output(#[from] io::Error),
}

impl Reduction<'_> {
    /// The fuel that a term without an end uses up in about a second.
    pub const DEFAULT_FUEL: u64 = 5_000_000;

    fn charge(&mut self, steps: u64) -> Result<(), Stopped> {
        self.fuel = self.fuel.checked_sub(steps).ok_or(Stopped::OutOfFuel)?;
        Ok(())
    }
}
