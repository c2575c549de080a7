//! All that the optimizer knows about the library, beyond what it can see in its code.
//!
//! A global is known by its package, its module and its name together, so nothing that a program defines
//! can be taken for one of these. A test checks that the library defines every one.

use std::sync::LazyLock;

use gmc_source::Global;
use rustc_hash::FxHashMap;

/// The functions of list fusion, which the simplifier rewrites by their meaning.
pub(crate) mod list {
    use gmc_core::Name;
    use gmc_source::global;

    pub fn foldr() -> Name {
        global!("Base.Core", "foldr").into()
    }

    pub fn build() -> Name {
        global!("Base.Core", "build").into()
    }

    /// `(++)` as a loop, for an append that has not fused.
    pub fn append() -> Name {
        global!("Base.Core", "append").into()
    }

    /// Promises that a λ is entered at most once.
    pub fn one_shot() -> Name {
        global!("Base.Core", "oneShot").into()
    }
}

/// A function whose result on a literal is about as large as the literal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Conversion {
    Plain,
    /// It builds an array, so this holds only if its first argument, the bounds, is small.
    Bounded,
}

/// By module. The type checker names the method of an instance `Class$Type$method`.
const CONVERSIONS: &[(Conversion, &str, &[&str])] = {
    use Conversion::{Bounded, Plain};
    &[
        (Plain, "Base.Core", &["IsString$[]$fromString"]),
        (Plain, "Base.Float", &["Fractional$Double$fromRational", "Fractional$Float$fromRational"]),
        (Plain, "Base.Real", &["Fractional$Ratio$fromRational"]),
        (Plain, "Base.Text", &["lines", "words"]),
        (Bounded, "Data.Array", &["listArray"]),
        (Bounded, "Data.Array.Internal.Immutable", &["listArray"]),
        (Plain, "Data.ByteString", &["pack"]),
        (Plain, "Data.ByteString.Builder", &["IsString$Builder$fromString"]),
        (Plain, "Data.ByteString.Char8", &["pack"]),
        (Plain, "Data.ByteString.Internal.Slice", &["IsString$ByteString$fromString"]),
        (Plain, "Data.ByteString.Lazy", &["pack"]),
        (Plain, "Data.ByteString.Lazy.Char8", &["pack"]),
        (Plain, "Data.ByteString.Lazy.Internal.Chunks", &["IsString$ByteString$fromString"]),
        (Plain, "Data.Complex", &["Fractional$Complex$fromRational"]),
        (Plain, "Data.Fixed", &["Fractional$Fixed$fromRational"]),
        (Plain, "Data.IntMap.Lazy", &["fromList"]),
        (Plain, "Data.IntMap.Strict", &["fromList"]),
        (Plain, "Data.IntSet", &["fromList"]),
        (Plain, "Data.Map.Lazy", &["fromList"]),
        (Plain, "Data.Map.Strict", &["fromList"]),
        (Plain, "Data.Sequence.Internal.Core", &["fromList", "IsString$Seq$fromString"]),
        (Plain, "Data.Set.Internal", &["fromList"]),
        (Plain, "Data.Text.Internal.Characters", &["pack", "IsString$Text$fromString"]),
        (Plain, "Data.Text.Lazy.Builder", &["fromString", "IsString$Builder$fromString"]),
        (Plain, "Data.Text.Lazy.Internal.Chunks", &["pack", "IsString$Text$fromString"]),
        (Plain, "Text.PrettyPrint.HughesPJ", &["IsString$Doc$fromString"]),
    ]
};

pub(crate) fn conversion(global: Global) -> Option<Conversion> {
    static TABLE: LazyLock<FxHashMap<Global, Conversion>> = LazyLock::new(|| conversions().collect());
    TABLE.get(&global).copied()
}

fn conversions() -> impl Iterator<Item = (Global, Conversion)> {
    CONVERSIONS
        .iter()
        .flat_map(|&(kind, module, names)| names.iter().map(move |&name| (Global::new(module, name), kind)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_library_defines_every_known_global() {
        let fusion = [list::foldr(), list::build(), list::append(), list::one_shot()];
        let all = conversions().map(|(global, _)| global).chain(fusion.map(|name| name.source));
        let missing: Vec<Global> = all.filter(|&global| gmc_library::enriched(global).is_none()).collect();
        assert_eq!(missing, []);
    }
}
