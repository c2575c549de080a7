//! Which module was meant, and which module has a name.

use std::cell::OnceCell;

use gmc_names::Space;
use gmc_source::work::spend;
use gmc_source::{Diagnostic, Span, Symbol, closest};

use crate::interface::Interface;
use crate::package::Loader;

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

/// The exports of the library's public modules, which are decoded for the first name that is not in scope.
#[derive(Default)]
pub(crate) struct Exporters(OnceCell<Vec<(Symbol, gmc_names::Interface)>>);

impl Exporters {
    /// The library's modules that export the name, the likeliest first.
    pub fn of(&self, space: Space, name: Symbol, loader: &dyn Loader) -> Vec<Symbol> {
        let library = self.0.get_or_init(|| {
            let decode =
                |module: &str| Some((module.into(), Interface::decode_exports(loader.interface(module)?)));
            public(&loader.library_modules()).filter_map(decode).collect()
        });
        spend(library.iter().map(|(_, exports)| exports.entities.len() as u64).sum::<u64>() / 8);
        let exporters = library.iter().filter(|(_, exports)| exports.find(space, name).is_some());
        let mut modules: Vec<_> = exporters.map(|&(module, _)| module).collect();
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
    spend(library.len() as u64 * 20);
    let suffix = format!(".{module}");
    let file = module.replace('.', "/");
    let error = Diagnostic::error(span, format!("cannot find the module `{module}`")).note(format!(
        "it is not in gmc's library, and there is no `{file}.hs` beside the program or in an `-i` folder"
    ));
    // Haskell 98's modules had no `Data.` or `System.` in front.
    let longer = public(library).filter(|known| known.ends_with(&suffix)).min_by_key(|known| known.len());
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
