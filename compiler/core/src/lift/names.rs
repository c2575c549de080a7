//! Names for new definitions.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Definition, LocalName, Name, Step};

/// Makes names that no definition has.
pub(super) struct Names {
    taken: FxHashSet<Name>,
    /// The last number given to something derived from each definition.
    counts: FxHashMap<Name, u32>,
}

impl Names {
    pub fn besides(definitions: &[Definition]) -> Names {
        Names {
            taken: definitions.iter().map(|definition| definition.name).collect(),
            counts: FxHashMap::default(),
        }
    }

    pub fn derive(&mut self, source: Name, local: Option<LocalName>) -> Name {
        let count = self.counts.entry(source).or_default();
        loop {
            *count += 1;
            let name = source.then(Step::Lifted { number: *count, local });
            if self.taken.insert(name) {
                return name;
            }
        }
    }
}
