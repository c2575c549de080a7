//! The command lines of `gmc` and `gmvm`, as a user meets them.

mod building;
mod docs;
mod formats;
mod large_programs;
mod repl;
mod running;
mod saved_files;
<<<<<<< Updated upstream
mod warnings;
=======
mod tools;
mod transcripts;
>>>>>>> Stashed changes
