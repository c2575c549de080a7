//! Name resolution: from a module as it was written to one in which every name has one meaning.
//!
//! It takes the syntax tree and the [`Interface`]s of the imported modules. It gives the
//! [`resolved::Module`] that the type checker takes, and the module's own interface.

mod derive;
mod entity;
mod expansion;
mod import;
pub mod known;
mod resolve;
pub mod resolved;
mod scope;

pub use entity::{Entity, Interface, Space};
use gmc_source::{Diagnostic, ModuleId, Symbol};
use gmc_syntax::{Extensions, ast};
pub use scope::Scope;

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

pub fn resolve(module: &ast::Module, context: &Context) -> Result<Resolution, Vec<Diagnostic>> {
    resolve::module(module, context, Scope::new(context)?)
}
