//! Finds projects and packages for the `gmc` command: on the disk, and on a server with Hackage's layout.
//! It runs no code of theirs, and knows nothing of the compiler.
//!
//! Each module uses only those above it.
//!
//! | module | its job |
//! | --- | --- |
//! | `error`, `files` | messages, and small steps on paths and folders |
//! | `cache` | the user's cache folder, and its entries |
//! | `archive`, `server` | unpacking what a stranger has packed, and downloading it |
//! | `repository` | where packages come from |
//! | `package`, `project` | a package in a folder; the local packages and their components |
//! | `graph` | the libraries that a component needs, and the versions that are chosen for them |
//! | `modules`, `advice` | what an import means in that graph, and what to say if it means nothing |

mod advice;
mod archive;
mod cache;
mod error;
mod files;
mod graph;
mod modules;
mod package;
mod project;
mod repository;
mod server;

pub use advice::{Advice, advise_script};
pub use cache::{Cache, Key};
pub use error::Error;
pub use graph::{Graph, Unit};
pub use modules::{Home, SourceFile};
pub use package::Package;
pub use project::{Project, Target};
pub use repository::Repository;
pub use server::Download;
