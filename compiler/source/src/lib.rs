//! Source files, names and diagnostics, shared by the stages of gmc.

mod decode;
mod diagnostic;
mod files;
mod global;
mod render;
mod stack;
mod suggest;
mod symbol;
pub mod work;

pub use decode::{Decoded, decode};
pub use diagnostic::{Diagnostic, Label, Severity};
pub use files::{FileId, Position, SourceFile, Sources, Span};
pub use global::{Global, ModuleId, PackageId};
pub use render::render;
pub use stack::on_deep_stack;
pub use suggest::closest;
pub use symbol::Symbol;

/// How deeply the parsers let expressions, patterns and types nest. The stages recurse on the tree,
/// and the stack of the compiler's thread is sized for this.
pub const MAX_NESTING: usize = 25_000;

/// The size of the largest source file, in bytes.
pub const MAX_SOURCE_BYTES: usize = 16 << 20;
