//! What Haskell projects say about themselves: `.cabal` files, `cabal.project`, hpack's `package.yaml`,
//! `stack.yaml` and the headers of scripts. It does no I/O, and knows nothing of Haskell's syntax.
//!
//! Each module uses only those above it.
//!
//! | module | its job |
//! | --- | --- |
//! | `mistake`, `scan` | what is wrong on which line, and a cursor in a field's text |
//! | `version`, `condition`, `values` | the small languages inside fields |
//! | `outline`, `yaml` | the fields and sections of cabal's files, and the trees of YAML |
//! | `known` | the packages that are built in, and the default versions of the others |
//! | `component`, `package` | a package's description, once its conditions are decided |
//! | `hpack` | `package.yaml`, as the fields and sections of the `.cabal` file that it stands for |
//! | `project`, `script` | the settings of a project, and of a script |
//! | `generated` | the macros and modules that cabal and hspec-discover would write |

mod component;
mod condition;
pub mod generated;
mod hpack;
pub mod known;
mod mistake;
mod outline;
mod package;
mod project;
mod scan;
mod script;
mod values;
mod version;
mod yaml;

pub use component::{Component, Kind};
pub use condition::Flags;
pub use mistake::Mistake;
pub use package::{Description, Format};
pub use project::Settings;
pub use script::Script;
pub use values::{Dependency, Mixin, Reexport, Selection, is_module_name, split_release};
pub use version::{Range, Version};
