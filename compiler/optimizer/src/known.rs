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

/// The markers of vector fusion.
pub(crate) mod vector {
    use gmc_core::Name;
    use gmc_source::{Global, global};

    pub fn viewed() -> Name {
        global!("Data.Vector.Internal.Stream", "viewed").into()
    }

    pub fn stored() -> Name {
        global!("Data.Vector.Internal.Stream", "stored").into()
    }

    /// Whether it is a marker, or examines a stream.
    pub fn waits(global: Global) -> bool {
        global.module == viewed().source.module && WAITING.contains(&global.name.as_str())
    }

    pub(super) const WAITING: &[&str] = &[
        "viewed", "stored", "store", "size", "elements", "shorten", "map", "imap", "zipWith", "take", "drop",
        "scan", "length",
    ];
}

/// The cells in which full laziness keeps what may grow.
pub(crate) mod soft {
    use gmc_core::Name;
    use gmc_source::global;

    pub fn new() -> Name {
        global!("Base.Soft", "soft").into()
    }

    pub fn recall() -> Name {
        global!("Base.Soft", "recall").into()
    }
}

/// Whether the values of a type are built all at once, apart from the elements of a container.
pub(crate) fn is_solid(family: Global) -> bool {
    static TYPES: LazyLock<[Global; 13]> = LazyLock::new(|| {
        [
            ("Base.Types", "Bool"),
            ("Base.Types", "Ordering"),
            ("Base.Real", "Ratio"),
            ("Data.Complex", "Complex"),
            ("Data.Array.Internal.Storage", "Array"),
            ("Data.Array.Internal.Storage", "UArray"),
            ("Data.ByteString.Internal.Slice", "ByteString"),
            ("Data.HashMap.Internal.Trie", "HashMap"),
            ("Data.IntMap.Internal.Tree", "IntMap"),
            ("Data.Map.Internal.Tree", "Map"),
            ("Data.Vector.Internal.Boxed", "Vector"),
            ("Data.Vector.Internal.Packed", "Vector"),
            ("Data.Vector.Internal.Stored", "Vector"),
        ]
        .map(|(module, name)| Global::new(module, name))
    });
    TYPES.contains(&family)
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
        let special =
            [list::foldr(), list::build(), list::append(), list::one_shot(), soft::new(), soft::recall()];
        let streams = vector::WAITING.iter().map(|&name| Global::new(vector::viewed().source.module, name));
        let all =
            conversions().map(|(global, _)| global).chain(streams).chain(special.map(|name| name.source));
        let missing: Vec<Global> = all.filter(|&global| gmc_library::enriched(global).is_none()).collect();
        assert_eq!(missing, []);
    }
}
