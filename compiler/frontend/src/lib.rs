//! The Haskell front end: it follows a module's imports, and takes each module that it finds through
//! parsing, name resolution and type checking to the enriched λ-calculus.
//!
//! Each module uses only those above it.
//!
//! | module | its job |
//! | --- | --- |
//! | `package` | the options that a package's modules share, and the [`Loader`] that finds modules |
//! | `boot` | the `hs-boot` files, which stand in for modules that are not compiled yet |
//! | `interface` | what a compiled module tells its importers, and its stored form |
//! | `compile` | compiles one module: a pure function of its source, its options and its imports |
//! | `fallback` | the other readings that are tried on a module with mistakes |
//! | `cache` | the stored form of a checked module, and the keys that it is kept under |
//! | `parallel` | compiles independent modules at once |
//! | `suggest` | which module was meant, and which has a name |
//! | `plan` | follows imports, and gives the parsed modules in an order that they can be compiled in |
//! | `build` | compiles the modules of a plan, and keeps the results |
//! | `session` | the REPL's inputs, as small modules of a build that goes on |
//!
//! It does no I/O. It recurses on trees, so it is run under [`gmc_source::on_deep_stack`].

mod boot;
mod build;
mod cache;
mod compile;
mod fallback;
mod interface;
mod package;
mod parallel;
mod plan;
mod session;
mod suggest;

pub use build::{Build, Root, RootPlan};
pub use cache::{Key, Store};
pub use compile::CompiledModule;
pub use gmc_syntax::File;
pub use interface::{Interface, Offer};
pub use package::{Home, Loader, Package, Source};
pub use parallel::Progress;
pub use session::{Session, Step};
