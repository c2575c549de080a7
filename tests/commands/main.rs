//! The command lines of `gmc` and `gmvm`, as a user meets them.

mod benchmarks;
mod building;
mod caching;
mod docs;
mod editors;
mod equivalence;
mod executables;
mod fetching;
mod formats;
mod judging;
mod large_programs;
mod optimizations;
mod packages;
mod projects;
mod reference;
mod repl;
mod running;
mod saved_files;
mod streams;
mod system;
mod threads;
mod tools;
mod transcripts;
mod types;
mod warnings;
