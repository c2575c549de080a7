//! The `gmbench` command.

use clap::Parser;
use gmachine_benches::{Compare, Regressions, Sequences};

/// Benchmarks of gmachine.
#[derive(Parser)]
#[command(name = "gmbench")]
enum Command {
    /// Print gmvm's CPU time and peak memory beside those of the Haskell systems that are installed.
    Compare(Compare),
    /// Count machine instructions under Callgrind, here and at a base revision, and fail on a rise.
    Regressions(Regressions),
    /// Choose the sequences of operations that the VM fuses, from a profile of some programs.
    Sequences(Sequences),
}

fn main() -> anyhow::Result<()> {
    match Command::parse() {
        Command::Compare(compare) => compare.run(),
        Command::Regressions(regressions) => regressions.run(),
        Command::Sequences(sequences) => sequences.run(),
    }
}
