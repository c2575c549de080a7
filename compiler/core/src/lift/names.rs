//! Names for new definitions.

use gmc_source::{Global, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Definition;

/// Makes names of the form `source$hint'1` that no definition has.
pub(super) struct Names {
    taken: FxHashSet<Global>,
    /// The last number given to something derived from each definition.
    counts: FxHashMap<Global, usize>,
}

impl Names {
    pub fn besides(definitions: &[Definition]) -> Names {
        Names {
            taken: definitions.iter().map(|definition| definition.name).collect(),
            counts: FxHashMap::default(),
        }
    }

    pub fn derive(&mut self, source: Global, hint: Symbol) -> Global {
        let count = self.counts.entry(source).or_default();
        loop {
            *count += 1;
            let name = Global::new(source.module, format!("{}${hint}'{count}", source.name));
            if self.taken.insert(name) {
                return name;
            }
        }
    }
}
