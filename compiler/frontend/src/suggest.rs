//! Which module was meant, and which module has a name.

use gmc_names::Space;
use gmc_source::{Diagnostic, Span, Symbol, closest};

use crate::{Compilation, Loader};

/// Where several modules have a name, these are the likeliest, in this order.
const EVERYDAY: &[&str] = &[
    "Prelude",
    "Data.List",
    "Data.Char",
    "Data.Maybe",
    "Control.Monad",
    "System.IO",
    "Control.Applicative",
    "Control.Exception",
    "Control.Monad.State",
    "Control.Monad.Reader",
    "Control.Monad.Writer",
    "Data.Map",
    "Data.Set",
    "Data.Array",
];

impl<L: Loader> Compilation<L> {
    /// The library's modules that export the name, the likeliest first.
    pub(crate) fn exporters(&self, space: Space, name: Symbol) -> Vec<Symbol> {
        let mut modules: Vec<_> = public(&self.loader.library_modules()).map(Symbol::new).collect();
        modules.retain(|&module| {
            self.precompiled_exports(module).is_some_and(|exports| exports.find(space, name).is_some())
        });
        modules.sort_by_key(|&module| {
            let rank = EVERYDAY.iter().position(|everyday| module == *everyday).unwrap_or(EVERYDAY.len());
            (rank, module.starts_with("GHC."), module.len(), module)
        });
        modules
    }
}

pub(crate) fn public<'a>(modules: &[&'a str]) -> impl Iterator<Item = &'a str> {
    modules.iter().copied().filter(|module| !module.starts_with("Base.") && !module.contains(".Internal"))
}

pub(crate) fn missing_module(span: Span, module: Symbol, library: &[&str]) -> Diagnostic {
    let file = module.replace('.', "/");
    let error = Diagnostic::error(span, format!("cannot find the module `{module}`")).note(format!(
        "it is not in gmc's library, and there is no `{file}.hs` beside the program or in an `-i` folder"
    ));
    // Haskell 98's modules had no `Data.` or `System.` in front.
    let longer = public(library)
        .filter(|known| known.ends_with(&format!(".{module}")))
        .min_by_key(|known| known.len());
    let is_slip = |known: &&str| {
        known.split('.').count() == module.split('.').count()
            && known
                .split('.')
                .zip(module.split('.'))
                .all(|(part, written)| part == written || closest(written, [part]).is_some())
    };
    match longer.or_else(|| closest(&module, public(library).filter(is_slip))) {
        Some(guess) => error.hint(format!("did you mean `{guess}`?")),
        None => error,
    }
}
