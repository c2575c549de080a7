//! The command lines of `gmc` and `gmvm`, as a user meets them.

mod building;
mod docs;
mod editors;
mod equivalence;
mod executables;
mod formats;
mod judging;
mod large_programs;
mod optimizations;
mod reference;
mod repl;
mod running;
mod saved_files;
mod streams;
mod system;
mod tools;
mod transcripts;
mod types;
mod warnings;
