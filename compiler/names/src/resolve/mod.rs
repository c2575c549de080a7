//! The walk over a module that resolves its names.
//!
//! ```text
//! f x = x + y * 2 where y = 1    ⇒    Main.f x₁ = Base.Num.+ x₁ (Base.Num.* y₂ 2) where y₂ = 1
//! ```
//!
//! After a mistake the walk goes on with a stand-in, so that one run finds every independent mistake.
//!
//! Each file adds methods to the one `Resolver`, and uses only the files before it in this order: `build`,
//! `dependency`, `nested`, `unknown` and `state`; `declare`, `hint`, `lookup`, `notation`, `literal`,
//! `fixity` and `ty`; then `expression`, `pattern`, `record`, `statement`, `comprehension`, `applicative`, `arrow`,
//! `overloaded`, `binding` and `synonym`, which recurse as the grammar does; then `data`,
//! `deriving`, `class`, `foreign`, `export` and `top_level`.

mod applicative;
mod arrow;
mod binding;
mod build;
mod class;
mod comprehension;
mod data;
mod declare;
mod dependency;
mod deriving;
mod export;
mod expression;
mod fixity;
mod foreign;
mod hint;
mod literal;
mod lookup;
mod nested;
mod notation;
mod overloaded;
mod pattern;
mod record;
mod state;
mod statement;
mod synonym;
mod top_level;
mod ty;
mod unknown;

use gmc_source::{Diagnostic, symbol};
use gmc_syntax::ast;
use state::Resolver;

use crate::context::{Context, Resolution};
use crate::entity::{Interface, Space};
use crate::scope::Scope;

pub fn resolve(module: &ast::Module, context: &Context) -> Result<Resolution, Vec<Diagnostic>> {
    let scope = Scope::new(context)?;
    let name = module.name.unwrap_or(context.identity.name());
    let mut resolver = Resolver::new(context, name, context.extensions, scope);
    let resolved = resolver.top_level(module);
    let entities = resolver.declared.iter().map(|&id| resolver.scope[id].clone()).collect();
    let declared = Interface { entities };
    let exports = module.exports.as_ref().map_or_else(|| declared.clone(), |list| resolver.exports(list));
    if resolved.main.is_some()
        && module.name == Some(symbol!("Main"))
        && exports.find(Space::Value, symbol!("main")).is_none()
    {
        let error = Diagnostic::error(module.span, "the module `Main` does not export `main`");
        resolver.report(error.hint("add `main` to its list of exports"));
    }
    resolver.finish(Resolution { module: resolved, exports, declared })
}
