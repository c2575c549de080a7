//! Name resolution: from a module as it was written to one in which every name has one meaning.
//!
//! It takes the syntax tree and the [`Interface`]s of the imported modules. It gives the
//! [`resolved::Module`] that the type checker takes, and the module's own interface.
//!
//! Each line uses only those above it.
//!
//! | module | its job |
//! | --- | --- |
//! | `known`, `resolved` | the library's entities that the compiler names, and the tree that comes out |
//! | `shape`, `alias`, `entity` | what an interface holds of a data type, of a synonym and of any name |
//! | `context`, `import`, `scope` | the top-level names that a module can use |
//! | `expansion`, `derive` | the methods of derived instances |
//! | `resolve` | the walk over the module |

mod alias;
mod context;
mod derive;
mod entity;
mod expansion;
mod import;
pub mod known;
mod resolve;
pub mod resolved;
mod scope;
mod shape;

pub use context::{Context, Origin, Resolution};
pub use entity::{Entity, Interface, Space, Strength, spelling};
pub use resolve::resolve;
pub use scope::Scope;
