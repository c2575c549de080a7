//! Source files, names and diagnostics, shared by the stages of gmc.

mod decode;
mod diagnostic;
mod files;
mod global;
mod render;
mod suggest;
mod symbol;
pub mod work;

pub use decode::{Decoded, decode};
pub use diagnostic::{Diagnostic, Label, Severity};
pub use files::{FileId, Position, SourceFile, Sources, Span};
pub use global::{Global, ModuleId, PackageId};
pub use render::render;
pub use suggest::closest;
pub use symbol::Symbol;

/// How deeply the parsers let expressions, patterns and types nest. The stages recurse on the tree,
/// and the stack of the compiler's thread is sized for this.
pub const MAX_NESTING: usize = 25_000;

/// The size of the largest source file, in bytes.
pub const MAX_SOURCE_BYTES: usize = 16 << 20;

/// Runs `stage` on a stack deep enough for any tree within the limits. The stack is address space
/// only: pages that no recursion reaches are never touched. Where address space is rationed, as by
/// `ulimit -v`, it makes do with a stack that is still deep enough for ordinary programs.
pub fn on_deep_stack<T: Send>(stage: impl FnOnce() -> T + Send) -> std::io::Result<T> {
    const STACK_BYTES: usize = 1 << 30;
    const MODEST_STACK_BYTES: usize = 64 << 20;
    let mut stage = Some(stage);
    let mut attempt = |bytes| {
        std::thread::scope(|scope| {
            let run = || stage.take().expect("only one thread starts")();
            let thread = std::thread::Builder::new().stack_size(bytes).spawn_scoped(scope, run)?;
            Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    };
    attempt(STACK_BYTES).or_else(|_: std::io::Error| attempt(MODEST_STACK_BYTES))
}
