//! What a module is resolved against, and what comes of it.

use gmc_source::{ModuleId, Symbol};
use gmc_syntax::{Extensions, ast};

use crate::entity::{Interface, Space};
use crate::resolved;

/// What a module is resolved against.
pub struct Context<'a> {
    /// The module in the [`gmc_source::Global`]s of its entities.
    pub identity: ModuleId,
    pub extensions: Extensions,
    /// Every import, the implicit one of the Prelude included.
    pub imports: &'a [(&'a ast::Import, &'a Interface)],
    pub origin: Origin<'a>,
    /// The modules that could be imported for a name, the best first.
    pub exporters: &'a dyn Fn(Space, Symbol) -> Vec<Symbol>,
}

/// Where a module comes from.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    /// The standard library, which may use primitives.
    Library,
    /// The file that the compiler was given.
    Root,
    Imported,
    /// An `hs-boot` file, whose instances have no methods.
    Boot,
    /// A prompt, after the inputs that declared these. Each hides what came before it.
    Prompt(&'a [&'a Interface]),
}

/// A module without mistakes in its names.
pub struct Resolution {
    pub module: resolved::Module,
    pub exports: Interface,
    /// Everything that it declares, exported or not.
    pub declared: Interface,
}
