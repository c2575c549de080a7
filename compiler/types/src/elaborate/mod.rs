//! Completing the translation once every constraint is solved.
//!
//! This pass fills in the holes that inference left: dictionaries, overloaded literals, and the dictionary
//! parameters of bindings. A method of a known instance is called directly:
//!
//! ```text
//! show ‹Show [Int]› ‹1 :: Int›        Show$[]$show Show$Int 1
//! ```

mod dictionary;
mod fill;
mod literal;
mod specialize;
mod strict_order;
mod unlifted;

use gmc_enriched::Local;
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::fill::elaborate;
pub use self::unlifted::Unlifter;
use crate::diagnostics::Diagnostics;
use crate::evidence::Evidence;
use crate::interface::Entities;
use crate::store::Store;
use crate::translation::{AbstractionId, Translation};
use crate::ty::{RigidId, Type};
use crate::unit::Supply;

struct Elaborator<'a> {
    supply: &'a Supply,
    entities: &'a Entities<'a>,
    store: &'a Store,
    evidence: &'a Evidence,
    translation: &'a Translation,
    specialization: Specialization,
    diagnostics: &'a mut Diagnostics,
}

/// The local groups of bindings that take no dictionaries after all, since every use passes the same.
#[derive(Default)]
struct Specialization {
    groups: FxHashSet<AbstractionId>,
    /// For each variable of those groups, how many arguments its uses drop.
    dropped: FxHashMap<Local, usize>,
    /// The type that a numeric type variable of those groups always stands for.
    types: FxHashMap<RigidId, Type>,
}
